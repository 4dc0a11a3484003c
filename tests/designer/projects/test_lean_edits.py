"""What an edit costs in queries and bytes, and what long pages leave for later."""

import gzip
import json
import re
from xml.etree.ElementTree import tostring

import pytest
from django.urls import reverse
from tinyhtml5 import parse

from calculations.inputs.project_file import write_project
from designer.projects import models, store
from tests.courses import client_of
from tests.pages import filled
from tests.support import changed

pytestmark = pytest.mark.django_db


def fresh(project):
    return store.load(models.Project.objects.get(pk=project.pk))


def typist(client, url, field):
    """Sends a field as the page's script does."""
    page = client.get(url)
    data, held = filled(page, "base")[1], " ".join(re.findall(r'data-digest="(\w+)"', page.text))
    del data["base"]
    headers = {"X-Vratilo-Field": field, "X-Vratilo-Holds": held, "Accept-Encoding": "gzip"}
    return lambda text: client.post(url, data | {field: text}, headers=headers)


def unpacked(answer):
    return json.loads(gzip.decompress(answer.content))


@pytest.mark.parametrize(
    ("part", "field", "key", "value"), [("s34", "helix_deg", "helix_deg", 14.5), ("z3", "x_mm", "x_mm", 150)]
)
def test_an_edit_is_lean_and_stores_what_it_shows(
    signed_in, stored, django_assert_max_num_queries, part, field, key, value
):
    project = stored("reducer")
    send = typist(signed_in, fresh(project).url_of(part), field)
    with django_assert_max_num_queries(12):
        answer = send(value)
    assert (unpacked(answer)["state"], len(answer.content) <= 15_000) == ("saved", True)
    assert write_project(fresh(project).inputs) == changed("reducer", **{part: {key: value}})


def test_an_edit_of_coursework_is_as_lean(work, django_assert_max_num_queries):
    send = typist(client_of(work.student), fresh(work.project).url_of("seatA"), "comment")
    with django_assert_max_num_queries(12):
        assert unpacked(send("Safe."))["state"] == "saved"


def test_segments_and_nested_records_come_and_go(signed_in, stored):
    project = stored({"shafts": [{"id": "I", "sizing": {"adopt": {"tau_D": 200}}}]})
    url = fresh(project).url_of("I")

    def save(**typed):
        signed_in.post(url, filled(signed_in.get(url), "base")[1] | typed)
        return write_project(fresh(project).inputs)["shafts"][0]

    rows = {f"segments-{at}-{size}_mm": 10 * at for at in (1, 2) for size in ("length", "diameter")}
    assert len(save(**rows)["segments"]) == 2
    emptied = save(**{"segments-1-length_mm": "", "segments-1-diameter_mm": "", "sizing": [], "output": "on"})
    assert emptied == {"id": "I", "output": {}, "segments": [{"length_mm": 20, "diameter_mm": 20}]}
    assert not project.adopted_values.exists()


def test_only_what_changed_is_sent_and_the_token_differs_each_time(signed_in, stored):
    project = stored("shaft-safety")
    send = typist(signed_in, fresh(project).url_of("seatA"), "comment")
    first, second = (unpacked(send(text))["panes"] for text in ("Safe.", "Safe enough."))
    assert "Safe." in first["results"]
    assert "<math" not in first["results"]
    assert len({re.search(r'csrfmiddlewaretoken" value="(\w+)', panes["toolbar"])[1] for panes in (first, second)}) == 2


def test_a_shafts_page_is_small_until_it_is_unfolded(signed_in, stored):
    project = stored("reducer")
    url, step = fresh(project).url_of("II"), fresh(project).sheet.steps["II.S_min"].number
    page = signed_in.get(url).text
    nodes = sum(1 + bool(each.text) + bool(each.tail) for each in parse(page).iter())
    assert (nodes <= 2500, f'id="step-{step}"' in page) == (True, False)
    assert f'id="step-{step}"' in signed_in.get(reverse("step", args=[project.pk, step]), follow=True).text


def test_the_parts_of_a_long_sheet_add_up_to_the_whole(signed_in, stored):
    url = reverse("sheet", args=[stored("reducer").pk])

    def steps(page):
        return re.findall(r'id="step-(\w+)"', page)

    pages = [signed_in.get(url).text]
    for letter in re.findall(r'data-letter="(\w+)"', pages[0]):
        if f'id="chapter-{letter}" class="to-come"' in pages[-1]:
            pages.append(signed_in.get(url, {"from": letter}, headers={"X-Requested-With": "fetch"}).text)
    assert len(pages) > 1
    assert [step for page in pages for step in steps(page)] == steps(signed_in.get(url, {"from": "all"}).text)


def pieces(markup):
    """By digest, without the token."""
    found = (each for each in parse(markup).iter() if each.get("data-digest"))
    tokenless = re.compile(rb'(name="csrfmiddlewaretoken") value="\w+"')
    return {each.get("data-digest"): tokenless.sub(rb"\1", b"".join(map(tostring, each))) for each in found}


def test_a_digest_never_stands_for_two_things(signed_in, stored):
    """Some pieces are known by their data, and one that the page holds is not rendered at all."""
    project, seen = stored("shaft-safety"), {}
    edits = [
        ("seatA", "comment", "Safe."),
        ("z4", "x_mm", "55"),
        ("II", "segments-1-diameter_mm", "14"),
        ("A", "id", "L"),
    ]
    urls = [fresh(project).url_of(part) for part, *_edit in edits]

    def look():
        for url, language in [*((url, "en") for url in urls), (urls[0], "hr")]:
            for digest, markup in pieces(signed_in.get(url, headers={"Accept-Language": language}).text).items():
                assert seen.setdefault(digest, markup) == markup
        return len(seen)

    counts = [look()]
    for url, (_part, field, text) in zip(urls, edits, strict=True):
        assert unpacked(typist(signed_in, url, field)(text))["state"] == "saved"
        counts.append(look())
    assert counts == sorted(set(counts))
