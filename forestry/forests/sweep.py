"""Sums over the forests of a sparse piece, by deciding its arcs one at a time.

A vertex is *live* from its first arc to its last. All that later decisions need to know of a
partial forest is, for each live vertex, the *top* of its line of parents so far: a live vertex that
has no parent yet, or the root. That is its *state*, and the forests of one state are added up.

The states and the moves between them depend on the arcs alone, so they are found first. Then the
weights go forwards through the moves, giving all that leads to a state, and backwards, giving all
that completes it. The product of the two across one decision weighs the trees that make it, so two
passes serve every root.

Doors need nothing new. Let the outside be one more vertex, and let it take the parent i. A tree
from v is then a forest in which the line of i leaves at v, less the arc by which it leaves.
"""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from forestry.forests.piece import NoRoom, Piece, Weight
from forestry.forests.schedule import Decision, Step, cost, schedule
from forestry.progress import tracked

# A state has a byte for each slot: the slot of that vertex's top, or this for the root. A free slot
# is its own top, as the next vertex to take it will be.
_ROOT = b"\xff"


class _Moves(NamedTuple):
    """One step, from each state in `sources` to the one in `targets`. States go by number."""

    decision: Decision | None
    sources: Sequence[int]
    targets: Sequence[int]
    source_count: int
    target_count: int

    def reversed(self) -> "_Moves":
        return _Moves(
            self.decision, self.targets, self.sources, self.target_count, self.source_count
        )

    def carry(self, sums: list[Weight], weights: Mapping[Decision, Weight]) -> list[Weight]:
        """Return the sums by state after the step. A forest that skips an arc keeps its state."""
        kept = sums[: self.target_count] if self.decision else []
        carried = kept + [0] * (self.target_count - len(kept))
        if weight := weights.get(self.decision) if self.decision else 1:
            for source, target in zip(self.sources, self.targets, strict=True):
                carried[target] += weight * sums[source]
        return carried


class Sweep:
    def __init__(self, piece: Piece, room: int) -> None:
        self.piece, self.room = piece, room // piece.bulk
        rows, n = piece.with_outside(), len(piece.parents)
        self.probes = [(i, n) for i in range(n) if piece.doors]
        self.arcs = {(u, v): w for v, row in enumerate(rows) for u, w in row.items()}
        self.arcs |= dict.fromkeys(self.probes, 1)
        roots = {*piece.roots, *(v for door in piece.ways_out for v in door)}
        self.steps = schedule(n + bool(piece.doors), {*self.arcs, *((v, v) for v in roots)})
        self.fits = bool(self.steps)  # as far as can be told before the states are found
        self.cost = cost(self.steps) * (1 + len(piece.ways_out))

    def trees(self) -> list[Weight]:
        rootings = [(root, root) for root in self.piece.roots]
        return self._trees_that_make(rootings, self.arcs | dict.fromkeys(rootings, 1))

    def exits(self) -> list[list[Weight]]:
        return [
            self._trees_that_make(self.probes, self.arcs | {(v, v): w for v, w in door.items()})
            for door in self.piece.ways_out
        ]

    def _trees_that_make(
        self, asked: list[Decision], weights: Mapping[Decision, Weight]
    ) -> list[Weight]:
        """Return the weight of the trees that make each decision in `asked`, which must weigh 1."""
        leading: dict[Decision | None, list[Weight]] = {decision: [] for decision in asked}
        sums: list[Weight] = [1]
        for moves in tracked(self._moves, "summing forests", len(self._moves)):
            if moves.decision in leading:
                leading[moves.decision] = [sums[source] for source in moves.sources]
            sums = moves.carry(sums, weights)
        found = {}
        sums = [1] * len(sums)
        for moves in tracked(self._moves[::-1], "summing forests backwards", len(self._moves)):
            if moves.decision in leading:
                pairs = zip(leading.pop(moves.decision), moves.targets, strict=True)
                found[moves.decision] = sum(lead * sums[target] for lead, target in pairs)
            sums = moves.reversed().carry(sums, weights)
        return [found[decision] for decision in asked]

    @cached_property
    def _moves(self) -> list[_Moves]:
        numbers = {bytes(range(max(step.live_count for step in self.steps))): 0}
        found = []
        for step in tracked(self.steps, "sweeping the arcs", len(self.steps)):
            states, sources, targets = list(numbers), array("I"), array("I")
            if step.decision is None:
                numbers = {}
            for source, state in (_deciding if step.decision else _retiring)(states, step):
                sources.append(source)
                targets.append(numbers.setdefault(state, len(numbers)))
            if len(numbers) > self.room:
                raise NoRoom
            found.append(_Moves(step.decision, sources, targets, len(states), len(numbers)))
        return found


def _deciding(states: list[bytes], step: Step) -> Iterator[tuple[int, bytes]]:
    """Yield (number, next state) where the child can take this parent, or be the only root."""
    parent, child, old_top = step.parent_slot, step.slot, bytes([step.slot])
    for number, state in enumerate(states):
        if state[child] == child:
            if state[parent] != child:
                yield number, state.replace(old_top, state[parent : parent + 1])
            elif parent == child and _ROOT not in state:
                yield number, state.replace(old_top, _ROOT)


def _retiring(states: list[bytes], step: Step) -> Iterator[tuple[int, bytes]]:
    """Yield (number, next state) where the vertex is settled, and its going cuts off no root."""
    slot, free = step.slot, bytes([step.slot])
    for number, state in enumerate(states):
        if state[slot] != slot:
            rest = state[:slot] + free + state[slot + 1 :]
            if _ROOT in rest or _ROOT not in state or step.live_count == 1:
                yield number, rest
