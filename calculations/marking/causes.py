"""The likely cause of a wrong answer: a common slip that, made in the step's own formula, gives that answer."""

import math
from collections.abc import Callable, Iterator
from enum import StrEnum
from functools import cached_property

from calculations.inputs.project import Project
from calculations.marking.working import Values, Working, evaluate
from calculations.sheet.expression import Constant, Expr, Negative, Quantity, Sum
from calculations.sheet.functions import HALF_TURN, Call
from calculations.sheet.items import Step
from calculations.sheet.text import N_, Text
from calculations.sheet.units import DEG, MM, NUMBER, PER_S

_RADIAN = math.degrees(1)
_RPM_PER_OMEGA = 30 / math.pi


class Cause(StrEnum):
    """Of two that explain an answer equally well, the earlier is named."""

    APPLICATION_FACTOR = "application_factor"
    EFFICIENCY = "efficiency"
    SIGN = "sign"
    LEFT_OUT = "left_out"
    THOUSAND = "factor_1000"
    RADIANS = "degrees_radians"
    SPEED = "n_for_omega"
    RADIUS = "radius_diameter"

    @property
    def hint(self) -> Text:
        """It names no value, so a student may see it before the solution."""
        return _HINTS[self]


_HINTS = {
    Cause.APPLICATION_FACTOR: N_("The application factor seems to be left out."),
    Cause.EFFICIENCY: N_("An efficiency seems to be left out."),
    Cause.SIGN: N_("A sign seems to be reversed."),
    Cause.LEFT_OUT: N_("A part of the formula seems to be left out."),
    Cause.THOUSAND: N_("A factor of 1000 seems to have slipped in. Check the units, such as Nm and Nmm."),
    Cause.RADIANS: N_("Degrees and radians seem to be mixed up. Check the calculator’s mode."),
    Cause.SPEED: N_("The speed n seems to stand in place of the angular velocity ω."),
    Cause.RADIUS: N_("A radius and a diameter seem to be mixed up."),
}


class Diagnosis:
    def __init__(self, project: Project, working: Working) -> None:
        self.working = working
        self.stages = [stage.id for stage in project.stages]

    def cause(self, step: Step, written: float) -> Cause | None:
        found = [
            # Rounded, so that floating-point noise does not decide between equals.
            (round(abs(written / value - 1), 9) if value else 0, list(Cause).index(cause), cause)
            for cause, value in self._slips(step)
            if self.working.agreement.accepts(step, written, value)
        ]
        if any(cause is Cause.LEFT_OUT for *_order, cause in found):
            # A term that is far too small looks just like one that is not there.
            found = [entry for entry in found if entry[2] not in (Cause.THOUSAND, Cause.RADIANS)]
        return min(found)[2] if found else None

    def _slips(self, step: Step) -> Iterator[tuple[Cause, float]]:
        values = self.working.as_written
        right = self.working.result(step.id, values)
        yield Cause.SIGN, -right
        for cause, factor in _confusions(step.quantity):
            yield cause, right * factor
        formula = self.working.formula(step.id)
        if formula is None:
            return
        for cause, supposed in self._upstream_slips:
            yield cause, evaluate(formula, step, supposed)
        operands = {quantity.id: quantity for quantity in formula.quantities()}
        values = {key: values[key] for key in operands if key in values}
        for operand in operands.values():
            if without := evaluate(formula, step, {**values, operand.id: 0}):
                yield Cause.LEFT_OUT, without
            for cause, factor in _confusions(operand):
                mistaken = values.get(operand.id, operand.value) * factor
                yield cause, evaluate(formula, step, {**values, operand.id: mistaken})
        for variant in _with_one_sign_reversed(formula):
            yield Cause.SIGN, evaluate(variant, step, values)
        for slip in (_on_a_calculator_in_radians, _without_conversion):
            yield Cause.RADIANS, evaluate(_rewritten(formula, slip), step, values)

    @cached_property
    def _upstream_slips(self) -> list[tuple[Cause, Values]]:
        """Slips that reach a step through others, as K_A reaches F_t through the working torque."""
        steps, values = self.working.steps, self.working.as_written
        efficiencies = {key: 1.0 for stage in self.stages if values.get(key := f"{stage}.eta", 1) != 1}
        speeds = {key: values[key] * _RPM_PER_OMEGA for key, step in steps.items() if _is_omega(step.quantity)}
        changes = [
            (Cause.APPLICATION_FACTOR, {key: 1.0 for key in steps if key.endswith(".K_A")}),
            (Cause.EFFICIENCY, efficiencies),
            *((Cause.EFFICIENCY, {key: 1.0}) for key in efficiencies),
            (Cause.SPEED, speeds),
        ]
        return [
            (cause, self.working.supposing(changed))
            for cause, changed in changes
            if any(values[key] != value for key, value in changed.items())
        ]


def _is_omega(quantity: Quantity) -> bool:
    return quantity.unit is PER_S and quantity.symbol.startswith("ω")


def _confusions(quantity: Quantity) -> Iterator[tuple[Cause, float]]:
    """The factors by which this kind of quantity gets mistaken."""
    if quantity.unit is DEG:
        yield Cause.RADIANS, 1 / _RADIAN
    elif quantity.dimension != NUMBER:
        yield from ((Cause.THOUSAND, 1000), (Cause.THOUSAND, 0.001))
    if quantity.unit is MM and quantity.symbol.startswith(("d", "D")):
        yield from ((Cause.RADIUS, 0.5), (Cause.RADIUS, 2))
    if _is_omega(quantity):
        yield Cause.SPEED, _RPM_PER_OMEGA


def _with_one_sign_reversed(node: Expr) -> Iterator[Expr]:
    for at, operand in enumerate(node.operands):
        reversed_term = [Negative(operand)] if isinstance(node, Sum) else []
        for variant in (*reversed_term, *_with_one_sign_reversed(operand)):
            yield node.with_operands((*node.operands[:at], variant, *node.operands[at + 1 :]))


def _rewritten(node: Expr, slip: Callable[[Expr], Expr]) -> Expr:
    if node.operands:
        node = node.with_operands(tuple(_rewritten(operand, slip) for operand in node.operands))
    return slip(node)


def _on_a_calculator_in_radians(node: Expr) -> Expr:
    if isinstance(node, Call) and node.name in ("sin", "cos", "tan"):
        return node.with_operands((node.operands[0] * _RADIAN,))
    if isinstance(node, Call) and node.name in ("arcsin", "arccos", "arctan"):
        return node / _RADIAN
    return node


def _without_conversion(node: Expr) -> Expr:
    """As in inv α = tan α − α, with α left in degrees."""
    return Constant(math.pi, DEG) if node is HALF_TURN else node
