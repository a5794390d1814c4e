"""A certificate for J̄, the matrix of maximum out-forests. Forestry 1.1.0 wrote it.

    python -I FILE        checks it, and exits with 1 if a condition fails
    python -I FILE i      also prints the row i of J̄
    python -I FILE i j    also prints the entry (i, j)

An arc u → v is a step of a Markov chain: its weight is the entry (u, v) of P. A = P and L = I − P.
J̄ is the limit of (P + P² + … + Pᵏ)/k: its entry (i, j) is the expected share of the steps that the
chain spends at j in the long run, from the start i. Pᵏ itself need not converge.

The file needs only Python 3.9 or later. It has three parts: the checker with its proof, the program
that runs the checker, and the data, which is one string of JSON.
"""

# 1. The checker

"""Take any out-forest, with d roots, an n × d matrix H and a d × n matrix Π. Let the weights be
positive. If L·H = 0, Π·L = 0 and Π·H = I, then J̄ = H·Π.

Proof. By Chebotarev and Agaev's Proposition 1, J̄ projects onto the null space of L along its range.
So J̄² = J̄, J̄·H = H and Π·J̄ = Π, and hence E = J̄ − H·Π has E² = E. The trace of H·Π is d. That of J̄
is the number of roots of a maximum out-forest, which is at most d. So the trace of E is at most 0.
But the trace of a projection is its rank, so E = 0."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

Sparse = list[tuple[str, str, Fraction]]  # (row, column, value); values in one place add up
Forest = list[tuple[str, str]]  # (child, parent), from the roots down


def product(left: Sparse, right: Sparse) -> dict[tuple[str, str], Fraction]:
    rows, sums = defaultdict(list), defaultdict[tuple[str, str], Fraction](Fraction)
    for k, j, y in right:
        rows[k].append((j, y))
    for i, k, x in left:
        for j, y in rows[k]:
            sums[i, j] += x * y
    return {place: value for place, value in sums.items() if value != 0}


def faults(vertices: list[str], A: Sparse, forest: Forest, H: Sparse, Pi: Sparse) -> Iterator[str]:
    """Yield each condition that fails. The roots name the columns of H and the rows of Π."""
    if len(V := set(vertices)) != len(vertices):
        yield "two vertices have the same label"
    roots = V - {child for child, _ in forest}
    for name, matrix, rows, columns in (("A", A, V, V), ("H", H, V, roots), ("Π", Pi, roots, V)):
        for i, j, _ in matrix:
            if i not in rows or j not in columns:
                yield f"{name} has no place ({i!r}, {j!r}), given the vertices and the roots"
    yield from (f"the weight at ({i!r}, {j!r}) of A is not positive" for i, j, a in A if a <= 0)
    arcs, reached = {(i, j) for i, j, _ in A}, set(roots)
    for child, parent in forest:
        if (child, parent) not in arcs:
            yield f"the forest gives {child!r} the parent {parent!r}, but there is no such arc"
        if child in reached or parent not in reached:
            yield f"the forest has a cycle, a second parent or the wrong order at {child!r}"
        reached.add(child)
    L = [(i, i, a) for i, _, a in A] + [(i, j, -a) for i, j, a in A]
    yield from (f"L·H is not 0 at {place}" for place in product(L, H))
    yield from (f"Π·L is not 0 at {place}" for place in product(Pi, L))
    if product(Pi, H) != {(root, root): 1 for root in roots}:
        yield f"Π·H is not the identity of order d = {len(roots)}, the number of the forest's roots"


# 2. The program

import json
import signal
import sys
from collections import defaultdict
from fractions import Fraction
from typing import Any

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
        parts = json.loads(text, object_pairs_hook=list)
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
    if len(asked) > 2 or not set(asked) <= set(vertices):
        print(f"Give no label, or one or two such as {vertices[0]!r}.", file=sys.stderr)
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


# 3. The data. An arc is [source, target, weight], the forest has [child, parent] for each of its
# arcs, and an entry of H or Π is [row, column, value]. Entries that are not listed are 0.

DATA = r"""{
"weights": "probabilities",
"notes": [
],
"vertices": [
  "a",
  "b",
  "c",
  "d",
  "e",
  "x",
  "y"
],
"arcs": [
  ["a", "a", "1/2"],
  ["a", "b", "1/2"],
  ["b", "a", "1/3"],
  ["b", "b", "2/3"],
  ["c", "c", "4/5"],
  ["c", "d", "1/5"],
  ["d", "d", "5/7"],
  ["d", "e", "2/7"],
  ["e", "c", "3/4"],
  ["e", "e", "1/4"],
  ["x", "a", "1/4"],
  ["x", "x", "7/20"],
  ["x", "y", "2/5"],
  ["y", "d", "1/2"],
  ["y", "x", "1/6"],
  ["y", "y", "1/3"]
],
"forest": [
  ["b", "a"],
  ["x", "a"],
  ["e", "c"],
  ["y", "x"],
  ["d", "e"]
],
"H": [
  ["a", "a", "1"],
  ["b", "a", "1"],
  ["c", "c", "1"],
  ["d", "c", "1"],
  ["e", "c", "1"],
  ["x", "a", "5/11"],
  ["x", "c", "6/11"],
  ["y", "a", "5/44"],
  ["y", "c", "39/44"]
],
"Pi": [
  ["a", "a", "2/5"],
  ["a", "b", "3/5"],
  ["c", "c", "30/59"],
  ["c", "d", "21/59"],
  ["c", "e", "8/59"]
]
}"""

if __name__ == "__main__":
    prepare_python()
    sys.exit(main(DATA, sys.argv[1:]))
