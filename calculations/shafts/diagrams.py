"""The points of a shaft's diagrams."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from calculations.figures import Curve, PointForce, ShaftDiagrams, ShaftForces, ShaftLayout
from calculations.shafts.loads import PLANES, Load
from calculations.shafts.moments import SIDES, Beam
from calculations.sheet.later import Later
from calculations.sheet.text import N_, Text
from calculations.sheet.units import NM, N, Unit
from calculations.sheet.writer import PartWriter

Points = list[tuple[float, float]]

_SAMPLES_PER_SPAN = 24
_FORCE_SIGNS = N_(
    "x runs from the left end, y up, z toward the viewer. A shear force is the sum of the forces left of the cut, "
    "along +y or +z. Tension is positive."
)
_MOMENT_SIGNS = N_(
    "A bending moment is positive where it stretches the −y or the −z side. The torque is the sum of the torques "
    "left of the cut, about +x."
)


def shaft_forces(layout: ShaftLayout, loads: list[Load]) -> ShaftForces:
    return ShaftForces(
        layout,
        tuple(
            PointForce(
                load.name,
                load.x.value,
                (_force(load, "x"), _force(load, "y"), _force(load, "z")),
                *load.offset,
                load.reaction,
            )
            for load in loads
            if load.forces
        ),
    )


def write_diagrams(on_shaft: PartWriter, layout: ShaftLayout, beam: Beam) -> None:
    on_shaft.figure(
        N_("Shear and axial forces in shaft {name}", name=layout.name),
        ShaftDiagrams(layout, Later(partial(_force_curves, beam))),
        _FORCE_SIGNS,
    )
    sheet, names = on_shaft.sheet, [station[0].name for station in beam.stations()]
    moments = [
        [sheet[f"{name}.{result}_{side}"].value for name in names for side in SIDES] for result in ("M_V", "M_H", "M")
    ]
    on_shaft.figure(
        N_("Moments and torque in shaft {name}", name=layout.name),
        ShaftDiagrams(layout, Later(partial(_moment_curves, beam, moments))),
        _MOMENT_SIGNS,
    )


def _force_curves(beam: Beam) -> Iterator[Curve]:
    stations, x = beam.stations(), _both_sides(beam)

    def summed(axis: str) -> np.ndarray:
        jumps = np.array([sum(_force(load, axis) for load in station) for station in stations])
        after = np.cumsum(jumps)
        after[np.abs(after) < 1e-9 * np.abs(jumps).max()] = 0
        return np.column_stack([np.concatenate([[0], after[:-1]]), after]).ravel()

    for plane, axis in PLANES.items():
        yield _curve(N_("Shear force, {plane} plane", plane=plane), f"Q_{plane}", N, x, summed(axis))
    yield _curve(N_("Axial force"), "N", N, x, 0 - summed("x"))


def _moment_curves(beam: Beam, moments: list[list[float]]) -> Iterator[Curve]:
    x, (M_V, M_H, M) = _both_sides(beam), map(np.array, moments)
    yield _curve(N_("Bending moment, {plane} plane", plane="V"), "M_V", NM, x, M_V)
    yield _curve(N_("Bending moment, {plane} plane", plane="H"), "M_H", NM, x, M_H)
    resultant = _curve(N_("Resultant bending moment"), "M", NM, x, M)
    yield Curve(resultant.title, "M", NM, tuple(_resultant_line(x, M_V, M_H)), resultant.corners)
    if beam.torque_fault is None:
        places = [station[0].x.value for station in beam.stations()]
        torques = [beam.torque(place, side).evaluate() / NM.scale for place in places for side in SIDES]
        yield _curve(N_("Torque"), "T", NM, x, np.array(torques))


def _both_sides(beam: Beam) -> np.ndarray:
    return np.repeat([station[0].x.value for station in beam.stations()], 2)


def _curve(title: Text, symbol: str, unit: Unit, x: np.ndarray, values: np.ndarray) -> Curve:
    points = tuple(zip(x.tolist(), values.tolist(), strict=True))
    return Curve(title, symbol, unit, points, points)


def _force(load: Load, axis: str) -> float:
    return load.forces[axis].value if axis in load.forces else 0.0


def _resultant_line(x: np.ndarray, M_V: np.ndarray, M_H: np.ndarray) -> Points:
    """Both components run straight between two loads, but their resultant does not."""
    position = np.linspace(0, len(x) - 1, (len(x) - 1) * _SAMPLES_PER_SPAN + 1)
    along, vertical, horizontal = (np.interp(position, np.arange(len(x)), values) for values in (x, M_V, M_H))
    return list(dict.fromkeys(zip(along.tolist(), np.hypot(vertical, horizontal).tolist(), strict=True)))
