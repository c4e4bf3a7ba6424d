"""Lets the manual's site hold the files that its pages link to outside docs/, such as the examples."""

import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

DOCS = Path(__file__).parent.parent / "docs"
OUTSIDE = re.compile(r"\]\(\.\./([^)#]+)\)")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for path in sorted({path for page in DOCS.glob("*.md") for path in OUTSIDE.findall(page.read_text("utf-8"))}):
        files.append(File.generated(config, f"files/{path}.txt", content=(DOCS.parent / path).read_bytes()))
    return files


def on_page_markdown(markdown: str, **_page: object) -> str:
    # As text, a browser shows a file in place of downloading it.
    return OUTSIDE.sub(r"](files/\1.txt)", markdown)
