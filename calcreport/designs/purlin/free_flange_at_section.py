"""Checks the free flange of a purlin whose forces are stated at one section."""

from functools import partial

import numpy as np

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.member.forces import NOISE, sense_of
from calcreport.designs.purlin import checks
from calcreport.designs.purlin.free_flange import FOUNDATION, LENGTH_STEP, FreeFlange, Site
from calcreport.designs.purlin.limit_states import FREE_FLANGE_BUCKLING
from calcreport.designs.purlin.model import Forces
from calcreport.designs.purlin.stated_forces import FAR_BELOW, Reading
from calcreport.formula import Formula, Value
from calcreport.mechanics.beam import Beam
from calcreport.mechanics.elastic_foundation import FoundationBeam
from calcreport.mechanics.moment_lines import MomentLines
from calcreport.note import Note
from calcreport.support.messages import _

STATED_MOMENT = Formula("M_fz_Ed = M_fz", title=rules.MOMENT_TITLE)


def check_bottom_flange(note: Note, flange: FreeFlange, forces: Forces, reading: Reading, beam: Beam) -> None:
    """Checks the free flange's cross-section and its buckling. `beam` is the member under the reading's load."""
    M_y, N, direction, suffix = reading.M_y, note["N_Ed"], reading.direction, reading.suffix
    M_Rd = checks.moment_resistance(note, "bottom", sense_of(M_y.magnitude))
    # The flange's stress as a share of yield, positive in compression. Tension is not counted on to relieve it.
    axial = N.magnitude / note["compression.N_c_Rd"].magnitude if N.magnitude > 0 else 0
    is_compressed = axial - M_y.magnitude / M_Rd.magnitude > 0
    if not is_compressed:
        checks.flange(note, "bottom", M_y, N, suffix=suffix)
        if not axial:
            reason = _("The flange is in tension, which also keeps it from bending sideways.")
            note.not_needed(FREE_FLANGE_BUCKLING, reason)
            return
    checks.moment_resistance(note, "bottom", "hogging")
    site, critical = _weakest_site(note, flange, forces, reading, beam, axial)
    if is_compressed:
        title = checks.with_suffix(_("Bottom flange: in-plane bending"), suffix)
        note.check("M_y_Ed <= M_Rd", id=f"bottom_in_plane{suffix}", title=title, ref=M_Rd.ref, M_y_Ed=M_y, M_Rd=M_Rd)
    with note.scope(direction):
        flange.spring_parameter(site.span)
        M_fz = _stated_moment(note, flange, site) if forces.M_fz else _lateral_moment(note, flange, site)
    if is_compressed:
        lateral = checks.lateral_resistance(note)
        title = checks.with_suffix(_("Bottom flange: lateral bending"), suffix)
        note.check("M_fz_Ed <= M_fz_Rd", id=f"bottom_lateral{suffix}", title=title, ref=lateral.ref, M_fz_Ed=M_fz)
        checks.flange(note, "bottom", M_y, N, M_fz, suffix=suffix)
    with note.scope(direction):
        chi_LT = flange.buckling_factor(site, critical)
    if is_compressed:
        checks.buckling(note, f"buckling{suffix}", direction, M_y, N, M_fz, chi_LT)
    if axial:
        checks.as_strut(note, M_y, N, M_fz, _strut_factor(note, flange, site), suffix)


def _weakest_site(
    note: Note, flange: FreeFlange, forces: Forces, reading: Reading, beam: Beam, axial: float
) -> tuple[Site, float | None]:
    """Finds the span beside the section that buckles first, and the flange's critical length where it is solved."""
    x, is_known = forces.x.to("m"), forces.uniform and reading.q.magnitude != 0
    sites = [Site(span, x, reading.direction, is_known) for span in flange.bays.spans_at(x)]
    critical = None
    if is_known and (axial or not flange.bays.fit_the_tables):
        with note.scope(reading.direction):
            critical = _critical_length(note, flange, beam, axial)

    def buckling_factor(site: Site) -> float:
        with note.trial(), note.scope(site.direction):
            flange.spring_parameter(site.span)
            return flange.buckling_factor(site, critical).magnitude

    return min(sites, key=buckling_factor), critical


def _critical_length(note: Note, flange: FreeFlange, beam: Beam, axial: float) -> float | None:
    """Solves the flange under the stresses of the load and the axial force. None where they never compress it."""
    moments, M_Rd = MomentLines.of([beam]), note["hogging.M_y_Rd_bottom"].to("kN*m")
    greatest = axial - min(moment for _x, moment in beam.moment_peaks) / M_Rd
    if greatest < NOISE:
        return None
    lengths = _foundation(note, flange).buckling_lengths(
        lambda x: (axial - moments.at(x, moments.cases) / M_Rd) / greatest, LENGTH_STEP
    )
    return float(lengths[0])


def _strut_factor(note: Note, flange: FreeFlange, site: Site) -> Value:
    """Works out χ for the axial force alone. That acts on every span, so the longest one governs."""
    longest = max(range(len(flange.spans)), key=lambda span: flange.spans[span].magnitude)
    with note.scope(site.direction), note.scope("strut"):
        if flange.spans[longest].magnitude > flange.spans[site.span].magnitude:
            flange.spring_parameter(longest)
        return flange.strut_factor()


def _foundation(note: Note, flange: FreeFlange) -> FoundationBeam:
    return flange.on_foundation((), partial(np.full_like, fill_value=note["K"].to("kN/m2")))


def _stated_moment(note: Note, flange: FreeFlange, site: Site) -> Value:
    """Enters M_fz as it is stated. A program for plane frames prints 0 for it, so a low one is questioned."""
    with note.trial():
        computed = _lateral_moment(note, flange, site).to("kN*m")
    if site.is_uniform and abs(note["M_fz"].to("kN*m")) < FAR_BELOW * computed:
        low = _(
            "{M_fz} is far below the {computed} kN·m that the load gives. Leave it out, and it is worked out.",
            M_fz=note["M_fz"],
            computed=computed,
        )
        note.warn(low)
    return note.calc(STATED_MOMENT)


def _lateral_moment(note: Note, flange: FreeFlange, site: Site) -> Value:
    def solution() -> float:
        foundation = _foundation(note, flange)
        moments = foundation.bent(partial(np.full_like, fill_value=note["q_h_Ed"].to("kN/m"))).moments
        if site.is_uniform:
            return abs(float(moments.at(site.x, 0)))
        # Where the load lies is not known, so the place within the span cannot be trusted.
        (left, right), nodes = flange.bays.supports[site.span : site.span + 2], foundation.nodes
        return float(np.abs(moments.at(nodes[(left <= nodes) & (nodes <= right)], 0)).max())

    method = FOUNDATION if site.is_uniform else _("{method}; the greatest in the span", method=FOUNDATION)
    return flange.lateral_moment(site, solution, method)
