"""The cost of ten times the usual course."""

from functools import partial
from uuid import uuid4

from django.db import transaction
from django.test import Client
from django.urls import reverse

from calculations.inputs.project_file import write_project
from designer.accounts.models import User
from designer.courses import handout, submitting, variants
from designer.courses.models import Course, Role
from scripts.benchmarks.projects import example_project
from scripts.benchmarks.timing import Work, median_ms, peak_MB
from scripts.benchmarks.tour import signed_in

_USUAL_COURSE = 30


def _page(client: Client, address: str) -> None:
    assert client.get(address).status_code == 200


def _course_works(times: int) -> dict[str, Work]:
    course, project = Course.objects.create(name="Demo course"), example_project("pin-coupling")
    for number in range(_USUAL_COURSE * times + 1):
        user = User.objects.create_user(f"demo-{times}-{number}")
        last = course.enrolments.create(
            user=user, role=Role.STUDENT if number < _USUAL_COURSE * times else Role.TEACHER
        )
    powers = {"project.motor/power_kW": {"text": "", "values": [20 + step / 1000 for step in range(10_000)]}}
    fields = {"title": "Demo", "document": write_project(project), "inputs": handout.usual_inputs(project)}
    assignment, client = course.assignments.create(**fields), signed_in(last.user)
    variants.release(assignment)
    for work in variants.current_works(assignment):
        work.project = handout.start(work)
        submitting.submit(work, uuid4())

    @transaction.atomic
    def release() -> None:
        assert variants.release(course.assignments.create(**fields, rules=powers)) == 0
        transaction.set_rollback(True)

    return {
        "releasing variants": release,
        "the review queue": partial(_page, client, assignment.get_absolute_url()),
        "the list of people": partial(_page, client, reverse("people", args=[course.pk])),
        "the gradebook": partial(_page, client, reverse("gradebook", args=[course.pk])),
    }


def report() -> None:
    print(f"Ten times the course of {_USUAL_COURSE}:")
    usual, tenfold = _course_works(1), _course_works(10)
    for name in usual:
        (ms, MB), (more_ms, more_MB) = ((median_ms(of[name], 3), peak_MB(of[name])) for of in (usual, tenfold))
        print(f"  {name}: time ×{more_ms / ms:.1f} ({more_ms:.0f} ms), memory ×{more_MB / MB:.1f} ({more_MB:.1f} MB)")
