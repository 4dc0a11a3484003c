"""In which order a server's process does things. Its clocks are the test's own."""

from threading import Event, Thread
from types import SimpleNamespace

import pytest
from gunicorn.workers.gthread import ThreadWorker

from designer.operations import garbage, process


@pytest.fixture
def events(monkeypatch):
    events = []
    monkeypatch.setattr(ThreadWorker, "__init__", lambda self: None)
    monkeypatch.setattr(ThreadWorker, "handle_request", lambda self, request, connection: events.append(request()))
    monkeypatch.setattr(ThreadWorker, "accept", lambda self, listener: events.append("next connection"))
    monkeypatch.setattr(garbage, "collect", lambda is_calm: events.append("garbage"))
    return events


@pytest.fixture
def server(events):
    server = process.Process()
    server.cfg, server.age = SimpleNamespace(workers=2), 1
    return server


def test_no_look_for_garbage_stops_another_request(server, events):
    def slow():
        server.handle_request(lambda: "quick answer", None)
        return "slow answer"

    server.handle_request(slow, None)
    assert events == ["quick answer", "slow answer", "garbage"]


@pytest.mark.parametrize(
    ("age_s", "used_s", "first"),
    [(0.1, 0.02, "answer"), (2, 0.02, "next connection"), (0.1, 0, "next connection")],
    ids=["quick", "long", "idle"],
)
def test_a_connection_waits_only_for_a_quick_request_at_work(server, events, monkeypatch, age_s, used_s, first):
    started, may_end, now, readings = Event(), Event(), [0], []

    def request():
        started.set()
        may_end.wait()
        return "answer"

    def process_time():
        readings.append(used_s)
        if len(readings) == 6:
            may_end.set()
        return sum(readings)

    clocks = SimpleNamespace(monotonic=lambda: now[0], process_time=process_time, sleep=lambda seconds: None)
    monkeypatch.setattr(process, "time", clocks)
    thread = Thread(target=server.handle_request, args=(request, None))
    thread.start()
    started.wait()
    now[0] = age_s
    server.accept(None)
    may_end.set()
    thread.join()
    assert (events[0], len(events)) == (first, 3)
