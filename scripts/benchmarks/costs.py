"""Who uses the machine in a load test: the processor time and the memory of the server, the workers and the rest."""

from collections import Counter
from contextlib import suppress

import psutil

_SERVER, _WORKERS, _TEST, _REST = "web server", "workers", "load test", "database and system"


def _processes() -> dict[psutil.Process, str]:
    found = {psutil.Process(): _TEST}
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            words = process.cmdline()
            found[process] = _WORKERS if "worker" in words else _SERVER if "serve" in words else _TEST
    return found


def seconds_used() -> Counter[str]:
    """Since each started. Only differences mean anything."""
    used = Counter[str]()
    for process, role in _processes().items():
        with suppress(psutil.Error):
            used[role] += sum(process.cpu_times()[: 4 if role == _TEST else 2])
    machine = psutil.cpu_times()
    used[_REST] = machine.user + machine.nice + machine.system - sum(used.values())
    return used


class Costs:
    def __init__(self, students: int) -> None:
        self.students, self.before = students, seconds_used()

    def report(self) -> None:
        used, memory = seconds_used() - self.before, Counter[str]()
        for process, role in _processes().items():
            with suppress(psutil.Error):
                full = process.memory_full_info()
                memory[role] += getattr(full, "pss", full.uss)
        each = "; ".join(f"{role} {used[role] / self.students:.2f} s" for role in (_SERVER, _WORKERS, _REST, _TEST))
        held = "; ".join(f"{role} {memory[role] / 1e6:.0f} MB" for role in (_SERVER, _WORKERS))
        print(f"processor time for a student: {each}\n  memory: {held}", flush=True)
