"""The vertices in the order that --order asks for.

This is the last step of reading, so the order has no say in how a file is understood.
"""

from collections import Counter

from forestry.errors import InputError, quoted
from forestry.model.arcs import NO_SUMMANDS, Summands
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels, listed
from forestry.readers.text.source import Source


def in_order(
    source: Source, digraph: Digraph, parallel: Summands = NO_SUMMANDS
) -> tuple[Digraph, Summands]:
    """Return the digraph and a chain's parallel steps, with the named vertices first."""
    if not source.options.order:
        return digraph, parallel
    first = _positions(source.options.order, digraph.vertices)
    old = list(dict.fromkeys([*first, *range(len(digraph.vertices))]))
    new = {i: k for k, i in enumerate(old)}
    labels, given = Labels(digraph.vertices.at(old)), digraph.given_matrix()
    rows = [{new[j]: weight for j, weight in (given or digraph.heard)[i].items()} for i in old]
    source.notes.append(f"in the order {listed(labels)}")
    return (
        Digraph.from_rows(labels, rows, with_diagonal=given is not None, caveats=digraph.caveats),
        {(new[i], new[j]): steps for (i, j), steps in parallel.items()},
    )


def _positions(order: tuple[str, ...], vertices: Labels) -> list[int]:
    if unknown := [label for label in order if vertices.find(label) is None]:
        remedy = f"use some of {listed(vertices)}"
        if any("," in str(label) for label in vertices):
            remedy += ', and put a label that has a comma in double quotes, as in "a, b",c'
        raise InputError(f"--order: no vertex is labelled {quoted(unknown[0])}; {remedy}")
    if repeated := [label for label, count in Counter(order).items() if count > 1]:
        raise InputError(f"--order: {quoted(repeated[0])} is there twice; keep one")
    return list(map(vertices.position, order))
