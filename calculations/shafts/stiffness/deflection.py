"""The greatest deflection of a shaft, that under each gear, and the slope at each bearing."""

from typing import Literal

import numpy as np

from calculations.figures import ShaftLayout
from calculations.inputs.project import Project
from calculations.inputs.shafts import Force, Gear, Shaft, Support, Wheel
from calculations.shafts.loads import PLANES
from calculations.shafts.moments import Beam
from calculations.shafts.stiffness.bar import Bar, nearest
from calculations.shafts.stiffness.elastic_line import (
    ElasticLine,
    elastic_line,
    loading_of,
    place_of_greatest,
    sampled_line,
    write_diagram,
    write_tables,
)
from calculations.shafts.stiffness.limits import check_stiffness
from calculations.sheet.bounds import POSITION, Bounds
from calculations.sheet.expression import Quantity
from calculations.sheet.functions import hypot
from calculations.sheet.provenance import Reading
from calculations.sheet.text import N_, Text
from calculations.sheet.units import MM, MRAD
from calculations.sheet.writer import PartWriter
from calculations.tables.bearings import BEARING_TYPES, find_bearing
from calculations.tables.stiffness import ELASTIC_LINE, LIMITS, guide_factor, guide_range

# The theory drops w′² beside 1, which at this slope changes the curvature by 1.5 %.
_STEEPEST = 0.1
_ALLOWED = Bounds(0.00001, 1000)
_MODULES = {"cylindrical": "m_n", "bevel": "m_e", "worm": "m"}


def write_deflections(
    on_shaft: PartWriter, project: Project, shaft: Shaft, layout: ShaftLayout, bar: Bar, beam: Beam
) -> None:
    on_shaft.heading(N_("Deflection line"))
    loading = loading_of(beam)
    sampled = sampled_line(bar, loading)
    if np.hypot(*sampled.slope).max() > _STEEPEST:
        beyond = N_(
            "Shaft {name} would bend by more than {slope} rad. The theory of small deflections does not hold there, "
            "so no deflection is given. Make the shaft much thicker, or check its loads.",
            name=shaft.id,
            slope=_STEEPEST,
        )
        # A limit that was adopted cannot go unchecked without a word.
        limits = {"w_allow", "slope_allow"}
        if any(limits & set(part.adopt) for part in (shaft, *shaft.supports, *shaft.elements)):
            on_shaft.fail("segments", beyond)
        on_shaft.state(N_("Deflection"), beyond, ELASTIC_LINE)
        on_shaft.warn(beyond)
        _check_steepest(on_shaft, beam, float(np.hypot(*sampled.slope).max()))
        return
    x_max = place_of_greatest(bar, loading, sampled)
    line = elastic_line(bar, loading, [x_max])
    loaded = [element for element in shaft.elements if isinstance(element, Wheel | Force)]
    if line.w.any():
        write_tables(on_shaft, bar, line)
        marked = [x_max, *(element.x_mm for element in loaded)]
        write_diagram(on_shaft, layout, bar, (line, sampled), marked)
    else:
        on_shaft.state(N_("Deflection"), N_("Nothing bends the shaft, so it stays straight."))

    stations = _Stations(on_shaft, beam, line)
    _write_greatest(on_shaft, beam, stations, x_max)
    for element in loaded:
        writer = PartWriter(on_shaft.sheet, element.id, element.id)
        writer.heading(N_("Deflection at {name}", name=element.id))
        w = writer.step("w", N_("Resultant deflection"), "w", hypot(*stations.read(writer, "w", writer["x"].value)), MM)
        if isinstance(element, Gear):
            _check_gear(writer, project, element, w)
    places = {load.name: load.x.value for load in beam.loads}
    for support in shaft.supports:
        writer = PartWriter(on_shaft.sheet, support.id, support.id)
        writer.heading(N_("Slope at bearing {name}", name=support.id))
        _check_bearing(writer, support, stations.read(writer, "slope", places[support.id]))


def _check_steepest(on_shaft: PartWriter, beam: Beam, slope: float) -> None:
    """No bearing and no mesh works at such a slope, whatever the guide values are."""
    title = N_("Steepest slope of the shaft")
    reading = Reading(slope / MRAD.scale, N_("By the theory of small deflections."), ELASTIC_LINE)
    by = (on_shaft["E"], *(used for load in beam.loads for used in (load.x, *load.forces.values())))
    steepest = on_shaft.read(
        "slope_max", title, "w′_max", reading, MRAD, adoptable=Bounds(slope / MRAD.scale, 1e15), by=by
    )
    on_shaft.check(title, steepest, high=_STEEPEST / MRAD.scale, advice=N_("Make the shaft much thicker."))


