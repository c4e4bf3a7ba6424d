"""Finds the language in which the user's system speaks."""

import locale
import os
import re
import sys

from calcreport.support.messages import SOURCE_LANGUAGE, languages

VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")  # in gettext's order


def system_language() -> str:
    """Returns the code of the first preferred language that calcreport speaks, or else that of English."""
    preferred = next(filter(None, map(os.environ.get, VARIABLES)), None) or _of_windows()
    codes = (re.split(r"[_.@-]", name)[0].lower() for name in preferred.split(":"))
    return next((code for code in codes if code in languages()), SOURCE_LANGUAGE)


def _of_windows() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
