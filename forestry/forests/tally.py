"""f and J̄ from the forests, one strong component at a time.

A maximum out-forest chooses independently in each strong component: a tree in a basic one, and in
any other a parent for each vertex, with no cycle. So f is the product of the components' total
weights. And the root of a vertex is the root of the outside vertex at which its line of parents
leaves its component, which depends on choices upstream alone. So its row of J̄ is the mean of those
outside vertices' rows, weighted by the choices that lead to each.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from operator import mul
from typing import NamedTuple, TypeVar

from forestry.core.bicomponents import Component
from forestry.errors import LimitError, NoResult
from forestry.exact.counts import counted
from forestry.exact.denominators import common_denominator, over_one_denominator, plain
from forestry.exact.parsing import bit_length
from forestry.exact.sums import product, total
from forestry.exact.symbolic import Symbolic, require_room_for_formulas
from forestry.exact.values import ONE, ZERO, Exact, exact
from forestry.forests.piece import NoRoom, Piece, Weight
from forestry.forests.subsets import Subsets
from forestry.forests.sweep import Sweep
from forestry.forests.ways import Choice, Summation, cheapest_first
from forestry.limits import MAX_FORESTS, MAX_TALLY_BYTES
from forestry.model.digraph import Digraph
from forestry.model.forest_matrix import Factors
from forestry.model.matrix import Row, combination

Sums = TypeVar("Sums")

_BYTES_OF_A_FRACTION = 150  # besides its digits
_PASSES = 10  # a sweep with a door and stops costs about so many times as much as one without


class TooManyForests(LimitError):
    """No way of summing fits in the room."""


class _Door(NamedTuple):
    weights: dict[int, Exact]  # by the vertex that is entered
    beyond: Row  # the shares of the basic bicomponents


def tally(
    digraph: Digraph, counts: Mapping[Component, int], room: int, choice: Choice = cheapest_first
) -> tuple[Exact, Factors]:
    """f, and J̄ in factors. `counts` has each component's number of choices, for planning alone."""
    weights, factors = tally_apart(digraph, counts, room, choice)
    return product(weights, ONE), factors


def tally_apart(
    digraph: Digraph, counts: Mapping[Component, int], room: int, choice: Choice = cheapest_first
) -> tuple[list[Exact], Factors]:
    """Each component's total weight, and J̄. Their product f can have far more terms than J̄ has."""
    weights: list[Exact] = []
    influence: list[Row] = []
    absorption: list[Row] = [{} for _ in digraph.vertices]
    for k, K in enumerate(digraph.condensation.basic):
        weight, shares = _Tally(digraph, K, counts[K], room, choice).roots()
        weights.append(weight)
        influence.append(shares)
        for i in K:
            absorption[i] = {k: ONE}
    held = 0
    for C in digraph.condensation.nonbasic:
        doors = _doors(digraph, C, absorption)
        weight, rows = _Tally(digraph, C, counts[C], room, choice).leaving(doors)
        weights.append(weight)
        for i, row in zip(C, rows, strict=True):
            absorption[i] = row
            held += sum(map(_bytes_in, row.values()))
        _require_room(held)
    return weights, Factors(len(absorption), absorption.copy, influence)


def tally_stops(
    digraph: Digraph, counts: Mapping[Component, int], room: int, choice: Choice = cheapest_first
) -> tuple[Exact, list[Exact]]:
    """Return f, and for each i the weight of the forests with one more root, that of i, over f.

    Every basic bicomponent must be a single vertex. The further root is in the component of i, or
    the line of i leaves by some arc and finds it upstream. So a stop at v counts for both.
    """
    weights: list[Exact] = []
    stopped: list[Exact] = [ZERO] * len(digraph.vertices)
    for C in digraph.condensation.nonbasic:
        inside = set(C)
        entering = {v: [(u, w) for u, w in digraph.heard[v].items() if u not in inside] for v in C}
        door = {v: total((w for _, w in arcs), ZERO) for v, arcs in entering.items() if arcs}
        stops = [total((w * stopped[u] for u, w in entering[v]), ONE) for v in C]
        weight, shares = _Tally(digraph, C, counts[C], room, choice).stopping(door, stops)
        weights.append(weight)
        for i, share in zip(C, shares, strict=True):
            stopped[i] = share
    return product(weights, ONE), stopped


def tally_partings(
    digraph: Digraph, count: int, room: int
) -> list[tuple[Exact, list[Exact]]] | None:
    """Return what `tally_stops` gives as each vertex of a strong digraph in turn is made the root.

    Subsets find all of that at once. Return None if they do not fit, or if sweeps are cheaper.
    """
    [K] = digraph.condensation.basic
    piece, scales = _Tally(digraph, K, count, room, cheapest_first).piece([])
    subsets = Subsets(replace(piece, stops=dict(enumerate(map(plain, scales)))), room)
    if not subsets.fits:
        return None
    if (sweep := Sweep(piece, room)).fits and sweep.cost * len(K) * _PASSES < subsets.cost:
        return None
    scale = product(scales, ONE)
    return [
        (trees * own / scale, [exact(weight) / trees for weight in parted])
        for own, (trees, parted) in zip(scales, subsets.partings(), strict=True)
    ]


def _bytes_in(share: Exact) -> int:
    """Estimate the memory that a number takes in a row. A formula is not counted."""
    return 0 if isinstance(share, Symbolic) else _BYTES_OF_A_FRACTION + bit_length(share) // 4


