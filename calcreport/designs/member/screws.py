"""Checks screws in tension, by EN 1993-1-3 Table 8.2."""

from typing import NamedTuple

from calcreport.codes.en1993_1_3 import material
from calcreport.codes.en1993_1_3 import screws as rules
from calcreport.designs.member.limit_states import PULL_OUT, PULL_THROUGH, SCREW_TENSION
from calcreport.designs.steel.material import state_coating
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.limit_states import LimitState
from calcreport.note.wording import Math
from calcreport.sources.inputs.fixings import Screws, Supports
from calcreport.support.messages import Text, _


class Fixing(NamedTuple):
    """The screws at one support."""

    every: int = 1  # troughs to each one that has screws
    per_trough: int = 1


ONE_IN_EACH, TWO_IN_EACH = Fixing(1, 1), Fixing(1, 2)


def describe(fixing: Fixing) -> Text:
    """Words a pattern of screws."""
    count = _("Two screws") if fixing.per_trough == 2 else _("One screw")
    if fixing.every == 1:
        return _("{screws} in every trough", screws=count)
    return _("{screws} in one trough out of {count}", screws=count, count=fixing.every)


def state_screws(note: Note, screws: Screws, supports: Supports) -> None:
    """Enters the screws as design data. The note holds t_nom_sup, where the support is steel."""
    if pull_out_is_computed(screws, supports):
        state_coating(note)
        note.calc(material.CORE_THICKNESS.named("t_sup", _("Core thickness of the support")), t_nom="t_nom_sup")
        supports.state(note, "f_u", "f_u_sup")
    state_sizes(note, screws)


def state_sizes(note: Note, screws: Screws) -> None:
    """Enters what [screws] states of one screw."""
    for name in screws.stated("d", "d_w", "thread_pitch", "F_p_Rd", "F_o_Rd", "F_t_Rd"):
        screws.state(note, name, "s_thread" if name == "thread_pitch" else name)


def require_screws(
    note: Note,
    screws: Screws,
    *,
    on_steel: bool,
    in_shear: bool = False,
    t: Value | str = "t",
    t_sup: Value | str = "t_sup",
) -> None:
    """States the range of those rules for screws that no stated or given resistance replaces."""
    (diameter, thickness), limits = rules.SHEET_RANGE, list[tuple[tuple[str, Text], dict[str, Value | str]]]()
    if screws.F_p_Rd is None and not note.is_given("F_p_Rd"):
        limits.append((thickness, {"t": t}))
    if on_steel and screws.F_o_Rd is None and not note.is_given("F_o_Rd"):
        limits += [(limit, {"t_sup": t_sup}) for limit in rules.SUPPORT_RANGE]
    holds = True
    for (condition, title), values in [(diameter, {}), *limits] if limits or in_shear else ():
        holds &= note.require(condition, title=title, ref=rules.TABLE_8_2, unchecked=False, **values)
    if not holds:
        note.out_of_scope(_("Table 8.2 does not cover these screws. State F_p_Rd and F_o_Rd from their approval."))


def check_screws(note: Note, screws: Screws, supports: Supports) -> None:
    """Checks pull-through, pull-out and the screw itself. The note holds F_t_Ed, the tension in one screw."""
    check_pull_through(note, note["F_t_Ed"], pull_through(note, screws))
    check_anchorage(note, screws, computes_pull_out=pull_out_is_computed(screws, supports))


def pull_through(note: Note, screws: Screws, **sheet: Value) -> Value:
    """Gives the pull-through resistance, from the approval where that is stated. `sheet` can bind t and f_u."""
    return note["F_p_Rd"] if screws.F_p_Rd else note.calc(rules.PULL_THROUGH, **sheet)


def check_pull_through(note: Note, F_t_Ed: Value, F_p_Rd: Value) -> None:
    """Checks that the sheet does not pull over the head of a screw."""
    _check(note, PULL_THROUGH, "F_t_Ed <= F_p_Rd", F_t_Ed=F_t_Ed, F_p_Rd=F_p_Rd)


def check_anchorage(note: Note, screws: Screws, *, computes_pull_out: bool, **support: Value) -> None:
    """Checks pull-out and the screw itself. The note holds F_t_Ed; `support` can bind t_sup and f_u_sup."""
    if computes_pull_out:
        note.calc(rules.PULL_OUT if screws.thread_pitch else rules.PULL_OUT_ANY_THREAD, **support)
    for state, name in ((PULL_OUT, "F_o_Rd"), (SCREW_TENSION, "F_t_Rd")):
        if name in note:
            _check(note, state, f"F_t_Ed <= {name}")
        else:
            note.not_checked(_("State {name} from the screws' approval to check it.", name=Math(name)), of=state)


def _check(note: Note, state: LimitState, comparison: str, **values: Value) -> None:
    note.check(comparison, id=state.id, title=state.title, ref=state.ref, unchecked=False, **values)


def pull_out_is_computed(screws: Screws, supports: Supports) -> bool:
    """Says whether Table 8.2 gives the pull-out resistance."""
    return supports.material == "steel" and screws.F_o_Rd is None
