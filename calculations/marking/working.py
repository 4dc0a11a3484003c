"""The student's own calculation: what each step gives from the values that they wrote before it."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from itertools import islice, product

from calculations.inputs.project import Project
from calculations.marking.agreement import Agreement, half_a_digit, is_discrete, rounded
from calculations.project import calculate
from calculations.sheet.expression import Expr, Leaf, Quantity
from calculations.sheet.items import Origin, Sheet, Step
from calculations.sheet.reuse import Memory

Values = Mapping[str, float]

# The digits to which a student may have rounded the steps that were not asked for.
_HABITS = (3, 4, 5)
_MOST_MIXTURES = 64


class Working:
    """`solution` is the project's own sheet, and `written` holds the answers under their steps' first ids."""

    def __init__(
        self, project: Project, solution: Sheet, written: Values, agreement: Agreement, memory: Memory | None = None
    ) -> None:
        self.project = project
        self.memory = memory
        self.solution = solution
        self.written = written
        self.agreement = agreement
        # The student's values choose the table rows, the sizes and the branches of the method. Where they
        # bring the calculation to a stop, the solution's formulas still tell what follows from them.
        own = _calculated_from(project, solution, written, memory)
        self.steps = {step.id: step for step in own.steps.values()}
        for step in solution.steps.values():
            found = self.steps.get(step.id)
            lost = found is None or (step.id in written and found.proposal is None)
            if lost or step.origin is Origin.ADOPTED:
                self.steps[step.id] = step
        self._replaced = {key for key in written if self.steps[key].origin is not solution.steps[key].origin}
        self._places = {key: place for place, key in enumerate(self.steps)}
        self._operands: dict[str, list[str]] = {}

    def formula(self, step_id: str) -> Expr | None:
        """None for a value that is given, read or adopted."""
        step = self.steps[step_id]
        return None if step.origin is Origin.ADOPTED and step_id not in self._replaced else step.formula

    def result(self, step_id: str, values: Values) -> float:
        """What the step gives from these earlier values; NaN if they give it none."""
        step = self.steps[step_id]
        if formula := self.formula(step_id):
            return evaluate(formula, step, values)
        return step.proposal if step_id in self._replaced and step.proposal is not None else step.value

    def carried(self, step_id: str) -> float | None:
        """What the step gives from the earlier answers as they are written, if anything."""
        result = self.result(step_id, self.as_written)
        return result if math.isfinite(result) else None

    def leads_to(self, step: Step, answer: float) -> bool:
        """Whether the answer comes of the earlier ones, by any of the ways in which people carry numbers on."""
        if any(self.agreement.accepts(step, answer, result) for result in self._results(step.id)):
            return True
        low, high = (self.result(step.id, values) for values in self._unwritten_digits)
        if low <= answer <= high or high <= answer <= low:
            return True
        # Rounding that is only supposed must reproduce the answer closely, or it would widen the tolerance.
        closely = self.agreement.closer
        if any(closely.accepts(step, answer, self.result(step.id, values)) for values in self._by_habit):
            return True
        return self._is_read_from_full_digits(step, answer)

    def _is_read_from_full_digits(self, step: Step, answer: float) -> bool:
        """A reading has no formula to carry digits through. Near zero, as a slope may be, they decide it."""
        if step.origin is not Origin.TABLE or is_discrete(step) or not self._entered_by_a_slip(step):
            return False
        steps = (sheet.steps.get(step.id) for sheet in self._sheets_of_full_digits)
        found = [own.value if own.proposal is None else own.proposal for own in steps if own]
        if found and min(found) <= answer <= max(found):
            return True
        return any(self.agreement.accepts(step, answer, value) for value in found)

    def _entered_by_a_slip(self, step: Step) -> bool:
        return any(self.unrounded.get(used.id, used.value) != used.value for used in step.chosen_by)

    @cached_property
    def _sheets_of_full_digits(self) -> list[Sheet]:
        """Calculated from the slips alone, each at the two extremes of its unwritten digits."""

        def extreme(key: str, value: float, side: int) -> float:
            return value if is_discrete(self.steps[key]) else value + side * half_a_digit(value)

        slips = [{key: extreme(key, value, side) for key, value in self._departures.items()} for side in (-1, 1)]
        return [_calculated_from(self.project, self.solution, values, self.memory) for values in slips]

    def _results(self, step_id: str) -> Iterator[float]:
        for values in (self.as_written, self.unrounded, self._in_whole_microns):
            yield self.result(step_id, values)
        # One operand may be copied from the page while another is still in the calculator.
        operands = [key for key in self.steps[step_id].depends_on if key in self.as_written]
        choices = [dict.fromkeys((self.as_written[key], self.unrounded[key])) for key in operands]
        for mixture in islice(product(*choices), _MOST_MIXTURES):
            yield self.result(step_id, dict(zip(operands, mixture, strict=True)))

    @cached_property
    def as_written(self) -> Values:
        return _Carried(self, lambda step, result: self.written.get(step.id, result))

    @cached_property
    def unrounded(self) -> Values:
        """With the calculator's full digits wherever an answer is only their rounding."""

        def carry(step: Step, result: float) -> float:
            written = self.written.get(step.id, result)
            return result if self.agreement.is_rounding(step, written, result) else written

        return _Carried(self, carry)

    def supposing(self, changed: Values) -> Values:
        """The values had some been otherwise. An answer that departs from its formula stays as it was written."""
        fixed = {**self._departures, **changed}
        return _Carried(self, lambda step, result: fixed.get(step.id, result))

    @cached_property
    def _departures(self) -> Values:
        return {
            key: value
            for key, value in self.written.items()
            if not self.agreement.accepts(self.steps[key], value, self.result(key, self.as_written))
        }

    @cached_property
    def _unwritten_digits(self) -> list[Values]:
        """A wrong result, too, may go on with more digits than were written: these are its two extremes."""
        rounded_off = {
            key: value
            for key, value in self._departures.items()
            if self.formula(key) and not is_discrete(self.steps[key])
        }
        return [
            self.supposing({key: value + side * half_a_digit(value) for key, value in rounded_off.items()})
            for side in (-1, 1)
        ]

    @cached_property
    def _in_whole_microns(self) -> Values:
        def carry(step: Step, result: float) -> float:
            value = self.written.get(step.id, result)
            return self.agreement.in_whole_microns(step, value) if self.formula(step.id) else value

        return _Carried(self, carry)

    @cached_property
    def _by_habit(self) -> list[Values]:
        def to_digits(digits: int, step: Step, result: float) -> float:
            short = rounded(result, digits)
            return self.written.get(step.id, short if self.agreement.is_near(short, result) else result)

        return [_Carried(self, partial(to_digits, digits)) for digits in _HABITS]

    def operands(self, step_id: str) -> list[str]:
        """The earlier steps that its formula uses."""
        if step_id not in self._operands:
            formula, place = self.formula(step_id), self._places[step_id]
            used = (quantity.id for quantity in formula.quantities()) if formula else ()
            self._operands[step_id] = [key for key in used if self._places.get(key, place) < place]
        return self._operands[step_id]


