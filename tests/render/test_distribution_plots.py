"""What a plot of a chain draws, against the exact distribution."""

import pytest

from forestry import Chain
from forestry.render.figures.drawing import plots
from forestry.render.figures.legibility import LINE_POINTS, least_width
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
