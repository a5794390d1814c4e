"""What would take too much memory to write is refused, and all else is written as before."""

import csv
import io
import json
from operator import length_hint

import pytest

from forestry import Chain, LimitError, export, forest_matrix, info
from forestry.exact import symbolic
from forestry.exact.values import exact
from forestry.render import room
from forestry.render.digits import Digits
from forestry.render.document import Table
from forestry.render.export import view_of
from forestry.render.fitting import forms
from forestry.render.fitting.measure import TEXT
from forestry.render.writers import WRITERS
from tests.samples import arcs, complete, refusal

# f has 9 terms, each with 2 of the 6 symbols.
TRIANGLE = complete(3, "k{}{}".format)


@pytest.fixture
def allow(monkeypatch):
    monkeypatch.setattr(room, "_ALWAYS_WRITABLE", 0)
    return lambda most: monkeypatch.setattr(room, "MAX_WRITING_BYTES", most)


@pytest.mark.parametrize(
    ("format", "needed"), [("json", 9 * 2 * 40), ("csv", 9 * 2 * 40), ("latex", 9 * 2 * 230)]
)
def test_one_formula(allow, format, needed):
    expected = export(info(TRIANGLE), format)
    allow(needed)
    assert export(info(TRIANGLE), format) == expected
    allow(needed - 1)
    message = refusal(export, info(TRIANGLE), format, kind=LimitError)
    assert message.startswith("writing out 9 terms would take more than")


def test_csv_gives_formulas_one_at_a_time():
    J = forest_matrix(TRIANGLE)
    pieces = list(WRITERS["csv"](view_of(J)))
    assert max(piece.count("/") for piece in pieces) == 1
    _, *rows = csv.reader(io.StringIO("".join(pieces)))
    assert [list(map(exact, cells[1:])) for cells in rows] == J.dense()


def test_json_gives_formulas_one_at_a_time():
    J = forest_matrix(TRIANGLE)
    pieces = list(WRITERS["json"](view_of(J)))
    assert max(piece.count("/") for piece in pieces) == 1
    assert [list(map(exact, row)) for row in json.loads("".join(pieces))["matrix"]] == J.dense()


def test_a_stream_of_long_rows_is_measured_by_fewer_of_them(monkeypatch):
    monkeypatch.setattr(forms, "_CHARACTERS_MEASURED", 25)
    rows = iter([[str(k), "x" * 9] for k in range(9)])
    [table] = forms.fitted([Table(["no.", "arcs"], rows, "rl")], TEXT)
    assert (length_hint(rows), bool(table.widths)) == (6, True)
    assert [number for number, _ in table.rows] == list("012345678")


def test_decimals_count_by_the_distinct_rows(allow):
    J = forest_matrix(arcs("1>2:2 2>1:5 2>3"))
    allow(2 * 3)
    assert Digits(3).rows_of_cells(J) == [["0.286", "0.714", "0.000"]] * 3
    for format in ("text", "json"):
        assert "2 entries with 4 places" in refusal(export, J, format, digits=4, kind=LimitError)


def test_an_f_that_is_too_long_leaves_the_matrix_standing(monkeypatch):
    pairs = arcs(" ".join(f"{v}>{v + 1}:a{v} {v + 1}>{v}:b{v}" for v in (1, 3, 5)))
    monkeypatch.setattr(symbolic, "MAX_TERMS", 6)
    found = json.loads(export(forest_matrix(pairs), "json"))
    assert (found["matrix"][2][2], found["f"]) == ("a3/(a3 + b3)", None)


def test_a_chain_is_told_only_what_a_chain_can_do():
    moves = [(u, v, f"k{u}{v}") for u in range(8) for v in range(8) if u != v]
    chain = Chain.from_transitions(moves, rates=True)
    message = refusal(lambda: chain.stationary, kind=LimitError)
    assert message.endswith("to sum in symbols; give some symbols numbers with --set")


def test_a_steady_state_that_cannot_be_kept_is_refused_at_its_first_entry(monkeypatch):
    ring = arcs(" ".join(f"{v}>{(v + 1) % 9}:u{v} {(v + 1) % 9}>{v}:d{v}" for v in range(9)))
    needed = 9 * forest_matrix(ring).rows[0][0].size
    monkeypatch.setattr(symbolic, "MAX_FORMULA_BYTES", needed)
    kept = [forest_matrix(ring).rows[0] for _ in range(3)]  # earlier results do not count
    assert kept[0] == kept[2]
    monkeypatch.setattr(symbolic, "MAX_FORMULA_BYTES", needed - 1)
    assert "each written in full" in refusal(forest_matrix, ring, kind=LimitError)


def test_the_formulas_that_the_solver_finds_count_together(monkeypatch):
    def visits():
        return Chain.from_transitions([(v, v + 1, f"k{v}") for v in range(4)], rates=True).visits

    needed = sum(x.size for row in visits().rows for x in row.values())
    monkeypatch.setattr(symbolic, "MAX_FORMULA_BYTES", needed // 2)
    assert refusal(visits, kind=LimitError).endswith("give some symbols numbers with --set")
