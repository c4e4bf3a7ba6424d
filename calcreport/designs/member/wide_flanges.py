"""Decides whether the curling and the shear lag of a flange can be neglected."""

from collections.abc import Sequence
from itertools import pairwise

from calcreport.codes.en1993_1_3 import wide_flanges as rules
from calcreport.designs.loads.spans import Overhangs
from calcreport.designs.member.limit_states import CURLING, SHEAR_LAG
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.messages import _

TITLE = _("Curling and shear lag of the flanges")


def judge_curling(note: Note, curling: Value) -> None:
    """Compares the curling of a flange with its limit. The resistances take no account of a greater one."""
    limit = note.calc(rules.NEGLIGIBLE_CURLING)
    if curling.to("mm") < limit.to("mm"):
        note.not_needed(CURLING, _("{curling} is under 5 % of the depth.", curling=curling))
        return
    reason = _("{curling} is over 5 % of the depth, and the resistances take no account of it.", curling=curling)
    note.not_checked(reason, of=CURLING)
    note.warn(_("{title}: {reason}", title=CURLING.title, reason=reason))


def judge_shear_lag(note: Note, width: Value, spans: Sequence[Value], overhangs: Overhangs = (None, None)) -> None:
    """Compares b_0, the width of the widest flange, with the limit below which it has no shear lag."""
    limit = note.calc(rules.WIDTH_WITHOUT_LAG, L_e=_between_zero_moments(note, spans, overhangs))
    if width.to("mm") < limit.to("mm"):
        note.not_needed(SHEAR_LAG, _("{width} is under {limit}.", width=width, limit=limit))
        return
    reason = _("{width} is over {limit}, and the resistances take no account of it.", width=width, limit=limit)
    # Without numbers, so that a table of many members says it once.
    note.not_checked(
        _("A flange is too wide for it to be neglected, and the resistances take no account of it."), of=SHEAR_LAG
    )
    note.text(_("{title}: {reason}", title=SHEAR_LAG.title, reason=reason))


def _between_zero_moments(note: Note, spans: Sequence[Value], overhangs: Overhangs) -> Value:
    if len(spans) == 1 and not any(overhangs):
        return spans[0]
    places = [("support", {"L_a": left, "L_b": right}) for left, right in dict.fromkeys(pairwise(spans))]
    places += [("span", {"L": min(spans, key=lambda span: span.magnitude)})]
    places += [("overhang", {"L": length}) for length in overhangs if length]
    place, lengths = min(places, key=lambda entry: rules.ZERO_TO_ZERO[entry[0]](**entry[1]).magnitude)
    return note.calc(rules.ZERO_TO_ZERO[place], **lengths)
