import pytest

from calcreport.designs.design import find_design
from helpers import summarised


@pytest.fixture(autouse=True)
def base_files(tmp_path):
    for name in ("plank", "purlin"):
        text = summarised(find_design(name).new_input()).replace('"draft"', '"issued"')
        (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")
