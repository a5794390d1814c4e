"""Each format, read into a list of paragraphs and tables.

A paragraph is a string, and a table is a list of rows, with its header first if that is shown.
Mathematics comes out in Python's notation.
"""

import csv
import html
import re
from xml.etree import ElementTree


def from_text(written):
    blocks = []
    for chunk in written.replace("J̄", "Ĵ").rstrip("\n").split("\n\n"):  # Ĵ is one character wide
        for run in re.split(r"(?<=×)\n", chunk):
            lines = run.split("\n")
            blocks.append(_aligned(lines) if run.startswith("  ") else _unbroken(lines))
    return blocks


def _unbroken(lines):
    joined = "\n".join(line.strip() for line in lines if line.strip())
    return re.sub(r"\\\n|(?<=[/*])\n", "", joined).replace("\n", " ").replace("Ĵ", "J̄")


def _aligned(lines):
    """Columns are parted by two blanks in every line. A line with no key goes on from the last."""
    places = range(max(map(len, lines)))
    ink = "".join("x" if any(line[k : k + 1].strip() for line in lines) else " " for k in places)
    columns = [slice(*found.span()) for found in re.finditer("x+( x+)*", ink)]
    rows = []
    for line in lines:
        if line[columns[0]].strip() or not rows:
            rows.append([])
        rows[-1].append(line)
    return [[_unbroken(line[column] for line in row) for column in columns] for row in rows]


def from_markdown(written):
    def plain(text):
        assert not re.search(r"(?<!\\)[*_<]", text), f"Markdown would not show {text!r} as it is"
        return html.unescape(re.sub(r"\\(.)", r"\1", text.strip()))

    def table(chunk):
        header, rule, *rows = (line.split("|")[1:-1] for line in chunk.split("\n"))
        assert [cell.strip(" :") for cell in rule] == ["---"] * len(header)
        return [list(map(plain, row)) for row in (header, *rows)]

    chunks = written.rstrip("\n").split("\n\n")
    return [table(chunk) if chunk.startswith("|") else plain(chunk) for chunk in chunks]


def from_csv(written):
    return [list(csv.reader(chunk.splitlines())) for chunk in written.split("\n\n")]


_TEX_WORDS = {
    r"\bar J": "J̄",
    r"\infty": "∞",
    r"\approx": "≈",
    r"\to": "→",
    r"\times": "×",
    "-": "−",
    r"\lambda": "λ",
    r"\tau": "τ",
    r"\sigma": "σ",
    r"\ldots": "…",
    r"\dots": "…",
    "{}_{ij}": "ᵢⱼ",
    "{}_{k}": "ₖ",
    "{}_{2}": "₂",
    "{}^{-1}": "⁻¹",
    r"\alpha": "α",
    r"\rightarrow": "→",
}
_TEX_MATH = [
    (r"\\left|\\right|\\allowbreak ", ""),
    (r"\\textrm\{(\w+)\}", r"\1"),
    (r"\{\\cdot\}|\\cdot", "*"),
    (r"\{\\(\w+)\}", r"\1"),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\\mathrm\{e\}\^|\be\^", "exp"),
    (r"\\(sqrt|sin|cos)", r"\1"),
    (r" ?\^", "**"),
    (r"\}\{", ")/("),
    (r"(\\frac)?\{", "("),
    (r"\}", ")"),
    (r"(?<![\w.])([\d.]+)(?=[A-Za-z])", r"\1*"),
    (r"(?<=[\w)])(?<!exp|sin|cos|qrt) *(?=\()|(?<=[\w)]) +(?=\w)|(?<=\))(?=\w)", "*"),
    (r"(?<!\w)\(([\w.]+)\)", r"\1"),
]


def _python(tex):
    """Of a formula in TeX. The sum over the roots of a polynomial is sympy's `RootSum`."""
    roots = r"\\sum_\{(.*?) = 0\} *(?:\\left)?\((.*?e\}?\^.*?)(?:\\right)?\)"
    tex = re.sub(roots, r"Σ[\1, \2]", tex)
    for pattern, replacement in _TEX_MATH:
        tex = re.sub(pattern, replacement, tex)
    return re.sub(r"Σ\[(.*?), (.*?)\]", r"RootSum(\1, Lambda(z, \2))", tex).strip()


def _words(tex):
    def part(found):
        if found[1]:
            return _python(found[1])
        return _TEX_WORDS[found[2]] if found[2] else found[3] or ""

    tex = (
        tex.replace("$\\allowbreak ", "$")
        .replace(r"\textgreater{}", ">")
        .replace(r"\textless{}", "<")
        .replace(r"\`{a}", "à")
    )
    parts = r"\$(.*?)\$|\\ensuremath\{(\{\}[_^]\{[\w-]+\}|.*?)\}|\\([{}_#])|[{}]"
    return re.sub(parts, part, tex).strip()


