"""Whether a result can be written out. As text, it takes far more memory than it does in FLINT.

The costs here were measured. They are estimated before a value is written, so a refusal is quick.
"""

from forestry.errors import LimitError
from forestry.exact.symbolic import Symbolic
from forestry.limits import MAX_WRITING_BYTES

# For each factor of each term: in one line of text, and where it is broken up or set in type.
_BYTES_TO_WRITE, _BYTES_TO_SET = 40, 230
_ALWAYS_WRITABLE = 1_000_000  # bytes of a value


def require_room_to_write(value: object, *, for_people: bool = False) -> None:
    """Refuse a formula that is too long to be made into a line of text, or to be laid out."""
    if isinstance(value, Symbolic) and value.size > _ALWAYS_WRITABLE:
        symbols, polynomials = len(value.ring.names), (value.upper, value.lower)
        factors = sum(len(p) * min(int(p.total_degree()), symbols) for p in polynomials)
        if factors * (_BYTES_TO_SET if for_people else _BYTES_TO_WRITE) > MAX_WRITING_BYTES:
            raise LimitError(
                f"writing out {value.terms:,} terms would take more than {MAX_WRITING_BYTES:,} "
                "bytes of memory; give some symbols numbers with --set"
            )


def require_room_for_decimals(count: int, places: int) -> None:
    if count * places > MAX_WRITING_BYTES:
        raise LimitError(
            f"{count:,} entries with {places:,} places each would take more than "
            f"{MAX_WRITING_BYTES:,} bytes of memory; lower --digits"
        )
