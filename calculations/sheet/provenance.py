"""Where a value comes from, and how far it can be trusted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from calculations.sheet.text import N_, Text

FROM_MEMORY = N_("Written from a language model’s memory and not checked against a document.")


class Basis(StrEnum):
    """From the weakest to the strongest."""

    RECALLED = "recalled"
    ONE_SOURCE = "one-source"
    WORKED_EXAMPLE = "worked-example"
    TWO_SOURCES = "two-sources"
    HANDBOOK = "handbook"

    @property
    def label(self) -> Text:
        return _BASIS_LABELS[self]


_BASIS_LABELS = {
    Basis.RECALLED: N_("unverified: check against your handbook"),
    Basis.ONE_SOURCE: N_("one source"),
    Basis.WORKED_EXAMPLE: N_("worked example"),
    Basis.TWO_SOURCES: N_("two sources"),
    Basis.HANDBOOK: N_("entered by the course"),
}


_STRENGTHS = {basis: rank for rank, basis in enumerate(Basis)}


def weakest(bases: Iterable[Basis]) -> Basis:
    return min(bases, key=_STRENGTHS.__getitem__)


@dataclass(frozen=True, eq=False)
class Source:
    """A table or a method: `name` stands beside a step, `credit` in the list of sources."""

    name: Text
    credit: Text

    @property
    def documented(self) -> bool:
        """A rule of thumb has no document behind it, and so no place in the list of sources."""
        return self.credit != FROM_MEMORY


class Lookup(NamedTuple):
    """The cells that were read: by the table's name, its rows and their columns."""

    table: str
    rows: Sequence[Any]
    columns: tuple[str, ...]


@dataclass(frozen=True)
class Reading:
    """The answer of a table. Without a value, `detail` says where the table ends."""

    value: float | None
    detail: Text
    source: Source
    basis: Basis | None = None
    span: tuple[float, float] | None = None
    lookups: tuple[Lookup, ...] = ()
