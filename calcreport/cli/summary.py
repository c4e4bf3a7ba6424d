"""Prints a result in the terminal."""

from calcreport.cli.terminal import print_table, say
from calcreport.formula.notation.numbers import percent
from calcreport.note.schema import Record
from calcreport.note.wording import plain


def print_checks(result: Record) -> None:
    """Prints the table of checks."""
    lines = [("Check", "Clause", "Utilisation", "")]
    for check in result["checks"].values():
        mark = "" if result["verdict"] == "out_of_scope" else "ok" if check["passed"] else "FAILS"
        lines.append((plain(check["title"]), plain(check["ref"]), f"{percent(check['utilisation']).text} %", mark))
    if result["checks"]:
        print_table(lines)


def print_verdict(result: Record) -> None:
    """Prints the warnings and the verdict."""
    for warning in result["warnings"]:
        say(f"Warning: {warning}", "yellow")
    if given := [value_id for value_id, value in result["values"].items() if value["given"]]:
        say(f"Given, not computed: {', '.join(given)}")
    if result["verdict"] == "out_of_scope":
        say("OUT OF SCOPE: the method does not cover this input, so no check is met.", "red")
        for condition in result["conditions"]:
            if not condition["holds"]:
                say(f"  {plain(condition['title'])}: {condition['text']} ({plain(condition['ref'])})")
        for reason in result["out_of_scope"]:
            say(f"  {plain(reason)}")
    elif result["governing"] is None:
        say("NO CHECKS: the note gives values only.")
    else:
        governing = result["checks"][result["governing"]]
        title = plain(governing["title"])
        line = f"{result['verdict'].upper()} at {percent(governing['utilisation']).text} %. Governing: {title}"
        say(line, "green" if result["verdict"] == "pass" else "red")
