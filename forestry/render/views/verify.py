"""What `forestry verify` says of the claims, on one digraph or on many random ones."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING

from forestry.exact.counts import counted
from forestry.exact.values import text
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import listed
from forestry.render.document import Block, Equation, Paragraph, Table, View, say
from forestry.render.views.chain_summary import classification
from forestry.render.views.digraph import digraph_view
from forestry.render.views.phrases import (
    about,
    bicomponents_of,
    name_of_f,
    size_of,
    validity,
    with_notes,
)

if TYPE_CHECKING:
    from forestry.claims.outcome import Outcomes, Verification
    from forestry.claims.verify_random import RandomVerification

_LARGEST_SHOWN = 12


def verification_view(result: Verification) -> View:
    digraph, J = result.digraph, result.J

    def blocks() -> list[Block]:
        shown: list[Block] = [
            say(
                f"{size_of(digraph)}. Basic bicomponents: {bicomponents_of(digraph)}, "
                f"so d = {digraph.dimension}."
            )
        ]
        if result.chain:
            shown = classification(result.chain)
        if J is not None and result.forest_count is not None:
            forests = counted(result.forest_count, "maximum out-forest")
            if _fits(J):
                lead = f"From {forests} of total weight {(f := name_of_f(digraph))} = "
                shown += [say(lead, J.exact_f, f", the matrix J̄ = fᵢⱼ/{f} is"), Equation("J̄", J)]
            elif result.chain:  # `matrix` would read a list of transitions as influence
                shown.append(say(f"J̄ comes from {forests}; `forestry chain` prints its factors."))
            else:
                shown.append(say(f"J̄ comes from {forests}; `forestry matrix` prints it."))
        subject = "This" if result.verdict == "holds" else "Each claim marked so"
        *claims, verdict = judgement(result)
        if J is None and result.verdict == "undecided" and not digraph.symbols:
            command = "forestry certify --chain" if result.chain else "forestry certify"
            claims.append(say(f"The forests were not summed. `{command}` proves J̄ without a sum."))
        return [*shown, *claims, verdict, *validity(result.chain or digraph, subject)]

    view = _with_claims(blocks, about(result.chain or digraph), result)
    return with_notes(view, digraph.caveats)


def random_verification_view(result: RandomVerification) -> View:
    def blocks() -> list[Block]:
        if result.counterexample is not None:
            lead = say(
                f"A claim fails on random {result.of} number {result.count:,}. It was simplified "
                "for as long as some claim failed, which leaves:"
            )
            arcs = digraph_view(result.counterexample).blocks()
            return [lead, *arcs, *judgement(result)]
        # A claim that held every time needs no line of its own.
        everywhere = f"holds on {result.count}"
        rest = [[c.status, c.id, c.detail] for c in result.claims if c.detail != everywhere]
        held = len(result.claims) - len(rest)
        models = f"each of {counted(result.count, f'random {result.of}')}"
        if result.count == 1:
            models = f"one random {result.of}"
        shown: list[Block] = [
            say(f"{counted(held, 'claim')} {'holds' if held == 1 else 'hold'} on {models}.")
        ]
        if rest:
            shown.append(Table(["status", "claim", "detail"], rest, "lll", headed=False, keys=2))
        return [*shown, verdict_line(result)]

    return _with_claims(blocks, {"count": result.count}, result)


def judgement(result: Outcomes) -> list[Block]:
    """A line for each claim, and the verdict. Printed values that hold share a sentence."""
    agreed = [c for c in result.claims if c.id.startswith("example.") and c.status == "holds"]
    rows = []
    reasons: dict[tuple[str, str], list[str]] = {}
    for claim in result.claims:
        if claim not in agreed:
            words = claim.detail if claim.status == "holds" else claim.statement
            rows.append([claim.status, claim.id, words])
        if claim.status != "holds":
            reasons.setdefault((claim.status, claim.detail), []).append(claim.id)
    blocks: list[Block] = [
        Table(["status", "claim", "statement"], rows, "lll", headed=False, keys=2)
    ]
    if agreed:
        blocks.append(say(f"As the paper prints them: {'; '.join(c.statement for c in agreed)}."))
    for (status, detail), ids in reasons.items():
        blocks.append(say(f"{status.capitalize()} ({listed(ids, 3)}): {detail}."))
    return [*blocks, verdict_line(result)]


def _fits(J: ForestMatrix) -> bool:
    """Whether the matrix can be taken in at a glance."""
    small = J.shape[0] <= _LARGEST_SHOWN and getattr(J.exact_f, "terms", 1) <= _LARGEST_SHOWN
    return small and all(sum(len(text(x)) for x in row) <= 120 for row in J.dense())


def verdict_line(result: Outcomes) -> Paragraph:
    counts = Counter(claim.status for claim in result.claims)
    verbs = {"holds": "hold", "fails": "fail"}
    tally = (
        f"{n} {verbs.get(status, status) if n > 1 else status}" for status, n in counts.items()
    )
    claims = counted(len(result.claims), "claim")
    return say(f"Verdict: {result.verdict}. Of {claims}, {', '.join(tally)}.")


def _with_claims(blocks: Callable[[], list[Block]], lead: dict[str, object], of: Outcomes) -> View:
    """Return a view that gives programs every claim in full: in JSON after `lead`, and in CSV."""
    rows = [[claim.id, claim.status, claim.detail] for claim in of.claims]
    table = Table(["id", "status", "detail"], rows, "lll")
    data = lead | {"verdict": of.verdict, "claims": table.records()}
    return View(blocks, lambda: data, lambda: [table])
