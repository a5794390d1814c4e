"""Points whose distances are those of a connected graph, as nearly as a plane allows.

Classical scaling gives a start, and stress majorization (Gansner, Koren and North) improves it.
Where lines still cross or pass through vertices, the vertices then step aside one by one.
The unit is the distance between neighbours. All chance is seeded, so a graph has one picture.
"""

from collections.abc import Iterator, Sequence
from random import Random

import numpy as np
from numpy.typing import NDArray

from forestry.render.figures.layout.geometry import Points, Reals, cross, gaps

Edge = tuple[int, int]

_ROOM = 0.85  # the distance that a vertex should keep from other vertices
_CLEARANCE = 0.36  # the distance that a vertex should keep from a line
# What each flaw costs, beside the stress.
_CROSSING, _CROWDING, _GRAZING = 1.2, 12, 22
_AXES = ((0, 1), (0, 2), (1, 2), (0, 3))
_SWEEPS, _STEPS = 24, 40


class Graph:
    """Vertices 0…n − 1 and the edges between them, which must connect them."""

    def __init__(self, size: int, edges: Sequence[Edge]) -> None:
        self.size, self.edges = size, edges
        self.ends: NDArray[np.intp] = np.array(edges, dtype=np.intp).reshape(-1, 2).T
        self.distances: Reals = np.where(np.eye(size), 0, np.inf)
        self.distances[*self.ends] = self.distances[*self.ends[::-1]] = 1
        for k in range(size):
            through = self.distances[:, k, None] + self.distances[k]
            self.distances = np.minimum(self.distances, through)
        self.neighbours = [np.flatnonzero(row == 1).tolist() for row in self.distances]
        self.importance = np.where(self.distances, np.maximum(self.distances, 1) ** -2.0, 0)

    @property
    def is_connected(self) -> bool:
        return bool(np.isfinite(self.distances).all())

    @property
    def is_path(self) -> bool:
        return bool(self.distances.max() == self.size - 1)

    @property
    def is_bipartite(self) -> bool:
        return all(self.distances[0, u] != self.distances[0, v] for u, v in self.edges)


def scalings(graph: Graph) -> Iterator[Points]:
    """Yield starting points by classical scaling, for a few pairs of the graph's principal axes."""
    # A little noise parts axes of equal length, between which rounding would otherwise choose.
    noise = _seeded_points(graph.size**2).real.reshape(graph.size, -1) / 100
    centring = np.eye(graph.size) - 1 / graph.size
    lengths, axes = np.linalg.eigh(-centring @ (graph.distances**2 + noise + noise.T) @ centring)
    axes = (axes * np.sign(noise[0] @ axes) * np.sqrt(np.abs(lengths) / 2))[:, ::-1]
    return (axes[:, x] + 1j * axes[:, y] for x, y in _AXES if y < graph.size)


def relaxed(graph: Graph, points: Points) -> Points:
    """Return the points at a nearby minimum of the stress, Σ (|pᵢ − pⱼ| − dᵢⱼ)²/dᵢⱼ²."""
    inverse = np.linalg.pinv(np.diag(graph.importance.sum(axis=1)) - graph.importance, 1e-10)
    for _ in range(300):
        spans = points[:, None] - points
        wanted = graph.distances * spans / np.maximum(np.abs(spans), 1e-9)
        points = inverse @ (graph.importance * wanted).sum(axis=1)
    return points


def untangled(graph: Graph, points: Points) -> Points:
    """Return the points after each vertex has taken its cheapest step, in ever finer sweeps."""
    points = points.copy()
    steps = _seeded_points(_SWEEPS * _STEPS).reshape(_SWEEPS, _STEPS)
    for sweep, reach in enumerate(np.geomspace(2, 0.12, _SWEEPS)):
        for v in range(graph.size):
            spots = points[v] + reach * np.append(0, steps[sweep])
            stress, flaws = _vertex_costs(graph, points, v, spots)
            points[v] = spots[np.argmin((stress + flaws).round(9))]
    return points


def cost(graph: Graph, points: Points) -> tuple[float, float]:
    """Return the stress of the points, and the cost of their crossings and crowding."""
    costs = [_vertex_costs(graph, points, v, points[v, None]) for v in range(graph.size)]
    stress, flaws = np.sum(costs, axis=0).ravel().round(6)
    return stress / 2, flaws / 3


def crossings(graph: Graph, points: Points) -> int:
    a, b = points[graph.ends]
    return int(cross(a[:, None], b[:, None], a, b).sum()) // 2


def _vertex_costs(graph: Graph, points: Points, v: int, spots: Points) -> tuple[Reals, Reals]:
    """Return the share that vertex v would have in the stress and in the flaws, at each spot."""
    others = np.flatnonzero(graph.distances[v])
    apart = np.abs(spots[:, None] - points[others])
    stress = (apart - graph.distances[v, others]) ** 2 @ graph.importance[v, others]
    a, b = points[graph.ends[:, (graph.ends != v).all(axis=0)]]
    near = np.array(graph.neighbours[v])[:, None]
    own = spots[:, None, None], points[near]
    passing = np.maximum(_CLEARANCE - gaps(points[others], *own), 0) * (others != near)
    passed = np.maximum(_CLEARANCE - gaps(spots[:, None], a, b), 0)
    return stress, (
        _CROSSING * cross(*own, a, b).sum(axis=(1, 2))
        + _CROWDING * (np.maximum(_ROOM - apart, 0) ** 2).sum(axis=1)
        + _GRAZING * ((passing**2).sum(axis=(1, 2)) + (passed**2).sum(axis=1))
    )


def _seeded_points(count: int) -> Points:
    """Return random points in the unit disc, the same at every call."""
    draw = Random(0).random
    return np.array([draw() * np.exp(2j * np.pi * draw()) for _ in range(count)])
