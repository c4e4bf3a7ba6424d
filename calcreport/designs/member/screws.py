"""Checks screws in tension, by EN 1993-1-3 Table 8.2."""

from calcreport.codes.en1993_1_3 import material
from calcreport.codes.en1993_1_3 import screws as rules
from calcreport.designs.member.limit_states import PULL_OUT, PULL_THROUGH, SCREW_TENSION
from calcreport.designs.steel.limits import require_all
from calcreport.designs.steel.material import state_coating
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.limit_states import LimitState
from calcreport.note.wording import Math
from calcreport.sources.inputs.fixings import Screws, Supports
from calcreport.support.messages import _


def state_screws(note: Note, screws: Screws, supports: Supports) -> None:
    """Enters the screws as design data. The note holds t_nom_sup, where the support is steel."""
    if _computes_pull_out(screws, supports):
        state_coating(note)
        note.calc(material.CORE_THICKNESS.named("t_sup", _("Core thickness of the support")), t_nom="t_nom_sup")
        supports.state(note, "f_u", "f_u_sup")
    state_sizes(note, screws)


def state_sizes(note: Note, screws: Screws) -> None:
    """Enters what [screws] states of one screw."""
    for name in screws.stated("d", "d_w", "thread_pitch", "F_o_Rd", "F_t_Rd"):
        screws.state(note, name, "s_thread" if name == "thread_pitch" else name)


def require_screws(note: Note, screws: Screws, supports: Supports) -> None:
    """States the range in which the rules for screws hold."""
    require_all(note, rules.SHEET_RANGE, rules.TABLE_8_2)
    if _computes_pull_out(screws, supports):
        require_all(note, rules.SUPPORT_RANGE, rules.TABLE_8_2)


def check_screws(note: Note, screws: Screws, supports: Supports) -> None:
    """Checks pull-through, pull-out and the screw itself. The note holds F_t_Ed, the tension in one screw."""
    note.calc(rules.PULL_THROUGH)
    check_tension(note, screws, computes_pull_out=_computes_pull_out(screws, supports))


def check_tension(note: Note, screws: Screws, *, computes_pull_out: bool, **support: Value) -> None:
    """Checks the tension in a screw. The note holds F_t_Ed and F_p_Rd; `support` can bind t_sup and f_u_sup."""
    _check(note, PULL_THROUGH, "F_t_Ed <= F_p_Rd")
    if computes_pull_out:
        note.calc(rules.PULL_OUT if screws.thread_pitch else rules.PULL_OUT_ANY_THREAD, **support)
    for state, name in ((PULL_OUT, "F_o_Rd"), (SCREW_TENSION, "F_t_Rd")):
        if name in note:
            _check(note, state, f"F_t_Ed <= {name}")
        else:
            note.not_checked(_("State {name} from the screws' approval to check it.", name=Math(name)), of=state)


def _check(note: Note, state: LimitState, comparison: str) -> None:
    note.check(comparison, id=state.id, title=state.title, ref=state.ref)


def _computes_pull_out(screws: Screws, supports: Supports) -> bool:
    return supports.material == "steel" and screws.F_o_Rd is None
