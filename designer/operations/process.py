"""One of the server's processes. The threads of one share a core, so it matters which process takes a request."""

import time
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

from designer.operations import garbage

_TURN_S, _CALM_S = 0.001, 10


class Process(ThreadWorker):
    def __init__(self, *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        self._in_hand: set[object] = set()
        self._last_answer = 0.0

    def accept(self, listener: Any) -> None:
        """All wake for a connection. The first that is free gets it, and so has most often met its project before."""
        processes = self.cfg.workers
        turns = (self.age - 1) % processes + processes * len(self._in_hand)
        if turns and processes > 1:
            time.sleep(turns * _TURN_S)
        super().accept(listener)

    def handle_request(self, request: Any, connection: Any) -> Any:
        self._in_hand.add(request)
        try:
            return super().handle_request(request, connection)
        finally:
            now = time.monotonic()
            # Looking stops the other threads, and one of them may hold the database's write lock.
            if len(self._in_hand) == 1:
                garbage.collect(is_calm=now - self._last_answer > _CALM_S)
            self._last_answer = now
            self._in_hand.discard(request)
