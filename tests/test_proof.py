"""`make proof` can fail. Its script is run on a proof of a few lines, with one fault at a time."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
STATEMENT = "Definition Sum : Prop := 1 + 1 = 2.\n"
THEOREM = "Theorem sum : Sum. Proof. reflexivity. Qed.\n"
CONSEQUENCE = "Definition Product : Prop := 2 * 2 = 4.\n"
ITS_THEOREM = "Theorem product : Product. Proof. reflexivity. Qed.\n"


def resting_on(axiom, name="sum"):
    return f"Theorem {name} : 1 + 1 = 2. Proof. pose proof @{axiom}. reflexivity. Qed.\n"


@pytest.fixture
def script(tmp_path):
    (tmp_path / "proof").mkdir()
    return Path(shutil.copy(ROOT / "proof/check", tmp_path / "proof"))


@pytest.fixture
def check(script, program):
    program("coqc")

    def run(statements, theorems, consequences=CONSEQUENCE, their_theorems=ITS_THEOREM):
        script.with_name("Statement.v").write_text(statements)
        script.with_name("Consequences.v").write_text(consequences)
        script.with_name("Theorems.v").write_text(
            f"From Forestry Require Import Statement Consequences.\n{theorems}{their_theorems}"
        )
        return subprocess.run([script], capture_output=True, encoding="utf-8")

    return run


def test_a_sound_proof_passes(check):
    done = check(STATEMENT, THEOREM)
    assert done.returncode == 0, done.stderr
    assert "proved  Sum, from: no axiom" in done.stdout
    assert "proved  Product, from: no axiom" in done.stdout


FAULTS = {
    "false": (STATEMENT.replace("2", "3"), THEOREM, "Coq rejects proof/Theorems.v"),
    "warning": (STATEMENT, THEOREM + "Hint Resolve sum.\n", "Coq rejects proof/Theorems.v"),
    "admitted": (STATEMENT, "Theorem sum : Sum. Admitted.\n", "Forestry.Theorems.sum"),
    "unused axiom": (STATEMENT, THEOREM + "Axiom wish : False.\n", "Forestry.Theorems.wish"),
    "endless recursion": (
        STATEMENT,
        THEOREM + "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.\n",
        "Forestry.Theorems.loop",
    ),
    "no statement": ("Definition two := 2.\n", "", "has no statement"),
    "no theorem": (STATEMENT + "Definition More : Prop := True.\n", THEOREM, "lacks a theorem"),
    "oddly typed": (STATEMENT + "  Definition Sum':\nProp := False.\n", THEOREM, "lacks a theorem"),
    "unmarked": (STATEMENT + "Definition More := 1 = 2.\n", THEOREM, "lacks a theorem"),
    "weaker theorem": (STATEMENT, "Definition sum : True := I.\n", "lacks a theorem"),
    "unlisted axiom": (
        STATEMENT.replace("Sum", "Theorem_1"),
        "Require Classical_Prop.\n" + resting_on("Classical_Prop.classic", "theorem_1"),
        "Theorem_1 rests on Classical_Prop.classic",
    ),
    "listed axiom, without the reals": (
        STATEMENT,
        "From mathcomp Require boolp.\n" + resting_on("boolp.propositional_extensionality"),
        "Sum rests on boolp.propositional_extensionality",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named(check, fault):
    statements, theorems, complaint = FAULTS[fault]
    done = check(statements, theorems)
    assert done.returncode == 1
    assert complaint in done.stderr
    assert "has checked" not in done.stdout


FAULTS_IN_CONSEQUENCES = {
    "false": (CONSEQUENCE.replace("4", "5"), ITS_THEOREM, "Coq rejects proof/Theorems.v"),
    "no statement": ("Definition four := 4.\n", "", "proof/Consequences.v has no statement"),
    "no theorem": (CONSEQUENCE, "", "lacks a theorem"),
    "weaker theorem": (CONSEQUENCE, "Definition product : True := I.\n", "lacks a theorem"),
    "name used twice": (STATEMENT.replace("1 + 1", "2 * 1"), "", "lacks a theorem"),
    "listed axiom, without the reals": (
        STATEMENT.replace("Sum", "Product"),
        "From mathcomp Require boolp.\n"
        + resting_on("boolp.propositional_extensionality", "product"),
        "Product rests on boolp.propositional_extensionality",
    ),
}


@pytest.mark.parametrize("fault", FAULTS_IN_CONSEQUENCES)
def test_the_second_file_of_statements_is_held_to_the_same_rules(check, fault):
    consequences, their_theorems, complaint = FAULTS_IN_CONSEQUENCES[fault]
    done = check(STATEMENT, THEOREM, consequences, their_theorems)
    assert done.returncode == 1
    assert complaint in done.stderr
    assert "has checked" not in done.stdout


def test_a_file_whose_imports_cannot_be_read_is_not_skipped(check, script):
    script.with_name("Extra.v").write_text("Require Import Statement\nLemma x : False. Admitted.\n")
    done = check(STATEMENT, THEOREM)
    assert (done.returncode, "has checked" in done.stdout) == (1, False)


def test_without_coq_it_says_what_to_install(script, program, tmp_path):
    for name in ("bash", "dirname"):
        (tmp_path / name).symlink_to(program(name))
    done = subprocess.run([script], env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode == 1
    assert "apt-get install coq" in done.stderr


def test_the_manual_lists_each_statement_and_the_axioms_that_it_may_use():
    manual, script, *files = (
        (ROOT / name).read_text(encoding="utf-8")
        for name in ("docs/proof.md", "proof/check", "proof/Statement.v", "proof/Consequences.v")
    )
    statements = "".join(files)
    rows = re.findall(r"(?m)^\| `(\w+)` \|.* (none|classical) \|$", manual)
    assert [name for name, _ in rows] == re.findall(r"(?m)^Definition (\w+) : Prop", statements)
    about_the_reals = re.search(r'\nABOUT_THE_REALS="([^"]*)"', script)[1].split()
    assert about_the_reals == [name for name, axioms in rows if axioms == "classical"]
    axioms = "\n".join(re.findall(r"`(boolp\.\w+)`", manual))
    assert f'\nAXIOMS="{axioms}"\n' in script


def test_the_manual_names_each_file_of_the_proof():
    manual = (ROOT / "docs/proof.md").read_text(encoding="utf-8")
    assert set(re.findall(r"\w+\.v\b", manual)) == {file.name for file in ROOT.glob("proof/*.v")}


def test_lia_is_used_only_with_its_cache_off_so_that_it_leaves_no_file():
    texts = [file.read_text(encoding="utf-8") for file in ROOT.glob("proof/*.v")]
    assert {"Unset Lia Cache." in text for text in texts if re.search(r"\blia\b", text)} == {True}
