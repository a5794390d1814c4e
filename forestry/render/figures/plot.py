"""`plot`, which saves a chart of agents' values or of a chain's probabilities over time."""

from __future__ import annotations

from typing import TYPE_CHECKING

from forestry.chains.distribution import Distribution
from forestry.dynamics.degroot import DeGroot
from forestry.errors import InputError
from forestry.render.figures.drawing import plots
from forestry.render.figures.formats import FORMATS
from forestry.render.files import Destination, format_of, write_whole

if TYPE_CHECKING:
    from forestry.dynamics.trajectory import Trajectory


def plot(result: Trajectory | DeGroot | Distribution, file: Destination) -> None:
    """Save a chart of the agents' paths and their limits.

    Up to 12 curves are named. Those that matter come first: the agents of basic bicomponents, or
    the states in which a chain ends up. They are thick if they are few.

    Parameters
    ----------
    result
        What `trajectory` or `degroot` gave, from an x(0) that holds numbers alone. DeGroot's steps
        are shown with their running mean if they may cycle, as in Theorem 2. Or a `Distribution`
        of a chain, whose course is drawn up to its step or time, and for a limit until it settles.
    file
        A path that ends in .svg, .png, .pdf or .tex, which sets the format. A file that is there
        is replaced.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from forestry import Digraph, plot, trajectory
    >>> path = trajectory(Digraph.from_arcs([("ann", "bob")]), [1, 0])
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "paths.svg")
    ...     plot(path, file)
    ...     file.exists()
    True
    """
    encode = FORMATS[format_of(file, FORMATS)]
    if isinstance(result, DeGroot):
        scene = plots.degroot_scene(result)
    elif isinstance(result, Distribution):
        scene = plots.distribution_scene(result)
    elif hasattr(type(result), "closed_form"):
        scene = plots.trajectory_scene(result.limit)
    else:
        raise InputError(
            "this cannot be plotted; give the result of trajectory or degroot, or a chain's "
            "distribution or limit"
        )
    write_whole(file, [encode(scene)])
