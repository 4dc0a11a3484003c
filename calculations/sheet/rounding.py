"""Rounding for display. Calculations never use these."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

_CONTEXT = Context(prec=400, rounding=ROUND_HALF_UP)


def decimals_for(value: float, digits: int) -> int:
    """Decimal places that show so many significant digits. Digits before the mark are never dropped."""
    if value == 0:
        return 0
    return max(0, digits - 1 - math.floor(math.log10(abs(value))))


@lru_cache(maxsize=256)
def fixed(value: float, decimals: int) -> str:
    """The value with halves rounded up, as by hand, and without trailing zeros."""
    last_digits = abs(value) * 10**decimals if 0 <= decimals < 20 else math.inf
    if last_digits < 1e9 and abs(last_digits % 1 - 0.5) > 1e-3:
        # Far from a half, every way of rounding gives the same.
        text = f"{value:.{decimals}f}"
    else:
        # Thirteen digits drop the binary noise that would tip an exact half either way.
        text = f"{Decimal(f'{value:.13g}').quantize(Decimal(1).scaleb(-decimals), context=_CONTEXT):f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text
