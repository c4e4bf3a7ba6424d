"""Holds the words for the scopes that the designs use. A note prints them where a symbol has several meanings."""

from calcreport.support.messages import Text, _

SCOPE_TITLES: dict[str, Text] = {
    "bolts": _("bolts"),
    "bottom": _("bottom"),
    "cleat_bolts": _("at a cleat"),
    "compression": _("compression"),
    "eaves": _("at the eaves"),
    "fixings": _("fixings"),
    "flat": _("without grooves"),
    "gables": _("at the gables"),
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
    "site": _("site"),
    "step": _("at the taller building"),
    "strut": _("strut"),
    "suction": _("suction"),
    "top": _("top"),
    "uplift": _("uplift"),
    "variable": _("variable loads"),
    "wind_0": _("wind on the eaves"),
    "wind_90": _("wind on a gable"),
    "wind_180": _("wind on the high eaves"),
}
