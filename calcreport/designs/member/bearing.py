"""Decides how much of an inner support a sheet bears on."""

from collections.abc import Callable, Collection

from calcreport.codes.en1993_1_3 import web_crippling
from calcreport.formula import Value
from calcreport.formula.notation.numbers import percent
from calcreport.note import Note
from calcreport.sources.inputs.fixings import Supports
from calcreport.support.messages import _

# A steel support under this thickness, in mm, is taken as cold-formed.
THICKEST_COLD_FORMED = 4
SHAPES = {
    "flat": _("The inner supports are flat, and the sheet bears on their whole width."),
    "cold_formed": _("The inner supports are cold-formed sections, which turn under load: the sheet bears on 10 mm."),
    "tube": _("The inner supports are round tubes: the sheet bears on 10 mm."),
}
COVERED = {
    "cold_formed": _("The inner supports are cold-formed sections, and the table is stated to hold on their width."),
    "tube": _("The inner supports are round tubes, and the table is stated to hold on their width."),
}


def shape_of(stated: str | None, supports: Supports | None) -> str:
    """Gives the shape of the supports: the one that the input states, or else the default."""
    is_thin = supports is not None and supports.t_nom is not None and supports.t_nom.to("mm") < THICKEST_COLD_FORMED
    return stated or ("cold_formed" if is_thin else "flat")


def check_on_bearing(
    note: Note,
    shape: str | None,
    supports: Supports | None,
    check: Callable[[Value], None],
    *,
    whole_width_on: Collection[str] = (),
) -> None:
    """Runs the checks of an inner support on the width that bears. The note holds the whole width, s_s.

    `shape` is the one that the input states, if any. A maker's table can count the whole width on other shapes too.
    """
    taken = shape_of(shape, supports)
    note.assume(COVERED[taken] if taken in whole_width_on else SHAPES[taken])
    if shape is None and taken == "flat" and "cold_formed" not in whole_width_on:
        _warn_if_a_line_would_fail(note, check)
    check(note["s_s"] if taken in ("flat", *whole_width_on) else note.calc(web_crippling.LINE_BEARING))


def _warn_if_a_line_would_fail(note: Note, check: Callable[[Value], None]) -> None:
    with note.trial():
        width = note.calc(web_crippling.LINE_BEARING)
        check(width)
        worst, is_covered = note.governing, not note.exclusions
    if width.to("mm") >= note["s_s"].to("mm"):
        return
    if not is_covered:
        note.warn(
            _(
                "The inner supports are taken as flat. On a Z or C purlin, or on a tube, the bearing is 10 mm, for "
                "which the table has no values. State support_shape in [system]."
            )
        )
    elif worst and not worst.passed:
        note.warn(
            _(
                "The inner supports are taken as flat. On a Z or C purlin, or on a tube, the bearing is 10 mm, and a "
                "check there would fail at {percent} %. State support_shape in [system].",
                percent=percent(worst.utilisation),
            )
        )
