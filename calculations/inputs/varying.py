"""Copies of a record, of which a calculation tries hundreds."""

from dataclasses import fields
from functools import cache
from typing import TypeVar

from calculations.inputs.fields import Record

_Record = TypeVar("_Record", bound=Record)


def varied(record: _Record, /, **changes: object) -> _Record:
    """As `dataclasses.replace`, at a tenth of its cost. What the record had cached is left behind."""
    kind: type = type(record)
    values, names = vars(record) | changes, _field_names(kind)
    if len(values) != len(names):
        if unknown := changes.keys() - names:
            raise TypeError(f"{kind.__name__} has no {unknown}")
        values = {name: values[name] for name in names}
    twin = object.__new__(type(record))
    object.__setattr__(twin, "__dict__", values)
    return twin


@cache
def _field_names(kind: type[Record]) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))
