"""What each graph format means by its documentation, and what its usual writers really write."""

import io
import json
import warnings
from fractions import Fraction as F
from random import Random

import networkx
import numpy
import pytest
import scipy.io
import scipy.sparse

from forestry import read
from forestry.readers.formats import sparse
from forestry.readers.text.options import Options
from forestry.readers.text.source import Source
from tests.samples import arcs, refusal


def reading(content, name="file", **options):
    """The arcs, with labels as text, and all the notes."""
    file = io.BytesIO(content if isinstance(content, bytes) else content.encode())
    file.name = name
    with warnings.catch_warnings(record=True, action="always") as notes:
        found = by_text(read(file, **options))
    return found, "\n".join(str(note.message) for note in notes)


def by_text(digraph):
    return {(str(u), str(v)): w for u, v, w in digraph.arcs}


def written(write, *arguments, **options):
    file = io.BytesIO()
    with warnings.catch_warnings(action="ignore"):
        write(*arguments, file, **options)
    return file.getvalue()


def as_json(form):
    return lambda graph, file: file.write(json.dumps(form(graph)).encode())


WRITERS = {
    "GraphML": networkx.write_graphml,
    "GEXF": networkx.write_gexf,
    "GML": networkx.write_gml,
    "Pajek": networkx.write_pajek,
    "node-link": as_json(lambda graph: networkx.node_link_data(graph, edges="edges")),
    "adjacency": as_json(networkx.adjacency_data),
    "Cytoscape": as_json(networkx.cytoscape_data),
    "edge list": lambda graph, file: networkx.write_edgelist(graph, file, delimiter="\t"),
}
KINDS = [networkx.DiGraph, networkx.Graph, networkx.MultiDiGraph, networkx.MultiGraph]
LABELS = [[3, 0, 2, 1], ["New York", "Zoé", "a,b", "it's"], ["1", "b", "0", "x-y"], [7, 5, 10, 20]]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", WRITERS)
def test_what_networkx_writes_reads_back(name, kind, seed):
    chance, labels = Random(seed), LABELS[seed % 4]
    graph, weighted = networkx.empty_graph(labels, kind), seed % 3 > 0
    for _ in range(9):
        more = {"weight": chance.choice([1, 2, 0.125, 2.5, 1e-7]), "cost": 7} if weighted else {}
        graph.add_edge(*chance.choices(labels, k=2), remark="a, b: {c}", **more)
    both_ways = not graph.is_directed() and name != "edge list"  # which cannot say so
    expected = {}
    for u, v, weight in graph.edges(data="weight", default=1):
        for ends in [(str(u), str(v)), (str(v), str(u))][: (1 + both_ways) * (u != v)]:
            expected[ends] = expected.get(ends, 0) + F(str(weight))
    assert reading(written(WRITERS[name], graph))[0] == expected


def seeded_matrix(seed):
    chance = Random(seed)
    A = numpy.array([[chance.choice([0, 0, 1, 2, 0.125]) for _ in range(4)] for _ in range(4)])
    return [A, A + A.T, (A > 0).astype(int)][seed % 3]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("form", [numpy.array, scipy.sparse.coo_array, scipy.sparse.csc_array])
def test_what_scipy_writes_reads_back(form, seed):
    A = seeded_matrix(seed)
    expected = {(str(j + 1), str(i + 1)): F(str(w)) for (i, j), w in numpy.ndenumerate(A) if w}
    found, _ = reading(written(lambda file: scipy.io.mmwrite(file, form(A))))
    assert found == {(u, v): w for (u, v), w in expected.items() if u != v}


def graphml(body, keys="", default='edgedefault="directed"'):
    nodes = '<node id="a"/><node id="b"/><node id="c"/>'
    return f'<graphml xmlns:y="y">{keys}<graph {default}>{nodes}{body}</graph></graphml>'


def yed(drawn):
    return graphml(f'<edge source="a" target="b"><data key="g"><y:E>{drawn}</y:E></data></edge>')


def gexf(edges, declared="", default="directed"):
    return (
        f'<gexf><graph defaultedgetype="{default}"><attributes class="edge">{declared}</attributes>'
        f'<nodes><node id="a"/><node id="b"/></nodes><edges>{edges}</edges></graph></gexf>'
    )


