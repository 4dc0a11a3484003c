"""The way to what a project asks: those items of its sheet that the answers rest on."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from calculations.figures import DriveScheme, GearMesh, ShaftDiagrams, ShaftForces, ShaftLayout
from calculations.inputs.project import Project
from calculations.inputs.shafts import Wheel
from calculations.machine.figure import ShaftFit
from calculations.sheet.items import (
    PROJECT,
    Chapter,
    Check,
    Comment,
    Equation,
    Failure,
    Figure,
    Heading,
    Item,
    Listing,
    Sheet,
    Statement,
    Step,
)
from calculations.sheet.units import NM, N

_FEW_ROWS = 12
_DIAGRAMMED = ("M", "M_V", "M_H", "M_max", "M_left", "M_right", "T_right")


def answers(project: Project, sheet: Sheet) -> list[Step | Check]:
    """Each asked result, as its check if it has one, and the checks of each asked part."""
    found: list[Step | Check] = []
    about: dict[str, list[Check]] = {}
    for check in sheet.checks.values() if project.asked else ():
        for part in check.parts:
            about.setdefault(part, []).append(check)
    for entry in project.asked:
        part, name = project.part_and_result(entry)
        if not name:
            found += about.get(part, ())
        elif step := sheet.steps.get(entry):
            found.append(sheet.checks.get(step.id, step))
    return list({item.number: item for item in found}.values())


def way_to_answers(project: Project, sheet: Sheet) -> Sheet:
    """The sheet with fewer items, each under its own number. Its verdict is not the project's."""
    if project.prints_everything:
        return sheet
    way = _Way(project, sheet)
    chapters = (replace(chapter, items=tuple(way.items_of(chapter))) for chapter in sheet.chapters)
    return replace(sheet, chapters=tuple(_without_needless_headings(chapter) for chapter in chapters if chapter.items))


def _without_needless_headings(chapter: Chapter) -> Chapter:
    """A few rows need none, unless it tells whose they are."""
    rows = tuple(item for item in chapter.items if not (isinstance(item, Heading) and item.part == chapter.part))
    return replace(chapter, items=rows) if len(rows) <= _FEW_ROWS else chapter


def needs_of(item: Step | Check) -> list[str]:
    limits = item.limits if isinstance(item, Check) else ()
    return [item.id, *(quantity.id for limit in limits for quantity in limit.quantities())]


def steps_behind(sheet: Sheet, starts: list[str]) -> set[str]:
    """The ids of these steps, and of all that they rest on."""
    found: set[str] = set()
    while starts:
        step = sheet.steps.get(starts.pop())
        if step and step.id not in found:
            found.add(step.id)
            starts += step.depends_on
    return found


