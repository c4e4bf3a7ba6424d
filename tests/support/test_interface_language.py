"""The language of the page, the commands and the errors."""

import json
import re
import runpy
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

from calcreport.designs.examples import starting_file
from calcreport.support.messages import LOCALES, languages
from calcreport.support.phrasebook import FIELD, translated, without_outer_fields
from calcreport.support.user_language import VARIABLES, system_language
from helpers import EXAMPLES

SCRIPT = runpy.run_path(EXAMPLES.parent / "scripts/messages.py")
FIELDS = re.compile(r"\{\w+\}|%\(\w+\)s")
ENGLISH = re.compile(r"\b(?:the|of|and|with|for|is|to|not|found|expected|missing|line|column|Wrote|Did)\b")


def catalogue(language):
    with (LOCALES / f"{language}.interface.po").open("rb") as file:
        return {(message.context, message.id): message.string for message in read_po(file) if message.id}


def french(done):
    """Gives what a command has printed, with plain spaces, and holds that no English is left outside quotes."""
    printed = (done.out + done.err).replace("\u00a0", " ")
    assert ENGLISH.findall(re.sub(r'"[^"\n]*"|(?m:^    .*)|/\S+', "", printed)) == [], printed
    return printed


@pytest.mark.parametrize("language", languages()[1:])
def test_every_message_of_the_interface_and_every_error_is_translated_with_its_own_fields(language):
    """scripts/messages.py lists the missing ones as JSON, and takes that file back once it is filled in."""
    known = catalogue(language)
    found = [(message.context, message.id) for message in SCRIPT["of_the_interface"]() if message.id]
    assert [key for key in found if not known.get(key)] == []
    assert known.keys() - found == set()
    assert [key for key in found if sorted(FIELDS.findall(key[1])) != sorted(FIELDS.findall(known[key]))] == []


@pytest.mark.parametrize("language", languages()[1:])
def test_each_phrase_is_found_in_a_finished_message_and_keeps_its_fields(language):
    """A field at either end of a phrase has to stay at that end."""
    wrong = []
    for (context, english), translation in catalogue(language).items():
        if context == "phrase" and translation:
            message, wanted = (FIELD.sub(r"‹\1›", text) for text in (english, translation))
            inner = [sorted(FIELD.findall(without_outer_fields(text))) for text in (english, translation)]
            if inner[0] != inner[1] or translated(message, language).replace("\u00a0", " ") != wanted.replace(
                "\u00a0", " "
            ):
                wrong.append((english, translated(message, language)))
    assert wrong == []


def test_a_new_error_is_found_without_being_marked():
    source = 'def f(t):\n    """Is no message."""\n    g(_("Is marked."), "A = b * t")\n    raise E(f"found {t:g} mm.")'
    assert list(SCRIPT["phrases_in"](source)) == ["found {1} mm."]


@pytest.mark.parametrize(
    "kept", ["roof and wall.toml: ", '"a list is not a table" ', "\n    x = a if b is c or d else e\n", "L = 5 in "]
)
def test_the_users_own_words_and_units_stay(kept):
    assert translated(f"{kept}unknown key.", "fr") == f"{kept}clé inconnue."


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"LANG": "fr_BE.UTF-8"}, "fr"),
        ({"LANG": "fr_FR", "LC_ALL": "C"}, "en"),
        ({"LANGUAGE": "de:fr:en", "LANG": "de_CH"}, "fr"),
        ({"LANG": "de_DE"}, "en"),
    ],
)
def test_the_systems_language_is_found(monkeypatch, variables, language):
    for name in VARIABLES:
        monkeypatch.setenv(name, variables.get(name, ""))
    assert system_language() == language


def test_the_systems_language_changes_what_is_said_and_not_what_is_written(cli, monkeypatch):
    cli("new", "plank")
    cli("build", "plank.toml", "-o", "en.json")
    english = cli("check", "plank.toml", "--json").out
    monkeypatch.setenv("LANGUAGE", "fr")
    assert "Fichier écrit" in french(cli("build", "plank.toml", "-o", "fr.json"))
    assert Path("fr.json").read_bytes() == Path("en.json").read_bytes()
    assert cli("check", "plank.toml", "--json").out == english
    assert re.search(r"VÉRIFIÉ à \d+,\d %", french(cli("check", "plank.toml")))
    assert "PASS at" in cli("check", "plank.toml", "--lang", "en").out
    assert json.loads(cli("check", "plank.toml", "--json", "--lang=fr").out)["language"] == "fr"


def test_the_faults_of_an_input_file_and_of_a_note_are_told_in_french(cli):
    text = starting_file("purlin")[1].replace('h = "200 mm"', 'h = "200 kg"').replace("spacing =", "spasing =")
    Path("a.toml").write_text(text.replace('"cleats"  ', '"cleat"  '), encoding="utf-8")
    told = french(cli("check", "a.toml", "--lang", "fr"))
    assert 'a.toml: section.h: trouvé "200 kg" ; attendu : une longueur de 1 à 5000 mm.' in told
    assert "system.spasing: clé inconnue. Vouliez-vous dire spacing ?" in told
    Path("a.md").write_text("```calc\nL = 3 m\nq = 2 kN\ny = L + q\nz = 2 * LL\n```\n")
    told = french(cli("check", "a.md", "--lang", "fr"))
    assert "a.md, ligne 5, colonne 9: LL n’est pas défini. Vouliez-vous dire L ?\n    z = 2 * LL" in told


@pytest.mark.parametrize("arguments", [["--help"], ["size", "--help"], ["build"], ["verify", "none.pdf"], ["bild"]])
def test_the_help_and_the_faults_of_a_command_line_are_in_french(cli, monkeypatch, arguments):
    monkeypatch.setenv("LANGUAGE", "fr")
    done = cli(*arguments)
    assert (bool(french(done)), done.status) == (True, 0 if "--help" in arguments else 2)
