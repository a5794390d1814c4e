"""A certificate as a script: plain Python runs it, and it shows and checks the user's question."""

import ast
import json
import re
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from forestry import (
    Chain,
    Digraph,
    InputError,
    LimitError,
    certify,
    eigenprojection,
    hard_digraphs,
    random_digraphs,
)
from forestry.certificates import evidence, program, script
from forestry.core import factors
from forestry.errors import NoResult
from forestry.exact.rationals import rational_text
from tests.certificates.changes import AWKWARD, AWKWARD_DIGRAPH, LOOPS, MODELS, STEPS, changed

STORED = sorted(Path(__file__).with_name("stored").glob("*.py"))


def python(file, *labels):
    """Run a script with no installed package, no asserts, and a locale that has only ASCII."""
    words = [sys.executable, "-I", "-S", "-O", "-X", "utf8=0", file, *labels]
    return subprocess.run(words, capture_output=True, encoding="utf-8", env={"LC_ALL": "C"})


def data_in(text):
    return ast.literal_eval(re.search(r'(?ms)^DATA = (.*^}""")$', text)[1])


def entries_in(output):
    lines = re.findall(r"(?m)^J̄(\[.*\]) = (\S+)$", output)
    return {tuple(ast.literal_eval(place)): Fraction(value) for place, value in lines}


def true_entries(digraph):
    Z, labels = eigenprojection(digraph.laplacian()), digraph.vertices
    return {(str(i), str(j)): Z[i, j] for i in labels for j in labels if Z[i, j]}


@pytest.fixture
def written(tmp_path):
    def write(model):
        certify(model, file := tmp_path / "a certificate.py")
        return file

    return write


@pytest.fixture
def check(capsys):
    """Run the script's program in this process, which is quicker."""

    def run(data, *asked):
        if not isinstance(data, str):
            data = data_in("".join(script.write(data)))
        return program.main(data, list(asked)), *capsys.readouterr()

    return run


@pytest.mark.parametrize("reading", MODELS)
def test_it_shows_the_arcs_as_given_and_prints_the_true_matrix(written, reading):
    file = written(MODELS[reading])
    given = {"influence": [(v, u, w) for u, v, w in STEPS], "probabilities": STEPS + LOOPS}
    arcs = json.loads(data_in(file.read_text(encoding="utf-8")))["arcs"]
    assert sorted(arcs) == sorted([u, v, str(w)] for u, v, w in given.get(reading, STEPS))
    done = python(file)
    assert (done.returncode, done.stderr) == (0, "")
    assert f"(n = 7, arcs = {len(arcs)}, d = 2)" in done.stdout
    meaning = {"influence": "u influences v", "probabilities": "of P", "rates": "generator Q"}
    assert meaning[reading] in done.stdout
    assert "f of the forests is not certified" in done.stdout
    assert entries_in(done.stdout) == true_entries(MODELS["influence"])


def test_it_holds_the_very_source_of_the_checker(written, example):
    text = written(example).read_text(encoding="utf-8")
    assert Path(factors.__file__).read_text(encoding="utf-8") in text
    ast.parse(text, feature_version=(3, 9))


def test_hard_and_random_digraphs_are_certified_rightly(check):
    for digraph in [*hard_digraphs().values(), *random_digraphs(30, vertices=7, seed=3)]:
        data = data_in("".join(script.write(evidence.evidence_for(digraph))))
        rows = [check(data, str(vertex)) for vertex in digraph.vertices]
        assert {code for code, _, _ in rows} == {0}
        assert entries_in("".join(out for _, out, _ in rows)) == true_entries(digraph)


@pytest.mark.parametrize("reading", MODELS)
def test_any_one_change_is_rejected(check, reading):
    for name, unsound in changed(reading):
        code, out, err = check(unsound)
        assert (code, out, err[:15]) == (1, "", "Not certified: "), name


def test_a_changed_file_exits_with_1_and_names_the_condition(written, example):
    file = written(example)
    file.write_bytes(file.read_bytes().replace(b'["6", "7", "1"]', b'["6", "7", "2"]'))
    done = python(file)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == "Not certified: L·H is not 0 at ('7', '1').\n"


