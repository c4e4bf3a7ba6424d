"""Lists the units that typed text can name. Pint knows a thousand more, and finds one in almost any slip."""

import re
from functools import lru_cache

from calcreport.formula.quantities.spelling import parts_of, tidied
from calcreport.formula.quantities.units import TEMPERATURES, Unit, parse_unit, unit_of
from calcreport.support.errors import UnitError, quoted

BY_KIND = {
    "length": "µm μm um mm cm dm m km thou in ft yd mi",
    "area and volume": "ha acre square_inch square_foot square_yard cubic_inch cubic_foot cubic_yard l L ml mL",
    "mass": "mg g gram kg Mg t avdp_pound slug",
    "force": "N daN kN MN GN kgf tf lbf klbf kip force_ton force_long_ton",
    "stress": "mPa Pa hPa kPa MPa GPa mbar bar atm psi kpsi ksi",
    "time and speed": "ms s sec min h hr d day week month year Hz kHz rpm rps mph kph",
    "angle": "deg rad mrad gon grad turn arcmin arcsec",
    "ratio": "% permille ppm µε με",
    "energy and power": "J kJ MJ GJ Wh kWh MWh Btu BTU W kW MW hp",
    "others": "K cP cSt mol cd mA A kA mV V kV ohm Ω",
}
NAMES = {name for names in BY_KIND.values() for name in names.split()} | set(TEMPERATURES)
QUESTIONS = {
    name: question
    for names, question in {
        "lb lbs Lb Lbs LB LBS": "can be a force or a mass. Write lbf or lbm",
        "k": "can be a kip or a kelvin. Write kip or K",
        "klb klbs": "can be a force or a mass. Write kip",
        "mil mils": "can be a thickness or an angle. Write thou for a thousandth of an inch, or mm",
        "T ton tons": "can be one of several tons. Write t for 1000 kg, tf for their weight, or kN or kip",
        "C c": "is not clear. For degrees Celsius, write °C",
        "F": "is not clear. For degrees Fahrenheit, write °F",
        "Mm": "is a thousand kilometres. Write mm or m",
        "nm": "is a nanometre. For a moment, write N*m",
        "mN mn": "can be a force or a moment. Write N, MN or N*m",
        "mK": "is a thousandth of a kelvin. For a product, write (m*K)",
        "Pas mPas Ns kNs": "can be a plural or a product. Write a product with *, as in Pa*s",
        "a": "is not clear. Write year, or m2",
    }.items()
    for name in names.split()
}
# What is clear in one place and not in another.
DOUBTFUL_FORMS = {
    r"^g$": "can be a mass or an acceleration. Write gram, or m/s2",
    r"\bmPa\b(?!\W*s\b)": "is a thousandth of a pascal. Write MPa, or Pa",
    r"\b(?!MPa|mPa)(?i:mpa)\W+s\b": "is not clear. Write mPa*s or MPa*s",
    r"\bms\W*-\d": "can be metres and seconds, or milliseconds. Write m/s or m/s2",
    r"°\s*[\w'\"]": "is not clear. Write an angle as 30.5°, and a temperature as 20 °C",
}


class DoubtfulUnitError(UnitError):
    """A spelling has more than one meaning."""


@lru_cache(maxsize=1024)
def typed_unit(text: str) -> Unit:
    """Reads a unit that a person typed. One that is doubtful, or has no place in this work, is a question."""
    for form, question in DOUBTFUL_FORMS.items():
        if re.search(form, tidied(text[:100])):
            raise DoubtfulUnitError(f"{quoted(text)} {question}.")
    for name, _power in parts_of(text):
        if name not in NAMES:
            _refuse_unless_written_out(name)
    return parse_unit(text)


def _refuse_unless_written_out(name: str) -> None:
    """Lets "metres" pass as m does."""
    symbol = name if name in QUESTIONS else unit_of(((name, 1),)).parts[0][0]
    if symbol in QUESTIONS:
        raise DoubtfulUnitError(f"{quoted(name)} {QUESTIONS[symbol]}.")
    if symbol not in NAMES or len(name) < 4 or not (name.islower() or "_" in name):
        raise UnitError(
            f"{quoted(name)} is not a known unit of structural work. Check its spelling and its capitals. "
            "In Python, any other unit can be given as a Pint quantity."
        )
