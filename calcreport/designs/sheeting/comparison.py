"""Sets what EN 1993-1-3 gives for a profile beside its declared values. No check rests on that."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from calcreport.designs.sheeting import ranges
from calcreport.designs.sheeting.crippling import Webs
from calcreport.designs.sheeting.declaration import Declared
from calcreport.designs.sheeting.declared_values import UNITS
from calcreport.designs.sheeting.effective import COMPRESSED_SIDE, Shape
from calcreport.designs.sheeting.embossments import require_embossments
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.section import gross_section, moment_resistances, state_section
from calcreport.designs.sheeting.shear import shear_resistance
from calcreport.formula import Formula, Value
from calcreport.formula.quantities.units import parse_unit
from calcreport.note import Note
from calcreport.note.blocks import Cell
from calcreport.support.errors import FormulaError
from calcreport.support.messages import Text, _

TITLE = _("Calculated values beside the declared ones")
SCOPE = "calculated"
LOADS = {"down": _("downward load"), "up": _("uplift")}
# Tests raise a moment resistance or a stiffness by less than this, so a greater ratio points to a slip.
UNLIKELY_RATIO = 1.5
BEARING = Formula(
    "l_a_inner = min(s_s, '200 mm')", unit="mm", title=_("Bearing length on the table's narrowest support")
)


class Pair(NamedTuple):
    direction: str
    key: str
    calculated: Value
    is_in_range: bool


def compare(note: Note, data: SheetingFile, table: Declared) -> None:
    """Adds the comparison, and an annex that works out the calculated values."""
    try:
        with note.trial(), note.scope(SCOPE):
            _calculate(note, data, table)
    except FormulaError as error:
        note.warn(_("The profile cannot be calculated for comparison. {error}", error=str(error)))
        return
    note.assume(_("Every check uses the declared values. Those calculated from the profile are only for comparison."))
    with note.annex(_("Values calculated from the profile")), note.scope(SCOPE):
        pairs = _calculate(note, data, table)
    with note.section(TITLE):
        note.table(
            _(
                "Design values: the checks use the declared ones, whose resistances are divided by $gamma_M$. An inner "
                "support is the table's narrowest, and the calculated second moments of area are those at yield"
            ),
            [_("Value"), _("Load"), _("Unit"), _("Declared, used"), _("Calculated"), _("Ratio"), ""],
            list(_rows(note, table, pairs)),
        )


def _calculate(note: Note, data: SheetingFile, table: Declared) -> list[Pair]:
    state_section(note, data)
    with note.section(_("Geometry")):
        shape, plain = gross_section(note, data)
    moment_resistances(note, shape, plain)
    with note.section(_("Supports")):
        webs = Webs(note, shape)
        webs.enter_fold_factor("bottom")
        reactions = {"R_end": webs.resistance("end", "end", webs.shortest_bearing())}
        if table.support_width:
            reactions["R_support"] = webs.resistance("inner", "inner", note.calc(BEARING, s_s="s_table_1"))
    with note.section(_("Shear")):
        V_b_Rd = shear_resistance(note, shape, data.method)
    steel = _holds(note, partial(ranges.require_steel, note, shape, data.method, with_webs=True))
    bending = steel and _holds(note, partial(_require_bending, note, shape))
    crippling = steel and _holds(note, partial(ranges.require_crippling, note, shape, ["end"]))
    pairs = []
    for direction, in_span, at_support in (("down", "sagging", "hogging"), ("up", "hogging", "sagging")):
        sections = {"I_eff": f"{in_span}.I_eff", "M_span": f"{in_span}.M_c_Rd", "M_support": f"{at_support}.M_c_Rd"}
        pairs += [Pair(direction, key, note[name], bending) for key, name in sections.items()]
        pairs += [Pair(direction, key, value, crippling) for key, value in reactions.items() if direction == "down"]
        pairs.append(Pair(direction, "V", V_b_Rd, steel))
    return pairs


def _require_bending(note: Note, shape: Shape) -> None:
    ranges.require_flanges(note, shape, COMPRESSED_SIDE)
    require_embossments(note, shape.outline.profile.embossments, "stainless" if shape.is_stainless else "carbon")


def _holds(note: Note, require: Callable[[], None]) -> bool:
    with note.trial():
        require()
        return not note.exclusions


def _rows(note: Note, table: Declared, pairs: list[Pair]) -> Iterator[list[Cell]]:
    for direction, key, calculated, is_in_range in pairs:
        values, unit = getattr(table, direction), UNITS[key[0]]
        if not values.stated(key):
            continue
        symbol = next(name for name in (key, f"{key}_k", f"{key}_k_1") if f"{direction}.{name}" in note)
        declared = note[f"{direction}.{symbol}"].to(unit) / (1 if key == "I_eff" else table.gamma_M.magnitude)
        size, title = calculated.to(unit), values.title_of(key)
        ratio: Cell = declared / size if size > 0 else "–"
        remark: Text = "" if is_in_range else _("Beyond the rule's range")
        yield [title, LOADS[direction], parse_unit(unit).plain, declared, size, ratio, remark]
        if is_in_range and key[0] in "IM" and declared > UNLIKELY_RATIO * size:
            note.warn(
                _(
                    "declared.{direction}.{key} is {ratio} times the calculated value, and is used. Check it.",
                    direction=direction,
                    key=key,
                    ratio=ratio,
                )
            )
