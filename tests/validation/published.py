"""The published figures. Each is copied from its source, never from calcreport."""

from calcreport.codes.grispe import embossments
from validation.comparison import UNEXPLAINED, Figure, Table
from validation.published_inputs import (
    ANNEX_A,
    DECK,
    LAPPED_BEAM,
    LAPPED_PURLIN,
    PLAIN_DECK,
    PLANK,
    PLANK_AS_MANUAL,
    PURLIN,
    PURLIN_FROM_SIZES,
    STAINLESS,
    TESTED_PLANKS,
    THICK_DECK,
    THICK_PLAIN_DECK,
)
from validation.published_loads import snow_and_wind

# The bounds of the comparisons that have no printed figure.
KAPPA_R_BOUND, BUCKLING_LENGTH_BOUND, FINITE_ELEMENT_BOUND = 0.01, 0.015, 0.005


def _plank_manual():
    value, manual = PLANK.value, PLANK_AS_MANUAL.value
    centroid = "The manual rounds the centroid to 0.1 mm before it squares it."
    k_q = "calcreport applies the factor k_q = 0.8 of the amendment in the manual's annex."
    hinge = "The manual takes wL⁴/192EI. calcreport takes 5wL⁴/384EI, since the tests show a hinge at inner supports."
    slip = "The manual divides by the moment in suction, 289, where that in pressure is 192."
    software = f"{UNEXPLAINED}: the software's working is not printed."
    figures = (
        Figure("§7.3.2", "q_Rd", "7486", "N/m**2", value("q_Rd"), k_q),
        Figure("§7.3.2", "q_Rd, given k_q = 1", "7486", "N/m**2", manual("q_Rd")),
        Figure("§7.3.3", "Pressure: b_u,eff/2", "16.8", "mm", value("pressure.b_u_eff", 0.5)),
        Figure("§7.3.3", "Pressure: I_eff", "45149", "mm**4/m", value("pressure.I_eff"), centroid),
        Figure("§7.3.3", "M_c,Rd", "802", "N*m/m", value("M_c_Rd"), centroid),
        Figure("§7.6", "M_c,Rd by its software", "797", "N*m/m", value("M_c_Rd")),
        Figure("§7.3.4", "Suction: e_0", "23.0", "mm", value("suction.e_0")),
        Figure("§7.3.4", "Suction: b_f,eff", "10.5", "mm", value("suction.b_f_eff")),
        Figure("§7.3.4", "Suction: I_eff", "43985", "mm**4/m", value("suction.I_eff"), centroid),
        Figure("§7.3.4", "M_b,Rd", "574", "N*m/m", value("M_b_Rd"), centroid),
        Figure("§7.6", "M_b,Rd by its software", "567", "N*m/m", value("M_b_Rd"), software),
        Figure("§7.3.5", "R_w,Rd", "7716", "N/m", value("R_w_Rd")),
        Figure("§7.4.1", "Pressure: M_Ed", "192", "N*m/m", value("pressure.M_Ed")),
        Figure("§7.4.1", "Suction: M_Ed", "289", "N*m/m", value("suction.M_Ed", -1)),
        Figure("§7.4.2", "M_c,Rd/M_Ed", "2.78", "", PLANK.reserve("bending_pressure"), slip),
        Figure("§7.4.2", "M_b,Rd/M_Ed", "1.99", "", PLANK.reserve("bending_suction"), centroid),
        Figure("§7.4.2", "R_w,Rd/R_Ed", "15.04", "", PLANK.reserve("end_reaction")),
        Figure("§7.4.2", "q_Rd/w_Ed", "7.30", "", PLANK.reserve("dislocation"), k_q),
        Figure("§7.5.1", "Pressure: δ", "1.3", "mm", value("pressure.delta"), hinge),
        Figure("§7.5.1", "Suction: δ", "2.0", "mm", value("suction.delta", -1), hinge),
        Figure("§7.5.1", "Pressure: δ, given k_δ = 1/192", "1.3", "mm", manual("pressure.delta")),
        Figure("§7.5.1", "Suction: δ, given k_δ = 1/192", "2.0", "mm", manual("suction.delta", -1)),
    )
    lead = "GRISPE PLUS, *Design manual for interlocking planks* (2018), §7. Input: [plank](../examples/plank.toml)."
    return Table("Planks: worked example", lead, figures)


