"""On which page of the workbench an item of the sheet stands."""

from functools import cached_property
from urllib.parse import urlencode

from django.urls import reverse

from calculations.machine.housing.chapter import is_of_housing
from calculations.sheet.items import PROJECT, Check, Failure, Sheet, Step
from designer.projects.store import Loaded


class Places:
    def __init__(self, loaded: Loaded, sheet: Sheet) -> None:
        self.loaded, self.sheet = loaded, sheet

    @cached_property
    def _of_the_housing(self) -> set[str]:
        return {chapter.letter for chapter in self.sheet.chapters if is_of_housing(chapter)}

    def is_of_housing(self, item: Step | Check | Failure) -> bool:
        return item.part == PROJECT and item.number.rstrip("0123456789") in self._of_the_housing

    def page_of(self, item: Step | Check | Failure) -> str:
        if self.is_of_housing(item):
            return reverse("housing", args=[self.loaded.row.pk])
        return self.loaded.url_of(item.part)

    def step(self, item: Step | Check | Failure) -> str:
        """The query unfolds it, also without scripts."""
        return f"{self.page_of(item)}?{urlencode({'step': item.number})}#step-{item.number}"

    def result(self, result_id: str) -> str | None:
        """Of its step, also where that has failed."""
        item = self._by_id.get(result_id)
        return self.step(item) if item else None

    @cached_property
    def _by_id(self) -> dict[str, Step | Failure]:
        return {item.id: item for item in reversed(self.sheet.items) if isinstance(item, Step | Failure)}

    def field(self, path: str) -> str:
        """Of an input, named as in "II.segments/2/diameter_mm"."""
        part, _dot, fields = path.rpartition(".")
        group, _slash, inner = fields.partition("/")
        page, name = self.loaded.url_of(part), fields.replace("/", "-")
        if part == PROJECT and group == "motor":
            name = inner
        elif part == PROJECT:
            page = reverse("duty" if group == "duty" else "project", args=[self.loaded.row.pk])
        return f"{page}?{urlencode({'field': name})}"

    def cures(self, check: Check) -> str:
        """Where the check is explained, with its proposals opened."""
        return f"{self.page_of(check)}#check-{check.number}"
