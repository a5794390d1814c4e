"""The options of `draw` for slides, by what is drawn."""

import re
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import pytest

from forestry import ForestryWarning, draw
from tests.readback.handouts.diagrams import Diagram, arrows_of, check_forests, words_of
from tests.readback.handouts.pictures import from_svg, from_tikz, is_grey
from tests.readback.models import written

TWO_GROUPS = "zu>ka:2 ka>mo:3 mo>zu:5 mo>ka:7 be>ri:4 ri>be:6 ka>vo:8 ri>vo:9"
DIGRAPH = written(TWO_GROUPS)
CHAIN = written("zu>ka:2 ka>mo:3 mo>zu:5 mo>ka:7 ka>zu:11 vo>ka:13 vo>mo:17", "continuous")


@pytest.fixture(params=["svg", "tex"])
def drawn(request, tmp_path, loaded):
    def drawn(model, **options):
        draw(loaded(model), file := tmp_path / f"figure.{request.param}", **options)
        text = file.read_text(encoding="utf-8")
        return from_svg(ElementTree.fromstring(text)) if request.param == "svg" else from_tikz(text)

    return drawn


def frames_of(sheet):
    frames = [box for box in sheet.boxes if is_grey(box.stroke)]
    return sorted(frames, key=lambda frame: (frame.at.imag, frame.at.real))


def panels_of(sheet):
    return list(map(sheet.within, frames_of(sheet)))


def footnote_of(sheet):
    return " ".join(x.text for x in sheet.words if x.at.imag > frames_of(sheet)[-1].high.imag)


def forests_with_root(model, root, size):
    """The arrows of each forest, from every choice of a parent or none for each vertex."""
    pairs = [ends if model.time else ends[::-1] for ends in arrows_of(model)]
    choices = [[None, *(p for c, p in pairs if c == v != root)] for v in model.labels]
    for parents in product(*choices):
        parent = {v: p for v, p in zip(model.labels, parents, strict=True) if p}
        above = set(parent)
        for _ in model.labels:
            above = {parent[v] for v in above if v in parent}
        if not above and len(parent) == size:
            yield frozenset(ends if model.time else ends[::-1] for ends in parent.items())


@pytest.mark.parametrize(("model", "root"), [(DIGRAPH, "mo"), (DIGRAPH, "be"), (CHAIN, "zu")])
def test_the_maximum_forests_of_one_root(drawn, model, root):
    size = len(model.labels) - len(model.oracle.classes)
    expected = set(forests_with_root(model, root, size))
    sheet = drawn(model, forests=True, root=root)
    assert len(check_forests(panels_of(sheet), model)) == len(expected)
    assert {frozenset(Diagram(panel).arrows) for panel in panels_of(sheet)} == expected
    which = f"{len(expected)} {words_of(model)[-1]}s in which {root} is a root"
    assert footnote_of(sheet) == f"There are {which}. Roots are dark."
    first = drawn(model, forests=True, root=root, first=2)
    assert footnote_of(first).startswith(f"The first 2 of {which}; {len(expected) - 2} left out.")


@pytest.mark.parametrize(
    ("model", "words"),
    [(DIGRAPH, "out-forests with 2 arcs"), (CHAIN, "in-forests with 2 transitions")],
)
def test_smaller_forests_can_have_any_root(drawn, model, words):
    expected = set(forests_with_root(model, "vo", 2))
    sheet = drawn(model, forests=True, root="vo", arcs=2)
    seen = [frozenset(Diagram(panel).arrows) for panel in panels_of(sheet)]
    assert (len(seen), set(seen)) == (len(expected), expected)
    assert footnote_of(sheet).startswith(f"There are {len(seen)} {words} in which vo is a root.")


def test_the_panels_have_the_numbers_of_the_list(run):
    run("draw example.csv --forests --root 5 -o f.svg")
    sheet = from_svg(ElementTree.fromstring(Path("f.svg").read_text(encoding="utf-8")))
    listed = run("forests example.csv --entry 5 5 --format json").json["forests"]
    assert [set(Diagram(panel).arrows) for panel in panels_of(sheet)] == [
        set(map(tuple, forest["arcs"])) for forest in listed
    ]


@pytest.mark.parametrize(("columns", "rows"), [(1, [1] * 7), (5, [5, 2]), (9, [7])])
def test_columns(drawn, columns, rows):
    sheet = drawn(DIGRAPH, forests=True, first=7, columns=columns)
    heights = [round(frame.at.imag) for frame in frames_of(sheet)]
    assert [heights.count(height) for height in sorted({*heights})] == rows
    assert len(check_forests(panels_of(sheet), DIGRAPH)) == 7


@pytest.mark.parametrize("model", [DIGRAPH, CHAIN, written("zu>ka:1 ka>zu:1 ka>be:1")])
def test_a_plain_diagram_has_its_arrows_and_no_more(drawn, model):
    usual, plain = Diagram(drawn(model)), Diagram(drawn(model, plain=True))
    assert plain.arrows == usual.arrows and plain.arrows.keys() == arrows_of(model).keys()
    assert usual.caption and usual.shaded and not plain.caption and not plain.shaded
    assert "{" not in (plain.description or "")  # which would name the bicomponents


def test_plain_forests_have_no_words_but_labels_and_weights(drawn):
    usual, plain = (drawn(CHAIN, forests=True, plain=plain) for plain in (False, True))
    pairs = zip(map(Diagram, panels_of(usual)), map(Diagram, panels_of(plain)), strict=True)
    assert all((a.arrows, a.roots, "") == (b.arrows, b.roots, b.caption) for a, b in pairs)
    assert not footnote_of(plain)


def test_a_plain_figure_warns_of_the_forests_that_it_leaves_out(drawn):
    with pytest.warns(ForestryWarning, match="The first 3 of 16 maximum out-forests") as caught:
        drawn(DIGRAPH, forests=True, plain=True, first=3)
    assert caught[0].filename == __file__


def test_a_plain_dot_file(tmp_path, loaded):
    draw(loaded(DIGRAPH), tmp_path / "g.dot", plain=True)
    text = (tmp_path / "g.dot").read_text(encoding="utf-8")
    assert set(re.findall(r'"(\w+)" -> "(\w+)"', text)) == arrows_of(DIGRAPH).keys()
    assert not re.search("Shaded|cluster|#e6e6e6", text)
