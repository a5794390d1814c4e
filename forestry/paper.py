"""The example of Section V, held against every value that the paper prints for it."""

from __future__ import annotations

import tomllib
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import prod
from pathlib import Path
from typing import Any

from flint import fmpq_poly

from forestry.algebra.matrices import entries, identity, scalar
from forestry.algebra.nullspace import rank
from forestry.algebra.polynomials import flint_polynomial
from forestry.algebra.stability import polynomial_text
from forestry.claims.case import Case
from forestry.claims.claim import Claims, Findings, Witness, differing_entry, unequal
from forestry.claims.outcome import Verification
from forestry.claims.verify import CLAIMS, run_claims
from forestry.dynamics.limit import limit
from forestry.exact.rationals import decimal_text
from forestry.exact.values import Exact, exact, rational, text
from forestry.forests.enumeration import maximum_out_forests
from forestry.limits import MAX_FORESTS
from forestry.model.digraph import Digraph
from forestry.model.forest import Arc, Forest
from forestry.readers.read import read

# The folder is inside the package in a wheel, and beside it in a checkout.
_PACKAGE = Path(__file__).parent
EXAMPLES = (_PACKAGE if (_PACKAGE / "paper_examples").is_dir() else _PACKAGE.parent) / (
    "paper_examples"
)

claim = Claims[Case]()


def example() -> Digraph:
    """The digraph of the paper's Figure 1, which Section V works through.

    Returns
    -------
    Digraph
        It has the vertices 1…7, two basic bicomponents and 32 maximum out-forests.

    Examples
    --------
    >>> from forestry import example
    >>> example().basic_bicomponents
    ((1, 2), (3, 4, 5))
    """
    return read(EXAMPLES / "figure1.csv")


def verify_example(*, max_forests: int = MAX_FORESTS) -> Verification:
    """Run `verify` on the paper's example, and check each value that Section V prints for it.

    Parameters
    ----------
    max_forests
        How many forests may be listed, or partial sums of them kept at once. A claim that needs
        more is left undecided.

    Returns
    -------
    Verification
        The claims of `verify`, and then those on printed values, whose ids start with "example.".

    Examples
    --------
    >>> from forestry import verify_example
    >>> result = verify_example()
    >>> result.verdict, result.claims[-1].id
    ('holds', 'example.quasi-consensus')
    """
    return run_claims([*CLAIMS, *claim], Case(example(), max_forests))


@cache
def printed() -> dict[str, Any]:
    return tomllib.loads((EXAMPLES / "printed.toml").read_text(encoding="utf-8"))


@claim("example.bicomponents", "the basic bicomponents")
def bicomponents(case: Case) -> Witness | None:
    found = [list(K) for K in case.digraph.basic_bicomponents]
    return _misprint("they are", found, printed()["basic_bicomponents"])


@claim("example.laplacian", "L")
def laplacian(case: Case) -> Witness | None:
    return differing_entry(case.labels, the_arcs=entries(case.L), the_paper=printed()["L"])


@claim("example.spectrum", "the spectrum")
def spectrum(case: Case) -> Witness | None:
    return _other_roots("det(λI − L)", case.in_L.characteristic, printed()["spectrum"])


@claim("example.jordan-block", "the Jordan block")
def jordan_block(case: Case) -> Witness | None:
    stated = printed()["geometric_multiplicity"]
    shifted = case.L - identity(case.L).mul(scalar(stated["eigenvalue"], case.L.domain))
    name = f"the geometric multiplicity of {stated['eigenvalue']}"
    return unequal(name, case.n - rank(shifted), stated["multiplicity"], "the paper's")


@claim("example.minimal-polynomial", "λh(λ) and h(0)")
def minimal(case: Case) -> Findings:
    m = case.in_L.minimal
    yield _other_roots("λh(λ)", m, printed()["minimal_polynomial_roots"])
    yield unequal("h(0)", m[1], printed()["h_at_0"], "the paper's")


@claim("example.forests", "the forests of Figure 2")
def forests(case: Case) -> Findings:
    case.require_listing(case.forest_count)
    found = Counter(map(_drawn, maximum_out_forests(case.digraph)))
    drawn = Counter(_figure_2().values())
    for arcs, weight in (found - drawn) + (drawn - found):
        yield Witness(
            f"the forest {list(arcs)} of weight {text(weight)} is found {found[arcs, weight]} ×, "
            f"but drawn {drawn[arcs, weight]} ×"
        )
    yield unequal("the number of forests", found.total(), printed()["forest_count"], "the paper's")


@claim("example.f", "f")
def total_weight(case: Case) -> Witness | None:
    return unequal("f", case.from_forests.exact_f, printed()["f"], "the paper's")


@claim("example.f65", "f₆₅ and its forests")
def one_entry(case: Case) -> Findings:
    case.require_listing(case.forest_count)
    stated, number_of = printed()["f_65"], {drawn: k for k, drawn in _figure_2().items()}
    entry = tuple(stated["entry"])
    behind = maximum_out_forests(case.digraph, entry=entry)
    found = sorted((number_of.get(_drawn(forest), 0), text(forest.weight)) for forest in behind)
    listed = list(zip(stated["forests"], map(text, stated["weights"]), strict=True))
    yield _misprint("its forests and their weights are", found, listed)
    yield unequal("f₆₅", case.from_forests.F[entry], stated["total"], "the paper's")


@claim("example.J", "J̄")
def forest_matrix(case: Case) -> Witness | None:
    lower = printed()["J_denominator"]
    J = [[Fraction(upper, lower) for upper in row] for row in printed()["J_numerators"]]
    return differing_entry(case.labels, the_forests=case.J, the_paper=J)


@claim("example.consensus", "the consensus")
def consensus(case: Case) -> Witness | None:
    return _other_limit(case, printed()["consensus"])


@claim("example.limit", "the limit without one")
def disagreement(case: Case) -> Witness | None:
    return _other_limit(case, printed()["disagreement"])


@claim("example.quasi-consensus", "the quasi-consensus")
def quasi_consensus(case: Case) -> Witness | None:
    stated = printed()["disagreement"]
    found = rational(limit(case.digraph, stated["x0"]).quasi_consensus)
    rounded = decimal_text(found, len(stated["quasi_consensus"].partition(".")[2]))
    return _misprint(f"{text(found)} rounds to", rounded, stated["quasi_consensus"])


def _misprint(lead: str, found: object, stated: object) -> Witness | None:
    return None if found == stated else Witness(f"{lead} {found}, but the paper prints {stated}")


def _other_roots(name: str, polynomial: Sequence[Exact], roots: Sequence[int]) -> Witness | None:
    stated = prod(fmpq_poly([-root, 1]) for root in roots)
    return _misprint(f"{name} is", *map(polynomial_text, (flint_polynomial(polynomial), stated)))


def _other_limit(case: Case, stated: dict[str, Any]) -> Witness | None:
    found = limit(case.digraph, stated["x0"]).entries
    return _misprint("x(∞) is", [*map(text, found)], [text(exact(x)) for x in stated["limit"]])


def _drawn(forest: Forest) -> tuple[tuple[Arc, ...], Exact]:
    return tuple(sorted(forest.arcs)), forest.exact_weight


def _figure_2() -> dict[int, tuple[tuple[Arc, ...], Exact]]:
    return {
        panel["number"]: (tuple(sorted(map(tuple, panel["arcs"]))), Fraction(panel["weight"]))
        for panel in printed()["forests"]
    }
