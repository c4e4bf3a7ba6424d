"""Works out the resistance of a sheet's webs to a force on one flange."""

from dataclasses import dataclass

from calcreport.codes.en1993_1_3 import web_crippling
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE, Member
from calcreport.designs.sheeting.effective import Shape
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import _

PER_METRE = Formula("R_w_Rd = 2 * R_w / b_R", unit="kN/m", title=_("Crippling resistance per metre"))
PER_METRE_WITH_FOLDS = Formula("R_w_Rd = 2 * kappa_a_s * R_w / b_R", unit="kN/m", title=PER_METRE.title)
REF = web_crippling.RESISTANCE_OF_WEB.ref
FOLD_FACTORS = {"bottom": "kappa_a_s", "top": "kappa_a_s_top"}  # by the loaded flange
BALANCED, UNBALANCED = 0.2, 0.3


def imbalance(shears: tuple[float, float]) -> float:
    """Gives β_V, as far as it changes the bearing length. It only ranks the cases; the note works it out."""
    left, right = map(abs, shears)
    if left + right < NOISE:
        return UNBALANCED
    return round(min(max(abs(left - right) / (left + right), BALANCED), UNBALANCED), 9)


def is_near(note: Note, distance: float, *widths: Value) -> bool:
    """Says whether bearings so wide, and so far apart in metres, are within 1.5 depths of each other."""
    return abs(distance) <= reach(note, *widths) + 2 * NOISE


def reach(note: Note, *widths: Value) -> float:
    """Gives the distance in metres up to which bearings so wide count as near."""
    return web_crippling.NEAR_IN_DEPTHS * note["h"].to("m") + sum(width.to("m") for width in widths) / 2


@dataclass(frozen=True)
class Webs:
    note: Note
    shape: Shape

    def enter_fold_factor(self, side: str) -> None:
        """Works out the effect of a web's folds, if it has any, under a force on this flange."""
        if self.shape.web.folds:
            note, flat = self.note, self.shape.web.flats[0 if side == "bottom" else -1]
            developed = next(f"{side}.{name}" for name in ("b_d", "b_e", "b_p") if f"{side}.{name}" in note)
            note.calc(web_crippling.FOLD_FACTOR.named(FOLD_FACTORS[side]), b_d=developed, s_p=flat)

    def shortest_bearing(self) -> Value:
        """Gives the bearing length of category 1, which holds for any force."""
        if "l_a_end" in self.note:
            return self.note["l_a_end"]
        length, title = web_crippling.END_BEARING_LENGTH, _("Bearing length at an end")
        return self.note.constant("l_a_end", length, title, ref=web_crippling.SEVERAL_WEBS)

    def bearing_length(
        self, member: Member, place: tuple[Arrangement, float], shears: tuple[float, float], width: Value, tag: str
    ) -> Value:
        """Works out the bearing length of a force in category 2, from the shear forces beside it."""
        if sum(map(abs, shears)) < NOISE:  # the force goes straight through
            return self.shortest_bearing()
        titles = _("Shear force on the left"), _("Shear force on the right")
        V_1, V_2 = (
            member.shear(f"V_{side}_{tag}", title, *place, force)
            for side, title, force in zip("12", titles, shears, strict=True)
        )
        beta_V = self.note.calc(web_crippling.SHEAR_IMBALANCE.named(f"beta_V_{tag}"), V_1=V_1, V_2=V_2)
        return self.note.calc(web_crippling.BEARING_LENGTH.named(f"l_a_{tag}"), beta_V=beta_V, s_s=width)

    def resistance(self, category: str, tag: str, l_a: Value, side: str = "bottom") -> Value:
        """Works out the resistance of a metre of width. `category` is "end" or "inner"."""
        note, alpha = self.note, f"alpha_{category}"
        if alpha not in note:
            title = _("Coefficient for sheeting")
            note.constant(alpha, web_crippling.SHEETING_ALPHA[category], title, ref=web_crippling.SEVERAL_WEBS)
        one_web = note.calc(web_crippling.RESISTANCE_OF_WEB.named(f"R_w_{tag}"), alpha=alpha, l_a=l_a)
        if self.shape.web.folds:
            return note.calc(PER_METRE_WITH_FOLDS.named(f"R_w_Rd_{tag}"), R_w=one_web, kappa_a_s=FOLD_FACTORS[side])
        return note.calc(PER_METRE.named(f"R_w_Rd_{tag}"), R_w=one_web)
