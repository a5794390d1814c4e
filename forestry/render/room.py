"""Whether a result can be written out. As text, it takes far more memory than it does in FLINT.

The costs here were measured. They are estimated before a value is written, so a refusal is quick.
"""

from forestry.errors import LimitError
from forestry.exact.symbolic import Symbolic
from forestry.limits import MAX_WRITING_BYTES

_BYTES_OF_AN_EXPONENT = 50  # a term is read out with an exponent for every symbol, if only 0
_BYTES_OF_A_SET_FACTOR = 230  # where a formula is broken into lines, or set in type
_ALWAYS_WRITABLE = 1_000_000  # bytes of a value


def require_room_to_write(value: object) -> None:
    """Refuse a formula that is too long to be made into one line of text."""
    if isinstance(value, Symbolic) and value.size > _ALWAYS_WRITABLE:
        _require_room(value, value.terms * len(value.ring.names) * _BYTES_OF_AN_EXPONENT)


def require_room_to_set(value: object) -> None:
    """Refuse a formula that is too long to be laid out for people."""
    if isinstance(value, Symbolic) and value.size > _ALWAYS_WRITABLE:
        require_room_to_write(value)
        symbols, polynomials = len(value.ring.names), (value.upper, value.lower)
        factors = sum(len(p) * min(int(p.total_degree()), symbols) for p in polynomials)
        _require_room(value, factors * _BYTES_OF_A_SET_FACTOR)


def require_room_for_decimals(count: int, places: int) -> None:
    if count * places > MAX_WRITING_BYTES:
        raise LimitError(
            f"{count:,} entries with {places:,} places each would take more than "
            f"{MAX_WRITING_BYTES:,} bytes of memory; lower --digits"
        )


def _require_room(value: Symbolic, needed: int) -> None:
    if needed > MAX_WRITING_BYTES:
        raise LimitError(
            f"writing out {value.terms:,} terms would take more than {MAX_WRITING_BYTES:,} bytes "
            "of memory; give some symbols numbers with --set"
        )
