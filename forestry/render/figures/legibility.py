"""How small a figure may be set, and how many curves it may hold."""

from math import ceil

from forestry.errors import LimitError
from forestry.limits import MAX_PLOTTED_AGENTS
from forestry.render.figures.scene import Scene, Text

LEAST_TYPE = 8.05  # points, since TeX's are a little small; subscripts and exponents are smaller
LINE_POINTS = 482  # of an A4 page with our margins


def least_width(scene: Scene) -> int:
    """Return the width, in points, to which the scene may shrink and still be legible."""
    sizes = [shape.size for shape in scene.shapes if isinstance(shape, Text)]
    return ceil((scene.width + 1) * min(1, LEAST_TYPE / min(sizes, default=LEAST_TYPE)))


def require_few_curves(count: int, of: str) -> None:
    if count > MAX_PLOTTED_AGENTS:
        raise LimitError(f"a plot holds up to {MAX_PLOTTED_AGENTS} {of}s; leave --plot out")
