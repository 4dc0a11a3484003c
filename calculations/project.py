"""calculate(project) -> Sheet: the one way into the engineering."""

from collections.abc import Mapping

from calculations.adoptions.chapter import write_adoptions
from calculations.apart import Apart
from calculations.asked import report_unknown_results
from calculations.couplings.pin_bush import write_coupling
from calculations.drive.chapter import write_drive
from calculations.drive.service import write_service
from calculations.inputs.project import Project
from calculations.inputs.table_gaps import settle_gaps
from calculations.joints.comparison import write_comparison, write_overview
from calculations.joints.methods import write_joint
from calculations.machine.chapter import write_machine
from calculations.machine.housing.chapter import write_housing
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.items import Sheet
from calculations.sheet.reuse import Memory
from calculations.whole_shaft import write_whole_shaft
from calculations.whole_stage import write_geometry, write_load_capacity


def calculate(
    project: Project,
    replacements: Mapping[str, float] | None = None,
    *,
    survey: str | None = None,
    weak_places: bool = False,
    memory: Memory | None = None,
) -> Sheet:
    """Work out a project that `read_project` accepted.

    Bad input never raises: it is in the sheet's `problems`, and whatever does not depend on it is still calculated.
    `replacements` maps result ids to values, in each step's own unit, from which the calculation carries on.
    `survey` names a shaft whose critical sections are all to be found; its Survey is the data of one more figure.
    `weak_places` warns of each such place that fails and has no section. A sheet that someone reads must ask for it.
    A `memory` keeps the chapters of stages and shafts, and gives them again while all that they rest on is the same.
    """
    sheet = SheetBuilder(project.adopted_values(), replacements)
    apart, line = Apart(sheet, project, memory), write_service(sheet, project)
    for stage in project.stages:
        write_geometry(apart, stage)
    drive = write_drive(sheet, project, line)
    for stage in project.stages:
        write_load_capacity(apart, stage)
    for shaft in project.shafts:
        write_whole_shaft(apart, shaft, drive, pictured=shaft.id == survey)
    for joint in (joint for joint in project.joints if joint.element is None):
        write_joint(sheet, project, joint)
    write_overview(sheet, project.joints)
    for comparison in project.comparisons:
        write_comparison(sheet, project, comparison)
    for coupling in project.couplings:
        write_coupling(sheet, project, coupling)
    write_housing(sheet, project, write_machine(sheet, project))
    if weak_places:
        report_unknown_results(sheet, project)
    else:
        sheet.weak_places.clear()
    settle_gaps(sheet, project)
    write_adoptions(sheet, project)
    return sheet.finish()
