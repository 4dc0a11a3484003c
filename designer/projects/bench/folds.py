"""Long runs of steps in folds. A closed fold is neither typeset nor sent, until it is opened."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from django.http import HttpRequest

from calculations.sheet.items import Chapter, Check, Figure, Heading, Item, Listing, Sheet, Verdict
from calculations.sheet.text import Text
from designer.language import say
from designer.reports.entries import VERDICT_LABELS, VERDICT_MARKS, Entry

_FIGURE_IN_STEPS = 8


class Wishes(NamedTuple):
    """The keys of the folds that the reader has opened or closed, and the number of a step that is to be seen."""

    opened: frozenset[str] = frozenset()
    closed: frozenset[str] = frozenset()
    step: str = ""

    @classmethod
    def of(cls, request: HttpRequest) -> "Wishes":
        opened = (*request.GET.getlist("open"), *request.headers.get("X-Vratilo-Open", "").split())
        closed = request.headers.get("X-Vratilo-Closed", "").split()
        return cls(frozenset(opened), frozenset(closed), request.GET.get("step", ""))

    def opens(self, key: str, numbers: Iterable[str], by_default: bool) -> bool:
        if key in self.closed:
            return False
        return by_default or not self.opened.isdisjoint((key, "all")) or self.step in numbers


@dataclass
class Fold:
    """`chapter` is set on the first fold of each. `entries` are filled in for an open one."""

    key: str
    title: str
    items: list[Item]
    chapter: str = ""
    is_open: bool = False
    entries: list[Entry] = field(default_factory=list)

    @cached_property
    def numbers(self) -> list[str]:
        return [number for item in self.items if (number := getattr(item, "number", ""))]

    @cached_property
    def span(self) -> str:
        numbers = self.numbers
        return "–".join(dict.fromkeys((*numbers[:1], *numbers[-1:])))

    @property
    def weight(self) -> int:
        return sum(map(_weight, self.items))

    @property
    def verdict(self) -> tuple[str, str, str] | None:
        """The worst of its checks, with its mark and its label."""
        verdicts = [item.verdict for item in self.items if isinstance(item, Check)]
        worst = max(verdicts, key=list(Verdict).index, default=None)
        return (worst.value, VERDICT_MARKS[worst], say(VERDICT_LABELS[worst])) if worst else None


def _weight(item: Item) -> int:
    if isinstance(item, Listing):
        return 1 + len(item.rows) // 2
    return _FIGURE_IN_STEPS if isinstance(item, Figure) else 1


def short_key(*words: object) -> str:
    """Fit for an id or a header, whatever the parts are called."""
    return hashlib.sha256(repr(words).encode()).hexdigest()[:6]


def folds_of(sheet: Sheet, items: Sequence[Item], wishes: Wishes, room: int) -> list[Fold]:
    """One for each heading. Those are open at first that fit into the `room`, counted in steps."""
    found, seen, last = [], Counter[str](), None
    runs = list(_runs(sheet, items))
    in_chapter = Counter(chapter.letter for chapter, _title, _run in runs)
    for chapter, title, run in runs:
        # A key outlasts an edit, which may renumber every step.
        name = short_key(chapter.title.message, str(chapter.part), str(title))
        seen[name] += 1
        fold = Fold(short_key(name, seen[name]), say(title), run)
        if chapter is not last and in_chapter[chapter.letter] > 1:
            fold.chapter = say(chapter.title)
        room -= fold.weight
        fold.is_open = wishes.opens(fold.key, fold.numbers, by_default=room >= 0)
        found.append(fold)
        last = chapter
    return found


def _runs(sheet: Sheet, items: Sequence[Item]) -> Iterator[tuple[Chapter, Text, list[Item]]]:
    chapters = {id(item): chapter for chapter in sheet.chapters for item in chapter.items}
    chapter, title, run = sheet.chapters[0], sheet.chapters[0].title, list[Item]()
    for item in items:
        if isinstance(item, Heading) or chapters[id(item)] is not chapter:
            if run:
                yield chapter, title, run
            chapter, run = chapters[id(item)], []
            title = item.title if isinstance(item, Heading | Figure) else chapter.title
        if not isinstance(item, Heading):
            run.append(item)
    if run:
        yield chapter, title, run
