"""Checks a whole purlin, from its loads. Each check is worked out at its governing place."""

from collections.abc import Mapping, Sequence
from functools import partial

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.codes.en1993_1_3 import serviceability
from calcreport.designs.drawing.elevation import draw_system
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE, Member, Sag, sense_of
from calcreport.designs.member.governing import check_worst, first_worst, undominated
from calcreport.designs.member.limit_states import DEFLECTION, MOMENT_WITH_REACTION
from calcreport.designs.member.shear import check_shear
from calcreport.designs.purlin import axial, checks, figures, properties, restraint, screws
from calcreport.designs.purlin.free_flange import FreeFlange
from calcreport.designs.purlin.limit_states import CRIPPLING, FREE_FLANGE_BUCKLING, MAJOR_BUCKLING
from calcreport.designs.purlin.loads import down_the_slope, line_loads
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.search import LoadedSpan, Place, Search, span_loads
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.values import Given
from calcreport.support.messages import _

TO_COMPRESSED_FLANGE = {
    sense: Formula(f"z_c = h_w / 2 {sign} z_G", unit="mm", title=_("From the gross centroid to the compressed flange"))
    for sense, sign in (("sagging", "-"), ("hogging", "+"))
}
MOMENT, FROM_COMBINATION = _("Design moment"), _("From the combination")


def check_member(note: Note, data: PurlinFile, flange: FreeFlange) -> None:
    """States the loads, solves the member and runs each check."""
    with note.design_data(_("Loads")):
        loading = line_loads(note, data)
        member = Member(note, flange.spans, loading, per_metre=False)
        mark = partial(figures.bars_and_place, flange.bays, member.governing_place)
        draw_system(
            note,
            flange.spans,
            loading.cases,
            caption=_("Static system, characteristic loads and governing place"),
            more=mark,
        )
    with note.section(_("Combinations and internal forces"), brief=True):
        member.summarise()
        down_the_slope(note, loading)
    directions = sorted({direction for arrangement in member.ultimate for direction, _load in span_loads(arrangement)})
    with restraint.section(note, data, directions):
        search = Search(flange, data.sheeting, member.ultimate)
        buckling = {direction: search.worst("buckling", direction) for direction in directions}
        governing = {direction: _with_greatest_load(search, *buckling[direction]) for direction in directions}
        for direction, place in governing.items():
            load = _span_load(member, place.span)
            with note.section(restraint.UNDER[direction], scope=direction):
                restraint.spring(note, data.sheeting, direction, load or _least_load(note, place.span))
    restraint.recommendations(note, data, directions)
    with note.section(_("Analysis of the global cross-section")):
        checks.shear_resistance(note, data, flange.shape)
        check_shear(note, member)
        if checks.rule_out_crippling(note, data):
            _bearings(note, member, flange)
        note.not_needed(MAJOR_BUCKLING, axial.NO_COMPRESSION)
    with note.section(_("Analysis of the flanges")):
        note.figure(_("Utilisation of the flanges along the member"), partial(figures.utilisation, search))
        with note.section(checks.TITLES["top"]):
            place = search.worst("top")[1]
            checks.flange(note, "top", member.moment("M_y_Ed_top", MOMENT, place.span.arrangement, place.x))
        compressed = sorted(
            (direction for direction in directions if buckling[direction][0]),
            key=lambda direction: -buckling[direction][0],
        )
        _bottom_flange(note, data, member, search, {direction: governing[direction] for direction in compressed})
        member.list_solutions()
    with note.section(DEFLECTION.title):
        if sags := member.sags():
            check_worst(note, sags, partial(_deflection, note, member))
        else:
            note.not_needed(DEFLECTION, _("No combination bends the purlin."))
        member.list_solutions()
    with note.section(screws.TITLE, brief=True):
        _screw_forces(note, member, flange, directions)


def _screw_forces(note: Note, member: Member, flange: FreeFlange, directions: Sequence[str]) -> None:
    loads = {}
    for direction in directions:
        if f"{direction}.k_h" not in note:
            flange.load_factor(direction)
        pieces = ((arrangement, piece.load) for arrangement in member.ultimate for piece in arrangement.beam.pieces)
        arrangement, load = (min if direction == "uplift" else max)(pieces, key=lambda case: round(case[1], 9))
        if arrangement.uniform_load is not None:
            loads[direction] = member.design_load(arrangement)
            continue
        title = _("Greatest load on any stretch, {combination}", combination=arrangement.label)
        with note.scope(direction):
            loads[direction] = note.solved("q_max", round(load, 12), "kN/m", title, method=FROM_COMBINATION)
    screws.state_screw_forces(note, loads)


def _with_greatest_load(search: Search, buckling: float, place: Place) -> Place:
    """Where the free flange is never compressed, the springs are shown for the greatest load in that direction."""
    if buckling:
        return place
    alike = (span for spans in search.spans for span in spans if span.site.direction == place.span.site.direction)
    return Place(max(alike, key=lambda span: abs(span.load)), 0)


def _span_load(member: Member, span: LoadedSpan) -> Value | None:
    """The load of a uniform combination. No scope is open."""
    return member.design_load(span.arrangement) if span.site.is_uniform else None


