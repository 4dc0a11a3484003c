"""The chapters that follow once the machine is placed: force plan, housings and parts list."""

from dataclasses import replace

from calculations.inputs.project import Project
from calculations.machine.housing.bolts import flange_of, foot_of, write_bolts
from calculations.machine.housing.box import bounds_of, write_box, write_split, write_width
from calculations.machine.housing.casing import PREFIX, Casing, whole_casings
from calculations.machine.housing.casting import pieces_of
from calculations.machine.housing.covers import write_covers
from calculations.machine.housing.crossing import check_crossing_covers
from calculations.machine.housing.fittings import gauge_room, write_fittings
from calculations.machine.housing.heat import write_heat
from calculations.machine.housing.oil import write_amount, write_grade, write_level
from calculations.machine.housing.outside import check_outer_parts
from calculations.machine.housing.roof import facing_of
from calculations.machine.housing.shape import UP, Housing
from calculations.machine.housing.walls import MATERIAL, write_walls
from calculations.machine.model import Machine
from calculations.machine.parts_list import PARTS_LIST, write_parts_list
from calculations.machine.views import HousingViews, placed_drive, put_scheme_in_place, write_force_plan
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.items import PROJECT, Chapter, Sheet
from calculations.sheet.text import N_
from calculations.sheet.writer import PartWriter

_TITLE = N_("Housing and oil")
_OWN_STEPS = (PREFIX, "cover_", "seal_")


def write_housing(sheet: SheetBuilder, project: Project, machine: Machine) -> tuple[Housing, ...]:
    """A casing whose shafts are not all laid out gets none, so an exercise stays short."""
    write_force_plan(sheet, project, machine)
    housings = []
    for casing in () if project.housing == "none" else whole_casings(sheet, project, machine):
        if obstacle := casing.obstacle():
            casing.writer.warn(N_("No housing, seals or oil bath were worked out: {reason}.", reason=obstacle))
            continue
        sheet.chapter(_TITLE, PROJECT)
        with sheet.attempt(PROJECT):
            housings.append(_write(casing))
    if housings:
        write_parts_list(sheet, project, machine, housings)
    put_scheme_in_place(sheet, project, machine, housings)
    _set_aside_unused(sheet, bool(housings))
    return tuple(housings)


def housings_of(sheet: Sheet) -> tuple[Housing, ...]:
    return tuple(figure.data.housing for figure in sheet.figures if isinstance(figure.data, HousingViews))


def is_of_housing(chapter: Chapter) -> bool:
    return chapter.title in (_TITLE, PARTS_LIST)


def _write(casing: Casing) -> Housing:
    write_walls(casing)
    bounds = bounds_of(casing)
    write_width(casing, bounds)
    split = write_split(casing)
    oil = write_grade(casing)
    level = write_level(casing)
    litres = write_amount(casing, level, bounds[UP][0].reach).value
    inner = write_box(casing, bounds)
    outer = inner.grown(casing["wall"].value)
    theta, cooling = write_heat(casing)
    seats, bodies = write_covers(casing, inner, split, theta)
    write_fittings(casing)
    facing = facing_of(casing)
    housing = Housing(
        shafts=tuple(shaft.id for shaft in casing.shafts),
        material=MATERIAL,
        inner=inner,
        outer=outer,
        split=split,
        flange=flange_of(casing, outer, split),
        foot=foot_of(casing, outer, split),
        seats=tuple(seats),
        bolts=write_bolts(casing, outer, split, seats, gauge_room(casing, outer, facing, level)),
        cover_thread=casing["d_3"].value,
        bodies=tuple(bodies),
        oil_level=level,
        oil=oil,
        oil_litres=litres,
        cooling=cooling,
        facing=facing,
    )
    housing = replace(housing, pieces=pieces_of(casing, housing))
    check_crossing_covers(casing, housing)
    check_outer_parts(casing, housing)
    frames = {name: casing.frames[name] for name in housing.shafts}
    views = HousingViews(placed_drive(casing.sheet, casing.project, casing.machine, frames), housing)
    note = N_("To scale. Ribs, the inspection cover, the breather and the plugs are on the assembly drawing.")
    casing.writer.figure(N_("The housing, with its bolts and its oil level"), views, note)
    return housing


def _set_aside_unused(sheet: SheetBuilder, housed: bool) -> None:
    """A housing comes and goes as the shafts are edited, which must not turn its adopted values into bad input."""
    kept = dict(sheet.adopted)
    for result_id in sheet.adopted:
        part, _, name = result_id.rpartition(".")
        if name.startswith(_OWN_STEPS) and result_id not in sheet and not (housed and part == PROJECT):
            del kept[result_id]
            PartWriter(sheet, part).warn(N_("A value that was adopted for the housing is not used now."))
    sheet.adopted = kept
