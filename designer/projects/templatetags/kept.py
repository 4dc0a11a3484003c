"""{% kept %}…{% endkept %} leaves out a piece of a page that the browser says it holds already.

{% kept a b %} does not even render it then. So its values must be plain data, and decide all that the piece shows.
"""

import hashlib
import re
from collections.abc import Callable
from dataclasses import dataclass

from django import template
from django.template.base import FilterExpression, NodeList, Parser, Token
from django.utils.safestring import SafeString
from django.utils.translation import get_language

register = template.Library()

# They differ in every answer, and static/js/saving.js sends the current ones in their place.
_EVER_CHANGING = re.compile(r'name="(?:csrfmiddlewaretoken|revision)" value="\w*"')


def kept(context: template.Context, content: str) -> SafeString:
    return _piece(context, _EVER_CHANGING.sub("", content), lambda: content)


def kept_by(context: template.Context, values: object, render: Callable[[], str]) -> SafeString:
    return _piece(context, repr((get_language(), values)), render)


def _piece(context: template.Context, essence: str, render: Callable[[], str]) -> SafeString:
    digest, request = hashlib.sha256(essence.encode()).hexdigest()[:10], getattr(context, "request", None)
    if request and digest in request.META.get("HTTP_X_VRATILO_HOLDS", ""):
        return SafeString(f'<div data-held="{digest}"></div>')
    return SafeString(f'<div data-digest="{digest}">{render().strip()}</div>')


@dataclass
class _Kept(template.Node):
    nodelist: NodeList
    values: list[FilterExpression]

    def render(self, context: template.Context) -> SafeString:
        if not self.values:
            return kept(context, self.nodelist.render(context))
        values = [(value.token, value.resolve(context)) for value in self.values]
        return kept_by(context, values, lambda: self.nodelist.render(context))


@register.tag("kept")
def _parse(parser: Parser, token: Token) -> _Kept:
    nodelist = parser.parse(("endkept",))
    parser.delete_first_token()
    return _Kept(nodelist, list(map(parser.compile_filter, token.split_contents()[1:])))
