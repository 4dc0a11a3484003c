"""A page that grows with its project is cut into several. templates/paging.html links them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Paged(Generic[T]):
    """`shown` is what stands on the page of this `number`, and `titles` name every page."""

    shown: list[T]
    number: int
    titles: list[str]

    @property
    def following(self) -> int | None:
        return self.number + 1 if self.number < len(self.titles) else None

    def next_or(self, address: str) -> str:
        """Where a saved form leads."""
        return f"?page={self.following}" if self.following else address


def paged(
    groups: Iterable[T], size: Callable[[T], int], title: Callable[[T], str], room: int, page: str, shares: int = 3
) -> Paged[T]:
    """All that fits the `room` stays one page, so that no usual project is cut.

    Otherwise each page gets one of so many `shares` of that room. No group is cut.
    """
    sized = [(group, size(group)) for group in groups]
    if sum(length for _group, length in sized) > room:
        room //= shares
    pages: list[list[T]] = [[]]
    used = 0
    for group, length in sized:
        if pages[-1] and used + length > room:
            pages.append([])
            used = 0
        pages[-1].append(group)
        used += length
    number = next((at for at in range(1, len(pages) + 1) if str(at) == page), 1)
    titles = [" … ".join(dict.fromkeys(map(title, (*each[:1], *each[-1:])))) for each in pages]
    return Paged(pages[number - 1], number, titles)
