"""An assignment as plain data, without its students and its dates. Files, copies and the library all go through it."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.inputs import project_file
from calculations.inputs.fields import Kind, Spec
from calculations.inputs.numbers import Unreadable
from calculations.inputs.project_file import BadProject, read_project, write_project
from calculations.sheet.bounds import Bounds
from calculations.sheet.text import verbatim
from designer.courses import handout, variants
from designer.courses.forms import LIFE, POINTS, SAFETY
from designer.courses.hand_form import TOLERANCE_PERCENT
from designer.courses.models import Assignment, Course, RubricItem
from designer.courses.models.milestones import EARLY_STAGES, FINAL
from designer.courses.uploads.variant_rows import variable_inputs
from designer.language import say
from designer.reports.labels import label_of
from designer.reports.results import describe_problem

KIND, FORMAT = "vratilo-assignment", 1
LARGEST_BYTES = 2 * 1024**2
_MOST_CRITERIA = 30

Contents = dict[str, Any]


class BadAssignment(Exception):
    """Its message is in the user's language."""


def _spec(kind: Kind, **details: Any) -> Spec:
    return Spec(kind=kind, label=verbatim(""), **details)


_TITLE, _FLAG = _spec(Kind.WORDS, longest=100), _spec(Kind.FLAG)
SETTINGS = {
    "title": _TITLE,
    "refuses_late": _FLAG,
    "S_from": _spec(Kind.NUMBER, bounds=SAFETY),
    "S_to": _spec(Kind.NUMBER, bounds=SAFETY),
    "life_h": _spec(Kind.NUMBER, bounds=LIFE),
    "needs_comments": _FLAG,
    "needs_passing": _FLAG,
    "offers_remedies": _FLAG,
    "offers_designer": _FLAG,
    "by_hand": _FLAG,
    "tolerance_percent": _spec(Kind.NUMBER, bounds=TOLERANCE_PERCENT),
    "tries": _spec(Kind.NUMBER, bounds=Bounds(1, 100, True)),
}


def contents_of(assignment: Assignment) -> Contents:
    """The rows of an uploaded table keep their values and lose their owners."""
    early = {milestone.stage for milestone in assignment.milestones.all()}
    return {
        "kind": KIND,
        "format": FORMAT,
        **{name: getattr(assignment, name) for name in SETTINGS},
        "task": assignment.task,
        "project": assignment.document,
        "inputs": assignment.inputs,
        "left_out": assignment.withheld_parts,
        "ranges": {path: rule["text"] for path, rule in assignment.rules.items()},
        "rows": [row["values"] for row in assignment.table],
        "steps_by_hand": assignment.asked,
        "stages": [stage for stage in EARLY_STAGES if stage in early],
        "rubric": list(assignment.rubric.values("title", "points", "stage")),
    }


def as_file(assignment: Assignment) -> bytes:
    return project_file.as_file(contents_of(assignment), 1, LARGEST_BYTES)


def from_file(content: bytes) -> "Draft":
    if len(content) > LARGEST_BYTES:
        raise BadAssignment(_("The file is larger than 2 MB, so it is not an assignment file."))
    try:
        contents = json.loads(content)
    except (ValueError, RecursionError):
        contents = None
    if not isinstance(contents, dict) or contents.get("kind") != KIND:
        raise BadAssignment(_("This is not an assignment file. Choose one that “Export the assignment” made."))
    if contents.get("format") != FORMAT:
        raise BadAssignment(_("This file comes from a newer version of Vratilo. Ask the administrator to upgrade."))
    return Draft(contents)


