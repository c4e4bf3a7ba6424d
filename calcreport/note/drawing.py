"""Defines a drawing as data: lines and labels, in millimetres on the paper, with y upwards."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from calcreport.support.messages import Text

Point = tuple[float, float]
Shade = Literal["shade_0", "shade_1", "shade_2", "shade_3", "shade_4"]  # fills, from white to dark
Pen = Literal["steel", "reduced", "lost", "ghost", "outline", "thin", "axis", "solid", "tint", "curve", "grid"] | Shade
Alignment = Literal["left", "center", "right"]


@dataclass(frozen=True)
class Stroke:
    points: tuple[Point, ...]
    pen: Pen


@dataclass(frozen=True)
class Label:
    at: Point  # level with the middle of the text
    text: Text
    align: Alignment


@dataclass
class Drawing:
    scale: float | None = None  # real size over size on the paper, where it is to scale
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def line(self, points: Iterable[Point], pen: Pen = "thin") -> None:
        """Adds a line through these points."""
        self.strokes.append(Stroke(tuple(points), pen))

    def label(self, at: Point, text: Text, align: Alignment = "center") -> None:
        """Adds a text."""
        self.labels.append(Label(at, text, align))
