"""While many students hand in, the workers beside a server leave its cores to them, and print afterwards.

Idle priority is not enough: it holds only among one service's processes, and the database's share of a PDF is not idle.
"""

import os
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult, get_date_max

from designer.courses.models import Submission
from designer.courses.tasks import build_archive, print_submission

LONGEST_WAIT = timedelta(minutes=5)
_LATELY, _HAND_INS_FOR_A_CORE = timedelta(seconds=30), 4
_PRINTING = (print_submission.module_path, build_archive.module_path)


def is_on() -> bool:
    least = _HAND_INS_FOR_A_CORE * (os.cpu_count() or 1)
    earliest = Submission.objects.order_by("-pk").values_list("submitted_at", flat=True)[least - 1 : least]
    return any(moment > timezone.now() - _LATELY for moment in earliest)


def holds_back(task: DBTaskResult) -> bool:
    """Puts a task that was just taken back into the queue, if it is to wait. One with a priority never is."""
    until = task.enqueued_at + LONGEST_WAIT
    if task.task_path not in _PRINTING or task.priority > 0 or until <= timezone.now() or not is_on():
        return False
    unstarted = {"status": TaskResultStatus.READY, "started_at": None, "worker_ids": task.worker_ids[:-1]}
    DBTaskResult.objects.filter(pk=task.pk).update(run_after=until, **unstarted)
    return True


def held() -> QuerySet[DBTaskResult]:
    waiting = DBTaskResult.objects.filter(status=TaskResultStatus.READY, task_path__in=_PRINTING)
    return waiting.filter(run_after__gt=timezone.now(), run_after__lt=get_date_max())


def release() -> None:
    # Even an update of nothing would queue for SQLite's write lock.
    if held().exists():
        held().update(run_after=get_date_max())
