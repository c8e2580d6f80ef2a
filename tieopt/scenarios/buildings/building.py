"""A building file as a table of zones, with where each of them lies."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import pyarrow as pa

from tieopt.reading.files.toml_file import Value
from tieopt.reading.problems import InputError, Problem, refuse, told_by_name
from tieopt.reading.read import read_table
from tieopt.reading.table import Table
from tieopt.scenarios.buildings.described import BuildingFile
from tieopt.scenarios.buildings.envelope import edition_of
from tieopt.scenarios.buildings.faces import Faces
from tieopt.scenarios.buildings.file import WORKED_OUT, describe_building
from tieopt.scenarios.buildings.storeys import Run
from tieopt.scenarios.buildings.zoning import Row, Zoning, every_run
from tieopt.scenarios.columns import SCENARIOS

NOT_CHOSEN = "Shelf angles are chosen only by run, check and quote, so here there is one at every floor."
LOAD_NOT_PASSED_DOWN = (
    "A storey is given LESS axial load than the one above it. Loads in a [[part]] are not added up: use [gravity]."
)
MIXED_BACKUPS = (
    "A storey has more than one kind of backup. Each kind has its own rows of ties, which may step where they meet."
)
SET_BACK = (
    "A wall that is set back starts on a shelf angle, on structure by others. Neither its load nor the snow that "
    "drifts against it is added to the walls below."
)
JOINT_IN_GABLE = (
    "A movement joint is drawn only up to the foot of a gable. Carry it on to the verge, with a line of ties each side."
)


@dataclass(frozen=True)
class Building:
    table: Table  # a row for each zone
    options: dict[str, Value]  # only the limits that the file gives
    described: BuildingFile
    faces: Faces

    def by_zone(self, problems: Iterable[Problem]) -> list[Problem]:
        names = dict(zip(self.table.rows.tolist(), self.table.texts["scenario"].to_pylist(), strict=True))
        return told_by_name(problems, self.table.source, "zone", len(names), names.__getitem__)


def read_building(path: str | Path, document: dict[str, Any]) -> Building:
    """Raises InputError."""
    described = describe_building(path, document)
    _check_spans(described)
    if described.plan.area_m2 > (most := edition_of(described).largest_plan_m2):
        reason = f"it covers {described.plan.area_m2:,.0f} m², and this code is for at most {most:g} m²"
        raise refuse(f"{path}, [plan]", reason, "Use a code that calculates the ties, such as nbc2020.")
    by_others = any(part.values.get("supports_by_others") for part in described.parts)
    if described.chooses_shelf_angles and (by_others or not edition_of(described).sizes_shelf_angles):
        where = "with supports_by_others" if by_others else "under this edition"
        reason = f"shelf angles are not costed {where}, so they cannot be chosen"
        raise refuse(f"{path}, [supports]", reason, "List the storeys that start on one.")
    building = zoned(described)
    building.table.notes += [NOT_CHOSEN] * described.chooses_shelf_angles
    return building


def zoned(described: BuildingFile) -> Building:
    zoning = Zoning(described, every_run(described))
    building = Building(_table(described, zoning.named_rows()), described.options, described, zoning.faces())
    if building.options.get("level_rows", True) and _mixes_backups(described):
        building.table.notes.append(MIXED_BACKUPS)
    building.table.notes += [LOAD_NOT_PASSED_DOWN] * _loses_load(described)
    building.table.notes += [SET_BACK] * (len(described.plan.tiers) > 1)
    building.table.notes += [JOINT_IN_GABLE] * any(map(described.joints.get, described.gables_m))
    if building.table.problems:
        raise InputError(building.by_zone(building.table.problems))
    return building


def storey_by_storey(described: BuildingFile, runs: Sequence[Run]) -> tuple[Table, list[int]]:
    """The zones of some runs of veneer that may overlap, with no storeys banded together, and each zone's run."""
    by_run = [Zoning(described, [run], banded=False).rows() for run in runs]
    owners = [number for number, rows in enumerate(by_run) for _ in rows]
    return _table(described, [row | {"veneer_below_m": None} for rows in by_run for row in rows]), owners


def _table(described: BuildingFile, zones: list[Row]) -> Table:
    names = dict.fromkeys(name for zone in zones for name in zone if zone[name] is not None)
    columns = pa.table({name: [zone.get(name) for zone in zones] for name in names})
    table = read_table(columns, SCENARIOS, name=described.source)
    table.made = tuple(WORKED_OUT)
    return table


def _mixes_backups(building: BuildingFile) -> bool:
    return any(
        len({building.typed(side.face, storey).get("backup_type") for side in tier.sides}) > 1
        for tier in building.plan.tiers
        for storey in range(tier.first, tier.last + 1)
    )


def _loses_load(building: BuildingFile) -> bool:
    storeys = range(1, len(building.heights_m) + 1)
    by_face = (
        [building.typed(face, at) for at in storeys if building.plan.sides(face, at)] for face in building.stacks
    )
    return any(
        float(above.get(name) or 0) > float(below.get(name) or 0)
        for own in by_face
        for below, above in pairwise(own)
        for name in above
        if name.startswith("axial_")
    )


def _check_spans(building: BuildingFile) -> None:
    """A span typed for the typical storey must not shorten a taller one unnoticed."""
    givers = [part for part in building.parts if "span_mm" in part.values]
    heights = defaultdict(set)
    for face in building.plan.planes:
        for storey, height in enumerate(building.heights_m, start=1):
            here = [part for part in givers if face in part.faces and storey in part.storeys]
            if here and here[-1].values["span_mm"] is not None:
                heights[here[-1].place].add(height)
    reason = "one span_mm is given for storeys of different heights"
    remedy = "Give slab_thickness_mm under [storeys] instead, or a [[part]] with a span for each height."
    if problems := [Problem(place, reason, remedy) for place, found in heights.items() if len(found) > 1]:
        raise InputError(problems)
