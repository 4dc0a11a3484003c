"""Sentences that stay untranslated until they are shown, so that one Sheet serves every language."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.sheet.rounding import decimals_for, fixed

_WORD = re.compile("[a-z]{3,}")
_new = tuple.__new__


class Text(NamedTuple):
    message: str
    arguments: Mapping[str, object]

    def __str__(self) -> str:
        return ENGLISH.say(self)

    def __reduce__(self) -> tuple[object, ...]:
        """Shorter than a named tuple's own way, which fingerprints would spend most of their time on."""
        return Text, (self.message, self.arguments)

    def replacing(self, change: Callable[[object], object]) -> "Text":
        """With each argument changed, also within lists and nested sentences."""

        def changed(value: object) -> object:
            if isinstance(value, Text):
                return value.replacing(change)
            return list(map(changed, value)) if isinstance(value, list | tuple) else change(value)

        return Text(self.message, {name: changed(value) for name, value in self.arguments.items()})


# Most sentences have no arguments, and all sheets share them.
_PLAIN: dict[str, Text] = {}


def N_(message: str, /, **arguments: object) -> Text:
    """Mark a sentence for translation. Arguments fill its {placeholders}: Text, numbers, lists or plain strings."""
    if arguments:
        return _new(Text, (message, arguments))
    return _PLAIN.get(message) or _PLAIN.setdefault(message, Text(message, arguments))


def verbatim(text: str) -> Text:
    """A name or a user's own words, which are never translated."""
    return Text("{text}", {"text": text})


class PartId(str):
    """A part's id. As an argument of a sentence or as a subscript, it is shown as what readers call the part.

    `mark` stands in subscripts and figures, and `called` is the whole title. `own_words` is a name that is more than a
    mark. An f-string makes a plain id of it again.
    """

    noun: Text | None = None
    mark: Text | None = None
    called: Text | None = None
    in_sentences: Text | None = None
    own_words = ""


def marked(part: str) -> Text:
    return (isinstance(part, PartId) and part.mark) or verbatim(str(part))


def between(first: str, second: str) -> PartId:
    """The subscript of what lies between two parts."""
    both = PartId(f"{first}–{second}")
    both.mark = both.in_sentences = Text("{first}–{second}", {"first": marked(first), "second": marked(second)})
    return both


@dataclass(frozen=True)
class Locale:
    """How a reader writes words and numbers."""

    translate: Callable[[str], str] = str
    decimal_mark: str = "."
    tangent: str = "tan"
    abbreviations: Mapping[str, str] = field(default_factory=dict, compare=False)

    def say(self, text: Text) -> str:
        if not text.arguments:
            return self.translate(text.message).format()
        arguments = {name: self._argument(value) for name, value in text.arguments.items()}
        for name, value in text.arguments.items():
            if isinstance(value, PartId) and value.own_words:
                if value.noun and text.message == f"{value.noun.message} {{{name}}}":
                    return value.own_words
                is_quoted = f"“{{{name}}}”" in text.message
                arguments[name] = value.own_words if is_quoted else self.say(N_("“{name}”", name=value.own_words))
        return self.translate(text.message).format(**arguments)

    def number(self, value: float, digits: int = 5) -> str:
        return self.localise(fixed(value, decimals_for(value, digits)))

    def localise(self, number: str) -> str:
        return number.replace(".", self.decimal_mark).replace("-", "−")

    def abbreviated(self, written: str) -> str:
        """A symbol, with each English word in it as the reader's handbooks abbreviate it."""
        if not self.abbreviations or not _WORD.search(written):
            return written
        return _WORD.sub(lambda word: self.abbreviations.get(word[0], word[0]), written)

    def _argument(self, value: object) -> str:
        if isinstance(value, Text):
            return self.say(value)
        if isinstance(value, PartId) and value.in_sentences:
            return self.say(value.in_sentences)
        if isinstance(value, float | int):
            return self.number(value)
        if isinstance(value, list):
            clashes = self.decimal_mark == "," and any(isinstance(item, float) for item in value)
            return ("; " if clashes else ", ").join(self._argument(item) for item in value)
        return str(value)


ENGLISH = Locale()
