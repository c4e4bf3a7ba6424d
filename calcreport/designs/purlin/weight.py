"""Works out how much steel a purlin has, laps included."""

from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.support.messages import _

NOMINAL_AREA = Formula("A_nom = A * t_nom / t", unit="mm2", title=_("Area at the nominal thickness"))


def state_steel(note: Note, assembly: Assembly) -> None:
    """Works out A_nom, the steel for each length of the member, from which its weight and its mass follow."""
    lengths: dict[Section, float] = {}
    for stretch in assembly.stretches[0]:
        lengths[stretch.section] = lengths.get(stretch.section, 0) + stretch.end - stretch.start
    if len(lengths) == 1 and not assembly.laps:
        values = {name: assembly.ways[0][0][name] for name in ("A", "t_nom", "t")}
        note.calc(NOMINAL_AREA, **values)
        return
    drawn, (first, last) = _("From the drawing"), assembly.outline.ends
    values = {"l_tot": note.solved("l_tot", round(last - first, 9), "m", _("Length of the member"), method=drawn)}
    for number, (section, length) in enumerate(lengths.items(), 1):
        title = _("Length of steel {size:amount} thick, with its laps", size=section["t_nom"])
        values[f"l_{number}"] = note.solved(f"l_steel_{number}", round(length, 9), "m", title, method=drawn)
        values |= {f"{name}_{number}": section[name] for name in ("A", "t_nom", "t")}
    terms = " + ".join(f"l_{n} * A_{n} * t_nom_{n} / t_{n}" for n in range(1, len(lengths) + 1))
    note.calc(
        Formula(f"A_nom = ({terms}) / l_tot", unit="mm2", title=_("Mean area at the nominal thickness")), **values
    )
