"""`forestry verify`, as it is typed."""

from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        ("verify example.csv --random 2", 2, "takes no FILE"),
        ("verify --seed 2", 2, "goes with --random"),
        ("verify --reverse", 2, "how to read a FILE"),
        ("verify --chain", 2, "goes with --random"),
        ("verify --random 1 --chain --rates", 2, "how to read a FILE"),
        ("verify --max-forests 5", 3, ""),
    ],
)
def test_exit_codes(run, line, code, message):
    result = run(line)
    assert (result.code, message in result.err) == (code, True)


def test_only_what_holds_is_said_to_hold_for_all_symbols(run):
    Path("g.csv").write_text("source,target,weight\n1,2,a\n2,1,b")
    assert "This holds wherever" in run("verify g.csv").out
    undecided = run("verify g.csv --max-forests 1")
    assert (undecided.code, "This holds" in undecided.out) == (3, False)


def test_a_large_matrix_is_left_to_the_command_that_reads_the_file_alike(run):
    Path("g.csv").write_text("from,to,rate\n" + "".join(f"{k},{k + 1},2\n" for k in range(12)))
    assert "`forestry matrix` prints it" in run("verify g.csv").out
    assert "`forestry chain` prints its factors" in run("verify g.csv --chain").out


def test_the_ways_that_ran_are_printed(run):
    assert "listing by components, the sweep, subsets" in run("verify").out
    assert "hold on one random digraph." in run("verify --random 1").out


def test_a_caveat_of_the_reading_travels_with_the_verdict(run):
    Path("g.csv").write_text("from,to,probability\na,a,0.33\na,b,0.33\na,c,0.33\nb,a,1\nc,a,1")
    assert "by rounding" in run("verify g.csv --chain --format json").json["notes"][0]
