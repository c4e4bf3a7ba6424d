"""Lists the ways in which a trapezoidal sheet can fail."""

from calcreport.codes.en1993_1_3 import resistance, web_crippling
from calcreport.designs.member import limit_states as shared
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

SPAN_MOMENT = LimitState("span_moment", _("Moment in a span"), resistance.BENDING, ("span_moment",))
SUPPORT_MOMENT = LimitState("support_moment", _("Moment at an inner support"), resistance.BENDING, ("support_moment",))
END_SUPPORT = LimitState("end_crippling", _("End support"), web_crippling.SEVERAL_WEBS, ("end_reaction",))
INNER_SUPPORT = LimitState(
    "inner_crippling", _("Reaction at an inner support"), web_crippling.SEVERAL_WEBS, ("support_reaction",)
)
LOAD_CRIPPLING = LimitState(
    "load_crippling", _("Web under a point load"), web_crippling.SEVERAL_WEBS, ("load_crippling", "load_interaction")
)
PERSON = LimitState("person", _("Weight of a person"), "EN 1991-1-1 §6.3.4.2", ("span_moment", "load_*"))

LIMIT_STATES = (
    SPAN_MOMENT,
    SUPPORT_MOMENT,
    END_SUPPORT,
    INNER_SUPPORT,
    shared.MOMENT_WITH_REACTION,
    LOAD_CRIPPLING,
    PERSON,
    shared.SHEAR,
    shared.MOMENT_WITH_SHEAR,
    shared.CURLING,
    shared.SHEAR_LAG,
    *shared.SCREWS_IN_TENSION,
    shared.SCREW_SHEAR,
    shared.DEFLECTION,
    LimitState("local_effects", _("Openings"), omission=shared.NOT_DESCRIBED),
    LimitState("walkability", _("Dents under foot, laps and ponding"), omission=shared.BEYOND_THE_METHOD),
    LimitState("in_plane", _("Axial force, and action as a diaphragm"), omission=shared.NOT_DESCRIBED),
    shared.OTHER_SITUATIONS,
)
