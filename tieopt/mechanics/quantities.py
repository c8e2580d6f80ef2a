"""Ties, studs and openings for each m2 of gross wall: on a zone's real stretches, or else on its typical bay."""

import numpy as np

from tieopt.arrays import Array
from tieopt.codes.walls import Walls
from tieopt.mechanics.bay import Bay, Grid, bay_stud_m_per_m2, bay_ties_per_m2, stud_length, ties_on
from tieopt.mechanics.stretches import Stretches, count_lines, gable_of, over_gables
from tieopt.scenarios.stretches import Edge


def ties_per_m2(walls: Walls, tie: Array, grid: Grid) -> Array:
    bay = Bay.of(walls, tie)
    if not walls.kind.has_stretches:
        return bay_ties_per_m2(bay, grid)
    stretches = Stretches.of(walls.stretch_table)
    if not walls.kind.is_gable:
        return ties_on(bay, grid, count_lines(bay, stretches, grid)) / _area_m2(walls)
    gable = gable_of(bay, stretches.length, grid)
    return over_gables(stretches, (gable.height > 0) * (gable.rows + 1)) / _area_m2(walls)


def stud_m_per_m2(walls: Walls, grid: Grid) -> Array:
    bay = Bay.of(walls)
    if not walls.kind.has_stretches:
        return bay_stud_m_per_m2(bay, grid)
    stretches = Stretches.of(walls.stretch_table)
    if not walls.kind.is_gable:
        return stud_length(bay, count_lines(bay, stretches, grid)) / 1000 / _area_m2(walls)
    return over_gables(stretches, gable_of(bay, stretches.length, grid).height) / 1000 / _area_m2(walls)


def openings_per_m2(walls: Walls) -> Array:
    """Typical openings come at the typical rate, however many of them fit in the zone's stretches."""
    typical = 1e6 / (walls.panel_width_mm * walls.height_mm)
    if not walls.kind.has_stretches:
        return typical
    listed = Stretches.of(walls.stretch_table).total(1, Edge.OPENING)
    return np.where(listed > 0, listed / _area_m2(walls), typical)


def opaque_share(walls: Walls) -> Array:
    if not walls.kind.has_opening:
        return 1.0
    return 1 - openings_per_m2(walls) * walls.opening_width_mm * walls.opening_height_mm / 1e6


def base_m_per_m2(walls: Walls) -> Array:
    """A gable is a triangle."""
    return (2000 if walls.kind.is_gable and walls.kind.has_stretches else 1000) / walls.height_mm


def _area_m2(walls: Walls) -> Array:
    stretches, storey = Stretches.of(walls.stretch_table), walls.storey_height_mm
    height = np.where(np.isnan(storey), walls.span_mm, storey) / (2 if walls.kind.is_gable else 1)
    return stretches.total(stretches.length, *Edge) * height / 1e6
