"""The spatial force plan: every shaft in axonometry, drawn apart so that both forces of each mesh can be seen.

Directions and the order of the parts are the model's. Lengths are millimetres of paper: long shafts, small wheels.
"""

from dataclasses import replace
from math import atan2, cos, dist, hypot, radians, sin, sqrt

from calculations.inputs.gear_stages import HANDS
from calculations.machine.model import Frame, Ring, Vector
from calculations.machine.vectors import blend, dot
from calculations.machine.views import Arrow, ForcePlan, PlacedDrive, PlacedShaft, PlacedWheel
from designer.drawings.canvas import CENTRE_LINE, DASHED, GREY, PALE, THICK, Box, Canvas, Label, Point
from designer.drawings.fonts import Face
from designer.drawings.machine.camera import Camera, limits, on_circle
from designer.language import say

_TURN, _TILT = radians(31), radians(39)
_CAMERA = Camera((cos(_TURN), 0, -sin(_TURN)), (-sin(_TILT) * sin(_TURN), cos(_TILT), -sin(_TILT) * cos(_TURN)))
_PITCH, _OVERHANG, _LARGEST, _GAP, _ARROW, _SMALL = 33, 12, 30, 30, 10, 2.9
_HALF_WIDTHS = {"worm": 6, "bevel": 2.2, "belt": 1.5, "chain": 0.6}
_CLEAR = 42


def draw_force_plan(canvas: Canvas, plan: ForcePlan) -> None:
    largest = max(wheel.body.working or 1 for shaft in plan.drive.shafts for wheel in shaft.wheels)
    shafts = _drawn_apart(plan.drive, [_on_paper(shaft, largest) for shaft in plan.drive.shafts])
    for stage in plan.drive.stages:
        ends = (_CAMERA.at(_contact(shafts[wheel.shaft], wheel.body.part)) for wheel in stage.wheels)
        canvas.line(*ends, dash=DASHED, colour=GREY)
    for shaft in sorted(shafts, key=lambda shaft: _CAMERA.depth(shaft.frame.origin)):
        with canvas.part(shaft.name):
            _draw_shaft(canvas, shaft)
    arrows = [(shaft, arrow, _draw_arrow(canvas, shaft.frame, arrow)) for shaft in shafts for arrow in shaft.arrows]
    lines = [(_CAMERA.at(shaft.frame.point(*arrow.at)), free) for shaft, arrow, free in arrows]
    lines += [(_CAMERA.at(shaft.frame.origin), _CAMERA.at(shaft.frame.point(_length(shaft)))) for shaft in shafts]
    taken = [spot for line in lines for spot in _spots(*line)]
    for (_shaft, arrow, _free), line in zip(arrows, lines, strict=False):
        _write_force(canvas, arrow, line, taken)
    for shaft in shafts:
        _draw_rotation(canvas, shaft)
        for wheel in shaft.wheels:
            _write_wheel(canvas, shaft.frame, wheel)


def _on_paper(shaft: PlacedShaft, largest: float) -> PlacedShaft:
    """Its loaded places stand one pitch apart, and a wheel's diameter goes with the root of the true one."""
    places = sorted({*(wheel.x for wheel in shaft.wheels), *(arrow.at[0] for arrow in shaft.arrows)})
    station = {x: _OVERHANG + _PITCH * at for at, x in enumerate(places)}
    sizes = {wheel.body.part: _LARGEST * sqrt((wheel.body.working or 1) / largest) for wheel in shaft.wheels}
    wheels = (replace(w, x=station[w.x], body=replace(w.body, working=sizes[w.body.part])) for w in shaft.wheels)

    def moved(arrow: Arrow) -> Arrow:
        x, y, z = arrow.at
        shrink = sizes.get(arrow.part, 12) / 2 / (hypot(y, z) or 1)
        return replace(arrow, at=(station[x], y * shrink, z * shrink))

    return replace(shaft, wheels=tuple(wheels), arrows=tuple(map(moved, shaft.arrows)))


def _length(shaft: PlacedShaft) -> float:
    return max((*(wheel.x for wheel in shaft.wheels), *(arrow.at[0] for arrow in shaft.arrows))) + _OVERHANG


def _wheel(shaft: PlacedShaft, part: str) -> PlacedWheel:
    return next(wheel for wheel in shaft.wheels if wheel.body.part == part)


def _contact(shaft: PlacedShaft, part: str) -> Vector:
    at = next((arrow.at for arrow in shaft.arrows if arrow.part == part), (_wheel(shaft, part).x, 0, 0))
    return shaft.frame.point(*at)


