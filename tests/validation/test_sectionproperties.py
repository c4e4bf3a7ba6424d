"""Gross constants, against the finite elements of the package sectionproperties."""

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre.library import cee_section, zed_section

from helpers import example, run, value_in
from validation.published import FINITE_ELEMENT_BOUND


@pytest.mark.parametrize("shape", ["C", "Z"])
@pytest.mark.parametrize("r", [3, 10])
def test_gross_constants(shape, r):
    corners = {"t": 2, "r_out": r + 2, "n_r": 14}
    if shape == "C":
        geometry, b_top, b_bottom = cee_section(d=200, b=65, l=20, **corners), 65, 65
    else:
        geometry, b_top, b_bottom = zed_section(d=200, b_l=60, b_r=70, l=20, **corners), 60, 70
    theirs = Section(geometry.create_mesh(8))
    theirs.calculate_geometric_properties()
    theirs.calculate_warping_properties()
    sizes = {"h": 200, "b_top": b_top, "b_bottom": b_bottom, "c": 20, "r": r, "t": 2, "t_nom": 2}
    table = {name: f"{size} mm" for name, size in sizes.items()} | {"shape": shape}
    result = run(example("section"), {"section": table}).result()
    (I_y, I_z, I_yz), (I_u, I_v) = theirs.get_ic(), theirs.get_ip()
    expected = {"A": theirs.get_area(), "I_y": I_y, "I_z": I_z, "I_t": theirs.get_j(), "I_w": theirs.get_gamma()}
    if shape == "Z":
        expected |= {"I_yz": abs(I_yz), "I_u": I_u, "I_v": I_v}
    assert {name: result["values"][name]["value"] for name in expected} == pytest.approx(
        expected, rel=FINITE_ELEMENT_BOUND
    )
    from_centroid = [abs(value_in(result, f"{axis}_sc", "mm") - value_in(result, f"{axis}_G", "mm")) for axis in "yz"]
    offsets = [abs(centre - centroid) for centre, centroid in zip(theirs.get_sc(), theirs.get_c(), strict=True)]
    assert from_centroid == pytest.approx(offsets, abs=0.15)
