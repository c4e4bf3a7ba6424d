"""Describes the input file of a purlin."""

from collections.abc import Iterator
from typing import Annotated

from calcreport.designs.section.model import SectionFile
from calcreport.formula import Stated
from calcreport.sources.inputs.fields import Choice, Count, Line, Measured, Place, Size, Switch
from calcreport.sources.inputs.loads import MAX_LOADS, Load, System, load_faults
from calcreport.sources.inputs.material import Sheet
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.messages import _

Moment = Annotated[Stated, Measured("a moment", "kN*m", -1000, 1000)]
Force = Annotated[Stated, Measured("a force", "kN", -2000, 2000)]


class PurlinSystem(System):
    spacing: Annotated[Stated, Measured("a spacing", "m", 0.1, 10)] = key(
        _("Spacing of the purlins, along the slope"), example="1.8 m"
    )
    slope: Annotated[Stated, Measured("an angle", "deg", 0, 80)] = key(_("Slope of the roof"), "0 deg")
    anti_sag_bars: Annotated[int, Count(0, 4)] = key(_("Anti-sag bars in each span, evenly spaced"), 0)
    supports: Annotated[str, Choice(("cleats", "bearing"))] = key(_("How the purlin is supported"))
    support_width: Size | None = key(_("Width of a support that the purlin bears on"), None, example="100 mm")
    position: Annotated[str, Choice(("inner", "edge"))] = key(_("Position of the purlin in the roof"), "inner")
    self_weight: Switch = key(_("Add the purlin's own weight"), True)

    def faults(self) -> Iterator[Fault]:
        if self.supports == "bearing" and self.support_width is None:
            yield "support_width", 'missing. A purlin without cleats needs it, as in support_width = "100 mm".'


class Sheeting(Sheet):
    name: Line = key(_("Name of the sheeting"), "")
    h: Size = key(_("Depth of the sheeting"), example="40 mm")
    pitch: Size = key(_("Pitch of the sheeting's ribs"), example="250 mm")
    b_T: Size = key(_("Width of the sheeting's flange that is fastened"), example="40 mm")
    I_eff: Annotated[Stated, Measured("a second moment of area for each width", "mm4/mm", 1, 100_000)] = key(
        _("Effective second moment of area of the sheeting"), example="18 cm4/m"
    )
    roof_width: Annotated[Stated, Measured("a width", "m", 0.5, 200)] = key(
        _("Width of the roof, along the slope"), example="9 m"
    )
    position: Annotated[str, Choice(("positive", "negative"))] = key(
        _("Position of the sheeting: positive has the narrow flange on the purlin")
    )
    fixing: Annotated[str, Choice(("trough", "crest"))] = key(_("Where the sheeting is fastened"))
    fixed_every: Annotated[int, Count(1, 10)] = key(_("Ribs to a fastener"), example=1)
    structural_class: Annotated[int, Count(1, 3)] = key(_("Structural class of the sheeting"), 2)
    C_D_A: Annotated[Stated, Measured("a moment for each length and radian", "N*mm/mm", 10, 50_000)] | None = key(
        _("Rotational stiffness of the connection, from tests"), None, example="0.8 kN*m/m"
    )

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if (flange := self.b_T.to("mm")) >= (pitch := self.pitch.to("mm")):
            yield "b_T", f"found {flange:g} mm, expected less than the pitch of {pitch:g} mm."


class Forces(Table):
    """Design values at one section, from another program."""

    x: Place = key(_("Place of the section, from the first support"), example="3 m")
    uniform: Switch = key(_("The load is uniform over all spans"), True)
    q: Annotated[Stated, Measured("a load on a line", "kN/m", -200, 200)] = key(
        _("Design load, positive towards the supports"), example="-0.9 kN/m"
    )
    M_y: Moment = key(_("Design moment, positive where it compresses the top flange"), example="-4 kN*m")
    V_z: Force = key(_("Design shear force"), example="0.1 kN")
    N: Force = key(_("Design axial force, positive in compression"), "0 kN")
    M_fz: Moment | None = key(_("Lateral bending moment in the free flange"), None, example="0.03 kN*m")
    R: Force | None = key(_("Design reaction, where the section is at a support"), None, example="8 kN")


class PurlinFile(SectionFile):
    system: PurlinSystem = key(_("Static system"))
    sheeting: Sheeting = key(_("Sheeting"))
    loads: list[Load] = key(_("Loads, to check the whole member"), [], max_length=MAX_LOADS)
    forces: Forces | None = key(_("Forces, to check one section"), None)

    def faults(self) -> Iterator[Fault]:
        yield from load_faults(self.loads, self.system)
        if not self.loads and not self.forces:
            yield "loads", "missing. Write [[loads]] to check the whole member, or [forces] to check one section."
        if self.loads and self.forces:
            yield "forces", "found beside [[loads]]. Keep [[loads]] for the whole member, or [forces] for one section."
        if self.forces and (x := self.forces.x.to("m")) > self.system.length:
            yield "forces.x", f"found {x:g} m, but the spans end at {self.system.length:g} m."
        if (width := self.sheeting.roof_width.to("m")) < (spacing := self.system.spacing.to("m")):
            yield "sheeting.roof_width", f"found {width:g} m, expected at least the purlins' spacing of {spacing:g} m."
