"""Describes [[loads]], [system] and [factors]."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from calcreport.codes import en1990
from calcreport.formula import Stated
from calcreport.sources.inputs.fields import (
    Choice,
    DeflectionLimit,
    Line,
    Measured,
    PartialFactor,
    Place,
    Pressure,
    Share,
    Span,
)
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.errors import quoted
from calcreport.support.messages import _

MAX_SPANS = 20
MAX_LOADS = 100
WIND_KEYS = ("q_p", "c_pe", "c_pi")
Coefficient = Annotated[Stated, Measured("a number", "", -10, 10)]


class Load(Table):
    name: Line = key(_("Name of the load case"), example="Wind suction")
    kind: Annotated[str, Choice(en1990.KINDS)] = key(_("Kind of load"))
    value: Pressure | None = key(_("Characteristic value, positive towards the supports"), None, example="0.5 kN/m2")
    q_p: Annotated[Stated, Measured("a pressure", "kN/m2", 0.01, 20)] | None = key(
        _("Peak velocity pressure"), None, example="0.6 kN/m2"
    )
    c_pe: Coefficient | None = key(_("External pressure coefficient"), None, example=-1.2)
    c_pi: Coefficient | None = key(_("Internal pressure coefficient"), None, example=0.2)
    start: Place | None = key(_("Start of the loaded zone, from the first support"), None, example="0 m", alias="from")
    end: Place | None = key(_("End of the loaded zone, from the first support"), None, example="2 m", alias="to")

    def faults(self) -> Iterator[Fault]:
        wind = self.stated(*WIND_KEYS)
        if not self.name:
            yield "name", 'it is empty. Name the load case, as in name = "Snow".'
        if wind and self.kind != "wind":
            yield wind[0], f'only a load of kind "wind" has it, and this one is "{self.kind}". State a value.'
        elif wind and self.value:
            yield "value", f"found beside {wind[0]}. State a value, or else q_p, c_pe and c_pi."
        elif wind:
            for name in self.lacking(*WIND_KEYS):
                yield name, "missing. A wind pressure needs all of q_p, c_pe and c_pi; a coefficient may be 0."
        elif self.value is None:
            yield "value", 'missing. State it, as in value = "0.5 kN/m2"; for wind, q_p, c_pe and c_pi will do too.'
        if self.end and self.end.to("m") <= (start := self.start.to("m") if self.start else 0):
            yield "to", f"found {self.end.to('m'):g} m, expected more than the start of the zone, {start:g} m."


class System(Table):
    spans: list[Span] = key(_("Spans"), example=["1.5 m", "1.5 m"], min_length=1, max_length=MAX_SPANS)
    deflection_limit: Annotated[Stated, DeflectionLimit()] = key(_("Deflection limit"), "L/200")

    @property
    def length(self) -> float:
        """Gives the sum of the spans in metres, free of its noise."""
        return round(sum(span.to("m") for span in self.spans), 9)


class Factors(Table):
    gamma_M0: PartialFactor | None = key(_("Partial factor for the resistance of cross-sections"), None, example=1.0)
    gamma_M1: PartialFactor | None = key(_("Partial factor for buckling"), None, example=1.0)
    gamma_M2: PartialFactor | None = key(_("Partial factor for connections"), None, example=1.25)
    gamma_G: PartialFactor = key(_("Partial factor for an unfavourable permanent load"), en1990.GAMMA_G)
    gamma_G_inf: Annotated[Stated, Measured("a number", "", 0, 1.2)] = key(
        _("Partial factor for a favourable permanent load"), en1990.GAMMA_G_INF
    )
    gamma_Q: PartialFactor = key(_("Partial factor for a variable load"), en1990.GAMMA_Q)
    psi_0_imposed: Share = key(_("Combination factor for an imposed load"), en1990.PSI_0["imposed"])
    psi_0_construction: Share = key(_("Combination factor for a construction load"), en1990.PSI_0["construction"])
    psi_0_snow: Share = key(_("Combination factor for snow"), en1990.PSI_0["snow"])
    psi_0_wind: Share = key(_("Combination factor for wind"), en1990.PSI_0["wind"])
    combination: Annotated[str, Choice(("6.10", "6.10a/b"))] = key(_("Equations of EN 1990 for the loads"), "6.10")
    xi: Annotated[Stated, Measured("a number", "", 0.5, 1)] = key(
        _("Reduction of an unfavourable permanent load in (6.10b)"), en1990.XI
    )


def load_faults(loads: Sequence[Load], system: System) -> Iterator[Fault]:
    """Finds what is wrong between one load and another, or a load and the spans."""
    first_of_name: dict[str, Load] = {}
    for number, load in enumerate(loads, 1):
        first = first_of_name.setdefault(load.name.casefold(), load)
        if first.name != load.name:
            found = f"found {quoted(load.name)} beside {quoted(first.name)}"
            yield f"loads[{number}].name", f"{found}. Spell them alike for one load case, or apart for two."
        elif first.kind != load.kind:
            found = f'found "{load.kind}", but {quoted(load.name)} is already a case of kind "{first.kind}"'
            yield f"loads[{number}].kind", f"{found}. Give it another name."
        if load.start and load.start.to("m") >= system.length:
            yield f"loads[{number}].from", f"found {load.start.to('m'):g} m, but the spans end at {system.length:g} m."
        if load.end and round(load.end.to("m"), 9) > system.length:
            yield f"loads[{number}].to", f"found {load.end.to('m'):g} m, but the spans end at {system.length:g} m."
