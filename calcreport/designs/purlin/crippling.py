"""Checks the web of a purlin where a force presses on a flange, alone and with the moment there."""

from calcreport.codes.en1993_1_3 import resistance, web_crippling
from calcreport.designs.member.forces import sense_of
from calcreport.designs.member.limit_states import MOMENT_WITH_REACTION, NO_INNER_SUPPORT
from calcreport.designs.purlin.checks import Terms
from calcreport.designs.purlin.limit_states import CRIPPLING
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.section.geometry import Flange
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import Text, _


def rule_out(note: Note, data: PurlinFile) -> bool:
    """Says which checks of the web at the supports do not arise, and returns whether any is left."""
    at_inner_supports = (CRIPPLING["inner"], MOMENT_WITH_REACTION)
    if data.system.supports == "cleats":
        for state in (CRIPPLING["end"], *at_inner_supports):
            note.not_needed(state, _("The cleats carry the reactions."))
    elif len(data.system.spans) == 1:
        has_overhang = data.system.ends != (0, data.system.length)
        for state in at_inner_supports[: 1 if has_overhang else 2]:
            note.not_needed(state, NO_INNER_SUPPORT)
    return data.system.supports != "cleats"


def resistance_of_web(
    note: Note, loaded: Flange, where: str, width: Value | None = None, *, is_opposed: bool = False, name: str = ""
) -> Value:
    """Works out R_w_Rd. `where` is "end" for a force near a free end, and else "inner". `width` is by default s_s."""
    for formula in web_crippling.END_FACTORS if where == "end" else web_crippling.INNER_FACTORS:
        if formula.name not in note:
            note.calc(formula)
    if is_opposed:
        rule = web_crippling.OPPOSED_END if where == "end" else web_crippling.OPPOSED_INNER
    elif where == "end":
        rule = web_crippling.END_LIPPED if loaded.is_stiffened else web_crippling.END_PLAIN
    else:
        rule = web_crippling.INNER_ONE_WEB
    return note.calc(rule.named(name or rule.name), s_s=width or "s_s")


def check_reaction(note: Note, where: str, reaction: Value, R_w_Rd: Value) -> Check:
    """Checks the web at an end support or at an inner one."""
    check_id, title = "end_reaction" if where == "end" else "support_reaction", CRIPPLING[where].title
    return note.check("R_Ed <= R_w_Rd", id=check_id, title=title, ref=R_w_Rd.ref, R_Ed=reaction, R_w_Rd=R_w_Rd)


def check_with_moment(
    note: Note,
    M_y: Value,
    force: Value,
    R_w_Rd: Value,
    axial: Terms | None = None,
    *,
    check_id: str = "support_interaction",
    title: Text = MOMENT_WITH_REACTION.title,
) -> Check:
    """Checks a moment with the force on the web. `axial` holds the terms that an axial force adds."""
    values = {"M_Ed": M_y, "M_c_Rd": note[f"{sense_of(M_y.magnitude)}.M_c_Rd"], "R_Ed": force, "R_w_Rd": R_w_Rd}
    for own in (axial or {}).values():
        values |= own
    rule, ref = " + ".join([*(axial or ()), resistance.MOMENT_WITH_REACTION]), resistance.MOMENT_WITH_REACTION_REF
    return note.check(rule, id=check_id, title=title, ref=ref, unchecked=bool(axial), **values)
