"""The forms that make an assignment, and the one that reviews a submission."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.inputs.numbers import Unreadable
from calculations.inputs.project_file import BadProject
from calculations.sheet.items import PROJECT
from designer.accounts.models import User
from designer.courses import deadlines, handout, variants
from designer.courses.forms import LIFE, SAFETY, MomentField, NumberField, printable, require_order, require_rising
from designer.courses.models import Assignment
from designer.courses.review.forms import CommentForm, ReviewForm  # noqa: F401  # released names
from designer.courses.rubric import RubricFormSet, RubricItemForm  # noqa: F401  # released names
from designer.courses.shared_forms import SharedForm
from designer.courses.uploads.forms import VariantTableForm as VariantTableForm
from designer.language import say
from designer.paging import paged
from designer.projects.examples import examples
from designer.reports.document import part_title
from designer.reports.labels import owner_of, value_in_words

_INPUTS_ON_ONE_PAGE = 1200
_MODES = {
    handout.GIVEN: _("given"),
    handout.START: _("the student’s, starting from this"),
    handout.EMPTY: _("the student’s, empty"),
}


class NewAssignmentForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=100)
    project = forms.ChoiceField(
        label=_("Made from"), help_text=_("A copy is taken now. Later edits of it change nothing here.")
    )

    def __init__(self, user: User, data: Mapping[str, Any] | None) -> None:
        super().__init__(data)
        own = [(str(project.pk), project.title or _("Untitled")) for project in user.projects.filter(deleted_at=None)]
        listed: Any = self.fields["project"]
        listed.choices = [
            (_("My projects"), own),
            (_("Examples"), [(slug, project.title) for slug, project in examples().items()]),
        ]

    def clean_title(self) -> str:
        return printable(self.cleaned_data["title"])


class AssignmentForm(SharedForm, forms.ModelForm):
    deadline = MomentField(_("Deadline"))
    S_from = NumberField(SAFETY, _("Required: every section’s S from"))
    S_to = NumberField(SAFETY, _("Required: the weakest section’s S up to"))
    life_h = NumberField(LIFE, _("Required: bearing life, h"))

    class Meta:
        model = Assignment
        fields = (
            "title",
            "task",
            "deadline",
            "refuses_late",
            "offers_remedies",
            "offers_designer",
            "S_from",
            "S_to",
            "life_h",
            "needs_comments",
            "needs_passing",
        )
        widgets = {"task": forms.Textarea({"rows": 5})}

    def clean_title(self) -> str:
        return printable(self.cleaned_data["title"])

    def clean(self) -> None:
        require_order(self, "S_from", "S_to")
        if "deadline" in self.changed_data:
            early = [milestone.deadline for milestone in deadlines.early_stages(self.instance)]
            require_rising(self, [*("" for _stage in early), "deadline"], early)


@dataclass
class PartRows:
    """Each row is an input's label and value, the field of its mode, and that of its rule if it can have one."""

    title: str
    withhold: Any
    entered: list[tuple] = field(default_factory=list)
    others: list[tuple] = field(default_factory=list)


class InputsForm(SharedForm, forms.Form):
    """For every input of the project: whether it is given, and how it varies."""

    def __init__(self, assignment: Assignment, data: Mapping[str, Any] | None, page: str = "") -> None:
        super().__init__(data)
        self.assignment, template = assignment, assignment.template
        self.items = list(handout.settable_inputs(template))
        counts = Counter(item.part for item in self.items)
        self.paging = paged(counts, counts.__getitem__, partial(part_title, template), _INPUTS_ON_ONE_PAGE, page)
        here = set(self.paging.shown)
        self._here = {at: item for at, item in enumerate(self.items) if item.part in here}
        self.parts: dict[str, PartRows] = {}
        self.withholding: dict[str, str] = {}
        for at, item in self._here.items():
            title, label = owner_of(assignment.template, item), say(item.spec.label)
            if title not in self.parts:
                self.parts[title] = PartRows(title, self._withholding_field(item.part))
            modes = (
                dict(_MODES)
                if item.stated
                else {handout.GIVEN: _MODES[handout.GIVEN], handout.START: _("the student’s")}
            )
            if item.spec.required:
                del modes[handout.EMPTY]
            self.fields[f"mode-{at}"] = forms.ChoiceField(
                choices=modes.items(),
                initial=assignment.inputs.get(item.path, handout.START),
                required=False,
                widget=forms.Select({"class": "form-select form-select-sm", "aria-label": f"{title}: {label}"}),
            )
            if varies := item.spec.kind in variants.VARIABLE_KINDS:
                attributes = {
                    "class": "form-control form-control-sm",
                    "aria-label": _("Variants of %(input)s") % {"input": f"{title}: {label}"},
                }
                self.fields[f"rule-{at}"] = forms.CharField(
                    required=False,
                    max_length=1000,
                    initial=assignment.rules.get(item.path, {}).get("text"),
                    widget=forms.TextInput(attributes),
                )
            row = (label, value_in_words(item), self[f"mode-{at}"], self[f"rule-{at}"] if varies else None)
            (
                self.parts[title].entered if item.stated or item.path in assignment.inputs else self.parts[title].others
            ).append(row)

    def _withholding_field(self, part: str) -> Any:
        if part == PROJECT:
            return None
        name = f"withhold-{len(self.withholding)}"
        self.withholding[name] = part
        self.fields[name] = forms.BooleanField(required=False, initial=part in self.assignment.withheld_parts)
        return self[name]

    def clean(self) -> None:
        """Leaves the choices on the assignment, unsaved. Those of the other pages stay."""
        assignment = self.assignment
        elsewhere = {item.path for at, item in enumerate(self.items) if at not in self._here}
        assignment.inputs = {path: mode for path, mode in assignment.inputs.items() if path in elsewhere}
        assignment.rules = {path: rule for path, rule in assignment.rules.items() if path in elsewhere}
        assignment.withheld_parts = [
            *(part for part in assignment.withheld_parts if part not in self.paging.shown),
            *(part for name, part in self.withholding.items() if self.cleaned_data[name]),
        ]
        for at, item in self._here.items():
            mode, rule = self.cleaned_data.get(f"mode-{at}"), self.cleaned_data.get(f"rule-{at}")
            if rule:
                mode = handout.GIVEN
                try:
                    assignment.rules[item.path] = {"text": rule, "values": variants.read_rule(item.spec, rule)}
                except Unreadable as error:
                    self.add_error(f"rule-{at}", say(error.message))
            if mode in (handout.GIVEN, handout.EMPTY):
                assignment.inputs[item.path] = mode
        try:
            handout.handed_out(assignment, {})
        except BadProject as error:
            message = _("“%(part)s” needs a part that is left out. Leave it out too, or hand that part out.")
            part = error.problems[0].part
            raise forms.ValidationError(
                message % {"part": _("Motor") if part == PROJECT else part_title(assignment.template, part)}
            ) from None


class ExtensionForm(SharedForm, forms.Form):
    extension = MomentField(_("This student’s own deadline"))
