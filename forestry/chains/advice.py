"""The solver's refusals, in the words of a chain. Its own advice is for digraphs and for J̄."""

from collections.abc import Iterator
from contextlib import contextmanager

from forestry.solver.refusals import OutOfReach

A_PART = "take a part of the chain"
FEWER_PAIRS = f"leave --passage and --visits out, or {A_PART}"
FEWER_ENDINGS = "merge the endings that you need not tell apart into one absorbing state"


@contextmanager
def advising(fewer: str = A_PART, *, is_rounded: bool = False) -> Iterator[None]:
    """Reword a refusal. `fewer` says how to ask for fewer values, where that would help.

    Decimals are advised in place of long fractions, unless they were asked for already.
    """
    try:
        yield
    except OutOfReach as refusal:
        remedy = fewer if refusal.is_for_columns else A_PART
        if refusal.digits:
            refusal.cause = f"the exact answers can have more than {refusal.digits:,} digits"
            remedy = remedy if is_rounded else f"ask for decimals with --digits, or {remedy}"
        raise refusal.advising(remedy) from None
