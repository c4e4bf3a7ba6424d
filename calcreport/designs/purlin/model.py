"""Describes the input file of a purlin."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from calcreport.codes.en1993_1_3 import bolts
from calcreport.designs.section.model import SectionFile
from calcreport.formula import Stated
from calcreport.sources.inputs.fields import (
    Choice,
    Count,
    LapLengths,
    Line,
    Measured,
    Place,
    Size,
    Slope,
    Strength,
    Switch,
    Thickness,
    degrees_of,
)
from calcreport.sources.inputs.fixings import Screws
from calcreport.sources.inputs.loads import MAX_LOADS, MemberLoad, MemberSystem, load_faults
from calcreport.sources.inputs.material import Sheet
from calcreport.sources.inputs.place import PlacedOnSite
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.messages import _

JOINTS = ("continuous", "laps", "sleeves", "butted")
SAME_SLOPE = 0.1  # degrees
Moment = Annotated[Stated, Measured("a moment", "kN*m", -1000, 1000)]
Force = Annotated[Stated, Measured("a force", "kN", -2000, 2000)]


class PurlinSystem(MemberSystem):
    spacing: Annotated[Stated, Measured("a spacing", "m", 0.1, 10)] = key(
        _("Spacing of the purlins, along the slope"), example="1.8 m"
    )
    slope: Annotated[Stated, Slope("an angle", "deg", 0, 90)] = key(_("Slope of the roof"), "0 deg")
    anti_sag_bars: Annotated[int, Count(0, 4)] = key(_("Anti-sag bars in each span, evenly spaced"), 0)
    supports: Annotated[str, Choice(("cleats", "bearing"))] = key(_("How the purlin is supported"))
    support_width: Size | None = key(_("Width of a support that the purlin bears on"), None, example="100 mm")
    position: Annotated[str, Choice(("inner", "edge"))] = key(_("Position of the purlin in the roof"), "inner")
    self_weight: Switch = key(_("Add the purlin's own weight"), True)
    joints: Annotated[str, Choice(JOINTS)] = key(_("Joints at the inner supports"), "continuous")
    lap: Annotated[tuple[Stated, ...], LapLengths()] | None = key(
        _("Lap on each side of a support"), None, example="0.6 m"
    )
    lap_stiffness: Annotated[Stated, Measured("a number", "", 0.01, 1.5)] | None = key(
        _("Stiffness of a lap from tests, as a share of both sections'"), None, example=0.6
    )
    t_nom: list[Thickness] | None = key(_("Nominal thickness of each span"), None, example=["2.5 mm", "2 mm", "2.5 mm"])
    either_way_up: Switch = key(_("Check the section both ways up, as laps always are"), False)

    @property
    def laps(self) -> list[float]:
        """Gives the lap on each side of each inner support, in metres. A share is that of the longer span."""
        if self.joints != "laps" or not self.lap:
            return []
        beside = list(pairwise(span.to("m") for span in self.spans))
        if not self.lap[0].unit.parts:
            return [max(spans) / self.lap[0].magnitude for spans in beside]
        return [lap.to("m") for lap in self.lap] * (len(beside) if len(self.lap) == 1 else 1)

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        count = len(self.spans)
        if self.supports == "bearing" and self.support_width is None:
            yield "support_width", 'missing. A purlin without cleats needs it, as in support_width = "100 mm".'
        if self.t_nom is not None and len(self.t_nom) != count:
            yield "t_nom", f"found {len(self.t_nom)} entries, expected {count}: one for each span."
        if self.joints in ("laps", "sleeves") and count == 1:
            yield "joints", f'found "{self.joints}", but a single span has no inner support. Write "continuous".'
        elif self.joints == "laps":
            yield from self._lap_faults()
        elif "joints" not in self.model_fields_set:
            yield from (
                (name, 'found without joints = "laps". Add that.') for name in self.stated("lap", "lap_stiffness")
            )

    def _lap_faults(self) -> Iterator[Fault]:
        inner = len(self.spans) - 1
        if self.lap is None:
            yield "lap", 'missing. State the lap on each side of a support, as in lap = "0.6 m" or "L/10".'
        elif len(self.lap) not in (1, inner):
            yield "lap", f"found {len(self.lap)} entries, expected one, or one for each of the {inner} inner supports."
        else:
            for number, (lap, beside) in enumerate(zip(self.laps, pairwise(self.spans), strict=True), 2):
                if round(lap, 9) > round((shorter := min(span.to("m") for span in beside)) / 2, 9):
                    found = f"found {lap:g} m at support {number}, more than half of the span of {shorter:g} m"
                    yield "lap", f"{found}. It is the length on each side of the support, not the whole overlap."


class Sleeve(Table):
    source: Line = key(_("Source of the sleeve's tested values"), example="Approval of the maker")
    stiffness: Annotated[Stated, Measured("a moment for each radian", "kN*m/rad", 1, 1_000_000)] = key(
        _("Rotational stiffness of a sleeve, across the whole joint"), example="400 kN*m/rad"
    )
    M_Rd: Annotated[Stated, Measured("a moment", "kN*m", 0.01, 1000)] = key(
        _("Design moment resistance of a sleeve"), example="11 kN*m"
    )

    def faults(self) -> Iterator[Fault]:
        if not self.source:
            yield "source", "it is empty. Only tests can give a sleeve's values: name their report."


class Bolts(Table):
    size: Annotated[str, Choice(tuple(bolts.SIZES), str.upper)] = key(_("Size of the bolts"))
    grade: Annotated[str, Choice(tuple(bolts.GRADES))] = key(_("Grade of the bolts"))
    at_lap_end: Annotated[int, Count(1, 8)] | None = key(_("Bolts at each end of a lap"), None, example=2)
    at_cleat: Annotated[int, Count(1, 8)] | None = key(_("Bolts at a cleat"), None, example=2)
    e_1: Size = key(_("From a bolt to the edge of the steel, along its force"), example="40 mm")
    d_0: Size | None = key(_("Diameter of a hole; by default d + 2 mm"), None, example="14 mm")

    def faults(self) -> Iterator[Fault]:
        if self.d_0 and (hole := self.d_0.to("mm")) < bolts.SIZES[self.size][0]:
            yield "d_0", f"found {hole:g} mm, which is too small for an {self.size} bolt."


class Sheeting(Sheet):
    name: Line = key(_("Name of the sheeting"), "")
    h: Size = key(_("Depth of the sheeting"), example="40 mm")
    pitch: Size = key(_("Pitch of the sheeting's ribs"), example="250 mm")
    b_T: Size = key(_("Width of the sheeting's flange that is fastened"), example="40 mm")
    I_eff: Annotated[Stated, Measured("a second moment of area for each width", "mm4/mm", 1, 100_000)] = key(
        _("Effective second moment of area of the sheeting"), example="18 cm4/m"
    )
    roof_width: Annotated[Stated, Measured("a width", "m", 0.5, 200)] | None = key(
        _("Width of the roof, along the slope"), None, example="9 m"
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
    screw_offset: Annotated[Stated, Measured("a length", "mm", 0, 100)] = key(
        _("How far a screw may lie from the middle of the flange"), "0 mm"
    )
    continuous: Switch = key(_("The sheeting runs on over the purlins, for loads from the site"), True)
    f_u: Strength | None = key(_("Ultimate tensile strength of the sheeting"), None, example="390 MPa")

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


class PurlinFile(PlacedOnSite, SectionFile):
    system: PurlinSystem = key(_("Static system"))
    sheeting: Sheeting = key(_("Sheeting"))
    loads: list[MemberLoad] = key(_("Loads, to check the whole member"), [], max_length=MAX_LOADS)
    forces: Forces | None = key(_("Forces, to check one section"), None)
    sleeve: Sleeve | None = key(_("Sleeves"), None)
    bolts: Bolts | None = key(_("Bolts"), None)
    screws: Screws | None = key(_("Screws"), None)

    @property
    def lies_either_way_up(self) -> bool:
        """Says whether the section has to be checked turned over as well."""
        is_unequal = self.section.b_top.to("mm") != self.section.b_bottom.to("mm")
        return is_unequal and (self.system.either_way_up or self.system.joints == "laps")

    def faults(self) -> Iterator[Fault]:
        yield from load_faults(self.loads, self.system)
        yield from self._site_faults()
        if not (self.loads or self.forces or self.site):
            yield "loads", "missing. Write [[loads]] to check the whole member, or [forces] to check one section."
        if self.loads and self.forces:
            yield "forces", "found beside [[loads]]. Keep [[loads]] for the whole member, or [forces] for one section."
        if self.forces and (x := self.forces.x.to("m")) > self.system.length:
            yield "forces.x", f"found {x:g} m, but the spans end at {self.system.length:g} m."
        if self.sheeting.roof_width and (width := self.sheeting.roof_width.to("m")) < (
            spacing := self.system.spacing.to("m")
        ):
            yield "sheeting.roof_width", f"found {width:g} m, expected at least the purlins' spacing of {spacing:g} m."
        if self.sheeting.roof_width is None and not self.building:
            yield "sheeting.roof_width", 'missing. Width of the roof, along the slope: as in roof_width = "9 m".'
        yield from self._fixing_faults()
        yield from self._whole_member_faults() if self.forces else self._joint_faults()

    def _site_faults(self) -> Iterator[Fault]:
        yield from self.place_faults(self.system.ends)
        if self.place and self.place.from_eaves is None:
            yield "place.from_eaves", 'missing. State where the purlin lies, as in from_eaves = "1.8 m".'
        if self.site and self.forces:
            yield "forces", "found beside [site]. Keep [site] for the whole member, or [forces] for one section."
        if self.place:
            yield from self._slope_faults(is_wall=self.place.is_wall)

    def _slope_faults(self, *, is_wall: bool) -> Iterator[Fault]:
        if self.building and "slope" in self.system.model_fields_set:
            found, expected = degrees_of(self.system.slope), 90 if is_wall else self.building.degrees
            if abs(found - expected) > SAME_SLOPE:
                yield "system.slope", f"found {found:.3g}°, but its surface has {expected:.3g}°. Leave it out."

    def _fixing_faults(self) -> Iterator[Fault]:
        fixed = min(
            flange.to("mm") for flange in (self.section.b_top, *[self.section.b_bottom] * self.lies_either_way_up)
        )
        if (offset := self.sheeting.screw_offset.to("mm")) >= fixed / 2:
            yield "sheeting.screw_offset", f"found {offset:g} mm, which puts the screw off the flange of {fixed:g} mm."
        if self.screws and self.sheeting.f_u is None:
            yield "sheeting.f_u", 'missing. The screws need the strength of the sheeting, as in f_u = "390 MPa".'
        if self.screws and (washer := self.screws.d_w.to("mm")) > (flange := self.sheeting.b_T.to("mm")):
            yield (
                "screws.d_w",
                f"found {washer:g} mm, which does not fit on the sheeting's flange, b_T = {flange:g} mm.",
            )

    def _whole_member_faults(self) -> Iterator[Fault]:
        system = self.system
        names = system.stated("t_nom", "deflection_limit_variable") + ["either_way_up"] * system.either_way_up
        names += ["joints"] * (system.joints != "continuous") + ["overhangs"] * (system.ends != (0, system.length))
        for name in (*(f"system.{name}" for name in names), *self.stated("sleeve", "bolts")):
            yield name, "only a whole member has it. Write [[loads]] in place of [forces], or leave it out."

    def _joint_faults(self) -> Iterator[Fault]:
        system, section = self.system, self.section
        if system.joints == "laps" and section.shape == "C":
            yield "system.joints", 'found "laps", but C sections do not nest. Use a Z, or "sleeves" or "butted".'
        if system.joints == "sleeves" and self.sleeve is None:
            yield "sleeve", "missing. Write a table [sleeve] with source, stiffness and M_Rd, from tests."
        if self.sleeve and "joints" not in system.model_fields_set:
            yield "sleeve", 'found without joints = "sleeves" in [system]. Add that.'
        if self.bolts and system.joints == "laps" and self.bolts.at_lap_end is None:
            yield "bolts.at_lap_end", "missing. State how many bolts each end of a lap has, as in at_lap_end = 2."
        if self.bolts and system.supports == "cleats" and self.bolts.at_cleat is None:
            yield "bolts.at_cleat", "missing. State how many bolts a cleat has, as in at_cleat = 2."
        if system.t_nom and section.t:
            yield "section.t", "found beside system.t_nom, whose core thicknesses follow from it. State t_nom instead."
        elif system.t_nom:
            thickest = section.model_copy(update={"t_nom": max(system.t_nom, key=lambda size: size.to("mm"))})
            yield from ((f"section.{name}", fault) for name, fault in thickest.faults())
