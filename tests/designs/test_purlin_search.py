"""The search for the governing place works on floats. These tests hold it to the rules that the note prints."""

import random
from itertools import pairwise

import pytest

from calcreport.designs.purlin import checks, restraint, whole_member
from calcreport.designs.purlin.search import Place
from helpers import run
from random_members import member

PLACES_TO_A_SPAN = 2
SIX_DIGITS = 1e-5  # a closed formula prints its coefficient to six digits, and works with that


def printed_at(note, data, solved, search, place):
    """Works out the three checks of the flanges at any place, with the note's own steps and no remembered value."""
    flange, direction = search.flange, place.site.direction
    with note.trial():
        with note.scope(direction), note.scope("anywhere"):
            load = note.solved("q_Ed", place.span.load, "kN/m", "", method="")
            restraint.spring(note, data.sheeting, direction, load)
            flange.spring_parameter(place.site.span)
            M_y, M_fz = whole_member._moments(note, solved, search, place, load)
            if is_compressed := M_y.magnitude < -1e-9:
                chi_LT = flange.buckling_factor(place.site, search.critical_lengths[place.span.case])
        checks.flange(note, "top", M_y)
        checks.flange(note, "bottom", M_y, None, M_fz if is_compressed else None)
        if is_compressed:
            checks.buckling(note, "buckling", direction, M_y, None, M_fz, chi_LT)
        return {key: check.utilisation for key, check in note.checks.items()}


@pytest.mark.parametrize("seed", range(12))
def test_no_place_and_no_arrangement_beats_the_printed_one(seed, monkeypatch):
    seen, original = [], whole_member._bottom_flange
    monkeypatch.setattr(whole_member, "_bottom_flange", lambda *given: (seen.extend(given), original(*given)))
    printed = run(member("purlin", seed)).checks
    (note, data, solved, search, _places), rng = seen, random.Random(seed)
    reaches = list(pairwise(search.flange.bays.supports))
    for spans in rng.sample(search.spans, min(len(search.spans), 8)):
        for span, (left, right) in zip(spans, reaches, strict=True):
            for x in (left, *(rng.uniform(left, right) for _ in range(PLACES_TO_A_SPAN))):
                found = printed_at(note, data, solved, search, Place(span, x))
                usage = search.usage(x, span.site.span, span.case)
                assert [found.get(key, 0) for key in ("top_flange", "bottom_flange", "buckling")] == pytest.approx(
                    [float(ratio) for ratio in usage], rel=SIX_DIGITS, abs=1e-9
                )
                assert all(ratio <= printed[key].utilisation * (1 + SIX_DIGITS) for key, ratio in found.items())
    # The floats are those of the rules, so they can stand for them on a fine grid under every arrangement.
    for number, (left, right) in enumerate(reaches):
        x = [[left + (right - left) * step / 600] for step in range(601)]
        usage = search.usage(x, number, list(range(len(search.spans))))
        for key, ratios in zip(("top_flange", "bottom_flange", "buckling"), usage, strict=True):
            assert ratios.max() <= (printed[key].utilisation if key in printed else 0) * (1 + SIX_DIGITS), key
