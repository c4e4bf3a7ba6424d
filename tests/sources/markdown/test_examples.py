"""Each example against the same design worked out apart, on bare floats and by another route where there is one."""

import cmath
from math import pi, sqrt

import pytest

from helpers import EXAMPLES, markdown_result, utilisations


def worked(name, *replacements):
    text = (EXAMPLES / f"notes/{name}.md").read_text("utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return markdown_result(text)


def test_the_timber_joist():
    span, b, h, dead, live = 4200, 75, 225, 0.45, 0.9  # N and mm, on one joist
    moment = 1.35 * dead * span**2 / 8 + 1.5 * 2000 * span / 4
    shear, strength = 1.35 * dead * span / 2 + 1.5 * 2000, 0.8 / 1.3
    stiffness = 11000 * b * h**3 / 12
    per_load = 5 * span**4 / (384 * stiffness) + span**2 / (8 * 690 * b * h * 5 / 6)  # Timoshenko's beam
    frequency = (pi / 4.2) ** 2 * sqrt(stiffness * 1e-6 / (450 / 9.81)) / (2 * pi)
    assert utilisations(worked("timber-joist")) == pytest.approx(
        {
            "bending": 6 * moment / (b * h**2) / (24 * strength),
            "shear": 1.5 * shear / (0.67 * b * h) / (4 * strength),
            "bearing": shear / (b * 75) / (2.5 * strength),
            "instantaneous": (dead + live) * per_load / 14,
            "final": (1.6 * dead + 1.18 * live) * per_load / 16.8,
            "frequency": 8 / frequency,
        }
    )


def test_the_steel_beam():
    span, load, plastic = 5700, 1.35 * 9.56 + 1.5 * 4.5, 804.3e3 * 235
    bending, warping, torsion = 210e3 * 788.1e4, 210e3 * 199_100e6, 80770 * 28.15e4
    uniform = pi / span * sqrt(bending * (torsion + warping * (pi / span) ** 2))  # Timoshenko's critical moment
    lever = 0.454 * 165 * pi**2 * bending / span**2
    slenderness = sqrt(plastic / (1.127 * (sqrt(uniform**2 + lever**2) - lever)))
    chi = 0.0
    for _pass in range(200):  # Ayrton and Perry's equation, of which the standard gives the root
        chi = 1 / (1 + 0.34 * (slenderness - 0.2) / (1 - chi * slenderness**2)) / 2 + chi / 2
    assert utilisations(worked("steel-beam")) == pytest.approx(
        {
            "bending": load * span**2 / 8 / plastic,
            "shear": load * span / 2 / (3080.25 * 235 / sqrt(3)),
            "buckling": load * span**2 / 8 / (chi * plastic),
            "deflection": 5 * 14.06 * span**4 / (384 * 210e3 * 11770e4) / 22.8,
        }
    )
    assert worked("steel-beam", ("t_f = 11.5 mm", "t_f = 5 mm"))["verdict"] == "out_of_scope"


@pytest.mark.parametrize("bars", [4, 14])
def test_the_concrete_section_with_bars_that_yield_and_with_bars_that_do_not(bars):
    area, depth, block = bars * pi * 100, 502, 0.8 * 300 * 20
    elastic = area * 700  # block · x² = elastic · (d − x)
    x = min(area * 500 / 1.15 / block, (sqrt(elastic**2 + 4 * block * elastic * depth) - elastic) / (2 * block))
    assert utilisations(worked("concrete-section", ("n = 4", f"n = {bars}"))) == pytest.approx(
        {
            "bending": 220e6 / (block * x * (depth - 0.4 * x)),
            "ductility": x / depth / 0.45,
            "least_steel": 0.26 * 0.3 * 30 ** (2 / 3) / 500 * 300 * depth / area,
            "most_steel": area / 6600,
            "spacing": (76 + 45 * bars - 25) / 300,
        }
    )


def test_the_bolt_group():
    bolts = [complex(x, y) for x in (-40, 40) for y in (-75, 0, 75)]
    turn = 120 * 160 / sum(abs(bolt) ** 2 for bolt in bolts)
    forces = [-20j - 1j * bolt * turn for bolt in bolts]
    assert cmath.isclose(sum(forces), -120j)
    assert sum((bolt.conjugate() * force).imag for bolt, force in zip(bolts, forces, strict=True)) == pytest.approx(
        -120 * 160
    )
    worst = 1000 * max(map(abs, forces))
    assert utilisations(worked("bolt-group")) == pytest.approx(
        {"shear": worst / 94080, "bearing": worst / (2.5 * 40 / 66 * 430 * 200 / 1.25)}
    )


@pytest.mark.parametrize("feet", [15, 35, 60])
def test_the_us_beam_where_it_yields_and_where_it_buckles_in_either_way(feet):
    span, load, term = 12 * feet, 1.74 / 12, 1.24 / (88.9 * 17.43)  # kips and inches

    def elastic(length):
        return pi**2 * 29000 / (length / 1.98) ** 2 * sqrt(1 + 0.078 * term * (length / 1.98) ** 2) * 88.9

    # The standard's L_r is, within its rounding, where the elastic moment is 0.7 F_y S_x.
    short, long = 1.76 * 1.65 * sqrt(580), next(n / 100 for n in range(10**4, 10**5) if elastic(n / 100) < 35 * 88.9)
    between = 5050 - (5050 - 35 * 88.9) * (span / 3 - short) / (long - short)
    moment = min(5050, 1.01 * (between if span / 3 < long else elastic(span / 3)))
    assert utilisations(worked("us-steel-beam", ("L = 35 ft", f"L = {feet} ft"))) == pytest.approx(
        {
            "flexure": load * span**2 / 8 / (0.9 * moment),
            "shear": load * span / 2 / (30 * 18 * 0.355),
            "deflection": 5 * 0.0625 * span**3 * 360 / (384 * 29000 * 800),
        },
        rel=1e-3,
    )