def _drawn_apart(drive: PlacedDrive, shafts: list[PlacedShaft]) -> list[PlacedShaft]:
    """Each driven shaft moves off along the true line of centres, until it is clear of those before it."""

    def trace(shaft: PlacedShaft) -> list[Point]:
        return [_CAMERA.at(shaft.frame.point(x)) for x in range(_OVERHANG, round(_length(shaft)) - _OVERHANG + 1, 5)]

    taken = trace(shafts[0])
    for stage in drive.stages:
        first, second = stage.wheels
        near, far = (drive.shafts[wheel.shaft].frame.point(wheel.x) for wheel in stage.wheels)
        way = blend(1 / (dist(near, far) or 1), blend(1, far, -1, near))
        driving, driven = shafts[first.shaft], shafts[second.shaft]
        start = blend(1, _contact(driving, first.body.part), -1, _contact(driven, second.body.part))
        for gap in range(_GAP, 8 * _GAP, 4):
            origin = blend(1, blend(1, driven.frame.origin, 1, start), gap, way)
            shafts[second.shaft] = replace(driven, frame=driven.frame._replace(origin=origin))
            if all(dist(one, other) >= _CLEAR for one in trace(shafts[second.shaft]) for other in taken):
                break
        taken += trace(shafts[second.shaft])
    return shafts


def _draw_shaft(canvas: Canvas, shaft: PlacedShaft) -> None:
    """From its far end to its near one, so that each wheel hides what lies behind it."""
    frame, near = shaft.frame, 1 if dot(shaft.frame.x, _CAMERA.toward) > 0 else -1
    reached, last = (0.0, _length(shaft))[::near]
    stations: list[tuple[float, PlacedWheel | None]] = [(wheel.x, wheel) for wheel in shaft.wheels]
    stations += [(x, None) for x in {arrow.at[0] for arrow in shaft.arrows if arrow.reaction}]
    for x, wheel in sorted(stations, key=lambda each: near * each[0]):
        canvas.line(_CAMERA.at(frame.point(reached)), _CAMERA.at(frame.point(x)), width=0.7, colour="#555")
        ring = _rim(wheel) if wheel else Ring(x - 1, x + 1, 0, 3.6)
        reached, front = (ring.end, ring.outside_at_end or ring.outside) if near > 0 else (ring.start, ring.outside)
        with canvas.part(
            wheel.body.part if wheel else next(a.part for a in shaft.arrows if a.reaction and a.at[0] == x)
        ):
            canvas.polygon(*_CAMERA.outline(frame, ring), fill=PALE if wheel else GREY, width=0.3)
            canvas.polygon(*_CAMERA.circle(frame, reached, front), fill="#f8f8f8")
        if wheel and wheel.kind not in ("belt", "chain"):
            _draw_teeth(canvas, frame, ring, wheel)
    canvas.line(_CAMERA.at(frame.point(reached)), _CAMERA.at(frame.point(last)), width=0.7, colour="#555")


def _rim(wheel: PlacedWheel) -> Ring:
    d, half, flare = wheel.body.working or 0, _HALF_WIDTHS.get(wheel.kind, 2), 0.0
    if wheel.kind == "bevel":
        first, last = wheel.body.rings[0], wheel.body.rings[wheel.body.teeth - 1]
        flare = 0.13 * d * (1 if first.outside < (last.outside_at_end or last.outside) else -1)
    return Ring(wheel.x - half, wheel.x + half, 0, d - flare, d + flare)


def _draw_teeth(canvas: Canvas, frame: Frame, rim: Ring, wheel: PlacedWheel) -> None:
    """Right-hand teeth wind in the positive sense as x grows. Their slant shows the hand, and not the angle."""
    d, flare, width = wheel.body.working or 1, (rim.outside_at_end or rim.outside) - rim.outside, rim.end - rim.start
    worm = wheel.kind == "worm"
    twist, pieces = wheel.hand * (720 if worm else 65 * width / d), 90 if worm else 1
    count, lines = 2 if worm else max(12, round(1.3 * d)), []
    for start in (360 * tooth / count for tooth in range(count)):
        for piece in range(pieces):
            shares, angle = (piece / pieces, (piece + 1) / pieces), radians(start + twist * (piece + 0.5) / pieces)
            normal = blend(1, blend(cos(angle), frame.y, sin(angle), frame.z), -flare / 2 / width, frame.x)
            if dot(normal, _CAMERA.toward) > 0:
                first, second = (
                    _CAMERA.at(on_circle(frame, rim.start + k * width, rim.outside + k * flare, start + k * twist))
                    for k in shares
                )
                lines.append((first, second))
    canvas.strokes(lines)


