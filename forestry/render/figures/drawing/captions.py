"""What a figure says in words: its caption, and its description for those who cannot see it."""

from collections.abc import Iterable, Sequence

from forestry.escaping import raised, visible
from forestry.exact.counts import count_text, counted
from forestry.model.labels import Label, braced, listed
from forestry.render.figures.drawing.diagram import OF_DIGRAPHS, Diagram, Words
from forestry.render.figures.drawing.lettering import LEADING, SIZE, block_width
from forestry.render.figures.layout.boxes import Box
from forestry.render.figures.layout.geometry import Arrow
from forestry.render.figures.scene import Line, Scene, Shape, Text, moved

MARGIN = 8
DARK_ROOTS = "Roots are dark."


def caption(diagram: Diagram, *, has_two_heads: bool = True) -> list[str]:
    """Return a sentence for each thing that a reader could not tell from the picture."""
    if diagram.is_plain:
        return []
    groups = len(diagram.shaded)
    sentences = [f"Shaded: the {_noun(groups, diagram.words.group)}."] if groups else []
    if has_two_heads and any(map(diagram.is_mutual, diagram.arrows)):
        sentences.append(f"Two heads: one {diagram.words.arrow} each way.")
    return sentences + unwritten_weights(diagram)


def unwritten_weights(diagram: Diagram) -> list[str]:
    if diagram.is_bare:
        return [f"For the {diagram.words.weight} of each, see the matrix."]
    if diagram.is_weighted or not diagram.arrows:
        return []
    return [f"Every {diagram.words.arrow} has {diagram.words.weight} 1."]


def panels_note(shown: int, count: int, words: Words = OF_DIGRAPHS) -> str:
    """Say how many of the maximum forests are shown, and how to read them."""
    return f"{how_many(shown, count, words)} {DARK_ROOTS}"


def how_many(
    shown: int, count: int, words: Words, arcs: int | None = None, root: Label | None = None
) -> str:
    """Count the forests: the maximum ones or those with so many `arcs`, perhaps with one `root`."""
    forests = raised(counted(count, words.forest if arcs is None else words.any_forest))
    if arcs is not None:
        forests += f" with {counted(arcs, words.arrow)}"
    if root is not None:
        forests += f" in which {visible(str(root))} is a root"
    if shown == count:
        return f"There {'is' if count == 1 else 'are'} {forests}."
    return f"The first {shown} of {forests}; {raised(count_text(count - shown))} left out."


def description(diagram: Diagram) -> str:
    words, labels = diagram.words, diagram.labels
    size = f"{counted(len(labels), words.vertex)} and {counted(len(diagram.arrows), words.arrow)}"
    groups = listed((braced(labels.at(group)) for group in diagram.shaded), 12)
    shaded = f" {_noun(2, words.group).capitalize()}: {groups}." if groups else ""
    return f"A {words.whole} of {size}. {in_words(diagram, diagram.arrows)}{shaded}"


def in_words(diagram: Diagram, arrows: Iterable[Arrow]) -> str:
    each = (f"{diagram.labels[u]} → {diagram.labels[v]}" for u, v in arrows)
    return f"{_noun(2, diagram.words.arrow).capitalize()}: {listed(each, 60) or 'none'}."


def filled(sentences: Sequence[str], width: float) -> list[str]:
    """Join the sentences into lines that fit the width. No sentence is broken."""
    lines: list[str] = []
    for sentence in sentences:
        if lines and block_width([f"{lines[-1]} {sentence}"]) < width - 2 * MARGIN:
            lines[-1] += f" {sentence}"
        else:
            lines.append(sentence)
    return lines


def captioned(shapes: Sequence[Shape], extent: Box, lines: Sequence[Line], words: str) -> Scene:
    """Centre the shapes, which lie in `extent`, above the lines. `words` describe the scene."""
    width = max(extent.width, block_width(lines) + 2 * MARGIN)
    below = [
        Text(complex(width / 2, extent.height + (k + 0.5) * SIZE * LEADING), line, SIZE)
        for k, line in enumerate(lines)
    ]
    height = extent.height + len(lines) * SIZE * LEADING + (MARGIN if lines else 0)
    centred = moved(shapes, complex(width, extent.height) / 2 - extent.at)
    return Scene(width, height, [*centred, *below], words)


def _noun(count: int, singular: str) -> str:
    """Return the singular or the plural that suits the count, without the number."""
    return counted(count, singular).partition(" ")[2]
