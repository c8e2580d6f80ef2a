"""The line that covers the most area, and among such lines costs the least."""

from collections.abc import Sequence

import numpy as np

from tieopt.arrays import Array, Index, distinct_rows
from tieopt.makers.line.choice import SAME, Choice, Families, Limits, Score, one_family, solve
from tieopt.makers.line.sets import nested_sets
from tieopt.search.ilp import OPTIMAL, relative_gap

AREA_SLACK = 1e-6  # relative: more than the solver's tolerance, so that it never loses the best line


class LineModel(Choice):
    """`cost` is for each m2, by scenario and product, and infinite where a product cannot serve."""

    def __init__(
        self,
        cost: Array,
        area: Array,
        keep: Sequence[Sequence[int]] = (),
        stocking: float = 0.0,
        families: Families | None = None,
    ) -> None:
        (cost, area), families = _merged(cost, area), families or one_family(cost.shape[1])
        columns = _undominated(cost, families.of, [product for group in keep for product in group])
        super().__init__(columns, keep, stocking, families)
        self.cost, self.area = _merged(cost[:, columns], area)
        # Missing a scenario costs this much, which keeps every step positive.
        self.penalty = float(self.cost[np.isfinite(self.cost)].max(initial=0))
        self.sets = nested_sets(np.argsort(self.cost, axis=1, kind="stable"), self.cost, self.area, self.penalty)

    def _score(self, chosen: Array) -> Score:
        least = self.cost[:, chosen].min(axis=1, initial=np.inf)
        served = np.isfinite(least)
        cost = self.area[served] @ least[served] + self._fixed_cost(chosen)
        return Score(float(self.area[~served].sum()), float(cost))

    def _prove(self, chosen: Array, limits: Limits, deadline: float) -> tuple[Array, float | None, str]:
        chosen, gap = self._cover_most(chosen, limits, deadline)
        return (*self._cost_least(chosen, limits, deadline), "cost") if gap is None else (chosen, gap, "area")

    def _cover_most(self, chosen: Array, limits: Limits, deadline: float) -> tuple[Array, float | None]:
        """The line, and its gap unless it is proven."""
        if self._score(chosen).uncovered == 0:
            return chosen, None
        program, picked, tooled = self._program(limits, costed=False)
        whole = np.flatnonzero(self.sets.area)
        missed, members = program.variables(self.sets.area[whole], integer=False), self.sets.members[whole]
        for own, serving in zip(missed, members, strict=True):
            program.require([own, *picked[serving]], low=1)
        self._count_families(program, tooled, missed, members)
        solution = solve(program, deadline)
        chosen = self._better(chosen, solution, picked)
        if solution.status == OPTIMAL:
            return chosen, None
        most = self.area.sum() - max(solution.bound, 0)
        return chosen, relative_gap(most, self.area.sum() - self._score(chosen).uncovered)

    def _cost_least(self, chosen: Array, limits: Limits, deadline: float) -> tuple[Array, float | None]:
        """Among the lines that cover as much as this one."""
        sets, uncovered = self.sets, self._score(chosen).uncovered
        program, picked, tooled = self._program(limits, costed=True)
        program.constant = self.area @ self.cost.min(axis=1, initial=np.inf) - self.penalty * uncovered
        may_miss = sets.area <= uncovered * (1 + AREA_SLACK)
        missed = program.variables(sets.step, high=may_miss, integer=False)
        self._count_misses(program, picked, tooled, missed)
        counted = may_miss & (sets.area > uncovered * AREA_SLACK)
        program.require(missed[counted], sets.area[counted] / (uncovered or 1), high=1 + AREA_SLACK)
        bound = max(program.constant, 0.0)
        while True:
            solution = solve(program, deadline)
            chosen, bound = self._better(chosen, solution, picked), max(bound, solution.bound)
            if self._score(chosen).uncovered < uncovered * (1 - SAME):
                return self._cost_least(chosen, limits, deadline)
            if solution.status != OPTIMAL:
                return chosen, relative_gap(self._score(chosen).cost, bound)
            found = solution.values[picked] > 0
            if self._score(found).uncovered <= uncovered * (1 + SAME):
                return chosen, None
            # It gave up an area too small for the solver to see. A better line serves something that it misses.
            lost = (sets.area > 0) & ~sets.members[:, found].any(axis=1)
            program.require(picked[sets.members[lost].any(axis=0)], low=1)


def _merged(cost: Array, area: Array) -> tuple[Array, Array]:
    """Scenarios with the same costs become one, and those that nothing serves are left out."""
    served = np.isfinite(cost).any(axis=1)
    cost, area = cost[served], area[served]
    first, same = distinct_rows(np.zeros(len(area), bool), *cost.T)
    return np.asfortranarray(cost[first[: len(area)]]), np.bincount(same, area)


def _undominated(cost: Array, family: Index, kept: Sequence[int]) -> Index:
    """A product goes if another of its family is as cheap wherever it serves. Of two alike, the first stays."""
    stays = np.ones(cost.shape[1], bool)
    for product in np.setdiff1d(np.arange(len(stays)), kept)[::-1]:
        stays[product] = False
        serves = np.isfinite(cost[:, product])
        others = cost[np.ix_(serves, stays & (family == family[product]))]
        stays[product] = serves.any() and not (others <= cost[serves, product, None]).all(axis=0).any()
    return np.flatnonzero(stays)
