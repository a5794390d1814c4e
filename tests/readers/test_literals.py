"""Matrices in code and in LaTeX. Most are `P`, which is not symmetric, so a turn would show."""

import pytest

from tests.samples import arcs, reading, refusal

P = arcs("2>1:1/5 1>2:3/5")
NAMED = arcs("wet>dry:1/5 dry>wet:3/5", ["dry", "wet"])

UNLABELLED = r"""
[[0.8, 0.2], [0.6, 0.4]]
[[0.8, 0.2,], [0.6, 0.4],]
[["4/5", "1/5"], ["3/5", "2/5"]]
[[0.8 0.2]⏎ [0.6 0.4]]
P = ((0.8, 0.2), (0.6, 0.4))
np.array([[4, 1], [3, 2]], dtype=np.float64) / 5
np.array([(4, 1), (3, 2)]) * 0.2
np.array([0.8, 0.2,⏎ 0.6, 0.4]).reshape(2, 2)
np.array([0.8, 0.2, 0.6, 0.4]).reshape((2, 2))
np.matrix('0.8 0.2; 0.6 0.4')
import numpy as np⏎⏎# rows sum to 1⏎P = np.array([[.8, .2],  # dry⏎ [.6, .4]])⏎print(P)
>>> P = np.array([[.8, .2],⏎...               [.6, .4]])
>>> P⏎array([[0.8, 0.2],⏎       [0.6, 0.4]])⏎>>>
In [3]: P⏎Out[3]: ⏎array([[0.8, 0.2],⏎       [0.6, 0.4]], dtype=float32)
tensor([[0.8000, 0.2000],⏎        [0.6000, 0.4000]], device='cuda:0')
csr_matrix([[0.8, 0.2], [0.6, 0.4]])
[[Fraction(4, 5), Fraction(1, 5)], [Fraction('3/5'), Decimal('0.4')]]
p = 0.2⏎P = [[1 - p, p], [3*p, 1 - 3*p]]
Rational(1, 5) * Matrix([[4, 1], [3, 2]])
sp.Matrix(2, 2, [4, 1, 3, 2]) / 5
Matrix([⏎[4/5, S.One/5],⏎[S(3)/5, S.Half - S(1)/10]])
MutableDenseMatrix([[Rational(4, 5), Rational(1, 5)], [Rational(3, 5), Float('0.4', precision=53)]])
⎡4/5  1/5⎤⏎⎢        ⎥⏎⎣3/5  2/5⎦
matrix(QQ, [[4/5, 1/5], [3/5, 2/5]])
matrix(QQ, 2, [4/5, 1/5, 3/5, 2/5])
sage: P⏎[4/5 1/5]⏎[3/5 2/5]
(1/5) * [4 1; 3 2]
0.2 .* [4, 1; 3, 2];
[4 1⏎ 3 2] ./ 5
-[0.2 -0.2; -0.6 0.6]
[[0.8 0.2]; [0.6 0.4]]
clear all⏎P = [0.8, ...⏎ 0.2 % dry⏎ 0.6, 0.4];
P = sym([4/5 1/5; 3/5 2/5])
P =⏎ ⏎[4/5, 1/5]⏎[3/5, 2/5]
[80% 20%; 60% 40%]
{{4/5, 1/5}, {3/5, 2/5}} // MatrixForm
P = 1/5 {{4, 1}, {3, 2}}; (* weather *)
MatrixForm[{{8.*^-1, Rational[1, 5]}, {3/5,⏎ 2/5}}]
Out[2]= {{0.8, 0.2}, {0.6, 0.4}}
with(LinearAlgebra):⏎P := Matrix(2, 2, [[4/5, 1/5], [3/5, 2/5]]):
P := <<4/5 | 1/5>, <3/5 | 2/5>>;
P := <<4/5, 3/5> | <1/5, 2/5>>;
P := <4/5, 1/5; 3/5, 2/5>;
[4//5 1//5; 3//5 2//5]
Rational{Int64}[4//5 1//5; 3//5 2//5]
julia> P = Float64[0.8 0.2⏎                   0.6 0.4]
matrix(c(0.8, 0.6, 0.2, 0.4), 2)
matrix(c(0.8, 0.6, 0.2, 0.4), ncol = 2)
matrix(c(0.8, 0.2, 0.6, 0.4), 2, 2, TRUE)
matrix(nrow = 2L, byrow = T, data = c(4, 1, 3, 2) / 5)
matrix(c(0.8, 0.6,⏎ 0.2, 0.4), nrow = 2, byrow = FALSE)
> P <- matrix(c(0.8, 0.2,⏎+ 0.6, 0.4), 2, byrow = TRUE)
n <- 2; v <- c(4, 3, 1, 2)⏎P<-matrix(v, n, n)/5⏎P
cbind(c(0.8, 0.6), c(0.2, 0.4))
rbind(c(4, 1) / 5, c(0.6, 0.4))
structure(c(0.8, 0.6, 0.2, 0.4), dim = c(2L, 2L))
array(c(0.8, 0.6, 0.2, 0.4), c(2, 2))
\begin{bmatrix} .8 & .2 \\ .6 & .4 \end{bmatrix}
$$\mathbf{P} = \tfrac15 \left[\begin{matrix} 4 & 1 \\ 3 & 2 \end{matrix}\right]$$
\begin{equation} P = 0.2 \cdot \begin{pmatrix} 4 & 1 \\ 3 & 2 \end{pmatrix}. \end{equation}
\left(\begin{array}{c|c} 4/5 & {1 \over 5} \\ \hline 0{,}6 & 40\% \end{array}\right)
-\begin{pmatrix} 2 \times 10^{-1} & -\frac15 \\ - \frac{3}{5} & \mathbf{0.6} \end{pmatrix}
\pmatrix{0.8 & 0.2 \cr 0.6 & 0.4}
"""
LABELLED = r"""
matrix(c(.8, .6, .2, .4), 2, dimnames = list(c("dry", "wet"), c("dry", "wet")))
matrix(c(.2, .4, .8, .6), 2, dimnames = list(from = c("dry", "wet"), to = c("wet", "dry")))
matrix(c(.8, .6, .2, .4), 2, dimnames = list(NULL, c("dry", "wet")))
s <- c("dry", "wet")⏎P <- matrix(c(.8, .6, .2, .4), 2)⏎rownames(P) <- colnames(P) <- s
P <- cbind(c(.8, .6), c(.2, .4)); dimnames(P) <- list(c('dry', 'wet'), c('dry', 'wet'))
rbind(dry = c(.8, .2), wet = c(.6, .4))
cbind(dry = c(dry = .8, wet = .6), wet = c(.2, .4))
structure(c(.8, .6, .2, .4), .Dim = c(2L, 2L), .Dimnames = list(c("dry", "wet"), NULL))
new("markovchain", states = c("dry", "wet"), transitionMatrix = rbind(c(.8, .2), c(.6, .4)))
new("markovchain", states = c("dry", "wet"), byrow = FALSE, transitionMatrix = cbind(c(.8, .2), c(.6, .4)))
pd.DataFrame([[4, 1], [3, 2]], index=["dry", "wet"], columns=["dry", "wet"]) / 5
[["", "dry", "wet"], ["dry", 0.8, 0.2], ["wet", 0.6, 0.4]]
[["wet", "dry", "1/5"], ["dry", "wet", 0.6]]
pd.DataFrame([("wet", "dry", .2), ("dry", "wet", .6)], columns=["source", "target", "weight"])
\kbordermatrix{ & dry & wet \\ dry & .8 & .2 \\ wet & .6 & .4 }
\frac15 \begin{array}{c|cc} P & \text{dry} & \text{wet} \\ \hline \text{dry} & 4 & 1 \\ \text{wet} & 3 & 2 \end{array}
\begin{tabular}{lrr} \toprule & dry & wet \\ \midrule dry & $0.8$ & 0.2 \\ wet & 0.6 & 0.4 \\ \bottomrule \end{tabular}
"""


