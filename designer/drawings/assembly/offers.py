"""The assembly drawings that a project has: one for each housing. The first has the id of the project itself."""

from calculations.inputs.part import NAME_LENGTH
from calculations.inputs.project import Project
from calculations.machine.housing.chapter import housings_of
from calculations.sheet.items import PROJECT, Sheet
from calculations.sheet.text import N_, Text
from calculations.workshop.reducer import NO_HOUSING, reducer_of
from calculations.workshop.remarks import Undrawable
from designer.drawings.workshop.model import Drawing

ASSEMBLY = PROJECT
# More would need 1:20 on A0, where a bearing is a millimetre wide.
MOST_SHAFTS = 30


def assemblies_of(project: Project, sheet: Sheet) -> dict[str, Text]:
    """Their titles, by their ids."""
    count = len(housings_of(sheet))
    if count == 1:
        return {ASSEMBLY: N_("Reducer, assembled")}
    names = [ASSEMBLY, *(f"{ASSEMBLY}.{at}" for at in range(2, count + 1))][:count]
    # A part may have such a name, but not one that is longer than any name.
    names = [name + "." * NAME_LENGTH * (name in project.by_id) for name in names]
    return {name: N_("Reducer {number}, assembled", number=at) for at, name in enumerate(names, 1)}


def reported_assemblies(project: Project, sheet: Sheet) -> dict[str, Text]:
    """A sheet that answers only what is asked has none."""
    return assemblies_of(project, sheet) if project.prints_everything else {}


def draw_assembly(project: Project, sheet: Sheet, drawing_id: str = ASSEMBLY) -> Drawing:
    """Raises Undrawable."""
    # Shapely is loaded only when an assembly is drawn.
    from designer.drawings.assembly.sheet import assembly_drawing

    titles = assemblies_of(project, sheet)
    if drawing_id not in titles:
        raise Undrawable(NO_HOUSING)
    at = list(titles).index(drawing_id)
    if len(housings_of(sheet)[at].shafts) > MOST_SHAFTS:
        raise Undrawable(
            N_("An assembly drawing holds at most {most} shafts, and this housing has more.", most=MOST_SHAFTS)
        )
    return assembly_drawing(project, reducer_of(project, sheet, at), titles[drawing_id], f"{at + 1:02d}.00")
