"""Checks interlocking facade planks, by the GRISPE PLUS method."""

from calcreport.designs.design import Design
from calcreport.designs.plank.limit_states import LIMIT_STATES
from calcreport.designs.plank.model import PlankFile
from calcreport.designs.plank.procedure import write_note
from calcreport.designs.steel import mass
from calcreport.support.messages import _
from calcreport.support.resources import shipped

DESIGN = Design(
    "plank",
    _("Interlocking planks"),
    PlankFile,
    write_note,
    shipped("examples") / "plank.toml",
    mass.of_a_sheet("b_u"),
    LIMIT_STATES,
)
