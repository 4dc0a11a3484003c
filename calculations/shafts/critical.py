"""The survey of a shaft: its safety at every place that could be critical, whether or not a section stands there."""

import math
from collections.abc import Iterator
from dataclasses import replace
from operator import gt
from typing import NamedTuple

from calculations.figures import ShaftLayout
from calculations.inputs.project import Project
from calculations.inputs.shafts import CUT_NOTCHES, GROOVES, SAME_PLACE_MM, Section, Shaft
from calculations.inputs.varying import varied
from calculations.shafts.din743.section import write_din_data
from calculations.shafts.fatigue import Hub, write_fatigue_data
from calculations.shafts.moments import Beam
from calculations.shafts.places import Place
from calculations.shafts.safety import margin, safety_checks, weakest_check
from calculations.shafts.seating import all_grooves
from calculations.shafts.site import Site, kind_of
from calculations.shafts.strength import ShaftMaterial
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.expression import Expr, Quantity
from calculations.sheet.items import Check, Notice, Origin, Problem, Unchecked, Verdict
from calculations.sheet.text import N_, Text
from calculations.sheet.writer import PartWriter
from calculations.survey import Spot, Survey
from calculations.tables.shaft_features import PARALLEL_KEYS

_NEAR_MM = 3


class Finding(NamedTuple):
    """`sheet` holds the steps of the spot, and `check` is its tightest. `gap` says why it is not checked in full."""

    spot: Spot
    sheet: SheetBuilder
    check: Check | None = None
    gap: Text | None = None

    @property
    def margin(self) -> float:
        return margin(self.check) if self.check else math.inf


def survey_shaft(
    sheet: SheetBuilder, project: Project, shaft: Shaft, layout: ShaftLayout, beam: Beam | None, hubs: list[Hub]
) -> Survey:
    site = Site(sheet, project, shaft, beam, hubs)
    return as_survey(site, layout, examine(site, list(shaft.sections)))


def examine(site: Site, sections: list[Section]) -> list[Finding]:
    """From the left. `sections` are the user's own, with the notches that they were checked with."""
    findings = [_finding(site.sheet, own, N_("Section {name}", name=own.id), checked=True) for own in sections]
    standing = [finding.spot.section for finding in findings if not finding.gap]
    lack = _write_data(site)
    for place in site.places:
        if lack:
            found = [Finding(Spot(place.section, place.label, False, remark=lack), site.sheet, gap=lack)]
        else:
            found = _examine_place(site, place, standing, findings)
        findings += (finding for finding in found if not _standing_for(standing, finding.spot.section, place))
    middles = [*sections, *(place.section for place in site.places)]

    def is_middle(cut: Section) -> bool:
        return cut in [middle for middle in middles if middle.x_mm == cut.x_mm]

    kept = (f for f in findings if is_middle(f.spot.section) or not any(_outdoes(other, f) for other in findings))
    return sorted(kept, key=lambda finding: finding.spot.section.x_mm)


def _outdoes(one: Finding, other: Finding) -> bool:
    """A second cut through a seat is not worth showing beside a weaker place."""
    near = abs(one.spot.section.x_mm - other.spot.section.x_mm) <= _NEAR_MM
    return near and not other.gap and one.margin < other.margin


def _write_data(site: Site) -> Text | None:
    """The strengths and the least safety that all places share. Returns why they cannot be had, if they cannot."""
    shaft = site.shaft
    by_din = bool(site.places) and site.places[0].section.by_din
    least, write = ("S_min_din", write_din_data) if by_din else ("S_min", write_fatigue_data)
    # What the tables lack is no fault of the input, so it must not reach the sheet as one.
    for sheet in (site.sheet.scratch(site.sheet.adopted), site.sheet):
        if sheet is site.sheet and not (site.beam and shaft.segments):
            return N_("not calculated yet")
        on_shaft, material, known = PartWriter(sheet, shaft.id), ShaftMaterial(sheet, shaft), sheet.stops
        with sheet.attempt(shaft.id):
            if least not in on_shaft:
                write(on_shaft, material)
            if not by_din and material.knows("R_e"):
                material["R_e"]
        if new := [stop for stop in sheet.stops if stop not in known]:
            # An adopted value that is out of bounds is bad input, whoever meets it first.
            if sheet is not site.sheet:
                site.sheet.problems += (stop for stop in sheet.problems if stop.field.startswith("adopt."))
                site.sheet.unfinished |= {stop.part for stop in site.sheet.problems}
            return new[0].message
    return site.beam.torque_fault if site.beam else None


