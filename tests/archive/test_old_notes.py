"""How a note of an earlier version is judged. The design is a stand-in, which each test corrects as it needs."""

import dataclasses
import hashlib
import io
import json
import re
import zipfile
from types import SimpleNamespace

import openpyxl
import pikepdf
import pytest

from calcreport import CalcError, Formula, Note, load
from calcreport.archive import corrections
from calcreport.archive.bag import pack
from calcreport.archive.causes import is_earlier
from calcreport.archive.corrections import CORRECTIONS, OVERLOOKED_ROW, Correction
from calcreport.archive.rerun import run_again
from calcreport.archive.sign import sign
from calcreport.archive.verify import verify
from calcreport.designs import BUILT_IN, plank
from calcreport.designs.design import run_file
from calcreport.note.record import fingerprint, record
from calcreport.projects import rerun as study_rerun
from calcreport.projects.base import open_base
from calcreport.projects.load_table import load_table
from calcreport.projects.notes.register import register_note
from calcreport.projects.notes.table_note import table_note
from calcreport.projects.running import checked
from calcreport.projects.schedule import schedule_of
from calcreport.sources.sheets.row import Row
from calcreport.support.version import __version__
from calcreport.writers.pdf.stored import StoredNote
from helpers import changed

OLD = "0.1.0"
INPUT = plank.DESIGN.new_input().replace('"draft"', '"issued"')
STRENGTH = Correction(__version__, ("plank",), "R was too high.", "", values=("R",))
BUCKLING = Correction(__version__, ("plank",), "Buckling was not checked.", "", checks=("buckl*",))
RANGE = Correction(__version__, ("plank",), "The range was not enforced.", "", messages=("It needs w <*",))
UNIT = Correction(__version__, (), "A unit was misread.", "", messages=("*no such unit*",), only_with="^design = ")
ROWS = Correction(__version__, (), "Rows were dropped.", "", messages=(OVERLOOKED_ROW,))
BYSTANDERS = (
    Correction(OLD, ("plank",), "It was corrected before.", "", values=("*",), checks=("*",)),
    Correction(__version__, ("purlin",), "It is another design's.", "", values=("*",), checks=("*",)),
    Correction(__version__, ("plank",), "It needs another input.", "", checks=("*",), only_with="^forces"),
    Correction(__version__, ("plank",), "Its value is unchanged.", "", values=("w",)),
    Correction(__version__, ("plank",), "Its value leads to no failure.", "", values=("aside",)),
)


@pytest.fixture
def rules(monkeypatch):
    """Puts a design of a few lines in the plank's place. It holds its first load, 1 kN/m2, against R."""
    rules = SimpleNamespace(strength=2.0, buckling=None, limit=100, refusal=None)

    def procedure(note, data):
        if rules.refusal:
            raise CalcError(rules.refusal)
        note.input("w", abs(data.loads[0].value.to("kN/m2")))
        note.calc(Formula(f"R = {rules.strength}"))
        note.calc(Formula("aside = 2 * R"))
        note.require(f"w <= {rules.limit}")
        note.check("w <= R", id="bending")
        if rules.buckling:
            note.check(f"w <= {rules.buckling}", id="buckling")

    monkeypatch.setattr(plank, "DESIGN", dataclasses.replace(plank.DESIGN, procedure=procedure, limit_states=()))
    monkeypatch.setattr(corrections, "CORRECTIONS", (STRENGTH, BUCKLING, RANGE, UNIT, ROWS, *BYSTANDERS))
    return rules


@pytest.fixture
def source(tmp_path, rules):
    loads = '[[loads]]\nname = "Wind"\nkind = "wind"\nvalue = "1 kN/m2"\n\n'
    (tmp_path / "beam.toml").write_text(INPUT.replace("\n[[loads]]", f"\n{loads}[[loads]]", 1), encoding="utf-8")
    return tmp_path / "beam.toml"


def stored(note, version=OLD):
    return StoredNote(b"", json.loads(json.dumps(record(note))) | {"version": version}, dict(note.files), True)


def judged(note, rules, **corrected):
    vars(rules).update(corrected)
    return run_again(note, is_intact=True)


