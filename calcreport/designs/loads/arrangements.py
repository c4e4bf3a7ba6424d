"""Puts each combination on the beam, with the loads that are free to move wherever they can be worst."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, product
from typing import NamedTuple

from calcreport.codes.en1990 import ACCIDENTAL, PERMANENT
from calcreport.designs.loads.cases import Combined, LoadCase, Point, Zone
from calcreport.mechanics.beam import Beam, LineLoad, PointLoad
from calcreport.mechanics.layout import Layout, Reach
from calcreport.support.errors import InputError
from calcreport.support.messages import Message, Text, _

PATTERNED_KINDS = ("imposed", "construction", "roof")
# Up to so many spans and overhangs, every set of them is tried.
FEW_SPANS = 4
MAX_LOADED_SPANS, MAX_WITH_MOVING_LOADS = 20_000, 100_000
# A moving load stops so often in a span. Around each peak that comes near the highest, it then takes finer steps.
STOPS_TO_A_SPAN, FINER_STEPS, NEAR_THE_HIGHEST = 12, 4, 0.97
BESIDE_A_SUPPORT = 1e-3  # m; a load at the support itself would cause no shear
Pattern = tuple[bool, ...]


class Model(NamedTuple):
    """A beam to solve. A member has several where its stiffness is only known within bounds."""

    layout: Layout
    label: Text = ""


class Placed(NamedTuple):
    """A point load where it stands in an arrangement."""

    case: LoadCase
    point: Point
    x: float
    force: float  # its design value


@dataclass(frozen=True, eq=False)
class Arrangement:
    combined: Combined
    pattern: Pattern  # the spans and overhangs that carry the patterned loads
    model: Model
    stop: float | None = None  # where the moving loads stand
    on_other_ribs: tuple[LoadCase, ...] = ()  # the cases whose point loads this strip of a sheet does not carry

    @cached_property
    def beam(self) -> Beam:
        """Solves the beam, in kN and m."""
        loads = [
            _line_load(zone, factor).within(reach.start, reach.end)
            for case, factor in self.combined.factors.items()
            for reach in self._loaded(case)
            for zone in case.zones
            if zone.start < reach.end and reach.start < zone.end
        ]
        return Beam(self.model.layout, loads, [PointLoad(placed.x, placed.force) for placed in self.points])

    @cached_property
    def points(self) -> list[Placed]:
        """Lists the point loads that act."""
        return [
            Placed(case, point, (self.stop or 0.0) if point.x is None else point.x, factor * point.force.magnitude)
            for case, factor in self.combined.factors.items()
            if case not in self.on_other_ribs
            for point in case.points
            if point.x is None or any(reach.start <= point.x <= reach.end for reach in self._loaded(case))
        ]

    @property
    def label(self) -> Text:
        label: Text = self.combined.label
        if not all(self.pattern):
            reaches = zip(self.model.layout.reaches, self.pattern, strict=True)
            loaded = [reach_name(self.model.layout, reach.span) for reach, is_loaded in reaches if is_loaded] or ["–"]
            label = _("{combination}, live load on span {spans}", combination=label, spans=loaded)
        if forces := [point.force for case in self.on_other_ribs for point in case.points]:
            label = _("{combination}, on a rib without {loads:symbol}", combination=label, loads=forces)
        if self.stop is not None:
            label = _("{combination}, point load at {x} m", combination=label, x=round(self.stop, 3))
        return _("{title}, {combination}", title=label, combination=self.model.label) if self.model.label else label

    @cached_property
    def uniform_load(self) -> float | None:
        """Gives the combination's load where all of it acts evenly on the whole length, and otherwise None."""
        load, cases = self.combined.uniform_load, self.combined.factors
        has_points = any(case.points for case in cases if case not in self.on_other_ribs)
        if has_points or not any(case.zones for case in cases):
            return None
        return load if all(abs(piece.load - load) < 1e-9 and not piece.rise for piece in self.beam.pieces) else None

    def _loaded(self, case: LoadCase) -> list[Reach]:
        reaches, patterned = self.model.layout.reaches, _patterned(self.combined)
        if case not in patterned:
            return reaches
        # A load that acts the other way is worst on the other spans.
        is_opposed = case.is_reversed != patterned[0].is_reversed
        return [reach for reach, is_loaded in zip(reaches, self.pattern, strict=True) if is_loaded != is_opposed]


def reach_name(layout: Layout, span: int) -> str | Message:
    """Gives the number of a span, or the name of an overhang."""
    if layout.is_overhang(span):
        return _("left overhang") if span < 0 else _("right overhang")
    return str(span + 1)


