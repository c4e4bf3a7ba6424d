import math

import numpy as np
import pint
import pytest
from handcalcs.decorator import handcalc
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError, Note, load
from calcreport.archive.redo import step_faults
from helpers import EXAMPLES, false_lines, pdf_text, value_in

units = pint.UnitRegistry()
E = 210 * units.GPa


def doubled(number):
    return 2 * number


@handcalc()
def floor_beam(L, q):
    deflection = L / 200  # Limit
    b = 25 * units.mm
    b = b * 2
    b += 3 * units.mm
    if 3 * units.m < L:
        k = 1.2
    else:
        k = 1.0
    w = (k * 5 * q * L**4 / (384 * E * b**4 / 12)).to("mm")
    return w / deflection, math.sin(math.radians(30)) * w.m_as("cm")


@handcalc(record=True)
def awkward(a, n=3):
    y = doubled(a) * np.sqrt(n)
    total = 0
    for index in range(n):
        total += index * a
    a = doubled(a)
    return y


def listings(result):
    return [block for block in result["outline"][0]["blocks"] if block["type"] == "listing"]


def test_the_example_gives_the_functions_own_result_in_verified_steps(cli):
    assert cli("build", EXAMPLES / "python/from_handcalcs.py", "-o", "strut.pdf").status == 0
    result = load(EXAMPLES / "python/from_handcalcs.py").result()
    slenderness = math.sqrt(3880 * 235 / (math.pi**2 * 210e3 * 616e4 / 4000**2))
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    assert value_in(result, "N_b_Rd", "N") == pytest.approx(3880 * 235 / (phi + math.sqrt(phi**2 - slenderness**2)))
    assert (result["warnings"], false_lines(result), step_faults(result)) == ([], [], [])


@settings(max_examples=10)
@given(st.floats(1, 6), st.floats(0.01, 2))
def test_nothing_vanishes_and_no_number_is_stale(span, load_on_it):
    note, arguments = Note(), (span * units.m, load_on_it * units("kN/m"))
    note.handcalc(floor_beam, *arguments)
    result = note.result()
    assert [value_in(result, name, "mm") for name in ("b_1", "b_2", "b", "deflection")] == pytest.approx(
        [25, 50, 53, 5 * span]
    )
    assert result["values"]["b_2"]["arithmetic"] == "25 * 2"
    assert result["values"]["deflection"]["title"] == "Limit"
    assert (">" if span > 3 else r"\le") in result["values"]["k"]["reasons"][0]
    ratio, bare = floor_beam.__wrapped__(*arguments)
    assert [value_in(result, "result_1"), value_in(result, "result_2")] == pytest.approx([ratio.m_as(""), bare])
    assert (listings(result), false_lines(result), step_faults(result)) == ([], [], [])


def test_what_cannot_be_read_is_shown_and_marked(tmp_path):
    note = Note()
    values = note.handcalc(awkward, 1.5)
    note.check("total <= y", id="total")
    result = note.result()
    assert {name: values[name].magnitude for name in ("a", "y", "total")} == pytest.approx(
        {"a": 3, "y": 3 * 3**0.5, "total": 4.5}
    )
    call, loop, reassignment = listings(result)
    assert r"\operatorname{doubled}" in call["latex"]
    assert "for index in range(n):" in loop["code"]
    assert reassignment["latex"] == ""  # handcalcs would substitute the new a
    assert result["warnings"] == ["Not recomputed, in the function awkward: y, index, total, a."]
    note.write(tmp_path / "n.pdf")
    assert pdf_text(tmp_path / "n.pdf").count("Python ran this") == 3


def test_a_function_that_only_shares_a_name_with_ours_is_not_taken_for_it():
    def sqrt(number):
        return number / 2

    def sly(a):
        root = sqrt(a)

    note = Note()
    assert note.handcalc(sly, 9.0)["root"].magnitude == 4.5
    assert note.result()["values"]["root"]["kind"] == "solved"


def test_a_return_inside_a_loop_ends_the_function():
    def search(a):
        for size in (1, 2, 4):
            if size > a:
                return size * 10
        return 0

    assert Note().handcalc(search, 1.5)["result"].magnitude == 20


def test_an_argument_that_contradicts_the_note_is_an_error():
    note = Note()
    note.input("a", 2.0)
    with pytest.raises(CalcError, match="defined twice"):
        note.handcalc(awkward, 1.5)


def test_an_error_inside_the_function_points_at_its_line(cli, tmp_path):
    script = (
        "from calcreport import Note\n\ndef f(a):\n    b = a - 1\n    c = 1 / b\n\nnote = Note()\nnote.handcalc(f, 1)\n"
    )
    (tmp_path / "own.py").write_text(script)
    assert cli("check", "own.py").err.startswith("own.py, line 5: ZeroDivisionError")


def in_knm(q, L):
    M = q * L**2 / 8 / 10**6


def in_degrees(theta):
    k = doubled(math.sin(math.radians(theta)))


def in_percent(rho):
    share = rho / 100


@pytest.mark.parametrize("function", [in_knm, in_degrees, in_percent])
def test_a_function_for_bare_numbers_is_not_given_quantities(function):
    note = Note()
    for name, value in {"q": "20 N/mm", "L": "6000 mm", "theta": "30 deg", "rho": "1.2 %"}.items():
        note.input(name, value)
    with pytest.raises(CalcError, match="seems to convert"):
        note.handcalc(function)


def test_bare_numbers_and_strings_with_units_are_both_taken():
    def bow(L):
        e = L / 1000

    assert Note().handcalc(in_knm, 20, 6000)["M"].magnitude == 90
    note = Note()
    assert note.handcalc(bow, "6 m")["e"].to("mm") == 6
    assert "must not convert" in note.result()["warnings"][0]


def test_an_argument_that_is_no_quantity_is_printed_or_refused():
    def summed(loads, braced):
        q = sum(loads) if braced else 0

    class Foreign:
        __float__ = __mul__ = None

    note = Note()
    note.handcalc(summed, [1, 2], True)
    texts = [block["text"] for block in note.result()["outline"][0]["blocks"] if block["type"] == "text"]
    assert texts == ["loads = [1, 2]", "braced = True"]
    with pytest.raises(CalcError, match="a note cannot read"):
        Note().handcalc(summed, [1], Foreign())
