"""What `forestry info` says of a digraph's structure and totals."""

from collections.abc import Sequence
from fractions import Fraction

from forestry.digraph_info import Info
from forestry.dynamics.given_steps import continuous_caveats
from forestry.exact.values import text
from forestry.render.digits import EXACT
from forestry.render.document import Block, Inline, Table, View
from forestry.render.views.phrases import about, bicomponents_of, names, validity, with_notes


def info_view(info: Info) -> View:
    digraph, notes = info.digraph, continuous_caveats(info.digraph)

    def table(most: int, *more: Sequence[Inline]) -> Table:
        rows: list[list[Inline]] = [
            ["vertices", Fraction(len(digraph.vertices))],
            ["arcs", Fraction(info.arc_count)],
            ["strong components", Fraction(len(digraph.strong_components))],
            ["basic bicomponents", bicomponents_of(digraph, most)],
            ["out-forest dimension d", Fraction(info.dimension)],
            ["consensus from every x(0)", "yes" if info.dimension == 1 else "no"],
            ["maximum out-forests", Fraction(info.forest_count)],
            ["their total weight f", info.exact_f],
        ]
        return Table(["quantity", "value"], [*rows, *more], "ll", headed=False)

    def data() -> dict[str, object]:
        return about(digraph) | {
            "arc_count": info.arc_count,
            "dimension": info.dimension,
            "basic_bicomponents": [names(K) for K in info.basic_bicomponents],
            "forest_count": text(info.forest_count),
            "f": EXACT.text(info.exact_f),
        }

    def tables() -> list[Block]:
        """The table has a row for each quantity, so a note is one more row."""
        return [table(len(digraph.vertices), *(["note", note] for note in notes))]

    view = View(lambda: [table(100), *validity(digraph)], data)
    return with_notes(view, notes)._replace(tables=tables)
