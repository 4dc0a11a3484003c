import pytest
from django.urls import reverse

from calculations.inputs.paths import value_at
from designer.courses import handout, variants
from designer.projects import store
from tests.courses import assign, client_of, edit, enrol, hand_in, started, upload
from tests.support import pdf_text

pytestmark = pytest.mark.django_db

TORQUE, TEETH = "III.output/torque_Nm", "s56.z1"


def set_inputs(teacher, assignment, rules=(), empty=(), withheld=()):
    client, page = client_of(teacher), reverse("assignment_inputs", args=[assignment.pk])
    form = client.get(page).context["form"]
    typed = {name: value for name in form.fields if (value := form[name].value())}
    at = {item.path: at for at, item in enumerate(form.items)}
    typed |= {f"rule-{at[path]}": rule for path, rule in dict(rules).items()}
    typed |= {f"mode-{at[path]}": handout.EMPTY for path in empty}
    typed |= {name: "on" for name, part in form.withholding.items() if part in withheld}
    response = client.post(page, typed)
    assignment.refresh_from_db()
    return response


def act(teacher, assignment, action, **typed):
    response = client_of(teacher).post(
        reverse("assignment_variants", args=[assignment.pk]), {"action": action, **typed}
    )
    assignment.refresh_from_db()
    return response


def value(work, path):
    work.project.refresh_from_db()
    return value_at(store.load(work.project).inputs, path)


@pytest.mark.parametrize(
    ("rule", "values"),
    [
        ("60…80 / 10", [60, 70, 80]),
        ("0,1..0,3/0,1", [0.1, 0.2, 0.3]),
        ("1,1; 1.5;2", [1.1, 1.5, 2]),
        ("5...7", [5, 6, 7]),
    ],
)
def test_lists_and_ranges(course, teacher, rule, values):
    assignment = assign(course, release=False)
    set_inputs(teacher, assignment, {TORQUE: rule})
    assert assignment.rules[TORQUE]["values"] == values


@pytest.mark.parametrize("rule", ["80…60", "many", ";", "60…80 / 0", "1…900000 / 0,5", "-5; 3"])
def test_a_bad_rule_is_refused_at_its_field_and_kept(course, teacher, rule):
    assignment = assign(course, release=False)
    form = set_inputs(teacher, assignment, {TORQUE: rule}).context["form"]
    assert [form[name].value() for name in form.errors] == [rule]
    assert assignment.rules == {}


def test_each_student_keeps_the_drawn_variant_and_finds_it_on_the_task_sheet(course, teacher):
    students, assignment = [enrol(course) for _student in range(12)], assign(course, release=False)
    set_inputs(teacher, assignment, {TORQUE: "61,5…160,5 / 1"})
    assert client_of(students[0]).get(assignment.get_absolute_url()).status_code == 404
    act(teacher, assignment, "release")
    drawn = dict(assignment.works.values_list("student", "variant"))
    assert len({variant[TORQUE] for variant in drawn.values()}) > 1
    act(teacher, assignment, "draw")
    work, torque = started(assignment, students[0]), drawn[students[0].pk][TORQUE]
    assert value(work, TORQUE) == torque
    text = pdf_text(client_of(students[0]).get(reverse("task_sheet", args=[work.pk])).content)
    assert str(torque) in text
    assert students[0].user.full_name in text
    assert 61.5 <= value(started(assignment, enrol(course)), TORQUE) <= 160.5


def test_a_student_whom_the_table_misses_is_reported_and_gets_nothing(course, teacher):
    first, second = enrol(course, index_number="01/24"), enrol(course, index_number="02/24")
    assignment = assign(course, "gear-pair", release=False)
    act(teacher, assignment, "upload", table=upload("Indeks;pair.z1\n01/24;22\n"))
    assert variants.work_of(assignment, first).variant == {"pair.z1": 22}
    act(teacher, assignment, "release")
    assert assignment.released_at is None
    work = variants.work_of(assignment, second)
    assert work.obstacle in client_of(teacher).get(reverse("assignment_variants", args=[assignment.pk])).text
    assert client_of(second).post(reverse("start_work", args=[work.pk])).status_code == 404


def test_a_variant_that_cannot_be_calculated_holds_back_the_release(course, teacher):
    enrol(course)
    assignment = assign(course, release=False)
    set_inputs(teacher, assignment, {"z5.x_mm": "5000"})
    act(teacher, assignment, "release")
    assert assignment.released_at is None
    assert assignment.works.get().obstacle.startswith("Gear z5: ")


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_the_blank_table_of_variants_reads_back(course, teacher, file_format):
    student, assignment = enrol(course), assign(course, release=False)
    blank = client_of(teacher).get(reverse("assignment_variants", args=[assignment.pk]), {"format": file_format})
    act(teacher, assignment, "upload", table=upload(blank.content))
    variant = variants.work_of(assignment, student).variant
    assert (variant[TORQUE], variant["project.motor/power_kW"], variant["s56.hand"]) == (80, 1.1, "left")


@pytest.mark.parametrize(("table", "words"), [("s56.z1;s56.zz\n15;3", "s56.zz"), ("s56.z1\n15\n15,5", "Row 3")])
def test_a_faulty_table_of_variants_is_refused(course, teacher, table, words):
    response = act(teacher, assign(course, release=False), "upload", table=upload(table))
    assert words in response.context["form"].errors["table"][0]


