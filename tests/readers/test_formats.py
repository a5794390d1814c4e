"""Seeded digraphs are written in each format, by its usual tools where there are some."""

import gzip
import io
import json
from fractions import Fraction as F
from random import Random

import networkx
import numpy
import openpyxl
import pandas
import pytest
import scipy.io
import scipy.sparse
import sympy

from forestry import Digraph, export, read
from forestry.readers import formats
from forestry.readers.formats import delimited
from forestry.readers.formats.known import FORMATS
from forestry.readers.text.options import Options
from forestry.readers.text.source import Source
from tests.samples import AWKWARD_LABELS, arcs, refusal, seeded

pytestmark = pytest.mark.filterwarnings("ignore")


def written(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def graph_of(g):
    graph = networkx.empty_graph(g.vertices, networkx.DiGraph)
    graph.add_weighted_edges_from((u, v, float(w)) for u, v, w in g.arcs)
    return graph


def floats(g):
    return numpy.array(g.adjacency(), dtype=float)


def frame(g):
    return pandas.DataFrame(floats(g), g.vertices, g.vertices)


def rows(g, between):
    return [between.join(map(str, row)) for row in g.adjacency()]


def by_networkx(write):
    return lambda g: written(lambda file: write(graph_of(g), file))


def dot(g):
    def name(label):
        return json.dumps(str(label), ensure_ascii=False).replace("\\\\", "\\")

    edges = (f'{name(u)} -> {name(v)} [weight="{w}"]' for u, v, w in g.arcs)
    return "digraph {\n" + "\n".join([*map(name, g.vertices), *edges]) + "}"


def tra(g):
    lines = [f"{v - 1} {u - 1} {w}\n" for u, v, w in g.arcs]
    return f"# Transitions (CTMC)\n{len(g.vertices)} {len(lines)}\n" + "".join(lines)


WITH_LABELS = {
    "our CSV of A": lambda g: export(g.adjacency(), "csv"),
    "our CSV of L": lambda g: export(g.laplacian(), "csv"),
    "our JSON of L": lambda g: export(g.laplacian(), "json"),
    "our JSON of arcs": lambda g: export(g, "json"),
    "pandas TSV": lambda g: frame(g).to_csv(sep="\t"),
    "pandas, decimal commas": lambda g: frame(g).to_csv(sep=";", decimal=","),
    "node-link": lambda g: json.dumps(networkx.node_link_data(graph_of(g), edges="links")),
    "GraphML": by_networkx(networkx.write_graphml),
    "GEXF": by_networkx(networkx.write_gexf),
    "GML": by_networkx(networkx.write_gml),
    "Pajek": by_networkx(networkx.write_pajek),
    "DOT": dot,
}
WITHOUT_LABELS = {
    "xlsx": lambda g: written(frame(g).to_excel),
    "savetxt": lambda g: written(lambda file: numpy.savetxt(file, floats(g), fmt="%.6e")),
    "numpy's printout": lambda g: str(floats(g)),
    "numpy's repr": lambda g: repr(floats(g)),
    "pandas's printout": lambda g: frame(g).to_string(),
    "Python": lambda g: f"A = {g.adjacency().tolist()}",
    "sympy": lambda g: repr(g.laplacian().to_sympy()),
    "MATLAB": lambda g: f"A = [{'; '.join(rows(g, ' '))}];",
    "LaTeX": lambda g: sympy.latex(g.laplacian().to_sympy()),
    "our LaTeX": lambda g: export(g.laplacian(), "latex"),
    "Matrix Market array": lambda g: written(lambda file: scipy.io.mmwrite(file, floats(g))),
    "Matrix Market": lambda g: written(
        lambda f: scipy.io.mmwrite(f, scipy.sparse.coo_array(floats(g)))
    ),
    "transitions": tra,
}


def with_decimals(seed, labels):
    chance, shape = Random(seed), seeded(10, 6)[seed]
    triples = [
        (labels[u - 1], labels[v - 1], F(chance.randint(1, 999), 100)) for u, v, _ in shape.arcs
    ]
    return Digraph.from_arcs(triples, labels)


def reread(content, **options):
    return read(io.BytesIO(content if isinstance(content, bytes) else content.encode()), **options)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("name", [*WITH_LABELS, *WITHOUT_LABELS])
def test_a_digraph_reads_back(name, seed):
    g = with_decimals(seed, range(1, 7))
    assert reread((WITH_LABELS | WITHOUT_LABELS)[name](g)).heard == g.heard


@pytest.mark.parametrize("labels", [AWKWARD_LABELS, ["#x", "a, b", "NA", "%y", "x'-", "[k]"]])
@pytest.mark.parametrize("name", WITH_LABELS)
def test_labels_read_back(name, labels):
    g = with_decimals(0, labels)
    assert reread(WITH_LABELS[name](g)) == g


@pytest.mark.parametrize("seed", range(10))
def test_our_arc_list_reads_back_with_its_isolated_vertices(seed):
    g = seeded(10, 6)[seed]
    assert reread(gzip.compress(export(g, "csv").encode())) == g


LONG = "0.12345678901234567890123"
GRAPHML = (
    '<graphml><key id="w" for="edge" attr.name="weight"><default>5</default></key>{}</graphml>'
)
NODES = '<node id="1"/><node id="2"/><node id="3"/>'

READINGS = [
    (GRAPHML.format(f'<graph edgedefault="undirected">{NODES}<edge source="1" target="2"/>'
        f'<edge source="2" target="3" directed="true"><data key="w">{LONG}</data></edge></graph>'),
        f"1>2:5 2>1:5 2>3:{LONG}"),
    (f'<gexf><graph><nodes>{NODES}</nodes><edges><edge source="1" target="2" weight="1/3"/>'
        '<edge source="2" target="3" type="directed" weight="2"/></edges></graph></gexf>',
        "1>2:1/3 2>1:1/3 2>3:2"),
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 1e-3 ] "
        "edge [ source 1 target 2 value 2 ] ]", "1>2:2.001 2>1:2.001"),
    (f'{{"directed": true, "nodes": [{{"name": "a"}}, {{"name": "b"}}], '
        f'"links": [{{"source": 0, "target": 1, "value": {LONG}}}]}}', f"a>b:{LONG}"),
    ("*Vertices 3\n*Arcs\n1 2 1/3\n2 1 c Blue\n*Edgeslist\n2 3", "1>2:1/3 2>1 2>3 3>2"),
    ('*partition p\n*vertices 2\n1\n2\n*network n\n*vertices 2\n1 "a"\n2 b\n*matrix\n'
        "0 .5E+01\n0 0\n*vector v\n*vertices 2\n4\n5", "a>b:5"),
    ("%%MatrixMarket matrix coordinate pattern symmetric\n% note\n3 3 1\n2 1", "1>2 2>1 3>3"),
    ("%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0", "1>2:3 2>1:3"),
    ("3 4\n0 1 0.25\n0 2 0.75 go\n1 1 1\n2 2 1", "1>0:1/4 2>0:3/4"),
    ("ctmc\n0 1 4\n", "1>0:4"),
    ("STATES 2\nTRANSITIONS 1\n1 2 0.5", "2>1:1/2"),
    ("digraph { edge [weight=2]; a:n -> b -> {c d}; { edge [weight=1e-3] d -> a } c -> a }",
        "a>b:2 b>c:2 b>d:2 d>a:0.001 c>a:2"),
    ('/* x */ strict graph "g" { rankdir=LR; a -- b [label="2/3"]; b -- a // again\n }',
        "a>b:2/3 b>a:2/3"),
    ("% sym positive\n% 1 3 3\n1 2\t4 1700000000", "1>2:4 2>1:4 3>3"),
    ("# Undirected graph: x\n# FromNodeId\tToNodeId\n10\t2\n2\t3", "10>2 2>10 2>3 3>2"),
    ("A = [0, 1 - p ...\n 0   % first\n 2 0 0\n 0 0 0] / 4;", "2>1:(1-p)/4 1>2:1/2 3>3"),
    ("import numpy as np\nA = 1/2 * np.array([[0, 1], [3, 0]], dtype=float)", "2>1:1/2 1>2:3/2"),
    (r"\frac12\begin{array}{c|cc} & \text{a} & b\\ \hline a&0&1\\b&2&0\end{array}", "a>b b>a:1/2"),
    ("{{0, 1}, {3, 0}}", "2>1 1>2:3"),
    ("[('a', 'b', 2), ('b', 'c', 1/2)]", "a>b:2 b>c:1/2"),
    (r"\[ A = \frac1{10}\left(\begin{array}{rr} 0 & 2\alpha \\[2pt] \tfrac{1}{k_{12}} & 0 \\"
        r"\end{array}\right). \]", "2>1:alpha/5 1>2:1/(10*k_12)"),
]  # fmt: skip


