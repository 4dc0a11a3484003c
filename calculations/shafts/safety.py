"""The safety of a section: its notch, and then the method or the methods that it asks for."""

from operator import itemgetter

from calculations.inputs.project import Project
from calculations.inputs.shafts import CUT_NOTCHES, NOTCHES, SAME_PLACE_MM, Gear, Section, Shaft
from calculations.inputs.varying import varied
from calculations.shafts.cross_section import write_sizes
from calculations.shafts.din743.section import write_din_data, write_din_safety
from calculations.shafts.fatigue import Hub, write_fatigue_data, write_handbook_safety
from calculations.shafts.layout import member_of
from calculations.shafts.moments import Beam
from calculations.shafts.static import write_static_loads
from calculations.shafts.strength import ShaftMaterial
from calculations.sheet.builder import SheetBuilder, Unavailable
from calculations.sheet.items import Check
from calculations.sheet.text import N_, Text, verbatim
from calculations.sheet.writer import PartWriter
from calculations.tables.din743 import PART_1

_HUB_NOTCHES = NOTCHES | {"polygon": N_("polygon profile, which has no notch")}
_HANDBOOK_DATA = ("R_m", "sigma_D", "tau_D", "S_min", "S_max")
_HANDBOOK_SAFETIES = ("S", "S_ax", "S_y")
_RANKS = {name: rank for rank, name in enumerate((*_HANDBOOK_SAFETIES, "S_D", "S_F"), 1)}
_DIN_DATA = ("sigma_B", "sigma_S", "S_min_din")


def write_shared_data(on_shaft: PartWriter, shaft: Shaft, material: ShaftMaterial) -> None:
    """What a shaft's sections share. A value adopted for one method outlives a change to the other."""

    def adopts(names: tuple[str, ...]) -> bool:
        return any(f"{shaft.id}.{name}" in on_shaft.sheet.adopted for name in names)

    if any(section.by_handbook for section in shaft.sections) or adopts(_HANDBOOK_DATA):
        with on_shaft.sheet.attempt(shaft.id):
            write_fatigue_data(on_shaft, material)
    if any(section.by_din for section in shaft.sections) or adopts(_DIN_DATA):
        with on_shaft.sheet.attempt(shaft.id):
            write_din_data(on_shaft, material)


def safety_checks(sheet: SheetBuilder, section_id: str) -> list[Check]:
    own = [check for check in sheet.checks if check.part == section_id]
    ranked = [(rank, check) for check in own if (rank := _RANKS.get(check.id.rpartition(".")[2]))]
    return [check for _rank, check in sorted(ranked, key=itemgetter(0))]


def margin(check: Check) -> float:
    """The safety over the least that it must be, by which safeties of different kinds compare."""
    return check.quantity.value / check.limits[0].value


def weakest_check(sheet: SheetBuilder, section_id: str) -> Check | None:
    return min(safety_checks(sheet, section_id), key=margin, default=None)


def write_safety(
    writer: PartWriter,
    project: Project,
    shaft: Shaft,
    section: Section,
    material: ShaftMaterial,
    beam: Beam,
    hub: Hub | None,
    place: Text | None = None,
) -> None:
    """`place` is the feature of the shaft that gave the section its notch, where the user did not."""
    # A notch that is cut keeps its own shape under a hub, and the worse of the two counts.
    beside = hub.notch if hub and section.notch in CUT_NOTCHES else None
    if hub and not beside:
        section = _under_hub(writer, section, hub)
    elif place:
        writer.state(N_("Notch"), N_("{notch}, from the shaft’s geometry", notch=NOTCHES[section.notch]))
    else:
        writer.state_given(N_("Notch"), NOTCHES[section.notch])
        _warn_if_on_teeth(writer, project, shaft, section)
    joint = PartWriter(writer.sheet, hub.joint) if hub else None
    write_sizes(writer, project, shaft, section, joint)
    if section.by_handbook:
        if section.by_din:
            writer.heading(N_("By the handbook"))
        with writer.sheet.attempt(writer.part):
            write_handbook_safety(writer, project, shaft, section, material, joint, beside)
            write_static_loads(writer, section, material, beam, joint)
    if section.by_din:
        with writer.sheet.attempt(writer.part):
            write_din_safety(writer, project, shaft, section, material, beam, joint, beside)
    if section.method == "both" and "S" in writer and "S_F" in writer:
        _write_comparison(writer)


def _write_comparison(writer: PartWriter) -> None:
    rows = []
    for check in safety_checks(writer.sheet, writer.part):
        by_handbook = check.id.rpartition(".")[2] in _HANDBOOK_SAFETIES
        method = N_("handbook (nominal stresses)") if by_handbook else PART_1.name
        safety, least = check.quantity.value, check.limits[0].value
        rows.append((method, check.title, safety, least, safety / least))
    columns = (N_("Method"), N_("Check"), verbatim("S"), N_("Least safety"), N_("Ratio of the two"))
    writer.listing(N_("The two methods side by side"), columns, rows)


def _warn_if_on_teeth(writer: PartWriter, project: Project, shaft: Shaft, section: Section) -> None:
    for gear in (element for element in shaft.elements if isinstance(element, Gear) and element.integral):
        reach = (member_of(project, shaft, gear).width(writer.sheet) or 0) / 2
        if abs(gear.x_mm - section.x_mm) < max(reach, SAME_PLACE_MM) and not section.notch.startswith("integral"):
            writer.warn(
                N_(
                    "Section {name} lies in the teeth of {gear}, but is not checked with their notch.",
                    name=section.id,
                    gear=gear.id,
                )
            )


def _under_hub(writer: PartWriter, section: Section, hub: Hub) -> Section:
    if hub.joint in writer.sheet.unfinished:
        raise Unavailable(hub.joint)
    notch = _HUB_NOTCHES[hub.notch]
    writer.state(N_("Notch"), N_("{notch}, set by the joint {joint}", notch=notch, joint=hub.joint))
    if section.notch not in ("none", hub.notch):
        writer.warn(
            N_(
                "Section {name} is checked with the notch of the joint {joint}, and not with the one chosen.",
                name=section.id,
                joint=hub.joint,
            )
        )
    return varied(section, notch=hub.notch)
