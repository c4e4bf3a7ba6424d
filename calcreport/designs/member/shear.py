"""Works out the shear resistance of a web, and checks a member in shear."""

from collections.abc import Mapping
from typing import NamedTuple

from calcreport.codes import en1993_1_4
from calcreport.codes.en1993_1_3 import resistance
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.member.governing import check_worst, first_worst, undominated
from calcreport.designs.member.limit_states import MOMENT_WITH_SHEAR, SHEAR
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.sources.inputs.file import Method
from calcreport.support.messages import _

NO_INTERACTION = _("The shear force is at most half of the resistance.")


class Station(NamedTuple):
    arrangement: Arrangement
    x: float
    shear: float
    moment: float
    ribs: float  # to each one that resists: more than 1 where a sheet hangs on screws in only some of its troughs


def web_shear(note: Note, name: str, steel: str, method: Method, depth: Value, *, cleats: bool = False) -> Value:
    """Works out the shear resistance of one web. The note holds s_w, and also lambda_bar_w where the web has folds."""
    if steel == "stainless":
        note.calc(en1993_1_4.SHEAR_SLENDERNESS)
        note.calc(en1993_1_4.SHEAR_REDUCTION[method.stainless_rules])
        return note.calc(en1993_1_4.SHEAR_RESISTANCE.named(name), h_w=depth)
    if "lambda_bar_w" not in note:
        note.calc(resistance.SHEAR_SLENDERNESS)
    note.calc(resistance.SHEAR_STRENGTH_WITH_CLEATS if cleats else resistance.SHEAR_STRENGTH)
    return note.calc(resistance.SHEAR_RESISTANCE.named(name), h_w=depth)


def per_metre(note: Note, steel: str, pitch: str) -> Value:
    """Works out the shear resistance of the two webs in each pitch. The note holds V_b_w, that of one web."""
    return note.calc(resistance.SHEAR_PER_METRE[steel], b=pitch)


def check_shear(note: Note, member: Member, ribs_to_a_screw: float = 1) -> None:
    """Checks the shear force, alone and with the moment. The note holds V_b_Rd, and M_c_Rd for each sense."""
    stations = [station for arrangement in member.ultimate for station in _stations(arrangement, ribs_to_a_screw)]
    worst = first_worst(stations, lambda station: abs(station.shear) * station.ribs)
    assert worst
    member.shear("V_Ed", _("Design shear force"), *worst[:3])
    V_Rd = of_held_ribs(note, "V_b_Rd", worst.ribs)
    shear = note.check("V_Ed <= V_b_Rd", id="shear", title=SHEAR.title, ref=SHEAR.ref, V_b_Rd=V_Rd)
    if shear.utilisation <= resistance.SHEAR_THRESHOLD:
        note.not_needed(MOMENT_WITH_SHEAR, NO_INTERACTION)
        return

    def with_moment(station: Station) -> Check:
        V_Ed = member.shear("V_Ed_M", _("Shear force"), *station[:3])
        M_Ed = member.moment("M_Ed_V", _("Moment with it"), *station[:2])
        return check_with_moment(note, M_Ed, V_Ed, ribs=station.ribs)

    def severity(station: Station) -> tuple[float, ...]:
        moment = station.moment * station.ribs
        return max(moment, 0), max(-moment, 0), abs(station.shear) * station.ribs

    threshold = resistance.SHEAR_THRESHOLD * note["V_b_Rd"].magnitude
    sheared = [station for station in stations if abs(station.shear) * station.ribs > threshold] or [worst]
    check_worst(note, undominated(sheared, severity), with_moment)


def check_with_moment(
    note: Note, M_Ed: Value, V_Ed: Value, axial: Mapping[str, Mapping[str, Value]] | None = None, *, ribs: float = 1
) -> Check:
    """Checks a moment with a shear force. `axial` holds the terms that an axial force adds, each with its values."""
    values = {
        "M_Ed": M_Ed,
        "V_Ed": V_Ed,
        "M_c_Rd": of_held_ribs(note, f"{sense_of(M_Ed.magnitude)}.M_c_Rd", ribs),
        "V_b_Rd": of_held_ribs(note, "V_b_Rd", ribs),
    }
    for own in (axial or {}).values():
        values |= own
    rule, state = " + ".join([*(axial or ()), resistance.MOMENT_WITH_SHEAR]), MOMENT_WITH_SHEAR
    return note.check(rule, id="moment_shear", title=state.title, ref=state.ref, unchecked=False, **values)


def of_held_ribs(note: Note, resistance_id: str, ribs: float) -> Value:
    """Gives a resistance at a support, of those ribs alone that the screws hold down. No scope is open."""
    whole, (scope, _dot, name) = note[resistance_id], resistance_id.rpartition(".")
    if ribs == 1:
        return whole
    name = f"{name}_up" + f"_{scope[:3]}" * bool(scope)
    return note[name] if name in note else note.calc(resistance.held_ribs(name, whole.unit.text), X_Rd=whole)


def _stations(arrangement: Arrangement, ribs_to_a_screw: float) -> list[Station]:
    beam = arrangement.beam
    lifted = {x for x, reaction in zip(beam.supports, beam.reactions, strict=True) if reaction < -NOISE}
    return [
        Station(arrangement, x, piece.shear(x), piece.moment(x), ribs_to_a_screw if x in lifted else 1)
        for piece in beam.pieces
        for x in (piece.start, piece.end)
    ]
