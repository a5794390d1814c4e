"""What `forestry forests` says of each maximum out-forest."""

from collections.abc import Iterable

from forestry.chains.chain import Chain
from forestry.chains.models import digraph_of
from forestry.exact.values import text
from forestry.model.digraph import Digraph
from forestry.model.forest import Arc, Forest
from forestry.render.document import Inline, Table, View
from forestry.render.views.phrases import about, names, validity, with_notes


def forests_view(model: Digraph | Chain, forests: Iterable[tuple[int, Forest]]) -> View:
    """Numbered forests, streamed. Those of a chain are made of its transitions."""
    is_chain = isinstance(model, Chain)

    def arrows(forest: Forest) -> Iterable[Arc]:
        return ((v, u) for u, v in forest.arcs) if is_chain else forest.arcs

    def row(number: int, forest: Forest) -> list[Inline]:
        arcs = ", ".join(f"{source}→{target}" for source, target in arrows(forest))
        return [str(number), forest.exact_weight, ", ".join(names(forest.roots)), arcs or "none"]

    def item(forest: Forest) -> dict[str, object]:
        arcs = [names(arc) for arc in arrows(forest)]
        return {"arcs": arcs, "roots": names(forest.roots), "weight": text(forest.exact_weight)}

    header = ["no.", "weight", "roots", "transitions" if is_chain else "arcs"]
    table = Table(header, (row(*pair) for pair in forests), "rrll", keys=3)
    view = View(
        lambda: [table, *validity(model)],
        lambda: about(model) | {"forests": (item(forest) for _, forest in forests)},
    )
    return with_notes(view, digraph_of(model).caveats)
