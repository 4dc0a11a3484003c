"""Each student's own data: drawn from lists and ranges, or taken from a table, and tried before it is handed out."""

import json
import random
import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.inputs.fields import Kind, Spec
from calculations.inputs.numbers import Unreadable, read_number
from calculations.inputs.project_file import BadProject
from calculations.project import calculate
from calculations.sheet.bounds import Bounds
from calculations.sheet.items import PROJECT, Problem, Sheet
from calculations.sheet.text import N_
from designer.courses import handout, references
from designer.courses.models import Assignment, Enrolment, Work
from designer.courses.uploads.variant_file import VariantFile
from designer.courses.uploads.variant_rows import VARIABLE_KINDS as VARIABLE_KINDS
from designer.courses.uploads.variant_rows import (
    TableRow,
    names_nobody,
    owners_of,
    read_value,
    students_of,
    variable_inputs,
)
from designer.language import say
from designer.reports.document import part_title
from designer.reports.labels import label_of, value_in_words
from designer.spreadsheets import Cell
from designer.workbooks.files import sheets_of

_RANGE = re.compile(r"(.+?)\s*(?:…|\.\.\.?)\s*(.+?)(?:\s*/\s*(.+))?")
_MOST_VALUES = 10_000
_DRAWS_FOR_A_LATECOMER = 20
_DRAWS_FOR_A_NEW_ONE = 200
_COMPARED = 4


def read_rule(spec: Spec, rule: str) -> list[Any]:
    """The values of a list, "1,1; 1,5; 2,2", or of a range with its step, "20…40 / 5"."""
    match = _RANGE.fullmatch(rule.strip()) if spec.kind is Kind.NUMBER and ";" not in rule else None
    if match is None:
        if values := [read_value(spec, piece) for piece in rule.split(";") if piece.strip()]:
            return values
        raise Unreadable(N_("Write a list such as 1,1; 1,5; 2,2, or a range such as 20…40 / 5."))
    low, high = spec.read(match[1]), spec.read(match[2])
    step = read_number(match[3] or "1", Bounds(1e-6, 1e9, spec.bounds.whole))
    if not 0 < (high - low) / step <= _MOST_VALUES:
        raise Unreadable(N_("A range must rise, in at most {most} steps.", most=_MOST_VALUES))
    return [spec.read(round(low + at * step, 9)) for at in range(int((high - low) / step + 1e-9) + 1)]


def blank_table(assignment: Assignment) -> list[list[Cell]]:
    """A row for each student, to be filled in and uploaded."""
    items = [item for item in variable_inputs(assignment) if item.stated and item.path not in assignment.rules]
    values = [item.value if item.spec.kind is Kind.NUMBER else value_in_words(item) for item in items]
    return [
        [_("Index number"), _("Full name"), *(label_of(assignment.template, item) for item in items)],
        *([student.user.index_number, str(student), *values] for student in students_of(assignment)),
    ]


def read_variants(assignment: Assignment, content: bytes) -> list[dict[str, Any]]:
    return VariantFile(assignment, sheets_of(content)).table()


def _key(variant: dict[str, Any] | None) -> str:
    return json.dumps(variant, sort_keys=True)


def _dealt_in(assignment: Assignment) -> set[str]:
    return set(map(_key, assignment.works.values_list("variant", flat=True)))


class Dealer:
    """Draws variants, and tries each different one once."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        specs = {item.path: item.spec for item in variable_inputs(assignment)}
        self.choices = {path: values for path, values in assignment.rules.items() if path in specs}
        self.paths = set(specs)
        self.tried: dict[str, str] = {}
        self.own_rows: dict[int, TableRow | None] = {}
        students = [student.user for student in students_of(assignment)] if assignment.table else []
        for row in assignment.table:
            owners = owners_of(row, students)
            for owner in owners:
                is_shared = (len(owners) > 1 and not row["index"]) or owner.pk in self.own_rows
                self.own_rows[owner.pk] = None if is_shared else row

    def deal(self, work: Work, position: int) -> None:
        """`position` picks the row of a table that names no students."""
        work.reference = None
        variant: dict[str, Any] = {}
        if table := self.assignment.table:
            free = list(filter(names_nobody, table))
            row = self.own_rows.get(work.student.user_id, free[position % len(free)] if free else None)
            if row is None:
                work.variant, work.obstacle = None, _("The uploaded table has no row for this student alone.")
                return
            variant |= {path: value for path, value in row["values"].items() if path in self.paths}
        work.variant = self._drawn(variant)
        work.obstacle = self.obstacle_to(work.variant)

    def _drawn(self, from_the_table: dict[str, Any]) -> dict[str, Any]:
        """One that nobody has yet, while such can be found."""
        for _draw in range(_DRAWS_FOR_A_NEW_ONE if self.choices else 1):
            variant = {path: random.choice(rule["values"]) for path, rule in self.choices.items()} | from_the_table
            if _key(variant) not in self._dealt and not self.tried.get(_key(variant)):
                break
        self._dealt.add(_key(variant))
        return variant

    @cached_property
    def _dealt(self) -> set[str]:
        return _dealt_in(self.assignment)

    def obstacle_to(self, variant: dict[str, Any]) -> str:
        if (key := _key(variant)) not in self.tried:
            self.tried[key] = " ".join(map(self._in_words, self._problems(variant)))
        return self.tried[key]

    def _in_words(self, problem: Problem) -> str:
        template = self.assignment.template
        part = problem.part if problem.part in template.by_id else PROJECT
        return f"{part_title(template, part)}: {say(problem.message)}"

    def _problems(self, variant: dict[str, Any]) -> Sequence[Problem]:
        try:
            handout.handed_out(self.assignment, variant)
            with self.assignment.course.handbook.applied():
                sheet = calculate(handout.solution(self.assignment, variant))
                return sheet.stops or self._ratings_lost(sheet)
        except BadProject as error:
            return error.problems

    def _ratings_lost(self, sheet: Sheet) -> list[Problem]:
        """A variant may take a stage beyond its method or its tables, where the staff's own is rated in full."""
        stages = {stage.id for stage in self.assignment.template.stages}
        unrated = [entry for entry in sheet.unchecked if entry.part in stages]
        return [Problem(part, field, why) for part, why, field, _at in unrated if part not in self._unchecked_anyway]

    @cached_property
    def _unchecked_anyway(self) -> set[str]:
        return {entry.part for entry in calculate(self.assignment.template).unchecked}


