"""Checks a purlin at one section. Both modes of the design use these steps, with no scope open."""

from collections.abc import Mapping

from calcreport.codes.en1993_1_3 import member_buckling, resistance
from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.member.forces import sense_of
from calcreport.designs.member.shear import web_shear
from calcreport.designs.purlin.limit_states import FREE_FLANGE_BUCKLING
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.restraint import DIRECTIONS
from calcreport.designs.section.geometry import Shape
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.values import Given
from calcreport.support.messages import Message, Text, _

WEB_LENGTH = Formula("s_w = h_p", unit="mm", title=_("Height of the web between the midpoints of its corners"))
TITLES = {"top": _("Top flange"), "bottom": _("Bottom flange")}
Terms = dict[str, dict[str, Value]]  # of a check, each with the values of its symbols


def for_direction(title: Text, direction: str) -> Message:
    """Adds the direction of the load to a title."""
    return _("{title}, {direction}", title=title, direction=DIRECTIONS[direction])


def with_suffix(title: Text, suffix: str) -> Text:
    """Marks the title of a check that is repeated for a second direction, which `suffix` adds to its id."""
    return for_direction(title, suffix.lstrip("_")) if suffix else title


def shear_resistance(note: Note, data: PurlinFile, shape: Shape) -> None:
    """Works out the shear resistance of the web: V_b_Rd, and V_b_Rd_lap where no cleat stiffens it, at a lap's end."""
    note.calc(WEB_LENGTH, h_p=shape.h_p)
    note.constant("phi", "90 deg", _("Slope of the web to the flanges"))
    has_cleats = data.system.supports == "cleats"
    web_shear(note, "V_b_Rd", data.material.kind, data.method, note["h_w"], cleats=has_cleats)
    if has_cleats and data.system.laps and data.material.kind == "carbon":
        strength = note.calc(resistance.SHEAR_STRENGTH.named("f_bv_lap"))
        title = _("Shear resistance at the end of a lap")
        note.calc(resistance.SHEAR_RESISTANCE.named("V_b_Rd_lap", title), f_bv=strength)


def moment_resistance(note: Note, side: str, sense: str) -> Value:
    """Gives the moment resistance with the modulus on that flange's side."""
    if f"{sense}.M_y_Rd_{side}" not in note:
        title = _(
            "Moment resistance at this flange, in {sense}", sense=_("sagging") if sense == "sagging" else _("hogging")
        )
        with note.scope(sense):
            modulus = "W_eff_com" if (side == "top") == (sense == "sagging") else "W_eff_ten"
            if isinstance(note["M_c_Rd"], Given):
                note.calc(Formula(f"M_y_Rd_{side} = M_c_Rd", title=title))
            else:
                note.calc(rules.IN_PLANE.named(f"M_y_Rd_{side}", title), W_eff=modulus)
    return note[f"{sense}.M_y_Rd_{side}"]


def lateral_resistance(note: Note) -> Value:
    """Gives the free flange's resistance to lateral bending."""
    return note["M_fz_Rd"] if "M_fz_Rd" in note else note.calc(rules.LATERAL)


def shift_moment(note: Note, N: Value | None) -> Value | None:
    """Gives the moment that a compression causes where it shifts the centroid. Its id ends as that of the force."""
    if N is None or "compression.e_N" not in note:
        return None
    name = N.name.replace("N_Ed", "DeltaM_y_Ed")
    return (
        note[name]
        if name in note
        else note.calc(member_buckling.SHIFT_MOMENT.named(name), N_Ed=N, e_N="compression.e_N")
    )


def axial_terms(note: Note, N: Value | None, M_Rd: Value) -> Terms:
    """Gives what an axial force adds to a check of the cross-section whose moment resistance is M_Rd."""
    if N is None or N.magnitude == 0:
        return {}
    return {"abs(N_Ed) / N_Rd": {"N_Ed": N, "N_Rd": _axial_resistance(note, N)}} | _shift_term(note, N, M_Rd)


