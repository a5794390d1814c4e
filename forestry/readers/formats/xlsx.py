"""Excel workbooks. A number is the shortest decimal that gives the stored double back."""

import math
import re
import unicodedata

from forestry.errors import InputError, quoted
from forestry.exact.threads import ignoring_warnings
from forestry.limits import MAX_CELLS
from forestry.model.labels import listed
from forestry.readers.content import Line, Table
from forestry.readers.formats.workbook import Cell, Workbook
from forestry.readers.text.cells import Numeral, is_number, plain_spaces
from forestry.readers.text.source import Source

NAME = "xlsx"

_RECALCULATE = "open the workbook in a spreadsheet program, recalculate all of it, and save it"


def recognises(source: Source) -> bool:
    return source.data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in source.data


def read(source: Source) -> Table:
    try:
        with ignoring_warnings(module="openpyxl"):
            book = Workbook(source)
            name = _sheet(source, book)
            source.notes.append(f"sheet {quoted(name)}")
            grid = _grid(source, book, name)
            _unmerge(source, book, name, grid)
            _remark_on_hidden(source, book, name, grid)
    except InputError:
        raise
    except Exception:  # openpyxl lets a damaged file raise almost anything
        raise source.error(
            "the workbook is damaged; open it and save it again, or as CSV"
        ) from None
    return Table([Line(f"row {i + 1}", cells) for i, cells in grid.items()])


def _sheet(source: Source, book: Workbook) -> str:
    """The sheet that was asked for, or else the first visible one with two columns or more."""
    names = book.names
    if (wanted := source.options.sheet) is not None:
        if wanted not in names:
            raise source.error(f"it has no sheet {quoted(wanted)}; choose one of {listed(names)}")
        return wanted

    def is_used(name: str, start: int = 0) -> bool:
        return any(cell.value for row in book.rows(name) for cell in row[start:])

    used = sorted(filter(is_used, names), key=book.hidden_names.__contains__) or names[:1]
    chosen = next((name for name in used if is_used(name, 1)), used[0])
    if others := [name for name in used if name != chosen]:
        source.warn(f"only the sheet {chosen} is read; for {listed(others)}, use --sheet")
    return chosen


def _grid(source: Source, book: Workbook, name: str) -> dict[int, list[str]]:
    """The rows that have cells, by their number from 0, all of one length."""
    grid, size, width = {}, 0, 0
    results: list[tuple[str, str]] = []
    for i, pair in enumerate(zip(book.rows(name), book.rows(name, computed=True), strict=True)):
        size, width, place = size + len(pair[0]) + 1, max(width, len(pair[0])), f"row {i + 1}"
        cells = list(zip(*pair, strict=True))
        if cells:
            grid[i] = [_text(source, place, typed, computed) for typed, computed in cells]
            results += [(place, str(c.value)) for typed, c in cells if _needs_result(typed)]
        if max(size, width * len(grid)) > MAX_CELLS:
            raise source.error(f"the sheet has more than {MAX_CELLS:,} cells; list only the arcs")
    if book.awaits_calculation and (zeros := [place for place, text in results if text == "0"]):
        if len(zeros) == len(results):
            message = f"a formula was never computed, and 0 is stored in its place; {_RECALCULATE}"
            raise source.error(message, zeros[0])
        source.warn(f"a formula's 0 may never have been computed; if so, {_RECALCULATE}", zeros[0])
    return {i: cells + [""] * (width - len(cells)) for i, cells in grid.items()}


def _needs_result(typed: Cell) -> bool:
    """Whether the cell is a formula whose stored value must be used. =1/3 is exact without."""
    return typed.data_type == "f" and not re.fullmatch(r"=-?\d+/\d+", str(typed.value))


def _text(source: Source, place: str, typed: Cell, computed: Cell) -> str:
    value = computed.value
    if typed.data_type == "f" and not _needs_result(typed):
        return str(typed.value)[1:]
    if value is None:
        if typed.data_type == "f" and computed.data_type != "str":  # a formula may give ""
            formula = quoted(str(getattr(typed.value, "text", typed.value)))
            raise source.error(f"the formula {formula} has no stored value; {_RECALCULATE}", place)
        return ""
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return Numeral(value)
    return plain_spaces(unicodedata.normalize("NFC", str(value)))


def _unmerge(source: Source, book: Workbook, name: str, grid: dict[int, list[str]]) -> None:
    """Copy a cell that is merged downwards into each of its rows, as pandas means it.

    Rows and columns that are otherwise empty do not count, so merging for looks changes nothing.
    """
    rows = {i for i, cells in grid.items() if any(cells)}
    columns = {j for cells in grid.values() for j, cell in enumerate(cells) if cell}
    remarks: dict[str, str] = {}
    for block in book.merged(name):
        top, left, place = block.rows[0], block.columns[0], f"cells {block.name}"
        if top not in rows or left not in columns or not (text := grid[top][left]):
            continue
        if any(j in columns for j in block.columns[1:]):
            if is_number(text):
                message = "one number is merged across columns; unmerge them, and fill in each"
                raise source.error(message, place)
            if sum(map(bool, grid[top])) > 1:  # a title is alone in its row
                remarks.setdefault("what is merged across columns counts in the first", place)
        else:
            for i in filter(rows.__contains__, block.rows[1:]):
                grid[i][left] = text
                remarks.setdefault("what is merged down a column counts in each row", place)
    for remark, place in remarks.items():
        source.warn(f"{remark}; if that is not meant, unmerge them and fill in each", place)


def _remark_on_hidden(
    source: Source, book: Workbook, name: str, grid: dict[int, list[str]]
) -> None:
    from openpyxl.utils import get_column_letter

    rows, spans = book.hidden(name)
    used = sorted({j for cells in grid.values() for j, cell in enumerate(cells) if cell})
    hidden = [f"row {i + 1}" for i in rows if any(grid.get(i, ()))]
    hidden += [f"column {get_column_letter(j + 1)}" for j in used if any(j in s for s in spans)]
    if hidden:
        source.warn(f"what is hidden is read too: {listed(hidden, 5)}; delete it to leave it out")
