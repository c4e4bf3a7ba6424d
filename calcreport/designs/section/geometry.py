"""Lays out the centre line of a C or Z section, from the top lip to the bottom one, with its web on y = 0."""

from dataclasses import dataclass

from calcreport.codes.en1993_1_3 import proportions
from calcreport.codes.en1993_1_5 import PlateRules
from calcreport.designs.section.model import Section, SectionFile
from calcreport.designs.steel.limits import require_cold_formed
from calcreport.designs.steel.material import state_thickness
from calcreport.designs.steel.plates import plate_rules
from calcreport.formula import Formula, Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.support.messages import Message, _

WEB = "web"
LABELS = {
    "top lip": _("Top lip"),
    "top flange": _("Top flange"),
    WEB: _("Web"),
    "bottom flange": _("Bottom flange"),
    "bottom lip": _("Bottom lip"),
}
# For a plate with a corner at one end, and at both.
ON_CENTRE_LINE = {1: Formula("b_c = b - t_nom / 2", unit="mm"), 2: Formula("b_c = b - t_nom", unit="mm")}
NOTIONAL = {
    1: Formula("b_p = b_c - g_r", unit="mm", ref=proportions.CORNERS),
    2: Formula("b_p = b_c - 2 * g_r", unit="mm", ref=proportions.CORNERS),
}


@dataclass(frozen=True)
class Flange:
    side: str  # top or bottom
    b_c: Value  # on the centre line
    b_p: Value  # notional
    is_stiffened: bool  # it has a lip that is long enough to count

    @property
    def element(self) -> str:
        return f"{self.side} flange"

    @property
    def lip(self) -> str:
        return f"{self.side} lip"

    @property
    def runs_to_web(self) -> bool:
        """Its stations, and those of its lip, rise towards the web."""
        return self.side == "top"


@dataclass(frozen=True)
class Shape:
    gross: CentreLine
    top: Flange
    bottom: Flange
    h_p: Value
    c_p: Value | None
    rules: PlateRules
    iterate: bool

    @property
    def is_symmetric(self) -> bool:
        return self.top.b_c is self.bottom.b_c


def name_of(section: Section) -> Message:
    """Names the kind of section."""
    return (
        _("Lipped {shape} section", shape=section.shape)
        if section.has_lips
        else _("Plain {shape} section", shape=section.shape)
    )


def state_section(note: Note, data: SectionFile) -> None:
    """Enters the sizes as design data."""
    section = data.section
    with note.design_data(name_of(section)):
        for name in ("h", "b_top", "b_bottom", *["c"] * section.has_lips, "r"):
            section.state(note, name)
        state_thickness(note, section, data.material.kind)


def require_proportions(note: Note, data: SectionFile) -> None:
    """States the proportions within which the rules hold."""
    section, ref = data.section, proportions.TABLE_5_1
    flanges = {"b_top": LABELS["top flange"], "b_bottom": LABELS["bottom flange"]}
    if note["b_top"].magnitude == note["b_bottom"].magnitude:
        flanges = {"b_top": _("Flanges")}
    note.require(f"h / t <= {proportions.INTERNAL_PLATE[data.material.kind]}", title=LABELS[WEB], ref=ref)
    for name, title in flanges.items():
        if _is_stiffened(note, name):
            note.require(f"{name} / t <= {proportions.LIPPED_FLANGE}", title=title, ref=ref)
            bounds = f"{proportions.SHORTEST_LIP} <= c / {name} <= {proportions.LONGEST_LIP}"
            note.require(bounds, title=_("{flange}: lip", flange=title), ref=proportions.LIPS)
        else:
            note.require(f"{name} / t <= {proportions.PLAIN_FLANGE}", title=title, ref=ref, unchecked=True)
            if section.has_lips:
                note.warn(_("{flange}: the lip is under 0.2 of the width, so it does not count.", flange=title))
    if section.has_lips:
        note.require(f"c / t <= {proportions.LIP}", title=_("Lips"), ref=ref)
    require_cold_formed(note, data.method, min(note["b_top"], note["b_bottom"], key=lambda width: width.magnitude))


def shape_of(note: Note, data: SectionFile) -> Shape:
    """Works out the sizes on the centre line and the notional widths."""
    section, is_rounded = data.section, data.method.corners == "rounded"
    if is_rounded:
        note.calc(proportions.CENTRE_RADIUS)
        note.calc(proportions.RIGHT_CORNER_OFFSET)

    def widths(outside: str, corners: int, names: tuple[str, str], part: Message) -> tuple[Value, Value]:
        title = _("{part}, on the centre line", part=part)
        centre = note.calc(ON_CENTRE_LINE[corners].named(names[0], title), b=outside)
        if not is_rounded:
            return centre, centre
        return centre, note.calc(NOTIONAL[corners].named(names[1], _("{part}, notional width", part=part)), b_c=centre)

    h_w, h_p = widths("h", 2, ("h_w", "h_p"), LABELS[WEB])
    if note["b_top"].magnitude == note["b_bottom"].magnitude:
        top = bottom = widths("b_top", 1 + section.has_lips, ("b_c", "b_p"), _("Flanges"))
    else:
        top = widths("b_top", 1 + section.has_lips, ("b_c_top", "b_p_top"), LABELS["top flange"])
        bottom = widths("b_bottom", 1 + section.has_lips, ("b_c_bottom", "b_p_bottom"), LABELS["bottom flange"])
    depth, top_tip, bottom_tip = h_w.to("mm"), top[0].to("mm"), bottom[0].to("mm") * (1 if section.shape == "C" else -1)
    corners, elements, c_p = [(top_tip, depth), (0.0, depth), (0.0, 0.0), (bottom_tip, 0.0)], list(LABELS)[1:-1], None
    if section.has_lips:
        c_c, c_p = widths("c", 1, ("c_c", "c_p"), _("Lips"))
        corners, elements = [(top_tip, depth - c_c.to("mm")), *corners, (bottom_tip, c_c.to("mm"))], list(LABELS)
    radii = [0, *[note["r_m"].to("mm") if is_rounded else 0] * (len(corners) - 2), 0]
    rules = plate_rules(data.material.kind, data.method)
    note.calc(rules.epsilon)
    return Shape(
        CentreLine.through(corners, elements, note["t"].to("mm"), radii),
        Flange("top", *top, _is_stiffened(note, "b_top")),
        Flange("bottom", *bottom, _is_stiffened(note, "b_bottom")),
        h_p,
        c_p,
        rules,
        data.method.iterate,
    )


def _is_stiffened(note: Note, flange: str) -> bool:
    return "c" in note and round(note["c"].to("mm") / note[flange].to("mm"), 12) >= proportions.SHORTEST_LIP
