"""Checks a sheet at its supports: crippling of the webs, alone and with the moment."""

from dataclasses import dataclass
from functools import partial

from calcreport.codes.en1993_1_3 import resistance, web_crippling
from calcreport.codes.grispe import embossments
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.bearing import check_on_bearing
from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.member.governing import check_worst, first_worst, undominated
from calcreport.designs.member.limit_states import MOMENT_WITH_REACTION, NO_INNER_SUPPORT
from calcreport.designs.sheeting import figures
from calcreport.designs.sheeting.effective import Shape
from calcreport.designs.sheeting.limit_states import END_SUPPORT, INNER_SUPPORT
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.values import Given
from calcreport.support.messages import _

PER_METRE = Formula("R_w_Rd = 2 * R_w / b_R", unit="kN/m", title=_("Crippling resistance per metre"))
PER_METRE_WITH_FOLDS = Formula("R_w_Rd = 2 * kappa_a_s * R_w / b_R", unit="kN/m", title=PER_METRE.title)
CRIPPLING = web_crippling.RESISTANCE_OF_WEB.ref
NOT_PRESSED = _("No combination presses the sheet on such a support.")


@dataclass(frozen=True)
class AtSupport:
    arrangement: Arrangement
    support: int

    @property
    def reaction(self) -> float:
        return self.arrangement.beam.reactions[self.support]

    @property
    def moment(self) -> float:
        return self.arrangement.beam.support_moments[self.support]

    @property
    def imbalance(self) -> float:
        """Gives β_V, as far as it changes the bearing length. It only ranks the cases; the note works it out."""
        left, right = map(abs, self.arrangement.beam.shears_beside(self.support))
        return round(min(max(abs(left - right) / (left + right), 0.2), 0.3), 9)


def fold_factor(note: Note, shape: Shape) -> None:
    """Works out the effect of a web's folds on crippling. The bottom flange is the loaded one."""
    developed = next(name for name in ("bottom.b_d", "bottom.b_e", "bottom.b_p") if name in note)
    note.calc(web_crippling.FOLD_FACTOR, b_d=developed, s_p=shape.web.flats[0])


def end_support(note: Note, member: Member) -> None:
    """Checks the webs at the end supports."""
    note.constant(
        "l_a_end", web_crippling.END_BEARING_LENGTH, _("Bearing length at an end"), ref=web_crippling.SEVERAL_WEBS
    )
    _resistance(note, "end", "end")
    ends = (AtSupport(arrangement, support) for arrangement in member.ultimate for support in (0, len(member.spans)))
    worst = first_worst((end for end in ends if end.reaction > NOISE), lambda end: end.reaction)
    if worst is None:
        note.not_needed(END_SUPPORT, NOT_PRESSED)
        return
    member.reaction("R_Ed_end", _("Design reaction"), worst.arrangement, worst.support)
    note.check("R_Ed_end <= R_w_Rd_end", id="end_reaction", title=END_SUPPORT.title, ref=CRIPPLING)


def inner_supports(note: Note, member: Member, data: SheetingFile) -> None:
    """Checks the webs at the inner supports, alone and with the moment."""
    pressed = [case for case in (AtSupport(*place) for place in member.at_inner_supports()) if case.reaction > NOISE]
    if not pressed:
        for state in (INNER_SUPPORT, MOMENT_WITH_REACTION):
            note.not_needed(state, NOT_PRESSED if len(member.spans) > 1 else NO_INNER_SUPPORT)
        return
    check = partial(_check_inner_supports, note, member, pressed, bool(data.profile.embossments))
    check_on_bearing(note, data.system.support_shape, data.supports, check)


def _check_inner_supports(
    note: Note, member: Member, pressed: list[AtSupport], is_embossed: bool, width: Value
) -> None:
    governing: list[AtSupport] = []

    def reaction_check(case: AtSupport) -> Check:
        governing[:] = [case]
        _bearing_length(note, member, case, width, "inner")
        _resistance(note, "inner", "inner")
        member.reaction("R_Ed_inner", _("Design reaction"), case.arrangement, case.support)
        return note.check("R_Ed_inner <= R_w_Rd_inner", id="support_reaction", title=INNER_SUPPORT.title, ref=CRIPPLING)

    def severity(case: AtSupport) -> tuple[float, ...]:
        return max(case.moment, 0), max(-case.moment, 0), case.reaction, case.imbalance

    check_worst(note, undominated(pressed, lambda case: (case.reaction, case.imbalance)), reaction_check)
    check_worst(
        note, undominated(pressed, severity), partial(_interaction, note, member, governing[0], is_embossed, width)
    )


