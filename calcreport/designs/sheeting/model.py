"""Describes the input file of a trapezoidal sheet."""

from collections.abc import Iterator
from typing import Annotated

from calcreport.codes.en1993_1_3.screws import WIDTH_FOR_A_PAIR
from calcreport.codes.en1993_1_3.web_crippling import END_BEARING_LENGTH
from calcreport.designs.sheeting.declaration import Declared
from calcreport.designs.sheeting.outline import Outline
from calcreport.designs.sheeting.profile import ProfileTable
from calcreport.formula import Stated
from calcreport.sources.inputs.fields import Count, Size, Switch
from calcreport.sources.inputs.file import InputFile, Method
from calcreport.sources.inputs.fixings import NEEDS_SUPPORTS, SHAPE_TITLE, Screws, Supports, SupportShape
from calcreport.sources.inputs.loads import MAX_LOADS, NO_LOADS, Factors, MemberSystem, SheetLoad, load_faults
from calcreport.sources.inputs.material import Material
from calcreport.sources.inputs.place import LEEWAY, PlacedOnSite, size_of
from calcreport.sources.inputs.table import Fault, key
from calcreport.support.messages import _


class Profile(ProfileTable):
    def faults(self) -> Iterator[Fault]:
        yield from list(super().faults()) or Outline(self).faults()


class SheetingSystem(MemberSystem):
    support_width: Size = key(_("Width of an inner support"), END_BEARING_LENGTH)
    support_shape: SupportShape | None = key(SHAPE_TITLE, None)
    self_weight: Switch = key(_("Add the sheet's own weight"), True)

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if (width := self.support_width.to("mm")) >= min(span.to("mm") for span in self.spans):
            yield "support_width", f"found {width:g} mm, expected less than the shortest span."


class SheetingScrews(Screws):
    fixed_every: Annotated[int, Count(1, 4)] = key(_("Troughs to a screw"), 1)
    per_trough: Annotated[int, Count(1, 2)] = key(_("Screws in a trough that has any"), 1)
    as_needed: Switch = key(_("Add screws at the supports that need more"), False)


class SheetingFile(PlacedOnSite, InputFile):
    profile: Profile | None = key(_("Profile"), None)
    material: Material | None = key(_("Material"), None)
    declared: Declared | None = key(_("Declared values, from the maker's table"), None)
    system: SheetingSystem = key(_("Static system"))
    loads: list[SheetLoad] = key(_("Loads"), [], max_length=MAX_LOADS)
    supports: Supports | None = key(_("What the sheet is fixed to"), None)
    screws: SheetingScrews | None = key(_("Screws"), None)
    factors: Factors = key(_("Factors of a national annex"), {})
    method: Method = key(_("Options of the method"), {})

    @property
    def section(self) -> tuple[Profile, Material]:
        assert self.profile
        assert self.material
        return self.profile, self.material

    @property
    def pitch(self) -> Stated | None:
        return self.profile.pitch if self.profile else self.declared.pitch if self.declared else None

    @property
    def trough_width(self) -> float | None:
        """Gives the width of the bottom flange in mm, where that is known."""
        width = self.profile.bottom.width if self.profile else self.declared.trough_width if self.declared else None
        return width.to("mm") if width else None

    @property
    def has_room_for_a_pair(self) -> bool:
        """Says whether two screws fit side by side in a trough, or else its width is not known."""
        if self.screws is None or self.trough_width is None:
            return True
        return round(WIDTH_FOR_A_PAIR(d=self.screws.d, d_w=self.screws.d_w).to("mm"), 9) <= self.trough_width

    def faults(self) -> Iterator[Fault]:
        yield from load_faults(self.loads, self.system)
        yield from self._site_faults()
        if not (self.profile or self.declared):
            yield "profile", "missing. Write a table [profile] with its sizes, or [declared] with the maker's values."
        if self.profile and not self.material:
            yield "material", 'missing. Write a table [material] with a grade, such as grade = "S320GD".'
        if self.declared:
            yield from self._declared_faults(self.declared)
        if self.material and self.material.kind == "stainless" and not (self.material.grade or self.material.n):
            yield "material.n", "missing. The deflection of a stainless sheet needs it, as in n = 7."
        if self.screws:
            yield from self._screw_faults(self.screws)

    def _site_faults(self) -> Iterator[Fault]:
        place, (first, last) = self.place, self.system.ends
        if not (self.loads or self.site):
            yield "loads", NO_LOADS
        is_on_a_roof = bool(place and not place.is_wall)
        across = (first, last) if place and place.from_eaves else (0, last - first)
        yield from self.place_faults((0, 0), across if is_on_a_roof else (0, 0))
        if not (is_on_a_roof and place and self.building):
            return
        if not place.from_eaves and last - first < size_of(self.building, place.side, is_wall=False)[1] - 10 * LEEWAY:
            found = "missing, and the sheet is shorter than its slope"
            yield "place.from_eaves", f'{found}. State where its first support is, as in from_eaves = "0 m".'
        if self.pitch is None and not self.building.spread and all(load.kind != "roof" for load in self.loads):
            yield "declared.pitch", 'missing. One rib carries the load for upkeep: state it, as in pitch = "275 mm".'

    def _declared_faults(self, table: Declared) -> Iterator[Fault]:
        if self.system.self_weight and table.weight is None:
            yield "declared.weight", "missing. State it, or set self_weight = false and put it among the loads."
        if self.material and not self.profile:
            yield "material", "found without [profile]. Leave it out: [declared] takes E, and f_u for the screws."
        if self.pitch is None and (self.screws or any(load.force and not load.spread for load in self.loads)):
            cause = "The force on a screw needs it" if self.screws else "One rib carries a point load"
            yield "declared.pitch", f'missing. {cause}: state it, as in pitch = "275 mm".'
        if self.screws and not (self.screws.F_p_Rd or self.profile):
            for name in table.lacking("t_nom", "f_u"):
                yield f"declared.{name}", "missing. The screws need it, unless their approval gives screws.F_p_Rd."
        for name in table.stated("pitch", "t_nom") if self.profile else ():
            own, other = getattr(table, name).to("mm"), getattr(self.profile, name)
            if other and round(own - other.to("mm"), 6):
                yield f"declared.{name}", f"found {own:g} mm, but [profile] has {other.to('mm'):g} mm. Make them agree."

    def _screw_faults(self, screws: SheetingScrews) -> Iterator[Fault]:
        if not self.supports:
            yield "supports", NEEDS_SUPPORTS
        if (flange := self.trough_width) and (washer := screws.d_w.to("mm")) > flange:
            yield "screws.d_w", f"found {washer:g} mm, which does not fit on the bottom flange of {flange:g} mm."
        elif screws.per_trough == 2 and not self.has_room_for_a_pair:
            found = f"found 2, but the trough is only {flange:g} mm wide"
            yield "screws.per_trough", f"{found}. Two screws need six times d, and twice d_w."
