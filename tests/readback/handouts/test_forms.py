"""What a handout shows of small answers, and what it leaves out of large ones."""

import re

import pytest

from forestry import Digraph, InputError, LimitError, exercise, report
from tests.readback.handouts.pages import Choice, read_page
from tests.readback.handouts.pictures import Picture
from tests.readback.models import written
from tests.samples import complete, refusal

ENTRIES, INSTANCE, SAME_Z = "Point at an entry", "For instance", "the same matrix as above"
LOWEST, ROUNDED = "In lowest terms:", "Rounded:"


@pytest.fixture
def page_of(tmp_path):
    def page_of(model):
        report(model, tmp_path / "report.html")
        return read_page(tmp_path / "report.html")

    return page_of


@pytest.mark.parametrize(
    ("arcs", "phrases"),
    [
        ("zu>ka:2 ka>zu:3", {ENTRIES, INSTANCE, LOWEST}),
        ("zu>ka:1", {ENTRIES}),
        ("zu>ka:123456789012345 ka>zu:7", {INSTANCE, ROUNDED, SAME_Z}),
        (f"zu>ka:{10**24} ka>zu:{3 * 10**24}", {ENTRIES}),
        (f"zu>ka:{10**23} ka>zu:{3 * 10**23}", {ENTRIES, INSTANCE}),
    ],
)
def test_the_steps_suit_the_length_of_the_numbers(page_of, loaded, arcs, phrases):
    text = page_of(loaded(written(arcs))).text
    assert {x for x in (ENTRIES, INSTANCE, SAME_Z, LOWEST, ROUNDED) if x in text} == phrases


@pytest.mark.parametrize("digits", [200, 201])
def test_a_very_long_sum_is_left_out(page_of, digits):
    page = page_of(Digraph.from_arcs([("zu", "ka", 10 ** (digits - 1))]))
    assert (" weigh " in page.all(Choice)[0].explanation) == (digits == 200)


@pytest.mark.parametrize("n", [10, 11])
def test_each_entry_is_a_button_in_a_small_matrix(page_of, n):
    page = page_of(Digraph.from_arcs([(1, 2)], range(1, n + 1)))
    assert len(page.all(Choice)) == (n * n if n == 10 else n - 1)


def test_the_worked_sum_is_the_shortest(page_of, loaded):
    page = page_of(loaded(written("zu>ka:2 ka>zu:3 zu>be:5 ka>be:7 mo>be:1")))
    sizes = {len(choice.lit) for choice in page.all(Choice)} - {0}
    assert len(page.find(r"take No\. (.*?)\.").split()) == min(sizes) < max(sizes)


@pytest.mark.parametrize(("leaders", "panels"), [([(0, 1)], 12), ([(-1, 1), (0, 2)], 8)])
def test_a_sample_has_some_forests_for_each_root(page_of, leaders, panels):
    arcs = [(u, v) for u, v, _ in complete(5).arcs]
    page = page_of(Digraph.from_arcs([*arcs, *leaders]))
    assert panels - len(leaders) < len(page.all(Picture)) - 1 <= panels


def test_what_a_report_refuses_or_warns_of(tmp_path):
    report(Digraph.from_arcs([("森", "ka")]), tmp_path / "report.html")
    with pytest.warns(UserWarning, match="pdflatex has no 森"):
        report(Digraph.from_arcs([("森", "ka")]), tmp_path / "report.tex")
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
    with pytest.warns(UserWarning, match="another sheet too: problem-01.csv"):
        exercise(folder, vertices=1, dimension=1)


@pytest.mark.parametrize("name", ["vertices", "dimension", "count"])
def test_an_exercise_needs_at_least_one_of_each(tmp_path, name):
    with pytest.raises(InputError, match="whole number"):
        exercise(tmp_path, **{"vertices": 2, "dimension": 1, name: 0})
