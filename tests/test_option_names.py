"""In Python, errors and warnings name arguments. On the command line, they name options."""

import ast
import io
import re
from pathlib import Path

import pytest

import forestry
from forestry import Chain, Digraph, ForestryError, ForestryWarning
from forestry.option_names import for_the_caller

PACKAGE = Path(forestry.__file__).parent
PAIR = Digraph.from_arcs([(1, 2), (2, 1)])
SYMBOLIC = Digraph.from_arcs([(1, 2, "a")])


def texts_in(file):
    """The strings of a file that are not docstrings."""
    nodes = list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
    docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
    constants = (n for n in nodes if isinstance(n, ast.Constant) and id(n) not in docstrings)
    return [node.value for node in constants if isinstance(node.value, str)]


def test_no_option_is_left_in_any_message_of_the_library():
    # The views and writers give what a command prints, and a handout may name a command.
    printing = {"cli", "views", "writers", "recurrent_steps.py", "option_names.py"}
    files = [file for file in PACKAGE.rglob("*.py") if printing.isdisjoint(file.parts)]
    worded = [for_the_caller(text) for file in files for text in texts_in(file)]
    assert [text for text in worded if re.search(r"(?<![\w-])--[a-z]{2}", text)] == []


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (
            lambda: Chain.from_matrix([[1, 2], [3, 4]]),
            "with normalize=True, and if they are rates, say rates=True",
        ),
        (
            lambda: forestry.forest_matrix(PAIR, "listing", max_forests=1),
            '`max_forests` is 1; raise that, or use method="forests"',
        ),
        (lambda: forestry.degroot(SYMBOLIC, [0, 1]), "symbols: a; give them values$"),
        (lambda: forestry.read(io.StringIO("1,2,3\n2,3,1\n3,1,2")), 'as_="arcs"'),
        (lambda: Chain.from_matrix([[1]]).distribution(1, at=1), "ask for steps=K, and not `at`"),
    ],
)
def test_an_error_names_arguments(call, words):
    with pytest.raises(ForestryError, match=words):
        call()


def test_a_claim_and_a_warning_name_arguments_too():
    details = " ".join(claim.detail for claim in forestry.verify(SYMBOLIC, max_forests=0).claims)
    assert "`max_forests` is 0" in details and "--" not in details
    with pytest.warns(ForestryWarning, match="reverse=True") as caught:
        forestry.read(io.StringIO("from,to,rate\na,b,2"))
    assert caught[0].filename == __file__


def test_a_command_names_options(run):
    Path("counts").write_text("1,2,3,4\n" * 4)
    assert "with --normalize, and if they are rates, say --rates" in run("chain counts").err


def test_a_users_own_text_is_left_alone():
    with pytest.raises(ForestryError, match=r"^results--normalize\.csv: there is no such file"):
        forestry.read("results--normalize.csv")
    with pytest.raises(ForestryError, match="labelled '--steps'"):
        PAIR.laplacian()["--steps", 1]
