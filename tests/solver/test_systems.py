"""One block at a time: each way to solve it, which is taken, and the check on them all."""

from fractions import Fraction
from itertools import permutations
from math import isqrt
from random import Random

import numpy
import pytest
from flint import fmpq, fmpq_mat, fmpz

from forestry.exact.rationals import from_flint
from forestry.progress import watched
from forestry.solver import integers, lifting, systems
from forestry.solver.bands import bands, filled
from forestry.solver.elimination import cheap_order, eliminate
from forestry.solver.integers import WholeMatrix
from forestry.solver.systems import System

PRIME = 2**60 - 93  # the first that a determinant is taken modulo


def block(n, pairs, weight=lambda i, j: 1 + (i + 2 * j) % 5, leak=1):
    """Each i hears its j, and the outside with the weight `leak`."""
    rows = [{i: fmpq(leak)} for i in range(n)]
    for i, j in pairs:
        rows[i][j] = -fmpq(weight(i, j))
        rows[i][i] -= rows[i][j]
    return rows


def circulant(n, *steps, **weights):
    return block(n, [(i, (i + step) % n) for i in range(n) for step in steps], **weights)


def thick(n, **weights):
    return circulant(n, 1, 2, -3, **weights)


def system(rows):
    return System(rows, fmpq(1))


def dense(rows):
    return fmpq_mat([[row.get(j, 0) for j in range(len(rows))] for row in rows])


def column(entries, scale=1):
    return fmpq_mat([[entry] for entry in entries]) / scale


def right_side(n, size=100):
    chance = Random(n)
    return [chance.randint(-size, size) for _ in range(n)]


BLOCKS = {
    "tiny": circulant(3, 1),
    "thin": circulant(90, 1, -1),
    "dense": block(14, permutations(range(14), 2)),
    "with a core": circulant(100, 1, 7, -18, 31, weight=lambda i, j: 10**20 + i),
    "lifted": thick(80, weight=lambda i, j: fmpq(1 + j % 3, 1 + i % 7)),
}


@pytest.mark.parametrize("name", BLOCKS)
def test_solutions_and_determinants_are_those_of_dense_arithmetic(name):
    rows = BLOCKS[name]
    b = [fmpq(x, 6) for x in right_side(len(rows))]
    [x] = system(rows).solve([b])
    assert dense(rows) * column(*x) == column(b)
    assert dense(rows).transpose() * column(*system(rows).solve_left(b)) == column(b)
    assert system(rows).determinant() == dense(rows).det()


@pytest.mark.parametrize("wrong", range(4))
@pytest.mark.parametrize("spoiled", range(2))
def test_the_exact_check_skips_no_row_and_no_column(monkeypatch, wrong, spoiled):
    """What elimination returns here satisfies every equation but one."""
    columns = [[fmpq(k + i) for i in range(4)] for k in range(2)]
    others = [list(b) for b in columns]
    others[spoiled][wrong] += fmpq(1, 10**40)
    solutions = system(circulant(4, 1)).solve(others)
    monkeypatch.setattr(System, "_by_elimination", lambda *_: solutions)
    with pytest.raises(ArithmeticError, match="does not satisfy"):
        system(circulant(4, 1)).solve(columns)


@pytest.mark.parametrize("wrong", [0, 1, 40, 78, 79])
def test_a_lifted_guess_that_misses_one_row_is_not_used(monkeypatch, wrong):
    lift, rows, b = lifting.lift, thick(80), [fmpq(1)] * 80

    def spoiled(matrix, right):
        return lift(matrix, [x + (i == wrong) for i, x in enumerate(right)])

    monkeypatch.setattr(lifting, "lift", spoiled)
    assert column(*system(rows).solve([b])[0]) == column(b)


def test_zero_over_zero_is_no_solution(monkeypatch):
    monkeypatch.setattr(lifting, "lift", lambda *_: ([fmpz(0)] * 80, fmpz(0)))
    assert column(*system(thick(80)).solve([[fmpq(1)] * 80])[0]) == column([1] * 80)


