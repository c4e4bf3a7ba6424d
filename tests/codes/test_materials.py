"""Grades; EN 1993-1-3 §2, §3, §5.1, §5.2 and §5.4; shear lag by EN 1993-1-5 §3.1."""

from math import sqrt

import pytest

from calcreport.codes import grades
from calcreport.codes.en1993_1_3 import material, proportions, wide_flanges
from rule_cases import each_of, limit, with_data

case = with_data(t="1.46 mm", t_nom="1.5 mm", t_coat="0.04 mm", r="3 mm", r_m="4 mm", E="210000 MPa")
CASES = [
    case(material.CORE_THICKNESS, 1.46, "mm"),
    case(material.NOMINAL_THICKNESS, 1.5, "mm"),
    case(material.CORE_OF_BARE_SHEET, 1.5, "mm"),
    case(material.NOMINAL_OF_BARE_SHEET, 1.46, "mm"),
    *limit(*proportions.THICKNESS_RANGE, "t", "0.45 mm", "0.449 mm"),
    *limit(*proportions.THICKNESS_RANGE, "t", "15 mm", "15.1 mm"),
    # §5.1
    case(proportions.CENTRE_RADIUS, 3.73, "mm"),
    case(proportions.CORNER_OFFSET, 4 * (1 / sqrt(3) - 1 / 2), "mm", phi="60 deg"),
    case(proportions.RIGHT_CORNER_OFFSET, 4 * (1 - 1 / sqrt(2)), "mm"),
    *limit(*proportions.RADIUS_RANGE, "r", "48 mm", "48.1 mm", t="2 mm", E="210000 MPa", f_yb="350 MPa"),
    case(proportions.ROUNDING, 0.43 * (3 + 3 + 3 + 3) / 350, n_c=4, s_p="350 mm"),
    case(proportions.ROUNDED_INERTIA, 3.88e6, "mm4", I="4e6 mm4", delta_r=0.015),
    # §5.4
    case(
        wide_flanges.CURLING,
        2 * (300 / 210000) ** 2 * 90**4 / (1.46**2 * 35),
        "mm",
        sigma_a="300 MPa",
        b_0="90 mm",
        z="35 mm",
    ),
    case(wide_flanges.NEGLIGIBLE_CURLING, 6, "mm", h="120 mm"),
    # EN 1993-1-5 §3.1 and Figure 3.1
    case(wide_flanges.ZERO_TO_ZERO["support"], 1750, "mm", L_a="3 m", L_b="4 m"),
    case(wide_flanges.ZERO_TO_ZERO["span"], 2100, "mm", L="3 m"),
    case(wide_flanges.ZERO_TO_ZERO["overhang"], 1600, "mm", L="0.8 m"),
    *limit(proportions.WEB_RANGE["carbon"][0], "h", "346.4 mm", "346.5 mm", t="0.8 mm", phi="60 deg"),
    *limit(proportions.WEB_RANGE["stainless"][0], "h", "277.1 mm", "277.2 mm", t="0.8 mm", phi="60 deg"),
    case(wide_flanges.WIDTH_WITHOUT_LAG, 42, "mm", L_e="2100 mm"),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_grades():
    # EN 1993-1-3 Table 3.1b
    galvanised = {220: 300, 250: 330, 280: 360, 320: 390, 350: 420, 390: 460, 420: 480, 450: 510, 550: 560}
    # EN 1993-1-4 §2.1.3, and Tables 2.1 and 4.1
    ferritic = {"1.4003": (280, 450, 7), "1.4016": (260, 450, 6), "1.4512": (210, 380, 9)}
    austenitic = {"1.4306": (220, 520, 6), "1.4301": (230, 540, 6), "1.4401": (240, 530, 7), "1.4318": (350, 650, 6)}
    duplex = {"1.4362": (420, 600, 5), "1.4462": (480, 660, 5)}
    assert {name: (it.steel, it.f_yb, it.f_u, it.n, it.E) for name, it in grades.GRADES.items()} == {
        **{f"S{f_yb}GD": ("carbon", f_yb, f_u, None, 210_000) for f_yb, f_u in galvanised.items()},
        **{name: ("stainless", *row, 220_000) for name, row in ferritic.items()},
        **{name: ("stainless", *row, 200_000) for name, row in (austenitic | duplex).items()},
    }


@pytest.mark.parametrize(("typed", "name"), [("s320 GD+Z275", "S320GD"), ("1,4401", "1.4401"), ("S350GD", "S350GD")])
def test_name_of_a_grade(typed, name):
    assert grades.grade_name(typed) == name


def test_moduli_and_partial_factors():
    assert grades.ELASTIC_MODULI == {"carbon": 210_000, "stainless": 200_000}
    assert grades.SHEAR_MODULI == {"carbon": 81_000, "stainless": 76_900}  # the second is E/(2 (1 + ν))
    assert material.PARTIAL_FACTORS == {
        "carbon": {"gamma_M0": 1.0, "gamma_M1": 1.0, "gamma_M2": 1.25},
        "stainless": {"gamma_M0": 1.1, "gamma_M1": 1.1, "gamma_M2": 1.25},
    }
    assert material.COATING == "0.04 mm"


def test_proportions_of_5_1_and_5_2():
    assert (proportions.SHARP_UP_TO_T, proportions.SHARP_UP_TO_B) == (5, 0.10)
    assert (proportions.LIPPED_FLANGE, proportions.LIP, proportions.PLAIN_FLANGE) == (60, 50, 50)
    assert (proportions.SHORTEST_LIP, proportions.LONGEST_LIP) == (0.2, 0.6)
    assert proportions.INTERNAL_PLATE == {"carbon": 500, "stainless": 400}  # the second by EN 1993-1-4 Table 5.1
