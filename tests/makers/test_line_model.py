"""The line's program against trying every line, in exact arithmetic."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from tieopt.makers.line.model import LineModel
from tieopt.search import ilp

INF = np.inf


def score(cost, area, line, fixed=0.0):
    """Area not covered, and cost."""
    least = cost[:, list(line)].min(axis=1, initial=INF)
    served = np.isfinite(least)
    return sum(map(Fraction, area[~served])), area[served] @ least[served] + fixed * len(line)


def brute_force(cost, area, size, keep=(), fixed=0.0):
    lines = (line for count in range(size + 1) for line in combinations(range(cost.shape[1]), count))
    return min(score(cost, area, line, fixed) for line in lines if all(set(line) & set(own) for own in keep))


def random_market(seed, scenarios=25, products=8):
    """With equal costs, twin products, twin scenarios, and areas from 0.01 m2 to 100 km2."""
    random = np.random.default_rng(seed)
    cost = random.integers(20, 30, (scenarios, products)) * random.choice([1.0, 3.7], (scenarios, 1))
    cost[random.random(cost.shape) < random.uniform(0.3, 0.85)] = INF
    cost[:, -1], cost[-1] = cost[:, 0], cost[0]
    areas = ([1.0], [1.0, 2.0, 50.0], [1 / 64, 1.0, 1e8], 2.0 ** np.arange(-6, 27))[seed % 4]
    return cost, random.choice(areas, scenarios)


@pytest.mark.parametrize("seed", range(48))
def test_every_size_matches_brute_force(seed):
    cost, area = random_market(seed)
    keep = ([], [[7]], [[1, 2], [5]])[seed % 3]
    fixed = (0.0, 0.0, 4.0, 300.0, 1e7)[seed % 5]
    model = LineModel(cost, area, keep, fixed)
    for size in range(max(len(keep), 1), 6):
        line = model.best(size)
        uncovered, least = brute_force(cost, area, size, keep, fixed)
        assert (line.status, line.gap) == ("optimal", 0)
        assert len(line.products) <= size
        assert all(set(line.products) & set(own) for own in keep)
        assert score(cost, area, line.products, fixed) == (uncovered, pytest.approx(least, rel=1e-11))


def test_the_smallest_area_outweighs_any_saving():
    # Whichever is chosen misses one vast scenario, beside which the solver cannot see the small one.
    cost = np.array([[1, 90, INF], [INF, INF, 1], [INF, 90, INF]])
    assert LineModel(cost, np.array([1e8, 1e8, 0.01])).best(1).products.tolist() == [1]


def test_a_line_holds_no_idle_product():
    cost = np.array([[5, 1, INF], [5, INF, 1]])
    model = LineModel(cost, np.ones(2))
    assert [model.best(size).products.tolist() for size in (1, 2, 3)] == [[0], [1, 2], [1, 2]]


def test_alike_scenarios_and_dominated_products_leave_the_model():
    cost = np.tile([[1, 2, 3, 1, INF], [4, 2, 3, 4, INF], [INF] * 5], (500, 1))
    model = LineModel(cost, np.ones(len(cost)))
    assert model.columns.tolist() == [0, 1]
    assert model.area.tolist() == [500, 500]


@pytest.mark.parametrize("keep", [[], [[1]]])
def test_a_market_that_nothing_serves(keep):
    line = LineModel(np.full((3, 2), INF), np.ones(3), keep).best(2)
    assert (line.products.tolist(), line.status) == ([1] * len(keep), "optimal")


@pytest.mark.parametrize("seed", range(8))
def test_with_no_time_there_is_still_a_line_and_a_true_gap(seed):
    cost, area = random_market(4 * seed + 1)
    line = LineModel(cost, area).best(3, time_limit=0)
    (uncovered, found), (fewest, least) = score(cost, area, line.products), brute_force(cost, area, 3)
    assert line.status == "time_limit" and len(line.products)
    if line.gap_in == "area":
        assert (area.sum() - fewest) * (1 - line.gap) <= area.sum() - uncovered + 1e-9
    else:
        assert uncovered == fewest and found * (1 - line.gap) <= least + 1e-9


def test_a_stopped_solver_gives_its_line_and_its_bound(monkeypatch):
    solve = ilp.Program.solve

    def stopped(program, limit):
        best = solve(program)
        return best._replace(status=ilp.TIME_LIMIT, bound=0.9 * best.objective)

    monkeypatch.setattr(ilp.Program, "solve", stopped)
    line = LineModel(np.array([[4.0, 1, 9], [4, 9, 1]]), np.ones(2), stocking=1).best(2, time_limit=60)
    assert line.products.tolist() == [1, 2]
    assert line[1:] == ("time_limit", pytest.approx(0.1), "cost")
