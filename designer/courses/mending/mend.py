"""Whom a correction touches, whether their data then hold, and carrying it out."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from calculations.inputs.paths import Input, value_at, with_value
from calculations.inputs.project_file import write_project
from designer.courses import by_hand, references, variants
from designer.courses.mending.letters import tell
from designer.courses.models import Assignment, Outcome, Reference, Work
from designer.courses.ordering import works_by_surname
from designer.projects import models as projects
from designer.projects import store
from designer.projects.widgets import as_typed
from designer.reports.worksheet import Answer


@dataclass
class Touched:
    """`obstacle` says why the corrected data will not do. A duty's are proved by their `reference`."""

    work: Work
    variant: dict[str, Any]
    obstacle: str
    reference: Reference | None = None


def value_for(work: Work, item: Input) -> Any:
    return (work.variant or {}).get(item.path, item.value)


class Mend:
    """With `only`, it is for that one work. Otherwise it is for all who have the wrong value, now or later."""

    def __init__(self, assignment: Assignment, item: Input, wrong: Any, right: Any, only: Work | None) -> None:
        self.assignment, self.item, self.wrong, self.right, self.only = assignment, item, wrong, right, only

    @cached_property
    def touched(self) -> list[Touched]:
        """Those who have left are among them, since they may come back."""
        assignment, dealer = self.assignment, variants.Dealer(self.assignment)
        works = [self.only] if self.only else assignment.works.select_related("student__user", "latest")
        touched = []
        for work in works_by_surname(works):
            if work.variant is not None and value_for(work, self.item) == self.wrong:
                variant = work.variant | {self.item.path: self.right}
                touched.append(Touched(work, variant, dealer.obstacle_to(variant)))
        if assignment.is_task:
            tried = [one for one in touched if not one.obstacle]
            for one, reference in zip(tried, references.known(assignment, [one.variant for one in tried]), strict=True):
                one.reference, one.obstacle = reference, reference.refusal if reference else ""
        return touched

    @property
    def unproved(self) -> list[Touched]:
        if not self.assignment.is_task:
            return []
        return [one for one in self.touched if not one.obstacle and (not one.reference or one.reference.is_waiting)]

    @property
    def is_ready(self) -> bool:
        return bool(self.touched) and not self.unproved and not any(one.obstacle for one in self.touched)

    @property
    def digest(self) -> str:
        """Of all that the preview showed, so that nothing else is confirmed."""
        shown = [(one.work.pk, sorted(one.variant.items())) for one in self.touched]
        return hashlib.sha256(ascii((self.wrong, shown)).encode()).hexdigest()[:16]

    def order_designs(self) -> None:
        references.order_for_a_correction(self.assignment, [one.variant for one in self.unproved])

    def carry_out(self, note: str, site_url: str) -> int:
        """Returns how many were corrected. Each work is a transaction, so that a whole year holds nobody up.

        The assignment comes last: after a break, the same correction finds those who are left.
        """
        corrected = sum(self._correct(one, note, site_url) for one in self.touched)
        if self.only is None:
            self._correct_the_assignment()
        return corrected

    def _correct(self, touched: Touched, note: str, site_url: str) -> bool:
        works = Work.objects.filter(pk=touched.work.pk)
        while True:
            # Marking comes before the transaction, and again if the student has answered meanwhile.
            seen = self._as_corrected(works.get(), touched)
            marked = _marked_again(seen) if seen.answers else {}
            with transaction.atomic():
                work = works.select_for_update().get()
                if work.variant != touched.work.variant:
                    return False
                if work.answers == seen.answers:
                    self._store(work, touched, marked, note, site_url)
                    return True

    def _as_corrected(self, work: Work, touched: Touched) -> Work:
        work.assignment, work.student = self.assignment, touched.work.student
        work.variant, work.obstacle, work.reference = touched.variant, "", touched.reference
        return work

    def _store(self, work: Work, touched: Touched, marked: dict[str, Answer], note: str, site_url: str) -> None:
        was_handed_out = work.is_handed_out
        if not (work.latest and work.latest.outcome == Outcome.ACCEPTED):
            work.answers = marked
        self._as_corrected(work, touched).save(update_fields=["variant", "obstacle", "reference", "answers"])
        if work.project_id:
            self._correct_the_draft(work.project_id)
        if was_handed_out:
            made = work.corrections.create(path=self.item.path, wrong=self.wrong, right=self.right, note=note)
            tell(made, site_url)

    def _correct_the_draft(self, pk: int) -> None:
        """The new revision refuses an edit that is under way with the old value."""
        stored = projects.Project.objects.filter(pk=pk)
        stored.update(revision=F("revision") + 1, changed_at=timezone.now())
        loaded = store.load(row := stored.get())
        corrected = with_value(loaded.inputs, self.item.path, self.right)
        store.rewrite(row, corrected, loaded.keys)
        stored.update(given=row.given | {self.item.path: value_at(corrected, self.item.path)})

    @transaction.atomic
    def _correct_the_assignment(self) -> None:
        assignment, path = Assignment.objects.select_for_update().get(pk=self.assignment.pk), self.item.path
        if self.item.value == self.wrong:
            assignment.document = write_project(with_value(assignment.template, path, self.right))
        if self.wrong in assignment.rules.get(path, {}).get("values", ()):
            values = [self.right if value == self.wrong else value for value in assignment.rules[path]["values"]]
            values = list(dict.fromkeys(values))
            text = "; ".join(str(as_typed(self.item.spec, value)) for value in values)
            assignment.rules[path] = {"text": text, "values": values}
        for row in assignment.table:
            if row["values"].get(path) == self.wrong:
                row["values"][path] = self.right
        assignment.save(update_fields=["document", "rules", "table"])


def _marked_again(work: Work) -> dict[str, Answer]:
    """What was typed stays, and tries that were spent on the wrong data are given back."""
    typed = {key: answer._replace(wrong_tries=0) for key, answer in by_hand.answers_of(work).items()}
    return by_hand.Exercise(work).marked(typed, {})
