"""The distance between two rings whose axes are not parallel. Each counts as a solid cylinder or cone."""

from math import dist, hypot, sqrt

from calculations.machine.model import Frame, Ring, Vector
from calculations.machine.vectors import blend, cross, dot

_ROUNDS = 80
_SETTLED_MM = 1e-4


class Solid:
    def __init__(self, frame: Frame, ring: Ring) -> None:
        self.axis, self.base, self.length = frame.x, frame.point(ring.start), ring.end - ring.start
        self.radii = ring.outside / 2, (ring.outside if ring.outside_at_end is None else ring.outside_at_end) / 2

    def extent(self, direction: Vector) -> tuple[float, float]:
        """Its shadow on a line."""
        along, base = dot(self.axis, direction), dot(self.base, direction)
        across, top = sqrt(max(1 - along * along, 0)), base + self.length * along
        first, second = self.radii[0] * across, self.radii[1] * across
        return min(base - first, top - second), max(base + first, top + second)

    def nearest(self, point: Vector) -> Vector:
        offset = blend(1, point, -1, self.base)
        x = dot(offset, self.axis)
        outward = blend(1, offset, -x, self.axis)
        r, (first, second), length = hypot(*outward), self.radii, self.length
        if length > 0 and 0 <= x <= length and r <= first + (second - first) * x / length:
            return point
        rise = second - first
        share = min(max((x * length + (r - first) * rise) / (length * length + rise * rise or 1), 0), 1)
        outline = ((0, min(r, first)), (length, min(r, second)), (share * length, first + share * rise))
        at, radius = min(outline, key=lambda corner: hypot(corner[0] - x, corner[1] - r))
        return blend(1, blend(1, self.base, at, self.axis), radius / (r or 1), outward)


def telling_directions(first: Frame, second: Frame) -> list[Vector]:
    normal = cross(first.x, second.x)
    return [first.x, second.x, blend(1 / hypot(*normal), normal)]


def widest_gap(first: list[tuple[float, float]], second: list[tuple[float, float]]) -> float:
    """Between the shadows of two solids, cast in the three telling directions. Their distance is no less."""
    ((a, b), (c, d), (e, f)), ((g, h), (i, j), (k, l)) = first, second
    return max(g - b, a - h, i - d, c - j, k - f, e - l)


def distance(first: Solid, second: Solid, at_least: float) -> float:
    """`at_least` is the widest gap between their shadows, which stands for the depth of an overlap.

    Both are convex, so going to the nearest point of each in turn closes in on the least distance.
    """
    point, gap = first.nearest(second.base), float("inf")
    for _ in range(_ROUNDS):
        other = second.nearest(point)
        point = first.nearest(other)
        before, gap = gap, dist(point, other)
        if before - gap < _SETTLED_MM:
            break
    if gap < _SETTLED_MM:
        return min(at_least, 0)
    # Where the surfaces nearly touch this settles slowly, so the gap is taken between the shadows, on the safe side.
    direction = blend(1 / gap, other, -1 / gap, point)
    return max(at_least, second.extent(direction)[0] - first.extent(direction)[1])
