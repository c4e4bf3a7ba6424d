"""Defines the commands that run one design many times."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from calcreport.cli.options import AsJson, Engine, House, Language, MessageLanguage, Style, exit_with
from calcreport.cli.terminal import language, say
from calcreport.support.errors import InputError
from calcreport.support.messages import SOURCE_LANGUAGE, _
from calcreport.writers.output import Printing

commands = typer.Typer()
BasePath = Annotated[Path, typer.Argument(metavar="FILE", help="The input file that each row changes.")]
ROWS_HELP = "A CSV or XLSX file with a column name, and one for each key that changes, such as section.h [mm]."


@commands.command()
def batch(
    file: BasePath,
    schedule: Annotated[Path, typer.Argument(metavar="SCHEDULE", help=ROWS_HELP)],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="Write each note, the results and project.pdf here."),
    ] = None,
    binds_all: Annotated[bool, typer.Option("--all", help="Bind every member's note into project.pdf.")] = False,
    as_json: AsJson = False,
    style: Style = None,
    lang: Language = None,
    house_style: House = None,
    engine: Engine = None,
) -> None:
    """Check one member for each row of a schedule.

    A bad row does not stop the others. A note in DIR that is up to date is kept.
    """
    from calcreport.cli import rows
    from calcreport.projects.base import open_base, with_project
    from calcreport.projects.running import checked, on_all_cores, warnings_by_member
    from calcreport.projects.schedule import open_schedule

    base = with_project(open_base(file), style=style, language=lang)
    members = open_schedule(schedule, base)
    rows.warn(members.warnings)
    if output:
        from calcreport.projects.files.project import deliver

        printing = Printing(house_style, engine)
        done = deliver(base, members, output, binds_all=binds_all, printing=printing, progress=rows.Progress())
        outcomes = done.outcomes
    else:
        outcomes = list(on_all_cores(partial(checked, base), members.rows, rows.Progress(), chunk=10))
    if as_json:
        print(json.dumps([outcome.as_record() for outcome in outcomes], indent=1))
    else:
        rows.print_members(outcomes)
    if output:
        rows.print_delivery(output, outcomes, done.written, done.strays, is_quiet=as_json)
    rows.warn(warnings_by_member(outcomes))
    rows.print_errors(schedule, outcomes)
    exit_with(outcome.verdict for outcome in outcomes)


@commands.command()
def size(
    file: BasePath,
    catalogue: Annotated[Path, typer.Argument(metavar="CATALOGUE", help=ROWS_HELP)],
    as_json: AsJson = False,
    spacings: Annotated[
        str | None,
        typer.Option(metavar="LIST", help="For a roof: the greatest spacings to try, in m, as in 1.5,1.8,2."),
    ] = None,
    bars: Annotated[
        str | None, typer.Option(metavar="LIST", help="For a roof: the anti-sag bars in a span to try, as in 0,1,2.")
    ] = None,
    _lang: MessageLanguage = None,
) -> None:
    """Find the lightest row of a catalogue that passes."""
    from calcreport.cli import rows
    from calcreport.projects.base import open_base, with_project
    from calcreport.projects.schedule import open_schedule
    from calcreport.projects.sizing import by_mass

    base = open_base(file)
    if not as_json and language.get() != SOURCE_LANGUAGE:
        base = with_project(base, language=language.get())
    sizes = open_schedule(catalogue, base, is_catalogue=True)
    if spacings is not None or bars is not None:
        from calcreport.projects.layouts import with_layouts

        sizes = with_layouts(base, sizes, spacings, bars)
    rows.warn(sizes.warnings)
    candidates = by_mass(base, sizes, rows.Progress())
    chosen = next((candidate for candidate in candidates if candidate.outcome.verdict == "pass"), None)
    if as_json:
        none = {"name": None, "verdict": "fail", "utilisation": None, "governing": None}
        print(json.dumps(chosen.outcome.as_record() | {"mass": chosen.mass, "unit": chosen.unit} if chosen else none))
    else:
        rows.print_candidates(candidates, chosen)
    rows.warn(chosen.outcome.warnings if chosen else ())
    rows.print_errors(catalogue, [candidate.outcome for candidate in candidates])
    exit_with(
        [
            "pass" if chosen else "fail",
            *(candidate.outcome.verdict for candidate in candidates if candidate.outcome.verdict == "error"),
        ]
    )


@commands.command()
def table(
    file: BasePath,
    load: Annotated[str, typer.Option(metavar="NAME", help="The load whose greatest value is sought.")],
    spans: Annotated[str, typer.Option(metavar="FROM:TO:STEP", help="In metres, as in 4:8:0.5.")],
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="OUT", help="The file to write: .pdf, .html, .docx, .csv or .xlsx."),
    ],
    catalogue: Annotated[Path | None, typer.Option(metavar="FILE", help=ROWS_HELP)] = None,
    style: Style = None,
    lang: Language = None,
    house_style: House = None,
    engine: Engine = None,
) -> None:
    """Write a load-span table. Each load in it passes when it is put back in."""
    from calcreport.cli import rows
    from calcreport.projects.base import kept_given, open_base, with_project
    from calcreport.projects.files.tables import refuse_unfit, write_table
    from calcreport.projects.load_table import load_table, read_spans, table_warnings
    from calcreport.projects.notes.covers import cover
    from calcreport.projects.notes.table_note import table_note
    from calcreport.projects.schedule import open_schedule
    from calcreport.sources.sheets.row import Row

    refuse_unfit(output, [file, catalogue or file])
    base = with_project(open_base(file), style=style, language=lang)
    if base.markdown:
        raise InputError(f"{file}: a load-span table needs a design's input file. For a note in Markdown, use batch.")
    sizes = open_schedule(catalogue, base, is_catalogue=True) if catalogue else None
    cover(base, sizes, "")  # a fault in [project] is told before the long work
    members = sizes.rows if sizes else [Row(file.stem)]
    rows.warn(sizes.warnings if sizes else list(kept_given(base, [])))
    cells = load_table(base, members, load, read_spans(spans), rows.Progress())
    rows.warn(table_warnings(cells))
    bad = [cell.limit for row in cells for cell in row if cell.load is None and cell.limit.verdict == "error"]
    if len(bad) < len(members) * len(cells[0]):
        write_table(output, cells, table_note(base, sizes, members, load, cells), Printing(house_style, engine))
        say(_("Wrote {path}", path=output.absolute()))
    rows.print_errors(catalogue or file, list(dict.fromkeys(bad)))
    exit_with(["error" if bad else "pass" if any(cell.load for row in cells for cell in row) else "fail"])
