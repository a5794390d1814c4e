"""What is handed out: a sheet with its solutions, or an exam with its key."""

from collections.abc import Sequence
from math import inf
from typing import TypeAlias

from forestry.progress import tracked
from forestry.render.document import Block, Heading, Link, PageBreak, Picture, Table, say
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.drawing.lettering import lay_out
from forestry.render.figures.legibility import least_width
from forestry.render.figures.scene import shrunk
from forestry.teaching.sheets import OnAChain, OnADigraph, Solved

# By the name of each file, the title and the blocks.
Papers: TypeAlias = dict[str, tuple[str, list[Block]]]

# The points that the words of an exam leave for its figure, on a page of A4 or of Letter.
_ROOM = {OnADigraph: 250, OnAChain: 280}


def sheet_and_solutions(problems: Sequence[Solved]) -> Papers:
    kind = type(problems[0])
    sheet: list[Block] = [Heading(f"Exercises on {kind.subject}", 1), say(kind.lead)]
    sheet += map(say, kind.tasks)
    solutions: list[Block] = [Heading("Solutions", 1)]
    for number, problem in enumerate(tracked(problems, "drawing problems", len(problems)), 1):
        heading = Heading(f"Problem {number}", anchor=f"problem-{number}")
        sheet += [heading, say(problem.given), *_figure(problem)]
        if number > 1:
            solutions.append(PageBreak())
        solutions += [
            heading,
            say(problem.given),
            Link(f"{heading.text} on the sheet", f"sheet.html#{heading.anchor}"),
            Picture(digraph_scene(diagram_of(problem.model))),
        ]
        for task, step in zip(kind.tasks, problem.steps(), strict=True):
            solutions += [Heading(task, 3), *step]
    return {"sheet": ("Exercises", sheet), "solutions": ("Solutions", solutions)}


def exam_and_key(variants: Sequence[Solved]) -> Papers:
    kind = type(variants[0])
    exam: list[Block] = []
    rows: list[list[str]] = []
    for number, variant in enumerate(tracked(variants, "drawing variants", len(variants)), 1):
        if number > 1:
            exam.append(PageBreak())
        exam += [
            Heading(f"Exam on {kind.subject}: variant {number}"),
            say(f"Name: {'_' * 40}"),
            say(kind.lead),
            *_figure(variant, _ROOM[kind]),
            say(variant.given),
            *map(say, kind.tasks),
        ]
        for task, answer in zip(kind.tasks, variant.answers(), strict=True):
            rows.append([f"{number} {task.split()[0]}", answer])
    key: list[Block] = [
        Heading("Key", 1),
        say(kind.legend),
        Table(["variant", "answer"], rows, "ll"),
    ]
    return {"sheet": ("Exam", exam), "key": ("Key", key)}


def _figure(problem: Solved, tallest: float = inf) -> list[Block]:
    """Return a problem's figure. If its lines cross or its type is small, list the weights too."""
    diagram = diagram_of(problem.model, shaded=False)
    whole, labels = digraph_scene(diagram), diagram.labels
    scene = shrunk(whole, tallest / whole.height) if whole.height > tallest else whole
    is_small = scene is not whole and scene.width < least_width(whole)
    if not (is_small or (diagram.is_weighted and lay_out(diagram).crossings)):
        return [Picture(scene)]
    each = (
        f"{labels[u]}\xa0→\xa0{labels[v]}:\xa0{diagram.written(w)}"
        for (u, v), w in diagram.arrows.items()
    )
    lead = f"The {diagram.words.weight} of each {diagram.words.arrow}"
    return [Picture(scene), say(f"{lead}: {'; '.join(each)}.")]
