"""What a STEP file is to hold, and the ids by which its parts are asked for."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.inputs.joints import Joint
from calculations.inputs.project import Project
from calculations.inputs.stages import CylindricalStage
from calculations.machine.model import Body, Role
from calculations.machine.parts_list import density
from calculations.machine.volumes import body_volume
from calculations.sheet.items import Sheet
from calculations.sheet.text import N_
from calculations.workshop.remarks import Undrawable
from calculations.workshop.shaft import joint_obstacle, joint_shape, shaft_obstacle, shaft_shape, shaft_under
from designer.language import in_language, say
from designer.reports.document import project_title
from designer.reports.drawing_files import CannotDraw
from designer.solids.bearings import hollows
from designer.solids.layout import PlacedWheel
from designer.solids.machine import COLOURS, Listed, Solids, solids_of, unique_names
from designer.solids.machined import room_for, shaft_form, wheel_form
from designer.solids.shapes import Form, Order, Teeth, at_home
from designer.solids.teeth import involute_teeth, toothing_of

# The kernel tries every part against the whole housing, so its time grows with the square of a housed train.
MOST_SOLIDS = 650
_DRIVEN = ".2"
_POINTS_OF_A_FLANK = 12
# Which gives way to which, where two clash. Standard parts keep their shapes.
_YIELDING = ("half", "lid", "cover", "sleeve", "hub", "end_plate", "pulley", "sprocket", "gear", "shaft")


class Plan(NamedTuple):
    """The name of the whole comes first in `names`, and then that of each solid."""

    orders: list[Order]
    names: list[str]


def plan_of(project: Project, sheet: Sheet, part: str | None, language: str | None = None) -> Plan:
    """Without a part, the assembly. Raises CannotDraw. `language` is that of the solids' names."""
    solids = solids_of(project, sheet)
    if part is None:
        require_any(solids)
        if len(solids.listed) > MOST_SOLIDS:
            message = _("A STEP file holds at most %(most)s solids, and this machine has more. Ask for single parts.")
            raise CannotDraw(message % {"most": MOST_SOLIDS})
        orders = [Order(_in_the_assembly(each), COLOURS[each.look], _firmness(each)) for each in solids.listed]
        with in_language(language):
            return Plan(orders, [project_title(project), *unique_names(solids.listed)])
    if isinstance(joint := project.by_id.get(part), Joint):
        return _of_a_joint(project, sheet, solids, joint, language)
    each = next((each for name, each in _ids(solids) if name == part), None)
    if each is None:
        if any(body.part == part.removesuffix(_DRIVEN) for body in solids.unsized):
            raise CannotDraw(_("“%(name)s” has no solid yet: its width or its diameter is not given.") % {"name": part})
        raise CannotDraw(_("“%(name)s” is not a part that has a solid in this project.") % {"name": part})
    metals = (
        [other for other in solids.listed if other.solid.source is each.solid.source] if each.solid.metal else [each]
    )
    orders = [Order(_by_itself(project, sheet, one), COLOURS[one.look], 0) for one in metals]
    stages = (wheel.member.stage for wheel in each.solid.wheels)
    is_open = any(isinstance(stage, CylindricalStage) and stage.helix_deg and not stage.hand for stage in stages)
    with in_language(language):
        remark = [_("hand assumed")] if is_open else []
        return Plan(orders, [project_title(project), *(", ".join([one.name, *remark]) for one in metals)])


def require_any(solids: Solids) -> None:
    if not solids.listed:
        raise CannotDraw(
            _("There is nothing to show in 3-D yet. Enter a shaft’s segments, or the face widths of a stage.")
        )


def choices_of(project: Project, sheet: Sheet, solids: Solids) -> list[tuple[str, str]]:
    """The id and the name of each different solid. A joint is offered where its shaft's own file does not show it."""
    named: dict[str, str] = {}
    for part, each in _ids(solids):
        if part not in named.values() and each.solid.material == each.solid.source.material:
            named.setdefault(each.name, part)
    first_on = {joint.element: joint for joint in reversed(project.joints) if joint.element}
    coupled = {key for coupling in project.couplings for key in coupling.keys}
    for joint in project.joints:
        if joint not in first_on.values() and joint.id not in coupled and not joint_obstacle(project, sheet, joint):
            named[say(N_("{joint}: the shaft", joint=joint.title))] = joint.id
    return [(part, name) for name, part in named.items()]


