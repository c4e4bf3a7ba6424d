"""States the sizes of a profile as design data, and works out the widths and slopes that follow from them."""

import math
from dataclasses import dataclass
from itertools import pairwise

from calcreport.codes.en1993_1_3 import proportions
from calcreport.designs.sheeting.outline import SIDES, Outline, flat
from calcreport.designs.sheeting.profile import FlangeTable, Groove, ProfileTable
from calcreport.designs.steel.material import state_thickness
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.table import Table
from calcreport.support.messages import Text, _

FLANGES = {"top": _("Top flange"), "bottom": _("Bottom flange")}
GROOVES = {"top": _("Top groove"), "bottom": _("Bottom groove")}
WEB, FOLD = _("Web"), _("Fold")
RUN = Formula("a = (b_R - b_top - b_bottom) / 2", unit="mm", title=_("Run of a web"))
SLOPE = Formula("phi = 90*deg - atan(a / h)", unit="deg", title=_("Slope of a web"))
FOLD_LENGTH = Formula("s_f = sqrt(b_f**2 + h_f**2)", unit="mm", title=_("Length of a fold"))
FOLD_STEP = Formula(
    "e_f = abs(b_f * sin(phi_f) - h_f * cos(phi_f))", unit="mm", title=_("Step between the flats beside a fold")
)


@dataclass(frozen=True)
class Fold:
    z: Value
    height: Value
    length: Value
    step: Value


@dataclass(frozen=True)
class Web:
    """From the bottom up."""

    flats: list[Value]
    folds: list[Fold]
    slope: Value  # of the flats
    reach: float = 1  # the share of the compressed depth within which a fold counts as a stiffener


def labels(outline: Outline) -> dict[str, Text]:
    """Names each element of the outline, for the tables of parts."""

    def label(part: str, kind: str) -> Text:
        if part in SIDES:
            return FLANGES[part] if kind == "flat" else GROOVES[part]
        return WEB if kind == "flat" else FOLD

    return {element: label(*element.split()[:2]) for element in outline.elements}


def state_profile(note: Note, profile: ProfileTable, steel: str) -> None:
    """Enters the sizes. The sizes of a flange's grooves are in its scope. Equal ones share a symbol."""
    with note.design_data(_("Profile, on its centre line")):
        for field, name in (("h", "h"), ("pitch", "b_R"), ("r", "r")):
            profile.state(note, field, name)
        state_thickness(note, profile, steel)
        for side in SIDES:
            flange: FlangeTable = getattr(profile, side)
            note.input(f"b_{side}", flange.width, FLANGES[side], unit="mm")
            with note.scope(side):
                for groove in flange.in_order:
                    for field in ("width", "base", "depth", "offset"):
                        name = groove_symbol(flange, groove, field)
                        if name not in note and (field != "offset" or groove.offset.magnitude):
                            _state(note, groove, field, name, GROOVES[side])
        for number, fold in enumerate(profile.folds, 1):
            for field, name in (("z", "z_f"), ("height", "h_f"), ("width", "b_f")):
                fold.state(note, field, f"{name}_{number}")


def groove_symbol(flange: FlangeTable, groove: Groove, field: str) -> str:
    """Gives the symbol of one size of a groove."""
    base = {"width": "b_r", "base": "b_0", "depth": "d_g", "offset": "y"}[field]
    sizes = list(dict.fromkeys(getattr(alike, field).to("mm") for alike in flange.in_order))
    return base if len(sizes) == 1 else f"{base}_{sizes.index(getattr(groove, field).to('mm')) + 1}"


