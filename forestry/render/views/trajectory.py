"""What `forestry trajectory` says of x(t) and the components of L."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from forestry.dynamics.given_steps import continuous_caveats
from forestry.exact.values import exact, text
from forestry.model.labels import Label
from forestry.render.digits import EXACT, Numeral
from forestry.render.document import Block, Equation, Formula, Inline, Table, View, plain, say
from forestry.render.views.phrases import about, names, with_notes

if TYPE_CHECKING:
    from forestry.dynamics.trajectory import Component, Trajectory


def trajectory_view(
    path: Trajectory,
    values: tuple[str, Mapping[Label, Decimal]] | None = None,
    *,
    closed_form: bool = True,
    components: bool = False,
) -> View:
    """Show x(t), and `values`, a time with the decimals at it. With neither, show the limit."""
    labels = names(path.digraph.vertices)
    formulas = [Formula(x) for x in path.closed_form.values()] if closed_form else None
    decimals = [Numeral(f"{x:f}") for x in values[1].values()] if values else None
    parts = path.components if components else ()

    def blocks() -> list[Block]:
        columns: dict[str, Sequence[Inline]] = {"agent": labels}
        if values and decimals:
            columns[f"x({values[0]})"] = decimals
        if formulas:
            columns["x(t)"] = formulas
        elif not values:
            columns["x(∞)"] = path.limit.entries
        align = "".join("l" if name in ("agent", "x(t)") else "r" for name in columns)
        shown: list[Block] = [
            Table(list(columns), list(zip(*columns.values(), strict=True)), align)
        ]
        for part in parts:
            shown += [say(*_eigenvalue(part), f", j = {part.j}:"), Equation("Z", part.matrix)]
        return shown

    def data() -> dict[str, object]:
        found = about(path.digraph) | {
            "closed_form": None if formulas is None else list(map(plain, formulas)),
            "limit": path.limit.texts(),
        }
        if values:
            found["values"] = decimals
        if components:
            found["components"] = [
                {
                    "polynomial": text(exact(part.polynomial)),
                    "eigenvalue": text(exact(part.eigenvalue)),
                    "j": part.j,
                    "matrix": EXACT.rows(part.matrix),
                }
                for part in parts
            ]
        return found

    return with_notes(View(blocks, data), continuous_caveats(path.digraph))


def length_of_closed_form(path: Trajectory) -> int:
    return sum(len(plain(Formula(x))) for x in path.closed_form.values())


def _eigenvalue(part: Component) -> list[Inline]:
    if isinstance(part.eigenvalue, Fraction):
        return ["The component at λ = ", part.eigenvalue]
    return ["The component at each root z of ", exact(part.polynomial)]
