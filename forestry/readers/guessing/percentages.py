"""The weights of a chain are percentages if those from each state sum to 100."""

from collections.abc import Sequence
from fractions import Fraction

from forestry.exact.denominators import exact_sum
from forestry.exact.rounding import Rounding, sum_text
from forestry.exact.values import ZERO, rational
from forestry.model.arcs import scaled
from forestry.model.labels import listed
from forestry.model.matrix import Row, transposed
from forestry.model.transitions import COUNTS_OR_RATES, MOST_ROUNDING, Given
from forestry.readers.text.source import Source


def without_percentages(source: Source, given: Given) -> Given:
    """The weights as probabilities if they are percentages, and otherwise as they are."""
    options, rows = source.options, given.rows
    numbers = (w for row in rows for w in row.values() if isinstance(w, Fraction))
    exceeds_one = any(upper > lower for upper, lower in map(Fraction.as_integer_ratio, numbers))
    if options.rates or given.called == "rates" or not exceeds_one:
        return given
    off = _not_100(given, rows)
    if off and not _not_100(given, transposed(rows)):
        doubt = (
            "the weights into each state sum to 100, and those from it do not; "
            f"if they are percentages that go the other way, {given.turning}"
        )
        if not options.normalize:
            raise source.error(f"{doubt}; {COUNTS_OR_RATES}")
        source.warn(doubt)
    is_balanced = given.kind and given.kind.is_balanced
    if options.normalize or is_balanced or 2 * len(off) >= sum(map(bool, rows)):
        return given
    sums = [exact_sum(row.values()) for row in rows]
    if off:
        raise source.error(
            f"the weights from most states sum to 100, but those from {given.labels[off[0]]} sum "
            f"to {sum_text(sums[off[0]])}; correct them, or {COUNTS_OR_RATES}"
        )
    source.warn("the weights from each state sum to 100, so they are read as percentages")
    if rounded := [given.labels[i] for i, found in enumerate(sums) if found not in (0, 100)]:
        caveat = f"the percentages from {listed(rounded)} miss 100 by rounding, and are scaled"
        source.warn(caveat)
        given = given._replace(caveats=[*given.caveats, caveat])
    return given._replace(rows=list(map(scaled, rows)))


def _not_100(given: Given, rows: Sequence[Row]) -> list[int]:
    """The positions of the rows that have weights, and miss 100 by more than rounding explains.

    Percentages are often rounded to whole numbers, and small ones in a matrix to 0.
    """
    rounding = given.rounding or Rounding(places=0, digits=3)
    most, of_a_zero = 100 * MOST_ROUNDING, rounding.error(ZERO)
    off = []
    for i, row in enumerate(rows):
        numbers = (w for w in row.values() if isinstance(w, Fraction))
        zeros = len(rows) - len(row) if given.kind else 0
        if row and (excess := exact_sum(row.values()) - 100):
            is_near = isinstance(excess, Fraction) and -most < excess <= most
            if not (is_near and rounding.explains(rational(excess), numbers, zeros * of_a_zero)):
                off.append(i)
    return off
