"""What `export` and a notebook say of a search for a counterexample."""

from __future__ import annotations

from typing import TYPE_CHECKING

from forestry.exact.counts import counted
from forestry.exact.values import exact
from forestry.render.document import Block, Inline, Table, View, say
from forestry.render.views.digraph import digraph_view
from forestry.render.views.phrases import size_of, with_summary_table

if TYPE_CHECKING:
    from forestry.claims.search import Search


def search_view(search: Search) -> View:
    found, tried = search.counterexample, counted(search.count, "digraph")
    detail = (
        f"The statement is true of every digraph {search.reach}, which is {tried} up to renaming. "
        "That shows nothing of larger digraphs or other weights."
    )
    if found is not None:
        detail = (
            f"After {tried} {search.reach}, the statement is false of the last, which has "
            f"{size_of(found)}. No counterexample with those weights is smaller."
        )

    def blocks() -> list[Block]:
        arcs: list[list[Inline]] = (
            [[str(u), str(v), exact(w)] for u, v, w in found.arcs] if found else []
        )
        table = [Table(["source", "target", "weight"], arcs, "llr", keys=2)] if arcs else []
        return [say(detail), *table, say(f"Verdict: {search.verdict}.")]

    summary = {"verdict": search.verdict, "count": search.count, "detail": detail}
    view = with_summary_table(blocks, summary)
    counterexample = found and digraph_view(found).data()
    return view._replace(data=lambda: summary | {"counterexample": counterexample})
