"""What a sheet says before its steps: the verdict, the answers, the findings, the data and the scheme."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.excerpt.origins import Decided, Deciders
from calculations.excerpt.way import answers, way_to_answers
from calculations.figures import DriveScheme
from calculations.inputs.project import Project
from calculations.sheet.expression import in_base_units
from calculations.sheet.items import PROJECT, Check, Figure, Item, Origin, Overall, Sheet, Statement, Step, Verdict
from calculations.sheet.notation import Role, Row, Run, plain, row
from calculations.sheet.printing import check_line, step_line
from calculations.sheet.provenance import Basis
from designer.language import current_locale, say, without_instructions
from designer.reports.entries import Entry, Typesetter, entries, in_full, is_unusual
from designer.reports.verdicts import Badge, badge

Said = list[tuple[str, str]]
Rows = list[tuple[str, Entry]]
RowMaker = Callable[[Iterable[Step | Check]], Rows]

_PASSING = (Verdict.PASS, Verdict.OVERSIZED)


@dataclass
class Summary:
    """The lists of pairs hold a part's name, and what is said of it.

    `checks` are the passes: the deciding one of each part. `unverified` are the numbers of such steps.
    """

    problems: Said
    given: Said
    schemes: list[Entry]
    checks: Rows
    warnings: Said
    unverified: list[str]
    badge: Badge | None = None
    reason: str = ""
    answers: Rows = field(default_factory=list)
    failures: Rows = field(default_factory=list)
    unchecked: Said = field(default_factory=list)
    unusual: Rows = field(default_factory=list)
    chosen: Said = field(default_factory=list)


def project_title(project: Project) -> str:
    return say(project.shown_title).strip() or _("Calculation sheet")


def part_title(project: Project, part: str) -> str:
    return _("Drive") if part == PROJECT else say(project.by_id[part].title)


def is_scheme(item: Item) -> bool:
    return isinstance(item, Figure) and isinstance(item.data, DriveScheme)


def summary(
    project: Project, sheet: Sheet, typeset: Typesetter, typeset_checks: Typesetter, handed_in: bool = True
) -> Summary:
    """The workbench's is not `handed_in`: it is of the whole project whatever is asked, and keeps the advice."""
    way = way_to_answers(project, sheet) if handed_in else sheet
    answered = {item.number for item in answers(project, sheet)}
    rows = partial(_rows, project, sheet, typeset_checks)
    problems = [(part_title(project, problem.part), in_full(problem.message)) for problem in sheet.problems]
    with without_instructions(handed_in):
        passing = [item for item in way.items if isinstance(item, Check) and item.verdict in _PASSING]
        chosen, given = _data(project, sheet, way, typeset)
        return Summary(
            problems=problems,
            given=given,
            chosen=chosen,
            schemes=entries(sheet, filter(is_scheme, sheet.items), typeset),
            checks=_one_for_each_part(rows, [check for check in passing if check.number not in answered]),
            warnings=_warnings(project, sheet, way),
            unverified=[
                item.number for item in way.items if isinstance(item, Step | Statement) and _is_unverified(item)
            ],
            badge=badge(sheet.verdict),
            reason=verdict_reason(project, sheet),
            answers=answer_rows(project, sheet, typeset_checks),
            failures=rows(check for check in sheet.failures if check.number not in answered),
            unchecked=_grouped(project, ((gap.part, say(gap.message).strip()) for gap in sheet.unchecked)),
            unusual=_unusual(sheet, rows),
        )


def _is_unverified(item: Step | Statement) -> bool:
    return item.unverified if isinstance(item, Step) else item.basis is Basis.RECALLED


def verdict_reason(project: Project, sheet: Sheet) -> str:
    if failed := len(sheet.failures):
        return ngettext("%(count)d check fails.", "%(count)d checks fail.", failed) % {"count": failed}
    if sheet.verdict is Overall.INCOMPLETE and answers_what_is_asked(project, sheet):
        return _("What is asked is calculated; the rest is not checked in full.")
    if sheet.verdict is Overall.INCOMPLETE:
        return _("No check fails, but not everything could be checked.")
    if any(check.verdict is Verdict.WARNING for check in sheet.checks.values()):
        return _("No check fails, but not every recommendation is met.")
    return _("Every check passes.") if sheet.checks else _("There is nothing to check.")


def answers_what_is_asked(project: Project, sheet: Sheet) -> bool:
    """Something is asked, and all that is unchecked lies beside it."""
    gaps = {gap.part for gap in sheet.unchecked}
    asked = [(entry, *project.part_and_result(entry)) for entry in project.asked]
    whole = (entry in sheet.steps if name else part not in gaps for entry, part, name in asked)
    return bool(answers(project, sheet)) and not sheet.problems and all(whole)


def _rows(project: Project, sheet: Sheet, typeset: Typesetter, items: Iterable[Step | Check]) -> Rows:
    """A result stands here without its working."""
    bare = [item._replace(formula=None) if isinstance(item, Step) else item for item in items]
    return [(part_title(project, each.item.part), each) for each in entries(sheet, bare, typeset)]


