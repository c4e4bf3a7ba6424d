"""Works out the snow and the wind on a building, by EN 1991-1-3 and EN 1991-1-4."""

from calcreport.designs.design import Design
from calcreport.designs.site.model import SiteFile
from calcreport.designs.site.procedure import write_note
from calcreport.support.messages import _
from calcreport.support.resources import shipped

DESIGN = Design("site", _("Snow and wind on a building"), SiteFile, write_note, shipped("examples") / "site.toml")
