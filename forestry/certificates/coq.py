"""A certificate for Coq: a claim in the terms of proof/Certificate.v, and its proof.

A file uses only the names that proof/Checker.v promises to keep, so that it checks in every later
release. Users' text goes into strings, and never into a comment or a name.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import lcm
from textwrap import fill, indent
from typing import NamedTuple

from forestry import __version__
from forestry.certificates.evidence import Evidence, digits
from forestry.certificates.program import MEANINGS
from forestry.core.factors import Sparse
from forestry.errors import LimitError
from forestry.exact.rationals import rational_text
from forestry.limits import MAX_COQ_ARCS, MAX_COQ_STEPS, MAX_COQ_VERTICES, MAX_COQ_WORD
from forestry.model.digraph import Digraph

_INSTEAD = "write a .py file, which reaches much further"
_TEXT = """\
(* A certificate for J̄, the matrix of maximum out-forests. Forestry {version} wrote it.
   To check it, run this in a copy of Forestry's source: make proof CERTIFICATE=FILE

{meaning}

   The theorem says that Jbar, as proof/Statement.v defines it by forests, is H·Π for these arcs.
   proof/Certificate.v defines `Certified`. The total weight f of the forests is not certified.
   `Over D [At v x; …]` is the vector with x/D at each v that is listed, and 0 elsewhere. *)
From Forestry Require Import Checker.

Definition claim : Claim := {{|
  weights := {reading};
  notes := {notes};
  vertices := {vertices};
  arc_list := {arcs};
  columns_of_H := {H};
  rows_of_Pi := {Pi}
|}}.

(* One out-forest, as (child, parent), from the roots down. Only the proof uses it. *)
Definition forest : Forest := {forest}.

Theorem certified : Certified claim.
Proof. certify forest. Qed.
"""


class _Vector(NamedTuple):
    divisor: int
    numerators: dict[str, int]


def write(evidence: Evidence) -> Iterator[str]:
    """Yield the text of the file."""
    H, Pi = _vectors(evidence)
    yield _TEXT.format(
        version=__version__,
        meaning=indent(fill(MEANINGS[evidence.reading], 97), "   "),
        reading=evidence.reading.capitalize(),
        notes=_list(map(_string, evidence.notes)),
        vertices=_list(map(_string, evidence.vertices)),
        arcs=_list(f"Arc {_string(u)} {_string(v)} {_fraction(w)}" for u, v, w in evidence.arcs),
        H=_list(map(_vector, H)),
        Pi=_list(map(_vector, Pi)),
        forest=_list((f"({_string(v)}, {_string(u)})" for v, u in evidence.forest), 2),
    )


def require_small(digraph: Digraph) -> None:
    """Refuse, before J̄ is found, a digraph whose lists would be too long for Coq."""
    for count, most, things in (
        (len(digraph.vertices), MAX_COQ_VERTICES, "vertices"),
        (digraph.arc_count, MAX_COQ_ARCS, "arcs"),
    ):
        if count > most:
            raise LimitError(f"a .v file holds up to {most:,} {things}, not {count:,}; {_INSTEAD}")


def require_within_reach(evidence: Evidence) -> None:
    """Refuse a file that Coq could not read, or would take more than some minutes to check."""
    H, Pi = _vectors(evidence)
    numbers = [part for _, _, weight in evidence.A for part in weight.as_integer_ratio()]
    numbers += [x for vector in H + Pi for x in (vector.divisor, *vector.numerators.values())]
    longest = max(*map(digits, numbers), *map(len, evidence.vertices), *map(len, evidence.notes))
    if longest > MAX_COQ_WORD:
        raise LimitError(
            f"a number, a label or a note would have about {longest:,} characters, and a .v file "
            f"takes up to {MAX_COQ_WORD:,}; {_INSTEAD}"
        )
    # Coq converts between decimal and binary in quadratic time.
    steps = sum(digits(x) ** 2 for x in numbers) + _steps_of_the_checker(evidence, H, Pi)
    if steps > MAX_COQ_STEPS:
        raise LimitError(
            f"Coq would take about {steps:,} steps, and a .v file stops at {MAX_COQ_STEPS:,}; "
            f"round the weights, or {_INSTEAD}"
        )


def _steps_of_the_checker(evidence: Evidence, H: list[_Vector], Pi: list[_Vector]) -> int:
    """Estimate the walks along lists, and the operations on bits, of proof/Conditions.v."""
    n, weights = len(evidence.vertices), [weight for _, _, weight in evidence.A]
    scale = lcm(*{weight.denominator for weight in weights})
    weight_bits = sum(int(weight * scale).bit_length() for weight in weights)
    steps = (len(weights) + len(evidence.H) + n) * sum(map(len, evidence.vertices))
    for h, pi in zip(H, Pi, strict=True):
        h_bits, pi_bits = h.divisor.bit_length(), pi.divisor.bit_length()
        steps += 2 * n * len(weights) + weight_bits * (h_bits + pi_bits)  # L·h and π·L
        steps += n * len(H) + len(pi.numerators) * h_bits * pi_bits  # π·H
    return steps


def _vectors(evidence: Evidence) -> tuple[list[_Vector], list[_Vector]]:
    """Return the columns of H and the rows of Π, in the same order of their roots."""
    columns, rows = _rows([(k, i, x) for i, k, x in evidence.H]), _rows(evidence.Pi)
    return [columns[root] for root in rows], list(rows.values())


def _rows(matrix: Sparse) -> dict[str, _Vector]:
    rows = defaultdict[str, dict[str, Fraction]](dict)
    for k, j, value in matrix:
        rows[k][j] = value
    return {k: _over_one_divisor(row) for k, row in rows.items()}


def _over_one_divisor(row: dict[str, Fraction]) -> _Vector:
    divisor = lcm(*{value.denominator for value in row.values()})
    return _Vector(divisor, {j: x.numerator * (divisor // x.denominator) for j, x in row.items()})


def _vector(vector: _Vector) -> str:
    entries = (f"At {_string(v)} {rational_text(x)}" for v, x in vector.numerators.items())
    return f"Over {rational_text(vector.divisor)} {_list(entries, 6)}"


def _fraction(value: Fraction) -> str:
    return f"({rational_text(value.numerator)}/{rational_text(value.denominator)})"


def _list(items: Iterable[str], margin: int = 4) -> str:
    return "[" + ";".join(f"\n{' ' * margin}{item}" for item in items) + "]"


def _string(text: str) -> str:
    r"""Return a string of Coq's, in which a backslash or an unprintable is written as in Python.

    >>> print(_string('a "b"\n\\ é'))
    "a ""b""\n\\ é"
    """
    shown = "".join(
        character if character in "'\"" else repr(character)[1:-1] for character in text
    )
    return '"' + shown.replace('"', '""') + '"'
