"""`forestry example`, as it is typed."""

import io
from pathlib import Path

import forestry


def test_it_prints_the_papers_digraph(run, example):
    printed = run("example")
    assert (printed.code, printed.err) == (0, "")
    assert printed.out.startswith("source,target,weight\n1,2,1\n")
    assert forestry.read(io.StringIO(printed.out)) == example


def test_verify_reads_it_from_a_pipe(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(run("example").out.encode())))
    result = run("verify - --format json").json
    assert (result["verdict"], result["vertices"]) == ("holds", list("1234567"))


def test_a_file_gets_what_the_screen_gets(run):
    assert run("example -o arcs").out == ""
    assert Path("arcs").read_text() == run("example").out
