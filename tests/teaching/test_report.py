import re
import subprocess
from fractions import Fraction
from functools import partial

import networkx
import pytest

import forestry
from forestry import Digraph, LimitError, report, verify
from forestry.chains import times
from forestry.render import document
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.captions import caption
from forestry.teaching import report as worked
from forestry.teaching.page import legible, page
from tests.readback.formats import without_spans
from tests.readback.handouts.pages import Table, read_page
from tests.readback.handouts.pictures import Picture
from tests.readback.models import written
from tests.samples import (
    AWKWARD_LABELS,
    RECEPTOR,
    RUIN,
    WEATHER,
    arcs,
    awkward,
    chain_of,
    complete,
    refusal,
    three_sites,
    with_floats,
)

SHAPES = {
    "example": forestry.example(),
    "one vertex": arcs("a>a"),
    "no arcs": arcs("1>1 2>2"),
    "a path": Digraph.from_arcs((v, v + 1) for v in range(20)),
    "symbols": arcs("1>2:1-p 2>1:p 2>3:lambda/(1+p) 4>3:k_12"),
}
FLORENTINE = Digraph.from_networkx(networkx.florentine_families_graph())
HARD = {
    "receptor": chain_of(RECEPTOR).digraph,
    "receptor as a chain": chain_of(RECEPTOR),
    "three sites": three_sites(),
    "floats": with_floats(5),
    "Florentine": FLORENTINE,
}


@pytest.mark.parametrize("name", SHAPES)
def test_the_tex_compiles(tmp_path, pdflatex, name):
    report(SHAPES[name], tmp_path / "r.tex", range(len(SHAPES[name].vertices)))
    assert "Verdict: holds" in pdflatex(tmp_path / "r.tex")


def test_labels_in_the_pdf(tmp_path, pdflatex):
    report(awkward(), tmp_path / "r.tex", range(6))
    printed = pdflatex(tmp_path / "r.tex")
    assert all(label in printed for label in AWKWARD_LABELS)


def test_forests_that_are_not_shown_still_count(tmp_path):
    report(complete(5, lambda u, v: 1), tmp_path / "r.html")
    content = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "There are 625 maximum out-forests. Here are 20," in content
    assert "They are 3.2% of their number and 3.2% of their weight." in content
    assert "<mn>121</mn></math> (the others) = <math><mn>125</mn>" in without_spans(content)


@pytest.mark.parametrize("name", HARD)
def test_the_pdf_can_be_read(tmp_path, pdflatex, program, name):
    """Type is measured on words, since a subscript or an exponent is a letter or a digit or two."""
    assert report(HARD[name], tmp_path / "r.tex").verdict == "holds"
    assert pdflatex(tmp_path / "r.tex").count("\f") <= 8
    assert "Overfull" not in (tmp_path / "r.log").read_text(errors="replace")
    words = [program("pdftohtml"), "-xml", "-stdout", "-zoom", "3", "-noroundcoord", "r.pdf"]
    found = subprocess.run(words, cwd=tmp_path, capture_output=True, check=True).stdout.decode()
    sizes = dict(re.findall(r'<fontspec id="(\d+)" size="(\d+)"', found))
    texts = re.findall(r'font="(\d+)">(?:<\w>)*([^<]{5,})<', found)
    assert min(int(sizes[font]) for font, _ in texts) >= 3 * 8


def test_a_handout_does_not_lean_on_the_paper(tmp_path, example):
    report(example, tmp_path / "digraph.html", range(7))
    report(chain_of(WEATHER), tmp_path / "chain.html", "sun")
    forestry.exercise(tmp_path, vertices=4, dimension=2)
    for file in tmp_path.glob("*.html"):
        cited = r"(?i)bound \(|section|quasi|proposition|corollary|theorem.\d|the paper"
        assert not re.findall(cited, file.read_text(encoding="utf-8"))


def test_a_chain_is_worked_in_its_own_words(tmp_path, pdflatex):
    assert report(chain_of(RUIN), tmp_path / "r.tex", 2).verdict == "holds"
    printed = " ".join(pdflatex(tmp_path / "r.tex").split())
    assert "{4} is closed, with period 1." in printed and "fundamental matrix" in printed
    assert not re.findall("agent|bicomponent|consensus|out-forest", printed)


def test_the_blocks_of_the_canonical_form_are_ruled_off(tmp_path):
    model = written("a>b:1 b>a:1 c>a:1/3 c>d:1/6 c>e:1/2 d>d:1 e>c:1", "discrete")
    for file in (tmp_path / "r.html", tmp_path / "r.tex"):
        report(model.loaded(), file)
        form = read_page(file).under("The canonical form")[1]
        assert (form.header, form.cuts) == (["P", *"ceabd"], (2, 4))


def test_no_page_ends_with_an_announcement(tmp_path, pdflatex):
    lines = [document.say(f"Line {k}:" if k % 4 else "The end.") for k in range(1, 161)]
    (tmp_path / "r.tex").write_bytes(page("", lines, "tex"))
    pages = pdflatex(tmp_path / "r.tex").split("\f")[:-1]
    assert len(pages) > 3 and {x.split()[-2] for x in pages} == {"end."}


