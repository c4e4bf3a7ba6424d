"""Prints a result in the terminal."""

from calcreport.cli.terminal import digits, print_table, say
from calcreport.formula.notation.numbers import percent
from calcreport.note.schema import Record
from calcreport.note.wording import plain
from calcreport.support.messages import Text, _


def print_checks(result: Record) -> None:
    """Prints the table of checks."""
    lines: list[tuple[Text, ...]] = [(_("Check"), _("Clause"), _("Utilisation"), "")]
    for check in result["checks"].values():
        mark: Text = "" if result["verdict"] == "out_of_scope" else _("ok") if check["passed"] else _("FAILS")
        share = digits(percent(check["utilisation"]).text)
        lines.append((plain(check["title"]), plain(check["ref"]), f"{share} %", mark))
    if result["checks"]:
        print_table(lines)


def print_verdict(result: Record) -> None:
    """Prints the warnings and the verdict."""
    for warning in result["warnings"]:
        say(_("Warning: {warning}", warning=warning), "yellow")
    if given := [value_id for value_id, value in result["values"].items() if value["given"]]:
        say(_("Given, not computed: {ids}", ids=given))
    if result["verdict"] == "out_of_scope":
        say(_("OUT OF SCOPE: the method does not cover this input, so no check is met."), "red")
        for condition in result["conditions"]:
            if not condition["holds"]:
                say(f"  {plain(condition['title'])}: {condition['text']} ({plain(condition['ref'])})")
        for reason in result["out_of_scope"]:
            say(f"  {plain(reason)}")
    elif result["governing"] is None:
        say(_("NO CHECKS: the note gives values only."))
    else:
        governing, passes = result["checks"][result["governing"]], result["verdict"] == "pass"
        line = _(
            "{verdict} at {share} %. Governing: {title}",
            verdict=_("PASS") if passes else _("FAIL"),
            share=digits(percent(governing["utilisation"]).text),
            title=plain(governing["title"]),
        )
        say(line, "green" if passes else "red")
