"""The items of a Sheet in the reader's language, ready for any template."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculations.excerpt.origins import Decided, Deciders
from calculations.sheet.items import (
    Check,
    Comment,
    Equation,
    Failure,
    Figure,
    Heading,
    Item,
    Listing,
    Origin,
    Sheet,
    Statement,
    Step,
    Verdict,
)
from calculations.sheet.notation import Row
from calculations.sheet.printing import check_line, equation_line, proposal_line, step_line
from calculations.sheet.provenance import Basis, Source
from calculations.sheet.text import N_, Text
from designer.drawings.figures import figure_as_svg
from designer.language import current_locale, say, without_instructions

Typesetter = Callable[[Sequence[Row]], str]

VERDICT_LABELS = {
    Verdict.PASS: N_("passes"),
    Verdict.OVERSIZED: N_("oversized"),
    Verdict.WARNING: N_("warning"),
    Verdict.FAIL: N_("fails"),
}
VERDICT_MARKS = {Verdict.PASS: "✓", Verdict.OVERSIZED: "▲", Verdict.WARNING: "!", Verdict.FAIL: "×"}
_ORIGIN_LABELS = {
    Origin.GIVEN: N_("given"),
    Origin.TABLE: N_("from a table"),
    Origin.PROPOSED: N_("proposed"),
    Origin.ADOPTED: N_("adopted"),
}
_DECIDED_LABELS = {Decided.GIVEN: N_("given"), Decided.CHOSEN: N_("chosen"), Decided.DEFAULT: N_("by default")}


@dataclass
class Entry:
    """`margin` holds the origin and the source; `caution` says what is unverified.

    `alarm` makes an unusual value stand out. `folded` holds the number and the line of each trivial step in this row,
    and `holds` the numbers of all steps that have no row but this one.
    """

    item: Item
    number: str = ""
    title: str = ""
    line: str = ""
    replaced: str = ""
    text: str = ""
    note: str = ""
    margin: list[str] = field(default_factory=list)
    caution: str = ""
    verdict: str = ""
    verdict_label: str = ""
    table: list[list[str]] = field(default_factory=list)
    uses: list[str] = field(default_factory=list)
    fits_beside_title: bool = False
    painted: list[str] = field(default_factory=list)
    control: object = None
    alarm: str = ""
    folded: list[tuple[str, str]] = field(default_factory=list)
    holds: list[str] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return type(self.item).__name__.lower()


def entries(sheet: Sheet, items: Iterable[Item], typeset: Typesetter, deciders: Deciders | None = None) -> list[Entry]:
    """Without `deciders`, all that was typed counts as given."""
    found = [entry(sheet, item, typeset) for item in items]
    for each in found:
        if deciders and (decided := deciders.of(each.item)):
            each.margin[0] = say(_DECIDED_LABELS[decided])
    return found


def entry(sheet: Sheet, item: Item, typeset: Typesetter) -> Entry:
    match item:
        case Step():
            return _step(sheet, item, typeset)
        case Check():
            return _check(sheet, item, typeset)
        case Equation():
            return Entry(item, item.number, say(item.title), typeset(equation_line(item, current_locale())))
        case Statement():
            margin = [*([say(_ORIGIN_LABELS[Origin.GIVEN])] if item.given else []), *_cited(item.source)]
            return Entry(
                item,
                item.number,
                say(item.title),
                text=say(item.text),
                margin=margin,
                caution=_unverified() if item.basis is Basis.RECALLED else "",
            )
        case Failure():
            return Entry(item, item.number, say(item.title), text=say(item.message) or in_full(item.message))
        case Heading():
            return Entry(item, title=say(item.title))
        case Comment():
            return Entry(item, title=_("Comment"), text=item.text)
        case Figure():
            return Entry(item, title=say(item.title), line=figure_as_svg(item), note=say(item.note))
        case Listing():
            table = [[_cell(cell) for cell in row] for row in (item.columns, *item.rows)]
            return Entry(item, title=say(item.title), table=table, margin=_cited(item.source))


def _step(sheet: Sheet, step: Step, typeset: Typesetter) -> Entry:
    locale = current_locale()
    shown = Entry(step, step.number, locale.say(step.title), typeset(step_line(step, locale)))
    shown.note = locale.say(step.note).strip() if step.note else ""
    margin = _ORIGIN_LABELS.get(step.origin), step.source.name if step.source else None
    shown.margin = [locale.say(text) for text in margin if text]
    used = [sheet.steps[result_id] for result_id in step.depends_on]
    shown.uses = list(dict.fromkeys(earlier.number for earlier in used))
    if step.origin is Origin.ADOPTED:
        shown.alarm = "! " + _("outside the usual range") if is_unusual(sheet, step) else ""
        if step.proposal is not None and step.proposal != step.value:
            shown.replaced = typeset(proposal_line(step, locale))
            if step.basis is Basis.RECALLED:
                shown.caution = _("the replaced value is unverified")
    elif step.basis is Basis.RECALLED:
        shown.caution = _unverified()
    else:
        shown.margin += [say(step.basis.label)] if step.basis is Basis.HANDBOOK else []
        shown.caution = _uses_unverified(used)
    return shown


def _check(sheet: Sheet, check: Check, typeset: Typesetter) -> Entry:
    compared = {check.id, *(quantity.id for limit in check.limits for quantity in limit.quantities())}
    return Entry(
        check,
        check.number,
        say(check.title),
        typeset(check_line(check, current_locale())),
        note=say(check.advice),
        margin=_cited(check.source),
        verdict=check.verdict.value,
        verdict_label=f"{VERDICT_MARKS[check.verdict]} {say(VERDICT_LABELS[check.verdict])}",
        caution=_("rests on an unverified value") if sheet.rests_on_unverified(compared) else "",
    )


def is_unusual(sheet: Sheet, step: Step) -> bool:
    outside = step.span is not None and not step.span[0] <= step.value <= step.span[1]
    return step.origin is Origin.ADOPTED and (outside or step.id in sheet.unusual)


def in_full(text: Text) -> str:
    with without_instructions(wanted=False):
        return say(text)


def _unverified() -> str:
    """The star leads to the footnote of templates/reports/unverified.html."""
    return _("unverified") + "*"


def _uses_unverified(used: Iterable[Step]) -> str:
    numbers = [step.number for step in used if step.unverified]
    return _("uses unverified %(steps)s") % {"steps": ", ".join(numbers)} if numbers else ""


def _cited(source: Source | None) -> list[str]:
    return [say(source.name)] if source else []


def _cell(cell: Text | str | float) -> str:
    if isinstance(cell, Text):
        return say(cell)
    return cell if isinstance(cell, str) else current_locale().number(cell, 4)
