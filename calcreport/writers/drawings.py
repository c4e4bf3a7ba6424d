"""The pens of a drawing, and a drawing's lines as SVG. Its labels are left to each writer, since they hold math."""

from typing import NamedTuple

from calcreport.document.tree import Figure


class Pen(NamedTuple):
    colour: str
    width: float  # in mm
    dashes: tuple[float, ...] = ()
    fill: str = "none"


PENS = {
    "steel": Pen("#10243e", 0.55),
    "reduced": Pen("#4f94d4", 0.55),
    "lost": Pen("#777777", 0.18, (0.8, 0.8)),
    "ghost": Pen("#b5b5b5", 0.35),
    "outline": Pen("#000000", 0.2, fill="#ffffff"),
    "thin": Pen("#000000", 0.12),
    "axis": Pen("#14539a", 0.18, (3.5, 0.9, 0.4, 0.9)),
    "solid": Pen("#000000", 0.1, fill="#000000"),
    "tint": Pen("#14539a", 0.15, fill="#e3edf8"),
    "curve": Pen("#000000", 0.28),
    "grid": Pen("#c8c8c8", 0.12),
    "shade_0": Pen("#555555", 0.1, fill="#ffffff"),
    "shade_1": Pen("#555555", 0.1, fill="#e3edf8"),
    "shade_2": Pen("#555555", 0.1, fill="#bcd3ec"),
    "shade_3": Pen("#555555", 0.1, fill="#90b4de"),
    "shade_4": Pen("#000000", 0.3, fill="#e8625a"),
}


def svg_of(figure: Figure) -> str:
    """Draws the figure's strokes. Those of one pen that follow each other share a path, which is quicker to lay out."""
    paths: list[tuple[str, list[str]]] = []
    for stroke in figure.strokes:
        if not paths or paths[-1][0] != stroke.pen or PENS[stroke.pen].fill != "none":
            paths.append((stroke.pen, []))
        paths[-1][1].append("M" + "L".join(f"{x:g},{y:g}" for x, y in stroke.points) if stroke.points else "")
    size = f'width="{figure.width}mm" height="{figure.height}mm" viewBox="0 0 {figure.width} {figure.height}"'
    drawn = "".join(_path(PENS[pen], "".join(moves)) for pen, moves in paths)
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} stroke-linejoin="round">{drawn}</svg>'


def _path(pen: Pen, moves: str) -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"' if pen.dashes else ""
    return f'<path d="{moves}" fill="{pen.fill}" stroke="{pen.colour}" stroke-width="{pen.width}"{dashes}/>'
