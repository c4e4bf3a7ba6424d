"""A design in a package of its own: a round tie bar."""

from pathlib import Path
from typing import Annotated

from calcreport import Formula
from calcreport.plugin import Design, InputFile, Measured, Note, Stated, Table, key

YIELD = Formula("N_pl_Rd = pi * d**2 / 4 * f_y / gamma_M0", unit="kN", title="Resistance", ref="EN 1993-1-1 (6.6)")


class Bar(Table):
    d: Annotated[Stated, Measured("a diameter", "mm", 4, 200)] = key("Diameter", example="20 mm")
    f_y: Annotated[Stated, Measured("a strength", "MPa", 100, 1000)] = key("Yield strength", example="235 MPa")
    N_Ed: Annotated[Stated, Measured("a force", "kN", 0, 10_000)] = key("Design tension", example="50 kN")
    gamma_M0: Annotated[Stated, Measured("a number", "", 1, 2)] = key("Partial factor", 1.0)


class TieFile(InputFile):
    bar: Bar = key("Bar")


def write_note(note: Note, data: TieFile) -> None:
    for name in Bar.model_fields:
        data.bar.state(note, name)
    note.not_checked("The threads and the connections.")
    with note.section("Tension"):
        note.calc(YIELD)
        note.check("N_Ed <= N_pl_Rd", id="tension", title="Yielding of the bar")


DESIGN = Design("tie", "Round tie bar", TieFile, write_note, Path(__file__).parent / "tie.toml")
