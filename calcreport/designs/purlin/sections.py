"""Works out each section that a purlin has: one for each thickness, and for each way up.

A lone section keeps its values at the top of the note. Where there are several, each has a scope, and none of its
values stands outside it, so that one can never be taken for another's.
"""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from calcreport.codes.en1993_1_3 import material
from calcreport.designs.purlin import properties
from calcreport.designs.purlin.bays import Bays
from calcreport.designs.purlin.free_flange import FreeFlange
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.scopes import SCOPE_TITLES
from calcreport.designs.section.effective import in_compression
from calcreport.designs.steel.material import state_coating
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import Text, _

WAYS = {"upright": _("as drawn"), "turned": _("turned over")}
TURNED_FLANGES = (
    Formula("b_top = b", title=_("Outside width of the top flange")),
    Formula("b_bottom = b", title=_("Outside width of the bottom flange")),
)


@dataclass(frozen=True, eq=False)
class Section:
    flange: FreeFlange
    name: str = ""  # of its scope
    words: Text = ""  # that tell it from the others
    turned_from: "Section | None" = None

    @property
    def upright(self) -> "Section":
        """Gives the section as it is drawn, which holds what is the same either way up."""
        return self.turned_from or self

    @property
    def title(self) -> Text:
        return _("Section, {section}", section=self.words)

    def __getitem__(self, value_id: str) -> Value:
        """Gives one of its values. No other section's scope is open."""
        note, own = self.flange.note, f"{self.name}.{value_id}"
        return note[own if self.name and own in note else value_id]

    def scope(self) -> AbstractContextManager[None]:
        """Opens its scope, if it has one."""
        return self.flange.note.scope(self.name) if self.name else nullcontext()

    @contextmanager
    def part(self) -> Iterator[None]:
        """Opens its scope under a heading of its own, where it is one of several."""
        with self.flange.note.section(self.title, scope=self.name) if self.name else nullcontext():
            yield

    def introduce(self) -> None:
        """Says that what follows is of this section, where it is one of several."""
        if self.name:
            self.flange.note.text(_("The section that governs is {section}.", section=self.words))


def work_out_sections(note: Note, data: PurlinFile, spans: Sequence[Value]) -> list[list[Section]]:
    """Adds the annexes of the sections. Gives, for each way up, the section of each span."""
    system, thicknesses = data.system, _thicknesses(note, data)
    distinct = list(dict.fromkeys(thicknesses))
    is_regular = len(distinct) == 1 and system.ends == (0, system.length)
    bays = Bays([span.to("m") for span in spans], system.anti_sag_bars, system.joints, is_regular=is_regular)
    ways = list(WAYS) if data.lies_either_way_up else [""]
    sections: dict[tuple[str, Value | None], Section] = {}
    for t_nom, way in product(distinct, ways):
        section = _section(note, data, spans, bays, way, t_nom)
        sections[way, t_nom] = replace(section, turned_from=sections.get(("upright", t_nom)))
    note.title_scopes(SCOPE_TITLES | {found.name: found.words for found in sections.values() if found.name})
    return [[sections[way, t_nom] for t_nom in thicknesses] for way in ways]


def _thicknesses(note: Note, data: PurlinFile) -> list[Value | None]:
    """Gives the thickness of each span, or None for each where all have that of [section]."""
    stated, own = data.system.t_nom or [], note["t_nom"].to("mm")
    if all(size.to("mm") == own for size in stated):
        return [None] * len(data.system.spans)
    values: dict[float, Value] = {}
    with note.design_data(_("Thickness of the spans")):
        state_coating(note)
        for size in stated:
            if size.to("mm") not in values:
                spans = [str(number) for number, other in enumerate(stated, 1) if other.to("mm") == size.to("mm")]
                title = _("Nominal thickness of span {spans}", spans=spans)
                values[size.to("mm")] = note.input(f"t_nom_{len(values) + 1}", size, title, unit="mm")
    if own not in values:
        note.warn(_("No span has the section's {t_nom}: the thicknesses of [system] are used.", t_nom=note["t_nom"]))
    return [values[size.to("mm")] for size in stated]


def _section(
    note: Note, data: PurlinFile, spans: Sequence[Value], bays: Bays, way: str, t_nom: Value | None
) -> Section:
    tag = [t_nom.name.replace("_nom_", "")] if t_nom else []
    name = "_".join([*tag, *[way] * bool(way)])
    words = [*([_("{size:amount} thick", size=t_nom)] if t_nom else []), *([WAYS[way]] if way else [])]
    titled = partial(_titled, words)
    with note.scope(name) if name else nullcontext():
        with note.annex(titled(_("Gross section"))):
            if t_nom:
                note.calc(Formula("t_nom = size", title=_("Nominal thickness")), size=t_nom)
                note.calc(material.CORE_THICKNESS)
            if way == "turned":
                for formula, width in zip(TURNED_FLANGES, (note["b_bottom"], note["b_top"]), strict=True):
                    note.calc(formula, b=width)
            shape = properties.gross_section(note, data)
        if way == "turned":
            with note.annex(titled(_("Effective section"))):
                properties.turned_over(note, "_".join([*tag, "upright"]))
        else:
            properties.effective_sections(note, data, shape, titled)
        if (data.forces and data.forces.N.magnitude > 0) or any(
            load.axial and load.axial.magnitude for load in data.loads
        ):
            with note.annex(titled(_("Effective section in compression"))):
                in_compression(note, shape)
    return Section(FreeFlange(note, shape, spans, bays), name, _("{section}", section=words))


def _titled(words: Sequence[Text], title: Text) -> Text:
    return _("{title}, {section}", title=title, section=list(words)) if words else title
