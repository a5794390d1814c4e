"""Formats that we know but do not read. Each is refused by name, with a way to convert it."""

import re
from typing import NoReturn

from forestry.readers.text.source import Source

NAME = "a foreign format"

_SAVE = "save the table as CSV or xlsx"
_NETWORKX = "load it with networkx, and write it with write_graphml"
_IGRAPH = "write it from igraph as GraphML, which says whether it is directed"
_REACTIONS = "write each reaction of first order as `X -> Y: rate constant`, one a line"
IN_FULL = "write it with scipy.io.mmwrite, or print it in full: A.toarray() or full(A)"

_BINARY = (
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|RIFF", "a picture", "list the arcs in a CSV file"),
    (rb"%PDF-", "a PDF", "paste the matrix from it into a text file"),
    (rb"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or one with a password", _SAVE),
    (rb"PK\x03\x04.{26}mimetype", "an OpenDocument file", _SAVE),
    (rb"PK\x03\x04.*xl/workbook\.bin", "a binary Excel workbook (.xlsb)", _SAVE),
    (rb"PK\x03\x04.{26}\w+\.npy", "a NumPy archive (.npz)", "write it with numpy.savetxt"),
    (rb"RD[AX][23]\n|X\n\0\0\0[\x02\x03]", "R's saved data", "write it with write.csv"),
    (rb"PK\x03\x04|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd", "an archive", "unpack it"),
    (rb"\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"),
    (rb"MATLAB \d\.\d MAT|\x89HDF", "a MATLAB or HDF5 file", "write the matrix as CSV"),
    (rb"\x80[\x02-\x05]", "a Python pickle, which can run code", "write the data as CSV"),
    (rb"PAR1|ARROW1|SQLite format", "a database table", "export it as CSV"),
)
_INDEX = r"(np\.\w+\(\d+\)|\d+)"
_SPARSE = (
    r"((?!.*(stored elements|nonzero|nnz)).*\n){0,5}"
    rf"[ \t]*\({_INDEX}[,;] *{_INDEX}\)[ \t]+(-> )?[-\d.T]\S*\s*(\(|$)"
)
_RATE_FIRST = (
    r"(#.*+\n)*+((\([^()\n]*+\)|[^\n,>]++), ++[^\n,<>-]++(?<= )(-->|<-->|→|↔) [^\n,]++\s*+)++$"
)
_ANTIMONY = r"(model .*+\n)?(\s|(#|//).*+)*+\w++: [^\n;>]*+(?<= [-=])> [^\n;]*+; *+\S"
_TEXT = (
    (
        r"(?i:dl)\s+(?i:(nr?|nc|nm|format)(\s*+=|\s)\s*+\w)",
        "a UCINET DL file",
        "export it as Pajek",
    ),
    (r"(?i:\*(node|tie) data)", "a UCINET or NetDraw VNA file", "export it as Pajek"),
    (r"(#.*\n)*LEDA\.GRAPH", "a LEDA graph", _NETWORKX),
    (r">>(graph6|sparse6|digraph6)<<", "a graph6 file", _NETWORKX),
    (r"(c( .*)?\n)*p (edge|sp|max|min|col) \d", "a DIMACS file", "list its arcs as CSV"),
    (r"#.*\n# GMT .*\n#", "a networkx adjacency list", _NETWORKX),
    (r"nodedef>", "a GDF file", "export it from Gephi as GEXF"),
    (r"\(tlp ", "a Tulip file", "export it as GML"),
    (r"(//.*\n|\s)*(dtmc|ctmc|mdp)\b[\s\S]*\bendmodule", "a PRISM model", "export a .tra file"),
    (r"(#.*\n)*# (Transition|State) rewards", "a file of PRISM's rewards", "give the .tra file"),
    (r"(//.*\n)*@type: ", "a DRN file of Storm", "list its transitions in a .tra file"),
    (r"IGRAPH (\w+ )?[DU][-N][-W][-B] \d", "igraph's printout", _IGRAPH),
    (r"((\d+)( \2| [^\d\s].*)?\n)+#\n\d+ \d+\b", "a TGF file", "save it as GraphML"),
    (
        r"(%%.*\n)*((flowchart|graph) (TB|TD|BT|LR|RL);?\s*\n(?!\s*\{)|stateDiagram|@startuml)",
        "a Mermaid or PlantUML diagram",
        "list its arcs as CSV",
    ),
    (r".*\n[ \d]+\n[RPI][SU]A +\d+ +\d+ +\d", "a Harwell-Boeing matrix", IN_FULL),
    (r"(#.*\n)*# type: sparse", "a sparse matrix saved by Octave", "save full(A)"),
    (r"(?s:.*)@reaction_network\b", "a reaction network of Catalyst", _REACTIONS),
    (_RATE_FIRST, "a list of reactions with the rate first", _REACTIONS),
    (_ANTIMONY, "a list of reactions with rate laws", _REACTIONS),
    (r"\w+ = sparse\(\d+, ?\d+\);\s*\w+\(", "code that fills a sparse matrix", "print full(A)"),
    (_SPARSE, "the printout of a sparse matrix without its size", IN_FULL),
    (r"(<\?xml[^>]*>\s*)?(<!DOCTYPE[^>]*>\s*)?<(gxl|graph)\s", "GXL or XGMML", "export GraphML"),
    (r"<\?xml[^>]*>\s*(<\?mso[^>]*>\s*)?<Workbook\b", "an XML workbook of Excel 2003", _SAVE),
    (r"(<\?xml[^>]*>\s*)?(?i:<(!doctype (html|svg)|html|svg)\b)", "a page or a drawing", _SAVE),
)


def recognises(source: Source) -> bool:
    return _match(source) is not None


def read(source: Source) -> NoReturn:
    raise source.error("this is {}, which is not read; {}".format(*_match(source) or ()))


def _match(source: Source) -> tuple[str, str] | None:
    for mark, name, remedy in _BINARY:
        if re.match(mark, source.data, re.DOTALL):
            return name, remedy
    start = source.text[:10_000].lstrip()
    if _is_lgl(source.name, start):
        return "an LGL file", _IGRAPH
    return next(((name, remedy) for mark, name, remedy in _TEXT if re.match(mark, start)), None)


def _is_lgl(name: str, start: str) -> bool:
    """Whether neighbours stand under each `# vertex`, and those lines are no mere comments."""
    if not re.fullmatch(
        r"(?:# \S+\s*\n(?:[^\s#]+(?: [-+.\w]+)?\s*\n)*+)++", start.rpartition("\n")[0] + "\n"
    ):
        return False
    blocks = [re.findall(r"(?m)^\S+", block) for block in start.split("# ")[1:]]
    pairs = [(block[0], neighbour) for block in blocks for neighbour in block[1:]]
    heads = {block[0] for block in blocks if block}
    return name.lower().endswith(".lgl") or (
        any(b in heads for _, b in pairs) and not all(a == b for a, b in pairs)
    )
