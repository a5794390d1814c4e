"""A caveat travels with its result, in every format, and a result that needs none has none."""

import csv
import io
import json
import warnings
from fractions import Fraction
from pathlib import Path

import networkx
import numpy
import pytest

import forestry
from forestry import Chain, Digraph
from forestry.render.writers import WRITERS

THIRD = 1 / 3
STAR = [[0, THIRD, THIRD, THIRD], [1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0]]
FILES = {
    "periodic": "0 1/2 1/2\n1 0 0\n1 0 0",
    "columns": "0 1 1\n1/2 0 0\n1/2 0 0",
    "lazy": "1/2 1/4 1/4\n1 0 0\n1 0 0",
    "heavy": "0 1 1\n1 0 0\n1 0 0",
    "arcs": "source,target\na,b\nb,a",
    "star": "\n".join(",".join(map(str, row)) for row in STAR),
    "listed": "source,target,weight\n" + "".join(f"{v},1,{THIRD}\n1,{v},1\n" for v in (2, 3, 4)),
    "leader": "0 0 0 0\n0 0 0.3333 0.6666\n0 1 0 0\n0 1 0 0",
    "looped": "source,target,weight\na,a,0.01\nb,a,0.99\na,b,1",
    "weighed": "from,to,weight\nE,ES,2\nES,E,3\nES,E,5",
    "semicolon": 'from,to,probability\n"sun; dry",b,1/2\nb,"sun; dry",1',
    "laplacian": "0.667,-0.333,-0.333\n-0.5,0.5,0\n0,-0.25,0.25",
    "generator": "-0.667,0.333,0.333\n0.5,-0.5,0\n0,0.25,-0.25",
    "staying": "from,to,probability\na,b,1/2\nb,a,1",
    "enzyme": "from,to,rate\nE,ES,2\nES,E,3\nES,E,5",
    "upstream": "from,to,rate\nS,E,1\nS,E,1\nE,ES,2\nES,E,3",
    "tally": "from,to,count\na,b,1\nb,a,1\nb,a,1",
}
CONTINUOUS = "has period 2, so its steps can cycle for ever"
CAVEATS = {
    "limit periodic --x0 1,0,0": CONTINUOUS,
    "limit columns --reverse --x0 1,0,0": CONTINUOUS,
    "limit heavy --normalize --x0 1,0,0": CONTINUOUS,
    "limit star --x0 1,0,0,0": "Scaled to sum to 1, the rows make a matrix that has period 2",
    "degroot listed --x0 1,0,0,0 --tau 1": "P is not the given matrix, which has period 2",
    "degroot leader --x0 0,1,0,0": "row 2 sums to nearly 1",
    "chain weighed --normalize --flux": "parallel steps are added",
    "trajectory periodic --x0 1,0,0": CONTINUOUS,
    "limit laplacian --x0 1,0,0": "the diagonal follows from them",
    "degroot laplacian --x0 1,0,0": "the diagonal follows from them",
    "chain generator": "the diagonal follows from them",
    "degroot star --x0 1,0,0,0": "P is not the given matrix, which has period 2",
    "degroot star --x0 1,0,0,0 --tau 1": "row 1 sums to nearly 1",
    "chain star": "from 1 miss 1 by rounding alone",
    "chain staying": "stays put at a",
    "forests staying --chain": "stays put at a",
    "chain enzyme --normalize": "the chain of their jumps",
    "chain enzyme --flux": "parallel steps are added",
    "chain periodic --start 1": "the limit is only its mean",
    "chain lazy --start 0.333,0.333,0.333": "the start misses 1 by rounding",
}
PLAIN = [
    "limit lazy --x0 1,0,0",
    "limit heavy --x0 1,0,0",
    "limit arcs --x0 1,0",
    "degroot periodic --x0 1,0,0",
    "degroot heavy --x0 1,0,0",
    "degroot star --x0 1,0,0,0 --normalize",
    "degroot star --x0 1,0,0,0 --tau 1/4",
    "chain periodic --start 1/2,1/4,1/4 --flux",
    "degroot looped --x0 1,0 --tau 1",
    "chain enzyme",
    "chain upstream --flux",
    "chain tally --normalize --flux",
]


