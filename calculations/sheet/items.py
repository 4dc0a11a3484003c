"""What a calculation sheet is made of."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from calculations.grouping import grouped
from calculations.sheet.bounds import Bounds
from calculations.sheet.expression import Expr, Leaf, Quantity
from calculations.sheet.provenance import Basis, Lookup, Source
from calculations.sheet.text import Text
from calculations.sheet.units import Unit

# The part id of whatever belongs to the project as a whole.
PROJECT = "project"


class Origin(StrEnum):
    GIVEN = "given"
    COMPUTED = "computed"
    TABLE = "table"
    PROPOSED = "proposed"
    ADOPTED = "adopted"


class Verdict(StrEnum):
    """From the best to the worst. WARNING is an unmet recommendation, which results report as a warning."""

    PASS = "pass"
    OVERSIZED = "oversized"
    WARNING = "warning"
    FAIL = "fail"


_RECALLED = Basis.RECALLED
_RANKS = {verdict: rank for rank, verdict in enumerate(Verdict)}


class Overall(StrEnum):
    """The one verdict on a project, from the best to the worst."""

    PASS = "pass"
    INCOMPLETE = "incomplete"
    FAIL = "fail"


class Problem(NamedTuple):
    """Bad input: the part and the field to change. A nested field reads "output.torque_Nm" or "segments.2"."""

    part: str
    field: str
    message: Text


class Notice(NamedTuple):
    """A warning about a part that could still be calculated."""

    part: str
    message: Text


class Unchecked(NamedTuple):
    """A part that carries load but could not be checked in full.

    `field` is what to enter, named as in a Problem. It belongs to the part `at`, where that is another one.
    """

    part: str
    message: Text
    field: str = ""
    at: str = ""


class Step(NamedTuple):
    """One value. An adopted step keeps the formula or reading that it replaced, and its result as `proposal`."""

    part: str
    number: str
    title: Text
    quantity: Quantity
    origin: Origin
    formula: Expr | None = None
    note: Text | None = None
    source: Source | None = None
    basis: Basis | None = None
    adoptable: Bounds | None = None
    proposal: float | None = None
    chosen_by: tuple[Quantity, ...] = ()
    # The range from which a handbook lets the value be taken.
    span: tuple[float, float] | None = None
    lookups: tuple[Lookup, ...] = ()

    @property
    def id(self) -> str:
        return self.quantity.id

    @property
    def value(self) -> float:
        return self.quantity.value

    @property
    def unverified(self) -> bool:
        return self.basis is _RECALLED and self.origin is not Origin.ADOPTED

    @property
    def depends_on(self) -> tuple[str, ...]:
        used = (*(self.formula.quantities() if self.formula else ()), *self.chosen_by)
        return tuple(dict.fromkeys(quantity.id for quantity in used))


@dataclass(frozen=True, slots=True)
class Check:
    """A value against its limits. It must lie from `low` to `high`, and is oversized above `ample`."""

    part: str
    number: str
    title: Text
    quantity: Quantity
    verdict: Verdict
    low: Leaf | None = None
    high: Leaf | None = None
    ample: Leaf | None = None
    advice: Text | None = None
    source: Source | None = None
    digits: int = 0
    others: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        return self.quantity.id

    @property
    def parts(self) -> tuple[str, ...]:
        """Every part that the check is about, its owner first."""
        return tuple(dict.fromkeys((self.part, *self.others)))

    @property
    def limits(self) -> tuple[Leaf, ...]:
        return tuple(limit for limit in (self.low, self.high, self.ample) if limit is not None)


@dataclass(frozen=True, slots=True)
class Statement:
    """A numbered result in words, such as a designation or a direction."""

    part: str
    number: str
    title: Text
    text: Text
    source: Source | None = None
    basis: Basis | None = None
    given: bool = False
    # How a choice is made, in words that do not tell its outcome.
    rule: bool = False


@dataclass(frozen=True, slots=True)
class Equation:
    """A condition "label = expression = 0", printed with symbols only."""

    part: str
    number: str
    title: Text
    label: Quantity
    expression: Expr


@dataclass(frozen=True, slots=True)
class Failure:
    """A step that has no value. Where `adoptable` is set, adopting one lets the calculation go on."""

    part: str
    number: str
    title: Text
    message: Text
    id: str = ""
    unit: Unit | None = None
    adoptable: Bounds | None = None


@dataclass(frozen=True, slots=True)
class Heading:
    part: str
    title: Text


@dataclass(frozen=True, slots=True)
class Comment:
    """The student's own words. The sheet leaves room for a required comment that is still empty."""

    part: str
    text: str
    required: bool


