"""The bearing catalogue."""

import re

from calculations.sheet.provenance import Reading, Source
from calculations.sheet.text import N_
from calculations.tables.handbook import once_per_handbook, remembered
from calculations.tables.names import nearest_names, spelling
from calculations.tables.table import Axis, Row, Table

_SKF = N_("SKF, Rolling bearings, PUB BU/P1 17000/1, 2018.")
BEARINGS = Table("bearings", Source(N_("SKF catalogue"), _SKF))
DEEP_GROOVE_FACTORS = Table("iso281_deep_groove_factors", Source(N_("ISO 281"), _SKF))
_ISO_281 = N_("ISO 281:2007 in its Russian edition GOST 18855-2013, checked against Koyo’s and SKF’s catalogues.")
MODIFIED_LIFE = Source(N_("ISO 281:2007"), _ISO_281)
RELIABILITY_FACTORS = Table("iso281_reliability", Source(N_("ISO 281, table 12"), _ISO_281))
CONTAMINATION_FACTORS = Table("iso281_contamination", Source(N_("ISO 281, table 13"), _ISO_281))
OIL_GRADES = Table("oil_grades", Source(N_("Mineral oils"), N_("Lubesolut’s table of the ISO 3448 grades.")))

BEARING_TYPES = {
    "deep_groove_ball": N_("deep groove ball"),
    "angular_contact_ball": N_("angular contact ball"),
    "double_row_angular_contact_ball": N_("double-row angular contact ball"),
    "cylindrical_roller": N_("cylindrical roller"),
    "tapered_roller": N_("tapered roller"),
    "spherical_roller": N_("spherical roller"),
}
# These carry thrust one way only, and a radial load gives rise to a thrust in them.
OPPOSED_TYPES = ("angular_contact_ball", "tapered_roller")

# How the designations of each type begin, and the code of the bore with which they end.
_DESIGNATIONS = (
    ("deep_groove_ball", r"(?:6\d{1,2}|16\d)"),
    ("angular_contact_ball", r"7\d{1,2}"),
    ("tapered_roller", r"3\d\d"),
    ("double_row_angular_contact_ball", r"[35]\d"),
    ("spherical_roller", r"2\d\d"),
    ("cylindrical_roller", r"n[a-z]{0,2}\d{1,2}"),
    ("", r"[a-z]{0,4}\d{1,3}"),
)
_SMALL_BORES = {0: 10, 1: 12, 2: 15, 3: 17}
MOST_SUGGESTED = 5
_SEALS = re.compile(r"(?<=[0-9a-z])[-\s.]?(2[-\s]?)?(zz|zr|z|rsh|rsl|rsr|rs1|rs|rz)$")


@once_per_handbook
def _by_spelling() -> dict[str, Row]:
    basic = {spelling(re.sub(r"(?<=\d) .*", "", row.text("designation"))): row for row in reversed(BEARINGS.rows)}
    return basic | {spelling(row.text("designation")): row for row in BEARINGS.rows}


@remembered
def find_bearing(designation: str) -> Row | None:
    """A sealed variant has the load ratings of the open bearing, and so finds it."""
    known = _by_spelling()
    if designation in known:
        return known[designation]
    name = designation.strip().casefold()
    # 6202Z is 6202 with one shield, not 620 with two.
    without_seals = (_SEALS.sub("", name), re.sub(r"[-\s]?[a-z]+1?$", "", name) if _SEALS.search(name) else name)
    return next((known[key] for key in map(spelling, (name, *without_seals)) if key in known), None)


def is_sealed(designation: str) -> bool:
    return spelling(designation) not in _by_spelling() and find_bearing(designation) is not None


def read_designation(designation: str) -> tuple[str, float] | None:
    """The type, where it can be told, and the bore that a standard designation stands for."""
    typed = re.sub(r"(?<=[a-z])[\s-]+(?=\d)", "", _with_zeros(designation).strip().casefold(), count=1)
    for bearing_type, start in _DESIGNATIONS:
        if found := re.match(rf"{start}(\d\d)(?!\d)", typed):
            return bearing_type, _SMALL_BORES.get(int(found[1]), 5 * int(found[1]))
    return None


def _with_zeros(designation: str) -> str:
    # No designation has the letter O, so it stands for a zero.
    return re.sub("[oOоО]", "0", designation)


def of_bore(bore: float) -> list[Row]:
    """Smallest first."""
    rows = BEARINGS.where(d_mm=f"{bore:g}")
    return sorted(rows, key=lambda row: (row["D_mm"], row["B_mm"], row["C_kN"]))


def suggested_bearings(designation: str, bore: float | None = None) -> list[Row]:
    """Of the seat's bore, or else of the designation's, and of its type where there are any."""
    bearing_type, own_bore = read_designation(designation) or ("", 0)
    rows = of_bore(bore or own_bore)
    return ([row for row in rows if row.text("type") == bearing_type] or rows)[:MOST_SUGGESTED]


def nearest_bearings(designation: str, bore: float | None = None) -> list[str]:
    """Only where nothing tells the bore does the spelling decide."""
    if bore or read_designation(designation):
        return [row.text("designation") for row in suggested_bearings(designation, bore)]
    known = {key: row.text("designation") for key, row in _by_spelling().items()}
    return nearest_names(_with_zeros(designation), known)


def factor_of_type(bearing_type: str, column: str) -> Reading:
    """A factor that all listed bearings of this type share."""
    rows = BEARINGS.where(type=bearing_type)
    if len({row.get(column) for row in rows}) > 1:
        return BEARINGS.nothing(N_("it differs from bearing to bearing, so take it from the maker’s data."))
    return BEARINGS.cell(rows[0], column, BEARING_TYPES[bearing_type])


def deep_groove_factor(column: str, relative_load: float) -> Reading:
    # Above the table Y keeps falling, so its last row is safe. Below it, catalogues apply the first row.
    load = Axis("f0_Fa_over_C0", "f0·Fa/C0", relative_load, safe_below=True, safe_above=True)
    return DEEP_GROOVE_FACTORS.interpolate(column, N_("normal clearance"), load)
