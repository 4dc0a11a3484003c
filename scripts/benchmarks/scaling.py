"""How time, memory and the write lock grow with a project, up to the stated limits."""

import gc
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple
from unittest import mock

from django.db import DEFAULT_DB_ALIAS, connections

from calculations.inputs.project import Project
from calculations.project import calculate
from calculations.sheet.reuse import Memory
from designer.projects import store
from designer.reports.pdf import sheet_as_pdf
from scripts.benchmarks import shapes
from scripts.benchmarks.timing import peak_MB
from scripts.benchmarks.tour import Visit, tour

# Each page calculates the whole project, so only the largest and the dearest are visited.
_PAGES = ("project", "sheet", "practice", "assembly", "assignment_inputs", "preview", "review")
_LOCKING = ("import", "copy", "start", "edit", "add", "remove", "undo", "restore a version", "hand in")


class Cost(NamedTuple):
    seconds: float
    lock_ms: float
    kB: float


class Measured(NamedTuple):
    parts: int
    items: int
    peak_MB: float
    costs: dict[str, Cost]

    def figures(self) -> tuple[float, ...]:
        total, lock = sum(cost.seconds for cost in self.costs.values()), max(self.locks())
        return self.items, total, self.costs["edit"].seconds, self.peak_MB, self.parts, lock

    def locks(self) -> list[float]:
        return [self.costs[name].lock_ms for name in _LOCKING]


@contextmanager
def _transactions() -> Iterator[list[float]]:
    """The processor time of each in ms. SQLite's write lock is held from its beginning to its end."""
    database, lengths = connections[DEFAULT_DB_ALIAS], list[float]()
    switch = database.set_autocommit

    def timed(autocommit: bool, **options: Any) -> None:
        switch(autocommit, **options)
        now = 1000 * time.process_time()
        lengths.append(now - lengths.pop() if autocommit else now)

    with mock.patch.object(database, "set_autocommit", timed):
        yield lengths


def _afresh(visit: Visit) -> Any:
    """With no chapter remembered from an earlier request."""
    with mock.patch.object(store, "MEMORY", Memory()):
        response = visit.make()
    assert response.status_code in (200, 302), (visit.name, response.status_code)
    return response


def _cost(visit: Visit) -> Cost:
    gc.collect()
    with _transactions() as locks:
        start = time.process_time()
        content = _afresh(visit).content
    return Cost(time.process_time() - start, max(locks, default=0), len(content) / 1000)


def _measured(project: Project) -> Measured:
    costs, peak = {}, 0.0
    for visit in tour(project):
        if visit.data is not None or visit.name in _PAGES:
            costs[visit.name] = _cost(visit)
        if visit.name == "sheet":
            peak = peak_MB(partial(_afresh, visit))
    return Measured(len(project.by_id), len(calculate(project).items), peak, costs)


def _row(name: str, small: Measured, large: Measured) -> str:
    pairs = zip(small.figures(), large.figures(), (0, 1, 2, 0, 0, 0), strict=True)
    cells = [f"{more:.{decimals}f} ×{more / less:.1f}" for less, more, decimals in pairs]
    growths = {name: cost.seconds / small.costs[name].seconds for name, cost in large.costs.items()}
    steepest, largest = max(growths, key=growths.__getitem__), max(large.costs, key=lambda name: large.costs[name].kB)
    return _line(name, *cells, f"{steepest} ×{growths[steepest]:.1f}; {largest} {large.costs[largest].kB:.0f} kB")


def _line(name: str, *cells: object, width: int = 13) -> str:
    return f"  {name:13}" + "".join(f"{cell!s:{width}}" for cell in cells).rstrip()


def _pdf_seconds(project: Project) -> float:
    start = time.process_time()
    sheet_as_pdf(project, calculate(project, weak_places=True))
    return time.process_time() - start


def report() -> None:
    # Templates, tables and fonts are loaded once, which must not count against the small projects.
    _measured(shapes.everything(1))
    _pdf_seconds(shapes.joints(1))
    print("A tour of pages and actions, each calculated afresh, and × the same shape at a tenth of the size.")
    print("Time and memory are to follow the sheet's items, and the write lock the parts:")
    print(_line("", "items", "tour, s", "an edit, s", "sheet, MB", "parts", "lock, ms", "steepest; largest page"))
    builders: dict[str, Callable[[int], Project]] = {"10 reducers": shapes.reducers, **shapes.AT_THE_LIMITS}
    results = {}
    for name, build in builders.items():
        results[name] = _measured(build(1)), _measured(build(10))
        print(_row(name, *results[name]), flush=True)
    usual, tenfold = results["10 reducers"]
    print(_line("the reducer", *(f"{figure:.3g}" for figure in usual.figures())))
    print("The write lock, in ms:")
    print(_line("", *(name.split(" a ")[0] for name in _LOCKING), width=9))
    for name, measured in (("the reducer", usual), ("10 reducers", tenfold), ("600 parts", results["all"][1])):
        print(_line(name, *map(round, measured.locks()), width=9))
    less, more = (_pdf_seconds(shapes.reducers(size)) for size in (1, 10))
    print(f"The PDF of 10 reducers: {more:.1f} s ×{more / less:.1f}")
