"""The tests that docs/oracle.md shows are run as they stand, and with other routines in them."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import numpy
import pytest

import forestry
from forestry.oracle.files import write_cases

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/oracle.md").read_text(encoding="utf-8")
CASES = forestry.hard_digraphs()


class Language(NamedTuple):
    file: str
    command: list[str]
    success: str
    ending: str  # the end of the routine, which a fault replaces
    faults: dict[str, str]  # each spoils only the cases with two vertices


LANGUAGES = {
    "python": Language(
        "test_consensus.py",
        [sys.executable, "-m", "pytest", "--maxfail=3", "--tb=short"],
        f"{len(CASES)} passed",
        "    return P\n",
        {
            "a NaN": "    P[0, 0] = numpy.nan if len(A) == 2 else P[0, 0]\n    return P\n",
            "an error": "    assert len(A) != 2\n    return P\n",
            "no result": "    return None if len(A) == 2 else P\n",
        },
    ),
    "octave": Language(
        "test_consensus.m",
        ["octave"],
        "0 cases fail.",
        "sum(P, 2);\n  end\n",
        {
            "a NaN": "sum(P, 2); end\n if rows(A) == 2, P(1, 1) = NaN; end\n",
            "an error": "sum(P, 2); end\n assert(rows(A) != 2);\n",
            "one row": "sum(P, 2); end\n if rows(A) == 2, P = P(1, :); end\n",
        },
    ),
    "r": Language(
        "test_consensus.R",
        ["Rscript"],
        "0 cases fail.",
        "  P\n}",
        {
            "a NaN": "  if (nrow(A) == 2) P[1, 1] <- NaN\n  P\n}",
            "an error": "  stopifnot(nrow(A) != 2)\n  P\n}",
            "no result": "  if (nrow(A) != 2) P\n}",
            "one row": "  if (nrow(A) == 2) P[1, ] else P\n}",
        },
    ),
}


def shown(language):
    """The page's test in this language, and the output that follows it."""
    return re.search(rf"```{language}\n(.*?)```.*?```text\n(.*?)```", PAGE, re.DOTALL).groups()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("user")
    write_cases(CASES, folder / "cases")
    return folder


@pytest.fixture
def execute(folder, program):
    """Run some code beside the cases, and give its exit code and all that it prints."""

    def execute(language, code):
        file, (name, *options), *_ = LANGUAGES[language]
        (folder / file).write_text(code, encoding="utf-8")
        done = subprocess.run(
            [program(name), *options, file],
            cwd=folder,
            env={**os.environ, "PYTHONUTF8": "1", "PYTHONDONTWRITEBYTECODE": "1"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        if "no package called" in done.stdout:
            (pytest.fail if os.environ.get("CI") else pytest.skip)("jsonlite is not installed")
        return done.returncode, done.stdout

    return execute


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_wrong_routine_fails_as_the_page_shows(execute, language):
    code, output = shown(language)
    exit_code, printed = execute(language, code)
    assert exit_code == 1, printed
    assert re.search(".*".join(map(re.escape, output.split("...\n"))), printed, re.DOTALL), printed


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_mended_routine_passes(execute, language):
    exit_code, printed = execute(language, shown(language)[0].replace("L /", "0.5 * L /"))
    assert (exit_code, LANGUAGES[language].success in printed) == (0, True), printed


@pytest.mark.parametrize(
    ("language", "fault"), [(name, fault) for name in LANGUAGES for fault in LANGUAGES[name].faults]
)
def test_a_breakdown_names_its_case(execute, language, fault):
    *_, ending, faults = LANGUAGES[language]
    exit_code, printed = execute(language, shown(language)[0].replace(ending, faults[fault]))
    assert (exit_code, "one-arc" in printed) == (1, True), printed
    assert CASES.why["one-arc"] in printed


PRINT_EVERY_ENTRY = {
    "octave": 'for f = glob("cases/*.csv")\'\n'
    '  printf("%s%s\\n", f{1}, sprintf(" %.17g", csvread(f{1})));\nend',
    "r": 'for (f in Sys.glob("cases/*.csv"))\n'
    '  cat(f, sprintf("%.17g", as.matrix(read.csv(f, header = FALSE))), "\\n")',
}


@pytest.mark.parametrize("language", PRINT_EVERY_ENTRY)
def test_a_language_reads_the_weights_to_the_last_bit(execute, language):
    _, printed = execute(language, PRINT_EVERY_ENTRY[language])
    read = {file: entries for file, *entries in map(str.split, printed.splitlines())}
    for name, g in CASES.items():
        for letter, matrix in {"A": g.adjacency(), "L": g.laplacian()}.items():
            by_columns = numpy.array(matrix, dtype=float).T.ravel().tolist()
            assert list(map(float, read[f"cases/{name}.{letter}.csv"])) == by_columns, name


def test_the_page_counts_and_names_the_cases_rightly():
    assert f"\n{len(CASES)} small digraphs" in PAGE
    assert f"more than {max(len(g.vertices) for g in CASES.values())} vertices" in PAGE
    assert set(re.findall(r"`([a-z]+(?:-[a-z]+)+)`", PAGE)) <= set(CASES)
    scores = re.findall(r"\| (\d+) \| (\d+) \| (\d+) \|", PAGE)
    assert {sum(map(int, row)) for row in scores} == {len(CASES)}
