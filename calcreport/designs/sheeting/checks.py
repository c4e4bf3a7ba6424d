"""The checks of a sheet in bending and shear, and of its screws."""

from collections.abc import Iterable

from calcreport.codes.en1993_1_3 import resistance, sheeting_webs
from calcreport.designs.common.arrangements import Arrangement
from calcreport.designs.common.governing import first_worst
from calcreport.designs.common.member import NOISE, Member, sense_of
from calcreport.designs.common.screws import check_screws
from calcreport.designs.common.shear import check_shear, web_shear
from calcreport.designs.sheeting.effective import Shape
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.formula import Formula
from calcreport.messages import Text, _
from calcreport.note import Note

SHEAR_PER_METRE = Formula("V_b_Rd = 2 * V_b_w / b_R", unit="kN/m", title=_("Shear resistance per metre"))
SCREW_TENSION = Formula(
    "F_t_Ed = abs(R_Ed_up) * n_b * b_R", unit="kN", system="kN, m", title=_("Tension in the most loaded screw")
)


def moments(note: Note, member: Member) -> None:
    in_spans = ((each, x, moment) for each in member.ultimate for x, moment in each.beam.span_moments)
    _moment(note, member, in_spans, "span", _("Moment in a span"))
    if len(member.spans) > 1:
        places = member.at_inner_supports()
        at_supports = ((each, each.beam.supports[at], each.beam.support_moments[at]) for each, at in places)
        _moment(note, member, at_supports, "support", _("Moment at an inner support"))


def shear(note: Note, member: Member, shape: Shape, data: SheetingFile) -> None:
    web = shape.web
    if shape.is_stainless:
        note.calc(shape.plates.epsilon)
    elif web.folds:
        note.calc(sheeting_webs.BASIC_STRIP, f_c="f_yb")
        inertias = [
            note.calc(
                sheeting_webs.FOLD_INERTIA.named(f"I_f_{n}"),
                e=fold.step,
                s_sa=fold.length,
                s_a=web.flats[n - 1],
                s_b=web.flats[n],
            )
            for n, fold in enumerate(web.folds, 1)
        ]
        if len(inertias) > 1:
            inertias = [
                note.calc(Formula("I_f = I_f_1 + I_f_2", unit="mm4", title=_("Second moment of area of both folds")))
            ]
        note.calc(resistance.K_TAU, I_s=inertias[0])
        note.calc(resistance.SHEAR_SLENDERNESS_WITH_FOLDS, s_p=max(web.flats, key=lambda width: width.magnitude))
    web_shear(note, "V_b_w", data.material.kind, data.method, note["h"])
    note.calc(SHEAR_PER_METRE)
    check_shear(note, member)


def screws(note: Note, member: Member, data: SheetingFile) -> None:
    reactions = ((each, at, force) for each in member.ultimate for at, force in enumerate(each.beam.reactions))
    worst = first_worst((case for case in reactions if case[2] < -NOISE), lambda case: -case[2])
    if not (data.screws and data.supports):
        if worst:
            note.not_checked(_("The screws, which hold the sheet down under uplift. The input does not describe them."))
        return
    with note.section(_("Screws")):
        if worst is None:
            note.not_needed(_("Screws in tension"), _("No combination lifts the sheet off a support."))
            return
        member.reaction("R_Ed_up", _("Greatest uplift at a support"), *worst[:2])
        note.calc(SCREW_TENSION)
        check_screws(note, data.screws, data.supports)


def _moment(
    note: Note, member: Member, cases: Iterable[tuple[Arrangement, float, float]], tag: str, title: Text
) -> None:
    worst = first_worst(cases, lambda case: abs(case[2]) / note[f"{sense_of(case[2])}.M_c_Rd"].magnitude)
    if worst is None:
        note.not_needed(title, _("No combination has a peak of moment there."))
        return
    arrangement, x, moment = worst
    M_Ed = member.moment(f"M_Ed_{tag}", _("Design moment"), arrangement, x)
    M_Rd = note[f"{sense_of(moment)}.M_c_Rd"]
    note.check("M_Ed <= M_Rd", id=f"{tag}_moment", title=title, ref=resistance.BENDING, M_Ed=M_Ed, M_Rd=M_Rd)
