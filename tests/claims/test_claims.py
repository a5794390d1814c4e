"""Each claim is shown something false, and must fail with the right witness."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from flint import fmpq_poly

from forestry import Digraph, example, forest_matrix
from forestry.algebra.components import Conjugates, Spectrum, components
from forestry.algebra.matrices import operator
from forestry.claims import answers, theorem_1, theorem_2
from forestry.claims import forests as about_forests
from forestry.claims.case import Case
from forestry.claims.claim import Claim, Claims
from forestry.claims.verify import CLAIMS
from forestry.core.bicomponents import Condensation
from forestry.model.arrays import square_matrix
from forestry.sizes.routes import Size
from tests.samples import arcs

PAIR, FORK, RING = arcs("1>2"), arcs("1>3 2>3"), arcs("1>2 2>3 3>1")
SWAP = arcs("1>2 2>1")
BY_ID = {claim.id: claim for claim in CLAIMS}


def outcome(id, g, *, J=None, L=None, Z=None, f=None, **known):
    """The claim's outcome where these parts of the case are replaced."""
    case = Case(g, 1000)
    if J is not None or f is not None:
        right = forest_matrix(g)
        rows = right.rows if J is None else square_matrix(J).rows
        known["from_forests"] = replace(right, rows=rows, find_f=lambda: f or right.f)
    if L is not None:
        known["L"] = operator(square_matrix(L))
    if Z is not None:
        known["Z"] = square_matrix(Z).dense()
    case.memory.update(known)
    return BY_ID[id].run(case)


def witness(*arguments, **planted):
    found = outcome(*arguments, **planted)
    assert found.status == "fails"
    return found.detail


SWAPPED = [[0, 1], [0, 1]]
APART = [[1, 0], [0, 1]]
BY_FORESTS = "entry (1, 1) is 0 by the forests, but 1 by the "

# The forests of PAIR with no arc, and two false sums for those with one.
NO_ARC = Size(F(1), [{0: F(1)}, {1: F(1)}])
TOO_HEAVY = {"sizes": [NO_ARC, Size(F(2), [{0: F(2)}] * 2)]}
WRONG_ROOT = {"sizes": [NO_ARC, Size(F(1), [{1: F(1)}] * 2)]}
POWER = "the coefficient of α^1 in (I + αL)·Q(α) − σ(α)·I"

