"""Enters what a national annex sets: its formulas and its factors."""

from calcreport.codes import en1990
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.annex import RECOMMENDED, UNITS, Annex
from calcreport.sources.inputs.loads import Factors, National
from calcreport.sources.inputs.site import Site
from calcreport.support.errors import InputError
from calcreport.support.messages import Text, _


def by_annex(note: Note, annex: Annex, part: str, equation: str, title: Text, unit: str = "") -> Value:
    """Works out one of the annex's formulas, or enters its number. `part` is snow, wind or imposed."""
    ref, unchecked = getattr(annex, part).ref, part in annex.unchecked
    rule = Formula(equation)
    if not rule.symbols:
        return note.constant(rule.name, f"{rule().magnitude:.12g} {unit}", title, ref=ref, unchecked=unchecked)
    units = {symbol: UNITS[symbol] for symbol in rule.symbols}
    return note.calc(Formula(equation, unit=unit, title=title, ref=ref, empirical=units, unchecked=unchecked))


def national_factors(note: Note, site: Site, stated: Factors, steel: str) -> Factors:
    """Gives a member's factors, with the annex's for those that its input leaves out."""
    annex, ref = site.annex, _("annex {name}", name=site.annex.name)
    if stated.combination not in annex.combinations:
        allowed = " or ".join(f'"{name}"' for name in annex.combinations)
        raise InputError(f'factors.combination: found "{stated.combination}", but annex {annex.name} takes {allowed}.')
    defaults = {}
    if site.altitude and site.altitude.to("m") > en1990.HIGH_SITE:
        defaults = {name: National(value, "EN 1990 Table A1.1") for name, value in en1990.SNOW_ON_A_HIGH_SITE.items()}
    if annex.name != RECOMMENDED:
        # An annex's file has the factors of EN 1993-1-3, which are not those of stainless steel.
        for name, value in annex.factors:
            is_own = name in annex.factors.model_fields_set
            if value is not None and (steel == "carbon" or "_M" not in name) and (is_own or name not in defaults):
                defaults[name] = National(value, ref, "factors" in annex.unchecked)
        if unknown := [name for name in stated.lacking("gamma_M0", "gamma_M1", "gamma_M2") if name not in defaults]:
            note.warn(
                _(
                    "Annex {name} is not known here for {factors} of this steel. Where they are needed, the "
                    "recommended values are used. State them in [factors].",
                    name=annex.name,
                    factors=unknown,
                )
            )
    return stated.with_defaults(defaults)
