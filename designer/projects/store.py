"""Between the models and the typed inputs. Both directions follow the inputs' Specs, so no field is listed here."""

import json
from collections import defaultdict
from dataclasses import dataclass
from dataclasses import field as attribute
from functools import cache, cached_property, lru_cache
from operator import attrgetter
from typing import Any, cast

from django.db.models import Model

from calculations.grouping import grouped
from calculations.inputs import project as inputs
from calculations.inputs.fields import Kind, Record, Spec, specs
from calculations.inputs.paths import holds_parts
from calculations.inputs.project_file import Document, read_project
from calculations.inputs.varying import varied
from calculations.project import calculate
from calculations.sheet.items import PROJECT, Sheet
from calculations.sheet.reuse import Memory
from calculations.tables.handbook import STANDARD, Handbook
from designer.markup import address
from designer.projects import models
from designer.projects.coursework import Coursework, coursework_of
from designer.projects.kinds import KINDS
from designer.projects.storing.columns import column_of, fill, numbered_columns
from designer.projects.storing.rows import Rows, rows_of
from designer.projects.storing.single import save_asked, save_motor, save_part, save_project_data, save_task
from designer.projects.storing.whole import create, rewrite

# What is written in `storing` is asked for here.
__all__ = [
    "create",
    "fill",
    "numbered_columns",
    "rewrite",
    "save_asked",
    "save_motor",
    "save_part",
    "save_project_data",
    "save_task",
]

# An edit changes one shaft as a rule, and most pages change none.
MEMORY = Memory()


@dataclass(frozen=True)
class Loaded:
    """A stored project, with its inputs and the row of each part by name."""

    row: models.Project
    inputs: inputs.Project
    parts: dict[str, models.Part]
    rows: Rows = attribute(default_factory=dict, repr=False, compare=False)
    # About that of its project file, and never much less.
    length: int = attribute(default=0, compare=False)

    @cached_property
    def coursework(self) -> Coursework | None:
        return coursework_of(self.row)

    @cached_property
    def handbook(self) -> Handbook:
        return self.coursework.handbook() if self.coursework else STANDARD

    @property
    def language(self) -> str | None:
        """Of its sheet and drawings."""
        return self.coursework.language() if self.coursework else self.inputs.language

    def calculate(self, survey: str | None = None) -> Sheet:
        with self.handbook.applied():
            return calculate(self.inputs, survey=survey, weak_places=True, memory=MEMORY)

    @cached_property
    def sheet(self) -> Sheet:
        return self.calculate()

    @cached_property
    def adopted(self) -> dict[str, float]:
        return self.inputs.adopted_values()

    @property
    def keys(self) -> dict[str, int]:
        return {name: row.pk for name, row in self.parts.items()}

    def url_of(self, part: str) -> str:
        """The page that edits a part, or the drive as a whole."""
        return address("motor", self.row.pk) if part == PROJECT else self.parts[part].get_absolute_url()


def nested_record(spec: Spec) -> type[Record]:
    assert isinstance(spec.record, type)
    return spec.record


def load(project: models.Project) -> Loaded:
    return from_rows(project, rows_of(project))


def from_rows(project: models.Project, rows: Rows) -> Loaded:
    parts = {row.name: row for kind in KINDS.values() for row in rows[kind.model]}
    reader = _Reader(rows, {row.pk: name for name, row in parts.items()})
    document = reader.document(inputs.Project, project)
    shafts: dict[int, Document] = {}
    for name, kind in KINDS.items():
        for row in rows[kind.model]:
            entry = reader.document(kind.types[row.type], row, row.pk) | ({"type": row.type} if row.type else {})
            (shafts[row.shaft_id] if kind.on_shaft else document).setdefault(kind.key, []).append(entry)
            if name == "shaft":
                shafts[row.pk] = entry
    given = frozenset(project.given) if project.is_coursework else None
    text = json.dumps(document)
    return Loaded(project, varied(_read(text), given=given), parts, rows, len(text))


def read(document: Document) -> inputs.Project:
    """As `read_project`, for a document that the next request is likely to read too."""
    return _read(json.dumps(document))


@lru_cache(maxsize=64)
def _read(document: str) -> inputs.Project:
    """An edit starts from what the one before it has read already."""
    return read_project(json.loads(document))


class _Reader:
    def __init__(self, rows: Rows, names: dict[int, str]) -> None:
        self.rows, self.names = rows, names
        self._by_parent: dict[object, dict[int, list[Model]]] = {}
        self.adopted: dict[tuple[int | None, str], dict[str, float]] = defaultdict(dict)
        for value in rows[models.AdoptedValue]:
            self.adopted[value.part_id, value.group][value.name] = value.value

    def _children(self, row: Model, field: str) -> list[Model]:
        relation: Any = row._meta.get_field(field)
        if relation not in self._by_parent:
            self._by_parent[relation] = grouped(self.rows[relation.related_model], attrgetter(relation.field.attname))
        return self._by_parent[relation].get(row.pk, [])

    def document(self, of: type[Record], row: Model, part: int | None = None, group: str = "") -> Document:
        values = {
            key: getattr(row, column) if column else self._value(field, spec, row, part, group)
            for key, column, field, spec in _layout(cast(Any, of))
        }
        return {key: value for key, value in values.items() if value is not None and value != ""}

    def _value(self, field: str, spec: Spec, row: Model, part: int | None, group: str) -> object:
        if spec.kind is Kind.ADOPTED:
            return self.adopted.get((part, group))
        if spec.kind is Kind.ASKED:
            owners: dict[int | None, str] = {None: PROJECT} | self.names
            return [
                ".".join(filter(None, (owners[key], name))) for key, name in getattr(row, field) if key in owners
            ] or None
        if spec.kind is Kind.CHOICES:
            return getattr(row, field) or None
        if spec.kind is Kind.REFERENCE:
            return self.names.get(getattr(row, f"{field}_id"))
        if spec.kind is Kind.REFERENCES:
            keys = (getattr(row, f"{column}_id") for column in numbered_columns(field, spec))
            return [self.names[key] for key in keys if key] or None
        if spec.kind is Kind.RECORD:
            child = next(iter(self._children(row, field)), None)
            return self.document(nested_record(spec), child, part, field) if child else None
        children = () if holds_parts(spec) else self._children(row, field)
        return [self.document(nested_record(spec), child) for child in children] or None


@cache
def _layout(of: Any) -> list[tuple[str, str, str, Spec]]:
    """Each field's key in the file, its column if that holds the value as it is, its name and its Spec."""
    plain = (Kind.NUMBER, Kind.FLAG, Kind.CHOICE, Kind.WORDS)
    return [(spec.key, column_of(name) if spec.kind in plain else "", name, spec) for name, spec in specs(of).items()]
