"""Describes [profile] of a trapezoidal sheet. Sizes are on the centre line, to where the flats would meet."""

from collections.abc import Iterator
from typing import Annotated

from calcreport.formula import Stated
from calcreport.sources.inputs.fields import Choice, Line, Measured, Radius, Size
from calcreport.sources.inputs.material import Sheet
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.messages import _

Offset = Annotated[Stated, Measured("a length", "mm", -1000, 1000)]
Small = Annotated[Stated, Measured("a length", "mm", 0.1, 200)]
Stiffness = Annotated[Stated, Measured("a number", "", 0.001, 1e9)]


class Groove(Table):
    width: Size = key(_("Width of a groove"), example="20 mm")
    base: Annotated[Stated, Measured("a length", "mm", 0, 500)] = key(_("Width of its base"), "0 mm")
    depth: Small = key(_("Its depth"), example="6 mm")
    offset: Offset = key(_("Its offset from the middle of the flange"), "0 mm")

    @property
    def sizes(self) -> tuple[float, float, float]:
        return self.width.to("mm"), self.base.to("mm"), self.depth.to("mm")

    def faults(self) -> Iterator[Fault]:
        width, base, _depth = self.sizes
        if base > width:
            yield "base", f"found {base:g} mm, expected at most the groove's width of {width:g} mm."


class FlangeTable(Table):
    width: Size = key(_("Width of the flange"), example="60 mm")
    grooves: list[Groove] = key(_("Grooves"), [], max_length=8)

    @property
    def in_order(self) -> list[Groove]:
        return sorted(self.grooves, key=lambda groove: groove.offset.to("mm"))


class WebStiffener(Table):
    z: Size = key(_("Height of a fold's middle above the bottom flange"), example="50 mm")
    height: Small = key(_("Extent of a fold in height"), example="5 mm")
    width: Offset = key(_("Extent of a fold across the sheet"), example="10 mm")


class Embossment(Table):
    shape: Annotated[str, Choice(("longitudinal", "conical"))] = key(_("Shape"), "longitudinal")
    length: Small = key(_("Length of an embossment, along the plate"), example="18 mm")
    z: Size | None = key(_("Height of an embossment's middle above the bottom flange"), None, example="30 mm")
    flange: Annotated[str, Choice(("top", "bottom"))] = key(_("The flange that it is on"), "top")
    offset: Offset | None = key(_("Offset of an embossment from the middle of its flange"), None, example="0 mm")
    depth: Annotated[Stated, Measured("a length", "mm", 0, 50)] | None = key(
        _("Depth of an embossment"), None, example="2 mm"
    )
    K_f: Stiffness | None = key(_("Stiffness of a flat coupon"), None, example=1893)
    K_ea: Stiffness | None = key(_("Stiffness of an embossed coupon, in the same unit"), None, example=573)
    cut: Line = key(_("The cut across the sheet that it is in, if it is not in all"), "")

    def faults(self) -> Iterator[Fault]:
        if len(self.stated("z", "offset")) != 1 or (self.z and "flange" in self.model_fields_set):
            yield "z", "state z for an embossment on the webs, or else flange and offset for one on a flange."
        if self.K_f and self.K_ea:
            if self.K_ea.magnitude >= self.K_f.magnitude:
                yield "K_ea", f"found {self.K_ea.magnitude:g}, expected less than K_f = {self.K_f.magnitude:g}."
        elif self.K_f or self.K_ea:
            yield self.lacking("K_f", "K_ea")[0], "missing. Coupon tests need both K_f and K_ea."
        elif self.depth is None:
            yield "depth", 'missing. State it, as in depth = "2 mm", or else K_f and K_ea from coupon tests.'


class ProfileTable(Sheet):
    h: Size = key(_("Depth"), example="70 mm")
    pitch: Size = key(_("Pitch of the ribs"), example="212.5 mm")
    r: Radius = key(_("Inner radius of the corners"), example="3 mm")
    top: FlangeTable = key(_("Top flange"))
    bottom: FlangeTable = key(_("Bottom flange, which rests on the supports"))
    web_stiffeners: list[WebStiffener] = key(_("Folds in each web"), [], max_length=2)
    embossments: list[Embossment] = key(_("Embossments"), [], max_length=12)

    @property
    def folds(self) -> list[WebStiffener]:
        """Lists the folds from the bottom up."""
        return sorted(self.web_stiffeners, key=lambda fold: fold.z.to("mm"))

    @property
    def cuts(self) -> list[str]:
        return list(dict.fromkeys(embossment.cut for embossment in self.embossments if embossment.cut)) or [""]
