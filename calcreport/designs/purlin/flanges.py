"""Works out in print the checks of a whole purlin's flanges, each at the place that the search has found."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.loads.arrangements import reach_name
from calcreport.designs.member.forces import Member
from calcreport.designs.purlin import checks, figures, restraint
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.limit_states import FREE_FLANGE_BUCKLING
from calcreport.designs.purlin.model import Sheeting
from calcreport.designs.purlin.search import Place, Search, worst_of
from calcreport.designs.purlin.trials import Trials
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.values import Given
from calcreport.support.messages import _

MOMENT, FROM_COMBINATION = _("Design moment"), _("From the combination")


class Flanges:
    def __init__(
        self, note: Note, sheeting: Sheeting, assembly: Assembly, member: Member, directions: Sequence[str]
    ) -> None:
        """Searches the purlin each way up. The note holds what the springs of both directions have in common."""
        self._note, self._sheeting, self.assembly, self.member = note, sheeting, assembly, member
        trials = {section: Trials(section, sheeting) for section in assembly.sections}
        self.searches = [Search(way, trials, member.ultimate) for way in assembly.stretches]
        if member.has_moving_loads:
            member.look_closer([ratios.max(axis=0).tolist() for found in self.searches for ratios in found.grid.usage])
        if len(member.ultimate) > len(self.searches[0].arrangements):
            self.searches = [Search(way, trials, member.ultimate) for way in assembly.stretches]
        self._buckling = {direction: worst_of(self.searches, "buckling", direction) for direction in directions}

    def state_springs(self) -> None:
        """Works out the spring of each direction where its free flange is most used."""
        for direction, (usage, found) in self._buckling.items():
            place = found if usage else _with_greatest_load(found)
            with self._note.section(restraint.UNDER[direction]):
                place.stretch.section.introduce()
                load = self._uniform_load(place)
                with place.stretch.section.scope(), self._note.scope(direction):
                    restraint.spring(self._note, self._sheeting, direction, load or self._least_load(place))

    def check(self) -> None:
        """Checks both flanges."""
        note = self._note
        draw = partial(figures.utilisation, self.assembly, self.searches)
        note.figure(_("Utilisation of the flanges along the member"), draw)
        with note.section(checks.TITLES["top"]):
            self.check_without_lateral_moment("top", worst_of(self.searches, "top")[1])
        compressed = sorted((found for found in self._buckling.values() if found[0]), key=lambda found: -found[0])
        worked = {}
        for number, (_usage, place) in enumerate(compressed):
            direction = place.site.direction
            title = _("Bottom flange under {direction}", direction=restraint.DIRECTIONS[direction])
            with note.section(title, brief=number > 0):
                worked[direction] = (
                    place,
                    self._check_buckling(place, f"buckling_{direction}" if number else "buckling"),
                )
        with note.section(_("Bottom flange, cross-section")):
            if not compressed:
                note.not_needed(FREE_FLANGE_BUCKLING, _("No combination compresses the free flange."))
            place = worst_of(self.searches, "bottom")[1]
            if place.usage.buckling:
                self._check_compressed_section(place, *worked[place.site.direction])
            else:
                note.text(_("The flange is in tension there, so it does not bend sideways."))
                self.check_without_lateral_moment("bottom", place)
        if any(found.combined.axial_force for found in self.member.ultimate):
            with note.section(_("Bottom flange as a strut"), brief=True):
                self.check_as_strut(worst_of(self.searches, "strut")[1])

    def check_without_lateral_moment(self, side: str, place: Place) -> None:
        """Checks the cross-section at a flange that does not bend sideways."""
        place.stretch.section.introduce()
        M_y = place.stretch.its_part(self.member.moment(f"M_y_Ed_{side}", MOMENT, place.arrangement, place.x))
        with place.stretch.section.scope():
            checks.flange(self._note, side, M_y, self.member.axial_force(place.arrangement))

    def check_as_strut(self, place: Place) -> None:
        """Checks the free flange under an axial force."""
        section = place.stretch.section
        section.introduce()
        with self.worked_out_at(place, "strut") as load:
            M_y, M_fz = self.moments(place, load)
            chi = section.flange.strut_factor()
        with section.scope():
            N = self.member.axial_force(place.arrangement)
            assert N
            checks.as_strut(self._note, M_y, N, M_fz, chi, "")

    @contextmanager
    def worked_out_at(self, place: Place, scope: str, like: Place | None = None) -> Iterator[Value]:
        """Opens a scope within the direction's, with the springs of a place, and gives its load.

        `like` is the place that the direction's own scope is for. What is the same as there is not repeated.
        """
        note, section, direction = self._note, place.stretch.section, place.site.direction
        known = like.springs if like and like.stretch.section is section else None
        load = self._uniform_load(place)
        with section.scope():
            section.flange.load_factor(direction)
            with note.scope(direction), note.scope(scope):
                load = load or self._least_load(place)
                if not known or place.springs.K != known.K:
                    restraint.spring(note, self._sheeting, direction, load)
                if not known or place.springs.R != known.R:
                    section.flange.spring_parameter(place.site.span)
                yield load

    def moments(self, place: Place, load: Value) -> tuple[Value, Value]:
        """Works out M_y and M_fz of one purlin, in the open scope."""
        note, stretch = self._note, place.stretch
        M_y = stretch.its_part(self.member.moment("M_y_Ed", MOMENT, place.arrangement, place.x))
        if "M_fz_Ed" in note and place.springs.given_moment is not None:
            return M_y, stretch.its_part(note["M_fz_Ed"], "I_fz")
        q_h = note.calc(rules.LATERAL_LOAD, q_Ed=load)
        # The solution is for the computed load, and is in proportion to it.
        scale = q_h.magnitude / q_h.computed.magnitude if isinstance(q_h, Given) and q_h.computed.magnitude else 1
        solution = scale * float(place.search.lateral_moment(place.x, place.row, place.case))
        M_fz = stretch.section.flange.lateral_moment(
            place.site, lambda: abs(solution), forces=self._lateral_forces(place)
        )
        return M_y, stretch.its_part(M_fz, "I_fz")

    def _check_buckling(self, place: Place, check_id: str) -> tuple[Value, Value]:
        note, section, direction = self._note, place.stretch.section, place.site.direction
        section.introduce()
        with section.scope():
            section.flange.load_factor(direction)
            load = self._uniform_load(place)
            with note.scope(direction):
                section.flange.spring_parameter(place.site.span)
                M_y, M_fz = self.moments(place, load or note["q_Ed"])
                chi_LT = section.flange.buckling_factor(place.site, place.critical_length)
            checks.buckling(note, check_id, direction, M_y, self.member.axial_force(place.arrangement), M_fz, chi_LT)
        return M_y, M_fz

    def _check_compressed_section(self, place: Place, of_buckling: Place, moments: tuple[Value, Value]) -> None:
        place.stretch.section.introduce()
        one, other = (
            (found.arrangement, found.stretch.section, found.stretch.partner) for found in (place, of_buckling)
        )
        if one != other or abs(of_buckling.x - place.x) > 1e-3:
            with self.worked_out_at(place, "bottom", of_buckling) as load:
                moments = self.moments(place, load)
        with place.stretch.section.scope():
            checks.flange(self._note, "bottom", moments[0], self.member.axial_force(place.arrangement), moments[1])

    def _lateral_forces(self, place: Place) -> list[Value]:
        """Shows what the solution makes of the nearest point load that acts in the span's direction."""
        _span, start, end = self.member.layout.reaches[place.stretch.reach]
        sign = -1 if place.site.direction == "uplift" else 1
        own = [placed for placed in place.arrangement.points if start <= placed.x <= end and sign * placed.force > 0]
        if not own:
            return []
        x = min((placed.x for placed in own), key=lambda x: abs(x - place.x))
        force = self.member.point_load("F_Ed", _("Design point load"), place.arrangement, [p for p in own if p.x == x])
        return [self._note.calc(rules.LATERAL_FORCE, F_Ed=force)]

    def _uniform_load(self, place: Place) -> Value | None:
        return self.member.design_load(place.arrangement) if place.site.is_uniform else None

    def _least_load(self, place: Place) -> Value:
        layout = self.member.layout
        span = layout.reaches[place.stretch.reach].span
        fields = {"number": reach_name(layout, span), "combination": self.member.cite(place.arrangement)}
        if layout.is_overhang(span):
            title = _("Least load on the {number}, {combination}", **fields)
        else:
            title = _("Least load on span {number}, {combination}", **fields)
        return self._note.solved("q_Ed", place.load, "kN/m", title, method=FROM_COMBINATION)


def _with_greatest_load(place: Place) -> Place:
    """Where the free flange is never compressed, the springs are shown for the greatest load in that direction."""
    search, direction = place.search, place.site.direction
    case, row = max(
        (
            (case, row)
            for case, loads in enumerate(search.loads)
            for row, stretch in enumerate(search.stretches)
            if loads[stretch.reach][0] == direction
        ),
        key=lambda found: abs(search.loads[found[0]][search.stretches[found[1]].reach][1]),
    )
    return Place(search, row, case, search.stretches[row].start)
