"""Laying notation out with the font's metrics. Lengths are in points, and y runs up from the baseline."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from calculations.sheet.notation import Box, Fenced, Fraction, Radical, Role, Row, Run, Scripted
from designer.drawings.fonts import Face, em_width

# Shares of the font size.
RULE = 0.05
_ASCENT, _DESCENT, _AXIS = 0.72, 0.2, 0.26
_SCRIPT, _LOWERED, _AFTER_SCRIPT = 0.72, 0.2, 0.03
_GAP = 0.11
_TALL = 1.45


class Glyphs(NamedTuple):
    x: float
    y: float
    text: str
    face: Face
    size: float


class Stroke(NamedTuple):
    """A polyline, or with `curved` a quadratic curve through its middle point's pull."""

    points: tuple[tuple[float, float], ...]
    curved: bool = False


@dataclass(slots=True)
class Laid:
    width: float = 0
    ascent: float = 0
    descent: float = 0
    glyphs: list[Glyphs] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)

    def put(self, other: "Laid", x: float, y: float = 0) -> None:
        if x or y:
            for along, up, text, face, size in other.glyphs:
                self.glyphs.append(Glyphs(along + x, up + y, text, face, size))
            for points, curved in other.strokes:
                self.strokes.append(Stroke(tuple((along + x, up + y) for along, up in points), curved))
        else:
            self.glyphs += other.glyphs
            self.strokes += other.strokes
        self.width = max(self.width, x + other.width)
        self.ascent = max(self.ascent, other.ascent + y)
        self.descent = max(self.descent, other.descent - y)

    def append(self, other: "Laid") -> None:
        self.put(other, self.width)

    def scaled(self, by: float) -> "Laid":
        glyphs = [run._replace(x=run.x * by, y=run.y * by, size=run.size * by) for run in self.glyphs]
        strokes = [Stroke(tuple((x * by, y * by) for x, y in stroke.points), stroke.curved) for stroke in self.strokes]
        return Laid(self.width * by, self.ascent * by, self.descent * by, glyphs, strokes)


def lay_out(box: Box, size: float) -> Laid:
    laid = Laid()
    _continue(laid, box, size)
    return laid


def _continue(line: Laid, box: Box, size: float) -> None:
    """Most of a formula is letters and digits. They are set where they belong, so that they need not be moved."""
    match box:
        case Run():
            line.width += _set(line, box, size, line.width, 0)
        case Row():
            for part in box.boxes:
                _continue(line, part, size)
        case Scripted(base=Run() as letter, below=Run() as below, above=None):
            line.width += _set(line, letter, size, line.width, 0)
            line.width += _set(line, below, _SCRIPT * size, line.width, -_LOWERED * size) + _AFTER_SCRIPT * size
        case Scripted():
            line.append(_scripted(box, size))
        case Fraction(numerator, denominator):
            line.append(_fraction(lay_out(numerator, size), lay_out(denominator, size), size))
        case Radical(body, degree):
            line.append(_radical(lay_out(body, size), degree, size))
        case Fenced(body, bars):
            line.append(_fenced(lay_out(body, size), bars, size))


def _set(line: Laid, run: Run, size: float, x: float, y: float) -> float:
    """Returns the run's width."""
    text, face, width = _lettering(run.text, run.role)
    line.glyphs.append(Glyphs(x, y, text, face, size))
    line.ascent, line.descent = max(line.ascent, _ASCENT * size + y), max(line.descent, _DESCENT * size - y)
    return width * size


@lru_cache(maxsize=4096)
def _lettering(text: str, role: Role) -> tuple[str, Face, float]:
    if role is Role.OPERATOR:
        text = "\u2009·\u2009" if text == "·" else f" {text} "
    face = Face.ITALIC if role is Role.SYMBOL else Face.REGULAR
    return text, face, em_width(text, face)


def _fraction(numerator: Laid, denominator: Laid, size: float) -> Laid:
    axis, gap, margin = _AXIS * size, _GAP * size, 0.16 * size
    width = max(numerator.width, denominator.width) + 2 * margin
    laid = Laid(width, strokes=[Stroke(((margin / 2, axis), (width - margin / 2, axis)))])
    laid.put(numerator, (width - numerator.width) / 2, axis + gap + numerator.descent)
    laid.put(denominator, (width - denominator.width) / 2, axis - gap - denominator.ascent)
    return laid


def _radical(body: Laid, degree: int, size: float) -> Laid:
    top, bottom = body.ascent + _GAP * size, -body.descent
    start = 0.08 * size if degree == 2 else 0.25 * size
    hook = bottom + min(0.45 * (top - bottom), 0.7 * size)
    left = start + 0.62 * size
    right = left + body.width + 0.14 * size
    sign = ((start, hook - 0.08 * size), (start + 0.12 * size, hook), (start + 0.32 * size, bottom), (left, top))
    laid = Laid(right + 0.06 * size, top + RULE * size, strokes=[Stroke((*sign, (right, top)))])
    if degree != 2:
        laid.put(lay_out(Run(str(degree), Role.NUMBER), 0.6 * size), start - 0.02 * size, hook + 0.12 * size)
    laid.put(body, left + 0.08 * size)
    return laid


def _fenced(body: Laid, bars: bool, size: float) -> Laid:
    laid = Laid()
    if body.ascent + body.descent < _TALL * size and not bars:
        _continue(laid, Run("(", Role.SIGN), size)
        laid.append(body)
        _continue(laid, Run(")", Role.SIGN), size)
        return laid
    top, bottom, room = body.ascent, -body.descent, (0.3 if bars else 0.42) * size
    laid.put(body, room)
    laid.width += room
    for edge, inward in ((0.0, 1), (laid.width, -1)):
        if bars:
            laid.strokes.append(Stroke(((edge + inward * room / 2, top), (edge + inward * room / 2, bottom))))
        else:
            ends, pull = edge + inward * 0.9 * room, edge - inward * 0.4 * room
            laid.strokes.append(Stroke(((ends, top), (pull, (top + bottom) / 2), (ends, bottom)), curved=True))
    return laid


def _scripted(box: Scripted, size: float) -> Laid:
    laid = lay_out(box.base, size)
    x, height = laid.width, laid.ascent
    if box.below:
        laid.put(lay_out(box.below, _SCRIPT * size), x, -_LOWERED * size)
    if box.above:
        laid.put(lay_out(box.above, _SCRIPT * size), x + 0.06 * size, height - 0.33 * size)
    laid.width += _AFTER_SCRIPT * size
    return laid
