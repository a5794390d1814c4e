"""The forests of a handout: all of them if they are few, and otherwise some for each root."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from forestry.chains.chain import Chain
from forestry.claims.outcome import Verification
from forestry.core.trees import root_of
from forestry.escaping import raised
from forestry.exact.counts import counted
from forestry.exact.rationals import rounded_text
from forestry.exact.values import ZERO, Exact, exact, text
from forestry.forests.enumeration import maximum_out_forests
from forestry.forests.sampling import forests_of_each_root
from forestry.limits import USUAL_PANELS
from forestry.model.forest import Forest
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import Label, listed
from forestry.render.document import Block, Choice, Gallery, Inline, say
from forestry.render.figures.drawing.captions import panels_note
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.forests import forest_panels, thumbnails
from forestry.render.figures.legibility import LINE_POINTS, least_width
from forestry.solver.blocks import forest_count

_USUAL_SAMPLE, _MOST_OF_A_ROOT = 30, 4
_MOST_EXPLORED, _LONGEST_ENTRY = 10, 24  # vertices, and characters
_LONGEST_SUM, _LONGEST_WORKED = 200, 24  # characters of f
_LEAST_SHARE = Fraction(1, 100_000)


def gallery(result: Verification, diagram: Diagram) -> list[Block]:
    digraph = result.digraph
    count, roots = forest_count(digraph), sum(map(len, digraph.condensation.basic))
    if count <= USUAL_PANELS:
        forests = list(maximum_out_forests(digraph))
        note = panels_note(count, count, diagram.words)
    else:
        each = max(1, min(_MOST_OF_A_ROOT, _USUAL_SAMPLE // roots)) if roots > 1 else 12
        forests = forests_of_each_root(digraph, each)
        note = _share_note(forests, count, result.J, diagram)
    [first] = forest_panels(diagram, forests[:1])
    across = 3 if len(forests) > 12 else 2
    drawn = forest_panels if least_width(first) * across < LINE_POINTS * 0.97 else thumbnails
    if drawn is thumbnails:
        note += f" Each {diagram.words.vertex} stands where it does in the figure above."
    panels = drawn(diagram, forests)
    blocks: list[Block] = [say(note)]
    if result.J is None:
        return [*blocks, Gallery(panels)]
    choices, hint, J = _choices(result, result.J, forests)
    blocks.append(Gallery(panels, choices, hint, J))
    if count <= USUAL_PANELS and len(text(result.J.exact_f)) <= _LONGEST_WORKED:
        blocks += _worked_example(choices, count)
    return blocks


def _worked_example(choices: Sequence[Choice], count: int) -> list[Block]:
    """Work out one entry's sum in a sentence, for readers on paper, who cannot point at it."""
    telling = [choice for choice in choices if 0 < len(choice.panels) < count]
    if not telling:
        return []
    shortest = min(telling, key=lambda choice: len(choice.panels))
    numbers = listed((k + 1 for k in shortest.panels), USUAL_PANELS)
    return [say(f"For instance, take No. {numbers}. ", *shortest.explanation)]


def _share_note(
    forests: Sequence[Forest], count: int, J: ForestMatrix | None, diagram: Diagram
) -> str:
    shares = f"{_percent(Fraction(len(forests), count))} of their number"
    weight = J and sum((forest.exact_weight for forest in forests), ZERO) / J.exact_f
    if isinstance(weight, Fraction):
        shares += f" and {_percent(weight)} of their weight"
    return (
        f"There are {raised(counted(count, diagram.words.forest))}. Here are {len(forests)}, "
        f"chosen so that each possible root has some. They are {shares}. Roots are dark."
    )


def _percent(share: Fraction) -> str:
    if share < _LEAST_SHARE:
        return f"less than {_percent(_LEAST_SHARE)}"
    sign, number = rounded_text(100 * share, 2).split()
    return f"{'about ' if sign == '≈' else ''}{Decimal(number):f}%"


def _choices(
    result: Verification, J: ForestMatrix, forests: Sequence[Forest]
) -> tuple[list[Choice], str, ForestMatrix | None]:
    """Return what a reader can point at, a hint on doing so, and J̄ if it is to be shown.

    A reader points at the entries of a small J̄, or else at the roots and a chain's endings.
    """
    digraph, chain = result.digraph, result.chain
    roots = [root_of(forest.arcs, forest.roots) for forest in forests]

    def behind(i: Label, K: Sequence[Label], where: str) -> tuple[list[int], list[Inline]]:
        panels = [k for k, root in enumerate(roots) if root[i] in K]
        if not (share := sum((exact(J[i, j]) for j in K), ZERO)):
            return panels, [f"There is no forest in which {where}, so the entry is 0."]
        weights = [forests[k].exact_weight for k in panels]
        return panels, [f"The forests in which {where} ", *_sum_in_words(weights, share, J.exact_f)]

    def entry(i: Label, j: Label) -> tuple[list[int], list[Inline]]:
        return behind(i, [j], f"{j} is {'a root' if i == j else f'the root of {i}'}")

    how = "or reach it with the Tab key, to see"
    is_small = len(J.row_labels) <= _MOST_EXPLORED and chain is None
    if is_small and all(len(x) <= _LONGEST_ENTRY for row in J.texts() for x in row):
        entries = [
            Choice(f"Entry ({i}, {j}): {text(x)}", x, *entry(i, j))
            for i, row in zip(J.row_labels, J.dense(), strict=True)
            for j, x in zip(J.column_labels, row, strict=True)
        ]
        return entries, f"Point at an entry of J̄, {how} the forests that make it.", J
    basic = sorted(v for K in digraph.condensation.basic for v in K if K[1:] or chain is None)
    choices = [
        Choice(f"Root {j}" if chain else f"Root {j}. Entry ({j}, {j}) of J̄", str(j), *entry(j, j))
        for j in digraph.vertices.at(basic)
    ]
    endings = [
        Choice(f"From {i} to {end}", f"{i} → {end}", *behind(i, K, f"{i} leads to {end}"))
        for i, end, K in (_endings(chain) if chain else ())
    ]
    kinds = " or ".join(
        kind for kind, some in (("a root", choices), ("an ending", endings)) if some
    )
    return choices + endings, f"Point at {kinds}, {how} its forests.", None


def _endings(chain: Chain) -> Iterator[tuple[Label, Label, Sequence[Label]]]:
    """Yield (state, class label, class) for each class in which a state may or may not end."""
    for i, ends in zip(chain.vertices, chain.absorption.rows, strict=True):
        if len(ends) > 1:
            yield from ((i, chain.class_labels[k], chain.closed_classes[k]) for k in sorted(ends))


def _sum_in_words(weights: Sequence[Exact], share: Exact, f: Exact) -> list[Inline]:
    """Return the end of a sentence that adds the weights up to their share of f, if f is short."""
    if len(text(f)) > _LONGEST_SUM:
        return ["are lit, as far as they are shown."]
    terms: list[Inline] = [part for weight in weights for part in (" + ", weight)]
    if rest := share * f - sum(weights, ZERO):
        terms += [" + ", rest, " (forests not shown)"]
    terms += [" = ", share * f] if len(terms) > 2 else []
    return ["weigh ", *terms[1:], ", out of ", f, " in all. That share is ", share, "."]
