"""Seeded members of each design, far from the examples. Sizes are plain numbers, so that a test can scale them."""

import copy
import random
import re

from helpers import changed, example, run

KINDS = ("permanent", "imposed", "snow", "wind")


def _loads(rng, spans, size, *, may_be_zoned=True):
    loads = []
    for kind in rng.sample(KINDS, rng.randint(1, 3)):
        sign = -1 if kind == "wind" and rng.random() < 0.7 else 1
        load = {"name": kind, "kind": kind, "value": f"{sign * size * rng.uniform(0.2, 1):.3f} kN/m2"}
        if may_be_zoned and rng.random() < 0.25:
            load["to"] = f"{sum(spans) * rng.uniform(0.1, 0.9):.3f} m"
        loads.append(load)
    return loads


def _spans(rng, shortest, longest):
    count, first = rng.randint(1, 4), round(rng.uniform(shortest, longest), 2)
    return [first] * count if rng.random() < 0.5 else [round(rng.uniform(shortest, longest), 2) for _ in range(count)]


def purlin(rng):
    spans, width = _spans(rng, 3, 9), rng.randint(50, 75)
    section = {
        "shape": rng.choice("CZ"),
        "h": f"{rng.randint(120, 260)} mm",
        "b_top": f"{width} mm",
        "b_bottom": f"{width + rng.choice([0, 0, -6, 6])} mm",
        "c": f"{rng.randint(17, 24)} mm",
        "r": f"{rng.randint(2, 4)} mm",
        "t_nom": f"{rng.uniform(1.7, 3):.2f} mm",
    }
    system = {
        "spans": [f"{span} m" for span in spans],
        "spacing": "1.6 m",
        "slope": f"{rng.choice([0, 6, 25])} deg",
        "anti_sag_bars": rng.randint(0, 4),
        "supports": rng.choice(["cleats", "cleats", "bearing"]),
        "support_width": "100 mm",
        "self_weight": False,
    }
    method = {"corners": rng.choice(["sharp", "rounded"]), "iterate": rng.random() < 0.5}
    changes = {"section": section, "system": system, "method": method, "loads": _loads(rng, spans, 1)}
    return changed(example("purlin"), changes)


def purlin_as_built(rng):
    tables, joints = purlin(rng), rng.choice(["laps", "laps", "laps", "sleeves", "butted", "continuous"])
    system, spans = tables["system"], [float(span.split()[0]) for span in tables["system"]["spans"]]
    tips = [round(rng.choice([0, 0, rng.uniform(0.2, 2)]), 2) for _ in range(2)]
    system |= {"overhangs": [f"{tip} m" for tip in tips], "either_way_up": rng.random() < 0.2}
    system["joints"] = joints = joints if len(spans) > 1 else "continuous"
    if joints == "laps":
        tables["section"]["shape"], system["lap"] = "Z", f"{rng.uniform(0.55, min(spans) / 3):.2f} m"
    if joints == "sleeves":
        tables["sleeve"] = {"source": "Tests", "stiffness": f"{rng.randint(50, 900)} kN*m/rad", "M_Rd": "9 kN*m"}
        system["supports"] = "cleats"
    if joints != "continuous" and rng.random() < 0.4:
        system["t_nom"] = [rng.choice([tables["section"]["t_nom"], "2.4 mm"]) for _ in spans]
    for load in tables["loads"]:
        if load["kind"] == "snow" and rng.random() < 0.4:
            load["value_end"] = f"{rng.uniform(0, 2):.3f} kN/m2"
        if load["kind"] == "wind" and joints != "sleeves" and rng.random() < 0.5:
            load["axial"] = f"{rng.uniform(2, 40):.2f} kN"
    if rng.random() < 0.6:
        point = {"name": "Point", "kind": "roof", "force": f"{rng.uniform(0.5, 6):.2f} kN"}
        if rng.random() < 0.8 or any(load["kind"] == "imposed" for load in tables["loads"]):
            place = rng.uniform(-tips[0], sum(spans) + tips[1] - 0.01)
            point |= {"kind": rng.choice(["permanent", "accidental"]), "at": f"{place:.3f} m"}
        tables["loads"].append(point | ({"bearing": "80 mm"} if rng.random() < 0.5 else {}))
    if rng.random() < 0.5:
        tables["bolts"] = {"size": "M12", "grade": "4.6", "at_lap_end": 2, "at_cleat": 2, "e_1": "30 mm"}
        tables["screws"], tables["sheeting"]["f_u"] = {"d": "6.3 mm", "d_w": "19 mm"}, "360 MPa"
    return tables


