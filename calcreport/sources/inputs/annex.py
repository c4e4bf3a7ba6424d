"""Describes the file of a national annex, and reads one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, TypeVar

from calcreport.formula import Formula, Stated
from calcreport.sources.inputs.fields import Choice, Kind, Line, Measured, Pressure, Switch
from calcreport.sources.inputs.loads import EQUATIONS, Factors
from calcreport.sources.inputs.reading import parsed
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.sources.inputs.validation import validated
from calcreport.support.errors import CalcError, nearest
from calcreport.support.files import decoded
from calcreport.support.resources import shipped

BUILT_IN = ("EN", "FR", "DE", "UK")
RECOMMENDED = BUILT_IN[0]
# The unit in which an annex's formula takes each symbol.
UNITS = {"A": "m", "z": "m", "z_0": "m", "alpha": "deg", "s_k": "kN/m2", "c_o": ""}


@dataclass(frozen=True)
class Expression(Kind):
    """The right-hand side of a formula, in bare numbers."""

    symbols: tuple[str, ...]

    @property
    def expected(self) -> str:
        return f"a number, or a formula of {' and '.join(self.symbols)} in quotes"

    def read(self, found: Any) -> str:
        if isinstance(found, bool) or not isinstance(found, str | int | float):
            raise self.refusal(found)
        try:
            symbols = Formula(f"result = {found}").symbols
        except CalcError as error:
            raise ValueError(str(error)) from None
        if not set(symbols) <= set(self.symbols):
            raise self.refusal(found)
        return str(found)

    def schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"], "description": self.expected}


Height = Annotated[Stated, Measured("a height", "m", 0.0001, 9000)]
Velocity = Annotated[Stated, Measured("a velocity", "m/s", 10, 100)]
VelocityPressure = Annotated[Stated, Measured("a pressure", "kN/m2", 0.05, 20)]
OfSlope = Annotated[str, Expression(("alpha",))]
OfGroundLoad = Annotated[str, Expression(("s_k", "A"))]


class Named(Table):
    name: Line = key("Name", example="2")


class SnowRegion(Named):
    s_k: Annotated[str, Expression(("A",))] = key("Snow on the ground", example="0.45 + A / 1000")
    s_Ad: OfGroundLoad | None = key("Exceptional snow on the ground, where the region has it", None)
    has_local_values: Switch = key("Parts of the region have more snow", False)


class SnowRules(Table):
    ref: Line = key("Title of the annex", example="NA to EN 1991-1-3")
    highest_site: Height = key("Greatest altitude", example="1500 m")
    regions: list[SnowRegion] = key("Regions", [])
    exceptional: OfGroundLoad | None = key("Exceptional snow, where the input asks for it", None)
    exceptional_below: Height | None = key("Altitude below which a note asks about exceptional snow", None)
    sheltered: Annotated[Stated, Measured("a number", "", 1, 2)] = key("Exposure coefficient", example=1.2)
    water: Pressure | None = key("Load added where water drains slowly", None)
    drifted_shape: OfSlope | None = key("Shape coefficient of one slope, with the other bare", None)
    least_step_shape: OfGroundLoad | None = key("Least shape coefficient beside a taller building", None)
    drifts: Annotated[str, Choice(("persistent", "exceptional"))] = key("Design situation of drifts", "persistent")


class WindRegion(Named):
    v_b0: Velocity | None = key("Fundamental wind velocity", None)
    q_b: VelocityPressure | None = key("Basic velocity pressure", None)

    def faults(self) -> Iterator[Fault]:
        if len(self.stated("v_b0", "q_b")) != 1:
            yield "v_b0", "state either v_b0 or q_b."


class Terrain(Named):
    z_0: Height | None = key("Roughness length", None)
    z_min: Height | None = key("Least height", None)
    c_e: Annotated[str, Expression(("z",))] | None = key("Peak over basic velocity pressure", None)

    def faults(self) -> Iterator[Fault]:
        if self.stated("z_0", "z_min", "c_e") not in (["z_0", "z_min"], ["c_e"]):
            yield "z_0", "state either z_0 and z_min, or c_e."


class WindRules(Table):
    ref: Line = key("Title of the annex", example="NA to EN 1991-1-4")
    rho: Annotated[Stated, Measured("a density", "kg/m3", 0.8, 1.6)] | None = key("Density of air", None)
    k_l: Annotated[str, Expression(("z_0", "c_o"))] | None = key("Turbulence factor", None)
    c_alt: Annotated[str, Expression(("A",))] | None = key("Factor on the pressure for the altitude", None)
    highest_site: Height | None = key("Greatest altitude", None)
    highest_building: Height | None = key("Greatest height", None)
    regions: list[WindRegion] = key("Regions", [])
    terrains: list[Terrain] = key("Terrains", [])
    tables: list[Annotated[str, Choice(("walls", "roofs"))]] = key("Recommended tables that hold", example=["roofs"])
    flat_zone_I: Annotated[Stated, Measured("a suction", "", -3, 0)] | None = key("Suction in a flat zone I", None)

    def faults(self) -> Iterator[Fault]:
        if self.terrains and self.rho is None:
            yield "rho", 'missing. The terrains need it, as in rho = "1.25 kg/m3".'
        if self.k_l is None and any(terrain.z_0 for terrain in self.terrains):
            yield "k_l", 'missing. A terrain with z_0 needs it, as in k_l = "1".'


class ImposedRules(Table):
    ref: Line = key("Title of the annex", example="NA to EN 1991-1-1")
    q_k: OfSlope = key("Uniform load of category H", example="0.4")
    q_k_membrane: OfSlope | None = key("The same under a membrane", None)
    Q_k: Annotated[Stated, Measured("a force", "kN", 0, 20)] = key("Point load of category H", example="1 kN")


class Annex(Table):
    name: Line = key("Name", example="BE")
    unchecked: list[Annotated[str, Choice(("snow", "wind", "imposed", "factors"))]] = key("Not confirmed", [])
    combinations: list[Annotated[str, Choice(EQUATIONS)]] = key("Equations allowed", list(EQUATIONS), min_length=1)
    snow: SnowRules = key("Snow")
    wind: WindRules = key("Wind")
    imposed: ImposedRules = key("Imposed loads")
    factors: Factors = key("Factors", {})


Entry = TypeVar("Entry", bound=Named)


def entry_named(entries: Sequence[Entry], name: str | None) -> Entry | None:
    """Finds a region or a terrain, however its name is spaced or capitalised."""
    wanted = "".join((name or "").split()).casefold()
    return next((entry for entry in entries if "".join(entry.name.split()).casefold() == wanted), None)


def annex_of(content: bytes) -> Annex:
    """Reads the content of an annex's file."""
    return validated(Annex, parsed(decoded(content)[0]))


@cache
def built_in(name: str) -> Annex:
    """Reads one of the annexes that come with the program."""
    return annex_of((shipped("annexes") / f"{name}.toml").read_bytes())


class AnnexName(Kind):
    """Gives an annex that comes with the program. An office's own file has been read before."""

    expected = "one of " + ", ".join(f'"{name}"' for name in BUILT_IN) + ', or your own file, such as "BE.toml"'
    _OTHER_NAMES: Mapping[str, str] = {"GB": "UK"}

    def read(self, found: Any) -> Annex:
        if isinstance(found, Annex):
            return found
        typed = str(found).strip().upper()
        if (name := self._OTHER_NAMES.get(typed, typed)) not in BUILT_IN:
            raise self.refusal(found, nearest(typed, BUILT_IN))
        return built_in(name)

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": list(BUILT_IN), "description": self.expected}
