"""The lines and ties of a finished run's zones, where they are to be built."""

from functools import cache
from typing import NamedTuple

from tieopt.mechanics.bay import Bay, Grid
from tieopt.mechanics.layout import Line, Tie, drawn_width, place_lines, place_stretch, place_ties
from tieopt.reporting.project.zones import Zone
from tieopt.scenarios.buildings.faces import Face, Placed
from tieopt.scenarios.stretches import Edge, Stretch

WIDEST_PIER_MM = 2600.0  # as much as is drawn beside an opening. Twice this is drawn of a blank wall


class Layout(NamedTuple):
    """Of one storey, from its bottom left corner."""

    bay: Bay
    width: float
    lines: list[Line]
    ties: list[Tie]
    opening: tuple[float, float] | None  # its sides
    is_triangle: bool = False


class SettingOut:
    def __init__(self, zones: list[Zone], faces: list[Face]) -> None:
        self.zones, self.faces = zones, faces
        self.on = cache(self._on)

    def _on(self, zone: int, stretch: Stretch) -> tuple[list[Line], list[Tie]]:
        return place_stretch(*_shape_of(self.zones[zone]), stretch)

    def layout(self, zone: Zone) -> Layout:
        """A real stretch of a zone that has a design, with its opening if it has one. Else its typical bay."""
        own = [(face, one) for face in self.faces for one in face.placed if one.zone == zone.number - 1]
        if not (own := [(face, one) for face, one in own if one.stretch.left != Edge.RETURN]):
            return _typical(*_shape_of(zone))
        face, first = max(own, key=lambda found: (found[1].stretch.is_opening, found[1].stretch.length))
        bay, length = _shape_of(zone)[0], first.stretch.length
        if first.stretch.left == Edge.GABLE:
            return Layout(bay, length, *self.on(first.zone, first.stretch), None, True)
        if not first.stretch.is_opening:
            return Layout(bay, *self._between(zone, [first], first.x, first.x + min(length, 2 * WIDEST_PIER_MM)), None)
        at = face.placed.index(first)
        left, _, right = row = face.placed[at - 1 : at + 2]
        start, stop = max(left.x, first.x - WIDEST_PIER_MM), right.x + min(right.stretch.length, WIDEST_PIER_MM)
        return Layout(bay, *self._between(zone, row, start, stop), (first.x - start, right.x - start))

    def _between(self, zone: Zone, row: list[Placed], start: float, stop: float) -> tuple[float, list[Line], list[Tie]]:
        """The piers beside an opening have its design, whichever zone they are in."""
        lines, ties = [], []
        for one in row:
            own_lines, own_ties = self.on(zone.number - 1, one.stretch)
            lines += [
                line._replace(x=line.x + one.x - start) for line in own_lines if start <= line.x + one.x <= stop + 1
            ]
            ties += [tie._replace(x=tie.x + one.x - start) for tie in own_ties if start <= tie.x + one.x <= stop + 1]
        return stop - start, lines, ties


def _shape_of(zone: Zone) -> tuple[Bay, Grid]:
    assert zone.calculation is not None
    outcome, position = zone.calculation.outcome, zone.calculation.position
    design = outcome.designs[position]
    return Bay.of(outcome.walls[position], design.tie), design.grid


def _typical(bay: Bay, grid: Grid) -> Layout:
    """The strip of an endless wall is repeated until it is about as wide as it is tall."""
    width, lines, ties = drawn_width(bay, grid), place_lines(bay, grid), place_ties(bay, grid)
    if bay.width is not None:
        opening = None if bay.opening_width is None else (float(bay.pier), width - float(bay.pier))
        return Layout(bay, width, lines, ties, opening)
    repeats = max(round(float(bay.height) / width), 3)
    shifts = [float(grid.line_spacing) / 2 * bay.on_studs + number * width for number in range(repeats)]
    lines = [line._replace(x=line.x + shift) for shift in shifts for line in lines]
    return Layout(
        bay, repeats * width, lines, [tie._replace(x=tie.x + shift) for shift in shifts for tie in ties], None
    )
