"""Snow and wind at a point of a roof, worked out without the product's geometry. Units are kN and m."""

from dataclasses import dataclass
from itertools import product
from math import cos, log10, radians

import numpy as np


@dataclass
class Roof:
    """`values` are the numbers of the site, by their ids. They have their own tests."""

    length: float
    width: float
    shape: str
    degrees: float
    values: dict

    @property
    def cosine(self):
        return cos(radians(self.degrees))

    @property
    def slope(self):
        return self.width / self.cosine / (2 if self.shape == "duopitch" else 1)

    def zone(self, side, x, y):
        """Gives the direction's scope, and the zone."""
        along = side in ("left", "right")
        depth = {"front": y, "back": self.width - y, "left": x, "right": self.length - x}[side]
        across, b = (y, self.width) if along else (x, self.length)
        e, shape = min(b, 2 * self.values["z"]), "flat" if self.degrees < 5 else self.shape
        scope = "wind_90" if along else "wind_180" if (shape, side) == ("monopitch", "back") else "wind_0"
        if shape == "duopitch" and not along and depth > self.width / 2:
            return scope, "J" if depth < self.width / 2 + e / 10 else "I"
        if depth < e / 10 and e / 4 < across < b - e / 4:
            return scope, "G"
        if depth < e / 10:
            return scope, "F" + ("low" if across < b / 2 else "up") * (shape == "monopitch" and along)
        return scope, "I" if depth > e / 2 and (along or shape == "flat") else "H"

    def winds(self, area):
        """Yields the net pressure of each case, as a function of the place on the plan."""
        for side, windward, leeward, c_pi in product(("front", "back", "left", "right"), (0, 1), (0, 1), (0.2, -0.3)):

            def pressure(x, y, side=side, signs=(windward, leeward), c_pi=c_pi):
                scope, zone = self.zone(side, x, y)
                large = self.values[f"{scope}.c_pe_{zone}"]
                small = self.values.get(f"{scope}.c_pe_1_{zone}", large)
                c_pe = small + (large - small) * log10(min(max(area, 1), 10))
                c_pe = self.values.get(f"{scope}.c_pe_pos_{zone}", c_pe) if signs[zone in "IJ"] else c_pe
                return self.values["q_p"] * (c_pe - c_pi)

            yield pressure

    def snows(self):
        """Yields the part of each case that acts at right angles to the roof, on each area of its slope."""
        s, normal = self.values["s"], self.cosine**2
        yield lambda _x, _y: s * normal
        distances = (lambda _x, y: y, lambda _x, y: self.width - y, lambda x, _y: x, lambda x, _y: self.length - x)
        for distance in distances if "mu_2" in self.values else ():
            peak, reach = self.values["mu_2"] * self.values["s_k"], self.values["l_s"]
            yield (
                lambda x, y, far=distance, peak=peak, reach=reach: normal * np.interp(far(x, y), (0, reach), (peak, s))
            )

    def on_purlin(self, load, x, place, spacing):
        """Integrates a load over the width of a purlin on the front slope, by the lever rule."""
        start, end = max(place - spacing, 0), min(place + spacing, self.slope)
        step = (end - start) / 600
        places = (start + step * (number + 0.5) for number in range(600))
        return sum(load(x, at * self.cosine) * (1 - abs(at - place) / spacing) * step for at in places)
