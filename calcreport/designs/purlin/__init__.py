"""Checks Z and C purlins that are restrained by sheeting, by EN 1993-1-3 §10.1."""

from calcreport.designs.design import Design
from calcreport.designs.purlin.limit_states import LIMIT_STATES
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.procedure import write_note
from calcreport.designs.steel import mass
from calcreport.support.messages import _
from calcreport.support.resources import shipped

DESIGN = Design(
    "purlin",
    _("Purlin restrained by sheeting"),
    PurlinFile,
    write_note,
    shipped("examples") / "purlin.toml",
    mass.OF_A_PURLIN,
    LIMIT_STATES,
)
