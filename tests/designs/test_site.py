"""The snow and the wind of a site. Expected values are worked out here from the clauses and the annexes."""

from math import log, log10, radians, tan

import pytest

from calcreport import CalcError
from calcreport.archive.redo import step_faults
from helpers import changed, example, run, value_in

SITE = example("site")
EN = {"site": {"s_k": "0.65 kN/m2", "v_b0": "26 m/s", "terrain": "II"}}
FLAT = {"building.roof": "flat", "building.slope": None}
STEP = {"taller_building": {"side": "left", "step": "3 m", "width": "40 m", "slope": "0 deg"}}


def of(annex, altitude, region, **more):
    return {"site": {"annex": annex, "altitude": f"{altitude} m", "snow_region": region, "q_p": "0.7 kN/m2", **more}}


def values(changes, *ids):
    result = run(SITE, changes).result()
    assert not step_faults(result)
    return [result["values"][key]["value"] if key in result["values"] else None for key in ids]


def german(a, b, altitude):
    return a + b * ((altitude + 140) / 760) ** 2


@pytest.mark.parametrize(
    ("site", "s_k", "s_Ad"),
    [
        (of("FR", -3, "A1"), 0.45, None),
        (of("FR", 200, "b1"), 0.55, 1.0),
        (of("FR", 750, "B2"), 0.55 + 0.675, 1.35),
        (of("FR", 1500, "C 2"), 0.65 + 2.8, 1.35),
        (of("FR", 100, "C1"), 0.65, None),
        (of("FR", 500, "D"), 1.2, 1.8),
        *((of("FR", altitude, "E"), 1.4 + more, None) for altitude, more in {350: 0.225, 1000: 2.2, 2000: 9.2}.items()),
        *(
            (of("DE", 0, name), least, None)
            for name, least in {"1": 0.65, "1a": 0.8125, "2a": 1.0625, "3": 1.1}.items()
        ),
        (of("DE", 800, 1), german(0.19, 0.91, 800), None),
        (of("DE", 800, "1a"), 1.25 * german(0.19, 0.91, 800), None),
        (of("DE", 800, "2a"), 1.25 * german(0.25, 1.91, 800), None),
        (of("DE", 1500, "3"), german(0.31, 2.91, 1500), None),
        (of("DE", 20, "2", exceptional_snow=True), 0.85, 1.955),
        (of("UK", 20, "3"), 0.5, None),
        (of("gb", 310, "4"), 1.0, None),
        (EN | {"site.exceptional_snow": True}, 0.65, 1.3),
    ],
)
def test_snow_on_the_ground(site, s_k, s_Ad):
    assert values(site, "s_k", "s_Ad") == pytest.approx([s_k, s_Ad])


def peak(v_b, z_0, z, rho=1.25, k_l=1.0, c_o=1.0):
    turbulence = k_l / (c_o * log(z / z_0))
    return (1 + 7 * turbulence) * rho * (0.19 * (z_0 / 0.05) ** 0.07 * log(z / z_0) * c_o * v_b) ** 2 / 2000


def french(v_b, z_0, z, c_o=1.0):
    return peak(v_b, z_0, z, 1.225, c_o * (1 - 0.0002 * (log10(z_0) + 3) ** 6), c_o)


def in_germany(region, terrain, height, altitude=100):
    site = {"annex": "DE", "s_k": "1 kN/m2", "altitude": f"{altitude} m", "wind_region": region, "terrain": terrain}
    return {"site": site, "building.height": f"{height} m"}


LOW = FLAT | {"building.height": "1 m"}


