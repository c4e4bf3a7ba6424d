"""Lists the ways in which a member of this section can fail. Its note gives properties, and checks none."""

from dataclasses import replace

from calcreport.codes.en1993_1_3 import resistance, web_crippling
from calcreport.designs.member import limit_states as shared
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

LIMIT_STATES = tuple(
    replace(state, omission=_("The note has no loads."))
    for state in (
        LimitState("cross_section", _("Bending and axial force"), resistance.BENDING),
        shared.SHEAR,
        LimitState("crippling", _("Crippling of the web"), web_crippling.ONE_WEB),
        LimitState("member_buckling", _("Buckling of the member as a whole, and torsion"), "EN 1993-1-3 §6.2"),
        shared.CURLING,
        shared.SHEAR_LAG,
        shared.DEFLECTION,
    )
)