def _draw_arrow(canvas: Canvas, frame: Frame, arrow: Arrow) -> Point:
    """A load starts at its point, and a reaction ends at it. Returns the free end."""
    along = frame._replace(origin=(0, 0, 0)).point(*arrow.along)
    (x, y), (dx, dy) = _CAMERA.at(frame.point(*arrow.at)), _CAMERA.direction(along)
    length, way = hypot(dx, dy) or 1, -1 if arrow.reaction else 1
    dx, dy = way * dx / length, way * dy / length
    # An axial reaction would hide in the shaft's line.
    y += 2.6 if arrow.reaction and arrow.component == "x" else 0
    free = (x + _ARROW * dx, y + _ARROW * dy)
    if arrow.reaction:
        canvas.arrow(free, (x + 1.5 * dx, y + 1.5 * dy), width=0.3, head=2.6, hollow=True)
    else:
        canvas.arrow((x, y), free, width=THICK, head=2.6)
        canvas.circle((x, y), 0.5, fill="#000")
    canvas.keep_line_clear((x, y), (x + (_ARROW - 1) * dx, y + (_ARROW - 1) * dy))
    return free


def _spots(start: Point, end: Point) -> list[Box]:
    count = round(dist(start, end)) + 1
    along = (
        (start[0] + (end[0] - start[0]) * k / count, start[1] + (end[1] - start[1]) * k / count)
        for k in range(count + 1)
    )
    return [Box(x - 0.4, y - 0.4, x + 0.4, y + 0.4) for x, y in along]


def _write_force(canvas: Canvas, arrow: Arrow, line: tuple[Point, Point], taken: list[Box]) -> None:
    """Beyond the arrow's free end, or as little round that end as keeps it clear."""
    label = Label("", "F", f"{arrow.component},{arrow.part}" if arrow.component else arrow.part)
    ((x0, y0), (x, y)), half = line, label.width(_SMALL) / 2 + 0.4
    boxes = []
    for turn in (0, 30, -30, 60, -60, 90, -90, 120, -120):
        angle = atan2(y - y0, x - x0) + radians(turn)
        reach = 1 + min(half / (abs(cos(angle)) or 1e-9), 1.8 / (abs(sin(angle)) or 1e-9))
        u, v = x + reach * cos(angle), y + reach * sin(angle)
        boxes.append(Box(u - half, v - 1.8, u + half, v + 1.8))
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    near = list(filter(Box(min(lefts), min(tops), max(rights), max(bottoms)).meets, taken))
    box = min(boxes, key=lambda box: sum(map(box.meets, near)))
    taken.append(box)
    canvas.text((box.left + half, box.bottom - 1.3), label, size=_SMALL, blank=True)


def _draw_rotation(canvas: Canvas, shaft: PlacedShaft) -> None:
    """Round the near end, with the shaft's name beyond it."""
    frame, side = shaft.frame, 1 if dot(shaft.frame.x, _CAMERA.toward) > 0 else -1
    x = (_length(shaft) if side > 0 else 0) + side * 16
    canvas.line(*(_CAMERA.at(frame.point(x + side * k)) for k in (-16, 4)), dash=CENTRE_LINE, width=0.12)
    if shaft.sense:
        arc = [_CAMERA.at(on_circle(frame, x, 9, shaft.sense * angle)) for angle in range(0, 301, 10)]
        canvas.line(*arc[:-2], width=0.3)
        canvas.arrow(arc[-5], arc[-1], width=0.3, head=2.2)
        canvas.keep_clear(*limits(arc))
    u, v = _CAMERA.at(frame.point(x + side * 8))
    canvas.text((u, v + 1), Label(shaft.name, face=Face.BOLD), size=3.6, make_way=1, blank=True)


def _write_wheel(canvas: Canvas, frame: Frame, wheel: PlacedWheel) -> None:
    x, y = min(_CAMERA.circle(frame, wheel.x, wheel.body.working or 0), key=lambda point: point[1])
    hand = f", {say(HANDS['right' if wheel.hand > 0 else 'left'])}" if wheel.hand else ""
    label = Label(wheel.body.part + hand, face=Face.BOLD)
    _, top = canvas.text((x, y - 2.5), label, size=_SMALL, make_way=-1, blank=True)
    canvas.line((x, y), (x, top + 0.8), colour=GREY, width=0.12)
