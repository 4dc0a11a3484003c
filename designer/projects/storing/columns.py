"""Which columns hold a record's fields."""

from collections.abc import Callable
from itertools import zip_longest

from django.db.models import Model

from calculations.inputs.fields import Kind, Record, Spec, specs

_RENAMED = {"id": "name", "name": "shown_name"}


def column_of(field: str) -> str:
    return _RENAMED.get(field, field)


def numbered_columns(field: str, spec: Spec) -> list[str]:
    """A short list of references is stored as keys_1, keys_2."""
    return [f"{field}_{position}" for position in range(1, spec.longest + 1)]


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
