"""An SVG picture in millimetres, with y downward. All text is escaped here."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from html import escape
from itertools import pairwise
from typing import Literal, NamedTuple

from django.utils.safestring import SafeString, mark_safe

from designer.drawings.fonts import MATH_FAMILY, TEXT_FAMILY, Face, em_width
from designer.drawings.links import linking, mark_named_in, page_of

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

THICK, THIN = 0.45, 0.18
GREY, PALE = "#777", "#e9e9e9"
CENTRE_LINE = "6 1 1 1"
DASHED = "1.2 0.9"
TEXT_SIZE = 3.1
FONT_FAMILY = f"{TEXT_FAMILY}, {MATH_FAMILY}, serif"
_SUBSCRIPT = 0.72
_MARGIN = 1.5


class Label(NamedTuple):
    """An italic symbol with its subscript, then upright text: F_y,A = 985 N."""

    text: str
    symbol: str = ""
    subscript: str = ""
    face: Face = Face.REGULAR

    def runs(self) -> list[tuple[str, Face, float]]:
        runs = ((self.symbol, Face.ITALIC, 1), (self.subscript, Face.REGULAR, _SUBSCRIPT), (self.text, self.face, 1))
        return [run for run in runs if run[0]]

    def width(self, size: float) -> float:
        return size * sum(em_width(text, face) * scale for text, face, scale in self.runs())


@lru_cache(maxsize=4096)
def _set(label: Label, size: float) -> tuple[float, list[tuple[float, float, float, str]]]:
    """Its width, and for each run its indent, its drop below the baseline, its advance and the rest of its markup."""
    return label.width(size), [
        (
            size * scale * em_width(text[: len(text) - len(text.lstrip())], face),
            0.2 * size if scale < 1 else 0,
            size * scale * em_width(text, face),
            f'font-size="{size * scale:.2f}"{face.attributes}>{escape(text.strip())}</text>',
        )
        for text, face, scale in label.runs()
    ]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


class Canvas:
    """Grows to hold whatever is drawn."""

    def __init__(self) -> None:
        self._elements: list[str] = []
        self._points: list[Point] = []
        self._taken: list[Box] = []

    @property
    def top(self) -> float:
        return min(y for _, y in self._points)

    @property
    def bottom(self) -> float:
        return max(y for _, y in self._points)

    @contextmanager
    def part(self, mark: str) -> Iterator[None]:
        """What is drawn within it belongs to this part."""
        first = len(self._elements)
        yield
        self._link(first, mark)

    def _link(self, first: int, mark: str | None) -> None:
        if mark and page_of(mark):
            self._elements[first:] = [linking("".join(self._elements[first:]), mark)]

    def line(self, *points: Point, width: float = THIN, dash: str = "", colour: str = "#000") -> None:
        self._path(points, "", "none", width, dash, colour)

    def polygon(self, *points: Point, fill: str = "none", width: float = THIN, colour: str = "#000") -> None:
        self._path(points, "Z", fill, width, "", colour)

    def rectangle(
        self, corner: Point, opposite: Point, fill: str = "none", width: float = THIN, colour: str = "#000"
    ) -> None:
        (x1, y1), (x2, y2) = corner, opposite
        self.polygon((x1, y1), (x2, y1), (x2, y2), (x1, y2), fill=fill, width=width, colour=colour)

    def circle(self, centre: Point, radius: float, fill: str = "none", width: float = THIN) -> None:
        x, y = centre
        self._points += [(x - radius, y - radius), (x + radius, y + radius)]
        self._elements.append(
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{fill}" stroke="#000" stroke-width="{width}"/>'
        )

    def arrow(self, tail: Point, tip: Point, width: float = THIN, head: float = 2.2, hollow: bool = False) -> None:
        (x1, y1), (x2, y2) = tail, tip
        length = math.hypot(x2 - x1, y2 - y1)
        dx, dy = (x2 - x1) / length * head, (y2 - y1) / length * head
        spread = 0.3 if width > THIN else 0.17
        self.line(tail, (x2 - dx, y2 - dy), width=width)
        self.polygon(
            tip,
            (x2 - dx + spread * dy, y2 - dy - spread * dx),
            (x2 - dx - spread * dy, y2 - dy + spread * dx),
            fill="#fff" if hollow else "#000",
            width=0.25 if hollow else 0.05,
        )

    def keep_clear(self, corner: Point, opposite: Point) -> None:
        """Labels that may move will stay out of this rectangle."""
        (left, right), (top, bottom) = map(sorted, zip(corner, opposite, strict=True))
        self._taken.append(Box(left, top, right, bottom))

    def keep_line_clear(self, start: Point, end: Point) -> None:
        (x1, y1), (x2, y2) = start, end
        # Each piece's box is a millimetre thick at most.
        pieces = max(1, round(min(abs(x2 - x1), abs(y2 - y1))))
        along = [(x1 + (x2 - x1) * piece / pieces, y1 + (y2 - y1) * piece / pieces) for piece in range(pieces + 1)]
        for corner, opposite in pairwise(along):
            self.keep_clear(corner, opposite)

    def text(
        self,
        at: Point,
        label: Label | str,
        anchor: Anchor = "middle",
        size: float = TEXT_SIZE,
        make_way: int = 0,
        blank: bool = False,
    ) -> Point:
        """Write on the baseline `at`. With `make_way` of −1 or 1, the text moves up or down until it is clear.

        `blank` rubs out the lines behind it.
        """
        label = Label(label) if isinstance(label, str) else label
        width, runs = _set(label, size)
        x, y = at[0] - {"start": 0, "middle": width / 2, "end": width}[anchor], at[1]
        depth = 0.45 if label.subscript else 0.25

        def box() -> Box:
            return Box(x - 0.4, y - 0.75 * size, x + width + 0.4, y + depth * size)

        taken = box()
        in_its_way = (
            [other for other in self._taken if taken.left < other.right and other.left < taken.right]
            if make_way
            else []
        )
        # Taken in the order in which it comes to them, none that it has passed can be in its way again.
        for other in sorted(in_its_way, key=lambda other: other.top if make_way > 0 else -other.bottom):
            while taken.meets(other):
                y += make_way * size / 4
                taken = box()
        self._taken.append(taken)
        self._points += [(taken.left, taken.top), (taken.right, taken.bottom)]
        first = len(self._elements)
        if blank:
            self.rectangle(taken[:2], taken[2:], "#fff", width=0)
        for indent, drop, advance, rest in runs:
            self._elements.append(f'<text x="{x + indent:.2f}" y="{y + drop:.2f}" {rest}')
            x += advance
        self._link(first, mark_named_in(label.text, label.subscript))
        return at[0], y

    def upright_text(self, at: Point, text: str, size: float = TEXT_SIZE) -> None:
        """Centred on `at`, and read from the right-hand side."""
        x, y = at
        half = em_width(text) * size / 2
        self._points += [(x - size, y - half), (x, y + half)]
        self._elements.append(
            f'<text transform="translate({x:.2f} {y + half:.2f}) rotate(-90)" font-size="{size}">{escape(text)}</text>'
        )

    def strokes(self, lines: Iterable[tuple[Point, Point]], width: float = THIN) -> None:
        """Many separate lines as one element."""
        route = "".join(f"M{x1:.2f} {y1:.2f}L{x2:.2f} {y2:.2f}" for (x1, y1), (x2, y2) in lines)
        if route:
            self._elements.append(f'<path d="{route}" fill="none" stroke="#000" stroke-width="{width}"/>')

    def svg(self, title: str, most_width: float = 176, most_height: float = 222) -> SafeString:
        xs, ys = zip(*self._points, strict=True)
        left, top = min(xs) - _MARGIN, min(ys) - _MARGIN
        width, height = max(xs) + _MARGIN - left, max(ys) + _MARGIN - top
        shrink = min(1, most_width / width, most_height / height)
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(title)}" '
            f'viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}" width="{width * shrink:.2f}mm" '
            f'height="{height * shrink:.2f}mm" font-family="{FONT_FAMILY}" stroke-linejoin="round">'
            f"{''.join(self._elements)}</svg>"
        )

    def _path(self, points: Iterable[Point], close: str, fill: str, width: float, dash: str, colour: str) -> None:
        points = list(points)
        self._points += points
        route = "L".join([f"{x:.2f} {y:.2f}" for x, y in points])
        stroke = f' stroke="{colour}" stroke-width="{width}"' if width else ""
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self._elements.append(f'<path d="M{route}{close}" fill="{fill}"{stroke}{dashes}/>')
