"""Habits of people and of programs that a reader could take for something else."""

import time

import pytest

from forestry import Digraph
from tests.samples import arcs, reading, refusal

P, COUNTS, CYCLE = "2>1:1/5 1>2:3/5", "wet>dry:2 dry>wet:6", "a>b:2 b>c:3 c>a:4"


def triples(digraph):
    return set(digraph.arcs)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Age 1 -> Age 2\nAge 2 -> Age 3", [("Age 1", "Age 2"), ("Age 2", "Age 3")]),
        ("Age 1 -> Age 2 5\nAge 2 -> Age 3 6", [("Age 1", "Age 2", 5), ("Age 2", "Age 3", 6)]),
        ("New York -> Rome 2", [("New York", "Rome", 2)]),
        ("Rome -> Los Angeles", [("Rome", "Los Angeles")]),
        ("E + S -> ES\nES -> E + P", [("E + S", "ES"), ("ES", "E + P")]),
        ("- a -> b\n- b -> c", [("a", "b"), ("b", "c")]),
        ("1. a -> b 0,5\n2. b -> c kon", [("a", "b", "1/2"), ("b", "c", "kon")]),
    ],
)
def test_the_labels_round_an_arrow_may_have_spaces(content, expected):
    assert triples(reading(content)[0]) == triples(Digraph.from_arcs(expected))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("  V1 V2 V3\n1  a  b  2\n2  b  c  3\n3  c  a  4", CYCLE),
        (",u,v,w\n0,a,b,2\n1,b,c,3\n2,c,a,4", CYCLE),
        ("  from to weight\n2    a  b      2\n5    b  c      3\n7    c  a      4", CYCLE),
        ("     w\nu v   \n1 2  2\n2 3  3\n3 1  4\n4 1  5", "1>2:2 2>3:3 3>1:4 4>1:5"),
        ("V1,V2\na,b\nb,c\nc,a", "a>b b>c c>a"),
        ("n,ego,alter\n2,a,b\n3,b,c\n4,c,a\n1,c,c", CYCLE),
        ("from to\na b\nb c\n(2 rows)", "a>b b>c"),
        ("source,target,weight,note\na,b,2,wait ... what\nb,c,3,x\nc,a,4,y", CYCLE),
        ("source,target,trips_per_year\na,b,2\nb,c,3\nc,a,4", CYCLE),
        ("source,target,date_added,id_edge,ts\na,b,20200101,4,5", "a>b"),
        ("digraph { a -> b [width=2, opacity=0.5] }", "a>b"),
        ("  dry wet\n1 0.8 0.2\n2 0.6 0.4", "wet>dry:1/5 dry>wet:3/5"),
        ("The matrix\n     [,1] [,2]\n[1,]  0.8  0.2\n[2,]  0.6  0.4", P),
        ('2 x 2 sparse Matrix of class "dgCMatrix"\n\n[1,] . 2\n[2,] 3 .', "2>1:2 1>2:3"),
        ("Transition matrix:\n[[0.8 0.2]\n [0.6 0.4]]", P),
        ("p = 1/5 % a rate\nP = [1-p p; 0.6 0.4]", P),
        ("np.array([0.8, 0.2, 0.6, 0.4]).reshape(-1, 2)", P),
        ("Matrix([<4/5, 3/5>, <1/5, 2/5>], storage = rectangular)", P),
        ("matrix(c(F, F, T, F), 2)", "2>1"),
        ('data.frame(dry = c(8, 6), wet = c(2, 4), row.names = c("dry", "wet"))', COUNTS),
        ('data.frame(from = c("wet", "dry"), to = c("dry", "wet"), weight = c(2, 6))', COUNTS),
        (r"$\frac15$ $\begin{pmatrix}4&1\\3&2\end{pmatrix}$", P),
        (r"\left[ \begin {array}{cc} 4/5&1/5\\ \noalign{\medskip}3/5&2/5\end {array} \right]", P),
        (r"\begin{array}{ccc} i\backslash j&1&2 \\ 1&.8&.2 \\ 2&.6&.4 \end{array}", P),
        (r"\begin{pmatrix} &2&1 \\ 2&& \\ 1&& \end{pmatrix}", "2>1:2 3>1 1>2:2 1>3"),
    ],
)
def test_it_is_read_as_it_was_meant(content, expected):
    assert triples(reading(content)[0]) == triples(arcs(expected))


