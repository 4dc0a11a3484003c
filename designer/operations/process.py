"""One of the server's processes, of which there is one for each core. It matters which takes a request, and when."""

import time
from threading import Event
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

from designer.operations import garbage

_TURN_S, _CALM_S = 0.001, 10
# A request that takes longer than a quick one, or that hardly uses its core during a glance, holds up no other.
_QUICK_S, _GLANCE_S, _LEAST_USE = 0.5, 0.02, 0.1


class Process(ThreadWorker):
    def __init__(self, *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        self._in_hand: dict[object, float] = {}
        self._answered = Event()
        self._last_answer = 0.0

    def accept(self, listener: Any) -> None:
        """All wake for a connection. The first that is free gets it, and so has most often met its project before."""
        # Even the first pauses, so that the thread of the connection before can take its request in hand.
        time.sleep(_TURN_S)
        self._finish_quick_requests()
        processes = self.cfg.workers
        time.sleep(((self.age - 1) % processes + processes * len(self._in_hand)) * _TURN_S)
        super().accept(listener)

    def _finish_quick_requests(self) -> None:
        """Requests that share a core are all late. One after the other, only the last may be."""
        while True:
            self._answered.clear()
            if not any(time.monotonic() - start < _QUICK_S for start in self._in_hand.copy().values()):
                return
            used = time.process_time()
            if not self._answered.wait(_GLANCE_S) and time.process_time() - used < _LEAST_USE * _GLANCE_S:
                return

    def handle_request(self, request: Any, connection: Any) -> Any:
        self._in_hand[request] = time.monotonic()
        try:
            return super().handle_request(request, connection)
        finally:
            now = time.monotonic()
            # Looking stops the other threads, and one of them may hold the database's write lock.
            if len(self._in_hand) == 1:
                garbage.collect(is_calm=now - self._last_answer > _CALM_S)
            self._last_answer = now
            del self._in_hand[request]
            self._answered.set()
