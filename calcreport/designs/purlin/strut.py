"""Checks a whole purlin that is also a strut of the bracing, for buckling in the plane of its web."""

from collections.abc import Iterator
from functools import partial

from calcreport.designs.member.forces import NOISE, Member
from calcreport.designs.member.governing import check_worst, undominated
from calcreport.designs.purlin import axial
from calcreport.designs.purlin.flanges import Flanges
from calcreport.designs.purlin.search import Place, Search
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _


def check_major_buckling(note: Note, member: Member, flanges: Flanges) -> None:
    """Checks (6.36) in each span, with its greatest moment of each sense."""
    places = [place for search in flanges.searches for place in _can_govern(search, member)]
    check_worst(note, places, partial(_check, note, member, flanges))


def _can_govern(search: Search, member: Member) -> Iterator[Place]:
    def severity(place: Place) -> tuple[float, ...]:
        moment, force = place.arrangement.beam.moment(place.x), place.arrangement.combined.axial_force
        is_hogging = moment < -NOISE
        return max(moment, 0), max(-moment, 0), is_hogging / search.chi_LT(place.row, place.case), force

    for row, stretch in enumerate(search.stretches):
        # The force enters at the supports, so an overhang is no part of the strut.
        if not member.layout.is_overhang(member.layout.reaches[stretch.reach].span):
            places = (
                Place(
                    search,
                    row,
                    case,
                    pick(found.beam.peaks_between(stretch.start, stretch.end), key=lambda peak: peak[1])[0],
                )
                for case, found in enumerate(search.arrangements)
                if found.combined.axial_force
                for pick in (max, min)
            )
            yield from undominated(places, severity)


def _check(note: Note, member: Member, flanges: Flanges, place: Place) -> Check:
    section, chi_LT = place.stretch.section, None
    section.introduce()
    if place.arrangement.beam.moment(place.x) < -NOISE:
        with flanges.worked_out_at(place, "major"):
            chi_LT = section.flange.buckling_factor(place.site, place.critical_length)
    with section.scope():
        N = member.axial_force(place.arrangement)
        assert N
        with note.scope("major"):
            axial.strut_resistance(note, section.flange, place.site.span)
            title = _("Greatest moment in span {number}", number=place.site.span + 1)
            moment = place.stretch.its_part(member.moment("M_Ed", title, place.arrangement, place.x))
            return axial.check_interaction(note, N, moment, chi_LT)