def arrange(
    combinations: Sequence[Combined], models: Sequence[Model], stops: Sequence[float] = (), *, has_ribs: bool = False
) -> list[Arrangement]:
    """Lists each combination on each model, with each pattern and at each stop. `stops` are more of those.

    A point load stands on only some ribs of a sheet, and can relieve them. So the others are listed too.
    """
    layout, fixed = models[0].layout, list[Arrangement]()
    for combined in combinations:
        choices = list(product(_patterns_of(combined, layout), models))
        for absent in _ribs_of(combined) if has_ribs else [()]:
            fixed += [Arrangement(combined, *choice, on_other_ribs=absent) for choice in choices]
            if len(fixed) * len(layout.spans) > MAX_LOADED_SPANS:
                raise InputError(
                    f"loads: their combinations and patterns give more than {MAX_LOADED_SPANS} loaded spans to check. "
                    "Leave out the lesser load cases, or check fewer spans."
                )
    arrangements = []
    for arrangement in fixed:
        carried = (case for case in arrangement.combined.factors if case not in arrangement.on_other_ribs)
        if any(point.x is None for case in carried for point in case.points):
            arrangements += [replace(arrangement, stop=x) for x in _stops(layout, stops)]
        else:
            arrangements.append(arrangement)
        if len(arrangements) * len(layout.spans) > MAX_WITH_MOVING_LOADS:
            raise InputError(
                f"loads: the moving point loads give more than {MAX_WITH_MOVING_LOADS} loaded spans to check. "
                "Give them a place with at, leave out the lesser load cases, or check fewer spans."
            )
    return arrangements


def with_finer_stops(arrangements: Sequence[Arrangement], measures: Sequence[Sequence[float]]) -> list[Arrangement]:
    """Adds stops of the moving loads around the peaks of some measures, each with a value for each arrangement."""
    finer: dict[int, list[Arrangement]] = {}  # by the place of the arrangement that they follow
    for values in measures:
        highest = max(values)
        for place, arrangement in enumerate(arrangements):
            if arrangement.stop is None or highest <= 0 or values[place] < NEAR_THE_HIGHEST * highest:
                continue
            beside = [other for other in (place - 1, place + 1) if _is_same_run(arrangements, place, other)]
            if all(values[other] <= values[place] for other in beside):
                for first in (min(place, other) for other in beside):
                    finer[first] = _between(arrangements[first], arrangements[first + 1])
    return [found for place, arrangement in enumerate(arrangements) for found in (arrangement, *finer.get(place, ()))]


def _is_same_run(arrangements: Sequence[Arrangement], place: int, other: int) -> bool:
    if not 0 <= other < len(arrangements):
        return False
    one, two = arrangements[place], arrangements[other]
    is_same_strip = one.model is two.model and one.on_other_ribs == two.on_other_ribs
    return one.combined is two.combined and one.pattern == two.pattern and is_same_strip


def _ribs_of(combined: Combined) -> Iterator[tuple[LoadCase, ...]]:
    """Gives each set of the cases whose point loads a rib can be without, unless another combination has that."""
    cases = [case for case in combined.factors if case.points and (case.zones or case.kind in (PERMANENT, ACCIDENTAL))]
    return (tuple(compress(cases, is_absent)) for is_absent in product((False, True), repeat=len(cases)))


def _between(before: Arrangement, after: Arrangement) -> list[Arrangement]:
    first, last = before.stop or 0.0, after.stop or 0.0
    if last - first < 10 * FINER_STEPS * BESIDE_A_SUPPORT:
        return []
    stops = (round(first + (last - first) * step / FINER_STEPS, 9) for step in range(1, FINER_STEPS))
    return [replace(before, stop=x) for x in stops]


def _stops(layout: Layout, more: Sequence[float]) -> list[float]:
    stops = {*layout.ends, *layout.edges, *more}
    for span, start, end in layout.reaches:
        count = 2 if layout.is_overhang(span) else STOPS_TO_A_SPAN
        stops |= {start + (end - start) * step / count for step in range(1, count)}
    stops |= {x + side * BESIDE_A_SUPPORT for x in layout.supports for side in (-1, 0, 1)}
    return sorted({round(x, 9) for x in stops if layout.ends[0] <= x <= layout.ends[1]})


def _line_load(zone: Zone, factor: float) -> LineLoad:
    first, last = (factor * load.magnitude for load in zone.loads)
    return LineLoad(zone.start, zone.end, first, (last - first) / (zone.end - zone.start))


def _patterned(combined: Combined) -> list[LoadCase]:
    return [
        case
        for case in combined.factors
        if case.kind in PATTERNED_KINDS and (case.zones or any(point.x is not None for point in case.points))
    ]


def _patterns_of(combined: Combined, layout: Layout) -> list[Pattern]:
    patterned, count = _patterned(combined), len(layout.reaches)
    if not patterned:
        return [(True,) * count]
    # With no span loaded it is another combination, unless something of these cases still acts.
    acts_anyway = any(
        case.is_reversed != patterned[0].is_reversed or case.axial or any(point.x is None for point in case.points)
        for case in patterned
    )
    return [pattern for pattern in _patterns(count) if any(pattern) or acts_anyway]


def _patterns(count: int) -> Iterator[Pattern]:
    """All spans; every other span; the two beside a support and every other one from there; and the opposites."""
    if count <= FEW_SPANS:
        yield from product((True, False), repeat=count)
        return
    patterns = [(True,) * count, tuple(span % 2 == 0 for span in range(count))]
    for support in range(1, count):
        patterns.append(tuple((span - support + (span < support)) % 2 == 0 for span in range(count)))
    for pattern in patterns:
        yield pattern
        yield tuple(not is_loaded for is_loaded in pattern)
