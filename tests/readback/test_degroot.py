"""What `degroot` prints, read back."""

from fractions import Fraction

import forestry
from tests.readback.cases import each, typed
from tests.readback.models import ALONE, DIGRAPHS, seeded, written
from tests.readback.page import Exactly, as_rows

MODELS = {name: model for name, model in DIGRAPHS.items() if not model.symbols}
MODELS["as many as are shown"] = seeded(34, [(2, 2), *[ALONE] * 22], 0)
MODELS["no arcs"] = written("zu>zu:0 ka>ka:0")
CYCLING = {"periods 2 and 3": written("zu>ka:4 ka>zu:4 mo>be:4 be>ri:4 ri>mo:4 ka>vo:1 be>vo:2")}


def bound_of(model):
    largest = max(model.oracle.L[v, v] for v in model.labels)
    return 1 / largest if largest else None


@each(MODELS)
def test_steps_inside_the_bound(show, model):
    has_steps(show, model, tau=(bound_of(model) or Fraction(1)) * 2 / 3, period=1)


@each(CYCLING)
def test_steps_at_the_bound(show, model):
    has_steps(show, model, tau=bound_of(model), period=6)


def has_steps(show, model, tau, period):
    oracle, labels, x0 = model.oracle, model.labels, model.x0
    page = show(
        f"degroot --x0 {typed(x0)} --tau {tau} --steps 2",
        lambda digraph: forestry.degroot(digraph, x0, tau, 2),
    )
    P, steps, ends = oracle.perron(tau), oracle.degroot(x0, 2, tau), oracle.limit(x0)
    if page.format == "json":
        page.has_data(
            model,
            tau=Exactly(tau),
            perron=as_rows(P, labels, labels),
            period=period,
            converges=period == 1,
            cesaro_limit=list(ends.values()),
            steps=[list(y.values()) for y in steps],
        )
        return
    if bound := bound_of(model):
        page.says("P = I − τL, with τ = @; bound (20) is @.", Exactly(tau), Exactly(bound))
    else:
        page.says("P = I − τL, with τ = @; there are no arcs, so any τ > 0 will do.", Exactly(tau))
    if len(labels) <= 24 and page.format != "csv":
        page.has_matrix("P", P)
    end = "limit" if period == 1 and page.format != "csv" else "Cesàro limit"
    rows = {str(k): y for k, y in enumerate(steps)} | {end: ends}
    page.has_table(["k"], {v: {k: y[v] for k, y in rows.items()} for v in labels})
    ending = "converge" if period == 1 else "do not converge, but their running mean does"
    page.says(f"The period is {period}, so the powers of P {ending}.")
    page.ends()
