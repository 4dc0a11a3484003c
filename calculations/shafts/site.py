"""Trying a section on a shaft, and the notch that a user's section really has."""

from dataclasses import dataclass
from functools import cached_property

from calculations.inputs.project import Project
from calculations.inputs.shafts import GROOVES, NOTCHES, Gear, Section, Shaft
from calculations.inputs.varying import varied
from calculations.shafts.fatigue import Hub, hubs_at, write_section_loads
from calculations.shafts.layout import member_of
from calculations.shafts.moments import Beam
from calculations.shafts.places import TRIAL, Place, find_places, loading_of
from calculations.shafts.safety import margin, weakest_check, write_safety
from calculations.shafts.strength import ShaftMaterial
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.expression import Constant
from calculations.sheet.text import N_, Text
from calculations.sheet.writer import PartWriter

_SHAPE = ("notch", "radius_mm", "depth_mm", "width_mm")


@dataclass(frozen=True)
class Site:
    """A shaft with its loads and its joints, which is all that a section needs."""

    sheet: SheetBuilder
    project: Project
    shaft: Shaft
    beam: Beam | None
    hubs: list[Hub]

    @cached_property
    def places(self) -> list[Place]:
        return find_places(self.sheet, self.project, self.shaft, self.beam, self.hubs)

    @cached_property
    def _loading(self) -> dict[str, object]:
        return loading_of(self.project, self.shaft)

    def trial(self, section: Section) -> SheetBuilder:
        """The section's steps, on a copy of the sheet."""
        adopted = {**self.sheet.adopted, **{f"{section.id}.{name}": value for name, value in section.adopt.items()}}
        trial, hub = self.sheet.scratch(adopted), next(iter(hubs_at(self.hubs, section)), None)
        if self.beam:
            with trial.attempt(section.id):
                writer, material = PartWriter(trial, section.id), ShaftMaterial(trial, self.shaft)
                write_section_loads(writer, section, self.beam)
                write_safety(writer, self.project, self.shaft, section, material, self.beam, hub)
        return trial

    def as_built(self, section: Section) -> tuple[Section, Text | None]:
        """With the worst of its stated notch and the geometry's. Also the place whose notch it took, if it did."""
        loading = {name: value for name, value in self._loading.items() if not section.gives(name)}
        section = varied(section, **loading)
        loose = self._loose_gear_under(section)
        unstated = loose or not section.gives("notch")
        rivals = [
            (varied(section, **{name: getattr(place.section, name) for name in _SHAPE}), place.label)
            for place in self.places
            if place.covers(section.x_mm) and (not place.assumed or (unstated and place.likely))
            # A joint sets its notch itself, and a section says more of its own shoulder or groove than the segments do.
            if place.section.notch != "none" and not self._describes(section, place)
        ]
        candidates: list[tuple[Section, Text | None]] = [*rivals]
        if section.notch != "none" or not rivals or hubs_at(self.hubs, section):
            candidates.insert(0, (section, None))
        return min(candidates, key=lambda pair: self._margin(pair[0])) if len(candidates) > 1 else candidates[0]

    def _margin(self, section: Section) -> float:
        trial = self.trial(varied(section, id=TRIAL))
        if check := weakest_check(trial, TRIAL):
            return margin(check)
        # What is wrong with the user's own notch must be shown. The survey reports on any other.
        stated = any(own.id == section.id and own.notch == section.notch for own in self.shaft.sections)
        return -1 if trial.stops and stated else float("inf")

    def _describes(self, section: Section, place: Place) -> bool:
        if section.notch == "groove" and place.section.notch in GROOVES:
            return (section.depth_mm, section.radius_mm) == (place.section.depth_mm, place.section.radius_mm)
        return kind_of(section) == kind_of(place.section)

    def _loose_gear_under(self, section: Section) -> bool:
        """Whether the section claims teeth on the shaft where the gear is a part of its own."""
        if not section.notch.startswith("integral"):
            return False
        gears = [
            gear
            for gear in self.shaft.elements
            if isinstance(gear, Gear) and self.beam
            if abs(gear.x_mm - section.x_mm) <= (member_of(self.project, self.shaft, gear).width(self.sheet) or 0) / 2
        ]
        if not gears or any(gear.integral for gear in gears):
            return False
        writer, title = PartWriter(self.sheet, section.id), N_("Gears cut on the shaft at this section")
        writer.check(
            title,
            writer.step("integral_gears", title, "n_z", Constant(sum(gear.integral for gear in gears))),
            low=1,
            advice=N_(
                "Section {name} has the notch “{notch}”, but {gear} is a loose gear. "
                "Mark the gear as cut on the shaft, or choose another notch.",
                name=section.id,
                notch=NOTCHES[section.notch],
                gear=gears[0].id,
            ),
            about=[gears[0].id],
        )
        return True


def kind_of(section: Section) -> str:
    return "groove" if section.notch in GROOVES else section.notch


def warn_of_worse_notch(writer: PartWriter, place: Text) -> None:
    message = N_(
        "Section {name} lies at a worse notch than the one chosen ({place}), and is checked with that.",
        name=writer.part,
        place=place,
    )
    writer.warn(message)


def withdraw_unused_adoptions(writer: PartWriter, section: Section) -> None:
    """A value that was adopted for the stated notch has no step under another, which is no fault of the input."""
    sheet = writer.sheet
    steps = {key: sheet.steps.get(key) for key in (f"{section.id}.{name}" for name in section.adopt)}
    unused = [key for key, step in steps.items() if not (step and step.adoptable)]
    if unused and section.id not in sheet.unfinished:
        sheet.adopted = {key: value for key, value in sheet.adopted.items() if key not in unused}
        writer.warn(N_("Some values that were adopted at section {name} do not apply to its notch.", name=section.id))
