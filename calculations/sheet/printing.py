"""Steps, checks and equations as notation. A printed line is a list of pieces; it may break between them."""

from functools import lru_cache

from calculations.sheet.expression import Constant, Expr, Leaf, Negative, Power, Product, Quantity, Quotient, Sum
from calculations.sheet.functions import Call
from calculations.sheet.items import Check, Equation, Origin, Step, Verdict
from calculations.sheet.notation import Box, Fenced, Fraction, Radical, Role, Row, Run, Scripted, row
from calculations.sheet.rounding import decimals_for, fixed
from calculations.sheet.substitution import Substitution, substitution_for
from calculations.sheet.text import ENGLISH, Locale, marked
from calculations.sheet.units import DEG, Unit
from calculations.sheet.writer import exceeds

_TRIGONOMETRIC = ("sin", "cos", "tan")
_EQUALS = Run("=", Role.OPERATOR)
_TIMES = Run("·", Role.OPERATOR)
_MINUS = Run("−", Role.SIGN)


def step_line(step: Step, locale: Locale) -> list[Row]:
    """symbol = formula = formula with numbers = result. An adopted step shows only its value."""
    if step.formula is None or step.origin is Origin.ADOPTED:
        return [row(symbol(step.quantity, locale), _EQUALS, amount(step.quantity, locale))]
    return _worked(step.formula, step.quantity, locale)


def unworked_line(step: Step, locale: Locale) -> list[Row]:
    """symbol = formula, without any number of this project."""
    if step.formula is None or step.origin is Origin.ADOPTED or not any(step.formula.quantities()):
        return [row(symbol(step.quantity, locale))]
    return [row(symbol(step.quantity, locale)), row(_EQUALS, _Printer(locale).box(step.formula))]


def proposal_line(step: Step, locale: Locale) -> list[Row]:
    """What an adopted value replaced."""
    if step.proposal is None:
        return []
    chosen = step.quantity
    proposal = Quantity(chosen.id, chosen.symbol, step.proposal, chosen.unit, index=chosen.index)
    if step.formula is None:
        return [row(symbol(proposal, locale), _EQUALS, amount(proposal, locale))]
    return _worked(step.formula, proposal, locale)


def equation_line(equation: Equation, locale: Locale) -> list[Row]:
    terms = _Printer(locale).box(equation.expression)
    return [row(symbol(equation.label, locale)), row(_EQUALS, terms), row(_EQUALS, Run("0", Role.NUMBER))]


def check_line(check: Check, locale: Locale) -> list[Row]:
    """The relation that really holds, so that a failed check reads S = 1.2 < 1.5."""
    extra = _digits_that_tell_apart(check)
    judged = row(
        symbol(check.quantity, locale), _EQUALS, _number(_judged_text(check, extra), check.quantity.unit, locale, True)
    )

    def limit(leaf: Leaf) -> Row:
        value = _number(_limit_text(leaf, extra), leaf.unit, locale, True)
        return row(symbol(leaf, locale), _EQUALS, value) if isinstance(leaf, Quantity) else value

    def against(relation: str, leaf: Leaf) -> list[Row]:
        return [judged, row(Run(relation, Role.OPERATOR), limit(leaf))]

    upper = check.high or check.ample
    if check.low and exceeds(check.low, check.quantity):
        return against("<", check.low)
    if upper and check.verdict is not Verdict.PASS:
        return against(">", upper)
    if check.low and upper and check.low.value == upper.value:
        return [judged]
    if check.low and upper:
        at_most = Run("≤", Role.OPERATOR)
        return [limit(check.low), row(at_most, judged), row(at_most, limit(upper))]
    return against("≥", check.low) if check.low else against("≤", check.limits[0])


def symbol(quantity: Quantity, locale: Locale = ENGLISH) -> Box:
    return _symbol(locale.abbreviated(quantity.symbol), quantity.index and locale.say(marked(quantity.index)))