@pytest.mark.parametrize(
    ("content", "first", "second"),
    [
        ("      (0, 1]  (1, 2]\n(0, 1]     8       2\n(1, 2]     6       4", "(0, 1]", "(1, 2]"),
        ("      (0,1] (1,2]\n(0,1]     8     2\n(1,2]     6     4", "(0,1]", "(1,2]"),
        ("        a      #1\na   1 - p       2\n#1      6   1 - q", "a", "#1"),
    ],
)
def test_an_aligned_label_may_have_a_mark_in_it(content, first, second):
    assert triples(reading(content)[0]) == {(second, first, 2), (first, second, 6)}


def test_a_cross_table_of_numbered_states_may_lack_a_row_and_a_column():
    content = "to    2  3\nfrom\n1     2  1\n2     0  3"
    assert triples(reading(content, missing="zero")[0]) == triples(arcs("2>1:2 3>1 3>2:3"))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("a -2-> b\nb -3-> c", "inside the arrow"),
        ("a --0.3--> b", "inside the arrow"),
        ("Edge 1 => 2\nEdge 2 => 1", "has a vertex in it"),
        ("{1 -> 2,\n 2 -> 1}", "is no label"),
        ("a -> b 1 - p", "where the target ends"),
        ("a -> b 2 3", "where the target ends"),
        ("a - b\nb - c\nc - a", "which way"),
        ("A ⇌ B\nB ⇌ C", "a line for each direction"),
        ("a to b 2\nb to c 3", "which way"),
        ("state,share\na,0.3\nb,0.7", "looks like labels"),
        ("dry,wet,fog\nx,y,z\n.5,.3,.2\n.1,.9,0\n0,.25,.75", "square"),
        ("a: b\nb: c\nc: a", "is no label"),
        ("⎛0.8 0.2⎞\n⎝0.6 0.4⎠", "is no label"),
        ("A =\n 1 2\n 3 4\nB =\n 5 6\n 7 8", "second printout"),
        ("  a b\na 1 2\nb 3 4\n     [,1] [,2]\n[1,] 1 2\n[2,] 3 4", "second printout"),
        ("A = 2×2\n103 ×\n 8 2\n 6 4", "power of ten"),
        ("# A tibble: 30 × 2\n  from to\n1 a b\n2 b c\n# … with 28 more rows", "leaves out"),
        ("1 0 0 q\n2 k 0 p\n3 q 0 0", "3 rows of 4 cells"),
        ("np.array([[0.8, 0.2], [0.6, 0.4]], dtype=int)", "dtype"),
        ("np.array([[8, 2], [6, 4]], dtype=bool)", "dtype"),
        ("np.array([[8, 2], [6, 4]]) // 4", "computes with a matrix"),
        ("[0 1/2p; 2 0]", "write the brackets"),
        ("[0 1d-3; 2 0]", "out of place"),
        ("[[0, 0x10], [2, 0]]", "out of place"),
        ("[[], [1, 2]]", "no entries"),
        (r"\begin{pmatrix} 0 & \lambda(t) \\ 1 & 0 \end{pmatrix}", "not a number or a formula"),
        (r"\begin{pmatrix} 0 & p^{(2)} \\ 1 & 0 \end{pmatrix}", "not a number or a formula"),
    ],
)
def test_it_is_refused(content, words):
    assert words in refusal(reading, content)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("a -> b, c\nb -> c, a", "both a vertex and a symbol"),
        (",V1,V2\n1,a,b\n2,b,c", "--as arcs"),
        ("from,to,weight\n1,2,0,5\n2,3,0,25", "row numbers"),
        ("3 4\n1 2\n2 3\n3 1\n1 3", "counts the vertices"),
        ("0 1 0\n0 0 1", "if it is a matrix"),
        ("name,age\nann,31\nbob,45\ncy,27", "read as vertices"),
        ("Id,Label,Size\n1,ann,3\n2,bob,4\n3,cy,5\n4,di,6", "column 3 are read as vertices"),
        ("start,end\nmid,end\nstart,mid", "read as a header"),
        ("source,target,Time (min)\na,b,2", "--weight"),
        ("source,target,when\na,b,1600000000000", "if it holds times"),
        ("states = ['dry', 'wet']\nP = [[0, 1], [1, 0]]", "does not use states"),
        (r"5P = \begin{pmatrix}4&1\\3&2\end{pmatrix}", "'5P =' is left out"),
        (r"\begin{array}{c|cc} 0&1&2 \\ \hline 1&8&2 \\ 2&6&4 \end{array}", "blank the corner"),
    ],
)
def test_a_doubt_gets_a_note(content, words):
    assert words in reading(content)[1]


@pytest.mark.parametrize("rule", ["-" * 60, "- " * 60, "-" * 100_000 + "!"], ids=len)
def test_a_long_rule_takes_no_time(rule):
    start = time.process_time()
    refusal(reading, f"{rule}\n[1 2")
    assert time.process_time() - start < 5
