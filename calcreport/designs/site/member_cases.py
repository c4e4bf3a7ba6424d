"""Works out in print the load cases that the site puts on one member."""

from collections.abc import Iterable, Sequence
from functools import cache

from calcreport.codes.en1991_1_4 import FOR_AN_AREA, NET_PRESSURE
from calcreport.designs.loads.cases import SYMBOLS, LoadCase, Zone
from calcreport.designs.site.faces import Face, Laid, Reach, Stretch, Term, overlap
from calcreport.designs.site.patterns import Coefficient, Pattern
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import Text, _

LARGE_AREA = 10  # m², from which c_pe,10 holds
LEVER_RULE = _("Lever rule between the purlins")
NOTHING = 1e-9
LEFT_OUT = _("A load case that equals another here, or is a fraction of it, is left out.")


class MemberCases:
    """A purlin has the width that it carries and its loaded area. A sheet has neither, and takes c_pe,1."""

    def __init__(
        self, note: Note, face: Face, ends: Reach, width: Value | None = None, area: Value | None = None
    ) -> None:
        self._note, self._face, self._ends, self._width, self._area = note, face, ends, width, area
        self._coefficient = cache(self._for_the_area)
        self._shares: dict[tuple[Reach, float], Value] = {}

    def state(self, laid: Iterable[Laid], first_number: int) -> list[LoadCase]:
        """Works out the cases that can govern. Their symbols are numbered on from those of the stated loads."""
        self._note.text(LEFT_OUT)
        return [self._case(case, number) for number, case in enumerate(self._needed(laid), first_number)]

    def extremes(self, laid: Iterable[Laid], direction: int, within: Reach, first_number: int) -> list[LoadCase]:
        """Gives for each kind of wind the greatest pressure within a reach, or with -1 suction, as a uniform load."""
        worst: dict[str, tuple[float, Laid]] = {}
        for pattern, stretch in ((case.pattern, own) for case in laid for own in case.stretches if case.pattern.c_pi):
            size = direction * self._size(pattern, stretch) * overlap(stretch[:2], within)
            if size > worst.get(pattern.kind, (NOTHING,))[0]:
                worst[pattern.kind] = size, Laid(pattern, (Stretch(*self._ends, stretch.terms),))
        return [self._case(case, number) for number, (_size, case) in enumerate(worst.values(), first_number)]

    def _needed(self, laid: Iterable[Laid]) -> list[Laid]:
        distinct: dict[object, Laid] = {}
        greatest: dict[object, tuple[float, Laid]] = {}
        for case in (case for case in laid if case.stretches):
            (stretch, *others), pattern = case.stretches, case.pattern
            if others or stretch[:2] != self._ends or any(term.fade for term in stretch.terms):
                distinct.setdefault(case.signature, case)
                continue
            size = self._size(pattern, stretch)
            like = pattern.kind, pattern.action, size > 0
            if abs(size) > greatest.get(like, (0,))[0] + NOTHING:
                greatest[like] = abs(size), case
        kept = [*distinct.values(), *(case for _size, case in greatest.values())]
        return sorted(kept, key=lambda case: self._face.patterns.index(case.pattern))

    def _size(self, pattern: Pattern, stretch: Stretch) -> float:
        """Gives a number to which the load on a stretch is in proportion."""
        outside = sum(term.share * self._value(term).magnitude for term in stretch.terms)
        return outside - (pattern.c_pi.magnitude if pattern.c_pi else 0)

    def _value(self, term: Term) -> Value:
        return self._coefficient(term.size) if isinstance(term.size, Coefficient) else term.size

    def _for_the_area(self, coefficient: Coefficient) -> Value:
        large, small = coefficient
        if self._area is None:
            return small
        if large is small or self._area.to("m2") >= LARGE_AREA:
            return large
        names = (large.name.replace("c_pe", "c_pe_A") + ending for ending in ("", "_2", "_3"))
        name = next(name for name in names if name not in self._note)
        rule = FOR_AN_AREA.named(name, _("{zone}, on the loaded area", zone=large.title))
        return self._note.calc(rule, c_pe_1=small, c_pe_10=large, A_w=self._area)

    def _case(self, laid: Laid, number: int) -> LoadCase:
        pattern, zones = laid.pattern, []
        symbol = f"{SYMBOLS[pattern.kind][0]}_z_{number}"
        for part, stretch in enumerate(laid.stretches, 1):
            name, title = f"{symbol}_{part}" if laid.stretches[1:] else symbol, pattern.title
            if stretch[:2] != self._ends:
                start, end = (round(x, 3) for x in stretch[:2])
                title = _("{load}, from {start} m to {end} m", load=title, start=start, end=end)
            load, end_load = self._load(name, title, pattern, stretch.terms, 1), None
            if any(term.fade for term in stretch.terms):
                title = _("{load}, rising or falling to this at {end} m", load=pattern.title, end=round(stretch.end, 3))
                end_load = self._load(f"{name}_end", title, pattern, stretch.terms, 2)
            zones.append(Zone(load, stretch.start, stretch.end, end_load))
        resultant = sum(load.magnitude * (zone.end - zone.start) for zone in zones for load in zone.loads)
        return LoadCase(
            pattern.kind, resultant < 0, symbol, tuple(zones), title=pattern.title, extreme_of=pattern.action
        )

    def _load(self, name: str, title: Text, pattern: Pattern, terms: Sequence[Term], end: int) -> Value:
        """`end` is 1 for the start of the stretch, and 2 for its end."""
        values: dict[str, Value] = {}
        total = " + ".join(self._product(term, end, values) for term in terms)
        if pattern.c_pi:
            values |= {"q_p": self._face.site.q_p, "c_pi": pattern.c_pi}
            total = f"q_p * ({total} - c_pi)"
        else:
            values["alpha"], total = self._face.site.slope, f"({total}) * cos(alpha)**2"
        if self._width:
            values["width"], total = self._width, f"{total} * width"
        unit, ref = "kN/m" if self._width else "kN/m2", NET_PRESSURE.ref if pattern.c_pi else ""
        return self._note.calc(Formula(f"{name} = {total}", unit=unit, system="kN, m", title=title, ref=ref), **values)

    def _product(self, term: Term, end: int, values: dict[str, Value]) -> str:
        """Writes one term, and binds its symbols in `values`."""

        def bound(value: Value) -> str:
            values[symbol := f"v_{len(values)}"] = value
            return symbol

        factors = [bound(self._share(term))] if term.share < 1 - 1e-6 else []
        factors.append(bound(self._value(term)))
        if term.fade and (distance := round(term.fade[1:][end - 1], 4)) > 0:
            factors.append(f"max(1 - '{distance:g} m' / {bound(term.fade[0])}, 0)")
        return " * ".join(factors)

    def _share(self, term: Term) -> Value:
        if (like := (term.within, round(term.share, 9))) not in self._shares:
            near, far = (round(place, 3) for place in term.within)
            title = _("Share of the load that comes from {near} m to {far} m up the slope", near=near, far=far)
            title = _("{title}, weighted by the depth of the drift", title=title) if term.is_drift else title
            names = (f"eta_{number}" for number in range(1, 1000))
            name = next(name for name in names if name not in self._note)
            self._shares[like] = self._note.solved(name, like[1], "", title, method=LEVER_RULE)
        return self._shares[like]
