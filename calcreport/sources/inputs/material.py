"""Describes [material], and the thickness of a sheet."""

from collections.abc import Iterator
from typing import Annotated

from calcreport.codes.en1993_1_3.material import COATING
from calcreport.codes.grades import ELASTIC_MODULI, GRADES, grade_name
from calcreport.formula import Stated
from calcreport.sources.inputs.fields import Choice, Measured, Modulus, Strength, Thickness
from calcreport.sources.inputs.product import Product
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.messages import _


class Material(Table):
    grade: Annotated[str, Choice(tuple(GRADES), grade_name)] | None = key(_("Grade"), None, example="S320GD")
    steel: Annotated[str, Choice(tuple(ELASTIC_MODULI))] | None = key(_("Kind of steel, where no grade is named"), None)
    f_yb: Strength | None = key(_("Basic yield strength"), None, example="320 MPa")
    f_u: Strength | None = key(_("Ultimate tensile strength"), None, example="390 MPa")
    E: Modulus | None = key(_("Modulus of elasticity"), None, example="210000 MPa")
    G: Modulus | None = key(_("Shear modulus"), None, example="81000 MPa")
    nu: Annotated[Stated, Measured("a number", "", 0.2, 0.4)] = key(_("Poisson's ratio"), 0.3)
    n: Annotated[Stated, Measured("a number", "", 2, 50)] | None = key(
        _("Ramberg-Osgood exponent of a stainless steel"), None, example=7
    )

    @property
    def kind(self) -> str:
        return GRADES[self.grade].steel if self.grade else self.steel or "carbon"

    def strength(self, name: str) -> float:
        stated = getattr(self, name)
        return float(getattr(GRADES[self.grade], name) if stated is None and self.grade else stated.to("MPa"))

    def faults(self) -> Iterator[Fault]:
        if self.grade is None and (lacking := self.lacking("steel", "f_yb", "f_u")):
            yield lacking[0], 'missing. State a grade, such as grade = "S320GD", or else all of steel, f_yb and f_u.'
            return
        if self.steel not in (None, self.kind):
            yield "steel", f'found "{self.steel}", but {self.grade} is a {self.kind} steel. Leave one of them out.'
        if self.strength("f_u") < self.strength("f_yb"):
            found = f"f_u is {self.strength('f_u'):g} MPa and f_yb is {self.strength('f_yb'):g} MPa"
            yield "f_u", f"{found}. The ultimate strength cannot be the lower one."


class Sheet(Product):
    """A table that holds a thickness. Either of the two gives the other."""

    t_nom: Thickness | None = key(_("Nominal thickness"), None, example="0.75 mm")
    t: Thickness | None = key(_("Design core thickness"), None, example="0.71 mm")

    @property
    def thickest(self) -> float:
        """Gives a thickness in mm that neither t nor t_nom can turn out to exceed."""
        nominal = self.t_nom.to("mm") if self.t_nom else 0
        return max(nominal, self.t.to("mm") + (0 if nominal else Stated("t", COATING).to("mm")) if self.t else 0)

    def faults(self) -> Iterator[Fault]:
        if self.t is None and self.t_nom is None:
            yield "t_nom", 'missing. State the nominal thickness, as in t_nom = "0.75 mm", or the core thickness t.'
        # A measured core can be a little over the nominal size.
        elif self.t and self.t_nom and self.t.to("mm") > 1.05 * self.t_nom.to("mm"):
            found = f"found {self.t.to('mm'):g} mm, more than t_nom = {self.t_nom.to('mm'):g} mm"
            yield "t", f"{found}. The core is the nominal thickness less the coating."
