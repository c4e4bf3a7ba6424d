"""Puts a purlin together from its sections, laps, sleeves and overhangs. Places are in metres."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from calcreport.codes import laps
from calcreport.designs.loads.arrangements import Model
from calcreport.designs.loads.spans import Overhangs
from calcreport.designs.purlin.bays import Bays
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Formula, Value
from calcreport.mechanics.layout import Layout, Step
from calcreport.note import Note
from calcreport.support.errors import FormulaError
from calcreport.support.messages import _

RELATIVE_STIFFNESS = _("Stiffnesses are relative to that of the first span's gross section.")


@dataclass(frozen=True)
class Stretch:
    """A length of one purlin. A lap has two over the same length."""

    start: float
    end: float
    reach: int  # its place among the spans and overhangs
    span: int  # for an overhang, the span next to it
    section: Section
    partner: Section | None = None  # the other purlin of a lap
    support: int = 0  # that the lap lies over
    is_tail: bool = False  # its purlin comes from the other side of that support, and ends here

    def share(self, inertia: str) -> float:
        """Gives the part of a moment that it takes, by I_y or by I_fz."""
        return laps.SHARE(I_1=self.section[inertia], I_2=self.partner[inertia]).magnitude if self.partner else 1.0

    def its_part(self, whole: Value, inertia: str = "I_y") -> Value:
        """Works out its part of a force of the whole member, in the open scope."""
        if self.partner is None:
            return whole
        note = self.section.flange.note
        share = note.calc(
            laps.SHARE.named(f"eta_{whole.name.replace('_Ed', '')}"),
            I_1=self.section[inertia],
            I_2=self.partner[inertia],
        )
        title = _("Its part in one purlin of the lap")
        part = Formula(f"{whole.name}_1 = eta * whole", unit=whole.unit.text, system="kN, m", title=title)
        return note.calc(part, eta=share, whole=whole)


@dataclass(frozen=True, eq=False)
class Assembly:
    note: Note
    ways: list[list[Section]]  # for each way up, the section of each span
    overhangs: Overhangs
    joints: str
    laps: list[Value]  # on each side of each inner support
    lap_stiffnesses: list[Value]

    @property
    def spans(self) -> Sequence[Value]:
        return self.ways[0][0].flange.spans

    @property
    def bays(self) -> Bays:
        return self.ways[0][0].flange.bays

    @property
    def sections(self) -> list[Section]:
        return list(dict.fromkeys(section for way in self.ways for section in way))

    @cached_property
    def outline(self) -> Layout:
        """Gives the spans and overhangs alone."""
        left, right = (length.to("m") if length else 0.0 for length in self.overhangs)
        return Layout(tuple(span.to("m") for span in self.spans), (left, right))

    @cached_property
    def stretches(self) -> list[list[Stretch]]:
        """Lists the stretches for each way up, from the left."""
        return [list(self._stretches(way)) for way in self.ways]

    @property
    def all_stretches(self) -> list[Stretch]:
        return [stretch for way in self.stretches for stretch in way]

    @property
    def lap_ends(self) -> list[float]:
        return [x for support in range(1, len(self.laps) + 1) for x in self.lap_over(support)]

    @property
    def purlin_ends(self) -> list[float]:
        """Lists the places where a web ends freely."""
        return [*self.outline.ends, *self.bays.hinges]

    def lap_over(self, support: int) -> tuple[float, float]:
        """Gives the two ends of a support's lap, which are the support itself where it has none."""
        x, lap = self.outline.supports[support], self.laps[support - 1].to("m") if 0 < support <= len(self.laps) else 0
        return round(x - lap, 9), round(x + lap, 9)

    def models(self) -> list[Model]:
        """Works out the stiffness along the member: once, or for each bound of a lap's stiffness."""
        note, way, outline = self.note, self.ways[0], self.outline
        if any(section["I_y"].magnitude <= 0 for section in way):
            raise FormulaError("I_y is zero or negative, and a stiffness has to be positive.")
        reference = way[0]["I_y"].to("m4")
        thicker = [
            Step(stretch.start, stretch.end, stretch.section["I_y"].to("m4") / reference)
            for stretch in self.stretches[0]
            if stretch.section is not way[0] and not stretch.partner
        ]
        if thicker or self.laps:
            note.text(RELATIVE_STIFFNESS)
        hinge = math.inf if self.joints == "butted" else 0.0
        if self.joints == "sleeves":
            hinge = note["E"].to("kN/m2") * reference / note["C_sl"].to("kN*m/rad")

        def layout(lapped: Iterable[Step] = ()) -> Layout:
            return Layout(outline.spans, outline.overhangs, (*lapped, *thicker), (hinge,) * (len(way) - 1))

        is_bracketed = len(self.lap_stiffnesses) > 1
        return [
            Model(
                layout(self._lap_steps(kappa, reference)),
                _("$kappa$ = {value:amount}", value=kappa) if is_bracketed else "",
            )
            for kappa in self.lap_stiffnesses
        ] or [Model(layout())]

    def _lap_steps(self, kappa: Value, reference: float) -> Iterator[Step]:
        found: dict[frozenset[Section], Value] = {}
        for support, (left, right) in enumerate(pairwise(self.ways[0]), 1):
            if (pair := frozenset((left, right))) not in found:
                rule = laps.STIFFNESS.named(kappa.name.replace("kappa", "I_lap"))
                if len(set(self.ways[0])) > 1:
                    title = _("{title}, at support {number}", title=rule.title, number=support + 1)
                    rule = rule.named(f"{rule.name}_{support + 1}", title)
                found[pair] = self.note.calc(rule, kappa=kappa, I_1=left["I_y"], I_2=right["I_y"])
            if (inertia := found[pair].to("m4")) <= 0:
                raise FormulaError(f"{found[pair].name} is zero or negative, and a stiffness has to be positive.")
            yield Step(*self.lap_over(support), inertia / reference)

    def _stretches(self, way: Sequence[Section]) -> Iterator[Stretch]:
        for reach, (span, start, end) in enumerate(self.outline.reaches):
            if self.outline.is_overhang(span):
                next_to = min(max(span, 0), len(way) - 1)
                yield Stretch(start, end, reach, next_to, way[next_to])
                continue
            first, last = self.lap_over(span)[1], self.lap_over(span + 1)[0]
            if start < first:
                yield Stretch(start, first, reach, span, way[span], way[span - 1], span)
                yield Stretch(start, first, reach, span, way[span - 1], way[span], span, is_tail=True)
            # Where two laps meet, a lone section of no length stands for the place between their bolts.
            yield Stretch(first, max(last, first), reach, span, way[span])
            if last < end:
                yield Stretch(last, end, reach, span, way[span], way[span + 1], span + 1)
                yield Stretch(last, end, reach, span, way[span + 1], way[span], span + 1, is_tail=True)
