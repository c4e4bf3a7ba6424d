"""Checks trapezoidal sheeting: carbon, stainless and embossed."""

from calcreport.designs.design import Design
from calcreport.designs.sheeting.limit_states import LIMIT_STATES
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.procedure import write_note
from calcreport.designs.steel import mass
from calcreport.support.messages import _
from calcreport.support.resources import shipped

DESIGN = Design(
    "sheeting",
    _("Trapezoidal sheeting"),
    SheetingFile,
    write_note,
    shipped("examples") / "sheeting.toml",
    (mass.of_a_sheet("b_R"), mass.OF_A_DECLARED_SHEET),
    LIMIT_STATES,
)
