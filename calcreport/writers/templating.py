"""The Jinja environment of all templates: the built-in ones, and those of a house style."""

from functools import lru_cache

from jinja2 import ChoiceLoader, FileSystemBytecodeCache, FileSystemLoader, PrefixLoader, StrictUndefined
from jinja2 import select_autoescape as escape_by_suffix

from calcreport.document.inline import plain_text
from calcreport.note.wording import plain
from calcreport.support.messages import SOURCE_LANGUAGE, Language, interface_language
from calcreport.support.resources import shipped
from calcreport.support.version import __version__
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.sandbox import Sandbox


def filled(template: str, language: str = SOURCE_LANGUAGE, /, **context: object) -> str:
    """Fills the template of a page that is not a note."""
    return environment_for(interface_language(language)).get_template(template).render(context)


@lru_cache(maxsize=8)
def environment_for(language: Language, house: HouseStyle | None = None) -> Sandbox:
    """Makes the environment. A house style's templates come first, and reach the built-in ones as calcreport/NAME."""
    built_in = FileSystemLoader(shipped("templates"))
    environment = Sandbox(
        loader=ChoiceLoader([house, PrefixLoader({"calcreport": built_in}), built_in]) if house else built_in,
        bytecode_cache=None if house else _compiled_templates(),
        autoescape=escape_by_suffix(disabled_extensions=("typ",), default=True),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    environment.install_gettext_translations(language.translations, newstyle=True)  # type: ignore[attr-defined]
    environment.filters["plain_text"] = plain_text
    if house:  # which prints from the result JSON
        environment.globals["asset"] = house.asset
        environment.filters |= {"plain": plain, "number": language.digits, "day": language.day}
    return environment


def _compiled_templates() -> FileSystemBytecodeCache | None:
    """Jinja keeps them in a temporary folder that is the user's alone, and checks them against their source."""
    try:
        return FileSystemBytecodeCache(pattern=f"calcreport-{__version__}-%s.cache")
    except (OSError, RuntimeError):
        return None
