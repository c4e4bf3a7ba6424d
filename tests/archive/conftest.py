import shutil

import pytest

from calcreport import load
from calcreport.archive.keys import write_key
from calcreport.archive.sign import sign
from calcreport.writers.pdf.envelope import ROLES
from calcreport.writers.pdf.weasyprint.library import has_pango
from helpers import EXAMPLES, summarised


@pytest.fixture(scope="session")
def office_once(tmp_path_factory):
    """A folder with an issued input, its note, a key for each role, and the note signed by one and by all three."""
    folder = tmp_path_factory.mktemp("office")
    text = (
        summarised((EXAMPLES / "plank.toml").read_text()).replace('"draft"', '"issued"').replace("# date =", "date =")
    )
    (folder / "plank.toml").write_bytes(text.replace("logo.svg", "art/logo.svg").replace("\n", "\r\n").encode("utf-16"))
    (folder / "art").mkdir()
    shutil.copy(EXAMPLES / "logo.svg", folder / "art")
    load(folder / "plank.toml").write(folder / "unsigned.pdf", engine="weasyprint" if has_pango() else "typst")
    shutil.copy(folder / "unsigned.pdf", folder / "signed.pdf")
    for role in ROLES:
        write_key(f"Test {role}", folder / f"{role}.p12", "secret")
        sign(folder / "signed.pdf", role, folder / f"{role}.p12", lambda: "secret")
        if role == "author":
            shutil.copy(folder / "signed.pdf", folder / "authored.pdf")
    load(folder / "plank.toml").write(folder / "typst.pdf", engine="typst")
    sign(folder / "typst.pdf", "author", folder / "author.p12", lambda: "secret")
    return folder


@pytest.fixture
def office(office_once, tmp_path):
    return shutil.copytree(office_once, tmp_path / "office")
