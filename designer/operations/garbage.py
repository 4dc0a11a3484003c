"""A server's process looks for garbage when it has answered all its requests, so that nobody waits for that.

Its remembered chapters are a million objects, and a look at all of them takes a quarter of a second.
"""

import gc

_NEW_OBJECTS_IN_A_REQUEST = 1_000_000
# A full look is due after so many quick ones, and waits for a calm moment until it is overdue.
_DUE, _OVERDUE = 300, 2000


def postpone() -> None:
    """What is loaded by now is never looked at again, and so stays shared among the forked processes."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(_NEW_OBJECTS_IN_A_REQUEST, 2 * _OVERDUE)


def collect(is_calm: bool) -> None:
    """Looks each time. Python counts new objects less freed ones, so a full memory of chapters would hide them all."""
    quick_looks = gc.get_count()[1]
    gc.collect(2 if quick_looks >= (_DUE if is_calm else _OVERDUE) else 0)
