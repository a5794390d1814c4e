"""The core on plain data, against sympy and against a brute force."""

import ast
import sys
from fractions import Fraction as F
from itertools import permutations, product
from pathlib import Path
from random import Random

import pytest
import sympy

from forestry import Digraph, LimitError, core, forest_matrix
from forestry.core.comparison import disagreement
from forestry.core.eigenprojection import Algebra
from forestry.core.forests import maximum_out_forests, out_forests
from forestry.core.sums import add_up
from forestry.forests.definition import forests_by_definition
from tests.samples import complete, refusal, summed_up

FILES = sorted(Path(core.__file__).parent.glob("*.py"))


def test_the_core_is_short_stands_alone_and_has_every_file_in_its_reading_order():
    texts = [file.read_text(encoding="utf-8") for file in FILES]
    assert sum(text.count("\n") for text in texts) <= 800
    nodes = [node for text in texts for node in ast.walk(ast.parse(text))]
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    outside = {name.partition(".")[0] for name in modules if not name.startswith("forestry.core.")}
    assert outside <= sys.stdlib_module_names
    assert [file.name for file in FILES if file.name not in core.__doc__] == ["__init__.py"]


def test_every_digraph_on_three_vertices_with_unequal_weights():
    weighted = list(zip(permutations(range(3), 2), (2, 3, 5, F(1, 7), 11, 13), strict=True))
    for kept in product((False, True), repeat=6):
        arcs = [(u, v, w) for ((u, v), w), is_kept in zip(weighted, kept, strict=True) if is_kept]
        A = [{u: w for u, v, w in arcs if v == i} for i in range(3)]
        sums, g = add_up(maximum_out_forests(A), 3), Digraph.from_arcs(arcs, range(3))
        assert sums[:2] == summed_up(forests_by_definition(g), g)[:2]
        assert {type(x) for row in sums.J for x in row} == {F}
        assert disagreement(A, sums.J) is None


@pytest.mark.parametrize("heard", [{0: {}, 1: {0: 1}, 2: {}}, {0: {1: 1}, 1: {}}])
def test_roots_that_do_not_reach_every_vertex_have_no_forest(heard):
    assert list(out_forests(heard, {0})) == []


@pytest.mark.parametrize(("i", "j"), list(product(range(3), repeat=2)))
def test_the_comparison_names_the_entry_that_differs(i, j):
    J = [[1, 0, 0], [0, 1, 0], [F(1, 3), F(2, 3), 0]]
    right, J[i][j] = J[i][j], 7
    assert disagreement([{}, {}, {0: 1, 1: 2}], J) == (i, j, 7, right)


def test_a_matrix_that_equals_a_wrong_eigenprojection_meets_the_certificate():
    wrong = [[0, 1], [0, 1]]
    assert disagreement([{}, {0: 1}], wrong, Z=wrong) == ("ZL ≠ 0", (0, 0))


@pytest.mark.parametrize("index", range(4))
def test_the_eigenprojection_of_a_matrix_of_any_index(index):
    blocks = [sympy.Matrix.jordan_block(size, 0) for size in (index, min(index, 1)) if size]
    jordan, chance = sympy.diag(*blocks, sympy.Matrix.jordan_block(2, 3)), Random(index)
    n = jordan.rows
    lower = sympy.Matrix(n, n, lambda i, j: chance.randint(-2, 2) if i > j else int(i == j))
    S = lower * lower.T
    M = [list(map(int, row)) for row in (S * jordan * S.inv()).tolist()]
    Z = Algebra().eigenprojection(M)
    assert (Algebra().index(M)[0], float in {type(x) for row in Z for x in row}) == (index, False)
    assert sympy.Matrix(Z) == S * sympy.diag(*[1] * (n - 2), 0, 0) * S.inv()


def test_the_echelon_form_against_sympy():
    chance = Random(0)
    for _ in range(100):
        width = chance.randint(1, 4)
        M = [chance.choices([0, 0, 1, -1, 2, 3], k=width) for _ in range(chance.randint(1, 4))]
        reduced, pivots = sympy.Matrix(M).rref()
        assert Algebra().echelon_form(M) == reduced.tolist()[: len(pivots)]


def test_the_method_listing_is_the_core(run, monkeypatch):
    shown = run("matrix example.csv --method listing --of F --format json").json
    assert (shown["f"], shown["matrix"][5]) == ("750", ["150", "300", "120", "60", "120", "0", "0"])
    monkeypatch.setattr(core.forests, "out_forests", lambda heard, roots: [((), (0, 1), 1)])
    assert forest_matrix(complete(2), "listing").tolist() == [[1, 0], [0, 1]]


def test_a_listing_counts_whole_forests_before_it_starts():
    assert forest_matrix(complete(3), "listing", max_forests=9).f > 0
    message = refusal(forest_matrix, complete(3), "listing", max_forests=8, kind=LimitError)
    assert message.startswith("there are 9 forests to list, and --max-forests is 8")
