"""States the forces on the sheeting's screws, which hold the purlin against twist as well as against uplift."""

from collections.abc import Mapping

from calcreport.codes.en1993_1_3 import purlin_restraint as rules
from calcreport.designs.purlin.restraint import UNDER
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import _

TITLE = _("Forces on the sheeting's screws")
ON_ONE_SCREW = (
    Formula("F_t_Ed = q_t_Ed * n_b * b_R", unit="kN", system="kN, m", title=_("Tension in one screw")),
    Formula("F_v_Ed = q_s_Ed * n_b * b_R", unit="kN", system="kN, m", title=_("Shear in one screw")),
)


def state_screw_forces(note: Note, loads: Mapping[str, Value]) -> None:
    """Works out what one screw takes under the greatest load in each direction. The note holds k_h for each."""
    note.text(_("The screws also keep the purlin from twisting, which pries them. Design them for these forces."))
    note.constant("xi_s", rules.XI, _("Upper bound of the factor for prying"), ref=rules.FASTENERS, unchecked=True)
    note.calc(rules.FASTENER_LEVER)
    for direction, load in loads.items():
        with note.section(UNDER[direction], scope=direction):
            note.calc(rules.FASTENER_TENSION[direction], q=load)
            note.calc(rules.FASTENER_SHEAR, q=load)
            for formula in ON_ONE_SCREW:
                note.calc(formula)
