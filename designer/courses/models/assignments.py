"""What staff set, and each student's share of it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from django.db import models, transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.inputs.duty import COUPLING
from calculations.inputs.project import Project as Inputs
from calculations.sheet.items import Sheet
from calculations.tables.handbook import Handbook
from designer.courses.checklist import checklist
from designer.courses.columns import OrderedJSONField
from designer.courses.designer_use import with_use
from designer.courses.models.course import Course, optional_number
from designer.courses.models.people import Enrolment, Role
from designer.courses.models.references import Reference
from designer.downloads import stored_name
from designer.language import in_language
from designer.projects import store
from designer.projects.models import Project

HAND_SCORE = "by-hand"


def has_passed(deadline: datetime | None, moment: datetime) -> bool:
    """A deadline is shown to the minute, and the whole of that minute counts."""
    return deadline is not None and moment >= deadline.replace(second=0, microsecond=0) + timedelta(minutes=1)


class Assignment(models.Model):
    """`document` is the project file that it was made from. `inputs` says by path how each input is handed out."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(_("Title"), max_length=100)
    task = models.TextField(_("Task text"), blank=True, max_length=20_000)
    deadline = models.DateTimeField(_("Deadline"), null=True, blank=True)
    refuses_late = models.BooleanField(_("Refuse late submissions, rather than marking them"), default=False)
    released_at = models.DateTimeField(null=True, blank=True)
    releases_when_proved = models.BooleanField(default=False, help_text="A release waits for the reference designs.")
    document = models.JSONField()
    inputs = models.JSONField(default=dict)
    rules = models.JSONField(default=dict, help_text="By path: the list or the range from which a value is drawn.")
    table = models.JSONField(default=list, help_text="Uploaded variants: an index number, and values by path.")
    withheld_parts = models.JSONField(default=list)
    S_from = optional_number(_("Required: every section’s S from"))
    S_to = optional_number(_("and the weakest section’s S up to"))
    life_h = optional_number(_("Required: bearing life, h"))
    needs_comments = models.BooleanField(_("Required: a comment on each safety factor"), default=True)
    needs_passing = models.BooleanField(_("Required: no check fails"), default=True)
    offers_remedies = models.BooleanField(_("Propose changes that cure a check, and motors and ratios"), default=True)
    offers_designer = models.BooleanField(_("Students may use “Design it for me”"), default=False)
    by_hand = models.BooleanField(_("Students calculate this by hand"), default=False)
    asked = models.JSONField(default=list, blank=True, help_text="The result ids that a hand calculation asks for.")
    tolerance_percent = models.FloatField(default=1)
    tries = models.PositiveSmallIntegerField(default=3)
    shows_solution = models.BooleanField(default=False)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("assignment", args=[self.pk])

    @cached_property
    def template(self) -> Inputs:
        return store.read(self.document)

    @property
    def is_task(self) -> bool:
        """Whether it is a duty and a train whose stages are still to be designed."""
        wanted = [word for word in self.template.train if word != COUPLING]
        return not self.by_hand and self.template.duty is not None and len(self.template.stages) < len(wanted)

    @cached_property
    def deadlines_of_groups(self) -> dict[tuple[int | None, int | None], datetime]:
        """By group and stage. Read once, for a whole list of works."""
        return {(own.group_id, own.milestone_id): own.deadline for own in self.group_deadlines.all()}

    def is_untouched(self) -> bool:
        """Whether deleting it would take nothing from any student."""
        held = self.works.values_list("project", "answers", "submissions", "attachments")
        return not any(map(any, held))

    def current_works(self) -> Any:
        return self.works.filter(student__active=True, student__role=Role.STUDENT)

    def criteria(self) -> list[Any]:
        """The rubric. A hand calculation's score is marked like one more of its items."""
        steps = [Criterion(HAND_SCORE, gettext("Hand calculation"), len(self.asked))] if self.by_hand else []
        return [*steps, *self.rubric.all()]


@dataclass(frozen=True)
class Criterion:
    pk: str
    title: str
    points: float

    def __str__(self) -> str:
        return self.title


class RubricItem(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="rubric")
    title = models.CharField(_("Criterion"), max_length=100)
    points = models.FloatField(_("Points"))
    stage = models.CharField(max_length=16, blank=True, help_text="The early stage that it marks, if any.")

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.title


class Work(models.Model):
    """One student's share of an assignment. `obstacle` says why its variant cannot be handed out."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="works")
    student = models.ForeignKey(Enrolment, models.CASCADE, related_name="works")
    variant = models.JSONField(null=True, blank=True)
    obstacle = models.TextField(blank=True)
    reference = models.ForeignKey(Reference, models.SET_NULL, null=True, blank=True, related_name="works")
    extension = models.DateTimeField(null=True, blank=True)
    extended_at = models.DateTimeField(null=True, blank=True, help_text="When the extension was set.")
    answers = OrderedJSONField(default=dict, blank=True, help_text="Of a hand calculation: an Answer by result id.")
    designer_uses = models.JSONField(default=list, blank=True, help_text="When, and the parts that it changed.")
    working_on = models.JSONField(default=list, blank=True, help_text="The scopes of the workbench’s checklist.")
    project = models.OneToOneField(Project, models.SET_NULL, null=True, blank=True, related_name="work")
    latest = models.OneToOneField("Submission", models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ("student__user__full_name", "pk")
        constraints = [models.UniqueConstraint(fields=("assignment", "student"), name="one_work_each")]

    def __str__(self) -> str:
        return f"{self.student}: {self.assignment}"

    def get_absolute_url(self) -> str:
        return reverse("work", args=[self.pk])

    @property
    def deadline(self) -> datetime | None:
        """For a correction, see `deadlines.due`."""
        return self.deadline_in(None)

    def deadline_in(self, stage: Any) -> datetime | None:
        """The group's deadline takes the place of the one for all. An extension never shortens the time."""
        of_groups = self.assignment.deadlines_of_groups
        own = of_groups.get((self.student.group_id, stage.pk if stage else None)) if of_groups else None
        common = own or (stage or self.assignment).deadline
        return max(common, self.extension) if common and self.extension and not stage else common

    @property
    def is_overdue(self) -> bool:
        return has_passed(self.deadline, timezone.now())

    @property
    def has_unseen_correction(self) -> bool:
        return self.pk is not None and self.corrections.filter(seen_at=None).exists()

    @property
    def is_handed_out(self) -> bool:
        return self.assignment.released_at is not None and self.variant is not None and not self.obstacle

    def handbook(self) -> Handbook:
        return self.assignment.course.handbook

    def language(self) -> str:
        return self.assignment.course.language

    def offers_remedies(self) -> bool:
        return self.assignment.offers_remedies

    def offers_designer(self) -> bool:
        return self.assignment.offers_designer

    @transaction.atomic
    def note_designer_use(self, before: Inputs, after: Inputs | None = None) -> None:
        stored = Work.objects.select_for_update().filter(pk=self.pk)
        with in_language(self.language()):
            self.designer_uses = with_use(stored.get().designer_uses, before, after)
        stored.update(designer_uses=self.designer_uses)

    def banner(self, project: Inputs, sheet: Sheet) -> str:
        context = {"work": self, "checklist": checklist(self.assignment, project, sheet, self.working_on)}
        return render_to_string("courses/banner.html", context)


class Attachment(models.Model):
    """A student's own drawing. Taking it off the work leaves it with the submissions that had it."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="attachments")
    file = models.FileField(upload_to=stored_name)
    title = models.CharField(max_length=100)
    extension = models.CharField(max_length=8)
    current = models.BooleanField(default=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.title}.{self.extension}"