@pytest.fixture(autouse=True)
def files(run):
    for name, content in FILES.items():
        Path(name).write_text(content)


def words(text):
    return " ".join(text.replace("\\", "").split())


@pytest.mark.parametrize("line", CAVEATS)
def test_a_caveat_is_in_every_format(run, line):
    for format in WRITERS:
        assert CAVEATS[line] in words(run(f"{line} --format {format}").out), format
    [note] = run(f"{line} --format json").json["notes"]
    first_table = run(f"{line} --format csv").out.split("\n\n")[0]
    column = [row["note"] for row in csv.DictReader(io.StringIO(first_table))]
    assert column == [note] + [""] * (len(column) - 1)


@pytest.mark.parametrize("line", PLAIN)
def test_a_result_that_needs_no_caveat_has_none(run, line):
    for format in WRITERS:
        done = run(f"{line} --format {format}")
        assert (done.code, "note" in done.out.lower()) == (0, False), format


@pytest.mark.parametrize(
    ("line", "caveat"),
    [
        ("periodic", CONTINUOUS),
        ("periodic --x0 1,0,0", "Consensus in continuous time"),
        ("semicolon --chain", "stays put at sun; dry"),
        ("staying --chain", "stays put at a"),
        ("periodic --chain --start 1", "the limit is only its mean"),
    ],
)
def test_a_report_has_its_caveats(run, line, caveat):
    for name in ("r.html", "r.tex"):
        run(f"report {line} -o {name}")
        assert caveat in words(Path(name).read_text(encoding="utf-8"))


def test_the_table_of_info_keeps_its_two_columns(run):
    assert (
        CONTINUOUS in dict(csv.reader(io.StringIO(run("info periodic --format csv").out)))["note"]
    )
    assert CONTINUOUS in words(run("info periodic").out)


@pytest.mark.parametrize("format", ["json", "csv"])
def test_a_corrected_laplacian_says_so_and_still_reads_back(run, format):
    assert "the diagonal follows from them" in words(run("matrix laplacian --of L").out)
    run(f"matrix laplacian --of L -o L.{format}")
    with warnings.catch_warnings(action="error"):
        assert forestry.read(f"L.{format}").laplacian()[1, 1] == Fraction(666, 1000)


def test_a_periodic_matrix_keeps_its_values_and_no_sentence_overstates_them(run):
    assert run("limit periodic --x0 1,0,0 --format json").json["limit"] == ["1/2"] * 3
    said = [line for line in run("limit periodic --x0 1,0,0").out.split("\n") if "onsensus" in line]
    assert said == [
        "Consensus in continuous time: every agent ends at 1/2 = 0.5.",
        "Every x(0) leads to a consensus in continuous time.",
    ]


@pytest.mark.parametrize("kind", [float, numpy.float32])
def test_the_library_warns_of_a_matrix_that_is_stochastic_but_for_rounding(kind):
    star = numpy.array(STAR, dtype=kind)
    with pytest.warns(UserWarning, match="not the given matrix.*normalize=True"):
        result = forestry.degroot(Digraph.from_matrix(star), [1, 0, 0, 0])
    assert result.converges and "not the given matrix" in words(forestry.export(result))
    with warnings.catch_warnings(action="error"):
        result = forestry.degroot(Digraph.from_matrix(star, normalize=True), [1, 0, 0, 0])
    assert (result.tau, result.period, result.steps[2].tolist()) == (1, 2, [1, 0, 0, 0])


def test_normalizing_a_matrix_counts_loops_and_leaves_a_leader_alone():
    P = forestry.degroot(Digraph.from_matrix([[0, 0], [3, 1]], normalize=True), [0, 1]).perron
    assert P.tolist() == [[1, 0], [Fraction(3, 4), Fraction(1, 4)]]


