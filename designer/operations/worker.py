"""The background worker. It holds a lease on its task, so that another can take up what a dead one has left."""

import logging
import os
import signal
import threading
import time
from datetime import timedelta
from types import FrameType

from django.contrib.sessions.models import Session
from django.db import Error, connection
from django.utils import timezone
from django.utils.crypto import get_random_string
from django_tasks import TaskResultStatus
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from designer.accounts.models import Attempts
from designer.courses.models import Archive
from designer.courses.tasks import DATABASE_AWAY, build_archive
from designer.guests.keeping import remove_expired_guests
from designer.lti import tasks as lti_tasks
from designer.operations import rush
from designer.projects.models import DesignRun
from designer.solids.models import StepRun

LEASE_S = 20
# A task that kills its worker must not hold up the queue for ever.
_MOST_STARTS = 4
_KEPT = timedelta(days=7)
_SWEEP_S = 3600
# After a stop, a short task such as a mail may still finish.
_GRACE_S = 2


def take_up_abandoned(lease_s: float) -> None:
    """Every task may safely run twice."""
    abandoned = DBTaskResult.objects.running().filter(started_at__lt=timezone.now() - timedelta(seconds=lease_s))
    for task in abandoned:
        if len(task.worker_ids) < _MOST_STARTS:
            abandoned.filter(pk=task.pk).update(status=TaskResultStatus.READY)
        else:
            abandoned.filter(pk=task.pk).update(status=TaskResultStatus.FAILED, finished_at=timezone.now())


def resume_stopped() -> None:
    """Version 0.1.0 marked a task as failed when it was stopped."""
    stopped = DBTaskResult.objects.failed().filter(exception_class_path="builtins.SystemExit")
    stopped.update(status=TaskResultStatus.READY, finished_at=None, exception_class_path="")


def fail_orphaned_archives() -> None:
    """The page of a ZIP must not wait for a task that has been given up."""
    unfinished = Archive.objects.filter(file="", failed=False)
    if waiting := set(unfinished.values_list("pk", flat=True)):
        tasks = DBTaskResult.objects.filter(task_path=build_archive.module_path, finished_at=None)
        if orphaned := waiting - {task.args_kwargs["args"][0] for task in tasks}:
            unfinished.filter(pk__in=orphaned).update(failed=True)


def sweep() -> None:
    now = timezone.now()
    DBTaskResult.objects.finished().filter(finished_at__lt=now - _KEPT).delete()
    DesignRun.objects.filter(changed_at__lt=now - _KEPT).delete()
    StepRun.objects.filter(changed_at__lt=now - _KEPT).delete()
    Session.objects.filter(expire_date__lt=now).delete()
    Attempts.objects.filter(until__lt=now).delete()
    remove_expired_guests()
    lti_tasks.sweep()


class LeasingWorker(Worker):
    """With a `parent`, it shares that server's machine, and stops once that process is gone."""

    def __init__(self, lease_s: float, parent: int | None) -> None:
        super().__init__(
            queue_names=["*"],
            interval=1,
            batch=False,
            backend_name="default",
            startup_delay=False,
            max_tasks=None,
            worker_id=get_random_string(32),
            excluded_queue_names=[],
        )
        self.lease_s, self.parent = lease_s, parent
        self.in_hand: DBTaskResult | None = None

    def shutdown(self, signum: int, frame: FrameType | None) -> None:
        """A stop often arrives twice, from systemd or the terminal and from the server. Neither fails the task."""
        if self.running:
            self.running = False
            timer = threading.Timer(_GRACE_S, self._hand_back_and_exit)
            timer.daemon = True
            timer.start()

    def run(self) -> None:
        threading.Thread(target=self._keep_watch, daemon=True).start()
        while self.running:
            try:
                super().run()
            except Error:
                _note_the_database_is_away()
                time.sleep(self.lease_s / 4)

    def run_task(self, db_task_result: DBTaskResult) -> None:
        if self.parent and rush.holds_back(db_task_result):
            return
        self.in_hand, fail = db_task_result, db_task_result.set_failed

        def fail_for_its_own_fault(exc: BaseException) -> None:
            if isinstance(exc, DATABASE_AWAY):
                # The task stays as it is, and is taken up when its lease has run out.
                raise exc
            fail(exc)

        db_task_result.set_failed = fail_for_its_own_fault
        try:
            super().run_task(db_task_result)
        finally:
            self.in_hand = None

    def _hand_back_and_exit(self) -> None:
        """The next worker starts the task at once, and this start does not count against it."""
        try:
            if task := self.in_hand:
                mine = DBTaskResult.objects.running().filter(pk=task.pk)
                mine.update(status=TaskResultStatus.READY, worker_ids=task.worker_ids[:-1])
        finally:
            os._exit(0)

    def _keep_watch(self) -> None:
        swept = -float(_SWEEP_S)
        while self.parent in (None, os.getppid()):
            try:
                if task := self.in_hand:
                    DBTaskResult.objects.running().filter(pk=task.pk).update(started_at=timezone.now())
                take_up_abandoned(self.lease_s)
                if not (self.parent and rush.is_on()):
                    rush.release()
                if time.monotonic() - swept > _SWEEP_S:
                    resume_stopped()
                    sweep()
                    swept = time.monotonic()
                fail_orphaned_archives()
            except Error:
                _note_the_database_is_away()
            time.sleep(self.lease_s / 4)
        os.kill(os.getpid(), signal.SIGTERM)


def _note_the_database_is_away() -> None:
    logging.getLogger(__name__).exception("The worker cannot reach the database")
    connection.close()
