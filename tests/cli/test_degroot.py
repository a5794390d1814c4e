"""`forestry degroot`, as it is typed."""

from pathlib import Path

import pytest

X0 = "--x0 0,6,3,9,10,*,*"


def test_the_values_of_the_example(run):
    steps = run(f"degroot example.csv {X0} --tau 1/5 --steps 1 --format json").json["steps"]
    assert steps[1][5] == "24/5"


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        (f"degroot example.csv {X0} --tau 1", 2, "1/5"),
        (f"degroot example.csv {X0} --plot a.svg -o ./a.svg", 2, "the same file"),
    ],
)
def test_exit_codes(run, line, code, message):
    result = run(line)
    assert (result.code, message in result.err) == (code, True)


def test_a_step_of_1_is_not_taken_for_a_stochastic_matrix(run):
    Path("light.csv").write_text("source,target,weight\na,b,1/2\nb,c,1/3")
    assert "took τ = 1; choose" in run("degroot light.csv --x0 1,2,4").err
