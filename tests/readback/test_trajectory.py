"""What `trajectory` prints, against the series of the exponential at one time."""

import cmath
from fractions import Fraction

import pytest
import sympy

import forestry
from tests.readback.cases import OF_COMMANDS, each, typed
from tests.readback.formulas import value
from tests.readback.models import DIGRAPHS, written
from tests.readback.page import Near

T = Fraction(2, 7)
RATIONAL = {"a Jordan block": written("zu>ka:2 ka>mo:3/2 be>mo:1/2 be>ri:1 ri>be:3")}
MODELS = RATIONAL | {
    "a spiral": written("zu>ka:1 ka>mo:2 mo>zu:2 mo>be:7"),
    "a cubic": DIGRAPHS["strong"],
}


def closed_forms(model):
    def check(x):
        def is_near(found):
            assert abs(complex(sympy.sympify(found).subs("t", T).evalf()) - x) < 1e-9

        return is_near

    return {v: check(x) for v, x in model.oracle.flow(model.x0, T).items()}


@each(MODELS, rounded=False)
def test_the_closed_form(show, model, format):
    page = show(f"trajectory --x0 {typed(model.x0)}", lambda g: forestry.trajectory(g, model.x0))
    if format == "json":
        ends = list(model.oracle.limit(model.x0).values())
        page.has_data(model, closed_form=list(closed_forms(model).values()), limit=ends)
    else:
        page.has_table(["agent"], {"x(t)": closed_forms(model)})
        page.ends()


@each(RATIONAL, OF_COMMANDS, rounded=False)
def test_the_values_at_a_time(show, model, format):
    page = show(f"trajectory --x0 {typed(model.x0)} --at {T} --digits 9")
    values = {v: Near(x, 9) for v, x in model.oracle.flow(model.x0, T).items()}
    if format == "json":
        page.agree(page.data["values"], list(values.values()))
    else:
        page.has_table(["agent"], {f"x({T})": values, "x(t)": closed_forms(model)})
        page.ends()


@each({"too long": written("zu>ka:1 be>ka:1" + "0" * 3000 + "1")}, ["text"], rounded=False)
def test_the_limit_stands_in_for_a_closed_form_that_is_too_long(show, model):
    page = show(f"trajectory --x0 {typed(model.x0)}")
    page.has_table(["agent"], {"x(∞)": model.oracle.limit(model.x0)})
    page.ends()
    assert "is left out" in page.notes


def components_on(page, labels):
    """For each: a polynomial in z whose roots are its eigenvalues, j, and its entries."""
    if page.format == "json":
        for part in page.data["components"]:
            assert sympy.sympify(part["polynomial"]).subs("z", part["eigenvalue"]) == (
                sympy.sympify(part["polynomial"]) if part["eigenvalue"] == "z" else 0
            )
            rows = zip(labels, part["matrix"], strict=True)
            Z = {(i, j): x for i, row in rows for j, x in zip(labels, row, strict=True)}
            yield part["polynomial"], part["j"], Z
        return
    page.cells("agent")
    while lead := page.takes(r"The component at (?:λ = (\S+)|each root z of (.+?)), j = (\d):"):
        assert lead[1] or sympy.Poly(lead[2]).degree() > 1
        yield lead[2] or f"z - {lead[1]}", int(lead[3]), page.matrix("Z", labels, labels)
    page.ends()


@each(MODELS, ["text", "latex", "json"], rounded=False)
def test_the_components_sum_to_the_exponential(show, model):
    page = show(f"trajectory --x0 {typed(model.x0)} --components")
    total = dict.fromkeys(model.labels, 0)
    for polynomial, k, Z in components_on(page, model.labels):
        for root in sympy.Poly(polynomial).nroots():
            z = complex(root)
            for (i, j), entry in Z.items():
                factor = (-T) ** k * cmath.exp(-z * T) * model.x0[j]
                total[i] += factor * value(entry, page.names | {"z": z})
    assert total == pytest.approx({v: float(x) for v, x in model.oracle.flow(model.x0, T).items()})
