"""The line that earns its maker the most, when each customer buys the cheapest design on offer."""

from collections.abc import Sequence

import numpy as np

from tieopt.arrays import Array, distinct_rows
from tieopt.makers.line.choice import Choice, Families, Limits, Score, one_family, solve
from tieopt.makers.line.sets import NO_SET, nested_sets
from tieopt.search.ilp import OPTIMAL, relative_gap


class MarginModel(Choice):
    """`cost` is the customer's and `margin` the maker's, both for each m2, by scenario and product.

    The cost is infinite where a product cannot win. Of equal costs, the customer takes the one of least margin.
    No product is dropped as dominated: leaving out a cheap one can pay.
    """

    def __init__(
        self,
        cost: Array,
        margin: Array,
        area: Array,
        keep: Sequence[Sequence[int]] = (),
        stocking: float = 0.0,
        families: Families | None = None,
    ) -> None:
        wins = np.isfinite(cost)
        columns = np.union1d(np.flatnonzero(wins.any(axis=0)), np.array([one for own in keep for one in own], np.intp))
        super().__init__(columns, keep, stocking, families or one_family(cost.shape[1]))
        within: Array = np.ix_(wins.any(axis=1), columns)
        wins, earned = wins[within], np.where(wins, margin * area[:, None], 0)[within]
        order = np.lexsort((earned, cost[within]), axis=1)
        rank = np.where(wins, np.argsort(order, axis=1), len(columns)).astype(np.int32)
        # Scenarios that rank the products alike become one.
        first, same = distinct_rows(np.zeros(len(rank), bool), *rank.T)
        first = first[: len(rank)]
        self._earned = np.zeros((len(first), len(columns)))
        np.add.at(self._earned, same, earned)
        self._rank, order = np.asfortranarray(rank[first]), order[first]
        self._by_rank = np.column_stack([np.take_along_axis(self._earned, order, axis=1), np.zeros(len(first))])
        self.sets = nested_sets(order, np.where(wins[first], -self._earned, np.inf), np.ones(len(first)), 0.0)

    def _score(self, chosen: Array) -> Score:
        bought = self._rank[:, chosen].min(axis=1, initial=len(chosen))
        return Score(0.0, self._fixed_cost(chosen) - float(self._by_rank[np.arange(len(bought)), bought].sum()))

    def _with_family(self, chosen: Array, family: int) -> Array:
        """Only the products that pay: all of them together undercut each other."""
        steps = np.eye(len(chosen), dtype=bool)[self.family == family]
        return self._grown(self._best_of(chosen | steps), steps, Limits())

    def _most_earned(self, limits: Limits) -> float:
        """A bound that needs no solver: let every customer buy what suits the maker best, and charge nothing fixed.

        Then no line earns more than any set does, plus the best gains that its own members could each add to it.
        """
        earned = np.maximum(self._earned, 0)
        bounds = [earned.max(axis=1, initial=0).sum()]
        by_family = np.array([earned[:, self.family == one].max(axis=1) for one in range(len(self.tooling))]).T
        for most, offered in zip(limits, (earned, by_family), strict=True):
            held = np.zeros(len(earned))
            for _ in range(most + 1 if most and offered.size else 0):
                gains = np.maximum(offered - held[:, None], 0).sum(axis=0)
                bounds.append(held.sum() + np.sort(gains)[::-1][:most].sum())
                held = np.maximum(held, offered[:, gains.argmax()])
        return float(min(bounds))

    def _prove(self, chosen: Array, limits: Limits, deadline: float) -> tuple[Array, float | None, str]:
        sets = self.sets
        program, picked, tooled = self._program(limits, costed=True)
        program.constant = -self._by_rank[:, 0].sum()
        missed = program.variables(sets.step, integer=False)
        self._count_misses(program, picked, tooled, missed)
        # A miss can pay here, so it must also be 0 for a set that the line has something of.
        for own, parent, added in zip(missed, sets.parent, picked[sets.added], strict=True):
            program.require([own, added], high=1)
            if parent != NO_SET:
                program.require([own, missed[parent]], [1, -1], high=0)
        solution = solve(program, deadline)
        chosen = self._better(chosen, solution, picked)
        bound = max(solution.bound, -self._most_earned(limits))
        return chosen, None if solution.status == OPTIMAL else relative_gap(self._score(chosen).cost, bound), "margin"
