"""Every kind of page and action of one project, as its owner, a student and a teacher come to them."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from calculations.inputs.project import Project
from calculations.inputs.project_file import write_project
from calculations.inputs.shafts import Shaft
from designer.accounts.models import User
from designer.courses.models import Course, Role
from designer.projects import models, store
from designer.projects.forms import form_data


@dataclass
class Visit:
    """With `data` it is a POST."""

    name: str
    client: Client
    address: str
    data: Mapping[str, Any] | None = None
    headers: dict[str, str] = field(default_factory=dict)

    def make(self) -> Any:
        if self.data is None:
            return self.client.get(self.address, headers=self.headers)
        return self.client.post(self.address, self.data, headers=self.headers)


def signed_in(user: User) -> Client:
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    return client


def tour(project: Project) -> Iterator[Visit]:
    """Each visit must be made before the next is taken, except those that only read."""
    teacher = User.objects.create_user(f"demo-{uuid4().hex}")
    client = signed_in(teacher)
    file = SimpleUploadedFile("demo.json", json.dumps(write_project(project)).encode())
    yield Visit("import", client, reverse("import_project"), {"file": file})
    row = teacher.projects.get()
    yield from _pages(client, row, project)
    yield from _changes(client, row, project)
    yield from _coursework(client, row)


def _fullest_shaft(project: Project) -> Shaft:
    return max(project.shafts, key=lambda shaft: len(shaft.sections) + len(shaft.elements))


def _pages(client: Client, row: models.Project, project: Project) -> Iterator[Visit]:
    yield Visit("projects", client, reverse("projects"))
    for route in ("project", "duty", "requirements", "housing", "motor"):
        yield Visit(route, client, reverse(route, args=[row.pk]))
    shaft = _fullest_shaft(project)
    on_it = ((shaft,), shaft.supports, shaft.elements, shaft.sections)
    for parts in filter(None, (project.stages, *on_it, project.joints, project.comparisons, project.couplings)):
        yield Visit(parts[-1].kind, client, row.parts.get(name=parts[-1].id).get_absolute_url())
    for route in ("sheet", "asked", "practice", "tables", "looked_up", "assembly", "solids", "plot", "export"):
        yield Visit(route, client, reverse(route, args=[row.pk]))
    yield Visit("drawing", client, f"{reverse('drawing', args=[row.pk])}?part={shaft.id}")


def _changes(client: Client, row: models.Project, project: Project) -> Iterator[Visit]:
    shaft = _fullest_shaft(project)
    section, versions = shaft.sections[-1], reverse("versions", args=[row.pk])
    stored = row.parts.get(name=section.id)
    yield Visit("keep a version", client, versions, {"name": "Demo"})
    moved = form_data(section) | {"x_mm": section.x_mm + 0.5}
    yield Visit("edit", client, stored.get_absolute_url(), moved, {"X-Vratilo-Field": "x_mm"})
    version = row.versions.get().pk
    yield Visit("compare versions", client, f"{reverse('compare_versions', args=[row.pk])}?first={version}")
    yield Visit("undo", client, reverse("history", args=[row.pk]), {})
    yield Visit("remove", client, reverse("remove_part", args=[row.pk, stored.pk]), {})
    new = f"{reverse('add_part', args=[row.pk, 'section'])}?shaft={store.load(row).keys[shaft.id]}"
    yield Visit("add", client, new, moved)
    yield Visit("restore a version", client, versions, {"restore": version})
    yield Visit("copy", client, reverse("copy", args=[row.pk]), {})


def _coursework(teacher: Client, row: models.Project) -> Iterator[Visit]:
    course, user = Course.objects.create(name="Demo course"), User.objects.create_user(f"demo-{uuid4().hex}")
    course.enrolments.create(user=row.owner, role=Role.TEACHER)
    course.enrolments.create(user=user, role=Role.STUDENT)
    student = signed_in(user)
    yield Visit(
        "new assignment", teacher, reverse("new_assignment", args=[course.pk]), {"title": "Demo", "project": row.pk}
    )
    assignment = course.assignments.get()
    for route in ("assignment_inputs", "assignment_asked", "assignment_hand", "export_assignment"):
        yield Visit(route, teacher, reverse(route, args=[assignment.pk]))
    yield Visit("release", teacher, reverse("assignment_variants", args=[assignment.pk]), {"action": "release"})
    work = assignment.works.get()
    yield Visit("start", student, reverse("start_work", args=[work.pk]), {})
    for route in ("work", "preview"):
        yield Visit(route, student, reverse(route, args=[work.pk]))
    yield Visit("hand in", student, reverse("submit", args=[work.pk]), {"token": uuid4()})
    submission = work.submissions.get()
    yield Visit("receipt", student, reverse("receipt", args=[submission.pk]))
    yield Visit("review", teacher, submission.get_absolute_url())
