"""Choosing the paper and the scale of the assembly drawing, and placing its views and tables."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import inf
from typing import NamedTuple

from shapely import Polygon

from calculations.inputs.project import Project
from calculations.sheet.text import N_, Text
from calculations.workshop.reducer import Reducer
from calculations.workshop.remarks import Undrawable
from designer.drawings.assembly.balloons import add_balloons, anchors_of
from designer.drawings.assembly.dimensioning import Annotated, annotate
from designer.drawings.assembly.inking import ink
from designer.drawings.assembly.lists import data_table, fits_table, list_tables
from designer.drawings.assembly.patches import Patch
from designer.drawings.assembly.turned import OUTSIDE
from designer.drawings.assembly.views import View, Views
from designer.drawings.workshop.lettering import printable
from designer.drawings.workshop.model import (
    A0,
    A1,
    LETTER,
    Dimension,
    Drawing,
    Item,
    Layer,
    Paper,
    Rect,
    Words,
    moved,
    width_of,
)
from designer.drawings.workshop.page import SCALES, frame_of
from designer.drawings.workshop.picture import Picture
from designer.drawings.workshop.tables import ROW_HEIGHT, notes_block
from designer.drawings.workshop.title_block import BLOCK_HEIGHT, BLOCK_WIDTH, NUMBER_CELL, Identity, title_block
from designer.language import say

KIND = N_("Assembly drawing")
_GAP, _WIDER_GAPS = 5.0, (130, 90, 60, 40, 25, 12)
# Dimensions and balloons add at least this much to a view's width and height.
_LEAST_MARGINS = 30
Shift = tuple[float, float]


class _Dressed(NamedTuple):
    """The views at one scale, with the room that each takes, and the tables that may go anywhere."""

    views: list[Annotated]
    rooms: list[Rect]
    tables: list[Picture]


def assembly_drawing(project: Project, reducer: Reducer, title: Text, number: str) -> Drawing:
    """At the largest scale that fits, on A1 if that will do."""
    views, name = Views(reducer), printable(say(title))
    anchors = anchors_of(views.all, reducer.entries)
    shown = {item for each in anchors for item in each}

    @cache
    def dressed(scale: float, tight: bool) -> _Dressed:
        sheets = annotate(reducer, views, scale)
        for sheet, own in zip(sheets, anchors, strict=True):
            add_balloons(sheet, own, tight)
            if sheet.view.cut:
                _caption(sheet)
        sizes = {key: size for sheet in sheets for key, size in sheet.picture.sizes.items()}
        tables = [notes_block(list(_notes(reducer, views, shown))), data_table(reducer.data), fits_table(sizes)]
        return _Dressed(sheets, list(map(_room, sheets)), tables)

    @cache
    def lists(height: float) -> tuple[list[Picture], list[float]]:
        pictures = list_tables(reducer.entries, shown, height)
        return pictures, [each.bounds.height for each in pictures]

    ways = (A1, False), (A1, True), (A0, False), (A0, True)
    longest = inf
    for scale, (paper, tight) in ((s, way) for s in SCALES if s <= 1 for way in ways):
        listed, heights = lists(min(paper.frame.height - BLOCK_HEIGHT, ROW_HEIGHT * (len(reducer.entries) + 1)))
        fixed = _on_the_block(paper, heights)
        least = [Rect.around(Rect(*(scale * s for s in v.bounds)).corners, _LEAST_MARGINS / 2) for v in views.all]
        if _arranged(paper, views.all, least, fixed, []) is None:
            continue
        sheets, rooms, tables = dressed(scale, tight)
        if (shifts := _arranged(paper, views.all, rooms, fixed, [each.bounds for each in tables])) is None:
            if (paper, tight) == ways[-1]:
                # Words keep their size, so from some scale on the views only grow more crowded.
                before, longest = longest, max(max(room.width, room.height) for room in rooms)
                if longest >= before:
                    break
            continue
        block = title_block(project, name, "", paper, scale, Identity(number, KIND, reducer.mass_kg))
        left, bottom = paper.frame.right - BLOCK_WIDTH, paper.frame.bottom
        layers: list[tuple[Sequence[Item], Shift]] = [(block.items, (left, bottom))]
        layers += [(each.items, (room.left, room.top)) for each, room in zip(listed, fixed[1:], strict=True)]
        layers += zip([*map(_items, sheets), *(each.items for each in tables)], shifts, strict=True)
        items = (moved(item, *shift) for own, shift in layers for item in own)
        placed = tuple(room.shifted(*shift) for room, shift in zip(rooms, shifts, strict=False))
        return Drawing(name, paper, scale, (*items, *frame_of(paper)), NUMBER_CELL.shifted(left, bottom), placed)
    raise Undrawable(N_("{part} has more views and notes than a sheet holds.", part=title))


def _room(sheet: Annotated) -> Rect:
    ends = (sheet.picture.at(x, y) for line in sheet.axes for x, y in line.coords)
    return Rect.around([*sheet.room.corners, *sheet.picture.bounds.corners, *ends])


def _caption(sheet: Annotated) -> None:
    text, room = "–".join(2 * sheet.view.letter), sheet.room
    top = max(room.top, sheet.picture.bounds.top)
    sheet.picture.write(Words(((room.left + room.right - width_of(text, LETTER)) / 2, top + 4), text, LETTER))


def _items(sheet: Annotated) -> list[Item]:
    figures = [item.words.box for item in sheet.picture.items if isinstance(item, Dimension)]
    axes = Patch(Polygon(), 0, lines=tuple((line, Layer.CENTRE) for line in sheet.axes))
    return [*ink([*sheet.view.patches, axes], sheet.scale, figures), *sheet.picture.items]


def _notes(reducer: Reducer, views: Views, shown: set[int]) -> Iterator[Text]:
    yield from reducer.notes[:-1]
    for view in (view for view in views.sections if view.cut == reducer.housing.split):
        yield N_("Section {letter}–{letter} lies in the joint face, which is not hatched.", letter=view.letter)
    if any(body.role in OUTSIDE for body in reducer.bodies):
        yield N_("What sits on the shaft ends is shown in the sections only, and a coupling by its outline.")
    if len(shown) < len(reducer.entries):
        yield N_("Items with an asterisk are not shown.")
    yield reducer.notes[-1]


def _on_the_block(paper: Paper, heights: Sequence[float]) -> list[Rect]:
    """The title block, the list on top of it, and the rest of the list on its left."""
    frame = paper.frame
    rooms = [Rect(frame.right - BLOCK_WIDTH, frame.bottom, frame.right, frame.bottom + BLOCK_HEIGHT)]
    for at, height in enumerate(heights):
        right, bottom = frame.right - at * (BLOCK_WIDTH + 2), frame.bottom + BLOCK_HEIGHT * (at == 0)
        rooms.append(Rect(right - BLOCK_WIDTH, bottom, right, bottom + height))
    return rooms


def _arranged(
    paper: Paper, views: Sequence[View], rooms: Sequence[Rect], fixed: Sequence[Rect], tables: Sequence[Rect]
) -> list[Shift] | None:
    """The shifts of the views and then of the tables, with as much air between the views as there is."""
    gaps = (*_WIDER_GAPS, _GAP) if tables else (_GAP,)
    tries = sorted(((across, down) for across in gaps for down in gaps), key=lambda pair: -sum(pair) - min(pair))
    if _with_gaps(paper, views, rooms, fixed, tables, _GAP, _GAP) is None:
        return None
    return next(filter(None, (_with_gaps(paper, views, rooms, fixed, tables, *pair) for pair in tries)))


def _with_gaps(
    paper: Paper,
    views: Sequence[View],
    rooms: Sequence[Rect],
    fixed: Sequence[Rect],
    tables: Sequence[Rect],
    across: float,
    down: float,
) -> list[Shift] | None:
    """The side lies in line on the right of the front, and the next section in line under it, if it can."""
    frame, (front, side, *others) = paper.frame, rooms
    under = others[:1] if others and views[2].camera.right == views[0].camera.right else []
    dx = frame.left + across - min(room.left for room in (front, *under))
    dy = frame.top - down - max(front.top, side.top)
    shifts = [(dx, dy), (dx + front.right + across - side.left, dy)]
    for room in under:
        lowest = min(front.bottom, side.bottom if room.right + dx > side.left + shifts[1][0] else front.bottom)
        shifts.append((dx, dy + lowest - down - room.top))
    taken = list(fixed)
    for room, shift in zip(rooms, shifts, strict=False):
        if not _is_free(frame, room.shifted(*shift), taken):
            return None
        taken.append(room.shifted(*shift))
    for room, is_view in (*((room, True) for room in rooms[len(shifts) :]), *((room, False) for room in tables)):
        if (place := _free_place(frame, room, taken, min(across, down) if is_view else 2 * _GAP, is_view)) is None:
            return None
        shifts.append((place.left - room.left, place.bottom - room.bottom))
        taken.append(place)
    return shifts


def _is_free(frame: Rect, room: Rect, taken: Sequence[Rect], gap: float = _GAP) -> bool:
    padded, inner = Rect.around(room.corners, gap - 0.01), Rect.around(room.corners, _GAP - 0.01)
    inside = frame.left <= inner.left and inner.right <= frame.right and frame.bottom <= inner.bottom
    return inside and inner.top <= frame.top and not any(map(padded.meets, taken))


def _free_place(frame: Rect, room: Rect, taken: Sequence[Rect], gap: float, is_view: bool) -> Rect | None:
    """A view goes as high and as far left as it can. A table goes as near to the parts list as it can."""
    xs = {frame.left + gap, frame.right - _GAP - room.width, frame.right - BLOCK_WIDTH}
    xs |= {x for other in taken for x in (other.right + gap, other.left - gap - room.width)}
    ys = {frame.bottom + _GAP, frame.top - gap - room.height}
    ys |= {y for other in taken for y in (other.top + gap, other.bottom - gap - room.height)}
    places = [Rect(x, y, x + room.width, y + room.height) for x in xs for y in ys]
    places.sort(
        key=lambda r: (-r.top, r.left) if is_view else (-min(r.left, frame.right - BLOCK_WIDTH), r.bottom, r.left)
    )
    return next((place for place in places if _is_free(frame, place, taken, gap)), None)