@dataclass(frozen=True, slots=True)
class Figure:
    """Everything that a picture shows, already calculated. The type of `data` selects the drawing."""

    part: str
    title: Text
    data: object
    note: Text | None = None


@dataclass(frozen=True, slots=True)
class Listing:
    """A small table, such as the bearings that would fit."""

    part: str
    title: Text
    columns: Sequence[Text]
    rows: Sequence[tuple[Text | str | float, ...]]
    source: Source | None = None


Item = Step | Check | Statement | Equation | Failure | Heading | Comment | Figure | Listing


@dataclass(frozen=True)
class Chapter:
    letter: str
    title: Text
    part: str
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Sheet:
    """`steps` finds a step by any of its result ids; a value that is two things at once has two.

    `weak_places` are those of the warnings that name a failing place of a shaft without a section.
    """

    chapters: tuple[Chapter, ...]
    steps: Mapping[str, Step]
    warnings: tuple[Notice, ...]
    problems: tuple[Problem, ...]
    weak_places: tuple[Notice, ...] = ()
    unchecked: tuple[Unchecked, ...] = ()
    # The ids of adopted values that lie outside their method's range.
    unusual: frozenset[str] = frozenset()
    # The steps at which a table ended. Each is among the `unchecked` too.
    gaps: tuple[Problem, ...] = ()
    # The names under which parts are ordered, by their ids.
    designations: Mapping[str, Text] = field(default_factory=dict)

    @property
    def stops(self) -> tuple[Problem, ...]:
        """Why steps are missing: bad input, or a gap in a table."""
        return (*self.problems, *self.gaps)

    def __getitem__(self, result_id: str) -> float:
        return self.steps[result_id].value

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return tuple(item for chapter in self.chapters for item in chapter.items)

    def items_of(self, part: str) -> Sequence[Item]:
        return self._by_part.get(part, ())

    @cached_property
    def _by_part(self) -> Mapping[str, Sequence[Item]]:
        return grouped(self.items, lambda item: item.part)

    @cached_property
    def figures(self) -> tuple[Figure, ...]:
        return tuple(item for item in self.items if isinstance(item, Figure))

    @cached_property
    def checks(self) -> Mapping[str, Check]:
        """By the id of the judged value. Of two checks of one value, the worse stands."""
        found: dict[str, Check] = {}
        for item in self.items:
            if isinstance(item, Check):
                found[item.id] = max(found.get(item.id, item), item, key=lambda check: _RANKS[check.verdict])
        return found

    @cached_property
    def failures(self) -> tuple[Check, ...]:
        return tuple(item for item in self.items if isinstance(item, Check) and item.verdict is Verdict.FAIL)

    @property
    def verdict(self) -> Overall:
        """Bad input leaves steps out, so it is no pass either."""
        if self.failures:
            return Overall.FAIL
        return Overall.INCOMPLETE if self.unchecked or self.problems else Overall.PASS

    @cached_property
    def resting_on_unverified(self) -> frozenset[str]:
        """Ids of the unverified steps, and of all that follow from them."""
        return frozenset(following_unverified(self.steps.values()))

    def rests_on_unverified(self, ids: Iterable[str]) -> bool:
        """Whether any of these is in `resting_on_unverified`, without going through the whole sheet."""
        known, pending = self._known_to_rest, list(wanted := set(ids))
        while pending:
            step = self.steps.get(name := pending[-1])
            if name in known:
                pending.pop()
            elif step is None or step.id != name:
                known[name] = False
            elif step.unverified or step.origin is Origin.ADOPTED:
                known[name] = step.unverified
            else:
                used = step.depends_on
                if (rests := any(map(known.get, used))) or not (open_ids := [id for id in used if id not in known]):
                    known[name] = rests
                else:
                    pending += open_ids
        return any(known[name] for name in wanted)

    @cached_property
    def _known_to_rest(self) -> dict[str, bool]:
        return {}


def following_unverified(steps: Iterable[Step], known: Iterable[str] = ()) -> set[str]:
    """Adds to the `known` ids those of these steps that are unverified, or follow from one that is."""
    found = set(known)
    for step in steps:
        if step.unverified or (found and step.origin is not Origin.ADOPTED and found.intersection(step.depends_on)):
            found.add(step.id)
    return found
