import io
import json
import zipfile

import pytest
from django.core import mail
from django.db import connection
from django.urls import reverse

from calculations.inputs.paths import value_at
from designer.courses import by_hand, variants
from designer.courses.models import Correction, Frozen, Work
from designer.operations import personal_data
from designer.projects import services, store
from designer.projects.models import Project
from tests.courses import assign, client_of, edit, enrol, hand_in, started

pytestmark = pytest.mark.django_db
POWER, SPEED = "project.motor/power_kW", "project.motor/speed_rpm"


def with_powers(course, *powers, project="pin-coupling", **fields):
    students = [enrol(course, email=f"demo{at}@example.org") for at, _power in enumerate(powers)]
    rows = [
        {"index": one.user.index_number, "values": {POWER: power}} for one, power in zip(students, powers, strict=True)
    ]
    return assign(course, project, table=rows, **fields), students


def preview(staff, assignment, **typed):
    return client_of(staff).post(reverse("mend", args=[assignment.pk]), {"path": POWER} | typed, follow=True)


def correct(staff, assignment, **typed):
    return preview(staff, assignment, **typed, shown=preview(staff, assignment, **typed).context["mend"].digest)


def in_draft(work, path=POWER):
    return value_at(store.load(Project.objects.get(work=work)).inputs, path)


def test_staff_see_whom_it_touches_and_those_are_told(course, teacher, settings, django_capture_on_commit_callbacks):
    settings.EMAIL_HOST = "mail.invalid"
    assignment, (drafting, idle, other) = with_powers(course, 2.2, 2.2, 15)
    idle.user.language = "hr"
    idle.user.save()
    work, untouched = started(assignment, drafting), started(assignment, other)
    edit(work, "key1", length_mm="70")
    submission = hand_in(work)
    frozen = Frozen.objects.values().get()

    page = preview(teacher, assignment, wrong="2,2", right="22")
    assert {row[0].work.student for row in page.context["rows"]} == {drafting, idle}
    assert (in_draft(work), Correction.objects.count()) == (2.2, 0)
    with django_capture_on_commit_callbacks(execute=True):
        correct(teacher, assignment, wrong="2,2", right="22", note="<b>A slip.</b>")

    assert (in_draft(work), in_draft(work, "key1.length_mm"), in_draft(untouched)) == (22, 70, 15)
    assert in_draft(started(assignment, idle)) == 22
    assert Frozen.objects.values().get() == frozen
    letters = {letter.to[0]: letter.body for letter in mail.outbox}
    assert letters.keys() == {drafting.user.email, idle.user.email}
    assert "is now 22 kW, not 2.2 kW" in letters[drafting.user.email]
    assert "2,2 kW" in letters[idle.user.email]
    assert (
        "handed in before the given data were corrected" in client_of(teacher).get(submission.get_absolute_url()).text
    )

    client, notice = client_of(drafting), "Your given data have been corrected"
    assert "&lt;b&gt;A slip." in client.get(work.get_absolute_url()).text
    assert notice in client.get(course.get_absolute_url()).text
    assert notice in client.get(work.project.get_absolute_url(), follow=True).text
    assert notice not in client_of(other).get(course.get_absolute_url()).text
    client.post(reverse("corrections_seen", args=[work.pk]), {"seen": work.corrections.get().pk})
    assert notice not in client.get(course.get_absolute_url()).text
    assert client_of(teacher).get(reverse("mend", args=[assignment.pk])).text.count("has not seen it yet") == 1

    personal_data.export(drafting.user, exported := io.BytesIO())
    assert "22 kW" in json.loads(zipfile.ZipFile(exported).read("account.json"))["works"][0]["corrections"][0][1]


def test_the_student_works_on_and_undo_does_not_bring_the_wrong_value_back(course, teacher):
    assignment, (student,) = with_powers(course, 2.2)
    work = started(assignment, student)
    edit(work, "key1", length_mm="70")
    correct(teacher, assignment, right="22")
    services.undo(Project.objects.get(work=work))
    assert (in_draft(work), in_draft(work, "key1.length_mm")) == (22, 80)
    edit(work, "key1", length_mm="63")
    assert in_draft(work, "key1.length_mm") == 63


