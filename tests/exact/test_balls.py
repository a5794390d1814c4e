"""When a ball may stand in for a value, and what is tried when it may not."""

from fractions import Fraction as F

import pytest
from flint import arb, ctx

from forestry import LimitError
from forestry.exact import balls
from forestry.exact.balls import Question, ball, stand_ins
from forestry.exact.rationals import decimal_text
from tests.samples import refusal


class Asked:
    """A question with these rows, which notes each precision and each exact row that is asked."""

    def __init__(self, *rows, exact_bits=10**9, is_exact_refused=False):
        self.rows, self.is_exact_refused, self.tried = rows, is_exact_refused, []
        self.question = Question(self.enclose, self.exactly, 1, exact_bits)

    def enclose(self):
        self.tried.append(ctx.prec)
        return [{j: ball(x) for j, x in enumerate(row)} for row in self.rows]

    def exactly(self):
        for row in self.rows:
            self.tried.append("exact")
            if self.is_exact_refused:
                raise LimitError("too long")
            yield dict(enumerate(row))

    def texts(self, places):
        rows = stand_ins(self.question, places)
        return [
            [decimal_text(row.get(j, F(0)), places) for j in range(len(given))]
            for row, given in zip(rows, self.rows, strict=True)
        ]


HAIR = F(1, 10**60)


@pytest.mark.parametrize(
    ("value", "text", "tried"),
    [
        (F(2, 3), "0.667", [90]),
        (F(-2, 3), "-0.667", [90]),
        (F(1, 16), "0.062", [90]),  # a tie that a ball holds exactly
        (F("0.0015"), "0.002", [90, 360, "exact"]),
        (F("0.0025"), "0.002", [90, 360, "exact"]),
        (F("-0.0035"), "-0.004", [90, 360, "exact"]),
        (F("0.0025") + HAIR, "0.003", [90, 360]),
        (F("0.0015") - HAIR, "0.001", [90, 360]),
        (F(10**200, 3), "3" * 200 + ".333", [90, 360, 1440]),
        (F(-1, 3**10**5), "0.000", [90]),
    ],
    ids=lambda given: "x",
)
def test_the_digits_are_the_correctly_rounded_ones(value, text, tried):
    asked = Asked([value])
    assert (asked.texts(3), asked.tried) == ([[text]], tried)


def test_only_a_certain_zero_is_left_out_and_a_tiny_value_stays_short():
    [row] = stand_ins(Asked([F(0), F(1, 3**10**5)]).question, 3)
    assert row.keys() == {1}
    assert F(1, 2**2000) < row[1] < F(1, 2**1100)


def test_exact_rows_are_found_only_as_far_as_the_last_tie():
    asked = Asked([F(1, 3)], [F("0.15")], [F(2, 3)], [F(1, 7)])
    assert asked.texts(1) == [["0.3"], ["0.2"], ["0.7"], ["0.1"]]
    assert asked.tried.count("exact") == 2


def test_short_exact_values_need_no_balls():
    for bits, tried in ((359, ["exact"]), (360, [90])):
        asked = Asked([F(1, 3)], exact_bits=bits)
        assert (asked.texts(3), asked.tried) == ([["0.333"]], tried)


def test_balls_go_on_where_the_exact_values_are_refused():
    asked = Asked([F("0.0025") + HAIR**3], is_exact_refused=True)
    assert (asked.texts(3), asked.tried) == ([["0.003"]], [90, 360, "exact", 1440])


def test_exact_values_are_tried_where_balls_are_refused(monkeypatch):
    monkeypatch.setattr(balls, "MAX_BALL_BITS", 90)
    assert (asked := Asked([F(1, 3)])).texts(3) == [["0.333"]]
    assert (asked.texts(4), asked.tried) == ([["0.3333"]], [90, "exact"])


def test_a_tie_is_never_guessed_at(monkeypatch):
    monkeypatch.setattr(balls, "MAX_BALL_BITS", 2000)
    tie = Asked([F("0.0025")], is_exact_refused=True)
    assert refusal(tie.texts, 3, kind=LimitError).endswith("raise --digits")
    assert tie.texts(4) == [["0.0025"]]
    monkeypatch.setattr(balls, "MAX_BALL_BITS", 10**9)
    tie.tried.clear()
    assert refusal(tie.texts, 3, kind=LimitError).endswith("raise --digits")
    assert tie.tried == [90, 360, "exact", 1440]
    monkeypatch.setattr(balls, "MAX_BALL_BITS", 2000)
    assert "lower --digits" in refusal(tie.texts, 2000, kind=LimitError)
    huge = Asked([F("0.0025"), F(10**1000, 3)], is_exact_refused=True)
    assert "too many and too long" in refusal(huge.texts, 3, kind=LimitError)


def test_a_ball_that_holds_everything_settles_nothing():
    for unknown in (arb("nan"), arb("inf"), arb(0, "inf")):
        question = Question(lambda x=unknown: [{0: x}], lambda: [{0: F(1, 3)}], 1, 1000)
        assert stand_ins(question, 3) == [{0: F(1, 3)}]
