"""The shaft as the workbench shows it: to scale, with handles to work on, and the safety along it."""

from dataclasses import dataclass
from itertools import pairwise

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.inputs.shafts import Placed, Shaft
from calculations.machine.figure import ShaftFit
from calculations.sheet.items import Figure, Sheet, Verdict
from calculations.survey import Spot, Survey
from designer.drawings.live_canvas import LiveCanvas
from designer.drawings.marks import with_marks
from designer.drawings.misfits import draw_misfits
from designer.drawings.shaft import Scale, draw_layout
from designer.drawings.survey import draw_cut_outs, draw_safety_strip, safety_text
from designer.language import current_locale, say
from designer.markup import escaped
from designer.projects.reshaping import shoulder_range
from designer.projects.store import Loaded
from designer.reports.entries import VERDICT_LABELS, VERDICT_MARKS


@dataclass
class SpotRow:
    number: int
    x: str
    label: str
    safety: str
    verdict: str
    verdict_label: str
    unverified: bool
    url: str


@dataclass
class ShaftPicture:
    key: int
    svg: SafeString
    segments: list[tuple[str, str]]
    spots: list[SpotRow]
    weakest: SpotRow | None


def survey_in(sheet: Sheet) -> Survey:
    return next(item.data for item in sheet.items if isinstance(item, Figure) and isinstance(item.data, Survey))


def shaft_picture(loaded: Loaded, sheet: Sheet, shaft: Shaft, current: str) -> ShaftPicture:
    survey, number = survey_in(sheet), current_locale().number
    rows = [_row(loaded, at, spot) for at, spot in enumerate(survey.spots)]
    rated = [(spot.safety, row) for spot, row in zip(survey.spots, rows, strict=True) if spot.safety is not None]
    return ShaftPicture(
        loaded.parts[shaft.id].pk,
        _svg(loaded, sheet, shaft, current) if survey.layout.segments or survey.layout.marks else SafeString(),
        [(number(segment.length_mm, 8), number(segment.diameter_mm, 8)) for segment in shaft.segments],
        rows,
        min(rated, key=lambda pair: pair[0])[1] if rated else None,
    )


def _row(loaded: Loaded, at: int, spot: Spot) -> SpotRow:
    verdict: Verdict | None = spot.verdict
    return SpotRow(
        at,
        current_locale().number(spot.section.x_mm),
        say(spot.label),
        safety_text(spot),
        verdict.value if verdict else "",
        f"{VERDICT_MARKS[verdict]} {say(VERDICT_LABELS[verdict])}" if verdict else say(spot.remark),
        spot.unverified,
        loaded.url_of(spot.section.id) if spot.checked else "",
    )


def _svg(loaded: Loaded, sheet: Sheet, shaft: Shaft, current: str) -> SafeString:
    survey = survey_in(sheet)
    canvas, scale = LiveCanvas(), Scale(survey.layout)
    drawn = draw_layout(canvas, with_marks(survey.layout), survey.keyways)
    reaches = {mark.name: drawn.get(with_marks(mark), 0) for mark in survey.layout.marks}
    draw_cut_outs(canvas, scale, survey)
    for item in sheet.items:
        if isinstance(item, Figure) and isinstance(item.data, ShaftFit) and item.part == shaft.id:
            draw_misfits(canvas, scale, item.data, max((scale.largest_radius, *drawn.values())))
    draw_safety_strip(canvas, scale, survey, canvas.bottom + 3)
    for index in range(len(shaft.segments)):
        canvas.overlay(_segment(scale, shaft, index))
    for index in range(len(shaft.segments)):
        canvas.overlay(_shoulder(scale, shaft, index))
    # A section shares its place with a bearing or a gear, so its handle is the small one at the axis, on top.
    for part in (*shaft.supports, *shaft.elements, *shaft.sections):
        canvas.overlay(_part(loaded, scale, shaft, part, 2.5 if part.kind == "section" else reaches[part.id], current))
    edges = shaft.edges
    snaps = sorted({*edges, *((start + end) / 2 for start, end in pairwise(edges))})
    attributes = format_html(
        'role="group" class="shaft" data-factor="{}" data-start="{}" data-snaps="{}"',
        *map(repr, (scale.factor, scale.start)),
        " ".join(f"{x:g}" for x in snaps),
    )
    return canvas.live_svg(say(shaft.title), attributes)


def _segment(scale: Scale, shaft: Shaft, index: int) -> SafeString:
    start, end = map(scale.x, shaft.edges[index : index + 2])
    radius = shaft.segments[index].diameter_mm * scale.factor / 2
    return SafeString(f'<rect class="segment" data-segment="{index + 1}" {_box(start, end - start, radius)}/>')


def _shoulder(scale: Scale, shaft: Shaft, index: int) -> SafeString:
    x, last = shaft.edges[index + 1], index == len(shaft.segments) - 1
    label = _("Right end of the shaft") if last else _("Shoulder after segment %(number)d") % {"number": index + 1}
    attributes = f'id="shoulder-{index + 1}" data-action="shoulder" data-target="{index + 1}"'
    low, high = shoulder_range(shaft, index)
    return _handle(scale, attributes, label, x, (low, high), 1.4, scale.radius(x) + 1)


def _part(loaded: Loaded, scale: Scale, shaft: Shaft, part: Placed, reach: float, current: str) -> SafeString:
    attributes = (
        f'id="handle-{loaded.parts[part.id].pk}" data-action="move" data-target="{escaped(part.id)}" '
        f'data-href="{escaped(loaded.url_of(part.id))}"'
    ) + (' aria-current="true"' if part.id == current else "")
    start, end = scale.layout.extent
    limits = (0, shaft.edges[-1]) if shaft.segments else (start - 100, end + 100)
    return _handle(scale, attributes, say(part.title), part.x_mm, limits, 2.6, reach + 0.5)


def _handle(
    scale: Scale, attributes: str, label: str, x: float, limits: tuple[float, float], half: float, reach: float
) -> SafeString:
    """The `attributes` are markup already."""
    label, middle, (low, high) = escaped(label), scale.x(x), limits
    return SafeString(
        f'<g class="handle" role="slider" tabindex="0" {attributes} aria-label="{label}" aria-valuenow="{x:.10g}" '
        f'aria-valuemin="{low:.10g}" aria-valuemax="{high:.10g}"><title>{label}</title>'
        f'<rect {_box(middle - half, 2 * half, reach)} rx="0.6"/>'
        f'<text x="{middle:.2f}" y="{reach + 4:.2f}" text-anchor="middle"></text></g>'
    )


def _box(left: float, width: float, reach: float) -> str:
    return f'x="{left:.2f}" y="{-reach:.2f}" width="{width:.2f}" height="{2 * reach:.2f}"'
