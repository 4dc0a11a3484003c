"""Writing a whole project with one statement for each table, since every other writer waits meanwhile.

Foreign keys are checked at the commit, so the tables can be emptied and filled in any order.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.models import Model

from calculations.inputs import project as inputs
from calculations.inputs.fields import Kind, Record, specs
from designer.accounts.models import User
from designer.guests.limits import check_room
from designer.projects import models
from designer.projects.kinds import KINDS
from designer.projects.storing.columns import asked_column, fill, nested_fields, nested_rows


@transaction.atomic
def create(owner: User, project: inputs.Project) -> models.Project:
    check_room(owner, project)
    row = models.Project.objects.create(owner=owner)
    _write(row, project, {})
    return row


@transaction.atomic(savepoint=False)
def rewrite(row: models.Project, project: inputs.Project, keys: Mapping[str, int]) -> None:
    """Replace all that a project holds. Its parts get the given primary keys, by name."""
    _empty(row)
    _write(row, project, keys)


def _empty(row: models.Project) -> None:
    """Without Django's cascade, which would fetch every row first."""
    parts = f"SELECT id FROM {models.Part._meta.db_table} WHERE project_id = %s"
    of_parts: dict[type[Model], str] = {kind.model: "part_ptr_id" for kind in KINDS.values()}
    of_parts |= dict.fromkeys((models.Segment, models.Sizing, models.Output), "shaft_id")
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        for model, link in of_parts.items():
            cursor.execute(f"DELETE FROM {model._meta.db_table} WHERE {link} IN ({parts})", [row.pk])
        for model in (models.AdoptedValue, models.Motor, models.Duty, models.Part):
            cursor.execute(f"DELETE FROM {model._meta.db_table} WHERE project_id = %s", [row.pk])


def _write(row: models.Project, project: inputs.Project, keys: Mapping[str, int]) -> None:
    parts = [part for kind in KINDS for part in project.parts() if part.kind == kind]
    shared = [
        models.Part(
            id=keys.get(part.id),
            project_id=row.pk,
            name=part.id,
            shown_name=part.name,
            comment=part.comment,
            kind=part.kind,
            type=part.type,
            position=position,
        )
        for position, part in enumerate(parts, 1)
    ]
    _insert(models.Part, [each for each in shared if each.pk])
    _insert(models.Part, [each for each in shared if not each.pk])
    keys = dict(row.parts.values_list("name", "pk"))

    hosts = {
        part.id: {"shaft_id": keys[shaft.id]}
        for shaft in project.shafts
        for part in (*shaft.supports, *shaft.elements, *shaft.sections)
    }
    tables: dict[type[Model], list[Model]] = defaultdict(list)
    for part in parts:
        own = KINDS[part.kind].model(pk=keys[part.id], **hosts.get(part.id, {}))
        for each in (own, *_filled(own, part, keys), *_adopted(row, part, own.pk)):
            tables[type(each)].append(each)
    for each in (*_filled(row, project, keys), *_adopted(row, project, None)):
        tables[type(each)].append(each)
    for model, rows in tables.items():
        _insert(model, rows)

    row.train = list(project.train)
    row.asked = asked_column(project, keys)
    row.save(update_fields=[field.name for field in row._meta.concrete_fields if field.name in specs(inputs.Project)])


def _filled(row: Model, record: Record, keys: Mapping[str, int]) -> Iterator[Model]:
    """Fills the row, and yields a new one for each record within it that is not a part."""
    fill(row, record, keys.__getitem__)
    for field in nested_fields(record):
        yield from nested_rows(row, field, getattr(record, field), keys.__getitem__)


def _adopted(row: models.Project, record: Record, part: int | None, group: str = "") -> Iterator[Model]:
    for field, spec in specs(type(record)).items():
        if spec.kind is Kind.ADOPTED:
            for name, value in getattr(record, field).items():
                yield models.AdoptedValue(project_id=row.pk, part_id=part, group=group, name=name, value=value)
        elif spec.kind is Kind.RECORD and (nested := getattr(record, field)):
            yield from _adopted(row, nested, part, field)


def _insert(model: type[Model], rows: Sequence[Model]) -> None:
    """Into the model's own table, which `bulk_create` cannot do for a kind of part. All rows have a key, or none."""
    if not rows:
        return
    database = connections[DEFAULT_DB_ALIAS]
    fields = [field for field in model._meta.local_fields if not field.primary_key or rows[0].pk]
    columns = ", ".join(database.ops.quote_name(str(field.column)) for field in fields)
    values = [[field.get_db_prep_save(getattr(row, field.attname), database) for field in fields] for row in rows]
    with database.cursor() as cursor:
        marks = ", ".join(["%s"] * len(fields))
        cursor.executemany(f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({marks})", values)
