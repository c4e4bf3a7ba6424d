"""Describes how snow and wind lie on a roof or a wall. Places are in metres."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.formula import Value
from calcreport.support.messages import Text, _

SIDE_NAMES = {"front": _("the front"), "back": _("the back"), "left": _("the left"), "right": _("the right")}
OPPOSITE = {"front": "back", "back": "front", "left": "right", "right": "left"}
TINY = 1e-6  # m; a narrower zone is none


class Area(NamedTuple):
    """On the plan, x runs along the eaves from the left, and y across the building from the front."""

    left: float
    right: float
    front: float
    back: float

    @property
    def is_empty(self) -> bool:
        return min(self.right - self.left, self.back - self.front) < TINY

    def depth_from(self, side: str) -> float:
        """Gives its size at right angles to a side."""
        return self.back - self.front if side in ("front", "back") else self.right - self.left

    def distance(self, side: str, x: float, y: float) -> float:
        """Gives how far a point is from one side."""
        return {"front": y - self.front, "back": self.back - y, "left": x - self.left, "right": self.right - x}[side]

    def strip(self, side: str, near: float, far: float) -> "Area":
        """Gives the part between two distances from a side, cut off at the opposite side."""
        near, far = (min(distance, self.depth_from(side)) for distance in (near, far))
        match side:
            case "front":
                return self._replace(front=self.front + near, back=self.front + far)
            case "back":
                return self._replace(front=self.back - far, back=self.back - near)
            case "left":
                return self._replace(left=self.left + near, right=self.left + far)
        return self._replace(left=self.right - far, right=self.right - near)


class Coefficient(NamedTuple):
    large: Value  # c_pe,10
    small: Value  # c_pe,1


class Fade(NamedTuple):
    """A drift falls from its peak at one side to nothing."""

    side: str
    length: Value


class Patch(NamedTuple):
    area: Area
    size: Value | Coefficient  # a load of snow on the plan, or the coefficient of a wind zone
    fade: Fade | None = None


@dataclass(frozen=True, eq=False)
class Pattern:
    """One load case. The patches of a wind cover the surface once, and those of snow add up."""

    title: Text
    patches: Sequence[Patch]
    c_pi: Value | None = None  # snow has none
    is_accidental: bool = False

    @property
    def action(self) -> str:
        return "snow" if self.c_pi is None else "wind"

    @property
    def kind(self) -> str:
        return "accidental" if self.is_accidental else self.action
