"""What makes an arc, and weights that the model can take."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeAlias

from forestry.errors import InputError, quoted
from forestry.exact.denominators import shares
from forestry.exact.signs import evident_sign, positive_point, require_positive_symbols
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ONE, Exact, exact, text
from forestry.model.arrays import RowsLike
from forestry.model.labels import Label, Labels, Vertex, distinct, listed
from forestry.model.matrix import Row

if TYPE_CHECKING:
    import networkx


# Each arc is (source, target, weight) or (source, target).
ArcsLike: TypeAlias = RowsLike
Edge: TypeAlias = tuple[Label, Label, Mapping[str, object]]
# For each entry (i, j) that is the sum of several weights, those weights as they were given.
Summands: TypeAlias = Mapping[tuple[int, int], Sequence[Exact]]
NO_SUMMANDS: Summands = MappingProxyType({})


def checked_arcs(arcs: ArcsLike) -> list[tuple[Label, Label, Exact]]:
    return [checked_arc(arc, number) for number, arc in enumerate(listed_arcs(arcs), 1)]


def rows_of_arcs(
    triples: Sequence[tuple[Label, Label, Exact]], vertices: Iterable[Label]
) -> tuple[Labels, Sequence[Row]]:
    """The vertices in their order, and for each the weights with which it hears the others."""
    declared = distinct(map(plain_label, vertices))
    ends = dict.fromkeys([end for arc in triples for end in arc[:2]])
    for label in declared:
        ends.pop(label, None)
    integers = [label for label in ends if isinstance(label, int)]
    labels = distinct([*declared, *(sorted(integers) if len(integers) == len(ends) else ends)])
    require_common_domain(weight for _, _, weight in triples)
    heard: list[dict[int, Exact]] = [{} for _ in labels]
    position = {label: i for i, label in enumerate(labels)}
    for source, target, weight in triples:
        row, j = heard[position[target]], position[source]
        row[j] = row[j] + weight if j in row else weight
    return labels, heard


def normalized(rows: Sequence[Row]) -> list[Row]:
    """Each row scaled to sum to 1, its loop included. An empty row becomes a loop of weight 1."""
    require_common_domain(weight for row in rows for weight in row.values())
    return [scaled(row) or {i: ONE} for i, row in enumerate(rows)]


def scaled(row: Row) -> Row:
    """The row divided by its sum."""
    return dict(zip(row, shares(row.values()), strict=True))


def listed_arcs(arcs: ArcsLike) -> list[Any]:
    is_a_frame = hasattr(arcs, "columns")
    if is_a_frame or isinstance(arcs, Mapping) or not isinstance(arcs, Iterable):
        remedy = "; give those columns' .itertuples(index=False)" if is_a_frame else ""
        raise InputError(f"the arcs must be a list of (source, target, weight){remedy}")
    return list(arcs)


def networkx_edges(graph: "networkx.Graph[Vertex]") -> list[Edge]:
    if not hasattr(graph, "is_directed"):
        raise InputError(
            f"a {type(graph).__name__} is not a networkx graph; try from_arcs or from_matrix"
        )
    return list(graph.edges(data=True))


def networkx_arcs(graph: "networkx.Graph[Vertex]", weight: str | None) -> ArcsLike:
    """Return the graph's arcs. An undirected edge is two arcs, and a missing weight is 1."""
    edges = networkx_edges(graph)
    if edges and weight not in (None, "weight") and all(weight not in e[2] for e in edges):
        raise InputError(f"no edge has the attribute {weight!r}; name one that they have")
    arcs = [(u, v, 1 if weight is None else data.get(weight, 1)) for u, v, data in edges]
    if not graph.is_directed():
        arcs += [(v, u, w) for u, v, w in arcs if u != v]
    return arcs


def networkx_graph(
    vertices: Labels, arcs: Iterable[tuple[Label, Label, object]]
) -> "networkx.DiGraph[Label]":
    import networkx

    graph: networkx.DiGraph[Label] = networkx.DiGraph()
    graph.add_nodes_from((vertex, {}) for vertex in vertices)  # a bare pair would be unpacked
    graph.add_edges_from((u, v, {"weight": weight}) for u, v, weight in arcs)
    return graph


def checked_arc(arc: Any, number: int) -> tuple[Label, Label, Exact]:
    """Return the arc as (source, target, weight), or refuse it. A missing weight is 1."""
    try:
        if isinstance(arc, str | Mapping | set):
            raise TypeError
        source, target, weight = (*arc, ONE) if len(arc) == 2 else arc
        hash((source, target))
    except (TypeError, ValueError):
        raise InputError(
            f"arc {number}: {quoted(repr(arc))} is not an arc; "
            "give (source, target, weight), with hashable labels"
        ) from None
    try:
        return plain_label(source), plain_label(target), arc_weight(exact(weight), source, target)
    except InputError as error:
        raise InputError(f"arc {number}: {error}") from None


def plain_label(label: Label) -> Label:
    """An integer of numpy's or sympy's as an `int`, so that it sorts and prints as one."""
    return int(label) if not isinstance(label, int) and isinstance(label, Integral) else label


def arc_weight(weight: Exact, source: Label, target: Label) -> Exact:
    """Return the weight if it is zero or can be positive, and otherwise refuse it."""
    require_positive_symbols(weight)
    sign = evident_sign(weight)
    if sign == -1 or (sign is None and positive_point([weight]) is None):
        fault = "is negative" if sign else "is positive for no values that we can find"
        proviso = ", and symbols stand for positive numbers" if isinstance(weight, Symbolic) else ""
        if source == target:
            proviso += "; if it is on a generator's diagonal, leave it out"
        raise InputError(
            f"weight {text(weight)} of {source} → {target} {fault}; "
            f"the model needs weights ≥ 0{proviso}"
        )
    return weight


def require_common_domain(weights: Iterable[Exact]) -> None:
    """Refuse weights that no values of the symbols make positive all at once.

    This must see parallel arcs before they are added, since 1 − p and p − 2 add up to −1.
    """
    symbolic = (weight for weight in weights if isinstance(weight, Symbolic))
    doubtful = list(dict.fromkeys(weight for weight in symbolic if evident_sign(weight) != 1))
    if positive_point(doubtful) is None:
        raise InputError(
            f"we find no positive values of the symbols that make {listed(map(text, doubtful))} "
            "positive at once; correct the weights, or give the symbols numbers with --set"
        )
