"""Reading a CSV table: by key, by range of sizes, and by linear interpolation."""

import csv
from bisect import bisect
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import ClassVar, NamedTuple

from calculations.sheet.provenance import Basis, Lookup, Reading, Source, weakest
from calculations.sheet.text import N_, Text, verbatim
from calculations.tables.handbook import in_use, once_per_handbook, remembered

DATA = Path(__file__).parent / "data"


class Row:
    """An empty cell means "not known", never zero."""

    __slots__ = ("_cells", "basis")

    def __init__(self, cells: Mapping[str, str]) -> None:
        self._cells = cells
        self.basis = Basis(cells["basis"])

    def __getitem__(self, column: str) -> float:
        return float(self._cells[column])

    def get(self, column: str) -> float | None:
        cell = self._cells.get(column)
        return float(cell) if cell else None

    def text(self, column: str) -> str:
        return self._cells.get(column, "")


class Axis(NamedTuple):
    """One way into a table. `safe_below` and `safe_above` let the edge row serve beyond that end.

    Up to `reach`, a value above the table follows the line through its last two rows, and is unverified.
    """

    column: str
    symbol: str
    value: float
    safe_below: bool = False
    safe_above: bool = False
    reach: float = 0


class _Edition(NamedTuple):
    source: Source
    rows: tuple[Row, ...]
    selections: dict[tuple[tuple[str, str], ...], tuple[Row, ...]]
    grids: dict[tuple[object, ...], "_Grid"]


class _Grid:
    """Rows sorted onto the lines of the first of `columns`, each of which is a grid of the further ones."""

    def __init__(self, rows: Sequence[Row], columns: Sequence[str]) -> None:
        self.rows = rows
        lines: dict[float, list[Row]] = {}
        for row in rows if columns else ():
            lines.setdefault(row[columns[0]], []).append(row)
        self.marks = sorted(lines)
        self.lines = {mark: _Grid(line, columns[1:]) for mark, line in lines.items()}


class _Outside(Exception):
    def __init__(self, detail: Text) -> None:
        self.detail = detail


