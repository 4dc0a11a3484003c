"""Notation as MathML, for the page."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from calculations.sheet.items import Sheet
from calculations.sheet.notation import Box, Fenced, Fraction, Radical, Role, Row, Run, Scripted


def mathml_for(sheet: Sheet) -> Callable[[Sequence[Row]], SafeString]:
    """A typesetter that marks each symbol and number with the step of this sheet that it comes from."""

    def typeset(pieces: Sequence[Row]) -> SafeString:
        # One math element per piece, so that the browser can wrap the line between them.
        return mark_safe(" ".join(f'<math displaystyle="true">{_markup(piece, sheet)}</math>' for piece in pieces))

    return typeset


def _markup(box: Box, sheet: Sheet) -> str:
    # Most boxes are of these two kinds, and matching a pattern is slow.
    if type(box) is Run:
        return _token(box.text, box.role)
    if type(box) is Row:
        step = sheet.steps.get(box.step) if box.step else None
        origin = f' data-step="{step.number}"' if step else ""
        return f"<mrow{origin}>{''.join([_markup(inner, sheet) for inner in box.boxes])}</mrow>"
    match box:
        case Scripted(base, below, above):
            tag = "msubsup" if below and above else "msub" if below else "msup"
            return f"<{tag}>{''.join([_markup(part, sheet) for part in (base, below, above) if part])}</{tag}>"
        case Fraction(numerator, denominator):
            return f"<mfrac>{_markup(numerator, sheet)}{_markup(denominator, sheet)}</mfrac>"
        case Radical(body, 2):
            return f"<msqrt>{_markup(body, sheet)}</msqrt>"
        case Radical(body, degree):
            return f"<mroot>{_markup(body, sheet)}<mn>{degree}</mn></mroot>"
        case Fenced(body, bars):
            left, right = "||" if bars else "()"
            return f"<mrow><mo>{left}</mo>{_markup(body, sheet)}<mo>{right}</mo></mrow>"
    raise TypeError(box)


@lru_cache(maxsize=4096)
def _token(text: str, role: Role) -> str:
    text = escape(text)
    if role is Role.SYMBOL:
        return f'<mi mathvariant="normal">{text}</mi>'
    if role is Role.NUMBER:
        return f"<mn>{text}</mn>"
    if role is Role.OPERATOR:
        return f'<mo form="infix">{text}</mo>'
    return "<mtext>{}</mtext>".format(text.replace(" ", "\u00a0"))
