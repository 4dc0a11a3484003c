"""The chapters of one shaft."""

from dataclasses import replace

from calculations.bearings.opposed import needs_opposing
from calculations.drive.chapter import Drive
from calculations.inputs.project import Project
from calculations.inputs.shafts import Section, Shaft
from calculations.shafts.bearing_choice import Candidates, find_candidates, write_bearings
from calculations.shafts.critical import Finding, as_survey, examine, weak_places_in
from calculations.shafts.diagrams import shaft_forces, write_diagrams
from calculations.shafts.fatigue import Hub, hubs_at, write_section_loads
from calculations.shafts.features import write_features
from calculations.shafts.layout import check_elements, check_on_shaft, check_supports, shaft_layout
from calculations.shafts.least_safety import write_least_safety
from calculations.shafts.loads import write_loads
from calculations.shafts.moments import Beam, write_moments
from calculations.shafts.partial import write_given_bearing_loads, write_overhang
from calculations.shafts.reactions import write_reactions
from calculations.shafts.safety import write_safety, write_shared_data
from calculations.shafts.site import Site, warn_of_worse_notch, withdraw_unused_adoptions
from calculations.shafts.sizing import check_thinnest_segment, write_ideal_shaft, write_torsion_sizing
from calculations.shafts.stiffness.chapter import write_stiffness
from calculations.shafts.strength import ShaftMaterial
from calculations.shafts.unchecked import list_unchecked
from calculations.sheet.builder import SheetBuilder, Stopped, Unavailable
from calculations.sheet.text import N_
from calculations.sheet.writer import PartWriter
from calculations.survey import Survey


def write_picture(on_shaft: PartWriter, survey: Survey) -> None:
    on_shaft.figure(N_("Shaft {name}", name=on_shaft.part), survey)


