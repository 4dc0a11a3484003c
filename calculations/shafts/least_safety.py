"""The least safety along a shaft, which is a check of that shaft, with the working of its weakest place."""

from calculations.shafts.critical import Finding
from calculations.sheet.expression import Constant, Expr, Product, Quantity
from calculations.sheet.items import Origin, Step
from calculations.sheet.text import N_, Text, verbatim
from calculations.sheet.units import ONE
from calculations.sheet.writer import PartWriter

_LISTED = 5
# These stand inside the formulas that use them, and get no row.
_FOLDED = frozenset({"xi3", "t_over_r", "r_over_d", "beta_xi_sigma", "beta_xi_tau"})


def write_least_safety(on_shaft: PartWriter, findings: list[Finding]) -> None:
    rated = sorted((finding for finding in findings if finding.check), key=lambda finding: finding.margin)
    if not rated:
        return
    weakest, title = rated[0], N_("Least safety along the shaft")
    assert weakest.check
    if len(rated) > 1:
        columns = (verbatim("x, mm"), N_("Place"), *map(verbatim, ("d, mm", "M, Nm", "T, Nm", "S")))
        on_shaft.listing(
            N_("The weakest of {count} places that were checked", count=len(rated)), columns, map(_row, rated[:_LISTED])
        )
    section, label = weakest.spot.section, weakest.spot.label
    where = N_("At {x} mm: {place}.", x=section.x_mm, place=label)
    if weakest.spot.checked:
        S = on_shaft.step("S_least", title, "S", weakest.check.quantity.written(index=section.id), note=where)
    else:
        on_shaft.state(N_("Weakest place"), where)
        S = _ShortForm(on_shaft, weakest).write()
    on_shaft.check(
        title,
        S,
        low=weakest.check.low,
        digits=weakest.check.digits,
        source=weakest.check.source,
        about=[section.id] if weakest.spot.checked else [],
        advice=N_(
            "The shaft is too weak at {x} mm ({place}). Thicken it there, or choose a stronger steel. If the real "
            "notch is milder, add a section there that describes it.",
            x=section.x_mm,
            place=label,
        ),
    )


def _row(finding: Finding) -> tuple[Text | float, ...]:
    assert finding.check
    steps, section = PartWriter(finding.sheet, finding.check.part), finding.spot.section
    sizes = (round(steps[name].value, 2) for name in ("d", "M", "T"))
    return section.x_mm, finding.spot.label, *sizes, round(finding.check.quantity.value, 2)


class _ShortForm(PartWriter):
    """Copies the steps that lead to a trial's safety onto the shaft.

    None can be adopted, since the weakest place moves with every edit. A section there takes adopted values.
    """

    def __init__(self, on_shaft: PartWriter, finding: Finding) -> None:
        super().__init__(on_shaft.sheet, on_shaft.part)
        assert finding.check
        self.safety = finding.check.quantity
        self.steps = {key: step for key, step in finding.sheet.steps.items() if key not in self.sheet.steps}
        self.copies: dict[str, Quantity] = {}

    def write(self) -> Quantity:
        needed = {self.safety.id}
        for step in reversed(self.steps.values()):
            if step.id in needed:
                needed.update(step.depends_on)
        for step in self.steps.values():
            if step.id in needed and not self._is_folded(step):
                self.copies[step.id] = self._copy(step)
        return self.copies[self.safety.id]

    def _is_folded(self, step: Step) -> bool:
        if step.id == self.safety.id or step.origin is Origin.TABLE:
            return False
        return step.id.rpartition(".")[2] in _FOLDED or (
            isinstance(step.formula, Quantity) and step.formula.id in self.steps
        )

    def _copy(self, step: Step) -> Quantity:
        old = step.quantity
        name = "S_least" if step.id == self.safety.id else f"least_{step.id.rpartition('.')[2]}"
        if step.formula or step.origin is Origin.GIVEN:
            formula = self._formula(step)
            return self.step(
                name,
                step.title,
                old.symbol,
                formula,
                old.unit,
                note=step.note if step.formula else None,
                source=step.source,
                basis=step.basis,
            )
        by = tuple(used for quantity in step.chosen_by for used in self._moved(quantity).quantities())
        quantity = self._quantity(name, old.symbol, old.value, old.unit)
        return self._record(
            step.title, quantity, step.origin, note=step.note, source=step.source, basis=step.basis, by=by
        )

    def _formula(self, step: Step) -> Expr:
        return self._moved(step.formula) if step.formula else Constant(step.value, step.quantity.unit)

    def _moved(self, formula: Expr) -> Expr:
        if isinstance(formula, Quantity):
            if formula.id in self.copies:
                return self.copies[formula.id]
            return self._formula(self.steps[formula.id]) if formula.id in self.steps else formula
        if not formula.operands:
            return formula
        moved = formula.with_operands(tuple([self._moved(operand) for operand in formula.operands]))
        # A folded factor of 1 is not worth printing.
        if isinstance(moved, Product) and isinstance(factor := moved.operands[1], Constant):
            return moved.operands[0] if (factor.value, factor.unit) == (1, ONE) else moved
        return moved
