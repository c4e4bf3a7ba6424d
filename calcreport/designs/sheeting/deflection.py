"""Checks a sheet's deflection. Of the sections under the greatest moment of each sense, the less stiff is taken."""

from collections.abc import Mapping
from functools import partial

from calcreport.codes import en1993_1_4
from calcreport.codes.en1993_1_3 import proportions
from calcreport.designs.loads.spans import VARIABLE, for_variable_loads
from calcreport.designs.member.forces import Member, Sag, sense_of
from calcreport.designs.member.governing import check_worst
from calcreport.designs.member.limit_states import DEFLECTION
from calcreport.designs.sheeting.effective import Shape, effective_properties
from calcreport.designs.sheeting.embossments import Cut
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _

STRESS = Formula("sigma = abs(M_ser) / W", unit="MPa")
STRESS_FOR_SECTION = Formula(
    "sigma_com = min(abs(M_ser) / W_eff_com, f_yb)",
    unit="MPa",
    title=_("Compressive stress in service, with the modulus at yield"),
    ref="EN 1993-1-3 §5.5.1(4)",
)


def check_deflections(note: Note, member: Member, shape: Shape, cuts: Mapping[str, Cut]) -> None:
    """Checks the deflection under all loads and, where it has a limit, under the variable ones alone."""
    if sags := member.sags():
        check = check_worst(note, sags, partial(_check, note, member, shape, cuts))
        if "r_m" not in note and check.passed:
            _warn_if_rounding_would_fail(note, check)
    else:
        note.not_needed(DEFLECTION, _("No combination bends the sheet."))
    if sags := member.sags(VARIABLE):
        with note.section(for_variable_loads(DEFLECTION.title), scope="variable", brief=True):
            check = check_worst(note, sags, partial(_check, note, member, shape, cuts))
        if "r_m" not in note and check.passed:
            _warn_if_rounding_would_fail(note, check)


def _check(note: Note, member: Member, shape: Shape, cuts: Mapping[str, Cut], sag: Sag) -> Check:
    M_ser = member.greatest_moment(sag)
    sense = sense_of(M_ser.magnitude)
    with note.section(_("Section in service"), scope="service", brief=True):
        stress = note.calc(STRESS_FOR_SECTION, W_eff_com=f"{sense}.W_eff_com")
        note.text(_("The effective section is found as above, with this stress for $f_yb$ and its stiffeners whole."))
        effective_properties(note, shape, cuts[sense], sense, stress)
    with note.section(DEFLECTION.title):
        modulus = _secant_modulus(note) if shape.is_stainless else note["E"]
        return member.check_deflection(sag, modulus, note["service.I_eff"])


def _warn_if_rounding_would_fail(note: Note, check: Check) -> None:
    """Sharp corners overstate the stiffness. Published examples keep them, so the note does too, and warns."""
    corners, developed = 4 * note["phi"].to("deg") / 90, f"{note['A_g'].to('mm2') / note['t'].to('mm')} mm"
    share = proportions.ROUNDING(n_c=corners, r=note["r"], s_p=developed)
    if proportions.ROUNDED_INERTIA(I="1 mm4", delta_r=share).magnitude < check.utilisation:
        note.warn(_("The deflection passes only because the corners are taken as sharp. Use rounded corners."))


def _secant_modulus(note: Note) -> Value:
    for number, (side, title) in enumerate(
        (("com", _("Stress in the compressed flange")), ("ten", _("Stress in the flange in tension"))), 1
    ):
        stress = note.calc(STRESS.named(f"sigma_{number}", title), W=f"service.W_eff_{side}")
        note.calc(en1993_1_4.SECANT_MODULUS.named(f"E_s_{number}"), sigma=stress)
    return note.calc(en1993_1_4.MEAN_SECANT_MODULUS)
