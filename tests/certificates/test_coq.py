"""A certificate for Coq: `make proof` accepts ours, prints their claims, and rejects all else."""

import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from forestry import Digraph, LimitError, certify, eigenprojection, hard_digraphs
from forestry.certificates import coq
from forestry.certificates.evidence import evidence_for
from tests.certificates.changes import AWKWARD, AWKWARD_DIGRAPH, MODELS, changed

ROOT = Path(__file__).parents[2]
STORED = sorted(Path(__file__).with_name("stored").glob("*.v"))
IMPORT = "From Forestry Require Import Checker.\n"
STRING = r'"((?:[^"]|"")*)"'


def text_of(evidence):
    return "".join(coq.write(evidence))


def modules(texts):
    """Several certificates in one file, so that Coq starts only once."""
    bodies = (text.partition(IMPORT)[2] for text in texts)
    return "".join(f"Module Part{k}.\n{body}End Part{k}.\n" for k, body in enumerate(bodies))


def matrix_in(claim):
    """H·Π by label, from the text of a claim."""
    H, Pi = (
        [
            {
                v: Fraction(int(x), int(divisor))
                for v, x in re.findall(rf"At {STRING}\s+(\d+)", rest)
            }
            for divisor, rest in re.findall(r"Over\s+(\d+)\s+\[([^]]*)\]", part)
        ]
        for part in claim.partition("columns_of_H")[2].split("rows_of_Pi")
    )
    return {(i, j): h[i] * pi[j] for h, pi in zip(H, Pi, strict=True) for i in h for j in pi}


def true_entries(digraph):
    Z, labels = eigenprojection(digraph.laplacian()), digraph.vertices
    return {(str(i), str(j)): Z[i, j] for i in labels for j in labels if Z[i, j]}


@pytest.fixture
def check(program, tmp_path):
    """Run `make proof` on a certificate. The first to do so may have to build the library."""
    program("coqc")
    make, fcntl = program("make"), pytest.importorskip("fcntl")

    def run(text):
        (file := tmp_path / "it's a-file.v").write_text(text, encoding="utf-8")
        with (ROOT / "proof/check").open() as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            words = [make, "--silent", "-C", ROOT, "proof", f"CERTIFICATE={file}"]
            return subprocess.run(words, capture_output=True, encoding="utf-8")

    return run


def test_coq_checks_our_matrix_for_the_example_and_for_each_hard_case(check, example):
    texts = [text_of(evidence_for(digraph)) for digraph in hard_digraphs().values()]
    assert list(map(matrix_in, texts)) == list(map(true_entries, hard_digraphs().values()))
    done = check(text_of(evidence_for(example)) + modules(texts))
    assert done.returncode == 0, done.stderr
    arcs = re.findall(r'Arc "(\d)" "(\d)" \((\d) / 1\)', done.stdout)
    assert tuple(tuple(map(int, arc)) for arc in arcs) == example.arcs
    assert "weights := Influence;" in done.stdout
    assert matrix_in(done.stdout) == true_entries(example)
    assert "Jbar (matrix_A claim R) = matrix_H claim R *m matrix_Pi claim R" in done.stdout
    assert "f of the forests is not certified" in done.stdout


def test_stored_certificates_still_check(check):
    first, *others = (file.read_text(encoding="utf-8") for file in STORED)
    done = check(first + modules(others))
    assert done.returncode == 0, done.stderr
    assert matrix_in(done.stdout) == true_entries(MODELS["influence"])


def test_the_library_is_built_again_only_if_the_proof_has_changed(check, tmp_path):
    check("Nonsense.")
    for folder in ("proof", "build/proof"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "x.v").write_text("Nonsense.")

    def complaint():
        words = ["proof/check", "x.v"]
        return subprocess.run(words, cwd=tmp_path, capture_output=True, encoding="utf-8").stderr

    assert "Compiling" not in complaint()
    (tmp_path / "proof/Statement.v").write_text("Check nonsense.\n")
    assert "Coq rejects proof/Statement.v" in complaint()


