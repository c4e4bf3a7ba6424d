"""Gives the outline of the note of a sheet whose resistances are calculated from its profile."""

from functools import partial

from calcreport.designs.loads.cases import own_weight
from calcreport.designs.sheeting import screws
from calcreport.designs.sheeting.checks import Checks
from calcreport.designs.sheeting.crippling import Webs
from calcreport.designs.sheeting.deflection import check_deflections
from calcreport.designs.sheeting.loads import load_the_sheet
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.point_loads import PointLoads, changes_of_category
from calcreport.designs.sheeting.ranges import require_range
from calcreport.designs.sheeting.resistances import Calculated
from calcreport.designs.sheeting.section import gross_section, moment_resistances, state_section
from calcreport.designs.sheeting.shear import shear_resistance
from calcreport.designs.sheeting.supports import Supports
from calcreport.designs.sheeting.wide_flanges import judge_wide_flanges
from calcreport.designs.site.strips import Strips
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.support.messages import _

OWN_WEIGHT = Formula("g_0 = gamma_steel * A_g * t_nom / (t * b_R)", unit="kN/m2", title=_("Own weight"))


def check_calculated(note: Note, data: SheetingFile, strips: Strips | None) -> list[screws.ScrewLine]:
    """Checks a sheet by EN 1993-1-3, and gives the screws at each support."""
    state_section(note, data, *["gamma_M2"] * bool(data.screws))
    screws.state_screws(note, data)
    with note.section(_("Geometry"), brief=True):
        shape, plain = gross_section(note, data)
    weight = partial(own_weight, note, OWN_WEIGHT, data.system)
    member = load_the_sheet(note, data, weight, strips, partial(changes_of_category, note))
    note.assume(_("The sheet runs at least 40 mm past its end supports."))
    with note.section(_("Range of validity")):
        beyond_the_rule = require_range(note, member, shape, data.method)
        screws.require_screws(note, member, data)
    with note.section(_("Combinations and internal forces")):
        member.summarise()
    governing_cuts = moment_resistances(note, shape, plain)
    enter_shear, webs = partial(shear_resistance, note, shape, data.method), Webs(note, shape)
    lines = screws.lay_out_screws(note, member, data, Calculated(), enter_shear)
    checks = Checks(note, member, Calculated(), [line.fixing for line in lines])
    with note.section(_("Ultimate limit state")):
        with note.section(_("Bending")):
            checks.span_moment()
            checks.support_moment()
        with note.section(_("Supports")):
            Supports(note, member, webs, data, beyond_the_rule).check()
        PointLoads(note, member, webs).check()
        with note.section(_("Shear")):
            enter_shear()
            checks.shear()
        screws.check_screws(note, member, data, lines)
        judge_wide_flanges(note, member)
        member.list_solutions()
    with note.section(_("Serviceability limit state")):
        check_deflections(note, member, shape, governing_cuts)
        member.list_solutions()
    return lines
