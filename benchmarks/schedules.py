"""batch: 1,000 planks against one check, purlins on one core, and growth. --pdf times their notes instead."""

import os
import sys
import tempfile
from pathlib import Path

from measuring import CALCREPORT, EXAMPLES, TYPST, WEASYPRINT, medians, once

# The table with the thickness, the least thickness and span, and the number of spans.
MEMBERS = {
    "plank": ("profile", 0.75, 1.2, 3),
    "purlin": ("section", 1.8, 5, 3),
    "purlin-lapped": ("section", 1.8, 6, 5),
}


def batch(folder, design, count):
    """No two rows are alike, so no result can be remembered."""
    table, thinnest, span, spans = MEMBERS[design]
    rows = [f"M{n},{thinnest + n % 97 / 400:.4f},{spans} x {span + n / 2000:.4f}" for n in range(count)]
    (path := folder / f"{design}-{count}.csv").write_text(
        "\n".join([f"name,{table}.t_nom [mm],system.spans [m]", *rows])
    )
    return [*CALCREPORT, "batch", EXAMPLES / f"{design}.toml", path]


with tempfile.TemporaryDirectory() as work:
    folder = Path(work)
    if "--pdf" in sys.argv:
        (typst, memory), (weasyprint, _memory), (many, peak) = (
            once([*batch(folder, "plank", count), "-o", folder / f"{engine[1]}-{count}", *engine])
            for engine, count in ((TYPST, 100), (WEASYPRINT, 100), (TYPST, 400))
        )
        print(f"100 plank notes: {typst:.0f} s by Typst, {typst / weasyprint:.2f} of WeasyPrint's time (target 0.25)")
        print(f"400 by Typst: {many / typst:.1f} times as long, in {peak:.0f} MB against {memory:.0f} MB")
        sys.exit()
    check = [*CALCREPORT, "check", EXAMPLES / "plank.toml"]
    one, hundred, thousand = medians(check, batch(folder, "plank", 100), batch(folder, "plank", 1000))
    print(f"1000 planks: {thousand:.1f} s, {thousand / one:.1f} times one check (target 10)")
    print(f"and {thousand / hundred:.1f} times 100 planks (target 10)")
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    (seconds,) = medians(batch(folder, "purlin", 300), rounds=3)
    print(f"Whole purlins on one core, start-up included: {300 / seconds:.0f} a second (target 20)")
    (seconds,) = medians(batch(folder, "purlin-lapped", 80), rounds=3)
    print(f"Lapped ones over five spans, of two thicknesses and both ways up: {80 / seconds:.1f} a second (target 5)")
