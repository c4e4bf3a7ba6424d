"""The searches for the governing place work on floats. These tests hold them to the rules that the note prints."""

import random

import numpy as np
import pytest

from calcreport.designs.purlin import checks, webs
from calcreport.designs.purlin.flanges import Flanges
from calcreport.designs.purlin.search import Place
from helpers import run
from random_members import member

SIX_DIGITS = 1e-5  # a closed formula prints its coefficient to six digits, and works with that
CHECKS = ("top_flange", "bottom_flange", "buckling", "buckling_axial")
MEMBERS = [(design, seed) for design in ("purlin", "purlin_as_built") for seed in range(10)]


def searched(tables, monkeypatch):
    """Gives the note of a purlin, and what searched its flanges."""
    found, check = [], Flanges.check
    monkeypatch.setattr(Flanges, "check", lambda flanges: (found.append(flanges), check(flanges)))
    return run(tables), found[0]


def printed_at(note, flanges, place):
    """Works out the checks of the flanges at any place, with the note's own steps."""
    section = place.stretch.section
    with note.trial():
        with flanges.worked_out_at(place, "anywhere") as load:
            M_y, M_fz = flanges.moments(place, load)
            chi_LT = section.flange.buckling_factor(place.site, place.critical_length)
            with note.scope("strut"):
                chi_strut = section.flange.strut_factor()
        with section.scope():
            N = flanges.member.axial_force(place.arrangement)
            M_Rd = checks.moment_resistance(note, "bottom", "sagging" if M_y.magnitude >= 0 else "hogging")
            stress = (N.magnitude / note["compression.N_c_Rd"].magnitude if N else 0) - M_y.magnitude / M_Rd.magnitude
            checks.flange(note, "top", M_y, N)
            checks.flange(note, "bottom", M_y, N, M_fz if stress > 1e-9 else None)
            if stress > 1e-9:
                checks.buckling(note, "buckling", place.site.direction, M_y, N, M_fz, chi_LT)
            if N:
                checks.as_strut(note, M_y, N, M_fz, chi_strut, "")
        return [note.checks[key].utilisation if key in note.checks else 0 for key in CHECKS]


@pytest.mark.parametrize(("design", "seed"), MEMBERS)
def test_no_place_and_no_arrangement_beats_the_printed_one(design, seed, monkeypatch):
    (note, flanges), rng = searched(member(design, seed), monkeypatch), random.Random(seed)
    printed = [note.checks[key].utilisation if key in note.checks else 0 for key in CHECKS]
    for search in flanges.searches:
        cases, greatest = range(len(search.arrangements)), np.zeros(len(CHECKS))
        for row, stretch in enumerate(search.stretches):
            for x in (stretch.start, rng.uniform(stretch.start, stretch.end), rng.uniform(stretch.start, stretch.end)):
                place = Place(search, row, rng.choice(cases), x)
                assert printed_at(note, flanges, place) == pytest.approx(list(place.usage), rel=SIX_DIGITS, abs=1e-8)
            # The floats are those of the rules, so they can stand for them on a fine grid under every arrangement.
            usage = search.usage(np.linspace(stretch.start, stretch.end, 301)[:, None], row, cases)
            greatest = np.maximum(greatest, [ratios.max() for ratios in usage])
        assert all(greatest <= np.array(printed) * (1 + SIX_DIGITS))


@pytest.mark.parametrize("seed", range(10))
def test_no_web_beats_the_printed_one(seed, monkeypatch):
    note, flanges = searched(member("purlin_as_built", seed), monkeypatch)
    stations = list(webs.stations(note, flanges.assembly, flanges.member))
    for station in random.Random(seed).sample(stations, min(len(stations), 25)):
        with note.trial():
            force = abs(station.web.shear("V_anywhere", "", station).magnitude)
        assert force == pytest.approx(station.web.carried(station), rel=SIX_DIGITS, abs=1e-9)
    greatest = max(station.web.carried(station) / station.web.capacity for station in stations)
    assert note.checks["shear"].utilisation == pytest.approx(greatest, rel=SIX_DIGITS)
