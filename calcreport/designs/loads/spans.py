"""States the spans, the slope and the deflection limit as design data."""

from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.fields import is_gradient
from calcreport.sources.inputs.loads import MemberSystem, System
from calcreport.sources.inputs.table import Table
from calcreport.support.messages import Text, _

ALLOWED_DEFLECTION = Formula("delta_max = L / n_delta", unit="mm", title=_("Allowed deflection"))
ALLOWED_AT_A_TIP = Formula("delta_max = 2 * L / n_delta", unit="mm", title=_("Allowed deflection of an overhang"))
SLOPE = Formula("alpha = atan(i)", unit="deg", title=_("Slope of the roof"))
VARIABLE = "_variable"  # ends the ids that belong to the limit for the variable loads alone
OVERHANGS = {"left": _("Left overhang"), "right": _("Right overhang")}
Overhangs = tuple[Value | None, Value | None]


def state_spans(note: Note, system: System, *, with_limit: bool = True) -> list[Value]:
    """Enters each span's length. Equal spans share the one symbol L; where they differ, L is the longest."""
    spans = system.spans
    if len({span.to("m") for span in spans}) == 1:
        title = _("Span") if len(spans) == 1 else _("Each of {count} equal spans", count=len(spans))
        lengths = [note.input("L", spans[0], title, unit="m")] * len(spans)
    else:
        lengths = [
            note.input(f"L_{number}", span, _("Span {number}", number=number), unit="m")
            for number, span in enumerate(spans, 1)
        ]
        longest = max(lengths, key=lambda length: length.magnitude)
        note.calc(Formula(f"L = {longest.name}", title=_("Longest span")))
    if with_limit:
        _state_limit(note, system.deflection_limit, "", "deflection_limit" not in system.model_fields_set)
    if isinstance(system, MemberSystem) and system.deflection_limit_variable:
        _state_limit(note, system.deflection_limit_variable, VARIABLE, False)
    return lengths


def state_overhangs(note: Note, system: MemberSystem) -> Overhangs:
    """Enters the overhangs that there are."""
    left, right = (
        note.input(f"L_{side}", length, title, unit="m") if length and length.magnitude else None
        for (side, title), length in zip(OVERHANGS.items(), system.overhangs or (None, None), strict=True)
    )
    return left, right


def state_slope(note: Note, table: Table) -> None:
    """Enters alpha, from a table whose slope is an angle or a gradient."""
    if is_gradient(slope := dict(table)["slope"]):
        note.input("i", slope, _("Gradient of the roof"))
        note.calc(SLOPE)
    else:
        table.state(note, "slope", "alpha")


def allowed_deflection(note: Note, span: Value, suffix: str = "", *, is_overhang: bool = False) -> Value:
    """Gives the deflection that is allowed in a span or on an overhang. `suffix` picks the second limit."""
    if f"n_delta{suffix}" not in note:
        return note[f"delta_max{suffix}"]
    rule = ALLOWED_AT_A_TIP if is_overhang else ALLOWED_DEFLECTION
    return note.calc(rule, L=span, n_delta=f"n_delta{suffix}")


def _state_limit(note: Note, limit: Value, suffix: str, is_default: bool) -> None:
    title = ALLOWED_DEFLECTION.title if limit.unit.parts else _("Span over allowed deflection")
    title = for_variable_loads(title) if suffix else title
    if limit.unit.parts:
        note.input(f"delta_max{suffix}", limit, title, unit="mm")
    else:
        note.input(f"n_delta{suffix}", limit, title, default=is_default)


def for_variable_loads(title: Text) -> Text:
    """Marks a title as that of the second limit of deflection."""
    return _("{title}, under the variable loads alone", title=title)
