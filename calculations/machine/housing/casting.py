"""The true shape of a housing, and of all that is fixed to it."""

from collections.abc import Iterator

from calculations.machine.boxes import UP, moved
from calculations.machine.fasteners import (
    bolt_room,
    bolted,
    clearance_hole,
    screws,
    standard_length,
    tapped_length,
    washer_outside,
)
from calculations.machine.forms import Piece, block, rod
from calculations.machine.housing.bolts import short_axis
from calculations.machine.housing.bosses import add_rib, add_seat, clear_the_parts, cover_pieces
from calculations.machine.housing.box import SIDES
from calculations.machine.housing.casing import Casing, axis_of
from calculations.machine.housing.fittings import dowels, oil_fittings, roof_fittings
from calculations.machine.housing.roof import roof_radii, walls
from calculations.machine.housing.shape import Bolts, Housing
from calculations.machine.housing.shell import Shell
from calculations.machine.housing.walls import spanner_room
from calculations.machine.model import Role
from calculations.sheet.text import N_

_ALL_ROUND = (0.0, 0.0, 0.0)


def pieces_of(casing: Casing, housing: Housing) -> tuple[Piece, ...]:
    radii, wall = roof_radii(casing, housing), casing["wall"].value
    shell = Shell(walls(housing.inner, housing.facing, radii, wall), walls(housing.inner, housing.facing, radii))
    edge = min(spanner_room(casing["d_2"].value)[1], casing["K_2"].value)
    shell.outside.append(block(housing.flange, housing.split.axis, [(_ALL_ROUND, edge)]))
    beside, round_the_flange, in_the_foot = housing.bolts
    _add_feet(casing, housing, shell, in_the_foot)
    _add_pads(housing, shell, beside, casing["flange"].value)
    pieces: list[Piece] = []
    for seat in housing.seats:
        add_seat(casing, housing, shell, seat)
        pieces += cover_pieces(casing, housing, shell, seat)
    for bolts in (beside, round_the_flange):
        pieces += [*_bolts(shell, bolts), *_tapped(shell, bolts)]
    for seat in housing.seats:
        add_rib(casing, housing, shell, seat)
    clear_the_parts(casing, housing, shell)
    pieces += [*_end_screws(casing), *dowels(casing, housing, shell)]
    pieces += [*roof_fittings(casing, housing, shell, radii), *oil_fittings(casing, housing, shell)]
    return (*shell.halves(housing.split, housing.material), *pieces)


def _add_feet(casing: Casing, housing: Housing, shell: Shell, bolts: Bolts) -> None:
    """Two strips, so that air gets under the floor."""
    foot, across, wall = housing.foot, short_axis(housing.outer), casing["wall"].value
    for side in SIDES:
        face = housing.outer[side > 0][across]
        inside = face - side * min(2.5 * wall, housing.outer.size[across] / 4)
        shell.add(block(foot.between(across, *sorted((inside, foot[side > 0][across])))))
        if foot.high[UP] <= housing.outer.low[UP]:
            leg = foot.between(UP, foot.low[UP], housing.inner.low[UP])
            shell.add(block(leg.between(across, *sorted((inside, face)))))
    for place in bolts.places:
        shell.holes.append(rod(UP, place, foot.low[UP], foot.high[UP], clearance_hole(bolts.thread)))
        shell.taken.append(bolt_room(place, UP, bolts.thread, bolts.grip).bounds)


def _add_pads(housing: Housing, shell: Shell, bolts: Bolts, flange: float) -> None:
    split = housing.split
    for pad in bolts.pads:
        shell.add(block(pad.box, split.axis, [(pad.outward, min(pad.radius, *(size / 2 for size in pad.box.size)))]))
        # Along a neck, the flange runs out to the pad.
        if not pad.box.meets(housing.outer):
            high = pad.outward[pad.axis] > 0
            strip = pad.box.between(pad.axis, *sorted((housing.outer[high][pad.axis], pad.box[high][pad.axis])))
            strip = strip.between(split.axis, split.at - flange, split.at + flange)
            shell.add(block(strip, split.axis, [(pad.outward, pad.radius)]))


def _bolts(shell: Shell, bolts: Bolts) -> list[Piece]:
    inside = [form.bounds for form in shell.inside]
    for place in bolts.places:
        axis, room = bolts.axis, bolt_room(place, bolts.axis, bolts.thread, bolts.grip)
        low, high = place[axis] - bolts.grip / 2, place[axis] + bolts.grip / 2
        shell.holes.append(rod(axis, place, low, high, clearance_hole(bolts.thread)))
        # Where the casting stands over the head or the nut, it is spot-faced.
        spots = room._replace(end=low), room._replace(start=high)
        shell.holes += [spot for spot in spots if any(map(spot.bounds.meets, inside))]
        shell.taken.append(room.bounds)
    return bolted(N_("Hexagon bolt"), bolts.places, bolts.axis, bolts.thread, bolts.grip) if bolts.places else []


def _tapped(shell: Shell, bolts: Bolts) -> Iterator[Piece]:
    axis, d, clamped = bolts.axis, bolts.thread, bolts.grip / 2
    for place, side in bolts.tapped:
        joint, head, length = place[axis], place[axis] + side * clamped, tapped_length(d, clamped)
        spot = rod(axis, place, head, head + side * d, washer_outside(d) + 1)
        shell.holes += [spot, rod(axis, place, joint, head, clearance_hole(d))]
        shell.holes.append(rod(axis, place, joint, head - side * (length + d / 2), d))
        shell.taken.append(spot.bounds)
        yield screws([moved(place, axis, head)], axis, side, d, length)


def _end_screws(casing: Casing) -> Iterator[Piece]:
    for shaft in casing.shafts:
        frame = casing.frames[shaft.id]
        for plate in (body for body in casing.machine.on(shaft.id) if body.role is Role.END_PLATE):
            (start, end, d, *_), axis = plate.rings[0], axis_of(frame)
            side = 1 if start + end > shaft.edges[-1] else -1
            head, length = frame.point(end if side > 0 else start), standard_length(end - start + 1.8 * d)
            yield screws([head], axis, round(side * frame.x[axis]), d, length, plate.part, shaft.id)
