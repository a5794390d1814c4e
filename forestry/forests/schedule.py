"""The order in which a sweep decides the arcs, so that few vertices are live at a time.

The vertices retire one by one, and an arc is decided only when one of its ends must retire. Any
order gives the same sums. The best is hard to find, and a beam search finds a good one.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from heapq import nsmallest
from math import comb
from typing import NamedTuple, TypeAlias

from forestry.limits import MAX_LIVE_VERTICES

# A parent and its child. A vertex that is its own parent is the root.
Decision: TypeAlias = tuple[int, int]

_BEAMS = (10, 300)
_GROWTH = 6  # one more live vertex makes about this many times as many states
_SHARE_MET = 10  # a sweep meets about one in this many of the states that could be written down
_WORTH_SEARCHING = 10**7  # what it is taken to cost if no order has been found yet


class Step(NamedTuple):
    """One step of a sweep. It decides an arc, or if `decision` is None, retires a vertex."""

    decision: Decision | None
    parent_slot: int
    slot: int
    live_count: int


def schedule(n: int, decisions: Collection[Decision]) -> list[Step]:
    """Return the steps of a sweep, or none if it is too wide. A costly sweep gets more search."""
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for u, v in decisions:
        if u != v:
            neighbours[u].add(v)
            neighbours[v].add(u)
    best = _steps(_narrow_order(neighbours, 1), neighbours, decisions)
    for beam in _BEAMS:
        if (cost(best) or _WORTH_SEARCHING) > n * n * beam:
            other = _steps(_narrow_order(neighbours, beam), neighbours, decisions)
            best = min(filter(None, (best, other)), key=cost, default=best)
    return best


def cost(steps: Sequence[Step]) -> int:
    """Estimate how many states the steps meet, summing over the number k of tops in a state."""
    widths = Counter(step.live_count for step in steps)
    states = (m * comb(w, k) * (k + 1) ** (w - k) for w, m in widths.items() for k in range(w + 1))
    return len(steps) + sum(states) // _SHARE_MET


def _steps(
    order: Sequence[int], neighbours: Sequence[set[int]], decisions: Collection[Decision]
) -> list[Step]:
    waiting = [set(row) for row in neighbours]
    slots: dict[int, int] = {}
    steps: list[Step] = []

    def decide(parent: int, child: int) -> None:
        for v in (parent, child):
            slots.setdefault(v, min(set(range(len(slots) + 1)).difference(slots.values())))
        if (parent, child) in decisions:
            steps.append(Step((parent, child), slots[parent], slots[child], len(slots)))

    def retire(v: int) -> None:
        decide(v, v)
        steps.append(Step(None, slots[v], slots[v], len(slots)))
        del slots[v]

    retired: set[int] = set()
    for v in (v for v in order if v not in retired):
        for u in sorted(waiting[v], key=lambda u: (u not in slots, u)):
            decide(u, v)
            decide(v, u)
            waiting[u].remove(v)
            if not waiting[u]:
                retire(u)
                retired.add(u)
        retire(v)
    return steps


class _Ending(NamedTuple):
    """The last vertices of an order. Those that compare as less are the more promising.

    Sets of vertices are the bits of integers.
    """

    live_count: int
    fringe_count: int
    cost: int
    live: int  # those of them that have a neighbour among the others
    fringe: int  # those neighbours
    order: tuple[int, ...]


def _narrow_order(neighbours: Sequence[set[int]], beam: int) -> tuple[int, ...]:
    """Return an order with few live vertices. It grows from its end, keeping `beam` endings."""
    around = [sum(1 << u for u in row) for row in neighbours]
    lasts = sum(1 << v for v in nsmallest(beam, range(len(around)), lambda v: len(neighbours[v])))
    endings = {0: _Ending(0, 0, 0, 0, 0, ())}
    for _ in around:
        longer: dict[int, _Ending] = {}
        for placed, ending in endings.items():
            cost = ending.cost + _GROWTH**ending.live_count
            for v in _members(ending.fringe or lasts):
                if (now := placed | 1 << v) in longer and longer[now].cost <= cost:
                    continue
                live, fringe = ending.live | 1 << v, (ending.fringe | around[v]) & ~now
                for u in _members(live & around[v] | 1 << v):
                    if not around[u] & fringe:
                        live ^= 1 << u
                if (width := live.bit_count()) < MAX_LIVE_VERTICES:
                    order = (v, *ending.order)
                    longer[now] = _Ending(width, fringe.bit_count(), cost, live, fringe, order)
        endings = dict(nsmallest(beam, longer.items(), lambda item: item[1]))
    return next((ending.order for ending in endings.values()), ())


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1
