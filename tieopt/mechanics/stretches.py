"""The vertical lines on real stretches of wall: piers, openings and gables. Lengths in mm.

Stretches run along the last axis. `layout.py` places ties by these same rules.
"""

from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array
from tieopt.mechanics.bay import JAMB_INSET_MM, Bay, Grid, Lines, even_and_odd, full_height_rows, gaps, whole_courses
from tieopt.scenarios.stretches import Edge

CLOSEST_LINES_MM = 100.0  # two that would be closer are one, but each opening keeps its own jamb
# From an end, a jamb or another zone to the nearest line. Neighbouring zones share none, since their designs differ.
_INSETS_ON_STUDS, _INSETS_ON_SOLID = np.array([50.0, 0.0, 150.0]), np.array([100.0, JAMB_INSET_MM, 100.0])


class Stretches(NamedTuple):
    number: Array
    length: Array
    left: Array
    right: Array

    @classmethod
    def of(cls, table: Array) -> "Stretches":
        return cls(*np.moveaxis(table, -1, 0))

    def total(self, each: Array, *kinds: Edge) -> Array:
        return (self.number * np.isin(self.left, kinds) * each).sum(axis=-1)


class Pier(NamedTuple):
    """Its first and last lines, from its left edge."""

    first: Array
    last: Array
    has_one_line: Array


class Gable(NamedTuple):
    """Its lines from the ridge outwards, along a new last axis. The other half is their mirror."""

    offset: Array
    height: Array  # 0 beyond the last line
    top: Array  # the joint of the tie under the verge
    rows: Array  # level ones, below that tie


def inset(bay: Bay, edge: Array, length: Array, spacing: Array) -> Array:
    usual = (_INSETS_ON_STUDS if bay.on_studs else _INSETS_ON_SOLID)[np.minimum(edge, Edge.ZONE).astype(np.intp)]
    return np.minimum(np.minimum(usual, length / 4), spacing / 2)


def pier_of(bay: Bay, length: Array, left: Array, right: Array, spacing: Array) -> Pier:
    first, last = inset(bay, left, length, spacing), length - inset(bay, right, length, spacing)
    return Pier(first, last, (last - first < CLOSEST_LINES_MM) & ((left != Edge.JAMB) | (right != Edge.JAMB)))


def across_opening(bay: Bay, width: Array, spacing: Array) -> tuple[Array, Array, Array]:
    """Between which its lines are spread, from its left edge, and how far apart they may be."""
    if bay.on_studs:
        return 0.0, width, spacing
    return -JAMB_INSET_MM, width + JAMB_INSET_MM, np.minimum(spacing, bay.edge_spacing_h)


def count_lines(bay: Bay, stretches: Stretches, grid: Grid) -> Lines:
    spacing, (_, length, left, right) = np.asarray(grid.line_spacing)[..., None], stretches
    pier = pier_of(bay, length, left, right, spacing)
    beside_zones = np.where(pier.has_one_line, 0, (left == Edge.ZONE) * 1 + (right == Edge.ZONE))
    in_pier = (*even_and_odd(gaps(pier.last - pier.first, spacing) - 1), 2 - pier.has_one_line - beside_zones)
    even, odd, edge, whole = (stretches.total(one, Edge.END, Edge.JAMB, Edge.ZONE) for one in (*in_pier, beside_zones))
    start, stop, most = across_opening(bay, length, spacing)
    return Lines(even, odd, edge, stretches.total(gaps(stop - start, most) - 1, Edge.OPENING, Edge.TYPICAL), whole)


def gable_of(bay: Bay, width: Array, grid: Grid) -> Gable:
    """A line stands under the ridge. The verge is an edge, so on a steep roof the lines are closer than the spacing."""
    field = full_height_rows(bay, grid.v)
    height, margin, pitch, first, step, spacing = (
        np.asarray(one)[..., None, None]
        for one in (bay.span, bay.span - bay.reach, bay.pitch, field.first, field.step, grid.line_spacing)
    )
    half = np.maximum(width, 1)[..., None] / 2
    spacing = np.minimum(spacing, bay.edge_spacing_v * half / height)
    offset = np.arange(np.ceil(np.nan_to_num(half / spacing).max(initial=1))) * spacing
    rise = height * (1 - offset / half)
    top = whole_courses(rise - margin, pitch)
    return Gable(offset, rise * (top >= 1), top, np.ceil(np.maximum(top - first, 0) / step))


def over_gables(stretches: Stretches, on_each_line: Array) -> Array:
    return stretches.total(2 * on_each_line.sum(axis=-1) - on_each_line[..., 0], Edge.GABLE)