def test_what_is_the_students_to_design_is_not_handed_out(course, teacher):
    student, assignment = enrol(course), assign(course, release=False)
    set_inputs(teacher, assignment, empty=["II.material"], withheld=["seatA"])
    act(teacher, assignment, "release")
    project = store.load(started(assignment, student).project).inputs
    assert value_at(project, "II.material") is None
    assert "seatA" not in project.by_id
    assert project.student == student.user.full_name


def test_given_values_are_locked_on_the_server(work):
    client, stage = client_of(work.student), work.project.parts.get(name="s56")
    edit(work, "s56", z1="19")
    edit(work, "s56", id="renamed")
    client.post(reverse("remove_part", args=[work.project.pk, stage.pk]))
    client.post(reverse("remove_motor", args=[work.project.pk]))
    client.post(reverse("delete", args=[work.project.pk]))
    assert (value(work, TEETH), value(work, "project.motor/power_kW"), work.project.deleted_at) == (15, 1.1, None)
    edit(work, "z5", x_mm="22,5")
    assert value(work, "z5.x_mm") == 22.5


def test_the_checklist_follows_the_draft(course):
    """The exercise's S is 3.2."""
    student = enrol(course)
    work = started(assign(course, S_from=1.5, S_to=2.5, life_h=10_000), student)

    def unmet():
        page = client_of(student).get(work.get_absolute_url())
        return [(item.text, item.missed_by) for item in page.context["checklist"] if not item.met]

    missed = [
        ("The weakest section of each shaft has S of at most 2.5", "Section A–A"),
        ("Every bearing lasts at least 10000 h", "Bearing A, Bearing B"),
        ("Each safety factor has your comment", "Section A–A"),
    ]
    assert [(text.replace("\u202f", "").replace("\u2009", ""), parts) for text, parts in unmet()] == missed
    assert "Each safety factor has your comment" in edit(work, "seatA", comment="Oversized for the bearing.").text
    assert len(unmet()) == 2


@pytest.mark.parametrize(
    ("example", "part", "typed", "path"),
    [
        ("gear-pair", "II", {"output": "on", "output-torque_Nm": "10"}, "II.output"),
        ("hub-joints", "key", {"torque_Nm": "1"}, "key.torque_Nm"),
    ],
)
def test_an_empty_field_cannot_override_the_given_load(course, example, part, typed, path):
    work = started(assign(course, example), enrol(course))
    edit(work, part, **typed)
    assert value(work, path) is None


def test_a_load_that_is_the_students_own_is_shown_to_the_reviewer(course):
    work = started(assign(course, "gear-pair", inputs={}), enrol(course))
    edit(work, "II", **{"output": "on", "output-torque_Nm": "10"})
    (flag,) = hand_in(work).flags["adopted"]
    assert flag.startswith("Shaft II: Output torque: 10")


def test_the_blank_table_leaves_out_what_is_drawn_from_a_range(course, teacher):
    student, assignment = enrol(course), assign(course, release=False)
    set_inputs(teacher, assignment, {TORQUE: "61; 62"})
    blank = client_of(teacher).get(reverse("assignment_variants", args=[assignment.pk]), {"format": "csv"})
    act(teacher, assignment, "upload", table=upload(blank.content))
    assert variants.work_of(assignment, student).variant[TORQUE] in (61, 62)


@pytest.mark.parametrize(
    ("path", "step", "typed"),
    [("pair.pressure_angle_deg", "pair.alpha_n", "25"), ("project.application_factor", "project.K_A", "2")],
)
@pytest.mark.parametrize(("mode", "status"), [(handout.GIVEN, 404), (handout.START, 302)])
def test_a_given_default_cannot_be_replaced_by_adopting(course, path, step, typed, mode, status):
    work = started(assign(course, "gear-pair", inputs={path: mode}), enrol(course))
    response = client_of(work.student).post(work.project.get_absolute_url(), {"step": step, "value": typed})
    assert response.status_code == status


@pytest.mark.parametrize(
    ("path", "values", "alike"), [("project.motor/power_kW", (1.1, 2.2), True), (TORQUE, (70, 80), False)]
)
def test_variants_that_differ_in_nothing_that_counts_are_pointed_out(course, teacher, path, values, alike):
    for _value in values:
        enrol(course)
    assignment = assign(course, table=[{"index": "", "values": {path: value}} for value in values])
    page = client_of(teacher).get(reverse("assignment_variants", args=[assignment.pk]))
    assert ("give the same results" in page.text) is alike


def test_two_latecomers_at_one_moment_get_different_variants(course, monkeypatch):
    assignment = assign(course, rules={TEETH: {"text": "", "values": [20, 21]}})
    first, second, others = enrol(course), enrol(course), []
    draws, deal = iter((20, 20, 20, 21)), variants.Dealer.deal

    def overtaken(dealer, work, position):
        deal(dealer, work, position)
        if work.student_id == first.pk and not others:
            others.append(variants.work_of(assignment, second))

    monkeypatch.setattr(variants.random, "choice", lambda values: next(draws))
    monkeypatch.setattr(variants.Dealer, "deal", overtaken)
    assert (variants.work_of(assignment, first).variant, others[0].variant) == ({TEETH: 21}, {TEETH: 20})
