"""Read the data of a certificate, run the checker on it, and say what that establishes.

A script holds the source of this file, with that of the checker in the place of its import.
"""

import json
import signal
import sys
from collections import defaultdict
from fractions import Fraction
from typing import Any

from forestry.core.factors import Sparse, faults, product

MEANINGS = {
    "influence": """\
An arc u → v means that u influences v: its weight is the entry (v, u) of A. L = diag(A·1) − A.
The entry (i, j) of J̄ is the share, by weight, of the maximum out-forests in which j is the root
of i. Agents who follow x′ = −Lx end at J̄·x(0).""",
    "probabilities": """\
An arc u → v is a step of a Markov chain: its weight is the entry (u, v) of P. A = P and L = I − P.
J̄ is the limit of (P + P² + … + Pᵏ)/k: its entry (i, j) is the expected share of the steps that the
chain spends at j in the long run, from the start i. Pᵏ itself need not converge.""",
    "rates": """\
An arc u → v is a transition in continuous time: its rate is the entry (u, v) of A and of the
generator Q. L = −Q. J̄ is the limit of e^(Qt): its entry (i, j) is the probability of being at j in
the long run, from the start i.""",
}
PARTS = ["weights", "notes", "vertices", "arcs", "forest", "H", "Pi"]
MOST_VERTICES_SHOWN = 12


def main(text: str, asked: list[str]) -> int:
    """Check the data, and print the row or the entry that is asked for. Return the exit code."""
    try:
        parts = json.loads(text, object_pairs_hook=list, parse_float=str)  # a float would round
        if [name for name, _ in parts] != PARTS:  # so that no second list of arcs can hide there
            raise ValueError(f"its parts must be {', '.join(PARTS)}")
        reading, notes, vertices, arcs, forest, H, Pi = (part for _, part in parts)
        meaning, notes = MEANINGS[reading], list(notes)
        A, H, Pi = numbers(arcs), numbers(H), numbers(Pi)
        if reading == "influence":
            A = [(target, source, weight) for source, target, weight in A]
        fault = next(faults(vertices, A, forest, H, Pi), None)
        if not fault and reading == "probabilities":
            fault = fault_of_probabilities(vertices, A)
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        fault = f"the data cannot be read: {error!r}"
    if fault:
        print(f"Not certified: {fault}.", file=sys.stderr)
        return 1
    if unknown := [label for label in asked if label not in vertices]:
        print(f"No vertex is called {unknown[0]!r}; the data lists the vertices.", file=sys.stderr)
        return 2
    if len(asked) > 2:
        print("Give one label for a row of J̄, or two for an entry, and no more.", file=sys.stderr)
        return 2
    n, d = len(vertices), len(vertices) - len(forest)
    print(f"Certified: J̄ = H·Π for the arcs in this file (n = {n}, arcs = {len(A)}, d = {d}).")
    print(meaning)
    print("The total weight f of the forests is not certified.")
    for note in notes:
        print(f"Note, which is not checked: {note!r}")
    if asked or n <= MOST_VERTICES_SHOWN:
        show(vertices, H, Pi, asked)
    else:
        print("To see a row of J̄, add its label to the command. For an entry, add two labels.")
    return 0


def numbers(entries: list[Any]) -> Sparse:
    return [(i, j, Fraction(str(value))) for i, j, value in entries]


def fault_of_probabilities(vertices: list[str], P: Sparse) -> str:
    """L = I − P only if each row of P sums to 1. Name a row that does not, or return no text."""
    sums = defaultdict[str, Fraction](Fraction)
    for i, _, probability in P:
        sums[i] += probability
    for i in vertices:
        if sums[i] != 1:
            return f"the probabilities from {i!r} do not sum to 1"
    return ""


def show(vertices: list[str], H: Sparse, Pi: Sparse, asked: list[str]) -> None:
    """Print the entry or the row of H·Π that is asked for, or else all its rows."""
    rows = asked[:1] or vertices
    J = product([(i, k, x) for i, k, x in H if i in rows], Pi)
    if asked[1:]:
        places = [(asked[0], asked[1])]
    else:
        places = [(i, j) for i in rows for j in vertices if (i, j) in J]
        print(f"The entries of {'this row of ' if asked else ''}J̄ that are not 0:")
    for i, j in places:
        print(f"J̄[{i!r}, {j!r}] = {J.get((i, j), 0)}")


def prepare_python() -> None:
    """Allow numbers of over 4,300 digits, write UTF-8, and end quietly if a pipe is closed."""
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8")
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
