"""Installs calcreport from a wheel and from a git URL, in a clean environment elsewhere, and builds notes."""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parent.parent
DESIGNS = ("purlin", "sheeting", "plank", "section", "site")
NOT_SOURCE = shutil.ignore_patterns(".*", "build", "dist", "__pycache__")
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
PARTS = (
    "import calcreport.preview.routes as it; assert (it.STATIC / 'app.js').is_file(); import calcreport.archive.sign"
)


def run(*command: object, folder: Path) -> None:
    done = subprocess.run(list(map(str, command)), cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))}\n{done.stdout}{done.stderr}")


def build_all(programs: Path, folder: Path, designs: tuple[str, ...], style: str, engine: str) -> None:
    def build(design: str) -> None:
        run(programs / "calcreport", "new", design, folder=folder)
        run(
            programs / "calcreport",
            "build",
            f"{design}.toml",
            "--style",
            style,
            "--lang",
            "fr",
            "--engine",
            engine,
            folder=folder,
        )
        page = (folder / f"{design}.html").read_text(encoding="utf-8")
        assert all(part in page for part in ("Empreinte", "--accent", "data:font/woff")), design
        assert (folder / f"{design}.pdf").read_bytes().startswith(b"%PDF"), design

    folder.mkdir()
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(build, designs))
    run(programs / "calcreport", "build", "section.toml", "-o", "section.docx", folder=folder)
    run(programs / "python", "-c", PARTS, folder=folder)


with tempfile.TemporaryDirectory() as name:
    work = Path(name)
    source = shutil.copytree(ROOT, work / "source", ignore=NOT_SOURCE)
    identity = ("-c", "user.name=calcreport", "-c", "user.email=calcreport@example.invalid")
    for command in (("init",), ("add", "."), (*identity, "commit", "--no-gpg-sign", "-m", "Source")):
        run("git", *command, folder=source)
    venv.create(work / "clean", with_pip=True)
    programs = work / "clean" / ("Scripts" if os.name == "nt" else "bin")
    pip = (programs / "python", "-m", "pip")
    run(*pip, "wheel", "--no-deps", "--wheel-dir", "wheels", source, folder=work)
    run(*pip, "install", "--no-compile", *(work / "wheels").glob("*.whl"), folder=work)
    build_all(programs, work / "from-wheel", DESIGNS, "report", "typst")
    run(*pip, "uninstall", "--yes", "calcreport", folder=work)
    run(*pip, "install", f"git+{source.as_uri()}", folder=work)
    build_all(programs, work / "from-git", ("section",), "sheet", "")
print("Notes build, from a wheel and from a git URL.")
