import io
import shutil
import zipfile

import pytest
from django.urls import reverse

from calculations.inputs.project_file import write_project
from designer.accounts.site import site_settings
from designer.courses.models import Frozen
from designer.operations import personal_data
from designer.solids import runs, step
from designer.solids.models import StepRun
from scripts.benchmarks import shapes
from tests.courses import assign, client_of, enrol, hand_in, started
from tests.support import changed

pytestmark = pytest.mark.django_db


@pytest.fixture
def asking(signed_in, django_capture_on_commit_callbacks):
    def ask(project, part="", worked=True):
        with django_capture_on_commit_callbacks(execute=worked):
            return signed_in.post(reverse("new_step", args=[project.pk]), {"part": part})

    return ask


@pytest.fixture
def no_kernel(monkeypatch):
    monkeypatch.setattr(step, "_from_the_kernel", lambda forms, progress: b"ISO-10303-21;")


def test_parts_lead_to_their_forms_and_names_stay_text(signed_in, stored):
    project = stored(changed("conveyor", A={"name": "</script><b>x"}))
    page = signed_in.get(reverse("solids", args=[project.pk]))
    urls = {row["title"]: row["url"] for row in page.context["rows"]}
    assert urls["Gear z2"] == project.parts.get(name="z2").get_absolute_url()
    assert urls["Housing, upper half"] == reverse("housing", args=[project.pk])
    assert "&lt;/script&gt;&lt;b&gt;x" in page.text
    assert "<b>x" not in page.text


def test_what_has_no_size_is_named(signed_in, stored):
    page = signed_in.get(reverse("solids", args=[stored("reducer").pk]))
    assert page.context["unsized"] == ["Pulley P2", *(f"Bearing {name}" for name in "ABCD")]
    assert "nothing to show" in signed_in.get(reverse("solids", args=[stored("pin-coupling").pk])).text


def test_the_worker_makes_the_file_and_tells_how_far_it_is(signed_in, stored, asking, monkeypatch):
    project, seen = stored("gear-pair"), []
    url = asking(project, worked=False).url
    assert "Waiting for its turn" in signed_in.get(url).text
    assert asking(project, worked=False).url == url

    def watched(forms, progress, real=step._from_the_kernel):
        return real(forms, lambda *counts: (progress(*counts), seen.append(signed_in.get(url).text)))

    monkeypatch.setattr(step, "_from_the_kernel", watched)
    runs.make_step_file.call(StepRun.objects.get().pk)
    assert [f"Solids made: {done} of 2" in page for done, page in enumerate(seen)] == [True] * 3
    assert "Download the STEP file" in signed_in.get(url).text
    file = signed_in.get(url, {"download": ""})
    assert file["Content-Disposition"].endswith('.step"')
    assert file.content.count(b"MANIFOLD_SOLID_BREP") == 2


def test_a_kernel_that_dies_is_a_message(signed_in, stored, asking, monkeypatch):
    monkeypatch.setattr(step.sys, "executable", shutil.which("false"))
    page = signed_in.get(asking(stored("gear-pair")).url)
    assert "The CAD kernel could not make this file" in page.text
    assert "data-waiting" not in page.text


def test_a_kernel_that_is_stopped_is_said_to_have_taken_too_long(signed_in, stored, asking, monkeypatch):
    monkeypatch.setattr(step, "_LONGEST_S", 0)
    page = signed_in.get(asking(stored("gear-pair")).url)
    assert "took too long" in page.text
    assert "data-waiting" not in page.text


def test_too_many_solids_are_refused_at_once_but_each_part_is_taken(stored, asking, no_kernel):
    project = stored(write_project(shapes.chain(6)))
    assert "A STEP file holds at most 650 solids" in asking(project).text
    assert not StepRun.objects.exists()
    asking(project, "W1")
    assert StepRun.objects.get().packed


def test_without_the_extra_the_button_says_how_to_get_it(stored, asking, monkeypatch):
    monkeypatch.setattr(step, "find_spec", lambda name: None)
    assert "scripts/setup --cad" in asking(stored("gear-pair")).text
    assert not StepRun.objects.exists()


def test_an_unknown_part_is_refused_at_once(stored, asking):
    assert "not a part that has a solid" in asking(stored("gear-pair"), "<i>").text
    assert not StepRun.objects.exists()


def test_a_few_files_are_kept_and_go_with_their_owner(owner, stored, asking, no_kernel):
    project, exported = stored("gear-pair"), io.BytesIO()
    for _ in range(runs.KEPT_RUNS + 2):
        asking(project)
    personal_data.export(owner, exported)
    assert sum(name.endswith(".step") for name in zipfile.ZipFile(exported).namelist()) == runs.KEPT_RUNS
    personal_data.remove(owner)
    assert not StepRun.objects.exists()


def test_an_exam_closes_the_view_of_a_free_project(signed_in, stored, asking):
    project, site = stored("gear-pair"), site_settings()
    site.exam = True
    site.save()
    assert signed_in.get(reverse("solids", args=[project.pk])).status_code == 403
    assert asking(project).status_code == 403


def test_a_reviewer_sees_what_was_handed_in(course, teacher, no_kernel, django_capture_on_commit_callbacks):
    work = started(assign(course, "conveyor"), enrol(course))
    submission, client = hand_in(work), client_of(teacher)
    url = reverse("submitted_solids", args=[submission.pk])
    work.project.parts.get(name="L3").delete()
    review, rows = client.get(submission.get_absolute_url()).text, client.get(url).context["rows"]
    assert url in review
    assert "Sprocket L3" in [row["title"] for row in rows]
    bearing = next(row for row in rows if row["title"] == "Bearing A")
    entries = (entry for chapter in Frozen.objects.get().chapters for entry in chapter["entries"])
    assert next(entry["part"] for entry in entries if entry["anchor"] == bearing["step"]) == "A"
    assert f'id="step-{bearing["step"]}"' in client.get(bearing["url"]).text
    with django_capture_on_commit_callbacks(execute=True):
        asked = client.post(reverse("new_submitted_step", args=[submission.pk]))
    assert client.get(asked.url, {"download": ""}).content == b"ISO-10303-21;"

    Frozen.objects.update(results={"s12.a_w": ["a", "1 mm", 1]})
    assert "calculated by an earlier version" in client.get(url).text
    course.assignments.update(by_hand=True)
    assert client.get(url).status_code == 404
