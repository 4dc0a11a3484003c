"""The bearings of a shaft, and the catalogue's bearings that would do in their place."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calculations.bearings.data import Bearing, is_chosen, is_known
from calculations.bearings.life import write_bearing, write_requirements
from calculations.bearings.oil import write_service
from calculations.inputs.project import Project
from calculations.inputs.shafts import Shaft, Support
from calculations.shafts.loads import Load
from calculations.shafts.reactions import write_reactions
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.later import Later
from calculations.sheet.text import N_, Text
from calculations.sheet.writer import PartWriter, exceeds
from calculations.tables.bearings import (
    BEARING_TYPES,
    BEARINGS,
    MOST_SUGGESTED,
    OPPOSED_TYPES,
    find_bearing,
    nearest_bearings,
    of_bore,
    suggested_bearings,
)
from calculations.tables.handbook import in_use
from calculations.tables.table import Row

_Cells = tuple[Text | str | float, ...]
Candidates = Sequence[_Cells]

_COLUMNS = (N_("Designation"), N_("Type"), N_("D, mm"), N_("B, mm"), N_("C, kN"), N_("P, N"), N_("L10h, h"), N_("s0"))
_UNNAMED = Project()


def find_candidates(
    sheet: SheetBuilder, shaft: Shaft, loads: list[Load], project: Project = _UNNAMED
) -> dict[str, Candidates]:
    """By support. It runs before the real reactions are written, since an opposed pair's depend on the candidate."""
    wanted = [support for support in shaft.supports if support.list_bearings or support.bearing]
    if not wanted or f"{shaft.id}.n" not in sheet:
        return {}
    base = sheet.scratch({key: value for key, value in sheet.adopted.items() if key.rpartition(".")[0] == shaft.id})
    with base.attempt(shaft.id):
        write_requirements(PartWriter(base, shaft.id))
        write_service(PartWriter(base, shaft.id), project)
        if shaft.bearing_arrangement == "locating" and not wanted[0].has_given_loads:
            write_reactions(base, shaft, loads)
    if base.unfinished:
        return {}
    seated = (support for support in wanted if shaft.bore_for(support))
    return {support.id: _candidates(base, shaft, support, loads, project) for support in seated}


class _Passed(NamedTuple):
    cells: _Cells
    skids: bool


def _candidates(base: SheetBuilder, shaft: Shaft, support: Support, loads: list[Load], project: Project) -> Candidates:
    """The sheet's numbering needs to know only whether any would do. The rest are tried for whoever reads the list."""
    opposed, handbook = shaft.bearing_arrangement != "locating", in_use()
    rows = [row for row in _for_seat(shaft, support) if (row.text("type") in OPPOSED_TYPES) == opposed]
    tried = partial(_try, base, shaft, support, loads.copy(), project)

    def listed() -> Candidates:
        with handbook.applied():
            passed = list(filter(None, map(tried, rows)))
        # One that is warned of too light a load is better than none.
        return [each.cells for each in passed if not each.skids] or [each.cells for each in passed]

    chosen = find_bearing(support.bearing) if support.bearing else None
    likeliest_first = sorted(rows, key=lambda row: (row is not chosen, -row["C_kN"]))
    return Later(listed) if any(map(tried, likeliest_first)) else ()


def _try(
    base: SheetBuilder, shaft: Shaft, support: Support, loads: list[Load], project: Project, row: Row
) -> _Passed | None:
    tried = Support(
        id=support.id,
        x_mm=support.x_mm,
        locating=support.locating,
        bearing=row.text("designation"),
        radial_load_N=support.radial_load_N,
    )
    trial = base.scratch({key: value for key, value in base.adopted.items() if key.rpartition(".")[0] != support.id})
    with trial.attempt(support.id):
        if shaft.bearing_arrangement != "locating":
            write_reactions(trial, replace(shaft, supports=_paired(shaft, tried)), loads)
        write_bearing(Bearing(trial, tried), shaft, project.cleanliness)
    steps = PartWriter(trial, support.id)
    if not (trial.passes and "L10h" in steps):
        return None
    results = (steps[name].value for name in ("P", "L10h", "s0", "L_nmh") if name in steps)
    return _Passed((*_sizes(row), *results), exceeds(steps["P_min"], steps["P"]))


