"""Bending moments and torque along a shaft whose reactions are known."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from calculations.inputs.shafts import SAME_PLACE_MM, Shaft, Torque
from calculations.shafts.loads import PLANES, TORQUE_TOLERANCE, Load
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.expression import Expr, Quantity, total
from calculations.sheet.functions import greatest, hypot
from calculations.sheet.text import N_, Text, between
from calculations.sheet.units import MM, NM, N
from calculations.sheet.writer import PartWriter

Side = Literal["left", "right"]
SIDES: tuple[Side, Side] = ("left", "right")


def _edge(x: float, side: Side) -> float:
    return x + (SAME_PLACE_MM if side == "right" else -SAME_PLACE_MM)


@dataclass(frozen=True)
class Beam:
    """All loads and reactions, from left to right. Where the torques do not balance, `torque_fault` says why.

    A beam that `goes_on` is known only from its left end up to its last load.
    """

    loads: list[Load]
    torque_fault: Text | None
    goes_on: bool = False

    def cut(self, x: float, side: Side) -> tuple[list[Load], list[Load]]:
        """The loads to the left and to the right of a cut just beside x."""
        at = bisect_left(self._places, _edge(x, side))
        return self.loads[:at], self.loads[at:]

    def sides_at(self, x: float) -> tuple[Side, ...]:
        """Both where a load stands. Elsewhere the left one answers for the right."""
        left, right = bisect_left(self._places, x - SAME_PLACE_MM), bisect_left(self._places, x + SAME_PLACE_MM)
        return SIDES if left != right else SIDES[:1]

    @cached_property
    def _places(self) -> list[float]:
        return [load.x.value for load in self.loads]

    def bending(self, plane: str, x: Quantity, side: Side) -> Expr:
        """Sagging is positive. The moment is taken from the end that has fewer terms, as by hand."""
        (forces, couples), at, cut = self._acting[plane], x.value, bisect_left(self._places, _edge(x.value, side))
        with_arm = [each for each in forces if abs(each[2].value - at) > SAME_PLACE_MM]
        before, turning = bisect_left(with_arm, (cut,)), bisect_left(couples, (cut,))
        if self.goes_on or 2 * (before + turning) <= len(with_arm) + len(couples):
            return total(
                [F * (x - place) for _n, F, place in with_arm[:before]] + [M for _n, M in couples[:turning]], NM
            )
        return total([F * (place - x) for _n, F, place in with_arm[before:]] + [-M for _n, M in couples[turning:]], NM)

    @cached_property
    def _acting(self) -> dict[str, tuple[list[tuple[int, Quantity, Quantity]], list[tuple[int, Quantity]]]]:
        """By plane, its forces with their places, and its couples. Each begins with the number of its load."""
        return {
            plane: (
                [(n, load.forces[axis], load.x) for n, load in enumerate(self.loads) if axis in load.forces],
                [(n, load.couples[plane]) for n, load in enumerate(self.loads) if plane in load.couples],
            )
            for plane, axis in PLANES.items()
        }

    def torque(self, x: float, side: Side) -> Expr:
        left, right = self.cut(x, side)
        if not (self.goes_on or any(load.torque for load in right)):
            return total([], NM)
        return total([load.torque for load in left if load.torque], NM)

    def tension(self, x: float) -> Expr:
        """Where the axial force jumps, the larger one counts, and tension before compression."""

        def beside(side: Side) -> Expr:
            left, right = self.cut(x, side)
            if self.goes_on:
                return total([-load.forces["x"] for load in left if "x" in load.forces], N)
            if not any("x" in load.forces for load in left):
                return total([], N)
            return total([load.forces["x"] for load in right if "x" in load.forces], N)

        return max(map(beside, self.sides_at(x)), key=lambda force: (round(abs(force.evaluate()), 6), force.evaluate()))

    def greatest_loads(self, x: float) -> tuple[float, float, float]:
        """The sizes of the moment, the torque and the axial force, each on its worse side."""
        if x not in self._greatest:
            at, sides = Quantity("", "x", x, MM), self.sides_at(x)
            M = max(math.hypot(*(self.bending(plane, at, side).evaluate() for plane in PLANES)) for side in sides)
            T = max(abs(self.torque(x, side).evaluate()) for side in sides)
            self._greatest[x] = M, T, abs(self.tension(x).evaluate())
        return self._greatest[x]

    @cached_property
    def _greatest(self) -> dict[float, tuple[float, float, float]]:
        return {}

    def stations(self) -> list[list[Load]]:
        """The loads, grouped by the place where they act."""
        groups: list[list[Load]] = []
        for load in self.loads:
            if groups and load.x.value - groups[-1][0].x.value <= SAME_PLACE_MM:
                groups[-1].append(load)
            else:
                groups.append([load])
        return groups


def write_moments(sheet: SheetBuilder, shaft: Shaft, loads: list[Load]) -> Beam:
    fault = _torque_fault(PartWriter(sheet, shaft.id), shaft, loads)
    beam = Beam(sorted(loads, key=lambda load: load.x.value), fault)
    write_along(sheet, shaft, beam)
    return beam


def write_along(sheet: SheetBuilder, shaft: Shaft, beam: Beam) -> None:
    on_shaft = PartWriter(sheet, shaft.id)
    on_shaft.heading(N_("Bending moments"))
    resultants = [moment for station in beam.stations() for moment in _write_station(sheet, beam, station)]
    loaded = [moment for moment in resultants if moment.value] or resultants[:1]
    on_shaft.step("M_max", N_("Greatest bending moment"), "M_max", greatest(*loaded), NM)
    twisting = [station for station in beam.stations() if any(load.torque for load in station)]
    if beam.torque_fault is None and len(twisting) > 1:
        on_shaft.heading(N_("Torque along the shaft"))
        for station, following in pairwise(twisting):
            first = next(load for load in station if load.torque)
            last = next(load for load in following if load.torque)
            PartWriter(sheet, first.name, between(first.name, last.name)).step(
                "T_right",
                N_("Torque between {first} and {second}", first=first.name, second=last.name),
                "T",
                beam.torque(first.x.value, "right"),
                NM,
            )


def _write_station(sheet: SheetBuilder, beam: Beam, station: list[Load]) -> list[Quantity]:
    """Where nothing jumps, one step answers for both sides. Returns the resultant moments."""
    name, x = station[0].name, station[0].x
    names = [load.name for load in station]
    writer = PartWriter(sheet, name, name)

    def write(result: str, title: Text, symbol: str, formulas: dict[Side, Expr]) -> list[Quantity]:
        jumps = len(formulas) == 2
        steps = []
        for side, formula in formulas.items():
            ids = [f"{part}.{result}_{each}" for part in names for each in ((side,) if jumps else SIDES)]
            place = _place(side if jumps else None, names)
            marked = f"M′{symbol[1:]}" if jumps and side == "right" else symbol
            steps.append(
                writer.step(
                    f"{result}_{side}",
                    N_("{moment}, {place}", moment=title, place=place),
                    marked,
                    formula,
                    NM,
                    also=ids[1:],
                )
            )
        return steps

    jumping = [plane for plane in PLANES if any(plane in load.couples for load in station)]
    for plane in PLANES:
        sides = SIDES if plane in jumping else SIDES[:1]
        write(
            f"M_{plane}",
            N_("Moment in the {plane} plane", plane=plane),
            f"M_{plane}",
            {side: beam.bending(plane, x, side) for side in sides},
        )
    return write(
        "M",
        N_("Resultant moment"),
        "M",
        {side: hypot(writer[f"M_V_{side}"], writer[f"M_H_{side}"]) for side in (SIDES if jumping else SIDES[:1])},
    )


def _place(side: Side | None, names: list[str]) -> Text:
    if side is None:
        return N_("left and right of {names}", names=names)
    return N_("left of {names}", names=names) if side == "left" else N_("right of {names}", names=names)


def _torque_fault(on_shaft: PartWriter, shaft: Shaft, loads: list[Load]) -> Text | None:
    torques = [load.torque.evaluate() / NM.scale for load in loads if load.torque]
    residue, largest = abs(sum(torques)), max(map(abs, torques), default=0)
    if residue <= 1e-9 * largest or on_shaft.sheet.rests_on_replacements:
        return None
    if residue <= TORQUE_TOLERANCE * largest:
        on_shaft.warn(
            N_(
                "The torques on shaft {shaft} leave {residue} Nm unbalanced. The diagram sums them from the left.",
                shaft=shaft.id,
                residue=residue,
            )
        )
        return None
    fault = N_(
        "The torques on shaft {shaft} leave {residue} Nm unbalanced, so there is no torque diagram. Place the "
        "motor input or the output on the shaft, or correct the torques.",
        shaft=shaft.id,
        residue=residue,
    )
    # Bending does not depend on where a torque leaves, so only typed torques or a section make this an error.
    if shaft.sections or any(isinstance(element, Torque) for element in shaft.elements):
        on_shaft.complain("elements", fault)
    elif shaft.segments or not any(support.seat_mm or support.bearing for support in shaft.supports):
        # An exercise on its bearings alone does not say where the torque leaves.
        on_shaft.warn(fault)
    return fault
