"""The inputs that the published figures belong to. A size is as its source prints it, unless a comment says not."""

from calcreport.mechanics.beam import Beam, LineLoad
from calcreport.mechanics.layout import Layout, Step
from validation.comparison import Case

PLANK = Case("plank", {})
PLANK_AS_MANUAL = PLANK.but({"given": {"k_q": 1.0, "k_delta": 1 / 192}})

# D4.5 gives no sizes for its tables. These are fitted to the calculated columns of Tables 1 to 5, not to the tests.
_FITTED = {
    "CLADEO": {"joint": "clip", "h": "25 mm", "c_f": "11 mm", "phi": "70 deg"},
    "ZEPHIR": {"joint": "chevron", "h": "30 mm", "phi": "60 deg"},
}
TESTED_PLANKS = {
    (name, t): PLANK.but(
        {"profile": sizes | {"b_u": "300 mm", "b_f": "37 mm", "r": "3 mm", "t_nom": f"{t} mm", "t": f"{t} mm"}}
    )
    for name, sizes in _FITTED.items()
    for t in ("0.75", "1.00")
}
_SIMPLIFIED = TESTED_PLANKS["CLADEO", "0.75"].changes["profile"] | {"c_f": "10 mm", "phi": "90 deg", "r": "2 mm"}
ANNEX_A = PLANK.but({"profile": _SIMPLIFIED, "given": {"k_q": 1.0}})

STAINLESS = Case("sheeting-stainless", {})

# The example's pitch, grooves and radius are estimated. A load on one span would shorten the bearing length.
DECK = Case("sheeting-embossed", {"loads.1": None})
# Only the thinner sheet's sizes are printed.
THICK_DECK = DECK.but(
    {"profile.t_nom": "1 mm", "profile.t": "0.932 mm", "material.f_yb": "364 MPa", "material.f_u": "480 MPa"}
)
PLAIN_DECK, THICK_PLAIN_DECK = (deck.but({"profile.embossments": None}) for deck in (DECK, THICK_DECK))

# The example has more digits than the report, worked back from its results. These are the printed ones.
PURLIN = Case(
    "purlin-section",
    {
        "system.spacing": "1778 mm",
        "given.s_w": "192.3 mm",
        "given.k_h0": 0.166,
        "given.f": f"{(59.5 - 2.0) / 2 - 1.9} mm",
    },
)
PURLIN_FROM_SIZES = Case("purlin-section", {"system.spacing": "1778 mm", "given": None})

# In feet and kips. The load is the one that gives the printed moment of the overhang, and I is taken as t.
_INNER = 0.073 / 0.082
_LAPS = (Step(22.5, 27, 1 + _INNER), Step(47.5, 50.5, 2 * _INNER), Step(71, 75.5, 1 + _INNER))
LAPPED_BEAM = Beam(Layout((24, 25, 25, 24), (1, 1), (*_LAPS, Step(24, 74, _INNER))), [LineLoad(-1, 99, 0.160)])
# The flanges and lips are estimated. They only weigh one thickness against the other.
LAPPED_PURLIN = Case(
    "purlin",
    {
        "section": {"shape": "Z", "h": "8.5 in", "b_top": "2.5 in", "b_bottom": "2.5 in", "c": "0.9 in", "r": "3 mm"},
        "section.t_nom": "0.082 in",
        "system": {"spacing": "5 ft", "supports": "cleats", "self_weight": False, "joints": "laps", "lap": "1.5 ft"},
        "system.spans": ["24 ft", "25 ft", "25 ft", "24 ft"],
        "system.t_nom": ["0.082 in", "0.073 in", "0.073 in", "0.082 in"],
        "system.overhangs": ["1 ft", "1 ft"],
        "system.lap_stiffness": 1,
        "factors.gamma_G": 1,
        "loads": [{"name": "All", "kind": "permanent", "value": "32 psf"}],
    },
)
