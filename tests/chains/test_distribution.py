"""The start of a chain, and what is refused on the way from it."""

from fractions import Fraction as F

import numpy
import pandas
import pytest
import sympy

from forestry import Chain, LimitError, export
from forestry.chains import exact_steps
from tests.samples import RECEPTOR, RUIN, WEATHER, chain_of, refusal

weather, ruin = chain_of(WEATHER), chain_of(RUIN, set="p=1/2")
decay = Chain.from_matrix([[-1, 1], [0, 0]])


@pytest.mark.parametrize(
    "start",
    [
        *("rain", "0,1", "rain=1", "rain=1,*=0", "sun=0,*=1", [0, 1], (0, 1), {"rain": 1}),
        *(numpy.array([0.0, 1.0]), pandas.Series({"rain": 1, "sun": 0})),
    ],
    ids=repr,
)
def test_ways_to_give_a_start(start):
    assert dict(weather.distribution(start, 0)) == {"sun": 0, "rain": 1}


def test_a_number_alone_is_a_state():
    assert ruin.limit(1)[4] == ruin.limit("1")[4] == F(1, 4)


def test_a_result_can_be_the_next_start():
    assert weather.distribution(weather.distribution("sun", 2), 3) == weather.distribution("sun", 5)


def test_a_start_may_have_symbols():
    a = sympy.Symbol("a")
    assert sympy.expand(ruin.limit("1=a,2=1-a")[4] - (2 - a) / 4) == 0


def test_a_rounded_start_is_scaled():
    with pytest.warns(UserWarning, match="by rounding alone"):
        assert ruin.distribution([0, 1 / 3, 1 / 3, 1 / 3, 0], 0)[1] == F(1, 3)


@pytest.mark.parametrize(
    ("start", "message"),
    [
        ("snow", "no vertex is labelled 'snow'; use one of sun, rain"),
        (1, "no vertex is labelled '1'"),
        ([1, 1], "sum to 2, not 1"),
        ("sun=0.5", "sum to 0.5, not 1"),
        ([2, -1], "a probability is negative"),
        ([1], "it has 1 value for 2 vertices"),
        ("1,*", "the start: rain: "),
        (None, "is not a list of values"),
    ],
)
def test_a_start_that_is_no_distribution(start, message):
    assert message in refusal(weather.limit, start)


@pytest.mark.parametrize(
    ("chain", "asked", "message"),
    [
        (weather, {"at": 1}, "ask for --steps K"),
        (weather, {"at": 1, "steps": 1}, "ask for --steps K"),
        (weather, {"steps": -1}, "from 0 to 10,000"),
        (decay, {"steps": 1}, "ask for --at T"),
        (decay, {"steps": 1, "at": 1}, "ask for --at T"),
        (decay, {"at": -1}, "before the start"),
        (decay, {"at": 1, "digits": -1}, "the number of digits"),
        (chain_of(RECEPTOR), {"at": 1}, "give them values, as in --set"),
    ],
)
def test_a_moment_that_the_chain_does_not_have(chain, asked, message):
    assert message in refusal(chain.distribution, chain.vertices[0], **asked)


def test_decimals_keep_their_places():
    assert repr(decay.distribution(1, at=0, digits=2)) == "Distribution({1: 1.00, 2: 0.00})"


def test_steps_that_would_be_too_long():
    long = Chain.from_matrix([[1 - F(1, 10**9000), F(1, 10**9000)], [0, 1]])
    assert "ask for fewer" in refusal(long.distribution, 1, 10_000, kind=LimitError)
    wide = Chain.from_matrix([["1-a-b", "a", "b"], ["c", "1-c-d", "d"], ["e", "f", "1-e-f"]])
    assert "ask for --steps " in refusal(wide.distribution, 1, 100, kind=LimitError)


def test_a_chain_too_large_for_a_time_is_told_what_it_can_have():
    long = Chain.from_transitions([(k, k + 1, 1) for k in range(200)], rates=True)
    assert "leave --at out" in refusal(long.distribution, 0, at=1, kind=LimitError)


