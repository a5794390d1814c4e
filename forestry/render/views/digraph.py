"""A digraph as its list of arcs, for `export` and for the counterexample of `forestry verify`."""

from forestry.chains.chain import Chain
from forestry.exact.values import ZERO, text
from forestry.model.digraph import Digraph
from forestry.render.document import Inline, Table, View
from forestry.render.views.phrases import names


def digraph_view(digraph: Digraph) -> View:
    labels, triples = names(digraph.vertices), digraph.triples()
    edges = [{"source": labels[u], "target": labels[v], "weight": text(w)} for u, v, w in triples]
    return View(
        lambda: [arc_table(digraph, "source", "target", "weight")],
        lambda: {"directed": True, "nodes": [{"id": v} for v in labels], "edges": edges},
    )


def arc_table(model: Digraph | Chain, *header: str) -> Table:
    """List the arcs or transitions. A lone vertex is a loop of weight 0, so that it reads back."""
    labels, triples = names(model.vertices), model.triples()
    touched = {end for u, v, _ in triples for end in (u, v)}
    loops = [(v, v, ZERO) for v in range(len(labels)) if v not in touched]
    rows: list[list[Inline]] = [[labels[u], labels[v], w] for u, v, w in [*triples, *loops]]
    return Table(header, rows, "llr", keys=2)
