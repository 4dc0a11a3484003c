"""Mathematical notation as a tree of boxes, which the text, MathML and SVG printers share.

Boxes are shared between lines, so none is ever changed. They are not frozen only because that makes them slow to build.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class Role(StrEnum):
    SYMBOL = "symbol"
    WORD = "word"
    NUMBER = "number"
    OPERATOR = "operator"
    SIGN = "sign"


_OPERATOR = Role.OPERATOR


@dataclass(slots=True, unsafe_hash=True)
class Run:
    """Plain characters. A SYMBOL is italic; an OPERATOR is spaced, and a long line may break before it."""

    text: str
    role: Role


@dataclass(slots=True, unsafe_hash=True)
class Row:
    """`step` is the id of the step whose symbol or value this row shows."""

    boxes: tuple[Box, ...]
    step: str = ""


@dataclass(slots=True, unsafe_hash=True)
class Fraction:
    numerator: Box
    denominator: Box


@dataclass(slots=True, unsafe_hash=True)
class Radical:
    body: Box
    degree: int = 2


@dataclass(slots=True, unsafe_hash=True)
class Scripted:
    base: Box
    below: Box | None = None
    above: Box | None = None


@dataclass(slots=True, unsafe_hash=True)
class Fenced:
    body: Box
    bars: bool = False


Box = Run | Row | Fraction | Radical | Scripted | Fenced


def row(*boxes: Box) -> Row:
    """The boxes side by side. Plain rows inside are opened, so that a printer sees every place to break."""
    parts: list[Box] = []
    for box in boxes:
        if isinstance(box, Row) and not box.step:
            parts += box.boxes
        else:
            parts.append(box)
    return Row(tuple(parts))


def plain(box: Box) -> str:
    """One line of text that keeps the order of operations."""
    # Most boxes are of these two kinds, and matching a pattern is slow.
    if type(box) is Run:
        return f" {box.text} " if box.role is _OPERATOR else box.text
    if type(box) is Row:
        return "".join([plain(inner) for inner in box.boxes])
    match box:
        case Fraction(numerator, denominator):
            return f"{_grouped(numerator)}/{_grouped(denominator)}"
        case Radical(body, degree):
            return f"{'√' if degree == 2 else '∛'}({plain(body).strip()})"
        case Fenced(body, bars):
            return f"|{plain(body)}|" if bars else f"({plain(body)})"
        case Scripted(base, below, above):
            return plain(base) + (f"_{plain(below)}" if below else "") + (f"^{_grouped(above)}" if above else "")
    raise TypeError(box)


def _grouped(box: Box) -> str:
    while isinstance(box, Row) and len(box.boxes) == 1:
        box = box.boxes[0]
    return f"({plain(box)})" if isinstance(box, Row | Fraction) else plain(box)
