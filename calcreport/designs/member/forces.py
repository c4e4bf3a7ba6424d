"""Solves a member under all its combinations, and enters its internal forces in the note."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from calcreport.codes import statics
from calcreport.designs.drawing.diagrams import envelopes
from calcreport.designs.loads.arrangements import Arrangement, arrange
from calcreport.designs.loads.cases import Loading
from calcreport.designs.loads.spans import allowed_deflection
from calcreport.designs.member.governing import first_worst, undominated
from calcreport.designs.member.limit_states import DEFLECTION
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Cell, Check
from calcreport.note.values import Given
from calcreport.support.errors import InputError
from calcreport.support.messages import Message, Text, _

SOLVER = _("Three-moment equation")
NOISE = 1e-9


class Sag(NamedTuple):
    arrangement: Arrangement
    span: Value
    x: float
    moment_at: float  # the place of the section whose stiffness stands for the whole length


def sense_of(moment: float) -> str:
    """Says whether a moment sags or hogs."""
    return "sagging" if moment >= 0 else "hogging"


class Member:
    """Loads and forces are per metre of width for a sheet, and whole for a purlin."""

    def __init__(self, note: Note, spans: Sequence[Value], loading: Loading, *, per_metre: bool) -> None:
        self._note, self.spans, self.loading = note, spans, loading
        lengths = [span.to("m") for span in spans]
        self.ultimate, self.service = arrange(loading.ultimate, lengths), arrange(loading.service, lengths)
        self._per = "/m" * per_metre
        self._load = "w" if per_metre else "q"
        self._given: dict[tuple[Arrangement, float, int, float], Value] = {}
        self._printed: dict[Value, Arrangement] = {}
        self._places: dict[Value, tuple[float, Arrangement]] = {}

    def at_inner_supports(self) -> Iterator[tuple[Arrangement, int]]:
        """Pairs each ultimate arrangement with each inner support."""
        return ((arrangement, support) for arrangement in self.ultimate for support in range(1, len(self.spans)))

    def moment(self, name: str, title: Text, arrangement: Arrangement, x: float) -> Value:
        """Enters the moment at a place."""
        moment = arrangement.beam.piece_at(x).moment(x)
        return self._force(name, title, arrangement, x, moment, 2)

    def reaction(self, name: str, title: Text, arrangement: Arrangement, support: int) -> Value:
        """Enters the reaction of a support."""
        beam = arrangement.beam
        return self.shear(name, title, arrangement, beam.supports[support], beam.reactions[support])

    def shear(self, name: str, title: Text, arrangement: Arrangement, x: float, force: float) -> Value:
        """Enters a shear force that was found at a place."""
        return self._force(name, title, arrangement, x, force, 1)

    def governing_place(self) -> tuple[float, Text] | None:
        """Finds where the note's governing check is, in metres, and a label for it."""
        check = self._note.governing
        for x, arrangement in (
            self._places[operand]
            for operand in (check.ratio.operands.values() if check else ())
            if operand in self._places
        ):
            return x, _("$x$ = {x} m, {combination}", x=round(x, 3), combination=arrangement.combined.label)
        return None

    def greatest_moment(self, sag: Sag) -> Value:
        """Enters the moment in service that sets the stiffness."""
        is_sagging = sag.arrangement.beam.piece_at(sag.moment_at).moment(sag.moment_at) >= 0
        title = _("Greatest sagging moment in service") if is_sagging else _("Greatest hogging moment in service")
        return self.moment("M_ser", title, sag.arrangement, sag.moment_at)

    def sags(self) -> list[Sag]:
        """Lists the deflections that can govern, each with the greatest moment of either sense.

        The stiffness depends on the moment, and the less stiff of the two sections stands for the whole length.
        """
        lengths = [span.to("m") if "n_delta" in self._note else 1 for span in self.spans]
        rated = []
        for arrangement in self.service:
            beam = arrangement.beam
            deepest = first_worst(beam.deflection_peaks(), lambda peak: abs(peak[2]) / lengths[peak[0]])
            assert deepest
            span, x, stiff = deepest
            for pick in (max, min):
                place, moment = pick(beam.moment_peaks, key=lambda peak: round(peak[1], 9))
                if abs(moment) > NOISE and abs(stiff) > NOISE:
                    severity = (max(moment, 0), max(-moment, 0), abs(stiff) / lengths[span])
                    rated.append((severity, Sag(arrangement, self.spans[span], x, place)))
        # Under no greater a moment of the same sense, a section is no less stiff.
        return [sag for _severity, sag in undominated(rated, lambda entry: entry[0])]

    def check_deflection(self, sag: Sag, modulus: Value, inertia: Value) -> Check:
        """Checks a deflection against its limit."""
        allowed_deflection(self._note, sag.span)
        self._places[self._deflection(sag.arrangement, sag.x, modulus, inertia)] = sag.x, sag.arrangement
        return self._note.check("delta <= delta_max", id="deflection", title=DEFLECTION.title, ref=DEFLECTION.ref)

    def _deflection(self, arrangement: Arrangement, x: float, modulus: Value, inertia: Value) -> Value:
        note, stiff = self._note, arrangement.beam.piece_at(x).deflection(x)
        title = _placed(DEFLECTION.title, arrangement, x)
        if self._has_closed_form(arrangement):
            load = self.design_load(arrangement)
            factor = stiff / (arrangement.combined.uniform_load * self.spans[0].to("m") ** 4)
            if len(self.spans) == 1:
                note.calc(statics.K_DELTA)
            else:
                note.solved("k_delta", factor, "", _("Deflection factor of these equal spans"), method=SOLVER)
            return note.calc(statics.DEFLECTION.named("delta", title), w_ser=load, E=modulus, I_eff=inertia)
        self._solved("v_EI", stiff, f"kN*m3{self._per}", _("Deflection times bending stiffness"), arrangement)
        return note.calc(statics.DEFLECTION_FROM_SOLUTION.named("delta", title), E=modulus, I_eff=inertia)

    def design_load(self, arrangement: Arrangement) -> Value:
        """Gives the uniform load of a combination, which is worked out where it is first needed."""
        combined = arrangement.combined
        is_service = combined in self.loading.service
        number = (self.loading.service if is_service else self.loading.ultimate).index(combined) + 1
        name = f"{self._load}_{'ser' if is_service else 'Ed'}_{number}"
        if name in self._note:
            return self._note[name]
        load = self._note.calc(combined.formula(name, _("Load in service") if is_service else _("Design load")))
        if isinstance(load, Given) and not self._has_closed_form(arrangement):
            raise InputError(
                f"given.{name}: the beam is solved from its loads, so this cannot be given. Change the loads."
            )
        return load

    def summarise(self) -> None:
        """Adds the table of all combinations, and the envelopes."""
        per = self._per
        rows: list[list[Cell]] = []
        for combined in (*self.loading.ultimate, *self.loading.service):
            beams = [
                arrangement.beam for arrangement in (*self.ultimate, *self.service) if arrangement.combined is combined
            ]
            moments = [moment for beam in beams for _x, moment in beam.moment_peaks]
            reactions = [reaction for beam in beams for reaction in beam.reactions]
            extremes = [round(pick(forces), 9) + 0.0 for forces in (moments, reactions) for pick in (max, min)]
            rows.append([combined.label, f"({combined.equation})", _("{loads}", loads=combined.in_numbers), *extremes])
        self._note.table(
            _(
                "All combinations, with their extreme moments in kN·m{per} and reactions in kN{per}. Loads of one "
                "variable kind are alternatives, and a favourable one is left out",
                per=per,
            ),
            [_("Combination"), "EN 1990", _("Loads"), _("$M_max$"), _("$M_min$"), _("$R_max$"), _("$R_min$")],
            rows,
        )
        self._note.figure(
            _("Envelopes at the ultimate limit state, with sagging moments drawn downwards"),
            partial(envelopes, self.spans, [arrangement.beam for arrangement in self.ultimate], per),
        )

    def list_solutions(self) -> None:
        """Lists what it takes to confirm by statics the forces so far that have no closed formula."""
        rows: list[list[Cell]] = []
        printed, self._printed = self._printed, {}
        for arrangement in dict.fromkeys(arrangement for value, arrangement in printed.items() if value in self._note):
            for number, piece in enumerate(arrangement.beam.pieces):
                numbers = (piece.start, piece.end, piece.load, piece.start_shear, piece.start_moment)
                rows.append([arrangement.label if number == 0 else "", *(round(size, 9) + 0.0 for size in numbers)])
        if rows:
            per = self._per
            self._note.table(
                _("The beam under each governing combination: the load on each stretch, and the forces at its start"),
                [
                    _("Combination"),
                    _("From, m"),
                    _("To, m"),
                    _("Load, {unit}", unit="kN/m²" if per else "kN/m"),
                    _("$V$, kN{per}", per=per),
                    _("$M$, kN·m{per}", per=per),
                ],
                rows,
            )

    def _has_closed_form(self, arrangement: Arrangement) -> bool:
        return len(set(self.spans)) == 1 and bool(arrangement.uniform_load)

    def _solved(self, name: str, magnitude: float, unit: str, title: Text, arrangement: Arrangement) -> Value:
        value = self._note.solved(name, round(magnitude, 12), unit, title, method=SOLVER)
        self._printed[value] = arrangement
        return value

    def _force(self, name: str, title: Text, arrangement: Arrangement, x: float, force: float, power: int) -> Value:
        unit, title = ("kN*m" if power == 2 else "kN") + self._per, _placed(title, arrangement, x)
        same = (arrangement, round(x, 6), power, round(force, 9))
        if (given := self._given.get(same)) and given in self._note:
            value = self._note.calc(Formula(f"{name} = given", title=title), given=given)
        elif self._has_closed_form(arrangement):
            factor = force / (arrangement.combined.uniform_load * self.spans[0].to("m") ** power)
            formula = Formula(f"{name} = {_multiple(factor, power)}", unit=unit, system="kN, m", title=title)
            value = self._note.calc(formula, w=self.design_load(arrangement))
        else:
            value = self._solved(name, force, unit, title, arrangement)
        self._places[value] = x, arrangement
        if isinstance(value, Given):  # it holds for each later check at this place
            self._given[same] = value
        return value


def _placed(title: Text, arrangement: Arrangement, x: float) -> Message:
    return _("{title}, at $x$ = {x} m, {combination}", title=title, x=round(x, 3), combination=arrangement.label)


def _multiple(factor: float, power: int) -> str:
    """9 w L²/128 where the factor is a simple fraction."""
    term, sign = "w * L**2" if power == 2 else "w * L", "-" * (factor < -NOISE)
    fraction = Fraction(abs(factor)).limit_denominator(200)
    if abs(fraction - abs(factor)) > NOISE:
        return f"{factor:.6g} * {term}"
    above, below = fraction.numerator, fraction.denominator
    return f"{sign}{'' if above == 1 else f'{above} * '}{term}{'' if below == 1 else f' / {below}'}"
