"""How far the price of a chosen product can move, with all others as they are, before another design is cheaper."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from tieopt.arrays import Array, distinct_rows
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.mechanics.quantities import ties_per_m2
from tieopt.search.cost import SAME_COST, backup_quantity, framing_lengths
from tieopt.search.exhaustive import passing
from tieopt.search.framing import choose_framing
from tieopt.search.orders import NO_LEVEL
from tieopt.search.outcome import Outcome

Item = tuple[str, int, int]  # kind, product and corrosion level
Allowed = Callable[[Walls, Designs], Array]


def price_moves(outcomes: Sequence[Outcome], allowed: Allowed) -> dict[Item, tuple[float, float]]:
    """The most that each unit price can fall and rise. `allowed` masks the designs that a zone could change to.

    A design's cost is linear in a price, so each rival gives one crossing, and the nearest on either side count.
    """
    moves: dict[Item, tuple[float, float]] = {}
    for outcome in outcomes:
        for kind, product, level, quantity in _quantities(outcome.walls, outcome.designs):
            used = zip(*(column[quantity > 0].tolist() for column in (product, level)), strict=True)
            moves |= dict.fromkeys(((kind, one, at) for one, at in used), (np.inf, np.inf))
    for outcome in outcomes:
        own = list(_quantities(outcome.walls, outcome.designs))
        for rivals in passing(outcome.walls):
            rivals = rivals[allowed(outcome.walls, rivals)]
            dearer = rivals.cost - outcome.cost[rivals.wall]
            kept = dearer > -SAME_COST * rivals.cost  # a cheaper one is barred by the rows of its neighbours
            rivals, dearer = rivals[kept], dearer[kept]
            theirs = _quantities(outcome.walls[rivals.wall], rivals) if len(rivals) else ()
            for mine, other in zip(own, theirs, strict=False):
                for item in [item for item in moves if item[0] == mine[0]]:
                    more = _of(item, *other[1:]) - _of(item, *mine[1:])[rivals.wall]
                    fall, rise = (
                        np.min(dearer[side > 1e-9] / side[side > 1e-9], initial=most)
                        for side, most in zip((more, -more), moves[item], strict=True)
                    )
                    moves[item] = max(float(fall), 0), max(float(rise), 0)
    return moves


def _of(item: Item, product: Array, level: Array, quantity: Array) -> Array:
    return quantity * ((product == item[1]) & (level == item[2]))


def _quantities(walls: Walls, designs: Designs) -> Iterator[tuple[str, Array, Array, Array]]:
    """For each m2. Many designs share a setout or a backing, which is counted once."""
    shape = (walls.row, designs.h, designs.staggered)
    first, which = distinct_rows(*shape, designs.v, walls.lies_in_block(designs.tie))
    ties = ties_per_m2(walls[first], designs.tie[first], designs[first].grid)[which]
    yield "tie", designs.tie, designs.level, ties
    yield "fastener", designs.fastener, designs.level, ties * walls.products.ties.fastener_count[designs.tie]
    first, which = distinct_rows(*shape, designs.backup, designs.tie * bool(walls.profile.deflection_with_tie))
    some, backings = walls[first], designs[first]
    length = backup_quantity(some, backings.grid) + np.zeros(len(first))
    if walls.kind.frames_opening:
        framing = choose_framing(some, backings.backup, backings.grid, backings.tie)[0]
        length += framing_lengths(some, framing.sill, framing.jamb).stud
    yield "backup", walls.products.backups.base[designs.backup], np.full(len(designs), NO_LEVEL), length[which]
