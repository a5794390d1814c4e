"""What the weights of a list mean: groups and --where, percentages, and rates for both ways."""

import io
import json
import re
import shlex
import warnings
from fractions import Fraction as F
from pathlib import Path

import networkx
import pytest

from forestry import read_chain
from forestry.exact.rounding import sum_text
from forestry.exact.values import exact
from tests.samples import chain_of, reading, refusal


def heard(content, **options):
    """The transitions by their ends, and the warnings that came with them."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        chain = chain_of(content, **options)
    said = " ".join(str(warning.message) for warning in caught)
    return {f"{u}>{v}": exact(w) for u, v, w in chain.transitions}, said


def moves(text):
    return {ends: exact(w) for ends, w in (word.split(":") for word in text.split())}


def table(header, rows):
    return "\n".join([header, *rows.split()])


def written(format, edges, graph=networkx.MultiDiGraph):
    """The edges in one of the formats that have attributes."""
    graph = graph(edges)
    if format == "json":
        return json.dumps(networkx.node_link_data(graph, edges="links"))
    if format == "dot":
        lists = ((u, v, ", ".join(f'{k}="{x}"' for k, x in d.items())) for u, v, d in edges)
        return "digraph {" + "".join(f"{u} -> {v} [{pairs}];\n" for u, v, pairs in lists) + "}"
    file = io.BytesIO()
    getattr(networkx, f"write_{format}")(graph, file)
    return file.getvalue().decode()


FORMATS = ["graphml", "gml", "gexf", "edgelist", "json", "dot"]
RATES = "x,C,O,2 x,O,C,8 y,C,O,9 y,O,C,1"
CHANCES = "x,a,a,.9 x,a,b,.1 x,b,a,1 y,a,a,.5 y,a,b,.5 y,b,a,.3 y,b,b,.7"
DOSES = table("dose,from,to,rate", RATES)


@pytest.mark.parametrize(
    ("header", "rows", "options", "first"),
    [
        ("g,from,to,p", CHANCES, {}, "a>a:.9 a>b:.1 b>a:1"),
        ("year,from,to,value", CHANCES, {"normalize": True}, "a>a:.9 a>b:.1 b>a:1"),
        ("id,from,to,weight", CHANCES, {"normalize": True}, "a>a:.9 a>b:.1 b>a:1"),
        ("g,to,from,w", CHANCES, {"normalize": True, "reverse": True}, "a>a:.9 a>b:.1 b>a:1"),
        ("action,from,to,p", "x,a,b,1 x,b,a,1 y,a,a,1 y,b,b,1", {}, "a>b:1 b>a:1"),
        ("action,from,to,p", "x,a,b,1 y,a,a,1", {"normalize": True}, "a>b:1 b>b:1"),
        ("g,from,to,w", "x,a,a,p x,a,b,1-p y,a,a,q y,a,b,1-q", {}, "a>a:p a>b:1-p b>b:1"),
        ("g,from,to,pct", "x,a,a,90 x,a,b,10 y,a,a,60 y,a,b,40", {}, "a>a:.9 a>b:.1 b>b:1"),
        ("g,from,to,p", "x,a,b,.1 x,b,a,1 y,a,b,.2 y,b,a,0", {}, "a>a:.9 a>b:.1 b>a:1"),
        ("cell_type,from,to,rate", RATES, {}, "C>O:2 O>C:8"),
        ("g,from,to,rate", RATES + " z,O,C,3", {"normalize": True}, "C>O:1 O>C:1"),
        ("g,from,to,k", RATES + " y,O,I,1 y,I,O,4", {"rates": True}, "C>O:2 O>C:8"),
        ("g,from,to,kf,kb", "x,C,O,2,8 y,C,O,9,1", {}, "C>O:2 O>C:8"),
    ],
)
def test_several_chains_are_refused_and_where_picks_one(header, rows, options, first):
    content, column = table(header, rows), header.partition(",")[0]
    assert f"--where {column}=x," in refusal(chain_of, content, **options)
    assert heard(content, where={column: "x"}, **options)[0] == moves(first)


@pytest.mark.parametrize(
    ("header", "rows", "options", "expected", "note"),
    [
        ("reaction,from,to,rate", RATES, {}, "C>O:11 O>C:9", "differ in 'reaction'"),
        ("pathway_id,from,to,rate", RATES, {}, "C>O:11 O>C:9", "differ in 'pathway_id'"),
        ("id,from,to,rate", RATES, {}, "C>O:11 O>C:9", "are added"),
        ("g,from,to,rate", "x,E,C,a x,C,E,b y,C,E,c", {}, "E>C:a C>E:b+c", "differ in 'g'"),
        ("g,from,to,rate", "x,E,C,1 x,C,E,2 y,C,P,3 y,P,C,4", {}, "E>C:1 C>E:2 C>P:3 P>C:4", ""),
        (
            "coin,from,to,p",
            "x,a,a,.1 x,a,b,.4 y,a,a,.2 y,a,b,.3",
            {},
            "a>a:.3 a>b:.7 b>b:1",
            "differ in 'coin'",
        ),
        ("g,from,to,p", "x,a,b,1 y,b,a,.5 y,b,b,.5", {}, "a>b:1 b>a:.5 b>b:.5", ""),
        (
            "day,from,to",
            "mon,a,b mon,b,a tue,a,b tue,b,a wed,a,a",
            {"normalize": True},
            "a>a:1/3 a>b:2/3 b>a:1",
            "differ in 'day'",
        ),
        (
            "year,from,to,count",
            "2001,a,a,3 2001,a,b,1 2002,a,a,4 2002,a,b,2",
            {"normalize": True},
            "a>a:.7 a>b:.3 b>b:1",
            "--where year=2001",
        ),
        ("dose,from,to,rate", RATES, {"where": "dose=*"}, "C>O:11 O>C:9", "are added"),
    ],
)
def test_one_chain_is_read_whatever_tells_its_steps_apart(header, rows, options, expected, note):
    found, said = heard(table(header, rows), **options)
    assert (found, bool(said), note in said) == (moves(expected), bool(note), True)


def test_following_the_advice_picks_one_chain_of_many(run):
    groups = [("far north", 1990, 1), ("far north", 1991, 2), ("s", 1990, 3), ("s", 1991, 4)]
    rows = (f"{g},{y},a,a,0.{k}\n{g},{y},a,b,0.{10 - k}\n{g},{y},b,a,1\n" for g, y, k in groups)
    Path("many.csv").write_text("the region,year,from,to,value\n" + "".join(rows))
    options = []
    for _ in range(2):
        advice = re.search("as with (.*?), or pool", run("chain many.csv", *options).err)
        options += shlex.split(advice[1])
    assert run("chain many.csv --format json", *options).json["stationary"] == [["10/19", "9/19"]]


def test_following_the_advice_pools_the_chains(run):
    Path("two.csv").write_text(table("g,from,to,p", CHANCES))
    assert run("chain two.csv").err.strip().endswith("with --where 'g=*' and --normalize")
    done = run("chain two.csv --where g=* --normalize --format json")
    assert done.json["stationary"] == [["13/19", "6/19"]]


@pytest.mark.parametrize("format", FORMATS)
def test_where_works_in_every_format_that_has_attributes(format):
    edges = [(u, v, {"dose": g, "rate": int(w)}) for g, u, v, w in map(_cells, RATES.split())]
    content = written(format, [*edges, ("O", "I", {"dose": "y", "rate": 5})])
    assert "--where dose=x" in refusal(chain_of, content)
    assert heard(content, where="dose=x") == (moves("C>O:2 O>C:8"), "")
    assert len(chain_of(content, where="dose=x").vertices) == 2


def _cells(row):
    return row.split(",")


def test_where_matches_numbers_by_value_and_its_column_is_no_weight():
    content = table("Dose,from,to,k", "0.50,C,O,2 0.50,O,C,8 1.0,C,O,9")
    assert heard(content, where={"dose": 0.5}, rates=True) == (moves("C>O:2 O>C:8"), "")


@pytest.mark.parametrize("slip", ["X", "x.", ""])
def test_where_tells_of_rows_that_it_may_leave_out_by_a_slip(slip):
    found, said = heard(DOSES.replace("x,O", f"{slip},O"), where="dose=x")
    assert (found, f"'dose' is '{slip}' are left out" in said) == (moves("C>O:2"), True)


def test_where_keeps_an_edge_undirected_and_reads_no_other_weight():
    content = table("source,target,type,g,weight", "a,b,directed,x,NA b,c,undirected,y,2")
    assert set(reading(content, where="g=y")[0].arcs) == {("b", "c", 2), ("c", "b", 2)}


def test_a_digraph_adds_its_groups_up_with_a_note():
    digraph, said = reading(table("layer,source,target,weight", RATES))
    assert set(digraph.arcs) == {("C", "O", 11), ("O", "C", 9)}
    assert "--where layer=x" in said


@pytest.mark.parametrize(
    ("content", "where", "message"),
    [
        (DOSES, "does=x", "is named 'does'; give --where one of dose, rate"),
        (DOSES, "from=C", "apart from the ends"),
        (DOSES, "dose=z", "no arc has 'z' as its 'dose'; give --where one of 'x', 'y'"),
        (DOSES, ["dose=x", "rate=9"], "the other conditions has '9'"),
        (DOSES, ["dose=x", "dose=y"], "has two values"),
        (DOSES, "dose", "write COLUMN=VALUE"),
        (DOSES, 3, "write COLUMN=VALUE"),
        ("from,to\na,b", "g=x", "leave --where out"),
        ("[[0, 1], [1, 0]]", "g=x", "this is a matrix"),
    ],
)
def test_a_condition_that_cannot_be_met_is_refused(content, where, message):
    assert message in refusal(read_chain, io.StringIO(content), where=where)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (",a,b\na,90,10\nb,25,75", {}, "a>a:.9 a>b:.1 b>a:.25 b>b:.75"),
        (",a,b\na,90,25\nb,10,75", {"reverse": True}, "a>a:.9 a>b:.1 b>a:.25 b>b:.75"),
        ("[[33.3, 33.3, 33.3], [0, 0, 0], [100, 0, 0]]", {}, "1>1:1/3 1>2:1/3 1>3:1/3 2>2:1 3>1:1"),
        ("[[33, 33, 33], [0, 0, 0], [100, 0, 0]]", {}, "1>1:1/3 1>2:1/3 1>3:1/3 2>2:1 3>1:1"),
        ("[[87.51, 12.50], [100, 0]]", {}, "1>1:8751/10001 1>2:1250/10001 2>1:1"),
        ("[[99.9, 0, 0], [0, 0, 0], [25.0, 75.0, 0]]", {}, "1>1:1 2>2:1 3>1:.25 3>2:.75"),
        ("from,to,probability (%)\na,b,60\na,c,40", {}, "a>b:.6 a>c:.4 b>b:1 c>c:1"),
        ("from,to,p\na,b,60\na,c,40", {}, "a>b:.6 a>c:.4 b>b:1 c>c:1"),
    ],
)
def test_rows_that_sum_to_100_are_percentages(content, options, expected):
    found, said = heard(content, **options)
    assert (found, "read as percentages" in said) == (moves(expected), True)


def test_scaled_percentages_are_a_caveat_of_the_result():
    with warnings.catch_warnings(action="ignore"):
        exactly, rounded = (chain_of(f"[[87.5, {x}], [100, 0]]") for x in ("12.5", "12.6"))
    assert not exactly.digraph.caveats
    assert "from 1 miss 100 by rounding" in rounded.digraph.caveats[0]


def test_parallel_steps_in_percent_have_flows_in_probabilities():
    with pytest.warns(UserWarning, match="percentages"):
        chain = chain_of("from,to,p\na,b,60\na,b,40\nb,a,100")
    assert [weight for _, _, weight, _ in chain.step_flows] == [F(3, 5), F(2, 5), 1]


def test_what_only_looks_like_percentages_keeps_its_meaning():
    assert heard("from,to,rate\na,b,100\nb,a,100") == (moves("a>b:100 b>a:100"), "")
    assert heard("[[0, 100], [100, 0]]", rates=True) == (moves("1>2:100 2>1:100"), "")
    assert heard("[[-100, 100], [100, -100]]") == (moves("1>2:100 2>1:100"), "")
    assert heard("from,to\n" + "".join(f"{k},0\n" for k in range(100)))[1] == ""


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[[90, 25], [10, 75]]", "go the other way, add --reverse"),
        ("[[90, 10, 0], [5, 80, 5], [0, 0, 100]]", "those from 2 sum to 90;"),
        ("[[60, 39], [0, 0]]", "sum to 99, not 1"),
        ("[[1/3, 1/3], [0, 1]]", "sum to about 0.666667, not 1"),
        ("[[9999999999999999/10000000000000000, 0], [0, 1]]", "sum to 1 - 1e-16, not 1"),
        ("[[-0.5, 0.125], [1, -1]]", "sums to -0.375; correct it (a diagonal of -0.125 would"),
        ("a,a,0.2\na,b,0.3", "stays put, add to the loops"),
    ],
)
def test_a_wrong_sum_is_told_in_decimals(content, message):
    assert message in refusal(chain_of, content)


@pytest.mark.parametrize("whole", [1, 2, 100])
@pytest.mark.parametrize("miss", [F(s, 3 * 10**k) for k in (3, 5, 6, 7, 400) for s in (1, -1)])
def test_a_sum_that_is_not_whole_never_looks_whole(whole, miss):
    assert exact(sum_text(whole + miss).removeprefix("about ")) != whole


@pytest.mark.parametrize(
    "headings",
    [
        *["kf,kb", "k_f,k_r", "k_on,k_off", "kon,koff", "kOn,kOff", "k+,k-", "k₊,k₋", "k1,k-1"],
        *["k_1,k_m1", "k_plus,k_minus", "kfwd,krev", "kf (1/s),kr (1/s)", "k_forward,k_backward"],
        *["Forward rate,Backward rate", "rate,reverse_rate", "on-rate,off-rate", "rate_f,rate_b"],
        *["k12,k21", "rate_ij,rate_ji", "kf_s,kb_s"],
        *["rate (forward),rate (reverse)", "forward rate constant,reverse rate constant"],
    ],
)
def test_columns_for_both_ways_give_two_transitions(headings):
    content = table(f"from,to,{headings}", "A,B,2,k B,C,5,7 C,A,3, A,D,1,0")
    assert heard(content) == (moves("A>B:2 B>A:k B>C:5 C>B:7 C>A:3 A>D:1"), "")


@pytest.mark.parametrize("format", FORMATS)
def test_so_do_attributes(format):
    edges = [("A", "B", {"kb": 3, "kf": 2}), ("B", "C", {"kf": 5})]
    assert heard(written(format, edges)) == (moves("A>B:2 B>A:3 B>C:5"), "")


def test_a_way_back_is_not_added_where_that_is_in_doubt():
    listed = table("from,to,rate,reverse rate", "A,B,2,3 B,A,3,2")
    assert heard(listed)[0] == moves("A>B:2 B>A:3")
    found, said = heard("from,to,kf,kb\nA,B,2,3", weight="kf", rates=True)
    assert (found, "'kb' is for the way back" in said) == (moves("A>B:2"), True)
    assert "--rates" in refusal(chain_of, "from,to,forward,reverse\nA,B,2,3")
    undirected = written("graphml", [("A", "B", {"kf": 2, "kb": 3})], networkx.Graph)
    assert "make it directed" in refusal(chain_of, undirected)


@pytest.mark.parametrize(
    ("state", "is_a_sum"), [("E + S", True), ("E+S", True), ("65+", False), ("CD4+CD8+", False)]
)
def test_a_sum_of_species_gets_a_note(state, is_a_sum):
    said = heard(f"from,to,rate\n{state},ES,2")[1]
    assert (f"'{state}' is read as one state" in said) == is_a_sum


def test_a_column_of_formulas_is_taken_if_it_is_called_a_rate_and_otherwise_named():
    assert heard("from,to,binding rate\nE,ES,k1*S") == (moves("E>ES:k1*S"), "")
    assert "if they are in 'k'" in heard("dose,from,to,k\n2,E,ES,k1*S", rates=True)[1]


@pytest.mark.parametrize("name", ["index", "order", "year", "Time (min)", "class"])
def test_a_numeric_column_that_is_not_the_weight_gets_a_note(name):
    content = f"source,target,{name}\na,b,3\nb,c,5"
    digraph, said = reading(content)
    assert ([w for *_, w in digraph.arcs], f"if they are in '{name}'" in said) == ([1, 1], True)
    assert reading(content, weight="none")[1] == ""
    assert [w for *_, w in reading(content, weight=name)[0].arcs] == [3, 5]
