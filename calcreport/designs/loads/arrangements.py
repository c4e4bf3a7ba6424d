"""Puts each combination on the beam, with imposed and construction loads on the spans where they can be worst."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, product

from calcreport.designs.loads.cases import Combined
from calcreport.mechanics.beam import Beam, UniformLoad
from calcreport.support.errors import InputError
from calcreport.support.messages import Message, _

PATTERNED_KINDS = ("imposed", "construction")
# Up to so many spans, every set of them is tried.
FEW_SPANS = 4
MAX_LOADED_SPANS = 20_000
Pattern = tuple[bool, ...]


@dataclass(frozen=True, eq=False)
class Arrangement:
    combined: Combined
    pattern: Pattern  # the spans that carry the free loads
    beam: Beam  # in kN and m

    @property
    def label(self) -> Message:
        if all(self.pattern):
            return self.combined.label
        loaded = [str(number) for number, is_loaded in enumerate(self.pattern, 1) if is_loaded] or ["–"]
        return _("{combination}, live load on span {spans}", combination=self.combined.label, spans=loaded)

    @property
    def uniform_load(self) -> float | None:
        """Gives the combination's load where all of it acts on the whole length, and otherwise None."""
        load = self.combined.uniform_load
        return load if all(abs(piece.load - load) < 1e-9 for piece in self.beam.pieces) else None


def arrange(combinations: Sequence[Combined], spans: Sequence[float]) -> list[Arrangement]:
    """Solves the beam for each combination and each pattern of its loads."""
    reaches = list(pairwise(accumulate(spans, initial=0.0)))
    arrangements = []
    for combined in combinations:
        patterned = [case for case in combined.factors if case.kind in PATTERNED_KINDS]
        # A free load that acts the other way is worst on the other spans.
        opposed = {case for case in patterned if case.is_reversed != patterned[0].is_reversed}
        for pattern in _patterns(len(spans)) if patterned else [(True,) * len(spans)]:
            if not any(pattern) and not opposed:
                continue
            loads = [
                UniformLoad(max(zone.start, left), min(zone.end, right), factor * zone.load.magnitude)
                for case, factor in combined.factors.items()
                for (left, right), is_loaded in zip(reaches, pattern, strict=True)
                if case not in patterned or is_loaded != (case in opposed)
                for zone in case.zones
                if zone.start < right and left < zone.end
            ]
            arrangements.append(Arrangement(combined, pattern, Beam(spans, loads)))
            if len(arrangements) * len(spans) > MAX_LOADED_SPANS:
                raise InputError(
                    f"loads: their combinations and patterns give more than {MAX_LOADED_SPANS} loaded spans to check. "
                    "Leave out the lesser load cases, or check fewer spans."
                )
    return arrangements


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
