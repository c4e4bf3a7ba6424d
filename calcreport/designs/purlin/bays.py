"""The bays of the free flange: its lengths between supports and anti-sag bars. Places are in metres."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, pairwise

from calcreport.codes.en1993_1_3.purlin_free_flange import AT_BAY_END, FADE, IN_BAY, Row

# A place is at a support if it is this near.
NEAR = 1e-3


class Bays:
    def __init__(self, spans: Sequence[float], bars: int) -> None:
        self.bars, self.are_equal = bars, len(set(spans)) == 1
        self.supports = [round(place, 9) for place in accumulate(spans, initial=0.0)]
        inner = (
            left + (right - left) * bay / (bars + 1)
            for left, right in pairwise(self.supports)
            for bay in range(bars + 1)
        )
        self.pins = [*(round(place, 9) for place in inner), self.supports[-1]]
        self.rows = cache(self._rows)  # each combination asks about the same places

    def kind(self, span: int) -> str:
        last = len(self.supports) - 2
        return "simple" if last == 0 else "end" if span in (0, last) else "inner"

    def spans_at(self, x: float) -> list[int]:
        """Two at an inner support, and otherwise one."""
        return [span for span, (left, right) in enumerate(pairwise(self.supports)) if left - NEAR <= x <= right + NEAR]

    def support_at(self, x: float) -> int | None:
        return next((number for number, place in enumerate(self.supports) if abs(place - x) <= NEAR), None)

    def _rows(self, x: float) -> list[tuple[Row, float]]:
        """The rows of Table 10.1 that bear on a place, each with the distance from the bay's end that it is for."""
        last = len(self.pins) - 2
        bay = min(bisect_right(self.pins, x) - 1, last)
        rows = [(IN_BAY[(bay > 0) + (bay < last)], 0.0)]
        for pin in (bay, bay + 1):
            distance = round(abs(x - self.pins[pin]), 9)
            if 0 < pin <= last and distance < FADE * (self.pins[bay + 1] - self.pins[bay]):
                # Between an end bay and an inner one, both rows bear on it.
                rows += [(AT_BAY_END[(side > 0) + (side < last)], distance) for side in (pin - 1, pin)]
        return rows
