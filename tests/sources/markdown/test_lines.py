"""What the lines of a calc block mean, and how their faults are told."""

import re

import pytest

from calcreport import CalcError
from calcreport.note.wording import plain
from calcreport.writers.html.standalone import to_html
from helpers import block, markdown_result

PASSING = block("a = 5", "b = 2", "check b <= a")


def faults(text):
    with pytest.raises(CalcError) as raised:
        markdown_result(text)
    return str(raised.value)


@pytest.mark.parametrize(
    ("lines", "number", "unit"),
    [
        ("q = 2 kN/m | L = 4 m | y = q * L^2 / 8", 4, "kN*m"),
        ("q = 2 kN/m | L = 4000 mm | y = q * L / 2", 4, "kN"),
        ("M = 6 kN*m | W = 600 cm3 | y = M / W", 10, "MPa"),
        ("b = 120 mm | h = 20 cm | y = b · h³ / 12", 8000, "cm**4"),
        ("b = 120 mm | h = 20 cm | y = b * h^2 / 6 -> mm3", 800_000, "mm**3"),
        ("t = 1,5 mm | y = 2 × 4 mm − t", 6.5, "mm"),
        ("w = 2 kip/ft | L = 20 ft | y = w * L^2 / 8", 100, "kip*ft"),
        ("M = 100 kip*ft | S = 60 in3 | y = M / S", 20, "ksi"),
        ("L = 3 ft 4 in | y = L / 20", 2, "in"),
        ("f'_c = 3600 psi | y = 57000 * sqrt(f'_c * 1 psi)", 3_420_000, "psi"),
        ("x = 1 | y = 1 if x ≤ 0.65 else 0.66 / x", 0.66, ""),
        ("y = 5 kN + | 6 kN", 11, "kN"),
        ("y = -2^2", -4, ""),
        ("y = 2 * 10^3 mm", 2000, "mm"),
        ("σ_m = 3 MPa | λ̄ = 2 | y = sigma_m * lambda_bar", 6, "MPa"),
        ("F = [1,5; 2,5] kN | y = 2 * F", [3, 5], "kN"),
        ("t = 0.9 mm | y = interp(t, [0.75, 1.0] mm, [0.08, 0.095])", 0.089, ""),
        ("solve y: y^2 = 4 m2 from 0 to 3 m -> mm", 2000, "mm"),
        ("solve y: (y if y <= 1 else 2 * y - 1) = 2 from 0 to 3", 1.5, ""),
        # EN 1993-1-3 Table 8.2 under wind: 0.5 · 16 · 1 · 400 / 1.25 N.
        (
            "t = 1 mm | d = 16 mm | f_u = 400 MPa | γ_M2 = 1.25 | use en1993_1_3.screws.PULL_THROUGH as y with d_w = d",
            2.56,
            "kN",
        ),
    ],
)
def test_a_line_gives_its_value_in_the_usual_unit(lines, number, unit):
    value = markdown_result(block(*lines.split(" | ")))["values"]["y"]
    assert (value["value"], value["unit"]) == (pytest.approx(number), unit)


def test_us_units_are_substituted_as_they_are_in_steps_checks_and_conditions():
    result = markdown_result(
        block("L = 30 ft", "w = 0.5 in", "y = 2 * w", "check a: y <= L / 360", "require L / w <= 1000")
    )
    assert result["checks"]["a"]["arithmetic"].replace(" ", "") == "1/(360/360)"
    assert "360 / 0.5" in result["conditions"][0]["findings"][0]


def test_comments_give_titles_clauses_and_ids_and_remarks_reach_the_basis():
    result = markdown_result(
        "---\nrevision: 01\ntitle: Beam #3: east\ngiven:\n  y: 4\n---\n"
        + block(
            "x = 2 # Span [Drawing 7]",
            "y = x / 3 -> 6 digits",
            "check y <= 3 # Web crippling [EN 1993-1-3 (6.18)]",
            "assume It spans {{ x }} bays.",
            "not checked Fire.",
            "# check x <= 1",
        )
    )
    assert (result["project"]["revision"], result["project"]["title"]) == ("01", "Beam #3: east")
    assert (result["values"]["x"]["title"], result["values"]["x"]["ref"]) == ("Span", "Drawing 7")
    assert result["values"]["y"]["computed"]["latex"].endswith("0.666667")
    assert (result["verdict"], result["checks"]["web_crippling"]["ref"]) == ("fail", "EN 1993-1-3 (6.18)")
    assert (plain(result["assumptions"][0]), result["not_checked"]) == ("It spans 2 bays.", ["Fire."])
    assert "Line 13 of the source holds a check as a comment" in result["warnings"][0]


def test_prose_prints_its_values_and_none_of_it_is_markup():
    text = "# <i>A</i> {{ y }}\n\n*So* <script>x</script> {{ y }}\n\n| a |\n|---|\n| $b^2$ |\n\n" + block("y = 1.5 m")
    page = to_html(markdown_result(text)).partition("<body>")[2]
    assert re.findall("<script|<i>A", page) == []
    assert all(part in page for part in ("<em>So</em>", "&lt;script&gt;", "<mn>1.5</mn>", "<msup>"))


