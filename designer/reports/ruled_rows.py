"""A sheet's rows, each laid out whole. A table's row of cells and paragraphs costs WeasyPrint several times as much.

The measures are those of static/css/pdf.css, which sets the rows that stay in HTML.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate

from designer.drawings.fonts import Face, em_width
from designer.reports.drawing_layer import POINTS_PER_MM as _MM
from designer.reports.entries import Entry
from designer.reports.formula_layer import Formula, FormulaLayer
from designer.reports.line_breaking import SIZE_PT
from designer.reports.typesetting import Glyphs, Laid

_FRAME, _BLOCK = 181 * _MM, 178 * _MM
_RULES = (12.1 * _MM, 147.9 * _MM)
_ACROSS, _DOWN = 1.5 * _MM, 0.8 * _MM
_NOTE_PT, _MARGIN_PT = 8.5, 7.5
_PALE, _SMALLEST = 0.73, 0.8
_APART, _TITLES = 5 * _MM, 77 * _MM


def wrapped(text: str, width: float, size: float = SIZE_PT, face: Face = Face.REGULAR) -> Iterator[Laid]:
    """Line by line. A word that is wider than a whole line makes the type smaller, and only then is cut."""
    if not text:
        return
    if text == " ".join(text.split()) and em_width(text, face) * size <= width:
        yield _line(text, size, face)
        return
    widest = max((em_width(word, face) * size for word in re.split("[ \n]", text)), default=0)
    if width < widest < width / _SMALLEST:
        size *= 0.999 * width / widest

    def fits(line: str) -> bool:
        return em_width(line.rstrip(), face) * size <= width

    lines = [""]
    for word in re.findall(r"[^ \n]+ ?", text):
        for piece in [word] if fits(word) else word:
            if not fits(lines[-1] + piece):
                lines.append("")
            lines[-1] += piece
    for line in filter(None, map(str.rstrip, lines)):
        yield _line(line, size, face)


def _line(text: str, size: float, face: Face) -> Laid:
    return Laid(em_width(text, face) * size, 0.86 * size, 0.34 * size, [Glyphs(0, 0, text, face, size)])


def _unbroken(verdict: str) -> str:
    """Its mark stays with its first word."""
    return verdict.replace(" ", "\u00a0", 1)


def _row(cells: Iterable[tuple[float, Iterable[Laid]]], width: float) -> Laid:
    """Each cell has its left edge, and what stands in it from the top down. The origin is the row's upper corner."""
    row = Laid(width)
    for left, lines in cells:
        top = -_DOWN
        for line in lines:
            row.put(line, left, top - line.ascent)
            top -= line.ascent + line.descent
    row.descent += _DOWN
    return row


def _rule(grey: float, thickness_mm: float, x: float, y: float, to_x: float, to_y: float) -> str:
    return f"{grey} G {thickness_mm * _MM:.2f} w {x:.2f} {y:.2f} m {to_x:.2f} {to_y:.2f} l S"


def _underlined(row: Laid, grey: float = _PALE, thickness_mm: float = 0.1) -> str:
    # Just inside the row, or the next one's shading would cover it.
    return _rule(grey, thickness_mm, 0, 0.2 - row.descent, row.width, 0.2 - row.descent)


def _indented(formula: Formula) -> Laid:
    laid = Laid()
    laid.put(formula.laid, 1 * _MM)
    laid.ascent, laid.descent = laid.ascent + 2, laid.descent + 0.5
    return laid


def _side_by_side(folded: list[tuple[str, str]], room: float) -> list[Laid]:
    """Trivial steps in small type, each after its number."""
    lines: list[Laid] = []
    for number, formula in folded:
        assert isinstance(formula, Formula)
        piece = next(wrapped(number, room, _NOTE_PT, Face.BOLD))
        piece.put(formula.laid.scaled(_NOTE_PT / SIZE_PT), piece.width + 4)
        if lines and lines[-1].width + _APART + piece.width <= room:
            lines[-1].put(piece, lines[-1].width + _APART)
        else:
            lines.append(piece)
    return lines


