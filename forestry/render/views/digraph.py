"""A digraph or a chain as a list that reads back: for `export`, counterexamples and exercises."""

from forestry.chains.chain import Chain
from forestry.exact.values import ZERO
from forestry.model.digraph import Digraph
from forestry.render.document import Inline, Table, View
from forestry.render.views.phrases import names


def digraph_view(model: Digraph | Chain) -> View:
    """List the arcs or transitions. A lone vertex is a loop of weight 0, so that it reads back."""
    labels, triples = names(model.vertices), model.triples()
    header = ["source", "target", "weight"]
    if isinstance(model, Chain):
        header = ["from", "to", "probability" if model.time == "discrete" else "rate"]
    touched = {end for u, v, _ in triples for end in (u, v)}
    arcs: list[list[Inline]] = [[labels[u], labels[v], w] for u, v, w in triples]
    loops: list[list[Inline]] = [[v, v, ZERO] for k, v in enumerate(labels) if k not in touched]
    nodes = [{"id": v} for v in labels]
    return View(
        lambda: [Table(header, arcs + loops, "llr", keys=2)],
        lambda: {"directed": True, "nodes": nodes, "edges": Table(header, arcs, "").records()},
    )
