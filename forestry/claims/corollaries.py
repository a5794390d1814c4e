"""Corollaries 1 to 3, as identities of matrices, so that they hold for every x(0).

By Theorem 1, x(∞) = Z·x(0) for the eigenprojection Z, which the algebra finds with no knowledge of
bicomponents. So row i of Z stands for x_i(∞).
"""

import networkx

from forestry.algebra.matrices import entries, operator
from forestry.algebra.nullspace import null_space, rank
from forestry.claims.case import Case
from forestry.claims.claim import Claims, Findings, NotApplicable, Witness, differing_entry, unequal
from forestry.claims.proposition_1 import non_zero_entry
from forestry.exact.signs import evident_sign
from forestry.exact.values import ZERO, Exact, text
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import induced
from forestry.model.matrix import Row, combination, sparse

claim = Claims[Case]()


@claim("corollary-1.1", "Who hears just one basic bicomponent ends at its value")
def one_source_gives_its_consensus(case: Case) -> Findings:
    basic = case.digraph.condensation.basic
    alone = [
        dict(zip(K, _left_null_vectors(induced(case.digraph, K))[0], strict=True)) for K in basic
    ]
    for i, sources in enumerate(case.sources):
        if len(sources) == 1:
            yield from _compare_row(case, i, alone[sources[0]], "its bicomponent alone")


@claim("corollary-1.2", "Who hears several ends at a mean in which each has a share")
def several_sources_give_a_strict_mean(case: Case) -> Findings:
    """Check that such an agent's row of Z is a strict mean of its bicomponents' rows."""
    Z, basic = case.Z, case.digraph.condensation.basic
    torn = [i for i, sources in enumerate(case.sources) if len(sources) > 1]
    if not torn:
        raise NotApplicable("no vertex is reachable from several basic bicomponents")
    rows = sparse(Z)
    signs: set[int | None] = set()
    for i in torn:
        shares = {k: sum((Z[i][j] for j in basic[k]), ZERO) for k in case.sources[i]}
        mean = combination((share, rows[basic[k][0]]) for k, share in shares.items())
        yield from _compare_row(case, i, mean, "a mean of its bicomponents")
        signs.update(map(evident_sign, shares.values()))
        if signs & {-1, 0} or sum(shares.values()) != 1:
            found = ", ".join(map(text, shares.values()))
            yield Witness(f"{case.labels[i]} takes the shares {found} of its bicomponents")
    if None in signs:
        yield from several_sources_give_a_strict_mean(case.with_plain_signs())


@claim("corollary-1.3", "Nonbasic agents' initial states do not matter in the end")
def nonbasic_columns_vanish(case: Case) -> Witness | None:
    nonbasic = sorted(set(range(case.n)).difference(*case.digraph.condensation.basic))
    if not nonbasic:
        raise NotApplicable("every vertex is in a basic bicomponent")
    for vertex, row in zip(case.labels, case.Z, strict=True):
        for j in nonbasic:
            if row[j]:
                return Witness(f"x_{vertex}(∞) takes {text(row[j])} of x_{case.labels[j]}(0)")
    return None


@claim("corollary-2", "J̄·x(t) = x(∞) at every time t")
def forest_matrix_sees_the_end_from_any_time(case: Case) -> Findings:
    """(J̄x)′ = −J̄Lx = 0, so J̄·x(t) is constant, and at 0 it is Z·x(0). The ranks give N(J̄)."""
    J = case.J_operator
    yield non_zero_entry(case, "J̄L", J * case.L)
    yield differing_entry(case.labels, the_forests=case.J, the_null_spaces=case.Z)
    yield unequal("dim N(J̄)", case.n - rank(J), rank(case.L), "dim R(L)")


@claim("corollary-3", "Consensus from every x(0) ⇔ a spanning tree")
def consensus_needs_a_spanning_tree(case: Case) -> Witness | None:
    Z = case.Z
    if any(len(networkx.descendants(case.graph, root)) == case.n - 1 for root in range(case.n)):
        v, *others = _left_null_vectors(case.digraph)
        if others:
            return Witness(f"there is a spanning tree, but {len(others) + 1} left null vectors")
        return differing_entry(case.labels, the_null_spaces=Z, equation_16=[v] * case.n)
    # Two agents who draw on disjoint sets of initial states can be made to disagree.
    supports = {frozenset(row) for row in sparse(Z) if row}
    if any(a.isdisjoint(b) for a in supports for b in supports):
        return None
    return Witness("there is no spanning tree, but every two rows of the limit share a column")


def _left_null_vectors(digraph: Digraph) -> list[list[Exact]]:
    """A basis of the v with vᵀL = 0, each scaled to sum to 1."""
    basis = entries(null_space(operator(digraph.laplacian()).transpose()))
    return [[x / total for x in v] for v in basis for total in [sum(v, ZERO)]]


def _compare_row(case: Case, i: int, expected: Row, source: str) -> Findings:
    for j, entry in enumerate(case.Z[i]):
        if entry != expected.get(j, ZERO):
            share = f"the share of x_{case.labels[j]}(0) in x_{case.labels[i]}(∞)"
            yield unequal(share, entry, expected.get(j, ZERO), f"that for {source}")
