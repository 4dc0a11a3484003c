"""Who decided an input: the task, the student, or nobody."""

import math
from enum import StrEnum
from functools import cache

from calculations.inputs.fields import Kind
from calculations.inputs.paths import Input, inputs_of_part, is_load
from calculations.inputs.project import Project
from calculations.inputs.stage import Stage
from calculations.sheet.items import PROJECT, Item, Origin, Statement, Step

_USUALLY_GIVEN = ("x_mm", "y_mm", "z_mm", "mesh_angle_deg", "rotation", "material", "T_Nm", "application_factor")
_USUALLY_CHOSEN = ("width_mm", "width1_mm", "width2_mm", "x1", "x2")
_OF_AN_EXERCISE = ("seat_mm", "radial_load_N", "axial_load_N")
_MODULE = ("module_mm", "q")
_DRIVEN = (*_MODULE, "z2", "d2_mm")
_CHOSEN_SIZES = {None: (), "module": _MODULE, "driven": _DRIVEN, "all": (*_DRIVEN, "z1", "d1_mm")}


class Decided(StrEnum):
    GIVEN = "given"
    CHOSEN = "chosen"
    DEFAULT = "default"


class Deciders:
    """In coursework the assignment says what is given. Elsewhere the drive, loads and places are, as in most tasks.

    So they are under an assignment that hands out no data, since the student types those from its text.
    """

    def __init__(self, project: Project) -> None:
        self.project = project
        self._inputs = cache(self._with_values)
        self._asked_parts = {project.part_and_result(entry)[0] for entry in project.asked}
        self._handed_out = project.given or frozenset()
        self._hands_out_data = any(
            not path.startswith(f"{PROJECT}.") or path.startswith(f"{PROJECT}.motor/") for path in self._handed_out
        )

    def _with_values(self, part: str) -> list[Input]:
        own = inputs_of_part(self.project, part)
        return [each for each in own if each.value not in (None, "", ()) and each.spec.kind is not Kind.ADOPTED]

    def of(self, item: Item) -> Decided | None:
        """None for what was not typed."""
        if isinstance(item, Step) and item.origin is Origin.ADOPTED:
            part, _, name = item.id.rpartition(".")
            paths = {f"{part}.{group}adopt/{name}" for group in ("", "sizing/")}
            return Decided.GIVEN if paths & self._handed_out else None
        if not (item.origin is Origin.GIVEN if isinstance(item, Step) else isinstance(item, Statement) and item.given):
            return None
        assert isinstance(item, Step | Statement)
        behind = self._behind(item)
        if behind and not any(each.stated for each in behind):
            return Decided.DEFAULT
        if not self._hands_out_data and self._is_set_for_checking(item.part):
            return Decided.GIVEN
        stated = [each for each in behind or self._inputs(item.part) if each.stated]
        return Decided.GIVEN if stated and all(map(self._is_given, stated)) else Decided.CHOSEN

    def _is_given(self, each: Input) -> bool:
        if self._hands_out_data or each.path in self._handed_out:
            return each.path in self._handed_out
        if isinstance(stage := self.project.by_id.get(each.part), Stage):
            return each.spec.key not in (*_USUALLY_CHOSEN, *_CHOSEN_SIZES[stage.chosen])
        return each.part == PROJECT or is_load(each) or each.spec.key in (*_USUALLY_GIVEN, *_OF_AN_EXERCISE)

    def _is_set_for_checking(self, part: str) -> bool:
        """The one section of a shaft that nobody sized, if it is asked about, is the task's: its diameter and notch."""
        return part in self._asked_parts and any(
            [section.id for section in shaft.sections] == [part] and not shaft.sizing for shaft in self.project.shafts
        )

    def _behind(self, item: Step | Statement) -> list[Input]:
        """The field that an item shows, by the best evidence: its label, its symbol, or its value."""
        own = self._inputs(item.part)
        if labelled := [each for each in own if each.spec.label == item.title]:
            return labelled
        if isinstance(item, Statement):
            words = str(item.text)
            return [each for each in own if isinstance(each.value, str) and _in_words(each) in words]
        numbers = [each for each in own if each.spec.kind is Kind.NUMBER and each.spec.unit is item.quantity.unit]
        equal = [each for each in numbers if math.isclose(each.value, item.value)]
        if same_symbol := [each for each in equal if each.spec.symbol == item.quantity.symbol]:
            return same_symbol
        # A diameter that no field of the part holds is that of its shaft's segment.
        hosts = [shaft for shaft in self.project.shafts if any(item.part == section.id for section in shaft.sections)]
        if hosts and item.quantity.symbol in ("d", "D"):
            return [each for each in self._inputs(hosts[0].id) if each.spec.kind is Kind.RECORDS]
        return equal


def _in_words(each: Input) -> str:
    return str(each.spec.choices.get(each.value, each.value))
