"""Notes that calcreport 0.1.0 built and signed. These files are never made again."""

import copy
import json
from pathlib import Path

import pytest

from calcreport.archive.redo import step_faults
from calcreport.archive.verify import verify
from calcreport.support.version import __version__

FIXTURES = Path(__file__).parent / "version_0_1_0"
UNITS = json.loads((FIXTURES / "units.json").read_text("utf-8"))  # the records of one-step notes


def verified(name):
    found = verify(FIXTURES / f"{name}.pdf", [FIXTURES / "signer.crt"]).as_record()
    assert (found["version"], found["rerun"]) == ("0.1.0", True)
    assert [signature["trusted"] for signature in found["signatures"]] == [True]
    return found


def test_a_purlin_that_still_passes_verifies_with_other_values():
    found = verified("light-purlin")
    assert (found["faults"], found["verdict_now"], found["corrections"]) == ([], "pass", [])
    assert found["differences"]


@pytest.mark.parametrize(
    ("name", "subject", "cause"),
    [
        ("strut-above-euler", "The note passed", "major axis"),
        ("schedule", '"Edge" passed', "every second trough"),
        ("load-table", "at 2.1 m under", "every second trough"),
    ],
)
def test_a_lost_pass_names_its_correction(name, subject, cause):
    found = verified(name)
    assert all("does NOT PASS" in fault and "Corrected in 0.2.0" in fault for fault in found["faults"])
    assert any(subject in fault and cause in fault for fault in found["faults"])


@pytest.mark.parametrize("name", UNITS)
def test_steps_in_units_that_are_now_refused_are_redone_as_they_were_meant(name):
    result = copy.deepcopy(UNITS[name])
    assert step_faults(result) == []
    key, entry = next((key, entry) for key, entry in result["values"].items() if entry["kind"] == "step")
    entry["value"] *= 1.01
    assert any(fault.startswith(f"{key}: ") for fault in step_faults(result))


def test_a_later_version_earns_no_such_reading():
    assert "can be a force or a mass" in step_faults(UNITS["pound"] | {"version": __version__})[0]
