"""Solves a member under all its combinations, and enters its internal forces in the note."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from calcreport.codes import statics
from calcreport.designs.drawing.diagrams import Ordinates, envelopes
from calcreport.designs.loads.arrangements import Arrangement, Model, Placed, arrange, with_finer_stops
from calcreport.designs.loads.cases import Combined, LoadCase, Loading
from calcreport.designs.loads.spans import VARIABLE, Overhangs, allowed_deflection, for_variable_loads
from calcreport.designs.member.governing import first_worst, undominated
from calcreport.designs.member.limit_states import DEFLECTION
from calcreport.designs.member.solutions import tabulate
from calcreport.formula import Formula, Value
from calcreport.mechanics.beam import Beam
from calcreport.mechanics.layout import Layout
from calcreport.note import Note
from calcreport.note.blocks import Cell, Check
from calcreport.note.ledger import behind
from calcreport.note.values import Given
from calcreport.support.errors import InputError
from calcreport.support.messages import Message, Text, _

SOLVER = _("Three-moment equation")
NOISE = 1e-9
ENVELOPES = _("Envelopes at the ultimate limit state, with sagging moments drawn downwards")

ALL_COMBINATIONS = _(
    "All combinations, with their extreme moments in kN·m{per} and reactions in kN{per}. Loads of one "
    "variable kind are alternatives, and a favourable one is left out"
)
GOVERNING_COMBINATIONS = _(
    "The combinations that govern, with their extreme moments in kN·m{per} and reactions in kN{per}"
)
MANY_COMBINATIONS = _(
    "All {ultimate} ultimate combinations and {service} in service are solved. Loads of one variable kind are "
    "alternatives, and a favourable one is left out. Those that govern are listed with the solutions of the beam."
)


class Sag(NamedTuple):
    arrangement: Arrangement
    span: int
    x: float
    moment_at: float  # the place of the section whose stiffness stands for the whole length
    limit: str  # ends the ids of the limit that it is held to


def sense_of(moment: float) -> str:
    """Says whether a moment sags or hogs."""
    return "sagging" if moment >= 0 else "hogging"


class Member:
    """Loads and forces are per metre of width for a sheet, and whole for a purlin."""

    def __init__(
        self,
        note: Note,
        spans: Sequence[Value],
        loading: Loading,
        *,
        per_metre: bool,
        overhangs: Overhangs = (None, None),
        models: Sequence[Model] = (),
        stops: Sequence[float] = (),
    ) -> None:
        """Without `models` it is a plain beam over the spans. `stops` are places where a moving load has to stand."""
        self._note, self.spans, self.overhangs, self.loading = note, spans, overhangs, loading
        models = models or [Model(Layout(tuple(span.to("m") for span in spans)))]
        self.layout, self._peaks = models[0].layout, cache(self._find_peaks)
        self.ultimate = arrange(loading.ultimate, models, stops, has_ribs=per_metre)
        if self.has_moving_loads:
            self.look_closer(list(zip(*(_extremes(found.beam) for found in self.ultimate), strict=True)))
        self.service, self.variable = (
            self._in_service(arrange(combinations, models, has_ribs=per_metre), suffix)
            for combinations, suffix in ((loading.service, ""), (loading.variable, VARIABLE))
        )
        self._per = "/m" * per_metre
        self._load = "w" if per_metre else "q"
        self._given: dict[tuple[Arrangement, float, int, float], Value] = {}
        self._cited, self._listed = set[Combined](), set[Combined]()
        self._printed: dict[Value, Arrangement] = {}
        self._places: dict[Value, tuple[float, Arrangement]] = {}

    @property
    def has_moving_loads(self) -> bool:
        return any(point.x is None for case in self.loading.cases for point in case.points)

    def look_closer(self, measures: Sequence[Sequence[float]]) -> None:
        """Adds stops of the moving loads where these measures peak. Each has a value for each ultimate arrangement."""
        self.ultimate = with_finer_stops(self.ultimate, measures)

    def at_inner_supports(self) -> Iterator[tuple[Arrangement, int]]:
        """Pairs each ultimate arrangement with each inner support."""
        return ((arrangement, support) for arrangement in self.ultimate for support in range(1, len(self.spans)))

    def moment(self, name: str, title: Text, arrangement: Arrangement, x: float) -> Value:
        """Enters the moment at a place."""
        moment = arrangement.beam.moment(x)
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

    def place_of(self, check: Check) -> tuple[float, Arrangement] | None:
        """Finds where a check is, in metres, and under which arrangement."""
        near = list(check.ratio.operands.values())
        return next((self._places[value] for value in (*near, *behind(near)) if value in self._places), None)

    def greatest_moment(self, sag: Sag) -> Value:
        """Enters the moment in service that sets the stiffness."""
        is_sagging = sag.arrangement.beam.moment(sag.moment_at) >= 0
        title = _("Greatest sagging moment in service") if is_sagging else _("Greatest hogging moment in service")
        return self.moment("M_ser", title, sag.arrangement, sag.moment_at)

    def sags(
        self,
        limit: str = "",
        lengths: Sequence[tuple[float, float]] = (),
        among: Callable[[Arrangement], bool] | None = None,
    ) -> list[Sag]:
        """Lists the deflections that can govern, each with the greatest moment of either sense.

        The stiffness depends on the moment, and the less stiff of the two sections stands for the whole length.
        With `lengths`, the moments are sought in those alone. `among` picks the arrangements.
        """
        rated = []
        for arrangement in filter(among, self.variable if limit else self.service):
            beam, (severity, span, x) = arrangement.beam, self._deepest(arrangement, limit)
            peaks = [peak for length in lengths for peak in beam.peaks_between(*length)] or beam.moment_peaks
            for pick in (max, min):
                place, moment = pick(peaks, key=lambda peak: round(peak[1], 9))
                if abs(moment) > NOISE and severity > NOISE:
                    rated.append(((max(moment, 0), max(-moment, 0), severity), Sag(arrangement, span, x, place, limit)))
        # Under no greater a moment of the same sense, a section is no less stiff.
        return [sag for _severity, sag in undominated(rated, lambda entry: entry[0])]

    def check_deflection(self, sag: Sag, modulus: Value, inertia: Value) -> Check:
        """Checks a deflection against its limit."""
        is_overhang = self.layout.is_overhang(sag.span)
        allowed = allowed_deflection(self._note, self._length(sag.span), sag.limit, is_overhang=is_overhang)
        self._places[self._deflection(sag.arrangement, sag.x, modulus, inertia)] = sag.x, sag.arrangement
        title = for_variable_loads(DEFLECTION.title) if sag.limit else DEFLECTION.title
        check_id = f"deflection{sag.limit}"
        return self._note.check("delta <= delta_max", id=check_id, title=title, ref=DEFLECTION.ref, delta_max=allowed)

    def _length(self, span: int) -> Value:
        length = self.overhangs[span >= 0] if self.layout.is_overhang(span) else self.spans[span]
        assert length
        return length

    def _in_service(self, arrangements: list[Arrangement], limit: str) -> list[Arrangement]:
        if not (arrangements and self.has_moving_loads):
            return arrangements
        return with_finer_stops(arrangements, [[self._deepest(found, limit)[0] for found in arrangements]])

    def deflection_shares(self, limit: str) -> list[float]:
        """Gives how near each span and overhang comes to its limit, as a share of the one that comes nearest."""
        nearest = {reach.span: 0.0 for reach in self.layout.reaches}
        for arrangement in self.variable if limit else self.service:
            for severity, span, _x in self._peaks(arrangement, limit):
                nearest[span] = max(nearest[span], severity)
        return [severity / max(*nearest.values(), NOISE) for severity in nearest.values()]

    def _find_peaks(self, arrangement: Arrangement, limit: str) -> list[tuple[float, int, float]]:
        """Lists where the deflection peaks: a measure of its size for its limit, its span and its place."""
        is_share, layout = f"n_delta{limit}" in self._note, self.layout
        lengths = {
            span: (end - start) * (1 + layout.is_overhang(span)) if is_share else 1
            for span, start, end in layout.reaches
        }
        return [(abs(stiff) / lengths[span], span, x) for span, x, stiff in arrangement.beam.deflection_peaks()]

    def _deepest(self, arrangement: Arrangement, limit: str) -> tuple[float, int, float]:
        deepest = first_worst(self._peaks(arrangement, limit), lambda peak: peak[0])
        assert deepest
        return deepest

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
        is_service = combined not in self.loading.ultimate
        number = ([*self.loading.service, *self.loading.variable] if is_service else self.loading.ultimate).index(
            combined
        ) + 1
        name = f"{self._load}_{'ser' if is_service else 'Ed'}_{number}"
        if name in self._note:
            return self._note[name]
        load = self._note.calc(combined.formula(name, _("Load in service") if is_service else _("Design load")))
        return load if self._has_closed_form(arrangement) else _not_given(load)

    def axial_force(self, arrangement: Arrangement) -> Value | None:
        """Gives the compression of an ultimate combination, if any. It is worked out where it is first needed."""
        combined = arrangement.combined
        name = f"N_Ed_{self.loading.ultimate.index(combined) + 1}"
        if not combined.axial_force or name in self._note:
            return self._note[name] if combined.axial_force else None
        return _not_given(self._note.calc(combined.formula(name, _("Design compression"), lambda case: case.axial)))

    def point_load(self, name: str, title: Text, arrangement: Arrangement, points: Sequence[Placed]) -> Value:
        """Works out the design value of some point loads together."""

        def forces_of(case: LoadCase) -> list[Value]:
            return [placed.point.force for placed in points if placed.case is case]

        formula = arrangement.combined.formula(name, title, forces_of)
        value = _not_given(self._note.calc(formula.named(name, _placed(title, arrangement, points[0].x))))
        self._places[value] = points[0].x, arrangement
        return value

    def summarise(self, resistances: Callable[[], Ordinates] | None = None) -> None:
        """Adds the table of all combinations, and the envelopes. `resistances` gives limits for the moments."""
        if self._is_on_site:
            count = {"ultimate": len(self.loading.ultimate), "service": len(self.loading.service)}
            self._note.text(Message(MANY_COMBINATIONS.template, count))
        else:
            self._list_combinations(self._combinations, ALL_COMBINATIONS)
        beams = [found.beam for found in self.ultimate]
        self._note.figure(
            _("{caption}. The dashed lines are the resistances of the cross-section", caption=ENVELOPES)
            if resistances
            else ENVELOPES,
            partial(envelopes, self.spans, self.overhangs, beams, self._per, resistances),
        )

    def cite(self, arrangement: Arrangement) -> Text:
        """Gives an arrangement's label for a title, and keeps its combination for the table of those that govern."""
        self._cited.add(arrangement.combined)
        return arrangement.label

    @property
    def _is_on_site(self) -> bool:
        return any(case.title for case in self.loading.cases)

    @property
    def _combinations(self) -> list[Combined]:
        return [*self.loading.ultimate, *self.loading.service, *self.loading.variable]

    def _list_combinations(self, combinations: Sequence[Combined], caption: Message) -> None:
        rows: list[list[Cell]] = []
        for combined in combinations:
            beams = [
                arrangement.beam
                for arrangement in (*self.ultimate, *self.service, *self.variable)
                if arrangement.combined is combined
            ]
            moments = [moment for beam in beams for _x, moment in beam.moment_peaks]
            reactions = [reaction for beam in beams for reaction in beam.reactions]
            extremes = [round(pick(forces), 9) + 0.0 for forces in (moments, reactions) for pick in (max, min)]
            rows.append([combined.label, f"({combined.equation})", _("{loads}", loads=combined.in_numbers), *extremes])
        self._note.table(
            Message(caption.template, {"per": self._per}),
            [_("Combination"), "EN 1990", _("Loads"), _("$M_max$"), _("$M_min$"), _("$R_max$"), _("$R_min$")],
            rows,
        )

    def list_solutions(self, annex: Text = "") -> None:
        """Lists what it takes to confirm by statics the forces so far that have no closed formula.

        With `annex`, the table stands in one of that title.
        """
        printed, self._printed = self._printed, {}
        solved = list(dict.fromkeys(found for value, found in printed.items() if value in self._note))
        cited = self._cited | {found.combined for value, (_x, found) in self._places.items() if value in self._note}
        governing = [
            combined for combined in self._combinations if combined in cited - self._listed and self._is_on_site
        ]
        self._listed |= cited
        with self._note.annex(annex) if annex and (solved or governing) else nullcontext():
            if governing:
                self._list_combinations(governing, GOVERNING_COMBINATIONS)
            if solved:
                tabulate(self._note, solved, self._per)

    def _has_closed_form(self, arrangement: Arrangement) -> bool:
        return len(set(self.spans)) == 1 and arrangement.model.layout.is_plain and bool(arrangement.uniform_load)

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


def _not_given(load: Value) -> Value:
    if isinstance(load, Given):
        raise InputError(
            f"given.{load.name}: the beam is solved from its loads, so this cannot be given. Change the loads."
        )
    return load


def _extremes(beam: Beam) -> list[float]:
    """Gives the forces that a moving load has to make greatest, each in both senses."""
    in_spans = [moment for _x, moment in beam.span_moments] or [0.0]
    at_steps = [beam.moment(x) for x in beam.layout.edges] or [0.0]
    groups = (in_spans, at_steps, beam.support_moments, beam.reactions)
    return [extreme for forces in groups for extreme in (max(forces), -min(forces))]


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
