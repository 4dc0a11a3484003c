"""A stage's own chapter, and its rating once the drive has given it a load."""

from calculations.apart import Apart
from calculations.belts.chapter import write_belt_rating
from calculations.chains.chapter import write_chain_rating
from calculations.gears.bevel_rating.chapter import write_bevel_rating
from calculations.gears.stage import write_stage
from calculations.gears.strength.chapter import write_tooth_strength
from calculations.gears.worm_rating.chapter import write_worm_rating
from calculations.inputs.project import Project
from calculations.inputs.stages import BeltStage, ChainStage, Stage
from calculations.sheet.builder import SheetBuilder

# A rating sees every stage at its shafts, so with many of them each branch would copy most of the sheet.
_MOST_NEIGHBOURS = 8


def write_geometry(apart: Apart, stage: Stage) -> None:
    apart.write(_write_geometry, stages=[stage])


def write_load_capacity(apart: Apart, stage: Stage) -> None:
    if isinstance(stage, BeltStage):
        write_belt_rating(apart.sheet, stage)
    elif isinstance(stage, ChainStage):
        write_chain_rating(apart.sheet, apart.project, stage)
    else:
        shafts = apart.shafts_called(stage.from_shaft, stage.to_shaft)
        # Without materials it only says what is missing, which costs less than remembering it.
        if getattr(stage, "material2", None) and len(stages := apart.stages_at(*shafts)) <= _MOST_NEIGHBOURS:
            apart.write(_write_gear_rating, stage.id, stages=stages, shafts=shafts)
        else:
            _write_gear_rating(apart.sheet, apart.project, stage.id)


def _write_geometry(sheet: SheetBuilder, project: Project) -> None:
    write_stage(sheet, *project.stages)


def _write_gear_rating(sheet: SheetBuilder, project: Project, name: str) -> None:
    for write in (write_tooth_strength, write_bevel_rating, write_worm_rating):
        write(sheet, project, project.stage(name))