@pytest.mark.parametrize(
    ("lines", "verdict"),
    [
        ("M = -5 kN | check M <= 1 kN", "fail"),
        ("M = 5 kN | check 1 kN ≥ M", "fail"),
        ("F = [1, 9] kN | check F <= 5 kN", "fail"),
        ("F = [1, -9] kN | check max(F) <= 5 kN", "fail"),
        ("F = [1, 2] kN | R = [3, 1] kN | check F <= R", "fail"),
        ("F = [1, 9] kN | require F <= 5 kN | check min(F) <= 9 kN", "out_of_scope"),
        ("a = 2 | require a <= 1 | x = sqrt(1 - a) | check x <= 1", "out_of_scope"),
        ("a = 2 | # a remark\u2028check a <= 1", "fail"),
    ],
)
def test_no_sign_list_or_range_gives_a_pass(lines, verdict):
    assert markdown_result(block(*lines.split(" | ")))["verdict"] == verdict


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("h = 200 mm | A = 2 h", "line 3, column 7: h is a unit, and also a value"),
        ("L = 3 m | M = 10 kN/m*L^2/8", "line 3, column 13: L is a unit, and also a value"),
        ("g = 3 kN | x = 1.35g", "line 3, column 9: an operator is missing before g"),
        ("x = 1,500 kN", "two ways"),
        ("x = [100,200] kN", "one number or two"),
        ("x = 5 MPax", "line 2, column 7: .*Did you mean MPa"),
        ("M_Ed = 5 | x = 2 * M_Edd", "line 3, column 9: M_Edd is not defined. Did you mean M_Ed"),
        ("x = y | y = 1", "y is not defined yet: that is done on line 3"),
        ("σ = 5 | sigma = 1", "defined twice"),
        ("a = 1 | chek a <= 2", "Did you mean check"),
        ("a = 1 | a <= 2", "A comparison starts with check"),
        ("a = 1 | check a <= 2 or a <= 0.5", "is not a check"),
        ("a = 1 | check a <= -2", "has to be positive"),
        ("a = 5 kN | + 6 kN", "line 3, column 1: this line cannot be read"),
        ("a = 5 kN + | check a <= 7 kN", "a value is missing"),
        ("a = 0 | x = 1 / a | check x <= 1", "line 3, column 5: x: division by zero"),
        ("x = 3 kN + 1 m", "do not go together"),
        ("f = 30 MPa | x = 0.3 * f^(2/3)", "broken power"),
        ('x = __import__("os")', "no place in a formula"),
        ("x = open(1)", "is not a function"),
        ("use os.system", 'has no part "os"'),
        pytest.param("x = " + "1 + " * 1001 + "1", "at most 4000 characters", id="long"),
    ],
)
def test_a_fault_is_named_at_its_place(lines, message):
    assert re.search(message, faults(block(*lines.split(" | "))))


def test_all_faults_come_at_once_with_their_lines_and_without_their_echoes():
    text = "---\ntitel: A\n---\n{{ p }} {{ q }}\n" + block("a = 1 / 0", "b = a + 1", "c = 2 mmm")
    message = faults(text)
    places = re.findall(r"(?m)^note.md, line (\d+), column (\d+)", message)
    assert places == [("2", "1"), ("4", "4"), ("4", "12"), ("6", "5"), ("8", "7")]
    assert "\n    c = 2 mmm\n          ^" in message


@pytest.mark.parametrize(
    "wrapping",
    [
        *(f"{opener}\n{{}}\n```" for opener in ("```clac", "```calcs", "```", "```python", "``calc", "'''calc")),
        "```calc\n{}",
        "```calc {}```",
        "{}",
        "    ```calc\n    {}\n    ```",
        "- item\n  ```calc\n  {}\n  ```",
        "$$\n```calc\n{}\n```\n$$",
        "```text\nopen\n\n```calc\n{}\n```",
        "```calc\nc = 1\n\n```calc\n{}\n```",
    ],
)
def test_a_slip_in_a_fence_never_turns_a_check_into_prose(wrapping):
    assert re.match(r"note.md, line \d+", faults(f"{PASSING}\n{wrapping.format('check a <= b')}\n"))


def test_a_file_from_notepad_or_word_reads_as_a_clean_one():
    clean = '---\ntitle: "East wall"\n---\n' + block("a = 1 200 mm", "b = -3 mm", "c = a - b", "check c <= 2 m")
    pasted = clean.replace(" ", "\u00a0").replace('"E', "“E").replace('l"', "l”").replace("---", "—").replace("-", "–")
    expected = markdown_result(clean)
    assert expected["values"]["c"]["value"] == 1203
    for text in (clean, pasted):
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            result = markdown_result(text.replace("\n", "\r\n").encode(encoding))
            assert (result["fingerprint"], result["project"]["title"]) == (expected["fingerprint"], "East wall")


def test_a_note_beyond_the_limit_of_size_is_refused():
    assert "at most 10000 lines" in faults("\n" * 10_002)
    assert "at most 10000 characters" in faults("word " * 2001)
