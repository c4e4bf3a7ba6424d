"""Holds the words for the scopes that the designs use. A note prints them where a symbol has several meanings."""

from calcreport.support.messages import Text, _

SCOPE_TITLES: dict[str, Text] = {
    "bolts": _("bolts"),
    "bottom": _("bottom"),
    "calculated": _("calculated"),
    "cleat_bolts": _("at a cleat"),
    "compression": _("compression"),
    "down": _("downward load"),
    "flat": _("without grooves"),
    "gravity": _("gravity"),
    "hogging": _("hogging"),
    "hogging_plain": _("hogging, not embossed"),
    "lap_bolts": _("at a lap"),
    "major": _("major axis"),
    "pressure": _("pressure"),
    "sagging": _("sagging"),
    "sagging_plain": _("sagging, not embossed"),
    "screws": _("screws"),
    "service": _("in service"),
    "strut": _("strut"),
    "suction": _("suction"),
    "top": _("top"),
    "up": _("uplift"),
    "uplift": _("uplift"),
    "variable": _("variable loads"),
}
