"""Rewrites Python's functions with those that a formula and a checker's calculator have."""

from calcreport.formula.expressions.tree import EXTREMES, FUNCTIONS

SPELLINGS = {"log": "ln", "fabs": "abs", "absolute": "abs", "minimum": "min", "maximum": "max"}
SPELLINGS |= {"amin": "min", "amax": "max", "fsum": "sum", "arctan2": "atan2", "power": "pow"}
SPELLINGS |= {"deg2rad": "radians", "rad2deg": "degrees", "trunc": "int"}
SPELLINGS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}
# By name and number of arguments. To Python an angle is a bare number, so degrees and radians are only factors.
REWRITTEN = {
    ("pow", 2): "{0}**{1}",
    ("square", 1): "{0}**2",
    ("radians", 1): "{0}*pi/180",
    ("degrees", 1): "{0}*180/pi",
    ("float", 1): "{0}",
    ("int", 1): "floor({0})",
    ("ln", 2): "ln({0})/ln({1})",
    ("log2", 1): "ln({0})/ln(2)",
    ("atan2", 2): "atan({0}/{1}) if {1} > 0 else (atan({0}/{1}) + pi if {0} >= 0 else atan({0}/{1}) - pi) if {1} < 0 "
    "else pi/2 if {0} > 0 else -pi/2",
}


def call_text(name: str, arguments: list[str], *, is_of_list: bool) -> str | None:
    """Writes a call as a formula, or gives None. With `is_of_list`, the arguments are the entries of its only one."""
    name, terms = SPELLINGS.get(name, name), [f"({argument})" for argument in arguments]
    if is_of_list:
        if name == "sum" or (name in EXTREMES and len(terms) == 1):
            return " + ".join(terms)
        if name not in EXTREMES:
            return None
    if name == "hypot" and terms:
        return f"sqrt({' + '.join(f'{term}**2' for term in terms)})"
    if form := REWRITTEN.get((name, len(terms))):
        return form.format(*terms)
    return f"{name}({', '.join(arguments)})" if name in FUNCTIONS else None


def rounding_text(text: str, places: int, unit: str, *, goes_down: bool) -> str:
    """Writes round() with floor or ceil. Python takes a half to the even side, so the direction has to be told."""
    there, back = (f" * {10**places}", f" / {10**places}") if places > 0 else (f" / {10**-places}", f" * {10**-places}")
    scaled = f"({text})" + f" / {unit}" * bool(unit) + there * bool(places)
    whole = f"ceil({scaled} - 0.5)" if goes_down else f"floor({scaled} + 0.5)"
    return whole + back * bool(places) + f" * {unit}" * bool(unit)
