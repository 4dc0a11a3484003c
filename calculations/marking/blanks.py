"""A sheet with its results left blank. It is built from what may be shown, so nothing else can slip through."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from calculations.sheet.expression import Quantity
from calculations.sheet.items import Heading, Item, Origin, Sheet, Statement, Step
from calculations.sheet.notation import Row
from calculations.sheet.printing import step_line, unworked_line
from calculations.sheet.text import Locale, Text
from calculations.sheet.units import ONE, Unit


@dataclass(frozen=True)
class Blanked:
    """One row. A heading has no number. `asked` is the result id that the row wants, in `unit`.

    `text` is a given in words, or the table or the rule by which a blank value is to be found.
    """

    number: str
    title: Text
    line: tuple[Row, ...] = ()
    text: Text | None = None
    asked: str = ""
    unit: str = ""
    unverified: bool = False


def asked_in(sheet: Sheet, asked: Collection[str]) -> list[str]:
    """Those that this sheet has, each under its first id. A variant can lack a step that the staff's project has."""
    steps = (sheet.steps[key] for key in asked if key in sheet.steps)
    return list(dict.fromkeys(step.id for step in steps if step.origin is not Origin.ADOPTED))


def blanked(sheet: Sheet, asked: Collection[str], locale: Locale) -> list[tuple[str, Text, list[Blanked]]]:
    """By chapter: letter, title and rows. Checks, figures, listings and notes tell of results, so they stay out."""
    blanks = _Blanks(sheet, set(asked_in(sheet, asked)), locale)
    return [
        (chapter.letter, blanks.masked(chapter.title), list(blanks.rows(chapter.items)))
        for chapter in sheet.chapters
        if any(isinstance(item, Step) and item.id in blanks.needed for item in chapter.items)
    ]


def _size(quantity: Quantity) -> float:
    return abs(quantity.value)


class _Blanks:
    def __init__(self, sheet: Sheet, asked: set[str], locale: Locale) -> None:
        self.asked, self.locale = asked, locale
        self.secrets = sorted((sheet.steps[key].quantity for key in asked), key=_size)
        self.following = set(asked)
        self.needed = set(asked)
        steps = [item for item in sheet.items if isinstance(item, Step)]
        for step in reversed(steps):
            if step.id in self.needed:
                self.needed.update(step.depends_on)
        for step in steps:
            if step.origin is not Origin.ADOPTED and self.following.intersection(step.depends_on):
                self.following.add(step.id)

    def rows(self, items: tuple[Item, ...]) -> Iterator[Blanked]:
        heading = None
        for item in items:
            if isinstance(item, Heading):
                heading = Blanked("", self.masked(item.title))
            elif row := self._row(item):
                yield from (heading, row) if heading else (row,)
                heading = None

    def _row(self, item: Item) -> Blanked | None:
        if isinstance(item, Statement) and (item.given or item.rule):
            return Blanked(item.number, self.masked(item.title), text=self.masked(item.text))
        if not isinstance(item, Step) or item.id not in self.needed:
            return None
        title = self.masked(item.title)
        if self._may_show(item):
            return Blanked(item.number, title, tuple(step_line(item, self.locale)), unverified=item.unverified)
        line = tuple(unworked_line(item, self.locale))
        return Blanked(
            item.number, title, line, self._way_to(item), item.id * (item.id in self.asked), item.quantity.unit.symbol
        )

    def _way_to(self, step: Step) -> Text | None:
        if step.origin is Origin.PROPOSED and step.chosen_by and step.note:
            return self.masked(step.note)
        return step.source.name if step.source and step.origin is Origin.TABLE else None

    def _may_show(self, step: Step) -> bool:
        """A calculated value is never shown: it is either asked, or a step away from one that is."""
        is_constant = not step.depends_on and (step.value == 0 or step.source is not None)
        if step.id in self.following or (step.origin is Origin.COMPUTED and not is_constant):
            return False
        # That two factors are both 1 tells nothing, but that two lengths are equal may.
        unit = step.quantity.unit
        return step.origin is Origin.GIVEN or unit is ONE or not self._is_secret(step.value, unit)

    def _is_secret(self, value: object, unit: Unit | None = None) -> bool:
        if not isinstance(value, float | int):
            return False
        first = bisect_left(self.secrets, 0.999999 * abs(value), key=_size)
        last = bisect_right(self.secrets, 1.000001 * abs(value), key=_size)
        return any(
            math.isclose(abs(value), _size(secret)) and unit in (None, secret.unit)
            for secret in self.secrets[first:last]
        )

    def masked(self, text: Text) -> Text:
        """A heading such as "On the seat of 40 mm" can name a size that the student is to choose."""
        return text.replacing(lambda value: "…" if self._is_secret(value) else value)
