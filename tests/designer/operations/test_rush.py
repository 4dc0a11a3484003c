"""Printing waits while many hand in, and no longer."""

import os
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from designer.courses.models import Archive, Submission
from designer.operations import rush
from designer.operations.worker import LeasingWorker
from tests.courses import assign, client_of, enrol, hand_in, started

pytestmark = pytest.mark.django_db


@pytest.fixture
def assignment(course, settings, monkeypatch):
    """Four have just handed it in, which is a rush for one core."""
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    monkeypatch.setattr(rush.os, "cpu_count", lambda: 1)
    made = assign(course, "gear-pair")
    for _ in range(4):
        hand_in(started(made, enrol(course)))
    return made


def work_once(parent=True):
    task = DBTaskResult.objects.ready().first()
    task.claim("worker")
    LeasingWorker(20, os.getppid() if parent else None).run_task(task)
    return Submission.objects.exclude(pdf="").count()


def test_a_sheet_waits_until_it_is_released_and_still_counts_as_waiting(assignment, client):
    assert [work_once() for _ in range(4)] == [0] * 4
    assert (DBTaskResult.objects.ready().count(), client.get("/health/").json()["waiting"]) == (0, 4)
    assert [task.worker_ids for task in rush.held()] == [[]] * 4
    Submission.objects.update(submitted_at=timezone.now() - timedelta(minutes=1))
    assert not rush.is_on()
    rush.release()
    assert (DBTaskResult.objects.ready().count(), work_once()) == (4, 1)


def test_none_waits_longer_than_five_minutes_or_on_a_machine_of_its_own(assignment):
    assert work_once(parent=False) == 1
    DBTaskResult.objects.update(enqueued_at=timezone.now() - timedelta(minutes=5, seconds=1))
    assert (rush.is_on(), work_once()) == (True, 2)


def test_a_zip_of_printed_sheets_goes_first_and_does_not_wait(assignment, course, teacher):
    client_of(teacher).post(reverse("new_archive", args=[assign(course, "gear-pair").pk]))
    assert (work_once(), bool(Archive.objects.get().file)) == (0, True)
