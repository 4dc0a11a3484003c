"""A sheet as plain data, which no later edit or version of the program can change."""

from collections.abc import Container, Iterable
from functools import cache, partial
from typing import Any

from django.utils.translation import gettext as _

from calculations.excerpt.origins import Deciders
from calculations.excerpt.way import way_to_answers
from calculations.inputs.paths import inputs_of
from calculations.inputs.project import Project
from calculations.sheet.items import Check, Figure, Item, Notice, Origin, Problem, Sheet, Step, Unchecked
from calculations.sheet.notation import plain
from calculations.sheet.printing import amount, check_line
from calculations.sheet.text import Text
from designer.courses.checklist import Requirement
from designer.language import current_locale, say, without_instructions
from designer.reports.document import part_title
from designer.reports.entries import Entry, entries
from designer.reports.front_page import answer_rows
from designer.reports.labels import label_of, value_in_words
from designer.reports.mathml import mathml_for
from designer.reports.text import line_as_text

_WORDS = ("kind", "number", "title", "text", "note", "margin", "caution", "verdict", "verdict_label", "table", "uses")


def frozen_inputs(project: Project) -> dict[str, tuple[str, str]]:
    return {item.path: (label_of(project, item), value_in_words(item)) for item in inputs_of(project) if item.stated}


def frozen_results(project: Project, sheet: Sheet) -> dict[str, tuple[str, str, float]]:
    locale, title_of = current_locale(), cache(partial(part_title, project))
    return {
        step.id: (f"{title_of(step.part)}: {locale.say(step.title)}", plain(amount(step.quantity, locale)), step.value)
        for step in sheet.items
        if isinstance(step, Step) and step.origin is not Origin.GIVEN
    }


def frozen_chapters(
    sheet: Sheet, as_text: bool = False, project: Project | None = None, letters: Container[str] | None = None
) -> list[dict[str, Any]]:
    """Each entry keeps its markup for the page, its line as plain text, and the anchor that comments use.

    `as_text` leaves out the markup and the figures, which are half of the cost. With the `project`, they are the
    answers and the way to them. No step is folded, so that each can be commented on. `letters` picks chapters.
    """
    way, deciders = (way_to_answers(project, sheet), Deciders(project)) if project else (sheet, None)
    mathml = (lambda pieces: "") if as_text else mathml_for(sheet)

    def shown(items: Iterable[Item]) -> list[Entry]:
        with without_instructions():
            return entries(
                sheet, [item for item in items if not (as_text and isinstance(item, Figure))], both, deciders
            )

    def both(pieces: Any) -> Any:
        return mathml(pieces), line_as_text(pieces)

    def frozen(entry: Entry, anchor: str) -> dict[str, Any]:
        lines: list[Any] = [entry.line, entry.replaced]
        (line, words), (replaced, instead) = (each if isinstance(each, tuple) else (str(each), "") for each in lines)
        kept = {name: value for name in _WORDS if (value := getattr(entry, name))}
        kept |= {"instead": instead} if instead else {}
        # They lead from a comment to the same step of the student's project, whose numbers may have moved.
        kept |= {name: value for name in ("part", "id") if not as_text and (value := getattr(entry.item, name, ""))}
        return kept | {"line": line, "replaced": replaced, "words": words, "anchor": entry.number or anchor}

    def answer(part: str, entry: Entry) -> dict[str, Any]:
        return frozen(entry, "") | {"title": f"{part}. {entry.title}", "anchor": f"answer-{entry.number}"}

    with without_instructions():
        answers = [answer(*row) for row in answer_rows(project, sheet, both)] if project else []
    return ([{"title": _("Answers"), "entries": answers}] if answers else []) + [
        {
            "title": f"{chapter.letter}. {say(chapter.title)}",
            "entries": [frozen(entry, f"{chapter.letter}-{at}") for at, entry in enumerate(shown(chapter.items))],
        }
        for chapter in way.chapters
        if letters is None or chapter.letter in letters
    ]


def checks_in_words(project: Project, checks: Iterable[Check]) -> list[str]:
    return [
        f"{check.number} {part_title(project, check.part)}. {say(check.title)}: "
        f"{line_as_text(check_line(check, current_locale()))}"
        for check in checks
    ]


def flags(project: Project, sheet: Sheet, requirements: list[Requirement]) -> dict[str, list[str]]:
    """What a reviewer should look at first."""
    locale = current_locale()
    warnings = [warning for warning in sheet.warnings if warning not in sheet.weak_places]
    departures = [
        step
        for step in sheet.items
        if isinstance(step, Step) and step.origin is Origin.ADOPTED and step.value != step.proposal
    ]

    def in_words(notices: Iterable[Notice | Problem | Unchecked]) -> list[str]:
        return [f"{part_title(project, notice.part)}: {finding(notice.message)}" for notice in notices]

    def finding(message: Text) -> str:
        """What the student is told to do is not for the reviewer, unless nothing else is said."""
        with without_instructions():
            stated = say(message).strip()
        return stated or say(message)

    def departure(step: Step) -> str:
        return _("%(step)s %(title)s: %(value)s instead of %(proposal)s") % {
            "step": step.number,
            "title": say(step.title),
            "value": plain(amount(step.quantity, locale)),
            "proposal": "–" if step.proposal is None else locale.number(step.proposal),
        }

    return {
        "verdict": [sheet.verdict.value],
        "failed": [*in_words(sheet.problems), *checks_in_words(project, sheet.failures)],
        "failed_checks": [say(check.title) for check in sheet.failures],
        "unchecked": in_words(sheet.unchecked),
        "unusual": [departure(step) for step in departures if step.id in sheet.unusual],
        "unmet": [requirement.text for requirement in requirements if not requirement.met],
        "warnings": in_words(warnings),
        "adopted": [departure(step) for step in departures],
    }


def changes(earlier: dict[str, Any], later: dict[str, Any]) -> list[tuple[str, str, str]]:
    """Of two frozen sets of inputs or results: the label, and the value before and after."""
    rows = [(later.get(key) or earlier[key], earlier.get(key), later.get(key)) for key in later | earlier]
    return [
        (either[0], before[1] if before else "–", after[1] if after else "–")
        for either, before, after in rows
        if not (before and after and before[1] == after[1])
    ]