def test_one_student_alone(course, teacher):
    assignment, students = with_powers(course, 11, 11)
    correct(teacher, assignment, right="15", only=Work.objects.get(student=students[1]).pk)
    assert [Work.objects.get(student=student).variant[POWER] for student in students] == [11, 15]


def test_whoever_joins_later_gets_the_correct_values(course, teacher):
    enrol(course)
    assignment = assign(course, "pin-coupling", rules={POWER: {"text": "2,2", "values": [2.2]}})
    correct(teacher, assignment, right="22")
    correct(teacher, assignment, path=SPEED, right="960")
    assignment = course.assignments.get()
    work = started(assignment, enrol(course))
    assert (in_draft(work), in_draft(work, SPEED), work.corrections.count()) == (22, 960, 0)


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"right": "22"}, "wrong"),
        ({"wrong": "12", "right": "22"}, "wrong"),
        ({"wrong": "11", "right": "11,0"}, "right"),
        ({"wrong": "11", "right": "-1"}, "right"),
        ({"wrong": "x", "right": "22"}, "wrong"),
        ({"path": "key1.length_mm", "right": "22"}, "path"),
        ({"only": "0", "right": "22"}, "only"),
    ],
)
def test_a_bad_correction_is_refused_at_its_field(course, teacher, typed, field):
    assignment, _students = with_powers(course, 11, 15)
    assert set(preview(teacher, assignment, **typed).context["form"].errors) == {field}


def test_a_value_that_makes_a_variant_impossible_is_not_set(course, teacher):
    assignment, _students = with_powers(course, 22, project="gear-pair")
    page = correct(teacher, assignment, path="pair.x1", right="-1,5")
    assert ("become impossible" in page.text, Correction.objects.count()) == (True, 0)


def test_only_what_the_preview_showed_is_confirmed_and_only_once(course, teacher):
    enrol(course)
    assignment = assign(course, "pin-coupling")
    shown = preview(teacher, assignment, wrong="37", right="22").context["mend"].digest
    variants.work_of(assignment, enrol(course))
    assert "changed meanwhile" in preview(teacher, assignment, wrong="37", right="22", shown=shown).text
    shown = preview(teacher, assignment, wrong="37", right="22").context["mend"].digest
    for _click in range(2):
        preview(teacher, assignment, wrong="37", right="22", shown=shown)
    assert Correction.objects.count() == 2


def test_a_hand_calculation_is_marked_again_with_its_tries_given_back(course, teacher):
    assignment, (student,) = with_powers(course, 3.7, by_hand=True, asked=["I.T"], tries=1)
    work = variants.work_of(assignment, student)
    # 37 kW at 710 rpm
    by_hand.Exercise(work).check({"answer-I.T": "497,6"})
    assert by_hand.wrong_steps(work) == ["I.T"]
    correct(teacher, assignment, right="37")
    (answer,) = by_hand.answers_of(Work.objects.get()).values()
    assert (answer.typed, answer.verdict, answer.wrong_tries) == ("497,6", "correct", 0)


def test_an_answer_given_while_a_correction_marks_is_kept_and_marked(course, teacher, monkeypatch):
    assignment, (student,) = with_powers(course, 3.7, by_hand=True, asked=["I.T"], tries=3)
    work = variants.work_of(assignment, student)
    by_hand.Exercise(work).check({"answer-I.T": "100"})
    mark, outside, depths = by_hand.mark, len(connection.atomic_blocks), []

    def interrupted(*arguments, **named):
        depths.append(len(connection.atomic_blocks) - outside)
        if len(depths) == 1:
            by_hand.Exercise(work).check({"answer-I.T": "497,6"})
        return mark(*arguments, **named)

    monkeypatch.setattr(by_hand, "mark", interrupted)
    correct(teacher, assignment, right="37")
    (answer,) = by_hand.answers_of(Work.objects.get()).values()
    assert (answer.typed, answer.verdict, set(depths)) == ("497,6", "correct", {0})
