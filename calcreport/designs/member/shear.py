"""Works out the shear resistance of a web, and checks a member in shear."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.codes import en1993_1_4
from calcreport.codes.en1993_1_3 import resistance
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.member.governing import check_worst, first_worst, undominated
from calcreport.designs.member.limit_states import MOMENT_WITH_SHEAR, SHEAR
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.sources.inputs.file import Method
from calcreport.support.messages import Text, _

NO_INTERACTION = _("The shear force is at most half of the resistance.")
WITH_IT = _("Moment with it")


class Station(NamedTuple):
    arrangement: Arrangement
    x: float
    shear: float
    moment: float
    web: "Web"


@dataclass(frozen=True, eq=False)
class Web:
    """What resists the shear at a station, and how its forces get into the note. A design can extend it."""

    note: Note
    member: Member

    @property
    def capacity(self) -> float:
        """Gives the shear resistance as a number, and enters nothing."""
        return self.note["V_b_Rd"].magnitude

    def carried(self, station: Station) -> float:
        """Gives the size of its part of the member's shear force, and enters nothing."""
        return abs(station.shear)

    def resistance(self) -> Value:
        """Gives the shear resistance."""
        return self.note["V_b_Rd"]

    def shear(self, name: str, title: Text, station: Station) -> Value:
        """Enters the shear force on this web."""
        return self.member.shear(name, title, *station[:3])

    def check_with_moment(self, station: Station, V_Ed: Value) -> Check:
        """Enters the moment at a station, and checks it with the shear force."""
        M_Ed = self.member.moment("M_Ed_V", WITH_IT, *station[:2])
        return check_with_moment(self.note, M_Ed, V_Ed)


def web_shear(note: Note, name: str, steel: str, method: Method, depth: Value, *, cleats: bool = False) -> Value:
    """Works out the shear resistance of one web. The note holds s_w, and also lambda_bar_w where the web has folds."""
    if steel == "stainless":
        note.calc(en1993_1_4.SHEAR_SLENDERNESS)
        note.calc(en1993_1_4.SHEAR_REDUCTION[method.stainless_rules])
        return note.calc(en1993_1_4.SHEAR_RESISTANCE.named(name), h_w=depth)
    if "lambda_bar_w" not in note:
        note.calc(resistance.SHEAR_SLENDERNESS)
    note.calc(resistance.SHEAR_STRENGTH_WITH_CLEATS if cleats else resistance.SHEAR_STRENGTH)
    return note.calc(resistance.SHEAR_RESISTANCE.named(name), h_w=depth)


def per_metre(note: Note, steel: str, pitch: str) -> Value:
    """Works out the shear resistance of the two webs in each pitch. The note holds V_b_w, that of one web."""
    return note.calc(resistance.SHEAR_PER_METRE[steel], b=pitch)


def check_shear(note: Note, stations: Iterable[Station], ref: Text = SHEAR.ref) -> None:
    """Checks the shear force, alone and with the moment. The note holds the resistances."""
    by_web: dict[Web, list[Station]] = {}
    for station in (listed := list(stations)):
        by_web.setdefault(station.web, []).append(station)
    capacities = {web: web.capacity for web in by_web}

    def usage(station: Station) -> float:
        # A resistance that is not positive is refused by the check itself.
        return station.web.carried(station) / max(capacities[station.web], NOISE)

    def with_moment(station: Station) -> Check:
        return station.web.check_with_moment(station, station.web.shear("V_Ed_M", _("Shear force"), station))

    def severity(station: Station) -> tuple[float, ...]:
        axial = station.arrangement.combined.axial_force
        return max(station.moment, 0), max(-station.moment, 0), station.web.carried(station), axial

    worst = first_worst(listed, usage)
    assert worst
    V_Ed, V_Rd = worst.web.shear("V_Ed", _("Design shear force"), worst), worst.web.resistance()
    shear = note.check("V_Ed <= V_b_Rd", id="shear", title=SHEAR.title, ref=ref, V_Ed=V_Ed, V_b_Rd=V_Rd)
    if shear.utilisation <= resistance.SHEAR_THRESHOLD:
        note.not_needed(MOMENT_WITH_SHEAR, NO_INTERACTION)
        return
    sheared = ([station for station in own if usage(station) > resistance.SHEAR_THRESHOLD] for own in by_web.values())
    check_worst(note, [station for own in sheared for station in undominated(own, severity)] or [worst], with_moment)


def check_with_moment(
    note: Note,
    M_Ed: Value,
    V_Ed: Value,
    axial: Mapping[str, Mapping[str, Value]] | None = None,
    *,
    M_c_Rd: Value | None = None,
    V_b_Rd: Value | None = None,
) -> Check:
    """Checks a moment with a shear force. `axial` holds the terms that an axial force adds, each with its values."""
    values = {
        "M_Ed": M_Ed,
        "V_Ed": V_Ed,
        "M_c_Rd": M_c_Rd or note[f"{sense_of(M_Ed.magnitude)}.M_c_Rd"],
        "V_b_Rd": V_b_Rd or note["V_b_Rd"],
    }
    for own in (axial or {}).values():
        values |= own
    rule, state = " + ".join([*(axial or ()), resistance.MOMENT_WITH_SHEAR]), MOMENT_WITH_SHEAR
    return note.check(rule, id="moment_shear", title=state.title, ref=state.ref, unchecked=False, **values)
