"""A design checked again in full, and costed: what is reported never rests on the search's shortcuts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tieopt.arrays import Array
from tieopt.checks.assessment import Assessment
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.search.cost import (
    Amount,
    backup_cost,
    block_amounts,
    bridging_amounts,
    cost_of,
    framing_cost,
    kit_price,
    support_amounts,
    wire_amounts,
)
from tieopt.search.framing import choose_framing, chooses_framing


@dataclass(frozen=True, eq=False)
class Outcome(Assessment):
    """Costs are for each m2."""

    @cached_property
    def tie_cost(self) -> Array:
        design = self.designs
        return self.ties_per_m2 * kit_price(self.walls.products, design.tie, design.fastener, design.level)

    @cached_property
    def backup_cost(self) -> Array:
        """With its framing, any insulation and bed-joint wire, and the veneer's supports."""
        walls, design = self.walls, self.designs
        cost = backup_cost(walls, design.backup, design.grid)
        if self.framing is not None:
            cost = cost + framing_cost(walls, design.backup, self.framing)
        return cost + cost_of(walls, wire_amounts(walls, design.level)) + self.support_cost

    @cached_property
    def support_cost(self) -> Array:
        return cost_of(self.walls, support_amounts(self.walls, self.angles))

    @cached_property
    def sundries(self) -> list[Amount]:
        walls, design = self.walls, self.designs
        return [
            *wire_amounts(walls, design.level),
            *(bridging_amounts(walls, self.framing.bridging) if self.framing else ()),
            *block_amounts(walls, design.backup, design.grid),
            *support_amounts(walls, self.angles),
        ]

    @property
    def cost(self) -> Array:
        return self.backup_cost + self.tie_cost

    def as_priced(self) -> "Outcome":
        """In money, where the search weighed carbon. Its framing stays as that search chose it."""
        priced = self.walls.catalog.as_priced
        return self if priced is None else Outcome(self.walls.on(priced), self.designs, self.framing)


def assess(walls: Walls, designs: Designs) -> Outcome:
    """`walls` lines up with `designs`, none of which is blank."""
    framing = choose_framing(walls, designs.backup, designs.grid, designs.tie)[0] if chooses_framing(walls) else None
    return Outcome(walls, designs, framing)


def passing_cost(walls: Walls, designs: Designs) -> Array:
    """By wall: infinite where its design fails, or it has none."""
    cost = np.full(len(walls), np.inf)
    if len(real := designs[designs.exists]):
        outcome = assess(walls[real.wall], real)
        cost[real.wall] = np.where(outcome.passes, outcome.cost, np.inf)
    return cost
