"""What only a reader needs, such as the points of a diagram, is made when it is first read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

_Entry = TypeVar("_Entry")


class Later(Sequence[_Entry]):
    """Stands for a tuple that is known not to be empty.

    `make` must give the same whenever and in whichever thread it is called, so it must hold nothing that changes.
    """

    __slots__ = ("_content",)

    def __init__(self, make: Callable[[], Iterable[_Entry]]) -> None:
        self._content: tuple[_Entry, ...] | Callable[[], Iterable[_Entry]] = make

    def _made(self) -> tuple[_Entry, ...]:
        content = self._content
        if not isinstance(content, tuple):
            content = self._content = tuple(content())
        return content

    def __bool__(self) -> bool:
        return True

    def __len__(self) -> int:
        return len(self._made())

    def __iter__(self) -> Iterator[_Entry]:
        return iter(self._made())

    def __getitem__(self, at: Any) -> Any:
        return self._made()[at]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Later | tuple | list) and self._made() == tuple(other)

    def __hash__(self) -> int:
        return hash(self._made())

    def __repr__(self) -> str:
        return repr(self._made())

    def __reduce__(self) -> tuple[object, ...]:
        return tuple, (self._made(),)


def kept(entries: Iterable[_Entry]) -> Sequence[_Entry]:
    return entries if type(entries) is Later else tuple(entries)
