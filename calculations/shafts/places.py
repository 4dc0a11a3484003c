"""The notches that a shaft's geometry makes: every shoulder, seat, groove, joint and set of teeth."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.inputs.project import Project
from calculations.inputs.shafts import (
    NOTCHES,
    SAME_PLACE_MM,
    Section,
    Shaft,
)
from calculations.inputs.varying import varied
from calculations.shafts.fatigue import Hub, hubs_at
from calculations.shafts.grooves import bearing_width
from calculations.shafts.moments import Beam
from calculations.shafts.notches import CORNER_OF_GROOVE
from calculations.shafts.seating import all_grooves, chosen_cuts
from calculations.shafts.teeth import Teeth, integral_teeth
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.text import N_, Text

# No part can have this name, since a name holds no control characters.
TRIAL = "\0"


class Place(NamedTuple):
    """A notch that reaches over `span`. It is `assumed` where it is only the usual one, as a bearing's tight fit.

    `others` are further cuts through it, which count only if they are weaker than `section`.
    """

    section: Section
    label: Text
    span: tuple[float, float]
    assumed: bool = False
    others: tuple[tuple[Section, Text], ...] = ()

    @property
    def likely(self) -> bool:
        """A bare support of a textbook's beam says too little of its seat to give a section its notch."""
        return self.section.notch == "keyway" or self.span[0] < self.span[1]

    def covers(self, x: float) -> bool:
        return self.span[0] - SAME_PLACE_MM <= x <= self.span[1] + SAME_PLACE_MM


def loading_of(project: Project, shaft: Shaft) -> dict[str, object]:
    """A torque that reverses or peaks at one section or joint of a shaft does so all along it."""
    elements = {element.id for element in shaft.elements}
    joints = (joint for joint in project.joints if joint.element in elements or joint.shaft == shaft.id)
    reverses = any(joint.load == "reversing" for joint in joints)
    loading: dict[str, object] = {"peak_factor": max((section.peak_factor for section in shaft.sections), default=1.0)}
    if reverses or any(section.torque_cycle == "reversing" for section in shaft.sections):
        loading["torque_cycle"] = "reversing"
    return loading


def find_places(sheet: SheetBuilder, project: Project, shaft: Shaft, beam: Beam | None, hubs: list[Hub]) -> list[Place]:
    blank, cut = _blank(project, shaft), list(integral_teeth(sheet, project, shaft))
    steps = {x for x in shaft.edges if len(set(shaft.diameters_at(x))) == 2}
    faces = {x: teeth.gear.id for teeth in cut for x in teeth.faces if teeth.shoulder(shaft, x)}
    labels = {x: N_("face of {name}", name=name) for x, name in faces.items()} | dict.fromkeys(
        steps, NOTCHES["shoulder"]
    )
    places = [Place(varied(blank, x_mm=x, notch="shoulder"), label, (x, x)) for x, label in labels.items()]
    places += _at_bearings(shaft, blank)
    places += _at_holders(sheet, project, shaft, blank)
    places += (_at_teeth(shaft, teeth, blank) for teeth in cut)
    places += _at_hubs(shaft, hubs, blank)
    # The moment is greatest under a load, so a plain length of shaft needs no other place.
    for load in beam.loads if beam else ():
        x = load.x.value
        if shaft.seat_at(x) and all(abs(place.section.x_mm - x) > SAME_PLACE_MM for place in places):
            notch = next((place.section for place in places if place.covers(x)), blank)
            places.append(Place(varied(notch, x_mm=x), N_("under {name}", name=load.name), (x, x), assumed=True))
    return places


def _blank(project: Project, shaft: Shaft) -> Section:
    """Safeties compare only within one method, so a shaft checked by DIN 743 alone is surveyed by it too."""
    fields: dict[str, object] = {}
    if shaft.sections and not any(section.by_handbook for section in shaft.sections):
        fields = {name: getattr(shaft.sections[0], name) for name in ("method", "torque_cycle", "overload_case")}
    return Section(id=TRIAL, x_mm=0, **fields | loading_of(project, shaft))  # type: ignore[arg-type]


