"""Tabulates the lines of a roof and their reactions, and states the greatest forces of them all."""

from collections.abc import Collection, Sequence

from calcreport.designs.roof.lines import GREATEST, Tried
from calcreport.formula.notation.numbers import percent
from calcreport.note import Note
from calcreport.note.blocks import Cell, Check
from calcreport.note.contents import Contents
from calcreport.support.messages import Text, _

FRAMES_TO_A_TABLE = 11
REACTIONS = {
    1: _("Greatest design reaction of each purlin towards its frames, in kN"),
    -1: _("Greatest design reaction of each purlin away from its frames, in kN"),
}


def outcome_of(trial: Contents, governing: Check, *, is_printed: bool) -> Text:
    """Words how a trial has ended."""
    outcome = _("out of scope") if trial.is_out_of_scope else _("holds") if governing.passed else _("FAILS")
    return _("{outcome}; worked out in full", outcome=outcome) if is_printed else outcome


def list_lines(note: Note, tried: Sequence[Tried], printed: Collection[Tried]) -> None:
    """Adds a row for each group of lines, with the check that governs it."""
    rows: list[list[Cell]] = []
    for line in tried:
        check, own = line.governing, line.lines.line
        rows.append(
            [
                _("{numbers}", numbers=line.lines.listed),
                round(own.width * own.continuity, 9),
                check.title,
                _("{percent} %", percent=percent(check.utilisation)),
                outcome_of(line.contents, check, is_printed=line in printed),
            ]
        )
    headings = [_("Lines"), _("Loaded width, m"), _("Governing check"), _("Utilisation"), _("Outcome")]
    note.table(_("The lines of purlins, numbered from the front. Those in one row are loaded alike"), headings, rows)


def list_reactions(note: Note, tried: Sequence[Tried]) -> None:
    """Adds the envelopes of the reactions, frame by frame."""
    note.text(
        _(
            "Frames are numbered from the left. The reactions act at right angles to the roof. Each is the greatest "
            "of all combinations, so they do not all act together."
        )
    )
    by_frame = [
        list(zip(*(found.beam.reactions for found in line.checked.member.ultimate), strict=True)) for line in tried
    ]
    for sign, caption in REACTIONS.items():
        greatest = [[round(max(0.0, *(sign * force for force in forces)), 9) for forces in own] for own in by_frame]
        for first in range(0, len(greatest[0]), FRAMES_TO_A_TABLE) if any(map(any, greatest)) else ():
            frames = range(len(greatest[0]))[first : first + FRAMES_TO_A_TABLE]
            headings: list[Text] = [_("Lines"), *(str(frame + 1) for frame in frames)]
            rows = (
                [_("{numbers}", numbers=line.lines.listed), *(own[frame] for frame in frames)]
                for line, own in zip(tried, greatest, strict=True)
            )
            note.table(caption, headings, rows)


def state_greatest(note: Note, tried: Sequence[Tried]) -> None:
    """Enters the greatest of each force over all lines, under the id that it has for one purlin."""
    for name in GREATEST:
        if found := [(line.greatest[name], line) for line in tried if name in line.greatest]:
            value, line = max(found, key=lambda entry: round(abs(entry[0].magnitude), 9))
            title = _("{title}, {part}", title=GREATEST[name], part=line.lines.words)
            note.solved(name, value.magnitude, value.unit.text, title, method=_("Greatest of all lines"))
