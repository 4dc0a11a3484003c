"""For the markup that every keystroke makes by the hundred, where Django's helpers cost more than the calculation."""

import html
from functools import lru_cache

from django.urls import get_script_prefix, reverse
from django.utils.safestring import SafeData

from designer.precompiled import ANY_KEYS


def escaped(text: str) -> str:
    """As `conditional_escape` does for a string."""
    return text if isinstance(text, SafeData) else html.escape(text)


def address(route: str, *keys: int | str) -> str:
    """As `reverse` does for a route with one or two primary keys, or words that need no quoting."""
    return _pattern(route, len(keys), get_script_prefix()).format(*keys)


@lru_cache(maxsize=256)
def _pattern(route: str, keys: int, _prefix: str) -> str:
    pattern = reverse(route, args=ANY_KEYS[:keys])
    for at, key in enumerate(ANY_KEYS):
        pattern = pattern.replace(str(key), f"{{{at}}}")
    return pattern
