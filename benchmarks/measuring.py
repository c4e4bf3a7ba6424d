"""Times of whole processes. The machine's speed drifts, so commands that are compared take turns."""

import compileall
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

EXAMPLES = Path(__file__).parent.parent / "examples"
CALCREPORT = [sys.executable, "-m", "calcreport"]
TYPST, WEASYPRINT = ["--engine", "typst"], ["--engine", "weasyprint"]
compileall.compile_dir(EXAMPLES.parent / "calcreport", quiet=1)  # as pip has done for every library


def once(command, folder=None):
    """Seconds, and the peak memory in MB of the largest process. It needs Linux."""
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _pid, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def medians(*commands, folder=None, rounds=5):
    times = [[once(command, folder)[0] for command in commands] for _round in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]