def changing(title):
    values = '<attvalue for="0" value="1" end="1"/><attvalue for="0" value="2" start="1"/>'
    edge = f'<edge source="a" target="b" weight="2"><attvalues>{values}</attvalues></edge>'
    return gexf(edge, f'<attribute id="0" title="{title}"/>')


def gml(edge):
    return f"graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 {edge} ] ]"


def node_link(nodes, *links, **more):
    links = [dict(zip(("source", "target", "weight", "key"), link, strict=False)) for link in links]
    return json.dumps({"directed": True, "nodes": nodes, "links": links} | more)


def declared(encoding, label):
    text = f'<?xml version="1.0" encoding="{encoding}"?>' + graphml('<edge source="a" target="b"/>')
    return text.replace('"a"', f'"{label}"')


AB = [{"id": "a"}, {"id": "b"}]
RELATIONS = '*Vertices 3\n*Arcs :1 "likes"\n1 2 2\n*Arcs :2 "dislikes"\n2 3\n1: 3 1 4'
MARKET = "%%MatrixMarket matrix coordinate real "

# The content, its arcs, and words of the note on it, if it gets one.
READINGS = [
    ("digraph { a -> b; b -> c [constraint=false, minlen=2] }", "a>b b>c", ""),
    ('digraph { a -> b [label=go, lp="54,90", xlp="1,2", samehead=1] }', "a>b", ""),
    ('digraph { a -> b [label=0.5, lp="57.116,151.88"] }', "a>b:1/2", ""),
    ("digraph { a -> b [weight=2] # c -> d\n}", "a>b:2", ""),
    ("STRICT /* x */ DiGraph // y\n é★ { x₁ -> ★ }", "x₁>★", ""),
    ("digraph { a -> b [key=k, weight=2]; a -> b [key=k, weight=3] }", "a>b:3", "replaces"),
    ("graph { a -- b [key=0, weight=2]; b -- a [key=0]; a -- b [key=1, weight=1] }",
        "a>b:3 b>a:3", ""),
    ("digraph { edge [key=k]; a -> b; a -> b }", "a>b:2", ""),
    ("strict digraph { a -> b [weight=2]; edge [weight=4]; a -> b }", "a>b:2", ""),
    ("digraph { subgraph s { edge [weight=5] } subgraph s { c -> d } }", "c>d:5", ""),
    ("digraph { subgraph s { } edge [weight=3]; subgraph s { c -> d } }", "c>d:3", ""),
    ("digraph { subgraph s { a } { x -> subgraph s { c } } }", "x>c", ""),
    ("digraph { subgraph s { a } x -> subgraph s { c } }", "x>a x>c", ""),
    ('digraph { edge [weight=4]; a -> b [weight=""]; b -> a }', "a>b b>a:4", "no weight"),
    ('digraph { "a" + "b" -> <c> + "d" }', "ab>cd", ""),
    ('digraph { 0 -> 1 [label="3:go"]; 1 -> 0 [label="2"] }', "0>1:3 1>0:2", "action"),
    ('digraph { a -> b [label="1-p"]; b -> a [label=p] }', "a>b:1-p b>a:p", ""),
    ('digraph { a -> b [label=<2*k<sub>1</sub>>]; b -> a [label="&mu;"] }', "a>b:2*k_1 b>a:μ", ""),
    (r'digraph { a -> b [label=<<B>2</B>>]; b -> a [label=" 3\l"] }', "a>b:2 b>a:3", ""),
    ("digraph { a -> b [xlabel=2]; b -> a [label=3] }", "a>b:2 b>a:3", ""),
    ("digraph { a -> b [label=k_1] }", "a>b", "--weight label"),
    ('digraph { a -> b [label="step-1"] }', "a>b", "--weight label"),
    ('digraph { a -> b [label="p = 0.5"] }', "a>b", "--weight label"),
    ('digraph { a -> b [label="HTTP/2"] }', "a>b", "--weight label"),
    ('digraph { a -> b [label="0,1"] }', "a>b:1/10", "--weight none"),
    ("digraph { a -> b [label=2, weight=9] }", "a>b:9", "--weight label"),
    ("digraph { a -> b [label=2.0, weight=2] }", "a>b:2", ""),
    ("digraph { a -> b [headlabel=2] }", "a>b", "--weight headlabel"),
    ("digraph { a -> b [dir=both] }", "a>b", "arrowheads"),
    ("digraph { a -> b [arrowhead=none] }", "a>b", "arrowheads"),
    ("digraph { a -> b [style=invis] }", "a>b", "invisible"),
    ('digraph { charset="Big5"; 日本 -> b }'.encode("big5"), "日本>b", ""),
    ("digraph { charset=latin1; Zoé -> b }".encode("latin1"), "Zoé>b", ""),
    (declared("Shift_JIS", "日本").encode("shift_jis"), "日本>b", ""),
    (declared("koi8-r", "Юра").encode("koi8-r"), "Юра>b", ""),
    (declared("utf-16", "Юра"), "Юра>b", ""),
    (graphml('<edge source="a" target="b"/>', default='edgedefault="Undirected"'), "a>b b>a", ""),
    (graphml('<edge source="a" target="b" directed="True" sourceport="1"/>'), "a>b", ""),
    (graphml('<edge source="a" target="b"/>', default=""), "a>b", "edgedefault"),
    (graphml('<edges><edge source="a" target="b" weight="2"/></edges>'), "a>b:2", ""),
    (graphml('<edge source="a" target="b"><data key="k">0</data></edge>',
        '<key id="k" for="edge" attr.name="seen" attr.type="boolean"/>'), "a>b", ""),
    (graphml('<edge source="a" target="b"/>',
        '<key id="k" for="edge" attr.name="weight"><default>3</default></key>'
        '<key id="k" for="node" attr.name="size"><default>9</default></key>'), "a>b:3", ""),
    (graphml('<node id="g"><graph><edge source="a" target="b"/></graph></node>',
        default='edgedefault="undirected"'), "a>b b>a", "groups others"),
    (yed('<y:Arrows source="none" target="delta"/><y:EdgeLabel/><y:EdgeLabel>2</y:EdgeLabel>'),
        "a>b:2", ""),
    (yed('<y:Arrows source="standard" target="standard"/>'), "a>b", "arrowheads"),
    (yed("<y:Label><y:Label.Text>1-p</y:Label.Text></y:Label>"), "a>b:1-p", ""),
    (gexf('<edge source="a" target="b" type="Directed"/>', default="undirected"), "a>b", ""),
    (gexf('<edge source="a" target="b"/>', default="DIRECTED"), "a>b", ""),
    (gexf('<edge source="a" target="b" type="mutual" weight="2"/>'), "a>b:2 b>a:2", ""),
    (gexf('<edge source="a" target="b" kind="1"/><edge source="a" target="b" kind="2"/>'),
        "a>b:2", "kinds 1, 2"),
    (gexf('<edge source="a" target="b"><spells><spell end="2"/></spells></edge>'), "a>b", "times"),
    (changing("mood"), "a>b:2", "times"),
    (gml('weight 2 tag "x" tag "y"'), "1>2:2", ""),
    (gml("id 7 key 0 graphics [ width 3 ]"), "1>2", ""),
    (gml('LabelGraphics [ text "3" ] graphics [ targetArrow "standard" ]'), "1>2:3", ""),
    (gml('graphics [ arrow "both" ]'), "1>2", "arrowheads"),
    (gml("").title(), "1>2", ""),
    (node_link(AB, (0, 1, 2)), "a>b:2", "positions"),
    (node_link([{"id": 1}, {"id": 0}], (0, 1, 2)), "0>1:2", ""),
    (node_link([{"id": "1"}, {"id": "0"}], (0, 1, 2)), "0>1:2", "positions"),
    (node_link([{"name": "a"}, {"name": "b"}], ("b", "a")), "b>a", ""),
    (node_link([{"key": "1"}, {"key": "0"}], ("1", "0")), "1>0", ""),
    (node_link(AB, ("a", "b", 4), ("b", "a", 4), directed=False, multigraph=False),
        "a>b:4 b>a:4", ""),
    (node_link(AB, ("a", "b", 4), ("a", "b", 5), multigraph=False), "a>b:5", "replaces"),
    (node_link(AB, ("a", "b", 4, 0), ("a", "b", 4, 0), ("a", "b", 1, 1), multigraph=True),
        "a>b:5", ""),
    (node_link(AB, ("a", "b", 4), ("a", "b", 4)), "a>b:8", ""),
    (node_link(AB, links=[{"source": "a", "target": "b", "attributes": {"weight": 2}}]),
        "a>b:2", ""),
    ('{"elements": [{"data": {"id": "7", "name": "a"}}, {"data": {"id": "8", "name": "b"}}, '
        '{"data": {"id": "9", "SUID": 9, "source": "7", "target": "8"}}]}', "a>b", ""),
    ("0 1 {'edge weight': 2}", "0>1:2", ""),
    ("0 1 {'a': {'weight': 9}, \"it's\": 'x, y', 'weight': Decimal('1.5')}", "0>1:3/2", ""),
    ("a, b, {'weight': Fraction(1, 3)}\nb, a, {'weight': np.float64(2.0)}", "a>b:1/3 b>a:2", ""),
    ("a|b|{'weight': p*(1 - q)} # sympy's", "a>b:p*(1-q)", ""),
    ("a #b {}\n#b a {}\n# a c {}", "a>#b #b>a", ""),
    ("a b {}\n#b a {}", "a>b", "comment"),
    ("# Friends\n*Vertices 2\n*Arcs\n1 2 2", "1>2:2", ""),
    ("Friends\n*VERTICES 2\n*Arcs\n1 2 2", "1>2:2", "'Friends'"),
    ("*Vertices 3\n*Arcslist\n1 -2 3", "1>2 1>3", ""),
    ("*Vertices 3 1\n*Matrix\n2 3", "1>2:2 2>1:2 1>3:3 3>1:3", ""),
    ("*Vertices 2\n*Arcs\n1 2 3 [1-5, 7]\n2 1 2 [2-*] c Red", "1>2:3 2>1:2", "times"),
    ("*Vertices 2\n*Partition p\n*Vertices 2\n1\n1\n*Arcs\n1 2", "1>2", ""),
    ("*Vertices 4\n*Arcs\n1 2 3 4", "1>2:3", "*arcslist"),
    (RELATIONS, "1>2:2 2>3 3>1:4", "likes, dislikes"),
    ("3 4\n0 0.5:1 0.5:2:go\n1 1:0\n2 1:2", "1>0:1/2 2>0:1/2 0>1", ""),
    ("3 1\n0\n1 4:0\n2", "0>1:4", ""),
    (f"% mine\n{MARKET}hermitian\n2 2 1\n2 1 1.5D+01", "1>2:15 2>1:15", ""),
    ("1 2\n2 3\n#\n3 1\n3 2", "1>2 2>3 3>1 3>2", ""),
    ("# friends\n1 2\n2 3\n# foes\n3 1\n3 2", "1>2 2>3 3>1 3>2", ""),
]  # fmt: skip