def answer_rows(project: Project, sheet: Sheet, typeset: Typesetter) -> Rows:
    """Failures first. Of a part that is asked as a whole, the passes take one line."""
    asked, rows = answers(project, sheet), partial(_rows, project, sheet, typeset)
    named = set(project.asked)
    of_parts = [item for item in asked if item.part in named and item.id not in named]
    passes = [item for item in of_parts if isinstance(item, Check) and item.verdict in _PASSING]
    passed = set(map(id, passes))
    single = [item for item in asked if id(item) not in passed]
    single.sort(key=lambda item: not (isinstance(item, Check) and item.verdict is Verdict.FAIL))
    return [*rows(single), *_one_for_each_part(rows, passes)]


def _one_for_each_part(rows: RowMaker, passes: list[Check]) -> Rows:
    by_part: dict[str, list[Check]] = defaultdict(list)
    for check in passes:
        by_part[check.part].append(check)
    shown = rows(max(checks, key=_closeness) for checks in by_part.values())
    for (_part, each), checks in zip(shown, by_part.values(), strict=True):
        if len(checks) > 1:
            more = ngettext("%(count)d more passes", "%(count)d more pass", len(checks) - 1)
            each.text = more % {"count": len(checks) - 1}
    return shown


def _unusual(sheet: Sheet, rows: RowMaker) -> Rows:
    steps = [item for item in sheet.items if isinstance(item, Step) and is_unusual(sheet, item)]
    shown, number = rows(steps), current_locale().number
    for (_part, each), step in zip(shown, steps, strict=True):
        if step.span:
            each.text = _("usual: %(low)s…%(high)s") % {"low": number(step.span[0]), "high": number(step.span[1])}
        elif step.proposal is not None:
            each.text = _("instead of") + f" {number(step.proposal, 4)}"
    return shown


def _closeness(check: Check) -> tuple[bool, float]:
    """An oversized part is what a teacher remarks on. Otherwise the check that is nearest its limit decides."""
    value = in_base_units(check.quantity)
    pairs = [(in_base_units(check.low), value)] if check.low else []
    pairs += [(value, in_base_units(check.high))] if check.high else []
    # A value that stands on its limit was made to, and says nothing of the reserve.
    shares = [less / more for less, more in pairs if 0 < less < more]
    return check.verdict is Verdict.OVERSIZED, max(shares, default=0)


def _warnings(project: Project, sheet: Sheet, way: Sheet) -> Said:
    """Those of the printed parts. An unmet recommendation whose warning only advises is shown as its check."""
    printed = {PROJECT, *(item.part for item in way.items if isinstance(item, Step))}
    unmet: dict[str, list[Check]] = defaultdict(list)
    for item in sheet.items:
        if isinstance(item, Check) and item.verdict is Verdict.WARNING:
            unmet[item.part].append(item)
    said = []
    for warning in sheet.warnings:
        check = next((check for check in unmet[warning.part] if check.advice == warning.message), None)
        if way is not sheet and (warning.part not in printed or (check and check.id not in way.checks)):
            continue
        words = say(warning.message).strip()
        if check and not words:
            words = f"{say(check.title)}: {''.join(map(plain, check_line(check, current_locale())))}"
        said += [(warning.part, words)] if words else []
    return _grouped(project, said)


def _grouped(project: Project, said: Iterable[tuple[str, str]]) -> Said:
    """Parts of which the same is said share a line."""
    by_part: dict[str, dict[str, None]] = defaultdict(dict)
    for part, words in said:
        by_part[part][words or _("Not checked in full.")] = None
    parts: dict[str, list[str]] = defaultdict(list)
    for part, sentences in by_part.items():
        parts[" ".join(sentences)].append(part_title(project, part))
    return [(", ".join(titles), words) for words, titles in parts.items()]


def _data(project: Project, sheet: Sheet, way: Sheet, typeset: Typesetter) -> tuple[Said, Said]:
    """What the student chose for the printed steps, and all that the task gave but the sections left out."""
    deciders, printed = Deciders(project), {id(item) for item in way.items}
    # These carry their marks as subscripts, so they can share their shaft's line.
    hosts = {part.id: shaft.id for shaft in project.shafts for part in (*shaft.supports, *shaft.elements)}
    sections = {section.id for shaft in project.shafts for section in shaft.sections}
    lines: dict[Decided, dict[str, list[Row]]] = {Decided.CHOSEN: defaultdict(list), Decided.GIVEN: defaultdict(list)}
    for item in sheet.items:
        decided = deciders.of(item)
        if isinstance(item, Step) and item.part == PROJECT and item.origin is Origin.TABLE and not item.chosen_by:
            decided = Decided.GIVEN
        is_aside = decided is Decided.CHOSEN or item.part in sections
        if decided not in lines or (is_aside and id(item) not in printed):
            continue
        if isinstance(item, Step):
            part = hosts.get(item.part, item.part) if item.quantity.index else item.part
            lines[decided][part] += step_line(item, current_locale())
        elif isinstance(item, Statement):
            lines[decided][item.part].append(row(Run(say(item.text), Role.WORD)))

    def typeset_all(pieces: dict[str, list[Row]]) -> Said:
        return [
            (part_title(project, part), typeset([*(row(each, Run("; ", Role.SIGN)) for each in own[:-1]), own[-1]]))
            for part in (PROJECT, *project.by_id)
            if (own := pieces.get(part))
        ]

    return typeset_all(lines[Decided.CHOSEN]), typeset_all(lines[Decided.GIVEN])
