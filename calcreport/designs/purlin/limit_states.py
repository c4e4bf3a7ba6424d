"""Lists the ways in which a purlin can fail."""

from calcreport.codes import laps
from calcreport.codes.en1993_1_3 import (
    bolts,
    member_buckling,
    purlin_free_flange,
    purlin_restraint,
    screws,
    web_crippling,
)
from calcreport.designs.member import limit_states as shared
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

TOP_FLANGE = LimitState(
    "top_flange",
    _("Top flange, with local and distortional buckling"),
    purlin_free_flange.CROSS_SECTION,
    ("top_flange*",),
)
BOTTOM_FLANGE = LimitState(
    "bottom_flange",
    _("Bottom flange, with local and distortional buckling"),
    purlin_free_flange.CROSS_SECTION,
    ("bottom_*",),
)
TOP_BUCKLING = LimitState(
    "top_buckling",
    _("Lateral buckling of the top flange"),
    purlin_restraint.LATERAL,
    omission=_("The sheeting does not restrain it."),
)
FREE_FLANGE_BUCKLING = LimitState(
    "free_flange_buckling",
    _("Buckling of the free flange"),
    purlin_free_flange.BUCKLING,
    ("buckling", "buckling_gravity", "buckling_uplift", "buckling_axial*"),
)
MAJOR_BUCKLING = LimitState(
    "major_buckling", _("Buckling about the major axis"), member_buckling.INTERACTION_REF, ("buckling_major",)
)
_NO_REACTION = _("Put the section at such a support, and state its reaction R.")
CRIPPLING = {
    "end": LimitState(
        "end_crippling", _("Web at an end support"), web_crippling.ONE_WEB, ("end_reaction",), _NO_REACTION
    ),
    "inner": LimitState(
        "inner_crippling", _("Web at an inner support"), web_crippling.ONE_WEB, ("support_reaction",), _NO_REACTION
    ),
}
LOAD_CRIPPLING = LimitState(
    "load_crippling", _("Web under a point load"), web_crippling.ONE_WEB, ("load_crippling", "load_interaction")
)
LAP = LimitState("lap", _("Bending in a lap"), laps.PRACTICE, ("lap",))
SLEEVE = LimitState("sleeve", _("Bending in a sleeve"), checks=("sleeve",))
_NO_BOLTS = _("The input does not describe the bolts.")
LAP_BOLTS = LimitState("lap_bolts", _("Bolts at the end of a lap"), bolts.TABLE_8_4, ("lap_bolts",), _NO_BOLTS)
CLEAT_BOLTS = LimitState("cleat_bolts", _("Bolts at a cleat"), bolts.TABLE_8_4, ("cleat_bolts",), _NO_BOLTS)
SCREW_BEARING = LimitState(
    "screw_bearing", _("Bearing at a screw"), screws.TABLE_8_2, ("screw_bearing", "screw_interaction")
)
SCREW_STATES = (*shared.SCREWS_IN_TENSION, SCREW_BEARING)
SCREW_DETAILS = LimitState(
    "screws",
    _("The screws' own shear resistance and their edge distances"),
    purlin_restraint.FASTENERS,
    omission=_("The note states the forces on the screws, prying included."),
)
SHEETING = LimitState("sheeting", _("The sheeting"), checks=("sheet.*",), omission=_("It needs a check of its own."))

LIMIT_STATES = (
    TOP_FLANGE,
    BOTTOM_FLANGE,
    TOP_BUCKLING,
    FREE_FLANGE_BUCKLING,
    MAJOR_BUCKLING,
    shared.SHEAR,
    shared.MOMENT_WITH_SHEAR,
    *CRIPPLING.values(),
    shared.MOMENT_WITH_REACTION,
    shared.CURLING,
    shared.SHEAR_LAG,
    shared.DEFLECTION,
    LOAD_CRIPPLING,
    LAP,
    SLEEVE,
    LAP_BOLTS,
    CLEAT_BOLTS,
    *SCREW_STATES,
    SCREW_DETAILS,
    SHEETING,
    LimitState("down_the_slope", _("Load down the slope"), omission=_("The sheeting has to carry it to the frames.")),
    LimitState("connections", _("Cleats, anti-sag bars and frames"), omission=shared.NOT_DESCRIBED),
    LimitState("local_effects", _("Holes and notches"), omission=shared.NOT_DESCRIBED),
    LimitState("erection", _("Erection, before the sheeting is fixed"), omission=shared.BEYOND_THE_METHOD),
    shared.OTHER_SITUATIONS,
)
