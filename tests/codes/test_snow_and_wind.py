"""EN 1991-1-3 and EN 1991-1-4."""

from math import log, log10

import pytest

from calcreport.codes import en1991_1_3 as snow
from calcreport.codes import en1991_1_4 as wind
from calcreport.codes import pressure_coefficients as tables
from rule_cases import REFUSED, each_of, with_data

case = with_data(C_e=1.2, C_t=0.9, s_k="1.5 kN/m2", gamma_s="2 kN/m3", z_0="0.3 m", z_min="5 m", c_o=1.1, b_1="40 m")
CASES = [
    *(case(snow.SHAPE, mu, alpha=f"{a} deg") for a, mu in {29: 0.8, 31: 0.8 * 29 / 30, 59: 0.8 / 30, 61: 0}.items()),
    case(snow.ROOF_LOAD, 1.296, "kN/m2", mu=0.8),
    case(snow.ROOF_LOAD_WITH_WATER, 1.496, "kN/m2", mu=0.8, s_w="0.2 kN/m2"),
    case(snow.ABOVE_THE_REST, 1.944, "kN/m2", mu_2=2, mu=0.8),
    *(
        case(rule, length, "m", h=f"{h} m")
        for rule in (snow.DRIFT_LENGTH, snow.STEP_DRIFT_LENGTH)
        for h, length in {2.4: 5, 2.6: 5.2, 7.4: 14.8, 7.6: 15}.items()
    ),
    *(case(snow.AT_AN_OBSTRUCTION, mu, h=f"{h} m") for h, mu in {0.57: 0.8, 0.63: 0.84, 1.47: 1.96, 1.53: 2}.items()),
    case(snow.BLOWN, 0.8, h="0.57 m", b_2="10 m"),
    case(snow.BLOWN, 3.6, h="2.7 m", b_2="10 m"),
    case(snow.BLOWN, 4, h="3.3 m", b_2="10 m"),
    case(snow.BLOWN, 2.5, h="10 m", b_2="10 m"),
    case(snow.SLID, 1.6, alpha_1="16 deg", b_s="12 m", l_s="6 m"),
    case(snow.SLID, 0, alpha_1="15 deg", b_s="12 m", l_s="6 m"),
    case(snow.AT_A_STEP, 2.6, mu_s=1.6, mu_w=1),
    case(snow.AT_A_STEP_AT_LEAST, 1.3, mu_s=0.4, mu_w=0.9, mu_min=1.2),
    case(snow.AT_A_STEP_AT_LEAST, 1.2, mu_s=0.2, mu_w=0.9, mu_min=1.2),
    case(snow.EXCEPTIONAL_LENGTH, 10, "m", h="2 m"),
    case(snow.EXCEPTIONAL_LENGTH, 8, "m", h="2 m", b_1="8 m"),
    case(snow.EXCEPTIONAL_LENGTH, 15, "m", h="3.1 m"),
    case(snow.EXCEPTIONAL_SHAPE, 4, h="3 m", b_2="10 m", l_s="15 m"),
    case(snow.EXCEPTIONAL_SHAPE, 80 / 15, h="6 m", b_2="10 m", l_s="15 m"),
    case(snow.EXCEPTIONAL_SHAPE, 6, h="6 m", b_2="45 m", l_s="15 m"),
    case(snow.EXCEPTIONAL_SHAPE, 8, h="6.3 m", b_2="90 m", l_s="15 m"),
    case(snow.EXCEPTIONAL_PEAK, 6, "kN/m2", mu_2=4),
    case(wind.BASIC_VELOCITY, 18.72, "m/s", c_dir=0.9, c_season=0.8, v_b0="26 m/s"),
    case(wind.BASIC_PRESSURE, 0.4225, "kN/m2", rho="1.25 kg/m3", v_b="26 m/s"),
    case(wind.TERRAIN_FACTOR, 0.19 * 6**0.07),
    *(case(wind.ROUGHNESS, 0.2 * log(held / 0.3), k_r=0.2, z=f"{z} m") for z, held in {4: 5, 8: 8}.items()),
    *(case(wind.TURBULENCE, 0.9 / 1.1 / log(held / 0.3), k_l=0.9, z=f"{z} m") for z, held in {4: 5, 8: 8}.items()),
    case(wind.PEAK_PRESSURE, 3.1 * 0.77**2 * 0.4, "kN/m2", I_v=0.3, c_r=0.7, q_b="0.4 kN/m2"),
    *(case(wind.ZONE_SCALE, e, "m", b=f"{b} m", z="8 m") for b, e in {15: 15, 17: 16}.items()),
    *(
        case(wind.FOR_AN_AREA, c_pe, c_pe_1=-2, c_pe_10=-1.2, A_w=f"{area} m2")
        for area, c_pe in {0.9: -2, 1.05: -2 + 0.8 * log10(1.05), 9.5: -2 + 0.8 * log10(9.5), 10.5: -1.2}.items()
    ),
    *(case(wind.DOMINANT_SHARE, share, n_o=n) for n, share in {1.9: REFUSED, 2: 0.75, 2.9: 0.885, 3.1: 0.9}.items()),
    case(wind.BEHIND_AN_OPENING, -0.72, k_o=0.9, c_pe=-0.8),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_constants():
    assert (snow.UNIT_WEIGHT, snow.HELD_SNOW, snow.SLIDING_SLOPE) == ("2 kN/m3", 0.8, 15)
    assert (wind.INTERNAL_PRESSURE, wind.INTERNAL_SUCTION, wind.HIGHEST_BUILDING) == (0.2, -0.3, 200)
    assert (tables.FLATTEST_PITCH, tables.PITCHES) == (5, (5, 15, 30, 45, 60, 75))


# Row by row, as the standard has them. A cell is c_pe,10/c_pe,1;second case, and is negative unless it has a +.
WINDWARD = [
    "1.7/2.5;0 1.2/2;0 0.6/1.2;0",
    "0.9/2;+0.2 0.8/1.5;+0.2 0.3;+0.2",
    "0.5/1.5;+0.7 0.5/1.5;+0.7 0.2;+0.4",
    "0;+0.7 0;+0.7 0;+0.6",
    "0;+0.7 0;+0.7 0;+0.7",
    "0;+0.8 0;+0.8 0;+0.8",
]
LEEWARD = ["0.6;+0.2 0.6;+0.2", "0.4;0 1/1.5;0", "0.4;0 0.5;0", *["0.2;0 0.3;0"] * 3]
PRINTED = {
    "7.1": (
        tables.WALLS,
        "A B C D E",
        {
            ratio: f"1.2/1.4 0.8/1.1 0.5 {row}"
            for ratio, row in {0.25: "+0.7/+1 0.3", 1: "+0.8/+1 0.5", 5: "+0.8/+1 0.7"}.items()
        },
    ),
    "7.2": (
        tables.FLAT,
        "F G H I",
        {
            ratio: f"{row} 0.7/1.2 0.2;+0.2"
            for ratio, row in {
                0: "1.8/2.5 1.2/2",
                0.025: "1.6/2.2 1.1/1.8",
                0.05: "1.4/2 0.9/1.6",
                0.1: "1.2/1.8 0.8/1.4",
            }.items()
        },
    ),
    "7.3a, 0°": (tables.ROOFS["monopitch"][0], "F G H", WINDWARD),
    "7.3a, 180°": (
        tables.ROOFS["monopitch"][180],
        "F G H",
        [
            "2.3/2.5 1.3/2 0.8/1.2",
            "2.5/2.8 1.3/2 0.9/1.2",
            "1.1/2.3 0.8/1.5 0.8",
            "0.6/1.3 0.5 0.7",
            *["0.5/1 0.5 0.5"] * 2,
        ],
    ),
    "7.3b": (
        tables.ROOFS["monopitch"][90],
        "Fup Flow G H I",
        [
            "2.1/2.6 2.1/2.4 1.8/2 0.6/1.2 0.5",
            "2.4/2.9 1.6/2.4 1.9/2.5 0.8/1.2 0.7/1.2",
            "2.1/2.9 1.3/2 1.5/2 1/1.3 0.8/1.2",
            "1.5/2.4 1.3/2 1.4/2 1/1.3 0.9/1.2",
            "1.2/2 1.2/2 1.2/2 1/1.3 0.7/1.2",
            "1.2/2 1.2/2 1.2/2 1/1.3 0.5",
        ],
    ),
    "7.4a": (tables.ROOFS["duopitch"][0], "F G H I J", [" ".join(row) for row in zip(WINDWARD, LEEWARD, strict=True)]),
    "7.4b": (
        tables.ROOFS["duopitch"][90],
        "F G H I",
        [
            "1.6/2.2 1.3/2 0.7/1.2 0.6",
            "1.3/2 1.3/2 0.6/1.2 0.5",
            "1.1/1.5 1.4/2 0.8/1.2 0.5",
            "1.1/1.5 1.4/2 0.9/1.2 0.5",
            *["1.1/1.5 1.2/2 0.8/1 0.5"] * 2,
        ],
    ),
}


def signed(text):
    return float(text) if text.startswith("+") else -float(text)


@pytest.mark.parametrize("name", PRINTED)
def test_pressure_coefficients(name):
    table, zones, rows = PRINTED[name]
    rows = rows if isinstance(rows, dict) else dict(zip((5, 15, 30, 45, 60, 75), rows, strict=True))
    assert (list(table.entries), list(table.zones)) == (list(rows), zones.split())
    for place, row in enumerate(rows.values()):
        for zone, cell in zip(table.zones.values(), row.split(), strict=True):
            first, _, second = cell.partition(";")
            large, _, small = first.partition("/")
            ours = zone.large[place], (zone.small or zone.large)[place], zone.pressure and zone.pressure[place]
            assert ours == (signed(large), signed(small or large), signed(second) if second else None)


def test_a_flat_roof_has_one_table_for_all_winds():
    assert tables.ROOFS["flat"] == {0: tables.FLAT, 90: tables.FLAT}
