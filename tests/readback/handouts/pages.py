"""A handout in HTML or LaTeX as plain blocks, with each formula replaced by its value.

A paragraph is a string. Until its value is known, a formula stands in ⟦ ⟧.
"""

import re
from collections import Counter
from itertools import accumulate, takewhile
from typing import NamedTuple
from xml.etree import ElementTree

from tests.readback.formats import without_spans
from tests.readback.formulas import POINT
from tests.readback.handouts.pictures import from_svg, from_tikz
from tests.readback.handouts.typeset import (
    evaluated,
    from_mathml,
    from_tex_math,
    from_tex_words,
    shows,
)


class Heading(NamedTuple):
    level: int
    text: str


class Link(NamedTuple):
    text: str
    target: str


class Table(NamedTuple):
    header: list  # empty if it has none; that of a matrix starts with the name
    rows: list
    factor: str = "1"
    cuts: tuple = ()  # the rows, and the columns, before which a rule parts the blocks


class Choice(NamedTuple):
    """A button of the gallery. In a table it has a `place`, which is its row and column."""

    name: str
    shown: str
    lit: list
    explanation: str
    place: tuple | None


class Spare(NamedTuple):
    """A panel that only a choice brings up."""

    picture: tuple


class Page(list):
    @property
    def text(self):
        return " ".join(self.all(str))

    @property
    def headings(self):
        return [heading.text for heading in self.all(Heading)]

    def all(self, kind):
        return [block for block in self if isinstance(block, kind)]

    def under(self, start):
        """The section whose heading starts so."""
        [heading] = [x for x in self.all(Heading) if re.match(rf"{re.escape(start)}(?!\w)", x.text)]
        rest = self[self.index(heading) + 1 :]
        return Page(
            takewhile(lambda x: not isinstance(x, Heading) or x.level > heading.level, rest)
        )

    def find(self, pattern):
        [found] = re.findall(pattern, self.text)
        return found

    def after(self, lead):
        """The tables that follow this paragraph."""
        return list(takewhile(lambda x: isinstance(x, Table), self[self.index(lead) + 1 :]))

    def entries(self, name, rows, labels):
        """Every ((row, column), value) of a matrix, be it whole, in parts, or row by row."""
        for k, block in enumerate(self):
            if isinstance(block, Table) and block.header[:1] == [name]:
                for i, *cells in block.rows:
                    for j, cell in zip(block.header[1:], cells, strict=True):
                        yield (i, j), evaluated(block.factor) * evaluated(cell)
            lead = rf"{name}, in (?:every row|rows? (.+?))( \(other entries are 0\))?:"
            if isinstance(block, str) and (found := re.fullmatch(lead, block)):
                row = dict.fromkeys(labels if found[2] else (), 0)
                for table in Page(self[k:]).after(block):
                    row |= {j: evaluated(cell) for j, cell in table.rows}
                for i in found[1].split(", ") if found[1] else rows:
                    yield from (((i, j), x) for j, x in row.items())


def check_matrix(page, name, expected, times=1):
    rows, columns = map(set, zip(*expected, strict=True))
    assert Counter(page.entries(name, rows, columns)) == dict.fromkeys(expected.items(), times)


def by_place(columns, rows):
    return {(v, heading): column[v] for heading, column in columns.items() for v in rows}


def check_table(parts, expected, keys=1):
    """`expected` has each value by its row's keys and its column's heading."""
    seen = {}
    for table in parts:
        for row in table.rows:
            for heading, cell in zip(table.header[keys:], row[keys:], strict=True):
                if heading:  # a column without one has the decimals of the last
                    place = *row[:keys], heading.removesuffix(", exactly")
                if cell.startswith("as for "):
                    cell = seen[cell.removeprefix("as for "), place[-1]]
                if heading or cell:
                    assert shows(cell, expected[place]), (place, cell)
                if heading and not cell.startswith("≈"):  # each value is given exactly
                    seen[place] = cell
    assert seen.keys() == expected.keys()


def read_page(file):
    content = file.read_text(encoding="utf-8")
    blocks = list(_of_html(content) if file.suffix == ".html" else _of_latex(content))
    definitions = [re.fullmatch("⟦(\\w+)⟧ = ⟦([^⟦]+)⟧", str(block)) for block in blocks]
    # A name means what it was last defined as, or else what it is first defined as.
    names = POINT | {found[1]: evaluated(found[2]) for found in definitions[::-1] if found}

    def valued(part):
        if isinstance(part, str):
            return re.sub("⟦(.*?)⟧", lambda found: str(evaluated(found[1], names)), part)
        if isinstance(part, Table | Choice):
            return type(part)(*map(valued, part))
        return list(map(valued, part)) if isinstance(part, list) else part

    page = Page()
    for block, definition in zip(blocks, definitions, strict=True):
        if definition:
            names[definition[1]] = evaluated(definition[2])
        page.append(f"{definition[1]} = {names[definition[1]]}" if definition else valued(block))
    return page


