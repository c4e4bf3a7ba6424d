"""Checks a sheet against its declared values where a support or a point load presses on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from calcreport.codes import declared_values as rules
from calcreport.codes.en1993_1_3 import resistance, web_crippling
from calcreport.designs.member.bearing import check_on_bearing, shape_of
from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.member.governing import first_worst, undominated
from calcreport.designs.member.limit_states import MOMENT_WITH_REACTION, NO_INNER_SUPPORT
from calcreport.designs.sheeting import figures
from calcreport.designs.sheeting.checks import Checks
from calcreport.designs.sheeting.declared_values import DeclaredValues
from calcreport.designs.sheeting.limit_states import END_SUPPORT, INNER_SUPPORT, LOAD_CRIPPLING
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.places import (
    LINE,
    AtSupport,
    UnderLoad,
    bent_supports,
    check_worst_closely,
    end_supports,
    pressed_at,
    under_loads,
)
from calcreport.designs.sheeting.point_loads import DESIGN_LOAD, NO_LOAD, WITH_MOMENT
from calcreport.designs.sheeting.supports import INTERACTION_CAPTION, NOT_PRESSED
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _

DEEPEST_SHEET = 0.2  # m; a table does not say how deep its sheet is


@dataclass(frozen=True)
class DeclaredSupports:
    note: Note
    member: Member
    values: DeclaredValues
    data: SheetingFile

    def check_ends(self) -> None:
        """Checks the reaction at the first and the last support."""
        note, member = self.note, self.member
        worst = first_worst(pressed_at(member, list(end_supports(member))), lambda end: end.reaction)
        if worst is None:
            note.not_needed(END_SUPPORT, NOT_PRESSED)
            return
        self._state_end_width()
        if any(member.overhangs):
            note.assume(_("A support with an overhang meets the table's values for an end and for an inner support."))
        R_Ed = member.reaction("R_Ed_end", _("Design reaction"), worst.arrangement, worst.support)
        R_Rd, title = self.values.design("down", "R_end"), END_SUPPORT.title
        note.check("R_Ed <= R_Rd", id="end_reaction", title=title, ref=rules.TABLE, R_Ed=R_Ed, R_Rd=R_Rd)

    def check_inner(self, checks: Checks) -> None:
        """Checks the moment and the reaction wherever the sheet runs over a support, alone and together."""
        note, supports, system = self.note, bent_supports(self.member), self.data.system
        if pressed_at(self.member, supports):
            check, holds_on = partial(self._check_pressed, checks, supports), self.values.table.also_holds_on
            check_on_bearing(note, system.support_shape, self.data.supports, check, whole_width_on=holds_on)
            return
        checks.support_moment()
        for state in (INNER_SUPPORT, MOMENT_WITH_REACTION):
            note.not_needed(state, NOT_PRESSED if supports else NO_INNER_SUPPORT)

    def check_point_loads(self) -> None:
        """Checks the webs under a point load. A table has no value for that, so its lowest stands for it."""
        note, member = self.note, self.member

        def cases() -> list[UnderLoad]:
            found = under_loads(member, web_crippling.NEAR_IN_DEPTHS * DEEPEST_SHEET)
            return undominated(found, lambda case: (max(case.moment, 0), max(-case.moment, 0), case.force))

        def with_moment(case: UnderLoad) -> Check:
            is_hogging = case.moment < -NOISE
            values = {
                "R_Ed": member.point_load("F_Ed_load_M", DESIGN_LOAD, case.arrangement, case.loads),
                "M_Ed": member.moment("M_Ed_F", _("Moment"), case.arrangement, case.x),
                "M_c_Rd": self.values.design("down", "M_support" if is_hogging else "M_span"),
                "R_w_Rd": R_Rd,
            }
            rule, ref = resistance.MOMENT_WITH_REACTION, resistance.MOMENT_WITH_REACTION_REF
            return note.check(rule, id="load_interaction", title=WITH_MOMENT, ref=ref, unchecked=True, **values)

        if (worst := first_worst(cases(), lambda case: case.force)) is None:
            note.not_needed(LOAD_CRIPPLING, NO_LOAD)
            return
        note.assume(_("The table has no value for the webs under a point load. That of an end support is taken."))
        with note.section(title := LOAD_CRIPPLING.title):
            F_Ed = member.point_load("F_Ed_load", DESIGN_LOAD, worst.arrangement, worst.loads)
            R_Rd = self.values.design("down", "R_end")
            note.check(
                "F_Ed <= R_Rd", id="load_crippling", title=title, ref=rules.TABLE, unchecked=True, F_Ed=F_Ed, R_Rd=R_Rd
            )
            check_worst_closely(note, member, cases, with_moment)

    def _state_end_width(self) -> None:
        note, table = self.note, self.values.table
        if table.end_width is None:
            note.assume(_("The end supports are as wide as the table requires, and the sheet runs as far past them."))
            return
        width = note["s_table_end"]
        note.assume(_("The end supports are at least {width:amount} wide, as the table requires.", width=width))
        shape = shape_of(self.data.system.support_shape, self.data.supports)
        if shape not in ("flat", *table.also_holds_on) and width.to("mm") > LINE.to("mm"):
            note.warn(
                _(
                    "The table's end support is {width:amount} wide, and a purlin or a tube bears on 10 mm. "
                    "Check that its value holds there.",
                    width=width,
                )
            )

    def _check_pressed(self, checks: Checks, supports: Sequence[int], width: Value) -> None:
        note, member, values = self.note, self.member, self.values.on(width)
        if values.table.support_width:
            self._require_width(width)
        replace(checks, resistances=values).support_moment()
        worst = first_worst(pressed_at(member, supports), lambda case: case.reaction)
        assert worst
        R_Ed = member.reaction("R_Ed_inner", _("Design reaction"), worst.arrangement, worst.support)
        R_Rd, title = values.design("down", "R_support"), INNER_SUPPORT.title
        note.check("R_Ed <= R_Rd", id="support_reaction", title=title, ref=rules.TABLE, R_Ed=R_Ed, R_Rd=R_Rd)

        def cases() -> list[AtSupport]:
            pressed = pressed_at(member, supports)
            return undominated(pressed, lambda case: (max(case.moment, 0), max(-case.moment, 0), case.reaction))

        check_worst_closely(note, member, cases, partial(self._interaction, values, worst))

    def _require_width(self, width: Value) -> None:
        note, ((condition, title),) = self.note, rules.WIDTH_RANGE
        if note.require(condition, title=title, ref=rules.TABLE, s_s=width, s_min="s_table_1"):
            return
        if width.to("mm") < note["s_s"].to("mm"):
            note.out_of_scope(
                _(
                    "A cold-formed purlin or a tube bears on 10 mm. State the table's values for that width or, "
                    "where its source allows it, also_holds_on in [declared]."
                )
            )
        else:
            note.out_of_scope(_("The table does not hold on so narrow a support. Check support_width in [system]."))

    def _interaction(self, values: DeclaredValues, for_reaction: AtSupport, case: AtSupport) -> Check:
        note, member, exponent = self.note, self.member, values.exponent()
        if case == for_reaction:
            R_Ed = note["R_Ed_inner"]
        else:
            R_Ed = member.reaction("R_Ed_M", _("Reaction with that moment"), case.arrangement, case.support)
        M_Ed = member.moment("M_Ed_R", _("Moment"), case.arrangement, case.x)
        sense = sense_of(case.moment) if abs(case.moment) > NOISE else "hogging"
        M_0, M_Rd = (note[values.for_sense("down", name, sense)] for name in ("M_0", "M_support"))
        R_0, R_Rd = (note[values.design("down", name)] for name in ("R_0", "R_support"))
        operands, title = {"M_Ed": M_Ed, "R_Ed": R_Ed, "M_0": M_0, "R_0": R_0}, MOMENT_WITH_REACTION.title
        rule = rules.MOMENT_WITH_REACTION[exponent]
        check = note.check(rule, id="support_interaction", title=title, ref=rules.TABLE, unchecked=False, **operands)
        intercepts = R_0.magnitude, M_0.magnitude
        note.figure(INTERACTION_CAPTION, partial(figures.interaction, intercepts, (R_Rd, M_Rd), (R_Ed, M_Ed), exponent))
        return check
