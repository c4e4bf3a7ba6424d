"""Gives the outline of a roof's note."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from calcreport.designs.loads.spans import state_slope
from calcreport.designs.member.screws import Fixing
from calcreport.designs.purlin import screw_offset
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.on_site import state_site_of
from calcreport.designs.purlin.procedure import judge_wide_flanges, section_figure, state_purlin
from calcreport.designs.roof import figures, quantities, tables
from calcreport.designs.roof.lines import Tried, check_line, grouped, lay_out, state_spacing, to_print, try_line
from calcreport.designs.roof.model import RoofFile
from calcreport.designs.roof.sheeting import Sheeting
from calcreport.designs.site.purlin_line import Line
from calcreport.note import Note
from calcreport.support.messages import _


class Roof(NamedTuple):
    data: RoofFile  # with what follows from the site
    assembly: Assembly
    lines: list[Line]


def weigh(note: Note, stated: RoofFile) -> None:
    """Works out the mass of the purlins, and checks nothing."""
    _state_roof(note, stated)


def screen(note: Note, stated: RoofFile) -> None:
    """Works out the first line that does not pass, the most loaded first. Where all pass, the note has no checks."""
    data, assembly, lines = _state_roof(note, stated)
    sheeting = _sheeting(note, data, assembly, lines)
    for alike in sorted(
        grouped(lines, sheeting.zones_of if sheeting else None),
        key=lambda alike: -alike.line.width * alike.line.continuity,
    ):
        line = try_line(note, data, assembly, alike)
        if line.contents.is_out_of_scope or not line.governing.passed:
            with note.repeated(alike.part(line.checks)):
                check_line(note, data, assembly, alike)
            return


def _state_roof(note: Note, stated: RoofFile) -> Roof:
    data, site = state_site_of(note, stated)
    state_spacing(note, data)
    _basis(note, data)
    data = data.model_copy(update={"system": data.system.model_copy(update={"position": "inner"})})
    assembly = state_purlin(note, data)
    with note.design_data(_("Slope and section")):
        state_slope(note, data.system)
        note.figure(*section_figure(note, data, assembly))
    with note.annex(_("Steel in the roof")):
        quantities.state_steel(note, len(data.slopes))
    return Roof(data, assembly, lay_out(note, data, site))


def write_note(note: Note, stated: RoofFile) -> None:
    """Fills the note of a roof."""
    data, assembly, lines = _state_roof(note, stated)
    sheeting = _sheeting(note, data, assembly, lines)
    tried = [try_line(note, data, assembly, alike) for alike in grouped(lines, sheeting.zones_of if sheeting else None)]
    printed = to_print(tried)
    of_line = {number: line.bays for line in tried for number in line.lines.numbers}
    caption = _("Plan of the roof, with the utilisation of each bay in per cent. Lines at the side, frames above")
    note.figure(
        caption, partial(figures.plan, assembly.outline, lines, [of_line[n] for n in sorted(of_line)]), key=True
    )
    with note.section(_("The lines of purlins")):
        note.text(
            _(
                "Every line is checked under every combination. The worst for each limit state is worked out in full "
                "below. The plan has the flanges and the deflection of each bay, and any other check where it governs."
            )
        )
        tables.list_lines(note, tried, printed)
    with note.section(_("Forces on the frames"), brief=True):
        tables.list_reactions(note, tried)
    if sheeting and data.screws:
        _screws(note, data, sheeting, lines, tried)
    for line, governs in printed.items():
        with note.repeated(line.lines.part(governs)):
            check_line(note, data, assembly, line.lines)
    if sheeting:
        sheeting.write()
    with note.annex(_("Greatest forces in the roof")):
        tables.state_greatest(note, tried)
    for line in tried:
        _take_over(note, line)
    judge_wide_flanges(note, assembly)
    note.highlight("s", "m_tot")
    screw_offset.warn_if_it_would_fail(note, stated, assembly, [line.checked.member for line in tried], write_note)


def _sheeting(note: Note, data: RoofFile, assembly: Assembly, lines: Sequence[Line]) -> Sheeting | None:
    return Sheeting(note, data, assembly, lines) if data.declared or data.profile else None


def _screws(note: Note, data: RoofFile, sheeting: Sheeting, lines: Sequence[Line], tried: Sequence[Tried]) -> None:
    of_line = {number: line.checked.fixings for line in tried for number in line.lines.numbers}
    rows = [of_line[number] for number in sorted(of_line)]
    with note.section(_("Screws, zone by zone")):
        note.text(
            _(
                "Each zone has the fewest screws that hold both the sheet and the purlin, whose twist pries them. "
                "The purlins' restraint counts only the stated ones."
            )
        )
        caption = _("Plan of the roof, with the screws needed in each trough. Lines at the side, metres above")
        note.figure(caption, partial(figures.screws, sheeting.reaches, lines, rows))
    stated = Fixing(data.sheeting.fixed_every, 1)
    if more := [str(number) for number, row in enumerate(rows, 1) if set(row) != {stated}]:
        note.warn(
            _("The checks count on more screws than are stated, on lines {numbers}. See their plan.", numbers=more)
        )


def _basis(note: Note, data: RoofFile) -> None:
    note.assume(_("Each slope has a purlin at its eaves and one at its top. All lines have the same section."))
    note.assume(_("The purlins at the eaves carry only the roof: no gutter, and no wind from the wall."))
    if data.loads:
        note.assume(_("Each stated load acts on every line."))
    if "position" in data.system.model_fields_set:
        note.warn(_("The stated position has no effect: each line has its own."))


def _take_over(note: Note, line: Tried) -> None:
    """What a line assumes, leaves out or warns of holds for the roof, whether or not that line is printed."""
    contents = line.contents
    for texts, add in (
        (contents.assumptions, note.assume),
        (contents.not_checked, note.not_checked),
        (contents.warnings, note.warn),
    ):
        for text in texts:
            add(text)
    for said in contents.said_of_limit_states:
        if said.outcome == "not_checked":
            note.not_checked(said.reason, of=said.state)
