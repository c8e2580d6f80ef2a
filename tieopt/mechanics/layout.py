"""Place every tie of one bay, or of one real stretch of wall. Lengths in mm, from its bottom left corner."""

from functools import partial
from typing import NamedTuple

import numpy as np

from tieopt.mechanics import bay as rules
from tieopt.mechanics.bay import Bay, Grid, Rows
from tieopt.mechanics.stretches import across_opening, gable_of, pier_of
from tieopt.scenarios.stretches import Edge, Stretch


class Line(NamedTuple):
    """A stud, or a column of ties on a solid backup."""

    x: float
    kind: str  # "field", "end", "jamb", "cripple", or "zone" beside another zone
    odd: bool = False


class Tie(NamedTuple):
    x: float
    y: float
    role: str  # "field", "top", "base", "end", "jamb", "sill", "head" or "floor"


def drawn_width(bay: Bay, grid: Grid) -> float:
    """An endless wall is drawn as the one strip that repeats."""
    return float(grid.h if bay.width is None else bay.width)


def place_lines(bay: Bay, grid: Grid) -> list[Line]:
    """For scalar dimensions."""
    spacing = float(grid.line_spacing)
    if bay.width is None:
        if not bay.on_studs:
            return [Line(spacing / 2, "field")]
        return [Line(number * spacing, "field", number == 1) for number in range(2 if grid.staggered else 1)]
    return sorted(_stud_lines(bay, spacing) if bay.on_studs else _solid_lines(bay, spacing))


def place_ties(bay: Bay, grid: Grid) -> list[Tie]:
    """For scalar dimensions."""
    return _ties_on(bay, grid, place_lines(bay, grid))


def place_stretch(bay: Bay, grid: Grid, stretch: Stretch) -> tuple[list[Line], list[Tie]]:
    """For scalar dimensions."""
    if stretch.left == Edge.GABLE:
        return _on_gable(bay, grid, stretch.length)
    lines = _stretch_lines(bay, float(grid.line_spacing), stretch)
    return lines, _ties_on(bay, grid, lines)


def _stretch_lines(bay: Bay, spacing: float, stretch: Stretch) -> list[Line]:
    if stretch.left == Edge.RETURN:
        return []
    if stretch.is_opening:
        start, stop, most = map(float, across_opening(bay, stretch.length, spacing))
        return _between(bay, start, stop, most, "cripple", start)
    pier = pier_of(bay, stretch.length, stretch.left, stretch.right, spacing)
    first, last = Line(float(pier.first), stretch.left.name.lower()), Line(float(pier.last), stretch.right.name.lower())
    if pier.has_one_line:
        return [next((line for line in (first, last) if line.kind == "jamb"), Line(stretch.length / 2, "end"))]
    return [first, *_between(bay, first.x, last.x, spacing, "field", first.x), last]


def _on_gable(bay: Bay, grid: Grid, width: float) -> tuple[list[Line], list[Tie]]:
    gable, field, pitch = gable_of(bay, np.array([width]), grid), rules.full_height_rows(bay, grid.v), float(bay.pitch)
    lines, ties = [], []
    for offset, height, top, rows in zip(*(values[0].tolist() for values in gable), strict=True):
        for x in {width / 2 - offset, width / 2 + offset} if height else ():
            levels = [*(float(field.first + row * field.step) * pitch for row in range(int(rows))), top * pitch]
            lines.append(Line(x, "field"))
            ties += [Tie(x, y, role) for y, role in _with_roles(levels, "base", "field", "top")]
    return sorted(lines), ties


def _ties_on(bay: Bay, grid: Grid, lines: list[Line]) -> list[Tie]:
    def elevations(rows: Rows) -> list[float]:
        return list(rules.row_elevations(rows, bay.pitch).tolist())

    field = _with_roles(elevations(rules.full_height_rows(bay, grid.v)), "base", "field", "top")
    edge = elevations(rules.edge_rows(bay, grid.v))
    on_line = {"field": field, "zone": field, "end": _with_roles(edge, "base", "end", "top")}
    if bay.opening_width is not None:
        below, above = (elevations(rows) for rows in rules.cripple_rows(bay, grid.v))
        on_line["jamb"] = _with_roles(edge, "base", "jamb", "top")
        on_line["cripple"] = _with_roles(below, "base", "field", "sill") + _with_roles(above, "head", "field", "top")
    ties, whole = [], int(rules.unstaggered_rows(bay, rules.full_height_rows(bay, grid.v)))
    for line in lines:
        rows = on_line[line.kind]
        if grid.staggered and line.kind == "field":
            from_top = rows[::-1]
            rows = (from_top[:whole] + from_top[whole + (not line.odd) :: 2])[::-1]
        ties += [Tie(line.x, y, "floor" if rules.is_on_floor(bay, y) else role) for y, role in rows]
    return ties


def _with_roles(elevations: list[float], first: str, middle: str, last: str) -> list[tuple[float, str]]:
    final = len(elevations) - 1
    return [(y, last if row == final else first if row == 0 else middle) for row, y in enumerate(elevations)]


def _between(bay: Bay, start: float, stop: float, most: float, kind: str, origin: float = 0.0) -> list[Line]:
    """Studs keep to a module from `origin`, unless that takes a stud more or puts one close beside another."""
    even = np.linspace(start, stop, int(rules.gaps(stop - start, most)) + 1)
    on_module = origin + (rules.whole_courses(start - origin, most) + np.arange(len(even))) * most
    on_module[[0, -1]] = start, stop
    apart = np.diff(on_module) / most
    fits = bay.on_studs and ((apart > 0.5 - rules.EPSILON) & (apart < 1 + rules.EPSILON)).all()
    return [Line(x, kind, n % 2 == 1) for n, x in enumerate((on_module if fits else even)[1:-1].tolist(), 1)]


def _stud_lines(bay: Bay, spacing: float) -> list[Line]:
    """The stud at the bay's right end is the next bay's first."""

    def between(start: float, stop: float, kind: str) -> list[Line]:
        return _between(bay, start, stop, spacing, kind)

    width = float(bay.width)
    if bay.opening_width is None:
        return [Line(0.0, "end"), *between(0, width, "field")]
    left, right = float(bay.pier), width - float(bay.pier)
    edges = [Line(left, "jamb"), Line(right, "jamb"), *[Line(0.0, "end")] * bool(rules.has_end_lines(bay, spacing))]
    return [*edges, *between(0, left, "field"), *between(left, right, "cripple"), *between(right, width, "field")]


def _solid_lines(bay: Bay, spacing: float) -> list[Line]:
    between = partial(_between, bay)
    width = float(bay.width)
    if bay.opening_width is None:
        end = float(rules.end_inset(bay, spacing, width))
        return [Line(end, "end"), Line(width - end, "end"), *between(end, width - end, spacing, "field")]
    end, jamb = float(rules.end_inset(bay, spacing, bay.pier)), float(bay.pier - rules.jamb_inset(bay))
    pier = [Line(jamb, "jamb"), *between(end, jamb, spacing, "field")]
    pier += [Line(end, "end")] * bool(rules.has_end_lines(bay, spacing))
    across = between(jamb, width - jamb, min(spacing, bay.edge_spacing_h), "cripple")
    return [*pier, *across, *(Line(width - line.x, line.kind) for line in pier)]