def flange(
    note: Note, side: str, M_y: Value, N: Value | None = None, M_fz: Value | None = None, *, suffix: str = ""
) -> None:
    """Checks the stress in one flange."""
    M_Rd = moment_resistance(note, side, sense_of(M_y.magnitude))
    terms = {"abs(M_y_Ed) / M_y_Rd": {"M_y_Ed": M_y, "M_y_Rd": M_Rd}} | axial_terms(note, N, M_Rd)
    if M_fz:
        terms["abs(M_fz_Ed) / M_fz_Rd"] = {"M_fz_Ed": M_fz, "M_fz_Rd": lateral_resistance(note)}
    comparison = f"{' + '.join(terms)} <= 1" if len(terms) > 1 else "M_y_Ed <= M_y_Rd"
    title = with_suffix(_("{flange}: cross-section", flange=TITLES[side]), suffix)
    ref, values = rules.CROSS_SECTION, _all(terms)
    note.check(comparison, id=f"{side}_flange{suffix}", title=title, ref=ref, unchecked=False, **values)
    # The clause asks for γ_M1 where the section is not fully effective.
    if note["gamma_M1"].magnitude > note["gamma_M0"].magnitude:
        comparison = f"({' + '.join(terms)}) * (gamma_M1 / gamma_M0) <= 1"
        title = _("{title}, with $gamma_M1$", title=title)
        note.check(comparison, id=f"{side}_flange_gamma_M1{suffix}", title=title, ref=ref, unchecked=True, **values)


def buckling(
    note: Note, check_id: str, direction: str, M_y: Value, N: Value | None, M_fz: Value, chi_LT: Value
) -> Check:
    """Checks the free flange by (10.7). A moment or an axial force that relieves it is left out."""
    terms = _hogging_terms(note, M_y, N)
    if N and N.magnitude > 0:
        terms["N_Ed / N_c_Rd"] = {"N_Ed": N, "N_c_Rd": _axial_resistance(note, N)}
    comparison = f"(1 / chi_LT * ({' + '.join(terms)}) + abs(M_fz_Ed) / M_fz_Rd) * (gamma_M1 / gamma_M0) <= 1"
    values = _all(terms) | {"M_fz_Ed": M_fz, "M_fz_Rd": lateral_resistance(note), "chi_LT": chi_LT}
    title = for_direction(FREE_FLANGE_BUCKLING.title, direction)
    return note.check(comparison, id=check_id, title=title, ref=rules.BUCKLING, unchecked=False, **values)


def as_strut(note: Note, M_y: Value, N: Value, M_fz: Value, chi: Value, suffix: str) -> Check:
    """Checks the free flange as a strut, since the tables' lengths are too short for a constant stress."""
    terms = {"N_Ed / (chi_LT * N_c_Rd)": {"N_Ed": N, "N_c_Rd": _axial_resistance(note, N), "chi_LT": chi}}
    terms |= _hogging_terms(note, M_y, N)
    terms["abs(M_fz_Ed) / M_fz_Rd"] = {"M_fz_Ed": M_fz, "M_fz_Rd": lateral_resistance(note)}
    comparison = f"({' + '.join(terms)}) * (gamma_M1 / gamma_M0) <= 1"
    title, check_id = with_suffix(_("Buckling of the free flange as a strut"), suffix), f"buckling_axial{suffix}"
    return note.check(comparison, id=check_id, title=title, ref=rules.BUCKLING, unchecked=True, **_all(terms))


def _axial_resistance(note: Note, N: Value) -> Value:
    if N.magnitude > 0:
        return note["compression.N_c_Rd"]
    return note["N_t_Rd"] if "N_t_Rd" in note else note.calc(rules.TENSION)


def _hogging_terms(note: Note, M_y: Value, N: Value | None) -> Terms:
    M_Rd = moment_resistance(note, "bottom", "hogging")
    bending = {"abs(M_y_Ed) / M_y_Rd": {"M_y_Ed": M_y, "M_y_Rd": M_Rd}} if M_y.magnitude < 0 else {}
    return bending | _shift_term(note, N, M_Rd)


def _shift_term(note: Note, N: Value | None, M_Rd: Value) -> Terms:
    shift = shift_moment(note, N)
    return {"DeltaM_y_Ed / M_y_Rd": {"DeltaM_y_Ed": shift, "M_y_Rd": M_Rd}} if shift else {}


def _all(terms: Mapping[str, Mapping[str, Value]]) -> dict[str, Value]:
    return {symbol: value for bindings in terms.values() for symbol, value in bindings.items()}
