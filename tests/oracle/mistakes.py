"""Wrong routines from A to J̄, of the kinds that people write.

`MISTAKES` lists them under the case whose sentence names their mistake.
"""

from functools import partial

import networkx
import numpy
from numpy.linalg import det, eig, eigh, inv, lstsq, matrix_power, norm, pinv, solve, svd
from scipy.linalg import expm, null_space

from tests.oracle.elimination import closed_classes, eliminate, stationary


def laplacian(A):
    return numpy.diag(A.sum(axis=1)) - A


def identity(A):
    return numpy.eye(len(A))


def scaled(A):
    """L with its largest degree brought to 1."""
    return laplacian(A) / (A.sum(axis=1).max() or 1)


def boldest(A):
    """DeGroot's matrix with the longest step, which may be periodic."""
    return identity(A) - scaled(A)


def lazy(A):
    return identity(A) - scaled(A) / 2


def in_every_row(shares):
    return numpy.tile(shares / shares.sum(), (len(shares), 1))


# Running the model for a while


def horizon(A, t):
    return expm(-t * laplacian(A))


def horizon_from_the_least_weight(A):
    return horizon(A, 100 * len(A) ** 2 / A[A > 0].min(initial=1))


def horizon_from_the_gap(A):
    rates = numpy.sort(eig(laplacian(A))[0].real)
    return horizon(A, 50 / rates[len(closed_classes(A))])


def squared(P, times, until=0):
    for _ in range(times):
        P, before = P @ P, P
        P /= P.sum(axis=1, keepdims=True)
        if abs(P - before).max() < until:
            break
    return P


def mean_of_powers(P, count, start=0):
    return sum(matrix_power(P, start + k) for k in range(count)) / count


def resolvent(L, alpha):
    return inv(identity(L) + alpha * L)


# Eigenvectors and null spaces


def diagonalised(A):
    values, V = eig(laplacian(A))
    kept = numpy.argsort(abs(values))[: len(closed_classes(A))]
    return (V[:, kept] @ inv(V)[kept]).real


def diagonalised_with_pinv(A):
    values, V = eig(laplacian(A))
    return ((V * (abs(values) < 1e-9)) @ pinv(V)).real


def by_eigh(A):
    values, V = eigh(laplacian(A))
    return (V * (abs(values) < 1e-9)) @ V.T


def projection(right, left):
    return right @ solve(left.T @ right, left.T)


def null_spaces(L):
    return projection(null_space(L), null_space(L.T))


def least_singular_vectors(A, count):
    U, _, Vt = svd(laplacian(A))
    return projection(Vt[-count:].T, U[:, -count:])


def singular_values_below(A, tolerance):
    return least_singular_vectors(A, (svd(laplacian(A))[1] < tolerance).sum())


def one_null_vector(A):
    return in_every_row(svd(laplacian(A))[0][:, -1])


def one_share_fixed(A, at):
    equations = laplacian(A).T
    equations[at] = identity(A)[at]
    return in_every_row(solve(equations, identity(A)[at]))


# Determinants


def by_recursion(A):
    """Proposition 1.10, in floating point."""
    L, Q = laplacian(A), identity(A)
    for k in range(1, len(A) - len(closed_classes(A)) + 1):
        Q = numpy.trace(L @ Q) / k * identity(A) - L @ Q
    return Q / Q.sum(axis=1, keepdims=True)


def stationary_by_minors(A):
    L = laplacian(A)
    trees = numpy.array([det(numpy.delete(numpy.delete(L, i, 0), i, 1)) for i in range(len(A))])
    return trees / trees.sum()


def absorption_by_cramers_rule(A, followers):
    block = laplacian(A)[numpy.ix_(followers, followers)]
    rows = numpy.zeros((len(followers), len(A)))
    for i, j in numpy.ndindex(rows.shape):
        replaced = block.copy()
        replaced[:, i] = A[followers, j]
        rows[i, j] = det(replaced) / det(block)
    return rows


# Elimination with one step wrong


def equal_if_close(A, **tolerances):
    def shares(block):
        is_symmetric = numpy.allclose(block, block.T, **tolerances)
        return numpy.full(len(block), 1 / len(block)) if is_symmetric else stationary(block)

    return eliminate(A, stationary=shares)


def weak_components(A):
    return [sorted(part) for part in networkx.connected_components(networkx.Graph(A != 0))]


def those_who_hear_nobody(A):
    return [[i] for i in range(len(A)) if not A[i].any()]


