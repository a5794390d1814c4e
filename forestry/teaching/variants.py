"""The variants of an exam, which all take the same work, and of which none is trivial.

They are one digraph under different labels and weights. So they have the same classes, the same
zeros in every matrix, and the same number of forests. Their answers differ, even apart from labels,
and each variant differs from the next in every part, so that a neighbour has none to copy.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, permutations
from random import Random
from typing import TypeAlias

from forestry.chains.chain import Chain
from forestry.errors import InputError
from forestry.exact.counts import counted
from forestry.exact.values import ONE, ZERO, rational
from forestry.limits import MAX_EXAM_TRIES
from forestry.methods import forest_matrix
from forestry.model.digraph import Digraph
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import numbered
from forestry.model.matrix import Row
from forestry.progress import tracked
from forestry.solver.blocks import forest_count
from forestry.teaching.problems import (
    WEIGHTS,
    Problem,
    is_small_chain,
    is_small_digraph,
    probabilities,
    sizes,
)

FEWEST_FORESTS, MOST_FORESTS = 4, 16
_FIRST_TRIES, _TRIES_FOR_EACH = 60, 40

# For each vertex, those that it hears, or for a chain those to which it moves.
_Shape: TypeAlias = Sequence[Sequence[int]]


def variants(n: int, d: int, seed: int, count: int, *, chain: bool = False) -> list[Problem]:
    """`count` variants on n vertices with dimension d, of the first shape that has so many."""
    n, d, count = sizes(n, d, count)
    if n < d + 2:
        raise InputError(
            f"with {counted(n, 'vertex')} and dimension {d}, a part of each problem is trivial; "
            "for an exam, raise --vertices or lower --dimension until they are 2 apart"
        )
    chance, most = Random(f"exam {n} {d} {seed}"), 0
    tries = iter(tracked(range(MAX_EXAM_TRIES), "making variants"))
    for tried in tries:
        # Followers who hear many rings have long fractions, so later shapes ask less of them.
        shape = _shape(n, d, max(2, d - tried // (2 * _FIRST_TRIES)), chance, chain)
        found = list(islice(_of_shape(shape, tries, chance, chain), count))
        if len(found) == count:
            return found
        most = max(most, len(found))
    raise InputError(
        f"with {counted(n, 'vertex')} and dimension {d} we find only {counted(most, 'variant')} "
        "of equal work that can be done by hand; lower --count, or choose other sizes"
    )


def _shape(n: int, d: int, heard: int, chance: Random, chain: bool) -> _Shape:
    """Return d rings and their followers, who hear up to `heard` rings. The last vertex follows."""
    spare = n - d
    room = min(3, spare if d == 1 and not chain else spare - min(2, spare - 1))
    rings, size = [[v] for v in range(d)], d + chance.randint(1, room)
    for v in range(d, size):
        (chance.choice(rings) if v > d else rings[0]).append(v)
    pairs = {(v, ring[k - 1]) for ring in rings for k, v in enumerate(ring)}
    pairs |= {pair for ring in rings for pair in permutations(ring, 2) if chance.randrange(2)}
    followers = range(n - 1, size - 1, -1)
    for k, ring in enumerate(rings[:heard] if followers else ()):
        pairs.add((followers[k % len(followers)], chance.choice(ring)))
    pairs |= {(v, chance.choice(followers[:k])) for k, v in enumerate(followers) if k}
    if followers and (chain or chance.randrange(2)):
        pairs.add((followers[0], followers[:2][-1]))  # a way back, or a loop if it is alone
    if chain:
        pairs |= {(v, v) for v in range(n) if chance.randrange(3) == 0}
    else:
        pairs = {(v, u) for v, u in pairs if u != v}
    return [[u for u in range(n) if (v, u) in pairs] for v in range(n)]


def _of_shape(
    shape: _Shape, tries: Iterator[int], chance: Random, chain: bool
) -> Iterator[Problem]:
    """Yield variants with new answers, for as long as the shape repays the tries that it uses."""
    labels, seen = numbered(len(shape)), set[Hashable]()
    last_parts: set[Hashable] = set()
    plain = Digraph.from_rows(labels, [dict.fromkeys(heard, ONE) for heard in shape])
    if not chain and not FEWEST_FORESTS <= forest_count(plain) <= MOST_FORESTS:
        return
    for used, _ in enumerate(tries):
        if used > _FIRST_TRIES + _TRIES_FOR_EACH * len(seen):
            return
        place = chance.sample(range(len(shape)), len(shape))
        rows: list[Row] = [{} for _ in shape]
        for v, heard in enumerate(shape):
            moved = [place[u] for u in heard]
            rows[place[v]] = probabilities(moved, chance) if chain else _weights(moved, chance)
        digraph = Digraph.from_rows(labels, rows, with_diagonal=chain)
        is_doable = is_small_chain(digraph) if chain else is_small_digraph(digraph)
        if not is_doable:
            continue
        J, times = forest_matrix(digraph), _times(digraph) if chain else {}
        answers, parts = (_unlabelled(J.rows), _unlabelled([times])), _parts(J, times)
        is_new = answers not in seen and parts.isdisjoint(last_parts)
        if is_new and not _is_trivial(J, place[-1], times):
            seen.add(answers)
            last_parts = parts
            start = tuple(int(v == place[-1]) for v in range(len(shape)))
            yield Problem(digraph, start if chain else _initial_state(J, chance))


def _weights(heard: Sequence[int], chance: Random) -> Row:
    return {u: Fraction(chance.choice(WEIGHTS)) for u in heard}


def _times(digraph: Digraph) -> Row:
    """Return the expected steps from each transient state of the digraph's chain."""
    times = Chain.of_digraph(digraph, "discrete").expected_time.entries
    return {i: time for i, time in enumerate(times) if time}


def _is_trivial(J: ForestMatrix, follower: int, times: Row) -> bool:
    """Whether the shares in a class, the follower's endings, or the times are all the same."""
    rows = [*J.influence.rows, J.absorption.rows[follower], times]
    return any(len(row) > 1 and len({*row.values()}) == 1 for row in rows)


def _parts(J: ForestMatrix, times: Row) -> set[Hashable]:
    """Return what could be copied: the followers, the shares, the endings and the times."""
    parts = (
        frozenset(J.row_labels).difference(*J.digraph.basic_bicomponents),
        _unlabelled(J.influence.rows),
        _unlabelled(row for row in J.absorption.rows if len(row) > 1),
        frozenset(times.values()),
    )
    return {(k, part) for k, part in enumerate(parts) if part}


def _unlabelled(rows: Iterable[Row]) -> Hashable:
    """Return the numbers of the rows in a form that does not depend on the labels."""
    return tuple(sorted(tuple(sorted(map(rational, row.values()))) for row in rows))


def _initial_state(J: ForestMatrix, chance: Random) -> tuple[int, ...]:
    """Return values that all differ, from which no two bicomponents end alike."""
    while True:
        x0 = chance.sample(range(13), J.shape[0])
        ends = {sum((x * x0[j] for j, x in row.items()), ZERO) for row in J.influence.rows}
        if len(ends) == J.digraph.dimension:
            return tuple(x0)
