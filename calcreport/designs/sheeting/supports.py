"""Checks a calculated sheet at its supports: crippling of the webs, alone and with the moment."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import partial

from calcreport.codes.en1993_1_3 import resistance
from calcreport.codes.grispe import embossments
from calcreport.designs.member.bearing import check_on_bearing
from calcreport.designs.member.forces import Member, sense_of
from calcreport.designs.member.governing import first_worst, undominated
from calcreport.designs.member.limit_states import MOMENT_WITH_REACTION, NO_INNER_SUPPORT
from calcreport.designs.sheeting import crippling, figures
from calcreport.designs.sheeting.crippling import Webs, imbalance
from calcreport.designs.sheeting.limit_states import END_SUPPORT, INNER_SUPPORT
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.places import (
    AtSupport,
    bent_supports,
    check_worst_closely,
    end_supports,
    pressed_at,
)
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

NOT_PRESSED = _("No combination presses the sheet on such a support.")
INTERACTION_CAPTION = _("Moment and reaction at the inner support: the limits, and the design point")


def by_category(note: Note, member: Member) -> dict[str, list[int]]:
    """Sorts the supports: one at an end counts as an inner one where the sheet runs well beyond it."""
    ends = [
        support
        for support, overhang in end_supports(member).items()
        if not overhang or crippling.is_near(note, overhang.to("m"), note["s_s"])
    ]
    return {"end": ends, "inner": [support for support in range(len(member.spans) + 1) if support not in ends]}


@dataclass(frozen=True)
class Supports:
    note: Note
    member: Member
    webs: Webs
    data: SheetingFile
    beyond_the_rule: Collection[str]  # the categories for which there is no resistance, and no need of one

    def check(self) -> None:
        """Checks the webs at all supports."""
        note, member, supports = self.note, self.member, by_category(self.note, self.member)
        if not {"end", "inner"} <= set(self.beyond_the_rule):
            self.webs.enter_fold_factor("bottom")
        self._check_ends(pressed_at(member, supports["end"]))
        inner = self._covered("inner", supports)
        bent = [n for n in bent_supports(member) if n in inner or n in self._covered("end", supports)]
        if not pressed_at(member, inner):
            self._rule_out(INNER_SUPPORT, supports["inner"])
        if not pressed_at(member, bent):
            self._rule_out(MOMENT_WITH_REACTION, bent_supports(member))
        elif pressed_at(member, inner):
            check = partial(self._check_bent, inner, bent)
            check_on_bearing(note, self.data.system.support_shape, self.data.supports, check)
        else:
            self._check_bent([], bent, note["s_s"])

    def _covered(self, category: str, supports: dict[str, list[int]]) -> list[int]:
        return [] if category in self.beyond_the_rule else supports[category]

    def _rule_out(self, state: LimitState, supports: Sequence[int]) -> None:
        if pressed_at(self.member, supports):
            reason = _("Only its own weight presses the sheet on such a support, and its webs are beyond the rule.")
            self.note.not_checked(reason, of=state)
            self.note.text(_("{title}: {reason}", title=state.title, reason=reason))
        else:
            self.note.not_needed(state, NOT_PRESSED if supports else NO_INNER_SUPPORT)

    def _check_ends(self, pressed: Sequence[AtSupport]) -> None:
        if "end" in self.beyond_the_rule:
            self._rule_out(END_SUPPORT, list(end_supports(self.member)))
            return
        self.webs.resistance("end", "end", self.webs.shortest_bearing())
        if (worst := first_worst(pressed, lambda end: end.reaction)) is None:
            self.note.not_needed(END_SUPPORT, NOT_PRESSED)
            return
        self.member.reaction("R_Ed_end", _("Design reaction"), worst.arrangement, worst.support)
        self.note.check("R_Ed_end <= R_w_Rd_end", id="end_reaction", title=END_SUPPORT.title, ref=crippling.REF)

    def _check_bent(self, inner: Sequence[int], bent: Sequence[int], width: Value) -> None:
        note, member, governing = self.note, self.member, list[AtSupport]()

        def reaction_check(case: AtSupport) -> Check:
            governing[:] = [case]
            self._resistance(case, width, "inner")
            member.reaction("R_Ed_inner", _("Design reaction"), case.arrangement, case.support)
            title, ref = INNER_SUPPORT.title, crippling.REF
            return note.check("R_Ed_inner <= R_w_Rd_inner", id="support_reaction", title=title, ref=ref)

        def most_pressed() -> list[AtSupport]:
            return undominated(pressed_at(member, inner), lambda case: (case.reaction, imbalance(case.shears)))

        def severity(case: AtSupport) -> tuple[float, ...]:
            kind = case.support in inner, case.support not in inner
            return max(case.moment, 0), max(-case.moment, 0), case.reaction, imbalance(case.shears), *kind

        def interaction(case: AtSupport) -> Check:
            return self._interaction(case, governing[0] if case.support in inner else None, width)

        if most_pressed():
            check_worst_closely(note, member, most_pressed, reaction_check)
        check_worst_closely(note, member, lambda: undominated(pressed_at(member, bent), severity), interaction)

    def _resistance(self, case: AtSupport, width: Value, tag: str) -> Value:
        l_a = self.webs.bearing_length(self.member, (case.arrangement, case.x), case.shears, width, tag)
        return self.webs.resistance("inner", tag, l_a)

    def _interaction(self, case: AtSupport, for_reaction: AtSupport | None, width: Value) -> Check:
        """`for_reaction` is the case that governs the reaction alone, unless this support counts as an end."""
        note, sense = self.note, sense_of(case.moment)
        # A given resistance holds at every inner support.
        is_given = any(note.is_given(f"{name}_inner") for name in ("l_a", "R_w", "R_w_Rd"))
        if for_reaction is None:
            R_w = note["R_w_Rd_end"]
        elif is_given or imbalance(case.shears) == imbalance(for_reaction.shears):
            R_w = note["R_w_Rd_inner"]
        else:
            R_w = self._resistance(case, width, "M")
        if case == for_reaction:
            R_Ed = note["R_Ed_inner"]
        else:
            R_Ed = self.member.reaction("R_Ed_M", _("Reaction with that moment"), case.arrangement, case.support)
        M_Ed = self.member.moment("M_Ed_R", _("Moment"), case.arrangement, case.x)
        M_Rd, is_embossed = note[f"{sense}.M_c_Rd"], bool(self.webs.shape.outline.profile.embossments)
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
        values, title = {"M_Ed": M_Ed, "R_Ed": R_Ed} | resistances, MOMENT_WITH_REACTION.title
        check = note.check(rule, id="support_interaction", title=title, ref=ref, unchecked=False, **values)
        note.figure(INTERACTION_CAPTION, partial(figures.interaction, (R_0, M_0), (R_w, M_Rd), (R_Ed, M_Ed)))
        return check
