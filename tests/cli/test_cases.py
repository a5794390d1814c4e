"""`forestry cases`, as it is typed, and its files as other programs read them."""

import json
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

import forestry
from forestry.cli import main

CASES = forestry.hard_digraphs()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases") / "not" / "there"
    assert main(["cases", "-o", str(folder)]) == 0
    return folder


def test_the_files_hold_the_exact_matrices_and_their_nearest_doubles(folder):
    listed = json.loads((folder / "cases.json").read_text())["cases"]
    assert [(case["name"], case["why"]) for case in listed] == list(CASES.why.items())
    assert len(list(folder.iterdir())) == 3 * len(CASES) + 1
    for case, g in zip(listed, CASES.values(), strict=True):
        matrices = g.adjacency(), g.laplacian(), forestry.eigenprojection(g.laplacian())
        for letter, matrix in zip("ALJ", matrices, strict=True):
            assert [list(map(Fraction, row)) for row in case[letter]] == matrix.tolist()
            read = numpy.loadtxt(folder / f"{case['name']}.{letter}.csv", delimiter=",", ndmin=2)
            assert read.tolist() == [list(map(float, row)) for row in matrix]


@pytest.mark.parametrize("name", CASES)
def test_check_reads_the_files(run, folder, name):
    for letter in "AL":
        files = (str(folder / f"{name}.{each}.csv") for each in (letter, "J"))
        result = run("check --digits 9", *files)
        assert result.code == 0, result


def test_it_says_what_it_wrote_and_leaves_other_files_alone(run):
    Path("cases.json").write_text("old")
    result = run("cases -o .")
    assert (result.code, result.out) == (0, "")
    assert f"wrote {len(CASES)} cases" in result.err
    assert Path("cases.json").read_text().startswith("{")
    assert Path("example.csv").exists()


@pytest.mark.parametrize(
    ("line", "complaint"),
    [("cases", "Missing option '-o'"), ("cases -o example.csv", "example.csv: cannot write there")],
)
def test_it_needs_a_folder(run, line, complaint):
    result = run(line)
    assert (result.code, complaint in result.err) == (2, True)
