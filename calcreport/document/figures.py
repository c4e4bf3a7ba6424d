"""Drawings and images, numbered and laid on the paper."""

from itertools import count

from calcreport.document.inline import Inline
from calcreport.document.tree import Figure, Label, Picture, Stroke
from calcreport.document.words import Words, text_of
from calcreport.note import schema
from calcreport.note.wording import plain
from calcreport.support.messages import _

PADDING = 1.0
LABEL_HEIGHT = 4.0
MM_TO_A_CHARACTER = 1.55
SHARE_TO_THE_LEFT = {"left": 0.0, "center": 0.5, "right": 1.0}


class Figures:
    def __init__(self, words: Words) -> None:
        self._words, self.numbers = words, count(1)

    def figure(self, block: schema.FigureBlock | schema.ImageBlock) -> Figure | Picture:
        """Makes the next figure."""
        caption = self._words.caption(_("Figure"), next(self.numbers), block["caption"])
        if block["type"] == "image":
            return Picture(caption, block["url"], block["width"])
        if block["scale"]:
            caption += [" (" + self._words(_("scale")) + " 1:", *self._words.number(f"{block['scale']:g}"), ")"]
        return _laid_out(block, caption)


def _laid_out(drawing: schema.FigureBlock, caption: list[Inline]) -> Figure:
    """Moves the origin to the top left corner of all that is drawn, with y downwards."""
    boxes = [(label, *_extent(label)) for label in drawing["labels"] if label["text"]]
    points = [point for stroke in drawing["strokes"] for point in stroke["points"]] or [[0, 0]]
    for _label, left, top, width in boxes:
        points += [[left, top], [left + width, top - LABEL_HEIGHT]]
    xs, ys = zip(*points, strict=True)
    x_0, y_0 = min(xs) - PADDING, max(ys) + PADDING
    strokes = [
        Stroke(stroke["pen"], [(round(x - x_0, 2), round(y_0 - y, 2)) for x, y in stroke["points"]])
        for stroke in drawing["strokes"]
    ]
    labels = [
        Label(text_of(label["text"]), round(left - x_0, 2), round(y_0 - top, 2), width, label["align"])
        for label, left, top, width in boxes
    ]
    return Figure(caption, round(max(xs) + PADDING - x_0, 2), round(y_0 - min(ys) + PADDING, 2), strokes, labels)


def _extent(label: schema.LabelEntry) -> tuple[float, float, float]:
    """Estimates a label's left edge, top edge and width."""
    width = round(MM_TO_A_CHARACTER * (len(plain(label["text"])) + 1), 2)
    x, y = label["at"]
    return x - width * SHARE_TO_THE_LEFT[label["align"]], y + LABEL_HEIGHT / 2, width
