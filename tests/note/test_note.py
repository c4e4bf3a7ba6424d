import json

import pytest

from calcreport import CalcError, Formula, Note
from calcreport.formula.summation import Summation
from helpers import value_in

BENDING = Formula("M_Rd = W * f_y / gamma_M0", unit="kN*m", title="Moment resistance", ref="EN 1993-1-3 (6.4)")


def beam(**options):
    note = Note(title="Beam B1", **options)
    note.input("W", "36274 mm3", "Section modulus")
    note.input("f_y", "350 MPa", "Yield strength")
    note.input("gamma_M0", 1.0, "Partial factor")
    note.input("M_Ed", "4.021 kN*m", "Design moment")
    with note.section("Bending"):
        note.calc(BENDING)
        note.check("M_Ed <= M_Rd", id="bending", title="Bending")
    return note


def test_the_result_json(tmp_path):
    beam().write(tmp_path / "b1.json")
    result = json.loads((tmp_path / "b1.json").read_text())
    assert (result["format"], result["verdict"], result["governing"], result["warnings"]) == (1, "pass", "bending", [])
    assert result["checks"]["bending"]["utilisation"] == pytest.approx(4.021 / 12.6959)
    assert value_in(result, "M_Rd", "N*m") == pytest.approx(12695.9)
    assert result["values"]["M_Rd"]["arithmetic"] == "36274 * 350 / 1.0"


def test_each_step_can_be_redone_from_the_record_alone():
    values = beam().result()["values"]
    entry = values["M_Rd"]
    options = dict(entry["formula"])
    formula = Formula(f"{entry['name']} = {options.pop('expression')}", **options)
    step = formula(
        **{name: f"{values[key]['value']} {values[key]['unit']}" for name, key in entry["arguments"].items()}
    )
    assert step.magnitude == entry["value"]


def test_a_note_knows_what_depends_on_what():
    assert beam().dependencies("M_Rd") == ["W", "f_y", "gamma_M0"]


def test_a_name_used_twice_in_one_scope_is_an_error():
    with pytest.raises(CalcError, match="M_Rd is defined twice"):
        beam().calc(BENDING)


def test_a_scope_has_its_own_names_and_sees_the_outer_ones():
    note = beam()
    with note.section("Hogging", scope="hogging"):
        note.input("W", "1000 mm3")
        assert note.calc(BENDING).to("N*m") == pytest.approx(350)
    assert note.dependencies("hogging.M_Rd") == ["hogging.W", "f_y", "gamma_M0"]
    assert note.calc(BENDING.named("M_2"), W="hogging.W").to("N*m") == pytest.approx(350)


def test_an_unknown_symbol_gets_a_suggestion():
    with pytest.raises(CalcError, match=r"y: M_rd is not defined yet\. Did you mean M_Rd"):
        beam().calc(Formula("y = 2 * M_rd"))


def test_a_step_from_outside_is_printed_too():
    note = beam()
    note.calc(BENDING.named("M_2"), W=Formula("W_2 = b * h**2 / 6")(b="60 mm", h="100 mm"))
    assert note.result()["values"]["M_2.W"]["arithmetic"] == "60 * 100**2 / 6"


def test_a_trial_leaves_no_trace():
    note = beam()
    before = note.result()
    with note.trial():
        note.calc(BENDING.named("M_2"), W="1 mm3")
        assert not note.check("M_Ed <= M_2", id="other").passed
    assert note.result() == before


def test_a_given_value_replaces_the_computed_one():
    result = beam(given={"M_Rd": "4000 N*m"}).result()
    entry = result["values"]["M_Rd"]
    assert (result["verdict"], entry["given"], entry["value"]) == ("fail", True, 4)
    assert entry["computed"]["value"] == pytest.approx(12.6959)


def test_a_given_value_far_from_the_computed_one_is_questioned():
    assert "Check its sign and unit" in beam(given={"M_Rd": "12696 kN*m"}).result()["warnings"][0]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"M_rd": "1 kN*m"}, "given.M_rd: the calculation never reaches this id. Did you mean M_Rd"),
        ({"M_Rd": "1 kN"}, "given.M_Rd: it is in kN, and has to be in kN·m"),
        ({"M_Rd": 12}, "given.M_Rd: it is a pure number"),
        ({"W": "1 mm3"}, "given.W: this is an input"),
    ],
)
def test_a_given_value_that_does_not_fit_is_an_error(given, message):
    with pytest.raises(CalcError, match=message):
        beam(given=given).result()


def test_the_fingerprint_is_of_the_calculation_alone():
    plain = beam().result()["fingerprint"]
    assert beam(style="sheet", client="Another").result()["fingerprint"] == plain
    assert beam(given={"M_Rd": "12.696 kN*m"}).result()["fingerprint"] != plain


def test_a_table_of_parts_gains_digits_until_it_adds_up():
    summation = Summation({"A": "mm2", "z": "cm"}, Formula("S = A * z", unit="mm3"))
    note = Note()
    rows = [("top", (100.004, 10 / 3)), ("bottom", (100.001, -10 / 3))]
    (moment,) = note.parts("Parts", summation, rows, totals={"S": ("S_y", "First moment")})
    assert moment.magnitude == pytest.approx(0.1)
    printed = [[float(cell["number"]) for cell in row["cells"]] for row in note.result()["outline"][0]["rows"]]
    assert [area * z * 10 for area, z, _ in printed] == pytest.approx([row[2] for row in printed], rel=1e-3)
    assert sum(row[2] for row in printed) == pytest.approx(0.1, rel=1e-3)
