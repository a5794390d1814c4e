"""What `forests` prints, against the forests that brute force finds."""

import pytest

from tests.readback.cases import OF_COMMANDS, each
from tests.readback.models import CHAINS, DIGRAPHS, written

MODELS = {name: DIGRAPHS[name] for name in ("strong", "long", "very long", "symbols")}
MODELS |= {f"chain, {name}": CHAINS[name] for name in ("absorbing rates", "periodic", "symbols")}
MODELS["no arcs"] = written("zu>zu:0 ka>ka:0")


def listing(page, model):
    """The arcs, the roots and the weight of each forest on the page."""
    if page.format == "json":
        page.has_data(model, forests=list)
        found = page.data["forests"]
        assert all(forest.keys() == {"arcs", "roots", "weight"} for forest in found)
        return [(forest["arcs"], forest["roots"], forest["weight"]) for forest in found]
    header, *rows = page.blocks.pop(0)
    assert header == ["no.", "weight", "roots", "transitions" if model.time else "arcs"]
    assert [row[0] for row in rows] == [str(k + 1) for k in range(len(rows))]
    page.states_conditions(model)
    page.ends()
    return [
        ([] if arcs == "none" else [a.split("→") for a in arcs.split(", ")], roots.split(", "), w)
        for _, w, roots, arcs in rows
    ]


@pytest.mark.parametrize("asked", ["all", "entry", "first"])
@each(MODELS, OF_COMMANDS, rounded=False)
def test_forests(show, model, asked):
    i = model.labels[-1]
    j = next(j for j in model.labels if model.oracle.J[i, j])
    option = {"all": "", "entry": f"--entry {i} {j}", "first": "--first 2"}[asked]
    page = show(f"forests {option} --chain" if model.time else f"forests {option}")
    expected = {
        arcs: (set(root.values()), weight)
        for arcs, weight, root in model.oracle.forests
        if asked != "entry" or root[i] == j
    }
    found = listing(page, model)
    assert len(found) == (min(2, len(expected)) if asked == "first" else len(expected))
    for arcs, roots, weight in found:
        arcs = frozenset((v, u) if model.time else (u, v) for u, v in arcs)
        assert (set(roots), page.value(weight)) == expected.pop(arcs)