FALSEHOODS = [
    ("sizes", PAIR, TOO_HEAVY, "σ_1 by the forests is 2, but that by the recursion is 1"),
    ("sizes", PAIR, {"sizes": [NO_ARC]}, "σ_1 by the forests is 0, but that by the recursion is 1"),
    (
        "sizes",
        PAIR,
        WRONG_ROOT,
        "entry (1, 1) of the forests' Q_1 less the recursion's is -1, not 0",
    ),
    ("matrix-forest", PAIR, TOO_HEAVY, "σ_1 is 2, but its coefficient in det(I + αL) is 1"),
    ("matrix-forest", PAIR, WRONG_ROOT, f"entry (1, 1) of {POWER} is -1, not 0"),
    ("group-inverse", PAIR, TOO_HEAVY, "entry (2, 1) of f²·(L·L# + J̄ − I) is 2, not 0"),
    ("group-inverse", PAIR, WRONG_ROOT, "entry (1, 1) of f³·J̄·L# is 1, not 0"),
    ("total-weight", PAIR, {"f": 2}, "f is 2, but that product is 1"),
    (
        "total-weight",
        PAIR,
        {"forest_count": 2},
        "the number listed is 1, but the count by determinants is 2",
    ),
    ("support", PAIR, {"J": APART}, "entry (2, 1) is 0, but 1 is a basic vertex that reaches 2"),
    (
        "support",
        PAIR,
        {"J": [[1, 1], [1, 0]]},
        "entry (1, 2) is 1, but 2 is not a basic vertex that reaches 1",
    ),
    ("proportional", SWAP, {"J": APART}, "the rows of 1 and 2 differ"),
    (
        "proportional",
        arcs("2>3 3>4 4>2 4>1"),
        {"J": [[0, 2, 2, 1], *[[0, 1, 1, 1]] * 3]},
        "the columns of 2 and 4 have other ratios in the rows of 1 and 4",
    ),
    (
        "proportional",
        arcs("2>3 3>2 1>1"),
        {"J": [[1, 0, 1], *[[0, 1, 1]] * 2]},
        "the columns of 2 and 3 have other ratios in the rows of 3 and 1",
    ),
    (
        "tally",
        PAIR,
        {"J": SWAPPED},
        "entry (1, 1) is 1 by listing by components, but 0 by the list",
    ),
    ("tally", PAIR, {"f": 2}, "f by listing by components is 1, but f by the list is 2"),
    ("solver", PAIR, {"Z": SWAPPED}, "entry (1, 1) is 1 by the solver, but 0 by the null spaces"),
    ("solver", PAIR, {"L": [[0, 0], [-2, 2]]}, "the solver's f is 1, but the algebra's is 2"),
    (
        "proposition-1.2",
        PAIR,
        {"L": [[0, 0], [1, -1]]},
        "the factor λ + 1 has a root with Re λ ≤ 0",
    ),
    (
        "proposition-1.2",
        PAIR,
        {"L": [[0, 1], [-1, 0]]},
        "the factor λ**2 + 1 has a root with Re λ ≤ 0",
    ),
    ("proposition-1.3", PAIR, {"L": [[0, 1], [0, 0]]}, "ind L is 2, but the claim is 1"),
    ("proposition-1.3", PAIR, {"L": APART}, "ind L is 0, but the claim is 1"),
    ("proposition-1.4", PAIR, {"L": APART}, "rank L is 2, but n − d is 1"),
    ("proposition-1.4", PAIR, {"J": [[2, 0], [0, -1]]}, "rank J̄ is 2, but d is 1"),
    ("proposition-1.4", PAIR, {"J": [[2, 0], [2, 0]]}, "tr J̄ is 2, but d is 1"),
    ("proposition-1.5", PAIR, {"J": [[1, 0], [1, 1]]}, "row 2 sums to 2, not 1"),
    ("proposition-1.5", PAIR, {"J": [[2, -1], [1, 0]]}, "entry (1, 2) is -1, below 0"),
    ("proposition-1.6", PAIR, {"J": SWAPPED}, BY_FORESTS + "null spaces"),
    (
        "proposition-1.6",
        PAIR,
        {"J": SWAPPED, "Z": SWAPPED, "forest_count": 10**9},
        "the certificate rejects Z = J̄: ZL ≠ 0 in row 1, column 1",
    ),
    (
        "proposition-1.6",
        PAIR,
        {"J": [[0, 0], [0, 0]], "Z": [[0, 0], [0, 0]], "forest_count": 10**9},
        "the certificate rejects Z = J̄: L + Z is singular",
    ),
    ("proposition-1.6", PAIR, {"J": SWAPPED, "Z": SWAPPED}, BY_FORESTS + "null spaces"),
    (
        "proposition-1.6",
        PAIR,
        {"Z": SWAPPED},
        "entry (1, 1) is 1 by the forests, but 0 by the faster null spaces",
    ),
    ("proposition-1.7", PAIR, {"J": APART}, "entry (2, 1) of LJ̄ is -1, not 0"),
    ("proposition-1.7", PAIR, {"J": SWAPPED}, "entry (1, 1) of J̄L is -1, not 0"),
    ("proposition-1.7", PAIR, {"J": [[0, 0], [0, 0]]}, "rank J̄ + rank L is 1, but n is 2"),
    ("proposition-1.8", PAIR, {"J": SWAPPED}, BY_FORESTS + "resolvent"),
    (
        "proposition-1.8",
        PAIR,
        {"L": [[0, 1], [0, 0]]},
        "(I + αL)⁻¹ has no limit: its numerator outgrows det(I + αL)",
    ),
    ("proposition-1.9", PAIR, {"J": SWAPPED}, BY_FORESTS + "minimal polynomial"),
    ("proposition-1.10", PAIR, {"J": SWAPPED}, BY_FORESTS + "recursion"),
    (
        "proposition-1.10",
        PAIR,
        {"J": APART, "L": [[0, 0], [0, 0]]},
        "the number of steps is 0, but n − d is 1",
    ),
    ("theorem-1", PAIR, {"J": SWAPPED}, BY_FORESTS + "closed form"),
    ("theorem-1", PAIR, {"L": [[0, 0], [1, -1]]}, "a term does not decay, at a root of λ + 1"),
    ("theorem-1", PAIR, {"L": [[0, 1], [0, 0]]}, "a term does not decay, at a root of λ"),
    (
        "corollary-1.1",
        PAIR,
        {"Z": APART},
        "the share of x_1(0) in x_2(∞) is 0, but that for its bicomponent alone is 1",
    ),
    (
        "corollary-1.2",
        FORK,
        {"Z": [[1, 0, 0], [0, 1, 0], [0.5, 0.5, 1]]},
        "the share of x_3(0) in x_3(∞) is 1, but that for a mean of its bicomponents is 0",
    ),
    (
        "corollary-1.2",
        FORK,
        {"Z": [[1, 0, 0], [0, 1, 0], [1, 0, 0]]},
        "3 takes the shares 1, 0 of its bicomponents",
    ),
    (
        "corollary-1.2",
        FORK,
        {"Z": [[1, 0, 0], [0, 1, 0], [2, -1, 0]]},
        "3 takes the shares 2, -1 of its bicomponents",
    ),
    (
        "corollary-1.2",
        FORK,
        {"Z": [[1, 0, 0], [0, 1, 0], [1, 1, 0]]},
        "3 takes the shares 1, 1 of its bicomponents",
    ),
    ("corollary-1.3", PAIR, {"Z": APART}, "x_2(∞) takes 1 of x_2(0)"),
    ("corollary-2", PAIR, {"J": SWAPPED}, "entry (1, 1) of J̄L is -1, not 0"),
    ("corollary-2", PAIR, {"J": [[0, 0], [1, 0]]}, BY_FORESTS + "null spaces"),
    (
        "corollary-2",
        PAIR,
        {"J": [[0, 0], [0, 0]], "Z": [[0, 0], [0, 0]]},
        "dim N(J̄) is 2, but dim R(L) is 1",
    ),
    (
        "corollary-3",
        PAIR,
        {"Z": APART},
        "entry (2, 1) is 0 by the null spaces, but 1 by equation 16",
    ),
    (
        "corollary-3",
        FORK,
        {"Z": [[1, 0, 0], [1, 0, 0], [0, 0, 0]]},
        "there is no spanning tree, but every two rows of the limit share a column",
    ),
    (
        "corollary-3",
        FORK,
        {"graph": Case(RING, 0).graph},
        "there is a spanning tree, but 2 left null vectors",
    ),
    ("theorem-2", PAIR, {"J": SWAPPED}, f"at τ = 1, {BY_FORESTS}mean of the powers"),
    ("theorem-2", arcs("1>1 2>2"), {"J": SWAPPED}, f"at τ = 1, {BY_FORESTS}mean of the powers"),
    (
        "subsequences",
        SWAP,
        {"J": SWAPPED},
        "entry (1, 1) is 0 by the forests, but 1/2 by the limits",
    ),
    (
        "subsequences",
        RING,
        {"L": [[0] * 3] * 3},
        "entry (1, 1) is 0 by the matrix P, but 1 by equation 19",
    ),
]
TESTED_BELOW = {"bicomponents", "construction", "proposition-1.1", "components"}
ANSWERS = {claim.id for claim in answers.claim}  # these fail in test_answers.py


