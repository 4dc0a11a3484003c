"""Which columns hold a record's fields."""

from collections.abc import Callable, Mapping
from itertools import zip_longest
from typing import Any

from django.db.models import Model

from calculations.inputs.fields import Kind, Record, Spec, specs
from calculations.inputs.paths import holds_parts
from calculations.inputs.project import Project

Nested = Record | tuple[Record, ...] | None

_RENAMED = {"id": "name", "name": "shown_name"}


def column_of(field: str) -> str:
    return _RENAMED.get(field, field)


def numbered_columns(field: str, spec: Spec) -> list[str]:
    """A short list of references is stored as keys_1, keys_2."""
    return [f"{field}_{position}" for position in range(1, spec.longest + 1)]


def nested_fields(record: Record) -> list[str]:
    """Those that hold records which are no parts, each with a row of its own."""
    holding = specs(type(record)).items()
    return [field for field, spec in holding if spec.kind in (Kind.RECORD, Kind.RECORDS) and not holds_parts(spec)]


def nested_rows(parent: Model, field: str, value: Nested, key_of: Callable[[str], int]) -> list[Model]:
    """New rows for the records in that field."""
    relation: Any = parent._meta.get_field(field)
    rows = []
    for position, record in enumerate(records_in(value)):
        place = {"position": position} if relation.one_to_many else {}
        rows.append(relation.related_model(**{relation.field.attname: parent.pk}, **place))
        fill(rows[-1], record, key_of)
    return rows


def records_in(value: Nested) -> tuple[Record, ...]:
    return value if isinstance(value, tuple) else (value,) if value else ()


def asked_column(project: Project, keys: Mapping[str, int]) -> list[list[int | str | None]]:
    """By the parts' keys, so that an entry follows a renamed part and goes with a removed one."""
    return [[keys.get(part), name] for part, name in map(project.part_and_result, project.asked)]


def fill(row: Model, record: Record, key_of: Callable[[str], int]) -> None:
    """The row's own columns. `key_of` gives the primary key of a part by its name."""
    for field, spec in specs(type(record)).items():
        value = getattr(record, field) if record.gives(field) else None
        if spec.kind is Kind.REFERENCE:
            setattr(row, f"{field}_id", key_of(value) if value else None)
        elif spec.kind is Kind.REFERENCES:
            for column, name in zip_longest(numbered_columns(field, spec), value or ()):
                setattr(row, f"{column}_id", key_of(name) if name else None)
        elif spec.kind in (Kind.WORDS, Kind.CHOICE):
            setattr(row, column_of(field), value or "")
        elif spec.kind in (Kind.NUMBER, Kind.FLAG):
            setattr(row, field, value)
