import pytest

from forestry.exact.notation import Notation, is_slanted


def test_a_name_that_is_asked_for_first_does_not_take_the_look_of_a_known_one():
    notation = Notation(["k_1"])
    assert (notation["k1"], notation["k_1"]) == (("k1", ""), ("k", "1"))


@pytest.mark.parametrize(
    ("word", "slanted"), [("k", True), ("α", True), ("on", False), ("1", False), ("12", False)]
)
def test_only_a_single_letter_is_slanted(word, slanted):
    assert is_slanted(word) == slanted


def test_only_k_with_m_and_digits_has_a_negative_index():
    subscripts = {"k_m2": "−2", "k_m12": "−12", "k_max": "max", "k_m": "m", "k_m1a": "m1a"}
    subscripts |= {"K_m": "m", "K_m1": "m1", "km1": "1"}
    notation = Notation(subscripts)
    assert {name: notation[name].subscript for name in subscripts} == subscripts
