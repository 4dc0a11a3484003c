"""Gunicorn, with the background workers among the processes that it keeps alive."""

import os
import subprocess
import sys
from typing import Any

from django.core.wsgi import get_wsgi_application
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter

from designer.operations import garbage
from designer.operations.process import Process
from designer.operations.warming import warm_up

_START = "from designer.cli import main; main()"
_PATIENCE_S = 20


class Server(BaseApplication):
    def __init__(self, options: dict[str, Any], with_worker: bool, workers: int = 1) -> None:
        self.options, self.with_worker, self.workers = options, with_worker, workers
        super().__init__()

    def load_config(self) -> None:
        self.cfg.set("worker_class", Process)
        for name, value in self.options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        # Each query lets another thread run for this long, also while a transaction keeps all other writers waiting.
        sys.setswitchinterval(0.0005)
        application = get_wsgi_application()
        warm_up()
        garbage.postpone()
        return application

    def run(self) -> None:
        (_ArbiterWithWorkers if self.with_worker else Arbiter)(self).run()


class _ArbiterWithWorkers(Arbiter):
    app: Server
    background: tuple[subprocess.Popen, ...] = ()

    def manage_workers(self) -> None:
        super().manage_workers()
        alive = [worker for worker in self.background if worker.poll() is None]
        command = [sys.executable, "-c", _START, "worker", "--parent", str(os.getpid())]
        started = (subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(self.app.workers - len(alive)))
        self.background = (*alive, *started)

    def stop(self, graceful: bool = True) -> None:
        """Each worker finishes the task in hand, or hands it back."""
        super().stop(graceful)
        for worker in self.background:
            worker.terminate()
        for worker in self.background:
            try:
                worker.wait(_PATIENCE_S)
            except subprocess.TimeoutExpired:
                worker.kill()
