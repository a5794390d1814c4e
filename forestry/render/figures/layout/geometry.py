"""Distances and crossings of points, segments and boxes, for whole arrays at once."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from forestry.render.figures.layout.boxes import Box, Point

# The positions of the vertices at its tail and at its head.
Arrow: TypeAlias = tuple[int, int]
Points: TypeAlias = NDArray[np.complex128]
Reals: TypeAlias = NDArray[np.float64]


def cross(a: Points, b: Points, c: Points, d: Points) -> NDArray[np.bool_]:
    """Return whether the segments ab and cd cross. Segments that only touch do not."""

    def parts(p: Points, q: Points, r: Points, s: Points) -> NDArray[np.bool_]:
        along = (q - p).conj()
        one, other = (along * (r - p)).imag, (along * (s - p)).imag
        return np.asarray((np.minimum(one, other) < -1e-7) & (np.maximum(one, other) > 1e-7))

    return parts(a, b, c, d) & parts(c, d, a, b)


def gaps(points: Points, a: Points, b: Points) -> Reals:
    """Return the distance of each point from the segment ab."""
    share = ((points - a) * (b - a).conj()).real / np.maximum(np.abs(b - a) ** 2, 1e-12)
    return np.asarray(np.abs(a + share.clip(0, 1) * (b - a) - points))


def distances(boxes: Sequence[Box], points: Points) -> Reals:
    """Return a row for each box, with each point's distance from it: 0 or less if inside."""
    measures = [(box.at.real, box.at.imag, box.width, box.height, box.radius) for box in boxes]
    x, y, width, height, radius = np.reshape(measures, (-1, 5)).T[:, :, None]
    across = np.maximum(np.abs(points.real - x) - width / 2 + radius, 0)
    down = np.maximum(np.abs(points.imag - y) - height / 2 + radius, 0)
    return np.asarray(np.hypot(across, down) - radius)


def within(offsets: Points, sizes: Points | Point) -> NDArray[np.bool_]:
    """Return whether each offset is in or very near a rectangle of this size round the origin."""
    across, down = np.abs(offsets.real) - sizes.real / 2, np.abs(offsets.imag) - sizes.imag / 2
    return np.asarray((across < 1) & (down < 1))


def bounds(points: Points, margin: float = 0) -> Box:
    """Return the least upright rectangle that holds the points, with a margin."""
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    return Box((low + high) / 2, (high - low).real + 2 * margin, (high - low).imag + 2 * margin)