class _Carried(Values):
    """Every step's value under one way of carrying numbers on. Only those that an answer rests on are worked out."""

    def __init__(self, working: Working, carry: Callable[[Step, float], float]) -> None:
        self._working, self._carry = working, carry
        self._known: dict[str, float] = {}

    def __getitem__(self, step_id: str) -> float:
        working, known, pending = self._working, self._known, [step_id]
        while step_id not in known:
            if (key := pending.pop()) in known:
                continue
            operands = working.operands(key)
            if lacking := [used for used in operands if used not in known]:
                pending += (key, *lacking)
            else:
                earlier = {used: known[used] for used in operands}
                known[key] = self._carry(working.steps[key], working.result(key, earlier))
        return known[step_id]

    def __iter__(self) -> Iterator[str]:
        return iter(self._working.steps)

    def __len__(self) -> int:
        return len(self._working.steps)


def evaluate(formula: Expr, step: Step, values: Values) -> float:
    """In the step's unit; NaN where the formula has no value."""

    def read(leaf: Leaf) -> float:
        return (values.get(leaf.id, leaf.value) if isinstance(leaf, Quantity) else leaf.value) * leaf.unit.scale

    try:
        return formula.evaluate(read) / step.quantity.unit.scale
    except (ArithmeticError, ValueError):
        return math.nan


def _calculated_from(project: Project, solution: Sheet, written: Values, memory: Memory | None) -> Sheet:
    """The methods rely on the bounds of their inputs, which an answer need not keep: a diameter may be 0.

    Answers that a method cannot take are found by halving. They are still carried on through the formulas.
    """
    sheet, usable = solution, dict[str, float]()
    batches = [list(written.items())] if written else []
    while batches:
        batch = batches.pop()
        try:
            sheet = calculate(project, usable | dict(batch), memory=memory)
            usable.update(batch)
        except (ArithmeticError, ValueError, LookupError, StopIteration):
            if half := len(batch) // 2:
                batches += [batch[half:], batch[:half]]
    return sheet
