"""`--arcs`, `--alpha` and `--tau` in `matrix`, `forests` and `draw`, as they are typed."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

from forestry.methods import ROUTES
from tests.samples import WEATHER


@pytest.mark.parametrize("method", ROUTES)
@pytest.mark.parametrize("of", ["Q --arcs 3", "resolvent --alpha 2", "group-inverse", "P"])
def test_every_method_gives_the_same_row(run, of, method):
    line = f"matrix example.csv --of {of} --format json"
    whole = run(line).json
    assert run(f"{line} --method {method} --row 6").json == whole | {"matrix": whole["matrix"][5:6]}


def test_set_reaches_alpha_and_tau(run):
    Path("g").write_text("source,target,weight\nann,bob,a")
    line = "matrix g --row bob --format json --set a=2,t=1/8 --of"
    assert run(f"{line} resolvent --alpha a*t").json["matrix"] == [["1/3", "2/3"]]
    assert run(f"{line} P --tau t").json["matrix"] == [["1/4", "3/4"]]


def test_a_doubtful_alpha_is_a_condition(run):
    line = "matrix example.csv --of resolvent --alpha 1-q --row 1"
    assert "Here α = 1 - q, which must be positive." in run(line).out
    data = run(f"{line} --format json").json
    assert (data["symbols"], data["conditions"]) == (["q"], ["1 - q > 0"])


@pytest.mark.parametrize(
    ("options", "caption"),
    [
        ("example.csv --arcs 0", "There is 1 out-forest with 0 arcs."),
        ("example.csv --arcs 5 --first 2", "The first 2 of 32 out-forests with 5 arcs; 30 left"),
        ("weather --chain --arcs 1", "There are 2 in-forests with 1 transition."),
    ],
)
def test_a_caption_counts_the_forests_of_that_size(run, options, caption):
    Path("weather").write_text(WEATHER)
    assert run(f"draw {options} --forests -o f.svg").code == 0
    assert caption in " ".join(ElementTree.parse("f.svg").getroot().itertext())


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        ("matrix example.csv --arcs 1", 2, "--arcs goes with --of Q"),
        ("matrix example.csv --of P --alpha 1", 2, "--alpha goes with --of resolvent"),
        ("matrix example.csv --of resolvent --tau 1", 2, "--tau goes with --of P"),
        ("matrix example.csv --of Q", 2, "--of Q needs --arcs K"),
        ("matrix example.csv --of Q --arcs 1 --factored", 2, "goes with --of J"),
        ("matrix example.csv --of resolvent --digits 2", 2, "so it needs --alpha X"),
        ("matrix example.csv --of resolvent --alpha 1/0", 2, "--alpha: "),
        ("draw example.csv --arcs 1 -o f.svg", 2, "--arcs goes with --forests"),
        ("draw example.csv --forests --arcs 6 -o f.svg", 2, "no forest has more than 5 arcs"),
        ("forests example.csv --arcs 6", 0, "no forest has more than 5 arcs"),
        ("forests example.csv --arcs 1 --max-forests 2", 3, "add them up with `matrix --of Q`"),
    ],
)
def test_exit_codes(run, line, code, message):
    result = run(line)
    assert (result.code, message in result.err) == (code, True)
