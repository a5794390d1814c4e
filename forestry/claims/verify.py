"""Run every claim on one digraph."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from forestry.chains.chain import Chain
from forestry.claims import (
    answers,
    chain,
    chain_answers,
    corollaries,
    forests,
    proposition_1,
    sizes,
    theorem_1,
    theorem_2,
)
from forestry.claims.case import AnyCase, Case
from forestry.claims.claim import Claim
from forestry.claims.outcome import Outcome, Verification
from forestry.errors import LimitError, NoResult
from forestry.limits import MAX_FORESTS
from forestry.model.digraph import Digraph, require_digraph
from forestry.option_names import for_the_caller
from forestry.progress import tracked

CLAIMS: tuple[Claim[Case], ...] = (
    *forests.claim,
    *proposition_1.claim,
    *theorem_1.claim,
    *corollaries.claim,
    *theorem_2.claim,
    *sizes.claim,
    *answers.claim,
)
CHAIN_CLAIMS: tuple[Claim[chain.ChainCase], ...] = (*chain.claim, *chain_answers.claim)

# The commands that a refusal may name would read a chain's transitions backwards.
_FOR_A_CHAIN = {
    ", `limit` or `info`": "",
    "`matrix --method solver`": "`chain`",
    "`certify`": "`certify --chain`",
}


def verify(digraph: Digraph | Chain, *, max_forests: int = MAX_FORESTS) -> Verification:
    """Check every claim of the paper on this digraph, in exact arithmetic.

    The chief one is that J̄, summed over the forests, equals the eigenprojection of L, which is
    found by linear algebra alone. The rest of Proposition 1, Theorems 1 and 2 and the corollaries
    are checked too, and so are the answers of `forest_matrix`, `limit`, `info` and `degroot`. With
    symbols, a claim that holds does so wherever all weights are positive.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. For a `Chain`, its own answers are checked too.
    max_forests
        How many forests may be listed, or partial sums of them kept at once. A claim that needs
        more is left undecided.

    Returns
    -------
    Verification
        The verdict, and the outcome of each claim.

    Examples
    --------
    >>> from forestry import Digraph, verify
    >>> g = Digraph.from_arcs([(1, 2, 1), (2, 1, 2), (2, 3, "1/2")])
    >>> verify(g).verdict
    'holds'
    """
    if isinstance(digraph, Chain):
        case = chain.ChainCase(digraph, max_forests)
        run = run_claims([*CLAIMS, *CHAIN_CLAIMS], case)
        return replace(run, claims=tuple(map(_advising_a_chain, run.claims)), chain=digraph)
    require_digraph(digraph)
    return run_claims(CLAIMS, Case(digraph, max_forests))


def _advising_a_chain(outcome: Outcome) -> Outcome:
    detail = outcome.detail
    for command, instead in _FOR_A_CHAIN.items():
        detail = detail.replace(for_the_caller(command), for_the_caller(instead))
    return replace(outcome, detail=detail)


def run_claims(claims: Sequence[Claim[AnyCase]], case: AnyCase) -> Verification:
    """Run the claims. The first must be `bicomponents`, since no route can run if that fails."""
    digraph, first = case.digraph, claims[0].run(case)
    if first.status == "fails":
        reason = "it was not run, since the bicomponents are wrong"
        rest = (Outcome(claim.id, claim.statement, "undecided", reason) for claim in claims[1:])
        return Verification((first, *rest), digraph, None, None)
    rest = (claim.run(case) for claim in tracked(claims[1:], "checking claims", len(claims) - 1))
    outcomes = (first, *rest)
    count = J = None
    with suppress(LimitError, NoResult):
        count = case.forest_count
        J = case.from_forests
    return Verification(outcomes, digraph, J, count)
