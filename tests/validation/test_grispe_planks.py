"""Tables 1 to 6 of GRISPE deliverable D4.5, "Background guidance for EN 1993-1-3".

The tables do not state their inputs. The ones here are fitted, so that the calculated columns come out.
"""

import pytest

from helpers import example, run, value_in

COMMON = {"b_u": "300 mm", "b_f": "37 mm", "r": "3 mm"}
PROFILES = {
    "CLADEO": {"joint": "clip", "h": "25 mm", "c_f": "11 mm", "phi": "70 deg"},
    "ZEPHIR": {"joint": "chevron", "h": "30 mm", "phi": "60 deg"},
}
RESISTANCES = {"M_c_Rd": "kN*m/m", "M_b_Rd": "kN*m/m", "R_w_Rd": "kN/m"}


def result_of(name, t):
    profile = COMMON | PROFILES[name] | {"t_nom": f"{t} mm", "t": f"{t} mm"}
    return run(example("plank"), {"profile": profile}).result()


@pytest.mark.parametrize(
    ("name", "t", "calculated", "lowest_tested"),
    [
        ("CLADEO", 0.75, (0.73, 0.54, 8.64), (1.03, 1.22, 11.95)),
        ("CLADEO", 1.00, (1.19, 0.88, 14.79), (1.87, 1.74, 22.90)),
        ("ZEPHIR", 0.75, (0.91, 0.57, 8.18), (1.17, 1.03, 9.49)),
        ("ZEPHIR", 1.00, (1.28, 0.91, 14.00), (1.87, 1.30, 16.78)),
    ],
)
def test_resistances_match_the_calculated_ones_and_stay_below_the_tests(name, t, calculated, lowest_tested):
    result = result_of(name, t)
    ours = [value_in(result, key, unit) for key, unit in RESISTANCES.items()]
    assert ours == pytest.approx(calculated, abs=0.011)
    assert all(resistance < tested for resistance, tested in zip(ours, lowest_tested, strict=True))


@pytest.mark.parametrize(("name", "t", "tested"), [("CLADEO", 0.75, 4.97), ("ZEPHIR", 1.00, 6.88)])
def test_dislocation_stays_below_the_tests(name, t, tested):
    assert 0.7 * tested < value_in(result_of(name, t), "q_Rd", "kPa") < tested