def _for_seat(shaft: Shaft, support: Support) -> list[Row]:
    bore = shaft.bore_for(support)
    return of_bore(bore) if bore else []


def _paired(shaft: Shaft, tried: Support) -> tuple[Support, ...]:
    """The candidate with the other bearing as chosen, or with its own twin."""
    return tuple(
        tried if other.id == tried.id else other if is_known(other) else replace(other, bearing=tried.bearing)
        for other in shaft.supports
    )


def write_bearings(
    sheet: SheetBuilder, shaft: Shaft, candidates: dict[str, Candidates], solved: bool, project: Project = _UNNAMED
) -> None:
    on_shaft = PartWriter(sheet, shaft.id)
    supports = [support for support in shaft.supports if is_chosen(support) or support.list_bearings]
    if supports:
        sheet.chapter(N_("Bearings of shaft {name}", name=shaft.id), shaft.id)
        with sheet.attempt(shaft.id):
            write_requirements(on_shaft)
            write_service(on_shaft, project)
    for support in supports:
        writer = PartWriter(sheet, support.id)
        writer.heading(support.title)
        if support.id in candidates:
            _list(writer, shaft, support, candidates[support.id])
        elif support.list_bearings and solved:
            writer.state(N_("Bearings that would do"), N_("The list needs the shaft’s segments and its speed."))
        instead = _suggest(writer, shaft, support, candidates.get(support.id, []))
        if is_chosen(support):
            with sheet.attempt(support.id):
                write_bearing(Bearing(sheet, support, instead), shaft, project.cleanliness)
    for support in shaft.supports:
        writer = PartWriter(sheet, support.id)
        if not is_chosen(support):
            writer.unchecked(N_("No bearing is chosen, so its life is not checked. Choose one."), "bearing")
        writer.comment(support.comment)


def _sizes(row: Row) -> tuple[Text | str | float, ...]:
    return row.text("designation"), BEARING_TYPES[row.text("type")], row["D_mm"], row["B_mm"], row["C_kN"]


def _suggest(writer: PartWriter, shaft: Shaft, support: Support, candidates: Candidates) -> list[str]:
    """In place of a bearing that the catalogue lacks: those that would do, or else a list of the seat's bore."""
    if not support.bearing or is_known(support):
        return []
    if candidates:
        return [str(row[0]) for row in candidates[:MOST_SUGGESTED]]
    bore = shaft.bore_for(support)
    if rows := suggested_bearings(support.bearing, bore):
        title = N_("The catalogue’s bearings of this bore, smallest first")
        writer.listing(title, _COLUMNS[:5], map(_sizes, rows), BEARINGS.source)
    return nearest_bearings(support.bearing, bore)


def _list(writer: PartWriter, shaft: Shaft, support: Support, candidates: Candidates) -> None:
    title, bore = N_("Bearings that would do"), shaft.bore_for(support)
    if candidates:
        columns = Later(lambda: _COLUMNS if len(candidates[0]) == len(_COLUMNS) else (*_COLUMNS, N_("Lnmh, h")))
        title = N_("Bearings that fit the seat and last long enough, smallest first")
        writer.listing(title, columns, candidates, BEARINGS.source)
    elif bore and not _for_seat(shaft, support):
        writer.state(title, N_("None: {reason}", reason=BEARINGS.lacks(bore)))
    elif f"{support.id}.Fr" not in writer.sheet or writer["Fr"].value or writer["Fx"].value:
        writer.state(title, N_("None of this bore passes every check under this load."))
