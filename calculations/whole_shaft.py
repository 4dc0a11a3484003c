"""One shaft with its bearings, joints and sections."""

from dataclasses import replace

from calculations.apart import Apart
from calculations.drive.chapter import Drive
from calculations.inputs.project import Project
from calculations.inputs.shafts import Shaft
from calculations.joints.methods import METHODS, write_joint
from calculations.shafts.chapter import ShaftChapters, write_picture
from calculations.shafts.fatigue import Hub
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.writer import PartWriter
from calculations.survey import Survey


def write_whole_shaft(apart: Apart, shaft: Shaft, drive: Drive, pictured: bool) -> None:
    """A joint may name a shaft that it does not sit on, which is then reported."""
    elements = {element.id for element in shaft.elements}
    joints = [
        joint
        for joint in apart.project.joints
        if joint.element in elements or (joint.shaft == shaft.id and not joint.element)
    ]
    shafts = apart.shafts_called(shaft.id, *(joint.shaft for joint in joints))
    if drive.senses is not None:
        drive = replace(drive, senses={shaft.id: drive.senses[shaft.id]} if shaft.id in drive.senses else {})
    # What is remembered must also serve a page that shows the picture.
    surveyed = pictured or apart.memory is not None
    survey = apart.write(_write, shaft.id, drive, surveyed, stages=apart.stages_at(shaft), shafts=shafts, joints=joints)
    if pictured and survey:
        write_picture(PartWriter(apart.sheet, shaft.id), survey)


def _write(sheet: SheetBuilder, project: Project, name: str, drive: Drive, surveyed: bool) -> Survey | None:
    shaft = project.shaft(name)
    chapters = ShaftChapters(sheet, project, shaft)
    chapters.write_shaft(drive)
    places = {element.id: element.x_mm for element in shaft.elements}
    hubs = []
    for joint in project.joints:
        if joint.element and joint.element in places:
            write_joint(sheet, project, joint)
            length = sheet[f"{joint.id}.l"].value if f"{joint.id}.l" in sheet else 0
            hubs.append(Hub(joint.id, places[joint.element], length, METHODS[type(joint)].notch))
    chapters.write_sections(hubs)
    chapters.write_survey(hubs, pictured=False, warn=True)
    return chapters.survey(hubs) if surveyed else None
