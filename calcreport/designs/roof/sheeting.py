"""Checks the sheeting of a roof in each band along the eaves, and finds the screws that it needs there."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcreport.codes import en1990
from calcreport.designs.member.screws import ONE_IN_EACH, TWO_IN_EACH, Fixing
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.screws import ScrewZone
from calcreport.designs.roof.lines import severity
from calcreport.designs.roof.model import RoofFile
from calcreport.designs.roof.tables import outcome_of
from calcreport.designs.sheeting.limit_states import LIMIT_STATES
from calcreport.designs.sheeting.model import SheetingFile, SheetingScrews
from calcreport.designs.sheeting.procedure import check_sheet
from calcreport.designs.site.faces import Face, Reach, overlap
from calcreport.designs.site.national import national_factors
from calcreport.designs.site.purlin_line import Line
from calcreport.designs.site.strips import Strips
from calcreport.formula import Stated
from calcreport.formula.notation.numbers import percent
from calcreport.note import Note
from calcreport.note.blocks import Cell, Check
from calcreport.note.contents import Contents, Part
from calcreport.sources.inputs.loads import WIND_KEYS, MemberLoad, SheetLoad
from calcreport.sources.inputs.place import LEEWAY
from calcreport.sources.inputs.validation import validated
from calcreport.support.messages import _

NAME = "sheet"
SLOPES = {"front": _("front"), "back": _("back")}


@dataclass(frozen=True, eq=False)
class Band:
    """What the trial of the strips in one band has found."""

    strips: Strips
    data: SheetingFile
    contents: Contents
    fixings: Sequence[Fixing]  # at each purlin, from the eaves

    @property
    def governing(self) -> Check:
        return max(self.contents.checks.values(), key=severity)


class Sheeting:
    def __init__(self, note: Note, data: RoofFile, assembly: Assembly, lines: Sequence[Line]) -> None:
        """Tries the sheet in each band that is loaded in its own way."""
        self._note, self._data, self._sheet = note, data, _sheet_file(note, data, assembly)
        self._offset = lines[0].start  # of the purlins' first support from the gable
        faces = list(dict.fromkeys(line.face for line in lines))
        self.reaches = self._cut(faces[0])
        self._bands: dict[tuple[Face, Reach], Band] = {}
        alike: dict[object, Band] = {}
        for face in faces:
            for reach in self.reaches:
                strips, loads = Strips(face, reach, 0, self._sheet.system.ends), self._loads_within(reach)
                if (like := (strips.signature, tuple(map(id, loads)))) not in alike:
                    alike[like] = self._try(strips, loads)
                self._bands[face, reach] = alike[like]

    def zones_of(self, lines: Sequence[Line]) -> list[ScrewZone]:
        """Gives the screws that these lines can have in each band, starting with what the sheet needs."""
        if not self._data.screws:
            return []
        choices = [
            Fixing(self._data.sheeting.fixed_every, 1),
            ONE_IN_EACH,
            *[TWO_IN_EACH] * self._sheet.has_room_for_a_pair,
        ]
        choices, zones = list(dict.fromkeys(choices)), []
        for reach in self.reaches:
            needed = (self._bands[line.face, reach].fixings[line.neighbours[0]] for line in lines)
            zones.append(ScrewZone(self._on_purlin(reach), choices[max(map(choices.index, needed)) :]))
        return zones

    def write(self) -> None:
        """Adds the table of the bands, and the full working of the worst."""
        note, bands = self._note, self._bands
        worst = max(bands.values(), key=lambda band: (band.contents.is_out_of_scope, severity(band.governing)))
        rows: list[list[Cell]] = [
            [
                SLOPES[face.eaves],
                *(round(x, 6) for x in reach),
                band.governing.title,
                _("{percent} %", percent=percent(band.governing.utilisation)),
                outcome_of(band.contents, band.governing, is_printed=band is worst),
            ]
            for (face, reach), band in bands.items()
        ]
        start, end = (round(x, 3) for x in worst.strips.band)
        with note.repeated(Part(NAME, _("Sheeting"), _("sheeting"), limit_states=LIMIT_STATES)):
            headings = [_("Slope"), _("From, m"), _("To, m"), _("Governing check"), _("Utilisation"), _("Outcome")]
            note.table(_("The sheeting in each band, from the left gable"), headings, rows)
            note.text(
                _(
                    "What follows is the band from {start} m to {end} m. Its places count from the eaves.",
                    start=start,
                    end=end,
                )
            )
            check_sheet(note, worst.data, worst.strips)
        note.assume(_("The sheet runs unjointed from the eaves to the top. No weight is counted on to hold it down."))
        note.assume(_("The sheet carries the stated loads on areas. Other point loads than upkeep act on the purlins."))

    def _cut(self, face: Face) -> list[Reach]:
        """Cuts the length at the edges of the wind's zones, and at those of the stated loads."""
        edges = {x for pattern in face.patterns if pattern.c_pi for patch in pattern.patches for x in patch.area[:2]}
        edges |= {
            place.to("m") + self._offset for load in self._data.loads for place in (load.start, load.end) if place
        }
        kept = [0.0]
        for x in sorted(edges):
            kept += [round(x, 6)] * (kept[-1] + LEEWAY < x < face.plan.right - LEEWAY)
        return list(pairwise([*kept, face.plan.right]))

    def _on_purlin(self, reach: Reach) -> Reach:
        return round(reach[0] - self._offset, 6), round(reach[1] - self._offset, 6)

    def _loads_within(self, reach: Reach) -> list[MemberLoad]:
        first, last = self._data.system.ends
        return [
            load
            for load in self._data.loads
            if load.stated("value", "q_p") or (load.force and load.kind == en1990.ROOF and not load.at)
            if overlap(
                (load.start.to("m") if load.start else first, load.end.to("m") if load.end else last),
                self._on_purlin(reach),
            )
        ]

    def _try(self, strips: Strips, loads: Sequence[MemberLoad]) -> Band:
        data = self._sheet.model_copy(update={"loads": [_on_the_sheet(self._data, load) for load in loads]})
        with self._note.trial() as contents, self._note.repeated(Part(NAME, "", "", limit_states=LIMIT_STATES)):
            return Band(strips, data, contents, [line.fixing for line in check_sheet(self._note, data, strips)])


