"""Exercises as files: a CSV for each problem, a sheet, and its solutions or its key."""

from __future__ import annotations

import re
from pathlib import Path

from forestry.errors import warn
from forestry.model.labels import listed
from forestry.progress import tracked
from forestry.render.files import Destination, write_into
from forestry.render.views.digraph import digraph_view
from forestry.render.writers import WRITERS
from forestry.teaching.page import page
from forestry.teaching.papers import exam_and_key, sheet_and_solutions
from forestry.teaching.problems import problems
from forestry.teaching.sheets import OnAChain, OnADigraph, Solved
from forestry.teaching.variants import variants

_OUR_FILES = re.compile(r"problem-.*\.csv|(solutions|key)\.(html|tex)")


def exercise(
    folder: Destination,
    *,
    vertices: int,
    dimension: int,
    seed: int = 0,
    count: int = 1,
    chain: bool = False,
    exam: bool = False,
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
    exam
        Make a page for each of `count` students, and a key with the answers alone. The variants
        take the same work, and none is trivial. They need 2 more vertices than the dimension.

    Returns
    -------
    list[Path]
        A CSV for each problem, and `sheet` and `solutions` as .html and .tex. An exam has
        `key` in the place of `solutions`.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from forestry import exercise
    >>> with TemporaryDirectory() as folder:
    ...     [path.name for path in exercise(folder, vertices=3, dimension=2)]
    ['problem-1.csv', 'sheet.html', 'solutions.html', 'sheet.tex', 'solutions.tex']
    """
    chosen = (variants if exam else problems)(vertices, dimension, seed, count, chain=chain)
    solved: list[Solved] = [
        OnAChain(problem) if chain else OnADigraph(problem)
        for problem in tracked(chosen, "solving problems", count)
    ]
    contents = {}
    for number, problem in enumerate(solved, 1):
        csv = "".join(WRITERS["csv"](digraph_view(problem.model)))
        contents[f"problem-{number:0{len(str(count))}}.csv"] = csv.encode()
    papers = exam_and_key(solved) if exam else sheet_and_solutions(solved)
    for format in ("html", "tex"):
        contents |= {f"{name}.{format}": page(*paper, format) for name, paper in papers.items()}
    write_into(folder, contents)
    ours = {path.name for path in Path(folder).glob("*") if _OUR_FILES.fullmatch(path.name)}
    if stale := sorted(ours - set(contents)):
        warn(f"the folder has files of another sheet too: {listed(stale)}", stacklevel=2)
    return [Path(folder, name) for name in contents]
