"""Grade the usual floating-point recipes for J̄ against the hard cases, to 9 decimal places."""

import warnings
from collections.abc import Callable
from importlib.metadata import version
from typing import NamedTuple

import numpy
import quantecon
from flint import fmpq, fmpq_mat
from numpy.linalg import eig, inv, matrix_power, pinv, solve
from scipy.linalg import expm, null_space
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

import forestry


def doubles(matrix):
    return numpy.array(matrix, dtype=float)


def identity(L):
    return numpy.eye(len(L))


def lazy(L):
    """DeGroot's matrix with half the longest step, so that it has no period."""
    return identity(L) - L / (2 * L.max() or 1)


def by_eigenvectors(L):
    values, V = eig(L)
    return ((V * (abs(values) < 1e-9)) @ inv(V)).real


def by_null_spaces(L):
    right, left = null_space(L), null_space(L.T)
    return right @ solve(left.T @ right, left.T)


def by_classes(L):
    """Solve for each closed class's stationary vector, and then for the other rows."""
    count, part = connected_components(csr_array(L), connection="strong")
    J = numpy.zeros_like(L)
    for inside in (part == k for k in range(count)):
        if not L[inside][:, ~inside].any():
            block = numpy.ix_(inside, inside)
            equations = L[block].T
            equations[-1] = 1
            J[block] = solve(equations, identity(equations)[-1])
    rest = ~J.any(axis=1)
    J[rest] = solve(L[rest][:, rest], -L[rest] @ J)
    return J


def by_squaring(L):
    P = lazy(L)
    for _ in range(1000):
        P = P @ P
        P /= P.sum(axis=1, keepdims=True)
    return P


def by_gth(L):
    return numpy.tile(quantecon.gth_solve(-L), (len(L), 1))


def by_markov_chain(L):
    return quantecon.MarkovChain(lazy(L)).stationary_distributions


def is_J(g, found):
    return forestry.check(g, found, digits=9).verdict == "holds"


def is_each_stationary_vector(g, found):
    """Whether the rows are the d rows of J̄ for the basic bicomponents, in any order."""
    J = doubles(forestry.forest_matrix(g))
    rows = [J[members[0] - 1] for members in g.basic_bicomponents]
    return len(found) == len(rows) and all(
        (abs(found - row) <= 5e-10).all(axis=1).any() for row in rows
    )


def is_diagonalisable(g):
    L = fmpq_mat([[fmpq(*entry.as_integer_ratio()) for entry in row] for row in g.laplacian()])
    minimal = L.minpoly()
    return minimal.gcd(minimal.derivative()).degree() == 0


def has_a_clear_rank(g):
    """Whether just d singular values of L are under the cut-off that `null_space` documents."""
    return null_space(doubles(g.laplacian())).shape[1] == g.dimension


def has_a_symmetric_J(g):
    J = numpy.array(forestry.forest_matrix(g))
    return (J == J.T).all()


class Recipe(NamedTuple):
    name: str
    routine: Callable
    covers: Callable = lambda g: True  # False where its own documents rule the digraph out
    is_right: Callable = is_J


RECIPES = (
    Recipe("`expm(-1e3 * L)`", lambda L: expm(-1e3 * L)),
    Recipe("`expm(-1e6 * L / L.max())`", lambda L: expm(-1e6 * L / (L.max() or 1))),
    Recipe("`matrix_power(P, 10**6)`", lambda L: matrix_power(lazy(L), 10**6)),
    Recipe("`inv(I + 1e12 * L)`", lambda L: inv(identity(L) + 1e12 * L)),
    Recipe("`I - pinv(L) @ L`", lambda L: identity(L) - pinv(L) @ L, has_a_symmetric_J),
    Recipe("`eig`, keeping λ within 1e-9 of 0", by_eigenvectors, is_diagonalisable),
    Recipe("`null_space` of L and of Lᵀ", by_null_spaces, has_a_clear_rank),
    Recipe("`connected_components`, then `solve`", by_classes),
    Recipe("P squared 1,000 times, rows rescaled", by_squaring),
    Recipe("QuantEcon's `gth_solve(-L)`", by_gth, lambda g: g.dimension == 1),
    Recipe("QuantEcon's `MarkovChain(P)`", by_markov_chain, is_right=is_each_stationary_vector),
)


def passes(recipe, g):
    with warnings.catch_warnings(action="ignore"):
        try:
            found = recipe.routine(doubles(g.laplacian()))
        except ValueError:  # numpy's LinAlgError is one
            return False
    return numpy.isfinite(found).all() and recipe.is_right(g, found)


def grade():
    """Print the table of docs/oracle.md. Return whether any recipe passes every case."""
    cases = forestry.hard_digraphs()
    print(", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "quantecon")))
    print("| recipe | passes | fails | outside | the first that it fails |\n|---|--:|--:|--:|---|")
    scores = []
    for recipe in RECIPES:
        missed = [name for name, g in cases.items() if not passes(recipe, g)]
        failed = [name for name in missed if recipe.covers(cases[name])]
        scores.append(len(cases) - len(missed))
        counts = f"{scores[-1]} | {len(failed)} | {len(missed) - len(failed)}"
        print(f"| {recipe.name} | {counts} | {failed[0] if failed else ''} |")
    return len(cases) in scores
