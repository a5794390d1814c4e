"""Seeded problems that a student can do by hand."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import permutations
from math import lcm
from random import Random
from typing import NamedTuple

from forestry.chains.chain import Chain
from forestry.errors import InputError, require_whole
from forestry.exact.counts import counted
from forestry.exact.threads import ignoring_warnings
from forestry.exact.values import rational
from forestry.limits import MAX_EXERCISE_VERTICES, MAX_EXERCISES, MAX_FRUITLESS_TRIES
from forestry.methods import forest_matrix
from forestry.model.digraph import Digraph
from forestry.model.matrix import LabelledMatrix, Row
from forestry.progress import tracked
from forestry.solver.blocks import forest_count

MOST_FORESTS = 40
LARGEST_DENOMINATOR = 30
_LARGEST_F = 2_000
WEIGHTS = (1, 1, 1, 2, 2, 3, 3, 4, 5)
_PARTS = (2, 2, 3, 3, 4, 4, 5, 6)


class Problem(NamedTuple):
    digraph: Digraph
    x0: tuple[int, ...]


def problems(n: int, d: int, seed: int, count: int, *, chain: bool = False) -> list[Problem]:
    """`count` problems on n vertices with dimension d. No two are the same but for their labels.

    For a `chain`, each digraph is that of a transition matrix.
    """
    n, d, count = sizes(n, d, count)
    chance = Random(f"{n} {d} {seed}")
    found: list[Problem] = []
    for digraph in tracked(_distinct(n, d, chance, chain), "making problems", count):
        found.append(Problem(digraph, tuple(chance.randrange(13) for _ in range(n))))
        if len(found) == count:
            return found
    raise InputError(
        f"with {counted(n, 'vertex')} and dimension {d} we find only "
        f"{counted(len(found), 'distinct problem')} that can be done by hand; "
        "lower --count or raise --vertices"
    )


def sizes(n: int, d: int, count: int) -> tuple[int, int, int]:
    """Return the number of vertices, the dimension and the count, or refuse them."""
    n = require_whole("the number of vertices", n, 1, MAX_EXERCISE_VERTICES)
    d = require_whole("the dimension", d, 1)
    count = require_whole("the number of problems", count, 1, MAX_EXERCISES)
    if d > n:
        raise InputError(
            f"a dimension of {d} needs {d} basic bicomponents, and so at least {d} vertices; "
            "lower --dimension or raise --vertices"
        )
    return n, d, count


def _distinct(n: int, d: int, chance: Random, chain: bool) -> Iterator[Digraph]:
    seen, misses = set(), 0
    while misses < MAX_FRUITLESS_TRIES:
        digraph = _candidate(n, d, chance)
        digraph = _as_probabilities(digraph, chance) if chain else digraph
        misses += 1
        # Several forests make a better problem, so few are accepted only when nothing else comes.
        fewest = max(1, 6 - misses // 40)
        is_doable = is_small_chain(digraph) if chain else _is_doable(digraph, fewest)
        if is_doable and (shape := _fingerprint(digraph)) not in seen:
            seen.add(shape)
            misses = 0
            yield digraph


def _candidate(n: int, d: int, chance: Random) -> Digraph:
    """Return a random digraph of d rings and their followers, the first of which hears two."""
    order = chance.sample(range(1, n + 1), n)
    rings = [[order.pop()] for _ in range(d)]
    room = max(0, min(4, len(order) - (d > 1)))
    for _ in range(chance.randint(min(1, room), room)):
        chance.choice(rings).append(order.pop())
    arcs = [(ring[k - 1], v) for ring in rings for k, v in enumerate(ring)]
    arcs += [pair for ring in rings for pair in permutations(ring, 2) if chance.randrange(4) == 0]
    earlier = [v for ring in rings for v in ring]
    for position, v in enumerate(order):
        if position == 0 and d > 1:
            sources = [chance.choice(ring) for ring in chance.sample(rings, 2)]
        else:
            sources = chance.sample(earlier, min(len(earlier), chance.randint(1, 2)))
        arcs += [(u, v) for u in sources]
        if position and chance.randrange(5) == 0:
            arcs.append((v, chance.choice(order[:position])))
        earlier.append(v)
    weights = WEIGHTS + (1,) * 3 * (n - 6)  # with many arcs, most must be light to keep f small
    weighted = [(u, v, chance.choice(weights)) for u, v in dict.fromkeys(arcs)]
    return Digraph.from_arcs(weighted, range(1, n + 1))


def _as_probabilities(digraph: Digraph, chance: Random) -> Digraph:
    """Return a chain's digraph on these arcs and some loops, with simple probabilities."""
    rows = []
    for i, heard in enumerate(digraph.heard):
        has_loop = not heard or chance.randrange(3) == 0
        rows.append(probabilities(sorted({*heard, i} if has_loop else heard), chance))
    return Digraph.from_rows(digraph.vertices, rows, with_diagonal=True)


def probabilities(targets: Sequence[int], chance: Random) -> Row:
    """Return a simple probability for each of the targets."""
    parts = max(len(targets), chance.choice(_PARTS))
    dealt = Counter([*targets, *chance.choices(targets, k=parts - len(targets))])
    return {j: Fraction(count, parts) for j, count in dealt.items()}


def is_small_chain(digraph: Digraph) -> bool:
    chain = Chain.of_digraph(digraph, "discrete")
    return all(map(_has_small_denominators, (chain.stationary, chain.absorption, chain.visits)))


def _is_doable(digraph: Digraph, fewest_forests: int) -> bool:
    return fewest_forests <= forest_count(digraph) <= MOST_FORESTS and is_small_digraph(digraph)


def is_small_digraph(digraph: Digraph) -> bool:
    J = forest_matrix(digraph)
    return bool(J.f <= _LARGEST_F) and _has_small_denominators(J)


def _has_small_denominators(M: LabelledMatrix) -> bool:
    denominators = (lcm(*(rational(x).denominator for x in row.values())) for row in M.rows)
    return max(denominators, default=1) <= LARGEST_DENOMINATOR


def _fingerprint(digraph: Digraph) -> str:
    """Return a hash that is the same for digraphs that differ only in their labels."""
    import networkx

    graph: networkx.DiGraph[object] = networkx.DiGraph()
    graph.add_nodes_from(digraph.vertices)
    graph.add_edges_from((u, v, {"weight": w}) for u, v, w in digraph.arcs)
    with ignoring_warnings("The hashes produced"):  # differ between the versions of networkx
        return str(networkx.weisfeiler_lehman_graph_hash(graph, edge_attr="weight"))
