"""Lists the ways in which an interlocking plank can fail."""

from dataclasses import replace

from calcreport.codes.en1993_1_3 import liner_trays, web_crippling
from calcreport.codes.grispe import planks as grispe
from calcreport.designs.member import limit_states as shared
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

_BENDING, _CRIPPLING = liner_trays.MOMENT_RESISTANCE.ref, web_crippling.RESISTANCE_OF_WEB.ref
UNDER_PRESSURE = LimitState("bending_pressure", _("Bending under pressure"), _BENDING, ("bending_pressure",))
UNDER_SUCTION = LimitState("bending_suction", _("Bending under suction"), _BENDING, ("bending_suction",))
END_SUPPORT = LimitState("end_crippling", _("End support"), _CRIPPLING, ("end_reaction",))
INNER_SUPPORT = LimitState("inner_crippling", _("Inner support"), _CRIPPLING, ("inner_reaction",))
DISLOCATION = LimitState("dislocation", _("Dislocation of the joint"), grispe.DISLOCATION, ("dislocation",))
# The effective width of the wide flange in tension is that of its curling.
CURLING = replace(shared.CURLING, ref=liner_trays.WIDE_FLANGE_IN_TENSION.ref, checks=("bending_suction",))
DEFLECTION = {
    direction: replace(
        shared.DEFLECTION, id=f"deflection_{direction}", title=title, checks=(f"deflection_{direction}",)
    )
    for direction, title in (("pressure", _("Deflection under pressure")), ("suction", _("Deflection under suction")))
}

LIMIT_STATES = (
    UNDER_PRESSURE,
    UNDER_SUCTION,
    END_SUPPORT,
    INNER_SUPPORT,
    DISLOCATION,
    shared.SHEAR,
    shared.MOMENT_WITH_SHEAR,
    shared.MOMENT_WITH_REACTION,
    CURLING,
    shared.SHEAR_LAG,
    *shared.SCREWS_IN_TENSION,
    shared.SCREW_SHEAR,
    *DEFLECTION.values(),
    shared.LOCAL_EFFECTS,
    LimitState("in_plane", _("Loads in the plane of the facade, and temperature"), omission=shared.NOT_DESCRIBED),
    LimitState("impact", _("Impact"), omission=shared.BEYOND_THE_METHOD),
    shared.OTHER_SITUATIONS,
)