def _ids(solids: Solids) -> Iterator[tuple[str, Listed]]:
    """Those of the workshop drawings, and item.N for every item of the parts list. A solid's own id comes first."""
    for each in solids.listed:
        part, kind = each.solid.source.part, each.solid.kind
        if kind in (Role.SHAFT, Role.BEARING, Role.HUB):
            yield part, each
        elif kind == Role.COVER:
            yield f"{part}.cover", each
        elif kind == Role.SLEEVE and isinstance(body := each.solid.source, Body):
            own = [other for other in each.group.bodies if (other.part, other.role) == (part, Role.SLEEVE)]
            yield f"{part}.sleeve{own.index(body) + 1 if own.index(body) else ''}", each
        for wheel in each.solid.wheels:
            stage = wheel.member.stage.id
            yield from [(wheel.element.id, each)] if wheel.element.id != stage else ()
            yield stage + ("" if wheel.member.driving else _DRIVEN), each
        yield from ((name, each) for name in (each.entry.parts if each.entry and kind == Role.HUB else ()))
        if each.item:
            yield f"item.{each.item}", each


def _firmness(each: Listed) -> int:
    return _YIELDING.index(each.solid.kind) if each.solid.kind in _YIELDING else len(_YIELDING)


def _in_the_assembly(each: Listed) -> Form:
    solid, body = each.solid, each.solid.source
    if isinstance(body, Body) and body.role is Role.BEARING and each.entry and each.entry.mass_kg:
        solid = replace(solid, grooves=hollows(body.rings[0], each.entry.mass_kg / density("") / body_volume(body)))
    return solid.form()


def _teeth(sheet: Sheet, wheels: tuple[PlacedWheel, ...]) -> tuple[Teeth, ...]:
    cut = (wheel for wheel in wheels if isinstance(wheel.member.stage, CylindricalStage))
    return tuple(involute_teeth(sheet, wheel, _POINTS_OF_A_FLANK) for wheel in cut if toothing_of(sheet, wheel))


def _by_itself(project: Project, sheet: Sheet, each: Listed) -> Form:
    """A turned part lies along X, where it is on its shaft. One that has no drawing is as the model has it."""
    solid, body, teeth = each.solid, each.solid.source, _teeth(sheet, each.solid.wheels)
    with suppress(Undrawable):
        if solid.kind == Role.SHAFT and not shaft_obstacle(shaft := project.shaft(body.shaft)):
            return shaft_form(shaft_shape(project, sheet, shaft), solid.wheels, teeth)
        if isinstance(body, Body) and body.teeth and (form := wheel_form(project, sheet, body, teeth, solid.grooves)):
            return form
    if teeth:
        return at_home(replace(replace(solid, grooves=(*solid.grooves, *map(room_for, teeth))).form(), teeth=teeth))
    return at_home(_in_the_assembly(each))


def _of_a_joint(project: Project, sheet: Sheet, solids: Solids, joint: Joint, language: str | None) -> Plan:
    """As on its drawing: the shaft with this joint's seat, or that seat alone."""
    if obstacle := joint_obstacle(project, sheet, joint):
        raise CannotDraw(say(obstacle))
    try:
        shape = joint_shape(project, sheet, joint)
    except Undrawable as refusal:
        raise CannotDraw(say(refusal.reason)) from None
    shaft = shaft_under(project, joint)
    shafts = (each.solid for each in solids.listed if each.solid.kind == Role.SHAFT)
    wheels = next((solid.wheels for solid in shafts if shaft and solid.source.part == shaft.id), ())
    order = Order(shaft_form(shape, wheels, _teeth(sheet, wheels)), COLOURS["steel"], 0)
    with in_language(language):
        return Plan([order], [project_title(project), say(shape.title)])