def amount(quantity: Quantity, locale: Locale) -> Row:
    return _number(fixed(quantity.value, quantity.decimals), quantity.unit, locale, with_unit=True)


def _worked(formula: Expr, result: Quantity, locale: Locale) -> list[Row]:
    line = [row(symbol(result, locale))]
    if not isinstance(formula, Constant):
        line.append(row(_EQUALS, _Printer(locale).box(formula)))
    if not isinstance(formula, Leaf):
        numbers = substitution_for(formula, result)
        if any(formula.quantities()) and not (isinstance(formula, Negative) and isinstance(formula.operands[0], Leaf)):
            line.append(row(_EQUALS, _Printer(locale, numbers).box(formula)))
            if numbers.unit(result) is not result.unit:
                coherent = fixed(numbers.exact(result), numbers.decimals(result))
                line.append(row(_EQUALS, _number(coherent, numbers.unit(result), locale, with_unit=True)))
    return [*line, row(_EQUALS, amount(result, locale))]


@lru_cache(maxsize=4096)
def _symbol(written: str, index: str) -> Row:
    *numerators, last = written.split("/")
    boxes: list[Box] = []
    for numerator in numerators:
        boxes += [_letter(numerator, ""), Run("/", Role.SIGN)]
    return row(*boxes, _letter(last, index))


def _letter(written: str, index: str) -> Box:
    head, _, subscript = written.partition("_")
    prefix, space, base = head.rpartition(" ")
    if base[0] in "ΣΔ" and len(base) > 1:
        prefix, base = base[0], base[1:]
    below = ",".join(filter(None, (subscript, index)))
    letter: Box = Run(base, Role.SYMBOL)
    if below:
        letter = Scripted(letter, below=Run(below, Role.WORD))
    return row(Run(prefix + space, Role.WORD), letter) if prefix else letter


def _number(text: str, unit: Unit, locale: Locale, with_unit: bool = False) -> Row:
    return _digits(locale.localise(text), unit, with_unit)


# A step's value stands in many later formulas.
@lru_cache(maxsize=1024)
def _digits(digits: str, unit: Unit, with_unit: bool) -> Row:
    if unit is DEG:
        return row(Run(digits + "°", Role.NUMBER))
    if with_unit and unit.symbol:
        return row(Run(digits, Role.NUMBER), Run(" " + unit.symbol, Role.WORD))
    return row(Run(digits, Role.NUMBER))


def _judged_text(check: Check, extra: int) -> str:
    quantity = check.quantity
    decimals = decimals_for(quantity.value, check.digits) if check.digits else quantity.decimals
    return fixed(quantity.value, decimals + extra)


def _limit_text(limit: Leaf, extra: int) -> str:
    return fixed(limit.value, (limit.decimals if isinstance(limit, Quantity) else 6) + extra)


def _digits_that_tell_apart(check: Check) -> int:
    """Extra digits, so that rounding never makes 1.496 look like the 1.5 that it misses."""

    def order(first: float, second: float) -> int:
        return (first > second) - (first < second)

    for extra in range(9):
        shown = float(_judged_text(check, extra))
        if all(
            order(shown, float(_limit_text(limit, extra)))
            == exceeds(check.quantity, limit) - exceeds(limit, check.quantity)
            for limit in check.limits
        ):
            return extra
    return 9


