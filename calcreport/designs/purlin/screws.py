"""States and checks the forces on the sheeting's screws, which hold the purlin against twist and against uplift."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from calcreport.codes.en1993_1_3 import purlin_restraint as rules
from calcreport.codes.en1993_1_3 import screws as table_8_2
from calcreport.designs.member.governing import check_worst
from calcreport.designs.member.screws import (
    TWO_IN_EACH,
    Fixing,
    check_anchorage,
    check_pull_through,
    describe,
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


class ScrewZone(NamedTuple):
    reach: tuple[float, float]  # in metres from the first support
    choices: Sequence[Fixing]  # from the fewest screws


def state_screws(note: Note, screws: Screws) -> None:
    """Enters the screws as design data."""
    with note.design_data(_("Screws")), note.scope("screws"):
        state_sizes(note, screws)


def state_and_check(
    note: Note, data: PurlinFile, sections: Sequence[Section], loads: Mapping[str, Value], fixing: Fixing | None = None
) -> list[OnScrew]:
    """Works out what one screw takes under the greatest load in each direction, and checks it where it is described.

    With `fixing`, the screws are those, which may be more than the sheeting's stated ones.
    """
    note.text(_("The screws also keep the purlin from twisting, which pries them. Design them for these forces."))
    note.constant("xi_s", rules.XI, _("Upper bound of the factor for prying"), ref=rules.FASTENERS, unchecked=True)
    forces = []
    for direction, load in loads.items():
        with note.section(UNDER[direction]):
            for section in _worst_sections(note, sections, direction, load):
                section.introduce()
                forces.append(_on_one_screw(note, section, direction, load, _rules_for(data, fixing)))
    if data.screws:
        with note.section(_("Screws"), scope="screws"):
            thinnest = min((section["t"] for section in sections), key=lambda t: t.magnitude)
            _check(note, data.screws, thinnest, forces, is_paired=fixing == TWO_IN_EACH)
    else:
        for state in SCREW_STATES:
            note.not_checked(_("The input does not describe the screws."), of=state)
    return forces


def check_zones(
    note: Note,
    data: PurlinFile,
    sections: Sequence[Section],
    zones: Sequence[ScrewZone],
    loads_within: Callable[[tuple[float, float]], Mapping[str, Value]],
) -> tuple[list[OnScrew], list[Fixing]]:
    """Finds the fewest screws that hold in each zone along the purlin, and works out the most used of them."""

    def utilisation(zone: ScrewZone, fixing: Fixing) -> float:
        with note.trial():
            state_and_check(note, data, sections, loads_within(zone.reach), fixing)
            return note.governing.utilisation if note.governing else 0.0

    def fewest(zone: ScrewZone) -> tuple[float, Fixing]:
        for fixing in zone.choices:
            if (found := utilisation(zone, fixing)) <= 1:
                break
        return found, fixing

    chosen = list(map(fewest, zones))
    zone, (_share, fixing) = max(zip(zones, chosen, strict=True), key=lambda entry: round(entry[1][0], 9))
    start, end = (round(x, 3) for x in zone.reach)
    note.text(
        _(
            "The screws are most used from {start} m to {end} m. {screws}.",
            start=start,
            end=end,
            screws=describe(fixing),
        )
    )
    forces = state_and_check(note, data, sections, loads_within(zone.reach), fixing)
    return forces, [fixing for _share, fixing in chosen]


def _rules_for(data: PurlinFile, fixing: Fixing | None) -> Sequence[Formula]:
    if fixing is None or fixing == (data.sheeting.fixed_every, 1):
        return ON_ONE_SCREW
    share = "b_R / 2" if fixing == TWO_IN_EACH else "b_R"
    equations = ((f"{rule.name} = {rule.symbols[0]} * {share}", rule.title) for rule in ON_ONE_SCREW)
    return [Formula(equation, unit="kN", system="kN, m", title=title) for equation, title in equations]


def _on_one_screw(
    note: Note, section: Section, direction: str, load: Value, shares: Sequence[Formula] = ON_ONE_SCREW
) -> OnScrew:
    with section.scope():
        section.flange.load_factor(direction)
        if "a" not in note:
            note.calc(rules.FASTENER_LEVER_OFF_CENTRE if "e_s" in note else rules.FASTENER_LEVER)
        with note.scope(direction):
            note.calc(rules.FASTENER_TENSION[direction], q=load)
            note.calc(rules.FASTENER_SHEAR, q=load)
            return OnScrew(*map(note.calc, shares))


def _worst_sections(note: Note, sections: Sequence[Section], direction: str, load: Value) -> list[Section]:
    if len(sections) == 1:
        return list(sections)
    with note.trial():
        tried = {section: _on_one_screw(note, section, direction, load) for section in sections}
    return list(dict.fromkeys(max(tried, key=lambda section: tried[section][force].magnitude) for force in range(2)))


def _check(note: Note, screws: Screws, t_sup: Value, forces: Sequence[OnScrew], *, is_paired: bool) -> None:
    sheet, support = {"t": note["t_sh"], "f_u": note["f_u_sh"]}, {"t_sup": t_sup, "f_u_sup": note["f_u"]}
    require_screws(note, screws, on_steel=True, in_shear=True, t=sheet["t"], t_sup=t_sup)
    tension = note.calc(GREATEST_TENSION, F=max((force.tension for force in forces), key=lambda size: size.magnitude))
    F_p_Rd = pull_through(note, screws, **sheet)
    F_p_Rd = note.calc(table_8_2.PULL_THROUGH_OF_A_PAIR) if is_paired else F_p_Rd
    check_pull_through(note, tension, F_p_Rd)
    check_anchorage(note, screws, computes_pull_out=screws.F_o_Rd is None, **support)
    note.calc(table_8_2.BEARING, **(sheet if sheet["t"].magnitude <= t_sup.magnitude else _weaker(sheet, support)))
    shear, state = max((force.shear for force in forces), key=lambda size: size.magnitude), SCREW_BEARING
    note.check("F_v_Ed <= F_b_Rd", id="screw_bearing", title=state.title, ref=state.ref, F_v_Ed=shear)

    def together(force: OnScrew) -> Check:
        values = {"F_t_Ed": force.tension, "F_v_Ed": force.shear, "F_p_Rd": F_p_Rd}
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
