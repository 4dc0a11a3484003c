"""The project, its history, and what its parts share."""

from django.conf import settings
from django.db import models

from calculations.inputs.part import LONGEST_SHOWN_NAME, NAME_LENGTH
from designer.markup import address
from designer.projects.models import columns


class Project(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="projects")
    created_at = models.DateTimeField(auto_now_add=True)
    changed_at = models.DateTimeField(auto_now=True)
    deleted_at = models.DateTimeField(null=True, blank=True)
    revision = models.PositiveIntegerField(default=0, help_text="Rises with every edit, undo and redo.")
    state_number = models.PositiveIntegerField(default=0, help_text="The State that the parts now match.")

    is_coursework = models.BooleanField(default=False)
    given = models.JSONField(default=dict, blank=True, help_text="What an assignment locks: values by their paths.")

    title = columns.words()
    course = columns.words(100)
    assignment = columns.words(100)
    student = columns.words(100)
    index_number = columns.words(30)
    language = columns.choice()
    train = models.JSONField(default=list, blank=True)
    application_factor = columns.number()
    driving_machine = columns.choice()
    driven_machine = columns.choice()
    section_moduli = columns.choice()
    oil_grade = columns.number()
    oil = columns.choice()
    oil_temperature_C = columns.number()
    cleanliness = columns.choice()
    reliability = columns.number()
    housing = columns.choice()
    cooling = columns.choice()
    asked = models.JSONField(default=list, blank=True, help_text="Pairs of a part's key and the name of its result.")

    class Meta:
        ordering = ("-changed_at",)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return address("project", self.pk)


class State(models.Model):
    """A project as it once was, for undo. `part_keys` keeps the addresses of its parts' pages the same."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="states")
    number = models.PositiveIntegerField()
    made_at = models.DateTimeField(auto_now_add=True)
    origin = columns.words()
    document = models.JSONField()
    part_keys = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=("project", "number"), name="state_numbers_differ")]

    def __str__(self) -> str:
        return f"{self.project} at {self.number}"


class Part(models.Model):
    """What all named parts share. One table for them keeps names unique, and gives adopted values one owner."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="parts")
    name = models.CharField(max_length=NAME_LENGTH)
    shown_name = columns.words(LONGEST_SHOWN_NAME)
    kind = models.CharField(max_length=32)
    type = columns.choice()
    position = models.PositiveIntegerField()
    comment = models.TextField(blank=True)

    class Meta:
        ordering = ("position", "pk")
        constraints = [models.UniqueConstraint(fields=("project", "name"), name="part_names_differ")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return address("part", self.project_id, self.pk)


class AdoptedValue(models.Model):
    """Belongs to `part`, or without one to the project. `group` names the part's nested record that holds it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="adopted_values")
    part = models.ForeignKey(Part, models.CASCADE, null=True, blank=True, related_name="adopted_values")
    group = columns.choice()
    name = models.CharField(max_length=NAME_LENGTH)
    value = models.FloatField()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.name
