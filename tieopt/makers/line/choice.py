"""What every search for a line shares: its limits, its fixed costs, and a good line to start from."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array, Index, distinct_rows
from tieopt.makers.line.sets import NO_SET, Sets
from tieopt.search.ilp import INFEASIBLE, OPTIMAL, TIME_LIMIT, Program, Solution

SAME = 1e-12  # relative: sums that differ by less are equal


class Limits(NamedTuple):
    """The most that a line may have. None is no limit."""

    products: int | None = None
    families: int | None = None

    def allow(self, products: int, families: int) -> bool:
        return products <= (self.products or products) and families <= (self.families or families)


class Families(NamedTuple):
    of: Index  # by product
    tooling: Array  # by family


class Line(NamedTuple):
    products: Index  # columns of the costs
    status: str
    gap: float = 0.0
    gap_in: str | None = None


class Score(NamedTuple):
    """Less is better, and area comes first."""

    uncovered: float
    cost: float

    def beats(self, other: "Score") -> bool:
        if not math.isclose(self.uncovered, other.uncovered, rel_tol=SAME):
            return self.uncovered < other.uncovered
        return self.cost < other.cost - SAME * abs(other.cost)


class Choice(ABC):
    """A line is a mask over `columns`. `keep` holds disjoint groups of products, and a line has some of each."""

    sets: Sets

    def __init__(self, columns: Index, keep: Sequence[Sequence[int]], stocking: float, families: Families) -> None:
        self.columns, self.stocking = columns, stocking
        self.keep = [np.searchsorted(columns, group) for group in keep]
        present, self.family = np.unique(families.of[columns], return_inverse=True)
        self.tooling = families.tooling[present]
        self._found: list[Array] = []

    def best(self, size: int | None, time_limit: float | None = None, families: int | None = None) -> Line:
        """Ask for limits in rising order: each line starts from the earlier ones, and so is never worse than they."""
        deadline, limits = time.monotonic() + (math.inf if time_limit is None else time_limit), Limits(size, families)
        chosen, gap, gap_in = self._prove(self._good_line(limits), limits, deadline)
        self._found.append(chosen := self._without_idle(chosen))
        products = self.columns[chosen]
        return Line(products, OPTIMAL) if gap is None else Line(products, TIME_LIMIT, gap, gap_in)

    @abstractmethod
    def _score(self, chosen: Array) -> Score: ...

    @abstractmethod
    def _prove(self, chosen: Array, limits: Limits, deadline: float) -> tuple[Array, float | None, str]:
        """The best line found from this start, its gap unless it is proven, and what the gap is in."""

    def _fixed_cost(self, chosen: Array) -> float:
        return float(self.stocking * chosen.sum() + self.tooling[np.unique(self.family[chosen])].sum())

    def _program(self, limits: Limits, *, costed: bool) -> tuple[Program, Index, Index]:
        """With a variable for each product, and one for each family."""
        program = Program()
        picked = program.variables(np.full(len(self.columns), self.stocking * costed))
        tooled = program.variables(self.tooling * costed)
        for pair in zip(tooled[self.family], picked, strict=True):
            program.require(pair, (1, -1), low=0)
        for variables, most in zip((picked, tooled), limits, strict=True):
            if most is not None:
                program.require(variables, high=most)
        for group in self.keep:
            program.require(picked[group], low=1)
        return program, picked, tooled

    def _count_misses(self, program: Program, picked: Index, tooled: Index, missed: Index) -> None:
        """Hold `missed` at 1 or more for each set that the line has nothing of."""
        sets = self.sets
        for own, parent, added in zip(missed, sets.parent, picked[sets.added], strict=True):
            if parent == NO_SET:
                program.require([own, added], low=1)
            else:
                program.require([own, added, missed[parent]], [1, 1, -1], low=0)
        if len(tooled) > 1:
            self._count_families(program, tooled, missed, sets.members)

    def _count_families(self, program: Program, tooled: Index, missed: Index, members: Array) -> None:
        """This follows from the rest. But without it, a fraction of a family counts once for each of its sizes."""
        holds = np.column_stack([members[:, self.family == one].any(axis=1) for one in range(len(tooled))])
        first, same = distinct_rows(*holds.T)
        lacked = program.variables(np.zeros(len(first)), integer=False)
        for own, families in zip(lacked, holds[first], strict=True):
            program.require([own, *tooled[families]], low=1)
        for pair in zip(missed, lacked[same], strict=True):
            program.require(pair, (1, -1), low=0)

    def _better(self, chosen: Array, solution: Solution, picked: Index) -> Array:
        return chosen if solution.values is None else self._best_of([chosen, solution.values[picked] > 0])

    def _best_of(self, lines: Iterable[Array]) -> Array:
        """The first, of equals."""
        best, least = None, Score(math.inf, math.inf)
        for line in lines:
            if (score := self._score(line)).beats(least):
                best, least = line, score
        return best

    def _allows(self, limits: Limits, chosen: Array) -> bool:
        return limits.allow(chosen.sum(), len(np.unique(self.family[chosen])))

    def _good_line(self, limits: Limits) -> Array:
        """Greedily, so that there is a line to report however soon the time runs out."""
        singles = np.eye(len(self.columns), dtype=bool)
        chosen = np.zeros(len(self.columns), bool)
        for group in self.keep:
            chosen = self._best_of(chosen | singles[group])
        chosen = self._best_of([*(line for line in self._found[::-1] if self._allows(limits, line)), chosen])
        while not limits.products:
            families = (one for one in range(len(self.tooling)) if self._allows(limits, chosen | (self.family == one)))
            more = self._best_of([chosen, *(self._with_family(chosen, one) for one in families)])
            if more is chosen:
                break
            chosen = self._without_idle(more)
        return self._grown(chosen, singles, limits)

    def _with_family(self, chosen: Array, family: int) -> Array:
        return chosen | (self.family == family)

    def _grown(self, chosen: Array, steps: Array, limits: Limits) -> Array:
        """By the best of the steps, for as long as one helps."""
        while True:
            more = self._best_of([chosen, *(line for line in chosen | steps if self._allows(limits, line))])
            if more is chosen:
                return chosen
            chosen = more

    def _without_idle(self, chosen: Array) -> Array:
        score = self._score(chosen)
        for product in np.flatnonzero(chosen)[::-1]:
            fewer = chosen & (np.arange(len(chosen)) != product)
            if all(fewer[group].any() for group in self.keep) and not score.beats(less := self._score(fewer)):
                chosen, score = fewer, less
        return chosen


def one_family(products: int) -> Families:
    """For when families are neither counted nor charged for."""
    return Families(np.zeros(products, np.intp), np.zeros(1))


def solve(program: Program, deadline: float) -> Solution:
    left = deadline - time.monotonic()
    if left <= 0:
        return Solution(TIME_LIMIT)
    solution = program.solve(None if math.isinf(left) else left)
    if solution.status == INFEASIBLE:
        raise AssertionError("the solver found no line, although one is known")
    return solution
