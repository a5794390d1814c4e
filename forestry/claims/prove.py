"""One polynomial identity that proves J̄ = eigenprojection for all digraphs up to a size.

On the complete digraph with a symbol for each arc, the recursion of Proposition 1.10 must give, at
each step k, the out-forests with k arcs: σ_k their total weight, and Q_k[i, j] the weight of those
in which the root of i is j. docs/proof.md derives the theorem from that.

proof/Identity.v proves the identity for every size, of forests as Coq defines them. This module
ties it to our own enumerator and recursion, of which that proof says nothing.
"""

from __future__ import annotations

from dataclasses import dataclass

from forestry.algebra.horner import Dense, Sparse
from forestry.algebra.matrices import entries, identity, operator
from forestry.algebra.recursion import step
from forestry.claims.outcome import Judged, Verdict
from forestry.errors import InputError, require_whole
from forestry.exact.counts import counted
from forestry.exact.symbolic import Symbolic, common_ring, quotient, symbol
from forestry.exact.values import ONE, Exact, text
from forestry.forests.census import census
from forestry.limits import MAX_PROVED_VERTICES
from forestry.model.digraph import Digraph
from forestry.progress import tracked

# Beyond this size one column of each Q_k is checked, and symmetry gives the others.
LARGEST_IN_FULL = 7


@dataclass(frozen=True)
class Proof(Judged):
    """The theorem for all digraphs up to a size, as `prove` gives it.

    It has no truth value, so that `assert` cannot pass by mistake. Compare its `verdict`.

    Attributes
    ----------
    verdict
        "holds" if the recursion and the forests gave the same polynomials, and otherwise "fails".
    out_forest_count
        How many out-forests were visited, with any number of arcs: (n + 1)^(n − 1) in a proof
        that holds.

    Examples
    --------
    >>> from forestry import prove
    >>> proof = prove(3)
    >>> proof.verdict, proof.out_forest_count
    ('holds', 16)
    """

    vertex_count: int
    by_symmetry: bool
    counts_by_arcs: tuple[int, ...]
    witness: str | None

    @property
    def verdict(self) -> Verdict:
        return "holds" if self.witness is None else "fails"

    @property
    def out_forest_count(self) -> int:
        """The out-forests that were visited, with any number of arcs."""
        return sum(self.counts_by_arcs)


def prove(n: int) -> Proof:
    """Prove J̄ = eigenprojection and ind L = 1 for all weights, on all digraphs with ≤ n vertices.

    On the complete digraph with a symbol for each arc, each step of the recursion of Proposition
    1.10 is compared with a sum over out-forests, as polynomials. Every digraph of that size or
    less is a special case. This call proves nothing of larger ones. For every size there is a Coq
    proof in Forestry's source, which only `make proof` checks.

    Parameters
    ----------
    n
        The number of vertices, from 1 to 8. The work grows as (n + 1)^(n − 1).

    Returns
    -------
    Proof
        The verdict, and how many out-forests it took.

    Examples
    --------
    >>> from forestry import prove
    >>> prove(4).verdict
    'holds'
    """
    n = require_whole("the number of vertices", n, 1)
    if n > MAX_PROVED_VERTICES:
        raise InputError(
            f"this check stops at {MAX_PROVED_VERTICES} vertices: one more has 100,000,000 "
            "out-forests, whose weights do not fit in memory; `verify` checks one larger digraph, "
            "and `make proof`, in a clone, checks a Coq proof for every size"
        )
    vertices = range(1, n + 1)
    weights = [[symbol(f"a{i}{j}") for j in vertices] for i in vertices]
    ring = common_ring(w for row in weights for w in row)
    A = [[weight.within(ring) for weight in row] for row in weights]
    by_symmetry = n > LARGEST_IN_FULL
    columns = 1 if by_symmetry else n

    L = operator(Digraph.from_matrix(A).laplacian(), symbolic=True)
    sigma: Exact = ONE
    Q: Dense | Sparse = Dense(-L, identity(L)[:, :columns])
    counts: list[int] = []
    witness = None
    for k in tracked(range(n + 1), "comparing polynomials", n + 1):
        count, weight, by_root = census([[a.upper for a in row] for row in A], k, columns, ring.one)
        counts.append(count)
        total = quotient(ring, weight, ring.one)
        if k > 0:
            # One column has no trace, so there the forests supply σ_k, and only Q_k is a test.
            sigma, Q = step(Q, k, total if by_symmetry else None)
        pairs = [(f"σ_{k}", sigma, total)] + [
            (f"Q_{k}[{i + 1}, {j + 1}]", entry, quotient(ring, by_root[i][j], ring.one))
            for i, row in enumerate(entries(Q.matrix()))
            for j, entry in enumerate(row)
        ]
        if witness := next((_difference(*pair) for pair in pairs if pair[1] != pair[2]), None):
            break
    return Proof(n, by_symmetry, tuple(counts), witness)


def _difference(name: str, recursion: Exact, forests: Exact) -> str:
    gap = recursion - forests
    if isinstance(gap, Symbolic) and gap.terms > 1:
        lead = gap.ring.context.from_dict({gap.upper.monomial(0): gap.upper.leading_coefficient()})
        first = quotient(gap.ring, lead, gap.lower)
        found = f"{text(first)} and {counted(gap.terms - 1, 'more term')}"
    else:
        found = text(gap)
    return f"{name} by the recursion, less the forests' sum, is {found}, not 0"