def from_latex(written):
    written = written.replace(r"\noindent", "")
    # A table with no header goes on from the page before.
    written = re.sub(r"\\end\{tabular\}%\n\n\\begin\{tabular\}.*\n(?!.*\n\\hline)", "", written)
    blocks = []
    for chunk in written.rstrip("\n").split("\n\n"):
        lines = [line for line in chunk.split("\n") if not re.match(r"\\hline|\\nopage", line)]
        if chunk.startswith(r"\["):
            blocks += _tex_equation(*lines[1:-2])
        elif chunk.startswith(r"\begin{tabular}"):
            blocks.append([list(map(_words, cells)) for cells in _tex_rows(*lines[:-1])])
        elif lines[1:]:
            rows = (re.sub(r"^\S+?width|\\par$", "", line) for line in lines[1:-1])
            boxes = (re.sub(r"\\parbox.*?raggedright ", "", row).split(r"\strut}") for row in rows)
            blocks.append([list(map(_words, cells)) for cells in boxes])
        else:
            blocks.append(_words(re.sub(r"\\raggedright |\\par\b", "", chunk)))
    return blocks


def _tex_rows(opening, *lines):
    assert all(re.search(r"\\\\(\[\w+\])?$", line) for line in lines[:-1]), "a row does not end"
    rows = [re.sub(r" \\\\(\[\w+\])?$", "", line).split(" & ") for line in lines]
    columns = re.findall("[lr]", opening.rpartition("{")[2])
    assert all(len(row) == len(columns) for row in rows)
    return rows


def _tex_equation(opening, *lines):
    def cell(tex):
        words = re.fullmatch(r"\\text\{(.*)\}", tex)
        return _words(words[1]) if words else _TEX_WORDS.get(tex) or _python(tex)

    name, factor = re.match(r"(.*?) = (.*?)(?:\\;|\\left\()\\begin", opening).groups()
    rows = [list(map(cell, cells)) for cells in _tex_rows(opening, *lines)]
    if "|" not in opening:  # the labels are 1, 2, …
        header = ["", *(str(j) for j, _ in enumerate(rows[0], 1))]
        rows = [header, *([str(i), *row] for i, row in enumerate(rows, 1))]
    return _equation(cell(name), _python(factor), rows)


def _equation(name, factor, rows):
    """As plain text has it."""
    return [f"{name} = {factor} ×", rows] if factor else [[[name, *rows[0][1:]], *rows[1:]]]


_MATHML = {"mfrac": r"\frac{{{}}}{{{}}}", "msub": "{}_{{{}}}", "msup": "{}^{{{}}}"}
_MATHML |= {"munder": r"\sum_{{{1}}} ", "msqrt": r"\sqrt{{{}}}"}
_SIGNS = {"−": "-", "·": "*", "\u2062": "*", "ⅇ": "e", "α": "alpha", "=": " = "}
_SIGNS |= {"(": r"\left(", ")": r"\right)"}


def _tex(element):
    parts = list(map(_tex, element))
    if element.tag in _MATHML:
        return _MATHML[element.tag].format(*parts)
    return "".join(parts) + (element.text or "").translate(str.maketrans(_SIGNS))


def without_spans(written):
    """The HTML with a column for the decimals that share a cell with their fractions."""

    def parted(table):
        first = re.findall("<td.*?</td>", table[0].partition("<tbody>")[2].partition("</tr>")[0])
        added = iter("<th></th>" if 'class="decimal"' in cell else "" for cell in first)
        headed = re.sub("</th>", lambda end: end[0] + next(added, ""), table[0])
        return re.sub('<span class="decimal".*?>', "</td><td>", headed)

    return re.sub("</?span.*?>", "", re.sub("(?s)<table.*?</table>", parted, written))


def from_html(written):
    def inline(element):
        parts = (_python(_tex(math)) + (math.tail or "") for math in element)
        return (element.text or "") + "".join(parts)

    def table(element):
        return [list(map(inline, row)) for row in element.iter("tr")]

    written = re.sub(r"&[A-Z]\w+;", lambda entity: html.unescape(entity[0]), without_spans(written))
    blocks = []
    for element in ElementTree.fromstring(written.replace("</math><wbr><math>", "")):
        if element.tag == "p":
            blocks.append(inline(element))
        elif element[0].tag == "math":
            name, _, *factor = element[0]
            blocks += _equation(name.text, _python("".join(map(_tex, factor))), table(element))
        else:
            blocks.append(table(element))
    return blocks


READERS = {
    "text": from_text,
    "markdown": from_markdown,
    "latex": from_latex,
    "html": from_html,
    "csv": from_csv,
}
