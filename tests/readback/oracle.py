"""What the answers must be, from the textbook's definitions, in fractions and by label.

Nothing here comes from Forestry. A vector is a dict by label, and a matrix is a dict by (row,
column) with its zeros. A class is a frozenset. Symbols have the values that the model gives them.
"""

from fractions import Fraction
from functools import cached_property
from itertools import product
from math import gcd, prod

ZERO, ONE = Fraction(0), Fraction(1)


def inverse_and_determinant(A, labels):
    """Of A on these labels. No pivot is 0, since we invert only nonsingular M-matrices."""
    n, determinant = len(labels), ONE
    rows = [[A[i, j] for j in labels] + [Fraction(i == j) for j in labels] for i in labels]
    for k in range(n):
        determinant *= (pivot := rows[k][k])
        rows[k] = [x / pivot for x in rows[k]]
        for i in range(n):
            if i != k and (factor := rows[i][k]):
                rows[i] = [
                    x - factor * y if y else x for x, y in zip(rows[i], rows[k], strict=True)
                ]
    entries = (x for row in rows for x in row[n:])
    return dict(zip(product(labels, labels), entries, strict=True)), determinant


class Oracle:
    """`rate[i, j]` is the weight with which i hears j, which is that of the transition i → j."""

    def __init__(self, labels, rate):
        self.labels, self.rate = list(labels), dict(rate)
        self.heard = {i: [j for j in labels if j != i and (i, j) in rate] for i in labels}
        self.L = {(i, j): -rate.get((i, j), ZERO) for i in labels for j in labels}
        self.L |= {(i, i): sum((rate[i, j] for j in self.heard[i]), ZERO) for i in labels}

    def reached(self, start, stop=None):
        """The states that can be visited from `start`, if the walk ends at `stop`."""
        found = [start]
        for i in found:
            found += [j for j in self.heard[i] if j not in found and i != stop]
        return frozenset(found)

    @cached_property
    def components(self):
        reach = {i: self.reached(i) for i in self.labels}
        return list(dict.fromkeys(frozenset(j for j in reach[i] if i in reach[j]) for i in reach))

    @cached_property
    def classes(self):
        """The closed classes, which are the basic bicomponents."""
        return [K for K in self.components if self.reached(min(K)) == K]

    @cached_property
    def transient(self):
        return [i for i in self.labels if not any(i in K for K in self.classes)]

    @cached_property
    def visits(self):
        return inverse_and_determinant(self.L, self.transient)[0]

    @cached_property
    def expected_time(self):
        return {
            i: sum((self.visits.get((i, j), ZERO) for j in self.transient), ZERO)
            for i in self.labels
        }

    def _trees(self, K):
        """The weight of the spanning trees of K with each root.

        The matrix-tree theorem gives it for one root. The others are in proportion to the time
        that is spent in them between two visits to that one.
        """
        root, *others = sorted(K)
        N, weight = inverse_and_determinant(self.L, others)
        spent = {j: sum(self.rate[root, k] * N[k, j] for k in self.heard[root]) for j in others}
        return {root: weight} | {j: weight * time for j, time in spent.items()}

    @cached_property
    def stationary(self):
        """By (class, state)."""
        trees = {K: self._trees(K) for K in self.classes}
        return {
            (K, j): weights.get(j, ZERO) / sum(weights.values())
            for K, weights in trees.items()
            for j in self.labels
        }

    @cached_property
    def share(self):
        """Each state's stationary probability in its own class, or 0."""
        return {j: sum(self.stationary[K, j] for K in self.classes) for j in self.labels}

    @cached_property
    def absorption(self):
        """By (state, class)."""
        found = {(i, K): Fraction(i in K) for i in self.labels for K in self.classes}
        for (i, j), visits in self.visits.items():
            for K in self.classes:
                found[i, K] += sum(visits * self.rate[j, k] for k in self.heard[j] if k in K)
        return found

    @cached_property
    def J(self):
        found = dict.fromkeys(self.L, ZERO)
        for (i, K), probability in self.absorption.items():
            found |= {(i, j): probability * self.share[j] for j in K}
        return found

    @cached_property
    def f(self):
        below = inverse_and_determinant(self.L, self.transient)[1]
        return below * prod(sum(self._trees(K).values()) for K in self.classes)

    @cached_property
    def forest_count(self):
        return Oracle(self.labels, dict.fromkeys(self.rate, ONE)).f

    @cached_property
    def forests(self):
        """By brute force: the arcs (source, target) of each, its weight, and each vertex's root."""
        found = []
        for choice in product(*([None, *self.heard[i]] for i in self.labels)):
            if choice.count(None) != len(self.classes):
                continue
            parent = {i: j for i, j in zip(self.labels, choice, strict=True) if j is not None}
            root = {i: i for i in self.labels}
            for _ in self.labels:
                root = {i: parent.get(j, j) for i, j in root.items()}
            if not parent.keys() & root.values():
                weight = prod(self.rate[pair] for pair in parent.items())
                found.append((frozenset((j, i) for i, j in parent.items()), weight, root))
        return found

    def times(self, matrix, x):
        return {i: sum(matrix[i, j] * x[j] for j in self.labels) for i in self.labels}

    def limit(self, x0):
        return self.times(self.J, x0)

    def quasi_consensus(self, x0):
        """The consensus from the nearest x(0) that leads to one.

        The rows π of different classes are orthogonal, so a class counts with the weight 1/|π|².
        """
        weights = {K: 1 / sum(self.share[j] ** 2 for j in K) for K in self.classes}
        ends = self.limit(x0)
        return sum(w * ends[min(K)] for K, w in weights.items()) / sum(weights.values())

    def perron(self, tau=1):
        """I − τL. With τ = 1 it is the P of a chain in discrete time."""
        return {(i, j): (i == j) - tau * x for (i, j), x in self.L.items()}

    def degroot(self, x0, steps, tau):
        """x(0), …, x(steps)."""
        P, states = self.perron(tau), [x0]
        for _ in range(steps):
            states.append(self.times(P, states[-1]))
        return states

    def period(self, K, tau=1):
        """The gcd of the lengths of the closed walks from one state of the class."""
        P, now, period = self.perron(tau), {min(K)}, 0
        for length in range(1, 3 * len(K) + 1):
            now = {j for i in now for j in K if P[i, j]}
            if min(K) in now:
                period = gcd(period, length)
        return period

    def distribution(self, start, steps):
        """p(0)·Pᵏ. The start may leave out its zeros."""
        P, now = self.perron(), {i: start.get(i, ZERO) for i in self.labels}
        for _ in range(steps):
            now = {j: sum(p * P[i, j] for i, p in now.items() if p) for j in self.labels}
        return now

    def long_run(self, start):
        return {j: sum(p * self.J[i, j] for i, p in start.items()) for j in self.labels}

    @cached_property
    def passage(self):
        """The mean time from i to j, or None where arrival is not certain."""
        found = dict.fromkeys(self.L)
        for j in self.labels:
            able = {i for i in self.labels if j in self.reached(i)}
            sure = [i for i in sorted(able - {j}) if self.reached(i, stop=j) <= able]
            N = inverse_and_determinant(self.L, sure)[0]
            found |= {(i, j): sum(N[i, k] for k in sure) for i in sure} | {(j, j): ZERO}
        return found

    def return_times(self, is_discrete):
        """By the first move and the passage back. A state that has none is left out."""
        found = {}
        for j in self.labels:
            moves = {k: w for (i, k), w in self.rate.items() if i == j != k}
            pace = 1 if is_discrete else sum(moves.values())
            if pace and j not in self.transient:
                found[j] = (
                    1 + sum((w * self.passage[k, j] for k, w in moves.items()), ZERO)
                ) / pace
        return found

    @cached_property
    def kemeny(self):
        if len(self.components) > 1:
            return None
        return sum(self.share[j] * self.passage[self.labels[0], j] for j in self.labels)

    @cached_property
    def flux(self):
        """The net flow from i to j, both ways round, for each joined pair in a closed class."""
        gross = {(i, j): self.share[i] * w for (i, j), w in self.rate.items() if i != j}
        net = {(i, j): x - gross.get((j, i), ZERO) for (i, j), x in gross.items() if x}
        return net | {(j, i): -x for (i, j), x in net.items()}

    def flow(self, x0, t, *, of_a_chain=False):
        """e^(−Lt)·x(0), or p(0)·e^(Qt), from its series, to about 30 places."""
        L = {(j, i): x for (i, j), x in self.L.items()} if of_a_chain else self.L
        term = total = {i: x0.get(i, ZERO) for i in self.labels}
        k = 0
        while any(term.values()):
            k += 1
            term = {i: round(-x * t / k, 60) for i, x in self.times(L, term).items()}
            total = {i: x + term[i] for i, x in total.items()}
        return total
