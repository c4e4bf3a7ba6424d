"""Enters a maker's table in the note, and gives each design resistance where it is first needed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from calcreport.codes import declared_values as rules
from calcreport.designs.sheeting.declaration import BY_WIDTH, Declared, Upwards
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.errors import InputError
from calcreport.support.messages import Text, _

DIRECTIONS = {"down": _("Declared values under a downward load"), "up": _("Declared values under uplift")}
UNITS = {"I": "cm4/m", "M": "kN*m/m", "R": "kN/m", "V": "kN/m"}  # by the first letter of a key
IN_SPAN = {"sagging": "down", "hogging": "up"}  # the direction of the load that bends a span in each sense
NEEDED_BY = {"down": "a downward load", "up": "uplift"}


@dataclass(frozen=True)
class DeclaredValues:
    note: Note
    table: Declared
    width: Value | None = None  # on which an inner support bears; without it, the table's narrowest
    gaps: dict[tuple[str, str], None] = field(default_factory=dict)  # what the loads need, and the table lacks
    bending_ref: Text = rules.TABLE
    shear_ref: Text = rules.TABLE

    def state(self) -> None:
        """Enters the characteristic values as design data."""
        note, widths = self.note, self.table.support_width or ()
        for direction, title in DIRECTIONS.items():
            with note.design_data(title):
                for number, width in enumerate(widths if direction == "down" else (), 1):
                    note.input(f"s_table_{number}", width, Declared.title_of("support_width"), unit="mm")
                with note.scope(direction):
                    self._state(getattr(self.table, direction), is_by_width=direction == "down")

    def on(self, width: Value) -> "DeclaredValues":
        """Gives the same table, read for inner supports that bear on this width."""
        return replace(self, width=width)

    @contextmanager
    def refusing_gaps(self) -> Iterator[None]:
        """Stops at its end if a value was needed that the table lacks, and names each one."""
        try:
            yield
        finally:
            if self.gaps:
                raise InputError("\n".join(self._gap(*gap) for gap in self.gaps))

    def inertia(self, direction: str) -> Value:
        """Gives the second moment of area under a load in this direction."""
        if getattr(self.table, direction).I_eff is None:
            return self._stand_in(direction, "I_eff", "I_eff")
        return self.note[f"{direction}.I_eff"]

    def design(self, direction: str, name: str) -> str:
        """Gives the id of a design resistance, by its key in the table."""
        note, values = self.note, getattr(self.table, direction)
        if getattr(values, name) is None:
            self._stand_in(direction, name, f"{name}_Rd")
        elif f"{direction}.{name}_Rd" not in note:
            title = _("{resistance}, design value", resistance=values.title_of(name))
            with note.scope(direction):
                characteristic = self._characteristic(direction, name)
                note.calc(rules.DESIGN_VALUE[name[0]].named(f"{name}_Rd", title), X_k=characteristic)
        return f"{direction}.{name}_Rd"

    def exponent(self) -> int:
        """Gives the exponent of the interaction. Between two that differ it is the lower, which is the stricter."""
        exponents = self.table.down.exponent
        if exponents is None:
            self.gaps["down", "exponent"] = None
            return 1
        return int(min(exponents[min(column, len(exponents)) - 1].magnitude for column in self._columns()))

    def in_span(self, sense: str) -> str:
        return self.design(IN_SPAN[sense], "M_span")

    def at_support(self, sense: str, *, is_lifted: bool) -> str:
        return self.for_sense("up" if is_lifted else "down", "M_support", sense)

    def for_sense(self, direction: str, name: str, sense: str) -> str:
        """Gives the id of a moment at a support. The reaction can have to bear with a moment of the other sense."""
        usual, reversed_name = self.design(direction, name), f"{name}_rev_Rd"
        if IN_SPAN[sense] != direction:
            return usual
        in_span = self.in_span(sense)
        if f"{direction}.{reversed_name}" not in self.note:
            with self.note.scope(direction):
                self.note.calc(rules.REVERSED_MOMENT.named(reversed_name), M_a=usual, M_span_Rd=in_span)
        return f"{direction}.{reversed_name}"

    def in_shear(self, *, is_lifted: bool, exceeds_reactions: bool) -> str | None:
        if self.table.down.V and not is_lifted:
            return self.design("down", "V")
        return self.design("up", "V") if is_lifted or exceeds_reactions else None

    def _state(self, values: Upwards, *, is_by_width: bool) -> None:
        note = self.note
        for name in values.stated(*(name for name in type(values).model_fields if name[0] in UNITS)):
            stated, title, unit = getattr(values, name), values.title_of(name), UNITS[name[0]]
            entries, symbol = stated if name in BY_WIDTH else (stated,), name if name == "I_eff" else f"{name}_k"
            if len(entries) == 1:
                note.input(symbol, entries[0], title, unit=unit)
            elif not is_by_width:  # a sheet that is lifted does not bear on any width
                least = min(entries, key=lambda entry: entry.to(unit))
                note.input(symbol, least, _("{resistance}, the least of the table", resistance=title), unit=unit)
            else:
                for number, entry in enumerate(entries, 1):
                    on_width = _("{resistance}, on {width:amount}", resistance=title, width=note[f"s_table_{number}"])
                    note.input(f"{symbol}_{number}", entry, on_width, unit=unit)

    def _columns(self) -> list[int]:
        """Gives the number of the table's width that holds, or those of the two to interpolate between."""
        widths = [round(width.to("mm"), 9) for width in self.table.support_width or ()]
        size = round(self.width.to("mm"), 9) if self.width else 0
        below = sum(width <= size for width in widths)
        return [below, below + 1] if 0 < below < len(widths) and size not in widths else [max(below, 1)]

    def _characteristic(self, direction: str, name: str) -> Value:
        note = self.note
        if direction == "up" or name not in BY_WIDTH or len(self.table.support_width or ()) == 1:
            return note[f"{name}_k"]
        columns = self._columns()
        if len(columns) == 1:
            return note[f"{name}_k_{columns[0]}"]
        if "k_s" not in note:
            note.calc(rules.SHARE_OF_WIDTHS, s_s=self.width, s_a=f"s_table_{columns[0]}", s_b=f"s_table_{columns[1]}")
        title = _("{resistance}, on {width:amount}", resistance=self.table.down.title_of(name), width=self.width)
        narrow, wide = (f"{name}_k_{column}" for column in columns)
        return note.calc(rules.BETWEEN_WIDTHS[name[0]].named(f"{name}_k", title), X_a=narrow, X_b=wide)

    def _stand_in(self, direction: str, name: str, symbol: str) -> Value:
        """Lets the checks go on, to find all that is missing. `refusing_gaps` then refuses the note."""
        self.gaps[direction, name] = None
        if f"{direction}.{symbol}" not in self.note:
            with self.note.scope(direction):
                self.note.constant(symbol, f"1 {UNITS[name[0]]}")
        return self.note[f"{direction}.{symbol}"]

    def _gap(self, direction: str, name: str) -> str:
        meaning = getattr(self.table, direction).title_of(name).template
        return f"declared.{direction}.{name}: missing. These loads need it: {meaning}, under {NEEDED_BY[direction]}."
