"""A hand calculation. The student gets no project, so there is nothing to export, copy or draw."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.inputs.numbers import Unreadable
from calculations.inputs.project_file import write_project
from calculations.marking.answers import read_answer
from calculations.marking.blanks import asked_in
from calculations.marking.marks import Outcome, mark
from calculations.project import calculate
from calculations.sheet.items import Sheet
from designer.courses import handout
from designer.courses.models import HAND_SCORE, Frozen, Work
from designer.courses.models import Outcome as Decision
from designer.projects.store import MEMORY
from designer.reports.mathml import mathml_for
from designer.reports.text import line_as_text
from designer.reports.worksheet import Answer, Line, answers_from, task_data, typed_answers, worksheet


def answers_of(work: Work) -> dict[str, Answer]:
    return {key: Answer(*stored) for key, stored in work.answers.items()}


def points_of(work: Work) -> int:
    return sum(answer.verdict in (Outcome.CORRECT, Outcome.FOLLOWS) for answer in answers_of(work).values())


def proposed_score(work: Work) -> float:
    """Out of the assignment's number of steps, even where this variant has fewer."""
    return round(points_of(work) * len(work.assignment.asked) / len(work.answers), 2) if work.answers else 0


def handed_score(work: Work) -> float | None:
    return work.latest.scores.get(HAND_SCORE) if work.latest else None


def tries_of(work: Work) -> int:
    """Each return for correction gives the tries anew."""
    returns = work.submissions.filter(outcome=Decision.RETURNED).exclude(released_at=None).count()
    return work.assignment.tries * (1 + returns)


def wrong_steps(work: Work) -> list[str]:
    return [key for key, answer in answers_of(work).items() if answer.verdict == Outcome.WRONG]


def slips(works: Iterable[Work]) -> Counter[str]:
    """By step: how many students have got it wrong, even if they put it right afterwards."""
    return Counter(key for work in works for key, answer in answers_of(work).items() if answer.wrong_tries)


class Exercise:
    """One student's task, with its solution."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.project = handout.with_title_block(work, handout.solution(work.assignment, work.variant or {}))
        with work.handbook().applied():
            self.sheet = calculate(self.project, memory=MEMORY)

    @cached_property
    def asked(self) -> list[str]:
        return asked_in(self.sheet, self.work.assignment.asked)

    def check(self, data: Mapping[str, Any]) -> None:
        """Only a new answer that is wrong costs a try, so that mending an early slip costs nothing further on."""
        works = Work.objects.filter(pk=self.work.pk)
        while True:
            # Marking comes before the transaction, and again if another tab has stored answers meanwhile.
            seen = works.get()
            self.work.answers = self.marked(answers_of(seen), data)
            with transaction.atomic():
                if works.select_for_update().get().answers == seen.answers:
                    self.work.save(update_fields=["answers"])
                    return

    def marked(self, stored: Mapping[str, Answer], data: Mapping[str, Any]) -> dict[str, Answer]:
        assignment = self.work.assignment
        before = {key: stored.get(key, Answer()) for key in self.asked}
        # A box that was not touched must not undo what another tab has saved meanwhile.
        touched = [key for key in before if data.get(f"answer-{key}") != data.get(f"shown-{key}")]
        tries = tries_of(self.work)
        still_open = [key for key in touched if before[key].wrong_tries < tries]
        typed = {key: answer.typed for key, answer in before.items()} | typed_answers(data, still_open)
        with self.work.handbook().applied():
            marking = mark(self.project, typed, self.asked, assignment.tolerance_percent / 100, memory=MEMORY)
        marked = {}
        for key, answer in answers_from(marking, typed).items():
            spent = answer.verdict == Outcome.WRONG and marking.marks[key].answer != self._number(key, before[key])
            marked[key] = answer._replace(wrong_tries=before[key].wrong_tries + spent)
        return marked

    def _number(self, key: str, answer: Answer) -> float | None:
        try:
            return read_answer(answer.typed, self.sheet.steps[key].quantity.unit)
        except Unreadable:
            return None

    def frozen(self) -> tuple[Frozen, dict[str, list[str]]]:
        """The worksheet as it stands, and its flags. Both are shown to the student."""
        answers = answers_of(self.work)
        chapters = _typeset(self.sheet, self.asked, answers)
        asked = {line.asked: line for _title, lines in chapters for line in lines if line.asked}
        named = {key: f"{line.number} {line.title}" for key, line in asked.items()}
        frozen = Frozen(
            document=write_project(self.project),
            inputs={label: (label, value) for label, value in task_data(self.project)},
            results={key: (named[key], _in_words(line), line.answer) for key, line in asked.items()},
            chapters=_as_data(chapters),
        )
        wrong = [f"{named[key]}. {answers[key].remark}".strip() for key in wrong_steps(self.work) if key in named]
        wrong[:1] = [_("First wrong step: %(step)s") % {"step": step} for step in wrong[:1]]
        blank = [
            line.number for line in asked.values() if line.answer.verdict in ("", Outcome.MISSING, Outcome.UNREADABLE)
        ]
        unanswered = [_("Not answered: %(steps)s") % {"steps": ", ".join(blank)}] if blank else []
        return frozen, {"failed": wrong, "unmet": unanswered, "warnings": [], "adopted": []}


def frozen_chapters(sheet: Sheet, answers: Mapping[str, Answer]) -> list[dict[str, Any]]:
    return _as_data(_typeset(sheet, answers, answers))


def _typeset(sheet: Sheet, asked: Collection[str], answers: Mapping[str, Answer]) -> list[tuple[str, list[Line]]]:
    mathml = mathml_for(sheet)

    def both(pieces: Any) -> Any:
        return mathml(pieces), line_as_text(pieces)

    return worksheet(sheet, asked, answers, both)


def _as_data(chapters: list[tuple[str, list[Line]]]) -> list[dict[str, Any]]:
    return [{"title": title, "entries": list(map(_entry, lines))} for title, lines in chapters]


def _in_words(line: Line) -> str:
    return f"{line.answer.typed or '–'} [{line.unit or 1}] {line.answer.label}"


def _entry(line: Line) -> dict[str, Any]:
    markup, words = line.line or ("", "")
    return {
        "kind": "step" if line.number else "heading",
        "number": line.number,
        "anchor": line.number,
        "title": line.title,
        "text": f"{line.answer.typed} {line.unit}".strip() if line.answer.typed else line.text,
        "line": markup,
        "words": words,
        "note": line.answer.remark,
        "verdict": line.answer.style,
        "verdict_label": line.answer.label,
    }