def _plank_tests():
    fitted = "The fit of the sizes is not exact."
    k_q = "calcreport applies k_q = 0.8. Without it, the fitted sizes give more than this calculation and this test."
    # The place, the symbol, the id and the unit; then for each plank its calculation, its tests and any reason.
    columns = {
        ("Tables 1, 3", "M_c,Rd", "M_c_Rd", "kN*m/m"): (
            ("CLADEO", "0.75", "0.73", (1.03, 1.15), ""),
            ("CLADEO", "1.00", "1.19", (1.87, 2.02), ""),
            ("ZEPHIR", "0.75", "0.91", (1.24, 1.17, 1.36, 1.37), ""),
            ("ZEPHIR", "1.00", "1.28", (1.87, 1.97, 2.22, 2.14), ""),
        ),
        ("Tables 2, 4", "M_b,Rd", "M_b_Rd", "kN*m/m"): (
            ("CLADEO", "0.75", "0.54", (1.22,), fitted),
            ("CLADEO", "1.00", "0.88", (1.96, 1.74), fitted),
            ("ZEPHIR", "0.75", "0.57", (1.15, 1.04, 1.12, 1.03), ""),
            ("ZEPHIR", "1.00", "0.91", (1.90, 1.87, 1.30, 1.74), fitted),
        ),
        ("Table 5", "R_w,Rd", "R_w_Rd", "kN/m"): (
            ("CLADEO", "0.75", "8.64", (11.95,), ""),
            ("CLADEO", "1.00", "14.79", (22.90,), ""),
            ("ZEPHIR", "0.75", "8.18", (9.49,), ""),
            ("ZEPHIR", "1.00", "14.00", (16.78,), ""),
        ),
        ("Table 6", "q_Rd", "q_Rd", "kN/m**2"): (
            ("CLADEO", "0.75", "4.81", (4.97,), k_q),
            ("ZEPHIR", "1.00", "6.98", (6.88,), k_q),
        ),
    }
    figures = tuple(
        Figure(where, f"{name} {t}: {symbol}", printed, unit, TESTED_PLANKS[name, t].value(value_id), reason, tests)
        for (where, symbol, value_id, unit), rows in columns.items()
        for name, t, printed, tests, reason in rows
    )
    lead = (
        "GRISPE deliverable D4.5, *Background guidance for EN 1993-1-3* (2016), §4. A row holds the tests on one span "
        "and on two, and for ZEPHIR without and with reinforcement. The tables state neither the sizes nor the tested "
        "steel's strength. Ours are **fitted** to the calculations of Tables 1 to 5, so agreement with those proves "
        "little: b_u = 300, b_f = 37, r = 3 mm, t = t_nom, f_yb = 320 MPa, L = 1.5 m; CLADEO is a clip with h = 25, "
        "c_f = 11 mm, φ = 70°; ZEPHIR is a chevron with h = 30 mm, φ = 60°."
    )
    return Table("Planks: tests", lead, figures)


