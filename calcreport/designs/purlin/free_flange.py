"""Works out the lateral bending and the buckling of the free flange at one place, for both modes of the design."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from calcreport.codes import en1993_1_1
from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.purlin.bays import Bays
from calcreport.designs.section.geometry import Shape
from calcreport.formula import Value
from calcreport.mechanics.elastic_foundation import Along, FoundationBeam
from calcreport.note import Note
from calcreport.support.errors import FormulaError
from calcreport.support.messages import Message, Text, _

FOUNDATION = _("Beam on an elastic foundation")
EIGENVALUE = _("Buckling of the whole flange on its springs, under a force that follows its stress")
LENGTH_STEP = 1e-3  # a critical length is rounded up to the millimetre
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
        """Works out k_h. No scope is open."""
        note = self.note
        if f"{direction}.k_h" in note:
            return note[f"{direction}.k_h"]
        if "k_h0" not in note:
            note.calc(rules.TO_TOP_FLANGE)
            note.calc(rules.K_H0)
        note.calc(rules.LOAD_OFFSETS[direction], **{"b_c": self.shape.top.b_c} if direction == "uplift" else {})
        with note.scope(direction):
            return note.calc(rules.K_H_OFF_CENTRE if direction == "uplift" and "e_s" in note else rules.K_H[direction])

    def spring_parameter(self, span: int) -> Value:
        """Works out R. Like what follows, it goes in the open scope of a direction."""
        self.note.calc(rules.BAY, L=self.spans[span])
        return self.note.calc(rules.SPRING_PARAMETER)

    def first_alike(self, span: int) -> int:
        """Gives the first span of the same length and kind, which has the same R and the same row of Table 10.2."""
        return self._alike[span]

    @cached_property
    def _alike(self) -> list[int]:
        kinds = [(length.magnitude, self.bays.kind(span)) for span, length in enumerate(self.spans)]
        return [kinds.index(kind) for kind in kinds]

    def length_table_applies(self, site: Site) -> bool:
        """Says whether Table 10.2 gives the buckling length."""
        return site.is_uniform and self.bays.fit_the_tables

    def table_applies(self, site: Site, R: float) -> bool:
        """Says whether Table 10.1 gives the lateral moment."""
        return self.length_table_applies(site) and R <= rules.GREATEST_R

    def on_foundation(
        self, edges: Sequence[float], springs: Along, ends: Sequence[float] = (), ratios: Along = np.ones_like
    ) -> FoundationBeam:
        """Gives the flange as a beam on its springs, in kN and m. `ratios` are multiples of this flange's stiffness."""
        stiffness = self.note["E"].to("kN/m2") * self.note["I_fz"].to("m4")
        if stiffness <= 0:
            raise FormulaError("I_fz is zero or negative, and a stiffness has to be positive.")
        return FoundationBeam(
            self.bays.pins, edges, stiffness, springs, ends=ends, hinges=self.bays.hinges, ratios=ratios
        )

    def lateral_moment(
        self, site: Site, solution: Callable[[], float], method: Message = FOUNDATION, forces: Sequence[Value] = ()
    ) -> Value:
        """Works out M_fz.

        The scope holds q_h_Ed and R. `solution` gives the moment in kN·m where the table does not apply.
        """
        note, R = self.note, self.note["R"].magnitude
        if not self.table_applies(site, R):
            uses = [*(note[name] for name in ("q_h_Ed", "K", "L_a", "I_fz")), *forces]
            return note.solved("M_fz_Ed", round(solution(), 12), "kN*m", rules.MOMENT_TITLE, method=method, uses=uses)
        weights = {row: float(weight) for row, weight in self.bays.row_weights(np.asarray(site.x)).items() if weight}
        row = max(weights, key=lambda row: table_share(row, R) * weights[row])
        distance = round((1 - weights[row]) * rules.FADE * self.bays.pins[1], 8)
        note.calc(row.moment)
        note.calc(row.kappa)
        if not distance:
            return note.calc(rules.LATERAL_MOMENT)
        note.solved("d", distance, "m", _("Distance from that end of the bay"), method=_("From the drawing"))
        return note.calc(rules.LATERAL_MOMENT_NEAR_END)

    def buckling_factor(self, site: Site, critical: float | None) -> Value:
        """Works out χ_LT. `critical` is the length in metres at which the solved flange buckles, where it is solved.

        The rows of Table 10.2 are for equal spans under one load. Elsewhere the longer of the two lengths is taken.
        """
        kind, ref = self.bays.kind(site.span), rules.TABLES_10_2[site.direction]
        row = rules.ETAS.get((site.direction, kind))
        if critical is not None and row is None:
            return self.factor_of_critical_length(critical)
        if critical is not None and row:
            self._by_row("l_row", row[self.bays.bars], ref, SPAN_KINDS[kind])
            self._critical_length(critical)
            self.note.calc(rules.LONGER_LENGTH)
        elif row and self.length_table_applies(site):
            self._by_row("l_fz", row[self.bays.bars], ref, SPAN_KINDS[kind])
        else:
            unknown = _("moments that are not known, by the tables' longest row")
            self._by_row("l_fz", rules.LONGEST_ETAS, rules.TABLES_10_2["uplift"], unknown)
        return self._reduction()

    def factor_of_critical_length(self, critical: float) -> Value:
        """Works out χ_LT from the solved length alone."""
        self._critical_length(critical)
        self.note.calc(rules.CRITICAL_LENGTH)
        return self._reduction()

    def strut_factor(self) -> Value:
        """Works out χ_LT for an axial force, which compresses the flange evenly along its length."""
        self._by_row("l_fz", rules.STRUT_ETAS, "ENV 1993-1-3", _("an axial force"))
        return self._reduction()

    def _by_row(self, name: str, etas: rules.Etas, ref: str, case: Text) -> None:
        title = _("{title}, for {case}", title=rules.LENGTH_TITLE, case=case)
        self.note.calc(rules.buckling_length(etas, ref).named(name, title))

    def _critical_length(self, length: float) -> None:
        note, title = self.note, _("Length of the strut that buckles under the flange's greatest force")
        uses = [note[name] for name in ("K", "L_a", "I_fz") if name in note]
        note.solved("l_cr", round(1000 * length), "mm", title, method=EIGENVALUE, uses=uses)

    def _reduction(self) -> Value:
        note = self.note
        if "lambda_1" not in note:
            note.calc(en1993_1_1.REFERENCE_SLENDERNESS)
            for name, number, title in en1993_1_1.CURVE:
                note.constant(name, number, title, ref=en1993_1_1.CLAUSE)
        slenderness = note.calc(rules.SLENDERNESS)
        note.calc(en1993_1_1.PHI_LT, lambda_bar_LT=slenderness)
        return note.calc(en1993_1_1.CHI_LT, lambda_bar_LT=slenderness)


@lru_cache(maxsize=256)
def table_share(row: rules.Row, R: float) -> float:
    """Gives M_fz over q_h L_a², by a row of Table 10.1."""
    return float(row.share) * row.kappa(R=R).magnitude