def test_every_claim_has_a_test_in_which_it_fails():
    assert {id for id, *_ in FALSEHOODS} | TESTED_BELOW == set(BY_ID) - ANSWERS


@pytest.mark.parametrize(
    ("id", "g", "planted", "expected"), FALSEHOODS, ids=[row[0] for row in FALSEHOODS]
)
def test_a_falsehood_is_witnessed(id, g, planted, expected):
    assert outcome(id, g).status == "holds"
    assert witness(id, g, **planted) == expected


@pytest.mark.parametrize(
    ("basic", "expected"),
    [
        (((0,),), "their number is 1, but n less the arcs of a maximum branching is 2"),
        (((0,), (2,)), "{3} is not a basic bicomponent"),
    ],
)
def test_wrong_bicomponents(basic, expected):
    g = arcs("1>3 2>3")
    vars(g)["condensation"] = Condensation(basic, ())
    assert witness("bicomponents", g) == expected


@pytest.mark.parametrize("times", [0, 2])
def test_a_wrong_construction(monkeypatch, times):
    forests = list(about_forests.maximum_out_forests(PAIR))
    monkeypatch.setattr(about_forests, "maximum_out_forests", lambda g: forests * times)
    assert witness("construction", PAIR) == (
        f"Forest(arcs=((1, 2),), roots=(1,), weight=1) comes {times} × by the construction, "
        "but 1 × by the definition"
    )


