"""Choosing what is asked, in words. The form serves a project and an assignment alike."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, NamedTuple

from django import forms
from django.utils.choices import flatten_choices
from django.utils.html import format_html
from django.utils.translation import gettext as _

from calculations.inputs.project import MOST_ASKED, Project
from calculations.sheet.items import PROJECT, Origin, Sheet, Step
from calculations.sheet.notation import row
from calculations.sheet.printing import symbol
from designer.language import current_locale, say
from designer.paging import paged
from designer.reports.document import part_title
from designer.reports.mathml import mathml_for

_STEPS_ON_ONE_PAGE = 2500


class Ticks(forms.MultipleChoiceField):
    """Django would search all the choices for each tick, and a sheet has thousands of both."""

    def valid_value(self, value: str) -> bool:
        return value in self._keys

    @cached_property
    def _keys(self) -> set[str]:
        choices: Any = self.choices
        return set(dict(flatten_choices(choices)))


class Option(NamedTuple):
    value: str
    label: str
    ticked: bool


@dataclass
class Group:
    """One part. The `usual` options are the part as a whole, its checked results, and whatever is ticked."""

    title: str
    usual: list[Option] = field(default_factory=list)
    further: list[Option] = field(default_factory=list)

    @property
    def ticked(self) -> int:
        return sum(option.ticked for option in self.usual)


class AskedForm(forms.Form):
    """templates/projects/asked_fields.html shows it. Once it is valid, `cleaned_data["asked"]` is a tuple of ids."""

    asked = Ticks(required=False)

    def __init__(
        self, project: Project, sheet: Sheet, data: Mapping[str, Any] | None = None, page: str = "", **options: Any
    ) -> None:
        super().__init__(data, initial={"asked": list(project.asked)}, **options)
        self.project, self.sheet = project, sheet
        steps = Counter(item.part for item in sheet.items if isinstance(item, Step))
        parts, title = (PROJECT, *project.by_id), partial(part_title, project)
        self.paging = paged(parts, lambda part: 1 + steps[part], title, _STEPS_ON_ONE_PAGE, page)
        asked: Any = self.fields["asked"]
        asked.choices = [(entry, entry) for entry in (*project.by_id, *sheet.steps, *project.asked)]
        asked.error_messages["invalid_choice"] = _("The project has changed meanwhile. Look through the choice again.")
        if problems := [problem for problem in sheet.problems if (problem.part, problem.field) == (PROJECT, "asked")]:
            asked.help_text = " ".join(say(problem.message) for problem in problems)

    def clean_asked(self) -> tuple[str, ...]:
        asked = tuple(dict.fromkeys(self.cleaned_data["asked"]))
        if len(asked) > MOST_ASKED:
            raise forms.ValidationError(_("Tick at most %(most)d, or none for the whole sheet.") % {"most": MOST_ASKED})
        return asked

    def ticked_elsewhere(self) -> list[str]:
        """On the other pages. The form sends them along."""
        here = set(self.paging.shown)
        return [entry for entry in self["asked"].value() or () if self._part_of(entry) not in here]

    def _part_of(self, entry: str) -> str:
        step = self.sheet.steps.get(entry)
        part = step.part if step else self.project.part_and_result(entry)[0]
        # What the project no longer has must not come back unseen.
        return part if part == PROJECT or part in self.project.by_id else self.paging.shown[0]

    def groups(self) -> list[Group]:
        project, sheet, typeset = self.project, self.sheet, mathml_for(self.sheet)
        ticked, here = set(self["asked"].value() or ()), set(self.paging.shown)
        options: dict[str, list[tuple[Option, bool]]] = defaultdict(list)
        checked_parts = {part for check in sheet.checks.values() for part in check.parts}
        for part in project.by_id:
            label = _("All its checks, and its drawing if it has one") if part in checked_parts else _("All its steps")
            options[part].append((Option(part, label, part in ticked), True))
        # A value that is two things at once stays asked under the id that it was asked by.
        asked_as = {sheet.steps[entry].id: entry for entry in ticked if entry in sheet.steps}
        for step in (item for item in sheet.items if isinstance(item, Step) and item.part in here):
            if step.origin is not Origin.GIVEN or step.id in asked_as:
                written = typeset([row(symbol(step.quantity, current_locale()))])
                label = format_html("{} {} <small>({})</small>", say(step.title), written, step.number)
                option = Option(asked_as.get(step.id, step.id), label, step.id in asked_as)
                options[step.part].append((option, step.id in sheet.checks))
        for entry in project.asked:
            part, name = project.part_and_result(entry)
            if entry not in project.by_id and entry not in sheet.steps:
                label = (
                    _("A result that is not calculated now: %(name)s") % {"name": name} if name else _("All its steps")
                )
                options[part].append((Option(entry, label, entry in ticked), True))
        groups = []
        for part in (part for part in self.paging.shown if options[part]):
            groups.append(Group(part_title(project, part)))
            for option, is_usual in options[part]:
                (groups[-1].usual if is_usual or option.ticked else groups[-1].further).append(option)
        return groups