def test_a_note_that_still_passes_lists_what_differs(source, rules):
    found = judged(stored(load(source)), rules, strength=1.6, buckling=4)
    assert (found.faults, found.causes, found.verdict) == ([], [], "pass")
    assert found.differences[:3] == [
        "bending: the note has 50.0 % ok, and its input now gives 62.5 % ok.",
        "buckling: a new check, which gives 25.0 % ok.",
        "R: the note has 2, and its input now gives 1.6.",
    ]


@pytest.mark.parametrize(
    ("corrected", "verdict", "cause", "symptom"),
    [
        ({"strength": 0.8}, "fail", STRENGTH, "The check bending fails."),
        ({"buckling": 0.8, "strength": 1.6}, "fail", BUCKLING, "The check buckling fails."),
        ({"limit": 0.5}, "out_of_scope", RANGE, "It needs w <= 0.5."),
        ({"refusal": "There is no such unit."}, "error", UNIT, "There is no such unit."),
    ],
)
def test_a_lost_pass_is_a_fault_and_names_its_cause_alone(source, rules, corrected, verdict, cause, symptom):
    found = judged(stored(load(source)), rules, **corrected)
    assert (found.verdict, found.causes) == (verdict, [cause])
    lapse = f"The note passed in calcreport {OLD}, and does NOT PASS in {__version__}."
    assert found.faults == [f"{lapse} {symptom} Corrected in {__version__}: {cause.description}"]


def test_a_lost_pass_is_a_fault_without_a_known_cause_too(source, rules):
    (fault,) = judged(stored(load(source)), rules, refusal="Something else.").faults
    assert "No listed correction explains this" in fault


@pytest.mark.parametrize("corrected", [{"strength": 0.5}, {"strength": 3.0}, {"limit": 0.5}, {"refusal": "No."}])
def test_a_note_that_did_not_pass_has_no_pass_to_lose(source, rules, corrected):
    rules.strength = 0.8
    found = judged(stored(load(source)), rules, **corrected)
    assert (found.faults, bool(found.differences)) == ([], True)


@pytest.mark.parametrize("version", [__version__, "99.0", "0.0.1", "old", ""])
def test_any_other_version_may_not_differ(source, rules, version):
    found = judged(stored(load(source), version), rules, strength=1.6)
    assert ("R: the note has 2, and its input now gives 1.6." in found.faults, found.differences) == (True, [])


@pytest.mark.parametrize(("strength", "is_lost"), [(1.8, False), (1.2, True)])
def test_a_programs_own_check_is_redone_on_the_corrected_values(source, rules, strength, is_lost):
    note = load(source)
    note.calc(Formula("R_joint = 0.6 * R"))
    note.check("w <= R_joint", id="joint")
    found = judged(stored(note), rules, strength=strength)
    assert ("The check joint fails" in str(found.faults), found.causes) == (is_lost, [STRENGTH] * is_lost)


def schedule(source, rows):
    base = open_base(source)
    listed = schedule_of("rows.csv", f"name,loads.Wind.value [kN/m2]\n{rows}".encode(), base)
    return stored(register_note(base, listed, [checked(base, row) for row in listed.rows], {}, binds_all=False))


@pytest.mark.parametrize("third", ["", "C,3\n"], ids=["passes", "fails"])
def test_each_member_of_a_schedule_can_lose_its_pass(source, rules, third):
    note = schedule(source, f"A,1\nB,1.5\n{third}")
    milder = judged(note, rules, strength=1.6)
    assert (milder.faults, '"A": the note has utilisation = 0.5' in milder.differences[0]) == ([], True)
    found = judged(note, rules, strength=1.2)
    assert ([fault[:10] for fault in found.faults], STRENGTH in found.causes) == (['"B" passed'], True)
    assert "does NOT PASS" in judged(note, rules, refusal="There is no such unit.").faults[0]


