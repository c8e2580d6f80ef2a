"""The range of each chosen product's price in which the choice of designs holds."""

from collections.abc import Callable, Hashable
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tieopt.arrays import Array, distinct_rows
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.reporting.finished import FinishedRun
from tieopt.search.price_ranges import price_moves

MOST_ZONES = 100  # every passing design of each is costed
Ranges = dict[tuple[str, str, int | None], tuple[float, float]]  # by kind, id and level: the fall and the rise


def why_no_ranges(run: FinishedRun) -> str:
    options = run.record["options"]
    if options.get("whole_boxes") or options.get("fixed_cost") is not None:
        return "with whole boxes or fixed costs"
    if run.objective.carbon:
        return "where carbon counts"
    if options.get("built_alike"):
        return "where zones share a wall"
    if run.record["counts"]["scenarios"] > MOST_ZONES:
        return f"for more than {MOST_ZONES} zones"
    if any(run.table("designs").to_pydict().get("insulation_chosen", ())):
        return "where the insulation is chosen"
    if set(run.table("designs", ["tie_force_method"])[0].to_pylist()) - {"rule", None}:
        return "with a stiffness analysis"
    return ""


def price_ranges(run: FinishedRun) -> Ranges:
    designs, catalog = run.table("designs"), run.catalog
    designs = designs.filter(pc.equal(designs["status"], "ok"))
    moves = price_moves(run.outcomes(designs), _WithinLimits(designs, run))
    lists: dict[str, Any] = {"tie": catalog.ties, "fastener": catalog.fasteners, "backup": catalog.backups}
    return {(kind, lists[kind].ids[product], level or None): move for (kind, product, level), move in moves.items()}


class _WithinLimits:
    """Whether one zone may change to a design, while the other zones of its project stay as they are."""

    def __init__(self, designs: pa.Table, run: FinishedRun) -> None:
        self._rows, self._options, self._catalog = designs.to_pylist(), run.record["options"], run.catalog

    def __call__(self, walls: Walls, rivals: Designs) -> Array:
        options, allowed, row = self._options, np.ones(len(rivals), bool), walls.row[rivals.wall]
        ties, backups = self._catalog.ties, self._catalog.backups

        def limit(most: int | None, of_row: Callable[[Any], Hashable], *columns: Array, grouped: bool = False) -> None:
            first, which = distinct_rows(row, *columns) if most and len(row) else ((), slice(0))
            fits = [
                len({*self._others(row[at], of_row, grouped), tuple(column[at] for column in columns)}) <= (most or 0)
                for at in first
            ]
            allowed[:] &= np.array(fits)[which] if fits else True

        def depth(own: Any) -> Hashable:
            return own["stud_spacing_mm"] and (round(backups.columns["depth_mm"][backups.find(own["backup"])]),)

        h, v = np.round(rivals.h), np.round(rivals.v)
        limit(
            options.get("max_tie_types"),
            lambda own: (ties.find(own["tie"]), own["corrosion_level"]),
            rivals.tie,
            rivals.level,
        )
        limit(options.get("max_spacings"), lambda own: (round(own["spacing_h_mm"]), round(own["spacing_v_mm"])), h, v)
        limit(options.get("one_stud_depth") and walls.kind.on_studs, depth, np.round(walls.depth(rivals.backup).value))
        limit(options.get("level_rows"), lambda own: (round(own["spacing_v_mm"]),), v, grouped=True)
        return allowed

    def _others(self, row: int, of_row: Callable[[Any], Hashable], grouped: bool) -> set[Hashable]:
        own = self._rows[row]
        shared = ("project", "row_group", "backup_type") if grouped else ("project",)
        others = (one for one in self._rows if one is not own and all(one[name] == own[name] for name in shared))
        return set(filter(None, map(of_row, others if own["row_group"] or not grouped else ())))
