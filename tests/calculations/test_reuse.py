"""Chapters that are used again equal those of a fresh calculation."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import fields, is_dataclass
from enum import Enum
from types import FunctionType
from unittest.mock import patch

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from calculations import whole_shaft, whole_stage
from calculations.inputs.project_file import BadProject, read_project
from calculations.project import calculate
from calculations.sheet.items import Origin
from calculations.sheet.later import Later
from calculations.sheet.reuse import Memory
from calculations.tables.handbook import Handbook
from tests.calculations.joints.test_walls import on_pinion
from tests.support import changed, example

TAKEN_OUT = object()
STEELS = {"material1": "16MnCr5", "material2": "16MnCr5", "quality": 7}


def everything(sheet):
    """Every formula, figure and name, down to the last field, as nested tuples."""
    known = {}

    def plain(thing):
        if type(thing) is float:
            return thing.hex()
        if thing is None or type(thing) in (str, int, bool) or isinstance(thing, Enum | FunctionType | type):
            return thing
        if id(thing) not in known:
            known[id(thing)] = thing, (type(thing), *map(plain, insides(thing)))
        return known[id(thing)][1]

    notes = (sheet.warnings, sheet.problems, sheet.unchecked, sheet.gaps, sheet.weak_places, sheet.unusual)
    return plain((sheet.chapters, list(sheet.steps), notes, sheet.designations))


def insides(thing):
    if isinstance(thing, Later):
        return list(thing)
    if isinstance(thing, Mapping):
        return [*thing, *thing.values()]
    if isinstance(thing, list | tuple | set | frozenset):
        return thing if isinstance(thing, list | tuple) else sorted(thing)
    if is_dataclass(thing):
        return [getattr(thing, field.name) for field in fields(thing)]
    slots = [name for kind in type(thing).__mro__ for name in getattr(kind, "__slots__", ())]
    found = [getattr(thing, name) for name in slots] + list(getattr(thing, "__dict__", {}).values())
    return ["".join(thing), *found] if isinstance(thing, str) else found or [repr(thing)]


def fields_of(document):
    if isinstance(document, dict):
        yield from ((document, key) for key in document if key not in ("id", "type", "format"))
    for inner in document.values() if isinstance(document, dict) else document if isinstance(document, list) else ():
        yield from fields_of(inner)


def edit(data, document):
    holder, key = data.draw(st.sampled_from(list(fields_of(document))))
    old = holder[key]
    if "id" in holder and data.draw(st.integers(0, 4)) == 0:
        key, choices = data.draw(st.sampled_from([("name", ["X", "Left one"]), ("adopt", [{"S_min": 3}, {"no": 1}])]))
    elif isinstance(old, bool):
        choices = [not old, TAKEN_OUT]
    elif isinstance(old, int | float):
        choices = [old + 1, old * 2, float(old), TAKEN_OUT]
    else:
        choices = [TAKEN_OUT, "42CrMo4", "I"]
    holder[key] = data.draw(st.sampled_from(choices))
    if holder[key] is TAKEN_OUT:
        del holder[key]


@pytest.mark.parametrize("name", ["reducer", "rated", "conveyor", "hub-joints", "shaft-safety"])
@settings(max_examples=5, phases=[Phase.generate])
@given(data=st.data())
def test_after_any_edits_the_sheet_equals_a_fresh_one(name, data):
    document, memory = changed("reducer", s12=STEELS, s34=STEELS) if name == "rated" else example(name), Memory()
    sheet = calculate(read_project(document), weak_places=True, memory=memory)
    steps = [step for step in sheet.steps.values() if step.origin is Origin.COMPUTED]
    for _ in range(4):
        edited = deepcopy(document)
        edit(data, edited)
        try:
            project = read_project(edited)
        except BadProject:
            continue
        document, survey = edited, data.draw(st.sampled_from([None, *(shaft.id for shaft in project.shafts)]))
        step = data.draw(st.sampled_from(steps)) if data.draw(st.integers(0, 3)) == 3 else None
        arguments = {"replacements": step and {step.id: 1.1 * step.value}, "survey": survey, "weak_places": True}
        reused, fresh = (calculate(project, memory=each, **arguments) for each in (memory, None))
        is_same = everything(reused) == everything(fresh)
        assert is_same


def written(document, memory, job="_write", **arguments):
    """The stages or shafts for which this job was really run."""
    names, module = [], whole_shaft if job == "_write" else whole_stage

    def noting(sheet, project, *rest):
        names.append(rest[0] if rest else project.stages[0].id)
        return real(sheet, project, *rest)

    real, noting.__module__, noting.__qualname__ = getattr(module, job), module.__name__, job
    with patch.object(module, job, noting):
        calculate(read_project(document), memory=memory, **arguments)
    return names


def test_only_the_shafts_that_an_edit_can_change_are_calculated():
    memory = Memory()
    shafts = written(example("reducer"), memory)
    assert shafts == [shaft["id"] for shaft in example("reducer")["shafts"]]
    assert written(example("reducer") | {"title": "Another"}, memory) == []
    assert written(changed("reducer", II={"material": "42CrMo4"}), memory) == ["II"]
    assert written(example("reducer"), memory, survey="II") == []
    assert written(example("reducer"), memory, replacements={"II.T": 5}) == shafts
    assert written(example("reducer"), memory, replacements={"II.T": 5, "seat2.M": 6}) == ["II"]
    with Handbook(ranges={"S_min": 2}).applied():
        assert written(example("reducer"), memory) == shafts


def test_only_the_stages_that_an_edit_can_change_are_calculated():
    document, memory = example("reducer"), Memory()
    assert written(document, memory, "_write_geometry") == [stage["id"] for stage in document["stages"]]
    assert written(changed("reducer", s34={"helix_deg": 12}), memory, "_write_geometry") == ["s34"]


def test_teeth_are_rated_again_only_for_a_change_to_their_pair_or_its_shafts():
    def rated(**changes):
        return changed("reducer", s12=STEELS, s34=STEELS, **changes)

    memory = Memory()
    assert written(rated(), memory, "_write_gear_rating") == ["s12", "s34"]
    assert written(rated(I={"material": "42CrMo4"}), memory, "_write_gear_rating") == ["s12"]
    assert written(rated() | {"oil_grade": 100}, memory, "_write_gear_rating") == ["s12", "s34"]


def test_a_thin_rim_follows_its_rating_through_a_memory():
    def sheet(quality, memory):
        document = on_pinion("key", 55, rated=True)
        next(stage for stage in document["stages"] if stage["id"] == "s34")["quality"] = quality
        return calculate(read_project(document), memory=memory)

    memory = Memory()
    assert sheet(6, memory)["J.S_F_rim"] > sheet(9, memory)["J.S_F_rim"] == sheet(9, None)["J.S_F_rim"]


def test_a_full_memory_forgets_what_was_used_longest_ago():
    memory, other = Memory(most_items=600), changed("shaft-safety", II={"material": "42CrMo4"})
    for document in (example("shaft-safety"), other, example("reducer")):
        written(document, memory)
    assert "II" in written(example("shaft-safety"), memory)
