"""What `forestry check` says of somebody's matrix."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from forestry.exact.counts import counted
from forestry.exact.values import Exact, exact, text
from forestry.option_names import for_the_caller, is_a_command
from forestry.render.document import Paragraph, View, say
from forestry.render.views.phrases import names, with_decimal, with_notes, with_summary_table

if TYPE_CHECKING:
    from forestry.claims.check import Comparison

_IN_ORDER = (
    "it was matched by its labels, which a program may have made up. In the order of the "
    "vertices it holds; to compare it so, leave the labels out"
)


def comparison_view(result: Comparison) -> View:
    how = "exactly" if result.digits is None else f"to {counted(result.digits, 'decimal place')}"
    places = 6 if result.digits is None else result.digits + 2
    worst = result.worst
    for_reversing = "--reverse" if is_a_command() else "`Digraph.reversed`"
    theirs, ours = ("vector", "x(∞)") if result.is_a_vector else ("matrix", "J̄")
    turned = "J̄ᵀ·x(0)" if result.is_a_vector else "J̄ transposed"

    def blocks() -> list[Paragraph]:
        if worst is None:
            return [say(f"The {theirs} is {ours}, {how}."), say("Verdict: holds.")]
        given, expected = exact(worst.given), exact(worst.expected)
        entries = counted(result.wrong_count, "entry")
        place = f"agent {worst.row}" if result.is_a_vector else f"({worst.row}, {worst.column})"
        lines = [
            say(f"The {theirs} is not {ours}, {how}. It is off in {entries}."),
            say(
                f"The worst is {place}: it has ",
                *with_decimal(given, places, alone=True),
                f", and {ours} has ",
                *with_decimal(expected, places, alone=True),
                ".",
            ),
        ]
        if result.transposed:
            lines.append(say(f"It is {turned}. Row i of J̄ says whose states agent i ends with."))
        elif result.reversed:
            lines.append(say(f"It is {ours} for the arcs turned round; see {for_reversing}."))
        elif result.digits is None and _is_small(given - expected):
            lines.append(say(for_the_caller("For rounded entries, compare with --digits.")))
        return [*lines, say("Verdict: fails.")]

    entry = worst and {
        "row": str(worst.row),
        "column": None if result.is_a_vector else str(worst.column),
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
