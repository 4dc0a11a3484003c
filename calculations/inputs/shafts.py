"""A shaft, and what stands on it."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

from calculations.inputs.fields import Record, adopted, choice, flag, number, record, records, reference, words
from calculations.inputs.part import Part
from calculations.sheet.bounds import (
    AT_LEAST_ONE,
    DIAMETER,
    FACTOR,
    FORCE,
    LENGTH,
    POSITION,
    POWER,
    SPEED,
    TORQUE,
    Bounds,
)
from calculations.sheet.text import N_, Text
from calculations.sheet.units import DEG, KG, KN, KW, MM, NM, RPM, UM, N, Unit
from calculations.tables.bearings import BEARING_TYPES
from calculations.tables.fatigue import FINISHES
from calculations.tables.materials import steel_complaint
from calculations.tables.shaft_features import SERIES

ROTATIONS = {
    "+x": N_("clockwise seen from the left end (+x)"),
    "-x": N_("anticlockwise seen from the left end (−x)"),
}
APEXES = {"+x": N_("to the right (+x)"), "-x": N_("to the left (−x)")}
NOTCHES = {
    "none": N_("plain section"),
    "keyway": N_("keyway"),
    "press_fit": N_("press or transition fit"),
    "integral_gear": N_("gear cut on the shaft"),
    "integral_worm": N_("worm cut on the shaft"),
    "integral_root": N_("root of teeth cut on the shaft, as a plain section"),
    "shoulder": N_("shoulder"),
    "groove": N_("round groove"),
    "circlip_groove": N_("circlip groove"),
    "spline_straight": N_("straight-sided spline"),
    "spline_involute": N_("involute spline"),
    "cross_hole": N_("cross hole"),
}
GROOVES = ("groove", "circlip_groove")
SPLINES = ("spline_straight", "spline_involute")
# These keep their own shape under a hub.
CUT_NOTCHES = ("shoulder", *GROOVES, "cross_hole")
SECTION_METHODS = {
    "handbook": N_("handbook (nominal stresses)"),
    "din743": N_("DIN 743"),
    "both": N_("both, side by side"),
}
TORQUE_CYCLES = {
    "steady": N_("steady"),
    "pulsating": N_("pulsating, from zero to full"),
    "reversing": N_("reversing"),
}
OVERLOAD_CASES = {
    "constant_mean": N_("only the amplitude rises (case 1)"),
    "constant_ratio": N_("the mean stress rises too (case 2)"),
}
HARD_LAYERS = {
    "none": N_("none"),
    "case_hardened": N_("case-hardened"),
    "other": N_("nitrided, or flame or induction hardened"),
}
ARRANGEMENTS = {
    "locating": N_("one locating and one floating bearing"),
    "X": N_("an opposed pair, face to face (X)"),
    "O": N_("an opposed pair, back to back (O)"),
}
HOLDERS = {
    "sleeve": N_("a sleeve, up to the next part or shoulder"),
    "circlip": N_("a circlip, DIN 471"),
    "lock_nut": N_("a lock nut"),
    "end_plate": N_("an end plate"),
    "none": N_("nothing is added"),
}
OUTER_HOLDERS = {"circlip": N_("a circlip, DIN 472"), "shoulder": N_("a shoulder of the housing")}
_BY_RULE = N_("Left empty, it is proposed.")
RATING = Bounds(0.01, 100_000)
# DIN 743 starts at 1 µm, and takes 200 µm for mill scale.
ROUGHNESS = Bounds(1, 200)
MASS = Bounds(0.001, 100_000)
BEARING_LOAD = Bounds(0, FORCE.high)
_WITHOUT_SEGMENTS = N_("Only for a shaft without segments.")
_WITHOUT_A_MOTOR = N_("Only for an exercise that gives this in place of a motor.")
_WITHOUT_ELEMENTS = N_("Only for an exercise that gives the bearing’s loads, and nothing of its shaft.")
_BY_DIN = ("method", "din743", "both")
CUTTERS = {"end_mill": N_("end mill"), "disc": N_("disc cutter")}

# Positions closer than this are one place, whatever rounding the sum of the segments has gathered.
SAME_PLACE_MM = 1e-6


@dataclass(frozen=True, kw_only=True)
class Output(Record):
    """With neither field, the output takes the rest of the motor's power."""

    torque_Nm: float | None = number(N_("Output torque"), "T_out", TORQUE, NM, default=None)
    power_kW: float | None = number(N_("Output power"), "P_out", POWER, KW, default=None)

    @property
    def takes_rest(self) -> bool:
        return self.torque_Nm is None and self.power_kW is None