def _bearing_length(note: Note, member: Member, case: AtSupport, width: Value, tag: str) -> None:
    beam, titles = case.arrangement.beam, (_("Shear force on the left"), _("Shear force on the right"))
    V_1, V_2 = (
        member.shear(f"V_{side}_{tag}", title, case.arrangement, beam.supports[case.support], force)
        for side, title, force in zip("12", titles, beam.shears_beside(case.support), strict=True)
    )
    imbalance = note.calc(web_crippling.SHEAR_IMBALANCE.named(f"beta_V_{tag}"), V_1=V_1, V_2=V_2)
    note.calc(web_crippling.BEARING_LENGTH.named(f"l_a_{tag}"), beta_V=imbalance, s_s=width)


def _resistance(note: Note, category: str, tag: str) -> Value:
    if f"alpha_{category}" not in note:
        title = _("Coefficient for sheeting")
        note.constant(
            f"alpha_{category}", web_crippling.SHEETING_ALPHA[category], title, ref=web_crippling.SEVERAL_WEBS
        )
    one_web = note.calc(
        web_crippling.RESISTANCE_OF_WEB.named(f"R_w_{tag}"), alpha=f"alpha_{category}", l_a=f"l_a_{tag}"
    )
    return note.calc((PER_METRE_WITH_FOLDS if "kappa_a_s" in note else PER_METRE).named(f"R_w_Rd_{tag}"), R_w=one_web)


def _interaction(
    note: Note, member: Member, for_reaction: AtSupport, is_embossed: bool, width: Value, case: AtSupport
) -> Check:
    R_w, R_Ed, sense = note["R_w_Rd_inner"], note["R_Ed_inner"], sense_of(case.moment)
    # A given resistance holds at every inner support.
    is_given = any(isinstance(note[f"{name}_inner"], Given) for name in ("l_a", "R_w", "R_w_Rd"))
    if case.imbalance != for_reaction.imbalance and not is_given:
        _bearing_length(note, member, case, width, "M")
        R_w = _resistance(note, "inner", "M")
    if case.arrangement is not for_reaction.arrangement or case.support != for_reaction.support:
        R_Ed = member.reaction("R_Ed_M", _("Reaction with that moment"), case.arrangement, case.support)
    M_Ed = member.moment("M_Ed_R", _("Moment"), case.arrangement, case.arrangement.beam.supports[case.support])
    M_Rd, forces = note[f"{sense}.M_c_Rd"], {"M_Ed": M_Ed, "R_Ed": R_Ed}
    M_n = note[f"{sense}_plain.M_n"] if is_embossed else M_Rd
    # With embossments so deep that the line does not fall, the plain rule is the stricter one.
    if is_embossed and M_Rd.magnitude > 0.25 * M_n.magnitude:
        note.calc(embossments.SLOPE, M_e=M_Rd, M_n=M_n, R_w=R_w)
        intercepts = (
            note.calc(embossments.MOMENT_INTERCEPT, M_e=M_Rd, R_w=R_w),
            note.calc(embossments.REACTION_INTERCEPT),
        )
        rule, ref, resistances = embossments.INTERACTION, embossments.INTERACTION_REF, {}
        M_0, R_0 = (intercept.magnitude for intercept in intercepts)
    else:
        rule, ref = resistance.MOMENT_WITH_REACTION, resistance.MOMENT_WITH_REACTION_REF
        resistances, (M_0, R_0) = {"M_c_Rd": M_Rd, "R_w_Rd": R_w}, (1.25 * M_Rd.magnitude, 1.25 * R_w.magnitude)
    check = note.check(
        rule,
        id="support_interaction",
        title=MOMENT_WITH_REACTION.title,
        ref=ref,
        unchecked=False,
        **forces | resistances,
    )
    note.figure(
        _("Moment and reaction at the inner support: the limits, and the design point"),
        partial(figures.interaction, (R_0, M_0), (R_w, M_Rd), (R_Ed, M_Ed)),
    )
    return check
