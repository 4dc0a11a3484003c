"""For the queries of every keystroke, whose SQL takes the ORM longer to write than the database to answer."""

from collections.abc import Callable, Sequence
from functools import cache
from operator import itemgetter
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import BigIntegerField, Field, Model, QuerySet

_Row = TypeVar("_Row", bound=Model)

# They stand for the real keys while the SQL is written.
ANY_KEYS = (987_654_321, 987_654_322)


def answer(sql: str, parameters: Sequence[Any], *keys: int | str) -> list[tuple[Any, ...]]:
    """With these keys in place of ANY_KEYS."""
    if any(isinstance(key, int) and abs(key) > BigIntegerField.MAX_BIGINT for key in keys):
        return []
    real = dict(zip(map(str, ANY_KEYS), keys, strict=False))
    database: Any = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        if getattr(database.connection, "prepare_threshold", None) is not None:
            # Django's cursors put the keys into the text, which PostgreSQL must then plan each time.
            cursor.cursor = database.Database.Cursor(database.connection)
        cursor.execute(sql, [real.get(str(value), value) for value in parameters])
        return cursor.fetchall()


class Columns:
    """Some of a model's fields, in their own order, and where each stands in a line of an answer."""

    def __init__(self, model: type[Model], fields: Sequence[Field], places: Sequence[int]) -> None:
        database = connections[DEFAULT_DB_ALIAS]
        self.model, self._names, self._own = model, [field.attname for field in fields], itemgetter(*places)
        self._conversions = [
            (at, convert, column)
            for at, column in enumerate(field.cached_col for field in fields)
            for convert in (*database.ops.get_db_converters(column), *column.get_db_converters(database))
        ]

    def instances(self, lines: Sequence[tuple[Any, ...]]) -> list[Any]:
        database, found = connections[DEFAULT_DB_ALIAS], []
        for line in lines:
            values = list(self._own(line))
            for at, convert, column in self._conversions:
                values[at] = convert(values[at], column, database)
            found.append(self.model.from_db(database.alias, self._names, values))
        return found


class First(Generic[_Row]):
    """Gives `among(*keys).select_related("a__b").first()`, where `path` is ("a", "b")."""

    def __init__(self, among: Callable[..., QuerySet[_Row]], *path: str) -> None:
        self._among, self._path = among, path
        self._compiled = cache(self._compile)

    def __call__(self, *keys: int | str) -> _Row | None:
        sql, parameters, tables = self._compiled(len(keys), connections[DEFAULT_DB_ALIAS].vendor)
        lines, rows = answer(sql, parameters, *keys), list[Any]()
        for columns in tables if lines else ():
            (row,) = columns.instances(lines)
            if rows:
                relation = rows[-1]._meta.get_field(self._path[len(rows) - 1])
                relation.set_cached_value(rows[-1], None if row.pk is None else row)
                if row.pk is not None and relation.one_to_one:
                    relation.remote_field.set_cached_value(row, rows[-1])
            if row.pk is None:
                break
            rows.append(row)
        return rows[0] if rows else None

    def _compile(self, keys: int, _vendor: str) -> tuple[str, Sequence[object], list[Columns]]:
        queryset = self._among(*ANY_KEYS[:keys])
        models: list[Any] = [queryset.model]
        for name in self._path:
            models.append(models[-1]._meta.get_field(name).related_model)
        names, tables = list[str](), []
        for depth, model in enumerate(models):
            fields = model._meta.concrete_fields
            tables.append(Columns(model, fields, range(len(names), len(names) + len(fields))))
            names += ("__".join((*self._path[:depth], field.attname)) for field in fields)
        return *queryset.order_by("pk").values_list(*names)[:1].query.sql_with_params(), tables