def _of_html(content):
    main = re.search("(?s)<main>.*</main>", content)[0]
    main = main.replace("&InvisibleTimes;", "·").replace('<hr class="page">', "")
    for element in ElementTree.fromstring(without_spans(main).replace("</math><wbr><math>", "")):
        if re.fullmatch(r"h\d", element.tag):
            yield Heading(int(element.tag[1]), element.text)
        elif element.tag == "nav":
            yield Link(element[0].text, element[0].get("href"))
        elif element.tag == "p":
            yield _words(element)
        elif pictures := element.findall(".//{*}svg"):
            spare = element.findall(".//figure[@class='forest spare']/*")
            yield from (from_svg(x) for x in pictures if x not in spare)
            yield from (Spare(from_svg(x)) for x in spare)
            for aside in element.iter("aside"):
                yield from _choices(aside)
                yield _words(aside.find("p"))
        else:
            header = [_words(cell) for cell in element.iter("th")]
            rows = [list(map(_words, row)) for row in element.findall(".//tbody/tr")]
            name, _, *factor = element.findall("math/*") or (None, None)
            header = header if name is None else [name.text, *header[1:]]
            yield Table(header, rows, *(f"⟦{from_mathml(x)}⟧" for x in factor), cuts=_cuts(element))


def _cuts(table):
    def ruled(cells, side):
        return tuple(k for k, x in enumerate(cells) if f"border-{side}" in x.get("style", ""))

    rows = table.findall(".//tbody/tr")
    cuts = ruled([row[0] for row in rows], "top")
    assert all(ruled(row[1:], "left") == cuts for row in rows)
    return cuts


def _words(element):
    parts = (f"⟦{from_mathml(math)}⟧{math.tail or ''}" for math in element)
    return ((element.text or "") + "".join(parts)).replace("\xa0", " ")


def _choices(aside):
    columns = [cell.text for cell in aside.findall(".//thead/tr/th")[1:]]
    places = {
        cell[0]: (row[0].text, column)
        for row in aside.findall(".//tbody/tr")
        for column, cell in zip(columns, row[1:], strict=True)
    }
    buttons = aside.findall(".//button[@data-forests]")
    for button, words in zip(buttons, aside.iter("template"), strict=True):
        lit = list(map(int, button.get("data-forests").split()))
        name = button.get("aria-label")
        yield Choice(name, _words(button), lit, _words(words), places.get(button))


def _of_latex(content):
    body = content.partition("\\begin{document}\n")[2].removesuffix("\\end{document}\n")
    for block in re.sub(r"\\nopagebreak(\\relax )?", "", body).strip().split("\n\n"):
        if found := re.fullmatch(r"\\((?:sub)*)section\*\{(.*)\}", block):
            yield Heading(1 + found[1].count("sub"), from_tex_words(found[2]))
        elif "tikzpicture" in block:
            yield from map(from_tikz, block.split("\\begin{tikzpicture}")[1:])
        elif "\\begin{array}" in block:
            yield _array(block)
        elif found := re.search(r"(?s)\\begin\{tabular\}\{\w+\}\n(.*)\\end", block):
            rows = [list(map(_tex_words, row)) for row in _cells(found[1])]
            yield Table(rows[0], rows[1:]) if "\\hline" in block else Table([], rows)
        elif lines := re.findall(r"\\hangindent=[\d.]+\\linewidth(.*?)\\par\b", block):
            box = r"\\parbox\[t\]\{.*?\}\{\\raggedright |\\strut\}(?!\\parbox)"
            rows = [re.split(box, line)[1:] for line in lines]
            rows = [[_tex_words(x.removesuffix("\\strut}")) for x in row] for row in rows]
            yield Table(rows[0], rows[1:]) if "\\hrule" in block else Table([], rows)
        elif block != "\\clearpage":
            yield _tex_words(re.sub(r"^\{\\raggedright (.*)\\par\}$", r"\1", block))


def _array(block):
    pattern = r"(?s)displaystyle (.*?) = (.*?)\\begin\{array\}\{(.*?)\}\n(.*)\n\\end"
    name, factor, columns, body = re.search(pattern, block).groups()
    rows = [[re.sub(r"\\text\{(.*)\}", r"\1", cell) for cell in row] for row in _cells(body)]
    if "|" not in columns:  # the labels are 1, 2, …
        labels = [str(k) for k in range(1, len(rows) + 1)]
        rows = [["", *labels], *([label, *row] for label, row in zip(labels, rows, strict=True))]
    (_, *above), *rows = rows
    rows = [[label, *(f"⟦{from_tex_math(x)}⟧" for x in row)] for label, *row in rows]
    factor = from_tex_math(factor).removesuffix("(") or "1"
    name = from_tex_words(name.replace("\\bar J", "J̄").removeprefix("\\text"))
    cuts = tuple(accumulate(map(len, columns.split("|")[1:-1])))
    ruled = tuple(
        accumulate(len(_cells(part.partition("\n")[2])) for part in body.split("\\hline")[1:-1])
    )
    assert cuts == ruled
    return Table([name, *above], rows, f"⟦{factor}⟧", cuts)


def _cells(body):
    lines = (line for line in body.splitlines() if not line.startswith("\\hline"))
    return [re.sub(r" \\\\(\[\w+\])?$", "", line).split(" & ") for line in lines]


def _tex_words(tex):
    parts = enumerate(tex.split("$"))
    return "".join(f"⟦{from_tex_math(x)}⟧" if k % 2 else from_tex_words(x) for k, x in parts)
