"""From an assignment and a variant to the project that one student gets."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.db import transaction

from calculations.inputs.fields import Kind
from calculations.inputs.paths import Input, inputs_of, is_load, value_at, with_value, with_values, without_parts
from calculations.inputs.project import Project
from calculations.inputs.project_file import write_project
from calculations.sheet.items import PROJECT
from designer.courses.models import Assignment, Work
from designer.printable import on_one_line
from designer.projects import models as projects
from designer.projects import store

GIVEN, START, EMPTY = "given", "start", "empty"
_TITLE_BLOCK = ("course", "assignment", "student", "index_number")
_SERVICE = {f"{PROJECT}.{field}" for field in ("application_factor", "driving_machine", "driven_machine")}
_NOT_HANDED_OUT = {f"{PROJECT}.{field}" for field in ("title", "language", *_TITLE_BLOCK)}


def settable_inputs(template: Project) -> Iterator[Input]:
    """What staff decide about. The title block is the course's, and comments are the student's."""
    return (
        item for item in inputs_of(template) if item.path not in _NOT_HANDED_OUT and not item.path.endswith(".comment")
    )


def usual_inputs(template: Project) -> dict[str, str]:
    """The drive is the task, and what stands on the shafts is the design."""

    def is_task(item: Input) -> bool:
        of_the_drive = item.part == PROJECT or template.by_id[item.part].kind == "stage"
        return item.spec.kind is not Kind.ADOPTED and of_the_drive

    items = list(settable_inputs(template))
    states_K_A = any(item.stated for item in items if item.path in _SERVICE)

    def would_override(item: Input) -> bool:
        return is_load(item) or (states_K_A and item.path in _SERVICE)

    return {item.path: GIVEN for item in items if (item.stated and is_task(item)) or would_override(item)}


def own_loads(work: Work, project: Project) -> list[Input]:
    """The loads that the student has entered or changed. Any of them can take the place of a given one."""
    at_first = handed_out(work.assignment, work.variant or {})
    return [
        item
        for item in inputs_of(project)
        if item.stated
        and is_load(item)
        and item.spec.kind is not Kind.REFERENCE
        and value_at(project, item.path) != value_at(at_first, item.path)
        # Under a duty the motor sets no load, and choosing it is the student's task.
        if not (at_first.duty and ".motor/" in item.path)
    ]


def solution(assignment: Assignment, variant: dict[str, Any]) -> Project:
    """The staff's own project with a student's data, by which that variant is tried."""
    return store.read(write_project(with_values(assignment.template, variant)))


def handed_out(assignment: Assignment, variant: dict[str, Any]) -> Project:
    """Raises BadProject where something that is handed out refers to a part that is withheld."""
    project = solution(assignment, variant)
    stated = (item.path for item in inputs_of(project) if item.stated)
    emptied = (path for path in stated if path.endswith(".comment") or assignment.inputs.get(path) == EMPTY)
    project = with_values(project, dict.fromkeys(emptied))
    rest = without_parts(project, set(assignment.withheld_parts))
    if rest.asked != project.asked:
        # Half of the question would keep the parts that the student adds off the sheet.
        rest = with_value(rest, f"{PROJECT}.asked", None)
    return store.read(write_project(rest))


def given_inputs(assignment: Assignment, project: Project) -> list[Input]:
    return [item for item in inputs_of(project) if assignment.inputs.get(item.path) == GIVEN]


def with_title_block(work: Work, project: Project) -> Project:
    assignment, user = work.assignment, work.student.user
    return replace(
        project,
        title=assignment.title,
        language=None,
        course=assignment.course.title_block or assignment.course.name,
        assignment=assignment.title,
        student=on_one_line(user.get_full_name())[:100],
        index_number=on_one_line(user.index_number),
    )


def start(work: Work) -> projects.Project:
    """The student's project, made on first use."""
    while True:
        work = Work.objects.get(pk=work.pk)
        if work.project:
            return work.project
        # This comes before the transaction, which on SQLite makes every other writer wait.
        project = with_title_block(work, handed_out(work.assignment, work.variant or {}))
        given, user = _locked_values(work.assignment, project), work.student.user
        with transaction.atomic():
            current = Work.objects.select_for_update().get(pk=work.pk)
            # Otherwise a second click, or a correction of the data, has come between.
            if current.project_id is None and current.variant == work.variant:
                work.project = row = store.create(user, project)
                row.is_coursework, row.given = True, given
                row.save(update_fields=["is_coursework", "given"])
                work.save(update_fields=["project"])
                return row


def _locked_values(assignment: Assignment, project: Project) -> dict[str, object]:
    paths = [f"{PROJECT}.{field}" for field in _TITLE_BLOCK]
    if project.asked:
        paths.append(f"{PROJECT}.asked")
    for item in given_inputs(assignment, project):
        # Given adopted values are locked one by one, so that the student can still adopt others.
        paths += [f"{item.path}/{name}" for name in item.value] if item.spec.kind is Kind.ADOPTED else [item.path]
    if any(".motor/" in path or ".output/" in path for path in paths) and project.duty is None:
        # A further output, or a duty, would change the load of the whole drive.
        paths += [f"{PROJECT}.duty", *(f"{shaft.id}.output" for shaft in project.shafts if shaft.output is None)]
    return {path: value_at(project, path) for path in paths}
