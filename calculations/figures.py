"""What the pictures show. The calculation fills these in, so that drawing computes no engineering value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calculations.sheet.text import Text
from calculations.sheet.units import Unit


@dataclass(frozen=True)
class SchemeStage:
    """`sizes` are teeth, or a belt's pulley diameters."""

    name: str
    type: str
    sizes: tuple[float, float]
    driven: "SchemeShaft"


@dataclass(frozen=True)
class SchemeShaft:
    name: str
    speed_rpm: float | None
    rotation: str | None
    has_output: bool
    stages: tuple[SchemeStage, ...]


@dataclass(frozen=True)
class DriveScheme:
    first: SchemeShaft
    has_motor: bool


@dataclass(frozen=True)
class Mark:
    """A part on the shaft. `shape` is its kind or type; sizes are 0 where they are not known."""

    name: str
    shape: str
    x: float
    diameter: float = 0
    width: float = 0
    apex: str | None = None


@dataclass(frozen=True)
class PointForce:
    """A force on the shaft in N, acting at y and z off the axis."""

    name: str
    x: float
    force: tuple[float, float, float]
    y: float = 0
    z: float = 0
    reaction: bool = False


@dataclass(frozen=True)
class ShaftLayout:
    """`segments` are (start, end, diameter); `extent` is the first and last x."""

    name: str
    extent: tuple[float, float]
    segments: tuple[tuple[float, float, float], ...]
    marks: tuple[Mark, ...]


@dataclass(frozen=True)
class ShaftForces:
    layout: ShaftLayout
    forces: tuple[PointForce, ...]


@dataclass(frozen=True)
class Curve:
    """A line through `points` (x, value). A jump is two points at one x; `corners` get their values written."""

    title: Text
    symbol: str
    unit: Unit
    points: tuple[tuple[float, float], ...]
    corners: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class ShaftDiagrams:
    layout: ShaftLayout
    curves: Sequence[Curve]


@dataclass(frozen=True)
class IdealShaft:
    """`outline` is (x, diameter) of the shaft that would be equally stressed everywhere."""

    layout: ShaftLayout
    outline: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class SmithPanel:
    """One kind of stress, in N/mm². Each point is (mean stress, amplitude).

    `outline` holds the corners of the bearable amplitude. An overload moves `working` to `limit`, which is None
    where the mean stress alone is too much.
    """

    title: Text
    letter: str
    outline: tuple[tuple[float, float], ...]
    working: tuple[float, float]
    limit: tuple[float, float] | None


@dataclass(frozen=True)
class SmithDiagram:
    panels: tuple[SmithPanel, ...]


@dataclass(frozen=True)
class Sketch:
    """A joint, bearing or coupling with its main dimensions in mm, by the names of their steps."""

    shape: str
    sizes: Mapping[str, float]


@dataclass(frozen=True)
class ToleranceZones:
    """Deviations and interferences in µm, each as (upper, lower)."""

    diameter: float
    names: tuple[str, str]
    hole: tuple[float, float]
    shaft: tuple[float, float]
    interference: tuple[float, float]


@dataclass(frozen=True)
class PressureBar:
    """`pressure` is None for a joint that has no size for the seat. `utilisation` is in per cent."""

    name: Text
    pressure: float | None = None
    allowed: float = 0
    utilisation: float = 0


@dataclass(frozen=True)
class PressureChart:
    bars: tuple[PressureBar, ...]


@dataclass(frozen=True)
class MeshedGear:
    """Diameters in mm. `base_half_angle` is half the angle that a tooth takes up on the base circle, in radians."""

    z: int
    d_f: float
    d_b: float
    d_w: float
    d_a: float
    base_half_angle: float


@dataclass(frozen=True)
class GearMesh:
    """The driving gear and the driven one, with the working pressure angle in degrees."""

    gears: tuple[MeshedGear, ...]
    alpha_wt: float
