import re
import subprocess

import pytest

from calculations.inputs.project_file import read_project
from calculations.project import calculate
from designer.reports.pdf import BundledAssets, sheet_as_pdf
from tests.support import beam, changed, pdf_text

PT_PER_MM = 72 / 25.4


def pdf_of(document):
    project = read_project(document)
    return sheet_as_pdf(project, calculate(project))


@pytest.fixture(scope="module")
def exercise():
    title_block = {"student": "Демо Ђак čćđšž", "index_number": "012/2024", "course": "Demo course"}
    return pdf_of(changed("shaft-safety", project=title_block, seatA={"comment": "Blago <i>predimenzionisano</i>"}))


def test_every_page_has_the_title_block_and_its_number(exercise):
    pages = pdf_text(exercise).split("\f")[:-1]
    for number, page in enumerate(pages, 1):
        # On a drawing, the number stands in its field under the word.
        assert re.search(rf"Sheet\b.*\s{number}/{len(pages)}\b", page, re.DOTALL)
        assert "Демо Ђак čćđšž" in page
        assert "012/2024" in page


def test_steps_verdicts_comments_and_sources_are_searchable(exercise):
    text = re.sub(r"\s+", " ", pdf_text(exercise))
    for words in ("S = 3.2 >", "oversized", "1794.5 N", "instead of", "Blago <i>predimenzionisano</i>", "Sources"):
        assert words in text


def test_only_the_bundled_fonts_are_used(exercise):
    listed = subprocess.run(["pdffonts", "-"], input=exercise, capture_output=True, check=True).stdout.decode()
    assert all("STIX" in line or "osifont" in line for line in listed.splitlines()[2:])


def test_long_formulas_and_names_stay_inside_the_frame():
    loads = [
        {"id": f"{'long name ' * 3}{at}", "type": "force", "x_mm": 15 * at, "Fy_N": -1234.5 * at} for at in range(1, 13)
    ]
    # The last page is the shaft's drawing, which has a frame of its own.
    calculation, _ = pdf_text(pdf_of(beam(loads)), "-bbox").rsplit("<page ", 1)
    boxes = re.findall(r'xMin="([\d.]+)" yMin="[\d.]+" xMax="([\d.]+)"', calculation)
    assert len(boxes) > 1000
    assert min(float(left) for left, _ in boxes) > 20 * PT_PER_MM
    assert max(float(right) for _, right in boxes) < 202 * PT_PER_MM


def test_no_row_runs_off_the_foot_of_a_page_or_is_lost():
    document = changed("reducer")
    *pages, _sources = pdf_text(pdf_of(document), "-bbox").split("Sources</word>")[0].split("<page ")[1:]
    assert max(float(foot) for page in pages for foot in re.findall(r'yMax="([\d.]+)"', page)) < 288 * PT_PER_MM
    numbers = {item.number for item in calculate(read_project(document)).items if hasattr(item, "number")}
    assert numbers <= set(re.findall(r">\(?(\w+)\)?</word>", "".join([*pages, _sources])))


def test_the_drawings_follow_the_sources_on_paper_of_their_own():
    report = pdf_of(changed("pin-coupling"))
    pages = pdf_text(report).split("\f")[:-1]
    assert "Sources" in pages[-5]
    for page, words in zip(pages[-4:], ("key 1", "key 2", "Half that holds the pins", "Pieces: 8"), strict=True):
        assert words in page
    widths = re.findall(r'<page width="([\d.]+)"', pdf_text(report, "-bbox"))
    assert [round(float(width) / PT_PER_MM) for width in widths[-5:]] == [210, 210, 210, 420, 210]


def test_a_drawing_that_is_refused_is_named_with_its_reason():
    text = re.sub(r"\s+", " ", pdf_text(pdf_of(changed("hub-joints", spline={"length_mm": 90}))))
    assert "Drawings that are left out" in text
    assert "“Straight-sided spline” is 90 mm long, and its seat only 75 mm" in text


def test_an_unfinished_project_says_so_on_its_first_page():
    assert "This calculation is incomplete" in pdf_text(pdf_of(beam([], supports=(5, 5)))).split("\f")[0]


def test_the_renderer_can_fetch_nothing_else(tmp_path):
    (tmp_path / "note.txt").write_text("private")
    with pytest.raises(ValueError, match="not a bundled asset"):
        BundledAssets().fetch((tmp_path / "note.txt").as_uri())