def brief(value):
    return repr(value[-30:])


@pytest.mark.parametrize(("content", "expected", "note"), READINGS, ids=brief)
def test_a_format_is_read_as_it_is_documented(content, expected, note):
    found, notes = reading(content)
    assert found == by_text(arcs(expected))
    assert note in notes if note else not notes


@pytest.mark.parametrize(
    ("content", "weight", "expected"),
    [
        (RELATIONS, "likes", "1>2:2 3>1:4"),
        (RELATIONS, "dislikes", "2>3"),
        ("digraph { a -> b [label=k_1] }", "label", "a>b:k_1"),
        ("digraph { a -> b [headlabel=2] }", "headlabel", "a>b:2"),
        (changing("weight"), "none", "a>b"),
    ],
    ids=brief,
)
def test_the_weight_can_be_named(content, weight, expected):
    assert reading(content, weight=weight)[0] == by_text(arcs(expected))


def test_a_tuple_is_one_label():
    graph = networkx.DiGraph([((0, "a b"), (1, 2))])
    assert reading(written(networkx.write_edgelist, graph))[0] == {("(0, 'a b')", "(1, 2)"): 1}


REFUSALS = [
    ("digraph { a -> b [weight=0,5] }", "5 belongs to no attribute"),
    ("digraph { a → b }", "'→' stands where"),
    ("digraph { a -> b } digraph { c -> d }", "follows the graph"),
    ("Our team\ndigraph { a -> b }", "line 1: this stands before the graph"),
    (declared("Shift_JIS", "é").encode("latin1"), "as Shift_JIS, which it declares"),
    (declared("nonesuch", "é"), "as nonesuch"),
    (graphml('<edge source="a" target="b" directed="maybe"/>'), "'maybe' is no direction"),
    (graphml('<node id="d"><locator/></node>'), "another file"),
    ('<graphml><graph/><edge source="a" target="b"/></graphml>', "outside its <graph>"),
    (changing("weight"), "edge 1: its weight has several values"),
    (gml("weight 2 weight 3"), "several values, 2 and 3"),
    (gml("source 2"), "one source and one target"),
    (gml("] ] edge [ source 2 target 1 x [ "), "not directly in"),
    (gml('directed "both"'), "make it 1 or 0"),
    (node_link(AB, links=[{"from": "a", "to": "b"}]), 'lacks "source"'),
    (node_link(AB, links=[{"source": "a", "target": "b", "directed": "yes"}]), "neither true"),
    ("// mine\n" + node_link(AB), "line 1: the JSON is malformed"),
    (node_link(AB, (0, 2)), "no node has the id '0'"),
    ("New York Boston {'weight': 2}", "delimiter"),
    ("*Vertices 2\n1 a\n2 b\n1 2", "put *Arcs above them"),
    ("*Vertices 2\n*Arcs\n1 2 1 - p", "put it in quotes"),
    ("*Vertices 3 1\n*Matrix\n2 3 4", "declares 2 entries"),
    ("dtmc\n0 0 1 0.5", "MDP"),
    ("2 2\n0 1:1\n1 0 1", "row form"),
    (f"{MARKET}symmetric\n2 2 2\n2 1 3\n1 2 3", "write `general`"),
    (f"{MARKET}skew-symmetric\n2 2 1\n2 1 3", "export the weights as a real, general matrix"),
    ("# ann\nbob 2\n# bob\ncy 0.125\n", "LGL"),
    ("# 0\n1\n2\n# 1\n2\n", "LGL"),
    ("  (0, 1)\t5\n  (1, 0)\t3\n", "sparse"),
    ("  (0;  1)\t5\n  (1;  0)\t3\n", "sparse"),
    (">> A\n\nA =\n\n   (2,1)        3\n   (1,2)        5\n", "sparse"),
    ("# name: A\n# type: sparse matrix\n# nnz: 1\n2 1 3\n", "sparse"),
    ("1 ann\n2 bob\n#\n1 2 5\n", "TGF"),
    ("graph TD\n  a --> b\n", "Mermaid"),
    ("# Transition rewards\n2 1\n0 1 5\n", "rewards"),
    (written(lambda file: numpy.savez(file, numpy.eye(2))), ".npz"),
]


