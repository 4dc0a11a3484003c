"""The steps of one part. Every calculation module writes through a PartWriter."""

import math
from collections.abc import Iterable
from typing import NoReturn

from calculations.sheet.bounds import Bounds
from calculations.sheet.builder import SheetBuilder, Stopped, Unavailable
from calculations.sheet.expression import Constant, DimensionError, Expr, Leaf, Quantity, Undefined, in_base_units
from calculations.sheet.items import (
    Check,
    Comment,
    Equation,
    Failure,
    Figure,
    Heading,
    Listing,
    Notice,
    Origin,
    Problem,
    Statement,
    Step,
    Unchecked,
    Verdict,
)
from calculations.sheet.later import kept
from calculations.sheet.provenance import Basis, Lookup, Reading, Source
from calculations.sheet.text import N_, Text
from calculations.sheet.units import ONE, Unit

# Typed numbers print as they were typed.
_AS_TYPED = 10
# A value this close to its limit is on it: a size chosen to meet a limit must not fail by rounding noise.
_ON_THE_LIMIT = 1e-9
# Looking up a member of an enum costs as much as a call, and this one is needed at every step.
_COMPUTED = Origin.COMPUTED
_new = tuple.__new__


class PartWriter:
    """`index` is appended to the subscript of every symbol written, as the z5 of F_t,z5."""

    def __init__(self, sheet: SheetBuilder, part: str, index: str = "") -> None:
        self.sheet = sheet
        self.part = part
        self.index = index
        self._prefix = f"{part}."

    def __getitem__(self, name: str) -> Quantity:
        try:
            return self.sheet.steps[self._prefix + name].quantity
        except KeyError:
            raise Unavailable((self._prefix + name).rpartition(".")[0]) from None

    def __contains__(self, name: str) -> bool:
        return self._prefix + name in self.sheet.steps

    def get(self, name: str) -> Quantity | None:
        step = self.sheet.steps.get(self._prefix + name)
        return step.quantity if step else None

    def given(
        self,
        name: str,
        title: Text,
        symbol: str,
        value: float,
        unit: Unit = ONE,
        *,
        note: Text | None = None,
        also: Iterable[str] = (),
    ) -> Quantity:
        quantity = self._quantity(name, symbol, value, unit, _AS_TYPED)
        return self._record(title, quantity, Origin.GIVEN, None, note, also=also)

    def step(
        self,
        name: str,
        title: Text,
        symbol: str,
        formula: Expr,
        unit: Unit = ONE,
        *,
        note: Text | None = None,
        source: Source | None = None,
        basis: Basis | None = None,
        adoptable: Bounds | None = None,
        digits: int = 0,
        blame: tuple[str, Text] | None = None,
        also: Iterable[str] = (),
    ) -> Quantity:
        """A computed value. `blame` is the field to change, and how, should the formula have no value."""
        if formula.dimension is not unit.dimension and formula.dimension != unit.dimension:
            raise DimensionError(f"{self.part}.{name} is {formula.dimension}, which is not {unit.symbol or 1}")
        try:
            value = formula.evaluate() / unit.scale + 0.0
            if not math.isfinite(value):
                raise Undefined(N_("the result is too large"))
        except Undefined as error:
            field, advice = blame or ("", N_("Check the inputs and the adopted values of this part."))
            message = N_(
                "{title} cannot be calculated: {cause}. {advice}", title=title, cause=error.cause, advice=advice
            )
            return self._without_value(name, title, symbol, unit, field, message, adoptable)
        quantity = Quantity(self._prefix + name, symbol, value, unit, digits, self.index)
        return self._record(title, quantity, _COMPUTED, formula, note, source, basis, adoptable, (), also)

    def read(
        self,
        name: str,
        title: Text,
        symbol: str,
        reading: Reading,
        unit: Unit = ONE,
        *,
        adoptable: Bounds,
        by: tuple[Quantity, ...] = (),
        blame: tuple[str, Text] | None = None,
    ) -> Quantity:
        """A value from a table, which was entered with the quantities `by`.

        Where the table has none, the part is unchecked until one is adopted, or the field of `blame` is filled.
        """
        if reading.value is None:
            field, message = blame or (f"adopt.{name}", _ask_to_adopt(title, reading))
            if not self.adopts(name):
                self._stop_at(name, title, unit, field, message, adoptable, gap=True)
            return self._without_value(name, title, symbol, unit, field, message, adoptable)
        quantity = self._quantity(name, symbol, reading.value, unit)
        note, span, lookups = reading.detail, reading.span, reading.lookups
        quantity = self._record(
            title, quantity, Origin.TABLE, None, note, reading.source, reading.basis, adoptable, by, (), span, lookups
        )
        if span:
            self._warn_outside(title, quantity, span)
        return quantity

    def read_if_listed(
        self,
        name: str,
        title: Text,
        symbol: str,
        reading: Reading,
        unit: Unit = ONE,
        *,
        adoptable: Bounds,
        by: tuple[Quantity, ...] = (),
    ) -> Quantity | None:
        """A table value that the calculation can do without. Its row stays open for an adopted one."""
        if reading.value is not None or self.adopts(name):
            return self.read(name, title, symbol, reading, unit, adoptable=adoptable, by=by)
        message = _ask_to_adopt(title, reading)
        self.sheet.add(
            Failure(self.part, self.sheet.next_number(), title, message, self._prefix + name, unit, adoptable)
        )
        return None

    def adopts(self, name: str) -> bool:
        result_id = self._prefix + name
        return result_id in self.sheet.adopted or result_id in self.sheet.replacements

    def propose(
        self,
        name: str,
        title: Text,
        symbol: str,
        value: float,
        unit: Unit = ONE,
        *,
        adoptable: Bounds,
        note: Text | None = None,
        source: Source | None = None,
        basis: Basis | None = None,
        span: tuple[float, float] | None = None,
        by: tuple[Quantity, ...] = (),
    ) -> Quantity:
        """A customary value, one from the range `span`, or a standard size picked to suit the quantities `by`."""
        if span and not note:
            note = N_("Usual range: {low}…{high}.", low=span[0], high=span[1])
        quantity = self._quantity(name, symbol, value, unit)
        quantity = self._record(title, quantity, Origin.PROPOSED, None, note, source, basis, adoptable, by, span=span)
        if span:
            self._warn_outside(title, quantity, span)
        return quantity

    def check(
        self,
        title: Text,
        quantity: Quantity,
        *,
        low: Leaf | float | None = None,
        high: Leaf | float | None = None,
        ample: Leaf | float | None = None,
        advice: Text,
        if_ample: Text | None = None,
        recommendation: bool = False,
        source: Source | None = None,
        digits: int = 0,
        about: Iterable[str] = (),
    ) -> bool:
        """Judge a value; `advice` says what to change. An unmet `recommendation` is a warning, not a failure.

        `about` names the other parts that the check concerns.
        """
        low, high, ample = _limit(low, quantity), _limit(high, quantity), _limit(ample, quantity)
        verdict, remark = Verdict.PASS, None
        if exceeds(low, quantity) or exceeds(quantity, high):
            verdict, remark = Verdict.WARNING if recommendation else Verdict.FAIL, advice
        elif exceeds(quantity, ample):
            verdict, remark = Verdict.OVERSIZED, if_ample
        if verdict is Verdict.WARNING:
            self.warn(advice)
        number = self.sheet.next_number()
        self.sheet.add(
            Check(self.part, number, title, quantity, verdict, low, high, ample, remark, source, digits, tuple(about))
        )
        return verdict in (Verdict.PASS, Verdict.OVERSIZED)

    def state(self, title: Text, text: Text, source: Source | None = None, basis: Basis | None = None) -> None:
        self.sheet.add(Statement(self.part, self.sheet.next_number(), title, text, source, basis))

    def designate(self, text: Text, source: Source | None = None, basis: Basis | None = None) -> None:
        """The name under which the part is ordered, which comparisons show too."""
        self.sheet.designations[self.part] = text
        self.state(N_("Designation"), text, source, basis)

    def state_given(self, title: Text, text: Text, source: Source | None = None) -> None:
        self.sheet.add(Statement(self.part, self.sheet.next_number(), title, text, source, given=True))

    def equation(self, title: Text, symbol: str, expression: Expr, index: str = "") -> None:
        label = Quantity("", symbol, 0, ONE, index=index)
        self.sheet.add(Equation(self.part, self.sheet.next_number(), title, label, expression))

    def heading(self, title: Text) -> None:
        self.sheet.add(Heading(self.part, title))

    def figure(self, title: Text, data: object, note: Text | None = None) -> None:
        self.sheet.add(Figure(self.part, title, data, note))

    def listing(
        self,
        title: Text,
        columns: Iterable[Text],
        rows: Iterable[tuple[Text | str | float, ...]],
        source: Source | None = None,
    ) -> None:
        self.sheet.add(Listing(self.part, title, kept(columns), kept(rows), source))

    def comment(self, text: str, required: bool = False) -> None:
        if text or required:
            self.sheet.add(Comment(self.part, text, required))

    def warn(self, message: Text) -> None:
        self.sheet.warnings.append(Notice(self.part, message))

    def unchecked(self, message: Text, field: str = "", at: str = "") -> None:
        """Say what could not be checked and what to enter: the `field` of this part, or of the part `at`."""
        self.sheet.unchecked.append(Unchecked(self.part, message, field, at))

    def complain(self, field: str, message: Text) -> None:
        """Report bad input, and go on so that further faults are found in the same pass."""
        self.sheet.problems.append(Problem(self.part, field, message))
        self.sheet.unfinished.add(self.part)
        self.sheet.add(Failure(self.part, self.sheet.next_number(), N_("Not calculated"), message))

    def fail(self, field: str, message: Text) -> NoReturn:
        self.complain(field, message)
        raise Stopped

    def _quantity(self, name: str, symbol: str, value: float, unit: Unit, digits: int = 0) -> Quantity:
        return Quantity(self._prefix + name, symbol, float(value), unit, digits, self.index)

    def _record(
        self,
        title: Text,
        quantity: Quantity,
        origin: Origin,
        formula: Expr | None = None,
        note: Text | None = None,
        source: Source | None = None,
        basis: Basis | None = None,
        adoptable: Bounds | None = None,
        by: tuple[Quantity, ...] = (),
        also: Iterable[str] = (),
        span: tuple[float, float] | None = None,
        lookups: tuple[Lookup, ...] = (),
    ) -> Quantity:
        sheet, ids, proposal = self.sheet, (quantity.id, *also) if also else (quantity.id,), None
        if sheet.replacements or quantity.id in sheet.adopted:
            replacement = self._replacement(ids, title, quantity.unit, adoptable)
            if replacement is not None:
                origin, proposal = Origin.ADOPTED, None if math.isnan(quantity.value) else quantity.value
                quantity = Quantity(quantity.id, quantity.symbol, replacement, quantity.unit, _AS_TYPED, self.index)
        number = sheet.next_number()
        fields = (self.part, number, title, quantity, origin, formula, note, source, basis, adoptable, proposal, by,
                  span, lookups)  # fmt: skip
        sheet.add_step(_new(Step, fields), ids)
        return quantity

    def _replacement(self, ids: tuple[str, ...], title: Text, unit: Unit, adoptable: Bounds | None) -> float | None:
        for result_id in ids:
            if result_id in self.sheet.replacements:
                return float(self.sheet.replacements[result_id])
        value = self.sheet.adopted.get(ids[0])
        if value is None or adoptable is None:
            return None
        if complaint := adoptable.complaint(value):
            name = ids[0].rpartition(".")[2]
            message = N_(
                "{title}: {value} cannot be adopted. {complaint}", title=title, value=value, complaint=complaint
            )
            self._stop_at(name, title, unit, f"adopt.{name}", message, adoptable)
        return float(value)

    def _without_value(
        self, name: str, title: Text, symbol: str, unit: Unit, field: str, message: Text, adoptable: Bounds | None
    ) -> Quantity:
        if self._replacement((self._prefix + name,), title, unit, adoptable) is None:
            self._stop_at(name, title, unit, field, message, adoptable)
        return self._record(title, self._quantity(name, symbol, math.nan, unit), Origin.ADOPTED, adoptable=adoptable)

    def _stop_at(
        self, name: str, title: Text, unit: Unit, field: str, message: Text, adoptable: Bounds | None, gap: bool = False
    ) -> NoReturn:
        (self.sheet.gaps if gap else self.sheet.problems).append(Problem(self.part, field, message))
        number = self.sheet.next_number()
        self.sheet.add(Failure(self.part, number, title, message, self._prefix + name, unit, adoptable))
        raise Stopped

    def _warn_outside(self, title: Text, quantity: Quantity, span: tuple[float, float]) -> None:
        if not span[0] <= quantity.value <= span[1]:
            self.warn(
                N_(
                    "{title}: the adopted {value} lies outside the range {low}…{high}.",
                    title=title,
                    value=quantity.value,
                    low=span[0],
                    high=span[1],
                )
            )


def _ask_to_adopt(title: Text, reading: Reading) -> Text:
    return N_("{title}: {detail} Adopt a value from your handbook.", title=title, detail=reading.detail)


def exceeds(value: Leaf | None, limit: Leaf | None) -> bool:
    if value is None or limit is None:
        return False
    most = in_base_units(limit)
    return in_base_units(value) - most > _ON_THE_LIMIT * abs(most)


def _limit(limit: Leaf | float | None, judged: Quantity) -> Leaf | None:
    if limit is None:
        return None
    if not isinstance(limit, Leaf):
        return Constant(limit, judged.unit)
    if limit.unit is not judged.unit:
        raise DimensionError(f"{judged.id} and its limit have different units")
    return limit
