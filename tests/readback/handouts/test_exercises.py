"""A sheet, its solutions and its files pose the same problems, and the solutions are right."""

import csv
import re

import pytest

from forestry import exercise
from tests.readback.handouts import chains, steps
from tests.readback.handouts.diagrams import (
    arrows_of,
    check_diagram,
    check_forests,
    count_of_forests,
)
from tests.readback.handouts.pages import Heading, Link, read_page
from tests.readback.handouts.pictures import Picture
from tests.readback.handouts.typeset import evaluated
from tests.readback.models import Model


def model_in(file, time):
    """A vertex with no arcs stands in its file alone, or with a loop of weight 0."""
    header, *rows = csv.reader(file.read_text(encoding="utf-8").splitlines())
    assert header == (["from", "to", "probability"] if time else ["source", "target", "weight"])
    return Model(tuple((u, v or u, weight or "0") for u, v, weight in rows), time)


def check_digraph_solution(solution, model):
    values = re.fullmatch(r"x\(0\) = \((.*)\)", solution[0])[1].split(", ")
    x0 = {str(v): int(x) for v, x in enumerate(values, 1)}
    steps.check_laplacian(solution.under("(a) Write down the Laplacian"), model)
    steps.check_bicomponents(solution.under("(b) Find the basic bicomponents"), model)
    forests = solution.under("(c) List the maximum out-forests")
    assert len(check_forests(forests.all(Picture), model)) == model.oracle.forest_count
    assert count_of_forests(model) in forests.text
    steps.check_forest_matrix(solution.under("(d) Find their total weight"), model)
    steps.check_limit(solution.under("(e) Find x(∞)"), model, x0)


def check_chain_solution(solution, model):
    start = solution.find(r"The chain starts in state (\d+)\.")
    assert start in (model.oracle.transient or model.labels)
    chains.check_transition_matrix(solution.under("(a) Write down the transition matrix"), model)
    chains.check_classes(solution.under("(b) Find the closed classes"), model)
    chains.check_stationary(solution.under("(c) Find the stationary distribution"), model)
    absorption = solution.under("(d) From each transient state")
    assert ("No state is transient" in absorption.text) == (not model.oracle.transient)
    if model.oracle.transient:
        chains.check_canonical_form(absorption, model)
        chains.check_absorption(absorption, model)
    count = int(re.search(r"after (\d+) steps", solution.headings[-1])[1])
    chains.check_distribution(solution.under("(e) From the given start"), model, {start: 1}, count)


@pytest.mark.parametrize("time", [None, "discrete"])
@pytest.mark.parametrize(
    ("n", "d", "count"), [(4, 2, 1), (3, 1, 2), (5, 2, 3), (9, 7, 1), (7, 1, 2)]
)
def test_sheets_solutions_and_files_agree(tmp_path, n, d, count, time):
    exercise(tmp_path, vertices=n, dimension=d, seed=n, count=count, chain=bool(time))
    for format in ("html", "tex"):
        sheet, solutions = (read_page(tmp_path / f"{x}.{format}") for x in ("sheet", "solutions"))
        assert sheet.headings[1:] == [f"Problem {k + 1}" for k in range(count)]
        assert [x.level for x in solutions.all(Heading)] == [1] + [2, 3, 3, 3, 3, 3] * count
        assert sheet[0].level == 1
        for heading in sheet.headings[1:]:
            model = model_in(tmp_path / f"{heading.lower().replace(' ', '-')}.csv", time)
            assert (len(model.labels), len(model.oracle.classes)) == (n, d)
            posed, solution = sheet.under(heading), solutions.under(heading)
            assert posed[0] == solution[0]
            if format == "html":
                file, anchor = solution.all(Link)[0].target.split("#")
                assert f'id="{anchor}">{heading}<' in (tmp_path / file).read_text(encoding="utf-8")
            assert solution.headings == [task for task in sheet.all(str) if task[0] == "("]
            figure = check_diagram(*posed.all(Picture), model, shaded=False)
            listed = re.findall(r"(\d+) → (\d+): ([\d/.]*\d)", posed.text)
            weights = {(u, v): evaluated(w) for u, v, w in listed}
            assert weights == (arrows_of(model) if figure.has_crossing else {})
            check_diagram(solution.all(Picture)[0], model)
            (check_chain_solution if time else check_digraph_solution)(solution, model)
