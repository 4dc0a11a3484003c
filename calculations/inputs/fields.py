"""Declaring an input once: the project file, the forms and the documentation all follow from its Spec."""

import dataclasses
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass
from enum import Enum, auto
from functools import cache
from typing import Any, cast

from calculations.inputs.numbers import Unreadable, read_number
from calculations.sheet.bounds import Bounds
from calculations.sheet.text import N_, Text
from calculations.sheet.units import ONE, Unit

_REQUIRED = object()
_MOST_ADOPTED = 200


class Kind(Enum):
    NUMBER = auto()
    FLAG = auto()
    CHOICE = auto()
    CHOICES = auto()
    WORDS = auto()
    REFERENCE = auto()
    REFERENCES = auto()
    RECORD = auto()
    RECORDS = auto()
    ADOPTED = auto()
    ASKED = auto()


@dataclass(frozen=True, kw_only=True)
class Record:
    """`stated` names the fields that a file gave, so that writing it back neither adds nor drops a default."""

    stated: frozenset[str] = dataclasses.field(default=frozenset(), compare=False, repr=False)

    def gives(self, name: str) -> bool:
        """Whether the user chose this field's value, rather than leaving it to the default."""
        value = getattr(self, name)
        return value is not None and (name in self.stated or value != specs(type(self))[name].default)


@dataclass(frozen=True, kw_only=True)
class Spec:
    kind: Kind
    label: Text
    default: Any = _REQUIRED
    symbol: str = ""
    unit: Unit = ONE
    bounds: Bounds = Bounds(-1e12, 1e12)
    choices: Mapping[str, Text] = dataclasses.field(default_factory=dict)
    hint: Text | None = None
    rare: bool = False
    only_for: tuple[str, ...] = ()  # a choice field, then the values for which this field matters
    key: str = ""
    longest: int = 200
    multiline: bool = False
    complaint: Callable[[str], Text | None] | None = None
    catalogue: str = ""
    refers_to: str = ""
    record: type[Record] | Mapping[str, type[Record]] = Record

    @property
    def required(self) -> bool:
        return self.default is _REQUIRED

    def read(self, typed: object) -> Any:
        """The value of a plain field, or Unreadable."""
        if self.kind is Kind.NUMBER:
            return read_number(typed, self.bounds, self.unit)
        if self.kind is Kind.FLAG:
            if not isinstance(typed, bool):
                raise Unreadable(N_("Write true or false."))
            return typed
        if self.kind is Kind.CHOICE:
            return self._read_choice(typed)
        if self.kind in (Kind.CHOICES, Kind.REFERENCES, Kind.ASKED):
            entry = self._read_choice if self.choices else Spec(kind=Kind.REFERENCE, label=self.label).read
            return tuple(map(entry, self.listed(typed)))
        return self._read_words(typed)

    def listed(self, typed: object) -> list[object]:
        """The entries of a list, still unread, or Unreadable."""
        if not isinstance(typed, list):
            raise Unreadable(N_("Write this as a list of at most {most} entries.", most=self.longest))
        if len(typed) > self.longest:
            raise Unreadable(self.too_many)
        return typed

    @property
    def too_many(self) -> Text:
        return N_("The list “{name}” can hold at most {most} entries.", name=self.label, most=self.longest)

    def _read_choice(self, typed: object) -> str:
        """A product may be named by its maker alone, and in any capitals."""
        if isinstance(typed, str) and typed in self.choices:
            return typed
        wanted = typed.casefold().split() if isinstance(typed, str) else []
        matches = [name for name in self.choices if wanted and name.casefold().split()[: len(wanted)] == wanted]
        if len(matches) != 1:
            raise Unreadable(N_("Choose one of: {choices}.", choices=list(self.choices)))
        return matches[0]

    def _read_words(self, typed: object) -> str:
        if not isinstance(typed, str):
            raise Unreadable(N_("Enter text here. In a project file it stands in quotation marks."))
        if len(typed) > self.longest:
            raise Unreadable(N_("Shorten this to {longest} characters.", longest=self.longest))
        allowed = "\n\r\t" if self.multiline else ""
        if any(
            unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" for char in set(typed) - set(allowed)
        ):
            raise Unreadable(N_("Remove the control characters from this text."))
        if self.required and not typed.strip():
            raise Unreadable(N_("This field is required."))
        if self.complaint and (complaint := self.complaint(typed)):
            raise Unreadable(complaint)
        return typed


def _field(kind: Kind, label: Text, **details: Any) -> Any:
    spec = Spec(kind=kind, label=label, **details)
    if kind is Kind.ADOPTED:
        return dataclasses.field(default_factory=dict, metadata={"spec": spec})
    return dataclasses.field(default=MISSING if spec.required else spec.default, metadata={"spec": spec})


def number(label: Text, symbol: str, bounds: Bounds, unit: Unit = ONE, **details: Any) -> Any:
    return _field(Kind.NUMBER, label, symbol=symbol, bounds=bounds, unit=unit, **details)


def flag(label: Text, default: bool = False, **details: Any) -> Any:
    return _field(Kind.FLAG, label, default=default, **details)


def choice(label: Text, choices: Mapping[str, Text], **details: Any) -> Any:
    return _field(Kind.CHOICE, label, choices=choices, **details)


def choices(label: Text, of: Mapping[str, Text], most: int) -> Any:
    """A list in which order matters, and a choice may stand more than once."""
    return _field(Kind.CHOICES, label, choices=of, default=(), longest=most)


def words(label: Text, **details: Any) -> Any:
    return _field(Kind.WORDS, label, **details)


def reference(label: Text, refers_to: str, **details: Any) -> Any:
    return _field(Kind.REFERENCE, label, refers_to=refers_to, **details)


def references(label: Text, refers_to: str, most: int, **details: Any) -> Any:
    return _field(Kind.REFERENCES, label, refers_to=refers_to, default=(), longest=most, **details)


def record(label: Text, of: type[Record], **details: Any) -> Any:
    return _field(Kind.RECORD, label, record=of, default=None, **details)


def records(label: Text, of: type[Record] | Mapping[str, type[Record]], most: int) -> Any:
    """A list. Where `of` is a mapping, each entry's "type" selects its class."""
    return _field(Kind.RECORDS, label, record=of, default=(), longest=most)


def adopted() -> Any:
    return _field(Kind.ADOPTED, N_("Adopted values"), default={}, longest=_MOST_ADOPTED)


def asked(label: Text, most: int) -> Any:
    """A list of result ids and part ids."""
    return _field(Kind.ASKED, label, default=(), longest=most)


def specs(of: type[Record]) -> dict[str, Spec]:
    """The Spec of each attribute, with `key` set to its name in the project file."""
    return _specs(cast(Any, of))


@cache
def _specs(of: Any) -> dict[str, Spec]:
    declared = {field.name: field.metadata["spec"] for field in dataclasses.fields(of) if field.metadata}
    return {name: dataclasses.replace(spec, key=spec.key or name) for name, spec in declared.items()}
