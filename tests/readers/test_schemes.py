"""Kinetic schemes in arrows, vectors beside a matrix, and what R prints of a chain."""

from fractions import Fraction

import pytest

from tests.samples import arcs, chain_of, reading, refusal


@pytest.mark.parametrize("arrow", ["<->", "<=>", "⇌", "⇄", "<-->"])
@pytest.mark.parametrize(
    ("rates", "forward", "back"),
    [
        *[(f"{mark}kf, kb", "kf", "kb") for mark in (" : ", " ", ", ", " = ", "\t")],
        *[(f": {two}", "2*k", "1/2") for two in ("2*k,1/2", "(2 * k, 0.5)", "2*k; 0,5")],
        *[(two, "2", "3") for two in (": 2, 3", ": 2 3", " 2 3", "\t2\t3", ": 2, 3;")],
        (": 0.5,0.25", "1/2", "1/4"),
        (": kf kb", "kf", "kb"),
        (": 1/3 1/2", "1/3", "1/2"),
    ],
)
def test_a_double_arrow_may_have_two_weights(arrow, rates, forward, back):
    expected = arcs(f"A>B:{forward} B>A:{back} B>C:7")
    assert reading(f"A {arrow} B{rates}\nB -> C: 7") == (expected, "")


@pytest.mark.parametrize("weight", ["2 Hz", "2 s^-1", "2 s", "2 1/s", "k Hz", "1 1/2", "1 ½"])
def test_a_space_parts_no_number_from_its_unit_or_its_fraction(weight):
    assert "is not a number or a formula" in refusal(reading, f"A <-> B : {weight}")


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        ("a <-> b: 0,5", [("a", "b", "1/2"), ("b", "a", "1/2")], ""),
        ("a <-> b: 1,5", [("a", "b", "3/2"), ("b", "a", "3/2")], "one number"),
        ("a <-> b: (1 + 1) / 2", [("a", "b", "1"), ("b", "a", "1")], ""),
        ("a -> b: 1 000", [("a", "b", "1000")], ""),
        ("E -> ES Kon\nES -> P Kcat", [("E", "ES", "Kon"), ("ES", "P", "Kcat")], ""),
        ("E -> ES 2\nES -> P Kcat", [("E", "ES", "2"), ("ES", "P", "Kcat")], ""),
        ("On -> Off Up\nOff -> Dead Beta", [("On", "Off", "Up"), ("Off", "Dead", "Beta")], ""),
        ("Boston -> New York", [("Boston", "New York", "1")], ""),
        ("a -> b Alpha", [("a", "b", "Alpha")], ""),
        ("S -> P Vmax", [("S", "P", "Vmax")], ""),
        ("Rome -> Boston\nBoston -> New York",
            [("Rome", "Boston", "1"), ("Boston", "New York", "1")], ""),
        ("Rome -> Oslo 2\nOslo -> New York",
            [("Rome", "Oslo", "2"), ("Oslo", "New York", "1")], "one label"),
        ("a -> b k\nb -> New York", [("a", "b", "k"), ("b", "New York", "1")], "one label"),
        ("E -> ES 2\nES -> P Fast", [("E", "ES", "2"), ("ES", "P", "Fast")], ""),
        ("ES -> P Kcat", [("ES", "P", "Kcat")], ""),
        ("Stem -> B Cell", [("Stem", "B Cell", "1")], "one label"),
        ("Free -> Bound Binding\nFree -> Gone Decay",
            [("Free", "Bound Binding", "1"), ("Free", "Gone Decay", "1")], "one label"),
        ("Home -> Page A\nHome -> Page B", [("Home", "Page", "A + B")], "'A' is read as a weight"),
        ("Home -> Page 1\nHome -> Page 2", [("Home", "Page", "3")], "'1' is read as a weight"),
        ('Home -> "Page A"', [("Home", "Page A", "1")], ""),
        ("Ill -> Dead 2\nOld -> Dead 3", [("Ill", "Dead", "2"), ("Old", "Dead", "3")], ""),
    ],
)  # fmt: skip
def test_the_whole_file_shows_where_a_label_ends(content, expected, note):
    found, notes = reading(content)
    assert {(u, v, str(weight)) for u, v, weight in found.arcs} == set(expected)
    assert note in notes if note else not notes


@pytest.mark.parametrize(
    "other",
    ["x = [4 0]", "x = [4; 0];", "x = [4 0]'", "x <- c(4, 0)", "x = np.array([[4, 0]])", "x = 10"],
)
@pytest.mark.parametrize("order", ["{0}\n{1}", "{1}\n{0}"])
def test_a_vector_beside_the_matrix_is_left_out(other, order):
    found, notes = reading(order.format("P = [0 1; 2 0]", other))
    assert found == arcs("2>1 1>2:2")
    assert "does not use x," in notes


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a -> b: kf, kb", "there are 2 weights"),
        ("a <-> b: 1, 2, 3", "there are 3 weights"),
        ("a ⇌ b: K", "needs two weights"),
        ("P = [0 p; 2 0]\np = 3", "line 2: 'p = 3' follows the matrix"),
        ("P = [0 1; 2 0]\nP = [1 2]", "follows the matrix"),
        ("P = pd.DataFrame([[0, 1], [2, 0]])\nP.columns = [1, 0]", "follows the matrix"),
        ("P <- matrix(data = NA, nrow = 2, ncol = 2)\nP[1, ] <- c(1, 2)",
            "line 2: 'P[1, ] <- c(1, 2)' sets"),
        ("P = zeros(2);\n\nP(1, 2) = 3;", "line 3: 'P(1, 2) = 3' sets a part of P"),
        ("P = np.zeros((2, 2))\nfor i in range(2):\n    P[i][0] += 1", "line 3"),
        ("net = @reaction_network begin\n  u, X --> Y\nend", "reaction network"),
        ("u, X --> Y\n(v, w), Y <--> Z\n", "reactions with the rate first"),
        ("J1: X -> Y; u*X\nJ2: Y -> X; v*Y", "reactions with rate laws"),
    ],
)  # fmt: skip
def test_it_is_refused(content, message):
    assert message in refusal(reading, content)


