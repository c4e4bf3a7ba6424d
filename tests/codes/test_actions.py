"""EN 1990, EN 1991-1-4 and the statics of a simple span."""

from math import prod

from calcreport.codes import en1990, en1991_1_4, statics
from rule_cases import each_of, with_data

case = with_data(w_Ed="1.3 kN/m2", w_ser="0.9 kN/m2", L="2500 mm", E="210000 MPa", I_eff="150 mm4/mm")
CASES = [
    case(en1991_1_4.NET_PRESSURE, -0.91, "kN/m2", q_p="0.65 kN/m2", c_pe=-1.2, c_pi=0.2),
    case(statics.K_DELTA, 5 / 384),
    case(statics.MIDSPAN_MOMENT, 1.3 * 2.5**2 / 8, "kN*m/m"),
    case(statics.END_SHEAR, 1.625, "kN/m"),
    case(statics.DEFLECTION, 0.013 * 0.0009 * 2500**4 / (210000 * 150), "mm", k_delta=0.013),
    case(statics.DEFLECTION_FROM_SOLUTION, 20, "mm", v_EI="8.4e12 N*mm3", I_eff="2e6 mm4"),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_recommended_factors_of_annex_a1():
    assert (en1990.GAMMA_G, en1990.GAMMA_G_INF, en1990.GAMMA_Q, en1990.XI) == (1.35, 1.0, 1.5, 0.85)
    # Construction loads are in EN 1991-1-6 Annex A1.
    assert en1990.PSI_0 == {"imposed": 0.7, "snow": 0.5, "wind": 0.6, "construction": 1.0, "roof": 0}
    assert set(en1990.KINDS) == {en1990.PERMANENT, "imposed", "snow", "wind", "construction", "roof", "accidental"}


FACTORS = {"gamma_G": 1.35, "gamma_G_inf": 1, "gamma_Q": 1.5, "xi": 0.85, "psi_0_snow": 0.5, "psi_0_wind": 0.6}
FACTORS |= {"psi_1_wind": 0.2, "psi_1_imposed": 0.5, "psi_2_imposed": 0.3, "psi_0_imposed": 0.7, "psi_1_snow": 0.2}
DEAD, LIFT = en1990.Action("permanent", False), en1990.Action("permanent", True)
SNOW, PRESSURE, SUCTION = en1990.Action("snow", False), en1990.Action("wind", False), en1990.Action("wind", True)


def factors(combinations, *actions):
    """For each equation, the factors on the actions in each of its combinations."""
    found = {}
    for combination in combinations:
        on = {action: round(prod(FACTORS[name] for name in names), 6) for action, names in combination.terms}
        found.setdefault(combination.equation, set()).add(tuple(on.get(action, 0) for action in actions))
    return found


LEADING = [(0, 0), (1.5, 0), (0, 1.5), (1.5, 0.9), (0.75, 1.5)]


def test_equation_6_10():
    actions = DEAD, SNOW, SUCTION
    assert factors(en1990.ultimate(actions), *actions) == {"6.10": {(g, *q) for g in (1.35, 1) for q in LEADING}}


def test_equations_6_10a_and_6_10b():
    actions = DEAD, SNOW, SUCTION
    assert factors(en1990.ultimate(actions, split=True), *actions) == {
        "6.10a": {(g, snow, wind) for g in (1.35, 1) for snow in (0, 0.75) for wind in (0, 0.9)},
        "6.10b": {(g, *q) for g in (1.1475, 1) for q in LEADING},
    }


def test_equation_6_14b():
    actions = DEAD, SNOW, SUCTION
    assert factors(en1990.characteristic(actions), *actions) == {
        "6.14b": {(1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 0.6), (1, 0.5, 1)}
    }
    assert en1990.CHARACTERISTIC == "6.14b"


def test_two_winds_never_act_together():
    actions = PRESSURE, SUCTION
    assert factors(en1990.ultimate(actions), *actions) == {"6.10": {(1.5, 0), (0, 1.5)}}
    assert factors(en1990.characteristic(actions), *actions) == {"6.14b": {(1, 0), (0, 1)}}


def test_permanent_actions_of_one_direction_share_their_factor():
    actions = DEAD, en1990.Action("permanent", False), LIFT
    assert factors(en1990.ultimate(actions), *actions) == {"6.10": {(g, g, up) for g in (1.35, 1) for up in (1.35, 1)}}


def test_a_load_of_category_h_never_acts_with_snow_or_wind():
    actions = en1990.Action(en1990.ROOF, False), SNOW, SUCTION
    assert factors(en1990.ultimate(actions), *actions) == {"6.10": {(1.5, 0, 0), *((0, *q) for q in LEADING[1:])}}


def test_equation_6_11b():
    assert en1990.PSI_1 == {"imposed": 0.5, "snow": 0.2, "wind": 0.2}
    assert en1990.PSI_2 == {"imposed": 0.3, "construction": 0.2, "snow": 0}
    first, second = (en1990.Action(en1990.ACCIDENTAL, False) for _ in range(2))
    actions = DEAD, first, second, SNOW, PRESSURE, en1990.Action("imposed", False)
    beside = [(0, 0), (0.2, 0), (0, 0.5), (0.2, 0.3)]
    assert factors(en1990.accidental(actions), *actions) == {
        "6.11b": {(1, *event, 0, *q) for event in ((1, 0), (0, 1)) for q in beside}
    }
    assert factors([*en1990.ultimate(actions), *en1990.characteristic(actions)], first) == {
        "6.10": {(0,)},
        "6.14b": {(0,)},
    }


def test_snow_acts_with_an_accidental_wind_and_ordinary_wind_does_not():
    actions = DEAD, en1990.Action(en1990.ACCIDENTAL, False, extreme_of="wind"), SNOW, PRESSURE
    assert factors(en1990.accidental(actions), *actions) == {"6.11b": {(1, 1, 0, 0), (1, 1, 0.2, 0)}}


def test_snow_above_1000_m_has_the_higher_factors_of_table_a1_1():
    assert en1990.HIGH_SITE == 1000
    assert en1990.SNOW_ON_A_HIGH_SITE == {"psi_0_snow": 0.7, "psi_1_snow": 0.5, "psi_2_snow": 0.2}
