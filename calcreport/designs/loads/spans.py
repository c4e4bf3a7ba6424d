"""States the spans and the deflection limit as design data."""

from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.loads import System
from calcreport.support.messages import _

ALLOWED_DEFLECTION = Formula("delta_max = L / n_delta", unit="mm", title=_("Allowed deflection"))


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
    limit, is_default = system.deflection_limit, "deflection_limit" not in system.model_fields_set
    if with_limit and limit.unit.parts:
        note.input("delta_max", limit, ALLOWED_DEFLECTION.title, unit="mm")
    elif with_limit:
        note.input("n_delta", limit, _("Span over allowed deflection"), default=is_default)
    return lengths


def allowed_deflection(note: Note, span: Value) -> Value:
    """Gives the deflection that is allowed in a span."""
    return note.calc(ALLOWED_DEFLECTION, L=span) if "n_delta" in note else note["delta_max"]
