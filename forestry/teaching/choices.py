"""What a reader can choose beside a gallery: for each choice, its forests and their sum."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from forestry.chains.chain import Chain
from forestry.claims.outcome import Verification
from forestry.core.trees import root_of
from forestry.exact.printing import MINUS, PLUS, value_tree
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ZERO, Exact, exact, text
from forestry.model.forest import Forest
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import Label
from forestry.render.document import Choice, Inline
from forestry.render.views.chain_summary import numerators_and_sum

_MOST_EXPLORED, _LONGEST_ENTRY = 10, 24  # vertices, and characters
_LONGEST_VALUE, _LONGEST_SUM = 200, 2_000  # characters of one value, and of all the values in a sum


class Offer(NamedTuple):
    choices: list[Choice]
    hint: str
    J: ForestMatrix | None  # if the choices are its entries


def choices_of(result: Verification, J: ForestMatrix, forests: Sequence[Forest]) -> Offer:
    """Offer the entries of a small J̄, or else the roots and a chain's endings."""
    digraph, chain = result.digraph, result.chain
    roots = [root_of(forest.arcs, forest.roots) for forest in forests]
    numerators = dict(_numerators(chain)) if chain else {}
    noun = "tree" if chain and digraph.dimension == 1 else "forest"

    def behind(i: Label, K: Sequence[Label], where: str) -> tuple[list[int], list[Inline]]:
        weights = {k: forests[k].exact_weight for k, root in enumerate(roots) if root[i] in K}
        if not (total := J.exact_f * sum((exact(J[i, j]) for j in K), ZERO)):
            return [], [f"There is no {noun} in which {where}, so the entry is 0."]
        meaning = _as_numerator(total, i, numerators[i]) if i in numerators else _as_share(total, J)
        return list(weights), [*_added_up(noun, where, weights, total), *meaning]

    def entry(i: Label, j: Label) -> tuple[list[int], list[Inline]]:
        return behind(i, [j], f"{j} is {'a root' if i == j else f'the root of {i}'}")

    is_small = len(J.row_labels) <= _MOST_EXPLORED and chain is None
    if is_small and all(len(x) <= _LONGEST_ENTRY for row in J.texts() for x in row):
        entries = [
            Choice(f"Entry ({i}, {j}): {text(x)}", x, *entry(i, j))
            for i, row in zip(J.row_labels, J.dense(), strict=True)
            for j, x in zip(J.column_labels, row, strict=True)
        ]
        return Offer(entries, "Choose an entry of J̄ to see its forests.", J)
    basic = sorted(v for K in digraph.condensation.basic for v in K if K[1:] or chain is None)
    choices = [
        Choice(f"Root {j}" if chain else f"Root {j}. Entry ({j}, {j}) of J̄", str(j), *entry(j, j))
        for j in digraph.vertices.at(basic)
    ]
    endings = [
        Choice(f"From {i} to {end}", f"{i} → {end}", *behind(i, K, f"{i} leads to {end}"))
        for i, end, K in (_endings(chain) if chain else ())
    ]
    offered = (("a state" if chain else "a root", choices), ("an ending", endings))
    kinds = " or ".join(kind for kind, some in offered if some)
    return Offer(choices + endings, f"Choose {kinds} to see its {noun}s.", None)


def _endings(chain: Chain) -> Iterator[tuple[Label, Label, Sequence[Label]]]:
    """Yield (state, class label, class) for each class in which a state may or may not end."""
    for i, ends in zip(chain.vertices, chain.absorption.rows, strict=True):
        if len(ends) > 1:
            yield from ((i, chain.class_labels[k], chain.closed_classes[k]) for k in sorted(ends))


def _numerators(chain: Chain) -> Iterator[tuple[Label, Exact]]:
    """Yield (state, numerator) for each class whose steady state is given by its numerators."""
    for shares in chain.stationary.rows:
        if any(isinstance(share, Symbolic) for share in shares.values()):
            numerators, _ = numerators_and_sum(list(shares.values()))
            yield from zip(chain.vertices.at(shares), numerators, strict=True)


def _added_up(noun: str, where: str, weights: dict[int, Exact], total: Exact) -> list[Inline]:
    """Return sentences that name the panels by number, and add their weights up to the total.

    Weights are positive, so the panels fall short of the total just if some forests have none.
    """
    numbers = f"No.\xa0{', '.join(str(k + 1) for k in weights)}"
    which = f"The {noun}s in which {where} are {numbers}"
    terms: list[Inline] = [part for x in weights.values() for part in (" + ", *_term(x))][1:]
    if rest := total - sum(weights.values(), ZERO):
        which += ", and others that are not shown"
        added = ["They weigh ", *terms, " + ", *_term(rest), " (the others) = ", total]
    elif len(weights) == 1:
        which, added = f"The only {noun} in which {where} is {numbers}", ["It weighs ", total]
    else:
        added = ["They weigh ", *terms, " = ", total]
    if sum(len(text(x)) for x in added if isinstance(x, Exact)) > _LONGEST_SUM:
        added = ["The sum of the weights is too long to print"]
    return [f"{which}. ", *added, "."]


def _term(weight: Exact) -> list[Inline]:
    """Return the weight as one term of a sum: in brackets if it has a sign or terms of its own."""
    tree = value_tree(weight)
    has_signs = isinstance(tree, list) and any(part in (PLUS, MINUS, "-") for part in tree)
    return ["(", weight, ")"] if has_signs else [weight]


def _as_share(total: Exact, J: ForestMatrix) -> list[Inline]:
    if not _is_short(J.exact_f):
        return []
    return [" Out of ", J.exact_f, " in all, that is a share of ", total / J.exact_f, "."]


def _as_numerator(total: Exact, state: Label, numerator: Exact) -> list[Inline]:
    if (factor := total / numerator) == 1:
        return [f" That is the numerator of {state}."]
    times: list[Inline] = ["the factor ", factor] if _is_short(factor) else ["a long factor"]
    lead = f" That is the numerator of {state}, which is "
    return [lead, numerator, ", times ", *times, ", which was cancelled from all numerators."]


def _is_short(value: Exact) -> bool:
    return len(text(value)) <= _LONGEST_VALUE
