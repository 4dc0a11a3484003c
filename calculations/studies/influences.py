"""Which inputs move a check most. Each is changed by a tenth, and the project is calculated again."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from calculations.inputs.joints import Seat
from calculations.inputs.project import Project
from calculations.inputs.shafts import Shaft, Wheel
from calculations.project import calculate
from calculations.remedies.focus import focused
from calculations.remedies.trials import numbers_of
from calculations.sheet.items import PROJECT, Check, Sheet
from calculations.sheet.reuse import Memory
from calculations.sheet.units import MM
from calculations.studies.margins import margin, missed_side
from calculations.studies.variables import Variable, variables_of

_SHARE = 0.1
# A tenth of a distance from the shaft's end would say nothing of the part.
_MOVE_MM = 5
# The work is bounded by the steps of all trials together, so a large project tries only the nearest inputs.
_STEPS_IN_ALL, _FEWEST_TRIED = 40_000, 8
_MOST_NAMED = 4
_NO_EFFECT = 1e-3


class Influence(NamedTuple):
    """With the variable at `value`, the check is as `check` shows it, which is better by `gain`."""

    variable: Variable
    value: float
    check: Check
    gain: float


def influences(project: Project, sheet: Sheet, check: Check, given: Collection[str] = ()) -> list[Influence]:
    """The strongest first, each in the direction that helps. Limits and table values are not among them."""
    memory = Memory()
    near = calculate(focused(project, check.part), memory=memory)
    focus = check.part if check.id in near.checks and numbers_of(near.checks[check.id]) == numbers_of(check) else None
    most_tried = max(_FEWEST_TRIED, _STEPS_IN_ALL // len((near if focus else sheet).items))
    side = missed_side(check)
    as_share = margin(check, side, as_share=True) is not None
    before = margin(check, side, as_share) or 0.0

    def tried(variable: Variable, value: float) -> Influence | None:
        after = _same_check(variable.tried(project, value, focus, memory), check)
        reached = margin(after, side, as_share) if after else None
        return Influence(variable, value, after, reached - before) if after and reached is not None else None

    found = []
    for variable in list(_candidates(project, sheet, check, given))[:most_tried]:
        for value in _neighbours(variable):
            influence = tried(variable, value)
            if influence and influence.gain > _NO_EFFECT:
                found.append(influence)
            if influence and (influence.gain > _NO_EFFECT or influence.gain == 0):
                break
    return sorted(found, key=lambda influence: -influence.gain)[:_MOST_NAMED]


def _same_check(sheet: Sheet, check: Check) -> Check | None:
    """A value may be held to several limits, each by a check of its own."""
    checks = [item for item in sheet.items if isinstance(item, Check) and item.id == check.id]
    return next((each for each in checks if each.title.message == check.title.message), next(iter(checks), None))


def _neighbours(variable: Variable) -> Iterator[float]:
    change = _MOVE_MM if variable.field == "x_mm" else abs(variable.value) * _SHARE
    change = max(1, round(change)) if variable.bounds.whole else change
    for value in (variable.value + change, variable.value - change):
        rounded = float(f"{value:.4g}") if variable.unit is not MM else round(value, 2)
        if change and not variable.bounds.complaint(rounded):
            yield rounded


def _candidates(project: Project, sheet: Sheet, check: Check, given: Collection[str]) -> Iterator[Variable]:
    limits = {
        sheet.steps[key].title.message for limit in check.limits if (key := getattr(limit, "id", "")) in sheet.steps
    }
    for part in _parts_behind(project, sheet, check):
        for variable in variables_of(project, sheet, part, given):
            is_a_limit = variable.label.message in limits and variable.field == "duty/life_h"
            if not (variable.step or is_a_limit or variable.field == "efficiency"):
                yield variable


def _parts_behind(project: Project, sheet: Sheet, check: Check) -> list[str]:
    """The nearest first: those of the check, their shafts, then those whose steps it uses."""
    parts = list(check.parts)
    for part in map(project.by_id.get, check.parts):
        parts += [part.element] if isinstance(part, Seat) and part.element else []
        parts += [part.stage] if isinstance(part, Wheel) else []
    for shaft in project.shafts:
        if not set(parts).isdisjoint(_with_its_parts(shaft)):
            parts += [shaft.id, PROJECT, *(each.id for each in (*shaft.supports, *shaft.elements))]
            parts += [element.stage for element in shaft.elements if isinstance(element, Wheel)]
    waiting = [check.id, *(quantity.id for limit in check.limits for quantity in limit.quantities())]
    seen = set(waiting)
    for key in waiting:
        if step := sheet.steps.get(key):
            parts.append(step.part)
            waiting += [used for used in step.depends_on if used not in seen]
            seen.update(step.depends_on)
    return [part for part in dict.fromkeys(parts) if part == PROJECT or part in project.by_id]


def _with_its_parts(shaft: Shaft) -> Iterator[str]:
    return (part.id for part in (shaft, *shaft.supports, *shaft.elements, *shaft.sections))
