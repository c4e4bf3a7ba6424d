"""Finds the roots of a function between two bounds. A jump or a pole is no root."""

import math
from collections.abc import Callable
from itertools import pairwise

Function = Callable[[float], float]  # NaN where it has no value
INTERVALS = 400


def trial_points(low: float, high: float) -> list[float]:
    """Lists evenly spaced points, and ever closer ones towards each bound and towards zero."""
    span = high - low
    near = [span * 0.7**power for power in range(8, 70)]
    points = [low + span * index / INTERVALS for index in range(INTERVALS)]
    points += [start + sign * gap for start, sign in ((low, 1), (high, -1), (0, 1), (0, -1)) for gap in near]
    return sorted({point for point in (*points, 0.0, high) if low <= point <= high})


def roots_of(function: Function, low: float, high: float) -> list[float]:
    """Returns the roots that a scan finds, in rising order."""
    samples = [(point, function(point)) for point in trial_points(low, high)]
    # Two roots can lie between two points, where the curve turns towards zero.
    for (start, before), (_point, at), (end, after) in zip(samples[:], samples[1:], samples[2:], strict=False):
        if before * at > 0 and at * after > 0 and abs(at) < abs(before) and abs(at) <= abs(after):
            turn = _lowest(function, math.copysign(1, at), start, end)
            samples.append((turn, function(turn)))
    samples.sort(key=lambda sample: sample[0])
    roots = [point for point, gap in samples if gap == 0]
    for (start, before), (end, after) in pairwise(samples):
        if before < 0 < after or after < 0 < before:
            root = _bisected(function, math.copysign(1, after), start, end)
            if abs(function(root)) <= 1e-3 * max(abs(before), abs(after)) and _closes(function, root, start, end):
                roots.append(root)
    roots.sort()
    # Rounding makes a cluster of a root that the curve only touches.
    return [
        root
        for before, root in pairwise([-math.inf, *roots])
        if root - before > 1e-7 * max(abs(root), 1e-3 * (high - low))
    ]


def _closes(function: Function, root: float, start: float, end: float) -> bool:
    """Tells whether the curve comes to zero from both sides."""
    step = max((end - start) * 1e-9, 4 * math.ulp(root))
    reach = max(abs(function(start)), abs(function(end)))
    return all(abs(function(point)) <= 1e-2 * reach for point in (root - step, root + step))


def _bisected(function: Function, sign: float, start: float, end: float) -> float:
    for _step in range(100):
        middle = (start + end) / 2
        if middle in (start, end) or (gap := function(middle)) == 0:
            break
        start, end = (start, middle) if sign * gap > 0 else (middle, end)
    return middle


def _lowest(function: Function, sign: float, start: float, end: float) -> float:
    for _step in range(45):
        first, second = start + (end - start) / 3, end - (end - start) / 3
        start, end = (start, second) if sign * function(first) < sign * function(second) else (first, end)
    return (start + end) / 2
