"""Works out the gross and effective properties of cold-formed C and Z sections."""

from calcreport.designs.design import Design
from calcreport.designs.section.limit_states import LIMIT_STATES
from calcreport.designs.section.model import SectionFile
from calcreport.designs.section.procedure import write_note
from calcreport.designs.steel import mass
from calcreport.support.messages import _
from calcreport.support.resources import shipped

DESIGN = Design(
    "section",
    _("Cold-formed section"),
    SectionFile,
    write_note,
    shipped("examples") / "section.toml",
    mass.OF_A_BAR,
    LIMIT_STATES,
)
