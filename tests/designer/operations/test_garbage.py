"""When a server's process looks for garbage."""

import gc
import weakref

import pytest

from designer.operations import garbage


class Knot:
    def __init__(self):
        self.itself = self


@pytest.fixture(autouse=True)
def python_does_not_look():
    gc.collect()
    gc.disable()
    yield
    gc.enable()


def test_garbage_is_found_though_as_much_else_was_freed():
    remembered = [{"chapter": []} for _ in range(30_000)]
    gc.collect()
    knots = [weakref.ref(Knot()) for _ in range(25_000)]
    remembered.clear()
    garbage.collect(is_calm=False)
    assert not any(knot() for knot in knots)


def test_old_garbage_waits_for_a_calm_moment():
    knot = Knot()
    old = weakref.ref(knot)
    garbage.collect(is_calm=False)
    del knot
    for _ in range(400):
        garbage.collect(is_calm=False)
    assert old()
    garbage.collect(is_calm=True)
    assert not old()
