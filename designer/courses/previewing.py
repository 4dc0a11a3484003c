"""A work as its reviewer would get it now. Of a long one, only one page is typeset and drawn."""

from operator import attrgetter
from typing import Any, NamedTuple

from calculations.excerpt.scopes import Scope
from calculations.excerpt.way import way_to_answers
from designer.courses import freezing
from designer.courses.review.parts import shown_entry
from designer.courses.stages.judging import Judged
from designer.drawings.assembly.offers import reported_assemblies
from designer.drawings.workshop.catalogue import CannotDraw, drawing
from designer.drawings.workshop.offers import reported_offers
from designer.drawings.workshop.svg import drawing_as_svg
from designer.language import say, without_instructions
from designer.paging import paged

_STEPS_ON_ONE_PAGE, _DRAWING_IN_STEPS = 4500, 100


class _Piece(NamedTuple):
    """A chapter, which has a `letter`, or a drawing."""

    title: str
    size: int
    letter: str = ""
    drawing_id: str = ""


def preview_of(handed: Judged, page: str) -> dict[str, Any]:
    project, sheet = handed.project, handed.sheet
    paging = paged(_pieces(handed), attrgetter("size"), attrgetter("title"), _STEPS_ON_ONE_PAGE, page, shares=8)
    chapters = freezing.frozen_chapters(sheet, project=project, letters={piece.letter for piece in paging.shown})
    if paging.number > 1:
        # The answers head the first page alone.
        titles = {piece.title for piece in paging.shown}
        chapters = [chapter for chapter in chapters if chapter["title"] in titles]
    drawings, not_drawn = [], []
    for piece in (piece for piece in paging.shown if piece.drawing_id):
        try:
            with without_instructions():
                drawings.append(drawing(project, sheet, piece.drawing_id))
        except CannotDraw as refusal:
            not_drawn.append((piece.title, str(refusal)))
    return {
        "paging": paging,
        "chapters": [(chapter["title"], list(map(shown_entry, chapter["entries"]))) for chapter in chapters],
        "drawings": [(each.title, drawing_as_svg(each)) for each in drawings],
        "not_drawn": not_drawn,
    }


def _pieces(handed: Judged) -> list[_Piece]:
    project, sheet = handed.project, handed.sheet
    pieces = [
        _Piece(f"{chapter.letter}. {say(chapter.title)}", len(chapter.items), chapter.letter)
        for chapter in way_to_answers(project, sheet).chapters
    ]
    if handed.covers(Scope.DRAWINGS):
        drawn = reported_assemblies(project, sheet) | {each.id: each.title for each in reported_offers(project, sheet)}
        pieces += [_Piece(say(title), _DRAWING_IN_STEPS, drawing_id=name) for name, title in drawn.items()]
    return pieces