def without_isolated_vertices(A):
    touched = A.any(axis=0) | A.any(axis=1)
    return eliminate(A) * touched


def stationary_by_solving(A):
    equations = scaled(A).T
    equations[-1] = 1
    return solve(equations, identity(A)[-1])


def stationary_by_eig(A):
    values, V = eig(scaled(A).T)
    shares = V[:, abs(values).argmin()].real
    return shares / shares.sum()


def stationary_by_least_squares(A):
    equations = numpy.vstack([scaled(A).T, numpy.ones(len(A))])
    return lstsq(equations, numpy.eye(len(A) + 1)[-1], rcond=None)[0]


def absorption_by_solving(A, followers):
    heard = A[followers] / A[followers].sum(axis=1, keepdims=True)
    return solve(numpy.eye(len(followers)) - heard[:, followers], heard)


def absorption_by_solving_and_rescaling(A, followers):
    rows = solve(laplacian(A)[numpy.ix_(followers, followers)], A[followers])
    rows[:, followers] = 0
    return rows / rows.sum(axis=1, keepdims=True)


def absorption_by_sweeps(A, followers):
    P = identity(A)
    P[followers] = A[followers] / A[followers].sum(axis=1, keepdims=True)
    return matrix_power(P, 10**6)[followers]


def absorption_in_one_pass(A, followers):
    rows = identity(A)
    for k in followers:
        rows[k] = A[k] @ rows / A[k].sum()
    return rows[followers]


def absorption_in_equal_shares(A, followers):
    reached = (eliminate(A) > 0)[followers]
    return reached / reached.sum(axis=1, keepdims=True)


def without_weights_below(A, threshold):
    return eliminate(A * (threshold < A))


def without_entries_below(J, threshold):
    return J * (threshold < J)


