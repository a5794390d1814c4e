"""Where the vertices go, so that the arrows flow down the page.

Each strong component is a block of its own shape, and the blocks stand in rows. If lines then
cross, the shape of the whole may do better. A path is a line, wherever its arrows point.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import accumulate
from math import ceil, sqrt
from operator import itemgetter
from statistics import fmean

import numpy as np

from forestry.core.bicomponents import Component, Condensation, condense
from forestry.render.figures.layout.boxes import Point
from forestry.render.figures.layout.distances import Graph
from forestry.render.figures.layout.geometry import Arrow, Points, bounds
from forestry.render.figures.layout.poses import Page, poses

Block = dict[int, Point]
Tails = Sequence[Sequence[int]]  # for each vertex, those from which an arrow comes to it

_BETWEEN_BLOCKS = 1.05


def placements(size: int, arrows: Collection[Arrow], page: Page) -> Iterator[Points]:
    """Yield ways to give each vertex a point, the usual way first. Neighbours are about 1 apart."""
    arrows = [(u, v) for u, v in arrows if u != v]
    tails = _tails(size, arrows)
    sources, others = condensation = condense(tails)
    whole = _graph(arrows, range(size))
    if others and whole.is_path:
        ends = [v for v in sources[0] if len(whole.neighbours[v]) == 1]
        yield max(_wide_poses(poses(whole, page)), key=lambda way: _starts_at(way, ends))
    blocks = {component: _block(arrows, component, page) for component in sources + others}
    yield (first := _in_rows(tails, condensation, blocks))
    # The top row has nothing above it to go by, but now there is something below.
    below = {K: _mean([first[v].real for u, v in arrows if u in K and v not in K]) for K in sources}
    if (order := tuple(sorted(sources, key=below.__getitem__))) != sources:
        yield _in_rows(tails, Condensation(order, others), blocks)
    if others and whole.is_connected:
        yield from _as_a_whole(whole, arrows, sources, page)


def by_distances_alone(size: int, arrows: Collection[Arrow], page: Page) -> Points | None:
    """Return points that give each connected part its own shape, with no regard to the flow.

    Return None if one strong component is nearly the whole digraph, since nothing is then gained.
    """
    arrows = [(u, v) for u, v in arrows if u != v]
    sources, others = condense(_tails(size, arrows))
    if not others or max(map(len, sources + others)) > 0.9 * size:
        return None
    parts = condense(_tails(size, arrows + [(v, u) for u, v in arrows]))
    blocks = {part: _block(arrows, part, page) for part in parts.basic}
    return _in_rows(_tails(size, ()), parts, blocks)


def _tails(size: int, arrows: Collection[Arrow]) -> Tails:
    return [[u for u, head in arrows if head == v] for v in range(size)]


def _in_rows(tails: Tails, condensation: Condensation, shapes: Mapping[Component, Block]) -> Points:
    placed: Block = {}
    for row, chained in _rows(tails, condensation):
        blocks = [shapes[component] for component in row]
        if chained:
            orders = [blocks, blocks[::-1]]
        else:
            orders = [sorted(blocks, key=lambda block: _mean(_pulls(tails, block, placed)))]
        top = max((point.imag + 1 for point in placed.values()), default=0)
        rows = (_placed_row(tails, order, placed, top, spread=not chained) for order in orders)
        placed |= min(rows, key=itemgetter(0))[1]
    return np.array([placed[vertex] for vertex in range(len(tails))])


def _as_a_whole(
    whole: Graph, arrows: Collection[Arrow], sources: Sequence[Component], page: Page
) -> list[Points]:
    """Return at most one pose of the whole graph, with each source above all that it reaches.

    If there is no such pose, a graph with no odd cycle, such as a tree or a grid, gets its usual
    pose all the same.
    """
    import networkx

    digraph = networkx.DiGraph(list(arrows))
    tops, bottoms = [K[0] for K in sources], [v for v in digraph if not digraph.out_degree(v)]
    upright = poses(whole, page, next((vs[0] for vs in (tops, bottoms) if len(vs) == 1), None))
    slanting = [upright[0] * 1j ** (k + 0.5) for k in range(4)]
    reached = {K: networkx.descendants(digraph, K[0]) - {*K} for K in sources}
    upper, lower = np.transpose([(k, v) for K in sources for k in K for v in reached[K]])
    flowing = [way for way in upright + slanting if (way[lower] - way[upper]).imag.min() > 0.3]
    return flowing[:1] or (upright[:1] if whole.is_bipartite else [])


def _graph(arrows: Collection[Arrow], vertices: Sequence[int]) -> Graph:
    number = {vertex: k for k, vertex in enumerate(vertices)}
    inside = [(number[u], number[v]) for u, v in arrows if u in number and v in number]
    return Graph(len(vertices), sorted({(min(edge), max(edge)) for edge in inside}))


def _block(arrows: Collection[Arrow], component: Component, page: Page) -> Block:
    """Return a component's points round the origin, with the tails of leaving arrows lowest."""
    leaving = [(u, v) for u, v in arrows if (u in component) != (v in component)]
    pull = np.array([sum((u == k) - (v == k) for u, v in leaving) for k in component])
    ways = _wide_poses(poses(_graph(arrows, component), page))
    best = max(ways, key=lambda way: round(pull @ (way - way.mean()).imag, 6))
    return dict(zip(component, (best - bounds(best).at).tolist(), strict=True))


