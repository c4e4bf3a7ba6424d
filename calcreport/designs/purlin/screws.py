"""States and checks the forces on the sheeting's screws, which hold the purlin against twist and against uplift."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcreport.codes.en1993_1_3 import purlin_restraint as rules
from calcreport.codes.en1993_1_3 import screws as table_8_2
from calcreport.designs.member.governing import check_worst
from calcreport.designs.member.screws import (
    check_anchorage,
    check_pull_through,
    pull_through,
    require_screws,
    state_sizes,
)
from calcreport.designs.purlin.limit_states import SCREW_BEARING, SCREW_STATES
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.restraint import UNDER
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.sources.inputs.fixings import Screws
from calcreport.support.messages import _

TITLE = _("Forces on the sheeting's screws")
ON_ONE_SCREW = (
    Formula("F_t_Ed = q_t_Ed * n_b * b_R", unit="kN", system="kN, m", title=_("Tension in one screw")),
    Formula("F_v_Ed = q_s_Ed * n_b * b_R", unit="kN", system="kN, m", title=_("Shear in one screw")),
)
GREATEST_TENSION = Formula("F_t_Ed = F", unit="kN", title=_("Tension in the most loaded screw"))


class OnScrew(NamedTuple):
    tension: Value
    shear: Value


def state_screws(note: Note, screws: Screws) -> None:
    """Enters the screws as design data."""
    with note.design_data(_("Screws")), note.scope("screws"):
        state_sizes(note, screws)


def state_and_check(
    note: Note, data: PurlinFile, sections: Sequence[Section], loads: Mapping[str, Value]
) -> list[OnScrew]:
    """Works out what one screw takes under the greatest load in each direction, and checks it where it is described."""
    note.text(_("The screws also keep the purlin from twisting, which pries them. Design them for these forces."))
    note.constant("xi_s", rules.XI, _("Upper bound of the factor for prying"), ref=rules.FASTENERS, unchecked=True)
    forces = []
    for direction, load in loads.items():
        with note.section(UNDER[direction]):
            for section in _worst_sections(note, sections, direction, load):
                section.introduce()
                forces.append(_on_one_screw(note, section, direction, load))
    if data.screws:
        with note.section(_("Screws"), scope="screws"):
            _check(note, data.screws, min((section["t"] for section in sections), key=lambda t: t.magnitude), forces)
    else:
        for state in SCREW_STATES:
            note.not_checked(_("The input does not describe the screws."), of=state)
    return forces


def _on_one_screw(note: Note, section: Section, direction: str, load: Value) -> OnScrew:
    with section.scope():
        section.flange.load_factor(direction)
        if "a" not in note:
            note.calc(rules.FASTENER_LEVER_OFF_CENTRE if "e_s" in note else rules.FASTENER_LEVER)
        with note.scope(direction):
            note.calc(rules.FASTENER_TENSION[direction], q=load)
            note.calc(rules.FASTENER_SHEAR, q=load)
            return OnScrew(*map(note.calc, ON_ONE_SCREW))


def _worst_sections(note: Note, sections: Sequence[Section], direction: str, load: Value) -> list[Section]:
    if len(sections) == 1:
        return list(sections)
    with note.trial():
        tried = {section: _on_one_screw(note, section, direction, load) for section in sections}
    return list(dict.fromkeys(max(tried, key=lambda section: tried[section][force].magnitude) for force in range(2)))


def _check(note: Note, screws: Screws, t_sup: Value, forces: Sequence[OnScrew]) -> None:
    sheet, support = {"t": note["t_sh"], "f_u": note["f_u_sh"]}, {"t_sup": t_sup, "f_u_sup": note["f_u"]}
    require_screws(note, screws, on_steel=True, in_shear=True, t=sheet["t"], t_sup=t_sup)
    tension = note.calc(GREATEST_TENSION, F=max((force.tension for force in forces), key=lambda size: size.magnitude))
    check_pull_through(note, tension, pull_through(note, screws, **sheet))
    check_anchorage(note, screws, computes_pull_out=screws.F_o_Rd is None, **support)
    note.calc(table_8_2.BEARING, **(sheet if sheet["t"].magnitude <= t_sup.magnitude else _weaker(sheet, support)))
    shear, state = max((force.shear for force in forces), key=lambda size: size.magnitude), SCREW_BEARING
    note.check("F_v_Ed <= F_b_Rd", id="screw_bearing", title=state.title, ref=state.ref, F_v_Ed=shear)

    def together(force: OnScrew) -> Check:
        values = {"F_t_Ed": force.tension, "F_v_Ed": force.shear}
        title, ref = _("Tension with shear in a screw"), table_8_2.TENSION_WITH_SHEAR_REF
        return note.check(
            table_8_2.TENSION_WITH_SHEAR, id="screw_interaction", title=title, ref=ref, unchecked=True, **values
        )

    check_worst(note, forces, together)


def _weaker(sheet: Mapping[str, Value], support: Mapping[str, Value]) -> dict[str, Value]:
    """Where the purlin is the thinner part, it takes the bearing, with the lower of the two strengths."""
    return {
        "t": support["t_sup"],
        "f_u": min(sheet["f_u"], support["f_u_sup"], key=lambda strength: strength.to("MPa")),
    }
