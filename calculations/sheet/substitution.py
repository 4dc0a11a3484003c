"""Choosing the units and digits of the numbers in a printed formula, so that a calculator gives the printed result."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain

from calculations.sheet.expression import DimensionError, Expr, Leaf, Quantity, Undefined, in_base_units
from calculations.sheet.rounding import fixed
from calculations.sheet.units import SUBSTITUTIONS, Unit

_MOST_EXTRA_DIGITS = 9
# A result printed as 0 must come out as 0.00 on the calculator.
_DECIMALS_OF_ZERO = 2


@dataclass(slots=True)
class Substitution:
    units: Mapping[Unit, Unit]
    extra_digits: int = 0

    def unit(self, quantity: Quantity) -> Unit:
        return self.units.get(quantity.unit, quantity.unit)

    def exact(self, leaf: Leaf) -> float:
        if leaf.unit in self.units and isinstance(leaf, Quantity):
            return leaf.value * (leaf.unit.scale / self.unit(leaf).scale)
        return leaf.value

    def decimals(self, quantity: Quantity) -> int:
        """The quantity keeps the digits of its own step, in whichever unit it is substituted."""
        if quantity.unit not in self.units:
            return quantity.decimals
        shift = round(math.log10(quantity.unit.scale / self.unit(quantity).scale))
        return max(0, quantity.decimals - shift)

    def text(self, quantity: Quantity) -> str:
        return fixed(self.exact(quantity), self.decimals(quantity) + self.extra_digits)

    def rounded(self, leaf: Leaf) -> float:
        return float(self.text(leaf)) if isinstance(leaf, Quantity) else leaf.value


def substitution_for(formula: Expr, result: Quantity) -> Substitution:
    """The first coherent set of units, with the fewest digits that reproduce the result as it is printed."""
    coherent = _coherent(formula, result)
    decimals = coherent.decimals(result) if result.value else _DECIMALS_OF_ZERO
    printed = fixed(coherent.exact(result), decimals)
    for extra_digits in range(_MOST_EXTRA_DIGITS):
        trial = Substitution(coherent.units, extra_digits)
        try:
            if fixed(formula.evaluate(trial.rounded), decimals) == printed:
                return trial
        except Undefined:
            continue
    return Substitution(coherent.units, _MOST_EXTRA_DIGITS)


def _coherent(formula: Expr, result: Quantity) -> Substitution:
    agreeing = (trial for trial in map(Substitution, SUBSTITUTIONS) if _gives(formula, result, trial))
    first = next(agreeing, None)
    if first is None:
        raise DimensionError(f"no set of units makes the formula of {result.id} coherent")
    return next((trial for trial in chain([first], agreeing) if _holds_nearby(formula, result, trial)), first)


def _gives(formula: Expr, result: Quantity, trial: Substitution) -> bool:
    try:
        return math.isclose(formula.evaluate(trial.exact), trial.exact(result), rel_tol=1e-6, abs_tol=1e-12)
    except Undefined:
        return False


def _is_in_base_units(formula: Expr) -> bool:
    nodes = [formula]
    for node in nodes:
        if isinstance(node, Leaf) and node.unit.scale != 1:
            return False
        nodes += node.operands
    return True


def _holds_nearby(formula: Expr, result: Quantity, trial: Substitution) -> bool:
    """Terms that cancel or vanish agree in any units, so the formula is tried with each value a little off as well."""
    if not trial.units and result.unit.scale == 1 and _is_in_base_units(formula):
        return True
    shifts: dict[str, float] = {}

    def shifted(leaf: Leaf) -> Leaf:
        if not isinstance(leaf, Quantity):
            return leaf
        shift = shifts.setdefault(leaf.id, 1e-4 * math.sqrt(len(shifts) + 2))
        return leaf.having(leaf.value * (1 + shift) or shift)

    try:
        printed = formula.evaluate(lambda leaf: trial.exact(shifted(leaf)))
        true = formula.evaluate(lambda leaf: in_base_units(shifted(leaf)))
    except Undefined:
        return True
    return math.isclose(printed * trial.unit(result).scale, true, rel_tol=1e-9)
