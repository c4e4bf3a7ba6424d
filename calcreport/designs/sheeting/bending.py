"""The moment resistances of a sheet, plain or embossed."""

from collections.abc import Sequence

from calcreport.codes.en1993_1_3 import resistance
from calcreport.codes.grispe import embossments
from calcreport.designs.sheeting.effective import Shape, effective_properties
from calcreport.designs.sheeting.embossments import Cut
from calcreport.formula import Value
from calcreport.messages import Text, _
from calcreport.note import Note

TITLES = {"sagging": _("Moment resistance in sagging"), "hogging": _("Moment resistance in hogging")}


def moment_resistance(note: Note, shape: Shape, plain: Cut, cuts: Sequence[Cut], sense: str) -> Cut:
    """Enters M_c_Rd in the scope of the sense, and returns the cut that governs. A plain sheet has no cuts."""

    def resistance_of(cut: Cut, name: str, title: Text | None = None) -> Value:
        effective_properties(note, shape, cut, sense)
        with note.section(_("Resistance")):
            return note.calc(resistance.MOMENT_PER_METRE.named(name, title))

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
