"""Which way the weights point, and signs that the user meant the other way."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from forestry.errors import LimitError
from forestry.exact.rounding import Rounding
from forestry.exact.sums import total
from forestry.exact.values import ZERO, Exact, text
from forestry.model.arcs import NO_SUMMANDS, Summands
from forestry.model.labels import Labels
from forestry.model.matrix import LabelledMatrix, Row, transposed
from forestry.model.rounded import balanced
from forestry.model.transitions import NEARLY, called_by
from forestry.model.which_matrix import Kind, listening_weights
from forestry.readers.content import Arcs, Square
from forestry.readers.meaning.weights import Entries
from forestry.readers.text.headings import Role
from forestry.readers.text.source import Source


class Weights(NamedTuple):
    """The weights as a file has them. Row i listens to column j, so an arc u → v is in row v."""

    labels: Labels
    rows: Sequence[Row]
    rounding: Rounding | None
    heading: str | None  # what the file calls them
    kind: Kind | None = None  # of a matrix, and None for arcs
    read_as: str = "arcs"
    arcs: Arcs | None = None  # as they are listed
    rows_are: Role | None = None  # by the name of a matrix's axis
    summands: Summands = NO_SUMMANDS
    caveats: Sequence[str] = ()  # what was changed in reading them

    def turned(self) -> "Weights":
        """The weights with every arc turned round."""
        summands = {(j, i): steps for (i, j), steps in self.summands.items()}
        return self._replace(rows=transposed(self.rows), summands=summands)


def matrix_weights(source: Source, square: Square, entries: Entries) -> Weights:
    matrix, rounding, summands = entries
    labels = matrix.row_labels
    turned, (rows, remarks) = balanced(matrix.rows, rounding)
    if turned and not source.options.reverse:
        raise source.error(
            "its columns sum to 0 rather than its rows, so it is a Laplacian or a generator "
            "transposed; read it with --reverse"
        )
    for remark in remarks:
        source.warn(remark)
    lines = {entry.row: entry.place.partition(",")[0] for entry in reversed(square.entries)}

    def place(i: int) -> str:
        where = f"column {labels[i]}" if turned else f"{lines.get(i)} (row {labels[i]})"
        return f"{source.name}, {where}"

    with source.recalling_doubts():
        kind, weights = listening_weights(LabelledMatrix(rows, labels, labels), place)
    read_as = kind.value + " transposed" * turned
    as_written = transposed(weights) if turned else weights
    found = Weights(labels, as_written, rounding, square.weight, kind, read_as, caveats=remarks)
    return found._replace(rows_are=square.rows_are, summands={} if kind.is_balanced else summands)


def remark_on_direction(source: Source, weights: Weights) -> None:
    """Say so if the weights look like those of a Markov chain, whose arrows go the other way."""
    reverse, from_arcs = source.options.reverse, weights.kind is None
    sign = _sign_in_the_sums(source, weights)
    named = (weights.arcs and weights.arcs.of_states) or called_by(weights.heading)
    instead = ", or use `forestry chain`" * from_arcs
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
    """Probabilities sum to 1 over what an agent hears, and not over what leaves it."""
    telling = next((w for row in heard.rows for w in row.values() if w != 1), None)
    if telling is None or (isinstance(telling, Fraction) and telling > 1 + NEARLY):
        return None
    if _near_one(heard.rows):
        sums = zip(heard.labels, _sums(heard.rows), strict=True)
        off = [(label, s) for label, s in sums if s not in (0, 1)]
        if off and not source.options.normalize:
            source.warn(
                f"the weights that {off[0][0]} hears sum to {text(off[0][1])}, nearly 1 "
                f"({len(off)} such in all); they are read as written, and --normalize scales them"
            )
    elif _near_one(transposed(heard.rows)):
        if heard.kind is None:
            return "the weights leaving each vertex sum to 1, as Markov transitions do"
        return "the columns sum to 1 rather than the rows"
    return None


def _sums(rows: Sequence[Row]) -> Iterator[Exact]:
    return (total(row.values(), ZERO) for row in rows)


def _near_one(rows: Sequence[Row]) -> bool:
    """An absorbing state may be written with no transitions at all, and so sum to 0."""
    try:
        return all(isinstance(s, Fraction) and abs(s - 1) <= NEARLY for s in _sums(rows) if s)
    except LimitError:  # a sum of formulas that grows so long is not 1
        return False
