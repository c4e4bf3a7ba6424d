"""Lays out the centre line of a plank, with its wide flange on top."""

import math

from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.support.messages import _

# In the order of the centre line, from the fixed edge.
FIXED_FLANGE, FIXED_WEB, WIDE_FLANGE, FREE_WEB, FREE_FLANGE = ELEMENTS = (
    "fixed flange",
    "fixed web",
    "wide flange",
    "free web",
    "free flange",
)
WEB = _("Web")
LABELS = {
    FIXED_FLANGE: _("Fixed flange"),
    FIXED_WEB: WEB,
    WIDE_FLANGE: _("Wide flange"),
    FREE_WEB: WEB,
    FREE_FLANGE: _("Free flange"),
}


def centre_line(note: Note) -> CentreLine:
    """Builds the centre line from the sizes in the note."""
    b_u, h, b_f = (note[name].to("mm") for name in ("b_u", "h", "b_f"))
    run = h / math.tan(note["phi"].to("rad"))
    corners = [(run - b_f, 0.0), (run, 0.0), (0.0, h), (b_u, h), (b_u + run, 0.0)]
    if "c_f" in note:
        corners.append((b_u + run + note["c_f"].to("mm"), 0.0))
    return CentreLine.through(corners, ELEMENTS[: len(corners) - 1], note["t"].to("mm"))
