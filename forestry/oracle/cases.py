"""The hard cases: small digraphs, each made to expose one mistake. `cases.toml` has the table."""

import tomllib
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from forestry.model.digraph import Digraph
from forestry.paper import example

_TABLE = Path(__file__).with_name("cases.toml")
_WHY_THE_EXAMPLE = (
    "The paper's example has nothing extreme, so it exposes a wrong formula or plain inaccuracy."
)


class HardDigraphs(dict[str, Digraph]):
    """The hard cases by name, as `hard_digraphs` gives them.

    Attributes
    ----------
    why
        For each name, a sentence on the mistake that the case exposes.
    """

    def __init__(self, digraphs: dict[str, Digraph], why: dict[str, str]) -> None:
        super().__init__(digraphs)
        self.why = why


def hard_digraphs() -> HardDigraphs:
    """Small digraphs on which plausible routines for J̄ go wrong, to test yours with.

    They are fair. Every entry of A and of L is exactly a double, and elimination that never
    subtracts gets each J̄ to 9 decimal places in double precision.

    Returns
    -------
    dict
        A `Digraph` on the vertices 1…n for each name. The paper's example is first, and plain cases
        come before extreme ones. The attribute `why` maps each name to a sentence on the mistake
        that the case exposes.

    Examples
    --------
    >>> from forestry import check, hard_digraphs
    >>> cases = hard_digraphs()
    >>> check(cases["one-arc"], [[0, 0], [1, 1]], digits=9).verdict
    'fails'
    >>> cases.why["one-arc"]
    'Vertex 1 follows vertex 2, which exposes a transposed result or arcs read backwards.'
    """
    digraphs, why = {"paper-example": example()}, {"paper-example": _WHY_THE_EXAMPLE}
    for name, case in tomllib.loads(_TABLE.read_text(encoding="utf-8")).items():
        digraphs[name] = Digraph.from_arcs(_arcs(case["arcs"]), range(1, case["size"] + 1))
        why[name] = case["why"]
    return HardDigraphs(digraphs, why)


def _arcs(lines: list[str]) -> Iterator[tuple[int, int, str]]:
    """Yield the arcs of lines such as "3 → 1 → 2 : 5", each of which is a walk and its weight."""
    for line in lines:
        walk, weight = line.split(" : ")
        for source, target in pairwise(map(int, walk.split(" → "))):
            yield source, target, weight
