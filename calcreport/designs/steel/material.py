"""States the steel, its thickness and its partial factors as design data."""

from collections.abc import Sequence

from calcreport.codes.en1993_1_3 import material as rules
from calcreport.codes.grades import ELASTIC_MODULI, GRADES, SHEAR_MODULI
from calcreport.note import Note
from calcreport.sources.inputs.loads import Factors
from calcreport.sources.inputs.material import Material, Sheet
from calcreport.support.messages import _


def state_thickness(note: Note, sheet: Sheet, steel: str) -> None:
    """Enters both t and t_nom."""
    for name in sheet.stated("t_nom", "t"):
        sheet.state(note, name)
    if sheet.t and sheet.t_nom:
        return
    if steel == "stainless":
        note.calc(rules.NOMINAL_OF_BARE_SHEET if sheet.t else rules.CORE_OF_BARE_SHEET)
    else:
        state_coating(note)
        note.calc(rules.NOMINAL_THICKNESS if sheet.t else rules.CORE_THICKNESS)


def state_coating(note: Note) -> None:
    """Enters the thickness of the coating, once."""
    if "t_coat" not in note:
        note.constant("t_coat", rules.COATING, _("Metallic coating, as for Z275"), ref=rules.THICKNESS)


def state_material(
    note: Note, material: Material, factors: Factors, *partial_factors: str, more: Sequence[str] = ()
) -> None:
    """Enters f_yb, f_u, E, ν and the partial factors that are named. `more` can ask for G and n."""
    kinds = {"carbon": _("Carbon steel"), "stainless": _("Stainless steel")}
    standard = {"carbon": "EN 1993-1-3", "stainless": "EN 1993-1-4"}[material.kind]
    grade = GRADES.get(material.grade or "")
    with note.design_data(_("{steel} {grade}", steel=kinds[material.kind], grade=material.grade or "")):
        for name in ("f_yb", "f_u"):
            if material.stated(name):
                stated = material.state(note, name)
                if grade and stated.to("MPa") > getattr(grade, name):
                    higher = _(
                        "The stated {value} is above that of {grade}, and is used.", value=stated, grade=material.grade
                    )
                    note.warn(higher)
            else:
                strength, source = f"{material.strength(name):g} MPa", f"{standard}, {material.grade}"
                note.input(name, strength, material.title_of(name), ref=source, unchecked=material.kind == "carbon")
        modulus = grade.E if grade else ELASTIC_MODULI[material.kind]
        defaults = {"E": f"{modulus} MPa", "G": f"{SHEAR_MODULI[material.kind]} MPa", "n": grade and grade.n}
        for name in ("E", "nu", *more):
            material.state(note, name, fallback=defaults.get(name))
        for name in partial_factors:
            factors.state(note, name, fallback=rules.PARTIAL_FACTORS[material.kind][name], ref=standard)
