"""All the rows of one project, read by one statement. So no other tab's edit can fall between them."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from operator import itemgetter
from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import F, Field, Model, QuerySet

from designer.projects import models
from designer.projects.kinds import KINDS

Rows = dict[type[Model], list[Any]]

_ANY_PROJECT = 987_654_321


class _Share(NamedTuple):
    """One table's fields, and where each stands in a line of the statement's answer."""

    model: type[Model]
    fields: list[Field]
    places: list[int]


def rows_of(project: models.Project) -> Rows:
    """By model, each in its own order. Of the states, only those next to the present one, without their content."""
    database = connections[DEFAULT_DB_ALIAS]
    statement, parameters, shares = _statement(database.vendor)
    with database.cursor() as cursor:
        cursor.execute(statement, [project.pk if value == _ANY_PROJECT else value for value in parameters])
        fetched = cursor.fetchall()
    lines: list[list[tuple[Any, ...]]] = [[] for _share in shares]
    for line in fetched:
        lines[line[0]].append(line)
    return {
        share.model: sorted(_instances(database, share, own), key=lambda row: (getattr(row, "position", 0), row.pk))
        for share, own in zip(shares, lines, strict=True)
    }


def _instances(database: BaseDatabaseWrapper, share: _Share, lines: list[tuple[Any, ...]]) -> Iterator[Model]:
    names, own, conversions = [field.attname for field in share.fields], itemgetter(*share.places), []
    for at, field in enumerate(share.fields if lines else ()):
        column = field.cached_col
        converters = (*database.ops.get_db_converters(column), *column.get_db_converters(database))
        conversions += [(at, convert, column) for convert in converters]
    for line in lines:
        values = list(own(line))
        for at, convert, column in conversions:
            values[at] = convert(values[at], column, database)
        yield share.model.from_db(database.alias, names, values)


def _querysets() -> Iterator[QuerySet[Any]]:
    of_the_project: list[Any] = [*(kind.model for kind in KINDS.values()), models.Motor, models.Duty]
    for model in (*of_the_project, models.AdoptedValue):
        yield model.objects.filter(project=_ANY_PROJECT)
    for nested in (models.Segment, models.Sizing, models.Output):
        yield nested.objects.filter(shaft__project=_ANY_PROJECT)
    present = F("project__state_number")
    yield models.State.objects.filter(project=_ANY_PROJECT, number__range=(present - 1, present + 1))


@cache
def _statement(vendor: str) -> tuple[str, list[Any], list[_Share]]:
    """The tables stand one below the other, and share the columns of each type, which keeps the answer narrow.

    Joining them instead would cost PostgreSQL more to plan than to run.
    """
    database = connections[DEFAULT_DB_ALIAS]
    places: dict[tuple[str, int], int] = {}
    sources, parameters, shares = [], list[Any](), []
    for queryset in _querysets():
        fields = [f for f in queryset.model._meta.concrete_fields if f.name not in ("document", "part_keys")]
        select, own = queryset.order_by().values_list(*(field.attname for field in fields)).query.sql_with_params()
        used, share = Counter[str](), _Share(queryset.model, fields, [])
        for field in fields:
            of_type = str(field.cast_db_type(database)).partition("(")[0]
            used[of_type] += 1
            share.places.append(places.setdefault((of_type, used[of_type]), len(places) + 1))
        sources.append(select)
        parameters += own
        shares.append(share)
    # A first select without rows gives each column its type.
    selects = [f"SELECT 0, {', '.join(f'CAST(NULL AS {of_type})' for of_type, _nth in places)} WHERE 0 = 1"]
    for number, (share, source) in enumerate(zip(shares, sources, strict=True)):
        names = {
            at: database.ops.quote_name(field.attname) for at, field in zip(share.places, share.fields, strict=True)
        }
        selects.append(
            f"SELECT {number}, {', '.join(names.get(at, 'NULL') for at in places.values())} FROM ({source}) t"
        )
    return " UNION ALL ".join(selects), parameters, shares
