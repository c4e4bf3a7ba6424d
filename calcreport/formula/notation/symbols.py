"""Settles how a name is printed: `N_pl_Rd` with one upright subscript, `lambda_bar_p` as λ̄, `DeltaM` as ΔM."""

import re
import unicodedata
from functools import lru_cache

from calcreport.support.errors import FormulaError, quoted

GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "  # noqa: SIM905
        "omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(),
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        strict=True,
    )
)
COMMANDS = {letter: "\\" + name for name, letter in GREEK.items()} | {"ε": r"\varepsilon", "φ": r"\varphi"}
COMMANDS |= {"ϑ": r"\vartheta", "ϱ": r"\varrho", "ς": r"\varsigma"}
# As LaTeX and handcalcs spell them.
GREEK |= {"varepsilon": "ε", "varphi": "φ", "vartheta": "ϑ", "varrho": "ϱ", "varsigma": "ς", "lamb": "λ", "Lamb": "Λ"}
PRIME_SIGNS = "'′’″"
PRIME = "prime"
MAX_LENGTH = 60
PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


def symbol_name(name: str) -> str:
    """Returns the name as Python's parser spells it, so that µ and μ are one symbol, and so are f'_c and f_c_prime."""
    if isinstance(name, str) and _is_plain(name):
        return name
    normal = primes_spelled(unicodedata.normalize("NFKC", name)) if isinstance(name, str) else ""
    if len(normal) > MAX_LENGTH or not normal.isidentifier() or not re.fullmatch(r"[^\W_]+(_[^\W_]+)*", normal):
        raise FormulaError(
            f"{quoted(name)} cannot be a symbol. Start with a letter, and join subscripts with _, as in M_c_Rd."
        )
    return normal


@lru_cache(maxsize=4096)
def _is_plain(name: str) -> bool:
    return len(name) <= MAX_LENGTH and bool(PLAIN_NAME.fullmatch(name))


def primes_spelled(name: str) -> str:
    """Gives f_c_prime for f'_c, f'c and f_c'."""
    marked = re.sub(f"[{PRIME_SIGNS}]", "'", name.replace("″", "''"))
    return re.sub(r"'+(?=[^\W_])", "_", marked).replace("'", "") + f"_{PRIME}" * marked.count("'")


@lru_cache(maxsize=4096)
def symbol_latex(name: str) -> str:
    """Writes a name as LaTeX."""
    prefix, base, is_barred, primes, subscripts = _split(name)
    letters = _commands(base)
    if len(base) > 1:
        letters = rf"\mathit{{{letters}}}"
    if is_barred:
        letters = rf"\bar{{{letters}}}"
    if primes:  # in braces, since a power may follow
        letters = "{" + letters + "'" * primes + "}"
    if prefix:
        letters = f"{COMMANDS[prefix]} {letters}"
    return letters + (rf"_{{\mathrm{{{_commands(','.join(subscripts))}}}}}" if subscripts else "")


def symbol_plain(name: str) -> str:
    """Writes a name in plain characters."""
    prefix, base, is_barred, primes, subscripts = _split(name)
    return prefix + base + "\u0304" * is_barred + "′" * primes + ("_" + ",".join(subscripts) if subscripts else "")


def _split(name: str) -> tuple[str, str, bool, int, list[str]]:
    base, *subscripts = name.split("_")
    prefix, primes = "", subscripts.count(PRIME)
    subscripts = [part for part in subscripts if part != PRIME]
    if found := re.fullmatch(r"(Delta|Sigma|Δ|Σ)(\D.*)", base):
        prefix, base = GREEK.get(found[1], found[1]), found[2]
    is_barred = subscripts[:1] == ["bar"]
    subscripts = subscripts[is_barred:]
    if (numbered := re.fullmatch(r"(\D+)(\d+)", base)) and (len(numbered[1]) == 1 or numbered[1] in GREEK):
        base, subscripts = numbered[1], [numbered[2], *subscripts]
    # In c_pi, pi is internal pressure.
    lettered = [part if part == "pi" else GREEK.get(part, part) for part in subscripts]
    return prefix, GREEK.get(base, base), is_barred, primes, lettered


def _commands(letters: str) -> str:
    return "".join(COMMANDS[letter] + " " if letter in COMMANDS else letter for letter in letters).strip()