class Draft:
    """A checked assignment that is in no course yet. Raises BadAssignment."""

    def __init__(self, contents: Contents) -> None:
        self.assignment = assignment = Assignment()
        for name, spec in SETTINGS.items():
            if (value := contents.get(name)) is not None or spec is _TITLE:
                with _reading(_("Task and rubric")):
                    setattr(assignment, name, spec.read(value))
        with _reading(_("Project")):
            assignment.document = write_project(read_project(contents.get("project")))
        self._read_inputs(contents)
        self._read_variants(contents)
        with _reading(_("Hand calculation")):
            step = _spec(Kind.WORDS, longest=200)
            assignment.asked = list(map(step.read, _listed(contents, "steps_by_hand")))
            _require(assignment.asked or not assignment.by_hand)
        with _reading(_("Task and rubric")):
            assignment.task = _text(contents.get("task", ""), 20_000)
            _require(not (assignment.S_from and assignment.S_to) or assignment.S_from <= assignment.S_to)
            self.stages = sorted(set(_listed(contents, "stages")), key=EARLY_STAGES.index)
            self.rubric = list(map(self._criterion, _listed(contents, "rubric")))
            _require(len(self.rubric) <= _MOST_CRITERIA)

    def _read_inputs(self, contents: Contents) -> None:
        assignment = self.assignment
        with _reading(_("Given data")):
            items = {item.path: item for item in handout.settable_inputs(assignment.template)}
            assignment.inputs = {path: mode for path, mode in contents.get("inputs", {}).items() if path in items}
            _require(set(assignment.inputs.values()) <= {handout.GIVEN, handout.EMPTY})
            assignment.withheld_parts = _listed(contents, "left_out")
            _require(set(assignment.withheld_parts) <= assignment.template.by_id.keys())
            handout.handed_out(assignment, {})

    def _read_variants(self, contents: Contents) -> None:
        assignment = self.assignment
        items = {item.path: item for item in variable_inputs(assignment)}

        def used(values: dict[str, Any]) -> dict[str, Any]:
            """What is set for a part that is left out is never dealt, but a name that means nothing is a fault."""
            _require(values.keys() <= {item.path for item in handout.settable_inputs(assignment.template)})
            return {path: value for path, value in values.items() if path in items}

        with _reading(_("Variants")):
            for path, text in used(contents.get("ranges", {})).items():
                with _reading(label_of(assignment.template, items[path])):
                    text = _text(text, LARGEST_BYTES)
                    assignment.rules[path] = {"text": text, "values": variants.read_rule(items[path].spec, text)}
            rows = _listed(contents, "rows")
            paths = used(dict.fromkeys(path for row in rows for path in row))
            assignment.table = [
                {
                    "index": "",
                    "values": {path: items[path].spec.read(value) for path, value in row.items() if path in paths},
                }
                for row in rows
            ]

    def _criterion(self, entry: dict[str, Any]) -> RubricItem:
        stage = entry.get("stage", FINAL)
        _require(stage in (*EARLY_STAGES, FINAL))
        points = _spec(Kind.NUMBER, bounds=POINTS).read(entry["points"])
        return RubricItem(title=_text(entry["title"], 100), points=points, stage=stage)

    @transaction.atomic
    def add_to(self, course: Course) -> Assignment:
        self.assignment.course = course
        self.assignment.save()
        for stage in self.stages:
            self.assignment.milestones.create(stage=stage)
        for item in self.rubric:
            item.assignment = self.assignment
            item.save()
        return self.assignment


def _text(typed: str, longest: int) -> str:
    """Whatever a form would have taken: text pasted from elsewhere may hold control characters."""
    # Encoding refuses half of a surrogate pair, which no database stores.
    _require(b"\0" not in typed.encode() and len(typed) <= longest)
    return typed


def _listed(contents: Contents, name: str) -> list[Any]:
    entries = contents.get(name, [])
    _require(isinstance(entries, list))
    return entries


def _require(holds: object) -> None:
    if not holds:
        raise ValueError("not as an export writes it")


@contextmanager
def _reading(section: str) -> Iterator[None]:
    """Anything may stand anywhere in a file, so a wrong type is one more way to be damaged."""
    message = _("The file is damaged under “%(section)s”.") % {"section": section}
    try:
        yield
    except Unreadable as error:
        raise BadAssignment(f"{message} {say(error.message)}") from None
    except BadProject as error:
        raise BadAssignment(f"{message} {describe_problem(error.problems[0])}") from None
    except (AttributeError, KeyError, TypeError, ValueError):
        raise BadAssignment(message) from None
