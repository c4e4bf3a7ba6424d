"""Gets a note's files back."""

from pathlib import Path, PureWindowsPath

from calcreport.support.errors import ArchiveError, errors_about, quoted
from calcreport.support.files import write_whole
from calcreport.writers.pdf.stored import open_note


def extract(path: Path, folder: Path) -> list[Path]:
    """Writes a note's attachments into a folder, and returns their paths."""
    note, contents = open_note(path), {}
    with errors_about(str(path)):
        if faults := note.attachment_faults():
            raise ArchiveError("\n".join(faults))
        for name, content in note.attachments.items():
            # Read as on Windows, a name has both kinds of slash and can hold a drive.
            parts, target = PureWindowsPath(name), folder / name
            is_plain = name.isprintable() and parts.parts and not parts.anchor and ".." not in parts.parts
            if not is_plain or not target.resolve().is_relative_to(folder.resolve()):
                raise ArchiveError(
                    f"its attachment {quoted(name)} would be written outside {folder}. Nothing is written."
                )
            contents[target] = content
    for target, content in contents.items():
        if target.is_file() and target.read_bytes() != content:
            raise ArchiveError(f"{target} exists already and differs. Nothing is written: choose an empty folder.")
    write_whole(contents)
    return list(contents)