@pytest.mark.parametrize(
    ("id", "L", "expected"),
    [
        ("proposition-1.1", [[0, 0], ["-a", "2*a"]], "row 2 of L sums to a, not 0"),
        ("proposition-1.2", [[0, 0], ["-a", 0]], "row 2 of L sums to -a, not 0"),
        ("proposition-1.2", [[0, 0], ["a", "-a"]], "entry (2, 1) of L is a, not minus a weight"),
    ],
)
def test_a_wrong_laplacian(monkeypatch, id, L, expected):
    monkeypatch.setattr(Digraph, "laplacian", lambda g: square_matrix(L))
    assert witness(id, arcs("1>2:a")) == expected


def spoiled(g, change):
    minimal, families = components(operator(g.laplacian()))
    return Spectrum(minimal, change(families))


def last(change):
    return lambda families: [
        *families[:-1],
        Conjugates(families[-1].q, change(families[-1].matrices)),
    ]


@pytest.mark.parametrize("id", ["components", "theorem-1"])
@pytest.mark.parametrize(
    ("g", "change", "expected"),
    [
        (PAIR, lambda families: families[:1], "is 1 - L, not I"),
        (RING, last(lambda Z: [[2 * p for p in Z[0]]]), ", not I"),
        (RING, last(lambda Z: [Z[0][::-1]]), ", for j = 0 and λ**2 - 3*λ + 3 = 0"),
        (example(), last(lambda Z: Z[:2]), ", for j = 1 and λ - 5 = 0"),
    ],
)
def test_wrong_components(id, g, change, expected):
    assert witness(id, g, spectrum=spoiled(g, change)).endswith(expected)


@pytest.mark.parametrize("id", ["components", "theorem-1"])
def test_the_components_of_another_matrix(id):
    other = spoiled(arcs("1>2:2"), list)
    assert witness(id, PAIR, spectrum=other) == "entry (2, 1) of m(L) is 1, not 0"


def test_an_eigenvalue_that_is_split_in_two():
    halves = spoiled(
        PAIR, lambda families: [families[0], *last(lambda Z: [[Z[0][0] / 2]])(families)[1:] * 2]
    )
    assert witness("components", PAIR, spectrum=halves) == "the roots of λ - 1 are listed twice"


def test_equation_10_as_printed_does_not_solve_the_system(monkeypatch):
    """The paper has t^j where (−t)^j belongs, so its coefficients are the components themselves."""
    monkeypatch.setattr(theorem_1, "exponential", lambda spectrum: spectrum)
    assert (
        witness("theorem-1", example())
        == "X′ ≠ −LX in the term t^j·e^(−λt), for j = 0 and λ - 5 = 0"
    )
    assert outcome("theorem-1", RING).status == "holds"  # without a Jordan block, j is always 0


