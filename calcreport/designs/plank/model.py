"""Describes the input file of a plank."""

from collections.abc import Iterator
from typing import Annotated

from calcreport.sources.inputs.fields import Angle, Choice, Radius, Size
from calcreport.sources.inputs.file import InputFile, Method
from calcreport.sources.inputs.fixings import NEEDS_SUPPORTS, SHAPE_TITLE, Screws, Supports, SupportShape
from calcreport.sources.inputs.loads import MAX_LOADS, NO_LOADS, Factors, Load, System, load_faults
from calcreport.sources.inputs.material import Material, Sheet
from calcreport.sources.inputs.place import PlacedOnSite
from calcreport.sources.inputs.table import Fault, key
from calcreport.support.messages import _


class PlankProfile(Sheet):
    joint: Annotated[str, Choice(("chevron", "clip"))] = key(_("Kind of joint"))
    b_u: Size = key(_("Width of the wide flange"), example="280 mm")
    h: Size = key(_("Depth, between the centre lines of the flanges"), example="28 mm")
    b_f: Size = key(_("Width of the fixed flange"), example="30 mm")
    c_f: Size | None = key(_("Width of the free flange of a clip joint"), None, example="11 mm")
    phi: Angle = key(_("Slope of the webs"), example="45 deg")
    r: Radius = key(_("Inner radius of the corners"), example="2 mm")

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.joint == "clip" and self.c_f is None:
            yield "c_f", 'missing. A clip joint needs its free flange, as in c_f = "11 mm".'
        if self.joint == "chevron" and self.c_f is not None:
            yield "c_f", 'a chevron joint has no free flange. Leave it out, or set joint = "clip".'
        for name in self.stated("h", "b_f", "c_f"):
            if (size := getattr(self, name).to("mm")) >= self.b_u.to("mm"):
                yield name, f"found {size:g} mm, expected less than the wide flange, b_u = {self.b_u.to('mm'):g} mm."


class PlankSystem(System):
    support_shape: SupportShape | None = key(SHAPE_TITLE, None)


class PlankSupports(Supports):
    width: Size = key(_("Width of a support"), example="40 mm")
    depth: Size | None = key(_("Depth of a wooden support"), None, example="80 mm")

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.material == "wood" and self.depth is None:
            yield "depth", 'missing. A wooden support needs it, as in depth = "80 mm".'


class PlankScrews(Screws):
    anchorage: Size | None = key(_("Length of a screw in a wooden support"), None, example="50 mm")


class PlankFile(PlacedOnSite, InputFile):
    profile: PlankProfile = key(_("Profile"))
    material: Material = key(_("Material"))
    system: PlankSystem = key(_("Static system"))
    loads: list[Load] = key(_("Loads"), [], max_length=MAX_LOADS)
    supports: PlankSupports | None = key(_("Supports"), None)
    screws: PlankScrews | None = key(_("Screws"), None)
    factors: Factors = key(_("Factors of a national annex"), {})
    method: Method = key(_("Options of the method, none of which applies to planks"), {})

    def faults(self) -> Iterator[Fault]:
        yield from load_faults(self.loads, self.system)
        yield from self.place_faults((0, 0))
        if not (self.loads or self.site):
            yield "loads", NO_LOADS
        if self.place and not self.place.is_wall:
            yield "place.surface", f'found "{self.place.surface}", but planks are for a facade. Name a wall.'
        if self.screws is None:
            return
        if self.supports is None:
            yield "supports", NEEDS_SUPPORTS
        elif self.supports.material == "wood" and self.screws.anchorage is None:
            yield "screws.anchorage", 'missing. A screw in wood needs it, as in anchorage = "50 mm".'
        if (washer := self.screws.d_w.to("mm")) > (flange := self.profile.b_f.to("mm")):
            yield "screws.d_w", f"found {washer:g} mm, which does not fit on the fixed flange, b_f = {flange:g} mm."
