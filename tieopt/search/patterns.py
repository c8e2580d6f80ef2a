"""The spacings that the search may choose from. The last axis is by wall, or of length 1 if all agree."""

from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array
from tieopt.codes.walls import Walls
from tieopt.mechanics.bay import whole_courses
from tieopt.scenarios.pins import NOMINAL_MM

ROUNDED_MM = 0.5
FEWEST_COURSES = 2  # between rows, since the top row must be within half a spacing of the top
WIDEST_STUDS_MM = 610.0


class Patterns(NamedTuple):
    """Horizontal patterns, widest first. Several may share a spacing of studs."""

    lines: Array  # the distinct spacings of studs, or of lines of ties on a solid wall
    line: Array  # by pattern: a row of `lines`
    staggered: Array  # by pattern and wall
    offered: Array

    @property
    def h(self) -> Array:
        return self.lines[self.line] * (1 + self.staggered)


def horizontal_patterns(walls: Walls) -> Patterns:
    """A group's walls all pin the same spacings."""
    kind, module = walls.kind, walls.kind.module
    # An analysis cannot take staggered ties, and nor can the short studs of a gable.
    closest = walls.profile.stagger_limit_mm * (kind.method == "rule" and not kind.is_gable)
    stud, across = _as_meant(walls, walls.stud_spacing_mm), _as_meant(walls, walls.spacing_h_mm)
    always, single = np.ones((1, 1), bool), np.zeros(1, np.intp)
    if not np.isnan(across).all():
        if np.isnan(stud).all():
            halved = kind.on_studs & (across > WIDEST_STUDS_MM)
            stud = np.where(halved, across / 2, across)
            twice = np.abs(across / 2 - np.array(module.stud_spacings)[:, None]).min(axis=0) <= NOMINAL_MM
            if (also := kind.on_studs & (closest > 0) & twice & ~halved).any():
                staggered = np.stack([halved, np.ones_like(halved)])
                return Patterns(np.stack([stud, across / 2]), np.arange(2), staggered, np.stack([also | True, also]))
        return Patterns(stud[None], single, (across > 1.5 * stud)[None], always)
    if not np.isnan(stud).all():
        close = stud <= closest
        return Patterns(stud[None], single.repeat(2), np.array([[True], [False]]), np.stack([close, close | True]))
    lines = np.array(module.stud_spacings if kind.on_studs else module.solid_spacings, float)
    close = (lines <= closest) & kind.on_studs
    line = np.concatenate([np.arange(len(lines)), np.flatnonzero(close)])
    return Patterns(lines[:, None], line, (np.arange(len(line)) >= len(lines))[:, None], always)


def vertical_spacings(walls: Walls) -> Array:
    """Whole courses, widest first, or the pin."""
    kind, pin = walls.kind, np.atleast_1d(walls.spacing_v_mm)
    if not np.isnan(pin).all():
        nearest = np.round(pin / kind.course) * kind.course
        return np.where(np.abs(pin - nearest) <= ROUNDED_MM, np.round(nearest, 9), pin)[None]
    courses = np.arange(
        max(int(whole_courses(kind.module.widest_rows, kind.course)), FEWEST_COURSES), FEWEST_COURSES - 1, -1
    )
    return np.round(courses * kind.course, 9)[:, None]


def _as_meant(walls: Walls, pin: Array) -> Array:
    """In an imperial wall, 406 mm means 16 in."""
    pin = np.atleast_1d(pin)
    if not (step := walls.kind.module.nominal_step):
        return pin
    nearest = np.round(np.round(pin / step) * step, 9)
    return np.where(np.abs(pin - nearest) <= ROUNDED_MM, nearest, pin)
