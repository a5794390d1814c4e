"""What `forestry check` says of somebody's matrix."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from forestry.exact.counts import counted
from forestry.exact.values import Exact, exact, text
from forestry.render.document import Paragraph, View, say
from forestry.render.views.phrases import names, with_decimal, with_notes, with_summary_table

if TYPE_CHECKING:
    from forestry.claims.check import Comparison

_IN_ORDER = (
    "the matrix was matched by its labels, which a program may have made up. In the order of the "
    "vertices it is J̄; to compare it so, leave the labels out"
)


def comparison_view(result: Comparison) -> View:
    how = "exactly" if result.digits is None else f"to {counted(result.digits, 'decimal place')}"
    places = 6 if result.digits is None else result.digits + 2
    worst = result.worst

    def blocks() -> list[Paragraph]:
        if worst is None:
            return [say(f"The matrix is J̄, {how}."), say("Verdict: holds.")]
        given, expected = exact(worst.given), exact(worst.expected)
        lines = [
            say(
                f"The matrix is not J̄, {how}. It is off in {counted(result.wrong_count, 'entry')}."
            ),
            say(
                f"The worst is ({worst.row}, {worst.column}): it has ",
                *with_decimal(given, places, alone=True),
                ", and J̄ has ",
                *with_decimal(expected, places, alone=True),
                ".",
            ),
        ]
        if result.transposed:
            lines.append(say("It is J̄ transposed. Row i of J̄ says whose states agent i ends with."))
        elif result.reversed:
            lines.append(say("It is J̄ for the arcs turned round; see --reverse."))
        elif result.digits is None and _is_small(given - expected):
            lines.append(say("For rounded entries, compare with --digits."))
        return [*lines, say("Verdict: fails.")]

    entry = worst and {
        "row": str(worst.row),
        "column": str(worst.column),
        "given": text(exact(worst.given)),
        "expected": text(exact(worst.expected)),
    }
    view = with_summary_table(
        blocks,
        {
            "vertices": names(result.vertices),
            "verdict": result.verdict,
            "worst": entry,
            "transposed": result.transposed,
            "reversed": result.reversed,
        },
    )
    return with_notes(view, [_IN_ORDER] if result.holds_in_order else [])


def _is_small(error: Exact) -> bool:
    return isinstance(error, Fraction) and abs(error) < Fraction(1, 100)
