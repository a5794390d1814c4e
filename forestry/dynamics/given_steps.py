"""Caveats for a digraph that was given as a stochastic matrix P.

Such a matrix stands for the steps x(k + 1) = P·x(k). Our answer may be about another model: x′ =
−Lx, or the steps of another P. Where the two can end differently, a caveat says so.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from forestry.exact.sums import total
from forestry.exact.values import ZERO
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import period_of
from forestry.model.labels import Label
from forestry.model.matrix import Row
from forestry.model.transitions import NEARLY

# A list of arcs has lost its loops, so a row that misses 1 by more may have had one.
_NEARLY_WITHOUT_LOOPS = Fraction(1, 1_000)


def given_period(digraph: Digraph) -> int:
    """The period of the weights, if they are a stochastic matrix or nearly one. Otherwise 1."""
    rows = _given_rows(digraph)
    period = lcm(*(period_of(K, rows) or 1 for K in digraph.condensation.basic))
    if period > 1 and (digraph.is_stochastic or _nearly_stochastic(digraph)):
        return period
    return 1


def continuous_caveats(digraph: Digraph) -> list[str]:
    """The caveats of a result about x′ = −Lx."""
    if (period := given_period(digraph)) == 1:
        return list(digraph.caveats)
    P, option = "The stochastic matrix P", ""
    if not digraph.is_stochastic:
        P, option = "Scaled to sum to 1, the rows make a matrix that", " --normalize"
    return [
        *digraph.caveats,
        f"these results are for continuous time, x′ = −Lx. {P} has period {period}, so its steps "
        f"can cycle for ever, and settle only in the mean; `forestry degroot{option}` gives them",
    ]


def not_run_as_given(digraph: Digraph) -> str | None:
    """Return the caveat that I − τL is not the given matrix, if its rows only nearly sum to 1."""
    if not (off := _nearly_stochastic(digraph)):
        return None
    period = given_period(digraph)
    cycling = f", which has period {period} and can cycle for ever" if period > 1 else ""
    return (
        f"row {off[0]} sums to nearly 1 but not exactly, so P is not the given matrix{cycling}; to "
        "run that matrix, scale its rows with --normalize"
    )


def _given_rows(digraph: Digraph) -> Sequence[Row]:
    return digraph.given_matrix() or digraph.heard


def _nearly_stochastic(digraph: Digraph) -> list[Label]:
    """Return the labels of the rows that just miss the sum 1, or none if a row misses by much."""
    slack = _NEARLY_WITHOUT_LOOPS if digraph.diagonal is None else NEARLY
    off = []
    for label, row in zip(digraph.vertices, _given_rows(digraph), strict=True):
        if row and (excess := total(row.values(), ZERO) - 1):
            if not isinstance(excess, Fraction) or abs(excess) > slack:
                return []
            off.append(label)
    return off
