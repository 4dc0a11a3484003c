"""mark(project, answers) -> Marking: a verdict for every step that was asked."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from calculations.inputs.numbers import Unreadable
from calculations.inputs.project import Project
from calculations.inputs.project_file import BadProject
from calculations.marking.agreement import DEFAULT_TOLERANCE, TOLERANCES, Agreement
from calculations.marking.answers import read_answer
from calculations.marking.causes import Cause, Diagnosis
from calculations.marking.working import Values, Working
from calculations.project import calculate
from calculations.sheet.items import Origin, Sheet, Step
from calculations.sheet.reuse import Memory
from calculations.sheet.text import N_, Text


class Outcome(StrEnum):
    CORRECT = "correct"
    FOLLOWS = "follows"
    WRONG = "wrong"
    MISSING = "missing"
    UNREADABLE = "unreadable"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Outcome.CORRECT: N_("correct"),
    Outcome.FOLLOWS: N_("follows"),
    Outcome.WRONG: N_("wrong"),
    Outcome.MISSING: N_("missing"),
    Outcome.UNREADABLE: N_("unreadable"),
}


class UnknownSteps(LookupError):
    def __init__(self, ids: list[str]) -> None:
        super().__init__(*ids)
        self.ids = ids


@dataclass(frozen=True)
class Mark:
    """`step` is the solution's, and `carried` is what a wrong step gives from the student's earlier values.

    Both give the answer away. The verdict, the cause and the remark do not.
    """

    id: str
    step: Step
    verdict: Outcome
    answer: float | None = None
    carried: float | None = None
    cause: Cause | None = None
    remark: Text | None = None


@dataclass(frozen=True)
class Marking:
    """`marks` go by result id, in the order of the sheet."""

    marks: Mapping[str, Mark]

    def having(self, *verdicts: Outcome) -> list[Mark]:
        return [mark for mark in self.marks.values() if mark.verdict in verdicts]

    @property
    def first_wrong(self) -> Mark | None:
        return next(iter(self.having(Outcome.WRONG)), None)

    @property
    def points(self) -> int:
        return len(self.having(Outcome.CORRECT, Outcome.FOLLOWS))

    @property
    def score(self) -> float:
        """The proposed share of full marks, from 0 to 1."""
        return self.points / len(self.marks) if self.marks else 0.0


def mark(
    project: Project,
    answers: Mapping[str, str | float | None],
    asked: Iterable[str] = (),
    tolerance: float = DEFAULT_TOLERANCE,
    *,
    memory: Memory | None = None,
) -> Marking:
    """Mark `answers`, which go by result id and are in each step's unit. An `asked` step without one is missing.

    Raises BadProject if the project has no solution, and UnknownSteps for ids that its sheet lacks.
    It calculates the project up to eight times, and with a `memory` only the chapters that the answers reach.
    """
    if TOLERANCES.complaint(tolerance):
        raise ValueError(f"a tolerance of {tolerance} is outside {TOLERANCES.low}…{TOLERANCES.high}")
    solution = calculate(project, memory=memory)
    if solution.problems:
        raise BadProject(list(solution.problems))
    asked = list(asked)
    if unknown := [key for key in dict.fromkeys((*answers, *asked)) if key not in solution.steps]:
        raise UnknownSteps(unknown)
    # An answer under a step's other id is an answer to that step.
    answered = {solution.steps[key].id for key in answers}
    wanted = {*answers, *(key for key in asked if solution.steps[key].id not in answered)}

    marks: dict[str, Mark] = {}
    numbers: dict[str, float] = {}
    order = [key for key in solution.steps if key in wanted]
    for key in order:
        step = solution.steps[key]
        try:
            number = read_answer(answers.get(key), step.quantity.unit)
        except Unreadable as complaint:
            marks[key] = Mark(key, step, Outcome.UNREADABLE, remark=complaint.message)
            continue
        if number is None:
            marks[key] = Mark(key, step, Outcome.MISSING)
        else:
            numbers[key] = number
    marker = _Marker(project, solution, _one_per_step(solution, numbers), Agreement(tolerance), memory)
    for key, number in numbers.items():
        marks[key] = marker.judge(key, number, marks.values())
    return Marking({key: marks[key] for key in order})


def _one_per_step(solution: Sheet, numbers: Values) -> Values:
    """Of two answers to one step, the worse is carried on: what comes of the better is right anyway."""
    written: dict[str, float] = {}
    for key, number in numbers.items():
        step = solution.steps[key]
        written[step.id] = max(number, written.get(step.id, number), key=lambda value: abs(value - step.value))
    return written


class _Marker:
    def __init__(
        self, project: Project, solution: Sheet, written: Values, agreement: Agreement, memory: Memory | None
    ) -> None:
        self.project = project
        self.solution = solution
        self.agreement = agreement
        self.working = Working(project, solution, written, agreement, memory)
        self.diagnosis = Diagnosis(project, self.working)

    def judge(self, key: str, answer: float, earlier: Iterable[Mark]) -> Mark:
        step = self.solution.steps[key]
        if verdict := self._accepted(step, answer):
            return Mark(key, step, verdict, answer)
        # A wrong value that is copied to the step's other id is still one slip.
        copied = (other.answer for other in earlier if other.step is step and other.verdict is Outcome.WRONG)
        if any(value is not None and self.agreement.accepts(step, answer, value) for value in copied):
            return Mark(key, step, Outcome.FOLLOWS, answer)
        cause = self.diagnosis.cause(step, answer)
        hint = cause.hint if cause else None
        return Mark(key, step, Outcome.WRONG, answer, self.working.carried(step.id), cause, hint)

    def _accepted(self, step: Step, answer: float) -> Outcome | None:
        # What the project itself adopts is no longer the student's to choose.
        in_range = step.span and step.origin is not Origin.ADOPTED and step.span[0] <= answer <= step.span[1]
        if in_range or self.agreement.accepts(step, answer, step.value):
            return Outcome.CORRECT
        if answer == 0 and self._is_all_zeros:
            return None
        if self.working.leads_to(step, answer):
            return Outcome.FOLLOWS
        other = self._with_other_moduli
        if other and step.id in other.solution.steps and other.leads_to(step, answer):
            return Outcome.CORRECT if self.agreement.accepts(step, answer, other.solution[step.id]) else Outcome.FOLLOWS
        return None

    @cached_property
    def _is_all_zeros(self) -> bool:
        """Zeros follow from zeros without any work, so a sheet filled with them earns nothing."""
        answers = [value for key, value in self.working.written.items() if self.solution[key]]
        return answers.count(0) > max(2, len(answers) / 2)

    @cached_property
    def _with_other_moduli(self) -> Working | None:
        """Handbooks write both 0.1·d³ and π·d³/32, so either is right whichever the project uses."""
        project = replace(
            self.project, section_moduli="exact" if self.project.section_moduli == "rounded" else "rounded"
        )
        solution = calculate(project, memory=self.working.memory)
        if all(key in solution.steps and solution[key] == step.value for key, step in self.solution.steps.items()):
            return None
        written = {key: value for key, value in self.working.written.items() if key in solution.steps}
        return Working(project, solution, written, self.agreement, self.working.memory)