# The layouts are those of markovchain 0.10.3.
LEAD = """Two words 3
 A  3 - dimensional discrete Markov Chain defined by the following states:
 {}
 The transition matrix  (by {})  is defined as follows:
"""
NUMBERED = """     1    2
1 0.50 0.25
2 0.00 0.50
3 0.75 0.00
     3
1 0.25
2 0.50
3 0.25
"""
SPACED = """             very dry  dry
very dry         0.50 0.25
dry              0.00 0.50
wet, level 2     0.75 0.00
             wet, level 2
very dry             0.25
dry                  0.50
wet, level 2         0.25
"""
CTMC = """An object of class "ctmc"
Slot "states":
[1] "very dry" "dry"

Slot "byrow":
[1] {}

Slot "generator":
         very dry dry
very dry       -2 {}
dry             {}  -3

Slot "name":
[1] "Q"
"""


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("states", "matrix"), [([1, 2, 3], NUMBERED), (["very dry", "dry", "wet, level 2"], SPACED)]
)
@pytest.mark.parametrize("mark", ["", "## ", "    "])
def test_a_markovchain_of_r(states, matrix, mark):
    quarters = {(0, 0): 2, (0, 1): 1, (0, 2): 1, (1, 1): 2, (1, 2): 2, (2, 0): 3, (2, 2): 1}
    printed = LEAD.format(", ".join(map(str, states)), "rows") + matrix
    chain = chain_of("".join(mark + line for line in printed.splitlines(keepends=True)))
    expected = {(states[i], states[j], Fraction(k, 4)) for (i, j), k in quarters.items()}
    assert set(chain.transitions) == expected
    assert "paste the whole printout" in refusal(chain_of, printed[: printed.rindex("\n", 0, -1)])
    assert "2 chains" in refusal(chain_of, printed + printed)


def test_a_markovchain_by_columns_is_never_read_backwards():
    printed = LEAD.format("a, b, c", "cols") + "  a b c\na 0 0 1\nb 1 0 0\nc 0 1 0\n"
    assert "read it with --reverse" in refusal(chain_of, printed)
    assert set(chain_of(printed, reverse=True).transitions) == set(arcs("a>b b>c c>a").arcs)


def test_a_ctmc_of_r():
    expected = {("very dry", "dry", 2), ("dry", "very dry", 3)}
    assert set(chain_of(CTMC.format("TRUE", 2, 3)).transitions) == expected
    assert "--reverse" in refusal(chain_of, CTMC.format("FALSE", 3, 2))
    assert set(chain_of(CTMC.format("FALSE", 3, 2), reverse=True).transitions) == expected


OF_R = "     a    b\na 0.75 0.25\nb 0.50 0.50\n"
OF_MATLAB = "P =\n\n    0.7500    0.2500\n    0.5000    0.5000\n\n"
OF_LATEX = r"P=\begin{pmatrix}0.75&0.25\\0.5&0.5\end{pmatrix}"


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (OF_R + "[1] 1 0", "the vector in line 4"),
        (OF_R + "[1] 1\n[2] 0", "the vector in line 4"),
        (f"> print(P)\n{OF_R}> print(x)\n[1] 1 0", "the vector in line 6"),
        ("     [,1] [,2]\n[1,] 0.75 0.25\n[2,] 0.50 0.50\n[1] 1 0", "the vector in line 4"),
        (OF_MATLAB + "x =\n\n     1     0\n", "x"),
        (OF_MATLAB + "x =\n\n     1\n     0\n", "x"),
        ("0.75 0.25\n0.5 0.5\n\n1 0", "the vector in line 4"),
        (",a,b\na,0.75,0.25\nb,0.5,0.5\n\n1,0", "the vector in line 5"),
        (OF_LATEX + r", \quad \pi_0=\begin{pmatrix}1&0\end{pmatrix}", r"\pi_0"),
        (r"\[x^{(0)} = \begin{bmatrix}1\\0\end{bmatrix}\] \[" + OF_LATEX + r"\]", "x^{(0)}"),
    ],
)
@pytest.mark.parametrize("missing", [None, "zero"])
def test_a_vector_that_is_printed_with_the_matrix_is_left_out(content, name, missing):
    found, notes = reading(content, missing=missing)
    u, v = found.vertices
    assert set(found.arcs) == {(v, u, Fraction(1, 4)), (u, v, Fraction(1, 2))}
    assert f"does not use {name}, which is left out" in notes


@pytest.mark.parametrize(
    "content",
    [
        "1 2 0.5\n2 3 0.5\n3 1 0.5\n\n1 3 0.25",
        "0.5 0.5 0\n0 0.5 0.5\n\n1 0 0",
        "1 2 3\n0.5 0.5 0\n0 0.5 0.5\n\n1 0 0",
        "a b c\n0.5 0.5 0\n0 0.5 0.5\n\n1 0 0",
    ],
)
def test_a_last_row_below_a_blank_line_is_no_vector(content):
    whole = content.replace("\n\n", "\n")
    assert reading(content)[0] == reading(whole)[0]


def test_a_vector_that_multiplies_the_matrix_is_refused():
    assert "one matrix" in refusal(reading, OF_LATEX + r"\begin{pmatrix}1\\0\end{pmatrix}")