def test_a_distribution_that_is_only_a_mean_says_so_when_exported():
    swap = Chain.from_matrix([[0, 1], [1, 0]])
    assert "only its mean" in json.loads(forestry.export(swap.limit(1), "json"))["notes"][0]
    assert "notes" not in forestry.export(swap.distribution(1, 3), "json")


STEPS = [("E", "ES", "2", "8/5"), ("ES", "E", "3", "3/5"), ("ES", "E", "5", "1")]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (FILES["enzyme"], ""),
        ("from,to,rate\nES,E,2\nE,ES,3\nE,ES,5", "--reverse"),
        ("digraph {E -> ES [rate=2]; ES -> E [rate=3]; ES -> E [rate=5]}", ""),
    ],
)
def test_parallel_steps_get_a_flow_each_and_no_claim_of_balance(run, content, options):
    Path("scheme").write_text(content)
    line = f"chain scheme --flux {options}"
    listed = run(f"{line} --format json").json["step_flows"]
    assert sorted((x["source"], x["target"], x["weight"], x["flow"]) for x in listed) == STEPS
    header, *rows = run(f"{line} --format csv").out.split("\n\n")[-1].split()
    assert (header, sorted(rows)) == ("source,target,weight,flow", list(map(",".join, STEPS)))
    text = run(line).out
    shown = [tuple(row.split()[:4]) for row in text.split("\n")]
    assert {("from", "to", "rate", "flow"), *STEPS} <= set(shown)
    assert "detailed balance" not in text


def test_parallel_steps_in_a_matrix_file_and_in_discrete_time(run):
    Path("m.tra").write_text("2 3\n0 1 0.25 left\n0 1 0.75 right\n1 0 1 back")
    listed = run("chain m.tra --flux --format json").json["step_flows"]
    assert [(x["source"], x["flow"]) for x in listed] == [("0", "1/8"), ("0", "3/8"), ("1", "1/2")]
    assert "from  to  probability" in run("chain m.tra --flux").out


def test_steps_are_scaled_with_their_chain(run):
    listed = run("chain enzyme --normalize --flux --format json").json["step_flows"]
    assert [(x["weight"], x["flow"]) for x in listed][1:] == [("3/8", "3/16"), ("5/8", "5/16")]


@pytest.mark.parametrize("name", ["upstream", "tally --normalize"])
def test_balance_is_claimed_where_no_steps_of_a_closed_class_were_merged(run, name):
    assert "detailed balance holds" in run(f"chain {name} --flux").out


@pytest.mark.filterwarnings("ignore:the rates of")
def test_the_library_gives_the_flow_of_each_step():
    steps = [(u, v, int(rate)) for u, v, rate, _ in STEPS]
    graph = networkx.MultiDiGraph([(u, v, {"rate": rate}) for u, v, rate in steps])
    for chain in (Chain.from_transitions(steps, rates=True), Chain.from_networkx(graph)):
        assert [tuple(map(str, flow)) for flow in chain.step_flows] == STEPS


@pytest.mark.parametrize(
    ("scheme", "factor"),
    [("a,b,2*x\nb,a,2*y", "$2$"), ("a,b,x\nb,a,y\nc,a,z", "$z$"), ("a,b,x\nb,a,y", None)],
)
def test_a_report_names_the_factor_that_the_numerators_have_lost(run, scheme, factor):
    Path("scheme").write_text(f"from,to,rate\n{scheme}")
    run("report scheme --chain -o r.tex")
    _, _, rest = Path("r.tex").read_text(encoding="utf-8").partition("its numerator times ")
    assert rest.partition(".")[0] == (factor or "")


def test_a_periodic_chain_is_not_said_to_converge_from_any_start(run):
    Path("swing").write_text("from,to,probability\na,b,p\na,c,1-p\nb,a,1\nc,a,1")
    run("report swing --chain --start 1/2,1/2,0 -o r.html")
    assert "From any start" not in Path("r.html").read_text(encoding="utf-8")
