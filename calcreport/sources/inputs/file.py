"""Describes what every input file holds, whatever its design."""

from typing import Annotated, Any

from calcreport.sources.inputs.fields import Choice, Kind, Line, Switch
from calcreport.sources.inputs.project import ProjectTable
from calcreport.sources.inputs.table import Table, key
from calcreport.support.messages import _


class GivenValues(Kind):
    """TOML reads `suction.I_eff = …` as a table in a table; this joins the id again."""

    expected = 'a table of ids and values, such as k_q = 1.0 or suction.I_eff = "43000 mm4/m"'

    def read(self, found: Any) -> dict[str, object]:
        if not isinstance(found, dict):
            raise self.refusal(found)
        values: dict[str, object] = {}
        for name, entry in found.items():
            inner = self.read(entry) if isinstance(entry, dict) else {"": entry}
            for rest, value in inner.items():
                value_id = f"{name}.{rest}" if rest else name
                if value_id in values:
                    raise ValueError(f"{value_id} is stated twice. Keep one.")
                values[value_id] = value
        return values

    def schema(self) -> dict[str, Any]:
        return {"type": "object", "additionalProperties": {"type": ["string", "number", "object"]}}


class Method(Table):
    corners: Annotated[str, Choice(("rounded", "sharp"))] = key(_("Corners of the section"), "rounded")
    iterate: Switch = key(_("Repeat the effective section until it settles"), True)
    stainless_rules: Annotated[str, Choice(("2006", "2015"))] = key(_("Edition of EN 1993-1-4"), "2006")


class InputFile(Table):
    design: Line = key(_("Design"))
    project: ProjectTable = key(_("Project"), {})
    given: Annotated[dict[str, object], GivenValues()] = key(_("Values that replace computed ones, by their ids"), {})
