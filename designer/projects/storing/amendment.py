"""A change to parts that exist. It is made on copies of the loaded rows, so only what differs is written."""

from collections.abc import Callable
from copy import copy
from functools import partial
from typing import Any

from django.db.models import Model

from calculations.inputs.fields import Record
from calculations.inputs.part import Part
from calculations.inputs.project import Project
from calculations.sheet.items import PROJECT
from designer.projects import models, store
from designer.projects.storing.columns import Nested, nested_fields, nested_rows, records_in


class Amendment:
    """`columns` are the changed ones of the project's own row, which go with the claim on its revision."""

    def __init__(self, loaded: store.Loaded) -> None:
        self.before, self.row = loaded, copy(loaded.row)
        self.columns: dict[str, Any] = {}
        self._rows = {model: list(rows) for model, rows in loaded.rows.items()}
        self._writes: list[Callable[[], object]] = []
        self._key_of = loaded.keys.__getitem__

    def result(self) -> store.Loaded:
        """Raises BadProject."""
        return store.from_rows(self.row, self._rows)

    def write(self) -> None:
        for write in self._writes:
            write()

    def project_data(self, project: Project) -> None:
        """The project's own columns."""
        store.fill(self.row, project, self._key_of)
        self.columns |= _differences(self.before.row, self.row)

    def task(self, project: Project) -> None:
        """The duty and the train."""
        self.row.train = self.columns["train"] = list(project.train)
        self.nested(self.row, "duty", project.duty)

    def part(self, row: models.Part, part: Part) -> None:
        """With its nested records. The parts on it and its adopted values stay as they are."""
        self._fill(row, part)
        for field in nested_fields(part):
            self.nested(row, field, getattr(part, field))

    def nested(self, parent: Model, field: str, value: Nested) -> None:
        relation: Any = parent._meta.get_field(field)
        model, link = relation.related_model, relation.field.attname
        stored = [row for row in self._rows[model] if getattr(row, link) == parent.pk]
        records = records_in(value)
        for row, record in zip(stored, records, strict=False):
            self._fill(row, record)
        if len(records) > len(stored):
            self._add(model, nested_rows(parent, field, value, self._key_of)[len(stored) :])
        self._drop(model, stored[len(records) :])
        if value is None:
            values = self._rows[models.AdoptedValue]
            self._drop(models.AdoptedValue, [row for row in values if (row.part_id, row.group) == (parent.pk, field)])

    def adopt(self, result_id: str, value: float | None) -> None:
        """None goes back to the proposal."""
        part, _dot, name = result_id.rpartition(".")
        key = None if part == PROJECT else self._key_of(part)
        earlier = [row for row in self._rows[models.AdoptedValue] if (row.part_id, row.name) == (key, name)]
        if value is None:
            self._drop(models.AdoptedValue, earlier)
        elif not earlier:
            new = models.AdoptedValue(project_id=self.row.pk, part_id=key, name=name, value=value)
            self._add(models.AdoptedValue, [new])
        else:
            for row in earlier:
                changed = copy(row)
                changed.value = value
                self._replace(row, changed)

    def _fill(self, row: Model, record: Record) -> None:
        changed = copy(row)
        store.fill(changed, record, self._key_of)
        self._replace(row, changed)

    def _replace(self, row: Model, changed: Model) -> None:
        if differences := _differences(row, changed):
            rows = self._rows[type(row)]
            rows[rows.index(row)] = changed
            self._writes.append(partial(changed.save, update_fields=list(differences)))

    def _add(self, model: Any, rows: list[Model]) -> None:
        if rows:
            self._rows[model] += rows
            self._writes.append(partial(model.objects.bulk_create, rows))

    def _drop(self, model: Any, rows: list[Model]) -> None:
        if rows:
            self._rows[model] = [row for row in self._rows[model] if row not in rows]
            self._writes.append(model.objects.filter(pk__in=[row.pk for row in rows]).delete)


def _differences(row: Model, changed: Model) -> dict[str, Any]:
    names = (field.attname for field in row._meta.concrete_fields)
    return {name: getattr(changed, name) for name in names if getattr(changed, name) != getattr(row, name)}