def _wide_poses(ways: Sequence[Points]) -> list[Points]:
    """Return the poses that are as wide as the first. On its end, a shape blocks its own arrows."""
    return [way for way in ways if bounds(way).width > bounds(ways[0]).width - 1e-6]


def _starts_at(points: Points, vertices: list[int]) -> bool:
    """Return whether one of the vertices is at the top left, where a reader begins."""
    return bool(np.isclose(points[vertices], bounds(points).corners[0]).any())


def _rows(tails: Tails, condensation: Condensation) -> list[tuple[list[Component], bool]]:
    """Return the rows of components, and whether each is a run of lone layers, laid sideways."""
    basic, nonbasic = condensation
    depth = dict.fromkeys(range(len(tails)), 0)
    layers = [list(basic)]
    for component in nonbasic:
        own = 1 + max(depth[j] for i in component for j in tails[i])
        depth.update(dict.fromkeys(component, own))
        if own == len(layers):
            layers.append([])
        layers[own].append(component)
    longest = max(4, ceil(sqrt(2 * len(basic + nonbasic))))
    rows: list[tuple[list[Component], bool]] = []
    for number, layer in enumerate(layers):
        # A row for each lone component would make a long path into a pole.
        chained = number > 0 and len(layer) == 1
        if chained and rows[-1][1] and len(rows[-1][0]) < longest - 1:
            rows[-1][0].extend(layer)
        else:
            length = ceil(len(layer) / ceil(len(layer) / (longest + 2)))
            rows += [(layer[k : k + length], chained) for k in range(0, len(layer), length)]
    return rows


def _placed_row(
    tails: Tails, blocks: Sequence[Block], above: Block, top: float, *, spread: bool
) -> tuple[tuple[float, float], Block]:
    """Place blocks side by side under their tails. Return how badly they fit, and their points."""
    height = max(abs(point.imag) for block in blocks for point in block.values())
    widths = [2 * max(point.real for point in block.values()) + _BETWEEN_BLOCKS for block in blocks]
    length = sum(widths)
    packed = [
        {v: point + complex(end - (width + length) / 2, top + height) for v, point in block.items()}
        for block, width, end in zip(blocks, widths, accumulate(widths), strict=True)
    ]
    pulls = [_pulls(tails, block, above) for block in packed]
    together = _mean([pull for own in pulls for pull in own])
    shifts = _shifts(pulls) if spread else [together] * len(blocks)
    row = {v: at + by for block, by in zip(packed, shifts, strict=True) for v, at in block.items()}
    spans = _pulls(tails, row, above | row)
    return (round(sum(span**2 for span in spans), 6), abs(together)), row


def _shifts(pulls: Sequence[list[float]]) -> list[float]:
    """Return a shift for each block, as near its pulls as may be without meeting the next block."""
    pools: list[tuple[list[float], int]] = []
    for own in pulls:
        count = 1
        while pools and (not own or not pools[-1][0] or _mean(pools[-1][0]) > _mean(own)):
            before, more = pools.pop()
            own, count = before + own, count + more
        pools.append((own, count))
    return [_mean(own) for own, count in pools for _ in range(count)]


def _pulls(tails: Tails, block: Block, above: Block) -> list[float]:
    """Return, for each arrow from above, how far its tail is to the right of its head."""
    return [(above[j] - block[i]).real for i in block for j in tails[i] if j in above]


def _mean(values: Sequence[float]) -> float:
    return round(fmean(values), 6) if values else 0
