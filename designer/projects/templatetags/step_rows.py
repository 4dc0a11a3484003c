"""{% step_row entry %} is the row of a numbered entry. A page has up to 300, and a template takes ten times as long."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from django import template
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from designer.markup import escaped
from designer.projects.templatetags.kept import kept, kept_by
from designer.reports.entries import Entry

register = template.Library()


@register.simple_tag(takes_context=True)
def step_row(context: template.Context, entry: Entry | dict[str, Any]) -> SafeString:
    """A submission's entries are dictionaries, which leave out what is empty."""
    fields = entry if isinstance(entry, dict) else vars(entry) | {"kind": entry.kind}
    number, verdict, tools = escaped(fields["number"]), fields.get("verdict"), ""
    if verdict and verdict != "pass" and context.get("remedies_url"):
        tools += _included(context, "projects/remedy_link.html", check=entry, place="step")
    if control := fields.get("control"):
        tools += _included(context, "projects/adopt.html", entry=entry, control=control)
    return SafeString(
        f'<div class="entry {escaped(fields["kind"])}{" unusual" if fields.get("alarm") else ""}" '
        f'id="step-{escaped(fields.get("anchor", "")) or number}" tabindex="-1"><div class="number">{number}</div> '
        f'<div class="body">{_working(fields)}{tools}</div> '
        f'<div class="margin">{_margin(fields, context.get("sheet_url") or "")}</div></div>'
    )


@register.simple_tag(takes_context=True)
def kept_entries(context: template.Context, entries: Iterable[Entry]) -> SafeString:
    """Each is a piece of its own, which is left out if the page holds it."""
    page = context["request"].path, bool(context.get("remedies_url"))

    def piece(entry: Entry) -> str:
        if not entry.number:
            return kept(context, _included(context, "reports/entries.html", entries=[entry]))
        shown = vars(entry) | {"item": (entry.kind, getattr(entry.item, "id", ""))}
        return kept_by(context, (page, shown), partial(step_row, context, entry))

    return SafeString("".join(map(piece, entries)))


def _working(fields: dict[str, Any]) -> str:
    shown = partial(_shown, fields)
    folded = (
        f'<div class="note formula"><b>{escaped(number)}</b> {escaped(line)}</div>'
        for number, line in fields.get("folded", ())
    )
    replaced = shown("replaced", "{}")
    instead = replaced and escaped(_("instead of"))
    return "".join(
        (
            f"<span>{shown('title', '{}')}{shown('text', ': {}')}</span> ",
            shown("line", '<div class="formula">{}</div>'),
            replaced and f'<div class="note formula">{instead} {replaced}</div>',
            *folded,
            shown("note", '<p class="note">{}</p>'),
        )
    )


def _margin(fields: dict[str, Any], sheet_url: str) -> str:
    shown, verdict = partial(_shown, fields), fields.get("verdict")
    uses = "".join(
        f'<a href="{escaped(sheet_url)}#step-{number}" data-step="{number}">{number}</a> '
        for number in map(escaped, fields.get("uses", ()))
    )
    return "".join(
        (
            f'<span class="verdict {escaped(verdict)}">{shown("verdict_label", "{}")}</span> ' if verdict else "",
            shown("alarm", '<span class="verdict warning">{}</span> '),
            f"<div>{'; '.join(map(escaped, fields.get('margin', ())))}</div>",
            shown("caution", '<div class="caution">{}</div>'),
            uses and f'<div class="uses">← {uses}</div>',
        )
    )


def _shown(fields: dict[str, Any], name: str, within: str) -> str:
    return within.format(escaped(text)) if (text := fields.get(name)) else ""


def _included(context: template.Context, name: str, **values: object) -> str:
    assert context.template
    with context.push(values):
        return context.template.engine.get_template(name).render(context)
