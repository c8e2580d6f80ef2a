"""A drawing as SVG, at its scale. It needs no style sheet, so it serves the page and the PDF alike."""

from collections.abc import Iterator
from html import escape
from string import ascii_letters

import numpy as np

from tieopt.reading.values.names import visible
from tieopt.reporting.drawings.drawing import BRICK, INK, MUTED, TEXT_MM, Chain, Drawing, Label, Point, Shape, TieKind
from tieopt.reporting.render.display import Display

LETTER = 0.52  # the width of one, over its size
MARGIN = 1.5
TIE_COLOURS = (BRICK, "#1f4e9e", "#1b6b3a", "#7a2a8c", "#8a5a00", INK)
_SHARE_TO_THE_LEFT = {"start": 0.0, "middle": 0.5, "end": 1.0}


def tie_colour(mark: str) -> str:
    return TIE_COLOURS[(int(mark.strip(ascii_letters) or 1) - 1) % len(TIE_COLOURS)]


def to_svg(drawing: Drawing, show: Display) -> str:
    sheet = _Sheet(drawing.scale)
    body = [
        *map(sheet.shape, drawing.shapes),
        *(part for chain in drawing.chains for part in sheet.chain(chain, show)),
        *map(sheet.label, drawing.labels),
        *(sheet.ties(kind, points, drawing.tie_size) for kind, points in drawing.ties.items() if drawing.tie_size),
    ]
    (left, top), (width, height) = np.min(sheet.reached, axis=0) - MARGIN, np.ptp(sheet.reached, axis=0) + 2 * MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}" '
        f'width="{width:.2f}mm" height="{height:.2f}mm" role="img" aria-label="{_quoted(drawing.title)}">'
        f"{''.join(body)}</svg>"
    )


class _Sheet:
    """In mm of paper, with y downwards. It notes how far the drawing reaches."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.reached: list[Point] = []

    def _on_paper(self, point: Point) -> Point:
        return round(point[0] / self.scale, 2), round(-point[1] / self.scale, 2)

    def shape(self, shape: Shape) -> str:
        layer, points = shape.layer, list(map(self._on_paper, shape.points))
        self.reached += points
        path = "M" + " ".join(f"{x:g} {y:g}" for x, y in points) + "Z" * shape.closed
        stroke = f' stroke="{layer.colour}" stroke-width="{layer.weight}"' + ' stroke-dasharray="1.4 .7"' * layer.dashed
        return f'<path d="{path}" fill="{shape.fill or "none"}"{stroke if layer.weight else ""}/>'

    def label(self, label: Label) -> str:
        (x, y), width = self._on_paper(label.at), _width(label.text, label.size) + 1
        box = (
            f'<rect x="{x - width / 2:.2f}" y="{y - label.size * 0.65:.2f}" width="{width:.2f}" rx=".8" fill="#fff" '
            f'height="{label.size * 1.3:.2f}" stroke="{label.layer.colour}" stroke-width=".15"/>'
        )
        return box * label.boxed + self._text(x, y, label.text, label.anchor, label.layer.colour, label.size)

    def _text(self, x: float, y: float, text: str, anchor: str, colour: str = INK, size: float = TEXT_MM) -> str:
        left = x - _width(text, size) * _SHARE_TO_THE_LEFT[anchor]
        self.reached += [(left, y - size / 2), (left + _width(text, size), y + size / 2)]
        style = f"font-size:{size}px;fill:{colour}"
        return f'<text x="{x:.2f}" y="{y + size / 3:.2f}" text-anchor="{anchor}" style="{style}">{_quoted(text)}</text>'

    def ties(self, kind: TieKind, points: list[Point], size: float) -> str:
        """A dot is a stroke of next to no length. One at the floor's edge is hollow."""
        path = "".join(f"M{x:g} {y:g}h.01" for x, y in map(self._on_paper, points))
        strokes = [("ties", tie_colour(kind.mark), size), *[("hollow", "#fff", size / 2)] * kind.on_floor]
        return "".join(
            f'<path class="{name}" d="{path}" stroke="{colour}" stroke-width="{width:.2f}" stroke-linecap="round"/>'
            for name, colour, width in strokes
        )

    def chain(self, chain: Chain, show: Display) -> Iterator[str]:
        ticks = [self._on_paper((chain.at, stop) if chain.upright else (stop, chain.at)) for stop in chain.stops]
        self.reached += (ticks[0], ticks[-1])
        path = "M{} {}L{} {}".format(*ticks[0], *ticks[-1]) + "".join(f"M{x} {y}m-.6 .6l1.2-1.2" for x, y in ticks)
        yield f'<path d="{path}" fill="none" stroke="{MUTED}" stroke-width=".15"/>'
        labels = [((start + end) / 2 / self.scale, text) for start, end, text in chain.runs(show)]
        (x, y), place = ticks[0], self._beside if chain.upright else self._along
        yield from place(x if chain.upright else y, labels)
        if chain.caption:
            at = (x - 1, y + 3, chain.caption, "start") if chain.upright else (x - 2, y, chain.caption, "end")
            yield self._text(*at, MUTED)

    def _beside(self, x: float, labels: list[tuple[float, str]]) -> Iterator[str]:
        """Each is pushed up clear of the last."""
        y = np.inf
        for middle, text in labels:
            yield self._text(x + 1.2, y := min(-middle, y - TEXT_MM), text, "start")

    def _along(self, y: float, labels: list[tuple[float, str]]) -> Iterator[str]:
        """One that would run into the last goes under the line. If there is no room there either, it is left out."""
        free = dict.fromkeys((y - 1.6, y + 1.8), -np.inf)
        for middle, text in labels:
            half = _width(text, TEXT_MM) / 2
            if (level := next((level for level, start in free.items() if middle - half >= start), None)) is not None:
                free[level] = middle + half + 0.5
                yield self._text(middle, level, text, "middle")


def _width(text: str, size: float) -> float:
    return len(text) * size * LETTER


def _quoted(text: str) -> str:
    return escape(visible(text))
