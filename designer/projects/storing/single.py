"""Writing one thing of a project, and leaving the rest as it is."""

from functools import partial
from typing import Any

from django.db.models import Max, Model

from calculations.inputs import project as inputs
from calculations.inputs.fields import Record, specs
from calculations.inputs.part import Part
from designer.projects import models
from designer.projects.kinds import KINDS
from designer.projects.storing.columns import Nested, asked_column, fill, nested_fields, nested_rows


def save_project_data(row: models.Project, project: inputs.Project) -> None:
    """The project's own columns. Its parts, task, motor, adopted values and what is asked stay as they are."""
    _fill(row, project, row)
    own = specs(inputs.Project).keys() - {"asked", "train"}
    row.save(update_fields=[field.name for field in row._meta.concrete_fields if field.name in own])


def save_asked(row: models.Project, project: inputs.Project) -> None:
    keys = dict(row.parts.values_list("name", "pk")) if project.asked else {}
    row.asked = asked_column(project, keys)
    row.save(update_fields=["asked"])


def save_task(row: models.Project, project: inputs.Project) -> None:
    """The duty and the train."""
    row.train = list(project.train)
    row.save(update_fields=["train"])
    models.Duty.objects.filter(project=row).delete()
    if project.duty:
        duty = models.Duty(project_id=row.pk)
        _fill(duty, project.duty, row)
        duty.save()


def save_motor(project: models.Project, motor: inputs.Motor) -> None:
    row = models.Motor.objects.filter(project=project).first() or models.Motor(project=project)
    _fill(row, motor, project)
    row.save()


def save_part(
    project: models.Project, part: Part, row: models.Part | None = None, shaft: str | None = None
) -> models.Part:
    """A part with its nested records. The parts on it and its adopted values stay as they are."""
    row = row or _new_row(project, part, shaft)
    _fill(row, part, project)
    row.save()
    for field in nested_fields(part):
        _replace_children(project, row, field, getattr(part, field))
    return row


def _new_row(project: models.Project, part: Part, shaft: str | None) -> models.Part:
    last = project.parts.aggregate(last=Max("position"))["last"] or 0
    host = {"shaft_id": _part_key(project, shaft)} if shaft else {}
    return KINDS[part.kind].model(project=project, kind=part.kind, type=part.type, position=last + 1, **host)


def _replace_children(project: models.Project, row: models.Part, field: str, value: Nested) -> None:
    relation: Any = row._meta.get_field(field)
    stored = relation.related_model.objects
    stored.filter(**{relation.field.name: row}).delete()
    stored.bulk_create(nested_rows(row, field, value, partial(_part_key, project)))
    if value is None:
        row.adopted_values.filter(group=field).delete()


def _fill(row: Model, record: Record, project: models.Project) -> None:
    fill(row, record, partial(_part_key, project))


def _part_key(project: models.Project, name: str) -> int:
    return project.parts.values_list("pk", flat=True).get(name=name)
