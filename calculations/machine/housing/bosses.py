"""What each bearing's seat adds to the casting and cuts from it, and its cover, seal and screws as pieces."""

from collections.abc import Iterator
from itertools import pairwise
from math import cos, radians, sin

from calculations.machine.bodies import without
from calculations.machine.boxes import UP, moved
from calculations.machine.fasteners import clearance_hole, screws, tapped_length
from calculations.machine.forms import Kind, Piece, Rod, Step, around, block, cuts, prism, rod
from calculations.machine.housing.casing import Casing, axis_of
from calculations.machine.housing.shape import Housing, Seat
from calculations.machine.housing.shell import Shell
from calculations.machine.model import Body, Frame, Role, Vector
from calculations.shafts.seating import Run

# The casting keeps this far from what turns, and from a cover's rim.
_CLEAR = 2
_RIB = 0.85
_TURNING_INSIDE = (Role.SHAFT, Role.GEAR, Role.SLEEVE, Role.LOCK_NUT, Role.END_PLATE)


def turned(frame: Frame, start: float, end: float, diameter: float) -> Rod:
    axis = axis_of(frame)
    origin, way = frame.origin[axis], frame.x[axis]
    return rod(axis, frame.origin, origin + way * start, origin + way * end, diameter)


def _on_circle(frame: Frame, x: float, radius: float, angle: float, aside: float = 0) -> Vector:
    c, s = cos(radians(angle)), sin(radians(angle))
    return frame.point(x, round(radius * c - aside * s, 6), round(radius * s + aside * c, 6))


def add_seat(casing: Casing, housing: Housing, shell: Shell, seat: Seat) -> None:
    frame, wall = casing.frames[seat.shaft], casing["wall"].value
    boss = turned(frame, seat.start, seat.end, seat.outside)
    shell.inside.append(boss)
    shell.taken.append(boss.bounds)
    if seat.standing:
        # A partition from wall to wall, square to the split plane, carries both halves of the seat.
        axis = housing.split.axis if housing.split.axis != boss.axis else UP if boss.axis != UP else 0
        room = housing.inner.grown(wall / 2)
        (low, high), (split, at) = boss.bounds, housing.split
        # A seat that lies wholly in one half hangs on that half alone.
        start = frame.origin[axis] if split == axis and low[axis] > at else room.low[axis]
        end = frame.origin[axis] if split == axis and high[axis] < at else room.high[axis]
        shell.partitions.append(boss.bounds.between(axis, start, end).within(room))
        shell.inside.append(block(shell.partitions[-1]))
    edges = sorted({seat.start, seat.end, *(x for ring in seat.shoulders for x in ring[:2])})
    for start, end in pairwise(edges):
        bore = min((ring.bore for ring in seat.shoulders if ring.start <= start < ring.end), default=seat.bore)
        shell.holes.append(turned(frame, start, end, bore))
    for body in casing.machine.on(seat.shaft):
        if body.part == seat.bearing and body.role is Role.CIRCLIP and body.rings[0].outside > seat.bore:
            shell.holes.append(turned(frame, *body.span, body.rings[0].outside))
    if seat.side:
        face = seat.end if seat.side > 0 else seat.start
        outer = housing.outer[seat.side * frame.x[boss.axis] > 0][boss.axis]
        beyond = (outer - frame.origin[boss.axis]) * frame.x[boss.axis]
        if seat.side * (beyond - face) > 0:
            shell.inside.append(turned(frame, face - seat.side * wall, beyond, seat.outside + 2 * (_CLEAR + wall)))
        reach = seat.side * max(seat.side * beyond + casing["K_f"].value + 1, seat.side * face + 2 * casing["e"].value)
        # The face is machined, and so is all that would stand before it.
        spot = turned(frame, face, reach, seat.outside + 2 * _CLEAR)
        shell.holes.append(spot)
        shell.taken.append(spot.bounds)


