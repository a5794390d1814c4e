"""What a handout shows of small answers, and what it leaves out of large ones."""

import re
from functools import partial
from itertools import combinations, permutations

import pytest

from forestry import Digraph, LimitError, exercise, report, verify
from tests.readback.handouts.chains import check_absorption, check_stationary
from tests.readback.handouts.diagrams import Diagram, check_diagram
from tests.readback.handouts.galleries import check_gallery
from tests.readback.handouts.pages import Choice, Table, read_page
from tests.readback.handouts.pictures import Picture
from tests.readback.handouts.typeset import evaluated, shows
from tests.readback.models import written
from tests.samples import complete, refusal

ENTRIES, INSTANCE, SAME_Z = "Choose an entry", "For instance", "the same matrix as above"
LOWEST, ROUNDED, THUMBNAILS = "In lowest terms:", "Rounded:", "stands where it does"
OPTIONAL = ENTRIES, INSTANCE, SAME_Z, LOWEST, ROUNDED, THUMBNAILS

NAMES = ["zu", "ka", "mo", "be", "ri"]
COMPLETE = " ".join(f"{u}>{v}:{k}" for k, (u, v) in enumerate(permutations(NAMES[:4], 2), 2))
LAYERED = " ".join(f"{u}>{v}:{k}" for k, (u, v) in enumerate(combinations(NAMES, 2), 2))


@pytest.fixture
def page_of(tmp_path):
    def page_of(model):
        report(model, tmp_path / "report.html")
        return read_page(tmp_path / "report.html")

    return page_of


def gallery_of(page, model):
    gallery = page.under("A second way" if model.time else "The maximum out-forests")
    check_gallery(gallery, model, Diagram(page.all(Picture)[0]), has_buttons=True)
    return gallery


@pytest.mark.parametrize(
    ("arcs", "phrases"),
    [
        ("zu>ka:2 ka>zu:3", {ENTRIES, INSTANCE, LOWEST}),
        ("zu>ka:1", {ENTRIES}),
        ("zu>ka:a ka>zu:b", {ENTRIES, INSTANCE, LOWEST}),
        ("zu>ka:99999999999 ka>zu:2", {ENTRIES, INSTANCE, ROUNDED, SAME_Z}),
        ("zu>ka:(a+b)**6 ka>zu:c", {INSTANCE, SAME_Z}),
        ("zu>ka:1234567*a ka>zu:2*a", {ENTRIES, INSTANCE, LOWEST, SAME_Z}),
        ("zu>ka:123456789012345 ka>zu:7", {INSTANCE, ROUNDED, SAME_Z}),
        (f"zu>ka:{10**198} ka>zu:{3 * 10**198}", {ENTRIES}),
        (f"zu>ka:{10**197} ka>zu:{3 * 10**197}", {ENTRIES, INSTANCE}),
    ],
)
def test_the_steps_suit_the_length_of_the_numbers(page_of, loaded, arcs, phrases):
    text = page_of(loaded(written(arcs))).text
    assert {x for x in OPTIONAL if x in text} == phrases


@pytest.mark.parametrize("digits", [200, 201, 2000, 2001])
def test_a_very_long_sum_is_left_out(page_of, digits):
    page = page_of(Digraph.from_arcs([("zu", "ka", 10 ** (digits - 1))]))
    words = page.all(Choice)[0].explanation
    assert (" weighs " in words, "Out of" in words) == (digits <= 2000, digits <= 200)


@pytest.mark.parametrize("n", [10, 11])
def test_each_entry_is_a_button_in_a_small_matrix(page_of, n):
    page = page_of(Digraph.from_arcs([(1, 2)], range(1, n + 1)))
    assert len(page.all(Choice)) == (n * n if n == 10 else n - 1)


def test_the_worked_sum_is_the_shortest(page_of, loaded):
    page = page_of(loaded(written("zu>ka:2 ka>zu:3 zu>be:5 ka>be:7 mo>be:1")))
    sizes = {len(choice.lit) for choice in page.all(Choice)} - {0}
    assert len(page.find(r"For instance: .*? No\. (.*?)\.").split()) == min(sizes) < max(sizes)


@pytest.mark.parametrize(
    ("model", "panels"),
    [
        (written(f"{LAYERED} zu>ta:1 ka>ta:2 mo>ta:3"), 12),
        (written(f"{LAYERED} ta>zu:1 zu>ta:2 ta>ka:3 ta>mo:5"), 8),
        (written(f"{COMPLETE} ka>ri:2 be>su:5 su>ta:3 ta>su:1", "continuous"), 12),
    ],
)
def test_many_forests_give_a_sample_for_each_root(page_of, loaded, model, panels):
    assert len(gallery_of(page_of(loaded(model)), model).all(Picture)) == panels


def test_64_forests_are_all_shown(page_of, loaded):
    model = written(COMPLETE)
    assert INSTANCE in gallery_of(page_of(loaded(model)), model).text


def test_forests_of_a_wide_figure_are_thumbnails(page_of, loaded):
    model = written(f"{'zu' * 9}>{'ka' * 9}:2 {'ka' * 9}>{'mo' * 9}:3 {'ka' * 9}>{'zu' * 9}:5")
    assert THUMBNAILS in gallery_of(page_of(loaded(model)), model).text


@pytest.mark.parametrize("weight", [1, 2])
def test_a_figure_too_wide_for_a_page_has_no_weights(page_of, loaded, weight):
    model = written(" ".join(f"{c * 26}>zu:{weight}" for c in "mwOQ"))
    figure = check_diagram(page_of(loaded(model)).all(Picture)[0], model, may_be_bare=True)
    assert ("see the matrix" in figure.caption) == (weight == 2)


