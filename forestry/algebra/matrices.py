"""To and from sympy's `DomainMatrix`, which does the linear algebra.

Numbers go over ℚ, where sympy hands the work to FLINT. Symbols go over a domain of our own, which
lets sympy's algorithms run on `Symbolic` values, and so on FLINT too.
"""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat

# The other modules take DomainMatrix from here, where sympy is imported whole before any part of
# it. Python may fail to import a package in one thread while another imports a part of it.
from sympy import QQ
from sympy.polys.domains.field import Field
from sympy.polys.matrices import DomainMatrix as DomainMatrix

from forestry.errors import LimitError
from forestry.exact.parsing import bit_length
from forestry.exact.rationals import from_flint, integer_ratio, to_flint
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ONE, ZERO, Exact, Scalar
from forestry.limits import MAX_ALGEBRA_SIZE, MAX_ALGEBRA_VERTICES
from forestry.model.matrix import Dense, LabelledMatrix


class _RationalFunctions(Field):  # type: ignore[misc]
    rep = "Exact"
    zero, one = ZERO, ONE

    def __init__(self) -> None:
        self.dtype = object


_USE_THE_SOLVER = "use `matrix --method solver`, `limit` or `info`"
_RATIONAL_FUNCTIONS = _RationalFunctions()

# The variable SYMPY_GROUND_TYPES can give sympy other rationals, which are slower.
_SYMPY_USES_FLINT = QQ.dtype is fmpq


def operator(
    matrix: LabelledMatrix, *, symbolic: bool = False, instead: str = _USE_THE_SOLVER
) -> DomainMatrix:
    """Convert the matrix for sympy: over ℚ, unless it has symbols or `symbolic` is set."""
    require_modest(matrix, instead)
    rows = matrix.dense()
    symbolic |= any(isinstance(entry, Symbolic) for row in rows for entry in row)
    domain = _RATIONAL_FUNCTIONS if symbolic else QQ
    return DomainMatrix([[scalar(x, domain) for x in row] for row in rows], matrix.shape, domain)


def require_modest(matrix: LabelledMatrix, instead: str = _USE_THE_SOLVER) -> None:
    """Refuse a matrix on which dense algebra would take too long."""
    size = len(matrix.rows)
    if size > MAX_ALGEBRA_VERTICES:
        raise LimitError(
            f"dense algebra stops at {MAX_ALGEBRA_VERTICES} vertices, not {size:,}; {instead}"
        )
    # Each entry of a result can be as long as all the rows together.
    bits = sum(max(map(bit_length, row.values()), default=0) for row in matrix.rows)
    if bits * max(size, 30) ** 2 > MAX_ALGEBRA_SIZE:
        raise LimitError(f"the numbers are too long for dense algebra; round them, or {instead}")


def entries(M: DomainMatrix) -> Dense:
    return [values(row) for row in M.to_list()]


def flint_matrix(M: DomainMatrix) -> fmpq_mat:
    """Return a rational M as FLINT's matrix, for what sympy does not hand to FLINT by itself."""
    if _SYMPY_USES_FLINT:
        return M.to_dfm().rep
    return fmpq_mat(*M.shape, [to_flint(from_flint(entry)) for entry in M.to_list_flat()])


def domain_matrix(M: fmpq_mat) -> DomainMatrix:
    """Return FLINT's rational matrix as a `DomainMatrix`."""
    rows = M.tolist()
    if not _SYMPY_USES_FLINT:
        rows = [[scalar(entry, QQ) for entry in row] for row in rows]
    return DomainMatrix(rows, (M.nrows(), M.ncols()), QQ)


def values(scalars: Sequence[Scalar]) -> list[Exact]:
    return [value(entry) for entry in scalars]


def value(entry: Scalar) -> Exact:
    """An element of a matrix's domain, as an exact value."""
    if isinstance(entry, Symbolic):
        return entry
    return from_flint(entry) if entry else ZERO


def scalar(number: Scalar, domain: Field) -> Scalar:
    """An exact value, as an element of a matrix's domain."""
    if domain is QQ:
        return QQ(*integer_ratio(number))
    return number


def identity(M: DomainMatrix) -> DomainMatrix:
    """I, of the size of M."""
    return DomainMatrix.eye(M.shape[0], M.domain).to_dense()


def trace(M: DomainMatrix) -> Scalar:
    return sum(M.diagonal(), M.domain.zero)