@dataclass(frozen=True, kw_only=True)
class Sizing(Record):
    safety: float = number(N_("Safety in torsion alone"), "S", AT_LEAST_ONE, default=10.0)
    keyed: bool = flag(N_("Add the depth of a keyway"))
    series: str = choice(N_("Round up to the series"), SERIES, default="R'20")
    adopt: Mapping[str, float] = adopted()


@dataclass(frozen=True, kw_only=True)
class Segment(Record):
    length_mm: float = number(N_("Length"), "l", LENGTH, MM)
    diameter_mm: float = number(N_("Diameter"), "d", DIAMETER, MM)


@dataclass(frozen=True, kw_only=True)
class Placed(Part):
    x_mm: float = number(N_("Distance from the left end"), "x", POSITION, MM)


def _holder(label: Text, choices: Mapping[str, Text] = HOLDERS) -> Any:
    return choice(label, choices, default=None, rare=True, hint=_BY_RULE)


def _of_an_exercise(label: Text, symbol: str, bounds: Bounds, unit: Unit, hint: Text) -> Any:
    return number(label, symbol, bounds, unit, default=None, rare=True, hint=hint)


_ON_THE_LEFT, _ON_THE_RIGHT = N_("Held on the left by"), N_("Held on the right by")


@dataclass(frozen=True, kw_only=True)
class Support(Placed):
    kind = "support"
    noun = N_("Bearing")

    locating: bool = flag(N_("Locating: it takes the axial force"))
    bearing: str | None = words(
        N_("Bearing"),
        default=None,
        catalogue="bearings",
        hint=N_("A catalogue designation, such as 6208. For another bearing, type its data under “More fields”."),
    )
    list_bearings: bool = flag(N_("List the bearings that would do"))
    circlip: bool = flag(N_("Held by a circlip, where its seat has room"), default=True, rare=True)
    held_left: str | None = _holder(_ON_THE_LEFT)
    held_right: str | None = _holder(_ON_THE_RIGHT)
    outer_ring: str | None = _holder(N_("Outer ring held against the cover by"), OUTER_HOLDERS)
    bearing_type: str | None = choice(N_("Type of bearing"), BEARING_TYPES, default=None, rare=True)
    C_kN: float | None = number(N_("Dynamic load rating"), "C", RATING, KN, default=None, rare=True)
    C0_kN: float | None = number(N_("Static load rating"), "C_0", RATING, KN, default=None, rare=True)
    e: float | None = number(N_("Limit of the load ratio"), "e", FACTOR, default=None, rare=True)
    Y: float | None = number(N_("Axial factor above that limit"), "Y", FACTOR, default=None, rare=True)
    Y0: float | None = number(N_("Static axial factor"), "Y_0", FACTOR, default=None, rare=True)
    width_mm: float | None = number(N_("Width of the bearing"), "B", LENGTH, MM, default=None, rare=True)
    outside_mm: float | None = number(N_("Outside diameter of the bearing"), "D", LENGTH, MM, default=None, rare=True)
    pressure_centre_mm: float | None = number(
        N_("Pressure centre, from the face"), "a", LENGTH, MM, default=None, rare=True
    )
    limiting_speed_rpm: float | None = number(N_("Limiting speed"), "n_lim", SPEED, RPM, default=None, rare=True)
    seat_mm: float | None = _of_an_exercise(N_("Diameter of the seat"), "d", DIAMETER, MM, _WITHOUT_SEGMENTS)
    radial_load_N: float | None = _of_an_exercise(N_("Radial load"), "F_r", BEARING_LOAD, N, _WITHOUT_ELEMENTS)
    axial_load_N: float | None = _of_an_exercise(N_("Axial load"), "F_a", BEARING_LOAD, N, _WITHOUT_ELEMENTS)

    @property
    def has_given_loads(self) -> bool:
        return self.radial_load_N is not None or self.axial_load_N is not None


@dataclass(frozen=True, kw_only=True)
class Element(Placed):
    kind = "element"

    mass_kg: float | None = number(
        N_("Mass"),
        "m",
        MASS,
        KG,
        default=None,
        rare=True,
        hint=N_("For the critical speed. Without it, a gear or a pulley counts as a steel disc."),
    )

    @property
    def has_hub(self) -> bool:
        return isinstance(self, Mounted) and not (isinstance(self, Gear) and self.integral)


