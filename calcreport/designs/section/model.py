"""Describes the input file of a C or Z section."""

from collections.abc import Iterator
from typing import Annotated

from calcreport.formula import Stated
from calcreport.sources.inputs.fields import Choice, Measured, Radius, Size
from calcreport.sources.inputs.file import InputFile, Method
from calcreport.sources.inputs.loads import Factors
from calcreport.sources.inputs.material import Material, Sheet
from calcreport.sources.inputs.table import Fault, key
from calcreport.support.messages import _


class Section(Sheet):
    shape: Annotated[str, Choice(("C", "Z"), str.upper)] = key(_("Shape"))
    h: Size = key(_("Outside depth"), example="200 mm")
    b_top: Size = key(_("Outside width of the top flange"), example="65 mm")
    b_bottom: Size = key(_("Outside width of the bottom flange"), example="65 mm")
    c: Annotated[Stated, Measured("a length", "mm", 0, 500)] | None = key(
        _("Outside length of the lips"), None, example="20 mm"
    )
    r: Radius = key(_("Inner radius of the corners"), example="3 mm")

    @property
    def has_lips(self) -> bool:
        return self.c is not None and self.c.magnitude > 0

    def faults(self) -> Iterator[Fault]:
        if faults := list(super().faults()):
            yield from faults
            return
        corner, flange_corners = self.r.to("mm") + self.thickest, 1 + self.has_lips
        for name, corners in {"h": 2, "b_top": flange_corners, "b_bottom": flange_corners, "c": 1}.items():
            if (name != "c" or self.has_lips) and (size := getattr(self, name).to("mm")) <= corners * corner:
                found = f"found {size:g} mm, and corners of r = {self.r.to('mm'):g} mm take {corners * corner:g} mm"
                yield name, f"{found} of that. The radius does not fit: reduce r, or enlarge {name}."
        if self.c and self.shape == "C" and 2 * self.c.to("mm") >= self.h.to("mm"):
            yield "c", f"found {self.c.to('mm'):g} mm, so the lips meet. Expected less than half of h."


class SectionFile(InputFile):
    section: Section = key(_("Section"))
    material: Material = key(_("Material"))
    factors: Factors = key(_("Factors of a national annex"), {})
    method: Method = key(_("Options of the method"), {})
