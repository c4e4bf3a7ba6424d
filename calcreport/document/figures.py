"""A drawing laid on the paper: millimetres from its top left corner."""

from calcreport.note.record import Record
from calcreport.note.wording import plain

PADDING = 1.0
LABEL_HEIGHT = 4.0
MM_TO_A_CHARACTER = 1.55
SHARE_TO_THE_LEFT = {"left": 0.0, "center": 0.5, "right": 1.0}


def laid_out(figure: Record) -> Record:
    labels = [label | _extent(label) for label in figure["labels"] if label["text"]]
    points = [point for stroke in figure["strokes"] for point in stroke["points"]] or [[0, 0]]
    for label in labels:
        points += [[label["left"], label["top"]], [label["left"] + label["width"], label["top"] - LABEL_HEIGHT]]
    xs, ys = zip(*points, strict=True)
    left, top = min(xs) - PADDING, max(ys) + PADDING
    return figure | {
        "width": round(max(xs) + PADDING - left, 2),
        "height": round(top - min(ys) + PADDING, 2),
        "strokes": [
            {"pen": stroke["pen"], "points": " ".join(f"{x - left:.2f},{top - y:.2f}" for x, y in stroke["points"])}
            for stroke in figure["strokes"]
        ],
        "labels": [
            label | {"left": round(label["left"] - left, 2), "top": round(top - label["top"], 2)} for label in labels
        ],
    }


def _extent(label: Record) -> Record:
    width = round(MM_TO_A_CHARACTER * (len(plain(label["text"])) + 1), 2)
    x, y = label["at"]
    return {"left": x - width * SHARE_TO_THE_LEFT[label["align"]], "top": y + LABEL_HEIGHT / 2, "width": width}
