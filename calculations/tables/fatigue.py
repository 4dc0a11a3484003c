"""The factors of the handbook fatigue method. `load` is "bending" or "torsion"."""

from calculations.sheet.provenance import Reading, Source
from calculations.sheet.text import N_
from calculations.tables.credits import CHINESE_HANDBOOK, SCHOOL_TABLES, SHAFT_EXERCISE
from calculations.tables.handbook import remembered
from calculations.tables.table import Axis, Table

SIZE = Table("size_factor", Source(N_("Size factors"), SCHOOL_TABLES))
FINISH = Table("surface_finish_factor", Source(N_("Surface finish factors"), SCHOOL_TABLES))
FITS = Table(
    "fit_notch_size_ratio",
    Source(N_("Notch of a fit"), SHAFT_EXERCISE),
)
FEATURES = Table("notch_keyway_spline_thread", Source(N_("Notch of keyways, splines and threads"), CHINESE_HANDBOOK))
SHOULDERS = Table("notch_shoulder_fillet", Source(N_("Notch of a shoulder"), CHINESE_HANDBOOK))
GROOVES = Table("notch_ring_groove", Source(N_("Notch of a groove"), CHINESE_HANDBOOK))
CROSS_HOLES = Table(
    "notch_cross_hole", Source(N_("Notch of a cross hole"), N_("The reference tables of infotables.ru."))
)

# The tables end at 1200 N/mm², just short of 30CrNiMo8.
_STRONGEST_STEEL_MPA = 1250

FINISHES = {
    "ground": N_("ground"),
    "turned": N_("turned"),
    "rough_turned": N_("rough turned"),
    "unmachined": N_("unmachined"),
}
_FEATURE_NAMES = {
    "keyway_end_milled": N_("end-milled keyway"),
    "keyway_disc_milled": N_("disc-milled keyway"),
    "spline_straight": N_("straight-sided spline"),
    "spline_involute": N_("involute spline"),
    "metric_thread": N_("metric thread"),
}


def _strength(R_m: float) -> Axis:
    # A softer steel is less sensitive to notches, so the lowest row errs on the safe side.
    return Axis("Rm_MPa", "Rm", R_m, safe_below=True, reach=_STRONGEST_STEEL_MPA)


@remembered
def size_factor(load: str, alloyed: bool, d: float) -> Reading:
    steel, label = ("alloy", N_("alloy steel")) if alloyed else ("carbon", N_("carbon steel"))
    return SIZE.interpolate("xi1", label, Axis("d_mm", "d", d, safe_below=True), load=load, steel=steel)


@remembered
def finish_factor(finish: str, R_m: float) -> Reading:
    # Ground is the test piece's own finish, so its factor is 1 at any strength.
    strength = _strength(R_m)._replace(safe_above=finish == "ground")
    return FINISH.interpolate("xi2", FINISHES[finish], strength, finish=finish)


@remembered
def fit_ratio(load: str, d: float, R_m: float) -> Reading:
    diameter = Axis("d_mm", "d", d, safe_below=True, safe_above=True)
    return FITS.interpolate(
        "beta_k_over_xi1", N_("press or transition fit"), diameter, _strength(R_m), fit="press", load=load
    )


@remembered
def feature_factor(load: str, feature: str, R_m: float) -> Reading:
    return FEATURES.interpolate("beta_k", _FEATURE_NAMES[feature], _strength(R_m), feature=feature, load=load)


@remembered
def shoulder_factor(load: str, t_over_r: float, r_over_d: float, R_m: float) -> Reading:
    axes = (Axis("t_over_r", "t/r", t_over_r, safe_below=True), Axis("r_over_d", "r/d", r_over_d), _strength(R_m))
    return SHOULDERS.interpolate(f"beta_k_{load}", N_("shoulder fillet"), *axes)


@remembered
def groove_factor(load: str, t_over_r: float, r_over_d: float, R_m: float) -> Reading:
    depth = (Axis("t_over_r", "t/r", t_over_r, safe_below=True),) if load == "bending" else ()
    axes = (*depth, Axis("r_over_d", "r/d", r_over_d), _strength(R_m))
    return GROOVES.interpolate("beta_k", N_("round groove"), *axes, load=load)


def cross_hole_factor(load: str, hole_over_d: float, R_m: float) -> Reading:
    axes = (Axis("hole_over_d", "d₀/d", hole_over_d), _strength(R_m))
    return CROSS_HOLES.interpolate("beta_k", N_("cross hole"), *axes, load=load)
