"""Makes settings for a process that is calcreport's own: a command, or one of its workers."""

import atexit
import gc
import os
import warnings

from calcreport.support.errors import CalcWarning

GARBAGE_THRESHOLD = 600_000


def tune_process() -> None:
    """Sets the garbage collector, the threads and the warnings for a command."""
    gc.set_threshold(GARBAGE_THRESHOLD)  # laying out pages makes millions of objects, and few of them are garbage
    atexit.register(gc.freeze)  # nor is there any use in collecting them at the end
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's threads only cost time on arrays as small as ours
    # A library's own warnings are for programmers.
    warnings.simplefilter("ignore")
    warnings.simplefilter("default", CalcWarning)
    warnings.formatwarning = lambda message, *_place, **_line: f"Warning: {message}\n"


def collect_garbage() -> None:
    """Collects it at an idle moment, where a tuned process would otherwise stop for long in the midst of later work."""
    if gc.get_threshold()[0] == GARBAGE_THRESHOLD:
        gc.collect()
        if not gc.get_freeze_count():
            gc.freeze()  # what is left the first time is mostly the libraries
