"""The typical bay: its rows of ties and its vertical lines, counted in closed form. Lengths in mm.

`layout.py` places ties by these same rows and lines, so a quantity and a drawing cannot differ.
"""

from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array
from tieopt.catalog.products import NONE
from tieopt.codes.profile import Profile
from tieopt.codes.walls import Walls

EPSILON = 1e-7
WALL_HEAD_MM = 75.0  # two top plates, a track, or the last course of block: no tie of the design is fixed there
TRACK_LAP_MM = 35.0  # of the outer top track's leg, below the widest that the deflection gap becomes
JAMB_INSET_MM = 100.0  # on a solid backup, from the edge of an opening to its ties


@dataclass(frozen=True)
class Bay:
    """One storey of veneer, from floor to floor. The backup stands on the floor, and the next floor is above it."""

    height: Array
    span: Array  # of the backup
    reach: Array  # the highest that a tie can be fixed to the backup
    pitch: Array  # of the joints that a tie can lie in
    on_studs: bool
    passes_floors: bool  # so that its top row is a neighbour of the next storey's bottom row
    unlike_below: Array  # that storey has rows of its own, so this one keeps to its half of the gap between them
    profile: Profile
    edge_distance: float  # furthest that a tie may be from an edge
    edge_spacing_v: float  # up the sides of an opening or of the panel
    edge_spacing_h: float  # along a sill or a head
    width: Array = None  # after which it repeats; None for a wall that is the same all along
    opening_width: Array = None
    opening_height: Array = None
    sill: Array = None

    @classmethod
    def of(cls, walls: Walls, tie: Array = NONE) -> "Bay":
        """The tie matters only to its rows."""
        kind, module = walls.kind, walls.kind.module
        edges = (module.edge_distance, module.edge_spacing_v, module.edge_spacing_h)
        width = walls.panel_width_mm if kind.has_panel else None
        opening = (walls.opening_width_mm, walls.opening_height_mm, walls.sill_mm) if kind.has_opening else ()
        storey = (walls.height_mm, walls.span_mm, _reach(walls), walls.pitch(tie), kind.on_studs, kind.passes_floors)
        return cls(*storey, walls.unlike_storey_below, kind.profile, *edges, width, *opening)

    @property
    def pier(self) -> Array:
        return (self.width - self.opening_width) / 2

    @property
    def head(self) -> Array:
        return self.sill + self.opening_height


@dataclass(frozen=True)
class Grid:
    """Tie spacings. `line_spacing` is the stud spacing, or `h` on a solid backup."""

    h: Array
    v: Array
    staggered: Array

    @property
    def line_spacing(self) -> Array:
        return np.where(self.staggered, self.h / 2, self.h)


class Rows(NamedTuple):
    """The rows on one vertical line, counted in joints from the base."""

    lowest: Array  # the first bed joint that the line crosses
    first: Array  # the highest that its bottom row may be
    last: Array
    step: Array
    number: Array


class Lines(NamedTuple):
    """How many vertical lines of each kind a bay has. When staggered, even and odd lines alternate."""

    even: Array
    odd: Array
    edge: Array  # the bay's ends, and the two jambs
    cripple: Array  # cut by the opening
    whole: Array = 0  # beside another zone: a tie in every row, staggered or not


def _reach(walls: Walls) -> Array:
    if not walls.kind.slips:
        return walls.span_mm - WALL_HEAD_MM
    return walls.span_mm - 2 * (walls.slab_deflection_mm + walls.slab_tolerance_mm) - TRACK_LAP_MM


def whole_courses(length: Array, course: Array) -> Array:
    return np.floor(length / course + EPSILON)


def rows_between(bay: Bay, bottom: Array, top: Array, spacing: Array, first_gap: Array) -> Rows:
    """The fewest rows that keep to the spacing, and to the limits at both ends."""
    lowest, highest = whole_courses(bottom, bay.pitch) + 1, _steps(top, bay.pitch) - 1
    step = np.maximum(whole_courses(spacing, bay.pitch), 1)
    first = np.minimum(np.maximum(whole_courses(bottom + first_gap, bay.pitch), lowest), highest)
    last = np.minimum(np.maximum(_steps(top - _top_gap(bay, spacing), bay.pitch), lowest), highest)
    number = 1 + np.ceil(np.maximum(last - first, 0) / step)
    return Rows(lowest, first, last, step, number * (highest >= lowest))


def full_height_rows(bay: Bay, spacing: Array) -> Rows:
    rows = rows_between(bay, 0.0, bay.height, spacing, _base_gap(bay, spacing))
    return _across_the_floor(bay, rows, rows.last)


