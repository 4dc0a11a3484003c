"""A Sheet, or one of its workshop drawings, as a PDF."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import cache, partial
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext as _
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from calculations.inputs.project import Project
from calculations.sheet.items import Sheet
from designer.drawings.fonts import em_width
from designer.drawings.workshop.catalogue import report_drawings
from designer.drawings.workshop.model import Drawing
from designer.language import without_instructions
from designer.paths import STATIC
from designer.printable import for_print
from designer.reports.document import project_title, sections, sources, summary
from designer.reports.drawing_layer import DrawingLayer
from designer.reports.formula_layer import Formula, FormulaLayer
from designer.reports.front_layout import front_blocks
from designer.reports.line_breaking import SIZE_PT
from designer.reports.ruled_rows import listing_rows, step_row
from designer.reports.sheet_layer import SheetLayer

# The room for a formula in a step's row and in the summary's tables; static/css/pdf.css sets the columns.
STEP_WIDTH_PT = 376
GIVEN_WIDTH_PT = 345
CHECK_WIDTH_PT = 170

_BASE_URL = "https://assets.invalid/"
_ASSETS = {f"{_BASE_URL}fonts/{font.name}": font for font in (STATIC / "fonts").glob("*.ttf")}
# Pango's font map must not be used by two threads at once.
_RENDERING = threading.Lock()


class BundledAssets(URLFetcher):
    """Serves the bundled fonts, and refuses every other address."""

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url not in _ASSETS:
            raise ValueError(f"not a bundled asset: {url}")
        return URLFetcherResponse(url, _ASSETS[url].read_bytes())


@cache
def _styles() -> tuple[FontConfiguration, CSS]:
    fonts = FontConfiguration()
    rules = "".join((STATIC / "css" / name).read_text(encoding="utf-8") for name in ("fonts.css", "pdf.css"))
    return fonts, CSS(string=rules, base_url=f"{_BASE_URL}css/", font_config=fonts, url_fetcher=BundledAssets())


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A document is a million objects that all live until it is written, so looking for garbage only takes time.

    They stay in the youngest generation, so the next collection frees them without a look at the rest of the process.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def html_as_pdf(html: str, formulas: FormulaLayer | None = None) -> bytes:
    with _RENDERING, _without_collecting():
        fonts, stylesheet = _styles()
        document = HTML(string=for_print(html), base_url=_BASE_URL, url_fetcher=BundledAssets())
        stylesheets = [stylesheet, CSS(string=formulas.sizes(html))] if formulas else [stylesheet]
        return document.write_pdf(stylesheets=stylesheets, font_config=fonts, finisher=formulas and formulas.paint)


def sheet_as_pdf(
    project: Project, sheet: Sheet, receipt: str = "", day: date | None = None, drawn: Any = None
) -> bytes:
    """`drawn` is what `report_drawings` gave, where the caller has it already."""
    formulas, day, title = SheetLayer(), day or timezone.localdate(), project_title(project)
    with without_instructions():
        drawings, not_drawn = drawn or report_drawings(project, sheet)
    chapters = sections(sheet, partial(formulas.reserve, most_width=STEP_WIDTH_PT), project)
    for entry in (entry for chapter in chapters for entry in chapter.entries):
        if isinstance(entry.line, Formula):
            laid, room = entry.line.laid, STEP_WIDTH_PT - 12 - em_width(entry.title) * SIZE_PT
            entry.fits_beside_title = laid.ascent + laid.descent < 3.2 * SIZE_PT and laid.width < room
        if entry.table:
            entry.painted = listing_rows(formulas, entry.table)
        elif row := step_row(formulas, entry, _("instead of")):
            entry.painted = [row]
    in_given_data = partial(formulas.reserve, most_width=GIVEN_WIDTH_PT)
    in_checks = partial(formulas.reserve, most_width=CHECK_WIDTH_PT)
    overview = summary(project, sheet, in_given_data, in_checks)
    front = front_blocks(overview, formulas)
    figures = [*(block.figure for block in front), *(entry for chapter in chapters for entry in chapter.entries)]
    for figure in (entry for entry in figures if entry and entry.kind == "figure"):
        figure.line = formulas.reserve_figure(figure.line)
    context = {
        "project": project,
        "title": title,
        "date": day,
        "has_painted_head": formulas.reserve_title_block(project, title, day),
        "receipt": receipt,
        "summary": overview,
        "front": front,
        "sections": chapters,
        "sources": sources(sheet, project),
        "not_drawn": not_drawn,
        "drawings": [formulas.reserve_page(drawing) for drawing in drawings],
    }
    return html_as_pdf(render_to_string("reports/pdf.html", context), formulas)


def drawing_as_pdf(drawing: Drawing) -> bytes:
    layer = DrawingLayer()
    html = format_html("<!DOCTYPE html><title>{}</title>{}", drawing.title, layer.reserve_page(drawing))
    return html_as_pdf(html, layer)
