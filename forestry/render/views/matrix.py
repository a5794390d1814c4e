"""What `forestry matrix` says, and how `export` writes any other matrix or vector."""

from collections.abc import Callable
from typing import NamedTuple

from forestry.digraph_info import Info
from forestry.errors import LimitError
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import Exact, text
from forestry.model.digraph import Digraph
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.matrix import LabelledMatrix
from forestry.model.vector import Vector
from forestry.render.digits import EXACT, Digits
from forestry.render.document import Block, Definition, Equation, Table, View, say
from forestry.render.views.phrases import (
    about,
    bicomponents_of,
    name_of_f,
    names,
    validity,
    with_notes,
)


class Part(NamedTuple):
    """A row, a column or an entry of a matrix, by position. None stands for all."""

    row: int | None = None
    column: int | None = None

    @property
    def is_whole(self) -> bool:
        return self.row is None and self.column is None

    def name(self, whole: str, shown: LabelledMatrix) -> str:
        """Return a name such as "row 2 of J̄", so that a part never passes for the whole."""
        if self.is_whole:
            return whole
        i, j = shown.row_labels[0], shown.column_labels[0]
        if self.column is None:
            return f"row {i} of {whole}"
        return f"column {j} of {whole}" if self.row is None else f"entry ({i}, {j}) of {whole}"


WHOLE = Part()
_LONGEST_F = 1_000  # characters of a formula
_MOST_TERMS_FACTORED = 2_000  # a longer formula is written term by term


def matrix_view(
    matrix: LabelledMatrix,
    digraph: Digraph | None = None,
    part: Part = WHOLE,
    digits: Digits = EXACT,
) -> View:
    """Show any matrix, or a part of it. If its digraph is given, the JSON has f too."""
    shown = matrix.part(*part)

    def blocks() -> list[Block]:
        equation = Equation(part.name(matrix.name, shown), shown, digits=digits)
        return [equation, *(validity(digraph) if digraph else [])]

    def data() -> dict[str, object]:
        content = {"of": matrix.name, "matrix": digits.rows(shown)}
        if digraph is None:
            rows, columns = names(matrix.row_labels), names(matrix.column_labels)
            sides = {} if rows == columns else {"rows": rows, "columns": columns}
            return {"vertices": columns, **sides, **content}
        f = _within_limits(lambda: Info(digraph).exact_f, digits)
        return {**about(digraph), **content, "f": f}

    # A matrix in CSV must read back, so it gets no column for the notes.
    return with_notes(View(blocks, data), digraph.caveats if digraph else ())._replace(
        tables=blocks
    )


def forest_matrix_view(
    J: ForestMatrix, form: str = "J", part: Part = WHOLE, digits: Digits = EXACT
) -> View:
    """J̄ in lowest terms ("J"), as 1/f times (f_ij) ("F"), or in two factors ("factored").

    f can cost more than a part of J̄ does, so beside one it is left to the JSON.
    """
    digraph, shown = J.digraph, J.part(*part)
    name = part.name("J̄", shown)

    def blocks() -> list[Block]:
        if form == "F":
            F = Equation(name, shown.times(J.exact_f, "F"), J.exact_f, digits)
            return [F, *validity(digraph)]
        if form == "J":
            f = [total_weight(J.exact_f, digraph, digits)] if part.is_whole else []
            return [Equation(name, shown, digits=digits), *f, *validity(digraph)]
        return [
            say(f"J̄ = absorption × influence, where K1, … are {bicomponents_of(digraph)}."),
            Equation("absorption", J.absorption, digits=digits),
            Equation("influence", J.influence, digits=digits),
            *validity(digraph),
        ]

    def data() -> dict[str, object]:
        if form == "factored":
            found: dict[str, object] = {
                "of": "J",
                "basic_bicomponents": [names(K) for K in digraph.basic_bicomponents],
                "absorption": digits.rows(J.absorption),
                "influence": digits.rows(J.influence),
            }
        else:
            matrix = shown.times(J.exact_f, "F") if form == "F" else shown
            found = {"of": form, "matrix": digits.rows(matrix)}
        return about(digraph) | found | {"f": _within_limits(lambda: J.exact_f, digits)}

    return View(blocks, data)


def total_weight(f: Exact, digraph: Digraph, digits: Digits = EXACT) -> Block:
    """Return a line that gives f, or only its number of terms if it would fill pages."""
    name = name_of_f(digraph)
    if isinstance(f, Symbolic) and is_long(f):
        return say(f"{name} has {f.terms:,} terms; `forestry info` gives it.")
    return Definition(name, f if isinstance(f, Symbolic) else digits.cell(f))


def is_long(f: Symbolic) -> bool:
    return f.terms > _MOST_TERMS_FACTORED or (f.terms > 1 and len(text(f)) > _LONGEST_F)


def _within_limits(find_f: Callable[[], Exact], digits: Digits) -> str | None:
    """Return f as text for JSON, or None if finding or writing it would pass a limit."""
    try:
        f = find_f()
        return (EXACT if isinstance(f, Symbolic) else digits).text(f)
    except LimitError:
        return None


def vector_view(vector: Vector, digits: Digits) -> View:
    labels, cells = names(vector.labels), digits.cells(vector.entries)
    return View(
        lambda: [Table([vector.of, "value"], list(zip(labels, cells, strict=True)), "lr")],
        lambda: {"vertices": labels, "values": digits.texts(vector.entries)},
    )
