"""What `Chain` answers besides the forest formulas, each held against the algebra.

The algebra has L alone. The chain's matrix is P = I − L in discrete time, and Q = −L in continuous.
"""

from collections.abc import Callable, Collection, Sequence
from decimal import Decimal
from fractions import Fraction

import networkx

from forestry.algebra.matrices import DomainMatrix, entries, identity, scalar, values
from forestry.algebra.nullspace import null_space
from forestry.claims.answers import dot, periods_by_returns
from forestry.claims.chain import ChainCase
from forestry.claims.claim import Claims, Findings, NotApplicable, Witness, compared
from forestry.exact.parsing import bit_length
from forestry.exact.rationals import decimal_text
from forestry.exact.values import ONE, ZERO, Exact, exact, public, rational, text
from forestry.limits import MAX_POWERED_BITS

claim = Claims[ChainCase](are_extra=True)

# p(t) is asked for at the time by which the quickest state expects so many jumps.
_JUMPS = Fraction(3, 2)
_PLACES, _TERMS = 15, 30


@claim("chain-classes", "`chain` gives the matrix, closed classes and transient states")
def classes(case: ChainCase) -> Findings:
    """A state is in a closed class exactly when it keeps a share of itself in the limit."""
    Z, chain, name = case.Z, case.chain, case.labels
    supports = sorted({tuple(j for j, z in enumerate(Z[i]) if z) for i in range(case.n) if Z[i][i]})
    closed = tuple(map(name.at, supports))
    transient = name.at([i for i in range(case.n) if not Z[i][i]])
    irreducible = supports == [tuple(range(case.n))]
    M = case.P() if chain.time == "discrete" else -case.L
    yield from case.by_entry("the matrix", chain.matrix.dense(), entries(M))
    yield compared("the list of closed classes", chain.closed_classes, closed)
    yield compared("the list of transient states", chain.transient, transient)
    yield compared("whether it is irreducible", chain.is_irreducible, irreducible)


@claim("chain-periods", "A closed class's period is the gcd of a state's times of return")
def periods(case: ChainCase) -> Witness | None:
    case.require_time("discrete")
    expected = tuple(periods_by_returns(case, case.P()))
    return compared("the list of periods", case.chain.periods, expected)


@claim("chain-flux", "The net flow from i to j is π_i·q_ij − π_j·q_ji")
def flux(case: ChainCase) -> Findings:
    Z, L, name = case.Z, entries(case.L), case.labels
    joined = {(i, j) for K in case.classes for i in K for j in K if i < j and (L[i][j] or L[j][i])}
    flows = [(name.position(u), name.position(v), net) for u, v, net in case.chain.flux]
    if not joined and not flows:
        raise NotApplicable("no closed class has two states")
    pairs = [(min(i, j), max(i, j)) for i, j, _ in flows]
    for i, j in sorted(joined.union(pairs)):
        what = f"the number of flows between {name[i]} and {name[j]}"
        yield compared(what, pairs.count((i, j)), int((i, j) in joined))
    for i, j, net in flows:
        expected = Z[j][j] * L[j][i] - Z[i][i] * L[i][j]
        yield compared(f"the net flow from {name[i]} to {name[j]}", net, public(expected))
    yield from _step_flows(case, joined)


@claim("chain-limit", "From a start p(0), the limit or long-run mean is p(0)·J̄")
def limit(case: ChainCase) -> Findings:
    Z, tried = case.as_matrix(case.Z), case.sample(range(case.n))
    for words, p in _starts(case, tried).items():
        found = case.chain.limit(p).entries
        yield from case.by_label(f"the limit from {words} at", found, _times(case, p, Z))
    yield case.on_a_sample(tried, "states")


@claim("chain-cycling", "That limit is called a mean exactly when p(k) keeps cycling")
def cycling(case: ChainCase) -> Findings:
    """Hold `is_only_a_mean` against the eigenvectors v of P whose λ ≠ 1 is on the unit circle.

    p(0)·Pᵏ settles exactly when p(0)·v = 0 for each such v. For a period m, those with λᵐ = 1 span
    the null space of I + P + … + Pᵐ⁻¹.
    """
    case.require_time("discrete")
    case.require_short_formulas()
    P, tried = case.P(), case.sample(range(case.n))
    starts = _starts(case, tried)
    lasting: list[Sequence[Exact]] = []
    for m in sorted(set(periods_by_returns(case, P)) - {1}):
        total = identity(P)
        for _ in range(m - 1):
            total = total * P + identity(P)
        lasting += entries(null_space(total))
        if not case.digraph.symbols:  # this start is spread evenly over the m phases
            mean = [x / m for x in _times(case, _mixed(case), total)]
            starts[f"the mean of a mixed start's first {m} steps"] = mean
    for words, p in starts.items():
        found, cycles = case.chain.limit(p).is_only_a_mean, any(dot(p, v) for v in lasting)
        yield compared(f"whether p(k) keeps cycling from {words}", found, cycles)
    yield case.on_a_sample(tried, "states")


@claim("chain-steps", "The first steps from a mixed start are p(0)·Pᵏ")
def steps(case: ChainCase) -> Findings:
    case.require_time("discrete")
    case.require_short_formulas()
    P, p = case.P(), _mixed(case)
    found = [case.chain.distribution(p, k).entries for k in range(3 if case.digraph.symbols else 6)]
    for k, answer in enumerate(found):
        p = _times(case, p, P) if k else p
        yield from case.by_label(f"p({k}) at", answer, p)


