"""What a plot of a chain draws, against the exact distribution."""

import pytest

from forestry import Chain, Digraph, limit
from forestry.render.figures.drawing import plots
from forestry.render.figures.legibility import LINE_POINTS, least_width
from forestry.render.figures.scene import Path, Text, plain
from tests.samples import seeded_chain


@pytest.mark.parametrize("rates", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_the_lines_end_at_the_distribution(monkeypatch, seed, rates):
    monkeypatch.setattr(plots, "chart", lambda panels, *_, **__: panels[0])
    chain = seeded_chain(seed, rates=rates)
    now = chain.distribution(0, at="3/10") if rates else chain.distribution(0, 3)
    drawn = plots.distribution_scene(now)
    assert drawn.times[-1] == pytest.approx(0.3 if rates else 3)
    assert [line[-1] for line in drawn.series] == pytest.approx(list(map(float, now.values())))
    if not chain.limit(0).is_only_a_mean:
        ends = [line[-1] for line in plots.distribution_scene(chain.limit(0)).series]
        assert ends == pytest.approx(list(map(float, chain.limit(0).values())), abs=0.02)


@pytest.mark.parametrize("length", [3, 35, 150])
def test_long_names_do_not_shrink_the_type_of_a_plot(length):
    chain = Chain.from_matrix([[0.9, 0.1], [0.5, 0.5]], [x * length for x in "ab"])
    assert least_width(plots.distribution_scene(chain.limit([1, 0]))) <= LINE_POINTS


def legend_of(scene):
    """The width of the sample line before each name, and the notes below."""
    samples = [x for x in scene.shapes if isinstance(x, Path) and len(x.points) == 4 and not x.fill]
    widths = {line.points[-1] + line.at + 8: line.width for line in samples}
    words = [x for x in scene.shapes if isinstance(x, Text) and x.anchor == "start"][1:]
    near = ((plain(x.text), [w for at, w in widths.items() if abs(at - x.at) < 1]) for x in words)
    return {text: found[0] if found else None for text, found in near}


def board(squares):
    """A coin moves you one square or two, and the last square is the end."""
    moves = ((k, min(k + roll, squares), "1/2") for k in range(1, squares) for roll in (1, 2))
    return Chain.from_transitions(moves)


@pytest.mark.filterwarnings("ignore")
def test_a_board_game_names_its_end_and_its_start():
    assert legend_of(plots.distribution_scene(board(30).limit(1))) == {
        "30 (limit 1)": 2.6,
        **dict.fromkeys(["1 (limit 0)", "2 (limit 0)", "3 (limit 0)"], 1.3),
        **dict.fromkeys(["and 26 more (limit 0)", "thick: where the chain ends up"]),
        "dotted: limits": None,
    }
    small = legend_of(plots.distribution_scene(board(6).limit(1)))
    assert list(small.values()) == [*[1.3] * 5, 2.6, None, None]


def test_the_likeliest_states_are_named_and_none_is_thick_if_all_last():
    walk = [(k, k + step, 2 if step > 0 else 1) for k in range(20) for step in (1, -1)]
    chain = Chain.from_transitions([x for x in walk if 0 <= x[1] < 20], rates=True)
    legend = legend_of(plots.distribution_scene(chain.limit(0)))
    assert [text.split()[0] for text in legend][:12] == [str(k) for k in range(19, 7, -1)]
    assert list(legend.values()) == [*[1.3] * 12, None, None] and "and 8 more" in legend


def test_each_basic_bicomponent_is_named_before_one_is_named_twice():
    ring = [(k, (k + 1) % 14) for k in range(14)]
    g = Digraph.from_arcs([*ring, (20, 15), (0, 15)])
    legend = legend_of(plots.trajectory_scene(limit(g, range(16))))
    assert list(legend)[:3] == ["0 (limit 13/2)", "20 (limit 15)", "1 (limit 13/2)"]
