"""A step whose result stands on both sides of its formula."""

import math
from collections.abc import Iterator

from calculations.sheet.expression import Constant, Expr, Quantity, Undefined
from calculations.sheet.units import Unit

_MOST_ROUNDS = 200


class Unknown(Quantity):
    """The result, inside its own formula. It prints like any quantity, but is no step to depend on."""

    __slots__ = ()

    def __init__(self, symbol: str, first_guess: float, unit: Unit) -> None:
        super().__init__("", symbol, first_guess, unit)
        self.known = math.nan

    def quantities(self) -> Iterator[Quantity]:
        return iter(())

    def settle(self, formula: Expr) -> bool:
        """Feeds the formula its own result until that stays the same. False if it never does."""
        formula = self._with_the_rest_known(formula)
        for _ in range(_MOST_ROUNDS):
            try:
                last, self.value = self.value, formula.evaluate() / self.unit.scale
            except Undefined:
                return False
            if math.isclose(self.value, last, rel_tol=1e-12):
                return True
        return False

    def _with_the_rest_known(self, node: Expr) -> Expr:
        """So that no round works out again what does not depend on it."""
        if math.isfinite(node.known):
            return Constant(node.known)
        return node.with_operands(tuple(map(self._with_the_rest_known, node.operands))) if node.operands else node
