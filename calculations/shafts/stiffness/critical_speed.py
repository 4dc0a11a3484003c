"""The first critical speed in bending: Dunkerley's bound from below, and Rayleigh's from above."""

import numpy as np

from calculations.gears.forces import Member
from calculations.inputs.givens import given
from calculations.inputs.project import Project
from calculations.inputs.shafts import MASS, SAME_PLACE_MM, Element, Shaft, Wheel
from calculations.shafts.layout import member_of
from calculations.shafts.moments import Beam
from calculations.shafts.stiffness.bar import Bar, evenly, lengths, middles
from calculations.shafts.stiffness.limits import check_stiffness
from calculations.sheet.bounds import LENGTH, Bounds
from calculations.sheet.expression import Constant, Expr, Quantity, total
from calculations.sheet.functions import PI, cos, sqrt
from calculations.sheet.provenance import Basis, Reading
from calculations.sheet.text import N_, Text
from calculations.sheet.units import KG, KG_PER_DM3, MM, MM3_PER_DM3, MM_PER_S2, RPM, S_PER_MIN
from calculations.sheet.writer import PartWriter
from calculations.tables.credits import RULE_OF_THUMB
from calculations.tables.stiffness import CRITICAL_SPEED, LIMITS, guide_factor

_GRAVITY = Constant(9810, MM_PER_S2)
_SPEED = Bounds(0.01, 1e9)
_SAG = Bounds(1e-12, 1000)
# With two Gauss points in each, so many pieces give the bare shaft's speed to five digits.
_PIECES = 10
# Between these shares of the critical speed, 1/|1 − (n/n_k)²| magnifies an unbalance more than fivefold.
_RESONANCE = (0.9, 1.1)


def write_critical_speed(on_shaft: PartWriter, project: Project, shaft: Shaft, bar: Bar, beam: Beam) -> None:
    on_shaft.heading(N_("First critical speed in bending"))
    rho = on_shaft.propose("density", N_("Density of steel"), "ρ", 7.85, KG_PER_DM3, adoptable=Bounds(0.1, 25))
    by = (on_shaft["E"], *(load.x for load in beam.loads if load.reaction))
    bare = N_("The lowest natural frequency of the shaft’s own mass, lumped at points along it.")
    speeds = [
        on_shaft.read(
            "n_crit_bare",
            N_("Critical speed of the bare shaft"),
            "n_k0",
            Reading(_bare_speed(bar, rho.evaluate()), bare, CRITICAL_SPEED),
            RPM,
            adoptable=_SPEED,
            by=(rho, *by),
        )
    ]
    carried = []
    for element in shaft.elements:
        writer = PartWriter(on_shaft.sheet, element.id, element.id)
        swings = all(abs(writer["x"].value - support) > SAME_PLACE_MM for support in bar.supports)
        if _write_mass(writer, project, shaft, element, rho) and swings:
            carried.append(writer)
    if carried:
        places = np.array([writer["x"].value for writer in carried])
        weights = np.array([(writer["mass"] * _GRAVITY).evaluate() for writer in carried])
        # In the first mode an overhang swings against the span, so every weight is turned to add to the others.
        sags = np.abs(bar.flexibility(places)) * weights
        speeds += [_write_speed_alone(writer, sag, by) for writer, sag in zip(carried, sags.diagonal(), strict=True)]
        if len(carried) > 1:
            _write_rayleigh(on_shaft, carried, sags.sum(axis=1), by)
    n_crit = on_shaft.step(
        "n_crit",
        N_("First critical speed, by Dunkerley"),
        "n_k",
        1 / sqrt(total(1 / speed**2 for speed in speeds)) if carried else speeds[0],
        RPM,
        note=N_("The true speed on rigid bearings is no lower. Yielding bearings lower it.") if carried else None,
        source=CRITICAL_SPEED,
    )
    if "n" in on_shaft:
        _check_speed(on_shaft, n_crit)


def _bare_speed(bar: Bar, density: float) -> float:
    x = bar.stations(evenly(bar.edges[0], bar.edges[-1], _PIECES))
    l, centres = lengths(x), middles(x)
    areas = (np.pi * (bar.diameters**2 - bar.bores**2) / 4)[bar.segments_of(x)]
    masses = density * areas * l / 2 * bar.covers(centres)
    roots = np.sqrt(np.concatenate([masses, masses]))
    flexibility = bar.flexibility(np.concatenate([centres - l / 12**0.5, centres + l / 12**0.5]))
    return 30 / np.pi / np.sqrt(np.linalg.eigvalsh(roots[:, None] * flexibility * roots)[-1])


