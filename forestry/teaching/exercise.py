"""Exercises as files: a CSV for each problem, a sheet, and a sheet of solutions."""

from __future__ import annotations

from pathlib import Path

from forestry.errors import warn
from forestry.model.labels import listed
from forestry.progress import tracked
from forestry.render.document import Block, Heading, PageBreak, Picture, say
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.drawing.lettering import lay_out
from forestry.render.files import Destination, write_into
from forestry.render.views.digraph import digraph_view
from forestry.render.writers import WRITERS
from forestry.teaching.page import page
from forestry.teaching.problems import problems
from forestry.teaching.sheets import ON_CHAINS, ON_DIGRAPHS


def exercise(
    folder: Destination,
    *,
    vertices: int,
    dimension: int,
    seed: int = 0,
    count: int = 1,
    chain: bool = False,
) -> list[Path]:
    """Write problems that can be done by hand, with their solutions.

    Each asks for L, the basic bicomponents, the maximum out-forests, J̄ and the limit. No two differ
    only in their labels. Nothing is written until every solution has been verified.

    Parameters
    ----------
    folder
        Where the files go. It is made if need be, and files of the same names are replaced.
    vertices
        The size of each digraph, from 1 to 12.
    dimension
        Its number d of basic bicomponents.
    seed
        The same seed gives the same files.
    count
        How many problems to make.
    chain
        Make Markov chains with so many states and closed classes. Each asks for P, the classes, the
        stationary distributions, absorption, and the course from a start.

    Returns
    -------
    list[Path]
        A CSV for each problem, and `sheet` and `solutions` as .html and .tex.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from forestry import exercise
    >>> with TemporaryDirectory() as folder:
    ...     [path.name for path in exercise(folder, vertices=3, dimension=2)]
    ['problem-1.csv', 'sheet.html', 'solutions.html', 'sheet.tex', 'solutions.tex']
    """
    chosen = problems(vertices, dimension, seed, count, chain=chain)
    kind = ON_CHAINS if chain else ON_DIGRAPHS
    sheet: list[Block] = [Heading(kind.title, 1), say(kind.lead), *map(say, kind.tasks)]
    solutions: list[Block] = [Heading("Solutions", 1)]
    contents = {}
    for number, problem in enumerate(tracked(chosen, "solving problems", count), 1):
        model, given, steps = kind.solved(problem)
        head: list[Block] = [Heading(f"Problem {number}"), say(given)]
        sheet += [*head, *_problem_figure(diagram_of(model, shaded=False))]
        if number > 1:
            solutions.append(PageBreak())
        solutions += [*head, Picture(digraph_scene(diagram_of(model)))]
        for task, step in zip(kind.tasks, steps, strict=True):
            solutions += [Heading(task, 3), *step]
        csv = "".join(WRITERS["csv"](digraph_view(model)))
        contents[f"problem-{number:0{len(str(count))}}.csv"] = csv.encode()
    for format in ("html", "tex"):
        contents[f"sheet.{format}"] = page("Exercises", sheet, format)
        contents[f"solutions.{format}"] = page("Solutions", solutions, format)
    write_into(folder, contents)
    if stale := sorted({path.name for path in Path(folder).glob("problem-*.csv")} - set(contents)):
        warn(f"the folder has problems of another sheet too: {listed(stale)}", stacklevel=2)
    return [Path(folder, name) for name in contents]


def _problem_figure(diagram: Diagram) -> list[Block]:
    """Return a problem's figure. If its lines cross, list the weights too, to leave no doubt."""
    picture, labels = Picture(digraph_scene(diagram)), diagram.labels
    if not (diagram.is_weighted and lay_out(diagram).crossings):
        return [picture]
    each = (
        f"{labels[u]}\xa0→\xa0{labels[v]}:\xa0{diagram.written(w)}"
        for (u, v), w in diagram.arrows.items()
    )
    lead = f"The {diagram.words.weight} of each {diagram.words.arrow}"
    return [picture, say(f"{lead}: {'; '.join(each)}.")]
