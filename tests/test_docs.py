"""The manual's examples are run, and its tables are held against the code."""

import doctest
import os
import re
import subprocess
import tomllib
from pathlib import Path

import nbclient
import nbformat
import pytest

import forestry
from forestry import limits, paper
from forestry.claims.verify import CHAIN_CLAIMS, CLAIMS

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "forestry"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def each_page(having=""):
    files = [file for file in PAGES if having in page(file)]
    return pytest.mark.parametrize("file", files, ids=lambda file: file.name)


def session(file):
    """The program, the arguments and the output of each command in the page's console blocks."""
    blocks = "".join(re.findall(r"```console\n(.*?)```", page(file), re.DOTALL))
    steps = re.findall(r"(?m)^\$ (\w+) (.*)\n((?:(?!\$ ).*\n)*)", blocks)
    assert len(steps) == page(file).count("\n$ ") > 0
    return steps


def replay(run, file):
    """`cat` makes the file that it shows. In a command's output, `...` stands for any lines."""
    for program, arguments, shown in session(file):
        if program == "cat":
            Path(arguments).write_text(shown)
        else:
            done = run(arguments)
            assert (program, done.code) == ("forestry", int("Verdict: fails" in shown)), done.err
            pattern = ".*".join(map(re.escape, shown.split("...\n")))
            assert re.fullmatch(pattern, done.out, re.DOTALL), f"{arguments} gives\n{done.out}"


@pytest.fixture
def office(run):
    """The tutorial's digraph, which other pages use too."""
    _, name, arcs = session("docs/tutorial.md")[0]
    Path(name).write_text(arcs)
    return Path(name)


def shapes(file):
    """A picture without its coordinates, which floating point may move. Its words stay."""
    return re.sub(r"<[^>]*>", lambda tag: re.sub(r"-?[\d.]+", "", tag[0]), page(file))


@each_page(having="```console")
def test_a_page_shows_real_output(run, office, file):
    replay(run, file)


def test_the_pictures_are_the_products(run):
    replay(run, "docs/tutorial.md")
    run("draw example.csv -o example.svg")
    made, kept = (
        {file.name: shapes(file) for file in folder.glob("*.svg")}
        for folder in (Path.cwd(), ROOT / "docs")
    )
    assert kept == made


def test_what_the_tutorial_says_to_try_next(run, office):
    arcs = office.read_text()
    office.write_text(arcs + "eve,cy,1\n")
    assert "every agent ends at 5." in run("limit office.csv --x0 3,6,13,8,1").out
    office.write_text(arcs.replace("3", "w"))
    assert "w/(w + 1)" in run("matrix office.csv").out


def test_the_teachers_commands(run, office):
    lines = re.findall(r"(?m)^forestry ([^#\n]*)", page("docs/teaching.md"))
    assert [run(line).code for line in lines] == [0] * 10


def test_the_lecture_compiles_and_nothing_overflows(run, program, pdflatex):
    lines = re.findall(r"(?m)^forestry (.*)", page("docs/slides.md"))
    assert [run(line).code for line in lines] == [0] * 5
    Path("lecture.tex").write_text(re.findall(r"(?s)```latex\n(.*?)```", page("docs/slides.md"))[0])
    if not subprocess.run([program("kpsewhich"), "beamer.cls"], capture_output=True).stdout:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("beamer is not installed")
    assert "8 maximum out-forests in which 4 is a root" in pdflatex("lecture.tex")
    assert "Overfull" not in Path("lecture.log").read_text("latin-1")


def test_the_commands_for_teaching_with_chains(run):
    replay(run, "docs/chains.md")
    lines = re.findall(r"(?m)^forestry ([^#\n]*)", page("docs/chains.md"))
    assert [run(line).code for line in lines] == [0] * 7


@each_page(having=">>> ")
def test_a_python_session(file):
    results = doctest.testfile(str(file), module_relative=False, encoding="utf-8")
    assert results.failed == 0 < results.attempted


def test_the_notebook_runs():
    notebook = nbformat.read(ROOT / "docs/paper.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    shown = [output.data for cell in notebook.cells for output in cell.get("outputs", ())]
    assert shown[0]["text/html"].startswith("<svg")
    assert [data["text/plain"] for data in shown if "text/html" not in data] == [
        *("(32, Fraction(750, 1))", "True", "(True, True)", "True")
    ]
    assert "Verdict: holds" in shown[-4]["text/html"]
    assert "Verdict: fails" in shown[-1]["text/html"]


def test_every_claim_is_on_the_map():
    mapped = re.findall(
        r"(?m)^\|(?:[^|]*\|)? `([\w.-]+)` \|", page("docs/claims.md").partition("## Any")[2]
    )
    assert mapped == [claim.id for claim in (*CLAIMS, *CHAIN_CLAIMS, *paper.claim)]


def test_every_limit_is_in_the_table():
    rows = re.findall(r"\| ([\d,]+) \| `(\w+)` \|", page("docs/limits.md"))
    stated = {name: int(number.replace(",", "")) for number, name in rows}
    assert stated == {
        name: value for name, value in vars(limits).items() if name.startswith("MAX_")
    }


def test_every_public_name_is_on_the_librarys_page():
    named = re.findall(r"`(\w+)[`(.]", page("docs/library.md"))
    assert set(forestry.__all__) <= set(named)


def test_every_page_is_in_the_readmes_table():
    listed = re.findall(r"\(docs/([\w-]+\.md)\)", page("README.md").partition("## The manual")[2])
    assert sorted(listed) == sorted(file.name for file in (ROOT / "docs").glob("*.md"))


def test_the_map_has_the_layers_that_the_linter_holds():
    contracts = tomllib.loads(page("pyproject.toml"))["tool"]["importlinter"]["contracts"]
    layers = [set(layer.split(" | ")) for layer in contracts[0]["layers"] if layer != "__main__"]
    table = page("CONTRIBUTING.md").partition("## The map")[2].partition("\n## ")[0]
    rows = re.findall(r"(?m)^\| (`[^|]*)", table)
    assert [set(re.findall(r"`(\w+)", row)) for row in rows] == layers


@each_page()
def test_every_path_of_the_source_exists(file):
    """A path starts at the root or in the package. `<command>` stands for any name."""
    paths = re.findall(r"`([\w.][\w./<>-]*(?:/|\w\.pyi?|\.toml))`", page(file))
    patterns = (re.sub(r"<\w+>", "*", path) for path in paths)
    assert [path for path in patterns if not [*ROOT.glob(path), *PACKAGE.glob(path)]] == []


def test_the_tables_that_a_recipe_names_are_in_their_files():
    named = re.findall(r"`([A-Z_]+)`\s+in\s+`([\w/]+\.py)`", page("CONTRIBUTING.md"))
    assert named
    for table, path in named:
        source = page(path if path.startswith(("tests/", "checks/")) else PACKAGE / path)
        assert re.search(rf"(?m)^{table}\b", source), f"{path} has no {table}"


def anchors(file):
    headings = re.findall(r"(?m)^#+ (.*)", page(file))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@each_page()
def test_links_lead_somewhere(file):
    for name, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page(file)):
        target = file.parent / name if name else file
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_citation_has_the_version():
    assert f"\nversion: {forestry.__version__}\n" in page("CITATION.cff")
