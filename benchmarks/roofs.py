"""Cold processes: the check of a roof against that of one purlin, and its growth with the number of lines."""

import tempfile
from pathlib import Path

import tomlkit
from measuring import CALCREPORT, EXAMPLES, medians


def roof(folder, name, **changes):
    """The example's hall over 8 bays. A width of 32 m gives it 20 lines."""
    tables = tomlkit.parse((EXAMPLES / "roof.toml").read_text(encoding="utf-8"))
    del tables["project"]
    tables["building"]["width"] = "32 m"
    for table, keys in changes.items():
        tables[table].update(keys)
    (path := folder / f"{name}.toml").write_text(tomlkit.dumps(tables), encoding="utf-8")
    return [*CALCREPORT, "check", path]


with tempfile.TemporaryDirectory() as work:
    folder = Path(work)
    flat = {"roof": "flat", "slope": "2 %", "width": "34 m", "parapet": "1 m"}
    roofs = {
        "duopitch (target 15)": roof(folder, "twenty"),
        "monopitch (target 15)": roof(folder, "monopitch", building={"roof": "monopitch", "width": "34 m"}),
        "lapped": roof(folder, "lapped", system={"joints": "laps", "lap": "L/10"}),
        "flat with a parapet": roof(folder, "parapet", building=flat),
    }
    wide = roof(folder, "wide", building={"width": "354 m", "height": "25 m"})
    purlin, many, *times = medians([*CALCREPORT, "check", EXAMPLES / "purlin.toml"], wide, *roofs.values(), rounds=3)
    print(f"check of one purlin: {purlin:.2f} s")
    for words, seconds in zip(roofs, times, strict=True):
        print(f"20 lines over 8 bays, {words}: {seconds:.1f} s, {seconds / purlin:.1f} times that")
    print(f"200 lines: {many:.1f} s, {many / times[0]:.1f} times that of 20 (target 10)")
