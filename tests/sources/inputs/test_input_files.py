import contextlib
import datetime
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from calcreport import CalcError, load
from helpers import EXAMPLES, example, run

PLANK = example("plank")
TEXT = (EXAMPLES / "plank.toml").read_text().replace("logo =", "# logo =").replace("Office", "Bâtiment")


def loaded(folder, content):
    (folder / "in.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load(folder / "in.toml").result()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_files_as_editors_save_them(tmp_path, encoding, line_end):
    result = loaded(tmp_path, TEXT.replace("N/m2", "N/m²").replace("\n", line_end).encode(encoding))
    assert result["fingerprint"] == loaded(tmp_path, TEXT)["fingerprint"]
    assert result["project"]["title"].startswith("Bâtiment")
    assert bool(result["warnings"]) == (encoding == "cp1252")


def test_values_as_people_type_them():
    typed = {
        "design": "Plank",
        "profile.joint": " Chevron",
        "profile.t_nom": "0,75mm",
        "profile.phi": "45°",
        "material.grade": "s320 GD+Z",
        "system.spans": ["1500 mm", "150 cm"],
        "system.deflection_limit": "l / 200",
        "loads.0.q_p": "45,6 daN/m²",
        "loads.1.c_pe": "−1,2",
    }
    assert run(PLANK, typed).result()["fingerprint"] == run(PLANK).result()["fingerprint"]


@pytest.mark.parametrize(
    "typed", [datetime.date(2026, 3, 31), "2026-03-31", "31/03/2026", "3/31/2026", "31.3.2026", "March 31st, 2026"]
)
def test_dates(typed):
    assert run(PLANK, {"project.date": typed}).result()["project"]["date"] == "2026-03-31"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"profile.b_u": 280}, 'profile.b_u: found 280, expected a length with its unit, in quotes: "280 mm"'),
        ({"profile.b_u": "280 kN"}, 'profile.b_u: found "280 kN", expected a length'),
        ({"profile.h": "-28 mm"}, "profile.h: .*expected a length from 1 to"),
        ({"profile.t_nom": "0.75 m"}, "profile.t_nom: .*Check the number and its unit"),
        ({"profile.phi": 45}, 'profile.phi: .*"45 deg"'),
        ({"profile.bu": "1 mm"}, "profile.bu: unknown key. Did you mean b_u"),
        ({"profile.grade": "S320GD"}, r"profile.grade: unknown key. It belongs under \[material\]"),
        ({"profile.h": None}, 'profile.h: missing. Depth.*h = "28 mm"'),
        ({"profile.t_nom": None}, "profile.t_nom: missing"),
        ({"profile.t": "1 mm"}, "profile.t: found 1 mm, more than t_nom"),
        ({"profile.joint": "clip"}, "profile.c_f: missing"),
        ({"profile.joint": "shevron"}, "profile.joint: .*Did you mean chevron"),
        ({"profile": "thin"}, "profile: .*expected a table"),
        ({"material": None}, r"material: missing. Write a table \[material\] with grade"),
        ({"material.f_yb": "400 MPa"}, "material.f_u: .*cannot be the lower"),
        ({"system.spans": ["1.5 m", "6 mm"]}, r"system.spans\[2\]: .*Check the number and its unit"),
        ({"system.spans": ["1,500 m"]}, r"system.spans\[1\]: .*two ways"),
        ({"system.spans": "1.5 m"}, r'system.spans: .*expected a list.*\["1.5 m", "1.5 m"\]'),
        ({"system.spans": []}, "system.spans: found 0 entries"),
        ({"system.spans": ["1 m"] * 21}, "system.spans: found 21 entries, and the limit is 20"),
        ({"system.deflection_limit": "L/0"}, "system.deflection_limit: .*L/200"),
        ({"loads": None}, r"loads: missing. Write a table \[\[loads\]\]"),
        ({"loads.1.c_pi": None}, r"loads\[2\].c_pi: missing"),
        ({"loads.1.value": "1 kPa"}, r"loads\[2\].value: found beside q_p"),
        ({"loads.1.c_pe": float("nan")}, r"loads\[2\].c_pe: .*not a finite number"),
        ({"loads.1.name": "wind pressure"}, r"loads\[2\].name: .*Spell them alike"),
        ({"loads.1.to": "4 m"}, r"loads\[2\].to: .*the spans end at 3 m"),
        ({"factors.gamma_Q": 0}, "factors.gamma_Q: found 0, expected a number from 0.8"),
        ({"supports": None}, "supports: missing. Screws need"),
        ({"project.date": "03/04/2026"}, "project.date: .*2026-03-04 or 2026-04-03"),
        ({"given.I_eff": "1 cm4/m"}, "given.I_eff: .*pressure.I_eff or suction.I_eff"),
        ({"given.suction.b_u_eff": "400 mm"}, "do not fit"),
        ({"given.q_Rd": "0 kPa"}, "q_Rd is zero or negative"),
    ],
)
def test_bad_input_names_the_key_and_the_remedy(changes, message):
    with pytest.raises(CalcError, match=message):
        run(PLANK, changes)


