"""The next cheaper designs: what one change would save, and so what stands in its way."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from tieopt.arrays import Array, distinct_rows, split_by
from tieopt.catalog.products import NONE
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.mechanics.bay import Grid
from tieopt.mechanics.quantities import ties_per_m2
from tieopt.search.cost import backup_cost, backup_quantity, kit_price
from tieopt.search.kits import kits_for, unoffered_fasteners, unoffered_ties
from tieopt.search.outcome import Outcome, assess
from tieopt.search.patterns import horizontal_patterns, vertical_spacings

LEAST_SAVING = 1e-9
LEAST_EXTERIOR_LEVEL = 2

# The changed choices, and the saving per m2 (infinite if there is none).
Move = tuple[dict[str, Array], Array]


def cheaper_neighbours(outcome: Outcome) -> dict[str, tuple[Designs, Array]]:
    """For each kind of change that the pins allow, the dearest design that is cheaper, and its saving.

    The saving leaves out any change in the tracks and framing.
    """
    moves = {name: move(outcome) for name, move in _MOVES.items()}
    return {name: (replace(outcome.designs, **changes), saving) for name, (changes, saving) in moves.items()}


def cheaper_blocked_by(outcome: Outcome) -> Array:
    """The governing check of the dearest cheaper neighbour that fails, as a position in CHECK_IDS, or NONE."""
    changes, savings = zip(*(move(outcome) for move in _MOVES.values()), strict=True)
    saving, blocked = np.where(outcome.passes, savings, np.inf), np.full(len(outcome.designs), NONE)
    rows = np.flatnonzero(np.isfinite(saving).any(axis=0))
    while len(rows):
        move, designs = saving[:, rows].argmin(axis=0), outcome.designs[rows]
        for position, changed in enumerate(changes):
            for name, values in changed.items():
                np.copyto(getattr(designs, name), values[rows], where=move == position)
        tried = assess(outcome.walls[rows], designs)
        blocked[rows] = np.where(tried.passes, NONE, tried.governing_check)
        # One that passes needs dearer framing, or is barred by the limits of a project.
        saving[move, rows] = np.inf
        rows = rows[tried.passes & np.isfinite(saving[:, rows]).any(axis=0)]
    return blocked


def _least_saving(saving: Array, offered: Array, **options: Array) -> Move:
    """Options run down the first axis."""
    saving = np.where((saving > LEAST_SAVING) & offered, saving, np.inf)
    at = saving.argmin(axis=0), np.arange(saving.shape[1])
    return {name: np.broadcast_to(values, saving.shape)[at] for name, values in options.items()}, saving[at]


def _price(outcome: Outcome) -> Array:
    design = outcome.designs
    return kit_price(outcome.walls.products, design.tie, design.fastener, design.level)


def _wider_rows(outcome: Outcome) -> Move:
    design, v = outcome.designs, vertical_spacings(outcome.walls)
    fewer = outcome.ties_per_m2 - ties_per_m2(outcome.walls, design.tie, Grid(design.h, v, design.staggered))
    return _least_saving(fewer * _price(outcome), outcome.walls.lies_on_joints(design.tie, v), v=v)


def _other_pattern(outcome: Outcome) -> Move:
    walls, design = outcome.walls, outcome.designs
    patterns = horizontal_patterns(walls)
    grid = Grid(patterns.h, design.v, patterns.staggered)
    saving = (outcome.ties_per_m2 - ties_per_m2(walls, design.tie, grid)) * _price(outcome)
    saving += backup_cost(walls, design.backup, design.grid) - backup_cost(walls, design.backup, grid)
    return _least_saving(saving, patterns.offered, h=grid.h, staggered=grid.staggered)


def _lighter_backup(outcome: Outcome) -> Move:
    walls, design, sections = outcome.walls, outcome.designs, outcome.walls.products.backups
    backups = np.flatnonzero(walls.offered_backups | (walls.fitting_backups & sections.is_designed))
    backups = np.append(NONE, backups[np.argsort(sections.installed[backups], kind="stable")])
    own = sections.installed[design.backup]
    backup = backups[np.searchsorted(sections.installed[backups[1:]], own)]
    saving = (own - sections.installed[backup]) * backup_quantity(walls, design.grid)
    return _least_saving(saving[None], walls.allows(backup), backup=backup)


def _cheaper_kit(outcome: Outcome) -> Move:
    walls, design, price = outcome.walls, outcome.designs, _price(outcome)
    kits = kits_for(walls.catalog, walls.profile.standard, walls.kind.backup_type)
    tie, fastener, saving = design.tie.copy(), design.fastener.copy(), np.zeros(len(design))
    for rows in split_by(distinct_rows(design.level, walls.tie, walls.fastener)[1]):
        offered = kits[(kits.level == design.level[rows[0]]) & _as_pinned(walls[rows[0]], kits.tie, kits.fastener)]
        if len(offered):
            below = offered[np.maximum(np.searchsorted(offered.price, price[rows]) - 1, 0)]
            tie[rows], fastener[rows], saving[rows] = below.tie, below.fastener, price[rows] - below.price
    return _least_saving((saving * outcome.ties_per_m2)[None], True, tie=tie, fastener=fastener)


def _as_pinned(wall: Walls, tie: Array, fastener: Array) -> Array:
    right_tie = ~unoffered_ties(wall)[tie] if wall.tie == NONE else tie == wall.tie
    return right_tie & (~unoffered_fasteners(wall)[fastener] if wall.fastener == NONE else fastener == wall.fastener)


def _lower_level(outcome: Outcome) -> Move:
    walls, design = outcome.walls, outcome.designs
    level = np.maximum(design.level - 1, LEAST_EXTERIOR_LEVEL)
    made = walls.products.ties.levels[design.tie, level]
    made &= (design.fastener == NONE) | walls.products.fasteners.levels[design.fastener, level]
    saving = (_price(outcome) - kit_price(walls.products, design.tie, design.fastener, level)) * outcome.ties_per_m2
    return _least_saving(saving[None], made & np.isnan(walls.corrosion_level), level=level)


_MOVES: dict[str, Callable[[Outcome], Move]] = {
    "wider rows": _wider_rows,
    "wider pattern": _other_pattern,
    "lighter backup": _lighter_backup,
    "cheaper tie or fastener": _cheaper_kit,
    "lower corrosion level": _lower_level,
}