def _write_mass(writer: PartWriter, project: Project, shaft: Shaft, element: Element, rho: Quantity) -> bool:
    """Returns whether the element has a mass, besides that of the shaft within it."""
    if element.mass_kg is not None:
        given(writer, "mass", element, "mass_kg")
        return True
    seat = shaft.seat_at(element.x_mm)
    if not isinstance(element, Wheel) or seat is None:
        return False
    member = member_of(project, shaft, element)
    d = member.working_diameter(writer.sheet)
    if d.value <= seat.diameter_mm:
        return False
    title = N_("Diameter of the shaft in {name}", name=element.id)
    bore = writer.step("d_seat", title, "d_sh", Constant(seat.diameter_mm, MM), MM)
    writer.step(
        "mass",
        N_("Mass of {name}, as a steel disc", name=element.id),
        "m",
        rho * PI * (d**2 - bore**2) * _disc_width(writer, member, bore) / (4 * Constant(1e6, MM3_PER_DM3)),
        KG,
        adoptable=MASS,
    )
    return True


def _disc_width(writer: PartWriter, member: Member, bore: Quantity) -> Expr:
    pair = PartWriter(writer.sheet, member.stage.id)
    if member.stage.type == "bevel":
        return pair["b"] * cos(pair[f"delta{member.n}"])
    return (
        pair.get(f"b{member.n}")
        or pair.get("b_w")
        or writer.step(
            "b_disc",
            N_("Width of {name}", name=writer.part),
            "b",
            bore,
            MM,
            adoptable=LENGTH,
            note=N_("None is given, so it is taken as wide as its bore. Enter the mass if you know it."),
            source=RULE_OF_THUMB,
            basis=Basis.RECALLED,
        )
    )


def _whirling(sag: Expr) -> Expr:
    return Constant(30, S_PER_MIN) / PI * sqrt(_GRAVITY / sag)


def _read_sag(
    writer: PartWriter, name: str, title: Text, symbol: str, sag: float, detail: Text, by: tuple[Quantity, ...]
) -> Quantity:
    return writer.read(name, title, symbol, Reading(sag, detail, CRITICAL_SPEED), MM, adoptable=_SAG, by=by)


def _write_speed_alone(writer: PartWriter, sag: float, by: tuple[Quantity, ...]) -> Quantity:
    title = N_("Sag of {name} under its own weight", name=writer.part)
    detail = N_("Integrated like the deflection line, with the weight m·g as the only load.")
    f = _read_sag(writer, "sag", title, "f", sag, detail, (*by, writer["x"], writer["mass"]))
    title = N_("Critical speed with {name} alone", name=writer.part)
    return writer.step("n_crit", title, "n_k", _whirling(f), RPM, source=CRITICAL_SPEED)


def _write_rayleigh(
    on_shaft: PartWriter, carried: list[PartWriter], sags: np.ndarray, by: tuple[Quantity, ...]
) -> None:
    by += tuple(writer[name] for writer in carried for name in ("x", "mass"))
    detail = N_("An overhung weight is taken upward, as it swings in the first mode.")
    pairs = [
        (
            writer["mass"],
            _read_sag(writer, "sag_all", N_("Sag of {name} under all weights", name=writer.part), "y", sag, detail, by),
        )
        for writer, sag in zip(carried, sags, strict=True)
    ]
    on_shaft.step(
        "n_crit_rayleigh",
        N_("First critical speed, by Rayleigh"),
        "n_kR",
        Constant(30, S_PER_MIN)
        / PI
        * sqrt(_GRAVITY * total(m * y for m, y in pairs) / total(m * y**2 for m, y in pairs)),
        RPM,
        note=N_("Without the shaft’s own mass. The true speed is no higher."),
        source=CRITICAL_SPEED,
    )


def _check_speed(on_shaft: PartWriter, n_crit: Quantity) -> None:
    margin, basis = guide_factor("critical_speed_margin")
    limit = on_shaft.step(
        "n_crit_min",
        N_("Least critical speed"),
        "n_k,min",
        margin * on_shaft["n"],
        RPM,
        adoptable=_SPEED,
        source=LIMITS.source,
        basis=basis,
    )
    advice = N_(
        "Shaft {name} runs near its critical speed, or above it. Thicken the shaft, shorten its span or its overhang, "
        "or lighten what it carries.",
        name=on_shaft.part,
    )
    check_stiffness(on_shaft, N_("Critical speed"), n_crit, limit, advice, at_least=True)
    if n_crit.value < on_shaft["n"].value / _RESONANCE[0]:
        _check_resonance(on_shaft, n_crit, advice)


def _check_resonance(on_shaft: PartWriter, n_crit: Quantity, advice: Text) -> None:
    title = N_("Speed over critical speed")
    ratio = on_shaft.step("speed_ratio", title, "n/n_k", on_shaft["n"] / n_crit)
    if ratio.value <= _RESONANCE[1]:
        on_shaft.check(title, ratio, high=_RESONANCE[0], advice=advice, digits=3)
    else:
        message = N_(
            "Shaft {name} runs above its first critical speed, and the higher ones are not calculated. Thicken it, or "
            "shorten its span.",
            name=on_shaft.part,
        )
        on_shaft.unchecked(message, "segments")