def _plank_annex():
    value = ANNEX_A.value
    section = "The annex takes ε = 0.734 for 0.857, and leaves the free flange out of the section."
    repeated = "The annex repeats its working for pressure."
    line = "The annex's own line gives 1533 N for a web, which is 10.22 kN/m."
    figures = (
        Figure("A.1.1", "M_c,Rd", "0.633", "kN*m/m", value("M_c_Rd"), section),
        Figure("A.1.2", "M_b,Rd", "0.633", "kN*m/m", value("M_b_Rd"), repeated),
        Figure("A.2", "R_w,Rd", "8.203", "kN/m", value("R_w_Rd"), line),
        Figure("A.3", "q_Rd, given k_q = 1", "8.789", "kN/m**2", value("q_Rd"), "The annex puts t for t³."),
    )
    lead = (
        "The same deliverable, Annex A: CLADEO 0.75 with φ = 90°, r = 2 mm and c_f = 10 mm. That c_f is below the "
        "method's range, so our note is `out_of_scope`."
    )
    return Table("Planks: a simplified profile", lead, figures)


def _stainless():
    value, ratio = STAINLESS.value, STAINLESS.ratio
    chi = "The example rounds χ_d to 0.98 before it uses it."
    line = "The example's own line gives 159.0."
    twice = "The example prints the other flange's modulus again. Its stress of 90.8 MPa needs 17 000."
    figures = (
        Figure("Sheet 2", "Flange: ρ", "0.862", "", value("hogging.rho_1")),
        Figure("Sheet 3", "Groove: A_s", "26.6", "mm**2", value("hogging.A_s")),
        Figure("Sheet 3", "Groove: I_s", "159.53", "mm**4", value("bottom.I_s"), line),
        Figure("Sheet 3", "Groove: σ_cr,s", "515", "MPa", value("hogging.sigma_cr_s")),
        Figure("Sheet 3", "Groove: χ_d", "0.98", "", value("hogging.chi_d")),
        Figure("Sheet 4", "Web: ρ", "0.630", "", value("hogging.rho_w")),
        Figure("Sheet 5", "I_eff", "549e3", "mm**4/m", value("hogging.I_eff")),
        Figure("Sheet 5", "W_eff,com", "148e2", "mm**3/m", value("hogging.W_eff_com"), chi),
        Figure("Sheet 5", "M_c,Rd", "3.22", "kN*m/m", value("hogging.M_c_Rd")),
        Figure("Sheet 5", "R_w,Rd", "16.2", "kN/m", value("R_w_Rd_inner")),
        Figure("Sheet 6", "M_Ed", "2.31", "kN*m/m", value("M_Ed_support", -1)),
        Figure("Sheet 6", "R_Ed", "7.96", "kN/m", value("R_Ed_inner")),
        Figure("Sheet 6", "M_Ed/M_c,Rd", "0.716", "", ratio("support_moment"), chi),
        Figure("Sheet 6", "R_Ed/R_w,Rd", "0.491", "", ratio("support_reaction")),
        Figure("Sheet 6", "Their sum, of 1.25", "1.21", "", ratio("support_interaction", 1.25)),
        Figure("Sheet 6", "In service: I_eff", "600e3", "mm**4/m", value("service.I_eff")),
        Figure("Sheet 6", "In service: W_eff,com", "173e2", "mm**3/m", value("service.W_eff_com")),
        Figure("Sheet 6", "In service: W_eff,ten", "173e2", "mm**3/m", value("service.W_eff_ten"), twice),
        Figure("Sheet 7", "E_s", "199", "GPa", value("E_s")),
        Figure("Sheet 7", "δ", "4.7", "mm", value("delta")),
    )
    lead = (
        "Euro Inox, *Design Manual for Structural Stainless Steel*, Design Example 3 (VTT, 2006). Input: "
        "[sheeting-stainless](../examples/sheeting-stainless.toml)."
    )
    return Table("Stainless sheeting", lead, figures)