class Table:
    """The bundled rows, or those of the handbook that is in use."""

    ALL: ClassVar[dict[str, "Table"]] = {}

    def __init__(self, name: str, source: Source) -> None:
        self.name = name
        self.bundled_source = source
        Table.ALL[name] = self

    @cached_property
    def bundled_cells(self) -> list[dict[str, str]]:
        with (DATA / f"{self.name}.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    @cached_property
    def _bundled(self) -> _Edition:
        return _Edition(self.bundled_source, tuple(map(Row, self.bundled_cells)), {}, {})

    @once_per_handbook
    def _own(self) -> _Edition:
        citation, rows = in_use().tables[self.name]
        return _Edition(Source(verbatim(citation), N_("The course’s own handbook.")), tuple(map(Row, rows)), {}, {})

    @property
    def _edition(self) -> _Edition:
        return self._own() if self.name in in_use().tables else self._bundled

    @property
    def source(self) -> Source:
        return self._own().source if self.name in in_use().tables else self.bundled_source

    @property
    def rows(self) -> tuple[Row, ...]:
        return self._edition.rows

    def where(self, **cells: str) -> tuple[Row, ...]:
        key, edition = tuple(cells.items()), self._edition
        if found := edition.selections.get(key):
            return found
        found = tuple(row for row in edition.rows if all(row.text(column) == value for column, value in key))
        if found:
            edition.selections[key] = found
        return found

    @remembered
    def covering(self, size: float, **cells: str) -> Row | None:
        """The row for sizes over d_over_mm, up to and including d_to_mm. The first row includes its lower end."""
        rows = self.where(**cells)
        return next((row for row in rows if row["d_over_mm"] <= size <= (row.get("d_to_mm") or size)), None)

    def at(self, row: Row, *columns: str) -> tuple[Lookup, ...]:
        """For a Reading that is made from these cells."""
        return (Lookup(self.name, (row,), columns),)

    def cell(self, row: Row, column: str, detail: Text, scale: float = 1) -> Reading:
        value = row.get(column)
        if value is None:
            return self.nothing(N_("the table does not give it ({row}).", row=detail))
        return Reading(value * scale, detail, self.source, row.basis, None, self.at(row, column))

    def middle(self, row: Row, low: str, high: str, label: Text) -> Reading:
        span = (row[low], row[high])
        detail = N_("{row}: the middle of {low}…{high}", row=label, low=span[0], high=span[1])
        return Reading(sum(span) / 2, detail, self.source, row.basis, span, self.at(row, low, high))

    @remembered
    def by_size(self, size: float, column: str, **cells: str) -> Reading:
        row = self.covering(size, **cells)
        if row is None:
            rows = self.where(**cells)
            return self.nothing(_beyond("d", size, rows[0]["d_over_mm"], rows[-1].get("d_to_mm") or size))
        over, to = row["d_over_mm"], row.get("d_to_mm")
        detail = N_("d over {over} up to {to} mm", over=over, to=to) if to else N_("d over {over} mm", over=over)
        return self.cell(row, column, detail)

    @remembered
    def sized(self, size: float, key: str = "d_mm", **cells: str) -> Row | None:
        return next((row for row in self.where(**cells) if row[key] == round(size, 6)), None)

    def at_size(self, size: float, column: str, key: str = "d_mm", **cells: str) -> Reading:
        """From a table of discrete sizes."""
        row = self.sized(size, key, **cells)
        if row is None:
            return self.nothing(self.lacks(size, key, **cells))
        return self.cell(row, column, N_("d = {size} mm", size=size))

    def lacks(self, size: float, key: str = "d_mm", **cells: str) -> Text:
        sizes = sorted({row[key] for row in self.where(**cells)})
        return N_(
            "the table has no size {size} mm. It covers {low}…{high} mm, and its nearest are {nearest}.",
            size=size,
            low=sizes[0],
            high=sizes[-1],
            nearest=sorted(sorted(sizes, key=lambda listed: abs(listed - size))[:2]),
        )

    def interpolate(self, column: str, label: Text, *axes: Axis, **cells: str) -> Reading:
        """Linear along every axis. The grid may be ragged; the result is as weak as the weakest row used."""
        remarks: dict[str, Text] = {}
        used: list[Row] = []
        columns, grids = tuple(axis.column for axis in axes), self._edition.grids
        if (key := (columns, *cells.items())) not in grids:
            grids[key] = _Grid(self.where(**cells), columns)
        try:
            value = _interpolate(grids[key], column, axes, remarks, used)
        except _Outside as outside:
            return self.nothing(outside.detail)
        detail = N_("{row}; {entries}", row=label, entries=list(remarks.values()))
        if len(set(values := [row[column] for row in used])) > 1:
            detail = N_("{entry}: interpolated from {cells}", entry=detail, cells=values)
        extended = any(
            not axis.safe_above and max(row[axis.column] for row in used) < round(axis.value, 9) for axis in axes
        )
        basis = Basis.RECALLED if extended else weakest(row.basis for row in used)
        return Reading(value, detail, self.source, basis, None, (Lookup(self.name, used, (column,)),))

    def nothing(self, detail: Text) -> Reading:
        return Reading(None, detail, self.source)


def _interpolate(grid: _Grid, column: str, axes: Sequence[Axis], remarks: dict[str, Text], used: list[Row]) -> float:
    if not axes:
        used.append(grid.rows[0])
        return grid.rows[0][column]
    axis, lines = axes[0], grid.lines
    low, high, remark = _neighbours(axis, grid.marks)
    remarks.setdefault(axis.column, remark)
    at_low = _interpolate(lines[low], column, axes[1:], remarks, used)
    if low == high:
        return at_low
    at_high = _interpolate(lines[high], column, axes[1:], remarks, used)
    return at_low + (at_high - at_low) * (axis.value - low) / (high - low)


def _neighbours(axis: Axis, grid: list[float]) -> tuple[float, float, Text]:
    value, symbol = round(axis.value, 9), axis.symbol
    if value in grid:
        return value, value, N_("{symbol} = {value}", symbol=symbol, value=value)
    if grid[0] < value < grid[-1]:
        above = bisect(grid, value)
        low, high = grid[above - 1], grid[above]
        return (
            low,
            high,
            N_("{symbol} = {value} between {low} and {high}", symbol=symbol, value=value, low=low, high=high),
        )
    edge, serves = (grid[0], axis.safe_below) if value < grid[0] else (grid[-1], axis.safe_above)
    if not serves and len(grid) > 1 and grid[-1] < value <= axis.reach:
        remark = N_("{symbol} = {value} is extrapolated beyond {edge}", symbol=symbol, value=value, edge=edge)
        return grid[-2], edge, remark
    if not serves:
        raise _Outside(_beyond(symbol, value, grid[0], grid[-1]))
    return (
        edge,
        edge,
        N_(
            "{symbol} = {value} is beyond the table, and its edge row {edge} serves",
            symbol=symbol,
            value=value,
            edge=edge,
        ),
    )


def _beyond(symbol: str, value: float, low: float, high: float) -> Text:
    return N_(
        "{symbol} = {value} is outside the table, which covers {low}…{high}.",
        symbol=symbol,
        value=value,
        low=low,
        high=high,
    )
