"""Values as lines of a figure, with subscripts, exponents, Greek letters and visible products.

>>> from forestry.exact.values import exact
>>> spoken(formula(exact("2*alpha0*k_on*x**2/(1 - p)"), Notation()))
'2α_0·k_on·x^2/(1 − p)'
"""

import re
import textwrap
from collections.abc import Sequence

from forestry.exact.notation import Notation, is_slanted
from forestry.exact.printing import NO_DOT, exponent_in, leaves, value_tree, with_fewer_dots
from forestry.exact.symbolic import Exact
from forestry.render.figures.scene import Line, Run, runs

_SIGNS = {"*": "·", "-": "−", " - ": " − "}
_MARKS = {"base": "", "sub": "_", "sup": "^"}


def formula(value: Exact, notation: Notation) -> list[Run]:
    line: list[Run] = []
    for leaf in map(str, with_fewer_dots(leaves(value_tree(value)))):
        if exponent := exponent_in(leaf):
            line.append(Run(exponent, "sup"))
        elif leaf.isidentifier():
            base, subscript = notation[leaf]
            line.append(Run(base, "base", is_slanted(base)))
            line.append(Run(subscript, "sub", is_slanted(subscript)))
        elif leaf != NO_DOT:
            line.append(Run(_SIGNS.get(leaf, leaf)))
    return [run for run in line if run.text]


def with_variables(words: str) -> list[Run]:
    """Our own words, such as "the mean of y(k)", in which a letter alone is a variable."""
    parts = re.split(r"\b([^\W\d_a])\b", words)
    return [Run(part, slanted=bool(k % 2)) for k, part in enumerate(parts) if part]


def with_powers_of_ten(number: str) -> list[Run]:
    """A number as Python prints it.

    >>> spoken(with_powers_of_ten("-2.5e-07"))
    '−2.5·10^−7'
    """
    digits, _, power = number.partition("e")
    line = [Run(f"{digits}·10"), Run(str(int(power)), "sup")] if power else [Run(digits)]
    return [run._replace(text=run.text.replace("-", "−")) for run in line]


def wrapped(line: Line, most: int) -> Sequence[Line]:
    """Lines of about `most` characters. A formula breaks after a sign, or within a long number."""
    if isinstance(line, str):
        return textwrap.wrap(line, most) or [line]
    lines: list[list[Run]] = [[]]
    for term in _terms(line, most):
        if lines[-1] and sum(len(run.text) * run.scale for run in lines[-1] + term) > most:
            lines.append([])
        lines[-1] += term
    return lines


def spoken(line: Line) -> str:
    """The line as plain text, for those who cannot see the figure."""
    return "".join(_MARKS[run.level] + run.text for run in runs(line))


def _terms(line: Sequence[Run], most: int) -> list[list[Run]]:
    terms: list[list[Run]] = [[]]
    for run in line:
        for start in range(0, len(run.text), most):
            terms[-1].append(run._replace(text=run.text[start : start + most]))
            if run.text[-1] in " ·/" or start + most < len(run.text):
                terms.append([])
    return terms
