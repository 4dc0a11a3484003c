"""When a server's process looks for garbage."""

import gc
import weakref

import pytest
from gunicorn.workers.gthread import ThreadWorker

from designer.operations import garbage
from designer.operations.process import Process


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


def test_no_look_stops_another_request(monkeypatch):
    events = []

    def answer(process, request, connection):
        if request == "slow":
            process.handle_request("quick", connection)
        events.append(request)

    monkeypatch.setattr(ThreadWorker, "__init__", lambda process: None)
    monkeypatch.setattr(ThreadWorker, "handle_request", answer)
    monkeypatch.setattr(garbage, "collect", lambda is_calm: events.append("look"))
    Process().handle_request("slow", None)
    assert events == ["quick", "slow", "look"]
