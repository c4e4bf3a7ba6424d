"""The lateral bending and the buckling of the free flange, at one place. Both modes of the design use these steps."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from calcreport.codes import en1993_1_1
from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.purlin.bays import Bays
from calcreport.designs.section.geometry import Shape
from calcreport.formula import Value
from calcreport.mechanics.elastic_foundation import FoundationBeam, Stretch
from calcreport.messages import Message, _
from calcreport.note import Note

FOUNDATION = _("Beam on an elastic foundation")
SPAN_KINDS = {"simple": _("a single span"), "end": _("an end span"), "inner": _("an inner span")}


@dataclass(frozen=True)
class Site:
    span: int
    x: float  # in metres
    direction: str
    is_uniform: bool  # one load over all spans


@dataclass(frozen=True)
class FreeFlange:
    note: Note
    shape: Shape
    spans: Sequence[Value]
    bays: Bays

    def load_factor(self, direction: str) -> Value:
        """k_h. No scope is open."""
        note = self.note
        if "k_h0" not in note:
            note.calc(rules.TO_TOP_FLANGE)
            note.calc(rules.K_H0)
        note.calc(rules.LOAD_OFFSETS[direction], **{"b_c": self.shape.top.b_c} if direction == "uplift" else {})
        with note.scope(direction):
            return note.calc(rules.K_H[direction])

    def spring_parameter(self, span: int) -> Value:
        """R. Like what follows, it goes in the open scope of a direction."""
        self.note.calc(rules.BAY, L=self.spans[span])
        return self.note.calc(rules.SPRING_PARAMETER)

    def table_applies(self, site: Site, R: float) -> bool:
        return site.is_uniform and self.bays.are_equal and R <= rules.GREATEST_R

    def table_row(self, x: float, R: float) -> tuple[float, rules.Row, float]:
        """The greatest M_fz there over q_h L_a², its row, and the distance from the bay's end."""
        bay = self.bays.pins[1]
        rated = (
            (_share(row, R) * (1 - distance / (rules.FADE * bay)), row, distance) for row, distance in self.bays.rows(x)
        )
        return max(rated, key=lambda entry: entry[0])

    def on_foundation(self, stretches: Sequence[Stretch]) -> FoundationBeam:
        """In kN and m."""
        return FoundationBeam(self.bays.pins, stretches, self.note["E"].to("kN/m2") * self.note["I_fz"].to("m4"))

    def lateral_moment(self, site: Site, solution: Callable[[], float], method: Message = FOUNDATION) -> Value:
        """The scope holds q_h_Ed and R. `solution` gives the moment in kN·m where the table does not apply."""
        note, R = self.note, self.note["R"].magnitude
        if not self.table_applies(site, R):
            uses = [note[name] for name in ("q_h_Ed", "K", "L_a", "I_fz")]
            return note.solved("M_fz_Ed", round(solution(), 12), "kN*m", rules.MOMENT_TITLE, method=method, uses=uses)
        _size, row, distance = self.table_row(site.x, R)
        note.calc(row.moment)
        note.calc(row.kappa)
        if not distance:
            return note.calc(rules.LATERAL_MOMENT)
        note.solved("d", distance, "m", _("Distance from that end of the bay"), method=_("From the drawing"))
        return note.calc(rules.LATERAL_MOMENT_NEAR_END)

    def buckling_factor(self, site: Site, *, is_strut: bool = False) -> Value:
        """χ_LT. `is_strut` is for an axial force, which compresses the flange evenly along its length."""
        note, kind, ref = self.note, self.bays.kind(site.span), rules.TABLES_10_2[site.direction]
        row = rules.ETAS.get((site.direction, kind)) if site.is_uniform and self.bays.are_equal else None
        if is_strut:
            etas, ref, case = rules.STRUT_ETAS, "ENV 1993-1-3", _("an axial force")
        elif row:
            etas, case = row[self.bays.bars], SPAN_KINDS[kind]
        else:
            etas, case = rules.LONGEST_ETAS[site.direction], _("unequal spans or loads, by the table's longest row")
        length = rules.buckling_length(etas, ref)
        note.calc(length.named("l_fz", _("{title}, for {case}", title=length.title, case=case)))
        if "lambda_1" not in note:
            note.calc(en1993_1_1.REFERENCE_SLENDERNESS)
            for name, number, title in en1993_1_1.CURVE:
                note.constant(name, number, title, ref=en1993_1_1.CLAUSE)
        slenderness = note.calc(rules.SLENDERNESS)
        note.calc(en1993_1_1.PHI_LT, lambda_bar_LT=slenderness)
        return note.calc(en1993_1_1.CHI_LT, lambda_bar_LT=slenderness)


@lru_cache(maxsize=256)
def _share(row: rules.Row, R: float) -> float:
    return float(row.share) * row.kappa(R=R).magnitude