@pytest.mark.parametrize(
    ("start", "cycles"),
    [
        ({"t": "1/3", "a": "1/3", "b": "1/3"}, False),
        ({"t": "1/3", "a": "1/3", "c": "1/3"}, True),
        ({"u": "1/3", "t": "1/3", "a": "1/3"}, False),
        ({"u": "1/3", "a": "1/3", "c": "1/3"}, False),
        ({"u": "1/3", "a": "1/3", "b": "1/3"}, True),
    ],
)
def test_who_enters_a_cycle_late_is_behind_in_it(start, cycles):
    """From t it takes one step to a, so t is in step with c, and u with b."""
    chain = Chain.from_transitions([(*x, 1) for x in ("ut", "ta", "ab", "bc", "ca")])
    late = {tuple(chain.distribution(start, k).values()) for k in (3, 4, 5)}
    assert chain.limit(start).is_only_a_mean == cycles == (len(late) > 1)
    assert not chain.distribution(start, 3).is_only_a_mean


def test_a_moment_must_be_named():
    assert "ask for --steps K" in refusal(weather.distribution, "sun")
    assert "ask for --at T" in refusal(decay.distribution, 1)
    assert decay.distribution(1, at=10, digits=0)[2] == 1


def test_labels_that_could_be_taken_for_lists():
    chain = Chain.from_transitions([((0, 1), "New York", 1)])
    assert chain.distribution((0, 1), 0)[0, 1] == chain.distribution("New York", 0)["New York"] == 1
    assert Chain.from_matrix([[1]], ["only"]).limit("1")["only"] == 1


def test_a_start_from_another_chain_goes_by_label_and_is_exact():
    other = Chain.from_matrix([[1, 0], [0, 1]], ["rain", "sun"])
    assert other.limit(weather.limit("sun"))["sun"] == F(5, 6)
    assert "the start" in refusal(weather.limit, weather.matrix)
    four = Chain.from_matrix(numpy.eye(4))
    assert "2 values for 4" in refusal(four.limit, numpy.eye(2) / 2)


def test_a_note_points_at_the_caller():
    with pytest.warns(UserWarning, match="rounding|stays put") as said:
        ruin.limit([0, 1 / 3, 1 / 3, 1 / 3, 0]), Chain.from_transitions([(1, 2, "1/2")])
    assert [note.filename for note in said] == [__file__] * 2


def test_the_limit_on_the_digits_of_steps(monkeypatch):
    """Two states, and tenths, which take 4 bits: 100 steps can make 2 × 240 digits."""
    monkeypatch.setattr(exact_steps, "MAX_RESULT_DIGITS", 480)
    assert sum(weather.distribution("sun", 100).values()) == 1
    assert "ask for fewer" in refusal(weather.distribution, "sun", 101, kind=LimitError)


def test_the_limit_on_the_terms_of_steps(monkeypatch):
    """(1 − p)ᵏ has k + 1 terms."""
    chain = Chain.from_matrix([["1-p", "p", 0], [0, 1, 0], [0, 0, 1]])
    monkeypatch.setattr(exact_steps, "MAX_ELIMINATED_TERMS", 5)
    assert chain.distribution("1/2,0,1/2", 4)[3] == F(1, 2)
    assert "ask for --steps 4," in refusal(chain.distribution, "1/2,0,1/2", 5, kind=LimitError)


def test_a_power_in_decimals_never_passes_for_exact():
    P = Chain.from_matrix([[-1, 1], [2, -2]], "xy").power(at=1, digits=3)
    assert P.tolist() == [[P["x", "x"], P["x", "y"]], [P["y", "x"], P["y", "y"]]]
    assert (str(P["x", "y"]), str(P.T["x", "y"]), str(P.subs({})["y", "y"])) == (
        "0.317",
        "0.633",
        "0.367",
    )
    for call, given in ((P.__matmul__, P), (P.__getitem__, ("x", slice(None)))):
        assert "would look exact" in refusal(call, given)
    assert "x,0.683,0.317" in export(P, "csv")
    assert "digits=2" in refusal(export, P, digits=2)


def test_a_power_past_the_limits():
    ring = Chain.from_transitions((v, (v + 1) % 2001, 1) for v in range(2001))
    assert "give a start" in refusal(ring.power, 1, kind=LimitError)
    floats = Chain.from_matrix(
        [[1 / 32] * 31 + [1 / 32]] * 31 + [[F(1, 10**15), *[0] * 30, 1 - F(1, 10**15)]]
    )
    assert "ask for fewer" in refusal(floats.power, 10_000, kind=LimitError)
    assert "ask for --steps K" in refusal(floats.power, at=1)


def test_a_rounded_power_does_not_look_exact_in_sympy():
    found = Chain.from_matrix([[-1, 1], [2, -2]]).power(at=1, digits=3).to_sympy()
    assert found[0, 0].is_Float and abs(found[1, 0] - 0.633) < 1e-9
