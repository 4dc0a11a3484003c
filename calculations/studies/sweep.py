"""One result over a range of one input."""

from typing import NamedTuple

from calculations.inputs.project import Project
from calculations.sheet.items import Check, Sheet, Verdict
from calculations.sheet.reuse import Memory
from calculations.sheet.text import Text
from calculations.studies.variables import Variable

MOST_POINTS = 21
_REACH = 0.3


class Point(NamedTuple):
    """The limits may move with the input too. Without a `value`, `reason` says what stopped the calculation."""

    x: float
    value: float | None
    low: float | None = None
    high: float | None = None
    ample: float | None = None
    verdict: Verdict | None = None
    reason: Text | None = None


def usual_range(variable: Variable) -> tuple[float, float]:
    """Around its present value, within its bounds."""
    bounds = variable.bounds
    reach = abs(variable.value) * _REACH or min(20, (bounds.high - bounds.low) / 10)
    if bounds.whole:
        reach = max(2, round(reach))
    low, high = (float(f"{variable.value + side * reach:.3g}") for side in (-1, 1))
    return max(low, bounds.low), min(high, bounds.high)


def sweep(project: Project, variable: Variable, result: str, first: float, last: float) -> list[Point]:
    """Each point is a calculation of the whole project, as far as the variable can change it."""
    spread = (first + (last - first) * at / (MOST_POINTS - 1) for at in range(MOST_POINTS))
    places = dict.fromkeys(round(x) if variable.bounds.whole else float(f"{x:.10g}") for x in spread)
    memory = Memory()
    return [point_of(variable.tried(project, x, memory=memory), result, x) for x in places]


def point_of(sheet: Sheet, result: str, x: float) -> Point:
    step = sheet.steps.get(result)
    if step is None:
        return Point(x, None, reason=sheet.stops[0].message if sheet.stops else None)
    # One value may be held to several limits, as a key's pressure is to the hub's and the shaft's.
    checks = [item for item in sheet.items if isinstance(item, Check) and item.id == step.id]
    if not checks:
        return Point(x, step.value)
    low = max((check.low.value for check in checks if check.low), default=None)
    high = min((check.high.value for check in checks if check.high), default=None)
    ample = min((check.ample.value for check in checks if check.ample), default=None)
    return Point(x, step.value, low, high, ample, sheet.checks[step.id].verdict)