@claim("chain-at", "The decimals of p(t), at one time, are within their last place")
def at_a_time(case: ChainCase) -> Witness | None:
    def answer(time: Fraction) -> list[Decimal]:
        found = case.chain.distribution(_mixed(case), at=time, digits=_PLACES)
        return list(map(Decimal, found.texts()))

    return _against_uniformization(case, answer)


@claim("chain-power", "The rows of Pᵏ, or of e^(Qt), are the distributions from each state")
def power(case: ChainCase) -> Findings:
    """A mixed start gives each row another weight, and a mean is as near as the rows are."""

    def mean_of_rows(time: Fraction) -> list[Decimal]:
        rows = case.as_matrix(case.chain.power(at=time, digits=_PLACES + 2).dense())
        mean = _times(case, _mixed(case), rows)
        return [Decimal(decimal_text(rational(x), _PLACES + 1)) for x in mean]

    if case.chain.time == "continuous":
        yield _against_uniformization(case, mean_of_rows)
        return
    case.require_short_formulas()
    for k in (0, 2):
        yield from case.by_entry(f"P^{k}", case.chain.power(k).dense(), entries(case.P() ** k))


@claim("chain-communication", "Two states share a class exactly when each reaches the other")
def communication(case: ChainCase) -> Witness | None:
    name, found = case.labels, networkx.strongly_connected_components(case.graph)
    in_order = sorted(map(sorted, found), key=lambda K: (not case.Z[K[0]][K[0]], K))
    return compared("the list of classes", case.chain.classes, tuple(map(name.at, in_order)))


@claim("chain-return", "A return takes one move, and then the passage back")
def returns(case: ChainCase) -> Findings:
    """The answer is Kac's 1/π_j. Here it is one move, and the passage from where that ends."""
    case.require_short_formulas()
    L, expected = entries(case.L), list[Exact | None]()
    for j, row in enumerate(L):
        moves = 1 if case.chain.time == "discrete" else row[j]  # in a unit of time
        back = [(x, case.passage(k, j)) for k, x in enumerate(row) if x and k != j]
        if moves and all(m is not None for _, m in back):
            expected.append((1 - sum((x * m for x, m in back if m), ZERO)) / moves)
        else:
            expected.append(None)
    for state, found, time in zip(case.labels, case.chain.exact_return_time, expected, strict=True):
        yield compared(f"the return time of {state}", found, time)


def _against_uniformization(
    case: ChainCase, answer: Callable[[Fraction], Sequence[Decimal]]
) -> Witness | None:
    """Find p(t) from the mixed start by uniformization, in fractions, and hold the answer to it.

    Let q be the largest rate of leaving, and U = I − L/q. Then p(t) is the mean of the p(0)·Uᵏ,
    with the weights (qt)ᵏ/k!. Leaving out later terms moves it by less than their share of the
    weight.
    """
    case.require_time("continuous")
    case.require_numbers("decimals need numbers")
    if max(map(bit_length, case.digraph.weights()), default=0) > MAX_POWERED_BITS:
        raise NotApplicable(f"it takes {_TERMS} exact powers, and the rates are too long for that")
    q = max(map(rational, values(case.L.diagonal()))) or ONE
    U, time = case.P(1 / q), _JUMPS / q
    term = total = case.as_matrix([_mixed(case)])
    weight = whole = ONE
    for k in range(1, _TERMS):
        term, weight = (term * U).mul(scalar(_JUMPS / k, U.domain)), weight * _JUMPS / k
        total, whole = total + term, whole + weight
    error = weight / whole  # each later weight is less than half of the one before
    for state, found, part in zip(case.labels, answer(time), entries(total)[0], strict=True):
        near = rational(part) / whole
        if abs(Fraction(found) - near) + error >= Fraction(1, 10**_PLACES):
            return Witness(
                f"p({text(time)}) at {state} is {found} in our answer, "
                f"but {decimal_text(near, _PLACES + 2)} by uniformization"
            )
    return None


def _step_flows(case: ChainCase, joined: Collection[tuple[int, int]]) -> Findings:
    """Check that each parallel step has the flow π_i·weight, and none is missing."""
    Z, L, name = case.Z, entries(case.L), case.labels
    merged = [(i, j) for i, j in case.chain.parallel if (min(i, j), max(i, j)) in joined]
    both_ways = (pair for i, j in merged for pair in ((i, j), (j, i)))
    sums: dict[tuple[int, int], Exact] = dict.fromkeys(both_ways, ZERO)
    for u, v, weight, flow in case.chain.step_flows:
        i, j = name.position(u), name.position(v)
        sums[i, j] = sums.get((i, j), ZERO) + exact(weight)
        yield compared(f"the flow of a step from {u} to {v}", flow, public(Z[i][i] * exact(weight)))
    for (i, j), whole in sums.items():
        yield compared(f"the weight of all steps from {name[i]} to {name[j]}", whole, -L[i][j])


def _mixed(case: ChainCase) -> list[Exact]:
    """Return a start in which no two states have the same probability."""
    return [Fraction(2 * i + 1, case.n**2) for i in range(case.n)]


def _starts(case: ChainCase, states: Sequence[int]) -> dict[str, list[Exact]]:
    """Return a start in each of `states` and a mixed start, keyed by their names in a witness."""
    starts: dict[str, list[Exact]] = {
        f"the state {case.labels[i]}": [ONE if j == i else ZERO for j in range(case.n)]
        for i in states
    }
    return starts | {"a mixed start": _mixed(case)}


def _times(case: ChainCase, p: Sequence[Exact], M: DomainMatrix) -> list[Exact]:
    return list(entries(case.as_matrix([p]) * M)[0])