class ShaftChapters:
    """The shaft comes first. Its sections come after its hub joints, which set their notches."""

    def __init__(self, sheet: SheetBuilder, project: Project, shaft: Shaft) -> None:
        self.on_shaft = PartWriter(sheet, shaft.id)
        if not shaft.gives("bearing_arrangement") and needs_opposing(shaft) and not shaft.supports[0].has_given_loads:
            shaft = replace(shaft, bearing_arrangement="X")
            self.on_shaft.warn(
                N_(
                    "These bearings work against each other. They are taken as set face to face (X); "
                    "choose the arrangement to confirm that, or to set them back to back."
                )
            )
        self.sheet, self.project, self.shaft = sheet, project, shaft
        self.material = ShaftMaterial(sheet, shaft)
        self.layout = shaft_layout(sheet, project, shaft)
        self.beam: Beam | None = None
        self.candidates: dict[str, Candidates] = {}
        self.findings: list[Finding] = []
        self._survey: Survey | None = None

    def write_shaft(self, drive: Drive) -> None:
        sheet, shaft = self.sheet, self.shaft
        sheet.chapter(shaft.title, shaft.id)
        with sheet.attempt(shaft.id):
            self._statics(drive)
        if shaft.sections:
            write_shared_data(self.on_shaft, shaft, self.material)
        self.on_shaft.comment(shaft.comment)
        self._sizing()
        write_bearings(sheet, shaft, self.candidates, solved=self.beam is not None, project=self.project)

    def _statics(self, drive: Drive) -> None:
        sheet, shaft = self.sheet, self.shaft
        if self.layout.segments or self.layout.marks:
            self.on_shaft.figure(N_("Shaft {name}", name=shaft.id), self.layout)
        check_elements(sheet, self.project, shaft)
        loads = write_loads(sheet, self.project, shaft, drive)
        if not shaft.supports and not shaft.sections:
            if loads:
                self.on_shaft.warn(
                    N_("Add two bearings to shaft {name} to get its reactions and moments.", name=shaft.id)
                )
            return
        if any(support.has_given_loads for support in shaft.supports):
            write_given_bearing_loads(sheet, shaft)
            self.candidates = find_candidates(sheet, shaft, [], self.project)
            return
        if shaft.overhang_only:
            self.beam = write_overhang(sheet, self.project, shaft, loads)
            self.on_shaft.figure(N_("Forces on shaft {name}", name=shaft.id), shaft_forces(self.layout, loads))
            write_diagrams(self.on_shaft, self.layout, self.beam)
            return
        check_supports(sheet, self.project, shaft)
        self.candidates = find_candidates(sheet, shaft, loads, self.project)
        loads += write_reactions(sheet, shaft, loads)
        self.on_shaft.figure(N_("Forces on shaft {name}", name=shaft.id), shaft_forces(self.layout, loads))
        self.beam = write_moments(sheet, shaft, loads)
        write_diagrams(self.on_shaft, self.layout, self.beam)

    def _sizing(self) -> None:
        sheet, shaft = self.sheet, self.shaft
        if shaft.sizing is None:
            return
        sheet.chapter(N_("Sizing of shaft {name}", name=shaft.id), shaft.id)
        with sheet.attempt(shaft.id):
            write_torsion_sizing(self.on_shaft, self.project, shaft.sizing, self.material, self.beam)
            if self.beam and not self.beam.torque_fault:
                check_thinnest_segment(self.on_shaft, shaft, self.beam)
            has_limits = shaft.material or self.on_shaft.adopts("sigma_D")
            if self.beam and not self.beam.torque_fault and has_limits:
                write_ideal_shaft(self.on_shaft, self.project, shaft, self.material, self.beam, self.layout)
            write_features(self.on_shaft, shaft)

    def write_sections(self, hubs: list[Hub]) -> None:
        """The sections, the least safety along the shaft, and then the stiffness."""
        sheet, shaft = self.sheet, self.shaft
        site = Site(sheet, self.project, shaft, self.beam, hubs)
        sections = [self._section(site, section) for section in shaft.sections]
        sheet.chapter(N_("Least safety of shaft {name}", name=shaft.id), shaft.id)
        self.findings = examine(site, sections)
        with sheet.attempt(shaft.id):
            # Without segments, nothing is known of the shaft between its sections.
            write_least_safety(self.on_shaft, self.findings if shaft.segments else [])
        list_unchecked(site, self.findings)
        if self.beam and shaft.segments:
            write_stiffness(sheet, self.project, shaft, self.layout, self.beam)

    def write_survey(self, hubs: list[Hub], pictured: bool, warn: bool) -> None:
        """Shows what `write_sections` has found."""
        if not pictured and not any(finding.margin < 1 for finding in self.findings):
            return
        survey = self.survey(hubs)
        if pictured:
            write_picture(self.on_shaft, survey)
        if warn:
            self.sheet.weak_places += weak_places_in(survey, self.shaft)

    def survey(self, hubs: list[Hub]) -> Survey:
        if self._survey is None:
            site = Site(self.sheet, self.project, self.shaft, self.beam, hubs)
            self._survey = as_survey(site, self.layout, self.findings)
        return self._survey

    def _section(self, site: Site, stated: Section) -> Section:
        """Returns the section as it was checked."""
        writer, section, hubs = PartWriter(self.sheet, stated.id), stated, hubs_at(site.hubs, stated)
        self.sheet.chapter(N_("Section {name} of shaft {shaft}", name=section.id, shaft=self.shaft.id), section.id)
        if len(hubs) > 1 and hubs[0].x == hubs[1].x:
            writer.warn(
                N_(
                    "Several joints sit at section {name}. It is checked with the first, {joint}.",
                    name=section.id,
                    joint=hubs[0].joint,
                )
            )
        with self.sheet.attempt(section.id):
            if not check_on_shaft(self.sheet, self.shaft, section):
                raise Stopped
            if self.beam is None:
                raise Unavailable(self.shaft.id)
            write_section_loads(writer, section, self.beam)
            section, place = site.as_built(stated)
            if place and stated.gives("notch"):
                warn_of_worse_notch(writer, place)
            hub = hubs[0] if hubs else None
            write_safety(writer, self.project, self.shaft, section, self.material, self.beam, hub, place)
        if section.notch != stated.notch:
            withdraw_unused_adoptions(writer, stated)
        writer.comment(section.comment, required="S" in writer or "S_F" in writer)
        return section
