"""The sheets of an Excel workbook, as they are stored."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias, cast

from forestry.limits import MAX_FILE_BYTES
from forestry.readers.text.source import Source

if TYPE_CHECKING:
    from openpyxl.cell.read_only import EmptyCell, ReadOnlyCell
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

Cell: TypeAlias = "ReadOnlyCell | EmptyCell"


class Block(NamedTuple):
    """A rectangle of cells. Rows and columns count from 0."""

    name: str
    rows: range
    columns: range


class Workbook:
    def __init__(self, source: Source) -> None:
        from openpyxl.reader.excel import ExcelReader

        self._archive = zipfile.ZipFile(io.BytesIO(source.data))
        if sum(part.file_size for part in self._archive.infolist()) > MAX_FILE_BYTES:
            raise source.error(f"it unpacks to more than {MAX_FILE_BYTES:,} bytes; save it as CSV")
        self._typed, self._computed = readers = [
            ExcelReader(io.BytesIO(source.data), read_only=True, data_only=only, keep_links=False)
            for only in (False, True)
        ]
        for reader in readers:
            reader.read()
        self._paths = {sheet.name: link.target for sheet, link in self._typed.parser.find_sheets()}
        sheets = self._typed.wb.worksheets
        self.names = [sheet.title for sheet in sheets]
        self.hidden_names = [sheet.title for sheet in sheets if sheet.sheet_state != "visible"]
        # A program that cannot calculate asks the next one to, and stores 0 meanwhile.
        settings = self._elements("xl/workbook.xml", "calcPr")
        self.awaits_calculation = any(_is_set(item, "fullCalcOnLoad") for item in settings)

    def rows(self, name: str, *, computed: bool = False) -> Iterator[Sequence[Cell]]:
        """The rows of a sheet, with formulas as they were typed, or with their stored values."""
        sheet = cast("ReadOnlyWorksheet", (self._computed if computed else self._typed).wb[name])
        sheet.reset_dimensions()  # some programs store a wrong size
        return cast("Iterator[Sequence[Cell]]", sheet.rows)

    def merged(self, name: str) -> Iterator[Block]:
        from openpyxl.worksheet.cell_range import CellRange

        for item in self._elements(self._paths[name], "mergeCell"):
            cells = CellRange(item["ref"])
            rows = range(cells.min_row - 1, cells.max_row)
            yield Block(item["ref"], rows, range(cells.min_col - 1, cells.max_col))

    def hidden(self, name: str) -> tuple[list[int], list[range]]:
        """The hidden rows, and the spans of hidden columns."""
        rows, columns = (
            [item for item in self._elements(self._paths[name], tag) if _is_set(item, "hidden")]
            for tag in ("row", "col")
        )
        spans = [range(int(item["min"]) - 1, int(item["max"])) for item in columns]
        return [int(item["r"]) - 1 for item in rows if "r" in item], spans

    def _elements(self, path: str, tag: str) -> Iterator[dict[str, str]]:
        """The attributes of each element with this tag, which openpyxl's fast mode passes over."""
        xml = self._archive.read(path).decode(errors="replace")
        for attributes in re.findall(rf"<(?:\w+:)?{tag}\s([^<>]*)>", xml):
            yield dict(re.findall(r"""\b(\w+)=["']([^"']*)""", attributes))


def _is_set(attributes: dict[str, str], name: str) -> bool:
    return attributes.get(name) in ("1", "true")
