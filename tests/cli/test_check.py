"""`forestry check`, as it is typed."""

from pathlib import Path

import pytest


def test_check_says_where_and_why(run):
    Path("g.csv").write_text("a,b,1\nb,a,2")
    Path("near.csv").write_text("0.333,0.667\n0.333,0.667")
    Path("turned.csv").write_text("1/3,1/3\n2/3,2/3")
    assert run("check g.csv near.csv --digits 3").code == 0
    near, turned = run("check g.csv near.csv"), run("check g.csv turned.csv")
    assert (near.code, turned.code) == (1, 1)
    assert "(a, a): it has 0.333, and J̄ has 1/3 ≈ 0.333333" in near.out
    assert "transposed" in turned.out


def test_check_takes_a_limit_vector(run):
    Path("g.csv").write_text("a,c,1\nb,c,3")
    Path("end.csv").write_text("4\n7.0001\n8")
    assert run("check g.csv end.csv --x0 a=4,b=8,c=0 --digits 3").code == 0
    assert run("check g.csv a=4,b=8,c=7 --x0 4,0,8").code == 0
    done = run("check g.csv end.csv --x0 4,0,8 --format json")
    worst = {"row": "c", "column": None, "given": "70001/10000", "expected": "7"}
    assert (done.code, done.json["worst"]) == (1, worst)


@pytest.mark.parametrize("form", ["{}+0i", "{}-0i", " ({:e}+0.000000e+00j)", "{} + 0.0im"])
def test_check_takes_complex_numbers_as_programs_write_them(run, form):
    Path("g.csv").write_text("a,b,1\nb,a,3")
    Path("J.csv").write_text(f"{form.format(0.25)},{form.format(0.75)}\n" * 2)
    Path("end.csv").write_text(f"{form.format(-3)}\n" * 2)
    assert run("check g.csv J.csv").code == run("check g.csv end.csv --x0 0,-4").code == 0
    Path("J.csv").write_text("0.25+0.01i,0.75\n" * 2)
    assert run("check g.csv J.csv").code == 2
