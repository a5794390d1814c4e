"""A plain table is read in the one way to which nothing objects. Otherwise it is refused."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from forestry.readers.content import Arcs, Square, Table
from forestry.readers.guessing.candidates import Candidate
from forestry.readers.guessing.margins import (
    axis_of_rows,
    trimmed,
    without_margins,
    without_row_numbers,
)
from forestry.readers.guessing.objections import ARCS, MATRIX, OBJECTIONS, ZEROS, Objection
from forestry.readers.guessing.remarks import remarks
from forestry.readers.guessing.signs import Signs
from forestry.readers.text.source import Source

_REMEDY = (
    "give a square matrix with the same labels above and to the left, or a list of arcs under "
    "the header source,target,weight"
)


def as_guessed(source: Source, table: Table, asked: str | None) -> Arcs | Square:
    """The content of the table in its one reading. `asked` is the value of --as."""
    trial = Trial(signs_of(source, table), asked or table.shape, zeros=bool(source.options.missing))
    match trial.survivors():
        case [reading]:
            content = reading.read(source, trial.signs)
            for remark in remarks(trial.signs, reading, content, asked):
                source.warn(*remark)
            return content
        case []:
            advice = [_offer(option, reading) for option, reading in trial.advice(asked)]
            raise source.error("; ".join([trial.nearest_objections(), *(advice or [_REMEDY])]))
        case survivors:
            readings = " or ".join(candidate.value for candidate in survivors)
            options = " or ".join(option for option, _ in trial.advice(asked))
            remedy = f"say which with {options}" if options else _REMEDY
            raise source.error(f"this table could be {readings}; {remedy}")


def _offer(option: str, reading: Candidate) -> str:
    if option == ZEROS:
        return f"if that label is a vertex, count what is absent as 0 with {option}"
    return f"if it is {reading.value} all the same, say {option}"


def signs_of(source: Source, table: Table) -> Signs:
    zeros = bool(source.options.missing)
    if table.layout and table.rows:
        return Signs(table, table.rows, may_lack_rows=zeros)
    rows = trimmed(source, table.rows)
    inner = without_margins(source, rows)
    bare = without_row_numbers(source, inner)
    return Signs(replace(table, rows_are=axis_of_rows(rows)), bare, bare is not inner, zeros)


@dataclass(frozen=True)
class Trial:
    """The readings of one table, judged under one choice of options."""

    signs: Signs
    shape: str | None
    zeros: bool

    def candidates(self) -> list[Candidate]:
        return [c for c in Candidate if c.is_open(self.signs) and self.shape in (None, c.shape)]

    def objections(self, candidate: Candidate) -> Iterator[tuple[Objection, str]]:
        """The objections that apply and that no option overrules, each with its sentence."""
        given = {"--as", f"--as {self.shape}"} if self.shape else set()
        if self.zeros:
            given.add(ZEROS)
        for objection in OBJECTIONS:
            heard = candidate in objection.against and objection.unless not in given
            if heard and (found := objection.test(self.signs)):
                yield objection, objection.sentence.format(found)

    def survivors(self) -> list[Candidate]:
        return [c for c in self.candidates() if not any(self.objections(c))]

    def advice(self, asked: str | None) -> Iterator[tuple[str, Candidate]]:
        """Each option that leaves one survivor and overrules only mild objections to it."""
        trials = {ZEROS: replace(self, zeros=True)}
        if asked is None:
            trials |= {ARCS: replace(self, shape="arcs"), MATRIX: replace(self, shape="matrix")}
        for option, trial in trials.items():
            match trial.survivors():
                case [reading] if all(objection.mild for objection, _ in self.objections(reading)):
                    yield option, reading

    def nearest_objections(self) -> str:
        """Why it is neither the matrix nor the arc list to which there are fewest objections."""
        raised = {c: list(self.objections(c)) for c in self.candidates()}
        firm = {c: sum(not objection.unless for objection, _ in raised[c]) for c in raised}
        nearest: dict[str, tuple[str, str]] = {}
        for c in sorted(raised, key=lambda c: (firm[c], len(raised[c]))):
            nearest.setdefault(c.shape, (c.value, raised[c][0][1]))
        (_, first), *others = nearest.values()
        if any(first == sentence for _, sentence in others):
            return first
        readings = (f"as {name} ({why})" for name, why in nearest.values())
        return "this cannot be read " + ", or ".join(readings)
