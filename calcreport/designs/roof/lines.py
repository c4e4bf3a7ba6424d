"""Lays out the lines of purlins, tries each that is loaded in its own way, and picks those that govern."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cached_property
from itertools import groupby

from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.limit_states import LIMIT_STATES
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.on_site import at_its_position
from calcreport.designs.purlin.screws import ScrewZone
from calcreport.designs.purlin.whole_member import Checked, check_member
from calcreport.designs.roof.bays import bay_utilisations
from calcreport.designs.roof.model import RoofFile
from calcreport.designs.site.faces import face_of
from calcreport.designs.site.procedure import SiteLoads
from calcreport.designs.site.purlin_line import Line
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.contents import Contents, Part
from calcreport.support.errors import InputError
from calcreport.support.messages import Text, _

# A slope that is a whole number of spacings but for rounding needs no more purlins.
BAYS = Formula("n_s = ceil(l_slope / s_max - 0.0005)", system="kN, m", title=_("Bays of sheeting on one slope"))
SPACING = Formula("s = l_slope / n_s", unit="m", system="kN, m", title=_("Spacing of the purlins, along the slope"))
GREATEST = {
    "M_span_Ed": _("Greatest sagging moment in a span"),
    "M_support_Ed": _("Greatest moment at a support"),
    "M_lap_end_Ed": _("Greatest moment at the end of a lap"),
    "F_lap_Ed": _("Greatest force at the end of a lap"),
    "R_down_Ed": _("Greatest reaction towards the support"),
    "R_up_Ed": _("Greatest reaction away from the support"),
    "F_sag_Ed": _("Greatest force in an anti-sag bar"),
    "q_y_Ed": _("Greatest load down the slope"),
}


@dataclass(frozen=True, eq=False)
class Alike:
    """Lines that are loaded alike. They are numbered from the front."""

    numbers: Sequence[int]
    line: Line
    zones: Sequence[ScrewZone] = ()  # where the sheeting is checked too

    @property
    def words(self) -> Text:
        return _("line {number}", number=self.numbers[0])

    @property
    def listed(self) -> list[str]:
        """Lists the numbers, with a run of three or more as a range."""
        runs = ([number for _place, number in run] for _gap, run in groupby(enumerate(self.numbers), _gap_of))
        return [text for run in runs for text in ([f"{run[0]}–{run[-1]}"] if run[2:] else map(str, run))]

    def part(self, governs: Iterable[str] = ()) -> Part:
        title = _("Line {number}", number=self.numbers[0])
        if self.numbers[1:]:
            title = _("Lines {numbers}", numbers=self.listed)
        return Part(f"line_{self.numbers[0]}", title, self.words, frozenset(governs))


def _gap_of(entry: tuple[int, int]) -> int:
    return entry[1] - entry[0]


@dataclass(frozen=True, eq=False)
class Tried:
    """What the trial of a line has found."""

    lines: Alike
    checked: Checked
    contents: Contents
    greatest: Mapping[str, Value]
    bays: Sequence[float]  # the utilisation of each span and overhang

    @cached_property
    def checks(self) -> dict[str, Check]:
        return {key.partition(".")[2]: check for key, check in self.contents.checks.items()}

    @property
    def governing(self) -> Check:
        return max(self.checks.values(), key=severity)


def severity(check: Check) -> tuple[bool, float]:
    """Orders checks as a note does to find the one that governs."""
    return not check.passed, round(check.utilisation, 9)


def state_spacing(note: Note, data: RoofFile) -> None:
    """Divides each slope evenly."""
    with note.design_data(_("Layout of the purlins")):
        note.input("s_max", data.system.spacing, _("Greatest spacing of the purlins"), unit="m")
        rule = f"l_slope = b_b / ({'2 * ' * (len(data.slopes) > 1)}cos(alpha))"
        title = _("Length of one slope")
        note.calc(Formula(rule, unit="m", system="kN, m", title=title), b_b="site.b_b", alpha="site.alpha")
        note.calc(BAYS)
        note.calc(SPACING)
    if given := [name for name in ("l_slope", "n_s", "s") if name in data.given]:
        raise InputError(f"given.{given[0]}: the layout follows from system.spacing. Change that instead.")


def lay_out(note: Note, data: RoofFile, site: SiteLoads) -> list[Line]:
    """Lists the lines from the front to the back. Each slope has its own at the eaves and at the top."""
    lines, spacing, ends = [], note["s"].to("m"), data.system.ends
    for side in data.slopes:
        face, places = face_of(site, side, is_wall=False), range(round(note["n_s"].magnitude) + 1)
        for place in places if side == "front" else reversed(places):
            lines.append(Line(face, place * spacing, spacing, 0 - ends[0], ends, data.sheeting.continuous))
    return lines


def grouped(lines: Sequence[Line], zones_of: Callable[[Sequence[Line]], Sequence[ScrewZone]] | None) -> list[Alike]:
    """Groups the lines that are loaded alike. `zones_of` gives the screws that such lines can have."""
    groups: dict[object, list[int]] = {}
    for number, line in enumerate(lines, 1):
        groups.setdefault(line.signature, []).append(number)
    members = ((numbers, [lines[number - 1] for number in numbers]) for numbers in groups.values())
    return [Alike(numbers, own[0], zones_of(own) if zones_of else ()) for numbers, own in members]


def check_line(note: Note, data: PurlinFile, assembly: Assembly, lines: Alike) -> Checked:
    """Checks one line in the open part."""
    return check_member(note, at_its_position(data, lines.line), assembly, lines.line, lines.zones)


def try_line(note: Note, data: PurlinFile, assembly: Assembly, lines: Alike) -> Tried:
    """Checks a line without printing it."""
    with note.trial() as contents, note.repeated(replace(lines.part(), words="")):
        checked = check_line(note, data, assembly, lines)
        greatest = {name: note[name] for name in GREATEST if name in note}
        return Tried(lines, checked, contents, greatest, bay_utilisations(checked, contents.checks))


def to_print(tried: Sequence[Tried]) -> dict[Tried, list[str]]:
    """Picks the worst line for each limit state, and one that is out of scope, each with the checks it governs."""
    worst_first = sorted(tried, key=lambda line: severity(line.governing), reverse=True)
    picked = {worst_first[0]}
    for state in LIMIT_STATES:
        rated = [
            (severity(check), line in picked, line)
            for line in worst_first
            for key, check in line.checks.items()
            if any(fnmatchcase(key, own) for own in state.checks)
        ]
        picked |= {max(rated, key=lambda entry: entry[:2])[2]} if rated else set()
    for reason in (reason for line in tried for reason in _exclusions(line)):
        excluded = [line for line in worst_first if reason in _exclusions(line)]
        picked |= set() if picked.intersection(excluded) else {excluded[0]}
    governs: dict[Tried, list[str]] = {line: [] for line in worst_first if line in picked}
    for key in dict.fromkeys(key for line in governs for key in line.checks):
        governs[
            max((line for line in governs if key in line.checks), key=lambda line: severity(line.checks[key]))
        ].append(key)
    return governs


def _exclusions(line: Tried) -> list[object]:
    broken = [condition.requirement.text for condition in line.contents.conditions if not condition.requirement.holds]
    return [*broken, *line.contents.exclusions]
