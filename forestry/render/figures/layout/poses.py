"""Shapes for a connected graph. A pose is a shape, turned or mirrored in one way.

A ring or a nearly complete graph is a polygon, a path is a line, and a tree hangs from its root.
Any other graph, and a tree that is too wide, is placed by its distances. A grid then snaps square.
"""

from collections.abc import Iterator
from itertools import combinations, permutations
from math import ceil, comb, pi, sin, sqrt
from operator import itemgetter
from typing import NamedTuple, cast

import numpy as np

from forestry.render.figures.layout.distances import (
    Graph,
    cost,
    crossings,
    relaxed,
    scalings,
    untangled,
)
from forestry.render.figures.layout.geometry import Points, bounds

_NEARLY_COMPLETE = 0.8
_LARGEST_TRIED_IN_EVERY_ORDER = 7
_BETWEEN_LEAVES = 0.5
_UNTANGLED = 3  # how many of the best starts are untangled


class Page(NamedTuple):
    """The room for a figure, in units of the distance between neighbours."""

    width: float
    height: float
    abreast: float  # how many vertices the page holds side by side, if no line joins them


def poses(graph: Graph, page: Page, root: int | None = None) -> list[Points]:
    """Return the poses of the shape that suits the graph, the most usual pose first."""
    degrees = {len(neighbours) for neighbours in graph.neighbours}
    if graph.size == 1:
        return [np.zeros(1, dtype=complex)]
    if degrees == {2} or len(graph.edges) > _NEARLY_COMPLETE * comb(graph.size, 2):
        corners, seats = _polygon(graph), np.argsort(_circular_order(graph))
        return [corners[(seats - k) % graph.size] for k in range(graph.size)]
    if len(graph.edges) >= graph.size:
        return _turned(_by_distances(graph, page), page)
    if graph.is_path:
        return _turned(_line(graph, page), page)
    centre = int(graph.distances.max(axis=1).argmin())
    tried = []
    for ways, overflow in _as_a_tree(graph, page, centre if root is None else root):
        if not crossings(graph, ways[0]):
            tried.append((overflow, ways))
            if overflow == 1:
                break
    return min(tried, key=itemgetter(0))[1]


def _as_a_tree(graph: Graph, page: Page, root: int) -> Iterator[tuple[list[Points], float]]:
    """Yield the poses and the overflow of a tree: hanging, in circles, and by its distances."""
    tree = _hanging(graph, root)
    squeezed = page._replace(width=max(page.width, page.abreast - 1))
    yield [tree, -tree.conj(), tree.conj(), -tree], _overflow(tree, squeezed)
    fan = graph.distances[root] * np.exp(2j * pi * tree.real / (bounds(tree).width + 1))
    ways = _turned(fan * max(1, _BETWEEN_LEAVES / _least_distance(graph, fan)), page)
    if graph.distances[root].max() <= 3:  # further out, lines would cut across the inner circles
        yield ways, _overflow(ways[0], page)
    ways = _turned(_by_distances(graph, page, fan), page)
    yield ways, _overflow(ways[0], page)


def _least_distance(graph: Graph, points: Points) -> float:
    """Return the least distance between two vertices, but never quite 0."""
    return max(1e-3, float(np.abs(points[:, None] - points)[graph.distances > 0].min()))


def _overflow(points: Points, page: Page) -> float:
    box = bounds(points)
    return round(max(1, box.width / page.width, box.height / page.height), 3)


def _turned(points: Points, page: Page) -> list[Points]:
    """Return the turns and mirror images that fit best: first wide ones that start top left."""
    ways = [side * 1j**k for side in (points, points.conj()) for k in range(4)]
    least = min(_overflow(way, page) for way in ways)

    def oddness(way: Points) -> tuple[bool, float]:
        box = bounds(way)
        lateness = 0.6 ** np.arange(len(way)) @ ((way - way.mean()) * (1 - 2j)).real
        return box.height > box.width + 1e-6, round(lateness, 6)

    return sorted((way for way in ways if _overflow(way, page) == least), key=oddness)


def _polygon(graph: Graph) -> Points:
    """Return a regular polygon's corners, clockwise from the left end of its top side."""
    size = graph.size
    radius = (0.85 if len(graph.edges) > size else 0.5) / sin(pi / size)
    start = -pi / 2 - pi / size
    return np.asarray(radius * np.exp(1j * (start + 2 * pi * np.arange(size) / size)))


def _circular_order(graph: Graph) -> list[int]:
    """Return the vertices in an order with few crossings: the best, or a walk if they are many."""
    if graph.size > _LARGEST_TRIED_IN_EVERY_ORDER:
        import networkx

        return list(networkx.dfs_preorder_nodes(networkx.Graph(graph.edges), 0))

    def tangle(order: list[int]) -> tuple[int, int]:
        chords = [sorted((order.index(u), order.index(v))) for u, v in graph.edges]
        crossed = sum(a < c < b < d or c < a < d < b for (a, b), (c, d) in combinations(chords, 2))
        return crossed, sum(min(b - a, len(order) - b + a) for a, b in chords)

    return min(([0, *others] for others in permutations(range(1, graph.size))), key=tangle)