def _across_the_floor(bay: Bay, rows: Rows, top_below: Array, lowest: int = 1) -> Rows:
    """Where the veneer passes a floor, its bottom row is within a spacing of the top row of the storey below."""
    if not bay.passes_floors:
        return rows
    first = np.maximum(np.minimum(rows.first, top_below + rows.step - _steps(bay.height, bay.pitch)), lowest)
    number = 1 + np.ceil(np.maximum(rows.last - first, 0) / rows.step)
    return rows._replace(first=first, number=number * (rows.number > 0))


def edge_rows(bay: Bay, spacing: Array) -> Rows:
    """Where they need every joint, they take the one on the floor too."""
    rows = full_height_rows(bay, np.minimum(spacing, bay.edge_spacing_v))
    return _across_the_floor(bay, rows, rows.last, lowest=0)


def cripple_rows(bay: Bay, spacing: Array) -> tuple[Rows, Rows]:
    """Below the sill, and above the head."""
    below = rows_between(bay, 0.0, bay.sill, spacing, _base_gap(bay, spacing))
    # The row over a head carries the masonry down to it, so it is within half a spacing.
    above = rows_between(bay, bay.head, bay.height, spacing, _top_gap(bay, spacing))
    return _across_the_floor(bay, below, full_height_rows(bay, spacing).last), above


def has_floor_ties(bay: Bay, spacing: Array, has_edges: bool) -> Array:
    """Whether any row is level with the floor's edge or the head of the backup, where it misses the backup."""
    lines = [full_height_rows(bay, spacing)]
    lines += [edge_rows(bay, spacing)] if has_edges else []
    lines += [] if bay.opening_width is None else [cripple_rows(bay, spacing)[1]]
    return reduce(np.logical_or, ((rows.number > 0) & is_on_floor(bay, rows.last * bay.pitch) for rows in lines))


def unstaggered_rows(bay: Bay, rows: Rows) -> Array:
    """How many rows, from the top, have a tie on every stud: those on the floor's edge, and the studs' highest."""
    on_floor = np.floor((rows.last - bay.reach * (1 + EPSILON) / bay.pitch) / rows.step) + 1
    return np.minimum(np.maximum(on_floor, 0) + 1, rows.number)


def is_on_floor(bay: Bay, elevation: Array) -> Array:
    return elevation > bay.reach * (1 + EPSILON)


def bottom_row(rows: Rows) -> Array:
    """Rows run down from the top at the full spacing; the last is kept off the base."""
    natural = rows.last - (rows.number - 1) * rows.step
    halfway = np.floor((rows.lowest - 1 + natural + rows.step) / 2)
    return np.where(
        rows.number > 1, np.minimum(rows.first, np.maximum(natural, np.maximum(halfway, rows.lowest))), natural
    )


def row_elevations(rows: Rows, pitch: Array) -> Array:
    """Elevations in ascending order along a new last axis, padded with NaN."""
    lowest, last, step, number = np.broadcast_arrays(bottom_row(rows), rows.last, rows.step, rows.number)
    place = np.arange(int(number.max(initial=0)))
    joints = last[..., None] - (number[..., None] - 1 - place) * step[..., None]
    joints[..., :1] = lowest[..., None]
    return np.where(place < number[..., None], joints * np.asarray(pitch)[..., None], np.nan)


def count_lines(bay: Bay, grid: Grid) -> Lines:
    """A stretch between two edge lines has the fewest lines that keep to the spacing."""
    spacing = grid.line_spacing
    if bay.opening_width is None:
        if bay.on_studs:
            return Lines(*even_and_odd(gaps(bay.width, spacing) - 1), 1, 0)
        return Lines(gaps(bay.width - 2 * end_inset(bay, spacing, bay.width), spacing) - 1, 0, 2, 0)
    ends = has_end_lines(bay, spacing)
    if bay.on_studs:
        even, odd = even_and_odd(gaps(bay.pier, spacing) - 1)
        return Lines(2 * even, 2 * odd, 2 + ends, gaps(bay.opening_width, spacing) - 1)
    inset = jamb_inset(bay)
    in_pier = gaps(bay.pier - inset - end_inset(bay, spacing, bay.pier), spacing) - 1
    across = gaps(bay.opening_width + 2 * inset, np.minimum(spacing, bay.edge_spacing_h)) - 1
    return Lines(2 * in_pier, 0, 2 + 2 * ends, across)


