"""Notes that calcreport 0.1.0 built and signed. These files are never made again."""

from pathlib import Path

import pytest

from calcreport.archive.verify import verify

FIXTURES = Path(__file__).parent / "version_0_1_0"
# REMOVE this mark, and its uses, once the designs are corrected.
NEEDS_CORRECTED_DESIGNS = pytest.mark.xfail(reason="the designs still give the results of 0.1.0", strict=True)


def verified(name):
    found = verify(FIXTURES / f"{name}.pdf", [FIXTURES / "signer.crt"]).as_record()
    assert (found["version"], found["rerun"]) == ("0.1.0", True)
    assert [signature["trusted"] for signature in found["signatures"]] == [True]
    return found


@NEEDS_CORRECTED_DESIGNS
def test_a_purlin_that_still_passes_verifies_with_other_values():
    found = verified("light-purlin")
    assert (found["faults"], found["verdict_now"], found["corrections"]) == ([], "pass", [])
    assert found["differences"]


@NEEDS_CORRECTED_DESIGNS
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