def test_a_sign_that_cannot_be_seen_is_not_passed():
    row = ["a/(a - b)", "b/(b - a)"]
    assert (
        outcome("proposition-1.5", arcs("1>2:a 2>1:b"), J=[[1, 0], row]).status == "not applicable"
    )
    Z = [[1, 0, 0], [0, 1, 0], [*row, 0]]
    assert outcome("corollary-1.2", arcs("1>3:a 2>3:b"), Z=Z).status == "not applicable"


@pytest.mark.parametrize(
    ("name", "wrong", "expected"),
    [
        ("tau_bound", lambda g: F(2), "bound (20) is 2, but the largest entry of L is 1"),
        ("tau_bound", lambda g: F(3, 4), "bound (20) is 3/4, but the largest entry of L is 1"),
        ("tau_bound", lambda g: None, "bound (20) is missing, but the largest entry of L is 1"),
        ("simple_tau", lambda g: F(1), "τ = 1 is not strictly inside bound (20)"),
        ("simple_tau", lambda g: F(0), "τ = 0 is not strictly inside bound (20)"),
        (
            "one_step",
            lambda g, tau: square_matrix([[1, 0], [0, 0.5]]),
            "at τ = 1, row 2 of P is not stochastic",
        ),
        (
            "one_step",
            lambda g, tau: square_matrix([[2, -1], [0, 1]]),
            "at τ = 1, row 1 of P is not stochastic",
        ),
        (
            "one_step",
            lambda g, tau: square_matrix([[0.5, 0.5]] * 2),  # which has the right limit
            "at τ = 1, entry (1, 1) is 1/2 by the matrix P, but 0 by equation 19",
        ),
        (
            "one_step",
            lambda g, tau: square_matrix([[0, 1], [1, 0]]),
            "at τ = 1/2, entry (1, 1) is 0 by the matrix P, but 1/2 by equation 19",
        ),
        ("period", lambda g, P: 1, "at τ = 1, the period is 1, but the spectrum's is 2"),
    ],
)
def test_a_wrong_discrete_model(monkeypatch, name, wrong, expected):
    monkeypatch.setattr(theorem_2, name, wrong)
    assert witness("theorem-2", SWAP) == expected


@pytest.mark.parametrize(
    ("minimal", "expected"),
    [
        ([0, 0, 1], "the powers of P do not settle at a root of λ - 1"),
        ([0, 1, 1], "the powers of P do not settle at a root of λ - 2"),
        ([2, -3, 1], "1 is not a root of the minimal polynomial of P"),
        ([0, 1], "entry (1, 1) is 1 by the mean, but 0 by one more step"),
    ],
)
def test_a_polynomial_that_is_not_that_of_l(minimal, expected):
    found = witness("theorem-2", SWAP, J=APART, minimal=fmpq_poly(minimal))
    assert found == f"at τ = 1, {expected}"


def test_powers_that_do_not_converge_inside_the_bound():
    case = Case(SWAP, 1000)
    case.memory["minimal"] = fmpq_poly([0, -4, 1])
    findings = theorem_2._check_powers(theorem_2.Powers(case, F(1, 2)), strict=True)
    assert next(filter(None, findings)).detail == (
        "P has eigenvalues of the orders [1, 2], so its powers do not converge"
    )


def test_subsequences_that_do_not_converge(monkeypatch):
    monkeypatch.setattr(theorem_2, "period", lambda g, P: 3)
    assert witness("subsequences", SWAP) == "the powers of P^3 do not settle at a root of λ + 1"


def test_subsequences_of_a_long_period():
    """Rings of 2, 3, 5 and 7, and a vertex that hears two of them, have the period 210."""
    rings = [(10 * n + v, 10 * n + (v + 1) % n) for n in (2, 3, 5, 7) for v in range(n)]
    g = Digraph.from_arcs([*rings, (20, 0, "1/3"), (70, 0, "1/2")])
    assert outcome("subsequences", g).status == outcome("theorem-2", g).status == "holds"


def test_a_table_of_claims_is_filled_by_decorating():
    table = Claims()
    assert table("id", "words")(print) is print
    assert table == [Claim("id", "words", print)]