def _examine_place(site: Site, place: Place, standing: list[Section], own: list[Finding]) -> list[Finding]:
    """Its middle, and the weakest other cut through it if that is weaker still."""
    there = _standing_for(standing, place.section, place)
    first = next(f for f in own if f.spot.section is there) if there else _try(site, place.section, place.label)
    others = []
    for section, label in place.others:
        alike = section.notch == place.section.notch
        if not alike or _bears_more(site, section, place.section):
            # What a section says of a seat, such as its finish or an adopted factor, holds for all of that seat.
            cut = varied(there, id=section.id, x_mm=section.x_mm, comment="") if there and alike else section
            others.append(_try(site, cut, label))
    weaker = sorted((other for other in others if other.margin < first.margin), key=lambda other: other.margin)
    gaps = [] if first.gap else [other for other in others if other.gap and not other.check]
    return [*([] if there else [first]), *weaker[:1], *gaps[:1]]


def _bears_more(site: Site, section: Section, middle: Section) -> bool:
    assert site.beam
    return any(map(gt, site.beam.greatest_loads(section.x_mm), site.beam.greatest_loads(middle.x_mm)))


def _try(site: Site, section: Section, label: Text) -> Finding:
    """A place whose notch is beyond the tables is still known to fail, if it would without any notch."""
    finding = _finding(site.trial(section), section, label, checked=False)
    if finding.gap and finding.margin >= 1 and section.notch != "none":
        plain = varied(section, notch="none")
        bound = _finding(site.trial(plain), section, N_("{place}, even without its notch", place=label), checked=False)
        if bound.margin < 1:
            return bound._replace(gap=finding.gap)
    return finding


def as_survey(site: Site, layout: ShaftLayout, findings: list[Finding]) -> Survey:
    sheet, shaft = site.sheet, site.shaft
    grooves = [
        (groove.start, groove.start + groove.width, groove.d2) for groove in all_grooves(sheet, site.project, shaft)
    ]
    grooves += [
        (section.x_mm - cut["m"].value / 2, section.x_mm + cut["m"].value / 2, cut["d"].value)
        for section in shaft.sections
        if "m" in (cut := PartWriter(sheet, section.id))
    ]
    grooves += [_round_groove(shaft, section) for section in shaft.sections if _is_cut(shaft, section)]
    keyways = dict.fromkeys(filter(None, (_keyway(sheet, shaft, f.spot.section, site.hubs) for f in findings)))
    return Survey(layout, tuple(keyways), tuple(grooves), tuple(map(_marked, findings)))


def weak_places_in(survey: Survey, shaft: Shaft) -> Iterator[Notice]:
    for spot in survey.spots:
        if spot.verdict is Verdict.FAIL and not spot.checked:
            message = N_(
                "At {x} mm ({place}) the safety is only about {S}, and no section checks it. Strengthen the shaft "
                "there, or add a section with the real notch.",
                x=spot.section.x_mm,
                place=spot.label,
                S=math.floor(100 * (spot.safety or 0)) / 100,
            )
            yield Notice(shaft.id, message)


