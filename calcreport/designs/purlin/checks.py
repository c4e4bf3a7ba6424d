"""The checks of a purlin at one section. Both modes of the design use them, with no scope open."""

from collections.abc import Mapping

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.codes.en1993_1_3 import resistance, web_crippling
from calcreport.designs.common.member import sense_of
from calcreport.designs.common.shear import web_shear
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.restraint import DIRECTIONS
from calcreport.designs.section.geometry import Shape
from calcreport.formula import Formula, Value
from calcreport.messages import _
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.values import Given

WEB_LENGTH = Formula("s_w = h_p", unit="mm", title=_("Height of the web between the midpoints of its corners"))
TITLES = {"top": _("Top flange"), "bottom": _("Bottom flange")}
BUCKLING = _("Buckling of the free flange")
SUPPORT_TITLES = {"end": _("Web at an end support"), "inner": _("Web at an inner support")}
WITH_REACTION = _("Moment with reaction")


def shear_resistance(note: Note, data: PurlinFile, shape: Shape) -> None:
    note.calc(WEB_LENGTH, h_p=shape.h_p)
    note.constant("phi", "90 deg", _("Slope of the web to the flanges"))
    web_shear(note, "V_b_Rd", data.material.kind, data.method, note["h_w"], cleats=data.system.supports == "cleats")


def moment_resistance(note: Note, side: str, sense: str) -> Value:
    """With the modulus on that flange's side."""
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
    return note["M_fz_Rd"] if "M_fz_Rd" in note else note.calc(rules.LATERAL)


def flange(note: Note, side: str, M_y: Value, N: Value | None = None, M_fz: Value | None = None) -> None:
    terms = {"abs(M_y_Ed) / M_y_Rd": {"M_y_Ed": M_y, "M_y_Rd": moment_resistance(note, side, sense_of(M_y.magnitude))}}
    if N:
        terms["abs(N_Ed) / N_Rd"] = {"N_Ed": N, "N_Rd": axial_resistance(note, N)}
    if M_fz:
        terms["abs(M_fz_Ed) / M_fz_Rd"] = {"M_fz_Ed": M_fz, "M_fz_Rd": lateral_resistance(note)}
    comparison = f"{' + '.join(terms)} <= 1" if len(terms) > 1 else "M_y_Ed <= M_y_Rd"
    title, ref, values = _("{flange}: cross-section", flange=TITLES[side]), rules.CROSS_SECTION, _all(terms)
    note.check(comparison, id=f"{side}_flange", title=title, ref=ref, unchecked=False, **values)
    # The clause asks for γ_M1 where the section is not fully effective.
    if note["gamma_M1"].magnitude > note["gamma_M0"].magnitude:
        comparison = f"({' + '.join(terms)}) * (gamma_M1 / gamma_M0) <= 1"
        title = _("{title}, with $gamma_M1$", title=title)
        note.check(comparison, id=f"{side}_flange_gamma_M1", title=title, ref=ref, unchecked=True, **values)


def buckling(
    note: Note, check_id: str, direction: str, M_y: Value, N: Value | None, M_fz: Value, chi_LT: Value
) -> Check:
    """A moment or an axial force that relieves the free flange is left out."""
    terms = {}
    if M_y.magnitude < 0:
        terms["abs(M_y_Ed) / M_y_Rd"] = {"M_y_Ed": M_y, "M_y_Rd": moment_resistance(note, "bottom", "hogging")}
    if N and N.magnitude > 0:
        terms["N_Ed / N_c_Rd"] = {"N_Ed": N, "N_c_Rd": axial_resistance(note, N)}
    comparison = f"(1 / chi_LT * ({' + '.join(terms)}) + abs(M_fz_Ed) / M_fz_Rd) * (gamma_M1 / gamma_M0) <= 1"
    values = _all(terms) | {"M_fz_Ed": M_fz, "M_fz_Rd": lateral_resistance(note), "chi_LT": chi_LT}
    title = _("{title}, {direction}", title=BUCKLING, direction=DIRECTIONS[direction])
    return note.check(comparison, id=check_id, title=title, ref=rules.BUCKLING, unchecked=False, **values)


def as_strut(note: Note, M_y: Value, N: Value, M_fz: Value, chi: Value) -> Check:
    """The tables' buckling lengths are for a stress that varies along the flange: too short for a constant one."""
    values = {"N_Ed": N, "N_c_Rd": axial_resistance(note, N), "chi_LT": chi, "M_fz_Ed": M_fz}
    bending = "abs(M_fz_Ed) / M_fz_Rd"
    if M_y.magnitude < 0:
        values |= {"M_y_Ed": M_y, "M_y_Rd": moment_resistance(note, "bottom", "hogging")}
        bending = f"abs(M_y_Ed) / M_y_Rd + {bending}"
    comparison = f"(N_Ed / (chi_LT * N_c_Rd) + {bending}) * (gamma_M1 / gamma_M0) <= 1"
    title = _("Buckling of the free flange as a strut")
    return note.check(comparison, id="buckling_axial", title=title, ref=rules.BUCKLING, unchecked=True, **values)


def bearing(note: Note, shape: Shape, where: str, reaction: Value) -> None:
    """`where` is end or inner."""
    for formula in web_crippling.END_FACTORS if where == "end" else web_crippling.INNER_FACTORS:
        note.calc(formula)
    at_end = web_crippling.END_LIPPED if shape.bottom.is_stiffened else web_crippling.END_PLAIN
    R_w_Rd = note.calc(at_end if where == "end" else web_crippling.INNER_ONE_WEB)
    check_id, title = "end_reaction" if where == "end" else "support_reaction", SUPPORT_TITLES[where]
    note.check("R_Ed <= R_w_Rd", id=check_id, title=title, ref=R_w_Rd.ref, R_Ed=reaction, R_w_Rd=R_w_Rd)


def bearing_with_moment(note: Note, M_y: Value, reaction: Value) -> Check:
    return note.check(
        resistance.MOMENT_WITH_REACTION,
        id="support_interaction",
        title=WITH_REACTION,
        ref=resistance.MOMENT_WITH_REACTION_REF,
        M_Ed=M_y,
        M_c_Rd=f"{sense_of(M_y.magnitude)}.M_c_Rd",
        R_Ed=reaction,
        R_w_Rd="R_w_Rd_inner",
    )


def axial_resistance(note: Note, N: Value) -> Value:
    if N.magnitude > 0:
        return note["compression.N_c_Rd"]
    return note["N_t_Rd"] if "N_t_Rd" in note else note.calc(rules.TENSION)


def _all(terms: Mapping[str, Mapping[str, Value]]) -> dict[str, Value]:
    return {symbol: value for bindings in terms.values() for symbol, value in bindings.items()}
