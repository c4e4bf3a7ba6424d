"""States the site of a member, whichever its design."""

from collections.abc import Sequence

from calcreport.codes import en1990
from calcreport.designs.site.national import national_factors
from calcreport.designs.site.procedure import SiteLoads, state_site
from calcreport.note import Note
from calcreport.sources.inputs.loads import Factors, Load
from calcreport.sources.inputs.site import OnSite
from calcreport.support.messages import _

SURFACE_NAMES = {
    "roof": _("the roof, from its front eaves"),
    "back_slope": _("the back slope"),
    "front_wall": _("the front wall"),
    "back_wall": _("the back wall"),
    "left_wall": _("the left gable"),
    "right_wall": _("the right gable"),
}


def state_member_site(
    note: Note, data: OnSite, loads: Sequence[Load], factors: Factors, steel: str, *, is_wall: bool
) -> tuple[SiteLoads, Factors]:
    """Adds the chapters of the site's loads. Gives them, and the member's factors with the annex's defaults."""
    assert data.site
    kinds = {load.kind for load in loads}
    factors = national_factors(note, data.site, factors, steel)
    if names := dict.fromkeys(load.name for load in loads if load.kind in ("snow", "wind")):
        note.warn(
            _(
                "The stated {names} are alternatives to the snow and wind of the site, and never add to them.",
                names=[_("“{name}”", name=name) for name in names],
            )
        )
    if en1990.ROOF in kinds:
        note.assume(_("The stated loads of category H take the place of the annex's."))
    return state_site(note, data, "walls" if is_wall else "roofs", with_imposed=en1990.ROOF not in kinds), factors
