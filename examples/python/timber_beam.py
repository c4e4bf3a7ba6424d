"""A timber floor joist. Build it with: calcreport build timber_beam.py"""

from calcreport import Formula, Note

note = Note("Floor joist J1", subject="C24 timber, 75 × 225, simply supported", made_by="Your name")
note.input("L", "4.2 m", "Span")
note.input("b", "75 mm", "Width")
note.input("h", "225 mm", "Depth")
note.input("g_k", "0.5 kN/m", "Permanent load")
note.input("q_k", "1.2 kN/m", "Imposed load")
note.input("f_m_k", "24 MPa", "Bending strength", ref="EN 338")
note.input("E_mean", "11000 MPa", "Mean modulus of elasticity", ref="EN 338")
note.input("k_mod", 0.8, "Factor for a medium-term load in service class 1", ref="EN 1995-1-1 Table 3.1")
note.input("gamma_M", 1.3, "Partial factor for solid timber", ref="EN 1995-1-1 Table 2.3")
note.not_checked("Shear, bearing, creep and vibration.")

with note.section("Bending"):
    note.markdown(r"The boards hold the joist **sideways** along its length, so $k_\mathrm{crit} = 1$.")
    note.calc(Formula("q_d = 1.35 * g_k + 1.5 * q_k", system="kN, m", title="Design load", ref="EN 1990 (6.10)"))
    note.calc(Formula("M_Ed = q_d * L**2 / 8", unit="kN*m", system="kN, m", title="Design moment"))
    note.calc(Formula("sigma_m_d = 6 * M_Ed / (b * h**2)", unit="MPa", title="Bending stress"))
    note.calc(Formula("f_m_d = k_mod * f_m_k / gamma_M", title="Design strength", ref="EN 1995-1-1 (2.14)"))
    note.check("sigma_m_d <= f_m_d", id="bending", title="Bending", ref="EN 1995-1-1 §6.1.6")

with note.section("Deflection"):
    note.calc(Formula("I = b * h**3 / 12", title="Second moment of area"))
    note.calc(Formula("w = 5 * (g_k + q_k) * L**4 / (384 * E_mean * I)", unit="mm", title="Instantaneous deflection"))
    note.check("w <= L / 300", id="deflection", title="Deflection", ref="EN 1995-1-1 §7.2")
    note.sensitivity()
