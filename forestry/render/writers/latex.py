"""LaTeX: a fragment that needs amsmath alone, or a whole document for plain pdflatex."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from forestry.escaping import to_tex
from forestry.model.labels import numbered
from forestry.render.document import (
    Block,
    Definition,
    Equation,
    Formula,
    Gallery,
    Heading,
    Inline,
    Link,
    PageBreak,
    Paragraph,
    Picture,
    Table,
    is_words,
)
from forestry.render.figures.formats.tikz import FONTS, tikz_picture
from forestry.render.figures.legibility import LINE_POINTS, least_width
from forestry.render.figures.scene import Scene, framed
from forestry.render.fitting.forms import fitted
from forestry.render.fitting.measure import FRAGMENT, PAPER, Measure
from forestry.render.writers.formulas import Typesetter

_PREAMBLE = rf"""\documentclass[11pt]{{article}}
{FONTS}
\usepackage[a4paper,margin=2cm]{{geometry}}
\usepackage{{amsmath,graphicx,tikz}}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{0.6em}}
\raggedright
\raggedbottom
\clubpenalty=10000 \widowpenalty=10000
\let\frac\dfrac
% Shrink a box that is wider than the line or taller than the page.
\newsavebox{{\fitted}}
\newcommand{{\fit}}[1]{{\sbox{{\fitted}}{{#1}}%
  \ifdim\wd\fitted>\linewidth\sbox{{\fitted}}{{\resizebox{{\linewidth}}{{!}}{{\usebox{{\fitted}}}}}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted>0.8\textheight
    \sbox{{\fitted}}{{\resizebox*{{!}}{{0.8\textheight}}{{\usebox{{\fitted}}}}}}\fi
  \usebox{{\fitted}}}}
\begin{{document}}
"""

_RULE = "\\hline\\rule{0pt}{3.6ex}\n"
_LONGEST_PIECE = 44  # characters


def write(blocks: Sequence[Block], *, whole: bool = False) -> Iterator[str]:
    """In a `whole` document, what is a little too wide uses the `\\fit` of our own preamble."""
    opening, closing = ("{\\centering\\fit{%\n", "}\\par}\n") if whole else ("", "")
    measure, math = PAPER if whole else FRAGMENT, Typesetter("TeX")
    blocks = [block for block in blocks if not isinstance(block, Link)]
    for before, block in pairwise([None, *fitted(blocks, measure)]):
        if before:
            yield "\n"
        is_shown = isinstance(block, Equation | Table | Picture | Gallery)
        if whole and isinstance(before, Paragraph) and (is_shown or _announces(before)):
            yield "\\nopagebreak\\relax "
        match block:
            case Heading(text, level):
                yield f"\\{'sub' * (level - 1)}section*{{{to_tex(text)}}}\n"
            case Paragraph(parts=parts) | Definition(parts=parts):
                yield _paragraph(parts, measure, math)
            case Equation() if whole:
                yield f"{opening}$\\displaystyle {_equation(block, math)}${closing}"
            case Equation():
                yield f"\\[\n{_equation(block, math)}\n\\]\n"
            case Table(widths=[*widths]):
                yield from _broken_table(block, widths, measure, math)
            case Table():
                yield opening or "\\noindent"
                yield from _table(block, math, gap=12 if whole else 8)
                yield closing
            case Picture(scene):
                yield opening + tikz_picture(scene) + closing
            case Gallery(panels):
                yield _gallery(panels)
            case PageBreak():
                yield "\\clearpage\n"


def document(blocks: Sequence[Block]) -> str:
    return _PREAMBLE + "".join(write(blocks, whole=True)) + "\\end{document}\n"


def _announces(paragraph: Paragraph) -> bool:
    return any(isinstance(last, str) and last.endswith(":") for last in paragraph.parts[-1:])


def _paragraph(parts: Sequence[Inline], measure: Measure, math: Typesetter) -> str:
    """A paragraph with a long value is ragged, since TeX would overfill a line to justify it."""
    line = "".join(_within(part, measure.line, measure, math) for part in parts)
    is_ragged = any(not is_words(x) and measure.width(x) > measure.line // 8 for x in parts)
    return f"{{\\raggedright {line}\\par}}\n" if is_ragged else f"{line}\n"


def _within(part: Inline, room: int, measure: Measure, math: Typesetter) -> str:
    """The part, in pieces if it would take nearly all the room. A closed form breaks unaided."""
    if is_words(part) or isinstance(part, Formula) or measure.width(part) <= room * 3 // 4:
        return _inline(part, math)
    most = min(_LONGEST_PIECE, room // measure.digit - 1)
    return "$" + r"\allowbreak ".join(math.in_pieces(part, most)) + "$"


def _inline(part: Inline, math: Typesetter) -> str:
    return to_tex(str(part)) if is_words(part) else f"${math(part)}$"


def _equation(equation: Equation, math: Typesetter) -> str:
    """The matrix with its labels, or in brackets as in the paper if the labels are 1…n."""
    matrix = equation.matrix
    height, width = matrix.shape
    rows = [list(map(math, equation.digits.cells(row))) for row in matrix.dense()]
    ending = " \\\\[11pt]\n" if any("frac" in cell for row in rows for cell in row) else " \\\\\n"
    factor = "" if equation.denominator == 1 else math(Fraction(1) / equation.denominator)
    name = rf"\text{{{to_tex(equation.name)}}}"
    start = {"J̄": r"\bar J"}.get(equation.name, equation.name if len(equation.name) == 1 else name)
    is_numbered = (matrix.row_labels, matrix.column_labels) == (numbered(height), numbered(width))
    if is_numbered and not equation.cuts:
        body = ending.join(" & ".join(row) for row in rows)
        array = f"\\left(\\begin{{array}}{{{'r' * width}}}\n{body}\n\\end{{array}}\\right)"
    else:
        above = "".join(rf" & \text{{{to_tex(str(label))}}}" for label in matrix.column_labels)
        left = (rf"\text{{{to_tex(str(label))}}}" for label in matrix.row_labels)
        lines = [" & ".join([v, *row]) for v, row in zip(left, rows, strict=True)]
        body = ending.join(_RULE + x if i in equation.cuts else x for i, x in enumerate(lines))
        columns = "".join("|r" if j in equation.cuts else "r" for j in range(width))
        array = f"\\;\\begin{{array}}{{l|{columns}}}\n{above} \\\\\n{_RULE}{body}\n\\end{{array}}"
    return f"{start} = {factor}{array}"


def _table(table: Table, math: Typesetter, gap: int) -> Iterator[str]:
    """A row with a fraction has `gap` more points below it."""
    yield f"\\begin{{tabular}}{{{table.align}}}\n"
    if table.headed:
        yield " & ".join(map(to_tex, table.header)) + " \\\\\n\\hline\\noalign{\\vskip3pt}\n"
    for row in table.rows:
        line = " & ".join(_inline(x, math) for x in row)
        yield line + (f" \\\\[{gap}pt]\n" if r"\frac" in line else " \\\\\n")
    yield "\\end{tabular}%\n"


def _broken_table(
    table: Table, widths: Sequence[int], measure: Measure, math: Typesetter
) -> Iterator[str]:
    """Each row is a paragraph with a hanging indent, so that it can go on over a page."""
    shares = [f"{(width + measure.gap) / measure.line:.3f}\\linewidth" for width in widths[:-1]]
    indent = f"{sum(width + measure.gap for width in widths[:-1]) / measure.line:.3f}\\linewidth"

    def line(row: Sequence[Inline]) -> str:
        cells = zip(row, widths, strict=True)
        *keys, last = (_within(x, room, measure, math) for x, room in cells)
        boxes = zip(shares, keys, strict=True)
        lead = "".join(rf"\parbox[t]{{{share}}}{{\raggedright {x}\strut}}" for share, x in boxes)
        return f"\\hangindent={indent}{lead}{last}\\par\n"

    yield "{\\raggedright\\parskip=4pt\n"
    if table.headed:
        yield line(table.header) + "\\nopagebreak\\vskip3pt\\hrule\\nopagebreak\n"
    yield from map(line, table.rows)
    yield "}\n"


def _gallery(panels: Sequence[Scene]) -> str:
    """The panels, with as many to a line as can still be read."""
    across = max(1, min(5, int(0.97 * LINE_POINTS / least_width(panels[0]))))
    boxes = (
        f"\\begin{{minipage}}[t]{{{0.97 / across:.3f}\\linewidth}}\\centering\\fit{{%\n"
        f"{tikz_picture(framed(panel))}}}\\end{{minipage}}\\hskip3pt\n"
        for panel in panels
    )
    return "{\\lineskip=10pt\n" + "".join(boxes) + "\\par}\n"
