import re

import pytest

from forestry import exercise
from forestry.teaching import variants as search
from forestry.teaching.variants import variants
from tests.readback.handouts.diagrams import arrows_of
from tests.readback.handouts.pages import read_page
from tests.readback.handouts.test_exercises import model_in
from tests.readback.handouts.typeset import evaluated
from tests.samples import refusal


@pytest.mark.parametrize("chain", [False, True])
def test_each_student_gets_one_page(tmp_path, pdflatex, tall_figures, chain):
    exercise(tmp_path, vertices=12, dimension=1, count=3, chain=chain, exam=True)
    pages = pdflatex(tmp_path / "sheet.tex").split("\f")[:-1]
    assert [re.findall(r"variant (\d)|Name:|\(e\)", x) for x in pages] == [
        [k, "", ""] for k in "123"
    ]
    sheet = read_page(tmp_path / "sheet.tex")
    listed = re.findall(r"(\d+) → (\d+): ([\d/]+)", sheet.under(sheet.headings[0]).text)
    model = model_in(tmp_path / "problem-1.csv", "discrete" if chain else None)
    assert {(u, v): evaluated(w) for u, v, w in listed} == arrows_of(model)


def test_the_key_for_a_class_is_short(tmp_path, pdflatex):
    exercise(tmp_path, vertices=4, dimension=2, count=30, exam=True)
    assert pdflatex(tmp_path / "key.tex").count("\f") <= 5
    assert "Overfull" not in (tmp_path / "key.log").read_text(errors="replace")


@pytest.mark.parametrize("chain", [False, True])
@pytest.mark.parametrize("n", [3, 4, 7, 12])
def test_the_least_and_the_greatest_dimension_have_an_exam(n, chain):
    for d in {1, n - 2}:
        made = variants(n, d, 0, 2, chain=chain)
        assert [(len(g.vertices), g.dimension) for g, _ in made] == [(n, d)] * 2


def test_sizes_that_leave_a_part_trivial_are_refused(tmp_path):
    assert "2 apart" in refusal(exercise, tmp_path, vertices=3, dimension=2, exam=True)
    assert "at least 4 vertices" in refusal(exercise, tmp_path, vertices=3, dimension=4, exam=True)
    assert list(tmp_path.iterdir()) == []


def test_a_refusal_names_a_count_that_works(monkeypatch):
    monkeypatch.setattr(search, "MAX_EXAM_TRIES", 200)
    most = int(re.search(r"only (\d+) variants", refusal(variants, 4, 2, 0, 200))[1])
    assert len(variants(4, 2, 0, most)) == most
    assert f"only {most} variants" in refusal(variants, 4, 2, 0, most + 1)


def test_the_solutions_of_another_sheet_are_pointed_out(tmp_path):
    exercise(tmp_path, vertices=3, dimension=1)
    with pytest.warns(UserWarning, match="another sheet too: solutions.html, solutions.tex"):
        paths = exercise(tmp_path, vertices=3, dimension=1, exam=True)
    assert [path.stem for path in paths] == ["problem-1", "sheet", "key", "sheet", "key"]
