"""How a project stands: its verdict, and the way to each thing that keeps it from passing."""

import hashlib
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import urlencode

from django.core.cache import cache
from django.urls import reverse

from calculations.inputs.fields import specs
from calculations.inputs.housing import HOUSING_FIELDS
from calculations.sheet.items import PROJECT, Sheet, Unchecked
from designer.language import say
from designer.projects import models, store
from designer.projects.bench.places import Places
from designer.projects.coursework import coursework_of
from designer.reports.document import part_title
from designer.reports.verdicts import Badge, badge

# So that a long list opens at once after a restart. The others follow as it is opened again.
_MOST_CALCULATED = 25
_KEPT_SECONDS = 24 * 3600


class Reason(NamedTuple):
    part: str
    text: str
    url: str


class Standing(NamedTuple):
    badge: Badge
    failures: list[Reason]
    unchecked: list[Reason]

    @property
    def first(self) -> Reason | None:
        return next(iter((*self.failures, *self.unchecked)), None)

    @property
    def further(self) -> int:
        return max(0, len(self.failures) + len(self.unchecked) - 1)


def standing(loaded: store.Loaded, sheet: Sheet) -> Standing:
    def reason(part: str, text: str, url: str) -> Reason:
        return Reason(part_title(loaded.inputs, part), text, url)

    places = Places(loaded, sheet)
    gaps = [*(Unchecked(problem.part, problem.message, problem.field) for problem in sheet.problems), *sheet.unchecked]
    return Standing(
        badge(sheet.verdict),
        [reason(check.part, say(check.title), places.step(check)) for check in sheet.failures],
        [reason(gap.part, say(gap.message), url_of_field(loaded, sheet, gap, places)) for gap in gaps],
    )


def url_of_field(loaded: store.Loaded, sheet: Sheet, gap: Unchecked, places: Places | None = None) -> str:
    """Many gaps should share their `places`."""
    part, (key, _dot, inner) = gap.at or gap.part, gap.field.partition(".")
    url = loaded.url_of(part)
    if key == "adopt":
        return (places or Places(loaded, sheet)).result(f"{part}.{inner}") or url
    if part == PROJECT and key == "motor":
        return f"{url}?{urlencode({'field': inner})}"
    if part == PROJECT and key in ("duty", "train"):
        name = "train_1" if key == "train" else f"duty-{inner or 'force_N'}"
        return f"{reverse('duty', args=[loaded.row.pk])}?{urlencode({'field': name})}"
    if part == PROJECT and key in HOUSING_FIELDS:
        return f"{reverse('housing', args=[loaded.row.pk])}?{urlencode({'field': key})}"
    declared = specs(type(loaded.inputs.by_id.get(part, loaded.inputs)))
    field = next((field for field, spec in declared.items() if spec.key == key), None)
    if field is None:
        return url
    page = loaded.row.get_absolute_url() if part == PROJECT else url
    return f"{page}?{urlencode({'field': '-'.join([field, *filter(None, inner.split('.'))])})}"


def with_badges(projects: Iterable[models.Project]) -> Iterator[tuple[models.Project, Badge | None]]:
    """Verdicts are kept in this process alone, so none outlives the version that gave it."""
    calculated = 0
    for project in projects:
        key = _cache_key(project)
        verdict = cache.get(key)
        if verdict is None and calculated < _MOST_CALCULATED:
            calculated += 1
            verdict = store.load(project).calculate().verdict.value
            cache.set(key, verdict, _KEPT_SECONDS)
        yield project, badge(verdict) if verdict else None


def _cache_key(project: models.Project) -> str:
    coursework = coursework_of(project)
    state = (project.pk, project.revision, project.changed_at, coursework.handbook() if coursework else None)
    return f"verdict-{hashlib.sha256(repr(state).encode()).hexdigest()}"
