"""The time from an edit in the browser to the painted purlin note. With a path, it also saves a screenshot.

What is in sight is painted first: the verdict, the drawings, the checks, and the working of the governing check.
The other chapters follow in the first pause of the typing.
"""

import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

PURLIN = Path(__file__).parent.parent / "examples" / "purlin.toml"
EDIT = """async (value) => {
  const field = document.getElementById("key-section.t_nom"), start = performance.now();
  const painted = (event) => new Promise((resolve) => {
    const afterPaint = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    document.addEventListener(event, afterPaint, { once: true });
  });
  const times = Promise.all([painted("presented"), painted("completed")]);
  field.value = value;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  return times;
}"""

command = [sys.executable, "-m", "calcreport", "serve", PURLIN, "--no-browser", "--port", "0"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
    try:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.goto(server.stdout.readline().split()[-1])
        page.click("a.check.governing")
        page.wait_for_timeout(500)
        if sys.argv[1:]:
            page.screenshot(path=sys.argv[1])
        times = []
        for step in range(1, 31):  # a new thickness each time, which changes nearly every line
            times.append(page.evaluate(EDIT, f"{1.7 + step / 53:.3f} mm"))
            page.wait_for_timeout(200)
    finally:
        server.terminate()
in_sight, whole = zip(*times, strict=True)
median, fastest, slowest = statistics.median(in_sight), min(in_sight), max(in_sight)
print(f"Edit to painted note: median {median:.0f} ms, from {fastest:.0f} to {slowest:.0f} ms (target 150)")
print(f"Edit to the last chapter out of sight, with the pause: median {statistics.median(whole):.0f} ms")
