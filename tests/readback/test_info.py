"""What `info` prints, read back."""

from fractions import Fraction

import forestry
from tests.readback.cases import each
from tests.readback.models import ALONE, DIGRAPHS, seeded
from tests.readback.page import braced, listed

MODELS = DIGRAPHS | {"more than are listed": seeded(31, [ALONE] * 101, 0)}


@each(MODELS, rounded=False)
def test_info(show, model, format):
    page, oracle, classes = show("info", forestry.info), model.oracle, list(model.classes.values())
    if format == "json":
        page.has_data(
            model,
            arc_count=len(oracle.rate),
            dimension=len(classes),
            basic_bicomponents=classes,
            forest_count=oracle.forest_count,
            f=oracle.f,
        )
        return
    most = len(classes) if format == "csv" else 100
    expected = {
        "vertices": Fraction(len(model.labels)),
        "arcs": Fraction(len(oracle.rate)),
        "strong components": Fraction(len(oracle.components)),
        "basic bicomponents": listed([braced(K, 100) for K in classes], most),
        "out-forest dimension d": Fraction(len(classes)),
        "consensus from every x(0)": "no" if classes[1:] else "yes",
        "maximum out-forests": oracle.forest_count,
        "their total weight f": oracle.f,
    }
    page.agree(dict(page.rows(["quantity", "value"])), expected)
    page.states_conditions(model)
    page.ends()
