"""The forests of a handout: all of them if they are few, and otherwise some for each root."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from forestry.claims.outcome import Verification
from forestry.escaping import raised
from forestry.exact.counts import counted
from forestry.exact.rationals import rounded_text
from forestry.exact.values import ZERO, Exact, text
from forestry.forests.enumeration import maximum_out_forests
from forestry.forests.sampling import forests_of_each_root
from forestry.limits import USUAL_PANELS
from forestry.model.forest import Forest
from forestry.model.forest_matrix import ForestMatrix
from forestry.render.document import Block, Choice, Gallery, say
from forestry.render.figures.drawing.captions import panels_note
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.forests import forest_panels, thumbnails
from forestry.render.figures.legibility import LINE_POINTS, least_width
from forestry.solver.blocks import forest_count
from forestry.teaching.choices import choices_of

_USUAL_SAMPLE, _MOST_OF_A_ROOT = 30, 4
_MOST_ON_REQUEST = 200  # up to so many forests, a choice shows all of its own
_LONGEST_WORKED = 400  # characters of the values in a sum that is worked out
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
        note += f" Each {diagram.words.vertex} stands where it does in the first figure."
    if result.J is None:
        return [say(note), Gallery(drawn(diagram, forests))]
    shown = len(forests)
    if count <= _MOST_ON_REQUEST:
        forests = list(dict.fromkeys([*forests, *maximum_out_forests(digraph)]))
    panels, (choices, hint, J) = drawn(diagram, forests), choices_of(result, result.J, forests)
    if spare := panels[shown:]:
        hint += " Those that were left out are then shown too."
    blocks: list[Block] = [say(note), Gallery(panels[:shown], choices, hint, J, spare)]
    if count <= USUAL_PANELS:
        blocks += _worked_example(choices, count)
    return blocks


def _worked_example(choices: Sequence[Choice], count: int) -> list[Block]:
    """Work out one entry's sum in a sentence, for readers on paper, who cannot choose it."""
    telling = [choice for choice in choices if 0 < len(choice.panels) < count]
    if not telling:
        return []
    shortest = min(telling, key=lambda choice: len(choice.panels))
    if sum(len(text(x)) for x in shortest.explanation if isinstance(x, Exact)) > _LONGEST_WORKED:
        return []
    return [say("For instance: ", *shortest.explanation)]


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
