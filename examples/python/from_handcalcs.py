"""A function that was written for handcalcs, unchanged, in a note."""

from math import pi

import pint
from handcalcs.decorator import handcalc

from calcreport import Note

u = pint.UnitRegistry()


@handcalc()
def strut(A, I_z, L, f_y, alpha=0.49):
    """Buckling resistance."""
    E = 210_000 * u.MPa  # Modulus of elasticity
    N_cr = (pi**2 * E * I_z / L**2).to("kN")  # Elastic critical force
    lambda_bar = (A * f_y / N_cr).to("") ** 0.5  # Relative slenderness
    Phi = 0.5 * (1 + alpha * (lambda_bar - 0.2) + lambda_bar**2)  # Auxiliary value
    chi = 1 / (Phi + (Phi**2 - lambda_bar**2) ** 0.5)  # Reduction factor
    chi = min(chi, 1)  # Reduction factor, at most 1
    N_b_Rd = (chi * A * f_y).to("kN")  # Buckling resistance, with a partial factor of 1
    return N_b_Rd


note = Note("Strut S1", subject="HEA 160 in S235, pinned at both ends")
note.input("A", "38.8 cm2", "Area")
note.input("I_z", "616 cm4", "Second moment of area about the weak axis")
note.input("L", "4 m", "Buckling length")
note.input("f_y", "235 MPa", "Yield strength")
note.input("alpha", 0.49, "Imperfection factor of curve c", ref="EN 1993-1-1 Table 6.1")
note.input("N_Ed", "400 kN", "Design compression")
with note.section("Flexural buckling"):
    note.handcalc(strut)  # its arguments come from the note
    note.check("N_Ed <= N_b_Rd", id="buckling", title="Flexural buckling", ref="EN 1993-1-1 §6.3.1")
