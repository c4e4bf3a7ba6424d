"""A result in the terminal."""

from rich.console import Console
from rich.table import Table
from rich.text import Text

from calcreport.formula.numbers import percent
from calcreport.note.record import Record
from calcreport.note.wording import plain


def print_checks(result: Record) -> None:
    table = Table("Check", "Clause", "Utilisation", "", box=None, pad_edge=False)
    table.columns[2].justify = "right"
    for check in result["checks"].values():
        mark = Text("ok", "green") if check["passed"] else Text("FAILS", "bold red")
        cells = (plain(check["title"]), plain(check["ref"]), f"{percent(check['utilisation']).text} %")
        table.add_row(*map(Text, cells), "" if result["verdict"] == "out_of_scope" else mark)
    if result["checks"]:
        Console().print(table, "")


def print_verdict(result: Record) -> None:
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    for warning in result["warnings"]:
        console.print(f"Warning: {warning}", style="yellow")
    if given := [value_id for value_id, value in result["values"].items() if value["given"]]:
        console.print(f"Given, not computed: {', '.join(given)}")
    if result["verdict"] == "out_of_scope":
        console.print("OUT OF SCOPE: the method does not cover this input, so no check is met.", style="bold red")
        for condition in result["conditions"]:
            if not condition["holds"]:
                console.print(f"  {plain(condition['title'])}: {condition['text']} ({plain(condition['ref'])})")
        for reason in result["out_of_scope"]:
            console.print(f"  {plain(reason)}")
    elif result["verdict"] == "no_checks":
        console.print("NO CHECKS: the note gives values only.")
    else:
        title = plain(result["checks"][result["governing"]]["title"])
        line = f"{result['verdict'].upper()} at {percent(result['utilisation']).text} %. Governing: {title}"
        console.print(line, style="bold green" if result["verdict"] == "pass" else "bold red")
