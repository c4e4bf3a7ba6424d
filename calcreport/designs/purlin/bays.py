"""Divides the free flange into bays, between its supports and anti-sag bars. Places are in metres."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from calcreport.codes.en1993_1_3.purlin_free_flange import AT_BAY_END, FADE, IN_BAY, Row
from calcreport.mechanics.moment_lines import Floats

# A place is at a support if it is this near.
NEAR = 1e-3


class Bays:
    def __init__(
        self, spans: Sequence[float], bars: int, joints: str = "continuous", *, is_regular: bool = True
    ) -> None:
        """A purlin is not regular where it has an overhang, or more than one thickness."""
        self.bars, self._is_butted = bars, joints == "butted"
        self.fit_the_tables = len(set(spans)) == 1 and is_regular and joints in ("continuous", "butted")
        self.supports = [round(place, 9) for place in accumulate(spans, initial=0.0)]
        self.hinges = self.supports[1:-1] if joints in ("sleeves", "butted") else []
        inner = (
            left + (right - left) * bay / (bars + 1)
            for left, right in pairwise(self.supports)
            for bay in range(bars + 1)
        )
        self.pins = [*(round(place, 9) for place in inner), self.supports[-1]]

    def kind(self, span: int) -> str:
        """Says whether a span is a simple, an end or an inner one."""
        last = len(self.supports) - 2
        return "simple" if last == 0 or self._is_butted else "end" if span in (0, last) else "inner"

    def spans_at(self, x: float) -> list[int]:
        """Lists the spans at a place: two at an inner support, and otherwise one."""
        return [span for span, (left, right) in enumerate(pairwise(self.supports)) if left - NEAR <= x <= right + NEAR]

    def support_at(self, x: float) -> int | None:
        """Finds the support at a place, if there is one."""
        return next((number for number, place in enumerate(self.supports) if abs(place - x) <= NEAR), None)

    def row_weights(self, x: Floats) -> dict[Row, Floats]:
        """Gives how much each row of Table 10.1 counts at these places, between equal bays.

        A bay's own row counts in full. That of a bar or an inner support fades with the distance from it.
        """
        last, length = len(self.pins) - 2, self.pins[1]
        if self._is_butted:  # each span is on its own
            last, x = self.bars, x % self.supports[1]
        bay = np.minimum(np.searchsorted(self.pins, x, side="right") - 1, last)
        pin = np.rint(x / length)
        near_pin = np.maximum(1 - np.abs(x - pin * length).round(8) / (FADE * length), 0) * (pin > 0) * (pin <= last)

        def running_ends(number: Floats) -> Floats:
            return 1.0 * (number > 0) + (number < last)

        # Between an end bay and an inner one, both rows bear on it.
        return {row: 1.0 * (running_ends(bay) == ends) for ends, row in IN_BAY.items()} | {
            row: near_pin * ((running_ends(pin - 1) == ends) | (running_ends(pin) == ends))
            for ends, row in AT_BAY_END.items()
        }
