import re
import runpy

import pytest
from babel.messages.pofile import read_po

from calcreport import Formula, Note
from calcreport.archive.verify import verify
from calcreport.note.wording import PLACEHOLDER
from calcreport.support.messages import LOCALES, languages
from calcreport.writers.html.standalone import to_html
from helpers import EXAMPLES, changed, example, false_lines, pdf_text, run, smaller

ENGLISH = r"\b(?:the|of|and|with|for|from|is|in|to|at|by|Table|Annex|load|flange|web|span)\b"
SCRIPT = runpy.run_path(EXAMPLES.parent / "scripts/messages.py")


@pytest.mark.parametrize("language", languages()[1:])
def test_every_message_is_translated_with_its_own_fields(language):
    """scripts/messages.py adds the missing ones to the file."""
    with (LOCALES / f"{language}.po").open("rb") as file:
        translated = {message.id: message.string for message in read_po(file) if message.id and not message.fuzzy}
    marked = [message.id for message in SCRIPT["marked"]() if message.id]
    assert [message for message in marked if not translated.get(message)] == []
    assert translated.keys() - marked == set()
    assert [it for it in marked if set(PLACEHOLDER.findall(it)) != set(PLACEHOLDER.findall(translated[it]))] == []


def test_a_french_line_has_decimal_commas_and_semicolons_between_arguments(tmp_path, engine):
    note = Note(language="fr", date="2026-08-01")
    note.input("a", 1.5)
    note.input("b", 2.5)
    note.calc(Formula("c = min(a, b)"))
    note.write(tmp_path / "n.pdf")
    text = pdf_text(tmp_path / "n.pdf")
    assert "min(1,5;2,5)=1,5" in text.replace(" ", "")
    assert r"\min\left(1{,}5\;; 2{,}5\right)" in note.result()["values"]["c"]["latex"]
    assert "1 août 2026" in text
    assert note.result()["values"]["c"]["arithmetic"] == "min(1.5, 2.5)"
    assert verify(tmp_path / "n.pdf").faults == []


@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.toml")))
def test_a_french_note_has_no_english_and_no_decimal_point(name):
    tables = changed(example(name), smaller(example(name)))
    names = [entry["name"] for entry in tables.get("loads", ())]
    changes = {f"loads.{place}.name": f"Cas {names.index(name)}" for place, name in enumerate(names)}
    result = run(
        tables, changes | {"project": {"language": "fr", "style": tables["project"].get("style", "report")}}
    ).result()
    assert not false_lines(result)
    if name in ("plank", "purlin", "site"):
        assert result["fingerprint"] == run(tables).result()["fingerprint"]
    page = to_html(result).partition("<body>")[2]
    assert re.findall(r"<mn>[^<]*\.[^<]*", page) == []
    words = re.sub(r"<[^>]*>", " ", re.sub(r"<math.*?</math>(?!</a>)", " ", page, flags=re.DOTALL))
    words = re.sub(r"Design manual for interlocking planks", "", words)
    assert re.findall(f".{{0,30}}{ENGLISH}.{{0,30}}", words) == []
    assert re.findall(r"(?<![\d.§(\[])\b\d+\.\d+\s?(?:%|mm|m\b|kN|·|[a-zA-Z]_)", words) == []
