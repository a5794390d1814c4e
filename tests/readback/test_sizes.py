"""What `matrix` prints of Q_k, the resolvent, the group inverse and P, and `forests --arcs`."""

from fractions import Fraction
from itertools import combinations
from math import prod

import pytest

import forestry
from tests.readback.cases import OF_COMMANDS, each
from tests.readback.formulas import POINT
from tests.readback.models import CHAINS, DIGRAPHS
from tests.readback.oracle import inverse_and_determinant
from tests.readback.page import Exactly, as_rows
from tests.readback.test_forests import listing

MODELS = {name: DIGRAPHS[name] for name in ("three bicomponents", "symbols")}
NUMBERS = {"strong": DIGRAPHS["strong"], "three bicomponents": DIGRAPHS["three bicomponents"]}
PARTS = pytest.mark.parametrize("part", ["whole", "row", "column"])


def with_two_arcs(model):
    """The arcs, the weight and each vertex's root, for each out-forest with two arcs."""
    rate = model.oracle.rate
    for pairs in combinations([(i, j) for i, j in rate if i != j], 2):
        parent = dict(pairs)
        root = {v: parent.get(parent.get(v, v), parent.get(v, v)) for v in model.labels}
        if len(parent) == 2 and parent.keys().isdisjoint(root.values()):
            yield frozenset((j, i) for i, j in pairs), prod(map(rate.get, pairs)), root


def resolvent_at(model, alpha):
    M = {(i, j): (i == j) + alpha * x for (i, j), x in model.oracle.L.items()}
    return inverse_and_determinant(M, model.labels)[0]


@pytest.fixture
def shows(show, model, format, part):
    """Check the matrix or its part, and then the sentence with its value, or the keys of JSON."""

    def shows(options, result, name, matrix, sentence, **keys):
        rows, columns, v = model.labels, model.labels, model.labels[-1]
        if part != "whole" and format != "html":
            options, name = f"{options} --{part} {v}", f"{part} {v} of {name}"
            rows, columns = ([v], columns) if part == "row" else (rows, [v])
        page = show(f"matrix --of {options}", result)
        if format == "json":
            page.has_data(model, matrix=as_rows(matrix, rows, columns), **keys)
            return
        page.has_matrix(name, {(i, j): matrix[i, j] for i in rows for j in columns})
        page.says(*sentence)
        page.states_conditions(model)
        page.ends()

    return shows


@PARTS
@each(MODELS)
def test_the_forests_with_two_arcs(shows, model):
    Q, sigma = dict.fromkeys(model.oracle.L, Fraction(0)), 0
    for _, weight, root in with_two_arcs(model):
        sigma += weight
        for pair in root.items():
            Q[pair] += weight
    sentence = "The out-forests with 2 arcs have the total weight σ₂ = @.", sigma
    keys = {"of": "Q", "arcs": 2, "sigma": sigma}
    shows("Q --arcs 2", lambda g: forestry.out_forest_matrix(g, 2), "Q₂", Q, sentence, **keys)


@PARTS
@each(MODELS)
def test_the_resolvent(shows, model):
    R, alpha = resolvent_at(model, Fraction(2, 7)), Exactly(Fraction(2, 7))
    shows(
        "resolvent --alpha 2/7",
        lambda g: forestry.resolvent(g, "2/7"),
        *("(I + αL)⁻¹", R, ("Here α = @.", alpha)),
        of="resolvent",
        alpha=alpha,
    )


@PARTS
@each(MODELS)
def test_the_group_inverse(shows, model):
    L, J = model.oracle.L, model.oracle.J
    inverse = inverse_and_determinant({pair: L[pair] + J[pair] for pair in L}, model.labels)[0]
    G, sentence = {pair: inverse[pair] - J[pair] for pair in L}, ["L# is the group inverse of L."]
    shows("group-inverse", forestry.group_inverse, "L#", G, sentence, of="group-inverse")


@PARTS
@each(NUMBERS)
def test_p(shows, model):
    tau = Exactly(Fraction(1, 999))
    P, sentence = model.oracle.perron(tau.value), ("P = I − τL, with τ = @.", tau)
    shows("P --tau 1/999", lambda g: forestry.perron(g, "1/999"), "P", P, sentence, of="P", tau=tau)


@each({"strong": DIGRAPHS["strong"]}, OF_COMMANDS, rounded=False)
def test_the_resolvent_in_a_symbol(show, model, format):
    page, R = show("matrix --of resolvent", symbols=["alpha"]), resolvent_at(model, POINT["alpha"])
    if format == "json":
        page.agree(page.data["matrix"], as_rows(R, model.labels, model.labels))
        assert (page.data["symbols"], page.data["alpha"]) == (["alpha"], "alpha")
        return
    page.has_matrix("(I + αL)⁻¹", R)
    page.says("Here α = @, which stands for any number of at least 0.", POINT["alpha"])
    page.ends()


@pytest.mark.parametrize("has_entry", [False, True])
@each(MODELS | {"chain": CHAINS["periodic"]}, OF_COMMANDS, rounded=False)
def test_the_list_of_forests_with_two_arcs(show, model, has_entry):
    i, j = next(pair for pair in model.oracle.rate if pair[0] != pair[1])
    options = ["forests --arcs 2", f"--entry {i} {j}" if has_entry else ""]
    page = show(" ".join([*options, "--chain" if model.time else ""]))
    expected = {
        arcs: (set(root.values()), weight)
        for arcs, weight, root in with_two_arcs(model)
        if not has_entry or root[i] == j
    }
    assert expected
    for arcs, roots, weight in listing(page, model):
        arcs = frozenset((v, u) if model.time else (u, v) for u, v in arcs)
        assert (set(roots), page.value(weight)) == expected.pop(arcs)
    assert not expected