def _seated(shaft: Shaft, section: Section, label: Text, length: float, assumed: bool = False) -> Place:
    """A hub or a bearing. Its ends, as far as its seat reaches, may be bent more than its middle."""
    x, d = section.x_mm, shaft.diameters_at(section.x_mm)
    stops = [edge for edge in shaft.edges if shaft.diameters_at(edge) != [min(d, default=0)] * 2]
    start = max([round(x - length / 2, 6), *(edge for edge in stops if edge <= x)])
    end = min([round(x + length / 2, 6), *(edge for edge in stops if edge >= x)])
    ends = tuple((varied(section, x_mm=at), N_("{place}, at its end", place=label)) for at in (start, end) if at != x)
    return Place(section, label, (start, end), assumed, ends)


def _at_bearings(shaft: Shaft, blank: Section) -> Iterator[Place]:
    for support in shaft.supports:
        seat = varied(blank, x_mm=support.x_mm, notch="press_fit", finish="ground")
        label = N_("seat of bearing {name}", name=support.id)
        yield _seated(shaft, seat, label, bearing_width(support) or 0, assumed=True)


def _at_holders(sheet: SheetBuilder, project: Project, shaft: Shaft, blank: Section) -> Iterator[Place]:
    """A lock nut's thread counts as a sharp groove of its depth."""
    threads = list(chosen_cuts(sheet, project, shaft, "lock_nut"))
    for groove in (*all_grooves(sheet, project, shaft), *threads):
        cut = varied(
            blank,
            x_mm=round(groove.start + groove.width / 2, 6),
            notch="groove",
            depth_mm=round((groove.d - groove.d2) / 2, 6),
            radius_mm=round(CORNER_OF_GROOVE * groove.thickness, 6),
        )
        if blank.by_din:
            cut = varied(cut, notch="circlip_groove", width_mm=groove.width)
        label = N_("circlip groove of {name}", name=groove.support)
        if groove in threads:
            label = N_("thread for the nut of {name}", name=groove.support)
        yield Place(cut, label, (groove.start, groove.start + groove.width))


def _at_teeth(shaft: Shaft, teeth: Teeth, blank: Section) -> Place:
    name, middle = teeth.gear.id, teeth.gear.x_mm
    section, label = varied(blank, x_mm=middle, notch=teeth.notch), N_("teeth of {name}", name=name)
    places = [x for x in dict.fromkeys((middle, *teeth.faces)) if shaft.seat_at(x)]
    others = [(varied(section, x_mm=x), N_("{place}, at its end", place=label)) for x in places if x != middle]
    if teeth.notch == "integral_gear" and not teeth.conical:
        root = N_("root of the teeth of {name}", name=name)
        others += [(varied(section, x_mm=x, notch="integral_root"), root) for x in places]
    # The shaft that runs up to the teeth may be thinner than they are.
    beside = N_("shaft beside the teeth of {name}", name=name)
    flush = [x for x in (teeth.faces if teeth.width else [middle]) if x in places and not teeth.shoulder(shaft, x)]
    others += [(varied(blank, x_mm=x), beside) for x in flush]
    return Place(section, label, teeth.faces, others=tuple(others))


def _at_hubs(shaft: Shaft, hubs: list[Hub], blank: Section) -> Iterator[Place]:
    for element in shaft.elements:
        here = varied(blank, x_mm=element.x_mm)
        on_it = [hub for hub in hubs_at(hubs, here) if abs(hub.x - element.x_mm) <= SAME_PLACE_MM]
        if on_it:
            label = N_("joint {joint} of {name}", joint=on_it[0].joint, name=element.id)
            yield _seated(shaft, here, label, on_it[0].length)
        elif element.has_hub:
            label = N_("keyway assumed at {name}", name=element.id)
            yield _seated(shaft, varied(here, notch="keyway"), label, 0, assumed=True)
