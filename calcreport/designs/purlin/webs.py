"""Finds the shear force in each web of a whole purlin. In a lap, the bolts share it out between two."""

from collections.abc import Iterator
from dataclasses import dataclass

from calcreport.codes import laps
from calcreport.designs.member.forces import Member, sense_of
from calcreport.designs.member.shear import WITH_IT, Station, Web, check_with_moment
from calcreport.designs.purlin import checks
from calcreport.designs.purlin.assembly import Assembly, Stretch
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import Text, _


@dataclass(frozen=True, kw_only=True, eq=False)
class PurlinWeb(Web):
    stretch: Stretch
    resistance_id: str
    lap: Value | None

    @property
    def capacity(self) -> float:
        return self.resistance().magnitude

    def carried(self, station: Station) -> float:
        """Ranks the stations by the sums that `shear` prints. A property test holds the two together."""
        if self.lap is None:
            return abs(station.shear)
        force = station.arrangement.beam.support_moments[self.stretch.support] / (2 * self.lap.magnitude)
        return abs(
            force if self.stretch.is_tail else station.shear + (force if _side(self.stretch) == "right" else -force)
        )

    def resistance(self) -> Value:
        return self.stretch.section.upright[self.resistance_id]

    def shear(self, name: str, title: Text, station: Station) -> Value:
        self.stretch.section.introduce()
        if self.lap is None:
            return super().shear(name, title, station)
        note, arrangement, x = self.note, station.arrangement, self.member.layout.supports[self.stretch.support]
        moment = self.member.moment(f"M_sup_{name}", _("Moment at the support"), arrangement, x)
        if self.stretch.is_tail:
            rule = laps.END_FORCE.named(name, _("Shear force in the purlin that ends in the lap"))
            return note.calc(rule, M_Ed=moment, l_lap=self.lap)
        force = note.calc(laps.END_FORCE.named(f"F_lap_{name}"), M_Ed=moment, l_lap=self.lap)
        whole = super().shear(f"{name}_both", title, station)
        return note.calc(laps.REMAINING_SHEAR[_side(self.stretch)].named(name), V=whole, F_lap=force)

    def check_with_moment(self, station: Station, V_Ed: Value) -> Check:
        note = self.note
        with self.stretch.section.scope():
            M_Ed = self.stretch.its_part(self.member.moment("M_Ed_V", WITH_IT, *station[:2]))
            N, M_Rd = self.member.axial_force(station.arrangement), note[f"{sense_of(M_Ed.magnitude)}.M_c_Rd"]
            return check_with_moment(note, M_Ed, V_Ed, checks.axial_terms(note, N, M_Rd), V_b_Rd=self.resistance())


def stations(note: Note, assembly: Assembly, member: Member) -> Iterator[Station]:
    """Lists the places where the shear force can govern. The note holds each section's resistances."""
    webs = [_web(note, assembly, member, stretch) for stretch in assembly.all_stretches]
    for arrangement in member.ultimate:
        beam = arrangement.beam
        by_span: dict[int, list[tuple[float, float, float, float]]] = {}
        for piece in beam.pieces:
            found = [(x, piece.shear(x), piece.moment(x), (piece.start + piece.end) / 2) for x in piece.shear_peaks()]
            by_span.setdefault(piece.span, []).extend(found)
        for web in webs:
            stretch = web.stretch
            for x, shear, moment, middle in by_span[beam.layout.reaches[stretch.reach].span]:
                # A lone section has both sides of a point load at the end of a lap.
                if stretch.start <= (middle if web.lap else x) <= stretch.end:
                    yield Station(arrangement, x, shear, moment, web)


def _web(note: Note, assembly: Assembly, member: Member, stretch: Stretch) -> PurlinWeb:
    with stretch.section.upright.scope():
        is_unstiffened = "V_b_Rd_lap" in note and not stretch.partner
    return PurlinWeb(
        note,
        member,
        stretch=stretch,
        resistance_id="V_b_Rd_lap" if is_unstiffened else "V_b_Rd",
        lap=assembly.laps[stretch.support - 1] if stretch.partner else None,
    )


def _side(stretch: Stretch) -> str:
    return "right" if stretch.support == stretch.span else "left"
