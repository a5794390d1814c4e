"""The weights of a chain, from the objects that a program has."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from numbers import Rational
from typing import TYPE_CHECKING

from forestry.errors import InputError
from forestry.exact.rounding import Rounding
from forestry.exact.values import Exact
from forestry.model.arcs import (
    ArcsLike,
    Edge,
    Summands,
    checked_arcs,
    listed_arcs,
    networkx_arcs,
    networkx_edges,
    rows_of_arcs,
)
from forestry.model.arrays import MatrixLike, rounding_of, square_matrix
from forestry.model.labels import Label, Labels, Vertex, listed
from forestry.model.matrix import transposed
from forestry.model.transitions import Given, called_by
from forestry.model.which_matrix import square_weights

if TYPE_CHECKING:
    import networkx


def given_matrix(matrix: MatrixLike, labels: Iterable[Label] | None) -> Given:
    square = square_matrix(matrix, labels)
    rounding = rounding_of(matrix, square)
    kind, weights, remarks = square_weights(square, rounding)
    turning = "give the transpose"
    return Given(square.row_labels, weights, turning, kind, None, rounding, caveats=remarks)


def given_transitions(transitions: ArcsLike, vertices: Iterable[Label]) -> Given:
    arcs = listed_arcs(transitions)  # they are read twice
    checked = checked_arcs(arcs)
    states, heard = rows_of_arcs(checked, vertices)
    rows = transposed([{j: w for j, w in row.items() if w} for row in heard])
    inexact = any(_is_decimal(weight) for *_, weight in arcs)
    weights = (weight for row in rows for weight in row.values())
    rounding = Rounding.of_values(weights) if inexact else None
    has_loops = any(source == target for source, target, *_ in arcs)
    summands = _summands(states, checked)
    return Given(
        states, rows, "turn each round", None, "probabilities", rounding, has_loops, summands
    )


def _summands(states: Labels, arcs: Sequence[tuple[Label, Label, Exact]]) -> Summands:
    """The weights of each transition that is listed more than once."""
    weights = defaultdict(list)
    for source, target, weight in arcs:
        if weight:
            weights[states.position(source), states.position(target)].append(weight)
    return {pair: steps for pair, steps in weights.items() if len(steps) > 1}


def given_graph(graph: "networkx.Graph[Vertex]", weight: str | None) -> Given:
    if weight is not None:
        weight = _attribute(networkx_edges(graph), weight)
    given = given_transitions(networkx_arcs(graph, weight), graph.nodes)
    return given._replace(called=called_by(weight) or called_by(str(graph.graph.get("weights"))))


def _attribute(edges: Sequence[Edge], asked: str) -> str:
    """Return the attribute that holds the weights, which may be a rate or a probability."""
    names = [str(name) for name in dict.fromkeys(name for *_, data in edges for name in data)]
    found = [asked] if asked != "weight" or asked in names else list(filter(called_by, names))
    if found[1:]:
        raise InputError(f"the weights could be {listed(found)}; name one with `weight`")
    for name, (u, v, data) in product(found, edges):
        if name not in data:
            raise InputError(f"the edge {u} → {v} has no {name!r}; give it one, or name another")
    return found[0] if found else asked


def _is_decimal(weight: object) -> bool:
    return not isinstance(weight, Rational) and bool(re.search(r"\.|\de-", str(weight)))
