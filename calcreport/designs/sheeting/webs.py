"""Reduces the compressed part of a carbon-steel web, in strips, with the folds that stiffen it."""

from dataclasses import dataclass, replace

from calcreport.codes.en1993_1_3 import sheeting_webs as rules
from calcreport.designs.sheeting.flanges import ReducedFlange, distortion, groove_thickness
from calcreport.designs.sheeting.geometry import Web
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import _

TO_FOLD_TITLE = _("From the compressed flange to the fold")
TO_FOLD = {
    "top": Formula("h_a = h - z_f - h_f / 2", unit="mm", title=TO_FOLD_TITLE),
    "bottom": Formula("h_a = z_f - h_f / 2", unit="mm", title=TO_FOLD_TITLE),
}
COMPRESSED_TITLE = _("Compressed length of the flat that crosses the neutral axis")
COMPRESSED = {
    "sharp": Formula("s_n = z_c / sin(phi)", unit="mm", title=COMPRESSED_TITLE),
    "rounded": Formula("s_n = z_c / sin(phi) - g_r", unit="mm", title=COMPRESSED_TITLE),
}
COMPRESSED_AFTER_FOLD = Formula("s_n = (z_c - h_a - h_sa) / sin(phi)", unit="mm", title=COMPRESSED_TITLE)
Thinning = tuple[float, float, float]  # from and to, in mm along the web from the compressed flange, and the factor


@dataclass(frozen=True)
class ReducedWeb:
    thinnings: list[Thinning]
    used: list[Value]
    flange: ReducedFlange  # whose grooves a fold can weaken further


def reduce_web(note: Note, web: Web, flange: ReducedFlange, z_c: Value, f_c: Value, *, in_service: bool) -> ReducedWeb:
    """Works out the effective strips of a web."""
    side = flange.flange.side
    if side == "top":
        web = replace(web, flats=web.flats[::-1], folds=web.folds[::-1])
    basic = note.calc(rules.BASIC_STRIP, f_c=f_c)
    # Each compressed flat has a strip at either end.
    strips, depths = [basic], []
    for fold, letter in zip(web.folds, "ab", strict=False):
        depth = note.calc(TO_FOLD[side].named(f"h_{letter}"), z_f=fold.z, h_f=fold.height)
        if depth.to("mm") + fold.height.to("mm") >= web.reach * z_c.to("mm"):
            note.text(
                _(
                    "The fold at {depth} is at or beyond the neutral axis, and does not count as a stiffener.",
                    depth=depth,
                )
            )
            break
        depths.append(depth)
        before = note.calc(rules.STRIP_BEFORE_FOLD.named(f"s_eff_{len(strips) + 1}"), h_a=depth, z_c=z_c)
        after = note.calc(
            rules.STRIP_AFTER_FOLD.named(f"s_eff_{len(strips) + 2}"), h_a=depth, h_sa=fold.height, z_c=z_c
        )
        strips += [before, after]
    strips.append(note.calc(rules.STRIP_AT_AXIS))
    if depths:
        last = web.folds[len(depths) - 1]
        crossing = note.calc(COMPRESSED_AFTER_FOLD, z_c=z_c, h_a=depths[-1], h_sa=last.height, phi=web.slope)
    else:
        crossing = note.calc(COMPRESSED["rounded" if "g_r" in note else "sharp"], z_c=z_c, phi=web.slope)
    flats, thinnings, start = [*web.flats[: len(depths)], crossing], [], 0.0
    for place, length in enumerate(flats):
        low, high = start + strips[2 * place].to("mm"), start + length.to("mm") - strips[2 * place + 1].to("mm")
        thinnings += [(low, high, 0.0)] * (low < high)
        start += length.to("mm") + (web.folds[place].length.to("mm") if place < len(depths) else 0)
    if not thinnings:
        note.text(_("The strips cover the compressed part of the web, so none of it is lost."))
    reduced = ReducedWeb(thinnings, [*strips, crossing], flange)
    return _with_distortion(note, web, reduced, flats, z_c, f_c) if depths and not in_service else reduced


def _with_distortion(
    note: Note, web: Web, reduced: ReducedWeb, flats: list[Value], z_c: Value, f_c: Value
) -> ReducedWeb:
    """Of the fold next to the compressed flange."""
    fold, strips, flange = web.folds[0], reduced.used, reduced.flange
    shares = [
        note.calc(rules.SHARE.named(name), s=flats[place], s_eff_1=strips[2 * place], s_eff_2=strips[2 * place + 1])
        for place, name in enumerate(("k_a", "k_b"))
    ]
    note.calc(rules.FOLD_AREA, s_sa=fold.length)
    lengths = {"s_a": web.flats[0], "s_sa": fold.length, "s_b": web.flats[1]}
    note.calc(rules.FOLD_INERTIA, e=fold.step, **lengths)
    if len(web.folds) == 1:
        note.calc(rules.SPAN_ONE_FOLD, **lengths)
    else:
        note.calc(rules.SPAN_TWO_FOLDS, **lengths, s_sb=web.folds[1].length, s_c=web.flats[2])
    note.calc(rules.SPAN_BEYOND, s_a=web.flats[0], s_sa=fold.length)
    critical = note.calc(rules.CRITICAL_STRESS)
    note.calc(rules.STRESS_SHARE, h_sa=fold.height, z_c=z_c)
    if flange.critical:
        chi_d = distortion(note, note.calc(rules.MODIFIED_STRESS), "_mod")
        flange = replace(flange, t_red=groove_thickness(note, chi_d, f_c, "_mod"))
    else:
        chi_d = distortion(note, critical, "_a")
    t_red = note.calc(rules.FOLD_THICKNESS, chi_d=chi_d)
    low = flats[0].to("mm") - shares[0].magnitude * strips[1].to("mm")
    high = flats[0].to("mm") + fold.length.to("mm") + shares[1].magnitude * strips[2].to("mm")
    return ReducedWeb([*reduced.thinnings, (low, high, t_red.to("mm") / note["t"].to("mm"))], [*strips, t_red], flange)
