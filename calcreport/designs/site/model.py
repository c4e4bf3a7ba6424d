"""Describes the input file of a site."""

from collections.abc import Iterator

from calcreport.sources.inputs.file import InputFile
from calcreport.sources.inputs.site import Building, OnSite, Site
from calcreport.sources.inputs.table import Fault, key
from calcreport.support.messages import _


class SiteFile(OnSite, InputFile):
    site: Site = key(_("Site"))
    building: Building = key(_("Building"))

    def faults(self) -> Iterator[Fault]:
        return self.site_faults()
