"""An office's colour, font and logo, which every format takes from one small file."""

import base64
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from calcreport.document.tree import Document
from calcreport.note.images import LOGO_PIXELS, read_image
from calcreport.support.errors import InputError, errors_about, nearest, quoted
from calcreport.support.files import MEDIA_TYPES, decoded, inside, read_bytes

LOOK_FILE = "style.toml"
FONT_KEYS = {"font": "", "bold_font": "font-weight: bold;", "italic_font": "font-style: italic;"}
KEYS = ("colour", "logo", *FONT_KEYS)
MAX_BYTES, MAX_FONT_BYTES = 100_000, 20_000_000
TINT = 0.09  # how much of the colour a shaded band has


@dataclass(frozen=True)
class Look:
    colour: str = "#14539a"
    logo: str | None = None  # a data URL, for a note whose project names none
    family: str = ""  # of the office's font
    font_files: Mapping[str, Path] = field(default_factory=dict)  # by key; none where the font is an installed one

    @property
    def tint(self) -> str:
        channels = (int(self.colour[at : at + 2], 16) for at in (1, 3, 5))
        return "#" + "".join(f"{round(255 - TINT * (255 - channel)):02x}" for channel in channels)

    def css(self) -> str:
        """Writes the colour and the font as CSS."""
        rules = [f":root {{ --accent: {self.colour}; --tint: {self.tint}; }}"] * (self.colour != Look.colour)
        for key, path in self.font_files.items():
            url = f"data:{MEDIA_TYPES[path.suffix.lower()]};base64,{base64.b64encode(path.read_bytes()).decode()}"
            rules.append(f'@font-face {{ font-family: "House Text"; {FONT_KEYS[key]} src: url("{url}"); }}')
        if self.family:
            name = "House Text" if self.font_files else self.family
            rules.append(f'html {{ font-family: "{name}", "Note Text", sans-serif; }}')
        return "".join(rule + "\n" for rule in rules)

    def with_logo(self, document: Document) -> Document:
        """Puts the office's logo on a note that has none."""
        return replace(document, cover=replace(document.cover, logo=document.cover.logo or self.logo))


def read_look(folder: Path) -> Look:
    """Reads the folder's style.toml. Without one, the look is calcreport's own."""
    path = folder / LOOK_FILE
    if not path.is_file():
        return Look()
    with errors_about(str(path)):
        entries = _entries(path)
        colour = entries.get("colour", Look.colour).strip()
        if not (digits := re.fullmatch(r"#?((?:[0-9a-fA-F]{3}){1,2})", colour)):
            raise InputError(f'colour: found {quoted(colour)}. Give one such as "#8a3b12".')
        colour = "#" + "".join(digit * (6 // len(digits[1])) for digit in digits[1].lower())
        with errors_about("logo"):
            logo = read_image(folder, entries["logo"], LOGO_PIXELS)[0].url if "logo" in entries else None
        return Look(colour, logo, *_font(folder, entries))


def _entries(path: Path) -> dict[str, str]:
    text = decoded(read_bytes(path, MAX_BYTES))[0].translate(str.maketrans("“”\u00a0\\", '"" /'))
    try:
        entries = {key.lower().replace("color", "colour"): value for key, value in tomllib.loads(text).items()}
    except tomllib.TOMLDecodeError as error:
        raise InputError(f'{error}. Each line is like colour = "#8a3b12".') from None
    for key, value in entries.items():
        if key not in KEYS:
            raise InputError(f"there is no key {quoted(key)}. The keys are {', '.join(KEYS)}.{nearest(key, KEYS)}")
        if not isinstance(value, str):
            raise InputError(f"{key}: found {quoted(value)}. Give a text in quotes.")
    return entries


def _font(folder: Path, entries: Mapping[str, str]) -> tuple[str, dict[str, Path]]:
    """Gives the font's family, and its files where they are in the folder."""
    name = entries.get("font", "").strip()
    if not Path(name).suffix:
        if others := [key for key in FONT_KEYS if key in entries and key != "font"]:
            raise InputError(f'{others[0]}: it goes with a file for the regular face, as in font = "Office.ttf".')
        return name and _installed(name), {}
    from fontTools.ttLib import TTFont, TTLibError

    files, families = {}, []
    for key in (key for key in FONT_KEYS if key in entries):
        with errors_about(f"{key}: {quoted(entries[key])}"):
            files[key] = path = inside(folder, entries[key])
            read_bytes(path, MAX_FONT_BYTES)
            try:
                if path.suffix.lower() not in (".ttf", ".otf"):
                    raise TTLibError
                with TTFont(path, lazy=True) as font:
                    families.append(str(font["name"].getBestFamilyName()))
            except (TTLibError, KeyError):
                raise InputError("it cannot be read as a font. Use a TTF or an OTF file.") from None
    return families[0], files


def _installed(name: str) -> str:
    import typst

    families = typst.Fonts(include_embedded_fonts=False).families()
    found = next((family for family in families if family.casefold() == name.casefold()), None)
    if found is None or not re.fullmatch(r"[\w .+-]+", found):
        raise InputError(
            f"font: {quoted(name)} is not installed on this machine. Install it, or copy its file into the folder "
            f"and name that.{nearest(name, families)}"
        )
    return found
