"""Points and rounded boxes. The unit is the printer's point, and y runs down."""

from dataclasses import dataclass, replace
from math import hypot
from typing import Self, TypeAlias

# A point is x + yi, which makes turning and scaling a multiplication.
Point: TypeAlias = complex


@dataclass(frozen=True)
class Box:
    at: Point  # the centre
    width: float
    height: float
    radius: float = 0

    @property
    def size(self) -> Point:
        return complex(self.width, self.height)

    @property
    def corners(self) -> tuple[Point, Point]:
        """The top left and the bottom right."""
        return self.at - self.size / 2, self.at + self.size / 2

    def grown(self, margin: float) -> Self:
        width, height = self.width + 2 * margin, self.height + 2 * margin
        return replace(self, width=width, height=height, radius=self.radius + margin)

    def meets(self, other: "Box") -> bool:
        """Return whether the two boxes overlap, or come within 3 points of each other."""
        apart, radii = self.at - other.at, self.radius + other.radius
        across = abs(apart.real) - (self.width + other.width) / 2 + radii
        down = abs(apart.imag) - (self.height + other.height) / 2 + radii
        return hypot(max(across, 0), max(down, 0)) < radii + 3
