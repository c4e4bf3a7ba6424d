"""Reads what a word processor or an engineer's keyboard makes of spaces, signs and Greek letters."""

import re
import unicodedata

from calcreport.formula.notation.symbols import GREEK, symbol_name

# Each table puts one character for one, so that offsets hold in the file as it was typed.
SPACES = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000\u200b\u2060\ufeff", " ")
    | dict.fromkeys("\v\f\x85\u2028\u2029", "\n")  # an editor may show a new line, so a comment must end there
)
SIGNS = str.maketrans(
    dict.fromkeys("−–—‑‒", "-")
    | dict.fromkeys("·⋅∙•×∗", "*")
    | dict.fromkeys("‘’′´", "'")
    | dict.fromkeys("“”„″", '"')
    | {"÷": "/", "⁄": "/", "º": "°", "˚": "°", "∆": "Δ", "⩽": "≤", "⩾": "≥", "\uf0e0": "→", "➔": "→"}
)
LETTER_NAMES = {letter: name for name, letter in reversed(GREEK.items())}
NAME = r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹](?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]|['\u0304\u0305])*"


def id_of(typed: str) -> str:
    """Spells a name in Latin letters: σ_m is sigma_m, λ̄_LT is lambda_bar_LT, γM0 is gamma_M0 and ΔT is DeltaT."""
    if typed.isascii():
        return symbol_name(typed)
    name = re.sub("(?<![_₀-₉])(?=[₀-₉])", "_", typed)
    name = re.sub("[\u0304\u0305]_?", "_bar_", unicodedata.normalize("NFKD", name)).removesuffix("_")
    first, *others = unicodedata.normalize("NFKC", name).split("_")
    prefix = first[0] if first[:1] in ("Δ", "Σ") and first[1:2].isalpha() else ""
    base = first.removeprefix(prefix)
    if base[:1] in LETTER_NAMES and base[1:2].isalpha():
        base, others = base[0], [base[1:], *others]
    return symbol_name("_".join([prefix + base, *others]).translate(str.maketrans(LETTER_NAMES)))
