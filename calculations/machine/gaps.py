"""Gaps between the parts of one shaft, and between those of neighbouring shafts."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import combinations, product
from math import hypot, inf
from typing import NamedTuple

from calculations.inputs.project import Project
from calculations.inputs.shafts import Gear
from calculations.machine.assembly import Fitted
from calculations.machine.distance import Solid, distance, telling_directions, widest_gap
from calculations.machine.findings import Finding, gap_name
from calculations.machine.model import Body, Frame, Ring, Role
from calculations.machine.vectors import blend, cross, dot
from calculations.shafts.seating import Span
from calculations.sheet.bounds import Bounds
from calculations.sheet.builder import SheetBuilder
from calculations.sheet.expression import Constant, Expr, Quantity
from calculations.sheet.items import PROJECT
from calculations.sheet.provenance import Basis
from calculations.sheet.text import N_, Text, between
from calculations.sheet.units import MM
from calculations.sheet.writer import PartWriter
from calculations.tables.holders import GAPS

GAP_MIN = 5
WHEELS = (Role.GEAR, Role.PULLEY, Role.SPROCKET)
_HOLDERS = (Role.SLEEVE, Role.CIRCLIP, Role.LOCK_NUT, Role.END_PLATE)
# Which of two parts owns their check.
_RANKS = {role: rank for rank, role in enumerate((Role.KEY, *WHEELS, Role.HUB, Role.BEARING, *_HOLDERS, Role.SHAFT))}
_PARALLEL = 1e-9


def mm(value: float) -> Constant:
    return Constant(round(value, 3) + 0.0, MM)


class _Gap(NamedTuple):
    """A `running` gap is between parts that move against each other. Any other need only not be negative."""

    size: float
    running: bool
    bodies: tuple[Body, Body]
    spans: tuple[Span, Span]
    formula: Callable[[], Expr]
    note: Text


_ALONG = N_("Along the axis, between the facing sides.")
_ACROSS = N_("The distance between the axes, less both radii.")
_IN_SPACE = N_("The least distance in space; for an overlap, how far one must move to clear the other.")


class Gaps:
    def __init__(self, sheet: SheetBuilder, project: Project) -> None:
        self.sheet, self.project = sheet, project
        self.least = sheet.replacements.get(f"{PROJECT}.gap_min", sheet.adopted.get(f"{PROJECT}.gap_min", GAP_MIN))
        self._all_pairs = any(".gap_" in entry for entry in project.asked)
        self._tightest = {"": -inf}
        self._found: dict[tuple[str, str], tuple[float, _Gap]] = {}

    def write_limit(self) -> Quantity:
        general = PartWriter(self.sheet, PROJECT)
        return general.get("gap_min") or general.propose(
            "gap_min",
            N_("Least gap between parts that move against each other"),
            "Δ_min",
            GAP_MIN,
            MM,
            adoptable=Bounds(0.1, 500),
            note=N_("The least of the course books’ gaps, which run from 5 to 15 mm."),
            source=GAPS,
            basis=Basis.ONE_SOURCE,
        )

    def along(self, fitted: Fitted) -> None:
        """A wheel must clear a bearing's outer ring, which stands still. A hub may touch the inner ring."""
        bodies = (
            body
            for body in fitted.bodies
            if body.role not in (Role.SHAFT, Role.SLEEVE, Role.END_PLATE) and not fitted.in_the_bore(body)
        )
        spans = {each.part.id: (each.start, each.end) for each in fitted.seated}
        spans |= {body.part: body.span for body in fitted.teeth}
        keyed = {each.joint.id: each.part.id for each in fitted.seated if each.joint}
        for pair in combinations(sorted(((body, body.span) for body in bodies), key=lambda each: sum(each[1])), 2):
            (left, first), (right, second) = pair
            if keyed.get(left.part, left.part) == keyed.get(right.part, right.part):
                continue
            # Where hubs run into each other, their keys add nothing to say.
            if Role.KEY in (left.role, right.role) and Role.BEARING not in (left.role, right.role):
                one, two = (spans.get(keyed.get(body.part, body.part), body.span) for body in (left, right))
                if one[1] > two[0] and two[1] > one[0]:
                    continue
            if first[1] > second[0] or self._all_pairs:
                self._axial(left, right, first, second, running=False)
            if (
                first[1] <= second[0]
                and {left.role, right.role} & {*WHEELS}
                and Role.BEARING in (left.role, right.role)
            ):
                wheel, bearing = (right, left) if left.role is Role.BEARING else (left, right)
                ring = bearing.rings[0]
                for rim in wheel.rings:
                    if ring.bore < ring.outside and rim.largest > (ring.bore + ring.outside) / 2:
                        sides = (rim[:2], second) if wheel is left else (first, rim[:2])
                        self._axial(left, right, *sides, running=True)

        self._under_sleeves(fitted)

    def _under_sleeves(self, fitted: Fitted) -> None:
        """A key that stands out of its hub leaves no room for a sleeve. One that hits more than that is known."""
        keys, sleeves = ([body for body in fitted.bodies if body.role is role] for role in (Role.KEY, Role.SLEEVE))
        known = {part for parts, (reserve, _gap) in self._found.items() if reserve < 0 for part in parts}
        for pair in product((key for key in keys if key.part not in known), sleeves):
            left, right = sorted(pair, key=lambda body: sum(body.span))
            if left.span[1] > right.span[0]:
                self._axial(left, right, left.span, right.span, running=False)

    def _axial(self, left: Body, right: Body, first: Span, second: Span, running: bool) -> None:
        formula = partial(_difference, second[0], first[1])
        self._keep(_Gap(second[0] - first[1], running, (left, right), (first, second), formula, _ALONG))

    def across(self, frames: Mapping[str, Frame], shafts: Mapping[str, Fitted]) -> None:
        turning = [_turning(frames[name], shafts[name]) for name in frames if name in shafts]
        for own, other in combinations(turning, 2):
            mates = {each.gears[stage] for stage in own.gears.keys() & other.gears.keys() for each in (own, other)}
            if hypot(*cross(own.frame.x, other.frame.x)) < _PARALLEL:
                self._parallel(own, other, mates)
            else:
                self._skew(own.frame, other.frame, own.rings, other.rings, mates)

    def _of_no_interest(self, groups: set[str]) -> float:
        """The size from which a gap passes, and is not the least of any of these groups."""
        return inf if self._all_pairs else max([self.least, *(self._tightest.get(group, inf) for group in groups)])

    def _parallel(self, one: "_Turning", two: "_Turning", mates: set[str]) -> None:
        first, second, groups = one.frame, two.frame, one.groups | two.groups
        offset, sense = blend(1, second.origin, -1, first.origin), round(dot(first.x, second.x))
        shift, a = dot(offset, first.x), hypot(*cross(offset, first.x))
        if a - two.largest / 2 - one.largest / 2 >= self._of_no_interest(groups):
            return
        moved = []
        for other, its, also in two.rings:
            start, end = sorted((shift + sense * its.start, shift + sense * its.end))
            moved.append((start, end, a - its.largest / 2, other, its, also))
        for body, ring, toothed in one.rings:
            D, first_x, last_x, far = ring.largest, ring.start, ring.end, self._of_no_interest(groups)
            for start, end, reach, other, its, also in moved:
                radial, axial = reach - D / 2, max(start - last_x, first_x - end)
                size = radial if radial > axial else axial
                if size >= far or (size >= self.least and not self._is_shown(body, other, size)):
                    continue
                if (running := _runs(body, other, toothed and also, mates)) is None:
                    continue
                if not self._is_nearer(body, other, size, running):
                    continue
                faces = (start, ring.end) if start - ring.end > ring.start - end else (ring.start, end)
                formula = partial(_across, a, D, its.largest) if radial >= axial else partial(_difference, *faces)
                note = _ACROSS if radial >= axial else _ALONG
                self._keep(_Gap(size, running, (body, other), (ring[:2], its[:2]), formula, note))

    def _skew(self, first: Frame, second: Frame, own: "_Rings", others: "_Rings", mates: set[str]) -> None:
        """The shadows give a quick bound, so few pairs need their true distance."""
        directions = telling_directions(first, second)

        def shadowed(frame: Frame, rings: _Rings) -> Iterator[tuple[Body, Ring, bool, Solid, list[Span]]]:
            for body, ring, toothed in rings:
                solid = Solid(frame, ring)
                yield body, ring, toothed, solid, [solid.extent(direction) for direction in directions]

        pairs = []
        for one, two in product(shadowed(first, own), shadowed(second, others)):
            if (running := _runs(one[0], two[0], one[2] and two[2], mates)) is not None:
                bound = widest_gap(one[4], two[4])
                pairs.append((bound - self.least * running, bound, running, one, two))
        nearest = inf
        for reserve, bound, running, one, two in sorted(pairs, key=lambda pair: pair[0]):
            if reserve >= 0 and (not running or reserve >= nearest) and not self._all_pairs:
                continue
            size = distance(one[3], two[3], bound)
            nearest = min(nearest, size - self.least) if running else nearest
            self._keep(_Gap(size, running, (one[0], two[0]), (one[1][:2], two[1][:2]), partial(mm, size), _IN_SPACE))

    def _is_shown(self, first: Body, second: Body, size: float) -> bool:
        """Whether a gap that passes is asked for, or is the least of its group so far."""
        return self._all_pairs or size < self._tightest.get(_group(first, second), inf)

    def _is_nearer(self, first: Body, second: Body, size: float, running: bool) -> bool:
        known = self._found.get((min(first.part, second.part), max(first.part, second.part)))
        reserve = size - self.least * running
        return (running or reserve < 0 or self._all_pairs) and (known is None or reserve < known[0])

    def _keep(self, gap: _Gap) -> None:
        """The worst of each two parts."""
        first, second = gap.bodies
        if self._is_nearer(first, second, round(gap.size, 3), gap.running):
            key = min(first.part, second.part), max(first.part, second.part)
            self._found[key] = round(gap.size, 3) - self.least * gap.running, gap
            if gap.running and (group := _group(first, second)):
                self._tightest[group] = min(gap.size, self._tightest.get(group, inf))

    def findings(self) -> Iterator[Finding]:
        """Each wheel shows its least gap, and the bearings show theirs."""
        for reserve, gap in self._found.values():
            owner, other = sorted(gap.bodies, key=lambda body: _RANKS[body.role])
            (a, b), (first, second) = gap.bodies, gap.spans
            places = {a.shaft: first, b.shaft: second}
            if a.shaft == b.shaft:
                start, end = sorted((max(first[0], second[0]), min(first[1], second[1])))
                places = {a.shaft: (start, end)}
            group = _group(a, b) if gap.running else ""
            write = partial(self._write, gap, owner, other)
            yield Finding(owner.part, gap_name(other.part), reserve, write, places, group)

    def _write(self, gap: _Gap, owner: Body, other: Body, writer: PartWriter, name: str) -> bool:
        low = self.write_limit() if gap.running else 0
        first, second = _called(owner), _called(other)
        title = N_("Gap: {first} – {second}", first=first, second=second)
        indexed = PartWriter(writer.sheet, writer.part, between(owner.part, other.part))
        size = indexed.step(name, title, "Δ", gap.formula(), MM, note=gap.note)
        if size.value < 0:
            fault = N_("{first} and {second} run into each other.", first=first, second=second)
        else:
            fault = N_("{first} and {second} are too close.", first=first, second=second)
        if owner.role is Role.KEY:
            cure = N_("Shorten the key, or move the parts apart.")
        elif owner.shaft == other.shaft:
            cure = N_("Move one of them along the shaft.")
        else:
            cure = N_("Move one of them, make it smaller, or set the shafts further apart.")
        advice = Text("{fault} {cure}", {"fault": fault, "cure": cure})
        return writer.check(title, size, low=low, advice=advice, source=GAPS, about=[other.part])


