"""The time from an edit in the browser to the painted purlin note. With a path, it also saves a screenshot."""

import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

PURLIN = Path(__file__).parent.parent / "examples" / "purlin.toml"
EDIT = """(value) => new Promise((resolve) => {
  const field = document.getElementById("key-section.t_nom"), start = performance.now();
  const afterPaint = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
  document.addEventListener("presented", afterPaint, { once: true });
  field.value = value;
  field.dispatchEvent(new Event("input", { bubbles: true }));
})"""

command = [sys.executable, "-m", "calcreport", "serve", PURLIN, "--no-browser", "--port", "0"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
    try:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1366, "height": 700})
        page.goto(server.stdout.readline().split()[-1])
        page.click("a.check.governing")
        if sys.argv[1:]:
            page.wait_for_timeout(500)
            page.screenshot(path=sys.argv[1])
        times = []
        for step in range(1, 31):  # a new thickness each time, which changes nearly every line
            times.append(page.evaluate(EDIT, f"{1.7 + step / 53:.3f} mm"))
            page.wait_for_timeout(500)
    finally:
        server.terminate()
print(f"Edit to painted note: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms (target 300)")