def test_seven_stationary_distributions_are_all_shown(page_of, loaded):
    model = written(" ".join(f"u{k}>v{k}:{k} v{k}>u{k}:9" for k in range(1, 8)), "continuous")
    page = page_of(loaded(model))
    check_stationary(page.under("The balance equations"), model)
    assert 14 <= len(page.under("A second way").all(Picture)) <= 30


def test_long_expected_times_are_given_exactly(page_of, loaded):
    model = written(f"zu>ka:{3**90}", "continuous")
    check_absorption(page_of(loaded(model)).under("Absorption"), model)


def test_long_formulas_are_counted_or_named(page_of, loaded):
    path = " ".join(f"v{k}>v{k + 1}:{7**200 + k}*a+1" for k in range(6))
    assert "Here f has 7 terms." in page_of(loaded(written(path))).text
    chain = written(f"{path} v6>zu:b zu>v6:c", "continuous")
    assert "times a long factor" in page_of(loaded(chain)).text


@pytest.mark.parametrize(
    "model",
    [
        written("zu>ka:123456789012345 ka>zu:7"),
        written("zu>ka:a ka>zu:b", "continuous"),
        written(f"{LAYERED} zu>ta:1 ka>ta:2 mo>ta:3"),
    ],
)
def test_without_the_sums_of_forests_nothing_leans_on_them(page_of, loaded, monkeypatch, model):
    monkeypatch.setattr("forestry.teaching.report.verify", partial(verify, max_forests=0))
    page = page_of(loaded(model))
    assert not re.search(f"{SAME_Z}|{INSTANCE}|to see its|% of their weight", page.text)
    statuses = [row[0] for table in page.all(Table) for row in table.rows]
    claims = verify(loaded(model), max_forests=0).claims
    assert statuses.count("undecided") == [claim.status for claim in claims].count("undecided") > 0
    assert "Verdict: undecided." in page.text


def test_what_a_report_refuses_or_warns_of(tmp_path):
    report(Digraph.from_arcs([("森", "ka")]), tmp_path / "report.html")
    with pytest.warns(UserWarning, match="pdflatex has no 森"):
        report(Digraph.from_arcs([("森", "ka")]), tmp_path / "report.tex")
    large = Digraph.from_arcs([], range(41))
    assert "40 vertices" in refusal(report, large, tmp_path / "report.html", kind=LimitError)
    symbolic = complete(5, lambda u, v: f"w{u}{v}")
    assert "terms" in refusal(report, symbolic, tmp_path / "report.html", kind=LimitError)


def test_the_files_of_ten_problems(tmp_path, recwarn):
    folder = tmp_path / "new" / "folder"
    paths = exercise(folder, vertices=2, dimension=1, count=10)
    assert [path.name for path in paths[:10]] == [f"problem-{k:02}.csv" for k in range(1, 11)]
    solutions = (folder / "solutions.tex").read_text(encoding="utf-8")
    assert re.findall(r"\\clearpage\s*\\subsection\*\{Problem (\d+)", solutions) == [
        *"23456789",
        "10",
    ]
    assert not recwarn
    with pytest.warns(UserWarning, match="another sheet too: problem-01.csv") as warned:
        exercise(folder, vertices=1, dimension=1)
    assert warned[0].filename == __file__


@pytest.mark.parametrize("name", ["vertices", "dimension", "count"])
def test_an_exercise_needs_at_least_one_of_each(tmp_path, name):
    assert "whole number" in refusal(exercise, tmp_path, **{"vertices": 2, "dimension": 1, name: 0})


def test_an_exercise_needs_a_vertex_for_each_bicomponent(tmp_path):
    assert "at least 3 vertices" in refusal(exercise, tmp_path, vertices=2, dimension=3)


def test_a_scheme_adds_up_the_trees_of_one_state_on_paper_too(page_of, loaded):
    model = written("zu>ka:a ka>zu:b ka>be:c+1 be>ka:2 be>zu:3*a zu>be:5*b", "continuous")
    gallery = gallery_of(page_of(loaded(model)), model)
    assert "That is the numerator of" in gallery.text.partition(INSTANCE)[2]


def test_times_and_flows_of_many_digits_are_rounded(page_of, loaded):
    pairs = enumerate(permutations(NAMES[:4], 2), 2)
    model = written(
        " ".join(f"{u}>{v}:{k**170 + 1}/{k**170}*{k}" for k, (u, v) in pairs), "continuous"
    )
    page, oracle = page_of(loaded(model)), model.oracle
    target = page.find(r"For the target (\w+)")
    expected = {
        "return times": {(v,): x for v, x in oracle.return_times(False).items()},
        "passage times": {(v,): oracle.passage[v, target] for v in model.labels if v != target},
        "flows": oracle.flux,
    }
    for (what, values), count in zip(expected.items(), (4, 3, 6), strict=True):
        [table] = page.after(f"The {what}, rounded:")
        assert [shows(x, values[*keys]) for *keys, x in table.rows] == [True] * count


def test_of_flows_with_long_formulas_one_is_given(page_of, loaded):
    pairs = enumerate(permutations(NAMES[:4], 2), 2)
    model = written(" ".join(f"{u}>{v}:{k}*a+b**{k % 5}" for k, (u, v) in pairs), "continuous")
    [table] = page_of(loaded(model)).after("One of the flows:")
    [(i, j, net)] = table.rows
    assert evaluated(net) == model.oracle.flux[i, j] != 0
