"""Checks the screws that hold a sheet down, and finds how many each support needs."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcreport.codes.en1993_1_3 import screws as rules
from calcreport.designs.member import screws as shared
from calcreport.designs.member.forces import Member
from calcreport.designs.member.governing import first_worst
from calcreport.designs.member.limit_states import SCREWS_IN_TENSION
from calcreport.designs.member.screws import ONE_IN_EACH, TWO_IN_EACH, Fixing, describe
from calcreport.designs.sheeting.checks import Checks
from calcreport.designs.sheeting.model import SheetingFile, SheetingScrews
from calcreport.designs.sheeting.places import AtSupport, at_supports
from calcreport.designs.sheeting.resistances import Resistances
from calcreport.formula import Formula, Value
from calcreport.formula.notation.numbers import percent
from calcreport.note import Note
from calcreport.note.blocks import Cell
from calcreport.support.messages import Text, _

MOST_LOADED = _("Tension in the most loaded screw")
FIRST_TO_PULL_THROUGH = _("Tension in the screw that pulls through first")


class ScrewLine(NamedTuple):
    """The screws along one support."""

    x: float  # in metres from the first support
    fixing: Fixing
    uplift: float = 0.0  # the greatest design value, in kN/m
    utilisation: float | None = None  # of all that depends on them, where they were chosen as needed


def state_screws(note: Note, data: SheetingFile) -> None:
    """Enters the screws and what they are driven into as design data."""
    if data.supports:
        with note.design_data(_("Screws and their supports") if data.screws else _("Supports")):
            if data.supports.t_nom:
                data.supports.state(note, "t_nom", "t_nom_sup")
            if data.screws:
                shared.state_screws(note, data.screws, data.supports)
                data.screws.state(note, "fixed_every", "n_b")


def require_screws(note: Note, member: Member, data: SheetingFile) -> None:
    """States the range of the rules for screws, where anything pulls on them."""
    if data.screws and data.supports and any(case.is_lifted for case in at_supports(member)):
        shared.require_screws(note, data.screws, on_steel=data.supports.material == "steel")


def lay_out_screws(
    note: Note,
    member: Member,
    data: SheetingFile,
    resistances: Resistances,
    enter_shear: Callable[[], object] | None = None,
) -> list[ScrewLine]:
    """Gives the screws at each support: as stated or, with as_needed, the fewest that hold.

    `enter_shear` works out the shear resistance, if the note needs that done.
    """
    screws = data.screws
    stated, lines = Fixing(screws.fixed_every, screws.per_trough) if screws else ONE_IN_EACH, []
    lifted = [[case for case in at_supports(member, [n]) if case.is_lifted] for n in range(len(member.spans) + 1)]
    for x, cases in zip(member.layout.supports, lifted, strict=True):
        lines.append(ScrewLine(x, stated, max((-case.reaction for case in cases), default=0.0)))
    if not (screws and screws.as_needed):
        return lines
    choices = [stated] if stated == TWO_IN_EACH else [stated, ONE_IN_EACH, *[TWO_IN_EACH] * data.has_room_for_a_pair]

    def tried(line: ScrewLine, cases: Sequence[AtSupport], fixing: Fixing) -> ScrewLine:
        fixings = [fixing] * len(lines)
        with note.trial():
            if cases:
                Checks(note, member, resistances, fixings).lifted_off(cases)
                _check(note, member, data, screws, cases, fixings)
            return line._replace(fixing=fixing, utilisation=note.governing.utilisation if note.governing else 0.0)

    def fewest(line: ScrewLine, cases: Sequence[AtSupport]) -> ScrewLine:
        options = (tried(line, cases, fixing) for fixing in dict.fromkeys(choices))
        return min(options, key=lambda option: max(option.utilisation or 0, 1))

    with note.trial():
        if enter_shear:
            enter_shear()
        return list(map(fewest, lines, lifted))


def check_screws(note: Note, member: Member, data: SheetingFile, lines: Sequence[ScrewLine]) -> None:
    """Checks the screws under the greatest uplift at a support."""
    lifted, fixings = [case for case in at_supports(member) if case.is_lifted], [line.fixing for line in lines]
    with note.section(_("Screws")):
        if any(fixings[case.support].every > 2 for case in lifted):
            across = _("With several ribs between two screws, the sheet also bends across its ribs under uplift.")
            note.not_checked(across)
            note.warn(_("{title}: {reason}", title=_("Not checked"), reason=across))
        if data.screws:
            _basis(note, data, fixings)
        if data.screws and data.screws.as_needed:
            _tabulate(note, data, data.screws, lines)
        if not lifted:
            for state in SCREWS_IN_TENSION:
                note.not_needed(state, _("No combination lifts the sheet off a support."))
        elif data.screws:
            _check(note, member, data, data.screws, lifted, fixings)
        else:
            note.assume(_("Under uplift, a screw holds down every trough at every support."))


def _basis(note: Note, data: SheetingFile, fixings: Sequence[Fixing]) -> None:
    if all(fixing.per_trough == 1 for fixing in fixings):
        note.assume(_("Each screw is in the middle of its trough."))
        return
    note.assume(_("A lone screw is in the middle of its trough, and two are at its quarter points."))
    width = note.calc(rules.WIDTH_FOR_A_PAIR)
    if data.trough_width is None:
        note.warn(_("Two screws need a trough of at least {width:amount}. Check that they fit.", width=width))


def _tabulate(note: Note, data: SheetingFile, screws: SheetingScrews, lines: Sequence[ScrewLine]) -> None:
    rows: list[list[Cell]] = [
        [str(number), line.x, line.uplift, describe(line.fixing), _("{share} %", share=percent(line.utilisation or 0))]
        for number, line in enumerate(lines, 1)
    ]
    note.table(
        _("The screws that each support needs. The utilisation is the greatest of the screws and of the sheet on them"),
        [_("Support"), _("$x$, m"), _("Uplift, kN/m"), _("Screws"), _("Utilisation")],
        rows,
    )
    more: dict[Fixing, list[str]] = {}
    for number, line in enumerate(lines, 1):
        if line.fixing != (screws.fixed_every, screws.per_trough):
            more.setdefault(line.fixing, []).append(str(number))
    for fixing, numbers in more.items():
        needed = _("More screws are needed at support {numbers}. {screws}.", numbers=numbers, screws=describe(fixing))
        (note.text if data.design == "roof" else note.warn)(needed)  # a roof has a plan of its screws


def _check(
    note: Note,
    member: Member,
    data: SheetingFile,
    screws: SheetingScrews,
    lifted: Sequence[AtSupport],
    fixings: Sequence[Fixing],
) -> None:
    def tension(case: AtSupport) -> float:
        return -case.reaction * fixings[case.support].every / fixings[case.support].per_trough

    def is_paired(case: AtSupport) -> bool:
        return fixings[case.support].per_trough == 2

    def enter(case: AtSupport, suffix: str, title: Text) -> Value:
        uplift = member.reaction(f"R_Ed_up{suffix}", title, case.arrangement, case.support)
        troughs = " * n_b" * (fixings[case.support].every == screws.fixed_every)
        equation = f"F_t_Ed{suffix} = abs(R){troughs} * b_R{' / 2' * is_paired(case)}"
        meaning = FIRST_TO_PULL_THROUGH if suffix else MOST_LOADED
        return note.calc(Formula(equation, unit="kN", system="kN, m", title=meaning), R=uplift)

    def resistance(case: AtSupport) -> Value:
        return pair if is_paired(case) else lone

    lone = shared.pull_through(note, screws)
    pair = note.calc(rules.PULL_THROUGH_OF_A_PAIR) if any(map(is_paired, lifted)) else lone
    most_loaded = first_worst(lifted, tension)
    tearing = first_worst(lifted, lambda case: tension(case) / resistance(case).magnitude)
    assert most_loaded
    assert tearing
    assert data.supports
    at_its_support = _("Uplift at the support of that screw")
    F_t_Ed = enter(most_loaded, "", _("Greatest uplift at a support") if len(set(fixings)) == 1 else at_its_support)
    if tearing is not most_loaded:
        F_t_Ed = enter(tearing, "_p", at_its_support)
    shared.check_pull_through(note, F_t_Ed, resistance(tearing))
    shared.check_anchorage(note, screws, computes_pull_out=shared.pull_out_is_computed(screws, data.supports))
