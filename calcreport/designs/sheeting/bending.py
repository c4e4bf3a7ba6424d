"""Works out the moment resistances of a sheet, plain or embossed."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.codes.en1993_1_3 import resistance
from calcreport.codes.grispe import embossments
from calcreport.designs.sheeting.effective import COMPRESSED_SIDE, Shape, effective_properties
from calcreport.designs.sheeting.embossments import Cut
from calcreport.designs.sheeting.flanges import without_stiffeners
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.ledger import rests_on_given
from calcreport.support.messages import Text, _

TITLES = {"sagging": _("Moment resistance in sagging"), "hogging": _("Moment resistance in hogging")}
GREATER = Formula("M_c_Rd = max(M_grooved, M_flat)", unit="kN*m/m", system="kN, m", ref=resistance.BENDING)


def moment_resistance(note: Note, shape: Shape, plain: Cut, cuts: Sequence[Cut], sense: str) -> Cut:
    """Enters M_c_Rd in the scope of the sense, and returns the cut that governs. A plain sheet has no cuts."""

    def resistance_of(cut: Cut, name: str, title: Text | None = None) -> Value:
        return _resistance(note, shape, cut, sense, resistance.MOMENT_PER_METRE.named(name, title))

    def tried(cut: Cut) -> float:
        with note.trial(), note.scope(sense):
            return resistance_of(cut, "M_e").magnitude

    # The steps of the second sense repeat those of the first, so they are listed briefly.
    if not cuts:
        with note.section(TITLES[sense], scope=sense, brief=sense == "hogging"):
            resistance_of(plain, "M_c_Rd")
        return plain
    with note.section(_("{title}, plain", title=TITLES[sense]), scope=f"{sense}_plain", brief=True):
        M_n = resistance_of(plain, "M_n", _("Moment resistance without embossments"))
    weakest = min(cuts, key=tried) if len(cuts) > 1 else cuts[0]
    with note.section(_("{title}, embossed", title=TITLES[sense]), scope=sense, brief=sense == "hogging"):
        if len(cuts) > 1:
            note.text(_("Of the cuts {cuts}, the weakest is {cut}.", cuts=[cut.name for cut in cuts], cut=weakest.name))
        resistance_of(weakest, "M_e", _("Moment resistance with embossments"))
        note.calc(embossments.MOMENT_RESISTANCE, M_n=M_n)
    return weakest


def _resistance(note: Note, shape: Shape, cut: Cut, sense: str, rule: Formula) -> Value:
    """Works out the resistance of one cut. Grooves that are too slight to help are not counted as stiffeners."""
    side = COMPRESSED_SIDE[sense]

    def as_one_plate() -> Value:
        flange = without_stiffeners(note, shape.outline, side)
        effective_properties(note, replace(shape, flanges={**shape.flanges, side: flange}), cut, sense)
        return note.calc(rule.named("M_flat", _("Moment resistance with the flange as one plate")))

    unstiffened = 0.0
    if shape.flanges[side].grooves:
        with note.trial(), note.scope("flat"):
            unstiffened = as_one_plate().magnitude
    effective_properties(note, shape, cut, sense)
    with note.trial():
        stiffened = note.calc(rule.named("M_grooved"))
    # What the engineer has given is never overruled.
    if unstiffened <= stiffened.magnitude or rests_on_given(stiffened):
        with note.section(_("Resistance")):
            return note.calc(rule)
    with note.section(_("The flange as one plate"), scope="flat", brief=True):
        note.text(_("The grooves are so slight that the flange is stronger where they do not count as stiffeners."))
        M_flat = as_one_plate()
    with note.section(_("Resistance")):
        note.calc(rule.named("M_grooved", _("Moment resistance with the grooves as stiffeners")))
        return note.calc(GREATER.named(rule.name, rule.title), M_flat=M_flat)
