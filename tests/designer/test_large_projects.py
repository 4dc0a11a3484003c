"""Large projects: long pages come in parts, writing takes few statements, and one past a limit is refused."""

import json
import re
from copy import deepcopy

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.inputs.project_file import BadProject, as_file, load_project, read_project, write_project
from calculations.marking.selection import default_steps
from calculations.project import calculate
from designer.courses import assignment_forms, by_hand, hand_form, handout, previewing, variants
from designer.courses.exchange import assignment_file
from designer.drawings.assembly import offers
from designer.paging import paged
from designer.projects import asking, store, worksheet_page
from designer.projects.bench import plotting
from scripts.benchmarks import shapes
from scripts.benchmarks.tour import tour
from tests.courses import assign, client_of, enrol
from tests.support import example

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def largest():
    return write_project(shapes.everything(10))


@pytest.fixture
def short_pages(monkeypatch):
    monkeypatch.setattr(assignment_forms, "_INPUTS_ON_ONE_PAGE", 90)
    monkeypatch.setattr(worksheet_page, "_LINES_ON_ONE_PAGE", 120)
    monkeypatch.setattr(plotting, "_RESULTS_ON_ONE_PAGE", 240)
    for module in (asking, hand_form, previewing):
        monkeypatch.setattr(module, "_STEPS_ON_ONE_PAGE", 240)


def pages_of(client, address):
    first = client.get(address).text
    count = int(re.search(r"Page 1 of (\d+)", first)[1])
    return [first, *(client.get(address, {"page": number}).text for number in range(2, count + 1))]


def ticked(page):
    return re.findall(r'name="asked" value="([^"]+)" checked', page)


@pytest.mark.parametrize(
    ("room", "page", "shown", "titles"),
    [
        (12, "2", [1, 2, 6, 3], ["1 … 3"]),
        (11, "", [1, 2], ["1 … 2", "6", "3"]),
        (11, "2", [6], ["1 … 2", "6", "3"]),
        (11, "4", [1, 2], ["1 … 2", "6", "3"]),
    ],
)
def test_only_what_overflows_the_room_is_cut(room, page, shown, titles):
    paging = paged([1, 2, 6, 3], int, str, room, page)
    assert (paging.shown, paging.titles) == (shown, titles)


def test_every_kind_of_page_opens_within_a_bound():
    for visit in tour(shapes.reducers(10)):
        if visit.data is not None or visit.name in ("asked", "practice", "plot", "assignment_inputs", "preview"):
            response = visit.make()
            assert response.status_code == (302 if visit.data is not None and visit.name != "edit" else 200), visit.name
            assert len(response.content) < 1_000_000, visit.name
            assert response.content.count(b" name=") < 2000, visit.name


def test_writing_takes_as_many_statements_at_the_limits(owner, largest):
    def statements(project):
        with CaptureQueriesContext(connection) as queries:
            row = store.create(owner, project)
            keys = dict(row.parts.values_list("name", "pk"))
            store.rewrite(row, project, keys)
        loaded = store.load(row)
        assert (write_project(loaded.inputs), loaded.keys) == (write_project(project), keys)
        return len(queries)

    assert statements(read_project(largest)) == statements(shapes.everything(1))


@pytest.mark.parametrize(
    ("key", "most"),
    [("stages", 60), ("shafts", 61), ("joints", 60), ("comparisons", 10), ("couplings", 20), ("asked", 200)],
)
def test_one_more_entry_is_refused_in_a_file(largest, key, most):
    document = deepcopy(largest)
    document[key].append(document[key][-1])
    with pytest.raises(BadProject, match=f"can hold at most {most} entries"):
        read_project(document)


def test_one_more_part_is_refused_in_the_workbench(signed_in, stored, largest):
    row = stored(largest)
    address = f"{reverse('add_part', args=[row.pk, 'section'])}?shaft={row.parts.get(name='W1').pk}"
    answer = signed_in.post(address, {"id": "one more", "x_mm": 5}, headers={"X-Vratilo-Field": "x_mm"}).json()
    assert answer["errors"] == {"__all__": ["A project can have at most 600 parts."]}
    assert row.parts.count() == 600


def test_one_more_segment_is_refused_at_the_picture(signed_in, stored):
    document = {"shafts": [{"id": "I", "segments": 60 * [{"length_mm": 10, "diameter_mm": 30}]}]}
    row = stored(document)
    address = reverse("reshape", args=[row.pk, row.parts.get().pk])
    page = signed_in.post(address, {"action": "split", "target": 1}, follow=True).text
    assert "The list “Segments” can hold at most 60 entries." in page
    assert len(store.load(row).inputs.shafts[0].segments) == 60


def test_a_housing_of_too_many_shafts_keeps_its_parts_list(signed_in, stored, monkeypatch):
    monkeypatch.setattr(offers, "reducer_of", None)
    page = signed_in.get(reverse("assembly", args=[stored(write_project(shapes.chain(5))).pk])).text
    assert "An assembly drawing holds at most 30 shafts, and this housing has more." in page
    assert "Rolling bearing" in page


def test_an_export_gives_up_its_indentation_to_be_read_again(largest):
    document = deepcopy(largest)
    for shaft in document["shafts"]:
        shaft["segments"] *= 10
        shaft["comment"] = "x" * 2500
    assert len(json.dumps(document, indent=2)) > 1_000_000
    assert load_project(as_file(document)) == read_project(document)


