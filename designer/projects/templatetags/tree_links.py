"""The links of the workbench's tree, which are too many for a template at every keystroke."""

from collections.abc import Iterable

from django import template
from django.utils.safestring import SafeString

from designer.markup import escaped
from designer.projects.navigation import Link

register = template.Library()


@register.filter
def part_link(link: Link, current: str) -> SafeString:
    is_current = ' aria-current="page"' if link.url == current else ""
    detail, label = link.detail and f"<small>{escaped(link.detail)}</small>", escaped(link.verdict_label)
    verdict = link.verdict and (
        f'<span class="verdict {link.verdict}" role="img" title="{label}" aria-label="{label}">{link.mark}</span>'
    )
    title = f"<span>{escaped(link.title)}</span>"
    return SafeString(f'<a class="part" href="{escaped(link.url)}"{is_current}>{title}{detail}{verdict}</a>')


@register.filter
def part_items(links: Iterable[Link], current: str) -> SafeString:
    return SafeString("".join(f'<li data-kind="{link.kind}">{part_link(link, current)}</li>' for link in links))


@register.filter
def plain_links(links: Iterable[Link]) -> SafeString:
    return SafeString("".join(f'<a href="{escaped(link.url)}">{escaped(link.title)}</a>' for link in links))