def test_fractions_in_a_column_stand_apart(tmp_path, pdflatex, program):
    table = document.Table(["", "x"], [["a", Fraction(11, 13)], ["b", Fraction(17, 19)]], "ll")
    (tmp_path / "r.tex").write_bytes(page("", [table], "tex"))
    pdflatex(tmp_path / "r.tex")
    boxes = subprocess.check_output([program("pdftotext"), "-bbox", "r.pdf", "-"], cwd=tmp_path)
    top = {int(x): float(y) for y, x in re.findall(rb'yMin="([\d.]+)"[^>]*>(\d+)<', boxes)}
    assert top[17] - top[13] > top[13] - top[11]


def test_a_running_enzyme_is_not_said_to_be_in_balance(tmp_path):
    steps = [("E", "ES", 5), ("ES", "E", 1), ("ES", "E", 2)]
    with pytest.warns(forestry.ForestryWarning, match="are added"):
        report(forestry.Chain.from_transitions(steps, rates=True), tmp_path / "r.html")
    flux = read_page(tmp_path / "r.html").under("Flux")
    assert "Once parallel steps are added, every net flow is 0" in flux.text
    flows = [row[:4] for row in flux.all(Table)[-1].rows]
    assert flows == [["E", "ES", "5", "15/8"], ["ES", "E", "1", "5/8"], ["ES", "E", "2", "5/4"]]


def test_passage_times_past_a_limit_do_not_stop_the_report(tmp_path, monkeypatch):
    monkeypatch.setattr(times, "MAX_PASSAGE_STATES", 1)
    assert report(chain_of(WEATHER), tmp_path / "r.html").verdict == "undecided"
    assert "too long" in read_page(tmp_path / "r.html").under("First passage times").text


def test_a_chain_with_a_wrong_answer_is_reported_so(tmp_path, monkeypatch):
    monkeypatch.setattr(times, "expected_time", lambda digraph: [Fraction(1)] * 5)
    assert report(chain_of(RUIN), tmp_path / "r.html").verdict == "fails"
    assert "Fails: the expected time from 0 is 1" in (tmp_path / "r.html").read_text("utf-8")


def test_too_many_arcs_to_draw_are_refused_before_any_claim_is_checked(tmp_path, monkeypatch):
    monkeypatch.delattr(worked, "verify")
    assert "200 arcs" in refusal(report, complete(15), tmp_path / "r.html", kind=LimitError)


def test_a_report_does_not_claim_what_was_not_decided(tmp_path, monkeypatch):
    assert report(complete(9), tmp_path / "r.html").verdict == "holds"
    monkeypatch.setattr(worked, "verify", partial(verify, max_forests=9))
    assert report(complete(9), tmp_path / "r.html").verdict == "undecided"
    assert "were not added up" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "40 vertices" in refusal(
        report, Digraph.from_arcs([], range(41)), tmp_path / "r.html", kind=LimitError
    )


def test_an_ending_offers_the_trees_that_lead_to_it(tmp_path):
    report(chain_of(RUIN), tmp_path / "r.html")
    content = (tmp_path / "r.html").read_text(encoding="utf-8")
    buttons = re.findall(r'data-forests="([^"]*)"[^>]*aria-label="From (\d to \d)"', content)
    lit = {name: forests for forests, name in buttons}
    assert [len(lit[f"{i} to 4"].split()) for i in (1, 2, 3)] == [1, 2, 3]
    assert "For instance: The only forest" in content
    assert "stationary probabilities are the same" not in content


def test_a_tiny_share_is_put_in_words(tmp_path):
    report(complete(14), tmp_path / "r.html")
    content = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "less than 0.001% of their number" in content
    assert "total weight of all maximum out-forests" in content


def test_long_fractions_come_rounded_too(tmp_path):
    report(Digraph.from_matrix([[0, 1], [1 / 3, 0]]), tmp_path / "r.tex")
    assert "0.250000 & 0.750000" in (tmp_path / "r.tex").read_text(encoding="utf-8")


@pytest.mark.parametrize("format", ["html", "tex"])
def test_a_number_is_written_alike_in_the_figures_and_the_text(tmp_path, format):
    model = written("a>b:0.11 b>c:0.12 c>a:0.7 b>a:0.3", "continuous")
    report(model.loaded(), tmp_path / f"r.{format}")
    pictures = read_page(tmp_path / f"r.{format}").all(Picture)
    words = " ".join(words.text for picture in pictures for words in picture.words)
    assert "11/100" in words and "weight 33/2500" in words and not re.search(r"\d\.\d", words)


def test_weights_give_way_where_a_page_has_no_room_for_them():
    walk = forestry.Chain.from_networkx(networkx.karate_club_graph(), normalize=True)
    small, crowded = diagram_of(chain_of(WEATHER)), diagram_of(walk)
    assert (legible(small).is_bare, legible(crowded).is_bare) == (False, True)
    assert "see the matrix" in " ".join(caption(legible(crowded)))
