"""Every passing design, for the lists of alternatives and for the integer programs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tieopt.arrays import Array, places
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.reading import limits
from tieopt.reading.problems import InputError, refuse
from tieopt.search.setout_loads import SetoutLoads
from tieopt.search.space import KitGroup, Space, spaces

DESIGNS_AT_ONCE = 1 << 20
FIRST_MARGIN = 0.04
WIDEST_MARGIN = 8.0


def passing(walls: Walls, ceiling: Array = np.inf, sift: bool = True) -> Iterator[Designs]:
    """In blocks of bounded size, every passing design that costs no more per m2 than its wall's ceiling."""
    ceiling = np.broadcast_to(np.minimum(ceiling, np.finfo(float).max), len(walls))
    for part, space in spaces(walls, sift=sift):
        most = np.where(space.hopeless, -1, ceiling[part])
        loads = SetoutLoads(space)
        for group in space.groups():
            for designs in _in_group(space, loads, group, most):
                yield replace(designs, wall=part[designs.wall])


def cheapest_few(walls: Walls, count: int | None, least_cost: Array) -> Designs:
    """By wall and then by cost: `count` designs of each, or all. `least_cost` is infinite where none passes."""
    found, margin = [], FIRST_MARGIN
    short = np.flatnonzero(np.isfinite(least_cost))
    while len(short):
        last = count is None or margin > WIDEST_MARGIN
        ceiling = np.inf if last else least_cost[short] * (1 + margin)
        designs = _listed(passing(walls[short], ceiling), count)
        done = np.bincount(designs.wall, minlength=len(short)) >= (0 if last else count or 0)
        found.append(replace(designs, wall=short[designs.wall])[done[designs.wall]])
        short, margin = short[~done], margin * 4
    return _first_of_each(Designs.joined(found), None)


def _listed(blocks: Iterator[Designs], count: int | None) -> Designs:
    kept, total = [], 0
    for block in blocks:
        kept.append(block if count is None else _first_of_each(block, count))
        if (total := total + len(kept[-1])) > limits.MAX_ALTERNATIVES:
            raise too_many()
    return _first_of_each(Designs.joined(kept), count)


def too_many() -> InputError:
    reason = f"more than the limit of {limits.MAX_ALTERNATIVES:,} designs to hold at once"
    return refuse("alternatives", reason, "Ask for fewer, pin more, or run fewer scenarios.")


def _first_of_each(designs: Designs, count: int | None) -> Designs:
    designs = designs[designs.order(designs.cost)]
    return designs if count is None else designs[places(designs.wall) < count]


def _in_group(space: Space, loads: SetoutLoads, group: KitGroup, ceiling: Array) -> Iterator[Designs]:
    kits, price = group.kits, space.kits.price[group.kits]
    least_price = np.where(space.offered[kits], price[:, None], np.inf).min(axis=0)[space.sample_of_wall]
    with np.errstate(invalid="ignore"):
        least_ties = group.density * least_price + group.row_cost
    backings = np.argwhere((group.backing_cost + np.fmin.reduce(least_ties, axis=0) <= ceiling).transpose(2, 0, 1))
    step = max(DESIGNS_AT_ONCE // (len(kits) * len(space.spacings)), 1)
    for start in range(0, len(backings), step):
        wall, backup, pattern = backings[start : start + step].T
        backing_cost = group.backing_cost[backup, pattern, wall]
        spacing, backing = np.nonzero(backing_cost + least_ties[:, pattern, wall] <= ceiling[wall])
        wall, backup, pattern = wall[backing], backup[backing], pattern[backing]
        tension, compression, pending = loads.first(group.tie, wall, backup, pattern, spacing)
        if pending.any():
            setouts = space.designs(wall, backup, pattern, spacing, np.full(len(wall), kits[0]), tension)
            tension[pending], compression[pending] = loads.exact(setouts[pending])
        samples, of_sample = np.unique(space.sample_of_wall[wall], return_inverse=True)
        pulls, pushes = (one[:, backup, of_sample] for one in space.resistances(kits, samples))
        cost = backing_cost[backing] + group.density[spacing, pattern, wall] * price[:, None]
        if group.heat:
            cost += group.heat.failure_cost(backup, pattern, wall, group.density[spacing, pattern, wall], False)
        kit, at = np.nonzero((tension <= pulls) & (compression <= pushes) & (cost <= ceiling[wall]))
        yield space.designs(wall[at], backup[at], pattern[at], spacing[at], kits[kit], cost[kit, at])
