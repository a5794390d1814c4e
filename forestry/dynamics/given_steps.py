"""A digraph that was given as a stochastic matrix stands for steps, x(k + 1) = P·x(k).

Our answer may be about another model: x′ = −Lx, or the steps of another P. Where the two can end
differently, these caveats say so.
"""

from fractions import Fraction
from math import lcm

from forestry.exact.sums import total
from forestry.exact.values import ZERO
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import period_of
from forestry.model.transitions import MOST_ROUNDING


def given_period(digraph: Digraph) -> int:
    """The period of the given matrix, if its rows sum to 1 or nearly so. Otherwise it is 1."""
    P = digraph.given_matrix()
    if P is None:
        return 1
    period = lcm(*(period_of(K, P) or 1 for K in digraph.condensation.basic))
    return period if period > 1 and _rows_off_one(digraph) is not None else 1


def continuous_caveats(digraph: Digraph) -> list[str]:
    """The caveats of a result about x′ = −Lx."""
    caveats = list(digraph.caveats)
    if (period := given_period(digraph)) > 1:
        caveats.append(
            "these results are for continuous time, x′ = −Lx. The stochastic matrix P has period "
            f"{period}, so its steps can cycle for ever, and reach x(∞) only as a mean; "
            "`forestry degroot` gives the steps"
        )
    return caveats


def not_run_as_given(digraph: Digraph) -> str | None:
    """Say that I − τL is not the given matrix, if the rows of that only nearly sum to 1."""
    if not (off := _rows_off_one(digraph)):
        return None
    period = given_period(digraph)
    cycling = f", which has period {period} and can cycle for ever" if period > 1 else ""
    return (
        f"row {digraph.vertices[off[0]]} sums to nearly 1 but not exactly, so P is not the given "
        f"matrix{cycling}; to run that matrix, scale its rows with --normalize, or with "
        "normalize=True in Python"
    )


def _rows_off_one(digraph: Digraph) -> list[int] | None:
    """The rows of the given matrix that miss the sum 1. None unless all of them come near it."""
    if (P := digraph.given_matrix()) is None:
        return None
    off = []
    for i, row in enumerate(P):
        if excess := total(row.values(), ZERO) - 1:
            if not isinstance(excess, Fraction) or abs(excess) > MOST_ROUNDING:
                return None
            off.append(i)
    return off