_DETERMINANTS = {
    "the recursion": by_recursion,
    "minors": partial(eliminate, stationary=stationary_by_minors),
    "Cramer's rule": partial(eliminate, absorption=absorption_by_cramers_rule),
}
MISTAKES = {
    "paper-example": {
        "one consensus": one_null_vector,
        "a short horizon": partial(horizon, t=5),
    },
    "one-vertex": {"a horizon from the second eigenvalue": horizon_from_the_gap},
    "no-arcs": {"L over its norm": lambda A: expm(-1e3 * laplacian(A) / norm(laplacian(A)))},
    "one-arc": {
        "the result transposed": lambda A: eliminate(A).T,
        "the arcs reversed": lambda A: eliminate(A.T),
        "both at once": lambda A: eliminate(A.T).T,
    },
    "isolated-vertices": {
        "isolated vertices dropped": without_isolated_vertices,
        "rows over their degrees": lambda A: eliminate(A / A.sum(axis=1, keepdims=True)),
    },
    "unequal-pair": {"weights ignored": lambda A: eliminate(numpy.sign(A))},
    "fractional-weights": {"weights as integers": lambda A: eliminate(numpy.trunc(A))},
    "unbalanced": {"column sums on the diagonal": lambda A: null_spaces(laplacian(A.T).T)},
    "unequal-degrees": {
        "rows scaled to 1": lambda A: eliminate(A / A.sum(axis=1, keepdims=True).clip(1e-300)),
    },
    "one-way-ring": {"A symmetrised": lambda A: eliminate(A + A.T), "eigh": by_eigh},
    "one-leader": {
        "pinv": lambda A: identity(A) - pinv(laplacian(A)) @ laplacian(A),
        "pinv on the right": lambda A: identity(A) - laplacian(A) @ pinv(laplacian(A)),
        "a plain average": lambda A: in_every_row(numpy.ones(len(A))),
    },
    "leaders-in-the-middle": {
        "the first share fixed": partial(one_share_fixed, at=0),
        "the last share fixed": partial(one_share_fixed, at=-1),
    },
    "separate-groups": {
        "one null vector": one_null_vector,
        "one stationary vector": lambda A: in_every_row(stationary(A)),
    },
    "two-leaders": {
        "weak components": partial(
            eliminate, closed_classes=weak_components, stationary=stationary_by_least_squares
        ),
    },
    "unequal-leaders": {"equal shares": partial(eliminate, absorption=absorption_in_equal_shares)},
    "leading-groups": {"lone leaders": partial(eliminate, closed_classes=those_who_hear_nobody)},
    "followers-in-a-ring": {"one pass": partial(eliminate, absorption=absorption_in_one_pass)},
    "many-bicomponents": {
        "at most ten vectors": lambda A: least_singular_vectors(A, min(10, len(closed_classes(A)))),
    },
    "small-share": {
        "eight places": lambda A: eliminate(A).round(8),
        "small entries cleared": lambda A: without_entries_below(eliminate(A), 1e-8),
    },
    "long-weights": {
        "single precision": lambda A: eliminate(A.astype(numpy.float32)),
        "weights in single precision": lambda A: eliminate(A.astype(numpy.float32).astype(float)),
    },
    "period-two": {"powers of a periodic matrix": lambda A: squared(boldest(A), 1000)},
    "period-three": {"a mean of two powers": lambda A: mean_of_powers(boldest(A), 2, 10_000)},
    "mixed-periods": {
        "a mean of the first powers": lambda A: mean_of_powers(boldest(A), 420),
        "a mean of 60 late powers": lambda A: mean_of_powers(boldest(A), 60, 10_000),
        "a mean of n late powers": lambda A: mean_of_powers(boldest(A), len(A), 10_000),
    },
    "jordan-chain": {"eig and inv": diagonalised},
    "jordan-chain-of-pairs": {"eig and pinv": diagonalised_with_pinv},
    "long-path": {
        "a thousand steps": lambda A: matrix_power(lazy(A), 1000),
        "ten thousand Euler steps": lambda A: matrix_power(identity(A) - laplacian(A) / 100, 10**4),
    },
    "against-the-current": {
        "a horizon from the least weight": horizon_from_the_least_weight,
        "a horizon from the largest degree": lambda A: expm(-1e6 * scaled(A)),
    },
    "two-wells": {
        "null spaces by SVD": lambda A: null_spaces(laplacian(A)),
        "singular values below 1e-12": partial(singular_values_below, tolerance=1e-12),
    },
    "weak-bridge": {f"the horizon {t:g}": partial(horizon, t=t) for t in (1e2, 1e4, 1e6, 1e12)},
    "weaker-bridge": {
        "squaring until a change below 1e-9": lambda A: squared(lazy(A), 1000, until=1e-9),
        "squaring until a change below 1e-12": lambda A: squared(lazy(A), 1000, until=1e-12),
    },
    "weakest-bridge": {
        "weights dropped by row": lambda A: without_weights_below(
            A, numpy.finfo(float).eps * A.sum(axis=1, keepdims=True)
        ),
    },
    "nearly-equal": {"equal shares if nearly balanced": partial(equal_if_close, atol=0)},
    "nearly-symmetric": {
        "equal shares if symmetric to 1e-12": partial(equal_if_close, rtol=0, atol=1e-12)
    },
    "stepping-stones": {"100 squarings": lambda A: squared(lazy(A), 100)},
    "camps-of-camps": {
        "solving for each class": partial(eliminate, stationary=stationary_by_solving),
        "least squares for each class": partial(eliminate, stationary=stationary_by_least_squares),
        "eig for each class": partial(eliminate, stationary=stationary_by_eig),
        "d singular vectors": lambda A: least_singular_vectors(A, len(closed_classes(A))),
    },
    "leaky-followers": {
        "solving for the followers": partial(eliminate, absorption=absorption_by_solving),
        "a million sweeps": partial(eliminate, absorption=absorption_by_sweeps),
    },
    "leaky-camps": {
        "solving and rescaling": partial(eliminate, absorption=absorption_by_solving_and_rescaling),
    },
    "faint-leader": {
        "teleportation": lambda A: eliminate(A + 1e-15 * (1 - identity(A))),
        "a resolvent at 1e8": lambda A: resolvent(laplacian(A), 1e8),
        "a resolvent at 1e12": lambda A: resolvent(laplacian(A), 1e12),
        "a scaled resolvent": lambda A: resolvent(scaled(A), 1e14),
    },
    "large-weights": {
        "Euler steps of 0.001": lambda A: matrix_power(identity(A) - laplacian(A) / 1000, 10**5),
    },
    "small-weights": {
        "singular values below 1e-9": partial(singular_values_below, tolerance=1e-9),
        "weights below 1e-10": partial(without_weights_below, threshold=1e-10),
    },
    "tiny-weights": _DETERMINANTS,
    "huge-weights": _DETERMINANTS,
    "slow-follower": {
        "weights dropped by the largest": lambda A: without_weights_below(A, 1e-20 * A.max()),
        "null spaces by SVD": lambda A: null_spaces(laplacian(A)),
    },
    "fast-and-slow": {
        f"{times} squarings": lambda A, times=times: squared(lazy(A), times)
        for times in (40, 64, 100, 256)
    },
}
