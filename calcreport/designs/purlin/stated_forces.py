"""States the forces at one section as design data, and what they can mean where their signs disagree."""

from dataclasses import dataclass

from calcreport.designs.purlin.model import Forces
from calcreport.formula import Formula, Value
from calcreport.mechanics.beam import Beam
from calcreport.note import Note
from calcreport.support.messages import _

SYMBOLS = {"x": "x", "q": "q_Ed", "M_y": "M_y_Ed", "V_z": "V_z_Ed", "N": "N_Ed", "M_fz": "M_fz", "R": "R_Ed"}
REVERSED_LOAD = Formula("q_Ed_rev = -q_Ed", unit="kN/m", system="kN, m", title=_("The load, with its sign reversed"))
REVERSED_MOMENT = Formula(
    "M_y_Ed_rev = -M_y_Ed", unit="kN*m", system="kN, m", title=_("The moment, with its sign reversed")
)
# Near a point of zero moment, two programs can differ in sign by this share of the greatest moment.
NEAR_ZERO = 0.05
# A stated moment under this share of what its load gives is questioned.
FAR_BELOW = 0.5
FAR_ABOVE = 3  # times the greatest moment that the load gives anywhere
LOW_REACTION = 0.7


@dataclass(frozen=True)
class Reading:
    """A load and a moment that can act together."""

    q: Value
    M_y: Value
    suffix: str = ""  # of the ids of its checks

    @property
    def direction(self) -> str:
        return "uplift" if self.q.magnitude < 0 else "gravity"


def state_forces(note: Note, forces: Forces) -> None:
    """Enters the stated forces."""
    for field in forces.stated(*SYMBOLS):
        forces.state(note, field, SYMBOLS[field])
    if forces.N.magnitude < 0:
        note.warn(_("The axial force is negative, and is taken as tension. Compression is positive."))


def readings(note: Note, forces: Forces, beam: Beam) -> list[Reading]:
    """Gives the forces as stated or, where either sign may be a slip, both ways round. `beam` is under q alone."""
    q, M_y, x = note["q_Ed"], note["M_y_Ed"], note["x"].to("m")
    stated, expected = M_y.to("kN*m"), beam.piece_at(x).moment(x)
    noise, is_single = NEAR_ZERO * max(abs(moment) for _x, moment in beam.moment_peaks), len(beam.supports) == 2
    if is_single:
        disagree = stated * q.magnitude < 0
    else:
        disagree = forces.uniform and stated * expected < 0 and abs(stated - expected) > noise
    if not disagree:
        _question_moment(note, forces, stated, expected, noise / NEAR_ZERO)
        _question_reaction(note, forces, beam)
        return [Reading(q, M_y)]
    note.warn(
        _(
            "The signs of {q} and {M_y} do not go together, so both directions are checked. A load is positive "
            "towards the supports, and a moment where it compresses the top flange.",
            q=q,
            M_y=M_y,
        )
    )
    # Under a load that is not uniform, a stated moment that compresses the free flange may be true after all.
    with_load = M_y if stated < 0 and not forces.uniform else note.calc(REVERSED_MOMENT)
    both = [Reading(note.calc(REVERSED_LOAD), M_y), Reading(q, with_load)]
    first, second = sorted(both, key=lambda reading: reading.M_y.magnitude)
    return [first, Reading(second.q, second.M_y, f"_{second.direction}")]


def _question_moment(note: Note, forces: Forces, stated: float, expected: float, greatest: float) -> None:
    """Warns of a moment that is possible, but unlikely beside its load. All are in kN·m."""
    fields = {"M_y": note["M_y_Ed"], "q": note["q_Ed"], "expected": expected}
    if forces.uniform and abs(stated) < FAR_BELOW * abs(expected) - NEAR_ZERO * greatest:
        note.warn(_("{M_y} is far below the {expected} kN·m that {q} gives there. Check both.", **fields))
    elif forces.uniform and abs(stated) > FAR_ABOVE * greatest > 0:
        note.warn(_("{M_y} is far above the {expected} kN·m that {q} gives there. Check both.", **fields))
    elif stated * expected < 0 and abs(expected) > FAR_BELOW * greatest:
        note.warn(
            _(
                "{M_y} has the other sign than the {expected} kN·m that {q} would give there on all spans. A moment "
                "is positive where it compresses the top flange.",
                **fields,
            )
        )


def _question_reaction(note: Note, forces: Forces, beam: Beam) -> None:
    """Warns of a reaction that looks like the shear force on one side."""
    x = forces.x.to("m")
    _support, expected = min(zip(beam.supports, beam.reactions, strict=True), key=lambda pair: abs(pair[0] - x))
    if forces.R and forces.uniform and abs(forces.R.to("kN")) < LOW_REACTION * expected:
        low = _(
            "{R} is well below the {expected} kN that {q} gives at that support. It is the sum of the shear forces "
            "on both sides.",
            R=note["R_Ed"],
            q=note["q_Ed"],
            expected=expected,
        )
        note.warn(low)
