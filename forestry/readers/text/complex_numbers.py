"""Complex numbers whose imaginary parts are 0, as numpy, Octave, R and Julia write them."""

import re

from forestry.readers.text.source import Source

_REAL = rb"[-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
_NO_IMAGINARY_PART = rb" ?[-+] ?0(?:\.0*)?(?:[eE][-+]?0+)?(?:im|i|j)\b"
_COMPLEX = re.compile(rb"(?<![\w.])(\()?(%s)%s(?(1)\))" % (_REAL, _NO_IMAGINARY_PART))


def as_real(source: Source) -> Source:
    """Drop each imaginary part that is 0 from the source's text, and return the source."""
    if not source.data.startswith(b"PK"):  # a workbook is no text
        source.data, count = _COMPLEX.subn(rb"\2", source.data)
        if count:
            source.notes.append("imaginary parts of 0 left out")
    return source
