"""What designs need ordered, and what a project pays beyond its zones' own costs."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array
from tieopt.catalog.carbon import NOT_COUNTED
from tieopt.catalog.load import Catalog
from tieopt.catalog.products import Products
from tieopt.catalog.sundries import SUNDRIES
from tieopt.search.cost import backup_quantity, framing_lengths, insulation_layers
from tieopt.search.outcome import Outcome

NO_LEVEL = 0
PIECE_SLACK = 1e-6  # of a piece: less than this over a full box is rounding, and opens no new one


class Need(NamedTuple):
    """By design. A product is a position in its part of the catalog; tracks are among the backups."""

    kind: str  # tie, fastener, backup, track, insulation or sundry
    product: Array
    level: Array
    quantity: Array  # for the whole zone
    size: Array = ""  # the name of a sundry's, or the thickness of insulation in mm


def needs(outcome: Outcome) -> Iterator[Need]:
    """The quantities behind `outcome.cost`."""
    walls, design, framing, area = outcome.walls, outcome.designs, outcome.framing, outcome.walls.area_m2
    ties = outcome.ties_per_m2 * area
    yield Need("tie", design.tie, design.level, ties)
    yield Need("fastener", design.fastener, design.level, ties * walls.products.ties.fastener_count[design.tie])
    backup = walls.products.backups.base[design.backup]
    yield Need("backup", backup, NO_LEVEL, backup_quantity(walls, design.grid) * area)
    if framing is not None:
        lengths = framing_lengths(walls, framing.sill, framing.jamb)
        yield Need("backup", backup, NO_LEVEL, lengths.stud * area)
        yield Need("track", framing.track, NO_LEVEL, lengths.track * area)
        yield Need("track", framing.outer_track, NO_LEVEL, lengths.outer_track * area)
    for material, thickness, share in insulation_layers(walls, design.backup):
        yield Need("insulation", material, NO_LEVEL, thickness * share * area / 1000, thickness)
    for one in outcome.sundries:
        yield Need("sundry", SUNDRIES.index(one.sundry), one.level, one.quantity * area, one.size)


def carbon_per_m2(outcome: Outcome) -> Array:
    """NaN where anything that is ordered has no figure."""
    catalog, total = outcome.walls.catalog, np.zeros(len(outcome.designs))
    for need in needs(outcome):
        total += np.where(need.quantity > 0, need.quantity * carbon_of(catalog, need.kind, need.product, need.level), 0)
    return total / outcome.walls.area_m2


def carbon_of(catalog: Catalog, kind: str, product: Array, level: Array) -> Array:
    """Of one unit."""
    if kind == "sundry":
        return 0.0 if SUNDRIES[product] in NOT_COUNTED else catalog.prices.sundries[SUNDRIES[product]].carbon[level]
    carbon = products_of(catalog, kind).columns["carbon"]
    return carbon[product, level] if carbon.ndim > 1 else carbon[product]


def products_of(catalog: Catalog, kind: str) -> Products:
    lists: dict[str, Products] = {"tie": catalog.ties, "fastener": catalog.fasteners, "insulation": catalog.insulation}
    return lists.get(kind, catalog.backups)


def boxes_for(needed: Array, box_size: Array) -> Array:
    return np.ceil((needed - PIECE_SLACK) / box_size)


def fixed_cost_of(listed: Array, default: float | None) -> Array:
    """A product's own fixed cost, else the default. With no default, none is charged at all."""
    return np.zeros(np.shape(listed)) if default is None else np.where(np.isnan(listed), default, listed)