@dataclass(frozen=True, kw_only=True)
class Mounted(Element):
    """An element that sits on the shaft with a hub, unless it is cut on the shaft."""

    held_left: str | None = _holder(_ON_THE_LEFT)
    held_right: str | None = _holder(_ON_THE_RIGHT)


@dataclass(frozen=True, kw_only=True)
class Wheel(Mounted):
    """One of the two members of a stage."""

    stage: str = reference(N_("Stage"), "stage")
    mesh_angle_deg: float = number(
        N_("Direction to the mate"),
        "θ",
        Bounds(-720, 720),
        DEG,
        default=0.0,
        hint=N_("0° is above the shaft, 90° toward you, 180° below, 270° behind."),
    )


@dataclass(frozen=True, kw_only=True)
class Gear(Wheel):
    type = "gear"
    noun = N_("Gear")

    apex: str | None = choice(N_("Apex of the cone"), APEXES, default=None, hint=N_("For bevel gears only."))
    integral: bool = flag(N_("Cut on the shaft, in one piece with it"))


@dataclass(frozen=True, kw_only=True)
class Pulley(Wheel):
    type = "pulley"
    noun = N_("Pulley")


@dataclass(frozen=True, kw_only=True)
class Sprocket(Wheel):
    type = "sprocket"
    noun = N_("Sprocket")


@dataclass(frozen=True, kw_only=True)
class MotorInput(Mounted):
    type = "motor"
    noun = N_("Motor input")


@dataclass(frozen=True, kw_only=True)
class OutputPoint(Mounted):
    type = "output"
    noun = N_("Output")


@dataclass(frozen=True, kw_only=True)
class Torque(Element):
    type = "torque"
    noun = N_("Torque")

    T_Nm: float = number(
        N_("Nominal torque"), "T", Bounds(-1e8, 1e8), NM, hint=N_("Positive is clockwise seen from the left end.")
    )


@dataclass(frozen=True, kw_only=True)
class Force(Element):
    type = "force"
    noun = N_("Force")

    Fx_N: float = number(N_("Axial force, to the right"), "F_x", FORCE, N, default=0.0)
    Fy_N: float = number(N_("Vertical force, upward"), "F_y", FORCE, N, default=0.0)
    Fz_N: float = number(N_("Horizontal force, toward you"), "F_z", FORCE, N, default=0.0)
    y_mm: float = number(N_("Acts above the axis by"), "y", POSITION, MM, default=0.0)
    z_mm: float = number(N_("Acts in front of the axis by"), "z", POSITION, MM, default=0.0)


ELEMENT_TYPES = {element.type: element for element in (Gear, Pulley, Sprocket, MotorInput, OutputPoint, Torque, Force)}


@dataclass(frozen=True, kw_only=True)
class Section(Placed):
    kind = "section"
    noun = N_("Section")

    comment: str = words(
        N_("Your comment on the safety"),
        default="",
        longest=4000,
        multiline=True,
        hint=N_("Compulsory on the sheet: is the section safe, and is it oversized?"),
    )
    notch: str = choice(
        N_("Notch"), NOTCHES, default="none", hint=N_("Where the shaft has a worse notch, that one counts.")
    )
    finish: str = choice(N_("Surface finish"), FINISHES, default="turned")
    radius_mm: float | None = number(
        N_("Notch radius"), "r", Bounds(0.01, 500), MM, default=None, only_for=("notch", "shoulder", *GROOVES)
    )
    depth_mm: float | None = number(
        N_("Groove depth"), "t", Bounds(0.01, 500), MM, default=None, only_for=("notch", *GROOVES)
    )
    width_mm: float | None = number(
        N_("Groove width"), "m", Bounds(0.01, 500), MM, default=None, only_for=("notch", "circlip_groove")
    )
    minor_diameter_mm: float | None = number(
        N_("Minor diameter of the spline"), "d", DIAMETER, MM, default=None, only_for=("notch", *SPLINES)
    )
    hole_diameter_mm: float | None = number(
        N_("Diameter of the hole"), "d_0", Bounds(0.1, 1000), MM, default=None, only_for=("notch", "cross_hole")
    )
    keyways: int = number(
        N_("Number of keyways"), "i", Bounds(1, 2, whole=True), default=1, only_for=("notch", "keyway")
    )
    cutter: str = choice(N_("Keyway cut by"), CUTTERS, default="end_mill", only_for=("notch", "keyway"))
    method: str = choice(N_("Method"), SECTION_METHODS, default="handbook")
    torque_cycle: str = choice(N_("Torque and axial force"), TORQUE_CYCLES, default="pulsating", rare=True)
    overload_case: str = choice(N_("Under overload"), OVERLOAD_CASES, default="constant_ratio", only_for=_BY_DIN)
    peak_factor: float = number(N_("Peak load over working load"), "K_max", Bounds(1, 20), default=1.0, rare=True)
    roughness_um: float | None = number(N_("Roughness"), "R_z", ROUGHNESS, UM, default=None, only_for=_BY_DIN)
    hard_layer: str = choice(N_("Hard surface layer"), HARD_LAYERS, default="none", only_for=_BY_DIN)
    diameter_mm: float | None = _of_an_exercise(N_("Diameter of the shaft"), "d", DIAMETER, MM, _WITHOUT_SEGMENTS)
    larger_diameter_mm: float | None = _of_an_exercise(
        N_("Larger diameter of the shoulder"), "D", DIAMETER, MM, _WITHOUT_SEGMENTS
    )

    @property
    def by_handbook(self) -> bool:
        return self.method != "din743"

    @property
    def by_din(self) -> bool:
        return self.method != "handbook"


