"""The shear resistance of a web, and the checks of a member in shear."""

from typing import NamedTuple

from calcreport.codes import en1993_1_4
from calcreport.codes.en1993_1_3 import resistance
from calcreport.designs.common.arrangements import Arrangement
from calcreport.designs.common.governing import check_worst, first_worst, undominated
from calcreport.designs.common.member import Member, sense_of
from calcreport.formula import Value
from calcreport.inputs.file import Method
from calcreport.messages import _
from calcreport.note import Note
from calcreport.note.blocks import Check

SHEAR, WITH_MOMENT = _("Shear"), _("Moment with shear")
NO_INTERACTION = _("The shear force is at most half of the resistance.")


class Station(NamedTuple):
    arrangement: Arrangement
    x: float
    shear: float
    moment: float


def web_shear(note: Note, name: str, steel: str, method: Method, depth: Value, *, cleats: bool = False) -> Value:
    """The note holds s_w, and also lambda_bar_w where the web has folds."""
    if steel == "stainless":
        note.calc(en1993_1_4.SHEAR_SLENDERNESS)
        note.calc(en1993_1_4.SHEAR_REDUCTION[method.stainless_rules])
        return note.calc(en1993_1_4.SHEAR_RESISTANCE.named(name), h_w=depth)
    if "lambda_bar_w" not in note:
        note.calc(resistance.SHEAR_SLENDERNESS)
    note.calc(resistance.SHEAR_STRENGTH_WITH_CLEATS if cleats else resistance.SHEAR_STRENGTH)
    return note.calc(resistance.SHEAR_RESISTANCE.named(name), h_w=depth)


def check_shear(note: Note, member: Member) -> None:
    """The note holds V_b_Rd, and M_c_Rd for each sense."""
    stations = [
        Station(each, x, piece.shear(x), piece.moment(x))
        for each in member.ultimate
        for piece in each.beam.pieces
        for x in (piece.start, piece.end)
    ]
    worst = first_worst(stations, lambda station: abs(station.shear))
    assert worst
    member.shear("V_Ed", _("Design shear force"), *worst[:3])
    shear = note.check("V_Ed <= V_b_Rd", id="shear", title=SHEAR, ref=resistance.SHEAR)
    if shear.utilisation <= resistance.SHEAR_THRESHOLD:
        note.not_needed(WITH_MOMENT, NO_INTERACTION)
        return

    def with_moment(station: Station) -> Check:
        V_Ed = member.shear("V_Ed_M", _("Shear force"), *station[:3])
        M_Ed = member.moment("M_Ed_V", _("Moment with it"), *station[:2])
        return check_with_moment(note, M_Ed, V_Ed)

    threshold = resistance.SHEAR_THRESHOLD * note["V_b_Rd"].magnitude
    sheared = [station for station in stations if abs(station.shear) > threshold] or [worst]
    check_worst(
        note, undominated(sheared, lambda it: (max(it.moment, 0), max(-it.moment, 0), abs(it.shear))), with_moment
    )


def check_with_moment(note: Note, M_Ed: Value, V_Ed: Value, axial: tuple[Value, Value] | None = None) -> Check:
    """`axial` is an axial force and the resistance to it."""
    values = {"M_Ed": M_Ed, "V_Ed": V_Ed, "M_c_Rd": note[f"{sense_of(M_Ed.magnitude)}.M_c_Rd"]}
    rule, ref = resistance.MOMENT_WITH_SHEAR, resistance.MOMENT_WITH_SHEAR_REF
    if axial:
        rule, values = f"abs(N_Ed) / N_Rd + {rule}", values | {"N_Ed": axial[0], "N_Rd": axial[1]}
    return note.check(rule, id="moment_shear", title=WITH_MOMENT, ref=ref, unchecked=False, **values)
