"""`--order` changes where things stand, and never what is said of a label."""

import io
from pathlib import Path

import pytest

import forestry
from forestry import read, read_chain
from tests.samples import refusal

LEADERS = "L1 -> 1 : 9\nL2 -> 4 : 2\n1 -> 2 : 3\n2 -> 1 : 5\n4 -> 2 : 7"
STEPS = "from,to,rate\nE,ES,2\nES,E,3\nES,E,5\nES,EP,7\nEP,E,11"
STOCHASTIC = "0.1,0.2,0.7\n0.5,0.4,0.1\n0,0.7,0.3"


def by_label(matrix):
    return {(str(i), str(j)): matrix[i, j] for i in matrix.row_labels for j in matrix.column_labels}


@pytest.fixture
def files(run):
    Path("g").write_text(LEADERS)
    Path("steps").write_text(STEPS)


@pytest.mark.parametrize("order", ["L2,2", " L2 , 2 ,", "L2\n2", ["L2", 2], iter(["L2", "2"])])
def test_the_named_vertices_come_first_and_the_arcs_stay(order):
    usual, ordered = read(io.StringIO(LEADERS)), read(io.StringIO(LEADERS), order=order)
    assert ordered.vertices == ("L2", "2", "L1", "1", "4")
    assert set(ordered.arcs) == set(usual.arcs)
    assert by_label(forestry.forest_matrix(ordered)) == by_label(forestry.forest_matrix(usual))


def test_a_stochastic_matrix_keeps_its_diagonal_and_the_numbers_of_its_rows():
    for reader, matrix in ((read, forestry.perron), (read_chain, lambda chain: chain.matrix)):
        usual, ordered = (
            reader(io.StringIO(STOCHASTIC), as_="matrix", order=order) for order in (None, [3, 1])
        )
        assert ordered.vertices == (3, 1, 2)
        assert by_label(matrix(ordered)) == by_label(matrix(usual))


@pytest.mark.filterwarnings("ignore")
def test_a_chain_keeps_its_parallel_steps():
    usual, ordered = (read_chain(io.StringIO(STEPS), order=order) for order in (None, "EP,E"))
    assert ordered.vertices == ("EP", "E", "ES")
    assert sorted(ordered.step_flows) == sorted(usual.step_flows)
    assert len(usual.step_flows) == 3


@pytest.mark.filterwarnings("ignore")
def test_a_caveat_stays():
    chain = read_chain(io.StringIO("from,to,probability\na,b,1/2"), order="b")
    assert "stays put at a" in forestry.export(chain)


@pytest.mark.parametrize(
    "line",
    [
        *("info g", "matrix g", "spectrum g", "verify g", "forests g", "limit g --x0 L1=1,*=0"),
        *("trajectory g --x0 L1=1,*=0", "degroot g --x0 L1=1,*=0", "chain g --rates --start 1"),
    ],
)
def test_every_command_has_the_order(run, files, line):
    done = run(f"{line} --order 4 --order 2,L2 --format json")
    assert done.json["vertices"] == ["4", "2", "L2", "L1", "1"]
    assert "in the order 4, 2, L2, L1, 1" in done.err


@pytest.mark.parametrize("format", ["text", "csv", "latex", "markdown", "json"])
def test_numbered_vertices_out_of_order_are_written_with_their_labels(run, format):
    assert run(f"matrix example.csv --order 6,3,1 --format {format} -o J").code == 0
    assert run("check example.csv J").code == run("check example.csv J --order 7").code == 0


def test_a_label_with_a_comma_goes_in_quotes():
    text = 'source,target\nann,"Birch, B."\n"Birch, B.",cy=1'
    assert read(io.StringIO(text), order='cy=1,"Birch, B."').vertices == (
        "cy=1",
        "Birch, B.",
        "ann",
    )
    assert "in double quotes" in refusal(lambda: read(io.StringIO(text), order="Birch, B."))


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ("L1,L3", "no vertex is labelled 'L3'; use some of L1, 1, L2, 4, 2"),
        ([1, "L1", "1"], "'1' is there twice"),
        ({"L1", "L2"}, "has no order"),
        (4, "give a list of labels"),
        pytest.param('"' + "x" * 200_000, "too long", id="an open quotation"),
    ],
)
def test_a_bad_order_is_refused(order, message):
    assert message in refusal(lambda: read(io.StringIO(LEADERS), order=order))


@pytest.mark.parametrize("start", ["1/2,1/3,1/6,0,0", "x0.txt"])
@pytest.mark.parametrize("line", ["limit g --x0", "degroot g --x0", "chain g --rates --start"])
def test_a_start_without_labels_follows_the_new_order_and_says_so(run, files, line, start):
    Path("x0.txt").write_text("1/2\n1/3\n1/6\n0\n0")
    done = run(f"{line} {start} --order L2,4,2")
    by_label = run(f"{line} L2=1/2,4=1/3,2=1/6,*=0 --order L2,4,2")
    assert (done.code, done.out) == (0, by_label.out)
    assert "no labels is taken in the order of --order: L2, 4, 2, " in done.err
    assert "no labels" not in by_label.err


@pytest.mark.parametrize(
    ("mine", "more"), [("0,1,0\n0,1,0\n0,1,0", ""), ("6\n6\n6", "--x0 5,6,7")], ids=["J", "x"]
)
def test_check_takes_what_has_no_labels_in_the_new_order_and_says_so(run, mine, more):
    Path("g").write_text("ann -> bob\nbob -> cy")
    Path("mine").write_text(mine)
    assert run(f"check g mine {more}").code == 1
    done = run(f"check g mine {more} --order cy")
    assert done.code == 0
    assert "no labels is taken in the order of --order: cy, ann, bob" in done.err
