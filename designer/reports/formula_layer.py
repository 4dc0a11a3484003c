"""Formulas and rows painted straight onto the PDF's pages.

WeasyPrint lays out no MathML, and sets SVG text letter by letter, which took most of a sheet's time. So the HTML only
reserves a box for each formula, and the glyphs are written into those boxes once the pages are laid out.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

import pydyf
from django.utils.html import escape
from django.utils.safestring import SafeString

from calculations.sheet.notation import Row, plain
from designer.drawings.fonts import Face, Glyph, can_set, glyph
from designer.reports.line_breaking import SIZE_PT, lay_out_line
from designer.reports.pdf_fonts import deflated, embed_font
from designer.reports.typesetting import RULE, Glyphs, Laid, Stroke

_POINTS_PER_PIXEL = 0.75
# The classes of a reserved box: its size in hundredths of a point, and its number.
_SIZE = re.compile(r'class="(size-(\d+)-(\d+)) ')
_NUMBER = re.compile(r"size-\S+ box-(\d+)")


class Formula(SafeString):
    """The markup of a reserved box, and what is painted into it."""

    __slots__ = ("laid",)
    laid: Laid


class FormulaLayer:
    def __init__(self) -> None:
        self._formulas: list[tuple[Laid, str]] = []
        self._shown: dict[tuple[str, Face, float], str] = {}
        self._codes: dict[Face, dict[str, tuple[str, str]]] = defaultdict(dict)
        self._used: dict[Face, dict[Glyph, str]] = defaultdict(dict)

    def reserve(self, pieces: Sequence[Row], most_width: float) -> SafeString:
        laid = lay_out_line(pieces, most_width)
        if not _has_the_glyphs(laid):
            # A name in a script that the bundled fonts lack: as running text, the system's fonts can show it.
            return escape("".join(map(plain, pieces)))
        if laid.width > most_width:
            laid = laid.scaled(most_width / laid.width)
        laid.ascent += 1
        return self._box(laid, "")

    def reserve_row(self, laid: Laid, background: str) -> str:
        """`background` is in the PDF's own operators. Empty where the bundled fonts lack a letter."""
        return self._box(laid, background) if _has_the_glyphs(laid) else ""

    def _box(self, laid: Laid, background: str) -> Formula:
        # Without an id or a style of their own, all boxes of one size share the style that WeasyPrint computes.
        size = f"{100 * round(laid.width, 1):.0f}-{100 * round(laid.ascent + laid.descent, 2):.0f}"
        box = Formula(f'<div class="size-{size} box-{len(self._formulas)}"></div>')
        box.laid = laid
        self._formulas.append((laid, background))
        return box

    @staticmethod
    def sizes(html: str) -> str:
        """The CSS of the boxes that stand in this HTML. Most formulas have become part of a row instead."""
        return "".join(
            f".{name}{{width:{int(width) / 100}pt;height:{int(height) / 100}pt}}"
            for name, width, height in dict.fromkeys(_SIZE.findall(html))
        )

    def paint(self, document: Any, pdf: pydyf.PDF) -> None:
        """WeasyPrint's `finisher`: called with the laid-out pages, before the file is written."""
        # WeasyPrint leaves its own coordinates in force at the end of a page.
        save_state = pydyf.Stream(["q"])
        pdf.add_object(save_state)
        pages = [_resolved(pdf, reference) for reference in pdf.page_references]
        for page, laid_out in zip(pages, document.pages, strict=True):
            layer = deflated("\n".join(["Q 0 g 0 G 1 j", *self._operations(laid_out)]).encode())
            pdf.add_object(layer)
            page["Contents"] = pydyf.Array([save_state.reference, page["Contents"], layer.reference])
        fonts = {face.name: embed_font(pdf, face, characters) for face, characters in self._used.items()}
        for page in pages:
            _resolved(pdf, _resolved(pdf, page["Resources"])["Font"]).update(fonts)

    def _operations(self, page: Any) -> Iterator[str]:
        for number, left, top in _reserved_boxes(page):
            laid, background = self._formulas[number]
            x, y = left * _POINTS_PER_PIXEL, (page.height - top) * _POINTS_PER_PIXEL - laid.ascent
            yield f"q 1 0 0 1 {x:.2f} {y:.2f} cm q {background} Q BT"
            yield from map(self._text, laid.glyphs)
            yield f"ET {RULE * SIZE_PT} w"
            yield from map(_stroke, laid.strokes)
            yield "Q"

    def _text(self, run: Glyphs) -> str:
        key = run[2:]
        if key not in self._shown:
            self._shown[key] = self._encoded(*key)
        return f"1 0 0 1 {run.x:.2f} {run.y:.2f} Tm {self._shown[key]}"

    def _encoded(self, text: str, wanted: Face, size: float) -> str:
        known = self._codes[wanted]
        for char in text:
            if char not in known and (found := glyph(char, wanted)):
                self._used[found.face].setdefault(found, char)
                known[char] = (found.face.name, f"{found.number:04x}")
        by_font = groupby(filter(None, map(known.get, text)), key=itemgetter(0))
        return " ".join(f"/{font} {size:.2f} Tf <{''.join(map(itemgetter(1), codes))}> Tj" for font, codes in by_font)


def _reserved_boxes(page: Any) -> Iterator[tuple[int, float, float]]:
    """The number of each, and its upper left corner. WeasyPrint publishes only the places of elements with an id."""
    for box in page._page_box.descendants():
        if box.element is not None and (found := _NUMBER.fullmatch(box.element.get("class", ""))):
            yield int(found[1]), box.border_box_x(), box.border_box_y()


def _has_the_glyphs(laid: Laid) -> bool:
    return all(can_set(run.text, run.face) for run in laid.glyphs)


def _stroke(stroke: Stroke) -> str:
    first, *rest = stroke.points
    if not stroke.curved:
        return " ".join([f"{first[0]:.2f} {first[1]:.2f} m", *(f"{x:.2f} {y:.2f} l" for x, y in rest), "S"])
    pull, last = rest
    handles = [(end + 2 * toward) / 3 for point in (first, last) for end, toward in zip(point, pull, strict=True)]
    return f"{first[0]:.2f} {first[1]:.2f} m {' '.join(f'{number:.2f}' for number in (*handles, *last))} c S"


def _resolved(pdf: pydyf.PDF, entry: Any) -> Any:
    return pdf.objects[int(entry.split()[0])] if isinstance(entry, bytes) else entry
