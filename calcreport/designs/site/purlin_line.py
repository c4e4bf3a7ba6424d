"""Finds what one purlin or rail takes of the loads on its surface. Places are in metres."""

from dataclasses import dataclass
from functools import cache, cached_property, partial

from calcreport.designs.site.faces import Face, Laid, Reach, Term, cut
from calcreport.designs.site.patterns import TINY, Patch, Pattern
from calcreport.mechanics.beam import Beam, LineLoad
from calcreport.sources.inputs.place import LEEWAY

FAR_NEIGHBOUR = 10  # a purlin that is further away changes no reaction by a thousandth


@dataclass(frozen=True)
class Line:
    """Its neighbours lie at even spacings as far as the surface goes. The outermost take all that is beyond them."""

    face: Face
    place: float  # from the eaves
    spacing: float
    start: float  # of its first support, along the eaves
    ends: Reach  # from its first support
    is_sheeting_continuous: bool

    @cached_property
    def neighbours(self) -> tuple[int, int]:
        """Counts the purlins between it and the eaves, and those beyond it."""
        below, above = (int((room + LEEWAY) / self.spacing) for room in (self.place, self.face.depth - self.place))
        return below, above

    @property
    def is_outermost(self) -> bool:
        return 0 in self.neighbours

    @property
    def beyond(self) -> float:
        """Gives the width that it carries alone, where it is the outermost."""
        rooms = (self.place, self.face.depth - self.place)
        return round(sum(max(room, 0) for room, count in zip(rooms, self.neighbours, strict=True) if not count), 6)

    @property
    def width(self) -> float:
        return self.spacing * sum(map(bool, self.neighbours)) / 2 + self.beyond

    @property
    def continuity(self) -> float:
        """Gives the reaction of the sheeting on it over its simple share, where that is more."""
        is_inner = self.is_sheeting_continuous and not self.is_outermost
        return _reaction(*(min(count, FAR_NEIGHBOUR) for count in self.neighbours)) if is_inner else 1.0

    @cached_property
    def cases(self) -> list[Laid]:
        return [self._laid(pattern) for pattern in self.face.patterns]

    @property
    def signature(self) -> object:
        """Gives what two lines have alike where they are loaded alike."""
        return (
            round(self.width, 6),
            self.continuity,
            self.is_outermost,
            frozenset(case.signature for case in self.cases),
        )

    def _laid(self, pattern: Pattern) -> Laid:
        terms = {patch: term for patch in pattern.patches if (term := self._term(patch)).share > TINY}
        reaches = [((patch.area.left - self.start, patch.area.right - self.start), patch) for patch in terms]
        return Laid(pattern, cut(reaches, self.ends, partial(self._on_stretch, terms)))

    def _on_stretch(self, terms: dict[Patch, Term], patch: Patch, stretch: Reach) -> Term:
        term, fade = terms[patch], patch.fade
        if fade is None or term.is_drift:
            return term
        first, last = (self.face.from_peak(fade, self.start + x, self.place) for x in stretch)
        return term._replace(fade=(fade.length, first, last))

    def _term(self, patch: Patch) -> Term:
        (near, far), (below, above), depth = self.face.across(patch.area), self.neighbours, self.face.depth
        first, last = max(self.place - self.spacing, 0) * bool(below), self.place + self.spacing if above else depth
        near, far = max(near, first), min(far, last, depth)
        fade = patch.fade if patch.fade and patch.fade.side in ("front", "back") else None
        if fade is None and near < first + TINY and far > min(last, depth) - TINY:
            return Term(patch.size)

        def taken(place: float, has_neighbour: int) -> float:
            drift = 1 - self.face.from_peak(fade, 0, place) / fade.length.to("m") if fade else 1
            return drift * (1 - abs(place - self.place) / self.spacing if has_neighbour else 1)

        # Simpson's rule is exact for the product of two straight lines.
        total = sum(
            (end - start) / 6 * (taken(start, count) + 4 * taken((start + end) / 2, count) + taken(end, count))
            for start, end, count in ((near, min(far, self.place), below), (max(near, self.place), far, above))
            if end > start
        )
        return Term(patch.size, total / self.width, (near, far), fade is not None)


@cache
def _reaction(below: int, above: int) -> float:
    spans = below + above
    return max(round(Beam([1.0] * spans, [LineLoad(0, spans, 1)]).reactions[below], 3), 1.0)
