"""The sizes at which one form of a result gives way to the next.

The other tests show that every form says the right thing. This one pins which form is chosen. Each
family of inputs grows with n, and sizes.txt has the outline of its output on both sides of a
change of form. If you change the fitting on purpose, a failure gives the new line for that file.
"""

import re
from itertools import permutations
from pathlib import Path

import pytest

from tests.readback.formats import READERS
from tests.readback.models import ALONE, seeded, written


def cycle(labels, weight=1):
    ends = zip(labels, [*labels[1:], labels[0]], strict=True)
    return written(" ".join(f"{u}>{v}:{weight}" for u, v in ends))


def complete(n, weight):
    return written(" ".join(f"v{u}>v{v}:{weight}" for u, v in permutations(range(n), 2)))


def star(n, weight):
    return written(" ".join(f"hub>v{k}:{weight}" for k in range(n)))


FAMILIES = {
    "sparse": ("matrix --of L", lambda n: cycle([f"v{k}" for k in range(n + 1)])),
    "dense": ("matrix --of L", lambda n: complete(n + 1, 1000)),
    "dense fractions": ("matrix --of A", lambda n: complete(n + 1, "1/7")),
    "a column": ("matrix --of A --column hub", lambda n: star(n, 2)),
    "a column of fractions": ("matrix --of A --column hub", lambda n: star(n, "2/3")),
    "a row": ("matrix --of A --row v0", lambda n: star(n, 2)),
    "entries": ("matrix --of A", lambda n: complete(4, "7" * n)),
    "denominators": ("matrix --of A", lambda n: complete(7, "1/" + "7" * n)),
    "decimals": ("matrix --of A", lambda n: complete(2, "0." + "7" * n)),
    "labels": ("matrix --of L", lambda n: cycle([x * n for x in "abc"])),
    "wide letters": ("matrix --of L", lambda n: cycle([x * n for x in "Am東"])),
    "symbols": ("matrix --of A", lambda n: complete(5, f"alpha*k_{'o' * n}**2")),
    "two classes": ("matrix", lambda n: seeded(2, [(3, 1), (2, 2)], 2, digits=n)),
    "numerators": ("matrix --of F", lambda n: seeded(3, [(2, 2), ALONE], 1, digits=n)),
    "one numerator": ("matrix --of F --row a --column a", lambda n: cycle("ab", "7" * n)),
    "a consensus": ("limit --x0 a=1,*=0", lambda n: written(f"a>b:{'7' * n} b>a:2 b>c:1")),
    "steps": ("degroot --x0 a=1,*=0 --steps 3", lambda n: written(f"a>b:{'7' * n} b>a:2 b>c:3")),
    "a chain": ("chain", lambda n: seeded(1, [(2, 1), (3, 1), ALONE], 2, "continuous", digits=n)),
    "weights of forests": ("forests", lambda n: cycle("abcdef", "7" * n)),
    "arcs of forests": ("forests", lambda n: cycle([x * n for x in "abc"])),
    "many forests": ("forests --first {n}", lambda n: complete(4, 1)),
    "totals": ("info", lambda n: cycle("ab", "7" * n)),
}
LEADS = {"part": r", part \d", "row": r", in (every )?row", "named": "named den", "factor": " ×$"}


def outline(output, format):
    """Its tables as rows × columns, its leads and its names, and where its cells are broken."""
    words = []
    for block in READERS[format](output):
        if isinstance(block, str):
            words += [word for word, lead in LEADS.items() if re.search(lead, block)]
            words += re.findall(r"^([Df](?:_\d+)?) = ", block)
        else:
            is_cited = any(row[-1].startswith("as for") for row in block)
            words.append(f"{len(block)}×{len(block[0])}{' citing' if is_cited else ''}")
    found = "".join(f"{word} " for word in words)
    found = re.sub(r"\b(\w+ \d+×\d+ )\1+", lambda x: f"{x[0].count(x[1])}({x[1][:-1]}) ", found)
    if format == "text":
        return f"{found}in {len(output.splitlines())} lines"
    return " ".join([found.strip(), *dict.fromkeys(re.findall(r"(?<=hangindent=)[\d.]+", output))])


SIZES = Path(__file__).with_name("sizes.txt").read_text("utf-8").splitlines()


@pytest.mark.parametrize("line", SIZES, ids=lambda line: line.partition(":")[0])
def test_the_form_at_each_size(run, line):
    case = line.partition(":")[0]
    family, format, n = case.split(", ")
    command, model = FAMILIES[family]
    done = run(f"{command.format(n=n)} --format {format}", model(int(n)).saved())
    assert f"{case}: {outline(done.out, format)}" == line
