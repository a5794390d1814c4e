"""Crossings, overlaps and sizes of type, measured here without the layout's own counts."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice, pairwise
from random import Random

import networkx
import numpy as np
import pytest

import forestry
from forestry import Digraph
from forestry.model.digraph_operations import levels
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.drawing.forests import forest_panels, thumbnails
from forestry.render.figures.drawing.lettering import lay_out
from forestry.render.figures.layout.boxes import Box
from forestry.render.figures.layout.geometry import distances
from forestry.render.figures.scene import INK, SHADE, Path, Text
from tests.samples import arcs, awkward, both_ways, complete, seeded, weighted

A4 = 482, 582  # in points: what a report gives a figure


def shuffled(graph, seed=1, ways=both_ways):
    graph = networkx.convert_node_labels_to_integers(graph)
    return Digraph.from_arcs(ways(graph.edges), Random(seed).sample(list(graph), len(graph)))


def scheme(graph):
    """With a formula on each arc, as a kinetic scheme has."""
    pairs = enumerate(networkx.convert_node_labels_to_integers(graph).edges)
    rates = (((u, v, f"k_on{k}*x"), (v, u, f"k_off{k}")) for k, (u, v) in pairs)
    return Digraph.from_arcs(arc for pair in rates for arc in pair)


def at_random(pairs):
    return [
        arc
        for k, (u, v) in enumerate(pairs)
        for arc in Random(k).sample([(u, v), (v, u)], 1 + k % 2)
    ]


SHAPES = {
    "path": networkx.path_graph(6),
    "long path": networkx.path_graph(40),
    "binary tree": networkx.balanced_tree(2, 4),
    "ternary tree": networkx.balanced_tree(3, 3),
    "random tree": networkx.random_labeled_tree(25, seed=1),
    "star": networkx.star_graph(20),
    "large star": networkx.star_graph(59),
    "ladder": networkx.ladder_graph(4),
    "long ladder": networkx.ladder_graph(12),
    "square": networkx.grid_2d_graph(3, 3),
    "grid": networkx.grid_2d_graph(5, 7),
    "ring": networkx.cycle_graph(20),
}
PLANE = {
    **{name: shuffled(graph) for name, graph in SHAPES.items()},
    **{f"{name}, one way": shuffled(graph, 2, list) for name, graph in SHAPES.items()},
    **{
        f"{name}, at random": shuffled(SHAPES[name], 3, at_random)
        for name in ("random tree", "grid")
    },
    "weighted grid": weighted(both_ways(networkx.grid_2d_graph(3, 4).edges)),
    "paper": forestry.example(),
    "Florence": Digraph.from_networkx(networkx.florentine_families_graph()),
    "triangle of rates": scheme(networkx.cycle_graph(3)),
    "ladder of rates": scheme(networkx.ladder_graph(3)),
    "cube of rates": scheme(networkx.hypercube_graph(3)),
}
KARATE = Digraph.from_networkx(networkx.karate_club_graph())
OTHERS = [
    *(forestry.example(), arcs("1>1"), Digraph.from_arcs([], range(9)), complete(4), complete(8)),
    Digraph.from_arcs((v, v + 1) for v in range(25)),
    Digraph.from_arcs((u, v) for u, v in combinations(range(7), 2)),
    Digraph.from_arcs([("A committee with a very long name indeed", "x" * 60, "1234/56789")]),
    *(awkward(), arcs("1>2:lambda/(1+p) 2>1:1-p 2>3:a"), *seeded(20, 8), *seeded(4, 20)),
]


def with_loops(g, weight):
    """As a chain is drawn: each arc turned, and a loop at every vertex."""
    arrows = {(v, u): w for u, v, w in g.triples()}
    arrows |= {(v, v): weight for v in range(len(g.vertices))}
    return replace(diagram_of(g), arrows=dict(sorted(arrows.items())), turned=True)


def is_path(g):
    graph = networkx.Graph(arc[:2] for arc in g.arcs)
    return networkx.is_isomorphic(graph, networkx.path_graph(len(g.vertices)))


def overlap(a, b):
    both = Box(a.at, a.width + b.width, a.height + b.height, a.radius + b.radius)
    return distances([both], np.array([b.at])).item() < 0


def crossings(layout):
    def sides(path, other):
        return np.sign(((other - path[:-1, None]) / np.diff(path)[:, None]).imag.round(9))

    def meet(p, q):
        return (np.abs(np.diff(sides(p, q)) * np.diff(sides(q, p)).T) == 4).any()

    steps = np.linspace(0, 1, 17) ** 1.1  # so that no crossing falls just on one
    routes = (layout.routes[line] for line in layout.lines)
    paths = [route.at(route.start + steps * (route.end - route.start)) for route in routes]
    return sum(meet(p, q) for p, q in combinations(paths, 2))


def type_on_a_page(scene):
    least = min(shape.size for shape in scene.shapes if isinstance(shape, Text))
    return least * min(A4[0] / scene.width, A4[1] / scene.height)


def centres(g):
    return np.array([vertex.at for vertex in lay_out(diagram_of(g)).vertices])


def assert_nothing_sits_on_anything(diagram, layout):
    boxes = layout.vertices
    assert set(layout.routes) == set(diagram.arrows)
    assert set(layout.weights) == set(diagram.arrows if diagram.is_weighted else ())
    weights = [layout.weights[line] for line in layout.lines if layout.weights]
    assert not any(overlap(a, b) for a, b in combinations(boxes + weights, 2))
    for (u, v), route in layout.routes.items():
        assert distances(boxes, route.samples()).min() > 0
        if u != v and (v, u) in layout.routes and not diagram.is_mutual((u, v)):
            assert abs(route.at(0.5) - layout.routes[v, u].at(0.5)) > 4


@pytest.mark.parametrize("name", PLANE)
def test_no_line_crosses_and_the_type_can_be_read(name):
    diagram = diagram_of(PLANE[name])
    layout = lay_out(diagram)
    assert crossings(layout) == 0
    assert_nothing_sits_on_anything(diagram, layout)
    assert type_on_a_page(digraph_scene(diagram)) >= 8


def test_the_karate_club_can_be_read_on_a_page():
    diagram = diagram_of(KARATE)
    layout = lay_out(diagram)
    assert 0 < crossings(layout) < 70
    assert_nothing_sits_on_anything(diagram, layout)
    assert type_on_a_page(digraph_scene(diagram)) >= 8


@pytest.mark.parametrize("g", OTHERS)
def test_nothing_sits_on_anything(g):
    diagram = diagram_of(g)
    layout = lay_out(diagram)
    assert_nothing_sits_on_anything(diagram, layout)


@pytest.mark.parametrize("g", [g for g in OTHERS if len(g.vertices) <= 12 and not is_path(g)])
def test_influence_flows_down(g):
    depths = centres(g).imag
    for K in g.condensation.basic:
        assert all(
            depths[k] < depths[v] for k in K for v in levels(K[0], g.reversed().heard).keys() - K
        )


@pytest.mark.parametrize("g", [arcs("1>2 2>3 3>4 4>5 5>6"), arcs("5>6 4>5 3>4 2>3 1>2", [6])])
def test_a_path_of_arcs_is_a_line_from_left_to_right(g):
    at = dict(zip(g.vertices, centres(g), strict=True))
    steps = np.array([at[v] - at[u] for u, v, _ in g.arcs])
    assert np.allclose(steps, abs(steps[0]))


def test_a_tangled_digraph_gives_up_the_flow_for_fewer_crossings():
    g = Digraph.from_networkx(networkx.gnm_random_graph(30, 45, seed=2, directed=True))
    assert crossings(lay_out(diagram_of(g))) < 20  # in rows it has 60


@pytest.mark.parametrize(("size", "count"), [(4, 1), (5, 5)])
def test_the_layout_counts_a_crossing_at_the_middle_of_two_lines(size, count):
    layout = lay_out(diagram_of(shuffled(networkx.complete_graph(size))))
    assert layout.crossings == crossings(layout) == count


@pytest.mark.parametrize("name", ["triangle of rates", "ladder of rates", "cube of rates"])
def test_no_rate_stands_between_its_line_and_the_opposite(name):
    layout = lay_out(diagram_of(PLANE[name]))
    for line, route in layout.routes.items():
        spot, samples = layout.weights[line].at, route.samples()
        step = spot - samples[np.abs(samples - spot).argmin()]
        assert (step / route.bulge).real > 0 or abs(step) < 3


@pytest.mark.parametrize(("name", "abreast"), [("paper", 3), ("square", 3), ("Florence", 1)])
def test_forests_can_be_read_side_by_side(name, abreast):
    forests = list(islice(forestry.maximum_out_forests(PLANE[name]), 4))
    for panel in forest_panels(diagram_of(PLANE[name]), forests):
        assert type_on_a_page(replace(panel, width=abreast * (panel.width + 4))) >= 8


@pytest.mark.parametrize(
    "graph", [networkx.grid_2d_graph(3, 3), networkx.wheel_graph(7), networkx.path_graph(8)]
)
def test_a_lazy_walk_has_no_crossing_and_can_be_read(graph):
    graph = networkx.convert_node_labels_to_integers(graph)
    g = Digraph.from_arcs((v, u, Fraction(1, 2 * len(graph[u]))) for u in graph for v in graph[u])
    diagram = with_loops(g, Fraction(1, 2))
    layout = lay_out(diagram)
    assert crossings(layout) == 0
    assert_nothing_sits_on_anything(diagram, layout)
    assert type_on_a_page(digraph_scene(diagram)) >= 8


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("rows", "columns"), [(1, 6), (2, 5), (3, 3), (4, 6)])
def test_a_grid_has_rows_and_columns(rows, columns, seed):
    at = centres(shuffled(networkx.grid_2d_graph(rows, columns), seed)).round(3)
    assert (len(set(at.imag)), len(set(at.real))) == (rows, columns)


@pytest.mark.parametrize("graph", [networkx.cycle_graph(9), networkx.complete_graph(6)])
def test_rings_and_complete_digraphs_are_round(graph):
    at = centres(shuffled(graph))
    radii = np.abs(at - at.mean())
    assert radii.max() < 1.1 * radii.min()


def test_a_tree_hangs_from_its_centre():
    depths = centres(Digraph.from_networkx(networkx.balanced_tree(2, 3))).imag
    rows = [set(depths[2**k - 1 : 2 ** (k + 1) - 1]) for k in range(4)]
    assert all(len(lower) == 1 and max(upper) < min(lower) for upper, lower in pairwise(rows))


def test_shade_lies_under_the_basic_vertices_alone():
    g = PLANE["grid, at random"]
    shade = [s for s in digraph_scene(diagram_of(g)).shapes if SHADE in vars(s).values()]
    assert any(isinstance(shape, Path) for shape in shade)  # no rectangle would do
    names = {s.text: s.at for s in digraph_scene(diagram_of(g)).shapes if isinstance(s, Text)}
    at = np.array([names[str(label)] for label in g.vertices])
    under = (distances([s for s in shade if isinstance(s, Box)], at) < 0).any(axis=0)
    assert set(np.flatnonzero(under)) == {k for K in g.condensation.basic for k in K}


def test_a_tangled_digraph_has_one_picture():
    first, second = (diagram_of(shuffled(networkx.petersen_graph())) for _ in range(2))
    assert digraph_scene(first) == digraph_scene(second)


@pytest.mark.parametrize("g", [*seeded(10, 6), complete(5), PLANE["square"], PLANE["Florence"]])
def test_a_loop_finds_room_at_every_vertex(g):
    diagram = with_loops(g, Fraction(1, 4))
    layout = lay_out(diagram)
    assert_nothing_sits_on_anything(diagram, layout)
    for v in range(len(g.vertices)):
        others = [layout.routes[line].samples() for line in layout.lines if line != (v, v)]
        own = layout.routes[v, v].samples()
        assert np.abs(own[:, None] - np.concatenate(others)).min() > 1
        assert distances([layout.weights[v, v]], own).min() < 6


@pytest.mark.parametrize(
    ("g", "has_labels"),
    [
        (forestry.example(), True),
        (KARATE, False),
        (PLANE["large star"], False),
        (Digraph.from_arcs([("a", "x" * 60)]), False),
        (Digraph.from_arcs([], ["x" * 60]), False),
    ],
)
def test_a_thumbnail_points_each_arrow_at_its_vertex_and_fits_three_abreast(g, has_labels):
    diagram, forest = diagram_of(g), next(iter(forestry.maximum_out_forests(g)))
    [panel] = thumbnails(diagram, [forest])
    boxes = [shape for shape in panel.shapes if isinstance(shape, Box)]
    tips = [shape.placed[0] for shape in panel.shapes if isinstance(shape, Path) and shape.fill]
    pointed_at = distances(boxes, np.array(tips)).argmin(axis=0)
    assert list(pointed_at) == [v for _, v in diagram.arrows_of(forest)]
    dark = {label for label, box in zip(g.vertices, boxes, strict=True) if box.fill == INK}
    assert dark == set(forest.roots)
    written = {shape.at for shape in panel.shapes if isinstance(shape, Text)}
    assert all((box.at in written) == has_labels for box in boxes)
    assert type_on_a_page(replace(panel, width=3 * (panel.width + 4))) >= 8
