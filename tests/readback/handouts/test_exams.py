"""An exam, its key and its files pose the same problems, which are fair, and the key is right."""

import re
from fractions import Fraction
from itertools import pairwise

import networkx
import pytest

from forestry import exercise
from tests.readback.handouts.charts import keeps_cycling
from tests.readback.handouts.diagrams import check_diagram
from tests.readback.handouts.pages import Table, read_page
from tests.readback.handouts.pictures import Picture
from tests.readback.handouts.test_exercises import model_in
from tests.readback.handouts.typeset import evaluated

SIZES = [(3, 1, 4), (4, 2, 5), (5, 2, 9), (7, 3, 3), (11, 1, 2)]


def in_order(labels):
    return sorted(labels, key=int)


def vectors(words):
    return [list(map(evaluated, x.split(", "))) for x in re.findall(r"\(([-−\d/, ]+)\)", words)]


def classes(words):
    return [frozenset(K.split(", ")) for K in re.findall(r"\{(.*?)\}", words)]


def check_rows(words, matrix, model):
    labels = in_order(model.labels)
    rows = vectors(words) * (len(labels) if "in every row" in words else 1)
    assert rows == [[matrix[i, j] for j in labels] for i in labels]


def check_digraph_answers(answers, posed, model):
    oracle, labels = model.oracle, in_order(model.labels)
    x0 = dict(zip(labels, map(int, posed.find(r"x\(0\) = \((.*?)\)").split(", ")), strict=True))
    check_rows(answers["a"], oracle.L, model)
    assert sorted(classes(answers["b"]), key=min) == sorted(oracle.classes, key=min)
    assert answers["b"].endswith(f"d = {len(oracle.classes)}.")
    forests = [
        (
            frozenset((u, v) for u, v in zip(sources.split(), labels, strict=True) if u != "r"),
            int(w),
        )
        for sources, w in re.findall(r"\[(.*?)\] (\d+)", answers["c"])
    ]
    assert set(forests) == {(arcs, weight) for arcs, weight, _ in oracle.forests}
    assert (
        answers["c"].startswith(f"{len(forests)} forests") and len(forests) == oracle.forest_count
    )
    assert answers["d"].startswith(f"f = {oracle.f}. J̄ = ")
    check_rows(answers["d"], oracle.J, model)
    ends = oracle.limit(x0)
    assert vectors(answers["e"]) == [[ends[v] for v in labels]]
    assert answers["e"].endswith("Yes." if len({*ends.values()}) == 1 else "No.")
    assert len({*x0.values()}) == len(x0)
    assert len({ends[min(K)] for K in oracle.classes}) == len(oracle.classes)


def check_chain_answers(answers, posed, model):
    oracle, labels = model.oracle, in_order(model.labels)
    start = {posed.find(r"The chain starts in state (\d+)\."): 1}
    check_rows(answers["a"], oracle.perron(), model)
    closed = classes(answers["b"])
    assert sorted(closed, key=min) == sorted(oracle.classes, key=min)
    assert re.findall(r"period (\d+)", answers["b"]) == [str(oracle.period(K)) for K in closed]
    assert answers["b"].endswith(f"Transient: {', '.join(in_order(oracle.transient))}.")
    assert classes(answers["c"]) == classes(answers["d"]) == closed
    assert vectors(answers["c"]) == [[oracle.share[v] for v in in_order(K)] for K in closed]
    endings = re.findall(r"from (\d+), (\(.*?\)) in ([\d/]+) steps", answers["d"])
    assert {i: (*vectors(ends), Fraction(time)) for i, ends, time in endings} == {
        i: ([oracle.absorption[i, K] for K in closed], oracle.expected_time[i])
        for i in oracle.transient
    }
    course = oracle.distribution(start, 2), oracle.long_run(start)
    assert vectors(answers["e"]) == [[p[v] for v in labels] for p in course]
    assert ("Long-run mean" in answers["e"]) == keeps_cycling(model, start)
    assert oracle.visits[min(start), min(start)] > 1  # so N is not I


def check_fairness(models):
    """The variants have one shape and different answers, and none is settled by a symmetry."""
    shapes = [networkx.DiGraph(list(model.oracle.rate)) for model in models]
    assert all(networkx.is_isomorphic(shapes[0], shape) for shape in shapes)
    answers = set()
    for oracle in (model.oracle for model in models):
        larger = [K for K in oracle.classes if len(K) > 1]
        assert larger and all(len({oracle.share[v] for v in K}) > 1 for K in larger)
        assert len(oracle.classes) == 1 or any(0 < x < 1 for x in oracle.absorption.values())
        times = sorted(oracle.expected_time.values()) if models[0].time else []
        rows = sorted(tuple(sorted(oracle.J[i, j] for j in oracle.labels)) for i in oracle.labels)
        answers.add((*rows, *times))
    assert len(answers) == len(models)
    if not models[0].time:
        [forests] = {model.oracle.forest_count for model in models}
        assert 4 <= forests <= 16


@pytest.mark.parametrize("time", [None, "discrete"])
@pytest.mark.parametrize(("n", "d", "count"), SIZES)
def test_an_exam_its_key_and_its_files_agree(tmp_path, n, d, count, time):
    exercise(tmp_path, vertices=n, dimension=d, seed=n, count=count, chain=bool(time), exam=True)
    models = [model_in(tmp_path / f"problem-{k + 1}.csv", time) for k in range(count)]
    assert {(len(model.labels), len(model.oracle.classes)) for model in models} == {(n, d)}
    check_fairness(models)
    for format in ("html", "tex"):
        sheet, key = (read_page(tmp_path / f"{name}.{format}") for name in ("sheet", "key"))
        rows = dict(row for table in key.all(Table) for row in table.rows)
        assert (len(rows), len(sheet.headings)) == (5 * count, count)
        for number, (heading, model) in enumerate(zip(sheet.headings, models, strict=True), 1):
            posed = sheet.under(heading)
            assert heading.endswith(f"variant {number}") and posed[0].startswith("Name: ___")
            check_diagram(*posed.all(Picture), model, shaded=False)
            parts = re.findall(r"(?<!\S)\((\w)\) [A-Z]", posed.text)
            assert parts == list("abcde")
            answers = {part: rows[f"{number} ({part})"] for part in parts}
            (check_chain_answers if time else check_digraph_answers)(answers, posed, model)


@pytest.mark.parametrize("time", [None, "discrete"])
def test_a_neighbour_has_no_part_to_copy(tmp_path, time):
    exercise(tmp_path, vertices=5, dimension=2, count=30, chain=bool(time), exam=True)
    parts = []
    for k in range(1, 31):
        oracle = model_in(tmp_path / f"problem-{k:02}.csv", time).oracle
        numbers = [oracle.share, oracle.absorption, *([oracle.expected_time] if time else [])]
        parts.append([{*oracle.transient}, *({*x.values()} - {0, 1} for x in numbers)])
        assert not time or len({oracle.expected_time[i] for i in oracle.transient}) > 1
    for mine, theirs in pairwise(parts):
        assert all(x != y for x, y in zip(mine, theirs, strict=True))
