"""batch: 1,000 planks against one check, purlins on one core, and growth. --pdf adds notes, and takes half an hour."""

import os
import sys
import tempfile
from pathlib import Path

from measuring import CALCREPORT, EXAMPLES, medians, once


def batch(folder, design, count):
    """No two rows are alike, so no result can be remembered."""
    table, thinnest, span = ("profile", 0.75, 1.2) if design == "plank" else ("section", 1.8, 5)
    rows = [f"M{n},{thinnest + n % 97 / 400:.4f},3 x {span + n / 2000:.4f}" for n in range(count)]
    (path := folder / f"{design}-{count}.csv").write_text(
        "\n".join([f"name,{table}.t_nom [mm],system.spans [m]", *rows])
    )
    return [*CALCREPORT, "batch", EXAMPLES / f"{design}.toml", path]


with tempfile.TemporaryDirectory() as work:
    folder = Path(work)
    if "--pdf" in sys.argv:
        for count in (100, 1000):
            seconds, memory = once([*batch(folder, "plank", count), "-o", folder / str(count)])
            print(
                f"{count} plank notes and their project PDF: {seconds / count:.2f} s a row, {memory:.0f} MB", flush=True
            )
        sys.exit()
    check = [*CALCREPORT, "check", EXAMPLES / "plank.toml"]
    one, hundred, thousand = medians(check, batch(folder, "plank", 100), batch(folder, "plank", 1000))
    print(f"1000 planks: {thousand:.1f} s, {thousand / one:.1f} times one check (target 10)")
    print(f"and {thousand / hundred:.1f} times 100 planks (target 10)")
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    (seconds,) = medians(batch(folder, "purlin", 300), rounds=3)
    print(f"Whole purlins on one core, start-up included: {300 / seconds:.0f} a second (target 20)")