@dataclass(frozen=True, kw_only=True)
class Shaft(Part):
    kind = "shaft"
    noun = N_("Shaft")

    material: str | None = words(N_("Material"), default=None, complaint=steel_complaint, catalogue="steels")
    rotation: str | None = choice(
        N_("Sense of rotation"), ROTATIONS, default=None, hint=N_("State it once; parallel shafts follow.")
    )
    output: Output | None = record(
        N_("Power leaves the drive here"),
        Output,
        hint=N_("With neither a torque nor a power, this output takes the rest of the motor’s power."),
    )
    segments: tuple[Segment, ...] = records(N_("Segments"), Segment, most=60)
    sizing: Sizing | None = record(N_("Size the shaft"), Sizing)
    bearing_arrangement: str = choice(N_("Bearing arrangement"), ARRANGEMENTS, default="locating", rare=True)
    torque_Nm: float | None = _of_an_exercise(N_("Torque"), "T", TORQUE, NM, _WITHOUT_A_MOTOR)
    power_kW: float | None = _of_an_exercise(N_("Power"), "P", POWER, KW, _WITHOUT_A_MOTOR)
    speed_rpm: float | None = _of_an_exercise(N_("Speed"), "n", SPEED, RPM, _WITHOUT_A_MOTOR)
    rotation_assumed: bool = flag(N_("The sense of rotation is assumed, not given"), rare=True)
    overhang_only: bool = flag(N_("Only the overhang is known, from the left end to its bearing"), rare=True)
    supports: tuple[Support, ...] = records(N_("Bearings"), Support, most=10)
    elements: tuple[Element, ...] = records(N_("Elements"), ELEMENT_TYPES, most=40)
    sections: tuple[Section, ...] = records(N_("Sections"), Section, most=100)

    @cached_property
    def edges(self) -> list[float]:
        """The x of both ends and of every shoulder."""
        return [round(x, 9) for x in accumulate((segment.length_mm for segment in self.segments), initial=0.0)]

    def seat_at(self, x: float) -> Segment | None:
        """The segment under a hub or a bearing. At a shoulder it is the thinner one."""
        return min(self._segments_at(x), key=lambda segment: segment.diameter_mm, default=None)

    def diameters_at(self, x: float) -> list[float]:
        """One diameter, or the two that meet at a shoulder."""
        return [segment.diameter_mm for segment in self._segments_at(x)]

    def diameters_of(self, section: Section) -> list[float]:
        """Those of the segments, or without any the section's own."""
        own = (section.diameter_mm, section.larger_diameter_mm if section.notch == "shoulder" else None)
        return self.diameters_at(section.x_mm) if self.segments else [d for d in own if d and section.diameter_mm]

    def bore_for(self, support: Support) -> float | None:
        """The diameter of a bearing's seat."""
        return min(self.diameters_at(support.x_mm), default=None) if self.segments else support.seat_mm

    def _segments_at(self, x: float) -> tuple[Segment, ...]:
        starts, ends = self._reaches
        return self.segments[bisect_left(ends, x) : bisect_right(starts, x)]

    @cached_property
    def _reaches(self) -> tuple[list[float], list[float]]:
        """From where to where each segment counts as being there."""
        return [x - SAME_PLACE_MM for x in self.edges[:-1]], [x + SAME_PLACE_MM for x in self.edges[1:]]
