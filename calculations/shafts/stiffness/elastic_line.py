"""The deflection line of a shaft in both planes: its numbers, its tables and its diagram."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from calculations.figures import Curve, ShaftDiagrams, ShaftLayout
from calculations.inputs.shafts import SAME_PLACE_MM
from calculations.shafts.loads import PLANES
from calculations.shafts.moments import Beam
from calculations.shafts.stiffness.bar import Bar, evenly, middles, nearest, without_noise
from calculations.sheet.later import Later
from calculations.sheet.text import N_, Text, verbatim
from calculations.sheet.units import MRAD, NM, UM
from calculations.sheet.writer import PartWriter
from calculations.tables.stiffness import ELASTIC_LINE

_SAMPLES = 80


class Loading(NamedTuple):
    """Where the loads and reactions act, and for each plane a row of their forces in N and their couples in Nmm."""

    x: np.ndarray
    forces: np.ndarray
    couples: np.ndarray


class ElasticLine(NamedTuple):
    """All but `x` have a row for each plane. The moments, in Nmm, are those after a station and before the next."""

    x: np.ndarray
    M_start: np.ndarray
    M_end: np.ndarray
    slope: np.ndarray
    w: np.ndarray


def loading_of(beam: Beam) -> Loading:
    forces = [
        [load.forces[axis].value if axis in load.forces else 0.0 for load in beam.loads] for axis in PLANES.values()
    ]
    couples = [
        [load.couples[plane].evaluate() if plane in load.couples else 0.0 for load in beam.loads] for plane in PLANES
    ]
    bends = np.array([[_bends(beam, plane)] for plane in PLANES])
    return Loading(np.array([load.x.value for load in beam.loads]), bends * forces, np.array(couples))


def elastic_line(bar: Bar, loading: Loading, places: np.ndarray | list[float]) -> ElasticLine:
    """With a station at each of the `places`, besides those that the shaft and its loads need."""
    x = bar.stations(np.concatenate([loading.x, places]))
    at = loading.x[:, None]
    to_the_left = (at < middles(x)).astype(float)
    couples = loading.couples @ to_the_left
    M_start, M_end = (without_noise(loading.forces @ (to_the_left * (ends - at)) + couples) for ends in (x[:-1], x[1:]))
    return ElasticLine(x, M_start, M_end, *bar.line(x, M_start, M_end))


def _bends(beam: Beam, plane: str) -> bool:
    """A force that stands on a bearing does not, though its sum with the reaction may leave some noise."""
    supports = [load.x.value for load in beam.loads if load.reaction]
    return any(
        plane in load.couples
        or (PLANES[plane] in load.forces and all(abs(load.x.value - x) > SAME_PLACE_MM for x in supports))
        for load in beam.loads
    )


def sampled_line(bar: Bar, loading: Loading) -> ElasticLine:
    return elastic_line(bar, loading, evenly(bar.edges[0], bar.edges[-1], _SAMPLES))


def place_of_greatest(bar: Bar, loading: Loading, sampled: ElasticLine) -> float:
    """To 0.1 mm on most shafts. Only the shaft itself counts, and not the way to a pressure centre beyond it."""

    def peak(line: ElasticLine) -> int:
        return int((np.hypot(*line.w) * bar.covers(line.x)).argmax())

    at, last = peak(sampled), len(sampled.x) - 1
    around = evenly(sampled.x[max(at - 1, 0)], sampled.x[min(at + 1, last)], _SAMPLES)
    decimals = max(1, 3 - int(np.log10(abs(bar.supports[1] - bar.supports[0]))))
    closer = elastic_line(bar, loading, around.round(decimals))
    return float(closer.x[peak(closer)])


def write_tables(on_shaft: PartWriter, bar: Bar, line: ElasticLine) -> None:
    on_shaft.state(
        N_("How the line is found"),
        N_(
            "E·I·w″ = M is integrated from the left, with I = π·d⁴/64, less any bore’s. "
            "Between two stations a length l apart, "
            "the moment runs straight from M₁ to M₂, so w′₂ = w′₁ + l·(M₁ + M₂)/(2·E·I) and "
            "w₂ = w₁ + w′₁·l + l²·(2·M₁ + M₂)/(6·E·I). The first row is chosen to make w = 0 at both bearings. "
            "Each row gives d, I, M₁ and M₂ of the length that follows it."
        ),
        ELASTIC_LINE,
    )
    columns = [verbatim(head) for head in ("x, mm", "d, mm", "I, mm⁴", "M₁, Nm", "M₂, Nm", "w′, mrad", "w, µm")]
    for at, plane in enumerate(PLANES):
        if line.w[at].any():
            rows = Later(partial(_stations, bar, line, at))
            on_shaft.listing(N_("Stations in the {plane} plane", plane=plane), columns, rows, ELASTIC_LINE)


def _stations(bar: Bar, line: ElasticLine, plane: int) -> Iterable[tuple[str | float, ...]]:
    M_start, M_end, slope, w = (rows[plane] for rows in line[1:])
    shape = (bar.diameters[bar.segments_of(line.x)], bar.inertia(line.x))
    lengths = [[*column.tolist(), ""] for column in (*shape, M_start / NM.scale, M_end / NM.scale)]
    results = ((slope / MRAD.scale).tolist(), (w / UM.scale).tolist())
    return zip(line.x.tolist(), *lengths, *results, strict=True)


def write_diagram(
    on_shaft: PartWriter, layout: ShaftLayout, bar: Bar, lines: tuple[ElasticLine, ...], marked: list[float]
) -> None:
    """Through the stations of all the `lines`. The values are written at those of the `marked` places."""
    on_shaft.figure(
        N_("Deflection of shaft {name}", name=layout.name),
        ShaftDiagrams(layout, Later(partial(_curves, bar, lines, marked))),
        N_("A deflection is positive along +y or +z. Each line is magnified to fill its height."),
    )


def _curves(bar: Bar, lines: tuple[ElasticLine, ...], marked: list[float]) -> Iterator[Curve]:
    x, kept = np.unique(np.concatenate([line.x for line in lines]), return_index=True)
    w = np.concatenate([line.w for line in lines], axis=1)[:, kept] / UM.scale
    corners = sorted({nearest(x, place) for place in marked})

    def curve(title: Text, symbol: str, values: np.ndarray) -> Curve:
        points = (tuple(zip(x[at].tolist(), values[at].tolist(), strict=True)) for at in (bar.covers(x), corners))
        return Curve(title, symbol, UM, *points)

    for plane, values in zip(PLANES, w, strict=True):
        yield curve(N_("Deflection, {plane} plane", plane=plane), f"w_{plane}", values)
    yield curve(N_("Resultant deflection"), "w", np.hypot(*w))
