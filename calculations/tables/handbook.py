"""A course's own handbook: corrected tables, and its recommended ranges."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, wraps
from typing import Any, NamedTuple, TypeVar, cast

from calculations.sheet.reuse import fingerprint

T = TypeVar("T")
_LookUp = TypeVar("_LookUp", bound=Callable[..., object])


class OwnTable(NamedTuple):
    """`citation` is the book and its table's number. Each row is its CSV cells by column."""

    citation: str
    rows: Sequence[Mapping[str, str]]


@dataclass(frozen=True, eq=False)
class Handbook:
    """`tables` go by the names of the CSV files, and `ranges` by the names of the steps that they set."""

    tables: Mapping[str, OwnTable] = field(default_factory=dict)
    ranges: Mapping[str, float] = field(default_factory=dict)
    worked_out: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def fingerprint(self) -> bytes:
        tables = {name: (table.citation, list(map(dict, table.rows))) for name, table in self.tables.items()}
        return fingerprint(tables, dict(self.ranges))

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Within this block, and in this thread alone, every look-up uses this handbook."""
        token = _IN_USE.set(self)
        try:
            yield
        finally:
            _IN_USE.reset(token)


STANDARD = Handbook()
_IN_USE = ContextVar("handbook", default=STANDARD)


def in_use() -> Handbook:
    return _IN_USE.get()


def once_per_handbook(function: Callable[..., T]) -> Callable[..., T]:
    """Caches what is worked out from tables, apart for each handbook."""

    @wraps(function)
    def cached(*arguments: Any) -> T:
        # A course's handbook is made anew for each request, and most have no tables of their own.
        handbook = _IN_USE.get()
        known, key = (handbook if handbook.tables else STANDARD).worked_out, (function, *arguments)
        if key not in known:
            known[key] = function(*arguments)
        return known[key]

    return cached


def remembered(look_up: _LookUp) -> _LookUp:
    """For a look-up by plain values, which the places along a shaft and one edit after another mostly share."""

    @wraps(look_up)
    def recalled(*arguments: Any, **named: Any) -> object:
        # A course's own tables are made anew for each request, and must not be kept alive here.
        return look_up(*arguments, **named) if _IN_USE.get().tables else _recent(look_up, *arguments, **named)

    return cast(_LookUp, recalled)


@lru_cache(maxsize=2048, typed=True)
def _recent(look_up: Callable[..., object], /, *arguments: Any, **named: Any) -> object:
    return look_up(*arguments, **named)
