"""EN 1993-1-3 Annex C. The annex sums over nodes, and the rules over the middles of parts."""

from itertools import accumulate, pairwise
from math import atan, degrees, dist, sqrt

from calcreport.codes.en1993_1_3 import annex_c
from rule_cases import each_of, with_data

# A lipped section with no symmetry, so that no term vanishes.
T = 1.5
NODES = [(-52, -75), (-60, -95), (3, -100), (8, 90), (55, 96), (58, 81)]
Y, Z = zip(*NODES, strict=True)
W = list(accumulate((y0 * z1 - y1 * z0 for (y0, z0), (y1, z1) in pairwise(NODES)), initial=0))
AREAS = [T * dist(*ends) for ends in pairwise(NODES)]
A = sum(AREAS)


def first(u, parts=range(5)):
    return sum(AREAS[i] * (u[i] + u[i + 1]) / 2 for i in parts)


def second(u, v, parts=range(5)):
    return sum(
        AREAS[i] * (2 * u[i] * v[i] + 2 * u[i + 1] * v[i + 1] + u[i] * v[i + 1] + u[i + 1] * v[i]) / 6 for i in parts
    )


def central(u, v):
    return second(u, v) - first(u) * first(v) / A


def sums(parts):
    return {
        "A": (sum(AREAS[i] for i in parts), "mm2"),
        "S_y": (first(Z, parts), "mm3"),
        "S_z": (first(Y, parts), "mm3"),
        "S_w": (first(W, parts), "mm4"),
        "I_y": (second(Z, Z, parts), "mm4"),
        "I_z": (second(Y, Y, parts), "mm4"),
        "I_yz": (second(Y, Z, parts), "mm4"),
        "I_yw": (second(Y, W, parts), "mm5"),
        "I_zw": (second(Z, W, parts), "mm5"),
        "I_ww": (second(W, W, parts), "mm6"),
    }


I_Y, I_Z, I_YZ, I_YW, I_ZW = central(Z, Z), central(Y, Y), central(Y, Z), central(Y, W), central(Z, W)
Y_SC = (I_ZW * I_Z - I_YW * I_YZ) / (I_Y * I_Z - I_YZ**2)
Z_SC = (-I_YW * I_Y + I_ZW * I_YZ) / (I_Y * I_Z - I_YZ**2)
SECTION = {
    "y_G": (first(Y) / A, "mm"),
    "z_G": (first(Z) / A, "mm"),
    "I_y": (I_Y, "mm4"),
    "I_z": (I_Z, "mm4"),
    "I_yz": (I_YZ, "mm4"),
    "I_yw": (I_YW, "mm5"),
    "I_zw": (I_ZW, "mm5"),
    "y_sc": (Y_SC, "mm"),
    "z_sc": (Z_SC, "mm"),
    "I_w": (central(W, W) + Z_SC * I_YW - Y_SC * I_ZW, "mm6"),
    "I_t": (sum(area * T**2 / 3 for area in AREAS), "mm4"),
    "alpha_u": (degrees(0.5 * atan(2 * I_YZ / (I_Z - I_Y))), "deg"),
    "I_u": ((I_Y + I_Z + sqrt((I_Z - I_Y) ** 2 + 4 * I_YZ**2)) / 2, "mm4"),
    "I_v": ((I_Y + I_Z - sqrt((I_Z - I_Y) ** 2 + 4 * I_YZ**2)) / 2, "mm4"),
}
TOTALS = {name if name == "A" else f"{name}_0": total for name, total in sums(range(5)).items()}
# The bottom flange, between the nodes 1 and 2
PART = {f"{name}_i": value for name, value in sums([1]).items()} | {"l": (dist(*NODES[1:3]), "mm"), "t": (T, "mm")}
for name, u, unit in (("y", Y, "mm"), ("z", Z, "mm"), ("omega", W, "mm2")):
    PART |= {name: ((u[1] + u[2]) / 2, unit), f"Delta{name}": (u[2] - u[1], unit)}

KNOWN = SECTION | TOTALS | PART
case = with_data(**{name: f"{number:.15e} {unit}" for name, (number, unit) in KNOWN.items()})
RULES = (*annex_c.PARTS.formulas.values(), *annex_c.CONSTANTS, annex_c.PRINCIPAL_ANGLE, *annex_c.PRINCIPAL_MOMENTS)
CASES = [case(rule, *KNOWN[rule.name]) for rule in RULES]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_each_column_has_its_total():
    names = {column: name for column, (name, _title) in annex_c.TOTALS.items()}
    assert names == {f"{name.removesuffix('_0')}_i": name for name in TOTALS}
