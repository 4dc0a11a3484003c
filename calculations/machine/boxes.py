"""Boxes whose edges run along the machine's axes. An axis is 0, 1 or 2, that is X, Y or Z."""

from math import prod
from typing import NamedTuple

from calculations.machine.model import Vector

UP = 1


class Box(NamedTuple):
    """Its edges run along X, Y and Z."""

    low: Vector
    high: Vector

    @property
    def size(self) -> Vector:
        return vector([high - low for low, high in zip(*self, strict=True)])

    @property
    def volume(self) -> float:
        return prod(max(size, 0) for size in self.size)

    @property
    def middle(self) -> Vector:
        return vector([(low + high) / 2 for low, high in zip(*self, strict=True)])

    def grown(self, by: float) -> "Box":
        return Box(vector([low - by for low in self.low]), vector([high + by for high in self.high]))

    def within(self, other: "Box") -> "Box":
        return Box(vector(list(map(max, self.low, other.low))), vector(list(map(min, self.high, other.high))))

    def meets(self, other: "Box") -> bool:
        (a, b, c), (d, e, f) = self
        (g, h, i), (j, k, l) = other
        return a < j and g < d and b < k and h < e and c < l and i < f

    def between(self, axis: int, low: float, high: float) -> "Box":
        return Box(moved(self.low, axis, low), moved(self.high, axis, high))


def vector(values: list[float]) -> Vector:
    x, y, z = values
    return x, y, z


def moved(point: Vector, axis: int, to: float) -> Vector:
    x, y, z = point
    return (to, y, z) if axis == 0 else (x, to, z) if axis == 1 else (x, y, to)
