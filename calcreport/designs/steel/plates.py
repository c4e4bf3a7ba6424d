"""Works out the effective widths of single plates, and cuts them out of a section."""

from collections.abc import Sequence

from calcreport.codes import en1993_1_4, en1993_1_5
from calcreport.codes.en1993_1_5 import PlateRules
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.sources.inputs.file import Method
from calcreport.support.errors import FormulaError
from calcreport.support.messages import Text, _


def plate_rules(steel: str, method: Method) -> PlateRules:
    """Picks the rules for plates of this steel."""
    return en1993_1_4.PLATES[method.stainless_rules] if steel == "stainless" else en1993_1_5.PLATES


def slenderness(note: Note, width: Value, k_sigma: Value, tag: str) -> Value:
    """Works out a plate's slenderness. `tag` marks the symbols of one plate."""
    return note.calc(en1993_1_5.SLENDERNESS.named(f"lambda_bar_p_{tag}"), b_p=width, k_sigma=k_sigma)


def internal_reduction(note: Note, rules: PlateRules, width: Value, tag: str) -> Value:
    """Works out ρ of an evenly compressed plate that is held at both edges."""
    if "k_sigma" not in note:
        title = _("Buckling factor in even compression")
        note.constant("k_sigma", en1993_1_5.K_SIGMA_UNIFORM, title, ref=en1993_1_5.TABLE_4_1)
    return note.calc(rules.rho_uniform.named(f"rho_{tag}"), lambda_bar_p=slenderness(note, width, note["k_sigma"], tag))


def uniform_internal(note: Note, rules: PlateRules, width: Value, tag: str, name: str, title: Text) -> Value:
    """Works out the effective width of an evenly compressed plate that is held at both edges."""
    rho = internal_reduction(note, rules, width, tag)
    return note.calc(en1993_1_5.EFFECTIVE_WIDTH.named(name, title), rho=rho, b_p=width)


def uniform_outstand(note: Note, rules: PlateRules, width: Value, tag: str, name: str, title: Text) -> Value:
    """Works out the effective width of an evenly compressed outstand."""
    if "k_sigma_o" not in note:
        meaning = _("Buckling factor of an evenly compressed outstand")
        note.constant("k_sigma_o", en1993_1_5.K_SIGMA_OUTSTAND, meaning, ref=en1993_1_5.TABLE_4_2)
    plate = slenderness(note, width, note["k_sigma_o"], tag)
    rho = note.calc(rules.rho_outstand.named(f"rho_{tag}"), lambda_bar_p=plate)
    return note.calc(en1993_1_5.OUTSTAND_WIDTH.named(name, title), rho=rho, b_p=width)


def web_in_bending(
    note: Note, rules: PlateRules, width: Value, z_c: Value, z_t: Value
) -> tuple[tuple[float, float], list[Value]]:
    """Gives the stretch that is lost, measured from the compressed flange, and the values that set it."""
    note.calc(en1993_1_5.STRESS_RATIO, z_c=z_c, z_t=z_t)
    plate = slenderness(note, width, note.calc(en1993_1_5.K_SIGMA.named("k_sigma_w")), "w")
    rho = note.calc(rules.rho_internal.named("rho_w"), lambda_bar_p=plate)
    if rho.magnitude == 1:
        return (0, 0), [rho]
    compressed = note.calc(en1993_1_5.COMPRESSED_WIDTH.named("s_c", _("Compressed length of the web")), b_p=width)
    at_edge = note.calc(en1993_1_5.WIDTH_AT_EDGE.named("s_e1"), rho=rho, b_c=compressed)
    at_axis = note.calc(en1993_1_5.WIDTH_AT_AXIS.named("s_e2"), rho=rho, b_c=compressed)
    return (at_edge.to("mm"), compressed.to("mm") - at_axis.to("mm")), [compressed, at_edge, at_axis]


def thin(
    line: CentreLine, elements: str | Sequence[str], low: float, high: float, factor: float, *, from_end: bool = False
) -> CentreLine:
    """Scales the thickness between two distances along a run of elements, from its start or from its end."""
    names = [elements] if isinstance(elements, str) else elements
    widths = [line.width(name) for name in names]
    whole = sum(widths)
    # Only a given value can be so far out. The slack is for one that was rounded.
    slack = 0.005 * whole
    if not -slack <= low <= high + slack or high > whole + slack or not 0 <= factor <= 1.005:
        raise FormulaError(f"The effective parts of the {names[0]} do not fit in it. Check the given values.")
    if from_end:
        low, high = whole - high, whole - low
    for name, width in zip(names, widths, strict=True):
        line = line.thinned(name, low, high, min(factor, 1))
        low, high = low - width, high - width
    return line


def lose(
    line: CentreLine, elements: str | Sequence[str], low: float, high: float, *, from_end: bool = False
) -> CentreLine:
    """Takes a stretch out of an element."""
    return thin(line, elements, low, high, 0, from_end=from_end)


def keep_edges(line: CentreLine, element: str, effective: Value) -> CentreLine:
    """Keeps half of the effective width at each edge of an element."""
    half = effective.to("mm") / 2
    return lose(line, element, half, line.width(element) - half)


def keep_root(line: CentreLine, element: str, effective: Value, *, from_end: bool = False) -> CentreLine:
    """Keeps the effective width of an outstand at its held edge, which is its start or its end."""
    return lose(line, element, effective.to("mm"), line.width(element), from_end=from_end)