@pytest.mark.parametrize(
    ("rows", "columns", "lifts"),
    [
        (thick(79), 1, 0),
        (thick(80), 1, 1),
        (thick(159), 2, 0),
        (thick(160), 2, 2),
        (circulant(200, 1, -1), 1, 0),
        (thick(80, weight=lambda i, j: 2**52), 1, 0),
    ],
)
def test_what_is_lifted(calls, rows, columns, lifts):
    lifted, eliminated = calls(lifting, "lift"), calls(systems, "eliminate")
    system(rows).solve([[fmpq(k + 1)] * len(rows) for k in range(columns)])
    assert (len(lifted), len(eliminated)) == (lifts, not lifts)


def test_the_limits_on_lifting(monkeypatch):
    """The diagonal's product is 4^160, of 321 bits or 96 digits. The bands are one."""
    rows = thick(160, weight=lambda i, j: 1)
    for name, least in (("MAX_LIFTED_DIGITS", 96 * 160 * 2), ("MAX_CORE_VERTICES", 160)):
        monkeypatch.setattr(systems, name, least - 1)
        assert not system(rows).suits_lifting(2)
        monkeypatch.setattr(systems, name, least)
        assert system(rows).suits_lifting(2)


def test_the_widest_band_decides_whether_the_inverse_fits(monkeypatch):
    monkeypatch.setattr(integers, "_LEAST_BAND", 8)
    widest = max(map(len, WholeMatrix(thick(80)).bands))
    too_few = isqrt(80 * widest - 1)
    for most, suits in ((too_few, False), (too_few + 1, True)):
        monkeypatch.setattr(systems, "MAX_CORE_VERTICES", most)
        assert system(thick(80)).suits_lifting(1) is suits


@pytest.mark.parametrize("rows", [BLOCKS["dense"], thick(80)])
def test_a_field_that_flint_lacks_is_eliminated_to_the_end(rows):
    """Fractions stand here for symbols, which would take long."""
    plain = [{j: from_flint(entry) for j, entry in row.items()} for row in rows]
    ones = [Fraction(1)] * len(rows)
    assert System(plain, Fraction(1)).solve([ones]) == [(ones, 1)]


@pytest.mark.parametrize(("size", "searches"), [(3, 0), (4, 1), (90, 1)])
def test_a_thin_block_is_ordered_once_and_a_tiny_one_never(calls, size, searches):
    orders, rows = calls(systems, "cheap_order"), circulant(size, 1, -1)
    assert (system(rows).determinant(), len(orders)) == (dense(rows).det(), searches)


@pytest.mark.parametrize(("size", "scale"), [(3, 1), (4, 7), (100, 7)])
def test_a_solution_is_scaled_by_its_own_denominator_and_not_by_the_determinant(size, scale):
    [x] = system(circulant(size, 1, leak=7)).solve([[fmpq(1)] * size])
    assert (column(*x), x.scale) == (column([1] * size, 7), scale)


def test_rows_with_denominators_of_their_own_are_lifted_from_the_left_too(calls):
    rows, eliminated = (
        thick(80, weight=lambda i, j: fmpq(1, 10**6 + i)),
        calls(systems, "eliminate"),
    )
    y = system(rows).solve_left([fmpq(1)] * 80)
    assert (dense(rows).transpose() * column(*y), eliminated) == (column([1] * 80), [])


@pytest.mark.parametrize("name", ["thin", "with a core"])
def test_a_long_elimination_keeps_its_solution_in_whole_numbers(monkeypatch, name):
    monkeypatch.setattr(System, "suits_lifting", lambda *_: False)
    [(scaled, _)] = system(BLOCKS[name]).solve([list(map(fmpq, right_side(len(BLOCKS[name]))))])
    assert {x.denominator for x in scaled} == {1}


def test_elimination_takes_every_other_vertex_of_a_ring():
    assert cheap_order(circulant(8, 1, -1), 4) == [0, 2, 4, 6, 1, 5, 3, 7]
    assert cheap_order(circulant(8, 1, -1), 3) == []


