"""Splits the text of a unit into names and powers."""

import re

from calcreport.support.errors import UnitError, quoted

Parts = tuple[tuple[str, float], ...]

MAX_POWER = 12
# In any letter case these mean one thing to a structural engineer, whatever else they mean to Pint.
CASELESS = ("mm", "cm", "m", "ft", "in", "N", "daN", "kN", "kip", "lbf", "Pa", "kPa", "MPa", "GPa", "ksi", "psi", "psf")
# But these differ from one of those in the case of the prefix alone, and are SI units as they stand.
OTHER_PREFIX = ("mPa", "Mm")
SPELLINGS = {name.lower(): name for name in (*CASELESS, "plf", "ksf", "klf", "pcf", "kg", "deg", "rad", "Hz", "rpm")}
SPELLINGS |= {"°": "deg", "'": "ft", '"': "in", "kips": "kip", "degs": "deg", "degré": "deg", "degrés": "deg"}
SPELLINGS |= {"lbm": "avdp_pound", "kgs": "kg", "mins": "min", "hrs": "h", "yr": "year", "years": "year", "rev": "turn"}
SPELLINGS |= {"‰": "permille", "grams": "gram", "days": "day", "micron": "µm", "microns": "µm"}
COMPOUNDS: dict[str, Parts] = {"psf": (("lbf", 1), ("ft", -2)), "plf": (("lbf", 1), ("ft", -1))}
COMPOUNDS |= {"ksf": (("kip", 1), ("ft", -2)), "klf": (("kip", 1), ("ft", -1)), "pcf": (("lbf", 1), ("ft", -3))}
COMPOUNDS |= {"kcf": (("kip", 1), ("ft", -3)), "pci": (("lbf", 1), ("in", -3)), "pli": (("lbf", 1), ("in", -1))}
# Pint reads Nm as a yarn count.
MOMENT = re.compile(r"(N|MN|(?i:dan|kn))((?i:mm|cm|m))")
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
SIGNS = str.maketrans(SUPERSCRIPTS + "−–º˚′’″”×∙•\u212a", "0123456789---°°''\"\"···K")
TEMPERATURE = re.compile(
    r"(?P<difference>[Δ∆] ?)?(?:°|(?<![^\W\d])(?i:deg(?:ree|ré)?s?\.?)) ?"
    r"(?P<scale>(?i:c|f|k|celsius|fahrenheit|kelvin))(?![^\W\d])"
)
TOKEN = re.compile(
    r"\s*(?:(?P<name>[^\W\d_]+(?:_[^\W\d_]+)*|[°%‰'\"]|\)|1(?=\s*/))"
    r"(?:\s*(?:\*\*|\^)\s*(?P<power>-?\d+(?:\.\d+)?)|(?P<digits>-?\d+))?|(?P<sign>[*·⋅./(]|-(?=[^\W\d_])))"
)


def tidied(text: str) -> str:
    """Gives the text with one spelling of each sign, and with °C as one name."""
    plain = TEMPERATURE.sub(_temperature, text.strip().translate(SIGNS).replace("℃", "°C").replace("℉", "°F"))
    return "1" + plain if plain.startswith("/") else plain


def parts_of(text: str) -> Parts:
    """Splits kN·m/m² into its names, each with its power."""
    unreadable = UnitError(f'{quoted(text)} cannot be read as a unit. Write it like "mm", "kN*m" or "N/mm2".')
    plain = tidied(text)
    groups: list[tuple[int, list[tuple[str, float]]]] = [(1, [])]
    position, sign, expects_name, follows_divisor = 0, 1, bool(plain), False
    while position < len(plain):
        token = TOKEN.match(plain, position)
        if token is None:
            raise unreadable
        position, name = token.end(), token["name"]
        if follows_divisor and name != ")" and token["sign"] not in ("*", "/"):
            raise UnitError(f"{quoted(text)} can be read in two ways. Put brackets round the divisor: W/(m2*K).")
        follows_divisor = False
        if token["sign"] == "(":
            groups.append((sign, []))
            sign, expects_name = 1, True
            continue
        power = float(token["power"] or token["digits"] or 1)
        if (expects_name and name in (None, ")")) or (name == ")" and len(groups) == 1) or abs(power) > MAX_POWER:
            raise unreadable
        if name is None:
            sign, expects_name = -1 if token["sign"] == "/" else 1, True
            continue
        if name == ")":
            sign, inner = groups.pop()
            groups[-1][1].extend((part, sign * power * exponent) for part, exponent in inner)
        else:
            groups[-1][1].extend((part, sign * exponent) for part, exponent in spelled_out(name, power))
        sign, expects_name, follows_divisor = 1, False, sign < 0
    if expects_name or len(groups) > 1:
        raise unreadable
    return tuple(groups[0][1])


def spelled_out(name: str, power: float) -> Parts:
    """Gives what one word stands for, in names that Pint reads in the same way."""
    if name == "1":
        return ()
    if moment := MOMENT.fullmatch(name):
        return ((SPELLINGS.get(moment[1].lower(), moment[1]), 1), (moment[2].lower(), power))  # kNm2 is kN·m²
    name = name if name in OTHER_PREFIX else SPELLINGS.get(name.lower(), name)
    return tuple((part, exponent * power) for part, exponent in COMPOUNDS.get(name, ((name, 1),)))


def _temperature(found: re.Match[str]) -> str:
    scale = found["scale"][0].upper()
    return " K" if scale == "K" else f" {'delta_' * bool(found['difference'])}deg{scale}"
