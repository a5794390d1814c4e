"""Signs that one list holds several digraphs or chains, told apart by a column like `region`."""

import re
import shlex
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from fractions import Fraction

from forestry.errors import quoted
from forestry.exact.sums import total
from forestry.exact.values import ZERO
from forestry.model.transitions import NEARLY, called_by
from forestry.readers.content import Arcs
from forestry.readers.guessing.headings import is_a_key, words_of
from forestry.readers.meaning.weights import Each, Weights
from forestry.readers.text.source import Source

# Two steps of one scheme may join the same states. These headings name or describe a step.
_OF_A_STEP = re.compile(
    r"(.* )?(step|reaction|rxn|transition|edge|arc|path|pathway|route|via|mechanism|process|channel"
    r"|branch|event|cause|reservoir|bath|enzyme|catalyst|direction|unit|note|comment|description)s?"
    r"( (id|no|number|name|label|type))?|id|(networkx )?key|name|label|type|kind"
)


def judge_groups(source: Source, weights: Weights, *, chain: bool) -> None:
    """Refuse several chains in one list. Otherwise name a column that tells repeated arcs apart."""
    arcs = weights.arcs
    if arcs is None or not (weights.summands or chain):
        return
    used = {weights.heading, *arcs.settled}
    sizes = {name: len(set(cells)) for name, cells in arcs.attributes.items() if name not in used}
    names = sorted((name for name in sizes if sizes[name] > 1), key=sizes.__getitem__)
    if chain and names:
        _require_one_chain(source, weights, arcs, names)
    for name in names:
        # An id numbers the rows, and networkx numbers each bundle of parallel edges from 0.
        only_counts = sizes[name] == len(arcs.sources) or "0" in arcs.attributes[name]
        if not (is_a_key(name) and only_counts) and _tells_repeats_apart(arcs, name):
            source.warn(
                f"repeated arcs are added up, though they differ in {quoted(name)}; if they do not "
                f"belong together, pick some, as with {_where(arcs, name)}"
            )
            return


def _require_one_chain(source: Source, weights: Weights, arcs: Arcs, names: list[str]) -> None:
    """Counts may well be pooled, and so may the steps of one scheme. Other groups are chains."""
    options, called = source.options, called_by(weights.heading)
    if not called and all(weight in (None, 1) for weight in weights.each):
        return  # each line is one observed transition
    are_rates = options.rates or called == "rates"
    states = arcs.targets if options.reverse else arcs.sources
    if not are_rates and _multiples(states, weights.each) == {1}:
        return  # the list is one chain as it stands
    for name in names:
        groups = arcs.attributes[name]
        is_an_id = not called and len(set(groups)) == len(groups)
        by_sums = not (are_rates or is_an_id) and _each_is_stochastic(groups, states, weights.each)
        if by_sums or ((are_rates or called) and _are_alike(arcs, name)):
            scaling = " and --normalize" if by_sums and not options.normalize else ""
            raise source.error(
                f"this list holds a chain for each value of {quoted(name)}; pick one, as with "
                f"{_where(arcs, name)}, or pool them with {_where(arcs, name, '*')}{scaling}"
            )


def _where(arcs: Arcs, name: str, value: str = "") -> str:
    """The option as it is typed in a shell. By default it picks the column's first value."""
    return "--where " + shlex.quote(f"{name}={value or next(filter(None, arcs.attributes[name]))}")


def _tells_repeats_apart(arcs: Arcs, name: str) -> bool:
    marked = set(zip(arcs.sources, arcs.targets, arcs.attributes[name], strict=True))
    return len(marked) > len({(u, v) for u, v, _ in marked})


def _each_is_stochastic(groups: Sequence[str], states: Sequence[str], weights: Each) -> bool:
    """Whether a state is in two groups, and every state's weights in a group sum to 1 or 100.

    A group may hold several chains in its turn, so a multiple of that sum will do.
    """
    rows = list(zip(groups, states, strict=True))
    return len(set(rows)) > len(set(states)) and bool(_multiples(rows, weights))


def _multiples(rows: Sequence[Hashable], weights: Each) -> set[int]:
    """How many times the rows of probabilities sum to 1, or those of percentages to 100.

    `rows` has the row of each weight. The set is empty unless every sum is near such a multiple.
    """
    numbers = (weight for weight in weights if isinstance(weight, Fraction))
    largest = max(numbers, default=0)
    whole = 1 if largest <= 1 else 100
    terms = defaultdict(list)
    for row, weight in zip(rows, weights, strict=True):
        if weight:
            terms[row].append(weight)
    found = set()
    for share in (total(row, ZERO) / whole for row in terms.values()):
        if not isinstance(share, Fraction) or abs(share - max(round(share), 1)) > NEARLY:
            return set()
        found.add(round(share))
    return found if largest <= whole else set()


def _are_alike(arcs: Arcs, name: str) -> bool:
    """Whether two groups have several transitions, and each shares half of its own with others."""
    if _OF_A_STEP.fullmatch(words_of(name)):
        return False
    groups = defaultdict(set)
    for group, *ends in zip(arcs.attributes[name], arcs.sources, arcs.targets, strict=True):
        groups[group].add(tuple(ends))
    holders = Counter(ends for group in groups.values() for ends in group)
    return sum(len(group) > 1 for group in groups.values()) > 1 and all(
        2 * sum(holders[ends] > 1 for ends in group) >= len(group) for group in groups.values()
    )
