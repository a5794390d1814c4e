"""What is too long to print is left out, and the output says so with the right count."""

import re
from fractions import Fraction

import pytest

import forestry
from tests.readback.cases import each
from tests.readback.models import written
from tests.readback.page import page_of
from tests.readback.test_chain import has_passage, has_returns, has_summary, has_visits

LONG = "7" * 3400
LONG_TIMES = {
    "long times": written(f"zu>ka:{LONG}*a ka>zu:b ka>mo:c mo>zu:2 mo>be:3", "continuous")
}
LONG_NOTE = "the fractions are long; --digits 6"


@each(LONG_TIMES, ["text"])
def test_long_formulas_are_left_out_of_plain_text_alone(run, show, model):
    data = run(f"chain {model.saved()} --passage --visits --format json").json
    page = show("chain --passage --visits")
    has_summary(page, model)
    for what, key in (("passage times", "passage"), ("visits", "visits")):
        length = sum(len(x) for row in data[key] for x in row if x and re.search("[abc]", x))
        remedy = "another --format gives them, and --set makes them numbers"
        page.says(f"The {what} have {length:,} characters, and are left out; {remedy}.")
        if key == "passage":
            has_returns(page, model)
    page.states_conditions(model)
    page.ends()


@each(LONG_TIMES, ["markdown"])
def test_another_format_gives_the_long_formulas(show, model):
    page = show("chain --passage --visits")
    for has_answer in (has_summary, has_passage, has_returns, has_visits):
        has_answer(page, model)


@pytest.mark.parametrize(("length", "is_printed"), [(1000, True), (1001, False)])
def test_a_long_f_is_counted_in_terms(length, is_printed):
    coefficient = "7" * (length - len("*a + b"))
    model = written(f"zu>ka:{coefficient}*a ka>zu:b")
    page = page_of(forestry.forest_matrix(model.loaded()), "markdown", model.symbols)
    page.has_matrix("J̄", model.oracle.J)
    if is_printed:
        assert page.defines("f") == model.oracle.f
    else:
        page.says("f has 2 terms; `forestry info` gives it.")
    page.states_conditions(model)
    page.ends()


def test_a_long_f_of_one_term_is_printed():
    model = written(f"zu>ka:{LONG}*a")
    page = page_of(forestry.forest_matrix(model.loaded()), "text", model.symbols)
    assert page.defines("f") == model.oracle.f


@pytest.mark.parametrize(("length", "is_repeated"), [(60, True), (61, False)])
def test_a_long_limit_is_not_repeated_in_words(length, is_repeated):
    name = "u" * length
    said = page_of(forestry.limit(written("zu>ka:1").loaded(), [name, 0]), "markdown").blocks[-1]
    assert f"ends at {name if is_repeated else 'the value of zu above'}." in said


@pytest.mark.parametrize(("lower", "is_long"), [(100_000, False), (100_001, True)])
def test_digits_are_suggested_for_long_fractions(run, lower, is_long):
    name = written(f"zu>ka:1/{lower}").saved()
    assert (LONG_NOTE in run(f"matrix {name} --of A").err) == is_long
    assert LONG_NOTE not in run(f"matrix {name} --of A --digits 9").err


@pytest.mark.parametrize(("bits", "is_long"), [(128, False), (129, True)])
def test_a_decimal_takes_the_place_of_a_long_fraction(bits, is_long):
    time = Fraction(1, 2 ** (bits - 1) + 1)
    said = forestry.export(written(f"zu>ka:{1 / time}", "continuous").loaded())
    assert ("The fractions are long" in said, str(time) in said) == (is_long, not is_long)
