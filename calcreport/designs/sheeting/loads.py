"""Puts the spans and the loads on a metre of the sheet's width, and solves that as a beam."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from calcreport.codes.en1990 import ROOF
from calcreport.designs.drawing.elevation import draw_system
from calcreport.designs.loads.arrangements import PATTERNED_KINDS, Model
from calcreport.designs.loads.cases import LoadCase, Point, combine, state_loads
from calcreport.designs.loads.spans import state_overhangs, state_spans
from calcreport.designs.member.forces import Member
from calcreport.designs.sheeting.limit_states import PERSON
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.site.strips import Strips
from calcreport.formula import Formula
from calcreport.mechanics.layout import Layout
from calcreport.note import Note
from calcreport.support.messages import _

LIGHTEST_PERSON = 0.9  # kN, the least Q_k that EN 1991-1-1 Table 6.10 leaves to a national annex
ON_ONE_RIB, SPREAD, SPREAD_OR_ONE_RIB = (
    Formula(f"f_k = F / {width}", unit="kN/m", system="kN, m") for width in ("b_R", "b_F", "max(b_F, b_R)")
)
Stops = Callable[[Layout, Sequence[LoadCase]], Sequence[float]]


def load_the_sheet(
    note: Note,
    data: SheetingFile,
    own_weight: Callable[[], LoadCase],
    strips: Strips | None,
    stops: Stops | None = None,
) -> Member:
    """States the spans and the loads, and solves the sheet. `stops` gives places where a moving load has to stand."""
    system = data.system
    with note.design_data(_("Spans and loads")):
        spans, overhangs = state_spans(note, system), state_overhangs(note, system)
        if len(spans) > 1 or any(overhangs) or (stops and (strips or any(load.force for load in data.loads))):
            system.state(note, "support_width", "s_s")
        stated = state_loads(note, data.loads, system)
        stated += strips.state(note, len(stated) + 1) if strips else []
        cases = [_per_metre(note, case) for case in stated]
        if system.self_weight:
            cases.insert(0, own_weight())
        loading = combine(note, cases, data.factors, variable_alone=bool(system.deflection_limit_variable))
        draw_system(note, spans, cases, overhangs=overhangs)
    _basis(note, data, stated)
    left, right = (length.to("m") if length else 0.0 for length in overhangs)
    layout = Layout(tuple(span.to("m") for span in spans), (left, right))
    more = [point.x for case in cases for point in case.points if point.x is not None]
    more += stops(layout, cases) if stops else ()
    return Member(note, spans, loading, per_metre=True, overhangs=overhangs, models=[Model(layout)], stops=more)


def _per_metre(note: Note, case: LoadCase) -> LoadCase:
    def shared(point: Point) -> Point:
        rule = ON_ONE_RIB if not point.spread else SPREAD_OR_ONE_RIB if "b_R" in note else SPREAD
        title = _("{load}, for each metre of the ribs that carry it", load=point.force.title)
        values = {"F": point.force} | ({"b_F": point.spread} if point.spread else {})
        return replace(point, force=note.calc(rule.named(point.force.name.replace("F_", "f_"), title), **values))

    return replace(case, symbol=case.symbol.replace("F_", "f_"), points=tuple(map(shared, case.points)))


def _basis(note: Note, data: SheetingFile, cases: Sequence[LoadCase]) -> None:
    note.assume(
        _("The sheet is a beam of constant stiffness on rigid supports, with elastic moments taken at their centres.")
    )
    note.assume(
        _("Loads act at right angles to the sheet, and are positive towards the supports. Results are per metre.")
    )
    if not data.system.self_weight:
        note.assume(_("The sheet's own weight is among the stated loads."))
    if data.system.ends != (0, data.system.length):
        note.assume(_("A support with an overhang is as wide as an inner one, and of the same shape."))
    if any(case.points for case in cases):
        note.assume(
            _(
                "One rib carries a point load, unless a wider spread is stated. Point loads of one name stand on the "
                "same ribs, and the ribs beside them are checked too."
            )
        )
    moving = (point for case in cases if case.kind in PATTERNED_KINDS for point in case.points if point.x is None)
    if not any(point.force.magnitude >= LIGHTEST_PERSON for point in moving):
        remedy = _('For a sheet that is walked on, add a load with kind = "roof", force = "1 kN" and no place.')
        note.not_checked(remedy, of=PERSON)
        if any(case.kind == ROOF for case in cases):
            note.warn(_("A roof of category H also has to carry a person. {remedy}", remedy=remedy))
