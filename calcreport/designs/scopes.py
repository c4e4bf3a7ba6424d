"""The words for the scopes that the designs use. A note prints them where a symbol has several meanings."""

from calcreport.support.messages import _

SCOPE_TITLES = {
    "bottom": _("bottom"),
    "compression": _("compression"),
    "flat": _("without grooves"),
    "gravity": _("gravity"),
    "hogging": _("hogging"),
    "hogging_plain": _("hogging, not embossed"),
    "major": _("major axis"),
    "pressure": _("pressure"),
    "sagging": _("sagging"),
    "sagging_plain": _("sagging, not embossed"),
    "service": _("in service"),
    "strut": _("strut"),
    "suction": _("suction"),
    "top": _("top"),
    "uplift": _("uplift"),
}
