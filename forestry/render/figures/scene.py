"""A figure as plain shapes, which each format draws alike. Units are points, and y runs down."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from forestry.exact.threads import ONE_AT_A_TIME

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font

INK, PAPER, SHADE, FAINT = "#1a1a1a", "#ffffff", "#e6e6e6", "#a6a6a6"
FONT = "DejaVu Sans"
BASELINE = 0.35  # how far below its middle a line of text stands, in font sizes
SCRIPT = 0.75  # the size of a subscript or an exponent, in font sizes

# A point is x + yi, which makes turning and scaling a multiplication.
Point: TypeAlias = complex


@dataclass(frozen=True)
class Box:
    at: Point  # the centre
    width: float
    height: float
    radius: float = 0
    fill: str = PAPER
    stroke: str | None = None

    @property
    def size(self) -> Point:
        return complex(self.width, self.height)

    @property
    def corners(self) -> tuple[Point, Point]:
        """The top left and the bottom right."""
        return self.at - self.size / 2, self.at + self.size / 2


@dataclass(frozen=True)
class Path:
    """A line through the points, or the cubic curve that four points control. Filled, it closes."""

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
        """How far it stands below the line, in font sizes."""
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


Shape: TypeAlias = Box | Path | Text


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    shapes: Sequence[Shape]
    description: str


def moved(shapes: Sequence[Shape], by: Point) -> list[Shape]:
    return [replace(shape, at=shape.at + by) for shape in shapes]


def framed(scene: Scene) -> Scene:
    """With a light border, which tells a panel from its neighbours."""
    frame = Box(complex(scene.width, scene.height) / 2, scene.width, scene.height, 6, PAPER, FAINT)
    return replace(scene, shapes=[frame, *scene.shapes])


def runs(line: Line) -> Sequence[Run]:
    return [Run(line)] if isinstance(line, str) else line


def text_width(line: Line, size: float) -> float:
    """In matplotlib's own font. That is a wide one, so text in its stand-ins fits too."""
    return size * sum(run.scale * sum(map(_advance, run.text)) for run in runs(line))


def has_glyph(character: str, *, slanted: bool = False) -> bool:
    with ONE_AT_A_TIME:
        return bool(_font(slanted).get_char_index(ord(character)))


@cache
def font_file(*, slanted: bool = False) -> str:
    import matplotlib

    return f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSans{'-Oblique' * slanted}.ttf"


@cache
def _advance(character: str) -> float:
    if not has_glyph(character):
        return 1.2
    with ONE_AT_A_TIME:
        return float(_font().load_char(ord(character)).linearHoriAdvance / 65536 / 100)


@cache
def _font(slanted: bool = False) -> "FT2Font":
    """The font, which crashes the interpreter if two threads use it at once."""
    from matplotlib.ft2font import FT2Font

    font = FT2Font(font_file(slanted=slanted))
    font.set_size(100, 72)
    return font