def clear_the_parts(casing: Casing, housing: Housing, shell: Shell) -> None:
    """A seat that reaches inward gives way to what turns beside it."""
    inward = [form.bounds.within(housing.inner) for form in shell.inside]
    inward = [box for box in inward if min(box.size) > 1e-6]
    for shaft in casing.shafts if inward else ():
        frame, seats = casing.frames[shaft.id], [seat for seat in housing.seats if seat.shaft == shaft.id]
        swept = []
        for body in casing.machine.on(shaft.id):
            for ring in body.rings if body.role in _TURNING_INSIDE else ():
                own = [seat for seat in seats if seat.start - _CLEAR < ring.end and ring.start < seat.end + _CLEAR]
                narrowest = min((min([seat.bore, *(each.bore for each in seat.shoulders)]) for seat in own), default=0)
                runs = [Run(ring.start - _CLEAR, ring.end + _CLEAR, ring.largest + 2 * _CLEAR)]
                # What passes through a bore needs no more room there.
                bores = [(seat.start, seat.end) for seat in own if ring.largest < narrowest]
                swept += [turned(frame, *run) for run in without(runs, bores)]
        near = list(filter(around(form.bounds for form in swept).meets, inward)) if swept else []
        shell.holes += [form for form in swept if any(map(form.bounds.meets, near))]


def add_rib(casing: Casing, housing: Housing, shell: Shell, seat: Seat) -> None:
    """Under a boss of the lower half, down to the foot."""
    frame = casing.frames[seat.shaft]
    axis, bottom, top = axis_of(frame), housing.foot.high[UP], frame.origin[UP] - seat.outside / 2
    if not seat.side or axis == UP or housing.split.axis != UP or top > housing.split.at or top < bottom + 20:
        return
    high, half = seat.side * frame.x[axis] > 0, _RIB * casing["wall"].value / 2
    way, wall = 1 if high else -1, housing.outer[high][axis]
    face = frame.point(seat.end if seat.side > 0 else seat.start)[axis] - 3 * way
    toe = wall + way * min(way * (face - wall), way * (housing.foot[high][axis] - wall) - 3)
    if way * (face - wall) < 10:
        return
    corners = [(wall - way, bottom - 1), (wall - way, top + 3), (face, top + 3)]
    corners += [(toe, bottom - 1)] * (way * (toe - wall) > 0)
    at = frame.origin[2 - axis]
    rib = prism(2 - axis, at - half, at + half, (moved((0, y, 0), axis, out) for out, y in corners))
    if shell.is_free(rib.bounds.between(UP, bottom, top - _CLEAR - 1)):
        shell.add(rib)
        shell.ribs.append(rib)


def cover_pieces(casing: Casing, housing: Housing, shell: Shell, seat: Seat) -> Iterator[Piece]:
    frame, d, e = casing.frames[seat.shaft], housing.cover_thread, casing["e"].value
    axis, face = axis_of(frame), seat.end if seat.side > 0 else seat.start
    heads = [_on_circle(frame, face + seat.side * e, seat.circle / 2, angle) for angle in seat.holes]
    way, length = round(seat.side * frame.x[axis]), tapped_length(d, e)
    for body in (body for body in housing.bodies if body.part == seat.bearing):
        steps = _ring_steps(frame, body)
        if body.role is Role.COVER:
            steps += cuts(*(rod(axis, at, at[axis], at[axis] - way * e, clearance_hole(d)) for at in heads))
            whole, R = turned(frame, *body.span, 0), seat.outside / 2
            for angle, distance in seat.flats:
                corners = ((distance, -R), (R + 1, -R), (R + 1, R), (distance, R))
                points = (_on_circle(frame, 0, radius, angle, aside) for radius, aside in corners)
                steps += cuts(prism(axis, whole.start, whole.end, points))
        kind = Kind.COVER if body.role is Role.COVER else Kind.SEAL
        yield Piece(kind, body.title, body.designation, body.material, tuple(steps), part=body.part)
    if heads:
        shell.holes += [rod(axis, at, at[axis] - way * e, at[axis] - way * (length + d / 2), d) for at in heads]
        yield screws(heads, axis, way, d, length, seat.bearing)


def _ring_steps(frame: Frame, body: Body) -> list[Step]:
    solid = [Step(turned(frame, ring.start, ring.end, ring.outside)) for ring in body.rings]
    return [*solid, *cuts(*(turned(frame, ring.start, ring.end, ring.bore) for ring in body.rings if ring.bore))]