def _require_room(needed: int) -> None:
    if needed > MAX_TALLY_BYTES:
        raise LimitError(
            f"the sums over the forests need more than {MAX_TALLY_BYTES:,} bytes of memory; "
            "give shorter weights, or fewer vertices"
        )


def _doors(digraph: Digraph, component: Component, absorption: Sequence[Row]) -> list[_Door]:
    """Bundle the entering arcs by their tails' shares, or by their heads if that makes fewer."""
    inside = set(component)
    entering = {
        v: arcs
        for v in component
        if (arcs := {u: w for u, w in digraph.heard[v].items() if u not in inside})
    }
    by_shares: dict[frozenset[tuple[int, Exact]], _Door] = {}
    for v, arcs in entering.items():
        for u, w in arcs.items():
            door = by_shares.setdefault(frozenset(absorption[u].items()), _Door({}, absorption[u]))
            door.weights[v] = door.weights.get(v, ZERO) + w
    if len(by_shares) <= len(entering):
        return list(by_shares.values())
    return [
        _Door({v: weight}, combination((w / weight, absorption[u]) for u, w in arcs.items()))
        for v, arcs in entering.items()
        for weight in [sum(arcs.values(), ZERO)]
    ]


@dataclass(frozen=True)
class _Tally:
    """The sums of one component."""

    digraph: Digraph
    component: Component
    forest_count: int
    room: int
    choice: Choice

    def roots(self) -> tuple[Exact, Row]:
        """The weight of all spanning trees, and each root's share of it."""
        piece, scales = self.piece([])
        found = self._summed(piece, lambda way: way.trees())
        trees = [weight * scale for weight, scale in zip(found, scales, strict=True)]
        whole = self._positive_total(trees)
        if isinstance(first := trees[0] / whole, Symbolic):  # the others will be about as long
            require_room_for_formulas(first.size * len(trees))
        shares = {root: weight / whole for root, weight in zip(self.component, trees, strict=True)}
        return whole / product(scales, ONE), shares

    def leaving(self, doors: Sequence[_Door]) -> tuple[Exact, list[Row]]:
        """The weight of all choices, and each vertex's shares of the basic bicomponents."""
        piece, scales = self.piece(doors)
        if len(doors) == 1:  # every line leaves by it, so the forests are trees from the outside
            n = len(self.component)
            rooted = replace(piece, parents=[*piece.with_outside(), {}], roots=[n], doors=[])
            exits = [self._summed(rooted, lambda way: way.trees()) * n]
        else:
            exits = self._summed(piece, lambda way: way.exits())
        whole = self._positive_total([by_vertex[0] for by_vertex in exits])
        return whole / product(scales, ONE), [
            combination((w / whole, door.beyond) for w, door in zip(by_door, doors, strict=True))
            for by_door in zip(*exits, strict=True)
        ]

    def stopping(self, door: dict[int, Exact], stops: Sequence[Exact]) -> tuple[Exact, list[Exact]]:
        """The weight of all choices, and relative to it, that of those in which each line stops."""
        piece, scales = self.piece([_Door(door, {})])
        uppers, lower = over_one_denominator(list(map(mul, stops, scales)))
        piece = replace(piece, stops=dict(enumerate(map(plain, uppers))))
        leaving, stopping = self._summed(piece, lambda way: way.exits())
        whole = self._positive_total(leaving[:1])
        return whole / product(scales, ONE), [weight / whole / lower for weight in stopping]

    def piece(self, doors: Sequence[_Door]) -> tuple[Piece, list[Exact]]:
        """Return the component as a `Piece` with whole weights, and the scale of each vertex.

        All arcs into a vertex get its scale, since a forest has one of them unless that is a root.
        """
        heard, place = self.digraph.heard, {v: k for k, v in enumerate(self.component)}
        scale = {v: common_denominator(heard[v].values()) for v in self.component}
        parents = [
            {place[u]: plain(w * scale[v]) for u, w in heard[v].items() if u in place}
            for v in self.component
        ]
        ways_in = [{place[v]: plain(w * scale[v]) for v, w in d.weights.items()} for d in doors]
        roots = () if doors else range(len(place))
        return Piece(parents, roots, ways_in, self.forest_count), list(scale.values())

    def _summed(self, piece: Piece, ask: Callable[[Summation], Sums]) -> Sums:
        _require_room(piece.footprint)
        for summation in self.choice(piece, self.room):
            with suppress(NoRoom):
                return ask(summation)
        instead = "get J̄ from `matrix --method solver`, or with a proof from `certify`"
        if self.digraph.symbols:
            instead = "give some symbols numbers with --set"
        remedy = f" while --max-forests is {self.room:,}; raise that, or {instead}"
        # Commands that have no --max-forests, such as `chain`, come here with symbols alone.
        if self.digraph.symbols and self.room == MAX_FORESTS:
            remedy = f" in symbols; {instead}"
        raise TooManyForests(
            f"{self._name} has {counted(self.forest_count, 'forest')} on "
            f"{counted(len(self.component), 'vertex')}, too many to list or to sum{remedy}"
        )

    def _positive_total(self, weights: Sequence[Weight]) -> Exact:
        weight = exact(total(weights, ZERO))
        if not weight:
            raise NoResult(f"no forest reaches {self._name}")
        return weight

    @property
    def _name(self) -> str:
        return f"the strong component of {self.digraph.vertices[self.component[0]]}"
