"""Puts the snow, the wind and the upkeep of a site on one purlin."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from calcreport.codes import en1990
from calcreport.designs.loads.cases import LoadCase, Point, Zone, combine
from calcreport.designs.member.forces import SOLVER
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.site.faces import Reach, face_of, overlap
from calcreport.designs.site.member_cases import MemberCases
from calcreport.designs.site.members import SURFACE_NAMES, state_member_site
from calcreport.designs.site.procedure import SiteLoads
from calcreport.designs.site.purlin_line import Line
from calcreport.formula import Formula, Stated, Value
from calcreport.note import Note
from calcreport.sources.inputs.place import size_of
from calcreport.support.messages import _

SPACINGS_CARRIED = ("0", "s / 2", "s")  # by the sides on which it has a neighbour
LOADED_WIDTH = Formula("s_c = k_c * b_c", unit="m", system="kN, m", title=_("Width that loads the purlin"))
UPKEEP = Formula("q_z = q_k * s_c * cos(alpha)", unit="kN/m", system="kN, m", title=_("Upkeep, on the purlin"))
UPKEEP_POINT = Formula("F_z = Q_k * cos(alpha)", unit="kN", system="kN, m", title=_("Upkeep, at the worst place"))
File = TypeVar("File", bound=PurlinFile)
SIGNS = {"gravity": 1, "uplift": -1}


def state_site_of(note: Note, data: File) -> tuple[File, SiteLoads]:
    """Adds the chapters of the site. Gives the input with the slope and the factors that follow from it."""
    assert data.building
    is_wall = bool(data.place and data.place.is_wall)
    site, factors = state_member_site(note, data, data.loads, data.factors, data.material.kind, is_wall=is_wall)
    slope = Stated("slope", "90 deg") if is_wall else data.building.slope
    _state_roof_width(note, data, is_wall=is_wall)
    if data.sheeting.continuous:
        note.assume(_("The sheeting runs on over all purlins of its slope, which loads some inner ones more."))
    else:
        note.assume(_("The sheeting is simply supported between the purlins."))
    return data.model_copy(update={"factors": factors, "system": data.system.model_copy(update={"slope": slope})}), site


def _state_roof_width(note: Note, data: PurlinFile, *, is_wall: bool) -> None:
    """The sheeting's shear stiffness grows with the width of the roof, which is that of one slope unless stated."""
    assert data.building
    stated, title = data.sheeting.roof_width, data.sheeting.title_of("roof_width")
    if stated is None:
        rule = "z" if is_wall else f"b_b / ({'2 * ' * (data.building.roof == 'duopitch')}cos(alpha))"
        formula = Formula(f"b_roof = {rule}", unit="m", system="kN, m", title=title)
        with note.design_data(_("Surface")):
            note.calc(formula, **{symbol: f"site.{symbol}" for symbol in formula.symbols})
    elif stated.to("m") > 1.02 * (depth := size_of(data.building, "front", is_wall=is_wall)[1]):
        note.warn(_("The stated roof_width is more than the {depth} m of this surface.", depth=round(depth, 2)))


def line_of(note: Note, data: PurlinFile, site: SiteLoads) -> Line:
    """Enters where a lone purlin lies."""
    place = data.place
    assert place
    with note.design_data(_("Place on the building: {surface}", surface=SURFACE_NAMES[place.surface])):
        from_eaves, start = (
            place.state(note, "from_eaves", "y_0"),
            place.state(note, "from_corner", "x_0", fallback="0 m"),
        )
    note.assume(_("The neighbouring purlins lie at the same spacing, as far as the surface goes."))
    face, system = face_of(site, place.side, is_wall=place.is_wall), data.system
    return Line(face, from_eaves.to("m"), system.spacing.to("m"), start.to("m"), system.ends, data.sheeting.continuous)


def at_its_position(data: PurlinFile, line: Line) -> PurlinFile:
    """Gives the input of a purlin that lies at the edge of the sheeting, if this one does."""
    position = {"position": "edge"} if line.is_outermost else {}
    return data.model_copy(update={"system": data.system.model_copy(update=position)})


