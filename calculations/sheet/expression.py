"""The expression tree. Building one checks its dimensions; evaluating it never yields NaN or infinity."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from math import isfinite, nan
from operator import add, attrgetter, sub

from calculations.sheet.rounding import decimals_for
from calculations.sheet.text import N_, Text
from calculations.sheet.units import NUMBER, ONE, Dimension, Unit, dimension

Reader = Callable[["Leaf"], float]

# What is left of a sum below this share of its largest term is floating-point noise.
_NOISE = 1e-12
_KNOWN = attrgetter("known")


class DimensionError(TypeError):
    """A formula is wrongly written. No input can cause this."""


class Undefined(ArithmeticError):
    """A formula has no value for these numbers."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause)
        self.cause = cause


def in_base_units(leaf: Leaf) -> float:
    return leaf.value * leaf.unit.scale


class Expr:
    """A node works out its value in base units as it is built, which saves a walk through the tree.

    That value, `known`, is NaN where it is undefined or may still change. Then the walk finds the value or the reason.
    """

    __slots__ = ("dimension", "known", "operands")
    dimension: Dimension
    known: float
    operands: tuple[Expr, ...]

    def evaluate(self, read: Reader = in_base_units) -> float:
        return self.known if read is in_base_units and isfinite(self.known) else self._walk(read)

    def _walk(self, read: Reader) -> float:
        raise NotImplementedError

    def quantities(self) -> Iterator[Quantity]:
        """From the left."""
        pending = [*reversed(self.operands)]
        while pending:
            node = pending.pop()
            if node.operands:
                pending += node.operands[::-1]
            elif isinstance(node, Quantity):
                yield from node.quantities()

    def with_operands(self, operands: tuple[Expr, ...]) -> Expr:
        """The same operation on others of the same dimensions."""
        twin = object.__new__(type(self))
        twin.dimension, twin.operands, twin.known = self.dimension, operands, nan
        return twin

    def __add__(self, other: Operand) -> Expr:
        return _joined(self, other if isinstance(other, Expr) else _number(other))

    def __radd__(self, other: float) -> Expr:
        return _joined(_number(other), self)

    def __sub__(self, other: Operand) -> Expr:
        return _joined(self, Negative(other if isinstance(other, Expr) else _number(other)))

    def __rsub__(self, other: float) -> Expr:
        return _joined(_number(other), Negative(self))

    def __mul__(self, other: Operand) -> Expr:
        return Product(self, other if isinstance(other, Expr) else _number(other))

    def __rmul__(self, other: float) -> Expr:
        return Product(_number(other), self)

    def __truediv__(self, other: Operand) -> Expr:
        return Quotient(self, other if isinstance(other, Expr) else _number(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Quotient(_number(other), self)

    def __pow__(self, other: Operand) -> Expr:
        return Power(self, other if isinstance(other, Expr) else _number(other))

    def __rpow__(self, other: float) -> Expr:
        return Power(_number(other), self)

    def __neg__(self) -> Expr:
        return Negative(self)


Operand = Expr | float


def expression(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else _number(operand)


class Leaf(Expr):
    __slots__ = ("unit", "value")

    def __init__(self, value: float, unit: Unit) -> None:
        self.value = value
        self.unit = unit
        self.dimension = unit.dimension
        self.known = value * unit.scale
        self.operands = ()

    def _walk(self, read: Reader) -> float:
        return read(self)


class Constant(Leaf):
    """A number that belongs to the formula, and prints the same with symbols as with numbers."""

    __slots__ = ("name",)

    def __init__(self, value: float, unit: Unit = ONE, name: str = "") -> None:
        self.value, self.unit, self.dimension, self.name = value, unit, unit.dimension, name
        self.known = value * unit.scale
        self.operands = ()


# Formulas are built anew in every calculation, mostly around the same few numbers.
_number = lru_cache(maxsize=1024, typed=True)(Constant)


class Quantity(Leaf):
    """The value of a step, as later formulas use it.

    The symbol is written "σ_DM" or "inv α_t". `index` is a further subscript that may hold a user's text.
    """

    __slots__ = ("digits", "id", "index", "symbol")

    def __init__(self, id: str, symbol: str, value: float, unit: Unit, digits: int = 0, index: str = "") -> None:
        self.value, self.unit, self.dimension = value, unit, unit.dimension
        self.known = value * unit.scale
        self.operands = ()
        self.id = id
        self.symbol = symbol
        self.digits = digits
        self.index = index

    def quantities(self) -> Iterator[Quantity]:
        yield self

    def written(self, symbol: str = "", index: str = "") -> Quantity:
        """The same step under the symbol that suits another chapter."""
        return Quantity(self.id, symbol or self.symbol, self.value, self.unit, self.digits, index)

    def having(self, value: float) -> Quantity:
        return Quantity(self.id, self.symbol, value, self.unit, self.digits, self.index)

    @property
    def decimals(self) -> int:
        if self.digits:
            return decimals_for(self.value, self.digits)
        return max(self.unit.least_decimals, decimals_for(self.value, self.unit.digits))

    def __repr__(self) -> str:
        return f"<{self.id} = {self.value:g} {self.unit.symbol}>"


class Negative(Expr):
    __slots__ = ()

    def __init__(self, operand: Expr) -> None:
        self.operands = (operand,)
        self.dimension = operand.dimension
        self.known = -operand.known

    def _walk(self, read: Reader) -> float:
        return -self.operands[0]._walk(read)


class Sum(Expr):
    __slots__ = ()

    def __init__(self, terms: tuple[Expr, ...], shared: Dimension | None = None) -> None:
        self.operands = terms
        self.dimension = shared or common_dimension(terms)
        self.known = _summed(map(_KNOWN, terms))

    def _walk(self, read: Reader) -> float:
        return _summed([term._walk(read) for term in self.operands])


def _summed(values: Iterable[float]) -> float:
    result = largest = 0.0
    for value in values:
        result += value
        if value > largest or -value > largest:
            largest = abs(value)
    return 0.0 if abs(result) < _NOISE * largest else result


class Product(Expr):
    __slots__ = ()

    def __init__(self, left: Expr, right: Expr) -> None:
        self.operands = (left, right)
        first, second = left.dimension, right.dimension
        self.dimension = first if second is NUMBER else second if first is NUMBER else _combined(add, first, second)
        self.known = left.known * right.known

    def _walk(self, read: Reader) -> float:
        left, right = self.operands
        return left._walk(read) * right._walk(read)


class Quotient(Expr):
    __slots__ = ()

    def __init__(self, numerator: Expr, denominator: Expr) -> None:
        self.operands = (numerator, denominator)
        above, below = numerator.dimension, denominator.dimension
        self.dimension = above if below is NUMBER else NUMBER if above is below else _combined(sub, above, below)
        self.known = numerator.known / denominator.known if denominator.known else nan

    def _walk(self, read: Reader) -> float:
        above, below = self.operands
        denominator = below._walk(read)
        if denominator == 0:
            raise Undefined(N_("it divides by zero"))
        return above._walk(read) / denominator


class Power(Expr):
    __slots__ = ()

    def __init__(self, base: Expr, exponent: Expr) -> None:
        self.operands = (base, exponent)
        if exponent.dimension == NUMBER == base.dimension:
            self.dimension = NUMBER
        elif exponent.dimension == NUMBER and isinstance(exponent, Constant):
            self.dimension = raised(base.dimension, exponent.value)
        else:
            raise DimensionError("only a plain number can be raised to a variable power")
        try:
            # 1 to the power of NaN would be 1.
            self.known = math.pow(base.known, exponent.known) if isfinite(base.known + exponent.known) else nan
        except (OverflowError, ValueError):
            self.known = nan

    def _walk(self, read: Reader) -> float:
        try:
            return math.pow(self.operands[0]._walk(read), self.operands[1]._walk(read))
        except OverflowError:
            raise Undefined(N_("the result is too large")) from None
        except ValueError:
            raise Undefined(N_("the power has no real value")) from None


def total(terms: Iterable[Expr], unit: Unit = ONE) -> Expr:
    """The sum of any number of terms. `unit` is that of an empty sum."""
    flat: tuple[Expr, ...] = ()
    for term in terms:
        flat += term.operands if type(term) is Sum else (term,)
    if not flat:
        return Constant(0, unit)
    return flat[0] if len(flat) == 1 else Sum(flat)


def _joined(left: Expr, right: Expr) -> Expr:
    """The total of two terms, which is the commonest."""
    first = left.operands if type(left) is Sum else (left,)
    terms = first + (right.operands if type(right) is Sum else (right,))
    return Sum(terms, left.dimension if left.dimension is right.dimension else None)


def signed(sign: float, term: Expr) -> Expr:
    return term if sign > 0 else Negative(term)


def common_dimension(operands: tuple[Expr, ...]) -> Dimension:
    first = operands[0].dimension
    for operand in operands:
        if operand.dimension is not first and operand.dimension != first:
            raise DimensionError(f"{operand.dimension} beside {first}")
    return first


@cache
def raised(base: Dimension, exponent: float) -> Dimension:
    length, force, time, angle, heat = (round(power * exponent, 9) for power in base)
    return dimension(length, force, time, angle, heat)


@cache
def _combined(operation: Callable[[float, float], float], left: Dimension, right: Dimension) -> Dimension:
    return dimension(*map(operation, left, right))
