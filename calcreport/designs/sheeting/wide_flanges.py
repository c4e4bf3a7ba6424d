"""Judges the curling and the shear lag of a sheet's flanges."""

from calcreport.codes.en1993_1_3 import wide_flanges as rules
from calcreport.designs.member.forces import Member
from calcreport.designs.member.governing import first_worst
from calcreport.designs.member.wide_flanges import TITLE, judge_curling, judge_shear_lag
from calcreport.designs.sheeting.geometry import FLANGES
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import _

_LEVER_TITLE = _("From the gross centroid to that flange")
LEVERS = {
    "top": Formula("z_a = h - S_g / A_g", unit="mm", title=_LEVER_TITLE),
    "bottom": Formula("z_a = S_g / A_g", unit="mm", title=_LEVER_TITLE),
}
HALF_WIDTH = Formula("b_half = b / 2", unit="mm")
MEAN_STRESS = Formula("sigma_a = abs(M_Ed) * z_a / I_g", unit="MPa", title=_("Mean stress in it, on the gross section"))


def judge_wide_flanges(note: Note, member: Member) -> None:
    """Says whether the curling under the greatest moment, and shear lag, can be neglected."""
    peaks = ((arrangement, *peak) for arrangement in member.ultimate for peak in arrangement.beam.moment_peaks)
    greatest = first_worst(peaks, lambda peak: abs(peak[2]))
    assert greatest

    def curling(side: str) -> Value:
        lever = note.calc(LEVERS[side])
        note.calc(MEAN_STRESS, M_Ed=moment)
        return note.calc(rules.CURLING, b_0=halves[side], z=lever)

    def tried(side: str) -> float:
        with note.trial():
            return curling(side).magnitude

    with note.section(TITLE, brief=True):
        moment = member.moment("M_Ed_max", _("Greatest moment"), *greatest[:2])
        halves = {
            side: note.calc(HALF_WIDTH.named(f"b_0_{side}", _("{flange}: half width", flange=title)), b=f"b_{side}")
            for side, title in FLANGES.items()
        }
        side = max(FLANGES, key=tried)
        note.text(_("{flange}: it curls the more.", flange=FLANGES[side]))
        judge_curling(note, curling(side))
        judge_shear_lag(note, max(halves.values(), key=lambda half: half.magnitude), member.spans, member.overhangs)
