"""Signs that the user meant something else, above all that the arcs point the other way."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from forestry.errors import LimitError, quoted
from forestry.exact.denominators import exact_sum
from forestry.exact.rounding import sum_text
from forestry.exact.values import Exact
from forestry.model.matrix import Row, transposed
from forestry.model.transitions import NEARLY, called_by
from forestry.model.which_matrix import Kind
from forestry.readers.meaning.weights import Weights
from forestry.readers.text.headings import Role
from forestry.readers.text.source import Source

_SUM_OF_SPECIES = re.compile(r".+ \+ .+|\w+(\+\w+)+")


def remark_on_states(source: Source, weights: Weights) -> None:
    """Say so if a chain's rows are headed as next states, or a state is a sum such as E + S."""
    if weights.rows_are is Role.TARGET and not source.options.reverse:
        source.warn(
            "the rows are headed as next states, but are read as present ones; "
            "if the transitions go from the columns, add --reverse"
        )
    if state := next(filter(_SUM_OF_SPECIES.fullmatch, map(str, weights.labels)), None):
        source.warn(
            f"{quoted(state)} is read as one state; if it includes a ligand, leave that out of "
            "every state, and multiply the rate of binding by its concentration, as in k1*S"
        )


def remark_on_direction(source: Source, weights: Weights) -> None:
    """Say so if the weights look like those of a Markov chain, whose arrows go the other way."""
    reverse, from_arcs = source.options.reverse, weights.kind is None
    sign = _sign_in_the_sums(source, weights)
    named = (weights.arcs and weights.arcs.of_states) or called_by(weights.heading)
    instead = ", or use `forestry chain`" if from_arcs else ""
    if sign and reverse:
        source.warn(f"after --reverse {sign}; for the Markov chain, leave --reverse out")
    elif sign:
        source.warn(f"{sign}; for the Markov chain, add --reverse{instead}")
    elif named and from_arcs and not reverse:
        source.warn(
            "the headings speak of transitions, but an arc u → v is read as u influencing v; "
            f"for a Markov chain or a kinetic scheme, add --reverse{instead}"
        )
    stochastic = (reverse or not from_arcs) and any(weights.rows) and _near_one(weights.rows)
    as_a_chain = (
        stochastic or source.options.normalize or (weights.kind and weights.kind.is_balanced)
    )
    if weights.rows_are is Role.SOURCE and not (sign or reverse or as_a_chain):
        source.warn(
            "the rows are headed as sources, but a row listens to the columns; if it influences "
            "them, add --reverse, and for transitions, use `forestry chain`"
        )
    if sign or named or stochastic or weights.kind is Kind.GENERATOR:
        source.notes.append("if it is a Markov chain, see `forestry chain`")


def _sign_in_the_sums(source: Source, heard: Weights) -> str | None:
    """The sign, in words, that the weights sum to 1 over what leaves a vertex, not what it hears.

    If what each vertex hears sums to nearly 1 but not exactly, that gets a note instead.
    """
    telling = next((w for row in heard.rows for w in row.values() if w != 1), None)
    if telling is None or (isinstance(telling, Fraction) and telling > 1 + NEARLY):
        return None
    if _near_one(heard.rows):
        sums = zip(heard.labels, _sums(heard.rows), strict=True)
        off = [(label, s) for label, s in sums if s not in (0, 1)]
        if off and not source.options.normalize:
            source.warn(
                f"the weights that {off[0][0]} hears sum to {sum_text(off[0][1])}, nearly 1 "
                f"({len(off)} such in all); they are read as written, and --normalize scales them"
            )
    elif _near_one(transposed(heard.rows)):
        if heard.kind is None:
            return "the weights leaving each vertex sum to 1, as Markov transitions do"
        return "the columns sum to 1 rather than the rows"
    return None


def _sums(rows: Sequence[Row]) -> Iterator[Exact]:
    return (exact_sum(row.values()) for row in rows)


def _near_one(rows: Sequence[Row]) -> bool:
    """Whether each row sums to nearly 1, or is empty, as that of an absorbing state may be."""
    try:
        return all(isinstance(s, Fraction) and abs(s - 1) <= NEARLY for s in _sums(rows) if s)
    except LimitError:  # a sum of formulas that grows so long is not 1
        return False
