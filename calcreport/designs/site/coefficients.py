"""Enters the external pressure coefficients of one direction: from the standard's tables, or as they are stated."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from calcreport.codes import pressure_coefficients as tables
from calcreport.designs.site.patterns import Coefficient
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.site import Site
from calcreport.support.messages import Message, _

PREFIXES = ("c_pe", "c_pe_1", "c_pe_pos")  # of the ids, for each column of a zone
TITLES = (_("Zone {zone}"), _("Zone {zone}, on 1 m²"), _("Zone {zone}, second case"))
PROPORTIONS = {
    "r_h": Formula("r_h = min(max(z / d, 0.25), 5)", system="kN, m", title=_("Height over depth, within the table")),
    "r_p": Formula("r_p = min((z - h) / h, 0.1)", system="kN, m", title=_("Parapet over height, within the table")),
}
FIRST_PARAPET = tables.FLAT.entries[1]  # no source confirms an interpolation below this
Cases = list[Coefficient]  # of one zone: its suction, and its pressure where it has one


@dataclass(frozen=True)
class Surface:
    """The roof or the walls, under the wind from one direction."""

    family: str  # "roofs" or "walls"
    direction: int
    table: tables.Coefficients
    zones: Collection[str]  # that the building has

    @property
    def scope(self) -> str:
        return f"wind_{self.direction}"

    @property
    def ids(self) -> list[str]:
        """Lists the ids of all its coefficients."""
        return [f"{self.scope}.{name}" for zone in self.zones for name, _title, _column in self._columns(zone)]

    def state(self, note: Note, site: Site) -> dict[str, Cases]:
        """Enters the coefficients of each zone, in the direction's scope."""
        if self.table.symbol in PROPORTIONS and not set(self.ids) <= set(site.c_pe):
            note.calc(PROPORTIONS[self.table.symbol])
        found = {}
        for zone in self.zones:
            own = {column[0]: self._value(note, site, *column) for column in self._columns(zone)}
            large, small, pressure = (own.get(f"{prefix}_{zone}") for prefix in PREFIXES)
            assert large
            found[zone] = [Coefficient(large, small or large), *([Coefficient(pressure, pressure)] if pressure else [])]
        return found

    def _columns(self, zone: str) -> Iterator[tuple[str, Message, tables.Column]]:
        for prefix, title, column in zip(PREFIXES, TITLES, self.table.zones[zone], strict=True):
            if column:
                yield f"{prefix}_{zone}", Message(title.template, {"zone": zone}), column

    def _value(self, note: Note, site: Site, name: str, title: Message, column: tables.Column) -> Value:
        wind, is_flat = site.annex.wind, self.table is tables.FLAT
        if (stated := site.c_pe.get(f"{self.scope}.{name}")) is not None:
            value = note.input(name, stated, title)
            if value.magnitude * min(column) < 0 and (max(column) < 0 or min(column) > 0 or "pos" not in name):
                note.warn(_("Check the sign of the stated {value}. A suction is negative.", value=value))
            return value
        if is_flat and name == "c_pe_I" and wind.flat_zone_I:
            return note.constant(name, wind.flat_zone_I, title, ref=wind.ref)
        rule = self.table.lookup(name, title, column)
        rule.unchecked = is_flat and len(set(column)) > 1 and 0 < note["r_p"].magnitude < FIRST_PARAPET
        return note.calc(rule)
