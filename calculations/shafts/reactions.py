"""The equilibrium of a shaft on two bearings."""

from itertools import chain

from calculations.bearings.opposed import OpposedPair
from calculations.inputs.shafts import ARRANGEMENTS, Shaft
from calculations.shafts.loads import PLANES, Load, acting
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.expression import Expr, Quantity, total
from calculations.sheet.functions import hypot
from calculations.sheet.text import N_
from calculations.sheet.units import MM, N
from calculations.sheet.writer import PartWriter


class OutOfEquilibrium(AssertionError):
    """The printed equations and the vector sums disagree, which is a fault of the program."""


def write_reactions(sheet: SheetBuilder, shaft: Shaft, loads: list[Load]) -> list[Load]:
    on_shaft = PartWriter(sheet, shaft.id)
    on_shaft.heading(N_("Reactions of the bearings"))
    bearings = [PartWriter(sheet, support.id, support.id) for support in shaft.supports]
    positions = [
        bearing.given("x", N_("Position of bearing {name}", name=support.id), "x", support.x_mm, MM)
        for bearing, support in zip(bearings, shaft.supports, strict=True)
    ]
    pair = OpposedPair(sheet, shaft) if shaft.bearing_arrangement != "locating" else None
    if pair:
        on_shaft.state_given(N_("Bearing arrangement"), ARRANGEMENTS[shaft.bearing_arrangement])
        positions = pair.write_pressure_centres()
    for plane in PLANES:
        _solve_plane(on_shaft, plane, bearings, positions, loads)
    for bearing in bearings:
        bearing.step(
            "Fr", N_("Radial load on bearing {name}", name=bearing.part), "F_r", hypot(bearing["Fy"], bearing["Fz"]), N
        )
    thrusts = [load.forces["x"] for load in loads if "x" in load.forces]
    if pair:
        pair.write_axial_reactions(thrusts)
    else:
        _solve_axial(on_shaft, shaft, bearings, thrusts)
    reactions = [
        Load(bearing.part, x, acting(x=bearing["Fx"], y=bearing["Fy"], z=bearing["Fz"]), reaction=True)
        for bearing, x in zip(bearings, positions, strict=True)
    ]
    # A replaced step stands for somebody's own figure, right or wrong, so nothing need balance after it.
    if not sheet.rests_on_replacements:
        assert_equilibrium([*loads, *reactions])
        on_shaft.state(N_("Control"), N_("Summed again as vectors, all forces and all bending moments come to zero."))
    return reactions


def _unknown(bearing: PartWriter, axis: str) -> Quantity:
    return Quantity(f"{bearing.part}.F{axis}", f"F_{axis}", 0, N, index=bearing.index)


def _solve_plane(
    on_shaft: PartWriter, plane: str, bearings: list[PartWriter], positions: list[Quantity], loads: list[Load]
) -> None:
    axis, (first, second), (x_first, x_second) = PLANES[plane], bearings, positions
    forces = [load.forces[axis] for load in loads if axis in load.forces]
    moments: list[Expr] = [load.forces[axis] * (load.x - x_first) for load in loads if axis in load.forces]
    moments += [-load.couples[plane] for load in loads if plane in load.couples]
    span = x_second - x_first

    on_shaft.equation(
        N_("{plane} plane: moments about {name}", plane=plane, name=first.part),
        "ΣM",
        total([*moments, _unknown(second, axis) * span]),
        index=first.part,
    )
    F_second = second.step(
        f"F{axis}",
        N_("Reaction of {name} in the {plane} plane", name=second.part, plane=plane),
        f"F_{axis}",
        -(total(moments) / span) if moments else total([], N),
        N,
    )
    on_shaft.equation(
        N_("{plane} plane: forces", plane=plane), f"ΣF_{axis}", total([*forces, _unknown(first, axis), F_second])
    )
    first.step(
        f"F{axis}",
        N_("Reaction of {name} in the {plane} plane", name=first.part, plane=plane),
        f"F_{axis}",
        -total([*forces, F_second]),
        N,
    )


def _solve_axial(on_shaft: PartWriter, shaft: Shaft, bearings: list[PartWriter], thrusts: list[Quantity]) -> None:
    locating = [bearing for bearing, support in zip(bearings, shaft.supports, strict=True) if support.locating]
    if total(thrusts, N).evaluate() != 0 and len(locating) != 1:
        bearings[-1 if locating else 0].fail(
            "locating",
            N_(
                "Shaft {shaft} carries an axial force. Make exactly one of its two bearings the locating one.",
                shaft=shaft.id,
            ),
        )
    for bearing in bearings:
        title = N_("Axial reaction of {name}", name=bearing.part)
        if thrusts and locating == [bearing]:
            on_shaft.equation(N_("Forces along the shaft"), "ΣF_x", total([*thrusts, _unknown(bearing, "x")]))
            bearing.step("Fx", title, "F_x", -total(thrusts), N)
        else:
            bearing.step("Fx", title, "F_x", total([], N), N, note=N_("The bearing floats.") if thrusts else None)


def assert_equilibrium(loads: list[Load]) -> None:
    """Cross products at the true points of action, independent of the printed equations and their couples."""
    points = [(load.x.value, *load.offset) for load in loads]
    forces = [[load.forces[axis].value if axis in load.forces else 0 for axis in "xyz"] for load in loads]
    moments = [(z * Fx - x * Fz, x * Fy - y * Fx) for (x, y, z), (Fx, Fy, Fz) in zip(points, forces, strict=True)]
    force_scale = sum(map(abs, chain(*forces)))
    moment_scale = force_scale * max(map(abs, chain(*points)))
    unbalanced_force, unbalanced_moment = (
        max(abs(sum(components)) for components in zip(*vectors, strict=True)) for vectors in (forces, moments)
    )
    if unbalanced_force > 1e-9 * force_scale or unbalanced_moment > 1e-9 * moment_scale:
        raise OutOfEquilibrium(f"{unbalanced_force} N and {unbalanced_moment} Nmm are left over")