def _on_the_sheet(roof: RoofFile, load: MemberLoad) -> SheetLoad:
    """A load that varies along the purlins is taken at its greatest."""
    kept = {name: getattr(load, name) for name in load.stated("name", "kind", "force", "bearing", *WIND_KEYS)}
    if sizes := [getattr(load, name) for name in load.stated("value", "value_end")]:
        kept["value"] = max(sizes, key=lambda size: abs(size.to("kN/m2")))
    if load.force and roof.building.spread:
        kept["spread"] = roof.building.spread
    return SheetLoad.model_construct(**kept)


def _sheet_file(note: Note, roof: RoofFile, assembly: Assembly) -> SheetingFile:
    """Describes the sheet as an input file of its own would."""
    sheeting, span = roof.sheeting, f"{note['s'].to('m'):.9f} m"
    least = {name: min(section[name].to("mm") for section in assembly.sections) for name in ("t_nom", "b_top")}
    tables = {name: getattr(roof, name) for name in roof.stated("design", "site", "building", "profile", "method")}
    tables |= {
        "material": roof.sheet_material,
        "place": {"surface": "roof", "from_eaves": "0 m"},
        "system": {"spans": [span], "support_width": f"{least['b_top']:g} mm", "self_weight": False},
        "supports": {"material": "steel", "t_nom": f"{least['t_nom']:g} mm", "f_u": f"{note['f_u'].to('MPa'):g} MPa"},
    }
    if roof.declared:
        known = {"pitch": sheeting.pitch, "trough_width": sheeting.b_T, "t_nom": sheeting.t_nom, "f_u": sheeting.f_u}
        missing = {name: known[name] for name in roof.declared.lacking(*known) if known[name] and not roof.profile}
        tables["declared"] = roof.declared.model_copy(update=missing)
    if roof.screws:
        sizes = {name: getattr(roof.screws, name) for name in roof.screws.model_fields_set}
        tables["screws"] = SheetingScrews.model_construct(**sizes, fixed_every=sheeting.fixed_every, as_needed=True)
    sheet = validated(SheetingFile, tables)
    spans = {"spans": sheet.system.spans * round(note["n_s"].magnitude)}
    limits = {
        name: getattr(roof.system, name) for name in roof.system.stated("deflection_limit", "deflection_limit_variable")
    }
    # Some of the stated weight may hang from the purlins, so none of it counts against uplift.
    factors = roof.factors.model_copy(update={"gamma_G_inf": Stated("gamma_G_inf", 0)})
    steel = roof.sheet_material.kind if roof.sheet_material else "carbon"
    factors = national_factors(note, roof.site, factors, steel)
    return sheet.model_copy(update={"system": sheet.system.model_copy(update=spans | limits), "factors": factors})