def _deck_tests():
    estimated = "Our sizes are partly estimated."
    rho = "The same. Also, the source takes ρ = 0.201, and its table gives 0.181 at our depth of 2 mm."
    moment, reaction = ("sagging.M_c_Rd", "kN*m/m"), ("R_w_Rd_end", "kN/m")
    rows = (
        ("§3.1.1", "0.75 plain: M_c,Rd", "4.85", 5.03, PLAIN_DECK, moment, estimated),
        ("§3.1.1", "1.00 plain: M_c,Rd", "7.23", 7.40, THICK_PLAIN_DECK, moment, estimated),
        ("§3.1.2", "0.75 embossed: M_c,Rd", "4.42", 4.54, DECK, moment, estimated),
        ("§3.1.2", "1.00 embossed: M_c,Rd", "6.69", 7.07, THICK_DECK, moment, rho),
        ("§3.2.1", "0.75 plain: R_w,Rd at an end", "6.64", 22.41, PLAIN_DECK, reaction, ""),
        ("§3.2.1", "1.00 plain: R_w,Rd at an end", "11.99", 37.03, THICK_PLAIN_DECK, reaction, estimated),
    )
    figures = tuple(
        Figure(where, what, printed, unit, deck.value(value_id), reason, (test,))
        for where, what, printed, test, deck, (value_id, unit), reason in rows
    )
    lead = (
        "GRISPE deliverable D1.5, *WP1 Background guidance for EN 1993-1-3 to design of sheeting with embossments and "
        "indentations* (2016), profile PCB 60. Input: [sheeting-embossed](../examples/sheeting-embossed.toml), with "
        "each sheet's measured t and f_yb. The pitch, the grooves and the radius are **estimated**, and the 1.00 mm "
        "sheet takes the sizes of the 0.75 mm one."
    )
    left_out = (
        "Not reproduced: the calculations and tests of PCB 80, whose sizes the text does not give, and the tests at "
        "inner supports, which are only plotted."
    )
    return Table("Embossed deck: tests", lead, figures, left_out)


def _limit_line(M_max, R_max, M_min):
    """Readers of M_0 and R_0, by the formulas alone."""
    corner = {"M_e": f"{M_max} kN*m/m", "R_w": f"{R_max} kN/m"}
    k = embossments.SLOPE(M_n=f"{4 * M_min} kN*m/m", **corner)
    M_0 = embossments.MOMENT_INTERCEPT(k=k, **corner)
    return M_0.to, embossments.REACTION_INTERCEPT(M_0=M_0, k=k).to


def _deck_support():
    hogging = f"{UNEXPLAINED}: the source prints no working in hogging, and our bottom groove is estimated."
    figures = [
        Figure("Fig. 3.3.12", "R_max", "33.90", "kN/m", DECK.value("R_w_Rd_inner")),
        Figure("Fig. 3.3.12", "M_max", "3.77", "kN*m/m", DECK.value("hogging.M_c_Rd"), hogging),
        Figure("Fig. 3.3.12", "M_min", "1.11", "kN*m/m", DECK.value("hogging_plain.M_n", 0.25), hogging),
        Figure("Fig. 3.3.12", "M_0", "4.66", "kN*m/m", DECK.value("M_0"), hogging),
        Figure("Fig. 3.3.12", "R_0", "44.49", "kN/m", DECK.value("R_0"), hogging),
    ]
    for where, name, corners, M_0, R_0 in (
        ("Fig. 3.3.12", "PCB 60 0.75", (3.77, 33.90, 1.11), "4.66", "44.49"),
        ("Fig. 3.3.16", "PCB 80 0.75", (4.95, 42.77, 1.46), "6.11", "56.24"),
        ("Fig. 3.3.18", "PCB 80 1.00", (8.98, 77.23, 2.50), "11.14", "99.57"),
    ):
        moment, reaction = _limit_line(*corners)
        figures.append(Figure(where, f"{name}: M_0 by formula", M_0, "kN*m/m", moment))
        figures.append(Figure(where, f"{name}: R_0 by formula", R_0, "kN/m", reaction))
    lead = (
        "The same deliverable, §3.3: the limit line of moment with reaction, for PCB 60 0.75 on a support of 160 mm. "
        'Rows "by formula" start from the printed M_max, R_max and M_min.'
    )
    return Table("Embossed deck: inner support", lead, tuple(figures))


