"""States the site of a member, whichever its design."""

from collections.abc import Sequence

from calcreport.designs.site.national import national_factors
from calcreport.designs.site.procedure import SiteLoads, state_site
from calcreport.note import Note
from calcreport.note.wording import Math
from calcreport.sources.inputs.loads import Factors, Load, MemberLoad, upkeep_among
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
    factors = national_factors(note, data.site, factors, steel)
    if names := dict.fromkeys(
        load.name for load in loads if load.kind in ("snow", "wind") and not _is_axial_wind(load)
    ):
        note.warn(
            _(
                "The stated {names} are alternatives to the snow and wind of the site, and never add to them.",
                names=[_("“{name}”", name=name) for name in names],
            )
        )
    stated = upkeep_among(loads)
    for name in stated:
        note.assume(_("A stated load of category H takes the place of the annex's {symbol}.", symbol=Math(name)))
    return state_site(note, data, "walls" if is_wall else "roofs", stated), factors


def _is_axial_wind(load: Load) -> bool:
    return isinstance(load, MemberLoad) and load.kind == "wind" and not load.stated("value", "q_p", "force")