def state_width(note: Note, line: Line) -> Value:
    """Works out the width whose load the purlin takes."""
    terms = [SPACINGS_CARRIED[sides]] if (sides := sum(map(bool, line.neighbours))) else []
    if line.beyond:
        terms.append("b_o")
        note.solved("b_o", line.beyond, "m", _("Width beyond the outermost purlin"), method=_("From the drawing"))
    note.calc(Formula(f"b_c = {' + '.join(terms)}", unit="m", system="kN, m", title=_("Width carried")))
    if line.continuity > 1:
        below, above = line.neighbours
        title = _(
            "Reaction of the sheeting over its simple share, at support {number} of {count}",
            number=min(below, above) + 1,
            count=below + above + 1,
        )
        note.solved("k_c", line.continuity, "", title, method=SOLVER)
    else:
        note.constant("k_c", 1.0, _("The sheeting puts no more than its simple share on this purlin"))
    return note.calc(LOADED_WIDTH)


def site_cases(note: Note, line: Line, spans: Sequence[Value], first_number: int) -> list[LoadCase]:
    """Works out the purlin's cases of snow, wind and upkeep."""
    shortest = min(spans, key=lambda span: span.magnitude)
    area = note.calc(Formula("A_w = L * b_c", unit="m2", system="kN, m", title=_("Loaded area")), L=shortest)
    cases = MemberCases(note, line.face, line.ends, note["s_c"], area).state(line.cases, first_number)
    uniform, force = line.face.site.imposed or (None, None)
    if uniform and uniform.magnitude:
        load = note.calc(UPKEEP.named(f"q_z_{first_number + len(cases)}"), q_k=uniform)
        cases.append(LoadCase(en1990.ROOF, False, load.name, (Zone(load, *line.ends),)))
    if force and force.magnitude:
        load = note.calc(UPKEEP_POINT.named(f"F_z_{first_number + len(cases)}"), Q_k=force)
        cases.append(LoadCase(en1990.ROOF, False, load.name, (), (Point(load, None, None),)))
    return cases


def loads_on_fixings(
    note: Note, data: PurlinFile, line: Line, cases: Sequence[LoadCase], within: Reach
) -> dict[str, Value]:
    """Works out the greatest load within a reach, each way, with c_pe,1, since each screw holds a small area."""
    loads, on_small_areas = {}, MemberCases(note, line.face, line.ends, note["s_c"])
    others, number = [case for case in cases if not (case.title and case.is_wind)], len(cases) + 1
    for direction, sign in SIGNS.items():
        winds = on_small_areas.extremes(line.cases, sign, within, number)
        number += len(winds)
        acting = [own for case in others if (own := _at_its_worst(case, sign, line.ends, within)).zones]
        combinations = combine(note, [*acting, *winds], data.factors).ultimate
        worst = max(combinations, key=lambda combined: sign * combined.uniform_load, default=None)
        if worst and sign * worst.uniform_load > 0:
            worst = replace(worst, label=_("with $c_pe_1$"))
            with note.scope(direction):
                loads[direction] = note.calc(worst.formula("q_max", _("Greatest load on any stretch")))
    return loads


def _at_its_worst(case: LoadCase, sign: int, ends: Reach, within: Reach) -> LoadCase:
    """Keeps the zones that add to the load in one direction, and a permanent load that is there throughout."""
    zones = [
        Zone(worst, *ends)
        for zone in case.zones
        if overlap((zone.start, zone.end), within)
        if sign * (worst := max(zone.loads, key=lambda load: sign * load.magnitude)).magnitude > 0
        or (case.kind == en1990.PERMANENT and (zone.start, zone.end) == ends)
    ]
    if case.title and zones:
        zones = [max(zones, key=lambda zone: sign * zone.load.magnitude)]
    return replace(case, zones=tuple(zones), points=(), axial=())
