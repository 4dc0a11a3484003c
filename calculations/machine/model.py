"""One machine in space. The fit checks, figures and parts list all read this, and have no geometry of their own.

Lengths are in mm. In the machine's frame Y is up, and a level first shaft runs along X.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from calculations.grouping import grouped
from calculations.sheet.text import Text

Vector = tuple[float, float, float]
# Points of a half-section: x along the shaft, and the diameter there.
Contour = tuple[tuple[float, float], ...]


class Frame(NamedTuple):
    """A shaft's own frame: its left end, and its unit vectors x (along the axis), y and z."""

    origin: Vector
    x: Vector
    y: Vector
    z: Vector

    def point(self, x: float, y: float = 0, z: float = 0) -> Vector:
        o, a, b, c = self
        return (
            o[0] + x * a[0] + y * b[0] + z * c[0],
            o[1] + x * a[1] + y * b[1] + z * c[1],
            o[2] + x * a[2] + y * b[2] + z * c[2],
        )


class Ring(NamedTuple):
    """From `start` to `end` along the axis. It is a cone where `outside_at_end` is given."""

    start: float
    end: float
    bore: float
    outside: float
    outside_at_end: float | None = None

    @property
    def largest(self) -> float:
        return max(self.outside, self.outside_at_end or 0)


class Flank(NamedTuple):
    """The lines of a wheel's tips, working surface and roots, each from the left."""

    tip: Contour
    working: Contour
    root: Contour


class Centre(NamedTuple):
    """What a worm wheel's rim is shrunk onto: all of the body within this diameter."""

    diameter: float
    material: str


class Role(StrEnum):
    SHAFT = "shaft"
    GEAR = "gear"
    PULLEY = "pulley"
    SPROCKET = "sprocket"
    HUB = "hub"
    BEARING = "bearing"
    KEY = "key"
    SLEEVE = "sleeve"
    CIRCLIP = "circlip"
    LOCK_NUT = "lock_nut"
    END_PLATE = "end_plate"
    COVER = "cover"
    SEAL = "seal"


@dataclass(frozen=True)
class Body:
    """A few rings about the axis of `shaft`. One that is proposed by rule has the id of the part that it serves.

    A key's ring is the space that it sweeps. Teeth are a ring up to their tips, and have a `working` diameter.
    A wheel's first `teeth` rings are its teeth or rim. On a bare shaft it has the id of its stage.
    `recesses` are turned out of the rings, and lie wholly in them: beside a web, at a bevel's toe, and V-grooves.
    """

    part: str
    shaft: str
    role: Role
    title: Text
    rings: tuple[Ring, ...]
    material: str = ""
    designation: Text | None = None
    working: float | None = None
    teeth: int = 0
    flank: Flank | None = None
    recesses: tuple[Contour, ...] = ()
    centre: Centre | None = None

    @property
    def span(self) -> tuple[float, float]:
        starts, ends, *_ = zip(*self.rings, strict=True)
        return min(starts), max(ends)


@dataclass(frozen=True)
class Machine:
    """`frames` holds the shafts whose places follow from the data. Those of one `casing` share a gear housing.

    Where the data leave a link open, `frames` is the largest group, and each group in `apart` has an origin of its own.
    `turned` holds the degrees by which a shaft was turned about its axis to meet its mate.
    """

    frames: Mapping[str, Frame] = field(default_factory=dict)
    bodies: tuple[Body, ...] = ()
    casings: tuple[tuple[str, ...], ...] = ()
    apart: tuple[Mapping[str, Frame], ...] = ()
    turned: Mapping[str, float] = field(default_factory=dict)

    def on(self, shaft: str) -> tuple[Body, ...]:
        return tuple(self._by_shaft.get(shaft, ()))

    @cached_property
    def _by_shaft(self) -> dict[str, list[Body]]:
        return grouped(self.bodies, lambda body: body.shaft)
