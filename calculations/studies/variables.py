"""The numbers of a project that can be varied."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Any

from calculations.inputs.fields import Kind, specs
from calculations.inputs.paths import Input, inputs_of_part, with_value
from calculations.inputs.project import Project
from calculations.inputs.shafts import Segment
from calculations.project import calculate
from calculations.remedies.focus import focused
from calculations.sheet.bounds import Bounds
from calculations.sheet.items import Origin, Sheet, Step
from calculations.sheet.reuse import Memory
from calculations.sheet.text import N_, Text
from calculations.sheet.units import Unit

_ADOPT = "adopt/"


@dataclass(frozen=True)
class Variable:
    """`path` is an input's, or "II.segments/2/diameter_mm", or "seatA.adopt/xi2" for a value adopted at its step."""

    path: str
    label: Text
    symbol: str
    unit: Unit
    bounds: Bounds
    value: float

    @property
    def part(self) -> str:
        return self.path.rpartition(".")[0]

    @property
    def field(self) -> str:
        return self.path.rpartition(".")[2]

    @property
    def step(self) -> str | None:
        """The id of the step at which it is adopted."""
        return f"{self.part}.{self.field.removeprefix(_ADOPT)}" if self.field.startswith(_ADOPT) else None

    def tried(self, project: Project, value: float, focus: str | None = None, memory: Memory | None = None) -> Sheet:
        """With a `focus`, only what that part rests on is calculated."""
        changed = project if self.step else self._entered(project, value)
        replacements = {self.step: value} if self.step else None
        return calculate(focused(changed, focus) if focus else changed, replacements, memory=memory)

    def _entered(self, project: Project, value: float) -> Project:
        if not self.field.startswith("segments/"):
            return with_value(project, self.path, round(value) if self.bounds.whole else value)
        _list, number, size = self.field.split("/")
        segments = list(project.shaft(self.part).segments)
        resized: dict[str, Any] = {size: value}
        segments[int(number) - 1] = replace(segments[int(number) - 1], **resized)
        return with_value(project, f"{self.part}.segments", tuple(segments))


def variables_of(project: Project, sheet: Sheet, part: str, given: Collection[str] = ()) -> list[Variable]:
    """Its typed numbers, then what it reads from tables or proposes. What is `given` stays as it is."""
    steps = [item for item in sheet.items_of(part) if isinstance(item, Step)]
    inputs = list(inputs_of_part(project, part))
    found = [each for item in inputs if item.path not in given for each in _typed(item, steps)]
    taken = {item.spec.label.message for item in inputs if item.path in given} | {each.label.message for each in found}
    for step in steps:
        name = step.id.rpartition(".")[2]
        is_locked = any(f"{part}.{group}{_ADOPT}{name}" in given for group in ("", "sizing/"))
        if step.adoptable and step.origin is not Origin.COMPUTED and not is_locked and step.title.message not in taken:
            quantity = step.quantity
            found.append(
                Variable(
                    f"{part}.{_ADOPT}{name}", step.title, quantity.symbol, quantity.unit, step.adoptable, step.value
                )
            )
    return found


def _typed(item: Input, steps: list[Step]) -> Iterator[Variable]:
    spec = item.spec
    if spec.kind is Kind.NUMBER:
        # A field that is left empty starts from what the calculation took for it.
        taken = (step.value for step in steps if step.title == spec.label and step.quantity.unit is spec.unit)
        value = next(taken, None) if item.value is None else item.value
        if value is not None and not spec.bounds.complaint(value):
            yield Variable(item.path, spec.label, spec.symbol, spec.unit, spec.bounds, value)
    elif spec.kind is Kind.RECORDS:
        for number, segment in enumerate(item.value, 1):
            for size, label in (
                ("diameter_mm", N_("Diameter of segment {number}", number=number)),
                ("length_mm", N_("Length of segment {number}", number=number)),
            ):
                inner = specs(Segment)[size]
                path = f"{item.path}/{number}/{size}"
                yield Variable(path, label, inner.symbol, inner.unit, inner.bounds, getattr(segment, size))
