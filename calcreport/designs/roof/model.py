"""Describes the input file of a roof."""

import math
from collections.abc import Iterator

from calcreport.designs.purlin.model import PurlinFile
from calcreport.sources.inputs.place import LEEWAY, size_of
from calcreport.sources.inputs.site import Building, Site
from calcreport.sources.inputs.table import Fault, key
from calcreport.support.messages import _

MAX_LINES = 500


class RoofFile(PurlinFile):
    site: Site = key(_("Site"))
    building: Building = key(_("Building"))

    @property
    def slopes(self) -> tuple[str, ...]:
        """Names each slope by the side of its eaves."""
        return ("front", "back") if self.building.roof == "duopitch" else ("front",)

    def _site_faults(self) -> Iterator[Fault]:
        yield from self.site_faults()
        yield from self._slope_faults(is_wall=False)
        for name in self.stated("place", "forces"):
            yield name, 'only one purlin has it, and a roof checks them all. Leave it out, or write design = "purlin".'
        (first, last), length = self.system.ends, self.building.length.to("m")
        if abs(last - first - length) > LEEWAY:
            found = f"they add up to {last - first:g} m{' with the overhangs' * (last - first != self.system.length)}"
            remedy = " The wind on what overhangs a building is not covered." * (
                self.system.length <= length < last - first
            )
            yield "system.spans", f"{found}, but the building is {length:g} m long.{remedy}"
        depth = size_of(self.building, "front", is_wall=False)[1]
        if (lines := len(self.slopes) * (math.ceil(depth / self.system.spacing.to("m")) + 1)) > MAX_LINES:
            yield "system.spacing", f"it gives {lines} lines of purlins, and the limit is {MAX_LINES}."
