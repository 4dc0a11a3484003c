"""A server's process looks for garbage after it has answered, so that nobody waits for that.

Its remembered chapters are a million objects, and a look at all of them takes a quarter of a second.
"""

import gc

_NEW_OBJECTS, _NEW_OBJECTS_IN_A_REQUEST = 20_000, 1_000_000
# A full look is due after so many quick ones, and waits for a calm moment until it is overdue.
_DUE, _OVERDUE = 100, 600


def postpone() -> None:
    """What is loaded by now is never looked at again, and so stays shared among the forked processes."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(_NEW_OBJECTS_IN_A_REQUEST, 2 * _OVERDUE)


def collect(is_calm: bool) -> None:
    new, quick_looks, _middle_looks = gc.get_count()
    if quick_looks >= (_DUE if is_calm else _OVERDUE):
        gc.collect()
    elif new > _NEW_OBJECTS:
        gc.collect(0)
