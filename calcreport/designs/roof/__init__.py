"""Checks all the purlins of a roof, under the snow and the wind of its site."""

from calcreport.designs.design import Design, Sizing
from calcreport.designs.purlin.limit_states import LIMIT_STATES
from calcreport.designs.roof.model import RoofFile
from calcreport.designs.roof.procedure import screen, weigh, write_note
from calcreport.designs.roof.quantities import LENGTH_FOR_EACH_AREA, MASS_FOR_EACH_AREA
from calcreport.support.messages import _
from calcreport.support.resources import shipped

DESIGN = Design(
    "roof",
    _("Purlins of a roof"),
    RoofFile,
    write_note,
    shipped("examples") / "roof.toml",
    MASS_FOR_EACH_AREA,
    LIMIT_STATES,
    Sizing(LENGTH_FOR_EACH_AREA, weigh, screen),
)
