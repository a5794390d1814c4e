"""A block scaled to whole numbers, and its determinant from a known divisor and a few primes."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property, reduce
from itertools import count, pairwise

from flint import fmpq, fmpz, nmod_mat

from forestry.exact.sums import product
from forestry.progress import announce
from forestry.solver.bands import Band, bands, filled
from forestry.solver.elimination import SparseRow

_DIGIT_BYTES = (5, 4, 3, 2, 1)  # the worse the conditioning, the shorter the digit that works
_WORD_BITS = 60
_LEAST_BAND = 64  # narrower ones cost more in Python than they save in arithmetic


class WholeMatrix:
    """The rows of a block of a Laplacian, each times the least number that makes it whole."""

    def __init__(self, rows: Sequence[SparseRow]) -> None:
        self.multipliers = [common_denominator(row.values()) for row in rows]
        self.rows = [
            {j: int(entry * multiplier) for j, entry in row.items()}
            for row, multiplier in zip(rows, self.multipliers, strict=True)
        ]
        # The diagonal's product weighs every choice of parents, and the determinant only those
        # without a cycle. So the determinant is positive, and no larger than this.
        self.bound = product((fmpz(row[i]) for i, row in enumerate(self.rows)), fmpz(1))
        self.norm = max(sum(map(abs, row.values())) for row in self.rows)

    @property
    def digit_sizes(self) -> list[int]:
        """The lengths in bytes of a digit whose product with a row fits a machine word."""
        return [size for size in _DIGIT_BYTES if self.norm.bit_length() + 8 * size <= _WORD_BITS]

    @cached_property
    def bands(self) -> list[Band]:
        return bands(self.rows, _LEAST_BAND)

    def determinant(self, divisor: fmpz) -> fmpq:
        """Return the unscaled block's determinant, given a divisor of the scaled block's."""
        primes = (p for p in count(2**_WORD_BITS, -1) if fmpz(p).is_prime() and divisor % p)
        cofactor, modulus = 0, 1
        while modulus * divisor <= self.bound:
            p = next(primes)
            with suppress(ZeroDivisionError):  # p divides a leading minor, and another will not
                residue = self._determinant_modulo(p) * pow(int(divisor % p), -1, p)
                cofactor += modulus * ((residue - cofactor) * pow(modulus, -1, p) % p)
                modulus *= p
        return fmpq(divisor * cofactor, product(self.multipliers, fmpz(1)))

    def _determinant_modulo(self, p: int) -> int:
        """The product of the determinants of the bands' Schur complements."""

        def block(down: Band, across: Band) -> nmod_mat:
            return filled(nmod_mat(len(down), len(across), p), self.rows, down, across)

        announce(f"taking a determinant of {len(self.rows):,} vertices")
        complement = block(self.bands[0], self.bands[0])
        determinant = complement.det()
        for before, band in pairwise(self.bands):
            passed_on = block(band, before) * complement.solve(block(before, band))
            complement = block(band, band) - passed_on
            determinant *= complement.det()
        return int(determinant)


def common_denominator(numbers: Iterable[fmpq]) -> fmpz:
    return reduce(fmpz.lcm, (number.denominator for number in numbers), fmpz(1))


def digits_in(numbers: Iterable[fmpq]) -> int:
    """About how many digits the numerators and denominators have in all."""
    bits: int = sum(x.numerator.bit_length() + x.denominator.bit_length() for x in numbers)
    return bits * 3 // 10