def web_geometry(note: Note, profile: ProfileTable, *, is_rounded: bool) -> Web:
    """Enters φ, the web's developed notional width s_w and, for rounded corners, r_m and g_r."""
    note.calc(RUN)
    slope, numbers = note.calc(SLOPE), range(1, len(profile.folds) + 1)
    if numbers:
        run, rise = (whole + "".join(f" - {part}_{n}" for n in numbers) for whole, part in (("a", "b_f"), ("h", "h_f")))
        slope = note.calc(
            Formula(f"phi_f = 90*deg - atan(({run}) / ({rise}))", unit="deg", title=_("Slope of a web's flats"))
        )
    if is_rounded:
        note.calc(proportions.CENTRE_RADIUS)
        note.calc(proportions.CORNER_OFFSET, phi=slope)
    corner, title = " - g_r" * is_rounded, _("Notional width of a web")
    if not numbers:
        return Web(
            [note.calc(Formula(f"s_w = h / sin(phi){' - 2 * g_r' * is_rounded}", unit="mm", title=title))], [], slope
        )
    folds = []
    for n in numbers:
        own = {"b_f": f"b_f_{n}", "h_f": f"h_f_{n}"}
        length, step = (note.calc(formula.named(f"{formula.name}_{n}"), **own) for formula in (FOLD_LENGTH, FOLD_STEP))
        folds.append(Fold(note[f"z_f_{n}"], note[f"h_f_{n}"], length, step))
    rises = [
        f"(z_f_1 - h_f_1 / 2) / sin(phi_f){corner}",
        *(["(z_f_2 - h_f_2 / 2 - z_f_1 - h_f_1 / 2) / sin(phi_f)"] * (len(folds) - 1)),
        f"(h - z_f_{len(folds)} - h_f_{len(folds)} / 2) / sin(phi_f){corner}",
    ]
    flats = [
        note.calc(Formula(f"s_p_{n} = {rise}", unit="mm", title=_("Flat {number} of a web, from the bottom", number=n)))
        for n, rise in enumerate(rises, 1)
    ]
    developed = " + ".join(part.name for part in (*flats, *(fold.length for fold in folds)))
    note.calc(Formula(f"s_w = {developed}", unit="mm", title=title))
    return Web(flats, folds, slope)


def notional_width(note: Note, side: str) -> Value:
    """Works out the width of a flat between the midpoints of its corners."""
    width = f"b_{side}{' - 2 * g_r' * ('g_r' in note)}"
    return note.calc(Formula(f"b_p = {width}", unit="mm", title=_("Notional width of the flange")))


def flange_flats(note: Note, outline: Outline, side: str) -> list[Value]:
    """Works out the notional width of each flat, from the left, in the flange's scope. Equal ones share a symbol."""
    flange: FlangeTable = getattr(outline.profile, side)
    corner = " - g_r" * ("g_r" in note)
    if not flange.grooves:
        return [notional_width(note, side)]

    def edge(groove: Groove | None, sign: str) -> str:
        """The terms that a groove, or else a web, puts in the width of a flat that it bounds."""
        if groove is None:
            return f" + b_{side} / 2{corner}"
        offset = f" {sign} {groove_symbol(flange, groove, 'offset')}" * bool(groove.offset.magnitude)
        return f"{offset} - {groove_symbol(flange, groove, 'width')} / 2"

    flats: list[Value] = []
    known: dict[tuple[float, bool], Value] = {}
    for number, (left, right) in enumerate(pairwise([None, *flange.in_order, None]), 1):
        kind = round(math.dist(*outline.ends[flat(side, number)]), 6), left is None or right is None
        if kind not in known:
            terms = edge(right, "+") + edge(left, "-") if left else edge(left, "-") + edge(right, "+")
            title = _("Outer flat") if kind[1] else _("Flat between two grooves")
            known[kind] = note.calc(Formula(f"b_p_{len(known) + 1} = {terms}", unit="mm", title=title))
        flats.append(known[kind])
    return flats


def _state(note: Note, table: Table, field: str, name: str, part: Text) -> None:
    titles = {"width": _("width"), "base": _("base"), "depth": _("depth"), "offset": _("offset from the middle")}
    title = _("{part}: {size}", part=part, size=titles[field])
    note.input(name, getattr(table, field), title, unit="mm", default=field not in table.model_fields_set)
