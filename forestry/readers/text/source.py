"""One input: its bytes, its text, and what there is to tell about how it was read."""

import codecs
import gzip
import io
import os
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import IO, TypeAlias

from forestry.errors import InputError, quoted
from forestry.exact.counts import counted
from forestry.limits import MAX_FILE_BYTES, MAX_LINES, MAX_VERTICES, MAX_WORD
from forestry.model.labels import listed
from forestry.readers.text.options import Options

File: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]

# The UTF-32 mark begins like the UTF-16 one, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# A declaration of Unicode or ASCII adds nothing to what the bytes show.
_XML_ENCODING = re.compile(
    rb"""(?i)\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf|ucs|unicode|(?:us-)?ascii)([-\w.:]{1,40})"""
)
_DOT_CHARSET = re.compile(rb'(?i)\bcharset\s*=\s*"?(big-?5|latin-?1|l1|iso[-_]?8859-1)\b')


@dataclass
class Source:
    name: str
    data: bytes
    options: Options
    notes: list[str] = field(default_factory=list)  # parts of the line on how it was read
    warnings: list[str] = field(default_factory=list)  # signs that the user meant something else
    symbols: Sequence[str] = ()  # the digraph's symbols, when this is a matrix to check

    @cached_property
    def text(self) -> str:
        """Decoded and composed, with every line ending made a newline."""
        try:
            decoded = self.data.decode(self._encoding())
        except (UnicodeDecodeError, LookupError):
            decoded = "\0"
        decoded = re.sub("\x1b\\[[\\d;]*m", "", decoded)  # the colours of a terminal
        decoded = decoded.lstrip("\ufeff").rstrip("\x1a")
        if re.search("[\0-\x08\x0e-\x1a]", decoded):
            raise self.error("this is not text in UTF-8, UTF-16 or Windows-1252; save it in UTF-8")
        text = unicodedata.normalize("NFC", re.sub(r"\r(?:\r?\n)?", "\n", decoded))
        if "```" in text:  # the fence round a block pasted from Markdown
            text = re.sub(r"(?m)^```\w*$", "", text)
        if text.count("\n") > MAX_LINES:
            raise self.error(f"there are more than {MAX_LINES:,} lines; take a part of the digraph")
        long_lines = (line for line in text.split("\n") if len(line) > MAX_WORD)
        if any(re.search(rf"\b\w{{{MAX_WORD + 1}}}", line) for line in long_lines):
            raise self.error(f"a word has more than {MAX_WORD:,} characters; check the file")
        return text

    def lines(self, comment: str = "") -> list[tuple[str, str]]:
        """The place and text of each line that is not blank, and no comment."""
        stripped = ((number, line.strip()) for number, line in enumerate(self.text.split("\n"), 1))
        return [(f"line {n}", line) for n, line in stripped if line and line[0] not in comment]

    def error(self, message: str, place: str = "") -> InputError:
        message = _shortened(message)
        return InputError(
            f"{self.name}, {place}: {message}" if place else f"{self.name}: {message}"
        )

    def warn(self, message: str, place: str = "") -> None:
        self.warnings.append(str(self.error(message, place)))

    @contextmanager
    def recalling_doubts(self) -> Iterator[None]:
        """Add the last note to any refusal, since a wrong sum may come of a misspelt label."""
        try:
            yield
        except InputError as error:
            message = _shortened(str(error))
            if self.warnings:
                message += f". But first: {self.warnings[-1].removeprefix(self.name).lstrip(',: ')}"
            raise InputError(message) from None

    def leave_out(self, *lines: tuple[int | str, str]) -> None:
        """Note that these lines are not read. Each comes as its number or place, and its text."""
        if lines:
            place, text = lines[0]
            more = f", with {counted(len(lines) - 1, 'more line')}" if lines[1:] else ""
            place = f"line {place}" if isinstance(place, int) else place
            self.warn(f"{quoted(text.strip())} is left out{more}", place)

    def leave_unused(self, *names: str) -> None:
        """Note that what has these names stands beside the matrix, and is not read."""
        if names:
            verb = "are" if names[1:] else "is"
            self.warn(f"the matrix does not use {listed(names)}, which {verb} left out")

    def whole(self, text: str, what: str, place: str, span: range) -> int:
        """A count or an index, which must lie in `span`."""
        if not (re.fullmatch("[0-9]{1,18}", text) and int(text) in span):
            raise self.error(
                f"{what} is {text[:20] or 'missing'}, but must be a whole number from "
                f"{span.start} to {span.stop - 1:,}; correct it",
                place,
            )
        return int(text)

    def vertex_count(self, text: str, place: str) -> int:
        return self.whole(text, "the number of vertices", place, range(1, MAX_VERTICES + 1))

    def require_count(self, declared: str, found: int, what: str, place: str) -> None:
        """Refuse a file that holds another number of items than it declares."""
        if declared.lstrip("0") != str(found).lstrip("0"):
            raise self.error(
                f"this declares {declared[:20]} {what}, but {found} follow; "
                "get the whole file, or correct the number",
                place,
            )

    def _encoding(self) -> str:
        if marked := next((name for mark, name in _MARKS if self.data.startswith(mark)), None):
            return marked
        even, odd = self.data[0:200:2], self.data[1:200:2]
        if (even.count(0) > len(even) // 2) != (odd.count(0) > len(odd) // 2):
            return "utf-16-be" if even.count(0) > odd.count(0) else "utf-16-le"
        if declared := _XML_ENCODING.match(self.data):
            return self._declared(declared[1].decode())
        try:
            self.data.decode("utf-8")
        except UnicodeDecodeError as error:
            if b"graph" in self.data.lower() and (declared := _DOT_CHARSET.search(self.data)):
                return self._declared("big5" if b"big" in declared[1].lower() else "cp1252")
            if not self.data.decode(errors="ignore").isascii():
                line = self.data.count(b"\n", 0, error.start) + 1
                message = "this is not UTF-8, though other text in the file is; save it in UTF-8"
                raise self.error(message, f"line {line}") from None
            self.notes.append("decoded as Windows-1252")
            return "cp1252"
        return "utf-8"

    def _declared(self, encoding: str) -> str:
        try:
            self.data.decode(encoding).encode()
        except (UnicodeError, LookupError):
            if not self.data.isascii():
                raise self.error(
                    f"it cannot be decoded as {encoding}, which it declares; "
                    "save it in UTF-8, and declare that"
                ) from None
            return "ascii"
        return encoding


def _shortened(message: str) -> str:
    """The message with only the start of each word that is longer than a file's name can be."""
    return re.sub(r"\b(\w{39})\w{217,}", r"\1…", message)


def open_source(file: File, options: Options) -> Source:
    """Load a path, an open file, or "-" for standard input, and unpack it if it is gzipped."""
    if file == "-":
        name, file = "standard input", getattr(sys.stdin, "buffer", sys.stdin) or io.BytesIO()
    elif isinstance(file, str | os.PathLike):
        name = os.fspath(file)
    elif hasattr(file, "read"):
        name = str(getattr(file, "name", "the input"))
    else:
        raise InputError(
            f"a {type(file).__name__} is not a file; give a path, or use Digraph.from_matrix, "
            "from_arcs or from_networkx"
        )
    source = Source(name, b"", options)
    source.data = _bytes_of(source, file)
    if source.data.startswith(b"\x1f\x8b"):
        source.data = _bytes_of(source, gzip.GzipFile(fileobj=io.BytesIO(source.data)))
    return source


def _bytes_of(source: Source, file: File | gzip.GzipFile) -> bytes:
    try:
        if isinstance(file, str | os.PathLike):
            with Path(file).open("rb") as opened:
                data: bytes | str = opened.read(MAX_FILE_BYTES + 1)
        else:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise source.error("there is no such file; check the name and the folder") from None
    except IsADirectoryError:
        raise source.error("this is a folder; name a file in it") from None
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise source.error("the gzip data is damaged or cut short; get the file again") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise source.error(f"it cannot be read ({cause}); check that you can open it") from None
    if len(data) > MAX_FILE_BYTES:
        raise source.error(f"it holds more than {MAX_FILE_BYTES:,} bytes; take a part of it")
    return data.encode(errors="replace") if isinstance(data, str) else data
