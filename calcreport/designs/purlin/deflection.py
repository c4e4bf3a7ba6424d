"""Checks the deflection of a whole purlin. The section that service softens most stands for the whole length."""

from contextlib import nullcontext
from functools import partial

from calcreport.codes.en1993_1_3 import serviceability
from calcreport.designs.loads.spans import VARIABLE, for_variable_loads
from calcreport.designs.member.forces import Member, Sag, sense_of
from calcreport.designs.member.governing import check_worst
from calcreport.designs.member.limit_states import DEFLECTION
from calcreport.designs.purlin import properties
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _

TO_COMPRESSED_FLANGE = {
    sense: Formula(f"z_c = h_w / 2 {sign} z_G", unit="mm", title=_("From the gross centroid to the compressed flange"))
    for sense, sign in (("sagging", "-"), ("hogging", "+"))
}
OF_FIRST_SPAN = Formula(
    "I_ser = I * I_y_1 / I_y", unit="mm4", title=_("Second moment of area of the first span, softened alike")
)


def check_deflections(note: Note, assembly: Assembly, member: Member) -> None:
    """Checks the deflection under all loads and, where it has a limit, under the variable ones alone."""
    if cases := _cases(assembly, member, ""):
        check_worst(note, cases, partial(_check, note, assembly, member))
    else:
        note.not_needed(DEFLECTION, _("No combination bends the purlin."))
    if cases := _cases(assembly, member, VARIABLE):
        with note.section(for_variable_loads(DEFLECTION.title), brief=True):
            check_worst(note, cases, partial(_check, note, assembly, member))


def _cases(assembly: Assembly, member: Member, limit: str) -> list[tuple[Section, Sag]]:
    alone: dict[Section, list[tuple[float, float]]] = {}
    for stretch in assembly.all_stretches:
        if not stretch.partner:
            alone.setdefault(stretch.section, []).append((stretch.start, stretch.end))
    return [(section, sag) for section, lengths in alone.items() for sag in member.sags(limit, lengths)]


def _check(note: Note, assembly: Assembly, member: Member, case: tuple[Section, Sag]) -> Check:
    section, sag = case
    section.introduce()
    first = assembly.ways[0][0]
    with section.scope(), note.scope(sag.limit.lstrip("_")) if sag.limit else nullcontext():
        sense = sense_of(member.greatest_moment(sag).magnitude)
        note.calc(TO_COMPRESSED_FLANGE[sense])
        note.calc(serviceability.GROSS_STRESS)
        inertia = note.calc(serviceability.FICTITIOUS_INERTIA, I_eff=f"{sense}.I_eff")
        inertia = properties.with_rounded_corners(note, inertia)
        if section["t"].magnitude != first["t"].magnitude:
            inertia = note.calc(OF_FIRST_SPAN, I=inertia, I_y_1=first["I_y"])
        return member.check_deflection(sag, note["E"], inertia)