class _Way:
    def __init__(self, project: Project, sheet: Sheet) -> None:
        self.sheet = sheet
        asked = [(entry, *project.part_and_result(entry)) for entry in project.asked]
        self.parts = {part for _entry, part, _name in asked}
        self.whole = {part for entry, part, name in asked if not name or entry not in sheet.steps}
        wanted = answers(project, sheet)
        # With no check or result to lead to, a part shows all that is known of it.
        self.unanswered = self.whole - {part for item in wanted if isinstance(item, Check) for part in item.parts}
        starts = [result_id for item in wanted for result_id in needs_of(item)]
        for chapter in sheet.chapters:
            own = (item for item in chapter.items if self.unanswered & {chapter.part, item.part})
            starts += [item.id for item in own if isinstance(item, Step)]
        self.steps = steps_behind(sheet, starts)
        self.passed = {sheet.steps[result_id].part for result_id in self.steps}
        # No step can name the senses, hands and diagrams that it rests on. So these are the shafts whose forces are on
        # the way, the stages that cause them, and the shafts whose moments are.
        self.loaded: set[str] = set()
        self.meshing: set[str] = set()
        self.cut: set[str] = set()
        for shaft in project.shafts:
            for part in (*shaft.supports, *shaft.elements):
                if any(self._has(f"{part.id}.F{axis}") for axis in "xyz"):
                    self.loaded.add(shaft.id)
                    self.meshing |= {part.stage} if isinstance(part, Wheel) else set()
            sited = (shaft, *shaft.supports, *shaft.elements, *shaft.sections)
            if any(self._has(f"{part.id}.{name}") for part in sited for name in _DIAGRAMMED):
                self.cut.add(shaft.id)

    def _has(self, result_id: str) -> bool:
        return result_id in self.sheet.steps and self.sheet.steps[result_id].id in self.steps

    def _holds_a_step(self, items: Iterable[Item]) -> bool:
        return any(isinstance(item, Step) and item.id in self.steps for item in items)

    def items_of(self, chapter: Chapter) -> Iterator[Item]:
        entered = self._holds_a_step(chapter.items)
        for run in _runs(chapter.items):
            kept = [
                item
                for at, item in enumerate(run)
                if not isinstance(item, Heading)
                and (self.unanswered & {chapter.part, item.part} or self._keeps(run, at, entered, chapter.part))
            ]
            titled = isinstance(run[0], Heading) and any(not isinstance(item, Figure | Comment) for item in kept)
            yield from [run[0], *kept] if titled else kept

    def _keeps(self, run: list[Item], at: int, entered: bool, owner: str) -> bool:
        item = run[at]
        match item:
            case Step():
                return item.id in self.steps
            case Check():
                return all(map(self._has, needs_of(item)))
            case Figure():
                return self._shows(item, entered, self._holds_a_step(run))
            case Comment():
                return item.part in self.parts or (bool(item.text) and item.part in self.passed)
            case Failure():
                return item.part in self.whole
        if not any(isinstance(other, Step) for other in run):
            directs = isinstance(item, Statement) and (
                item.part in self.loaded if owner == PROJECT else item.given and item.part in self.meshing
            )
            return directs or (entered and (item.part in self.parts or isinstance(item, Listing)))
        if isinstance(item, Statement) and item.given and item.part in self.meshing and not _introduced(run, at):
            return True
        if introduced := _introduced(run, at):
            return self._holds_a_step(introduced) or (entered and item.part in self.whole)
        earlier = [other for other in run[:at] if isinstance(other, Step)]
        concludes = item.part in self.parts and self._holds_a_step(run)
        return self._holds_a_step(earlier[-1:]) or concludes or (entered and item.part in self.whole)

    def _shows(self, figure: Figure, entered: bool, beside_a_step: bool) -> bool:
        match figure.data:
            case DriveScheme():
                return True
            case ShaftLayout() | ShaftForces():
                return figure.part in self.loaded | self.cut | self.whole
            case ShaftDiagrams(curves=curves) if any(curve.unit in (N, NM) for curve in curves):
                of_moments = any(curve.unit is NM for curve in curves)
                return figure.part in self.whole or (of_moments and figure.part in self.cut)
            case ShaftDiagrams():
                return entered
            case ShaftFit():
                return beside_a_step
            case GearMesh():
                return entered and figure.part in self.parts
        return (entered and figure.part in self.whole) or (beside_a_step and figure.part in self.parts)


def _introduced(run: list[Item], at: int) -> list[Step]:
    """The steps that follow a statement or an equation, up to the next of those that has steps of its own."""
    steps: list[Step] = []
    for item in run[at + 1 :]:
        if isinstance(item, Step):
            steps.append(item)
            if isinstance(run[at], Equation):
                break
        elif steps and isinstance(item, Statement | Equation):
            break
    return steps


def _runs(items: Iterable[Item]) -> list[list[Item]]:
    """Cut before each heading."""
    runs: list[list[Item]] = []
    for item in items:
        if isinstance(item, Heading) or not runs:
            runs.append([])
        runs[-1].append(item)
    return runs