def _purlin():
    value, ratio = PURLIN.value, PURLIN.ratio
    chords = "Two chords to a corner give the report's figure to its last digit. calcreport takes true arcs."
    figures = (
        Figure("Restraint", "I_z", "558976", "mm**4", value("I_z"), chords),
        Figure("Restraint", "I_w", "3984699828", "mm**6", value("I_w"), chords),
        Figure("Restraint", "I_t", "889", "mm**4", value("I_t"), chords),
        Figure("Restraint", "S", "8171.2", "kN", value("S")),
        Figure("Restraint", "C_D,A", "804.047", "N*m/m", value("uplift.C_D_A")),
        Figure("Restraint", "C_D,C", "155450.505", "N*m/m", value("C_D_C")),
        Figure("Restraint", "C_D", "799.909", "N*m/m", value("uplift.C_D")),
        Figure("Restraint", "K", "0.013", "N/mm**2", value("uplift.K")),
        Figure("Section", "V_b,Rd", "47.13", "kN", value("V_b_Rd")),
        Figure("Section", "Shear", "0.2", "%", ratio("shear")),
        Figure("Flanges", "I_y", "4086086", "mm**4", value("I_y"), chords),
        Figure("Flanges", "q_h,Ed", "0.026", "kN/m", value("uplift.q_h_Ed")),
        Figure("Flanges", "R", "0.415", "", value("uplift.R")),
        Figure("Flanges", "l_fz", "2472.1", "mm", value("uplift.l_fz")),
        Figure("Flanges", "χ_LT", "0.483", "", value("uplift.chi_LT")),
        Figure("Flanges", "Top flange", "27.1", "%", ratio("top_flange")),
        Figure("Flanges", "Bottom flange, in plane", "31.7", "%", ratio("bottom_in_plane")),
        Figure("Flanges", "Bottom flange, lateral", "2.4", "%", ratio("bottom_lateral")),
        Figure("Flanges", "Bottom flange", "34.1", "%", ratio("bottom_flange")),
        Figure("Flanges", "Buckling", "68.0", "%", ratio("buckling")),
    )
    lead = (
        "Lisa.blue, report *Purlin between frames 1 and 2 of course 2 on couverture droite* (2018). Input: "
        "[purlin-section](../examples/purlin-section.toml), to the report's printed digits. The forces, k_C, k_h0, f, "
        "s_w, W_eff, I_fz, W_fz, i_fz and M_fz are **given** from the report. The radius, the sheeting's pitch and "
        "flange, and which way up the purlin lies, are inferred."
    )
    return Table("Purlin: with the report's values given", lead, figures)


def _purlin_from_sizes():
    value, ratio = PURLIN_FROM_SIZES.value, PURLIN_FROM_SIZES.ratio
    web = "The report states it without working. Ours is the distance between the midpoints of the corners."
    catalogue = "The report takes catalogue values, which are not all for the same way up."
    narrow = (
        "The report's catalogue values are those of the narrow flange. The free flange is the wide one, for which the "
        "package sectionproperties gives I_fz = 146 358 mm⁴."
    )
    k_h0 = "The report uses the formula for equal flanges, with outside sizes. calcreport uses I_yz g_s/(I_y h)."
    k_h = (
        "k_h0 − f/h is a small difference of near values, and the report has the shear centre on the web's other side."
    )
    moment = "It follows from k_h, and from a load that the report does not print."
    follows = "It follows from the rows above."
    figures = (
        Figure("Section", "s_w", "192.3", "mm", value("s_w"), web),
        Figure("Flanges", "W_eff, top", "42326", "mm**3", value("hogging.W_eff_ten"), catalogue),
        Figure("Flanges", "W_eff, bottom", "36274", "mm**3", value("hogging.W_eff_com"), catalogue),
        Figure("Flanges", "I_fz", "120300", "mm**4", value("I_fz"), narrow),
        Figure("Flanges", "W_fz", "3990", "mm**3", value("W_fz"), narrow),
        Figure("Flanges", "i_fz", "23.3", "mm", value("i_fz"), narrow),
        Figure("Flanges", "k_h0", "0.166", "", value("k_h0"), k_h0),
        Figure("Flanges", "k_h", "0.03", "", value("uplift.k_h"), k_h),
        Figure("Flanges", "M_fz,Ed", "0.034", "kN*m", value("uplift.M_fz_Ed"), moment),
        Figure("Flanges", "Top flange", "27.1", "%", ratio("top_flange"), follows),
        Figure("Flanges", "Bottom flange", "34.1", "%", ratio("bottom_flange"), follows),
        Figure("Flanges", "Buckling", "68.0", "%", ratio("buckling"), follows),
    )
    lead = (
        "The same purlin and forces with nothing given. The bottom flange and its buckling come out lower "
        "than in the report, chiefly because the report takes the narrow flange's properties for the wide one."
    )
    return Table("Purlin: from its sizes alone", lead, figures)