@pytest.mark.parametrize(("content", "expected"), READINGS, ids=lambda text: text[:20])
def test_what_each_format_can_say(content, expected):
    assert reread(content) == arcs(expected)


REFUSALS = [
    ("DL\nN=2\nFORMAT = FULLMATRIX\nDATA:\n0 1\n2 0", "UCINET DL file, which is not read; export"),
    (b"\x89PNG\r\n\x1a\n\0\0", "a picture"),
    (b"\x80\x04\x95", "pickle"),
    (b"\x01\x02\x03", "not text"),
    (b"\x1f\x8b\x08\0\0", "gzip data is damaged"),
    (b"PK\x03\x04xl/workbook.xml", "workbook is damaged"),
    ('<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml>&a;</graphml>', "entities"),
    ('<!DOCTYPE g [<!ENTITY a SYSTEM "other.txt">]><gexf>&a;</gexf>', "entities"),
    ("<graphml><graph>", "malformed"),
    ("<graphml><graph/><graph/></graphml>", "2 graphs"),
    (
        GRAPHML.format('<graph><edge source="1" target="2"/></graph>'),
        "edge 1: no node has the id '1'",
    ),
    ('{"a":' + "[" * 100_000, "nested"),
    ("[" * 100_000 + "]" * 100_000, "nested"),
    ("graph [" + "a [ " * 100_000, "nested"),
    ("digraph " + "{" * 100_000, "nested"),
    ('{"nodes": [], "nodes": []}', "twice"),
    ('{"nodes": 1, "edges": []}', "list of objects"),
    ('{"matrix": [[1, 2]]}', "square"),
    ("digraph {\na -- b }", "line 2: '--' stands where a name belongs"),
    ("*Vertices 2000000000\n", "from 1 to 1,000,000"),
    ("*Vertices 2\n*Arcs\n1 3", "line 3: a vertex number is 3"),
    ("%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 0", "1,000,000"),
    ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1", "declares 2 entries, but 1"),
    ("%%MatrixMarket matrix coordinate complex general\n", "says complex"),
    ("#run.py\n# GMT Mon\n# \n1 2 3\n2 3 1", "adjacency list"),
    ("mdp\n0 0 1 1", "MDP"),
    ("[[0 1 ... 0]\n ...\n [1 0 ... 0]]", "leaves out"),
    ("A = [0 1; 2 0]';", "follows the matrix"),
    ("np.array([[0, 1], [2, 0]]).T", "follows the matrix"),
    ("[[0, __import__('os')], [1, 0]]", "no code is run"),
    (r"\begin{pmatrix} 0 & 1 \\ 2 & 0 \end{pmatrix}^T", "follows the matrix"),
    (r"\begin{pmatrix} 0 & 1\frac12 \\ 2 & 0 \end{pmatrix}", "row 1, column 2"),
]


