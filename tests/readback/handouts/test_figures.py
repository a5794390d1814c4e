"""The files of `draw` and `plot`, as a reader sees them, against the oracle."""

import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from forestry import degroot, draw, plot, trajectory
from tests.readback.handouts.charts import check_chart, check_course, in_time
from tests.readback.handouts.diagrams import (
    arrows_of,
    check_diagram,
    check_forests,
    count_of_forests,
    shaded_in,
    words_of,
)
from tests.readback.handouts.pictures import from_svg, from_tikz, is_grey
from tests.readback.handouts.typeset import evaluated, shows
from tests.readback.models import CHAINS, DIGRAPHS, written

MODELS = [
    *(DIGRAPHS[name] for name in ("three bicomponents", "long", "symbols")),
    *(CHAINS[name] for name in ("mixed periods", "symbolic rates")),
    written("zu>ka:1 ka>zu:1 ka>be:1"),
    written("zu>ka:0.9 ka>zu:0.9 ka>be:0.1 mo>be:2000000000000000"),
    written("zu>ka:a**2/(b+2*c) ka>be:3*k_on*alpha"),
    written("zu>ka:1 ka>be:1 be>be:1", "discrete"),
    written("zu>ka:2 ka>be:3 be>zu:5 be>ka:7"),
]


@pytest.fixture(params=["svg", "tex"])
def saved(request, tmp_path):
    def saved(function, subject, **options):
        function(subject, file := tmp_path / f"figure.{request.param}", **options)
        text = file.read_text(encoding="utf-8")
        return from_svg(ElementTree.fromstring(text)) if request.param == "svg" else from_tikz(text)

    return saved


@pytest.mark.parametrize("model", MODELS)
def test_a_diagram(saved, loaded, model):
    check_diagram(saved(draw, loaded(model)), model)


@pytest.mark.parametrize("model", MODELS)
def test_the_first_forests(saved, loaded, model):
    sheet = saved(draw, loaded(model), forests=True, first=5)
    frames = [box for box in sheet.boxes if is_grey(box.stroke)]
    frames.sort(key=lambda frame: (frame.at.imag, frame.at.real))
    count, (_, arrow, weight, _, forest) = int(model.oracle.forest_count), words_of(model)
    assert len(check_forests(list(map(sheet.within, frames)), model)) == min(5, count)
    note = f"The first 5 of {count:,} {forest}s; {count - 5:,} left out."
    notes = [note if count > 5 else count_of_forests(model), "Roots are dark."]
    if {*arrows_of(model).values()} == {1}:
        notes.append(f"Every {arrow} has {weight} 1.")
    below = [words.text for words in sheet.words if words.at.imag > frames[-1].high.imag]
    assert " ".join(below) == " ".join(notes)


@pytest.mark.parametrize("model", MODELS)
def test_a_dot_file(tmp_path, loaded, model):
    draw(loaded(model), tmp_path / "figure.dot")
    text, arrows = (tmp_path / "figure.dot").read_text(encoding="utf-8"), arrows_of(model)
    vertices = re.findall(r'(?m)^ *"(\w+)" \[pos="(.*?)", label="(\w+)"(.*)', text)
    assert sorted((v, label) for v, _, label, _ in vertices) == sorted((v, v) for v in model.labels)
    places = {v: complex(*map(float, at.split(","))) for v, at, _, _ in vertices}

    def nearest(at):
        return min(places, key=lambda v: abs(places[v] - complex(*map(float, at.split(",")))))

    edges = re.findall(r'"(\w+)" -> "(\w+)" \[\w+="(.*?)"(.*)pos="e,(\S+) (\S+)', text)
    assert sorted((u, v) for u, v, *_ in edges) == sorted(arrows)
    for u, v, weight, rest, tip, start in edges:
        assert evaluated(weight) == arrows[u, v] and (nearest(start), nearest(tip)) == (u, v)
        label = re.search(r'label=["<](.*)[">], lp=', rest)
        marked = label[1].replace("<sub>", "_").replace("<sup>", "^") if label else "1"
        assert shows(re.sub("<.*?>", "", marked), arrows[u, v])
    clusters = {frozenset(re.findall(r"\w+", K)) for K in re.findall(r"cluster.*\]; (.*)\}", text)}
    assert clusters <= {*model.oracle.classes}
    filled = {v for v, _, _, style in vertices if "fillcolor" in style}
    assert filled.union(*clusters) == shaded_in(model)


@pytest.mark.parametrize("name", ["three bicomponents", "fourteen bicomponents"])
def test_a_trajectory(saved, loaded, name):
    model = DIGRAPHS[name]
    course, limits = in_time(model, model.x0), model.oracle.limit(model.x0)
    end = check_chart(saved(plot, trajectory(loaded(model), model.x0)), {"x(t)": course}, limits)
    assert course(end) == pytest.approx(limits, abs=1)


@pytest.mark.parametrize(
    ("model", "tau", "title", "word"),
    [
        (DIGRAPHS["three bicomponents"], "1/31", "τ = 1/31", "limit"),
        (DIGRAPHS["long"], "1/30000000000", "τ ≈ 3.3333·10^−11", "limit"),
        (written("zu>ka:2 ka>mo:2 mo>zu:2 ka>be:1"), "1/2", "τ = 1/2", "mean"),
    ],
)
def test_degroots_steps_and_their_means_if_they_cycle(saved, loaded, model, tau, title, word):
    y = model.oracle.degroot(model.x0, 8, Fraction(tau))
    means = [{v: sum(x[v] for x in y[1 : k + 1]) / k for v in y[0]} for k in range(1, 9)]
    courses = {f"y(k), for {title}": lambda k: y[round(k)]}
    if word == "mean":
        courses["the running mean of y(k)"] = lambda k: [y[0], *means][round(k)]
    picture = saved(plot, degroot(loaded(model), model.x0, tau, steps=8))
    assert round(check_chart(picture, courses, model.oracle.limit(model.x0), word)) == 8


@pytest.mark.parametrize(
    ("name", "moment"),
    [("periodic", {"steps": 7}), ("aperiodic", {"steps": 4}), ("absorbing rates", {"at": 0.75})],
)
def test_the_course_of_a_chain_ends_at_its_moment(saved, loaded, name, moment):
    model = CHAINS[name]
    start = {(model.oracle.transient or model.labels)[1]: 1}
    end = check_course(saved(plot, loaded(model).distribution(start, **moment)), model, start)
    assert end == pytest.approx(*moment.values(), rel=0.01)
