"""What `forestry degroot` says of the steps and their Cesàro limit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from forestry.exact.values import text
from forestry.render.digits import EXACT, Digits
from forestry.render.document import Block, Equation, Inline, Table, View, say
from forestry.render.views.phrases import about, names, with_notes

if TYPE_CHECKING:
    from forestry.dynamics.degroot import DeGroot

_LARGEST_SHOWN = 24
_OF_THE_MEAN = "Cesàro limit"  # CSV always has this name, so that a program can find the row


def degroot_view(result: DeGroot, digits: Digits = EXACT) -> View:
    """Show P, the steps and the period. τ is never rounded, since it says which model was run."""
    digraph = result.cesaro_limit.digraph
    is_small = len(digraph.vertices) <= _LARGEST_SHOWN

    def steps(end: str) -> Table:
        states = [*enumerate(result.steps), (end, result.cesaro_limit)]
        rows: list[list[Inline]] = [[str(k), *digits.cells(y.entries)] for k, y in states]
        return Table(["k", *names(digraph.vertices)], rows, "l" + "r" * len(digraph.vertices))

    def blocks() -> list[Block]:
        bound: list[Inline] = ["there are no arcs, so any τ > 0 will do"]
        if result.tau_bound is not None:
            bound = ["bound (20) is ", result.tau_bound]
        ending = "converge" if result.converges else "do not converge, but their running mean does"
        return [
            say("P = I − τL, with τ = ", result.tau, "; ", *bound, "."),
            *([Equation("P", result.perron, digits=digits)] if is_small else []),
            steps("limit" if result.converges else _OF_THE_MEAN),
            say(f"The period is {result.period}, so the powers of P {ending}."),
        ]

    def data() -> dict[str, object]:
        return about(digraph) | {
            "tau": text(result.tau),
            "perron": digits.rows(result.perron),
            "period": result.period,
            "converges": result.converges,
            "cesaro_limit": digits.texts(result.cesaro_limit.entries),
            "steps": [digits.texts(y.entries) for y in result.steps],
        }

    return with_notes(View(blocks, data, lambda: [steps(_OF_THE_MEAN)]), result.caveats)