def _lapped_purlin():
    beam, value = LAPPED_BEAM, LAPPED_PURLIN.value
    estimated = "The load is known to two digits, and the stiffnesses are taken in proportion to the thicknesses."
    equal = "A purlin's lap is as long on both sides of its support: here 1.5 ft, where the manual has 3 ft on one."
    end_span, inner_span = (max(moment for _x, moment in beam.peaks_between(*span)) for span in ((0, 24), (24, 49)))
    moments = (
        ("M, end span", "78.62", end_span, estimated),
        ("M, end of the lap", "-93.20", beam.moment(22.5), estimated),
        ("M, second support", "-133.91", beam.support_moments[1], estimated),
        ("M, inner span", "38.31", inner_span, estimated),
    )
    shears = (
        ("V, first support", "1.46", beam.shears_beside(0)[1]),
        ("V, end of the lap", "-2.14", beam.piece_at(22.5).shear(22.5)),
        ("V, left of the second support", "-2.38", beam.shears_beside(1)[0]),
        ("V, right of it", "2.15", beam.shears_beside(1)[1]),
        ("V, third support", "1.85", beam.shears_beside(2)[1]),
    )
    figures = (
        *(
            Figure("Solver", what, printed, "kip*in", lambda _unit, M=M: 12 * M, why)
            for what, printed, M, why in moments
        ),
        *(Figure("Solver", what, printed, "kip", lambda _unit, V=V: V) for what, printed, V in shears),
        Figure("Note", "M_span,Ed", "78.62", "kip*in", value("M_span_Ed"), equal),
        Figure("Note", "M_support,Ed", "-133.91", "kip*in", value("M_support_Ed"), equal),
    )
    lead = (
        "VP Buildings, *Design Manual*, section 4.1.EX1 (2006): Z purlins 8.5 in deep over spans of 24, 25, 25 and 24 "
        "ft, 0.082 in thick in the end bays and 0.073 in between, with overhangs of 1 ft. The laps run 1.5 ft past "
        "each support, but 3 ft from an end bay into the next, and are tight (κ = 1). Only extracts were at hand, "
        "without the purlin's own weight: the load of 160 lb/ft is the one that gives the printed moment of the "
        "overhang. “Solver” is the beam solver with those laps, and “Note” a purlin's note."
    )
    return Table("Lapped purlin", lead, figures, "Its resistances follow the AISI specification, and are not compared.")


PLANK_TESTS, DECK_TESTS = _plank_tests(), _deck_tests()
TABLES = (
    _plank_manual(),
    PLANK_TESTS,
    _plank_annex(),
    _stainless(),
    DECK_TESTS,
    _deck_support(),
    _purlin(),
    _purlin_from_sizes(),
    _lapped_purlin(),
    snow_and_wind(),
)
FIGURES = [figure for table in TABLES for figure in table.figures]
