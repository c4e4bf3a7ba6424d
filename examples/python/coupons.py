"""The coupon tests of GRISPE deliverable D1.5, §2.2. It needs matplotlib."""

import matplotlib.pyplot as plt
import numpy as np

from calcreport import Formula, Note
from calcreport.codes.grispe.embossments import RHO_FROM_COUPONS

# The mean curve, in MPa against strain in %, highest power first; then the stiffnesses of flat and embossed coupons.
COUPONS = {
    "0.75": ([285714, -588405, 453458, -156567, 19693, 1131.7, 8.52], 1893, 573),
    "1.00": ([227815, -450361, 341647, -119267, 15546, 1087.1, 7.201], 1768, 408),
}
PROOF_STRESS = Formula("f_y = E * (epsilon_y - '0.2 %')", unit="MPa", title="Yield strength", ref="GRISPE D1.5 §2.2.1")

note = Note("Coupon tests", subject="Yield strength, and the effective thickness of an embossment")
note.input("E", "210000 MPa", "Modulus of elasticity")
plot, axes = plt.subplots(figsize=(5.5, 3.2))
axes.set(xlabel="Strain, %", ylabel="Stress, MPa", xlim=(0, 0.45), ylim=(0, 400))
offset_line, strains = note["E"].to("MPa") / 100 * np.poly1d([1, -0.2]), np.linspace(0, 0.42, 100)
axes.plot(strains, offset_line(strains), "k--", linewidth=0.8, label="0.2 % offset")

for thickness, (coefficients, flat, embossed) in COUPONS.items():
    curve = np.poly1d(coefficients)
    strain = min(root.real for root in (curve - offset_line).roots if root.imag == 0 and root.real > 0.2)
    axes.plot(strains, curve(strains), label=f"{thickness} mm")
    axes.plot(strain, curve(strain), "ko", markersize=4)
    with note.section(f"Sheet of {thickness} mm", scope="t" + thickness.replace(".", "")):
        terms = " ".join(f"{number:+} x^{6 - index}" for index, number in enumerate(coefficients[:-1]))
        note.markdown(rf"With the strain $x$ in %, the curve in MPa is $\sigma = {terms[1:-2]} + {coefficients[-1]}$.")
        note.solved("epsilon_y", strain, "%", "Strain where the curve meets the offset line", method="Polynomial root")
        note.calc(PROOF_STRESS)
        note.input("K_f", f"{flat} N/mm3", "Stiffness of the flat coupon")
        note.input("K_ea", f"{embossed} N/mm3", "Stiffness of the embossed coupon")
        note.calc(RHO_FROM_COUPONS)
        note.highlight("f_y", "rho")

axes.legend()
note.figure("Mean stress-strain curves of the flat coupons", plot, key=True)
