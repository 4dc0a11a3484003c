"""All the rows of one project, read by one statement. So no other tab's edit can fall between them."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

from django.db import connection
from django.db.models import F, Model, QuerySet

from designer.precompiled import ANY_KEYS, Columns, answer
from designer.projects import models
from designer.projects.kinds import KINDS

Rows = dict[type[Model], list[Any]]


def rows_of(project: models.Project) -> Rows:
    """By model, each in its own order. Of the states, only those next to the present one, without their content."""
    statement, parameters, tables = _statement(connection.vendor)
    lines: list[list[tuple[Any, ...]]] = [[] for _table in tables]
    for line in answer(statement, parameters, project.pk):
        lines[line[0]].append(line)
    return {
        table.model: sorted(table.instances(own), key=lambda row: (getattr(row, "position", 0), row.pk))
        for table, own in zip(tables, lines, strict=True)
    }


def _querysets() -> Iterator[QuerySet[Any]]:
    project = ANY_KEYS[0]
    of_the_project: list[Any] = [*(kind.model for kind in KINDS.values()), models.Motor, models.Duty]
    for model in (*of_the_project, models.AdoptedValue):
        yield model.objects.filter(project=project)
    for nested in (models.Segment, models.Sizing, models.Output):
        yield nested.objects.filter(shaft__project=project)
    present = F("project__state_number")
    yield models.State.objects.filter(project=project, number__range=(present - 1, present + 1))


@cache
def _statement(vendor: str) -> tuple[str, list[Any], list[Columns]]:
    """The tables stand one below the other, and share the columns of each type, which keeps the answer narrow.

    Joining them instead would cost PostgreSQL more to plan than to run.
    """
    places: dict[tuple[str, int], int] = {}
    sources, parameters, tables = [], list[Any](), []
    for queryset in _querysets():
        fields = [f for f in queryset.model._meta.concrete_fields if f.name not in ("document", "part_keys")]
        select, own = queryset.order_by().values_list(*(field.attname for field in fields)).query.sql_with_params()
        used, names = Counter[str](), {}
        for field in fields:
            of_type = str(field.cast_db_type(connection)).partition("(")[0]
            used[of_type] += 1
            place = places.setdefault((of_type, used[of_type]), len(places) + 1)
            names[place] = connection.ops.quote_name(field.attname)
        sources.append((select, names))
        parameters += own
        tables.append(Columns(queryset.model, fields, list(names)))
    # A first select without rows gives each column its type.
    selects = [f"SELECT 0, {', '.join(f'CAST(NULL AS {of_type})' for of_type, _nth in places)} WHERE 0 = 1"]
    for number, (select, names) in enumerate(sources):
        columns = ", ".join(names.get(place, "NULL") for place in places.values())
        selects.append(f"SELECT {number}, {columns} FROM ({select}) t")
    return " UNION ALL ".join(selects), parameters, tables