_Rings = list[tuple[Body, Ring, bool]]


class _Turning(NamedTuple):
    """What of one shaft may come near another. `gears` go by their stages, and its gaps can count in these `groups`."""

    frame: Frame
    rings: _Rings
    largest: float
    gears: dict[str, str]
    groups: set[str]


def _turning(frame: Frame, fitted: Fitted) -> _Turning:
    bodies = [body for body in fitted.bodies if body.role not in (Role.KEY, Role.CIRCLIP)]
    rings = [(body, ring, at < body.teeth) for body in bodies for at, ring in enumerate(body.rings)]
    gears = {element.stage: element.id for element in fitted.shaft.elements if isinstance(element, Gear)}
    largest = max((ring.largest for _body, ring, _toothed in rings), default=0)
    return _Turning(frame, rings, largest, gears, {_group(body, body) for body in bodies})


def _runs(first: Body, second: Body, both_toothed: bool, mates: set[str]) -> bool | None:
    """None for the teeth in mesh. A gear passes its mate's shaft as closely as it passes the roots of the teeth."""
    for wheel, other in ((first, second), (second, first)):
        if wheel.part in mates and wheel.role is Role.GEAR:
            if other.part in mates and other.role is Role.GEAR:
                return None if both_toothed else False
            if other.role is Role.SHAFT or other.role in _HOLDERS:
                return False
    return True


def _group(first: Body, second: Body) -> str:
    if first.role in WHEELS or second.role in WHEELS:
        return f"gap of {(second if _RANKS[second.role] < _RANKS[first.role] else first).part}"
    return "gap" if first.role is second.role is Role.BEARING else ""


def _called(body: Body) -> Text:
    return N_("{holder} at {name}", holder=body.title, name=body.part) if body.role in _HOLDERS else body.title


def _difference(to: float, start: float) -> Expr:
    return mm(to) - mm(start)


def _across(a: float, first: float, second: float) -> Expr:
    return mm(a) - (mm(first) + mm(second)) / 2
