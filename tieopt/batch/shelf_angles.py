"""Which floors of a building get a shelf angle.

Each run of veneer has a least cost: that of its storeys, each designed alone. Arrangements are then designed whole,
with the project's limits, in the order of that least cost, until it is above the cheapest so far.
"""

from collections.abc import Iterator
from dataclasses import replace
from heapq import heappop, heappush
from itertools import islice
from math import inf
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tieopt.arrays import Array
from tieopt.batch.job import run_job, zone_values
from tieopt.batch.options import Options
from tieopt.catalog.load import Catalog
from tieopt.reporting.render.display import counted
from tieopt.scenarios.buildings.building import storey_by_storey, zoned
from tieopt.scenarios.buildings.described import BuildingFile
from tieopt.scenarios.buildings.storeys import Run
from tieopt.scenarios.sources import Source, building_source
from tieopt.search.cost import SAME_COST

MOST_ARRANGEMENTS = 64
_VERDICT = ["status", "not_checked", "governing_check"]
NONE_PASSES = (
    "No arrangement of shelf angles that was tried passes with every lintel sized, so there is one at every floor."
)


def with_shelf_angles_chosen(source: Source, catalog: Catalog, options: Options) -> Source:
    """Any other source is left as it is."""
    if source.building is None or not source.building.described.chooses_shelf_angles:
        return source
    described, every = source.building.described, source.building.described.shelf_angles
    quiet = replace(options.with_limits(source.limits), alternatives=0, keep_going=True, remedies=False, details=True)
    best, least, bound = every, inf, inf
    arrangements = _cheapest_first(_least_costs(described, catalog, options), len(every))
    for tried, (bound, floors) in enumerate(islice(arrangements, MOST_ARRANGEMENTS + 1)):
        if bound >= least or tried == MOST_ARRANGEMENTS:
            break
        tables = run_job(zoned(replace(described, shelf_angles=floors)).table, catalog, quiet).tables
        charges = (pc.sum(tables["bom"]["cost"]).as_py() or 0) - (pc.sum(tables["designs"]["cost"]).as_py() or 0)
        cost = _costs(tables["designs"], options).sum() + options.objective.cost * charges
        if cost < least:
            best, least = floors, cost
    else:
        bound = inf
    building = zoned(replace(described, shelf_angles=best))
    building.table.notes.append(_told(described, best, max(1 - bound / least, 0)) if least < inf else NONE_PASSES)
    return building_source(building)


def _costs(designs: pa.Table, options: Options) -> Array:
    """Infinite for a zone that fails. So too where a lintel is left out, since that must not look like a saving."""
    whole = [row["status"] == "ok" and not _lacks_lintel(row) for row in designs.select(_VERDICT).to_pylist()]
    return np.where(whole, zone_values(designs, options), inf)


def _lacks_lintel(row: dict[str, Any]) -> bool:
    return "lintel" in (row["not_checked"] or "").split(",")


def _is_too_tall(row: dict[str, Any]) -> bool:
    """So that a taller run is no use. It may be of use to a bearing wall, which then carries less veneer."""
    if row["status"] == "ok":
        return _lacks_lintel(row)
    return not (row["governing_check"] or "").startswith(("backup_", "jamb_", "jack_", "fastener_", "tie_"))


def _least_costs(described: BuildingFile, catalog: Catalog, options: Options) -> dict[Run, float]:
    """Of each run that can pass."""
    alone = Options(
        options.command,
        free=options.free,
        minimize=options.minimize,
        carbon_price=options.carbon_price,
        or_specify=options.or_specify,
        keep_going=True,
        details=False,
        remedies=False,
    )
    found: dict[Run, float] = {}
    count = len(described.shelf_angles)
    runs = [(first, first + 1) for first in range(1, count + 1)]
    while runs:
        table, owners = storey_by_storey(described, runs)
        designs = run_job(table, catalog, alone).tables["designs"]
        costs = np.bincount(owners, _costs(designs, options))
        ended = {
            runs[at] for at, row in zip(owners, designs.select(_VERDICT).to_pylist(), strict=True) if _is_too_tall(row)
        }
        found |= {run: float(cost) for run, cost in zip(runs, costs, strict=True) if cost < inf}
        runs = [(first, beyond + 1) for first, beyond in runs if (first, beyond) not in ended and beyond <= count]
    return found


def _cheapest_first(costs: dict[Run, float], count: int) -> Iterator[tuple[float, frozenset[int]]]:
    """Every arrangement, as its least cost and the storeys that start on a support."""
    rest = {count + 1: 0.0}
    for storey in range(count, 0, -1):
        rest[storey] = min((cost + rest[run[1]] for run, cost in costs.items() if run[0] == storey), default=inf)
    waiting: list[tuple[float, float, tuple[int, ...]]] = [(rest[1], 0.0, (1,))]
    while waiting:
        bound, so_far, starts = heappop(waiting)
        if starts[-1] > count:
            yield bound, frozenset(starts[:-1])
        for (first, beyond), cost in costs.items():
            if first == starts[-1] and rest[beyond] < inf:
                heappush(waiting, (so_far + cost + rest[beyond], so_far + cost, (*starts, beyond)))


def _told(described: BuildingFile, floors: frozenset[int], gap: float) -> str:
    names = [
        ("the parapet" if described.parapet_m else "the gable") if at > len(described.heights_m) else f"storey {at}"
        for at in sorted(floors - {1})
    ]
    chosen = f"{counted(len(names), 'shelf angle')}, under {', '.join(names)}" if names else "no shelf angle"
    if gap <= SAME_COST:
        return f"The cheapest arrangement of supports has {chosen}."
    return f"Of {MOST_ARRANGEMENTS} arrangements of supports, the best has {chosen}. Another may be {gap:.1%} less."
