"""A drawing, in mm of wall with y upwards. Text and spacing are sized in mm of paper."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from tieopt.reporting.render.display import Display

Point = tuple[float, float]
TEXT_MM = 2.3
_SCALES = {
    "si": (10, 15, 20, 25, 30, 40, 50, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1000, 2000, 5000),
    "us": (12, 16, 24, 32, 48, 64, 96, 128, 192, 240, 384, 480, 600, 720, 1200, 2400, 6000),
}


class Layer(NamedTuple):
    name: str
    colour: str
    weight: float  # in mm of paper; 0 for a fill alone
    dashed: bool = False


INK, MUTED, BRICK, FAILING = "#1d2733", "#5a6675", "#a1432b", "#b3261e"
FILL = Layer("FILL", "", 0)  # on paper only
WALL, OPENING, STUD = Layer("WALL", INK, 0.3), Layer("OPENING", INK, 0.18), Layer("STUD", "#9aa5b1", 0.1)
ZONE, FLOOR = Layer("ZONE", "#2b5f8a", 0.22, True), Layer("FLOOR", "#8d8880", 0.1)
ANGLE, FOUNDATION = Layer("SUPPORT-ANGLE", "#1f7a5a", 0.5), Layer("SUPPORT-FOUNDATION", INK, 0.8)
JOINT, LEADER, TEXT = Layer("JOINT", INK, 0.3, True), Layer("LEADER", MUTED, 0.1), Layer("TEXT", INK, 0)
TIE_OUTLINE, ALARM = Layer("SECTION-TIE", BRICK, 0.45), Layer("FAILS", FAILING, 0.3)


class Shape(NamedTuple):
    layer: Layer
    points: list[Point]
    closed: bool = False
    fill: str = ""


class Label(NamedTuple):
    at: Point  # of the middle of its height
    text: str
    anchor: str = "middle"  # or "start" or "end"
    layer: Layer = TEXT
    size: float = TEXT_MM
    boxed: bool = False


class Chain(NamedTuple):
    """Dimensions between stops, which run along x or, if it is upright, along y. `at` is across it."""

    at: float
    stops: list[float]
    upright: bool = False
    caption: str = ""
    joins: bool = True  # equal gaps

    def runs(self, show: Display) -> list[tuple[float, float, str]]:
        """The start, end and label of each run of equal gaps, such as "4 × 600"."""
        found = []
        for text, members in groupby(pairwise(self.stops), lambda gap: length_text(gap[1] - gap[0], show)):
            for gaps in [list(members)] if self.joins else ([gap] for gap in members):
                found.append((gaps[0][0], gaps[-1][1], f"{len(gaps)} × {text}" if len(gaps) > 1 else text))
        return found


class TieKind(NamedTuple):
    mark: str
    on_floor: bool  # so that it needs a fixing to the slab or rim


@dataclass
class Drawing:
    title: str
    scale: float  # mm of wall for each mm of paper
    shapes: list[Shape] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    chains: list[Chain] = field(default_factory=list)
    ties: dict[TieKind, list[Point]] = field(default_factory=lambda: defaultdict(list))
    tie_size: float = 1.3

    def line(self, layer: Layer, *points: Point) -> None:
        self.shapes.append(Shape(layer, list(points)))

    def box(self, layer: Layer, left: float, foot: float, right: float, top: float, fill: str = "") -> None:
        self.shapes.append(Shape(layer, [(left, foot), (right, foot), (right, top), (left, top)], True, fill))

    def chain(
        self, at: float, stops: Iterable[float], upright: bool = False, caption: str = "", joins: bool = True
    ) -> None:
        if len(marks := sorted({round(stop, 1) for stop in stops})) > 1:
            self.chains.append(Chain(at, marks, upright, caption, joins))


def length_text(length: float, show: Display) -> str:
    """To the mm, or in feet and inches to an eighth."""
    if show.units != "us":
        return f"{round(length, 1):.0f}"
    feet, eighths = divmod(round(show.value(length, "mm") * 8), 96)
    inches, part = divmod(Fraction(eighths, 8), 1)
    text = f"{inches} {part}" if part and (inches or feet) else str(part or inches)
    return f"{feet}'-{text}\"" if feet else f'{text}"'


def scale_text(scale: float, show: Display) -> str:
    to_the_foot = Fraction(12, round(scale))
    is_usual = show.units == "us" and to_the_foot.denominator.bit_count() == 1
    return f'{to_the_foot}" = 1\'-0"' if is_usual else f"1:{scale:g}"


def scale_for(show: Display, *fits: tuple[float, float]) -> float:
    """The largest usual scale at which each length of wall fits its length of paper."""
    least = max(length / paper for length, paper in fits)
    return next((scale for scale in _SCALES[show.units] if scale >= least), round(least + 50, -2))
