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
        self.title = _words_at(picture, top - 10j)
        self.lines, times, values = [], [], []
        for line in picture.lines:
            start, end = line.points[0], line.points[-1]
            if line is frame or line.fill != "none" or not top.imag < start.imag <= corner.imag:
                continue
            if line.style == frame.style:  # a tick, which points at its number
                number = float(evaluated(_words_at(picture, start + 2.5 * (end - start) + 3j)))
                if start.real == end.real:
                    times.append((start.real, number))
                else:
                    values.append((start.imag, number))
            elif start.real < right.real:
                self.lines.append(line)
        self.time, self.value = _scale(times), _scale(values)
        self.tolerance = abs(self.value(0) - self.value(3))  # less than a marker


def _words_at(picture, point):
    return min(picture.words, key=lambda words: abs(words.at - point)).text


def _scale(ticks):
    places, numbers = np.transpose(ticks)
    scale = np.poly1d(np.polyfit(places, numbers, 1))
    assert np.abs(scale(places) - numbers).max() <= np.ptp(numbers) / 500
    return scale


def check_chart(picture, courses, limits, word="limit"):
    """`courses` has, by the title of each panel, what gives the values by label at a time.

    Return the time at which the curves end.
    """
    legend = _legend(picture, limits, word)
    frames = [line for line in picture.lines if line.fill == "none" and _is_a_frame(line.points)]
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
    return float(axes.time(curves[0].points[-1].real))


def _legend(picture, limits, word):
    """The labels by the colour and the style of their lines."""
    legend, entries = {}, []
    lines = [line for line in picture.lines if line.fill == "none"]
    for words in picture.words:
        if found := re.fullmatch(rf"(\S+) \({word} (.+)\)", words.text):
            assert shows(found[2], limits[found[1]]), words.text
            sample = min(lines, key=lambda line: abs(line.points[-1] + 8 + 3j - words.at))
            legend[sample.stroke, sample.style] = found[1]
            entries.append(words.text)
    assert len({*legend.values()}) == len(entries) <= _MOST_NAMED
    rest = [limit for v, limit in limits.items() if v not in legend.values()]
    *others, last = (words.text for words in picture.words if re.match("and |dotted", words.text))
    assert last == f"dotted: {word}s" and len(others) == bool(rest)
    if rest:
        found = re.fullmatch(rf"and {len(rest)} more(?: \({word} (.+)\))?", others[0])
        assert len(limits) > _MOST_NAMED and bool(found[1]) == (len({*rest}) == 1)
        assert not found[1] or shows(found[1], rest[0])
    if picture.description:
        assert picture.description.endswith(f": {'; '.join(entries + others)}.")
    return legend


def _is_a_frame(points):
    return len(points) == 3 and (points[0].real, points[2].imag) == (points[1].real, points[1].imag)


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
