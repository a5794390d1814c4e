"""What `matrix` prints with each of its options, read back."""

from fractions import Fraction

import pytest

import forestry
from tests.readback.cases import OF_COMMANDS, each
from tests.readback.models import DIGRAPHS, seeded, written
from tests.readback.page import as_rows, braced, listed

MODELS = DIGRAPHS | {
    "numbered": written("1>2:2 2>1:3 2>3:5 4>3:1/7"),
    "f is 1": written("zu>ka:1/3 mo>ka:2/3"),
    "one long class": seeded(32, [(13, 1)], 1),
}
FEW = {name: MODELS[name] for name in ("three bicomponents", "very long", "symbols")}


def matrix_of(model, of):
    oracle = model.oracle
    if of == "F":
        return {pair: x * oracle.f for pair, x in oracle.J.items()}
    if of == "A":
        return {pair: oracle.rate.get(pair, Fraction(0)) for pair in oracle.L}
    return {"J": oracle.J, "L": oracle.L}[of]


def has_part(page, model, of, name, rows, columns):
    matrix, f = matrix_of(model, of), model.oracle.f
    if page.format == "json":
        page.has_data(model, of=of, matrix=as_rows(matrix, rows, columns), f=f)
        return
    entries = {(i, j): matrix[i, j] for i in rows for j in columns}
    page.has_matrix(name.format("J̄" if of in "JF" else of), entries, f if of == "F" else 1)
    page.states_conditions(model)
    page.ends()


@each(MODELS)
def test_the_matrix_of_forests(show, model, format, digits):
    page = show("matrix", forestry.forest_matrix)
    if format not in ("json", "csv"):
        f = page.defines("f_total" if "f" in model.symbols else "f")
        assert f == (model.oracle.f if digits is None else round(model.oracle.f, digits))
    has_part(page, model, "J", "{}", model.labels, model.labels)


@each(MODELS, OF_COMMANDS)
def test_the_numerators(show, model):
    has_part(show("matrix --of F"), model, "F", "{}", model.labels, model.labels)


@pytest.mark.parametrize("of", "LA")
@each(FEW, OF_COMMANDS)
def test_the_laplacian_and_the_weights(show, model, of):
    has_part(show(f"matrix --of {of}"), model, of, "{}", model.labels, model.labels)


@pytest.mark.parametrize("of", "JFL")
@each(FEW, OF_COMMANDS)
def test_a_row_a_column_and_an_entry(show, model, of):
    i = model.oracle.transient[-1]
    j = max(model.labels, key=lambda j: model.oracle.J[i, j])
    for options, *part in (
        (f"--row {i}", f"row {i} of {{}}", [i], model.labels),
        (f"--column {j}", f"column {j} of {{}}", model.labels, [j]),
        (f"--row {i} --column {j}", f"entry ({i}, {j}) of {{}}", [i], [j]),
    ):
        has_part(show(f"matrix --of {of} {options}"), model, of, *part)


@each(MODELS, OF_COMMANDS)
def test_the_two_factors(show, model, format):
    page, oracle, classes = show("matrix --factored"), model.oracle, model.classes
    if format == "json":
        page.has_data(
            model,
            of="J",
            basic_bicomponents=list(classes.values()),
            absorption=as_rows(oracle.absorption, model.labels, classes),
            influence=as_rows(oracle.stationary, classes, model.labels),
            f=oracle.f,
        )
        return
    name = {K: f"K{k}" for k, K in enumerate(classes, 1)}
    members = listed([braced(K) for K in classes.values()])
    page.says(f"J̄ = absorption × influence, where K1, … are {members}.")
    page.has_matrix("absorption", {(i, name[K]): x for (i, K), x in oracle.absorption.items()})
    page.has_matrix("influence", {(name[K], j): x for (K, j), x in oracle.stationary.items()})
    page.states_conditions(model)
    page.ends()


def test_digits_leave_an_f_with_symbols_as_it_is(run):
    data = run(f"matrix {written('zu>ka:a').saved()} --digits 1 --format json").json
    assert (data["matrix"], data["f"]) == ([["1.0", "0.0"]] * 2, "a")
