"""`forestry certify`, as it is typed."""

import subprocess
import sys
from pathlib import Path

import pytest


def said_by(script, *labels):
    return subprocess.check_output([sys.executable, "-I", script, *labels], encoding="utf-8")


def test_it_says_how_to_check_each_kind(run):
    assert run("certify example.csv -o x.py").err.endswith("check it with: python -I x.py\n")
    assert said_by("x.py", "7", "3").endswith("J̄['7', '3'] = 44/125\n")
    assert f"make proof CERTIFICATE={Path.cwd() / 'x.v'}" in run("certify example.csv -o x.v").err
    assert "notes := [];" in Path("x.v").read_text(encoding="utf-8")


def test_a_chain_is_read_as_transitions(run):
    Path("g").write_text("from,to,weight\na,b,1\nb,a,3\n")
    run("certify g -o influence.py")
    run("certify g --chain --rates -o rates.py")
    run("certify g --chain --normalize -o steps.py")
    shares = [
        said_by(f"{name}.py", "a", "b").split()[-1] for name in ("influence", "rates", "steps")
    ]
    assert shares == ["3/4", "1/4", "1/2"]


def test_options_and_caveats_go_into_both_files(run):
    Path("g").write_text("from,to,probability\na,b,p\nb,a,1/3\n")
    for name in ("x.py", "x.v"):
        assert run(f"certify g --chain --reverse --set p=1/4 -o {name}").code == 0
    for text in (said_by("x.py"), Path("x.v").read_text(encoding="utf-8")):
        assert "come from reading the input with --reverse --set p=1/4" in text
        assert "what is missing from 1 stays put at a, b" in text


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("g.py -o x.py", "--set p=1/2"),
        ("g.py -o x.v", "--set p=1/2"),
        ("example.csv -o x.txt", "end it in .py, .v"),
        ("example.csv -o x.py --rates", "goes with --chain"),
        ("g.py --set p=1 -o g.py", "this is the input too"),
    ],
)
def test_a_refusal_gives_advice_and_no_file(run, line, advice):
    Path("g.py").write_text("source,target,weight\na,b,p\n")
    result = run(f"certify {line}")
    assert (result.code, list(Path().glob("x.*"))) == (2, [])
    assert advice in result.err


def test_verify_names_it_only_where_it_would_help(run):
    Path("g").write_text("source,target,weight\na,b,p\nb,a,1\n")
    assert "`forestry certify` proves" in run("verify g --set p=2 --max-forests 0").out
    assert "`forestry certify --chain`" in run("verify g --set p=1 --max-forests 0 --chain").out
    assert "certify" not in run("verify g --max-forests 0").out
    assert "certify" not in run("verify g --set p=2").out
