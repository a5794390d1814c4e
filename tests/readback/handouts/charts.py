"""What a reader sees in a plot, by its ticks and its legend, against the model."""

import re

import numpy as np
from scipy.linalg import expm

from tests.readback.handouts.typeset import evaluated, shows

_MOST_NAMED = 12


class Axes:
    """One panel. Its `frame` runs down the left side and along the bottom."""

    def __init__(self, picture, frame):
        top, corner, right = frame.points
        self.lines = [
            line
            for line in picture.lines
            if line.fill == "none"
            and abs(line.points[0].real - corner.real) < 0.2
            and top.imag < line.points[0].imag < corner.imag
            and line.points[-1].real >= corner.real
            and line.points[-1].imag < corner.imag
        ]
        self.title = min(picture.words, key=lambda words: abs(words.at - top + 10j)).text
        marks = [x.points for x in picture.lines if len(x.points) == 2 and x.style == frame.style]
        times, values = [], []
        for start, end in marks:
            if top.imag <= start.imag <= corner.imag and start.real <= right.real:
                label = min(
                    picture.words, key=lambda words: abs(words.at - (2.5 * end - 1.5 * start) - 3j)
                )
                number = float(evaluated(label.text))
                if start.real == end.real:
                    times.append((start.real, number))
                else:
                    values.append((start.imag, number))
        self.time, self.value = _scale(times), _scale(values)
        self.tolerance = abs(self.value(0) - self.value(3))  # less than a marker


def _scale(ticks):
    places, numbers = np.transpose(ticks)
    scale = np.poly1d(np.polyfit(places, numbers, 1))
    assert np.abs(scale(places) - numbers).max() <= np.ptp(numbers) / 500
    return scale


def check_chart(picture, courses, limits, word="limit"):
    """`courses` has, by the title of each panel, what gives the values by label at a time.

    Return the time at which the curves end.
    """
    frames = [x for x in picture.lines if len(x.points) == 3 and x.fill == "none" and _is_l(x)]
    legend = {}
    for words in picture.words:
        if found := re.fullmatch(rf"(\S+) \({word} (.+)\)", words.text):
            assert shows(found[2], limits[found[1]]), words.text
            lines = (line for line in picture.lines if line.fill == "none")
            sample = min(lines, key=lambda line: abs(line.points[-1] + 8 + 3j - words.at))
            legend[sample.stroke, sample.style] = found[1]
    texts, more = [words.text for words in picture.words], len(limits) - _MOST_NAMED
    assert len({*legend.values()}) == min(len(limits), _MOST_NAMED)
    assert [x for x in texts if x.endswith(" more")] == ([f"and {more} more"] if more > 0 else [])
    assert f"dotted: {word}s" in texts
    if picture.description:
        assert all(
            text in picture.description
            for text in texts
            if text.endswith((")", " more")) and " " in text and "y(k)" not in text
        )

    panels = [Axes(picture, frame) for frame in frames]
    assert [axes.title for axes in panels] == list(courses)
    for axes in panels:
        dotted = [axes.value(x.points[0].imag) for x in axes.lines if len(x.points) == 2]
        expected = sorted(map(float, {*limits.values()}))
        assert np.allclose(sorted(dotted), expected, rtol=0, atol=axes.tolerance)
        curves = [line for line in axes.lines if len(line.points) > 2]
        named = {legend.get((line.stroke, line.style)): line.points for line in curves}
        assert len(curves) == len(limits) and named.keys() >= {*legend.values()}
        for k in (0, 2, len(curves[0].points) // 4, -1):
            time = float(axes.time(curves[0].points[k].real))
            true = courses[axes.title](time)
            for label in legend.values():
                assert abs(axes.value(named[label][k].imag) - true[label]) < axes.tolerance
    return time


def _is_l(line):
    top, corner, right = line.points
    return top.real == corner.real and top.imag < corner.imag == right.imag


def in_time(model, start):
    """x(t) of a digraph, or p(t) of a chain."""
    labels = model.labels
    L = np.array([[float(model.oracle.L[i, j]) for j in labels] for i in labels])
    first = [float(start.get(v, 0)) for v in labels]
    return lambda t: dict(zip(labels, expm(-t * (L.T if model.time else L)) @ first, strict=True))


def in_steps(model, start):
    labels, exact = model.labels, model.oracle.perron()
    P = np.array([[float(exact[i, j]) for j in labels] for i in labels])
    first = [float(start.get(v, 0)) for v in labels]
    return lambda k: dict(zip(labels, first @ np.linalg.matrix_power(P, round(k)), strict=True))


def keeps_cycling(model, start):
    """Whether the distribution of a chain still changes with each step, after very many."""
    if model.time != "discrete":
        return False
    late, later = map(in_steps(model, start), (2**30, 2**30 + 1))
    return any(abs(late[v] - later[v]) > 1e-6 for v in late)


def check_course(picture, model, start):
    """The plot of a chain's distribution. Return the time at which it ends."""
    is_discrete = model.time == "discrete"
    course = {"p(k)": in_steps(model, start)} if is_discrete else {"p(t)": in_time(model, start)}
    word = "mean" if keeps_cycling(model, start) else "limit"
    return check_chart(picture, course, model.oracle.long_run(start), word)