def test_elimination_takes_every_other_vertex_of_a_path_if_its_ends_count_as_no_cheaper():
    path = block(7, [(i, j) for i in range(7) for j in (i - 1, i + 1) if 0 <= j < 7])
    assert cheap_order(path, 4) == [0, 6, 1, 5, 2, 4, 3]
    assert cheap_order(path, 4, free=4) == [0, 2, 4, 6, 1, 5, 3]


@pytest.mark.parametrize("seed", range(8))
def test_each_vertex_is_the_cheapest_when_it_goes(seed):
    rows = block(14, Random(seed).sample(list(permutations(range(14), 2)), 50))
    order = cheap_order(rows, 9)
    for done, going in enumerate([*order, None]):
        _, core = eliminate(rows, order[:done])
        fill = {v: (len(core[v]) - 1) * (sum(v in r for r in core.values()) - 1) for v in core}
        if going is None:
            assert min(fill.values(), default=10) > 9
        else:
            assert fill[going] == min(fill.values()) <= 9


@pytest.mark.parametrize("seed", range(5))
def test_a_band_touches_only_its_neighbours(seed):
    chance = Random(seed)
    name = chance.sample(range(60), 60)
    pairs = [(i, j) for i, j in permutations(range(60), 2) if abs(i - j) < 3]
    rows = block(60, [(name[i], name[j]) for i, j in chance.sample(pairs, 100)])
    found = bands(rows, 4)
    band_of = {v: k for k, band in enumerate(found) for v in band}
    assert sorted(v for band in found for v in band) == list(range(60))
    assert max(abs(band_of[i] - band_of[j]) for i, row in enumerate(rows) for j in row) == 1


def test_a_few_wide_bands_are_one():
    path = block(12, [(i, i + 1) for i in range(11)])
    assert (len(bands(path, 3)), bands(path, 4)) == (4, [range(12)])


def test_a_block_is_filled_in_the_order_given():
    assert filled({}, [{0: 5}, {0: 6, 1: 7, 2: 8}], [1], [2, 0]) == {(0, 0): 8, (0, 1): 6}


@pytest.mark.parametrize("least_band", [1, 4, 64])
def test_a_determinant_from_any_divisor(monkeypatch, least_band):
    monkeypatch.setattr(integers, "_LEAST_BAND", least_band)
    rows = circulant(40, 1, -1, weight=lambda i, j: 1000 + i * j)
    determinant = dense(rows).det()
    for divisor in (fmpz(1), determinant.numerator):
        assert WholeMatrix(rows).determinant(divisor) == determinant


@pytest.mark.parametrize(("place", "divisor"), [(0, 1), (3, PRIME)])
def test_a_prime_that_divides_a_minor_or_the_divisor_is_passed_over(monkeypatch, place, divisor):
    monkeypatch.setattr(integers, "_LEAST_BAND", 1)
    rows = [{i: fmpq(PRIME if i == place else 2**40)} for i in range(4)]
    assert WholeMatrix(rows).determinant(fmpz(divisor)) == PRIME * 2**120


def test_a_determinant_can_be_its_bound():
    matrix = WholeMatrix([{0: fmpq(3), 1: fmpq(-1)}, {1: fmpq(5)}])
    assert matrix.determinant(fmpz(15)) == matrix.bound == 15


def test_a_lifted_solution_spares_the_determinant_nearly_all_its_primes(calls):
    moduli, rows = calls(WholeMatrix, "_determinant_modulo"), thick(80, leak=1000)
    assert (system(rows).determinant(), len(moduli)) == (dense(rows).det(), 2)  # and not 14


def test_a_determinant_is_one_number_so_no_limit_on_digits_stops_it(monkeypatch):
    monkeypatch.setattr(systems, "MAX_RESULT_DIGITS", 0)
    assert system(BLOCKS["dense"]).determinant() == dense(BLOCKS["dense"]).det()


def test_long_calls_to_flint_are_announced():
    said = []
    with watched(lambda progress: said.append(progress.task)):
        for size in (300, 301):
            systems._dense({i: {} for i in range(size)})
        WholeMatrix(circulant(5, 1)).determinant(fmpz(1))
    assert said == ["working on a dense core of 301 vertices", "taking a determinant of 5 vertices"]