class _Printer:
    """Prints a formula with symbols, or with numbers when it has a substitution."""

    def __init__(self, locale: Locale, numbers: Substitution | None = None) -> None:
        self.locale = locale
        self.numbers = numbers

    def box(self, node: Expr) -> Box:
        match node:
            case Leaf():
                return self._leaf(node)
            case Negative(operands=(operand,)):
                return row(_MINUS, self._operand(operand))
            case Sum():
                return self._sum(node)
            case Product(operands=(left, right)):
                first = self.box(left) if isinstance(left, Product | Negative) else self._operand(left)
                return row(first, _TIMES, self._operand(right))
            case Quotient(operands=(numerator, denominator)):
                return Fraction(self._fraction_part(numerator), self._fraction_part(denominator))
            case Power(operands=(base, exponent)):
                return self._power(base, self._exponent(exponent))
            case Call():
                return self._call(node)
        raise TypeError(f"cannot print {node!r}")

    def _leaf(self, leaf: Leaf) -> Box:
        if isinstance(leaf, Quantity):
            shown = (
                _number(self.numbers.text(leaf), leaf.unit, self.locale) if self.numbers else symbol(leaf, self.locale)
            )
            return Row((shown,), leaf.id)
        if isinstance(leaf, Constant) and leaf.name:
            return Run(leaf.name, Role.WORD)
        return _number(fixed(leaf.value, 9), leaf.unit, self.locale)

    def _sum(self, node: Sum) -> Box:
        boxes = [self.box(node.operands[0])]
        for term in node.operands[1:]:
            subtracted = isinstance(term, Negative)
            boxes.append(Run("−" if subtracted else "+", Role.OPERATOR))
            boxes.append(self._operand(term.operands[0] if subtracted else term))
        return row(*boxes)

    def _fraction_part(self, node: Expr) -> Box:
        return Fenced(self.box(node)) if isinstance(node, Leaf) and self._starts_with_minus(node) else self.box(node)

    def _operand(self, node: Expr) -> Box:
        """The node as it stands after an operator."""
        ratio_symbol = isinstance(node, Quantity) and not self.numbers and "/" in node.symbol
        bracketed = isinstance(node, Sum) or ratio_symbol or self._starts_with_minus(node)
        return Fenced(self.box(node)) if bracketed else self.box(node)

    def _starts_with_minus(self, node: Expr) -> bool:
        while isinstance(node, Product) and isinstance(node.operands[0], Product | Negative):
            node = node.operands[0]
        if isinstance(node, Leaf):
            return node.value < 0 and (self.numbers is not None or isinstance(node, Constant))
        return isinstance(node, Negative)

    def _power(self, base: Expr, exponent: Box) -> Box:
        if isinstance(base, Call) and base.name in _TRIGONOMETRIC:
            return self._call(base, exponent)
        box = self._operand(base) if isinstance(base, Leaf) else Fenced(self.box(base))
        letter = box.boxes[0] if isinstance(box, Row) else box
        while isinstance(letter, Row) and len(letter.boxes) == 1:
            letter = letter.boxes[0]
        if isinstance(box, Row) and isinstance(letter, Scripted):
            return Row((Scripted(letter.base, letter.below, exponent),), box.step)
        return Scripted(box, above=exponent)

    def _exponent(self, node: Expr) -> Box:
        """Fractions in an exponent are written with a slash, to keep them legible."""
        if isinstance(node, Quotient) and all(isinstance(operand, Leaf) for operand in node.operands):
            return row(self._operand(node.operands[0]), Run("/", Role.SIGN), self._operand(node.operands[1]))
        return self.box(node)

    def _call(self, node: Call, exponent: Box | None = None) -> Box:
        first = node.operands[0]
        if node.name in ("sqrt", "cbrt"):
            return Radical(self.box(first), 2 if node.name == "sqrt" else 3)
        if node.name == "abs":
            return Fenced(self.box(first), bars=True)
        name: Box = Run(self.locale.abbreviated(node.name).replace("tan", self.locale.tangent), Role.WORD)
        if exponent:
            name = Scripted(name, above=exponent)
        if node.name in _TRIGONOMETRIC and isinstance(first, Leaf) and not self._starts_with_minus(first):
            return row(name, Run(" ", Role.WORD), self.box(first))
        arguments = [self.box(first)]
        for operand in node.operands[1:]:
            arguments += [Run("; ", Role.SIGN), self.box(operand)]
        return row(name, Fenced(row(*arguments)))