def has_end_lines(bay: Bay, spacing: Array) -> Array:
    """Not where the jambs of neighbouring bays are within one spacing of each other."""
    return gaps(2 * (bay.pier - (0 if bay.on_studs else jamb_inset(bay))), spacing) > 1


def bay_ties_per_m2(bay: Bay, grid: Grid) -> Array:
    """Ties in the bay over its gross area."""
    if bay.width is None:
        return _endless_ties_per_m2(bay, grid)
    return ties_on(bay, grid, count_lines(bay, grid)) * 1e6 / (bay.width * bay.height)


def ties_on(bay: Bay, grid: Grid, lines: Lines) -> Array:
    field = full_height_rows(bay, grid.v)
    rows, whole = field.number, unstaggered_rows(bay, field)
    alternating = lines.even * (whole + np.floor((rows - whole) / 2)) + lines.odd * (
        whole + np.ceil((rows - whole) / 2)
    )
    ties = np.where(grid.staggered, alternating, (lines.even + lines.odd) * rows)
    ties = ties + lines.whole * rows + lines.edge * edge_rows(bay, grid.v).number
    if bay.opening_width is not None:
        ties = ties + lines.cripple * sum(part.number for part in cripple_rows(bay, grid.v))
    return ties


def _endless_ties_per_m2(bay: Bay, grid: Grid) -> Array:
    """The count of `full_height_rows`, rearranged so that the height enters last: five passes over one array."""
    step = np.maximum(whole_courses(grid.v, bay.pitch), 1)
    at_base = np.maximum(whole_courses(_base_gap(bay, grid.v), bay.pitch), 1)
    at_top = np.maximum(_top_gap(bay, grid.v) / bay.pitch, 1) + EPSILON
    across_floor = np.maximum(step, 2) + EPSILON if bay.passes_floors else np.inf
    # Staggered, two studs share each row but the top one.
    extra_rows = 1 + grid.staggered - np.minimum(at_base + at_top, across_floor) / step
    ties = np.empty(np.broadcast(bay.height, extra_rows, grid.h).shape)
    np.multiply(bay.height, 1 / (step * bay.pitch), out=ties)
    ties += extra_rows
    np.ceil(ties, out=ties)
    if np.any(grid.staggered):
        ties += grid.staggered * (unstaggered_rows(bay, full_height_rows(bay, grid.v)) - 1)
    ties *= 1e6 / grid.h
    ties /= bay.height
    return ties[()]


def bay_stud_m_per_m2(bay: Bay, grid: Grid) -> Array:
    """Length of stud over the bay's gross area, with one stud at each jamb."""
    if bay.width is None:
        return 1000 / grid.line_spacing * (bay.span / bay.height)
    return stud_length(bay, count_lines(bay, grid)) * 1000 / (bay.width * bay.height)


def stud_length(bay: Bay, lines: Lines) -> Array:
    whole = (lines.even + lines.odd + lines.edge + lines.whole) * bay.span
    return whole if bay.opening_width is None else whole + lines.cripple * (bay.span - bay.opening_height)


def wire_m_per_m2(bay: Bay, spacing: float) -> Array:
    """Bed-joint wire over the bay's gross area, with no deduction for the opening."""
    return _steps(bay.height, spacing) * 1000 / bay.height


def end_inset(bay: Bay, spacing: Array, length: Array) -> Array:
    return np.minimum(np.minimum(spacing / 2, bay.edge_distance), length / 4)


def jamb_inset(bay: Bay) -> Array:
    return np.minimum(JAMB_INSET_MM, bay.pier / 4)


def gaps(length: Array, spacing: Array) -> Array:
    return np.maximum(_steps(length, spacing), 1)


def _base_gap(bay: Bay, spacing: Array) -> Array:
    usual = bay.profile.base_row_limit(spacing)
    return np.where(bay.unlike_below, _top_gap(bay, spacing), usual) if np.any(bay.unlike_below) else usual


def _top_gap(bay: Bay, spacing: Array) -> Array:
    """The top of a wall is an edge, and so is a sill."""
    as_laid = np.maximum(whole_courses(spacing, bay.pitch), 1) * bay.pitch
    return np.minimum(bay.profile.top_row_limit(as_laid), bay.edge_distance)


def _steps(length: Array, step: Array) -> Array:
    """How many steps it takes to cover a length."""
    return np.ceil(length / step - EPSILON)


def even_and_odd(count: Array) -> tuple[Array, Array]:
    """Of lines numbered from 1."""
    return np.floor(count / 2), np.ceil(count / 2)
