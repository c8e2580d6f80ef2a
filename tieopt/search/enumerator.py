"""The cheapest passing design of each wall, found exactly.

Each wall tries its most promising backing first. After that, a setout is skipped only when a floor on its cost is
above a design already found. Equal costs go to the first backup, the widest spacings and the first kit.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array, Index, distinct_rows, places, split_by
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.search.setout_loads import SetoutLoads
from tieopt.search.shortlists import Shortlists
from tieopt.search.space import KitGroup, Space, pick, spaces

BACKINGS_AT_ONCE = 8192
ANALYSES_AT_ONCE = 16384
MANY_BACKINGS, EARLY_BACKINGS = 100, (8, 48)
FIRST_ANALYSES = 1  # for each wall; each round takes twice as many
_UNRANKED = np.iinfo(np.int64).max
_LARGEST = np.finfo(float).max


def cheapest(walls: Walls) -> Designs:
    """One for each wall: the cheapest that passes, else the nearest miss, else a blank."""
    found = cheapest_or_blank(walls)
    missed = np.flatnonzero(~found.exists)
    for part, space in spaces(walls[missed], nearest_miss=True):
        found[missed[part]] = _best(space, SetoutLoads(space))
    return found


def cheapest_or_blank(walls: Walls) -> Designs:
    """Quicker where many fail. A wall that fails whatever is chosen may still get a design."""
    found = Designs.blank(len(walls))
    for part, space in spaces(walls):
        found[part] = _best(space, SetoutLoads(space))
    return found


def cheapest_by_tie(walls: Walls, *, by_level: bool) -> Designs:
    """For each wall, the cheapest passing design with each tie, or with each tie at each level."""
    found = []
    for part, space in spaces(walls):
        _, key = distinct_rows(space.kits.tie, space.kits.level * by_level)
        loads = SetoutLoads(space)
        for one in np.unique(key[space.offered.any(axis=1)]) if min(space.shape) else ():
            designs = replace(_best(space, loads, key == one), wall=part)
            found.append(designs[designs.exists & ~space.hopeless])
    return Designs.joined(found)


class _Best:
    """The best design so far for each wall. A rank is a position in the space's cross product."""

    def __init__(self, space: Space) -> None:
        self.cost, self.rank = np.full(space.size, _LARGEST), np.full(space.size, _UNRANKED)
        self._shape = space.shape

    def offer(self, setouts: "_Setouts") -> None:
        before = self.cost.copy()
        np.minimum.at(self.cost, setouts.wall, setouts.cost)
        self.rank[self.cost < before] = _UNRANKED
        level = setouts.take(np.flatnonzero(setouts.cost == self.cost[setouts.wall]))
        rank = np.ravel_multi_index((level.backup, level.pattern, level.spacing, level.kit), self._shape)
        np.minimum.at(self.rank, level.wall, rank)


class _Setouts(NamedTuple):
    """Setouts, each with the cheapest kit of one group."""

    wall: Index
    backup: Index
    pattern: Index
    spacing: Index
    group: Index
    cost: Array
    kit: Index

    @staticmethod
    def joined(parts: Iterable["_Setouts"]) -> "_Setouts":
        return _Setouts(*map(np.concatenate, zip(*parts, strict=True)))

    def take(self, index: Array) -> "_Setouts":
        return _Setouts(*(column[index] for column in self))