def purlin_at_a_section(rng):
    tables = purlin(rng)
    length, q = sum(float(span.split()[0]) for span in tables["system"]["spans"]), rng.uniform(-2, 2)
    forces = {
        "x": f"{length * rng.uniform(0.02, 0.98):.3f} m",
        "q": f"{q:.3f} kN/m",
        "M_y": f"{rng.uniform(-8, 8):.3f} kN*m",
        "V_z": f"{rng.uniform(-30, 30):.3f} kN",
        "N": f"{rng.choice([0, 0, -20, 10, 40])} kN",
        "uniform": rng.random() < 0.7,
    }
    forces |= {"R": f"{rng.uniform(-5, 10):.3f} kN"} if rng.random() < 0.5 else {}
    return changed(tables, {"loads": [], "forces": forces})


def flange(rng, count):
    gap, depth, base = rng.randint(18, 45), rng.choice([0.5, 1, 2, 4, 6, 8]), rng.choice([0, 4])
    grooves = [
        {
            "width": "12 mm",
            "base": f"{base} mm",
            "depth": f"{depth} mm",
            "offset": f"{gap * (place - (count - 1) / 2)} mm",
        }
        for place in range(count)
    ]
    return {"width": f"{gap * (count + 1) + rng.randint(12, 20)} mm", "grooves": grooves}


def sheeting(rng):
    spans, depth = _spans(rng, 1.5, 5), rng.randint(35, 90)
    top, bottom = flange(rng, rng.randint(0, 4)), flange(rng, rng.randint(0, 1))
    pitch = sum(int(side["width"].split()[0]) for side in (top, bottom)) + depth
    folds = [{"z": f"{depth * rng.uniform(0.25, 0.75):.1f} mm", "height": "3 mm", "width": "6 mm"}]
    profile = {"h": f"{depth} mm", "pitch": f"{pitch} mm", "r": "3 mm", "t_nom": f"{rng.uniform(0.7, 1.25):.3f} mm"}
    changes = {
        "profile": profile | {"top": top, "bottom": bottom, "web_stiffeners": folds * (rng.random() < 0.3)},
        "material.grade": rng.choice(["S250GD", "S320GD", "S550GD", "1.4301"]),
        "system": {"spans": [f"{span} m" for span in spans], "support_width": "60 mm", "self_weight": False},
        "method": {"corners": rng.choice(["sharp", "rounded"]), "iterate": rng.random() < 0.5},
        "loads": _loads(rng, spans, 2),
        "supports.t_nom": rng.choice(["2 mm", "8 mm"]),
        "screws.fixed_every": rng.randint(1, 2),
    }
    return changed(changed(example("sheeting"), changes), {"screws": None} if rng.random() < 0.3 else {})


def plank(rng):
    spans, is_clip = _spans(rng, 0.6, 2.5), rng.random() < 0.5
    profile = {
        "joint": "clip" if is_clip else "chevron",
        "b_u": f"{rng.randint(150, 290)} mm",
        "h": f"{rng.uniform(25.1, 29.9):.1f} mm",
        "b_f": f"{rng.randint(20, 39)} mm",
        "phi": f"{rng.randint(46, 89 if is_clip else 59)} deg",
        "r": "2 mm",
        "t_nom": f"{rng.uniform(0.85, 0.99):.3f} mm",
    } | ({"c_f": f"{rng.randint(12, 40)} mm"} if is_clip else {})
    changes = {"profile": profile, "system.spans": [f"{span} m" for span in spans]}
    tables = changed(example("plank"), changes | {"loads": _loads(rng, spans, 1.5, may_be_zoned=False)})
    return changed(tables, {"supports": None, "screws": None} if rng.random() < 0.3 else {})


MAKERS = {maker.__name__: maker for maker in (purlin, purlin_as_built, purlin_at_a_section, sheeting, plank)}


def member(design, seed):
    return MAKERS[design](random.Random(seed))


def scaled(tables, keys, factor):
    """A copy in which each quantity whose path matches `keys`, such as `loads.0.value`, is multiplied."""

    def visit(entry, path):
        if isinstance(entry, dict):
            return {key: visit(inner, f"{path}.{key}".lstrip(".")) for key, inner in entry.items()}
        if isinstance(entry, list):
            return [visit(inner, f"{path}.{place}") for place, inner in enumerate(entry)]
        if re.fullmatch(keys, path):
            number, unit = entry.split()
            return f"{float(number) * factor:.9g} {unit}"
        return entry

    return visit(copy.deepcopy(tables), "")


def mirrored(tables):
    """The same member, seen from its other end."""
    tables = copy.deepcopy(tables)
    system = tables["system"]
    length = sum(float(span.split()[0]) for span in system["spans"])
    system |= {key: system[key][::-1] for key in ("spans", "overhangs", "t_nom") if key in system}
    for load in tables["loads"]:
        places = {new: load.pop(old, None) for old, new in (("at", "at"), ("from", "to"), ("to", "from"))}
        load |= {key: f"{length - float(place.split()[0]):.6f} m" for key, place in places.items() if place}
        if "value_end" in load:
            load["value"], load["value_end"] = load["value_end"], load["value"]
    return tables


def utilisation(tables):
    return run(tables).governing.utilisation
