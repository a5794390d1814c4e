"""The weights of a chain are percentages if those from each state sum to 100."""

from collections.abc import Sequence
from fractions import Fraction

from forestry.exact.rounding import Rounding, sum_text
from forestry.exact.sums import total
from forestry.exact.values import ZERO
from forestry.model.matrix import Row, transposed
from forestry.model.transitions import Given, misses_by_rounding
from forestry.readers.text.source import Source

_PERCENT = Fraction(1, 100)


def without_percentages(source: Source, given: Given) -> Given:
    """The weights divided by 100 if they are percentages, and otherwise as they are."""
    exceeds_one = any(isinstance(w, Fraction) and w > 1 for row in given.rows for w in row.values())
    if source.options.rates or given.called == "rates" or not exceeds_one:
        return given
    # Whole numbers are exact elsewhere, but percentages are often rounded to them.
    rounding = given.rounding or Rounding(places=0, digits=3)
    off = _not_100(given.rows, rounding)
    if off and not _not_100(transposed(given.rows), rounding):
        doubt = (
            "the weights into each state sum to 100, and those from it do not; "
            f"if they are percentages that go the other way, {given.turning}"
        )
        if not source.options.normalize:
            raise source.error(
                f"{doubt}; if they are counts, say --normalize, and if rates, --rates"
            )
        source.warn(doubt)
    if source.options.normalize or (given.kind and given.kind.is_balanced):
        return given
    if off and 2 * len(off) < sum(map(bool, given.rows)):
        found = sum_text(total(given.rows[off[0]].values(), ZERO))
        raise source.error(
            f"the weights from most states sum to 100, but those from {given.labels[off[0]]} sum "
            f"to {found}; correct them, or scale them with --normalize, or if they are rates, "
            "say --rates"
        )
    if off:
        return given
    source.warn("the weights from each state sum to 100, so they are read as percentages")
    return given._replace(
        rows=list(map(_shares, given.rows)),
        rounding=rounding.times(_PERCENT),
        summands={at: [w * _PERCENT for w in steps] for at, steps in given.summands.items()},
    )


def _not_100(rows: Sequence[Row], rounding: Rounding) -> list[int]:
    """The positions of the rows that have weights, and miss 100 by more than rounding."""
    return [
        i
        for i, row in enumerate(rows)
        if row
        and total(row.values(), ZERO) != 100
        and not misses_by_rounding(_shares(row), rounding.times(_PERCENT))
    ]


def _shares(row: Row) -> Row:
    return {j: weight * _PERCENT for j, weight in row.items()}
