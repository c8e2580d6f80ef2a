"""The saving on a specified design, split by what brought it.

The changes are made in turn, so that the parts add up: the spacing, the corrosion level, the tie, and last the backup.
"""

from collections import defaultdict
from collections.abc import Callable
from math import fsum, isfinite
from typing import NamedTuple

import numpy as np

from tieopt.catalog.products import NONE
from tieopt.mechanics.bay import Grid
from tieopt.mechanics.quantities import ties_per_m2
from tieopt.reporting.project.contents import Project
from tieopt.reporting.project.specification import product_name
from tieopt.reporting.project.wording import LEVELS, spacing_text
from tieopt.reporting.project.zones import Row, Zone
from tieopt.search.cost import kit_price

CHANGES_NAMED = 3


class Saving(NamedTuple):
    cause: str
    change: str
    saving: float


def saving_split(project: Project) -> list[Saving]:
    """Empty where no pins were freed. A cause that saved nothing is left out."""
    zones = [zone for zone in project.zones if zone.passes and zone.row.get("saving") is not None]
    show = project.show

    def backup(row: Row, of: str) -> str:
        studs = row[f"{of}stud_spacing_mm"]
        return row[f"{of}backup"] + (f" at {show.quantity(studs, 'mm')}" if studs else "")

    def kit(row: Row, of: str) -> str:
        same_tie = row["tie"] == row["baseline_tie"]
        name = project.tie_name(row[f"{of}tie"]) or row[f"{of}tie"]
        return product_name(project.run.catalog.fasteners, row[f"{of}fastener"] or "") if same_tie else name

    causes: dict[str, Callable[[Row, str], str]] = {
        "Spacing of the ties": lambda row, of: spacing_text(row[f"{of}spacing_h_mm"], row[f"{of}spacing_v_mm"], show),
        "Corrosion protection": lambda row, of: LEVELS[row[f"{of}corrosion_level"]],
        "Choice of tie and fastener": kit,
        "Backup, with its framing and any insulation": backup,
    }
    found = []
    for (cause, told), parts in zip(causes.items(), zip(*map(_parts, zones), strict=True), strict=False):
        changes: dict[tuple[str, str], float] = defaultdict(float)
        for zone in zones:
            if (before := told(zone.row, "baseline_")) != (after := told(zone.row, "")):
                changes[before, after] += zone.row["area_m2"]
        texts = [f"{before} to {after}" for before, after in sorted(changes, key=changes.__getitem__, reverse=True)]
        change = "; ".join(texts[:CHANGES_NAMED] + ["and others"] * (len(texts) > CHANGES_NAMED))
        if (share := sum(changes.values()) / project.total("area_m2")) and share < 0.995:
            change += f", on {share:.0%} of the wall"
        if abs(fsum(parts)) >= 0.005:
            found.append(Saving(cause, change, fsum(parts)))
    return found


def _parts(zone: Zone) -> list[float]:
    assert zone.calculation is not None
    row, walls = zone.row, zone.calculation.outcome.walls[zone.calculation.position]
    tie, fastener = (
        max(products.find(row[f"baseline_{products.noun}"] or ""), NONE)
        for products in (walls.catalog.ties, walls.catalog.fasteners)
    )
    h, studs = row["baseline_spacing_h_mm"], row["baseline_stud_spacing_mm"]
    grid = Grid(h, row["baseline_spacing_v_mm"], np.bool_(studs and h > 1.5 * studs))
    before, after = float(ties_per_m2(walls, tie, grid)) * row["area_m2"], row["ties_per_m2"] * row["area_m2"]
    specified, at_level = (
        float(kit_price(walls.products, tie, fastener, row[f"{of}corrosion_level"])) for of in ("baseline_", "")
    )
    chosen = row["tie_cost_per_m2"] / row["ties_per_m2"]
    at_level = at_level if isfinite(at_level) else specified  # where the specified tie is not made in that metal
    parts = [(before - after) * specified, after * (specified - at_level), after * (at_level - chosen)]
    return [*parts, row["saving"] - fsum(parts)]
