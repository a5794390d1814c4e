"""The font of all figures: its files, its characters and their widths."""

from functools import cache
from typing import TYPE_CHECKING

from forestry.exact.threads import ONE_AT_A_TIME
from forestry.render.figures.scene import Line, runs

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font

FONT = "DejaVu Sans"


def text_width(line: Line, size: float) -> float:
    """Return the width in matplotlib's font. That font is wide, so its substitutes fit too."""
    return size * sum(run.scale * sum(map(_advance, run.text)) for run in runs(line))


def has_glyph(character: str, *, slanted: bool = False) -> bool:
    with ONE_AT_A_TIME:
        return bool(_font(slanted).get_char_index(ord(character)))


@cache
def font_file(*, slanted: bool = False) -> str:
    import matplotlib

    name = "DejaVuSans-Oblique" if slanted else "DejaVuSans"
    return f"{matplotlib.get_data_path()}/fonts/ttf/{name}.ttf"


@cache
def _advance(character: str) -> float:
    if not has_glyph(character):
        return 1.2
    with ONE_AT_A_TIME:
        return float(_font().load_char(ord(character)).linearHoriAdvance / 65536 / 100)


@cache
def _font(slanted: bool = False) -> "FT2Font":
    """Return the font, which crashes the interpreter if two threads use it at once."""
    from matplotlib.ft2font import FT2Font

    font = FT2Font(font_file(slanted=slanted))
    font.set_size(100, 72)
    return font
