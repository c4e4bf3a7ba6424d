"""Finds the utilisation of each bay of one line of purlins."""

from collections.abc import Mapping

import numpy as np

from calcreport.designs.purlin.whole_member import Checked
from calcreport.note.blocks import Check


def bay_utilisations(checked: Checked, checks: Mapping[str, Check]) -> list[float]:
    """Gives for each span and overhang the greatest of its flanges, its deflection and any check that governs in it.

    A check that has no place counts where it fails, and then in every bay.
    """
    member, reaches = checked.member, checked.member.layout.reaches
    bays = np.zeros(len(reaches))
    for search in checked.searches:
        own = np.array([stretch.reach for stretch in search.stretches])[search.grid.rows]
        np.maximum.at(bays, own, np.max(search.grid.usage, axis=(0, 2)))
    for key, check in checks.items():
        name, place = key.partition(".")[2], member.place_of(check)
        if name.startswith("deflection"):
            shares = member.deflection_shares(name.removeprefix("deflection"))
        elif place:
            beside = np.array([reach.start - 1e-6 <= place[0] <= reach.end + 1e-6 for reach in reaches])
            shares = list(beside & (bays >= bays[beside].max() - 1e-6))
        else:
            shares = [not check.passed] * len(reaches)
        bays = np.maximum(bays, check.utilisation * np.array(shares))
    return [float(utilisation) for utilisation in bays]
