"""Treats embossments as strips of plate with a share of the thickness."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcreport.codes.grispe import embossments as rules
from calcreport.designs.sheeting.geometry import FLANGES
from calcreport.designs.sheeting.outline import Outline
from calcreport.designs.sheeting.profile import Embossment
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.support.errors import FormulaError
from calcreport.support.messages import _


@dataclass(frozen=True)
class Cut:
    """A cross-section of the sheet, with the embossments that it passes through."""

    name: str
    line: CentreLine
    used: Sequence[Value] = ()


def state_embossments(note: Note, embossments: Sequence[Embossment]) -> None:
    """Enters the embossments as design data."""
    with note.design_data(_("Embossments")):
        for number, embossment in enumerate(embossments, 1):
            place = _("both webs") if embossment.z else FLANGES[embossment.flange]
            kind = _("conical") if embossment.shape == "conical" else _("longitudinal")
            title = _("Embossment {number}, {kind}, on {place}: length", number=number, kind=kind, place=place)
            note.input(
                f"l_e_{number}",
                embossment.length,
                _("{title} ({cut})", title=title, cut=embossment.cut) if embossment.cut else title,
                unit="mm",
            )
            for field, name in (("z", "z_e"), ("offset", "y_e"), ("depth", "d_e"), ("K_f", "K_f"), ("K_ea", "K_ea")):
                if embossment.stated(field):
                    embossment.state(note, field, f"{name}_{number}")


def require_embossments(note: Note, embossments: Sequence[Embossment], steel: str) -> None:
    """States the range of the rules.

    The table holds for the tested sheets. Coupon tests hold for the sheet that they were cut from.
    """
    depths = [note[f"d_e_{number}"] for number, embossment in enumerate(embossments, 1) if not embossment.K_f]
    if depths and steel != "carbon":
        note.out_of_scope(_("The table for embossments is for carbon steel. State K_f and K_ea from coupon tests."))
    if depths:
        (deepest, depth_title), (thickness, thickness_title) = rules.TABLE_RANGE
        note.require(deepest, title=depth_title, ref=rules.COUPONS, d_e=max(depths, key=lambda depth: depth.magnitude))
        note.require(thickness, title=thickness_title, ref=rules.COUPONS)


def cuts(note: Note, outline: Outline, gross: CentreLine) -> list[Cut]:
    """Thins the centre line for each cut across the embossments."""
    embossments, shares, known = outline.profile.embossments, [], {}
    for number, embossment in enumerate(embossments, 1):
        sources = ("K_f", "K_ea") if embossment.K_f else ("d_e",)
        kind = (embossment.shape, *(note[f"{name}_{number}"].magnitude for name in sources))
        if kind not in known:  # like embossments share one ρ
            rule = rules.RHO_FROM_COUPONS if embossment.K_f else rules.RHO_FROM_TABLE
            known[kind] = note.calc(rule.named(f"rho_e_{number}"), **{name: f"{name}_{number}" for name in sources})
            if embossment.shape == "conical":
                known[kind] = note.calc(rules.RHO_CONICAL.named(f"rho_c_{number}"), rho=known[kind])
        if not 0 <= known[kind].magnitude <= 1:
            raise FormulaError(f"{known[kind].name} is a share of the thickness, from 0 to 1. Check the given values.")
        shares.append(known[kind])
    found = []
    for name in outline.profile.cuts:
        line, within = (
            gross,
            [
                (embossment, rho)
                for embossment, rho in zip(embossments, shares, strict=True)
                if embossment.cut in ("", name)
            ],
        )
        for embossment, rho in within:
            for element, middle in outline.places(embossment):
                station, half = gross.station(element, middle), embossment.length.to("mm") / 2
                line = line.thinned(element, station - half, station + half, rho.magnitude)
        found.append(Cut(name, line, list(dict.fromkeys(rho for _each, rho in within))))
    return found