@pytest.mark.parametrize(("content", "message"), REFUSALS, ids=lambda text: repr(text[:20]))
def test_what_cannot_be_read_is_refused_by_name(content, message):
    assert message in refusal(reread, content)


def workbook(*sheets):
    book = openpyxl.Workbook()
    for number, cells in enumerate(sheets):
        sheet = book.create_sheet(f"s{number}")
        for row in cells:
            sheet.append(row)
    return written(book.save)


def test_workbooks():
    head = ["from", "to", "weight"]
    two = workbook([["Our team"], [], head, ["a", "b", "=1/3"]], [head, [1, 2, 0.1]])
    with pytest.warns(UserWarning, match="--sheet"):
        assert reread(two) == arcs("a>b:1/3")
    assert reread(two, sheet="s1") == arcs("1>2:0.1")
    assert "no sheet 'x'" in refusal(reread, two, sheet="x")
    assert "row 1: the formula" in refusal(reread, workbook([[0, "=A1+1"], [1, 0]]))
    assert "date" in refusal(reread, workbook([head, ["a", "b", pandas.Timestamp(2024, 1, 2)]]))


def test_no_grammar_would_take_a_file_that_goes_straight_to_the_plain_tables():
    chance, taken = Random(5), 0
    pieces = [
        "0.5",
        "1",
        "2",
        "-3.25e-2",
        "-",
        "+",
        "e",
        "E",
        ".",
        ",",
        ";",
        " ",
        " ",
        "\t",
        "\n",
        "\n",
    ]
    for _ in range(3_000):
        data = "".join(["1.5", *chance.choices(pieces, k=chance.randint(0, 14))]).encode()
        if b"--" not in data:
            assert formats._BARE_NUMBERS.fullmatch(data)
            source, taken = Source("m.tra", data, Options()), taken + 1
            assert [form.NAME for form in FORMATS if form.recognises(source)] == [delimited.NAME]
    assert taken > 2_500
