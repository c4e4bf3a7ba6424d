"""Gives the outline of the note of a sheet that is checked against its maker's declared values."""

from functools import partial

from calcreport.codes.en1990 import PERMANENT
from calcreport.codes.en1993_1_3 import material as material_rules
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.loads.cases import LoadCase, Zone
from calcreport.designs.loads.spans import VARIABLE, for_variable_loads
from calcreport.designs.member.forces import NOISE, Member, Sag
from calcreport.designs.member.governing import check_worst
from calcreport.designs.member.limit_states import CURLING, DEFLECTION, SHEAR_LAG
from calcreport.designs.sheeting import screws
from calcreport.designs.sheeting.checks import Checks
from calcreport.designs.sheeting.comparison import compare
from calcreport.designs.sheeting.declaration import Declared
from calcreport.designs.sheeting.declared_supports import DeclaredSupports
from calcreport.designs.sheeting.declared_values import DeclaredValues
from calcreport.designs.sheeting.loads import load_the_sheet
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.site.strips import Strips
from calcreport.designs.steel.material import state_coating, state_thickness
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _


def check_declared(note: Note, data: SheetingFile, table: Declared, strips: Strips | None) -> list[screws.ScrewLine]:
    """Checks a sheet against its table, and gives the screws at each support."""
    values = DeclaredValues(note, table)
    _state_sheet(note, data, table)
    values.state()
    screws.state_screws(note, data)
    member = load_the_sheet(
        note, data, lambda: LoadCase(PERMANENT, False, "g_0", (Zone(note["g_0"], *data.system.ends),)), strips
    )
    if data.screws:
        with note.section(_("Range of validity")):
            screws.require_screws(note, member, data)
    with note.section(_("Combinations and internal forces")):
        member.summarise()
    with values.refusing_gaps():
        lines = screws.lay_out_screws(note, member, data, values)
        checks = Checks(note, member, values, [line.fixing for line in lines])
        supports = DeclaredSupports(note, member, values, data)
        with note.section(_("Ultimate limit state")):
            with note.section(_("Bending")):
                checks.span_moment(peaks_only=True)
            with note.section(_("Supports")):
                supports.check_ends()
                supports.check_inner(checks)
            supports.check_point_loads()
            with note.section(_("Shear")):
                checks.shear()
            screws.check_screws(note, member, data, lines)
            for state in (CURLING, SHEAR_LAG):
                note.not_needed(state, _("The declared values are taken to cover it."))
            member.list_solutions()
        with note.section(_("Serviceability limit state")):
            _check_deflections(note, member, values)
            member.list_solutions()
    if data.profile:
        compare(note, data, table)
    return lines


def _state_sheet(note: Note, data: SheetingFile, table: Declared) -> None:
    name = table.name or _("the sheet")
    note.assume(
        _(
            "The resistances and the stiffness of {name} are those declared in: {source}. The sheet is made, laid and "
            "fixed as that source requires.",
            name=name,
            source=table.source,
        )
    )
    with note.design_data(_("Sheeting {name}", name=table.name)):
        title = _("Partial factor on the values of {name}, declared in: {source}", name=name, source=table.source)
        note.input("gamma_M", table.gamma_M, title)
        note.highlight("gamma_M")
        table.state(note, "E")
        for field, symbol in (("weight", "g_0"), ("end_width", "s_table_end")):
            if table.stated(field):
                table.state(note, field, symbol)
        if data.pitch:
            note.input("b_R", data.pitch, table.title_of("pitch"), unit="mm")
        if data.screws:
            _state_for_screws(note, data, table)


def _state_for_screws(note: Note, data: SheetingFile, table: Declared) -> None:
    if data.profile and data.material:
        state_thickness(note, data.profile, data.material.kind)
        note.input("f_u", table.f_u or f"{data.material.strength('f_u'):g} MPa", table.title_of("f_u"), unit="MPa")
    elif table.t_nom and table.f_u:
        table.state(note, "t_nom")
        state_coating(note)
        note.calc(material_rules.CORE_THICKNESS)
        table.state(note, "f_u")
    data.factors.state(
        note, "gamma_M2", fallback=material_rules.PARTIAL_FACTORS["carbon"]["gamma_M2"], ref="EN 1993-1-3"
    )


def _check_deflections(note: Note, member: Member, values: DeclaredValues) -> None:
    def cases(limit: str) -> list[tuple[Sag, str]]:
        return [
            (sag, direction)
            for direction in ("down", "up")
            for sag in member.sags(limit, among=partial(_is_loaded, direction))
        ]

    def check(case: tuple[Sag, str]) -> Check:
        return member.check_deflection(case[0], note["E"], inertias[case[1]])

    whole, variable = cases(""), cases(VARIABLE)
    inertias = {direction: values.inertia(direction) for _sag, direction in (*whole, *variable)}
    if whole:
        with note.section(DEFLECTION.title):
            note.text(
                _("The stiffness is that for the direction of the load, or the lesser where loads act both ways.")
            )
            check_worst(note, whole, check)
    else:
        note.not_needed(DEFLECTION, _("No combination bends the sheet."))
    if variable:
        with note.section(for_variable_loads(DEFLECTION.title), scope="variable", brief=True):
            check_worst(note, variable, check)


def _is_loaded(direction: str, arrangement: Arrangement) -> bool:
    """Says whether any of the net load acts in this direction."""
    beam, sign = arrangement.beam, 1 if direction == "down" else -1
    loads = (*(load for piece in beam.pieces for load in (piece.load, piece.end_load)), *beam.forces.values())
    return any(sign * load > NOISE for load in loads)