def _line(graph: Graph, page: Page) -> Points:
    """Return the points of a path on a line, which folds to and fro if the page is too narrow."""
    steps = graph.distances[graph.distances.max(axis=1).argmax()]
    most = max(int(page.width) + 1, ceil(sqrt(graph.size * page.width / page.height)))
    length = ceil(graph.size / ceil(graph.size / most))
    row, column = np.divmod(steps, length)
    return np.asarray(np.where(row % 2, length - 1 - column, column) + 1j * row)


def _hanging(graph: Graph, root: int) -> Points:
    """Return a tree's points, with subtrees packed closely under the middle of their parent."""
    depth = graph.distances[root]

    def subtree(v: int) -> dict[int, float]:
        below: dict[int, float] = {}
        children = [child for child in graph.neighbours[v] if depth[child] > depth[v]]
        for branch in map(subtree, children):
            level = (below[a] - branch[b] for a in below for b in branch if depth[a] == depth[b])
            shift = max(level, default=-1) + 1
            below |= {vertex: x + shift for vertex, x in branch.items()}
        middle = (below[children[0]] + below[children[-1]]) / 2 if children else 0
        return {v: 0} | {vertex: x - middle for vertex, x in below.items()}

    across = np.array([x for _, x in sorted(subtree(root).items())])
    # Lines that are too flat would graze the vertices beside their ends.
    drops = np.ones(int(depth.max()) + 1)
    lower = depth[graph.ends].max(axis=0).astype(int)
    np.maximum.at(drops, lower, np.abs(np.subtract(*across[graph.ends])) / 2.5)
    return np.asarray(across + 1j * drops.cumsum()[depth.astype(int)])


def _by_distances(graph: Graph, page: Page, *more_starts: Points) -> Points:
    starts = [_levelled(graph, relaxed(graph, start)) for start in (*scalings(graph), *more_starts)]
    starts.sort(key=lambda points: sum(cost(graph, points)))
    for points in starts:
        if (grid := _snapped_to_grid(graph, points)) is not None:
            return grid
    if not cost(graph, starts[0])[1]:
        return starts[0]
    options = [*starts, *(untangled(graph, points) for points in starts[:_UNTANGLED])]
    best = min(options, key=lambda p: (crossings(graph, p) > 0, sum(cost(graph, p))))
    if crossings(graph, best) and (flat := _tutte_drawing(graph, page)) is not None:
        return flat
    return _levelled(graph, best)


def _tutte_drawing(graph: Graph, page: Page) -> Points | None:
    """Return Tutte's drawing, or None if the graph is not planar or the drawing is too crowded.

    The largest face is a polygon, and each other vertex is the mean of its neighbours.
    """
    import networkx

    is_planar, embedding = networkx.check_planarity(networkx.Graph(graph.edges))
    if not is_planar:
        return None
    face = cast("networkx.PlanarEmbedding[int]", embedding).traverse_face
    rim = max((face(*edge) for edge in sorted(embedding.edges)), key=len)
    joined = graph.distances == 1
    system, corners = np.diag(joined.sum(axis=1)) - joined, np.zeros(graph.size, dtype=complex)
    system[rim], corners[rim] = np.eye(graph.size)[rim], 1j ** (4 * np.arange(len(rim)) / len(rim))
    points = np.linalg.solve(system, corners)
    points /= _least_distance(graph, points) * np.exp(
        1j * np.angle(points[rim[1]] - points[rim[0]])
    )
    return points if _overflow(points, page) == 1 and not cost(graph, points)[1] else None


def _levelled(graph: Graph, points: Points) -> Points:
    """Turn the points so that most edges follow the axes, or else so that the shape lies flat."""
    spans = np.subtract(*points[graph.ends])
    agreement = np.exp(4j * np.angle(spans)).mean()
    length = ((points - points.mean()) ** 2).sum()
    turn = np.angle(agreement) / 4 if abs(agreement) > 0.4 else np.angle(length) / 2
    return np.asarray(points * np.exp(-1j * turn))


def _snapped_to_grid(graph: Graph, points: Points) -> Points | None:
    """Return the points on a grid with edges of length 1, or None if the edges do not fit one."""
    grid = np.zeros(graph.size, dtype=complex)
    for v in np.argsort(graph.distances[0], kind="stable")[1:]:
        u = min(graph.neighbours[v], key=lambda u: graph.distances[0, u])
        grid[v] = grid[u] + 1j ** round(np.angle(points[v] - points[u]) / (pi / 2))
    fits = np.allclose(np.abs(np.subtract(*grid[graph.ends])), 1)
    return grid if fits and len(set(grid.round())) == graph.size else None
