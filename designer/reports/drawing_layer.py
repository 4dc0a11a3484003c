"""Workshop drawings painted straight onto pages of their own, as the formulas are, and for the same reason."""

from collections.abc import Iterator
from typing import Any

import pydyf
from django.utils.html import format_html
from django.utils.safestring import SafeString

from designer.drawings.fonts import Face, can_set
from designer.drawings.workshop.lettering import sheet_number
from designer.drawings.workshop.model import Circle, Drawing, Hatch, Layer, Mark, Stroke, Words, marks_of
from designer.drawings.workshop.svg import hatching, marks_as_svg
from designer.reports.formula_layer import FormulaLayer
from designer.reports.typesetting import Glyphs

POINTS_PER_MM = 72 / 25.4
# How far the handles of a Bézier curve reach along the tangents of a quarter circle.
_HANDLE = 0.5523


def _is_foreign(mark: Mark) -> bool:
    return isinstance(mark, Words) and not can_set(mark.text, Face.TECHNICAL)


class DrawingLayer(FormulaLayer):
    """One layer for both, so that the fonts are embedded once."""

    def __init__(self) -> None:
        super().__init__()
        self._drawings: dict[str, Drawing] = {}
        self._pages: list[Any] = []

    def reserve_page(self, drawing: Drawing) -> SafeString:
        anchor = f"drawing{len(self._drawings)}"
        self._drawings[anchor] = drawing
        # Words in a script that the bundled fonts lack are left to WeasyPrint, which has the system's fonts.
        foreign = list(filter(_is_foreign, marks_of(drawing.items)))
        return format_html(
            '<div id="{}" class="drawing {}" data-title="{}">{}</div>',
            anchor,
            drawing.paper.name,
            drawing.title,
            marks_as_svg(foreign, drawing.paper, drawing.title) if foreign else "",
        )

    def paint(self, document: Any, pdf: pydyf.PDF) -> None:
        self._pages = document.pages
        super().paint(document, pdf)

    def _operations(self, page: Any) -> Iterator[str]:
        yield from super()._operations(page)
        for drawing in (self._drawings[anchor] for anchor in page.anchors if anchor in self._drawings):
            number = sheet_number(drawing.number_cell, self._pages.index(page) + 1, len(self._pages))
            yield f"q {POINTS_PER_MM:.6f} 0 0 {POINTS_PER_MM:.6f} 0 0 cm"
            yield from (self._mark(mark) for mark in (*marks_of(drawing.items), *number) if not _is_foreign(mark))
            yield "Q"

    def _mark(self, mark: Mark) -> str:
        if isinstance(mark, Words):
            turn = "0 1 -1 0" if mark.upright else "1 0 0 1"
            run = self._text(Glyphs(x=0, y=0, text=mark.text, face=Face.TECHNICAL, size=mark.size))
            return f"q {turn} {mark.at[0]:.2f} {mark.at[1]:.2f} cm BT {run} ET Q"
        if isinstance(mark, Hatch):
            lines = " ".join(_route(Stroke(line, Layer.HATCH)) for line in hatching(mark))
            return f"{_pen(Layer.HATCH)} {lines} S" if lines else ""
        if isinstance(mark, Circle):
            return f"{_pen(mark.layer)} {circle_route(mark.centre, mark.radius)} s"
        return f"{_pen(mark.layer)} {_route(mark)} {'f' if mark.filled else 's' if mark.closed else 'S'}"


def _pen(layer: Layer) -> str:
    _, width, dashes = layer.value
    return f"{width} w {0 if dashes else 1} J [{' '.join(map(str, dashes))}] 0 d"


def _route(stroke: Stroke) -> str:
    return " ".join(f"{x:.2f} {y:.2f} {'l' if at else 'm'}" for at, (x, y) in enumerate(stroke.points))


def circle_route(centre: tuple[float, float], r: float) -> str:
    x, y = centre
    operations = [f"{x + r:.2f} {y:.2f} m"]
    for cos, sin in ((1, 0), (0, 1), (-1, 0), (0, -1)):
        quarter = ((1, _HANDLE), (_HANDLE, 1), (0, 1))
        operations += [f"{x + r * (u * cos - v * sin):.2f} {y + r * (u * sin + v * cos):.2f}" for u, v in quarter]
        operations.append("c")
    return " ".join(operations)
