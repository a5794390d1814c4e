"""What a figure shows, before anything has a place: vertices, arrows, shaded groups and words."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from forestry.core.bicomponents import Component
from forestry.exact.notation import Notation
from forestry.exact.rationals import exact_decimal, rounded_text
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import Exact, text
from forestry.model.forest import Forest
from forestry.model.labels import Labels
from forestry.render.figures.layout.geometry import Arrow
from forestry.render.figures.scene import Run
from forestry.render.figures.typesetting import formula, with_powers_of_ten

_MOST_PLACES = 60
_LONGEST_NUMBER = 13  # characters, as in 123456/654321


class Words(NamedTuple):
    """What captions call things, each in the singular."""

    whole: str = "digraph"
    vertex: str = "vertex"
    arrow: str = "arc"
    weight: str = "weight"
    group: str = "basic bicomponent"
    any_forest: str = "out-forest"

    @property
    def forest(self) -> str:
        return f"maximum {self.any_forest}"


OF_DIGRAPHS = Words()
OF_CHAINS = Words("chain", "state", "transition", "probability", "closed class", "in-forest")


@dataclass(frozen=True, eq=False)
class Diagram:
    labels: Labels
    arrows: Mapping[Arrow, Exact]  # as they are drawn; (v, v) is a loop
    groups: Sequence[Component] = ()  # the basic bicomponents, which the layout keeps together
    words: Words = OF_DIGRAPHS
    turned: bool = False  # whether the arcs of a forest are drawn from head to tail
    is_bare: bool = False  # whether its weights are left out for want of room
    in_fractions: bool = False  # whether it keeps to fractions where decimals would be shorter
    is_plain: bool = False  # whether it goes without captions and shading

    @property
    def shaded(self) -> Sequence[Component]:
        """The groups to shade. Shade under the whole diagram would set nothing apart."""
        return [] if self.is_plain else [K for K in self.groups if len(K) < len(self.labels)]

    def arrows_of(self, forest: Forest) -> list[Arrow]:
        arcs = ((self.labels.position(u), self.labels.position(v)) for u, v in forest.arcs)
        return [(v, u) if self.turned else (u, v) for u, v in arcs]

    def is_mutual(self, arrow: Arrow) -> bool:
        """Return whether the opposite arrow has the same weight, so that one line shows both."""
        u, v = arrow
        return (
            u != v
            and (v, u) in self.arrows
            and (self.is_bare or self.arrows[v, u] == self.arrows[arrow])
        )

    @cached_property
    def lines(self) -> list[Arrow]:
        """An arrow for each line that is drawn."""
        return [(u, v) for u, v in self.arrows if u <= v or not self.is_mutual((u, v))]

    @cached_property
    def is_weighted(self) -> bool:
        """Whether weights are written. They are not if all are 1, or if the diagram is bare."""
        return not self.is_bare and any(weight != 1 for weight in self.arrows.values())

    def written(self, value: Exact) -> str:
        """Return a weight or a product of weights as text: 0.9 if decimals are exact and shorter.

        A number too long to take in is given to four digits, after ≈ unless that is exact.
        """
        exact = (self._in_decimals and _decimal(value)) or text(value)
        if isinstance(value, Symbolic) or len(exact) <= _LONGEST_NUMBER:
            return exact
        digits = rounded_text(value, 4).split()[1]
        return re.sub(r"\.?0+e", "e", digits) if Fraction(digits) == value else f"≈ {digits}"

    def typeset(self, value: Exact) -> list[Run]:
        if isinstance(value, Symbolic):
            return formula(value, self._notation)
        return with_powers_of_ten(self.written(value))

    @cached_property
    def _in_decimals(self) -> bool:
        if self.in_fractions:
            return False
        numbers = [weight for weight in self.arrows.values() if isinstance(weight, Fraction)]
        decimals = [_decimal(number) for number in numbers]
        return all(decimals) and len("".join(decimals)) < len("".join(map(text, numbers)))

    @cached_property
    def _notation(self) -> Notation:
        formulas = (weight for weight in self.arrows.values() if isinstance(weight, Symbolic))
        return Notation(name for weight in formulas for name in weight.ring.names)


def _decimal(value: Exact) -> str:
    return "" if isinstance(value, Symbolic) else exact_decimal(value, _MOST_PLACES)
