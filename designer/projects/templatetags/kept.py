"""{% kept %}…{% endkept %} leaves out a piece of a page that the browser says it holds already."""

import hashlib
import re

from django import template
from django.utils.safestring import SafeString

register = template.Library()

# They differ in every answer, and static/js/saving.js sends the current ones in their place.
_EVER_CHANGING = re.compile(r'name="(?:csrfmiddlewaretoken|revision)" value="\w*"')


@register.simple_block_tag(takes_context=True)
def kept(context: template.Context, content: str) -> SafeString:
    digest = hashlib.sha256(_EVER_CHANGING.sub("", content).encode()).hexdigest()[:10]
    request = context.get("request")
    if request and digest in request.META.get("HTTP_X_VRATILO_HOLDS", ""):
        return SafeString(f'<div data-held="{digest}"></div>')
    return SafeString(f'<div data-digest="{digest}">{content.strip()}</div>')
