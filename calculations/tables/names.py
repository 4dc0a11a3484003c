"""Finding a name however it was typed."""

import re
import unicodedata
from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache

_SAME_LETTER = str.maketrans("čćчсел×х*,", "ccccelxxx.", " \u00a0\u202f-‑–−")


@lru_cache(maxsize=4096)
def spelling(name: str) -> str:
    """What all spellings of one name share: Č.0545, C 0545 and Ч0545 give the same."""
    # A point between two digits is a decimal mark: MUVP-6.3 is not MUVP-63.
    letters = unicodedata.normalize("NFC", name).casefold().translate(_SAME_LETTER)
    return re.sub(r"(?<![0-9])\.|\.(?![0-9])", "", letters)


def nearest_names(name: str, known: Mapping[str, str]) -> list[str]:
    """The closest of `known`, which maps spellings to the names to suggest."""
    matches = get_close_matches(spelling(name), known, n=8, cutoff=0.3)
    return list(dict.fromkeys(known[match] for match in matches))[:3]