@pytest.mark.parametrize(("content", "message"), REFUSALS, ids=brief)
def test_what_would_be_misread_is_refused(content, message):
    assert message in refusal(reading, content)


def test_a_name_settles_what_the_content_leaves_open():
    assert "LGL" in refusal(reading, "# ann\nbob 2\ncy 3\n", "star.lgl")
    assert "banner" in refusal(reading, "3 3 1\n1 2 5\n", "bare.mtx")


def printout(text):
    square = sparse.read(Source("file", text.encode(), Options()))
    labels = square.labels
    return square.size, [(labels[i], labels[j], F(w)) for _, i, j, w in square.entries]


def test_a_sparse_printout_is_read_if_it_states_its_size():
    scipys = (
        "<Compressed Sparse Row sparse array of dtype 'float64'\n"
        "\twith 1 stored elements and shape (3, 3)>\n  Coords\tValues\n  (0, 1)\t5.0"
    )
    matlabs = "A =\n\n  3×3 sparse double matrix (1 nonzero)\n\n   (1,2)        5\n"
    octaves = "A = Compressed Column Sparse (rows = 3, cols = 3, nnz = 1 [11%])\n\n  (1, 2) -> 5"
    assert printout(scipys) == (3, [("0", "1", 5)])
    assert printout(matlabs) == printout(octaves) == (3, [("1", "2", 5)])
    assert "in full" in refusal(printout, scipys + "\n  :\t:")
    assert "1 of its 2 entries" in refusal(printout, octaves.replace("nnz = 1", "nnz = 2"))
