"""Step 2: a file's structure. Its content decides its format, whatever its name."""

import re

from forestry.readers.content import Content
from forestry.readers.formats import delimited
from forestry.readers.text.source import Source

# Such a file starts with a decimal, and has only numbers and separators. No other format does.
_BARE_NUMBERS = re.compile(rb"-?\d+\.\d[-+.,;\deE\s]*+")


def content_of(source: Source) -> tuple[str, Content]:
    """The name of the file's format, and what the file holds."""
    if _BARE_NUMBERS.fullmatch(source.data) and b"--" not in source.data:
        return delimited.NAME, delimited.read(source)
    from forestry.readers.formats.known import FORMATS  # here, since the grammars load slowly

    found = next(candidate for candidate in FORMATS if candidate.recognises(source))
    return found.NAME, found.read(source)
