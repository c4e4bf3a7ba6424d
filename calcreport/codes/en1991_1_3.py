"""Holds EN 1991-1-3: snow loads. Ground loads are in each national annex."""

from calcreport.formula import Formula
from calcreport.support.messages import Text, _

PITCHED, ON_THE_ROOF = "EN 1991-1-3 §5.3.2", "EN 1991-1-3 (5.1)"
OBSTRUCTIONS, TALLER, ANNEX_B = "EN 1991-1-3 §6.2", "EN 1991-1-3 §5.3.6", "EN 1991-1-3 §B.4"
EXPOSURE, THERMAL = "EN 1991-1-3 Table 5.1", "EN 1991-1-3 §5.2(8)"
UNIT_WEIGHT = "2 kN/m3"
HELD_SNOW = 0.8  # the least shape coefficient where snow cannot slide off
SLIDING_SLOPE = 15  # degrees; no snow slides from a flatter upper roof
SHAPE_TITLE = _("Shape coefficient of the roof")
_PEAK, _LENGTH = _("Shape coefficient at the peak of the drift"), _("Length of the drift")


def _load(equation: str, title: Text, ref: str) -> Formula:
    return Formula(equation, unit="kN/m2", system="kN, m", title=title, ref=ref)


SHAPE = Formula(
    "mu_1 = 0.8 if alpha <= 30 else 0.8 * (60 - alpha) / 30 if alpha < 60 else 0",
    empirical={"alpha": "deg"},
    title=SHAPE_TITLE,
    ref="EN 1991-1-3 Table 5.2",
)
ROOF_LOAD = _load("s = mu * C_e * C_t * s_k", _("Snow on the roof"), ON_THE_ROOF)
ROOF_LOAD_WITH_WATER = _load("s = mu * C_e * C_t * s_k + s_w", ROOF_LOAD.title, ON_THE_ROOF)
ABOVE_THE_REST = _load(
    "Deltas = (mu_2 - mu) * C_e * C_t * s_k", _("Peak of the drift, above the even load"), ON_THE_ROOF
)

DRIFT_LENGTH = Formula(
    "l_s = min(max(2 * h, '5 m'), '15 m')", unit="m", system="kN, m", title=_LENGTH, ref=OBSTRUCTIONS
)
AT_AN_OBSTRUCTION = Formula("mu_2 = min(max(gamma_s * h / s_k, 0.8), 2)", system="kN, m", title=_PEAK, ref=OBSTRUCTIONS)

STEP_DRIFT_LENGTH = Formula(f"l_s = {DRIFT_LENGTH.expression}", unit="m", system="kN, m", title=_LENGTH, ref=TALLER)
BLOWN = Formula(
    "mu_w = min(max(min((b_1 + b_2) / (2 * h), gamma_s * h / s_k), 0.8), 4)",
    system="kN, m",
    title=_("Shape coefficient for the wind"),
    ref=TALLER,
)
SLID = Formula(
    f"mu_s = 0.8 * b_s / l_s if alpha_1 > '{SLIDING_SLOPE} deg' else 0",
    system="kN, m",
    title=_("Shape coefficient for snow that slides from the upper roof"),
    ref=TALLER,
)
AT_A_STEP = Formula("mu_2 = mu_s + mu_w", title=_PEAK, ref=TALLER)
AT_A_STEP_AT_LEAST = Formula("mu_2 = max(mu_s + mu_w, mu_min)", title=_PEAK, ref=TALLER)

EXCEPTIONAL_LENGTH = Formula("l_s = min(5 * h, b_1, '15 m')", unit="m", system="kN, m", title=_LENGTH, ref=ANNEX_B)
EXCEPTIONAL_SHAPE = Formula(
    "mu_2 = min(gamma_s * h / s_k, 2 * max(b_1, b_2) / l_s, 8)", system="kN, m", title=_PEAK, ref=ANNEX_B
)
EXCEPTIONAL_PEAK = _load("s_max = mu_2 * s_k", _("Peak of the exceptional drift"), "EN 1991-1-3 (5.3)")