def _least_load(note: Note, span: LoadedSpan) -> Value:
    title = _(
        "Least load on span {number}, {combination}", number=span.site.span + 1, combination=span.arrangement.label
    )
    return note.solved("q_Ed", span.load, "kN/m", title, method=FROM_COMBINATION)


def _bottom_flange(note: Note, data: PurlinFile, member: Member, search: Search, places: Mapping[str, Place]) -> None:
    """`places` are those of buckling, for each direction that compresses the free flange, the worse one first."""
    flange, worked = search.flange, {}
    for number, (direction, place) in enumerate(places.items()):
        title = _("Bottom flange under {direction}", direction=restraint.DIRECTIONS[direction])
        with note.section(title, brief=number > 0):
            flange.load_factor(direction)
            load = _span_load(member, place.span)
            with note.scope(direction):
                flange.spring_parameter(place.site.span)
                worked[place] = _moments(note, member, search, place, load or note["q_Ed"])
                chi_LT = flange.buckling_factor(place.site, search.critical_lengths[place.span.case])
            M_y, M_fz = worked[place]
            checks.buckling(note, f"buckling_{direction}" if number else "buckling", direction, M_y, None, M_fz, chi_LT)
    with note.section(_("Bottom flange, cross-section")):
        if not places:
            note.not_needed(FREE_FLANGE_BUCKLING, _("No combination compresses the free flange."))
        place = search.worst("bottom")[1]
        if not search.usage(place.x, place.site.span, place.span.case).buckling:
            note.text(_("The flange is in tension there, so it does not bend sideways."))
            checks.flange(note, "bottom", member.moment("M_y_Ed_bottom", MOMENT, place.span.arrangement, place.x))
            return
        direction = place.site.direction
        same = places[direction]
        if same.span.arrangement is not place.span.arrangement or abs(same.x - place.x) > 1e-3:
            load = _span_load(member, place.span)
            # What is the same as for buckling is taken from there.
            with note.scope(direction), note.scope("bottom"):
                load = load or _least_load(note, place.span)
                if place.span.springs.K != same.span.springs.K:
                    restraint.spring(note, data.sheeting, direction, load)
                if place.span.springs.R != same.span.springs.R:
                    flange.spring_parameter(place.site.span)
                worked[same] = _moments(note, member, search, place, load)
        checks.flange(note, "bottom", worked[same][0], None, worked[same][1])


def _moments(note: Note, member: Member, search: Search, place: Place, load: Value) -> tuple[Value, Value]:
    """M_y and M_fz, in the open scope."""
    M_y = member.moment("M_y_Ed", MOMENT, place.span.arrangement, place.x)
    if "M_fz_Ed" in note and place.span.springs.given_moment is not None:
        return M_y, note["M_fz_Ed"]
    q_h = note.calc(rules.LATERAL_LOAD, q_Ed=load)
    # The solution is for the computed load, and is in proportion to it.
    scale = q_h.magnitude / q_h.computed.magnitude if isinstance(q_h, Given) and q_h.computed.magnitude else 1
    solution = scale * float(search.lateral_moment(place.x, place.site.span, place.span.case))
    return M_y, search.flange.lateral_moment(place.site, lambda: abs(solution))


def _bearings(note: Note, member: Member, flange: FreeFlange) -> None:
    def reaction(case: tuple[Arrangement, int]) -> float:
        return case[0].beam.reactions[case[1]]

    def moment(case: tuple[Arrangement, int]) -> float:
        return case[0].beam.support_moments[case[1]]

    def with_moment(case: tuple[Arrangement, int]) -> Check:
        M_y = member.moment("M_y_Ed_R", MOMENT, case[0], case[0].beam.supports[case[1]])
        return checks.bearing_with_moment(note, M_y, member.reaction("R_Ed_M", _("Reaction with that moment"), *case))

    ends = [(arrangement, support) for arrangement in member.ultimate for support in (0, len(member.spans))]
    for where, cases in (("end", ends), ("inner", list(member.at_inner_supports()))):
        pressed = [case for case in cases if reaction(case) > NOISE]
        if worst := first_worst(pressed, reaction):
            checks.bearing(note, flange.shape, where, member.reaction(f"R_Ed_{where}", _("Design reaction"), *worst))
        elif cases:
            for state in (CRIPPLING[where], *[MOMENT_WITH_REACTION] * (where == "inner")):
                note.not_needed(state, _("No combination presses the purlin on such a support."))
    if pressed:
        check_worst(
            note,
            undominated(pressed, lambda case: (max(moment(case), 0), max(-moment(case), 0), reaction(case))),
            with_moment,
        )


def _deflection(note: Note, member: Member, sag: Sag) -> Check:
    sense = sense_of(member.greatest_moment(sag).magnitude)
    note.calc(TO_COMPRESSED_FLANGE[sense])
    note.calc(serviceability.GROSS_STRESS)
    inertia = note.calc(serviceability.FICTITIOUS_INERTIA, I_eff=f"{sense}.I_eff")
    return member.check_deflection(sag, note["E"], properties.with_rounded_corners(note, inertia))
