"""A certificate as a Python script: the checker, the program that runs it, and the data."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files

from forestry import __version__
from forestry.certificates.evidence import Evidence, digits
from forestry.certificates.program import MEANINGS
from forestry.core.factors import Sparse
from forestry.errors import LimitError
from forestry.exact.rationals import rational_text
from forestry.limits import MAX_SCRIPT_DIGITS

_HEAD = '''\
"""A certificate for J̄, the matrix of maximum out-forests. Forestry {version} wrote it.

    python -I FILE        checks it, and exits with 1 if a condition fails
    python -I FILE i      also prints the row i of J̄
    python -I FILE i j    also prints the entry (i, j)

{meaning}

The file needs only Python 3.9 or later. It has three parts: the checker with its proof, the program
that runs the checker, and the data, which is one string of JSON.
"""

# 1. The checker

'''
_BEFORE_THE_DATA = '''

# 3. The data. An arc is [source, target, weight], the forest has [child, parent] for each of its
# arcs, and an entry of H or Π is [row, column, value]. Entries that are not listed are 0.

DATA = r"""{
'''
_END = '''\
}"""

if __name__ == "__main__":
    prepare_python()
    sys.exit(main(DATA, sys.argv[1:]))
'''


def write(evidence: Evidence) -> Iterator[str]:
    """Yield the text of the script."""
    yield _HEAD.format(version=__version__, meaning=MEANINGS[evidence.reading])
    yield _source("core", "factors.py")
    yield "\n\n# 2. The program\n\n"
    _, _, program = _source("certificates", "program.py").partition('"""\n\n')
    yield re.sub(r"\nfrom forestry.*\n", "", program)
    yield _BEFORE_THE_DATA
    yield f'"weights": "{evidence.reading}"'
    yield from _member("notes", map(_string, evidence.notes))
    yield from _member("vertices", map(_string, evidence.vertices))
    yield from _member("arcs", _entries(evidence.arcs))
    yield from _member("forest", map(_list, evidence.forest))
    yield from _member("H", _entries(evidence.H))
    yield from _member("Pi", _entries(evidence.Pi))
    yield "\n" + _END


def require_within_reach(evidence: Evidence) -> None:
    """Refuse a script that would be too long to write and to check."""
    size = sum(digits(value) for _, _, value in (*evidence.A, *evidence.H, *evidence.Pi))
    if size > MAX_SCRIPT_DIGITS:
        raise LimitError(
            f"the certificate would have about {size:,} digits, and a script holds up to "
            f"{MAX_SCRIPT_DIGITS:,}; round the weights, or take a part of the digraph"
        )


def _source(folder: str, name: str) -> str:
    return (files("forestry") / folder / name).read_text(encoding="utf-8")


def _member(name: str, items: Iterable[str]) -> Iterator[str]:
    yield f',\n"{name}": ['
    for position, item in enumerate(items):
        yield f",\n  {item}" if position else f"\n  {item}"
    yield "\n]"


def _entries(matrix: Sparse) -> Iterator[str]:
    return (_list((i, j, rational_text(value))) for i, j, value in matrix)


def _list(texts: Sequence[str]) -> str:
    return f"[{', '.join(map(_string, texts))}]"


def _string(text: str) -> str:
    """Return a JSON string. Its quotes and backslashes are escaped, so it cannot end `DATA`."""
    return json.dumps(text, ensure_ascii=not text.isprintable())
