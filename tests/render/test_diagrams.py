"""Diagrams of Markov chains, and diagrams as DOT."""

import json
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest

import forestry
from forestry import Chain, Digraph, draw
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.drawing.forests import forest_panels
from forestry.render.figures.drawing.lettering import lay_out
from forestry.render.figures.formats.dot import dot
from tests.samples import arcs, awkward, reading, refusal, seeded

FORECAST = [[0.9, 0.1], [0.5, 0.5]], ["sun", "rain"]
WEATHER = Digraph.from_matrix(*FORECAST)
RUIN = Digraph.from_matrix(
    [[1, 0, 0, 0], ["1-p", 0, "p", 0], [0, "1-p", 0, "p"], [0, 0, 0, 1]], range(4)
)
DIGRAPHS = [
    *(forestry.example(), awkward(), arcs("1>1"), arcs("a>b b>a b>c", ["z"]), *seeded(5, 6)),
    arcs("1>2:alpha*k_on*x**2/(1-p) 2>1:k1 2>3:k_1 3>1:1e-30 3>4:1e30"),
    arcs("1>2:0.9 2>1:0.1 2>3:0.3"),
    Digraph.from_arcs([('say "hi"', "end\\"), ("end\\", r"\N &amp;"), ("node", "a -> b; }")]),
]


def chain(g):
    return diagram_of(Chain.of_digraph(g, "discrete"))


def words_in(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).findall(".//{*}text")]


def test_a_chain_is_drawn_in_its_own_words(tmp_path):
    assert digraph_scene(chain(RUIN)).description == (
        "A chain of 4 states and 6 transitions. Transitions: 0 → 0, 1 → 0, 1 → 2, 2 → 1, 2 → 3, "
        "3 → 3. Closed classes: {0}, {3}."
    )
    draw(Chain.from_matrix(*FORECAST), tmp_path / "w.svg")
    assert words_in(tmp_path / "w.svg") == ["0.9", "0.1", "0.5", "0.5", "sun", "rain"]


def test_transitions_flow_down_to_the_closed_classes():
    g = Digraph.from_matrix([[0, "1/2", "1/4", "1/4"], *np.eye(4, dtype=int)[1:].tolist()])
    depths = [round(vertex.at.imag) for vertex in lay_out(chain(g)).vertices]
    assert depths[0] < depths[1] == depths[2] == depths[3]


def test_the_gamblers_ruin_reads_from_left_to_right():
    at = np.array([vertex.at for vertex in lay_out(chain(RUIN)).vertices])
    assert (np.diff(at).real > 0).all()
    assert np.ptp(at.imag) < 1e-6


def test_the_forests_of_a_chain_point_to_their_roots_and_have_no_loops(tmp_path):
    panels = forest_panels(chain(WEATHER), list(forestry.maximum_out_forests(WEATHER)))
    assert [panel.description for panel in panels] == [
        "No. 1: weight 0.5, root sun. Transitions: rain → sun.",
        "No. 2: weight 0.1, root rain. Transitions: sun → rain.",
    ]
    draw(Chain.from_matrix(*FORECAST), tmp_path / "f.svg", forests=True)
    assert "0.9" not in words_in(tmp_path / "f.svg")
    assert "There are 2 maximum in-forests." in " ".join(words_in(tmp_path / "f.svg"))


@pytest.mark.parametrize("g", DIGRAPHS)
def test_dot_reads_back_as_the_same_digraph(tmp_path, g):
    draw(g, tmp_path / "g.dot")
    assert reading((tmp_path / "g.dot").read_bytes()) == (g, "")


@pytest.mark.parametrize("g", [WEATHER, RUIN])
def test_the_dot_of_a_chain_has_its_transitions_and_loops(g):
    written = dot(chain(g))
    assert written.count(" -> ") == g.arc_count + 2
    assert reading(written, reverse=True)[0] == g


@pytest.mark.parametrize("option", ["-n", "-n2"])
@pytest.mark.parametrize("diagram", [*map(diagram_of, DIGRAPHS), chain(WEATHER), chain(RUIN)])
def test_graphviz_keeps_the_positions(program, diagram, option):
    words = [program("neato"), option, "-Tjson0"]
    done = subprocess.run(words, input=dot(diagram).encode(), capture_output=True, check=True)
    assert done.stderr == b""
    graph = json.loads(done.stdout)
    nodes = [node for node in graph["objects"] if "pos" in node]
    assert [node["name"] for node in nodes] == list(map(str, diagram.labels))
    assert len(graph.get("edges", ())) == len(diagram.arrows)
    theirs = [complex(*map(float, node["pos"].split(","))).conjugate() for node in nodes]
    ours = [vertex.at for vertex in lay_out(diagram).vertices]
    assert [at - theirs[0] for at in theirs] == pytest.approx(
        [at - ours[0] for at in ours], abs=0.2
    )


def test_a_label_that_dot_cannot_hold(tmp_path):
    assert "rename that vertex" in refusal(
        draw, Digraph.from_arcs([("<\\", 1)]), tmp_path / "g.dot"
    )