@pytest.mark.parametrize(
    ("changes", "q_p"),
    [
        *(
            (EN | LOW | {"site.terrain": name}, peak(26, *sizes))
            for name, sizes in {
                "0": (0.003, 1),
                "I": (0.01, 1),
                "II": (0.05, 2),
                "III": (0.3, 5),
                "IV": (1, 10),
            }.items()
        ),
        (EN | {"site.c_o": 1.2, "site.c_dir": 0.9}, peak(23.4, 0.05, 8, c_o=1.2)),
        (EN | FLAT | {"building.parapet": "1 m"}, peak(26, 0.05, 9)),
        (EN | {"building.parapet": "1 m"}, peak(26, 0.05, 8)),
        (EN | {"building.parapet": "2 m"}, peak(26, 0.05, 10 - 10 * tan(radians(6)))),
        (LOW | {"site.wind_region": 1, "site.terrain": 0}, french(22, 0.005, 1)),
        (LOW | {"site.wind_region": 2, "site.terrain": "II"}, french(24, 0.05, 2)),
        (LOW | {"site.wind_region": 3, "site.terrain": "iiia", "site.c_o": 1.1}, french(26, 0.2, 5, 1.1)),
        ({"site.wind_region": 4}, french(28, 0.5, 9)),
        ({"site.terrain": "IV"}, french(24, 1, 15)),
        (in_germany(1, "inland", 7), 1.5 * 0.32),
        (in_germany(2, "inland", 20, 900), 1.1 * 1.7 * 2**0.37 * 0.39),
        (in_germany(3, "coast", 4), 1.8 * 0.47),
        (in_germany(4, "Coast", 50), 2.3 * 5**0.27 * 0.56),
    ],
)
def test_peak_pressure(changes, q_p):
    assert values(changes, "q_p") == pytest.approx([q_p])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"building.slope": "2.9 %"}, {"s": 0.68, "s_A": 1.0, "s_half": 0.44}),
        ({"building.slope": "3 %"}, {"s": 0.48, "s_w": None}),
        ({"site.sheltered": True}, {"s": 0.6}),
        (EN | {"site.sheltered": True}, {"s": 0.624}),
        ({"building.slope": "36 deg", "building.parapet": "0.5 m"}, {"mu_1": 0.8, "s_w": 0.2, "Deltas_p": 0.52}),
        (STEP | {"taller_building.slope": "20 deg", "taller_building.slope_width": "9 m"}, {"step.mu_2": 5.2}),
        (of("DE", 900, "3") | STEP | {"taller_building.step": "1 m"}, {"step.mu_2": 1.2}),
        (of("UK", 100, "3") | {"building.slope": "24 deg"}, {"s_more": 0.52, "q_k": 0.6, "Q_k": 0.9}),
        (of("UK", 100, "3") | {"building.slope": "36 deg"}, {"s_more": 0.48, "s": 0.32, "q_k": 0.48}),
        (of("DE", 100, "2") | FLAT, {"wind_0.c_pe_I": -0.6, "wind_0.c_pe_pos_I": 0.2, "q_k": 0, "Q_k": 1}),
        (FLAT | {"building.parapet": "0.3 m", "building.membrane": True}, {"wind_90.c_pe_F": -1.5, "q_k": 0.8}),
        ({"building.slope": "4.9 deg"}, {"wind_0.c_pe_F": -1.8, "wind_0.c_pe_J": None, "q_k": 0, "Q_k": 1.5}),
        (
            {"building.roof": "monopitch", "building.slope": "10 deg"},
            {"wind_180.c_pe_F": -2.4, "wind_90.c_pe_Flow": -1.85},
        ),
        (EN, {"wind_0.c_pe_D": 0.72, "wind_90.c_pe_E": -0.3, "q_k": 0.4, "Q_k": 1}),
        # Under a wind from the left, 1.2 m of this door are in zone A and 2.8 m in zone B.
        (
            {"opening": {"side": "front", "from": "2 m", "to": "6 m", "ratio": 2}},
            {"c_pi_left": -0.69, "c_pi_front": 0.54},
        ),
    ],
)
def test_loads(changes, expected):
    assert dict(zip(expected, values(changes, *expected), strict=True)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"building.roof": "canopy"}, "Canopies, multi-span roofs"),
        ({"building.roof": "multi-span"}, "Canopies, multi-span roofs"),
        ({"building.slope": "-10 deg"}, "trough is not covered"),
        ({"building.slope": "400 %"}, "tables of wind pressures end at 75"),
        ({"building.slope": None}, "building.slope: missing"),
        ({"building.roof": "flat"}, "a flat roof slopes less than 5"),
        ({"building.slope": "45 deg"}, "not of the eaves"),
        ({"site.altitude": "2001 m"}, "annex FR gives the snow up to 2000 m"),
        (of("DE", 1501, "2"), "up to 1500 m"),
        (of("UK", 1501, "2"), "up to 1500 m"),
        (in_germany(2, "inland", 8, 1101), "gives the wind up to 1100 m"),
        (in_germany(2, "inland", 51), "up to 50 m. State site.q_p"),
        (in_germany(2, "inland", 8) | {"site.c_o": 1.2}, "has no place for it"),
        ({"site.altitude": None}, "site.altitude: missing"),
        ({"site.annex": "BE"}, 'expected one of "EN", "FR"'),
        ({"site.annex": "EN"}, "annex EN has no regions"),
        ({"site.annex": "UK", "site.snow_region": 2}, "site.q_p: missing"),
        ({"site.terrain": "III"}, '"IIIa", "IIIb"'),
        ({"site.s_k": "1 kN/m2"}, "found beside snow_region"),
        ({"site.s_k": "1 kN/m2", "site.snow_region": None}, "site.s_Ad: missing"),
        ({"site.exceptional_snow": False}, "the snow region gives exceptional snow"),
        (of("UK", 100, "2", exceptional_snow=True), "gives no exceptional snow"),
        (of("UK", 100, "2") | STEP, "this drift of annex UK is not known"),
        (of("FR", 100, "A1", c_o=1.3), "found beside q_p"),
        (of("UK", 100, "2", c_pe={"wind_0": {"c_pe_F": -1.8}}), "state wind_0.c_pe_1_F, wind_0.c_pe_pos_F"),
        ({"site.c_pe": {"wind_0": {"c_pe_f": -1.8}}}, "no such coefficient"),
        ({"opening": {"side": "left", "from": "18 m", "to": "22 m", "ratio": 3}}, "that wall is 20 m long"),
    ],
)
def test_what_is_not_covered_is_refused(changes, message):
    with pytest.raises(CalcError, match=message):
        run(SITE, changes)


def test_coefficients_that_an_annex_has_for_itself_are_asked_for_and_never_replaced():
    result = run(SITE, of("UK", 100, "2")).result()
    assert not [key for key in result["values"] if "c_pe" in key]
    asked = [key.strip(" .") for warning in result["warnings"] for key in warning.rpartition("state ")[2].split(",")]
    stated = run(SITE, of("UK", 100, "2", c_pe=dict.fromkeys(asked, -1.0))).result()
    assert value_in(stated, "wind_90.w_min_H", "kN/m**2") == pytest.approx(0.7 * (-1 - 0.2))
    assert "Check the sign" in stated["warnings"][0]
    german = run(SITE, of("DE", 300, "2")).result()
    assert ("wind_0.c_pe_F" in german["values"], "wind_0.c_pe_A" in german["values"]) == (True, False)
    assert "wind_0.c_pe_A" in german["warnings"][0]


def test_a_low_german_site_is_asked_about_exceptional_snow():
    walls_known = changed(SITE, of("DE", 30, "2"))
    assert any("exceptional_snow" in warning for warning in run(walls_known).result()["warnings"])
    answered = run(walls_known, {"site.exceptional_snow": False}).result()
    assert not any("exceptional_snow" in warning for warning in answered["warnings"])
