"""A figure as plain shapes, which each format draws alike. Units are points, and y runs down."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from forestry.render.figures.layout.boxes import Box, Point

INK, PAPER, SHADE, FAINT = "#1a1a1a", "#ffffff", "#e6e6e6", "#a6a6a6"
BASELINE = 0.35  # how far below its middle a line of text stands, in font sizes
SCRIPT = 0.75  # the size of a subscript or an exponent, in font sizes


@dataclass(frozen=True)
class Patch(Box):
    """A box with its colours."""

    fill: str = PAPER
    stroke: str | None = None


@dataclass(frozen=True)
class Path:
    """A line through the points, or the cubic curve of four controls. A filled path is closed."""

    at: Point  # the origin of `points`
    points: Sequence[Point]
    stroke: str = INK
    width: float = 1
    dashes: Sequence[float] = ()
    fill: str | None = None
    curved: bool = False

    @property
    def placed(self) -> list[Point]:
        return [self.at + point for point in self.points]


class Run(NamedTuple):
    """Characters that are set alike."""

    text: str
    level: Literal["base", "sub", "sup"] = "base"
    slanted: bool = False

    @property
    def scale(self) -> float:
        return 1 if self.level == "base" else SCRIPT

    @property
    def drop(self) -> float:
        """How far the run stands below the baseline, in font sizes."""
        return {"base": 0, "sub": 0.2, "sup": -0.36}[self.level]


Line: TypeAlias = str | Sequence[Run]


@dataclass(frozen=True)
class Text:
    at: Point  # the middle of the line, or of its start or end
    text: Line
    size: float = 11
    anchor: Literal["start", "middle", "end"] = "middle"
    colour: str = INK

    @property
    def foot(self) -> Point:
        return self.at + 1j * BASELINE * self.size


Shape: TypeAlias = Patch | Path | Text


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    shapes: Sequence[Shape]
    description: str


def painted(box: Box, fill: str, stroke: str | None = None) -> Patch:
    return Patch(box.at, box.width, box.height, box.radius, fill, stroke)


def moved(shapes: Sequence[Shape], by: Point) -> list[Shape]:
    return [replace(shape, at=shape.at + by) for shape in shapes]


def shrunk(scene: Scene, factor: float) -> Scene:
    """Return the scene at this share of its size. Its lines stay as thick as they were."""

    def small(shape: Shape) -> Shape:
        shape = replace(shape, at=shape.at * factor)
        match shape:
            case Patch(_, width, height, radius):
                return replace(
                    shape, width=width * factor, height=height * factor, radius=radius * factor
                )
            case Path(_, points):
                return replace(shape, points=[point * factor for point in points])
            case Text(_, _, size):
                return replace(shape, size=round(size * factor, 1))

    shapes = list(map(small, scene.shapes))
    return Scene(scene.width * factor, scene.height * factor, shapes, scene.description)


def framed(scene: Scene) -> Scene:
    """Return the scene with a light border, which tells a panel from its neighbours."""
    frame = Box(complex(scene.width, scene.height) / 2, scene.width, scene.height, 6)
    return replace(scene, shapes=[painted(frame, PAPER, FAINT), *scene.shapes])


def runs(line: Line) -> Sequence[Run]:
    return [Run(line)] if isinstance(line, str) else line


def plain(line: Line) -> str:
    """Return the characters of the line, without their levels and slant."""
    return "".join(run.text for run in runs(line))
