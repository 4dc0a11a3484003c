"""The shafts that one housing holds, as the model places them, and the steps of that housing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calculations.inputs.gear_stages import GearStage
from calculations.inputs.project import Project
from calculations.inputs.shafts import Gear, Shaft
from calculations.machine.model import Body, Frame, Machine, Role
from calculations.sheet.bounds import Bounds
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.expression import Constant, Expr, Quantity
from calculations.sheet.items import PROJECT
from calculations.sheet.provenance import Source
from calculations.sheet.text import N_, Text
from calculations.sheet.units import MM, Unit
from calculations.sheet.writer import PartWriter
from calculations.tables.housing import HOUSING_RULES

PREFIX = "housing"
SIZE = Bounds(1, 1000)
MEASURED = N_("Measured in the assembly.")
_SQUARE = 1e-9


class Wheel(NamedTuple):
    stage: GearStage
    driving: bool
    body: Body


def axis_of(frame: Frame) -> int:
    shares = list(map(abs, frame.x))
    return shares.index(max(shares))


def mm(value: float) -> Constant:
    return Constant(round(value, 3), MM)


@dataclass(frozen=True)
class Casing:
    """Its steps belong to the project, under names that start with `prefix`."""

    sheet: SheetBuilder
    project: Project
    machine: Machine
    frames: Mapping[str, Frame]
    shafts: tuple[Shaft, ...]
    stages: tuple[GearStage, ...]
    wheels: tuple[Wheel, ...]
    prefix: str

    @property
    def writer(self) -> PartWriter:
        return PartWriter(self.sheet, PROJECT)

    def name(self, name: str) -> str:
        return f"{self.prefix}_{name}"

    def __getitem__(self, name: str) -> Quantity:
        return self.writer[self.name(name)]

    def rule(
        self,
        name: str,
        title: Text,
        symbol: str,
        formula: Expr,
        unit: Unit = MM,
        *,
        adoptable: Bounds | None = None,
        source: Source | None = HOUSING_RULES,
        note: Text | None = None,
    ) -> Quantity:
        return self.writer.step(
            self.name(name), title, symbol, formula, unit, source=source, adoptable=adoptable, note=note
        )

    def bearings(self, shaft: Shaft) -> list[Body]:
        """From left to right."""
        found = (body for body in self.machine.on(shaft.id) if body.role is Role.BEARING)
        return sorted(found, key=lambda body: body.span)

    def obstacle(self) -> Text | None:
        """Why the rules give no housing for these shafts, though all of them are laid out."""
        for shaft in self.shafts:
            if abs(self.frames[shaft.id].x[axis_of(self.frames[shaft.id])]) < 1 - _SQUARE:
                return N_("shaft {name} lies askew to the walls of a box", name=shaft.id)
            left, right = sorted(support.x_mm for support in shaft.supports)
            for element in shaft.elements:
                if element.has_hub and not isinstance(element, Gear) and left < element.x_mm < right:
                    return N_("{part} sits between the bearings, where the oil would be", part=element.title)
        return None


def whole_casings(sheet: SheetBuilder, project: Project, machine: Machine) -> list[Casing]:
    """Those of which every shaft is placed and calculated, and has its segments, gears and two sized bearings."""
    found: list[Casing] = []
    for number, names in enumerate(machine.casings, 1):
        frames = next((group for group in (machine.frames, *machine.apart) if group.keys() >= set(names)), None)
        stages = tuple(s for s in project.stages if isinstance(s, GearStage) and s.from_shaft in names)
        if frames is None or any(f"{s.id}.T1" not in sheet or f"{s.from_shaft}.omega" not in sheet for s in stages):
            continue
        shafts = tuple(map(project.shaft, names))
        bodies = {body.part: body for body in machine.bodies if body.role is Role.GEAR and body.span[0] < body.span[1]}
        wheels = tuple(
            Wheel(stage, stage.from_shaft == shaft.id, bodies[gear.id])
            for stage in stages
            for shaft in shafts
            for gear in shaft.elements
            if isinstance(gear, Gear) and gear.stage == stage.id and gear.id in bodies
        )
        prefix = PREFIX if number == 1 else f"{PREFIX}{number}"
        casing = Casing(sheet, project, machine, frames, shafts, stages, wheels, prefix)
        if len(wheels) == 2 * len(stages) and all(_is_borne(casing, shaft) for shaft in shafts):
            found.append(casing)
    return found


def _is_borne(casing: Casing, shaft: Shaft) -> bool:
    rings = [body.rings[0] for body in casing.bearings(shaft)]
    sized = len(rings) == 2 and all(ring.start < ring.end and ring.bore < ring.outside for ring in rings)
    return sized and bool(shaft.segments)