def test_all_faults_come_at_once_and_name_the_file(tmp_path):
    with pytest.raises(CalcError) as refusal:
        loaded(tmp_path, TEXT.replace('"28 mm"', "28").replace("S320GD", "S321").replace("client", "klient"))
    places = [line.removeprefix(f"{tmp_path / 'in.toml'}: ").split(":")[0] for line in str(refusal.value).split("\n")]
    assert places == ["project.klient", "profile.h", "material.grade"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "design: missing"),
        ('design = "plnk"', "Did you mean plank"),
        ('design = "plank"\nh = 28 mm', 'line 2: .*h = "28 mm"'),
        ("design = “plank”", "curly quotes"),
        ("c_pe = 0,7", "c_pe = 0.7"),
        ("a = 1\na = 2", "stated twice"),
        ("a = " + "[" * 5000, "nested more than"),
        ("a." * 50_000 + "a = 1", "nested more than"),
        ("a = " + "9" * 5000, "digits"),
        ("#" * 200_001, "larger than the limit"),
        (b"PK\x03\x04\x00\x00\x81", "not a text file"),
    ],
    ids=lambda each: repr(each[:20]),
)
def test_a_file_that_cannot_be_read(tmp_path, content, message):
    with pytest.raises(CalcError, match=message):
        loaded(tmp_path, content)


KEYS = [f"{table}.{key}" for table, keys in PLANK.items() if isinstance(keys, dict) for key in keys]
ANYTHING = st.recursive(
    st.floats() | st.integers() | st.booleans() | st.text(max_size=8) | st.dates() | st.just("2 mm"),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=3,
)


@settings(max_examples=150)
@given(st.sampled_from([*PLANK, *KEYS, "given", "given.k_q", "loads.0", "loads.0.kind", "project.revisions"]), ANYTHING)
def test_any_value_gives_a_result_or_an_error_of_ours(key, value):
    with contextlib.suppress(CalcError):
        assert run(PLANK, {key: value}).result()["verdict"] in ("pass", "fail", "out_of_scope")


def test_a_logo_comes_from_the_files_own_folder_only(tmp_path):
    (tmp_path / "job").mkdir()
    Image.new("CMYK", (3000, 1000)).save(tmp_path / "logo.jpg")
    shutil.copy(tmp_path / "logo.jpg", tmp_path / "job")
    (tmp_path / "job" / "text.png").write_text("no image")

    def with_logo(name):
        return loaded(tmp_path / "job", TEXT.replace('# logo = "logo.svg"', f'logo = "{name}"'))

    assert with_logo("logo.jpg")["project"]["logo"].startswith("data:image/jpeg;base64,")
    for name, message in (("../logo.jpg", "outside"), ("none.png", "no such file"), ("text.png", "as an image")):
        with pytest.raises(CalcError, match=f"project.logo: .*{message}"):
            with_logo(name)
