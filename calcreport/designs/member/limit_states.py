"""Lists the limit states that several designs have on their lists."""

from calcreport.codes import statics
from calcreport.codes.en1993_1_3 import resistance, screws, wide_flanges
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

BEYOND_THE_METHOD = _("The method has no rule for this.")
NOT_DESCRIBED = _("The input does not describe this.")
NO_INNER_SUPPORT = _("There is no inner support.")

SHEAR = LimitState("shear", _("Shear"), resistance.SHEAR, ("shear",))
MOMENT_WITH_SHEAR = LimitState(
    "moment_shear", _("Moment with shear"), resistance.MOMENT_WITH_SHEAR_REF, ("moment_shear",)
)
MOMENT_WITH_REACTION = LimitState(
    "moment_reaction", _("Moment with reaction"), resistance.MOMENT_WITH_REACTION_REF, ("support_interaction",)
)
CURLING = LimitState("curling", _("Flange curling"), wide_flanges.CURLING_REF)
SHEAR_LAG = LimitState("shear_lag", _("Shear lag"), wide_flanges.SHEAR_LAG_REF, omission=BEYOND_THE_METHOD)
DEFLECTION = LimitState("deflection", _("Deflection"), statics.DEFLECTION_REF, ("deflection*",))

_NO_SCREWS = _("The input does not describe the screws.")
PULL_THROUGH = LimitState("pull_through", _("Pull-through of a screw"), screws.TABLE_8_2, ("pull_through",), _NO_SCREWS)
PULL_OUT = LimitState("pull_out", _("Pull-out of a screw"), screws.TABLE_8_2, ("pull_out",), _NO_SCREWS)
SCREW_TENSION = LimitState("screw_tension", _("Tension in a screw"), screws.TABLE_8_2, ("screw_tension",), _NO_SCREWS)
SCREWS_IN_TENSION = (PULL_THROUGH, PULL_OUT, SCREW_TENSION)
SCREW_SHEAR = LimitState(
    "screw_shear", _("Shear in the screws, and their edge distances"), screws.TABLE_8_2, omission=NOT_DESCRIBED
)

LOCAL_EFFECTS = LimitState("local_effects", _("Point loads, overhangs and openings"), omission=NOT_DESCRIBED)
OTHER_SITUATIONS = LimitState(
    "other_situations", _("Fire, earthquake, fatigue, vibration and corrosion"), omission=BEYOND_THE_METHOD
)
