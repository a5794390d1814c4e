from xml.etree import ElementTree

import pytest

import forestry
from forestry import LimitError, draw, plot
from tests.samples import AWKWARD_LABELS, arcs, awkward, complete, refusal


def words_in(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).findall(".//{*}text")]


def test_labels_come_out_as_themselves(tmp_path, pdflatex):
    draw(awkward(), tmp_path / "g.svg")
    assert set(words_in(tmp_path / "g.svg")) >= set(AWKWARD_LABELS)
    draw(awkward(), tmp_path / "g.tex")
    printed = pdflatex(tmp_path / "g.tex")
    assert all(label in printed for label in AWKWARD_LABELS)


def test_a_panel_for_each_forest(tmp_path, example):
    draw(example, tmp_path / "f.svg", forests=True)
    captions = [words for words in words_in(tmp_path / "f.svg") if words.startswith("No. ")]
    assert (len(captions), sum(int(caption.split()[-1]) for caption in captions)) == (32, 750)
    draw(complete(5), tmp_path / "f.svg", forests=True, first=5)
    assert "620 left out" in words_in(tmp_path / "f.svg")[-1]


@pytest.mark.parametrize(
    ("format", "mark"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<svg")]
)
def test_each_format_gives_the_same_bytes_twice(tmp_path, format, mark):
    g, files = awkward(), [tmp_path / f"{k}.{format}" for k in range(4)]
    for file in files[:2]:
        draw(g, file)
    plot(forestry.trajectory(g, range(6)), files[2])
    plot(forestry.degroot(g, range(6)), files[3])
    assert files[0].read_bytes() == files[1].read_bytes()
    assert all(file.read_bytes().startswith(mark) for file in files)


@pytest.mark.parametrize("g", [arcs("1>1 2>2"), arcs("1>2:1e-9 2>3:1e9"), complete(15)])
def test_plots_name_each_limit(tmp_path, g):
    x0 = [5, *range(len(g.vertices) - 1)]
    for result in (forestry.trajectory(g, x0), forestry.degroot(g, x0, steps=0)):
        plot(result, tmp_path / "p.svg")
        assert any(words.startswith("2 (limit ") for words in words_in(tmp_path / "p.svg"))
        assert "nan" not in (tmp_path / "p.svg").read_text(encoding="utf-8")


def test_what_cannot_be_drawn(tmp_path, example):
    assert "end it in .svg" in refusal(draw, example, tmp_path / "g.gif")
    assert "60 vertices" in refusal(draw, complete(20), tmp_path / "g.svg", kind=LimitError)
    assert "agent 2 (*)" in refusal(
        plot, forestry.trajectory(arcs("1>2"), "1,*"), tmp_path / "p.svg"
    )
    assert list(tmp_path.iterdir()) == []
    with pytest.warns(UserWarning, match="has no 森"):
        draw(arcs("森>a"), tmp_path / "g.png")


def test_the_caption_says_what_is_not_drawn(tmp_path):
    draw(arcs("a>b b>a b>c"), tmp_path / "g.svg")
    words = words_in(tmp_path / "g.svg")
    assert words[:3] == ["a", "b", "c"]
    assert " ".join(words[3:]) == (
        "Shaded: the basic bicomponent. Two heads: one arc each way. Every arc has weight 1."
    )
    draw(arcs("a>b b>a b>c"), tmp_path / "g.svg", forests=True)
    assert words_in(tmp_path / "g.svg")[-1].endswith("Every arc has weight 1.")
    draw(arcs("a>b b>a:2"), tmp_path / "g.svg")
    assert words_in(tmp_path / "g.svg") == ["1", "2", "a", "b"]


@pytest.mark.parametrize(
    ("g", "lines", "weights"), [("a>b:5 b>a:5", 1, ["5"]), ("a>b:5 b>a:6", 2, ["5", "6"])]
)
def test_opposite_arcs_of_equal_weight_are_one_line_with_two_heads(tmp_path, g, lines, weights):
    draw(arcs(g), tmp_path / "g.svg")
    paths = [path.get("d") for path in ElementTree.parse(tmp_path / "g.svg").findall("{*}path")]
    assert (sum("C" in d for d in paths), sum("Z" in d for d in paths)) == (lines, 2)
    assert list(filter(str.isdigit, words_in(tmp_path / "g.svg"))) == weights


@pytest.mark.parametrize(
    ("g", "weights"),
    [
        ("a>b:0.9 b>c:0.1 c>d:0.5", ["0.9", "0.1", "0.5"]),
        ("a>b:0.5 b>c:0.25 c>d:10", ["1/2", "1/4", "10"]),
        ("a>b:0.9 b>c:0.1 c>d:1/3", ["9/10", "1/10", "1/3"]),
        (
            "a>b:0.4320987654320988 b>c:2e30 c>d:123456/654323",
            ["≈ 0.4321", "2·1030", "123456/654323"],
        ),
    ],
)
def test_weights_are_decimals_where_those_are_shorter(tmp_path, g, weights):
    draw(arcs(g), tmp_path / "g.svg")
    assert words_in(tmp_path / "g.svg")[:3] == weights