def cases(text):
    return [line.replace("⏎", "\n") for line in text.strip().split("\n")]


@pytest.mark.parametrize("code", cases(UNLABELLED))
def test_one_matrix_in_many_spellings(code):
    assert reading(code)[0] == P


@pytest.mark.parametrize("code", cases(LABELLED))
def test_one_matrix_with_its_labels(code):
    assert set(reading(code)[0].arcs) == set(NAMED.arcs)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("[a b; b a]", "2>1:b 1>2:b"),
        ("[a b c; b 0 1; c 1 0]", "2>1:b 3>1:c 1>2:b 3>2 1>3:c 2>3"),
        ("[1 - p p; q 1-q]", "2>1:p 1>2:q"),
        ("[-p p; q -q]", "2>1:p 1>2:q"),
        ("[-p + 1      p]\n[     q -q + 1]", "2>1:p 1>2:q"),
        ("[0 2a; 2(1-p) 0]", "2>1:2*a 1>2:2*(1-p)"),
        ("[0 a/2/b; a^-2 0] / (1 + c)", "2>1:a/(2*b*(1+c)) 1>2:1/(a*a*(1+c))"),
        ("[[0, 1/Rational(2, 3)], [S('1+a')*2, 0]]", "2>1:3/2 1>2:2+2*a"),
        ("p, q = symbols('p q')\nMatrix([[1-p, p], [q, 1-q]])", "2>1:p 1>2:q"),
        (r"{{0, \[Alpha] (1 - p)}, {Subscript[k, 1] b(1 + a), 0}}", "2>1:alpha*(1-p) 1>2:k_1*b*(1+a)"),
        ("[[True, True], [False, False]]", "2>1"),
        (r"\begin{pmatrix} a & b \\ b & a \end{pmatrix}", "2>1:b 1>2:b"),
        (r"\begin{pmatrix} p & 2pq \\ q & 0 \end{pmatrix}", "2>1:2*p*q 1>2:q"),
        (r"\begin{pmatrix} 0 & kon \\ k_1k_2^2 & 0 \end{pmatrix}", "2>1:kon 1>2:k_1*k_2**2"),
        (r"\begin{pmatrix} 0 & k_\text{on}x \\ a_{1,2} & 0 \end{pmatrix}", "2>1:k_on*x 1>2:a_1_2"),
        (r"\begin{pmatrix} 0 & 1/\frac{a}{b} \\ \frac{a}{b}c & 0 \end{pmatrix}", "2>1:b/a 1>2:a*c/b"),
        (r"\frac{1}{a+b}\begin{pmatrix} b & a \\ b & a \end{pmatrix}", "2>1:a/(a+b) 1>2:b/(a+b)"),
        (r"\bordermatrix{ & s_1 & s_{2} \cr s_1 & 0 & 0 \cr s_2 & 3 & 0}", "s_1>s_2:3"),
        (r"\bordermatrix{ & R^{*} & C^{2+} \cr R^{*} & 0 & 0 \cr C^{2+} & 3 & 0}", "R^(*)>C^(2+):3"),
    ],
)  # fmt: skip
def test_symbols_stay_symbols(code, expected):
    assert reading(code)[0] == arcs(expected)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("P = eye(2) + [0 1; 2 0]", "eye(…) would have to be run"),
        ("P = I + [0 1; 2 0]", "'I + [0 1; 2 0]' computes with a matrix"),
        ("P = [0 1; 2 0] * [1 0; 0 1]", "computes with a matrix"),
        ("P = [0 1; 2 0]^2", "computes with a matrix"),
        ("1 / [1 1; 2 1]", "computes with a matrix"),
        ("t(matrix(c(0, 1, 2, 0), 2))", "t(…) would have to be run"),
        ("Transpose[{{0, 1}, {2, 0}}]", "would have to be run"),
        ("{{0, 1}, {2, 0}} // Transpose", "as it is finally meant"),
        ("{{0, 1}, {2, 0}} // N", "as it is finally meant"),
        ("rbind(c(0, 1), c(2, 0)) %*% Q", "follows the matrix"),
        ("P = [0 1; 2 0]\nP = P / 2", "line 2: 'P = P / 2' follows the matrix"),
        ("A = [0 1; 2 0]\nB = [0 2; 1 0]", "follows the matrix"),
        ("P = [[0, 1], [2, 0]]\nP[0][1] = 5", "line 2"),
        ("reshape([0 1 2 0], 2, 2)", "rows first in one language"),
        ("np.array([0, 1, 2, 0]).reshape(2, 2, order='F')", "has order, which is not read"),
        ("Matrix([[0, 1], [2, 0]], scan = columns)", "has scan"),
        ("[[0, 1] [2, 0]]", "columns in Julia"),
        ("P := <<0, 1>, <2, 0>>", "make a vector"),
        ("matrix(c(0, 1, 2), 2, 2)", "do not fill its size"),
        ("Matrix(3, 3, [[0, 1], [2, 0]])", "do not fill its size"),
        ("matrix(c(0, 1, 2, 0), 2, byrow = yes)", "neither TRUE nor FALSE"),
        ("matrix(c(0, 1, 2, 0), 2, dimnames = list(s, s))", "labels are not written out"),
        ("matrix(c(0, 1, 2, 0), 2, dimnames = list(c('a'), NULL))", "not as many"),
        ("matrix(c(1:4), 2)", "out of place"),
        ("cbind(c(0, 1), c(2))", "differ in length"),
        ("csr_matrix(([1, 1], [0, 1]))", "by indices"),
        ("array([[0.+0.j, 1.+0.j], [2.+0.j, 0.+0.j]])", "out of place"),
        ("[[0, 1], [2, 0]", "ends before the matrix does"),
        ("[[0, 1], [2]]", "row 2: this row has 1 cell, not 2"),
        ("[[0, 1], 2]", "a cell stands among the rows"),
        ("[[[0, 1]], [[2, 0]]]", "nested too deep"),
        ("[[0, NA], [1, 0]] / 2", "--missing zero"),
        ("a = c(1, 1)\n" + "a = c(a, a, a, a, a, a, a, a)\n" * 30, "too much text"),
        (r"P = I - \begin{pmatrix} 0 & 1 \\ 2 & 0 \end{pmatrix}", "'I -' stands before"),
        (r"\begin{pmatrix} 0 & 1/2p \\ 2 & 0 \end{pmatrix}", "row 1, column 2"),
        (r"\begin{pmatrix} 0 & \sqrt2 \\ 2 & 0 \end{pmatrix}", "row 1, column 2"),
        (r"\begin{pmatrix} 0 & q_{-1} \\ 2 & 0 \end{pmatrix}", "row 1, column 2"),
        (r"\begin{pmatrix} 0 & \cdots \\ 2 & 0 \end{pmatrix}", "write each entry out"),
        (r"\begin{pmatrix} 0 & 1 \\ 0.5 & 0.5 \\ 1 & 0 \end{pmatrix}", "3 rows of 2 cells"),
    ],
    ids=lambda text: text[:40],
)
def test_code_that_could_mean_another_matrix_is_refused(code, message):
    assert message in refusal(reading, code)


@pytest.mark.parametrize(
    ("code", "note"),
    [
        (r"So $P = \begin{pmatrix} 0 & 1 \\ 2 & 0 \end{pmatrix}$, transposed.", "transposed"),
        (r"P = D^{-1} \begin{pmatrix} 0 & 1 \\ 2 & 0 \end{pmatrix}", "D is read as a number"),
        (r"\begin{pmatrix} 0 & pq \\ p & 0 \end{pmatrix}", "for a product, write p q"),
    ],
)
def test_what_is_left_out_or_guessed_is_told(code, note):
    assert note in reading(code)[1]