def test_a_determinant_takes_no_more_primes_than_its_bound_needs(calls):
    moduli = calls(WholeMatrix, "_determinant_modulo")
    assert WholeMatrix([{0: fmpq(2**200)}]).determinant(fmpz(2**100)) == 2**200
    assert [p for _, p in moduli] == [PRIME, 2**60 - 107]


LIFTED = {
    "plain": (thick(12), 100),
    "a long right side": (thick(12), 10**60),
    "a right side of whole digits": (thick(12), 2**40 - 1),
    "long weights": (thick(12, weight=lambda i, j: 2**48 + i, leak=2**47), 100),
    "ill conditioned": (thick(12, weight=lambda i, j: 2**22 + i), 100),
    "many denominators": ([{i: fmpq(p)} for i, p in enumerate([2, 3, 1, 49, 2**31 - 1, 6])], 100),
    "one unknown": ([{0: fmpq(2**20 - 3)}], 100),
    "a long cycle": (circulant(70, 1), 100),
}


@pytest.mark.parametrize("least_band", [2, 64])
@pytest.mark.parametrize("name", LIFTED)
def test_lifting_finds_the_solution_over_its_least_denominator(monkeypatch, name, least_band):
    monkeypatch.setattr(integers, "_LEAST_BAND", least_band)
    rows, size = LIFTED[name]
    b = right_side(len(rows), size)
    assert lifting.lift(WholeMatrix(rows), b) == least_terms(dense(rows).solve(column(b)))


@pytest.mark.parametrize(("right", "steps"), [(1, 1 + 8), (2**200, 6 + 8)])
def test_lifting_takes_a_step_for_each_digit(calls, right, steps):
    """The bound has 101 bits. Twice that and the error make 6 digits of 40 bits; 2 are spare."""
    guesses, rows = calls(lifting._Inverse, "__matmul__"), [{i: fmpq(2**10)} for i in range(10)]
    assert lifting.lift(WholeMatrix(rows), [right] * 10) is not None
    assert len(guesses) == steps


def test_digits_that_are_too_large_carry():
    digits = [[300, -1, 0], [-700, 5, 0], [256, 2**40, -1]]
    expected = [(a * 256 + b) * 256 + c for a, b, c in zip(*digits, strict=True)]
    assert lifting._integers(numpy.array(digits), 1) == expected


@pytest.mark.parametrize("error", [0, 2**63, -(2**63), 2**64 - 2, 2 - 2**64])
def test_only_a_new_factor_of_the_denominator_takes_a_continued_fraction(calls, error):
    searches = calls(lifting, "Fraction")
    values = [fmpq(4), fmpq(-5, 7), fmpq(3, 7), fmpq(1, 7 * 73), fmpq(-9, 73), fmpq(2)]
    scaled = [(x * 2**100).floor() + error for x in values]
    assert lifting._rationals(scaled, 100, 9) == least_terms(column(values))
    assert len(searches) == 2


def least_terms(x):
    numerators, denominator = x.numer_denom()
    return numerators.entries(), denominator


@pytest.mark.parametrize(
    "rows",
    [
        circulant(12, 1, weight=lambda i, j: 2**50 - 3**i),
        block(2, [(0, 1), (1, 0)], weight=lambda i, j: 1, leak=0),
        [{i: fmpq(1), i + 1: fmpq(-(2**20))} for i in range(5)] + [{5: fmpq(1)}],
    ],
)
def test_lifting_gives_up_where_floating_point_is_too_coarse(rows):
    assert lifting.lift(WholeMatrix(rows), right_side(len(rows))) is None


@pytest.mark.parametrize(("bits", "sizes"), [(20, [5, 4, 3, 2, 1]), (21, [4, 3, 2, 1]), (53, [])])
def test_a_digit_times_a_row_fits_a_word(bits, sizes):
    rows = [{0: fmpq(2 ** (bits - 2)), 1: fmpq(-(2 ** (bits - 2)))}, {1: fmpq(1)}]
    assert WholeMatrix(rows).digit_sizes == sizes
