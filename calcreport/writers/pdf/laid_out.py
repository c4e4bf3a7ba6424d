"""What an engine hands over."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import pikepdf

Box = tuple[int, tuple[float, float, float, float]]  # a page, and left, bottom, right and top in points


class LaidOut(NamedTuple):
    pdf: "pikepdf.Pdf"
    boxes: Mapping[str, Box]  # to sign in, by role
