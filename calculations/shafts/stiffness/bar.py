"""A stepped shaft as an elastic bar on two rigid supports, in mm and N."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculations.inputs.shafts import SAME_PLACE_MM


class Line(NamedTuple):
    """The slope and the deflection at each station. A leading axis, if any, counts load cases."""

    slope: np.ndarray
    w: np.ndarray


@dataclass(frozen=True)
class Bar:
    """`edges` bound the segments. The end segments go on to a pressure centre that lies beyond the shaft."""

    edges: np.ndarray
    diameters: np.ndarray
    bores: np.ndarray
    supports: tuple[float, float]
    E: float

    def stations(self, places: np.ndarray | list[float]) -> np.ndarray:
        """These places, with the ends, the shoulders and the supports."""
        x = np.concatenate([self.edges, self.supports, places])
        x.sort()
        return np.concatenate([x[:1], x[1:][lengths(x) > SAME_PLACE_MM]])

    def covers(self, x: np.ndarray) -> np.ndarray:
        return (x > self.edges[0] - SAME_PLACE_MM) & (x < self.edges[-1] + SAME_PLACE_MM)

    def segments_of(self, x: np.ndarray) -> np.ndarray:
        """The index of the segment between each station and the next."""
        return self.edges[1:-1].searchsorted(middles(x))

    def inertia(self, x: np.ndarray) -> np.ndarray:
        return self._inertias[self.segments_of(x)]

    @cached_property
    def _inertias(self) -> np.ndarray:
        return np.pi * (self.diameters**4 - self.bores**4) / 64

    def line(self, x: np.ndarray, M_start: np.ndarray, M_end: np.ndarray) -> Line:
        """E·I·w″ = M, integrated exactly: between two stations I is constant and M runs straight."""
        l, EI = lengths(x), self.E * self.inertia(x)
        slope = accumulated(l * (M_start + M_end) / (2 * EI))
        w = accumulated(slope[..., :-1] * l + l**2 * (2 * M_start + M_end) / (6 * EI))
        first, second = nearest(x, self.supports[0]), nearest(x, self.supports[1])
        w = w - w[..., first, None]
        tilt = w[..., second, None] / (x[second] - x[first])
        w -= tilt * (x - x[first])
        w[..., first] = w[..., second] = 0
        return Line(without_noise(slope - tilt), without_noise(w))

    def flexibility(self, places: np.ndarray) -> np.ndarray:
        """The deflection at each of these places under a force of 1 N at each of them."""
        x, (a, b) = self.stations(places), self.supports
        at = places[:, None]

        def arm(start: np.ndarray | float) -> np.ndarray:
            return np.maximum(x - start, 0)

        M = arm(at) - (b - at) / (b - a) * arm(a) - (at - a) / (b - a) * arm(b)
        return self.line(x, M[:, :-1], M[:, 1:]).w[:, np.abs(x - at).argmin(axis=1)]


def nearest(x: np.ndarray, place: float) -> int:
    return int(np.abs(x - place).argmin())


def lengths(x: np.ndarray) -> np.ndarray:
    return x[1:] - x[:-1]


def evenly(start: float, end: float, pieces: int) -> np.ndarray:
    """As `np.linspace`, which for so few points takes five times as long."""
    x = np.arange(pieces + 1.0) * ((end - start) / pieces) + start
    x[-1] = end
    return x


def middles(x: np.ndarray) -> np.ndarray:
    return (x[:-1] + x[1:]) / 2


def accumulated(steps: np.ndarray) -> np.ndarray:
    sums = np.zeros((*steps.shape[:-1], steps.shape[-1] + 1))
    np.add.accumulate(steps, axis=-1, out=sums[..., 1:])
    return sums


def without_noise(values: np.ndarray) -> np.ndarray:
    """So that a table prints 0 where rounding left 1e-19."""
    sizes = np.abs(values)
    return np.where(sizes > 1e-11 * np.maximum.reduce(sizes, axis=-1, keepdims=True), values, 0.0)