@pytest.mark.parametrize(("load", "causes"), [(1, []), (3, [ROWS])])
def test_a_row_that_was_overlooked_counts_only_if_it_fails(source, rules, load, causes):
    note = schedule(source, "A,1\nGone,1\nB,1.5\n")
    note.attachments["rows.csv"] = f"name,loads.Wind.value [kN/m2]\nHidden,{load}\nA,1\nB,1.5\n".encode()
    found = judged(note, rules)
    assert (found.causes, len(found.faults), len(found.differences)) == (causes, len(causes), 2)


def test_a_schedule_that_is_now_refused_has_lost_its_passes(source, rules, monkeypatch):
    def refuse(*_arguments, **_options):
        raise CalcError("There is no such unit.")

    note = schedule(source, "A,1\nB,3\n")
    monkeypatch.setattr(study_rerun, "schedule_of", refuse)
    assert judged(note, rules).causes == [UNIT]


def merged_with_a_prefix():
    book, plain, prefixed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in (["name", "loads.Wind.value [kN/m2]"], ["A", 3], ["B"]):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(plain)
    with zipfile.ZipFile(plain) as before, zipfile.ZipFile(prefixed, "w") as after:
        for name in before.namelist():
            xml = before.read(name)
            with_prefix = re.sub(rb"<(/?)(\w)", rb"<\1x:\2", xml).replace(b"xmlns=", b"xmlns:x=")
            after.writestr(name, with_prefix if "sheet1" in name else xml)
    return prefixed.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"name,loads.Wind.value [kN/m2]\nA,3\n\nname,loads.Wind.value [MPa]\nB,1\n", "A second table"),
        (merged_with_a_prefix(), "Merged cells"),
    ],
    ids=["second table", "merged"],
)
def test_a_row_that_was_misread_names_the_correction(source, rules, monkeypatch, content, cause):
    note = schedule(source, "A,3\nB,1\n")
    note.result["files"]["rows.xlsx"] = note.result["files"].pop("rows.csv")
    note.attachments["rows.xlsx"] = content
    monkeypatch.setattr(corrections, "CORRECTIONS", [each for each in CORRECTIONS if not each.designs])
    (found,) = judged(note, rules).causes
    assert found.description.startswith(cause)


def test_a_slight_correction_explains_only_a_slight_failure(source, rules, monkeypatch):
    note, slight = stored(load(source)), dataclasses.replace(STRENGTH, explains_up_to=1.03)
    monkeypatch.setattr(corrections, "CORRECTIONS", (slight, BUCKLING))
    assert judged(note, rules, strength=0.99).causes == [slight]
    assert judged(note, rules, strength=0.9).causes == []
    assert judged(note, rules, strength=0.99, buckling=0.99).causes == [BUCKLING]


def test_a_table_loses_its_pass_where_a_load_falls(source, rules):
    base, rows = open_base(source), [Row("Plank")]
    note = stored(table_note(base, None, rows, "Wind", load_table(base, rows, "Wind", [1.0, 2.0])))
    higher = judged(note, rules, strength=2.5)
    assert (higher.faults, len(higher.differences)) == ([], 2)
    (fault,) = judged(note, rules, strength=2.5, buckling=1.5).faults
    assert fault.startswith('"Plank" at 1 m under 2.0 kN/m2, "Plank" at 2 m under 2.0 kN/m2 passed')
    assert BUCKLING.description in fault


@pytest.fixture
def old_note(source, office, monkeypatch):
    """A signed PDF in which the earlier version names itself, beside the same one unsigned."""
    with monkeypatch.context() as earlier:
        earlier.setattr("calcreport.note.record.__version__", OLD)
        load(source).write(source.with_name("unsigned.pdf"))
    output = source.with_name("old.pdf")
    return sign(source.with_name("unsigned.pdf"), "author", office / "author.p12", lambda: "secret", output=output)[0]


