"""Works out the shear resistance of a sheet."""

from calcreport.codes.en1993_1_3 import resistance, sheeting_webs
from calcreport.designs.member.shear import per_metre, web_shear
from calcreport.designs.sheeting.effective import Shape
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.file import Method
from calcreport.support.messages import _

BOTH_FOLDS = Formula("I_f = I_f_1 + I_f_2", unit="mm4", title=_("Second moment of area of both folds"))


def shear_resistance(note: Note, shape: Shape, method: Method) -> Value:
    """Works out V_b_Rd, for a metre of width."""
    web, steel = shape.web, "stainless" if shape.is_stainless else "carbon"
    if shape.is_stainless:
        note.calc(shape.plates.epsilon)
    elif web.folds:
        note.calc(sheeting_webs.BASIC_STRIP, f_c="f_yb")
        inertias = [
            note.calc(
                sheeting_webs.FOLD_INERTIA.named(f"I_f_{n}"),
                e=fold.step,
                s_sa=fold.length,
                s_a=web.flats[n - 1],
                s_b=web.flats[n],
            )
            for n, fold in enumerate(web.folds, 1)
        ]
        note.calc(resistance.K_TAU, I_s=note.calc(BOTH_FOLDS) if len(inertias) > 1 else inertias[0])
        note.calc(resistance.SHEAR_SLENDERNESS_WITH_FOLDS, s_p=max(web.flats, key=lambda width: width.magnitude))
    web_shear(note, "V_b_w", steel, method, note["h"])
    return per_metre(note, steel, "b_R")
