"""What `matrix`, `limit`, `info` and `degroot` answer, each held against the algebra.

Those answers come from the solver, from the forests and from sparse steps. Here each is found again
from L alone. The functions are asked as a user would ask them, and are read by label.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import gcd, lcm
from typing import NoReturn

from forestry.algebra.matrices import DomainMatrix, entries, values
from forestry.algebra.nullspace import null_space, rank
from forestry.claims.case import Case
from forestry.claims.claim import Claims, Findings, compared
from forestry.digraph_info import info
from forestry.dynamics.degroot import degroot
from forestry.dynamics.limit import limit
from forestry.errors import LimitError
from forestry.exact.symbolic import symbol
from forestry.exact.values import ONE, ZERO, Exact, public, rational
from forestry.methods import forest_matrix
from forestry.model.matrix import LabelledMatrix
from forestry.solver.blocks import Solver

claim = Claims[Case](are_extra=True)

_STEPS = 3


@claim("matrix", "`matrix` gives J̄, its two factors, f and (fᵢⱼ)")
def whole_matrix(case: Case) -> Findings:
    Z, f = case.Z, case.product_of_eigenvalues
    J = forest_matrix(case.digraph, max_forests=case.max_forests)
    yield compared("f", J.exact_f, f)
    yield from case.by_entry("J̄", J.dense(), Z)
    ends, shares = J.absorption.dense(), J.influence.dense()
    for k, K in enumerate(case.digraph.condensation.basic):
        yield from case.by_label(f"the influence in K{k + 1} of", shares[k], Z[K[0]])
        sums = [sum((row[j] for j in K), ZERO) for row in Z]
        yield from case.by_label(f"the share of K{k + 1} in", [r[k] for r in ends], sums)
    yield from case.by_entry("F", J.F.dense(), [[f * z for z in row] for row in Z])


@claim("parts", "A row, column or entry that is solved alone is that of J̄")
def single_parts(case: Case) -> Findings:
    """Withhold the whole of J̄, as a large network does, so that each part is solved alone."""
    Z, name, tried = case.Z, case.labels, case.sample(range(case.n))
    solver = Solver(case.digraph)

    def out_of_reach() -> NoReturn:
        raise LimitError("the whole of J̄ is not to be used")

    def unsolved() -> LabelledMatrix:
        rows = replace(solver.J(), find_absorption=out_of_reach)
        return LabelledMatrix(rows, name, name)

    by_rows, by_columns, by_entries = unsolved(), unsolved(), unsolved()
    basic = [K[-1] for K in case.sample(case.digraph.condensation.basic)]
    for v in tried:
        [row] = by_rows.part(v, None).dense()
        yield from case.by_label(f"the single row {name[v]} in column", row, Z[v])
    for v in sorted({*tried, *basic}):
        found = [x for [x] in by_columns.part(None, v).dense()]
        yield from case.by_label(f"the single column {name[v]} in row", found, [r[v] for r in Z])
    for j in sorted({*tried, *basic}):
        for i in tried:
            [[entry]] = by_entries.part(i, j).dense()
            yield compared(f"the single entry ({name[i]}, {name[j]})", entry, Z[i][j])
    yield case.on_a_sample(tried, "rows")


@claim("limit", "`limit` gives x(∞), and tells when that is a consensus")
def limits(case: Case) -> Findings:
    Z, basic = case.Z, case.digraph.condensation.basic
    for x0 in _starts(case):
        end = limit(case.digraph, x0)
        found = [dot(row, x0) for row in Z]
        yield from case.by_label("x(∞) of", end.entries, found)
        yield compared("whether that is a consensus", end.consensus, len(set(found)) == 1)
        if case.has_short_formulas:
            settled = {case.labels.at(K): public(found[K[0]]) for K in basic}
            yield compared("what the bicomponents settle on", end.bicomponent_values, settled)
        else:
            yield compared("what they settle on", list(end.settled), [found[K[0]] for K in basic])


@claim("quasi-consensus", "`limit` gives the domain of consensus, and the quasi-consensus")
def domain_and_quasi_consensus(case: Case) -> Findings:
    """Find the domain as Dx = 0, for differences D of the rows of Z, and project x(0) onto it."""
    case.require_short_formulas()
    Z, x0 = case.Z, _uneven(case)
    first, *others = (Z[K[0]] for K in case.digraph.condensation.basic)
    end = limit(case.digraph, x0)
    yield compared("the number of the domain's equations", end.domain.shape[0], len(others))
    nearest = x0
    if others:
        D = case.as_matrix([[a - b for a, b in zip(row, first, strict=True)] for row in others])
        given = case.as_matrix(end.domain.dense())
        yield compared("the rank of the domain's equations", rank(given), len(others))
        yield compared("their rank beside the true equations", rank(given.vstack(D)), len(others))
        nearest = _projected(case, x0, D)
    yield compared("the quasi-consensus", end.quasi_consensus, public(dot(first, nearest)))


@claim("info", "`info` gives the numbers of arcs and of forests, and f")
def totals(case: Case) -> Findings:
    arcs = sum(
        1 for i, row in enumerate(entries(case.L)) for j, x in enumerate(row) if x and i != j
    )
    found = info(case.digraph)
    yield compared("the number of arcs", found.arc_count, arcs)
    yield compared("the number of forests", found.forest_count, case.count_by_algebra)
    yield compared("f", found.exact_f, case.product_of_eigenvalues)


@claim("degroot", "`degroot` gives P, its period, the first steps and their limit")
def pooling(case: Case) -> Findings:
    """Run `degroot` with τ at bound (20), where P may be periodic."""
    case.require_numbers("bound (20) on τ is a maximum of numbers")
    Z, x0 = case.Z, _uneven(case)
    tau = 1 / (max(map(rational, values(case.L.diagonal()))) or ONE)
    P = case.P(tau)
    # Without the loops of a given matrix, there is no warning that P is another.
    found = degroot(replace(case.digraph, diagonal=None), x0, tau, _STEPS)
    yield compared("bound (20)", found.tau_bound, tau if case.digraph.arc_count else None)
    yield from case.by_entry("P", found.perron.dense(), entries(P))
    yield compared("the number of steps", len(found.steps) - 1, _STEPS)
    y = case.as_matrix([[x] for x in x0])
    for k, step in enumerate(found.steps):
        yield from case.by_label(f"y({k}) of", step.entries, values(y.to_list_flat()))
        y = P * y
    period = lcm(*periods_by_returns(case, P))
    yield compared("the period", found.period, period)
    yield compared("whether the powers converge", found.converges, period == 1)
    ends = [dot(row, x0) for row in Z]
    yield from case.by_label("the Cesàro limit of", found.cesaro_limit.entries, ends)


def periods_by_returns(case: Case, P: DomainMatrix) -> list[int]:
    """For each basic bicomponent, the gcd of the k with (Pᵏ)ᵢᵢ ≠ 0 at its first vertex i.

    With m vertices, k ≤ 3m is enough: to reach any cycle, to go round it or not, and to return.
    """
    onward = [{j for j, x in enumerate(row) if x} for row in P.to_list()]
    periods = []
    for K in case.digraph.condensation.basic:
        period, reached = 0, {K[0]}
        for k in range(1, 3 * len(K) + 1):
            reached = set().union(*(onward[i] for i in reached))
            if K[0] in reached:
                period = gcd(period, k)
        periods.append(period)
    return periods


def _uneven(case: Case) -> list[Exact]:
    """An initial state with both signs, a zero, and no two values alike."""
    return [Fraction((-1) ** i * (i * i * i - 1), 7) for i in range(case.n)]


def _starts(case: Case) -> Iterator[list[Exact]]:
    """Yield initial states: uneven, agreeing, with one bicomponent in dissent, and symbolic."""
    yield (uneven := _uneven(case))
    yield (agreeing := [ONE if case.Z[i][i] else x for i, x in enumerate(uneven)])
    dissenting = case.digraph.condensation.basic[case.d // 2]
    yield [ZERO if i in dissenting else x for i, x in enumerate(agreeing)]
    if case.has_short_formulas:
        yield [symbol("x"), *uneven[1:]]


def _projected(case: Case, x: Sequence[Exact], D: DomainMatrix) -> list[Exact]:
    """The point nearest x at which D vanishes. It is x + Dᵀy, where DDᵀy + Dx = 0."""
    column = case.as_matrix([[entry] for entry in x])
    [[*y, scale]] = entries(null_space((D * D.transpose()).hstack(D * column)))
    shift = D.transpose() * case.as_matrix([[entry / scale] for entry in y])
    return values((column + shift).to_list_flat())


def dot(row: Sequence[Exact], x: Sequence[Exact]) -> Exact:
    return sum((a * b for a, b in zip(row, x, strict=True) if a), ZERO)
