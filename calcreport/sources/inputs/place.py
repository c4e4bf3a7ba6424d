"""Describes [place]: where a member lies on its building."""

import math
from collections.abc import Iterator
from typing import Annotated

from calcreport.sources.inputs.fields import Choice
from calcreport.sources.inputs.site import SIDES, Building, Distance, OnSite
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.messages import _

SURFACES = {"roof": "front", "back_slope": "back", **{f"{side}_wall": side for side in SIDES}}
LEEWAY = 0.01  # m by which a member may pass the edge of its surface, since sizes are rounded


class PlaceTable(Table):
    surface: Annotated[str, Choice(tuple(SURFACES))] = key(_("Surface that the member lies on"))
    from_eaves: Distance | None = key(_("Distance from the eaves, along the surface"), None, example="1.8 m")
    from_corner: Distance | None = key(_("Distance from the left, or on a gable from the front"), None, example="0 m")

    @property
    def side(self) -> str:
        return SURFACES[self.surface]

    @property
    def is_wall(self) -> bool:
        return self.surface.endswith("_wall")


def size_of(building: Building, side: str, *, is_wall: bool) -> tuple[float, float]:
    """Gives a surface's length along its eaves and its depth from them, in metres."""
    length = (building.length if side in SIDES[:2] else building.width).to("m")
    return length, building.top if is_wall else building.run / math.cos(math.radians(building.degrees))


class PlacedOnSite(OnSite):
    """The tables of a member that may take its snow and wind from the site."""

    place: PlaceTable | None = key(_("Place on the building"), None)

    def place_faults(self, along: tuple[float, float], across: tuple[float, float] = (0, 0)) -> Iterator[Fault]:
        """Finds what is wrong with these tables. The member reaches so far from its place, along and from the eaves."""
        yield from self.site_faults()
        place, building = self.place, self.building
        if place and not (self.site or building):
            yield "site", "missing. With [place], snow and wind need both [site] and [building]."
        elif building and not place:
            yield "place", 'missing. Write a table [place] that says where the member lies, as in surface = "roof".'
        if not (place and building):
            return
        if place.surface == "back_slope" and building.roof != "duopitch":
            yield "place.surface", f'found "back_slope", but a {building.roof} roof has one slope. Write "roof".'
        sizes = size_of(building, place.side, is_wall=place.is_wall)
        for name, (first, last), size in zip(("from_corner", "from_eaves"), (along, across), sizes, strict=True):
            start = distance.to("m") if (distance := getattr(place, name)) else 0.0
            if start + first < -LEEWAY or start + last > size + LEEWAY:
                found = (
                    f"the member reaches from {start + first:g} m to {start + last:g} m of a surface of {size:.4g} m"
                )
                yield f"place.{name}", f"{found}. The wind on what overhangs a building is not covered."
