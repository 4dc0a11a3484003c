"""Deadline night on loopback: a whole year edits and submits, while an assistant downloads the ZIP.

It runs on SQLite, or with DATABASE_URL in a database of its own on that server.
"""

import argparse
import os
import statistics
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from scripts.benchmarks.cohort import EDITED
from scripts.benchmarks.costs import Costs
from scripts.benchmarks.machines import shared_settings, start_machine
from scripts.benchmarks.night import PATIENCE_S, Night
from scripts.benchmarks.site import Site, new_site

TARGET_MS, TARGET_PERCENT = 500, 99
_COHORT = ("-m", "scripts.benchmarks.cohort")

Stored = dict[str, list[dict[str, Any]]]


def report_times(night: Night) -> bool:
    for kind, times in night.milliseconds.items():
        cuts = statistics.quantiles(times, n=100, method="inclusive")
        print(f"{len(times)} {kind}s: median {cuts[49]:.0f} ms, 99 % in {cuts[98]:.0f} ms, most {max(times):.0f} ms")
    waits = night.milliseconds["edit"] + night.milliseconds["submission"]
    in_time = 100 * statistics.mean(wait <= TARGET_MS for wait in waits)
    print(f"edits and submissions: {in_time:.2f} % within {TARGET_MS} ms (target {TARGET_PERCENT} %)", flush=True)
    return in_time >= TARGET_PERCENT


def report_hand_ins(night: Night, stored: Stored) -> bool:
    whole = {
        name: [(one["address"], one["value"]) for one in own if one["pdf"] != "forgotten"]
        for name, own in stored.items()
    }
    lost = sum(receipt not in whole.get(name, []) for name, receipt in night.acknowledged.items())
    doubled = sum(len(own) > 1 for own in stored.values())
    print(f"errors: {night.errors or 0}; acknowledged: {len(night.acknowledged)}; lost: {lost}; doubled: {doubled}")
    return not (night.errors or lost or doubled)


def wait_for_the_sheets(site: Site, night: Night) -> None:
    while site.ask(*_COHORT, "unprinted") and time.monotonic() - night.last_hand_in < PATIENCE_S:
        time.sleep(15)
    print(f"all PDFs: {time.monotonic() - night.last_hand_in:.0f} s after the last hand-in (target 600)", flush=True)


def run(site: Site, folder: Path, options: argparse.Namespace) -> bool:
    course = site.ask(*_COHORT, "enrol", str(options.students), options.example)
    if options.two_machines:
        machines = [start_machine(site, folder / name) for name in ("first", "second")]
        ports = [machine.port for machine in machines]
        threading.Timer(options.seconds / 2, machines[0].pull_the_plug).start()
    else:
        ports = [site.serve(*options.serve)[1]]
    night, costs = Night(ports, course, options.seconds, options.edits), Costs(options.students)
    with ThreadPoolExecutor(1) as staff:
        assistant = staff.submit(night.assistant)
        night.students()
        is_fast = report_times(night)
        wait_for_the_sheets(site, night)
        if not options.two_machines:
            costs.report()
        print(f"ZIP files asked for in the rush: {', '.join(assistant.result())}")
    print(f"a ZIP once the PDFs exist: {night.zip_file()} (target 60)")
    # Two machines and their store on one machine's cores say nothing about speed.
    return report_hand_ins(night, site.ask(*_COHORT, "audit")) and (is_fast or options.two_machines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--edits", type=int, default=4, help="of each student")
    parser.add_argument("--example", choices=EDITED, default="reducer")
    parser.add_argument("--two-machines", action="store_true", help="with S3; one of them is killed half way")
    parser.add_argument("--serve", nargs=argparse.REMAINDER, default=[], help="the rest is for `vratilo serve`")
    options, postgresql = parser.parse_args(), os.environ.get("DATABASE_URL")
    if options.two_machines and not postgresql:
        parser.error("two machines need DATABASE_URL; try scripts/with-postgresql")
    print(f"{'PostgreSQL' if postgresql else 'SQLite'}, {os.cpu_count()} cores", flush=True)
    with tempfile.TemporaryDirectory() as folder, new_site(Path(folder), postgresql) as site:
        if options.two_machines:
            site.environment |= site.cleanup.enter_context(shared_settings())
        return not run(site, Path(folder), options)


if __name__ == "__main__":
    sys.exit(main())