def _standing_for(sections: list[Section], cut: Section, place: Place) -> Section | None:
    """The one of these sections that checks that cut. Any joint that a section names replaces an assumed keyway."""

    def stands_for(own: Section) -> bool:
        if cut.notch == "none":
            return cut is place.section and own.notch not in CUT_NOTCHES
        if cut.notch == "keyway" and place.assumed:
            return own.notch not in ("none", *CUT_NOTCHES)
        return kind_of(own) == kind_of(cut)

    return next((own for own in sections if abs(own.x_mm - cut.x_mm) <= SAME_PLACE_MM and stands_for(own)), None)


def _finding(sheet: SheetBuilder, section: Section, label: Text, checked: bool) -> Finding:
    checks, gap = safety_checks(sheet, section.id), None
    if section.id in sheet.unfinished or f"{section.id}.d" not in sheet:
        notes: list[Problem | Unchecked] = [*sheet.stops, *sheet.unchecked]
        reasons = [note.message for note in notes if not checked or note.part == section.id]
        gap = reasons[0] if reasons else N_("not calculated yet")
    failed = [check for check in checks if check.verdict is Verdict.FAIL]
    # With both methods the handbook's figure stands for the section, like its neighbours', unless the other fails.
    shown = failed or (checks[:1] if section.by_handbook else checks)
    if not shown or (gap and not failed):
        return Finding(Spot(section, label, checked, remark=gap or N_("not loaded")), sheet, gap=gap)
    check = min(shown, key=lambda check: check.quantity.value)
    spot = Spot(section, label, checked, check.quantity.value, check.verdict)
    return Finding(spot, sheet, weakest_check(sheet, section.id), gap)


def _marked(finding: Finding) -> Spot:
    """With whether its safety rests on an unverified value, which only the picture shows."""
    spot = finding.spot
    if finding.check is None:
        return spot
    guessed = spot.section.notch in GROOVES and not spot.checked
    return replace(spot, unverified=True) if guessed or _rests_on_unverified(finding.sheet, finding.check) else spot


def _rests_on_unverified(sheet: SheetBuilder, check: Check) -> bool:
    """What a section takes from other parts is unverified only through its shaft's material."""
    nodes: list[Expr] = [check.quantity]
    seen = set()
    for node in nodes:
        if node.operands:
            nodes += node.operands
        elif type(node) is Quantity and node.id not in seen and (step := sheet.steps.get(node.id)):
            seen.add(node.id)
            if step.basis and step.unverified:
                return True
            if step.part == check.part and step.origin is not Origin.ADOPTED:
                nodes += (step.formula, *step.chosen_by) if step.formula else step.chosen_by
    return False


def _is_cut(shaft: Shaft, section: Section) -> bool:
    return section.notch == "groove" and bool(section.depth_mm and section.radius_mm and shaft.seat_at(section.x_mm))


def _round_groove(shaft: Shaft, section: Section) -> tuple[float, float, float]:
    radius, root = section.radius_mm or 0, min(shaft.diameters_at(section.x_mm)) - 2 * (section.depth_mm or 0)
    return section.x_mm - radius, section.x_mm + radius, max(root, 0)


def _keyway(sheet: SheetBuilder, shaft: Shaft, section: Section, hubs: list[Hub]) -> tuple[float, float, float] | None:
    """A key joint gives its length. A keyway that is only named is shown over most of its seat."""
    on_it = [hub for hub in hubs if abs(hub.x - section.x_mm) <= SAME_PLACE_MM]
    seat = shaft.seat_at(section.x_mm)
    row = PARALLEL_KEYS.covering(seat.diameter_mm) if seat else None
    if seat is None or row is None or (on_it[0].notch if on_it else section.notch) != "keyway":
        return None
    key = PartWriter(sheet, on_it[0].joint) if on_it else None
    if key and "l" in key:
        length, width = key["l"].value, key["b"].value
    else:
        room = min(abs(edge - section.x_mm) for edge in shaft.edges)
        length, width = max(min(1.6 * room, 1.5 * seat.diameter_mm), row["b_mm"]), row["b_mm"]
    return section.x_mm - length / 2, section.x_mm + length / 2, width
