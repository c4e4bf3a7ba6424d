"""Published figures of snow and wind, with the inputs that they belong to."""

from calcreport.codes.en1991_1_4 import FOR_AN_AREA
from calcreport.designs.site.patterns import Area
from calcreport.designs.site.zones import on_wall
from validation.comparison import Case, Figure, Table

LOAD = "kN/m**2"
FLAT = {"building.roof": "flat", "building.slope": None}
TALL = {"building.height": "12 m"}


def _site(changes=(), **site):
    return Case("site", {"site": site, **dict(changes)})


def _snow(annex, altitude, region, changes=(), **more):
    return _site(changes, annex=annex, altitude=f"{altitude} m", snow_region=region, q_p="1 kN/m2", **more)


def _wind(v_b0, terrain, height, changes=()):
    return _site(
        {"building.height": f"{height} m", **dict(changes)}, s_k="0.65 kN/m2", v_b0=f"{v_b0} m/s", terrain=terrain
    )


def _snow_figures():
    alpine = _snow("FR", 1900, "C1", {"building.slope": "31 deg"})
    steep = _snow("FR", 36, "A2", TALL | {"building.slope": "40 deg"})
    hall = _wind(26, "III", 8, {"building.slope": "8.5 deg"})
    step = {"side": "front", "step": "3 m", "width": "40 m", "slope": "0 deg"}
    beside = _wind(26, "III", 8, FLAT | {"building.width": "10 m", "taller_building": step})
    parapet = _site(FLAT | {"building.parapet": "2 m"}, s_k="1.5 kN/m2", q_p="1 kN/m2")
    annex_b = _site({"building.width": "25 m", "building.parapet": "3 m"}, annex="UK", s_k="0.65 kN/m2", q_p="1 kN/m2")
    rounded_up = "The source rounds this up from 1.144."
    return (
        Figure("MiTek", "s_k, FR C1 at 1900 m", "4.85", LOAD, alpine.value("s_k")),
        Figure("MiTek", "μ_1 at 31°", "0.773", "", alpine.value("mu_1")),
        Figure("MiTek", "s with snow guards", "3.88", LOAD, alpine.but({"building.snow_guards": True}).value("s")),
        Figure("Exo2-2", "s, FR A2 at 36 m, 40°", "0.24", LOAD, steep.value("s")),
        Figure("Exo2-2", "The same, accidental", "0.53", LOAD, steep.value("s_A")),
        Figure("Solarcarporte", "s_k, DE 2 at 380 m", "1.15", LOAD, _snow("DE", 380, "2").value("s_k"), rounded_up),
        Figure(
            "Zoning", "s_Ad, DE 2, lowland", "1.955", LOAD, _snow("DE", 30, "2", exceptional_snow=True).value("s_Ad")
        ),
        Figure("Steel Buildings", "s, duopitch at 8.5°", "0.52", LOAD, hall.value("s")),
        Figure("Steel Buildings", "s on the less loaded slope", "0.26", LOAD, hall.value("s_half")),
        Figure(
            "Steel Buildings",
            "Peak at a step of 3 m",
            "2.60",
            LOAD,
            lambda unit: beside.value("s")(unit) + beside.value("Deltas_t")(unit),
        ),
        Figure("Steel Buildings", "Length of that drift", "6", "m", beside.value("step.l_s")),
        Figure("Drifting", "μ_2 at an obstruction of 2 m", "2.00", "", parapet.value("mu_2")),
        Figure("Drifting", "Length of that drift", "5", "m", parapet.value("l_s")),
        Figure("Steel Buildings", "Annex B, peak at a parapet of 3 m", "2.60", LOAD, annex_b.value("eaves.s_max")),
        Figure("Steel Buildings", "Length of that drift", "12.5", "m", annex_b.value("eaves.l_s")),
    )


def _wind_figures():
    hall = _wind(26, "III", 8, {"building.length": "60 m", "building.width": "32 m"})
    door = hall.but({"opening": {"side": "front", "from": "6 m", "to": "10 m", "ratio": 3}})
    french = _site(
        {"building.height": "10 m"}, annex="FR", altitude="0 m", snow_region="A1", wind_region="2", terrain="II"
    )
    pitched = hall.but({"building.slope": "8.74 deg"})

    def wall(zone):
        def length(_unit):
            area = dict(on_wall(Area(0, 60, 0, 8), "front", "left", hall.value("wind_90.e")("m")))[zone]
            return area.right - area.left

        return length

    def corner(_unit):
        large, small = (pitched.value(f"wind_90.{name}")("") for name in ("c_pe_F", "c_pe_1_F"))
        return FOR_AN_AREA(c_pe_10=large, c_pe_1=small, A_w="4.225 m2").magnitude

    rounded = "The source's 0.706 follows from k_r rounded to 0.215, where it is 0.2154."
    return (
        Figure("SX016", "q_b at 26 m/s", "0.4225", LOAD, hall.value("q_b")),
        Figure("Steel Buildings", "c_r, terrain III at 8 m", "0.706", "", hall.value("c_r"), rounded),
        Figure("Steel Buildings", "q_p there", "0.659", LOAD, hall.value("q_p"), rounded),
        Figure("XC", "q_p, 27 m/s, terrain II at 10 m", "1.072", LOAD, _wind(27, "II", 10).value("q_p")),
        Figure("ourocode", "q_p, FR 2, terrain II at 10 m", "0.8276", LOAD, french.value("q_p")),
        *(
            Figure("Steel Buildings", f"Length of wall zone {zone}", printed, "m", wall(zone))
            for zone, printed in {"A": "3.2", "B": "12.8", "C": "44"}.items()
        ),
        Figure("Wind note", "c_pe of zone F on 4.225 m²", "-1.7263", "", corner),
        Figure("Wind note", "c_pe,10 of zone H", "-0.6626", "", pitched.value("wind_90.c_pe_H")),
        Figure("Steel Buildings", "c_pi behind a door in zone B", "-0.72", "", door.value("c_pi_left")),
    )


def snow_and_wind():
    lead = (
        "*Steel Buildings in Europe*, single-storey buildings, part 3; MiTek, *Neige suspendue en débord*; the "
        "exercise *Exo2-2*; Solarcarporte, *Schneelast*; the Eurocodes Zoning maps; the sheet *Drifting at Projections "
        "and Obstructions*; Access Steel SX016, *Determination of loads on a building envelope*; a test of the program "
        "XC after the JRC's *Bridge Design to Eurocodes*; a test of the program ourocode; and an untitled French wind "
        "note, whose slope of 8.74° is inferred from its results. Only extracts were at hand."
    )
    left_out = (
        "No published figure was found for the British s_k, the German q_p or a monopitch roof. No drawing of the roof "
        "zones was seen, so nothing confirms their order. The factors of the three national annexes are unconfirmed."
    )
    return Table("Snow and wind", lead, (*_snow_figures(), *_wind_figures()), left_out)
