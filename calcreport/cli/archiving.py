"""Defines the commands for stored notes.

Each imports what it needs, since the libraries for signing are slow to load.
"""

import getpass
import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from calcreport.api.notes import load
from calcreport.archive.reports import ROLES, packing_report, verification_report
from calcreport.cli.findings import print_changes, print_findings
from calcreport.cli.options import AsJson, MessageLanguage
from calcreport.cli.terminal import language, say, words
from calcreport.note.schema import Record
from calcreport.support.errors import ArchiveError, errors_about
from calcreport.support.messages import _

PASSPHRASE = "CALCREPORT_KEY_PASSWORD"
commands = typer.Typer()
NotePath = Annotated[Path, typer.Argument(metavar="NOTE.pdf", help="A note that calcreport built.")]


@commands.command()
def keygen(
    name: Annotated[str, typer.Option(metavar="NAME", help="The signer's name, as notes will show it.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="KEY.p12", help="The key file to write.")],
    _lang: MessageLanguage = None,
) -> None:
    """Make a self-signed key, for an office that has none.

    The passphrase comes from a prompt, or from CALCREPORT_KEY_PASSWORD.
    """
    from calcreport.archive.keys import refuse_unfit_key, write_key

    refuse_unfit_key(name, output)
    certificate = write_key(name, output, _passphrase(confirmed=True))
    say(_("Wrote {path}, which signs. Keep it to yourself.", path=output.absolute()))
    say(_("Wrote {path}. Give it to those who verify your notes.", path=certificate.absolute()))


@commands.command()
def sign(
    note: NotePath,
    role: Annotated[str, typer.Option(metavar="author|checker|approver", help="The box to sign in.")],
    key: Annotated[Path, typer.Option(metavar="KEY.p12", help="A PKCS#12 key.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="OUT", help="Write here, and leave NOTE.pdf as it is.")
    ] = None,
    accept_verdict: Annotated[
        bool, typer.Option("--accept-verdict", help="Sign even if a check fails or the input is out of scope.")
    ] = False,
    timestamp: Annotated[str | None, typer.Option(metavar="URL", help="An RFC 3161 time-stamp server.")] = None,
    _lang: MessageLanguage = None,
) -> None:
    """Redo a note's calculation, then sign it.

    The passphrase comes from a prompt, or from CALCREPORT_KEY_PASSWORD. A draft is not signed.
    """
    from calcreport.archive.sign import sign

    target, name = sign(
        note, role.lower(), key, _passphrase, output=output, accept_verdict=accept_verdict, time_stamp_url=timestamp
    )
    box = words(ROLES[role.lower()]).lower()
    say(_("Wrote {path}, signed by {name} as {role}.", path=target.absolute(), name=name, role=box))


@commands.command()
def verify(
    note: NotePath,
    trust: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="CERT", help="A certificate to trust; may be repeated. All signers then have to be trusted."
        ),
    ] = None,
    as_json: AsJson = False,
    _lang: MessageLanguage = None,
) -> None:
    """Check a note's signatures, and redo its calculation.

    For a note of an earlier version, it lists what this version finds differently.
    """
    from calcreport.archive.verify import verify

    found = verify(note, trust or ()).as_record()
    if as_json:
        print(json.dumps(found, indent=1))
    else:
        print_findings(verification_report(found, language.get()))
    raise typer.Exit(0 if found["ok"] else 1)


@commands.command()
def extract(
    note: NotePath,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write in.")],
    _lang: MessageLanguage = None,
) -> None:
    """Get a note's input file, images and result JSON back."""
    from calcreport.archive.extract import extract

    for path in extract(note, output):
        say(_("Wrote {path}", path=path.absolute()))


@commands.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A note's PDF, result JSON or input file.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="Another, of any of these kinds.")],
    as_json: AsJson = False,
    _lang: MessageLanguage = None,
) -> None:
    """Show which inputs, results and verdicts changed between two notes."""
    from calcreport.archive.differences import changes

    found = changes(_result_of(old), _result_of(new))
    if as_json:
        print(json.dumps(found, indent=1))
    else:
        print_changes(found)


@commands.command()
def archive(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="A project's folder.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT.zip", help="The archive to write.")],
    _lang: MessageLanguage = None,
) -> None:
    """Pack a project's notes, inputs and a register as a zipped BagIt bag."""
    from calcreport.archive.bag import pack

    packed = pack(folder, output)
    print_findings(packing_report(packed, language.get()))
    say(_("Wrote {path}", path=output.absolute()))
    raise typer.Exit(0 if packed.is_sound else 1)


def _result_of(path: Path) -> Record:
    from calcreport.note.reading import parsed_record
    from calcreport.support.files import read_bytes
    from calcreport.writers.pdf.stored import MAX_BYTES, open_note

    if path.suffix.lower() == ".pdf":
        return open_note(path).result
    if path.suffix.lower() == ".json":
        with errors_about(str(path)):
            return parsed_record(read_bytes(path, MAX_BYTES))
    return load(path).result()


def _passphrase(*, confirmed: bool = False) -> str:
    if PASSPHRASE in os.environ:
        return os.environ[PASSPHRASE]
    if not sys.stdin.isatty():
        raise ArchiveError(f"There is no terminal at which to ask for the passphrase. Set {PASSPHRASE}.")
    passphrase = getpass.getpass(words(_("Passphrase of the key:")) + " ")
    if confirmed and getpass.getpass(words(_("Once more:")) + " ") != passphrase:
        raise ArchiveError("The two passphrases differ. Nothing is written.")
    return passphrase
