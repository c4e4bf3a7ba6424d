"""Carries a row's thickness over to a purlin whose spans each state their own, which would otherwise hide it."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from calcreport.formula import Stated
from calcreport.sources.sheets.columns import Location
from calcreport.support.errors import CalcError, InputError
from calcreport.support.messages import Text, _

OF_SECTION, OF_SPANS = ("section", "t_nom"), ("system", "t_nom")


def with_following_spans(tables: Mapping[str, Any], changes: Mapping[Location, object]) -> Mapping[Location, object]:
    """Adds a change for each span that has the thickness of [section], where a row changes that."""
    if not _is_hidden(tables, changes):
        return changes
    if not (spans := _following(tables)):
        raise InputError(
            "section.t_nom: it would have no effect, since system.t_nom gives every span another thickness. "
            "State one of those in [section], or add a column system.t_nom."
        )
    return {(*OF_SPANS, span): changes[OF_SECTION] for span in spans} | dict(changes)


def kept_thicknesses(tables: Mapping[str, Any], locations: Collection[Location]) -> Iterator[Text]:
    """Warns of the spans whose thickness no row changes."""
    if _is_hidden(tables, locations):
        changing = [*_following(tables), *(location[2] for location in locations if location[:2] == OF_SPANS)]
        if kept := [str(span + 1) for span in range(len(tables["system"]["t_nom"])) if span not in changing]:
            yield _("A row's thickness does not apply to span {spans}, which system.t_nom sets apart.", spans=kept)


def _is_hidden(tables: Mapping[str, Any], locations: Collection[Location]) -> bool:
    system = tables.get("system")
    has_own = isinstance(system, Mapping) and isinstance(system.get("t_nom"), list)
    return has_own and OF_SECTION in locations and OF_SPANS not in locations


def _following(tables: Mapping[str, Any]) -> list[int]:
    try:
        own, *spans = (
            Stated("t_nom", size).to("mm") for size in (tables["section"]["t_nom"], *tables["system"]["t_nom"])
        )
    except (CalcError, LookupError, TypeError):
        return []
    return [span for span, size in enumerate(spans) if size == own]
