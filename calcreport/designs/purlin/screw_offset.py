"""Warns where a purlin passes only because its screws are taken as exactly in the middle of the flange."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from calcreport.designs.member.forces import Member
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.model import PurlinFile
from calcreport.formula import Stated
from calcreport.formula.notation.numbers import percent
from calcreport.note import Note
from calcreport.support.messages import _

File = TypeVar("File", bound=PurlinFile)
USUAL_OFFSET = Stated("e_s", "5 mm")


def warn_if_it_would_fail(
    note: Note, data: File, assembly: Assembly, members: Sequence[Member], write: Callable[[Note, File], None]
) -> None:
    """Writes the note again with the usual offset, unless that cannot matter. Stated forces have no `members`."""
    usual, governing = USUAL_OFFSET.to("mm"), note.governing
    fits = all(section["b_top"].to("mm") > 2 * usual for section in assembly.sections)
    if data.sheeting.screw_offset.to("mm") >= usual or note.exclusions or not (fits and governing and governing.passed):
        return
    if not data.screws and _flange_usage(note) + _greatest_gain(note, assembly, members) <= 1:
        return
    other = Note(given=data.given)
    write(other, data.model_copy(update={"sheeting": data.sheeting.model_copy(update={"screw_offset": USUAL_OFFSET})}))
    if (worst := other.governing) and not worst.passed:
        note.warn(
            _(
                "With the sheeting's screws 5 mm off the middle of the flange, a check would fail at {percent} %. "
                "State screw_offset in [sheeting].",
                percent=percent(worst.utilisation),
            )
        )


def _flange_usage(note: Note) -> float:
    return max(check.utilisation for key, check in note.checks.items() if key.startswith(("bottom_", "buckling")))


def _greatest_gain(note: Note, assembly: Assembly, members: Sequence[Member]) -> float:
    """Bounds what the offset can add to a check, by a flange without springs under the greatest uplift."""
    if not members:
        load, forces = max(-note["q_Ed"].to("kN/m"), -note["q_Ed_rev"].to("kN/m") if "q_Ed_rev" in note else 0, 0), 0.0
    else:
        beams = [arrangement.beam for member in members for arrangement in member.ultimate]
        load = max(max(-piece.load, -piece.end_load, 0) for beam in beams for piece in beam.pieces)
        forces = max(sum(-force for force in beam.forces.values() if force < 0) for beam in beams)
    bay, overhang = note["L"].to("m") / (assembly.bays.bars + 1), max(assembly.outline.overhangs)
    moment = load * (bay**2 / 8 + overhang**2 / 2) + forces * (bay / 4 + overhang)
    weakest = min(section["W_fz"].to("m3") for section in assembly.sections) * note["f_yb"].to("kN/m2")
    factor = max(note["gamma_M0"].magnitude, note["gamma_M1"].magnitude)
    return USUAL_OFFSET.to("mm") / assembly.sections[0]["h_w"].to("mm") * moment * factor / weakest
