"""Describes the input file of a roof."""

import math
from collections.abc import Iterator
from itertools import product

from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.sheeting.declaration import Declared
from calcreport.designs.sheeting.model import Profile
from calcreport.sources.inputs.material import Material
from calcreport.sources.inputs.place import LEEWAY, size_of
from calcreport.sources.inputs.site import Building, Site
from calcreport.sources.inputs.table import Fault, key
from calcreport.support.messages import _

MAX_LINES, MAX_SHEET_SPANS = 500, 40


class RoofFile(PurlinFile):
    site: Site = key(_("Site"))
    building: Building = key(_("Building"))
    declared: Declared | None = key(_("Declared values of the sheeting, to check that too"), None)
    profile: Profile | None = key(_("Profile of the sheeting, to check that too"), None)
    sheet_material: Material | None = key(_("Material of that profile"), None)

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
        yield from self._sheet_faults(lines // len(self.slopes) - 1)

    def _sheet_faults(self, bays: int) -> Iterator[Fault]:
        if self.profile and not self.sheet_material:
            yield "sheet_material", 'missing. [profile] needs it, with a grade such as grade = "S320GD".'
        if self.sheet_material and not self.profile:
            yield "sheet_material", "found without [profile]. Leave it out."
        sheets = {name: getattr(self, name) for name in self.stated("declared", "profile")}
        if sheets and not self.sheeting.continuous:
            yield "sheeting.continuous", "found false, but a roof checks a sheet that runs over its whole slope."
        if sheets and bays > MAX_SHEET_SPANS:
            yield "system.spacing", f"it gives the sheet {bays} spans, and the limit is {MAX_SHEET_SPANS}."
        if sheets and self.screws and self.sheeting.fixing != "trough":
            yield "sheeting.fixing", 'found "crest", but the check of a sheet has its screws in the troughs.'
        for (table, sheet), name in product(sheets.items(), ("pitch", "t_nom", "f_u")):
            own, other = getattr(sheet, name, None), getattr(self.sheeting, name)
            if own and other and not math.isclose(own.to(other.unit.text), other.magnitude, rel_tol=1e-6):
                yield (
                    f"{table}.{name}",
                    f"it differs from sheeting.{name}, but both describe one sheet. Make them agree.",
                )
