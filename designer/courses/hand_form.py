"""The form that makes an assignment a hand calculation."""

from collections.abc import Mapping
from operator import itemgetter
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.marking.agreement import TOLERANCES
from calculations.marking.selection import default_steps
from calculations.sheet.bounds import Bounds
from calculations.sheet.items import Origin, Sheet, Step
from designer.courses.forms import NumberField
from designer.courses.models import Assignment
from designer.courses.shared_forms import SharedForm
from designer.language import say
from designer.paging import paged
from designer.projects.asking import Ticks

TOLERANCE_PERCENT = Bounds(round(TOLERANCES.low * 100, 9), round(TOLERANCES.high * 100, 9))
_STEPS_ON_ONE_PAGE = 2500


class TriesForm(SharedForm, forms.ModelForm):
    """All that can change after the release, since it changes no verdict."""

    tries = NumberField(Bounds(1, 100, True), _("Tries for each step"), required=True)

    class Meta:
        model = Assignment
        fields: tuple[str, ...] = ("tries",)


class HandForm(TriesForm):
    tolerance_percent = NumberField(TOLERANCE_PERCENT, _("Tolerance, %"), required=True)
    asked = Ticks(label=_("Steps to answer"), required=False)

    class Meta:
        model = Assignment
        fields = ("by_hand", "tolerance_percent", "tries", "asked")

    def __init__(self, assignment: Assignment, sheet: Sheet, data: Mapping[str, Any] | None, page: str = "") -> None:
        chapters = [
            (f"{chapter.letter}. {say(chapter.title)}", steps)
            for chapter in sheet.chapters
            if (
                steps := [
                    item
                    for item in chapter.items
                    if isinstance(item, Step) and item.origin not in (Origin.GIVEN, Origin.ADOPTED)
                ]
            )
        ]
        self.paging = paged(chapters, lambda chapter: len(chapter[1]), itemgetter(0), _STEPS_ON_ONE_PAGE, page)
        self._order = {step.id: at for at, step in enumerate(step for _title, steps in chapters for step in steps)}
        here = {step.id for _title, steps in self.paging.shown for step in steps}
        chosen = assignment.asked or default_steps(sheet)
        self._elsewhere = [key for key in chosen if key in self._order and key not in here]
        super().__init__(data, instance=assignment, initial={"asked": [key for key in chosen if key in here]})
        asked: Any = self.fields["asked"]
        asked.choices = [
            (title, [(step.id, f"{step.number} {say(step.title)}") for step in steps])
            for title, steps in self.paging.shown
        ]

    def clean_asked(self) -> list[str]:
        """With those of the other pages."""
        return sorted((*self.cleaned_data["asked"], *self._elsewhere), key=self._order.__getitem__)

    def clean(self) -> None:
        if self.cleaned_data.get("by_hand") and not self.cleaned_data.get("asked"):
            self.add_error("asked", _("Choose at least one step."))
