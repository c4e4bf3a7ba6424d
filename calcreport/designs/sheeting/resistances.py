"""Says which resistance holds where along a sheet, whether it is calculated or declared."""

from typing import Protocol

from calcreport.codes.en1993_1_3 import resistance
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.messages import Text


class Resistances(Protocol):
    """Each method gives the id of a value in the note."""

    @property
    def bending_ref(self) -> Text: ...

    @property
    def shear_ref(self) -> Text: ...

    def in_span(self, sense: str) -> str: ...

    def at_support(self, sense: str, *, is_lifted: bool) -> str: ...

    def in_shear(self, *, is_lifted: bool, exceeds_reactions: bool) -> str | None:
        """Gives None where the check of the reactions covers the shear force."""


class Calculated:
    """The resistances of an effective section are the same all along."""

    bending_ref: Text = resistance.BENDING
    shear_ref: Text = resistance.SHEAR

    def in_span(self, sense: str) -> str:
        return f"{sense}.M_c_Rd"

    def at_support(self, sense: str, *, is_lifted: bool) -> str:
        return self.in_span(sense)

    def in_shear(self, *, is_lifted: bool, exceeds_reactions: bool) -> str | None:
        return "V_b_Rd"


def of_held_ribs(note: Note, resistance_id: str, ribs: int) -> Value:
    """Gives a resistance at a support, of those ribs alone that the screws hold down. `ribs` is 1, or else n_b."""
    whole, (scope, _dot, name) = note[resistance_id], resistance_id.rpartition(".")
    if ribs == 1:
        return whole
    name = f"{name}_up" + f"_{scope[:3]}" * (scope in ("sagging", "hogging"))
    return note[name] if name in note else note.calc(resistance.held_ribs(name, whole.unit.text), X_Rd=whole)