class _Stations:
    """Reads the tables of stations. Whatever shaped a plane's line counts as what its table is entered by."""

    def __init__(self, on_shaft: PartWriter, beam: Beam, line: ElasticLine) -> None:
        self.line, self.bent = line, [w.any() for w in line.w]
        self.by = {
            plane: (
                on_shaft["E"],
                *(load.x for load in beam.loads),
                *(load.forces[axis] for load in beam.loads if axis in load.forces),
                *(load.couples[plane] for load in beam.loads if plane in load.couples),
            )
            for plane, axis in PLANES.items()
        }
        # The place of the greatest deflection depends on both planes.
        self.shaft, self.by_both = on_shaft.part, (*self.by["V"], *self.by["H"])

    def read(self, writer: PartWriter, name: Literal["w", "slope"], x: float) -> list[Quantity]:
        at, found = nearest(self.line.x, x), []
        for plane, slope, w, bent in zip(PLANES, self.line.slope, self.line.w, self.bent, strict=True):
            title, symbol, unit, value = (
                (N_("Deflection in the {plane} plane", plane=plane), "w", MM, w[at])
                if name == "w"
                else (N_("Slope in the {plane} plane", plane=plane), "w′", MRAD, slope[at])
            )
            detail = (
                N_("Station x = {x} mm", x=float(self.line.x[at]))
                if bent
                else N_("Nothing bends the shaft in this plane.")
            )
            reading = Reading(value / unit.scale, detail, ELASTIC_LINE)
            found.append(
                writer.read(
                    f"{name}_{plane}",
                    title,
                    f"{symbol}_{plane}",
                    reading,
                    unit,
                    adoptable=POSITION,
                    by=self.by_both if writer.part == self.shaft else self.by[plane],
                )
            )
        return found


def _write_greatest(on_shaft: PartWriter, beam: Beam, stations: _Stations, x_max: float) -> None:
    on_shaft.heading(N_("Greatest deflection"))
    w_max = on_shaft.step("w_max", N_("Greatest deflection"), "w_max", hypot(*stations.read(on_shaft, "w", x_max)), MM)
    left, right = (load.x for load in beam.loads if load.reaction)
    share, basis = guide_factor("deflection_per_span")
    limit = on_shaft.step(
        "w_allow",
        N_("Allowable deflection"),
        "w_allow",
        share * (right - left),
        MM,
        adoptable=_ALLOWED,
        source=LIMITS.source,
        basis=basis,
    )
    advice = N_(
        "Shaft {name} bends too far. Thicken it where the moment is large, or bring the loads closer to the bearings. "
        "A stronger steel is no stiffer.",
        name=on_shaft.part,
    )
    check_stiffness(on_shaft, N_("Greatest deflection"), w_max, limit, advice)


def _check_gear(writer: PartWriter, project: Project, gear: Gear, w: Quantity) -> None:
    stage = project.stage(gear.stage)
    module = writer.sheet[f"{stage.id}.{_MODULES[stage.type]}"]
    share, basis = guide_factor("deflection_per_module", stage.type)
    limit = writer.step(
        "w_allow",
        N_("Allowable deflection"),
        "w_allow",
        share * module,
        MM,
        adoptable=_ALLOWED,
        source=LIMITS.source,
        basis=basis,
    )
    advice = N_(
        "The shaft gives way under {name} enough to disturb its mesh. Thicken the shaft, or move a bearing closer.",
        name=gear.id,
    )
    check_stiffness(writer, N_("Deflection under the gear"), w, limit, advice)


def _check_bearing(writer: PartWriter, support: Support, slopes: list[Quantity]) -> None:
    slope = writer.step("slope", N_("Resultant slope"), "w′", hypot(*slopes), MRAD)
    row = find_bearing(support.bearing) if support.bearing else None
    kind = row.text("type") if row else support.bearing_type
    label: Text = BEARING_TYPES[kind] if kind else N_("a rigid rolling bearing, until its type is chosen")
    limit = writer.read(
        "slope_allow",
        N_("Allowable slope"),
        "w′_allow",
        guide_range("slope_mrad", kind or "unknown", label),
        MRAD,
        adoptable=_ALLOWED,
    )
    advice = N_(
        "The shaft tilts too far in bearing {name}. Thicken the shaft, or choose a bearing that aligns itself.",
        name=support.id,
    )
    check_stiffness(writer, N_("Slope at the bearing"), slope, limit, advice)
