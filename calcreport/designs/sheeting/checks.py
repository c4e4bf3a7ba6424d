"""Checks a sheet in bending and shear."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.member.governing import first_worst
from calcreport.designs.member.limit_states import MOMENT_WITH_SHEAR, NO_INNER_SUPPORT, SHEAR
from calcreport.designs.member.screws import Fixing
from calcreport.designs.member.shear import WITH_IT, Station, Web, check_shear, check_with_moment
from calcreport.designs.sheeting.limit_states import SPAN_MOMENT, SUPPORT_MOMENT
from calcreport.designs.sheeting.places import AtSupport, InSpan, at_supports, bent_supports, in_spans
from calcreport.designs.sheeting.resistances import Resistances, of_held_ribs
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _


class Peak(NamedTuple):
    place: InSpan | AtSupport
    ribs: int = 1  # to each one that resists it

    @property
    def kind(self) -> tuple[str, bool | None]:
        """Gives what its resistance depends on: its sense and, at a support, whether the sheet is lifted."""
        return sense_of(self.place.moment), self.place.is_lifted if isinstance(self.place, AtSupport) else None


@dataclass(frozen=True, eq=False)
class Ribs(Web):
    """The webs of a metre of sheet, at one kind of place."""

    resistances: Resistances
    shear_id: str
    is_at_support: bool
    is_lifted: bool
    ribs: int  # to each one that resists

    @property
    def capacity(self) -> float:
        return self.note[self.shear_id].magnitude / self.ribs

    def resistance(self) -> Value:
        return of_held_ribs(self.note, self.shear_id, self.ribs)

    def check_with_moment(self, station: Station, V_Ed: Value) -> Check:
        M_Ed = self.member.moment("M_Ed_V", WITH_IT, *station[:2])
        if abs(station.moment) <= NOISE:  # at a pinned end, where a table has no moment for the support
            moment_id = self.resistances.in_span("hogging" if self.is_lifted else "sagging")
        elif self.is_at_support:
            moment_id = self.resistances.at_support(sense_of(station.moment), is_lifted=self.is_lifted)
        else:
            moment_id = self.resistances.in_span(sense_of(station.moment))
        M_c_Rd = of_held_ribs(self.note, moment_id, self.ribs)
        return check_with_moment(self.note, M_Ed, V_Ed, M_c_Rd=M_c_Rd, V_b_Rd=self.resistance())


@dataclass(frozen=True)
class Checks:
    note: Note
    member: Member
    resistances: Resistances
    fixings: Sequence[Fixing]  # at each support

    def span_moment(self, *, peaks_only: bool = False) -> None:
        """Checks the greatest moment between the supports."""
        peaks = (Peak(place) for place in in_spans(self.member) if not peaks_only or place.is_peak)
        self._moment(peaks, "span", SPAN_MOMENT)

    def support_moment(self) -> None:
        """Checks the moment wherever the sheet runs over a support."""
        if supports := bent_supports(self.member):
            self._moment(self._peaks(at_supports(self.member, supports)), "support", SUPPORT_MOMENT)
        else:
            self.note.not_needed(SUPPORT_MOMENT, NO_INNER_SUPPORT)

    def shear(self) -> None:
        """Checks the shear force, alone and with the moment."""
        if stations := list(self._stations(at_supports(self.member), between=True)):
            check_shear(self.note, stations, self.resistances.shear_ref)
            return
        for state in (SHEAR, MOMENT_WITH_SHEAR):
            self.note.not_needed(state, _("Under a downward load, the declared reactions cover the shear force."))

    def lifted_off(self, cases: Sequence[AtSupport]) -> None:
        """Makes those checks of the sheet that depend on the screws, in these cases alone."""
        self._moment(self._peaks(cases), "support", SUPPORT_MOMENT)
        check_shear(self.note, self._stations(cases, between=False))

    def _ribs(self, case: AtSupport) -> int:
        return self.fixings[case.support].every if case.is_lifted else 1

    def _resistance_id(self, sense: str, is_lifted: bool | None) -> str:
        if is_lifted is None:
            return self.resistances.in_span(sense)
        return self.resistances.at_support(sense, is_lifted=is_lifted)

    def _peaks(self, cases: Iterable[AtSupport]) -> Iterator[Peak]:
        return (Peak(case, self._ribs(case)) for case in cases if abs(case.moment) > NOISE)

    def _moment(self, peaks: Iterable[Peak], tag: str, state: LimitState) -> None:
        note, size_of = self.note, cache(lambda kind: self.note[self._resistance_id(*kind)].magnitude)
        with note.trial():  # only the resistance that governs is printed
            worst = first_worst(peaks, lambda peak: abs(peak.place.moment) * peak.ribs / max(size_of(peak.kind), NOISE))
        if worst is None:
            note.not_needed(state, _("No combination has a peak of moment there."))
            return
        M_Ed = self.member.moment(f"M_Ed_{tag}", _("Design moment"), worst.place.arrangement, worst.place.x)
        M_Rd, ref = of_held_ribs(note, self._resistance_id(*worst.kind), worst.ribs), self.resistances.bending_ref
        note.check("M_Ed <= M_Rd", id=state.id, title=state.title, ref=ref, M_Ed=M_Ed, M_Rd=M_Rd)

    def _stations(self, cases: Iterable[AtSupport], *, between: bool) -> Iterator[Station]:
        """Lists the places beside these supports where the shear force can govern, and perhaps those between."""
        web_of = cache(lambda *kind: Ribs(self.note, self.member, self.resistances, *kind))
        supports = {(case.arrangement, case.x): case for case in cases}
        for arrangement in dict.fromkeys(arrangement for arrangement, _x in supports):
            greatest = max(arrangement.beam.reactions)
            for piece in arrangement.beam.pieces:
                for x in piece.shear_peaks():
                    case, shear, moment = supports.get((arrangement, x)), piece.shear(x), piece.moment(x)
                    is_lifted, exceeds = bool(case and case.is_lifted), abs(shear) > max(greatest, 0) + NOISE
                    if (case or between) and (
                        shear_id := self.resistances.in_shear(is_lifted=is_lifted, exceeds_reactions=exceeds)
                    ):
                        place = (case is not None, is_lifted, self._ribs(case) if case else 1)
                        yield Station(arrangement, x, shear, moment, web_of(shear_id, *place))
