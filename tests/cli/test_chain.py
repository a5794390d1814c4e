import re
from pathlib import Path

import pytest

from forestry import export
from tests.samples import RECEPTOR, RUIN, WEATHER, three_sites


@pytest.fixture(autouse=True)
def files(run):
    for name, content in {"ruin": RUIN, "weather": WEATHER, "receptor": RECEPTOR}.items():
        Path(name).write_text(content)
    Path("flip").write_text("0 1\n1 0\n")
    Path("decay").write_text("from,to,rate\nA,B,2\n")


def words(file):
    texts = re.findall(r"<text[^>]*>(.*?)</text>", Path(file).read_text(encoding="utf-8"))
    return [re.sub("<[^>]*>", "", text) for text in texts]


def test_a_fair_ruin(run):
    found = run("chain ruin --set p=1/2 --start 1 --steps 2 --visits --format json").json
    assert found["expected_time"] == ["0", "3", "4", "3", "0"]
    assert found["limit"] == ["3/4", "0", "0", "0", "1/4"]
    assert found["distribution"] == ["1/2", "1/4", "0", "1/4", "0"]
    assert found["visits"][0] == ["3/2", "1", "1/2"]


def test_what_is_trivial_is_left_out(run):
    assert "stationary" not in run("chain ruin").out
    assert not re.search("(?i)absor|transient", run("chain weather").out)


@pytest.mark.parametrize("start", ["sun", "1,0", "sun=1", "sun=1,*=0", "rain=0,*=1", "start.txt"])
def test_the_ways_to_give_a_start(run, start):
    Path("start.txt").write_text("sun,1\nrain,0\n")
    found = run(f"chain weather --start {start} --steps 1 --format json").json
    assert found["distribution"] == ["9/10", "1/10"]


def test_a_limit_that_is_only_a_mean_says_so(run):
    assert "only its mean" in run("chain flip --start 1").out
    assert "only its mean" in run("chain flip --start 1 --format json").err
    assert "mean" not in run("chain flip --start 1/2,1/2").out


def test_a_time_gets_as_many_places_as_are_asked(run):
    found = run("chain decay --start A --at 1/2 --digits 20 --format json").json
    assert found["distribution"][0] == "0.36787944117144232160"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("chain weather --plot p.svg", "needs --start"),
        ("chain weather --start sun --at 2", "--steps K"),
        ("chain decay --start A --steps 2", "--at T"),
        ("chain weather --start 1,1", "sum to 2"),
        ("chain ruin --start 2 --plot p.svg", "--set"),
        ("chain weather --start a,1-a --plot p.svg", "--set"),
        ("draw weather --rates -o p.svg", "goes with --chain"),
        ("report weather --start sun -o p.html", "goes with --chain"),
        ("report weather --chain --x0 1,0 -o p.html", "takes --start"),
    ],
)
def test_a_refusal_names_the_remedy(run, line, message):
    done = run(line)
    assert (done.code, message in done.err, list(Path().glob("p.*"))) == (2, True, [])


@pytest.mark.parametrize(
    ("line", "legend"),
    [
        ("weather --start sun", "rain (limit 1/6)"),
        ("flip --start 1 --steps 5000", "2 (mean 1/2)"),
        ("decay --start A", "B (limit 1)"),
        ("decay --start B --at 1e6", "A (limit 0)"),
    ],
)
def test_a_plot(run, line, legend):
    assert run(f"chain {line} --plot p.svg").code == 0
    assert legend in words("p.svg")


def test_the_diagram_has_the_users_arrows_and_loops(run):
    run("draw weather --chain -o w.svg")
    assert "sun → sun, sun → rain, rain → sun, rain → rain" in Path("w.svg").read_text("utf-8")
    assert words("w.svg")[:4] == ["0.9", "0.1", "0.5", "0.5"]
    run("draw decay --chain --forests -o d.svg")
    assert "root B" in words("d.svg")
    assert run("forests decay --chain --format json").json["forests"][0]["arcs"] == [["A", "B"]]


def test_a_steady_state_in_symbols_fits_the_screen(run):
    lines = run("chain receptor").out.splitlines()
    assert len(lines) <= 20 and max(map(len, lines)) <= 100
    assert sum(line.startswith("D = ") for line in lines) == 1


def test_pages_of_formulas_are_left_out_of_text(run):
    Path("c").write_text(export(three_sites().adjacency(), "csv"))
    assert "characters, and are left out" in run("chain c --rates --passage").out
    assert len(run("chain c --rates --passage --format json").json["passage"]) == 8


def test_numerators_are_positive_where_the_result_holds(run):
    Path("c").write_text("from,to,rate\nA,B,c\nB,A,k-1")
    assert "  A      k - 1\n  B      c\n" in run("chain c").out


@pytest.mark.parametrize("content", ["from,to,rate\na,b,1\nb,a,1", "0.9 0.1\n0.5 0.5"])
def test_a_dot_file_reads_back_as_the_same_chain(run, content):
    Path("c").write_text(content)
    run("draw c --chain -o c.dot")
    assert run("chain c.dot --format json").json == run("chain c --format json").json
