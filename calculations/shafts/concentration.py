"""The formulas of DIN 743-2 for a notch of known shape. `load` is "axial", "bending" or "torsion".

The handbook's method borrows them where its own tables end.
"""

from calculations.shafts.strength import ShaftMaterial
from calculations.sheet.bounds import STRENGTH
from calculations.sheet.expression import Constant, Expr, Operand, Quantity
from calculations.sheet.functions import greatest, lg, sqrt
from calculations.sheet.text import N_, Text
from calculations.sheet.units import MM, MPA, PER_MM
from calculations.sheet.writer import PartWriter
from calculations.tables.credits import DIN_743

# A, B, C and z of the stress concentration factor, then the factor of the stress gradient.
_SHAPES = {
    ("shoulder", "axial"): (0.62, 3.5, 0, 0, 2.3),
    ("shoulder", "bending"): (0.62, 5.8, 0.2, 3, 2.3),
    ("shoulder", "torsion"): (3.4, 19, 1, 2, 1.15),
    ("groove", "axial"): (0.22, 1.37, 0, 0, 2),
    ("groove", "bending"): (0.2, 2.75, 0, 0, 2),
    ("groove", "torsion"): (0.7, 10.3, 0, 0, 1),
}
# A strength holds up to the first diameter, falls by the slope per decade, and from the second has the last figure.
# The first set is for the tensile strength, and the second for the yield strength.
_SIZE_EFFECTS = {
    "nitriding": ((100, 0.23, 300, 0.89), (100, 0.23, 300, 0.89)),
    "structural": ((100, 0.23, 300, 0.89), (32, 0.26, 300, 0.75)),
    "quenched_tempered": ((16, 0.26, 300, 0.67), (16, 0.34, 300, 0.57)),
    "case_CrNiMo": ((16, 0.26, 300, 0.67), (16, 0.26, 300, 0.67)),
    "case_other": ((16, 0.41, 150, 0.6), (16, 0.41, 150, 0.6)),
}


def heat_treatment_factor(group: str | None, strength: str, d: Quantity, reference: float | None = None) -> Operand:
    """K_1 of the strength "B" or "S". `reference` is the diameter that the steel's figures hold for, if unusual."""
    first, slope, last, floor = _SIZE_EFFECTS[group or "case_other"][strength == "S"]
    start = reference or first
    if d.value <= start:
        return 1
    if d.value < last:
        return 1 - slope * lg(d / Constant(start, MM))
    return floor if start == first else (1 - slope * lg(Constant(last / start))).evaluate()


def concentration(writer: PartWriter, notch: str, load: str) -> Expr:
    d = writer["d"]
    if notch == "cross_hole":
        x = writer["d_0"] / d
        return {"axial": 3 - x, "bending": 3 + 1.4 * x - 2.8 * sqrt(x), "torsion": 2.023 - 1.125 * sqrt(x)}[load]
    r, t, D = writer["r"], writer["t"], writer["D"]
    A, B, C, z, _ = _SHAPES[notch, load]
    spread = A * (r / t) + 2 * B * (r / d) * (1 + 2 * r / d) ** 2
    if C:
        spread = spread + C * (r / t) ** z * (d / D)
    return 1 + 1 / sqrt(spread)


def outside_range(writer: PartWriter, notch: str, load: str, alpha: Expr | None = None) -> Text | None:
    """Why the formula of α does not hold for this shape, if it does not. `alpha` is that formula, if it is at hand."""

    def ratio(upper: str, lower: str) -> float:
        return round(writer[upper].value / writer[lower].value, 9)

    if notch == "cross_hole":
        if ratio("d_0", "d") <= 0.3:
            return None
        return N_(
            "DIN 743 covers holes up to d₀/d = 0.3, and this has {ratio}. Drill a smaller one.", ratio=ratio("d_0", "d")
        )
    if ratio("d", "D") > 0.98:
        return N_("DIN 743 covers notches up to d/D = 0.98, and this has {ratio}.", ratio=ratio("d", "D"))
    if ratio("r", "t") < 0.03:
        return N_(
            "DIN 743 covers notches from r/t = 0.03, and this has {ratio}. Enlarge the radius.", ratio=ratio("r", "t")
        )
    if (alpha or concentration(writer, notch, load)).evaluate() > 6:
        return N_("DIN 743 covers notches up to α = 6, and this one is sharper. Enlarge the radius.")
    return None


def stress_gradient(writer: PartWriter, notch: str, load: str) -> Expr:
    d = writer["d"]
    if notch == "cross_hole":
        at_edge = (2.3 if load == "torsion" else 4.6) / writer["d_0"]
        return at_edge if load == "axial" else at_edge + 2 / d
    r, t = writer["r"], writer["t"]
    steepness = _SHAPES[notch, load][-1] / r
    if load != "torsion" and d.value / writer["D"].value > 0.67:
        return steepness * (1 + 1 / (4 * sqrt(t / r) + 2))
    return steepness


def support_number(G: Quantity, sigma_S: Quantity | None) -> Expr:
    """A hard layer has no yield strength to enter."""
    exponent = 0.33 + sigma_S / Constant(712, MPA) if sigma_S else Constant(0.7)
    return 1 + sqrt(G * Constant(1, MM)) * 10**-exponent


def write_notch_factor_from_shape(
    writer: PartWriter, notch: str, material: ShaftMaterial, load: str, name: str, letter: str
) -> Expr | None:
    """Writes α and n for the handbook's method, and returns the formula of β. Out of range it writes nothing."""
    formula = concentration(writer, notch, load)
    if outside_range(writer, notch, load, formula):
        return None
    sigma_S = yield_strength_at_size(writer, material)
    title = N_("Stress concentration factor")
    alpha = writer.step(f"alpha_{name}", title, f"α_{letter}", formula, source=DIN_743)
    steepness = stress_gradient(writer, notch, load)
    G = writer.step(f"G_{name}", N_("Relative stress gradient"), f"G′_{letter}", steepness, PER_MM, source=DIN_743)
    n = writer.step(f"n_{name}", N_("Support number"), f"n_{letter}", support_number(G, sigma_S), source=DIN_743)
    return greatest(1, alpha / n)


def yield_strength_at_size(writer: PartWriter, material: ShaftMaterial) -> Quantity:
    if "sigma_S" in writer:
        return writer["sigma_S"]
    R_e, group = material["R_e"], material.grade.size_group if material.shaft.material else None
    K_1 = heat_treatment_factor(group, "S", writer.get("D") or writer["d"])
    title = N_("Yield strength at this size")
    return writer.step("sigma_S", title, "σ_S", R_e if K_1 == 1 else R_e * K_1, MPA, adoptable=STRENGTH, source=DIN_743)
