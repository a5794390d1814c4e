"""A guess at the exact solution of a large integer system, from its floating-point inverse.

This is long division (Wan's numeric lifting). The inverse guesses the next few digits of x, and the
remainder is kept exactly, in integers. With twice as many digits as the denominator can have, a
continued fraction recovers the rationals. The caller checks the result exactly, so rounding can
cost time but never decides an answer.
"""

from collections.abc import Mapping, Sequence
from contextlib import closing
from fractions import Fraction
from itertools import pairwise

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from forestry.exact.rationals import sign
from forestry.exact.threads import with_threads_that_pay
from forestry.progress import tracked
from forestry.solver.bands import Band, filled
from forestry.solver.integers import WholeMatrix

_ERROR_BITS = 64  # how far the digits may be from the truth, in units of the last place


def lift(matrix: WholeMatrix, right: Sequence[int]) -> tuple[list[fmpz], fmpz] | None:
    """Numerators and one denominator, or None if floating point is too coarse for this matrix."""
    try:
        system = _System(matrix)
    except np.linalg.LinAlgError:
        return None
    denominator_bits = matrix.bound.bit_length()
    for size in matrix.digit_sizes:
        places = (2 * denominator_bits + _ERROR_BITS) // (8 * size) + 2
        digits = system.divide(_digits(right, size), places, 8 * size)
        if digits is not None:
            return _rationals(_integers(digits, size), 8 * size * places, denominator_bits)
    return None


class _Inverse:
    """The inverse in floating point, as a block LU factorisation along the bands."""

    def __init__(self, rows: Sequence[Mapping[int, int]], bands: Sequence[Band]) -> None:
        def block(down: Band, across: Band) -> NDArray[np.float64]:
            return filled(np.zeros((len(down), len(across))), rows, down, across)

        self.steps = []
        inverse: NDArray[np.floating] = block((), ())
        for before, band in pairwise([(), *bands]):
            lower, upper = block(band, before), inverse @ block(before, band)
            inverse = np.linalg.inv(block(band, band) - lower @ upper)
            self.steps.append((np.array(before, dtype=int), np.array(band), lower, inverse, upper))

    def __matmul__(self, right: NDArray[np.int64]) -> NDArray[np.float64]:
        x = right.astype(float)
        for before, band, lower, inverse, _ in self.steps:
            x[band] = inverse @ (x[band] - lower @ x[before])
        for before, band, _, _, upper in reversed(self.steps):
            x[before] -= upper @ x[band]
        return x


class _System:
    def __init__(self, matrix: WholeMatrix) -> None:
        rows = matrix.rows
        lengths = [len(row) for row in rows]
        self.starts = np.cumsum([0, *lengths[:-1]])
        self.columns = np.array([j for row in rows for j in row])
        self.entries = np.array([entry for row in rows for entry in row.values()], dtype=np.int64)
        self.inverse = _Inverse(rows, matrix.bands)
        self.largest_remainder = 4 * matrix.norm

    def divide(self, right: NDArray[np.int64], places: int, bits: int) -> NDArray[np.int64] | None:
        """The digits of x, to `places` after the point, or None if the remainder grows."""
        digits = np.vstack([right, np.zeros((places, right.shape[1]), dtype=np.int64)])
        remainder = np.zeros(right.shape[1], dtype=np.int64)
        with closing(with_threads_that_pay(tracked(digits, "solving", len(digits)))) as each:
            for digit in each:
                remainder = (remainder << bits) + digit
                with np.errstate(invalid="ignore"):  # a guess that overflows is just a wrong guess
                    digit[:] = np.rint(self.inverse @ remainder)
                remainder -= np.add.reduceat(self.entries * digit[self.columns], self.starts)
                if np.abs(remainder).max() > self.largest_remainder:
                    return None
        return digits


def _digits(integers: Sequence[int], size: int) -> NDArray[np.int64]:
    """A column of signed digits of `size` bytes for each integer, the highest first."""
    count = max(integer.bit_length() for integer in integers) // (8 * size) + 1
    raw = b"".join(abs(integer).to_bytes(count * size) for integer in integers)
    octets = np.frombuffer(raw, dtype=np.uint8).reshape(len(integers), count, size)
    magnitudes = octets @ (256 ** np.arange(size, dtype=np.int64))[::-1]
    return np.asarray(magnitudes.T * np.array(list(map(sign, integers))))


def _integers(digits: NDArray[np.int64], size: int) -> list[fmpz]:
    """The reverse of `_digits`, where a digit may be too large and must carry."""
    bits = 8 * size
    carry = np.zeros(digits.shape[1], dtype=np.int64)
    for digit in digits[::-1]:
        digit += carry
        carry = digit >> bits
    # Each digit's low bytes, end to end, now spell the number; the last carry is its signed top.
    octets = np.ascontiguousarray(digits.T, dtype=">i8").view(np.uint8)
    kept = octets.reshape(*digits.T.shape, 8)[:, :, 8 - size :].copy()
    return [
        fmpz(int.from_bytes(top.to_bytes(8, signed=True) + column.tobytes(), signed=True))
        for top, column in zip(carry.tolist(), kept, strict=True)
    ]


def _rationals(scaled: Sequence[fmpz], bits: int, denominator_bits: int) -> tuple[list[fmpz], fmpz]:
    """The fractions near `scaled`/2^bits. Most share the first one's denominator.

    If x times the denominator so far misses a whole number by more than its error, a continued
    fraction finds the factor that is lacking, among those for which the bound leaves room.
    """
    denominator, half = fmpz(1), fmpz(1) << (bits - 1)
    found = []
    for x in scaled:
        multiple = x * denominator
        nearest = (multiple + half) >> bits
        miss = (multiple - (nearest << bits)).bit_length()
        if miss > denominator.bit_length() + _ERROR_BITS:
            room = (1 << denominator_bits) // int(denominator)
            fraction = Fraction(int(multiple), 1 << bits).limit_denominator(room)
            nearest, denominator = fmpz(fraction.numerator), denominator * fraction.denominator
        found.append((nearest, denominator))
    return [nearest * (denominator // own) for nearest, own in found], denominator
