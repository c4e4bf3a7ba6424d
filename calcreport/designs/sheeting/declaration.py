"""Describes [declared]: a maker's table of characteristic values, for each metre of width."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from calcreport.formula import Stated
from calcreport.sources.inputs.fields import (
    SIZE,
    Choice,
    Line,
    Measured,
    Modulus,
    OneOrSeveral,
    Size,
    Strength,
    Thickness,
)
from calcreport.sources.inputs.product import Product
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.messages import _

MOMENT = Measured("a moment for each width", "kN*m/m", 0.01, 200)
FORCE = Measured("a force for each width", "kN/m", 0.1, 1000)
Moment = Annotated[Stated, MOMENT]
Force = Annotated[Stated, FORCE]
Moments = Annotated[tuple[Stated, ...], OneOrSeveral(MOMENT)]
Forces = Annotated[tuple[Stated, ...], OneOrSeveral(FORCE)]
Inertia = Annotated[Stated, Measured("a second moment of area for each width", "cm4/m", 0.05, 5000)]
BY_WIDTH = ("M_support", "R_support", "M_0", "R_0")


class Upwards(Table):
    I_eff: Inertia | None = key(_("Effective second moment of area"), None, example="170 cm4/m")
    M_span: Moment | None = key(_("Moment resistance in a span"), None, example="7.2 kN*m/m")
    M_support: Moments | None = key(_("Moment resistance at an inner support"), None, example="6.4 kN*m/m")
    V: Force | None = key(_("Shear resistance"), None, example="38 kN/m")


class Downwards(Upwards):
    R_end: Force | None = key(_("Resistance at an end support"), None, example="11.5 kN/m")
    R_support: Forces | None = key(_("Resistance at an inner support"), None, example="24 kN/m")
    M_0: Moments | None = key(_("Moment of the interaction, without a reaction"), None, example="8.1 kN*m/m")
    R_0: Forces | None = key(_("Reaction of the interaction, without a moment"), None, example="29 kN/m")
    exponent: Annotated[tuple[Stated, ...], OneOrSeveral(Measured("a number", "", 1, 2))] | None = key(
        _("Exponent of the reaction in the interaction, 1 or 2"), None, example=2
    )

    def faults(self) -> Iterator[Fault]:
        for size in {exponent.magnitude for exponent in self.exponent or ()} - {1, 2}:
            yield "exponent", f"found {size:g}, expected 1 or 2."


class Declared(Product):
    name: Line = key(_("Name of the sheet"), "", example="Deck 100/275, 0.88 mm")
    source: Line = key(_("Source of the declared values"), example="Approval of the maker, table 3")
    gamma_M: Annotated[Stated, Measured("a number", "", 1, 3)] = key(_("Partial factor of the table"), example=1.1)
    weight: Annotated[Stated, Measured("a load on an area", "kN/m2", 0.005, 1)] | None = key(
        _("Own weight"), None, example="0.1 kN/m2"
    )
    support_width: Annotated[tuple[Stated, ...], OneOrSeveral(SIZE)] | None = key(
        _("Width of the table's inner support"), None, example="60 mm"
    )
    end_width: Size | None = key(_("Width of the table's end support"), None, example="40 mm")
    also_holds_on: list[Annotated[str, Choice(("cold_formed", "tube"))]] = key(
        _("Shapes of support whose whole width the table counts, beside flat ones"), [], example=["cold_formed"]
    )
    E: Modulus = key(_("Modulus of elasticity"), "210000 MPa")
    pitch: Size | None = key(_("Pitch of the ribs"), None, example="275 mm")
    trough_width: Size | None = key(_("Width of the flange that is screwed down"), None, example="40 mm")
    t_nom: Thickness | None = key(_("Nominal thickness"), None, example="0.88 mm")
    f_u: Strength | None = key(_("Ultimate tensile strength"), None, example="390 MPa")
    down: Downwards = key(_("Declared values under a downward load"), {})
    up: Upwards = key(_("Declared values under uplift"), {})

    def faults(self) -> Iterator[Fault]:
        if not self.source:
            yield "source", "it is empty. Name the approval or the declaration of performance that has the table."
        widths = [width.to("mm") for width in self.support_width or ()]
        if any(narrow >= wide for narrow, wide in pairwise(widths)):
            yield "support_width", "they have to rise, with each value at an inner support in the same order."
        if not widths and self.down.stated(*BY_WIDTH):
            yield "support_width", 'missing. State what the values at an inner support hold for, as in "60 mm".'
            return
        lists = {f"down.{name}": getattr(self.down, name) for name in (*BY_WIDTH, "exponent")}
        for name, entries in (lists | {"up.M_support": self.up.M_support}).items():
            holds_for_all = entries and len(entries) == 1 and name in ("down.exponent", "up.M_support")
            if entries and len(entries) != len(widths) and not holds_for_all:
                yield name, f"found {len(entries)} entries, expected {len(widths) or 1}: one for each support_width."
