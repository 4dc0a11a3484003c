"""Chapters that were calculated before, for a calculation that would write the same again."""

import pickle
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import fields
from hashlib import blake2b
from threading import Lock
from typing import Any, Protocol, TypeVar

# About 50 MB: the chapters of the largest project that is accepted, or of fifty usual drives.
_MOST_ITEMS = 45_000


def fingerprint(*things: object) -> bytes:
    """Unlike equality, it tells a stated default from an unstated one, and one name of a part from another."""
    return blake2b(pickle.dumps(things), digest_size=24).digest()


def fingerprint_of_record(record: Any) -> bytes:
    """Of its fields, without what it has worked out from them so far."""
    return fingerprint(type(record), [getattr(record, field.name) for field in fields(record)])


class _Branch(Protocol):
    @property
    def size(self) -> int: ...


_Written = TypeVar("_Written", bound=tuple[_Branch, object])


class Memory:
    """The branches that were used last, each with its outcome. Threads may share it, since neither is ever changed."""

    def __init__(self, most_items: int = _MOST_ITEMS) -> None:
        self.most_items = most_items
        self._branches: OrderedDict[bytes, Any] = OrderedDict()
        self._items = 0
        self._lock = Lock()

    def recall(self, key: bytes, write: Callable[[], _Written]) -> _Written:
        with self._lock:
            if key in self._branches:
                self._branches.move_to_end(key)
                return self._branches[key]
        written = write()
        with self._lock:
            if self._branches.setdefault(key, written) is written:
                self._items += written[0].size
            while self._items > self.most_items:
                _key, (oldest, _outcome) = self._branches.popitem(last=False)
                self._items -= oldest.size
        return written
