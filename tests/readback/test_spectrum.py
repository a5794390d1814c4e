"""What `spectrum` prints, read back. The eigenvalues are known from how the digraphs are made."""

from fractions import Fraction as F
from math import prod

import forestry
from tests.readback.cases import each
from tests.readback.formulas import value
from tests.readback.models import written
from tests.readback.page import Exactly, Near

# A leader, a Jordan block at 5/2 beside another eigenvector, and a pair whose weights sum to 7.
MODEL = written("zu>ka:5/2 ka>mo:5/2 zu>be:5/2 ri>to:3 to>ri:4", None)
ROWS = [(F(0), 2, 1, 2), (F(5, 2), 3, 2, 2), (F(7), 1, 1, 1)]
SIGMA = [F(1), F(29, 2), F(285, 4), F(1175, 8), F(875, 8)]


def is_the_product(powers):
    def check(formula):
        at = formula.replace("λ", "(11)").replace("lambda", "(11)")
        assert value(at, {}) == prod((11 - x) ** n for (x, *_), n in zip(ROWS, powers, strict=True))

    return check


@each({"with a Jordan block": MODEL})
def test_spectrum(show, model, format):
    page = show("spectrum", forestry.spectrum)
    places = 15 if page.digits is None else page.digits
    characteristic, minimal = is_the_product([2, 3, 1]), is_the_product([1, 2, 1])
    counts = ("multiplicity", "index", "geometric_multiplicity")
    items = [
        {"value": Exactly(x), "re": Near(x, places), "im": Near(0, places)}
        | dict(zip(counts, numbers, strict=True), is_real=True)
        for x, *numbers in ROWS
    ]
    sigma = [[str(k), Exactly(x)] for k, x in enumerate(SIGMA)]
    if format == "json":
        polynomials = {"characteristic": characteristic, "minimal": minimal}
        rate = Near(F(5, 2), places)
        page.has_data(
            model, **polynomials, sigma=[x for _, x in sigma], rate=rate, eigenvalues=items
        )
        return
    rows = [[Exactly(x), Near(x, places), *map(str, numbers)] for x, *numbers in ROWS]
    if format == "csv":
        page.agree(
            page.rows(list(items[0])), [[*r[:2], Near(0, places), *r[2:], "True"] for r in rows]
        )
        page.agree(page.rows(["characteristic", "minimal"]), [[characteristic, minimal]])
        page.agree(page.rows(["k", "sigma"]), sigma)
    else:
        page.says("The characteristic polynomial of L is @.", characteristic)
        page.says("The minimal polynomial is @.", minimal)
        header = ["eigenvalue", "real part", "multiplicity", "index", "eigenvectors"]
        page.agree(page.blocks.pop(0), [header, *rows])
        page.says("L is not diagonalizable, since an index is above 1.")
        lead = "The rate of convergence, the least real part of an eigenvalue other than 0, is"
        page.says(f"{lead} @.", Exactly(F(5, 2)))
        page.takes("The total weight .* of the out-forests with k arcs:")
        page.agree(page.blocks.pop(0)[1:], sigma)
    page.ends()
