import gc
import os
import sys
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from calcreport.cli import main
from calcreport.writers.pdf.engines import ENGINES
from helpers import needs_pango

os.environ["LANGUAGE"] = "en"  # whatever the language of the system that runs the tests
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core has a worker already
os.environ["CALCREPORT_ENGINE"] = "typst"  # the quicker one, for tests that ask for neither


def pytest_collection_finish():
    """Keeps the garbage collector from going through all the libraries again and again."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CALCREPORT_HOUSE_STYLE", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["calcreport", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        out, err = capsys.readouterr()
        return SimpleNamespace(status=ended.value.code or 0, out=out, err=err)

    return run


@pytest.fixture
def weasyprint(monkeypatch):
    """Leaves the choice of the engine to the program, which then takes WeasyPrint."""
    needs_pango()
    monkeypatch.delenv("CALCREPORT_ENGINE")


@pytest.fixture(params=ENGINES)
def engine(request, monkeypatch):
    """Runs a test once with each engine."""
    if request.param == "weasyprint":
        needs_pango()
    monkeypatch.setenv("CALCREPORT_ENGINE", request.param)
    return request.param
