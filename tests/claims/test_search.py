"""A user's statement on every small digraph."""

import io
import json
import sys
from collections import Counter
from itertools import permutations, product

import numpy
import pytest
import sympy

from forestry import (
    Digraph,
    InputError,
    LimitError,
    export,
    find_counterexample,
    status_line,
    verify,
)
from forestry.model.small_digraphs import digraph_count, small_digraphs
from tests.samples import refusal


def all_tried(*arguments):
    tried = []
    result = find_counterexample(lambda g: tried.append(g) is None, *arguments)
    assert (result.verdict, result.count, result.counterexample) == ("holds", len(tried), None)
    return tried


def shape(n, arcs):
    """The same for two digraphs exactly when one is the other renamed."""
    renamings = (dict(enumerate(order, 1)) for order in permutations(range(n)))
    return n, min(tuple(sorted((new[u], new[v], w) for u, v, w in arcs)) for new in renamings)


def test_the_known_counts_in_the_promised_order():
    sizes = [(len(g.vertices), g.arc_count) for g in all_tried(4)]
    assert sizes == sorted(sizes)
    assert Counter(n for n, _ in sizes) == {1: 1, 2: 3, 3: 16, 4: 218}
    assert sum(1 for _ in small_digraphs(5, [1])) == digraph_count(5, 1) == 9608


@pytest.mark.parametrize(("n", "weights"), [(4, [1]), (3, [1, 2]), (2, [3, 1, 2])])
def test_each_digraph_comes_exactly_once_up_to_renaming(n, weights):
    pairs = list(permutations(range(1, n + 1), 2))
    labelled = product([0, *weights], repeat=len(pairs))
    every = {shape(n, [(*p, w) for p, w in zip(pairs, ws, strict=True) if w]) for ws in labelled}
    tried = [shape(n, g.arcs) for g in all_tried(n, weights) if len(g.vertices) == n]
    assert Counter(tried) == Counter(every)
    assert digraph_count(n, len(weights)) == len(every)


def test_a_weight_that_is_given_twice_counts_once_and_may_be_a_symbol():
    assert len(all_tried(2, [0.5, "1/2", "a"])) == 1 + 6


def test_a_counterexample_is_a_smallest_one_and_is_shown():
    found = find_counterexample(lambda g: g.dimension == 1 or g.arc_count < 2, 4, ["1/2", 3])
    g = found.counterexample
    assert (found.verdict, len(g.vertices), g.arc_count, g.dimension) == ("fails", 3, 2, 2)
    assert eval(repr(found).partition(", ")[2].removesuffix(">")) == g
    assert "3 vertices and 2 arcs" in export(found).replace("\n", " ")
    stored = json.loads(export(found, "json"))
    assert (stored["count"], len(stored["counterexample"]["edges"])) == (found.count, 2)


@pytest.mark.parametrize("format", ["text", "json", "csv", "markdown", "latex"])
def test_holds_says_how_far_it_reaches(format):
    result = find_counterexample(lambda g: True, 3, [1, 2])
    said = " ".join(export(result, format).split())
    assert "up to 3 vertices and with the weights 1, 2, which is 145 digraphs" in said
    assert "nothing of larger digraphs or other weights" in said
    with pytest.raises(TypeError):
        bool(result)


def test_an_error_in_the_statement_names_the_digraph_and_keeps_its_cause():
    with pytest.raises(InputError, match="raised ZeroDivisionError") as caught:
        find_counterexample(lambda g: 1 / (g.arc_count - 1) < 9)
    assert "on Digraph.from_arcs([(1, 2, 1)], [1, 2])," in str(caught.value)
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


@pytest.mark.parametrize(
    "answer", [None, "fails", "False", 1, [False], verify(Digraph.from_arcs([(1, 2)]))]
)
def test_what_is_no_truth_value_never_passes_for_one(answer):
    assert "make it return True or False" in refusal(find_counterexample, lambda g: answer)


@pytest.mark.parametrize(("answer", "verdict"), [(numpy.True_, "holds"), (sympy.false, "fails")])
def test_the_truth_values_of_other_libraries(answer, verdict):
    assert find_counterexample(lambda g: answer, 1).verdict == verdict


@pytest.mark.parametrize(
    ("size", "advice"), [((10**9,), "vertices=6"), ((5, [1, 2]), "vertices=4")]
)
def test_a_search_that_cannot_end_is_refused_before_it_starts(size, advice):
    assert advice in refusal(find_counterexample, pytest.fail, *size, kind=LimitError)


@pytest.mark.parametrize("weights", [[], [0, 1], [-1], "12", 2, ["1-p", "p-2"]])
def test_weights_that_will_not_do(weights):
    assert refusal(find_counterexample, bool, 2, weights).startswith("the weights: ")


def test_a_statement_that_is_no_function():
    assert "must be a function" in refusal(find_counterexample, "g.dimension == 1")


@pytest.mark.parametrize("is_a_terminal", [True, False])
def test_progress_is_shown_on_a_terminal_alone(monkeypatch, is_a_terminal):
    screen = io.StringIO()
    screen.isatty = lambda: is_a_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(status_line, "_QUIET_SECONDS", 0)
    find_counterexample(lambda g: True, 3)
    assert ("trying digraphs: 0 of 20" in screen.getvalue()) is is_a_terminal
    assert screen.getvalue().endswith("\r\x1b[K") is is_a_terminal
