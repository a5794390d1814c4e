"""The solver's refusals, in the words of a chain. Its own advice is for digraphs and for J̄."""

from collections.abc import Iterator
from contextlib import contextmanager

from forestry.solver.refusals import OutOfReach

A_PART = "take a part of the chain"
FEWER_PAIRS = f"leave --passage and --visits out, or {A_PART}"
FEWER_ENDINGS = "merge the endings that you need not tell apart into one absorbing state"
NO_FLUX, NO_START = f"leave --flux out, or {A_PART}", f"leave --start out, or {A_PART}"


@contextmanager
def advising(remedy: str | None = None, *, decimals_help: bool = True) -> Iterator[None]:
    """Reword a refusal. A `remedy` says how to do without an answer that is given on request.

    Where the fractions are too long, decimals are advised first, if they could help.
    """
    try:
        yield
    except OutOfReach as refusal:
        advice, cause = remedy or (FEWER_ENDINGS if refusal.is_for_columns else A_PART), ""
        if refusal.most_digits:
            cause = f"the exact answers can have more than {refusal.most_digits:,} digits"
            advice = f"ask for decimals with --digits, or {advice}" if decimals_help else advice
        raise refusal.reworded(advice, cause) from None