def test_labels_and_notes_stay_text(check):
    done = check(text_of(evidence_for(AWKWARD_DIGRAPH, AWKWARD)))
    assert done.returncode == 0, done.stderr
    assert done.stdout.replace("\n", "").isprintable()
    shown = re.findall(STRING, done.stdout.partition("arc_list")[0])
    escaped = (text.replace('""', '"').encode("latin-1", "backslashreplace") for text in shown)
    assert [text.decode("unicode_escape") for text in escaped] == AWKWARD + AWKWARD


def test_any_one_change_is_rejected(check):
    """`Fail` stops Coq if the tactic succeeds. The sound ones show that it can."""
    sound = [text_of(evidence_for(model)) for model in MODELS.values()]
    # A chain goes through the same tests as a digraph, so a sample of its changes will do.
    changes = [*changed("influence"), *[*changed("probabilities"), *changed("rates")][::9]]
    unsound = [re.sub(r"-\d+", r"(\g<0>)", text_of(evidence)) for _, evidence in changes]
    rates = evidence_for(MODELS["rates"])
    unsound.append(text_of(replace(rates, reading="probabilities")))
    unsound.append(sound[2].replace("Rates", "Influence"))
    unsound.append(sound[2].replace("Over 44", "Over 45", 1))
    unsound.append(sound[2].replace("]]\n|}", "]; Over 1 []]\n|}"))
    failing = [
        text.replace("certify forest. Qed.", "Fail certify forest. Abort.") for text in unsound
    ]
    done = check(sound[0] + modules(sound[1:] + failing))
    assert done.returncode == 0, done.stderr


THEOREM = "Theorem certified : Certified claim.\nProof. certify forest. Qed.\n"
PRETENCES = {
    "a wrong weight": ("(1/2)", "(1/4)", 'Not certified: "Π·L is not 0"'),
    "admitted": ("certify forest. Qed.", "Admitted.", "Given.File.certified"),
    "an axiom that is not used": (THEOREM, THEOREM + "Axiom wish : False.\n", "Given.File.wish"),
    "an axiom of a library": (
        THEOREM,
        "From mathcomp Require boolp.\n"
        + THEOREM.replace("Proof.", "Proof. pose proof boolp.propositional_extensionality."),
        "may rest on no axiom",
    ),
    "a statement of its own": (
        THEOREM,
        "Definition Certified (c : Claim) := True. Definition certified : Certified claim := I.\n",
        "has no theorem `certified` of our `Certified claim`",
    ),
}


@pytest.mark.parametrize("name", PRETENCES)
def test_a_file_that_proves_less_is_rejected(check, name):
    old, new, complaint = PRETENCES[name]
    done = check(text_of(evidence_for(MODELS["rates"])).replace(old, new, 1))
    assert (done.returncode, done.stdout) == (2, "")  # make's own code for a failure
    assert complaint in " ".join(done.stderr.split())


@pytest.mark.parametrize(
    ("file", "cause"),
    [(__file__, "is not a .v file"), ("absent.v", "There is no file")],
    ids=["another kind", "absent"],
)
def test_what_is_no_certificate_is_refused(program, file, cause):
    program("coqc")
    done = subprocess.run([ROOT / "proof/check", file], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr


@pytest.mark.parametrize(
    ("arcs", "cause"),
    [
        ([(v, v + 1) for v in range(500)], "up to 500 vertices, not 501"),
        ([(u, v) for u in range(46) for v in range(46)], "up to 2,000 arcs, not 2,070"),
        ([(1, 2, 10**1100)], "about 1,101 characters"),
        ([(1, "x" * 1001)], "about 1,001 characters"),
        ([(v, 0, 10**900 + v) for v in range(1, 50)], "steps"),
        ([(v, 0) for v in range(1, 500)], "steps"),
    ],
    ids=["vertices", "arcs", "number", "label", "many digits", "many bicomponents"],
)
def test_what_is_past_coqs_reach_is_refused(tmp_path, arcs, cause):
    with pytest.raises(LimitError, match=f"{cause}.*write a .py file"):
        certify(Digraph.from_arcs(arcs), tmp_path / "x.v")
    assert not list(tmp_path.iterdir())
