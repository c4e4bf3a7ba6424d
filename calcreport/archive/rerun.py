"""Runs a stored note's input again, and judges what comes out differently.

In a note of this version, any difference is a fault. An intact note of an earlier version may differ, unless it
passed and now does not.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from calcreport.archive.causes import Symptoms, causes_of, is_earlier, source_of, suspects_of, symptoms_of
from calcreport.archive.corrections import OVERLOOKED_ROW, Correction
from calcreport.archive.differences import Change, Changes, changes
from calcreport.archive.redo import added_checks, verdict_of
from calcreport.designs.design import design_names, run_file
from calcreport.note.reading import DAMAGED
from calcreport.note.record import record
from calcreport.note.schema import Record
from calcreport.projects.base import Base
from calcreport.projects.rerun import approves_anything, run_study_again
from calcreport.projects.running import ERROR, note_of
from calcreport.sources.inputs.reading import flattened
from calcreport.sources.markdown import is_markdown
from calcreport.sources.note import Note
from calcreport.sources.sheets.row import Row
from calcreport.support.errors import CalcError
from calcreport.support.messages import first_of
from calcreport.support.version import __version__
from calcreport.writers.pdf.stored import StoredNote


@dataclass
class Findings:
    verdict: str | None = None  # by this version; "error" where it refuses the input, and None where nothing was run
    faults: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)  # from an earlier version's note
    has_other_values: bool = False  # and not merely more checks
    causes: list[Correction] = field(default_factory=list)  # of a pass that is lost
    suspects: list[Correction] = field(default_factory=list)  # where nothing was run


def run_again(stored: StoredNote, *, is_intact: bool) -> Findings:
    """Runs the attached input, unless it is a script or its design is not installed."""
    name, recorded = stored.input_name, stored.result
    is_old = is_earlier(recorded["version"])
    is_runnable = name in stored.attachments and not str(name).lower().endswith(".py")
    if name is None or not is_runnable or not (is_markdown(name) or recorded["design"] in design_names()):
        return Findings(suspects=suspects_of(recorded, _source_of_script(stored)) if is_old else [])
    judge = _Judge(recorded, may_differ=is_old and is_intact)
    try:
        try:
            if "study" in recorded:
                judge.compare_study(stored)
            else:
                judge.compare(record(run_file(name, stored.attachments[name], None, Note, stored.attachments), "en"))
        except CalcError as error:
            judge.refused(str(error))
    except (AttributeError, LookupError, TypeError, ValueError):
        judge.findings.faults.append(f"the note: {DAMAGED}")
    return judge.findings


def _source_of_script(stored: StoredNote) -> str:
    recorded = stored.result
    scripts = [content for name, content in stored.attachments.items() if name.lower().endswith(".py")]
    units = {("unit", entry["unit"]) for entry in recorded["values"].values()}
    source = source_of([*recorded["input"].items(), *units], recorded["files"])
    return "\n".join([source, *(script.decode(errors="replace") for script in scripts)])


class _Judge:
    """Sorts what a rerun finds into faults and differences."""

    def __init__(self, recorded: Record, *, may_differ: bool) -> None:
        self.recorded, self.may_differ = recorded, may_differ
        self.source = source_of(recorded["input"].items(), recorded["files"])
        self.findings = Findings(ERROR)

    def compare(self, now: Record) -> None:
        recorded = self.recorded
        if recorded.get("extended"):  # a program has added steps and checks of its own
            checks, conditions = added_checks(recorded, now)
            now = now | {
                "values": recorded["values"] | now["values"],
                "checks": now["checks"] | checks,
                "conditions": now["conditions"] + conditions,
                "out_of_scope": now["out_of_scope"] or recorded["out_of_scope"],
            }
            now["verdict"] = verdict_of(now)
        found = changes(recorded, now)
        self.findings.verdict = now["verdict"]
        if found["verdict"]:
            self._differs([_sentence("verdict", found["verdict"])])
        for key, change in found["checks"].items():
            if change["old"] is not None:
                self._differs([_sentence(key, change)])
            elif self.may_differ:
                self.findings.differences.append(f"{key}: a new check, which gives {change['new']}.")
        self._differs([_sentence(key, change) for key, change in found["values"].items() if change["old"] is not None])
        if self.may_differ:
            self._refuse_other_input(found, now)
            if recorded["verdict"] == "pass" and now["verdict"] != "pass":
                self._lapsed("The note", symptoms_of(now, found["values"]), self.source)

    def compare_study(self, stored: StoredNote) -> None:
        recorded, study = self.recorded, run_study_again(self.recorded, stored.attachments)
        self.findings.verdict = study.verdict
        self._differs(study.differences)
        if recorded["verdict"] == "pass" and any(row["verdict"] != "pass" for row in recorded["study"]["rows"]):
            self.findings.faults.append("It says pass, and not all of its members do.")
        groups: dict[tuple[str, bool, str], list[str]] = {}
        for lapse in study.lapses if self.may_differ else ():
            groups.setdefault(lapse.kind, []).append(lapse.subject)
        # A whole record is slow to make, so the first member of a group speaks for it.
        for lapse in study.lapses:
            if subjects := groups.pop(lapse.kind, None):
                symptoms, source = self._examined(study.base, lapse.row)
                if not lapse.was_listed:
                    symptoms = Symptoms(messages=[OVERLOOKED_ROW, str(symptoms)])
                elif lapse.misreading:
                    symptoms = replace(symptoms, messages=[lapse.misreading, *symptoms.messages])
                self._lapsed(", ".join(first_of(subjects)), symptoms, source)

    def refused(self, message: str) -> None:
        self._differs([f"The attached input cannot be run: {message}"])
        approves = self.recorded["verdict"] == "pass" or ("study" in self.recorded and approves_anything(self.recorded))
        if self.may_differ and approves:
            self._lapsed("The note", Symptoms(messages=message.split("\n")), self.source)

    def _examined(self, base: Base, row: Row) -> tuple[Symptoms, str]:
        """Returns why a study's member does not pass, and its input."""
        source = self.source
        try:
            source = source_of(flattened(base.tables_for(row)), self.recorded["files"])
            return symptoms_of(record(note_of(base, row), "en")), source
        except CalcError as error:
            return Symptoms(messages=str(error).split("\n")), source

    def _differs(self, sentences: Sequence[str]) -> None:
        self.findings.has_other_values |= bool(sentences)
        (self.findings.differences if self.may_differ else self.findings.faults).extend(sentences)

    def _refuse_other_input(self, found: Changes, now: Record) -> None:
        """Makes a fault of a note that was not calculated from its attached input, which no version excuses."""
        typed = _of_kind_input(self.recorded, _of_kind_input(now, found["values"]))
        misread = [key for key in typed if not causes_of(Symptoms(values=[key]), self.recorded, self.source)]
        if keys := [*found["inputs"], *misread]:
            self.findings.faults.append(f"It was not calculated from its attached input: see {', '.join(keys)}.")

    def _lapsed(self, subject: str, symptoms: Symptoms, source: str) -> None:
        if not symptoms.checks and not symptoms.values:  # the input is refused
            source = "\n".join([source, *(f"refusal = {message}" for message in symptoms.messages)])
        causes = causes_of(symptoms, self.recorded, source)
        self.findings.causes += [cause for cause in causes if cause not in self.findings.causes]
        named = [f"Corrected in {cause.version}: {cause.description}" for cause in causes]
        lapse = f"{subject} passed in calcreport {self.recorded['version']}, and does NOT PASS in {__version__}."
        explained = named or ["No listed correction explains this, so the note may have been altered."]
        self.findings.faults.append(" ".join(filter(None, [lapse, str(symptoms), *explained])))


def _of_kind_input(result: Record, keys: Collection[str]) -> list[str]:
    return [key for key in keys if key in result["values"] and result["values"][key]["kind"] == "input"]


def _sentence(key: str, change: Change) -> str:
    return f"{key}: the note has {change['old']}, and its input now gives {change['new'] or 'no such value'}."
