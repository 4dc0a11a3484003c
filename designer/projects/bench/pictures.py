from contextlib import AbstractContextManager

from django.urls import reverse

from calculations.sheet.items import PROJECT, Sheet
from calculations.sheet.text import marked
from calculations.workshop.reducer import listed_parts
from calculations.workshop.remarks import Undrawable
from designer.drawings.links import MOTOR, linked
from designer.language import current_locale, in_language
from designer.projects.store import Loaded


def with_linked_parts(loaded: Loaded, language: str | None = None, besides: str = "") -> AbstractContextManager[None]:
    """Within it, a part in a picture that is drawn in this language leads to its page."""
    with in_language(language):
        say = current_locale().say
        pages = {say(marked(part.id)): loaded.url_of(part.id) for part in loaded.inputs.parts() if part.id != besides}
    return linked(pages | {MOTOR: loaded.url_of(PROJECT)})


def with_linked_items(loaded: Loaded, sheet: Sheet) -> AbstractContextManager[None]:
    """For the assembly drawing, which knows its parts by their numbers in the parts list."""
    try:
        entries = listed_parts(loaded.inputs, sheet)
    except Undrawable:
        entries = ()
    housing = reverse("housing", args=[loaded.row.pk])
    pages = (next((loaded.url_of(part) for part in each.parts if part in loaded.parts), housing) for each in entries)
    return linked(dict(enumerate(pages, 1)))