def step_row(layer: FormulaLayer, entry: Entry, instead_of: str) -> str:
    """Empty for a row that must stay in HTML: a heading, a comment, or words in a script that the fonts lack."""
    line, replaced = entry.line, entry.replaced
    if entry.kind not in ("step", "check", "equation", "statement") or not all(
        isinstance(formula, Formula)
        for formula in (line, replaced, *(line for _number, line in entry.folded))
        if formula
    ):
        return ""
    left, right = _RULES[0] + _ACROSS, _RULES[1] + _ACROSS
    room, margin = _RULES[1] - _ACROSS - left, _FRAME - _ACROSS - right
    body = list(wrapped(f"{entry.title}: {entry.text}" if entry.text else entry.title, room))
    if isinstance(line, Formula) and entry.fits_beside_title:
        body[0].put(line.laid, room - line.laid.width)
    elif isinstance(line, Formula):
        body.append(_indented(line))
    if isinstance(replaced, Formula):
        (label,) = wrapped(instead_of, room, _NOTE_PT)
        if label.width + 4 + replaced.laid.width <= room:
            label.put(replaced.laid, label.width + 4)
            body.append(label)
        else:
            body += [label, _indented(replaced)]
    body += _side_by_side(entry.folded, room)
    remarks = (
        *wrapped(_unbroken(entry.verdict_label or entry.alarm), margin, _MARGIN_PT, Face.BOLD),
        *wrapped("; ".join(entry.margin), margin, _MARGIN_PT),
        *wrapped(entry.caution, margin, _MARGIN_PT, Face.ITALIC),
    )
    number = list(wrapped(entry.number, _RULES[0] - _ACROSS, 9, Face.BOLD))
    # A fraction beside the title lowers it, and the number keeps to its line.
    number[0].ascent = body[0].ascent
    row = _row([(_ACROSS, number), (left, [*body, *wrapped(entry.note, room, _NOTE_PT)]), (right, remarks)], _FRAME)
    grey = 0.86 if entry.alarm or entry.verdict == "fail" else 0.965
    shade = f"{grey} g 0 0 {_FRAME:.2f} {-row.descent:.2f} re f" if entry.kind == "check" or entry.alarm else ""
    rules = (_rule(0, 0.2, x, 0, x, -row.descent) for x in _RULES)
    return layer.reserve_row(row, " ".join([shade, _underlined(row), *rules]))


def check_row(layer: FormulaLayer, part: str, check: Entry) -> str:
    """A row of the summary."""
    if not isinstance(check.line, Formula):
        return ""
    title = list(wrapped(part and f"{part}.", _TITLES, 9, Face.BOLD))
    if title and title[-1].width + 3 + em_width(check.title) * 9 <= _TITLES:
        title[-1].put(next(wrapped(check.title, _TITLES, 9)), title[-1].width + 3)
    else:
        title += wrapped(check.title, _TITLES, 9)
    outcome = (
        *wrapped(_unbroken(check.verdict_label), 29 * _MM, 8, Face.BOLD),
        *wrapped("; ".join(filter(None, (check.text, check.caution))), 29 * _MM, 7, Face.ITALIC),
    )
    cells = [(0, wrapped(check.number, 10 * _MM, 9)), (10 * _MM, title), (88 * _MM, [check.line.laid])]
    row = _row([*cells, (149 * _MM, outcome)], _BLOCK)
    return layer.reserve_row(row, _underlined(row))


def listing_rows(layer: FormulaLayer, table: list[list[str]]) -> list[str]:
    """None where the columns cannot each stay on one line, or are headed by symbols."""
    if any(isinstance(cell, Formula) for cell in table[0]):
        return []
    widths = [
        max(em_width(cell, Face.BOLD) for cell in column) * _NOTE_PT + 2 * _ACROSS
        for column in zip(*table, strict=True)
    ]
    if sum(widths) > _BLOCK:
        return []
    lefts = list(accumulate((width * _BLOCK / sum(widths) for width in widths), initial=0.0))
    rows = []
    for at, cells in enumerate(table):
        lines = (wrapped(cell, _BLOCK, _NOTE_PT, Face.REGULAR if at else Face.BOLD) for cell in cells)
        row = _row(zip(lefts, lines, strict=False), _BLOCK)
        rows.append(layer.reserve_row(row, _underlined(row) if at else _underlined(row, 0, 0.2)))
    return rows if all(rows) else []