@pytest.mark.parametrize(("decimal", "code"), [("0.2", 0), ("0.20000000000000000001", 1)])
def test_a_decimal_without_quotes_is_not_rounded(check, decimal, code):
    data = data_in("".join(script.write(evidence.evidence_for(MODELS["rates"]))))
    before, arc, after = data.partition('["c", "d", "1/5"]')
    assert arc
    assert check(f'{before}["c", "d", {decimal}]{after}')[0] == code


def test_another_reading_of_the_weights_is_rejected(check):
    rates = data_in("".join(script.write(evidence.evidence_for(MODELS["rates"]))))
    assert "from 'a' do not sum to 1" in check(rates.replace("rates", "probabilities"))[2]
    assert check(rates.replace("rates", "influence"))[0] == 1


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"1/3"', '"1/0"'),
        ('"1/3"', '"p"'),
        (', "1/3"', ""),
        ('"H"', '"h"'),
        ('"forest"', '"arcs": [], "forest"'),
        ("{", ""),
        ('"a"', "[]"),
    ],
)
def test_damaged_data_is_rejected_without_a_traceback(check, old, new):
    data = data_in("".join(script.write(evidence.evidence_for(MODELS["rates"]))))
    code, out, err = check(data.replace(old, new, 1))
    assert (code, out) == (1, "")
    assert "the data cannot be read" in err


def test_a_large_matrix_is_shown_by_rows_and_entries(check):
    found = evidence.evidence_for(Digraph.from_arcs((v, 0, v) for v in range(1, 13)))
    assert entries_in(check(found)[1]) == {}
    assert entries_in(check(found, "0")[1]) == {
        ("0", str(v)): Fraction(v, 78) for v in range(1, 13)
    }
    assert entries_in(check(found, "0", "2")[1]) == {("0", "2"): Fraction(1, 39)}
    assert entries_in(check(found, "2", "0")[1]) == {("2", "0"): 0}


@pytest.mark.parametrize(
    ("asked", "cause"), [(["a", "z"], "No vertex is called 'z'"), (["a", "b", "c"], "no more")]
)
def test_a_question_that_has_no_answer_is_refused_with_its_cause(check, asked, cause):
    code, out, err = check(evidence.evidence_for(MODELS["rates"]), *asked)
    assert (code, out) == (2, "")
    assert cause in err


def test_labels_and_notes_stay_text(written):
    file = written(replace(AWKWARD_DIGRAPH, caveats=tuple(AWKWARD)))
    text = file.read_text(encoding="utf-8")
    data = json.loads(data_in(text))
    assert data["vertices"] == data["notes"] == AWKWARD
    done = python(file, "-h")
    assert (text + done.stdout).replace("\n", "").isprintable()
    expected = {place: x for place, x in true_entries(AWKWARD_DIGRAPH).items() if place[0] == "-h"}
    assert entries_in(done.stdout) == expected


def test_numbers_of_more_than_4300_digits(written):
    long = 7**6000
    done = python(written(Digraph.from_arcs([(1, 2, long), (2, 1, 1)])), "2", "1")
    assert done.stdout.endswith(f" = {rational_text(Fraction(long, long + 1))}\n")


@pytest.mark.parametrize("file", STORED, ids=lambda file: file.name)
def test_a_stored_script_still_checks(file):
    assert entries_in(python(file).stdout) == true_entries(MODELS["influence"])


@pytest.mark.parametrize(
    "model", [Digraph.from_arcs([(1, 2, "a")]), Chain.from_transitions([(1, 2, "a")], rates=True)]
)
def test_symbols_are_refused(written, model):
    with pytest.raises(InputError, match="a certificate needs numbers"):
        written(model)


def test_too_many_digits_are_refused(written, example, monkeypatch, tmp_path):
    monkeypatch.setattr(script, "MAX_SCRIPT_DIGITS", 20)
    with pytest.raises(LimitError, match="a script holds up to 20;"):
        written(example)
    assert not list(tmp_path.iterdir())


def test_a_wrong_matrix_of_ours_is_never_written(written, monkeypatch, tmp_path):
    other = evidence.forest_matrix(Digraph.from_arcs([(1, 2, 1), (2, 1, 3)]))
    monkeypatch.setattr(evidence, "forest_matrix", lambda digraph: other)
    with pytest.raises(NoResult, match="Π·L is not 0"):
        written(Digraph.from_arcs([(1, 2, 1), (2, 1, 2)]))
    assert not list(tmp_path.iterdir())
