"""What a line gives up in each scenario, as a sum over sets of products.

A scenario ranks the products, and takes the first that the line has. So it pays for its first, plus a step for each of
its "first j products" sets that the line misses altogether. Scenarios that rank products alike share those sets, and
a program needs a variable for each distinct set, and none for a scenario.
"""

from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array, Index, distinct_rows

NO_SET = -1


class Sets(NamedTuple):
    """Each is its parent and one product more."""

    members: Array  # by set and product
    parent: Index
    added: Index
    step: Array  # the cost of missing it
    area: Array  # of the scenarios that nothing outside it can serve


def nested_sets(order: Index, loss: Array, area: Array, unserved: float) -> Sets:
    """`order` ranks each scenario's products. `loss` is for each m2, and infinite for those that cannot serve it."""
    ranked = np.column_stack([np.take_along_axis(loss, order, axis=1), np.full(len(loss), np.inf)])
    rows, held = np.arange(len(loss)), np.full(len(loss), NO_SET)
    numbers: dict[int, int] = {}  # by a bit for each member
    made: list[tuple[int, int, int]] = []
    visits = [(held[:0], area[:0], area[:0])]
    for rank in range(loss.shape[1]):
        if not len(rows):
            break
        first, pair = distinct_rows(held, order[rows, rank])
        grown = []
        for parent, product in zip(held[first].tolist(), order[rows[first], rank].tolist(), strict=True):
            members = (0 if parent == NO_SET else made[parent][0]) | 1 << product
            if members not in numbers:
                numbers[members] = len(made)
                made.append((members, parent, product))
            grown.append(numbers[members])
        held, following = np.array(grown)[pair], ranked[rows, rank + 1]
        last = np.isinf(following)
        step = np.where(last, unserved, following) - ranked[rows, rank]
        visits.append((held, area[rows] * step, area[rows] * last))
        rows, held = rows[~last], held[~last]
    table = np.zeros((len(made), loss.shape[1]), bool)
    for number, (_, parent, product) in enumerate(made):
        if parent != NO_SET:
            table[number] = table[parent]
        table[number, product] = True
    visited, *weights = (np.concatenate(column) for column in zip(*visits, strict=True))
    parents, added = np.array([one[1:] for one in made], np.intp).reshape(-1, 2).T
    return Sets(table, parents, added, *(np.bincount(visited, weight) for weight in weights))
