"""On the pages of a project, a part in a picture leads to its form. static/js/pictures.js follows the links."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from html import escape
from typing import Any

# No part can have this mark.
MOTOR = "\nmotor"
_PAGES: ContextVar[Mapping[Any, str] | None] = ContextVar("pages of the parts", default=None)


@contextmanager
def linked(pages: Mapping[Any, str]) -> Iterator[None]:
    """Within it, every Canvas links what it draws of a part. `pages` go by marks, or by item numbers."""
    token = _PAGES.set(pages)
    try:
        yield
    finally:
        _PAGES.reset(token)


def page_of(mark: str | int) -> str | None:
    return (_PAGES.get() or {}).get(mark)


def linking(markup: str, mark: str | int | None) -> str:
    page = page_of(mark) if mark else None
    return f'<g data-href="{escape(page)}">{markup}</g>' if page else markup


def mark_named_in(text: str, subscript: str) -> str | None:
    """A label begins with a part's mark, or has it last in its subscript. A bare number is taken for a size."""
    if not (pages := _PAGES.get()):
        return None
    marks = (text, text.partition(", ")[0].partition(" (")[0], subscript.partition(",")[2])
    return next((mark for mark in marks if pages.get(mark) and not mark.isdigit()), None)
