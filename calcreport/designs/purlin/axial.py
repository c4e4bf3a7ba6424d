"""Checks a compressed purlin for buckling in the plane of its web, against which the sheeting does not hold it."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from calcreport.codes import en1993_1_1
from calcreport.codes.en1993_1_3 import member_buckling as rules
from calcreport.designs.member.forces import NOISE, SOLVER
from calcreport.designs.member.governing import check_worst
from calcreport.designs.purlin.checks import shift_moment
from calcreport.designs.purlin.free_flange import FreeFlange
from calcreport.designs.purlin.limit_states import MAJOR_BUCKLING
from calcreport.designs.purlin.properties import with_rounded_corners
from calcreport.designs.purlin.stated_forces import Reading
from calcreport.formula import Value
from calcreport.mechanics.beam import Beam
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _

NO_COMPRESSION = _("No axial force compresses the purlin.")


class Bending(NamedTuple):
    """A moment that can govern the buckling of a span."""

    reading: Reading
    span: int
    from_load: float | None  # in kN·m; None for the stated moment


def check_major_buckling(note: Note, flange: FreeFlange, spans: Sequence[int], beams: dict[Reading, Beam]) -> None:
    """Checks (6.36) for each span, since the force runs through all. `spans` are those at the stated section.

    `beams` holds the member under the load of each reading.
    """
    cases = [Bending(reading, span, None) for reading in beams for span in spans]
    for reading, beam in beams.items():
        cases += [
            Bending(reading, span, moment) for span in range(len(flange.spans)) for moment in _extremes(beam, span)
        ]
    check_worst(note, cases, partial(_check, note, flange))


def _extremes(beam: Beam, span: int) -> Iterator[float]:
    left, right = beam.supports[span : span + 2]
    moments = [moment for x, moment in beam.moment_peaks if left <= x <= right]
    yield from dict.fromkeys(moment if abs(moment) > NOISE else 0.0 for moment in (max(moments), min(moments)))


def _check(note: Note, flange: FreeFlange, case: Bending) -> Check:
    with note.scope("major"):
        strut_resistance(note, flange, case.span)
        moment = case.reading.M_y
        if case.from_load is not None:
            title = _("Greatest moment that the load gives in span {number}", number=case.span + 1)
            moment = note.solved(
                "M_q_Ed", round(case.from_load, 12), "kN*m", title, method=SOLVER, uses=[case.reading.q]
            )
        chi_LT = note[f"{case.reading.direction}.chi_LT"] if moment.magnitude < 0 else None
        return check_interaction(note, note["N_Ed"], moment, chi_LT)


def strut_resistance(note: Note, flange: FreeFlange, span: int) -> None:
    """Works out N_b_Rd of one span, in the open scope."""
    curve = rules.CURVES[flange.shape.top.is_stiffened and flange.shape.bottom.is_stiffened]
    note.calc(en1993_1_1.EULER_FORCE, L=flange.spans[span], I_y=with_rounded_corners(note, note["I_y"]))
    title = _("Imperfection factor of curve {curve}", curve=curve)
    note.constant("alpha_y", en1993_1_1.IMPERFECTION[curve], title, ref=rules.TABLE_6_3, unchecked=True)
    note.calc(en1993_1_1.STRUT_SLENDERNESS, A_eff="compression.A_eff")
    note.calc(en1993_1_1.PHI)
    note.calc(en1993_1_1.CHI)
    note.calc(en1993_1_1.STRUT_RESISTANCE, A_eff="compression.A_eff")


def check_interaction(note: Note, N: Value, moment: Value, chi_LT: Value | None) -> Check:
    """Checks (6.36). The scope holds N_b_Rd, and `chi_LT` is for a hogging moment."""
    sense = "hogging" if chi_LT else "sagging"
    note.calc(rules.MOMENT_RESISTANCE[sense], M_c_Rd=f"{sense}.M_c_Rd", **{"chi_LT": chi_LT} if chi_LT else {})
    shift, state = shift_moment(note, N), MAJOR_BUCKLING
    rule = rules.INTERACTION_WITH_SHIFT if shift else rules.INTERACTION
    values = {"N_Ed": N, "M_Ed": moment} | ({"DeltaM_y_Ed": shift} if shift else {})
    return note.check(rule, id="buckling_major", title=state.title, ref=state.ref, unchecked=True, **values)
