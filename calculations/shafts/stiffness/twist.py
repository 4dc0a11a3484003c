"""The angle by which the torque winds a shaft up."""

import numpy as np

from calculations.inputs.shafts import SAME_PLACE_MM
from calculations.shafts.moments import Beam
from calculations.shafts.stiffness.bar import Bar, accumulated, lengths, middles, without_noise
from calculations.shafts.stiffness.limits import check_stiffness
from calculations.sheet.bounds import DIAMETER, LENGTH, Bounds
from calculations.sheet.expression import Constant, Quantity
from calculations.sheet.provenance import Reading
from calculations.sheet.text import N_, Text, verbatim
from calculations.sheet.units import DEG, DEG_PER_M, MM, MM_PER_M, MPA, NM, Unit
from calculations.sheet.writer import PartWriter
from calculations.tables.stiffness import ELASTIC_TWIST, LIMITS, guide_factor, twist_goes_by_diameter

_MM_IN_A_METRE = Constant(1000, MM_PER_M)


def write_twist(on_shaft: PartWriter, bar: Bar, beam: Beam) -> None:
    places = [load.x.value for load in beam.loads if load.torque]
    if beam.torque_fault or not places:
        return
    x = bar.stations(places)
    # A bearing changes neither the torque nor the diameter, so it needs no row.
    changes = np.abs(x[:, None] - [*bar.edges, *places]).min(axis=1) <= SAME_PLACE_MM
    x = x[changes & (x >= min(places) - SAME_PLACE_MM) & (x <= max(places) + SAME_PLACE_MM)]
    T = np.array([beam.torque(middle, "left").evaluate() for middle in middles(x)])
    if not T.any():
        return

    on_shaft.heading(N_("Twist"))
    nu = on_shaft.propose("poisson", N_("Poisson’s ratio of steel"), "ν", 0.3, adoptable=Bounds(0.01, 0.5))
    G = on_shaft.step("G", N_("Shear modulus"), "G", on_shaft["E"] / (2 * (1 + nu)), MPA, adoptable=Bounds(1e3, 1e6))
    d, I_p = bar.diameters[bar.segments_of(x)], 2 * bar.inertia(x)
    turns = np.degrees(T * lengths(x) / (G.value * I_p))
    angles = without_noise(accumulated(turns))
    on_shaft.state(
        N_("How the twist is found"),
        N_(
            "Each length l turns by Δφ = T·l/(G·I₀)·180°/π, with I₀ = 2·I. The column φ sums these from the left, "
            "up to the end of its row."
        ),
        ELASTIC_TWIST,
    )
    on_shaft.listing(
        N_("Twisted lengths"),
        map(verbatim, ("x, mm", "l, mm", "d, mm", "I₀, mm⁴", "T, Nm", "Δφ, °", "φ, °")),
        map(tuple, np.array([x[:-1], lengths(x), d, I_p, T / NM.scale, turns, angles[1:]]).T.tolist()),
        ELASTIC_TWIST,
    )
    by = (G, *(used for load in beam.loads if load.torque for used in (load.x, *load.torque.quantities())))

    def read(name: str, title: Text, symbol: str, value: float, unit: Unit, bounds: Bounds, detail: Text) -> Quantity:
        return on_shaft.read(name, title, symbol, Reading(value, detail, ELASTIC_TWIST), unit, adoptable=bounds, by=by)

    start, end = _furthest_turned(angles)
    between = N_("From x = {start} to {end} mm", start=float(x[start]), end=float(x[end]))
    phi = read("twist", N_("Greatest twist"), "φ", abs(angles[end] - angles[start]), DEG, Bounds(0, 3600), between)
    l = read("l_twist", N_("Length of that twist"), "l_φ", x[end] - x[start], MM, LENGTH, between)
    thinnest = d[start:end][T[start:end] != 0].min()
    d_min = read("d_twist", N_("Least diameter along it"), "d_φ", thinnest, MM, DIAMETER, between)
    _check_rate(on_shaft, phi, l, d_min)


def _furthest_turned(angles: np.ndarray) -> tuple[int, int]:
    """The two stations that turn most against each other, without an idle length at either end."""
    values = angles.tolist()
    lowest, highest = ([at for at, angle in enumerate(values) if angle == most] for most in (min(values), max(values)))
    start, end = min((sorted((low, high)) for low in lowest for high in highest), key=lambda pair: pair[1] - pair[0])
    return start, end


def _check_rate(on_shaft: PartWriter, phi: Quantity, l: Quantity, d: Quantity) -> None:
    rate = on_shaft.step("twist_rate", N_("Twist per metre"), "φ′", _MM_IN_A_METRE * phi / l, DEG_PER_M)
    by_diameter = twist_goes_by_diameter()
    guide, basis = guide_factor("diameters_per_degree" if by_diameter else "twist_deg_per_m")
    limit = on_shaft.step(
        "twist_rate_allow",
        N_("Allowable twist per metre"),
        "φ′_allow",
        _MM_IN_A_METRE * Constant(1, DEG) / (guide * d) if by_diameter else Constant(guide, DEG_PER_M),
        DEG_PER_M,
        adoptable=Bounds(0.0001, 1000),
        source=LIMITS.source,
        basis=basis,
        note=N_("For the short shafts of a gearbox. Long transmission shafts are held to about 0.25°/m."),
    )
    advice = N_("Shaft {name} twists too far. Thicken the segments that carry the torque.", name=on_shaft.part)
    check_stiffness(on_shaft, N_("Twist per metre"), rate, limit, advice)
