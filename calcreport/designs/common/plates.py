"""The effective widths of single plates, by EN 1993-1-5 §4.4."""

from calcreport.codes import en1993_1_5 as rules
from calcreport.errors import FormulaError
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.messages import Text, _
from calcreport.note import Note


def uniform_internal(note: Note, width: Value, tag: str, title: Text) -> Value:
    """The effective width of an evenly compressed plate that is held at both edges. `tag` marks its symbols."""
    k_sigma = note.constant(
        f"k_sigma_{tag}", rules.K_SIGMA_UNIFORM, _("Buckling factor in even compression"), ref=rules.TABLE_4_1
    )
    slenderness = note.calc(rules.SLENDERNESS.named(f"lambda_bar_p_{tag}"), b_p=width, k_sigma=k_sigma)
    rho = note.calc(rules.RHO_UNIFORM.named(f"rho_{tag}"), lambda_bar_p=slenderness)
    return note.calc(rules.EFFECTIVE_WIDTH.named(f"{width.name}_eff", title), rho=rho, b_p=width)


def uniform_outstand(note: Note, width: Value, tag: str, title: Text) -> Value:
    """The same for a plate with one free edge."""
    k_sigma = note.constant(
        f"k_sigma_{tag}",
        rules.K_SIGMA_OUTSTAND,
        _("Buckling factor of an evenly compressed outstand"),
        ref=rules.TABLE_4_2,
    )
    slenderness = note.calc(rules.SLENDERNESS.named(f"lambda_bar_p_{tag}"), b_p=width, k_sigma=k_sigma)
    rho = note.calc(rules.RHO_OUTSTAND.named(f"rho_{tag}"), lambda_bar_p=slenderness)
    return note.calc(rules.OUTSTAND_WIDTH.named(f"{width.name}_eff", title), rho=rho, b_p=width)


def web_in_bending(note: Note, width: Value, z_c: Value, z_t: Value) -> tuple[Value, Value, Value]:
    """Its compressed length, and the effective parts of that at the flange and at the axis."""
    note.calc(rules.STRESS_RATIO, z_c=z_c, z_t=z_t)
    k_sigma = note.calc(rules.K_SIGMA.named("k_sigma_w"))
    slenderness = note.calc(rules.SLENDERNESS.named("lambda_bar_p_w"), b_p=width, k_sigma=k_sigma)
    rho = note.calc(rules.RHO_INTERNAL.named("rho_w"), lambda_bar_p=slenderness)
    compressed = note.calc(rules.COMPRESSED_WIDTH.named("s_c", _("Compressed length of the web")), b_p=width)
    at_edge = note.calc(rules.WIDTH_AT_EDGE.named("s_e1"), rho=rho, b_c=compressed)
    return compressed, at_edge, note.calc(rules.WIDTH_AT_AXIS.named("s_e2"), rho=rho, b_c=compressed)


def lose(line: CentreLine, element: str, low: float, high: float, *, from_end: bool = False) -> CentreLine:
    """Takes out the part of an element between two distances from its start, or from its end."""
    width = line.width(element)
    # Only a given value can be so far out. The slack is for one that was rounded.
    if not 0 <= low <= high + 0.005 * width or high > 1.005 * width:
        raise FormulaError(f"The effective parts of the {element} do not fit in its width of {width:.4g} mm.")
    return line.without(element, *((width - high, width - low) if from_end else (low, high)))