def give_the_same_results(assignment: Assignment, works: Sequence[Work]) -> bool:
    """Whether the checks of a few different variants all judge the same values."""
    usable = {_key(work.variant): work.variant for work in works if not work.obstacle}
    judged = []
    with assignment.course.handbook.applied():
        for variant in list(filter(None, usable.values()))[:_COMPARED]:
            checks = calculate(handout.solution(assignment, variant)).checks
            judged.append({key: check.quantity.value for key, check in checks.items()})
    return len(judged) > 1 and all(one and one == judged[0] for one in judged)


def ensure_works(assignment: Assignment) -> None:
    have = set(assignment.works.values_list("student", flat=True))
    missing = [
        Work(assignment=assignment, student=student) for student in students_of(assignment) if student.pk not in have
    ]
    Work.objects.bulk_create(missing, ignore_conflicts=True)


def current_works(assignment: Assignment) -> Any:
    return assignment.current_works().select_related("student__user", "latest")


def draw(assignment: Assignment) -> int:
    """For everyone who has no usable variant yet. Returns how many are still impossible."""
    ensure_works(assignment)
    dealer, dealt = Dealer(assignment), []
    for position, work in enumerate(current_works(assignment).select_related("reference").order_by("pk")):
        if work.project_id is None and _needs_a_variant(work):
            dealer.deal(work, position)
            dealt.append(work)
        elif references.is_waiting(work) or (assignment.is_task and assignment.released_at is None):
            # Its task may have been lost, or the handbook changed since its proof.
            dealt.append(work)
    _store(assignment, dealt)
    return impossible_variants(assignment)


def _needs_a_variant(work: Work) -> bool:
    return work.variant is None or (bool(work.obstacle) and not references.is_waiting(work))


@transaction.atomic
def _store(assignment: Assignment, works: list[Work]) -> None:
    if assignment.is_task:
        references.prove(assignment, [work for work in works if not _needs_a_variant(work)])
    Work.objects.bulk_update(works, ["variant", "obstacle", "reference"], batch_size=200)


def impossible_variants(assignment: Assignment) -> int:
    return assignment.current_works().exclude(obstacle="").count() - references.progress(assignment).waiting


def forget_draws(assignment: Assignment) -> None:
    """Before the release, a change of the data makes the drawn variants void."""
    if assignment.released_at is None:
        assignment.releases_when_proved = False
        assignment.save(update_fields=["releases_when_proved"])
        assignment.works.update(variant=None, obstacle="", reference=None)


def release(assignment: Assignment) -> int:
    """Returns how many impossible variants stand in the way. While some are being designed, the release waits."""
    if (impossible := draw(assignment)) == 0:
        Assignment.objects.filter(pk=assignment.pk, released_at=None).update(releases_when_proved=True)
        references.release_if_proved(assignment)
        assignment.refresh_from_db(fields=["released_at", "releases_when_proved"])
    return impossible


def work_of(assignment: Assignment, student: Enrolment) -> Work:
    """Someone who joins after the release gets a variant now."""
    work, _created = Work.objects.get_or_create(assignment=assignment, student=student)
    while work.variant is None and not work.obstacle:
        # Each draw is calculated, so they come before the transaction.
        dealer, taken = Dealer(assignment), _dealt_in(assignment)
        for _draw in range(_DRAWS_FOR_A_LATECOMER):
            dealer.deal(work, assignment.works.filter(pk__lt=work.pk).count())
            if not work.obstacle:
                break
        with transaction.atomic():
            current = Work.objects.select_for_update().get(pk=work.pk)
            if current.variant is not None or current.obstacle or _key(work.variant) in _dealt_in(assignment) - taken:
                # A second click has come between, or another latecomer has drawn the same.
                work = current
            else:
                _store(assignment, [work])
    return work
