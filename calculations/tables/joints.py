"""The tables of the hub joints and of the pin coupling."""

import re

from calculations.sheet.provenance import Source
from calculations.sheet.text import N_, Text, verbatim
from calculations.tables.credits import COUPLING_EXERCISE, FASTENER_LIBRARIES, THESIS
from calculations.tables.handbook import remembered
from calculations.tables.names import nearest_names, spelling
from calculations.tables.table import Row, Table

SLIP_SAFETY = Table("slip_safety", Source(N_("Safety against slip, table 4.1"), THESIS))
PRESS_FIT_FRICTION = Table("press_fit_friction", Source(N_("Friction of press fits, table 4.2"), THESIS))
ELASTIC_CONSTANTS = Table("elastic_constants", Source(N_("Elastic constants, table 4.3"), THESIS))
PRESS_FIT_ROUGHNESS = Table("press_fit_roughness", Source(N_("Roughness of press fits, table 4.4"), THESIS))
TAPER_FRICTION = Table("taper_friction", Source(N_("Friction of tapers, table 4.5"), THESIS))
FLANK_SAFETY = Table("flank_safety", Source(N_("Safety of flanks, table 4.7"), THESIS))
JOINT_APPLICATION_FACTORS = Table("joint_application_factor", Source(N_("Application factors, table 4.8"), THESIS))
KEY_PRESSURE = Table("key_pressure_in_practice", Source(N_("Pressures in practice, table 4.9"), THESIS))
SCREW_UTILISATION = Table("screw_utilisation", Source(N_("Screws, table 4.15"), THESIS))

_SPLINES = N_("Public transcriptions of the standards, compared with Šajfar’s thesis.")
STRAIGHT_SPLINES = Table("straight_splines", Source(N_("ISO 14, DIN 5464"), _SPLINES))
INVOLUTE_SPLINES = Table("involute_splines_din5480", Source(N_("DIN 5480"), _SPLINES))
POLYGONS = Table("polygon_p3g", Source(N_("DIN 32711"), THESIS))
_MAKERS = Source(N_("Maker’s catalogue"), N_("Ringfeder’s rows are from Šajfar’s thesis, SATI’s from its catalogue."))
LOCKING_RINGS = Table("locking_elements_rfn8006", _MAKERS)
LOCKING_ASSEMBLIES = Table("locking_assemblies_rfn7012", _MAKERS)

THREADS = Table("metric_threads", Source(N_("ISO 261"), FASTENER_LIBRARIES))
NUTS = Table("hex_nuts", Source(N_("DIN 934"), FASTENER_LIBRARIES))
WASHERS = Table("washers", Source(N_("DIN 125"), FASTENER_LIBRARIES))
COUPLINGS = Table(
    "pin_bush_couplings",
    Source(
        N_("Pin couplings"),
        N_("JUS: {exercise} Renold: its catalogue.", exercise=COUPLING_EXERCISE),
    ),
)

DRIVERS = {
    "electric_motor": N_("electric motor"),
    "turbine_or_piston_engine": N_("turbine or piston engine"),
    "single_cylinder_engine": N_("single-cylinder engine"),
}
DRIVEN_MACHINES = {
    "light": N_("generators, conveyors, light hoists"),
    "medium": N_("machine tools, heavy hoists, piston pumps"),
    "heavy": N_("presses, shears, rolling mills, excavators"),
}


def names_in(table: Table, column: str) -> dict[str, Text]:
    return {row.text(column): verbatim(row.text(column)) for row in table.rows}


def size_numbers(size: str) -> tuple[float, ...]:
    """The numbers of 8x36x42, 8 × 36 × 42 or 40x1,5x25; none where it is not such a size."""
    pieces = re.split(r"[x×х*\s]+", size.strip().casefold().replace(",", "."))
    return (
        tuple(map(float, pieces)) if all(re.fullmatch(r"[0-9]{1,4}(\.[0-9]{1,3})?", piece) for piece in pieces) else ()
    )


def straight_size_complaint(size: str) -> Text | None:
    match size_numbers(size):
        case (z, d, D) if z.is_integer() and 2 <= z <= 100 and 1 <= d < D:
            return None
    return N_("Write the number of splines, the minor and the major diameter, such as 8x36x42.")


def involute_size_complaint(size: str) -> Text | None:
    match size_numbers(size):
        case (d_B, m) if 0 < 5 * m <= d_B:
            return None
        case (d_B, m, z) if 0 < 5 * m <= d_B and z.is_integer() and 0 <= d_B / m - z <= 3:
            return None
    return N_("Write the reference diameter, the module and the teeth that they leave room for, such as 40x2x18.")


@remembered
def find_thread(name: str) -> Row | None:
    def key(text: str) -> str:
        return "".join(text.casefold().split()).translate(str.maketrans("×х,м", "xx.m"))

    for row in THREADS.rows:
        if key(name) in (key(row.text("designation")), f"m{row['d_mm']:g}x{row['pitch_mm']:g}"):
            return row
    return None


def thread_complaint(name: str) -> Text | None:
    if find_thread(name):
        return None
    known = {spelling(row.text("designation")): row.text("designation") for row in THREADS.rows}
    return N_(
        "The table of threads, M3 to M100, has no “{name}”. Choose one such as {nearest}, and adopt your "
        "thread’s core area at its step.",
        name=name,
        nearest=nearest_names(name, known) or ["M30"],
    )
