"""Finds the loads on the strips of a sheet, which run from the eaves, and on a plank. Places are in metres."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

from calcreport.codes import en1990
from calcreport.designs.loads.cases import LoadCase, Point, Zone
from calcreport.designs.site.faces import Face, Laid, Reach, Term, cut, face_of, overlap
from calcreport.designs.site.member_cases import MemberCases
from calcreport.designs.site.members import SURFACE_NAMES
from calcreport.designs.site.patterns import Patch, Pattern
from calcreport.designs.site.procedure import SiteLoads
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.sources.inputs.place import PlaceTable
from calcreport.support.messages import _

STRIP_WIDTH = 1.0


@dataclass(frozen=True)
class Strips:
    """All the strips within a band of the surface. Each gives load cases of its own."""

    face: Face
    band: Reach  # along the eaves
    start: float  # of the first support, from the eaves
    ends: Reach  # from the first support

    @cached_property
    def cases(self) -> list[Laid]:
        return [case for pattern in self.face.patterns for case in self._laid(pattern)]

    @property
    def signature(self) -> object:
        """Gives what two bands have alike where they are loaded alike."""
        return frozenset(case.signature for case in self.cases)

    def state(self, note: Note, first_number: int) -> list[LoadCase]:
        """Works out the cases of snow, wind and upkeep."""
        with note.section(_("Loads from the site"), brief=True):
            cases = MemberCases(note, self.face, self.ends).state(self.cases, first_number)
            uniform, force = self.face.site.imposed or (None, None)
            if uniform and uniform.magnitude:
                load = note.calc(Formula(f"q_z_{first_number + len(cases)} = q", title=uniform.title), q=uniform)
                cases.append(LoadCase(en1990.ROOF, False, load.name, (Zone(load, *self.ends),)))
            if force and force.magnitude:
                load = note.calc(Formula(f"F_k_{first_number + len(cases)} = Q", title=force.title), Q=force)
                building = self.face.site.building
                spread = building.state(note, "spread", "b_F") if building.spread else None
                cases.append(LoadCase(en1990.ROOF, False, load.name, (), (Point(load, None, None, spread),)))
        return cases

    def _laid(self, pattern: Pattern) -> Iterator[Laid]:
        first, last = self.band
        edges = {x for patch in pattern.patches for x in patch.area[:2] if first < x < last}
        for strip in (strip for strip in pairwise(sorted({first, last, *edges})) if overlap(strip, self.band)):
            reaches = [(self._reach(patch), patch) for patch in pattern.patches if overlap(patch.area[:2], strip)]
            yield Laid(pattern, cut(reaches, self.ends, partial(self._term, strip)))

    def _reach(self, patch: Patch) -> Reach:
        if self.face.is_wall:
            return -math.inf, math.inf
        near, far = self.face.across(patch.area)
        return near - self.start, far - self.start

    def _term(self, strip: Reach, patch: Patch, stretch: Reach) -> Term:
        """A drift is taken at the edge of the strip that is nearer its peak."""
        if not (fade := patch.fade):
            return Term(patch.size)
        first, last = (min(self.face.from_peak(fade, x, self.start + place) for x in strip) for place in stretch)
        return Term(patch.size, fade=(fade.length, first, last))


def strips_of(note: Note, site: SiteLoads, place: PlaceTable, ends: Reach, width: float = STRIP_WIDTH) -> Strips:
    """Enters where a lone sheet or plank lies. It covers `width` along the eaves, or else may lie anywhere."""
    face = face_of(site, place.side, is_wall=place.is_wall)
    band, start = (0.0, face.plan.right), 0 - ends[0]
    note.assume(_("The member lies on {surface}.", surface=SURFACE_NAMES[place.surface]))
    if place.from_corner or place.from_eaves:
        with note.design_data(_("Place on the building: {surface}", surface=SURFACE_NAMES[place.surface])):
            if place.from_eaves:
                start = place.state(note, "from_eaves", "y_0").to("m")
            if place.from_corner:
                first = min(place.state(note, "from_corner", "x_0").to("m"), max(band[1] - width, 0))
                band = first, min(first + width, band[1])
    if not place.from_corner:
        note.assume(_("It may lie anywhere along that surface, and takes the worst of its zones."))
    return Strips(face, band, start, ends)
