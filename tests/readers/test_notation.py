"""The notation of chemists and of print, which the grammar of formulas would take otherwise."""

import pytest

from tests.samples import chain_of, reading, refusal


def scheme(forward, back="q"):
    return f"source,target,weight\nA,B,{forward}\nB,A,{back}"


@pytest.mark.parametrize(
    "content",
    [
        scheme("k1", "k-1"),
        scheme("k_1*S", "k−1*P"),
        scheme("k+1", "k-1"),
        scheme("q", "k_-1"),
        "A -> B: k1\nB -> A: k-1",
        "[0 k1; k-1 0]",
        'digraph { A -> B [label="k1"]; B -> A [label="k-1"] }',
    ],
)
def test_a_reverse_rate_constant_gets_a_note(content):
    assert "minus 1; if it is one rate constant, write k_m1" in reading(content)[1]


def test_a_chain_has_that_note_too():
    with pytest.warns(UserWarning, match="write k_m2"):
        chain_of("from,to,rate\nA,B,k2\nB,A,k-2")


@pytest.mark.parametrize(
    "weights", [("k1", "k_m1"), ("k1", "k - 1"), ("k", "k-1"), ("k1", "n-1"), ("1-0.3", "1e-3")]
)
def test_a_plain_difference_gets_none(weights):
    assert reading(scheme(*weights))[1] == ""


@pytest.mark.parametrize(
    ("weight", "words"),
    [("10-5", "a difference"), ("1-1/2", "a difference"), ("3/day", "unit"), ("no", "0 for no")],
)
def test_a_formula_that_is_likely_none_gets_a_note(weight, words):
    assert words in reading(scheme(weight))[1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (scheme("k1*[S]"), "k1*S"),
        (scheme("k1[S]"), "k1*S"),
        ("[0 k1*[S]; q 0]", "k1*S"),
        (scheme("a*exp(V/25)"), "a name of its own"),
        (scheme("a*e^(V/25)"), "a name of its own"),
        ("[0 a*exp(V/25); q 0]", "a name of its own"),
        ("{{0, a Exp[V]}, {q, 0}}", "a name of its own"),
        (r"\begin{pmatrix} 0 & a\exp(V) \\ q & 0 \end{pmatrix}", "a name of its own"),
        (r"\begin{pmatrix} 0 & a\,\mathrm{exp}(V/25) \\ q & 0 \end{pmatrix}", "a name of its own"),
        ("{{0, a exp(V/25)}, {q, 0}}", "a name of its own"),
        (",A,B\nA,-k1,k1\nB,k-1,-k-1", "k_m1"),
        (scheme("k₋₁"), "k_m1"),
        (r"\begin{pmatrix} 0 & k_1 \\ q_{-1} & 0 \end{pmatrix}", "k_m1"),
        (scheme("k₁"), "k_1"),
        (scheme("1.5×10⁻³"), "1.5*10^-3"),
        (scheme("1.5×10-3"), "1.5e-3"),
        (scheme("1.5 × 103"), "1.5e3"),
        (scheme("1 1/2"), "1+1/2"),
        (scheme("1·25"), "1.25 or 1*25"),
        ("[0·5 0·5; 1 0]", "0.5 or 0*5"),
    ],
)
def test_a_refusal_says_what_to_write(content, words):
    assert words in refusal(reading, content)


@pytest.mark.parametrize("weight", ["2·10^3", "2×10^3", "2*1000", "2×1000", "4*500"])
def test_a_product_of_numbers_is_still_one(weight):
    assert reading(f"a,b,{weight}")[0].arcs == (("a", "b", 2000),)
