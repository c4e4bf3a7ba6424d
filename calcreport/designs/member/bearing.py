"""Decides how much of an inner support a sheet bears on."""

from collections.abc import Callable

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


def check_on_bearing(note: Note, shape: str | None, supports: Supports | None, check: Callable[[Value], None]) -> None:
    """Runs the checks of an inner support on the width that bears. The note holds the whole width, s_s.

    `shape` is the one that the input states, if any.
    """
    is_thin = supports is not None and supports.t_nom is not None and supports.t_nom.to("mm") < THICKEST_COLD_FORMED
    taken = shape or ("cold_formed" if is_thin else "flat")
    note.assume(SHAPES[taken])
    if shape is None and taken == "flat":
        _warn_if_a_line_would_fail(note, check)
    check(note["s_s"] if taken == "flat" else note.calc(web_crippling.LINE_BEARING))


def _warn_if_a_line_would_fail(note: Note, check: Callable[[Value], None]) -> None:
    with note.trial():
        width = note.calc(web_crippling.LINE_BEARING)
        check(width)
        worst = note.governing
    if worst and not worst.passed and width.to("mm") < note["s_s"].to("mm"):
        note.warn(
            _(
                "The inner supports are taken as flat. On a Z or C purlin, or on a tube, the bearing is 10 mm, and a "
                "check there would fail at {percent} %. State support_shape in [system].",
                percent=percent(worst.utilisation),
            )
        )
