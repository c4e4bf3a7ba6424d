"""Describes [supports] and [screws]: what a sheet is fixed to, and with what."""

from collections.abc import Iterator
from typing import Annotated

from calcreport.sources.inputs.fields import Choice, Force, Size, Strength, Thickness
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.messages import _

NEEDS_SUPPORTS = "missing. Screws need a table [supports] that says what they are driven into."
SupportShape = Annotated[str, Choice(("flat", "cold_formed", "tube"))]
SHAPE_TITLE = _("Shape of the inner supports; by default cold_formed for steel under 4 mm, and otherwise flat")


class Supports(Table):
    material: Annotated[str, Choice(("steel", "wood", "concrete"))] = key(_("Material of the supports"))
    t_nom: Thickness | None = key(_("Nominal thickness of a steel support"), None, example="2 mm")
    # That of S220GD, the weakest grade.
    f_u: Strength = key(_("Ultimate tensile strength of a steel support"), "300 MPa")

    def faults(self) -> Iterator[Fault]:
        if self.material == "steel" and self.t_nom is None:
            yield "t_nom", 'missing. A steel support needs its thickness, as in t_nom = "2 mm".'
        if self.material != "steel":
            for name in sorted({"t_nom", "f_u"} & self.model_fields_set):
                yield name, f"only a steel support has it, and this one is {self.material}. Leave it out."


class Screws(Table):
    d: Size = key(_("Nominal diameter of a screw"), example="5.5 mm")
    d_w: Size = key(_("Diameter of a screw's washer or head"), example="16 mm")
    thread_pitch: Thickness | None = key(_("Pitch of a screw's thread"), None, example="1.8 mm")
    F_p_Rd: Force | None = key(_("Design pull-through resistance, from the screw's approval"), None, example="1.2 kN")
    F_o_Rd: Force | None = key(_("Design pull-out resistance, from the screw's approval"), None, example="1.5 kN")
    F_t_Rd: Force | None = key(_("Design tension resistance, from the screw's approval"), None, example="8 kN")

    def faults(self) -> Iterator[Fault]:
        if self.d_w.to("mm") <= self.d.to("mm"):
            yield "d_w", f"found {self.d_w.to('mm'):g} mm, expected more than the screw's d = {self.d.to('mm'):g} mm."
