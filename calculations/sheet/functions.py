"""The functions that formulas may use. Angles are in degrees."""

import math
from collections.abc import Callable

from calculations.sheet.expression import (
    Constant,
    DimensionError,
    Expr,
    Operand,
    Reader,
    Undefined,
    common_dimension,
    expression,
    raised,
)
from calculations.sheet.text import N_
from calculations.sheet.units import ANGLE, DEG, NUMBER, Dimension

PI = Constant(math.pi, name="π")
HALF_TURN = Constant(180, DEG)


class Call(Expr):
    __slots__ = ("function", "name")

    def __init__(self, name: str, function: Callable[..., float], operands: tuple[Expr, ...], of: Dimension) -> None:
        self.name = name
        self.function = function
        self.operands = operands
        self.dimension = of
        values = [operand.known for operand in operands]
        try:
            # The least of NaN and a number may be that number.
            self.known = function(*values) if math.isfinite(sum(values)) else math.nan
        except (ArithmeticError, ValueError):
            self.known = math.nan

    def with_operands(self, operands: tuple[Expr, ...]) -> Expr:
        return Call(self.name, self.function, operands, self.dimension)

    def _walk(self, read: Reader) -> float:
        if len(self.operands) == 1:
            return self.function(self.operands[0]._walk(read))
        return self.function(*[operand._walk(read) for operand in self.operands])


def _unary(name: str, function: Callable[[float], float], takes: Dimension, gives: Dimension) -> Callable[[Expr], Expr]:
    def call(operand: Expr) -> Expr:
        if operand.dimension != takes:
            raise DimensionError(f"{name} of {operand.dimension}")
        return Call(name, function, (operand,), gives)

    return call


def _sine(angle: float) -> float:
    return 0.0 if angle % 180 == 0 else math.sin(math.radians(angle))


def _cosine(angle: float) -> float:
    return 0.0 if angle % 180 == 90 else math.cos(math.radians(angle))


def _tangent(angle: float) -> float:
    if (cosine := _cosine(angle)) == 0:
        raise Undefined(N_("a right angle has no tangent"))
    return _sine(angle) / cosine


def _arc(function: Callable[[float], float]) -> Callable[[float], float]:
    def arc(value: float) -> float:
        if abs(value) > 1:
            raise Undefined(N_("no angle has a sine or cosine of {value}", value=value))
        return math.degrees(function(value))

    return arc


def _inverse_involute(value: float) -> float:
    if value <= 0:
        raise Undefined(N_("no angle has an involute of {value}", value=value))
    # Both first guesses lie above the root of this convex function, so Newton's method cannot overshoot.
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _ in range(40):
        correction = (math.tan(angle) - angle - value) / math.tan(angle) ** 2
        angle -= correction
        if abs(correction) < 1e-14:
            break
    return math.degrees(angle)


def _square_root(value: float) -> float:
    if value < 0:
        raise Undefined(N_("it takes the root of a negative number"))
    return math.sqrt(value)


def _logarithm(value: float) -> float:
    if value <= 0:
        raise Undefined(N_("it takes the logarithm of a number that is not positive"))
    return math.log10(value)


sin = _unary("sin", _sine, ANGLE, NUMBER)
cos = _unary("cos", _cosine, ANGLE, NUMBER)
tan = _unary("tan", _tangent, ANGLE, NUMBER)
asin = _unary("arcsin", _arc(math.asin), NUMBER, ANGLE)
acos = _unary("arccos", _arc(math.acos), NUMBER, ANGLE)
atan = _unary("arctan", lambda value: math.degrees(math.atan(value)), NUMBER, ANGLE)
arcinv = _unary("arcinv", _inverse_involute, NUMBER, ANGLE)
lg = _unary("lg", _logarithm, NUMBER, NUMBER)
nearest = _unary("round", lambda value: math.floor(round(value, 9) + 0.5), NUMBER, NUMBER)
ceiling = _unary("ceil", lambda value: math.ceil(round(value, 9)), NUMBER, NUMBER)


def sqrt(operand: Operand) -> Expr:
    radicand = expression(operand)
    return Call("sqrt", _square_root, (radicand,), raised(radicand.dimension, 1 / 2))


def cbrt(radicand: Expr) -> Expr:
    return Call("cbrt", math.cbrt, (radicand,), raised(radicand.dimension, 1 / 3))


def magnitude(operand: Expr) -> Expr:
    return Call("abs", abs, (operand,), operand.dimension)


def hypot(first: Expr, second: Expr) -> Expr:
    return sqrt(first**2 + second**2)


def involute(angle: Expr) -> Expr:
    return tan(angle) - PI * angle / HALF_TURN


def least(*operands: Operand) -> Expr:
    return _extreme("min", min, operands)


def greatest(*operands: Operand) -> Expr:
    return _extreme("max", max, operands)


def _extreme(name: str, function: Callable[..., float], operands: tuple[Operand, ...]) -> Expr:
    candidates = tuple(map(expression, operands))
    if len(candidates) == 1:
        return candidates[0]
    return Call(name, function, candidates, common_dimension(candidates))