class _GroupSearch:
    """One group's part in the search."""

    def __init__(self, space: Space, loads: SetoutLoads, group: KitGroup, number: int) -> None:
        self._space, self._loads, self.group, self._number = space, loads, group, number
        self._shortlists = Shortlists(space, group.kits)
        ties = self._shortlists.cheapest(self._shortlists.ideal, slice(None), *loads.least(group.tie), group.density)[0]
        self._ties_floor = ties + group.row_cost if group.row_cost.any() else ties
        self._tried = np.zeros((space.shape[0] * space.shape[1], space.size), bool)

    def next_backings(self, best: _Best, most: int | None) -> tuple[Index, Index]:
        """Of each wall's `most` most promising, or of all: those that are untried, and could still win."""
        floor = self._backing_floor()
        if most == 1:
            chosen = floor.argmin(axis=0), np.arange(self._space.size)
        else:
            ceiling = np.fmin(best.cost, np.partition(floor, most, axis=0)[most]) if most else best.cost
            chosen = np.divmod(np.flatnonzero((floor <= ceiling) & ~self._tried), self._space.size)
        self._tried[chosen] = True
        return chosen

    def setouts(self, backings: Index, walls: Index, best: _Best) -> Iterator[tuple[_Setouts, Array]]:
        """Those that could still win, and where their cost is only a floor."""
        for start in range(0, len(backings), BACKINGS_AT_ONCE):
            backup, pattern = np.divmod(backings[start : start + BACKINGS_AT_ONCE], self._space.shape[1])
            wall = walls[start : start + BACKINGS_AT_ONCE]
            floor = self._ties_floor.reshape(-1, self._ties_floor[0].size).take(
                pattern * self._space.size + wall, axis=1
            )
            floor += self.group.backing_cost[backup, pattern, wall]
            spacing, backing = np.divmod(np.flatnonzero(floor <= best.cost[wall]), len(wall))
            if len(backing):
                at = wall[backing], backup[backing], pattern[backing], spacing
                tension, compression, pending = self._loads.first(self.group.tie, *at)
                yield self.priced(*at, tension, compression), pending

    def priced(
        self, wall: Index, backup: Index, pattern: Index, spacing: Index, tension: Array, compression: Array
    ) -> _Setouts:
        density = self.group.density[spacing, pattern, wall]
        ties, place = self._shortlists.cheapest(backup, wall, tension, compression, density)
        if self._space.nearest_miss:
            ties = ties + pick(self.group.row_cost, spacing, pattern, wall)
        if self.group.heat:
            ties = ties + self.group.heat.failure_cost(backup, pattern, wall, density, self._space.nearest_miss)
        cost = np.fmin(self.group.backing_cost[backup, pattern, wall] + ties, np.inf)
        return _Setouts(
            wall, backup, pattern, spacing, np.full(len(wall), self._number), cost, self._shortlists.kit(place)
        )

    def _backing_floor(self) -> Array:
        ties = np.fmin.reduce(self._ties_floor, axis=0, initial=np.inf)
        return (self.group.backing_cost + ties).reshape(-1, self._space.size)


def _best(space: Space, loads: SetoutLoads, among: Array = True) -> Designs:
    found, groups = Designs.blank(space.size), list(space.groups(among))
    if not groups:
        return found
    best = _Best(space)
    searches = [_GroupSearch(space, loads, group, number) for number, group in enumerate(groups)]
    # Among very many backings to analyse, a few go first, so that a design is known before the rest are listed.
    many = space.walls.kind.method != "rule" and space.shape[0] * space.shape[1] > MANY_BACKINGS
    for most in (1, *EARLY_BACKINGS * many, None):
        batches = (one for search in searches for one in search.setouts(*search.next_backings(best, most), best))
        _settle(space, loads, searches, best, batches)
    if len(wall := np.flatnonzero(best.rank != _UNRANKED)):
        backup, pattern, spacing, kit = np.unravel_index(best.rank[wall], space.shape)
        found[wall] = space.designs(wall, backup, pattern, spacing, kit, best.cost[wall])
    return found


def _settle(
    space: Space,
    loads: SetoutLoads,
    searches: list[_GroupSearch],
    best: _Best,
    batches: Iterable[tuple[_Setouts, Array]],
) -> None:
    """Setouts that need an analysis wait, and then get it cheapest first, for as long as they could win."""

    def repriced(setouts: _Setouts, solve: Callable[[Designs], tuple[Array, Array]]) -> _Setouts:
        tension, compression = solve(space.designs(*setouts[:4], setouts.kit, setouts.cost))
        return _Setouts.joined(
            searches[setouts.group[own[0]]].priced(*setouts.take(own)[:4], tension[own], compression[own])
            for own in split_by(distinct_rows(setouts.group)[1])
        )

    waiting = []
    for setouts, pending in batches:
        if pending.any():
            waiting.append(setouts.take(np.flatnonzero(pending & (setouts.cost <= best.cost[setouts.wall]))))
            setouts = setouts.take(np.flatnonzero(~pending))
        best.offer(setouts)
    if not waiting:
        return
    setouts = _Setouts.joined(waiting)
    queue, for_each_wall = np.argsort(setouts.cost), FIRST_ANALYSES
    queue = queue[np.argsort(setouts.wall[queue].astype(np.min_scalar_type(space.size)), kind="stable")]
    while len(queue := queue[setouts.cost[queue] <= best.cost[setouts.wall[queue]]]):
        now = places(setouts.wall[queue]) < for_each_wall
        for part in np.array_split(queue[now], -(-now.sum() // ANALYSES_AT_ONCE)):
            some = setouts.take(part)
            if space.walls.kind.method == "analysis":
                some = repriced(some, loads.closer)
                some = some.take(np.flatnonzero(some.cost <= best.cost[some.wall]))
            if len(some.wall):
                best.offer(repriced(some, loads.exact))
        queue, for_each_wall = queue[~now], 2 * for_each_wall