def test_the_commands(old_note, rules, office, cli):
    rules.strength = 1.6
    done = cli("verify", old_note, "--trust", office / "author.crt")
    assert (done.status, f"made by calcreport {OLD}. Version {__version__} finds differently:" in done.out) == (0, True)
    assert "  R: the note has 2, and its input now gives 1.6." in done.out
    with pytest.raises(CalcError, match="finds other values"):
        sign(old_note, "checker", office / "checker.p12", lambda: "secret")
    project = old_note.parent / "project"
    project.mkdir()
    old_note = old_note.rename(project / "old.pdf")
    (entry,) = pack(project, project / "a.zip").register
    assert (entry.faults, entry.version, entry.verdict_now, entry.differences) == ("", OLD, "pass", 3)

    rules.strength = 0.8
    done = cli("verify", old_note, "--json")
    found = json.loads(done.out)
    assert (done.status, found["verdict"], found["verdict_now"], found["version"]) == (1, "pass", "fail", OLD)
    assert (found["corrections"], found["signatures"][0]["intact"]) == ([STRENGTH.as_record()], True)
    done = cli("archive", project, "-o", "b.zip")
    assert (done.status, STRENGTH.description in done.out) == (1, True)


def test_an_old_version_excuses_no_tampering(old_note, source, rules, monkeypatch):
    def faults(changes, input_file=None, name="unsigned.pdf"):
        with pikepdf.open(source.with_name(name)) as pdf:
            result = changed(json.loads(pdf.attachments["result.json"].get_file().read_bytes()), changes)
            if input_file:
                pdf.attachments["beam.toml"].obj.EF.F.write(input_file)
                result["files"]["beam.toml"] = hashlib.sha256(input_file).hexdigest()
            result["fingerprint"] = fingerprint(result)
            pdf.attachments["result.json"].obj.EF.F.write(json.dumps(result).encode())
            pdf.save(source.with_name("forged.pdf"))
        return " ".join(verify(source.with_name("forged.pdf")).faults)

    load(source).write(source.with_name("new.pdf"))
    rules.strength = 1.6
    heavier = source.read_bytes().replace(b'"1 kN/m2"', b'"1.1 kN/m2"', 1)
    assert not faults({})
    assert "claims version" in faults({"version": OLD}, name="new.pdf")
    assert "changed after it was signed" in faults({}, name=old_note.name)
    assert "its formula gives 2" in faults({"values.R.value": 3.0})
    assert "not calculated from its attached input: see loads[1].value" in faults({}, heavier)
    monkeypatch.setattr(corrections, "CORRECTIONS", (STRENGTH,))
    forged_keys = {"input": record(run_file("beam.toml", heavier, None, Note))["input"]}
    assert "not calculated from its attached input: see w" in faults(forged_keys, heavier)


@pytest.mark.parametrize(
    ("script", "word"),
    [
        ('dT = "40 °C"', "°C"),
        ('n = "300 rpm"', "rpm"),
        ('w = "3 rad/s"\nf = "2 Hz"', "rad/s"),
        ('p = "3 mPa"', "mPa"),
        ('note.input("P", "2 lb")', "lb as a mass"),
        ('U = "0.3 W/m2K"', "W/m2K"),
        ('v = "3 ms-1"', "ms-1"),
        ('import pint\nunits.define("ton = 1000 kg")', "registry"),
        ("note.handcalc(f)\natan(x)", "57"),
        ('Formula("a = theta * 180 / pi")', "twice"),
    ],
)
def test_a_script_is_not_run_but_the_corrections_that_may_touch_it_are_named(script, word):
    def suspects(code, version=OLD):
        note = dataclasses.replace(stored(Note(), version), attachments={"a.py": code.encode()})
        note.result["files"] = {"a.py": ""}
        return [correction.description for correction in run_again(note, is_intact=True).suspects]

    (description,) = suspects(script)
    assert word in description
    assert (
        suspects(script, __version__) == suspects('note.input("F", "3 kN/m2")\nf = "3 MPa"\nphi = "30°"\natan(x)') == []
    )


def test_each_correction_can_be_recognised():
    for correction in corrections.CORRECTIONS:
        assert is_earlier(correction.version) or correction.version == __version__
        assert set(correction.designs) <= set(BUILT_IN)
        assert (
            correction.checks or correction.values or correction.messages or correction.only_with or correction.designs
        )
        assert re.compile(correction.only_with)
        assert "|" not in correction.description + correction.inputs, "it would end a cell of the manual's table"