def test_an_edit_that_would_outgrow_the_file_is_refused(signed_in, stored):
    document = {"shafts": [{"id": f"W{at}", "comment": "ж" * 4000} for at in range(61)]}
    document["shafts"][0]["sections"] = [{"id": f"S{at}", "x_mm": at, "comment": "ж" * 4000} for at in range(63)]
    document["shafts"][1]["sections"] = [{"id": "last", "x_mm": 0}]
    row = stored(document)

    def typed(letters):
        data = {"id": "last", "x_mm": 0, "notch": "none", "comment": "ж" * letters}
        return signed_in.post(
            row.parts.get(name="last").get_absolute_url(), data, headers={"X-Vratilo-Field": "comment"}
        )

    assert "larger than the 1 MB" in typed(4000).json()["errors"]["__all__"][0]
    assert typed(100).json()["state"] == "saved"
    assert load_project(signed_in.get(reverse("export", args=[row.pk])).content).by_id["last"].comment == "ж" * 100


def test_an_assignment_at_the_limits_is_read_again(course, largest):
    assignment = assign(course, largest, release=False)
    assert assignment_file.from_file(assignment_file.as_file(assignment)).assignment.inputs == assignment.inputs


@pytest.mark.usefixtures("short_pages")
class TestPages:
    def test_what_is_asked_on_another_page_stays_asked(self, signed_in, stored):
        row = stored(example("reducer") | {"asked": ["belt", "seat3.S"]})
        pages = pages_of(signed_in, reverse("asked", args=[row.pk]))
        assert [entry for page in pages for entry in ticked(page)] == ["belt", "seat3.S"]
        for page in pages:
            hidden = re.findall(r'type="hidden" name="asked" value="([^"]+)"', page)
            assert sorted([*hidden, *ticked(page)]) == ["belt", "seat3.S"]

    def test_practice_asks_each_step_once_and_marks_its_own_page(self, signed_in, stored):
        row, sheet = stored("reducer"), calculate(read_project(example("reducer")))
        address = reverse("practice", args=[row.pk])
        asked = [re.findall(r'name="answer-([^"]+)"', page) for page in pages_of(signed_in, address)]
        assert [key for keys in asked for key in keys] == default_steps(sheet)
        key = asked[1][0]
        page = signed_in.post(f"{address}?page=2", {f"answer-{key}": f"{sheet[key]:.4f}"}).text
        assert f"Right so far: 1 of {len(asked[1])}" in page

    def test_a_long_projects_plot_waits_to_be_asked(self, signed_in, stored):
        address = reverse("plot", args=[stored("reducer").pk])
        assert 'id="curve"' not in signed_in.get(address).text
        assert 'id="curve"' in signed_in.get(address, {"result": "seat3.S", "input": "s34.z1"}).text

    def test_saving_one_page_of_the_data_keeps_the_others(self, course, teacher):
        rules = {"s34.z1": {"text": "20; 21", "values": [20, 21]}}
        assignment = assign(course, "reducer", release=False, rules=rules, withheld_parts=["seat3"])
        before, address = dict(assignment.inputs), reverse("assignment_inputs", args=[assignment.pk])
        assert client_of(teacher).post(address, {}).url == "?page=2"
        assignment.refresh_from_db()
        assert (assignment.rules, assignment.withheld_parts) == (rules, ["seat3"])
        assert assignment.inputs == {path: mode for path, mode in before.items() if not path.startswith("project.")}

    def test_saving_one_page_of_steps_keeps_the_others(self, course, teacher):
        assignment, client = assign(course, "reducer", release=False), client_of(teacher)
        address = reverse("assignment_hand", args=[assignment.pk])
        first, _second, *rest = map(ticked, pages_of(client, address))
        client.post(f"{address}?page=2", {"by_hand": "on", "tolerance_percent": 1, "tries": 3})
        assignment.refresh_from_db()
        assert assignment.asked == [key for keys in (first, *rest) for key in keys]

    def test_the_previews_pages_hold_each_step_and_drawing_once(self, work, monkeypatch):
        client, address = client_of(work.student), reverse("preview", args=[work.pk])
        monkeypatch.setattr(previewing, "_STEPS_ON_ONE_PAGE", 10_000)
        whole = client.get(address).text
        monkeypatch.setattr(previewing, "_STEPS_ON_ONE_PAGE", 320)
        shown = re.compile(r'<h2>.*?</h2>|id="step-\w+"')
        assert shown.findall("".join(pages_of(client, address))) == shown.findall(whole)


def test_nothing_is_calculated_under_the_write_lock(course, monkeypatch):
    """The test's own transaction is the only one that is open."""
    depths, outside = [], len(connection.atomic_blocks)

    def watch(module, name):
        original = getattr(module, name)

        def watched(*arguments, **named):
            depths.append((name, len(connection.atomic_blocks) - outside))
            return original(*arguments, **named)

        monkeypatch.setattr(module, name, watched)

    design, exercise = assign(course), assign(course, by_hand=True, asked=["z5.Ft"])
    for module, name in ((variants, "calculate"), (handout, "handed_out"), (by_hand, "mark")):
        watch(module, name)
    latecomer = enrol(course)
    handout.start(variants.work_of(design, latecomer))
    by_hand.Exercise(variants.work_of(exercise, latecomer)).check({"answer-z5.Ft": "1"})
    assert set(depths) == {("calculate", 0), ("handed_out", 0), ("mark", 0)}
