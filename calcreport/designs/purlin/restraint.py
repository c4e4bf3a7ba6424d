"""Works out the restraint that the sheeting gives: lateral at the top flange, and a spring at the free one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from calcreport.codes.en1993_1_3 import material, proportions, web_crippling
from calcreport.codes.en1993_1_3 import purlin_restraint as rules
from calcreport.designs.purlin.limit_states import TOP_BUCKLING
from calcreport.designs.purlin.model import PurlinFile, Sheeting
from calcreport.designs.purlin.sections import Section
from calcreport.designs.section.geometry import require_proportions
from calcreport.designs.steel.limits import require_all
from calcreport.designs.steel.material import state_coating
from calcreport.formula import Formula, Stated, Value
from calcreport.note import Note
from calcreport.note.values import Given
from calcreport.support.messages import _

UNDER = {"gravity": _("Under gravity"), "uplift": _("Under uplift")}
DIRECTIONS = {"gravity": _("gravity"), "uplift": _("uplift")}
POSITIONS = {
    "positive": _("positive position, with its narrow flange on the purlin"),
    "negative": _("negative position, with its wide flange on the purlin"),
}
TESTED_SCREW = 6.3  # mm, the diameter that Table 10.3 is for
FIXINGS = {"trough": _("trough"), "crest": _("crest")}


def state_sheeting(note: Note, sheeting: Sheeting) -> None:
    """Enters the sheeting as design data."""
    with note.design_data(_("Sheeting {name}", name=sheeting.name)):
        if sheeting.t_nom:
            note.input("t_nom_sh", sheeting.t_nom, _("Nominal thickness of the sheeting"), unit="mm")
        core = _("Design thickness of the sheeting")
        if sheeting.t:
            note.input("t_sh", sheeting.t, core, unit="mm")
        if not (sheeting.t and sheeting.t_nom):
            state_coating(note)
        if not sheeting.t:
            note.calc(material.CORE_THICKNESS.named("t_sh", core), t_nom="t_nom_sh")
        if not sheeting.t_nom:
            note.calc(material.NOMINAL_THICKNESS.named("t_nom_sh", _("Nominal thickness of the sheeting")), t="t_sh")
        names = {"h": "h_sh", "pitch": "b_R", "b_T": "b_T", "I_eff": "I_sh", "roof_width": "b_roof"}
        for field, name in (names | {"fixed_every": "n_b", "structural_class": "n_class", "C_D_A": "C_D_test"}).items():
            if sheeting.stated(field):
                sheeting.state(note, field, name)
        if sheeting.screw_offset.magnitude:
            sheeting.state(note, "screw_offset", "e_s")
        if sheeting.f_u:
            sheeting.state(note, "f_u", "f_u_sh")


@contextmanager
def section(note: Note, data: PurlinFile, sections: Sequence[Section], directions: Sequence[str]) -> Iterator[None]:
    """Opens the section on the restraint, and tests the method's range.

    Leaves its last part open, for the spring of each direction.
    """
    with note.section(_("Restraint given by the sheeting")):
        with note.section(_("Structural class and proportions")):
            _class_and_proportions(note, data, sections, directions)
        with note.section(_("Lateral restraint")):
            _lateral_restraint(note, data.sheeting, sections)
        with note.section(_("Rotational restraint"), brief=data.forces is None):
            with note.section(_("In either direction")):
                _common_springs(note, data, sections)
            yield


def _class_and_proportions(
    note: Note, data: PurlinFile, sections: Sequence[Section], directions: Sequence[str]
) -> None:
    sheeting = data.sheeting
    if not note.require("n_class <= 2", title=_("Structural class"), ref="EN 1993-1-3 §2(6)"):
        note.out_of_scope(_("Sheeting of class 3 restrains nothing. Design it, and fix it, as class 1 or 2."))
    if data.material.kind != "carbon":
        note.out_of_scope(_("The rules for purlins are for carbon steel."))
    for own in sections:
        with own.part():
            if not own.turned_from:
                _proportions(note, data)
            if sheeting.C_D_A is None:
                require_all(note, rules.FIXING_RANGE, rules.TABLE_10_3)
    limit = proportions.INTERNAL_PLATE["carbon"]
    note.require(f"max(h_sh, b_T) / t_sh <= {limit}", title=_("Plates of the sheeting"), ref=proportions.TABLE_5_1)
    if sheeting.C_D_A is None:
        if "gravity" in directions:
            require_all(note, rules.LOAD_RANGE, rules.CONNECTION, unchecked=True)
        for direction in directions:
            if not fixing(sheeting, direction):
                note.out_of_scope(
                    _(
                        "Table 10.3 has no row for this fixing under {direction}. Lay the sheeting in the positive "
                        "position and fix it in every trough or every second one, or state C_D_A from tests.",
                        direction=DIRECTIONS[direction],
                    )
                )


def _proportions(note: Note, data: PurlinFile) -> None:
    require_proportions(note, data)
    require_all(note, rules.WEB_RANGE, rules.SCOPE, unchecked=True)
    if data.section.has_lips:
        require_all(note, rules.LIP_RANGE, rules.SCOPE, unchecked=True)
    if data.system.supports == "bearing" or any(load.bearing for load in data.loads):
        require_all(note, web_crippling.ONE_WEB_RANGE, web_crippling.ONE_WEB, unchecked=True)


def _lateral_restraint(note: Note, sheeting: Sheeting, sections: Sequence[Section]) -> None:
    note.calc(rules.SHEAR_STIFFNESS[min(sheeting.fixed_every, 2)])
    holds = True
    for own in dict.fromkeys(section.upright for section in sections):
        with own.part():
            note.calc(rules.LEAST_SHEAR_STIFFNESS)
            holds &= note.require("S >= S_min", title=_("Lateral restraint"), ref=rules.LATERAL)
    if not holds or sheeting.fixed_every > 2:
        note.out_of_scope(
            _(
                "The sheeting does not restrain the top flange. Fix it in every rib, or choose a thicker or shallower "
                "sheet; or else design the purlin as an unrestrained beam."
            )
        )
    elif sheeting.structural_class < 3:
        note.not_needed(TOP_BUCKLING, _("The sheeting restrains it."))


def fixing(sheeting: Sheeting, direction: str) -> rules.Fixing | None:
    """Finds the row of Table 10.3 for the sheeting, if there is one."""
    return rules.FIXINGS.get((direction, sheeting.position, sheeting.fixing, sheeting.fixed_every))


def _common_springs(note: Note, data: PurlinFile, sections: Sequence[Section]) -> None:
    """What is the same under gravity and under uplift."""
    sheeting, position = data.sheeting, data.system.position
    note.text(
        _(
            "The sheeting lies in the {position}, and is fastened through the {fixing}. Rotational stiffnesses are per "
            "radian, and 1 N·mm/mm is 1 N·m/m.",
            position=POSITIONS[sheeting.position],
            fixing=FIXINGS[sheeting.fixing],
        )
    )
    if sheeting.C_D_A is None:
        for formula in (rules.K_T[sheeting.position], rules.K_BR):
            note.calc(formula)
    title = _("Factor for an inner purlin") if position == "inner" else _("Factor for a purlin at an edge")
    note.constant("k_C", rules.K_C[position], title, ref=rules.SHEET, unchecked=True)
    for formula in (rules.SHEET_STIFFNESS, rules.SPRING_C, rules.DEVELOPED_WEB):
        note.calc(formula)
    for own in sections:
        with own.part():
            for formula in (*[rules.K_BA] * (sheeting.C_D_A is None), rules.LEVER, rules.SPRING_B):
                note.calc(formula)


def spring(note: Note, sheeting: Sheeting, direction: str, load: Value) -> Value:
    """Works out K, in the open scope."""

    def titled(formula: Formula) -> Formula:
        return formula.named(
            formula.name, _("{title}, {direction}", title=formula.title, direction=DIRECTIONS[direction])
        )

    if sheeting.C_D_A:
        note.calc(Formula("C_D_A = C_D_test", title=rules.CONNECTION_STIFFNESS.title))
    else:
        # Without a row the note is out of scope, and goes on with the weakest one for information.
        row = fixing(sheeting, direction) or min(rules.FIXINGS.values())
        if "C_100" not in note:
            title = _("Rotation coefficient of this fixing")
            note.constant("C_100", f"{row.C_100} N*mm/mm", title, ref=rules.TABLE_10_3, unchecked=row.unchecked)
            note.constant(
                "b_T_max", f"{row.b_T_max} mm", _("Widest flange that Table 10.3 holds for"), ref=rules.TABLE_10_3
            )
            note.calc(rules.K_BT)
        if direction == "uplift":
            note.constant("k_A", 1.0, rules.LOAD_TITLE, ref=rules.CONNECTION)
        else:
            if "x_A" not in note:
                note.calc(rules.LOAD_SLOPE[sheeting.position])
            note.calc(rules.K_A_GRAVITY, q=load)
        note.calc(titled(rules.CONNECTION_STIFFNESS))
    if isinstance(note.calc(titled(rules.ROTATIONAL_STIFFNESS)), Given):
        return note.calc(titled(rules.SPRING_FROM_TOTAL))
    note.calc(rules.SPRING_A)
    return note.calc(titled(rules.SPRING))


def recommendations(note: Note, data: PurlinFile, directions: Sequence[str]) -> None:
    """Says how the purlin has to be built for the method to hold."""
    with note.section(_("Main recommendations")):
        _recommendations(note, data, directions)


def _recommendations(note: Note, data: PurlinFile, directions: Sequence[str]) -> None:
    sheeting = data.sheeting
    if data.system.supports == "cleats":
        note.text(_("Hang the purlin on its cleats, clear of the rafter, so that its web cannot cripple."))
    else:
        note.text(_("Hold the purlin against twist and sideways movement at each support."))
    rows = [row for direction in directions if (row := fixing(sheeting, direction)) and not sheeting.C_D_A]
    if rows:
        widest = max(row.washer for row in rows)
        least_washer = Stated("d_w", widest or "0 mm").to("mm")
        if (own := data.screws) and (own.d.to("mm") < TESTED_SCREW or own.d_w.to("mm") < least_washer):
            note.warn(
                _(
                    "The restraint is from Table 10.3, which is for larger screws or washers than those stated. "
                    "Use the ones that the note recommends, or state C_D_A from tests."
                )
            )
        washers = _("washers of {size}, at least 1 mm thick", size=widest) if widest else _("saddle washers")
        note.text(
            _(
                "Fix the sheeting at mid-flange with 6.3 mm screws and {washers}, and stitch its side laps.",
                washers=washers,
            )
        )
    if data.system.anti_sag_bars:
        note.text(_("Anti-sag bars must hold the free flange both ways, and be anchored."))
    note.text(_("Until the sheeting is fixed, the purlin is not restrained: store loads above the rafters only."))
