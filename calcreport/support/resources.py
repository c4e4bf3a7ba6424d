"""Finds the folders that stand at the top of the repository and ship inside the installed package."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent


def shipped(folder: str) -> Path:
    """Returns the path of a folder such as templates or examples."""
    installed = PACKAGE / folder
    return installed if installed.is_dir() else PACKAGE.parent / folder
