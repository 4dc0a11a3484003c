"""Naming one input of a project: "s34.z1", "II.output/torque_Nm", "project.motor/power_kW"."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from calculations.inputs.fields import Kind, Record, Spec, specs
from calculations.inputs.part import Part
from calculations.inputs.project import Project
from calculations.inputs.project_file import written
from calculations.sheet.items import PROJECT

# What a missing part or record holds, as distinct from a field that is empty.
ABSENT = {"absent": True}
# These change how a project is shown, and none of its results.
_NO_INPUTS = ("id", "name", "asked")
_LOADS = ("torque_Nm", "power_kW", "speed_rpm", "axial_force_N", "Fx_N", "Fy_N", "Fz_N")


class Input(NamedTuple):
    path: str
    spec: Spec
    value: Any
    stated: bool

    @property
    def part(self) -> str:
        return self.path.rpartition(".")[0]


def holds_parts(spec: Spec) -> bool:
    return spec.kind is Kind.RECORDS and not (isinstance(spec.record, type) and not issubclass(spec.record, Part))


def inputs_of(project: Project) -> Iterator[Input]:
    """Every field of every part, entered or not. A list of segments and a part's adopted values count as one each."""
    yield from _inputs(project, f"{PROJECT}.")
    for part in project.parts():
        yield from _inputs(part, f"{part.id}.")


def inputs_of_part(project: Project, part: str) -> Iterator[Input]:
    return _inputs(project if part == PROJECT else project.by_id[part], f"{part}.")


def is_load(item: Input) -> bool:
    field = item.path.rpartition(".")[2]
    return field.startswith(("duty/", "motor/", "output/")) or field in _LOADS


def _inputs(record: Record, prefix: str) -> Iterator[Input]:
    for field, spec in specs(type(record)).items():
        value = getattr(record, field)
        if spec.kind is Kind.RECORD and value:
            yield from _inputs(value, f"{prefix}{field}/")
        elif field not in _NO_INPUTS and spec.kind is not Kind.RECORD and not holds_parts(spec):
            yield Input(prefix + field, spec, value, record.gives(field))


def value_at(project: Project, path: str) -> object:
    """As the project file would hold it. "seatA.adopt/xi2" is one adopted value."""
    part, _, fields = path.rpartition(".")
    value: Any = project if part == PROJECT else project.by_id.get(part)
    for field in fields.split("/"):
        if isinstance(value, Mapping):
            value = value.get(field)
        elif isinstance(value, Record) and field in specs(type(value)):
            value = getattr(value, field)
        else:
            return ABSENT
    return written(value)


def with_value(project: Project, path: str, value: object) -> Project:
    """None empties the field."""
    return with_values(project, {path: value})


def with_values(project: Project, values: Mapping[str, object]) -> Project:
    """By path, in one pass over the parts."""
    by_part = defaultdict(list)
    for path, value in values.items():
        part, _, fields = path.rpartition(".")
        by_part[part].append((fields.split("/"), value))

    def changed(record: Any, name: str) -> Any:
        for fields, value in by_part.pop(name, ()):
            record = _set(record, fields, value)
        return record

    project = changed(project, PROJECT)
    return _mapped(project, lambda part: changed(part, part.id)) if by_part else project


def without_parts(project: Project, names: set[str]) -> Project:
    rest = _mapped(project, lambda part: None if part.id in names else part)
    gone = project.by_id.keys() - rest.by_id.keys()
    asked = tuple(entry for entry in project.asked if project.part_and_result(entry)[0] not in gone)
    return with_value(rest, f"{PROJECT}.asked", asked or None)


def _set(record: Any, fields: list[str], value: object) -> Any:
    field, *deeper = fields
    if deeper:
        return replace(record, **{field: _set(getattr(record, field), deeper, value)})
    if value is None:
        return replace(record, **{field: specs(type(record))[field].default}, stated=record.stated - {field})
    return replace(record, **{field: value}, stated=record.stated | {field})


def _mapped(record: Any, change: Any) -> Any:
    lists = {
        field: tuple(_mapped(changed, change) for part in getattr(record, field) if (changed := change(part)))
        for field, spec in specs(type(record)).items()
        if holds_parts(spec)
    }
    return replace(record, **lists) if lists else record
