"""Cut a building into zones: faces, corner and field, and height bands."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from tieopt.reading.files.toml_file import Value
from tieopt.reading.problems import InputError, Problem, refuse, told_by_name
from tieopt.reading.read import read_table
from tieopt.reading.table import Table
from tieopt.scenarios.buildings.file import FACES, WORKED_OUT, BuildingFile, describe_building
from tieopt.scenarios.buildings.storeys import DIGITS, Run, levels, starts_on_angle, storey_values, typed_values
from tieopt.scenarios.columns import SCENARIOS
from tieopt.scenarios.editions import CODES, EDITIONS, Edition

NARROWEST_FIELD_M = 0.1  # less than this is left with the corners
NOT_CHOSEN = "Shelf angles are chosen only by run, check and quote, so here there is one at every floor."
LOAD_NOT_PASSED_DOWN = (
    "A storey is given LESS axial load than the one above it. Loads in a [[part]] are not added up: use [gravity]."
)
MIXED_BACKUPS = (
    "A storey has more than one kind of backup. Each kind has its own rows of ties, which may step where they meet."
)


@dataclass(frozen=True)
class Building:
    table: Table  # a row for each zone
    options: dict[str, Value]  # only the limits that the file gives
    described: BuildingFile

    def by_zone(self, problems: Iterable[Problem]) -> list[Problem]:
        names = dict(zip(self.table.rows.tolist(), self.table.texts["scenario"].to_pylist(), strict=True))
        return told_by_name(problems, self.table.source, "zone", len(names), names.__getitem__)


class Band(NamedTuple):
    """Neighbouring storeys that are built and supported alike."""

    first: int
    last: int
    values: tuple[tuple[str, Value], ...]

    @property
    def is_parapet(self) -> bool:
        return ("element", "parapet") in self.values


def read_building(path: str | Path, document: dict[str, Any]) -> Building:
    """The zones of a building file, as a scenario table. Raises InputError."""
    described = describe_building(path, document)
    _check_spans(described)
    by_others = any(part.values.get("supports_by_others") for part in described.parts)
    if described.chooses_shelf_angles and (by_others or not _edition(described).sizes_shelf_angles):
        where = "with supports_by_others" if by_others else "under this edition"
        reason = f"shelf angles are not costed {where}, so they cannot be chosen"
        raise refuse(f"{path}, [supports]", reason, "List the storeys that start on one.")
    building = zoned(described)
    building.table.notes += [NOT_CHOSEN] * described.chooses_shelf_angles
    return building


def zoned(described: BuildingFile) -> Building:
    count, floors = len(described.heights_m) + bool(described.parapet_m), levels(described)
    runs = list(pairwise(sorted({1, *described.shelf_angles, count + 1})))
    zones = _zones(described, {face: _bands(described, face, runs) for face in FACES})
    for zone, band in zones:
        carrying = [at for at, (first, beyond) in enumerate(runs) if first <= band.last and beyond > band.first]
        shelved = [at for at in carrying if starts_on_angle(described, runs[at][0])]
        storeys = sum(min(runs[at][1], band.last + 1) - max(runs[at][0], band.first) for at in shelved)
        zone["on_shelf_angles"] = storeys / (band.last + 1 - band.first)
        below = [floors[runs[at][0] - 1] - (floors[runs[at - 1][0] - 1] if at else 0) for at in shelved]
        zone["veneer_below_m"] = round(max(below), DIGITS) if below else None
    building = Building(_table(described, [zone for zone, _ in zones]), described.options, described)
    if building.options.get("level_rows", True) and _mixes_backups(described):
        building.table.notes.append(MIXED_BACKUPS)
    building.table.notes += [LOAD_NOT_PASSED_DOWN] * _loses_load(described)
    if building.table.problems:
        raise InputError(building.by_zone(building.table.problems))
    return building


def storey_by_storey(described: BuildingFile, runs: Sequence[Run]) -> tuple[Table, list[int]]:
    """The zones of some runs of veneer that may overlap, with no storeys banded together, and each zone's run."""
    zones, owners = [], []
    for number, run in enumerate(runs):
        bands = {face: [Band(at, at, storey_values(described, face, at, run)) for at in range(*run)] for face in FACES}
        for zone, _ in _zones(described, bands):
            on_angle = float(starts_on_angle(described, run[0]))
            zones.append(zone | {"scenario": None, "row_group": None, "on_shelf_angles": on_angle})
            owners.append(number)
    return _table(described, zones), owners


def _table(described: BuildingFile, zones: list[dict[str, Value]]) -> Table:
    names = dict.fromkeys(name for zone in zones for name in zone if zone[name] is not None)
    columns = pa.table({name: [zone.get(name) for zone in zones] for name in names})
    table = read_table(columns, SCENARIOS, name=described.source)
    table.made = tuple(WORKED_OUT)
    return table


def _edition(building: BuildingFile) -> Edition:
    return EDITIONS[CODES.index(str(building.parts[0].values.get("code") or SCENARIOS.by_name["code"].default))]


def _zones(building: BuildingFile, bands: dict[str, list[Band]]) -> list[tuple[dict[str, Value], Band]]:
    floors, count = levels(building), len(building.heights_m)
    roof = float(building.parts[0].values.get("building_height_m") or floors[count])
    if roof < floors[count]:
        reason = f"building_height_m is below the top storey, which ends at {floors[count]:g} m"
        raise refuse(building.source, reason, "Leave it out, or give the height of a roof above that.")

    widths: dict[tuple[Band, str], dict[str, float]] = defaultdict(dict)
    for face, own in bands.items():
        length = building.length_m if face in ("front", "back") else building.width_m
        for band in own:
            between = length - 2 * _corner_width(building, roof, band.is_parapet)
            field = between if between >= NARROWEST_FIELD_M else 0.0
            widths[band, "corner"][face] = length - field
            if field:
                widths[band, "field"][face] = field
    groups = _row_groups(band for band, _ in widths) if building.options.get("level_rows", True) else {}
    return [
        (
            dict(band.values)
            | ({"row_group": groups[band]} if groups else {})
            | {
                "scenario": _name(band, list(faces), zone),
                "project": building.name,
                "area_m2": round(sum(faces.values()) * (floors[band.last] - floors[band.first - 1]), DIGITS),
                "building_height_m": roof,
                "building_storeys": count,
                "building_width_m": min(building.length_m, building.width_m),
                "top_m": floors[band.last],
                "zone": zone,
            },
            band,
        )
        for (band, zone), faces in sorted(widths.items(), key=lambda item: item[0][0].first)
    ]


def _row_groups(bands: Iterable[Band]) -> dict[Band, str]:
    """Rows run round the corner, so bands on one kind of backup that have a storey in common share theirs."""
    groups: dict[Band, str] = {}
    ordered = sorted(set(bands), key=lambda band: (_backup_of(band), band.first))
    for _, alike in groupby(ordered, _backup_of):
        runs: list[list[Band]] = []
        for band in alike:
            if not runs or band.first > max(one.last for one in runs[-1]):
                runs.append([])
            runs[-1].append(band)
        for run in runs:
            groups |= dict.fromkeys(run, _storeys(run[0], max(one.last for one in run)))
    return groups


def _mixes_backups(building: BuildingFile) -> bool:
    storeys = range(1, len(building.heights_m) + 1)
    return any(
        len({typed_values(building, face, storey).get("backup_type") for face in FACES}) > 1 for storey in storeys
    )


def _loses_load(building: BuildingFile) -> bool:
    by_face = ([typed_values(building, face, at + 1) for at in range(len(building.heights_m))] for face in FACES)
    return any(
        float(above.get(name) or 0) > float(below.get(name) or 0)
        for storeys in by_face
        for below, above in pairwise(storeys)
        for name in above
        if name.startswith("axial_")
    )


def _backup_of(band: Band) -> str:
    return str(dict(band.values).get("backup_type"))


def _storeys(lowest: Band, last: int) -> str:
    if lowest.is_parapet:
        return "parapet"
    return f"storey {last}" if lowest.first == last else f"storeys {lowest.first}-{last}"


def _corner_width(building: BuildingFile, roof: float, of_parapet: bool) -> float:
    given, edition = building.corner_width_m, _edition(building)
    if edition.corner_width_m is None:
        return given or np.inf
    (width, length), parts = sorted((building.length_m, building.width_m)), building.parts
    ribs = any(part.values.get("deep_ribs") for part in parts)
    least = round(float(edition.corner_width_m(roof, width, length, ribs)), DIGITS)
    if given and given < least:
        reason = f"corner_width_m is less than the {least:g} m that the code requires"
        raise refuse(f"{building.source}, [plan]", reason, "Leave it out, or give more.")
    return max(given or least, float(edition.corner_width_m(roof, width, length, True)) * of_parapet)


def _bands(building: BuildingFile, face: str, runs: Sequence[Run]) -> list[Band]:
    floors, line = levels(building), _edition(building).corrosion_line_m
    # A storey that reaches the corrosion line goes wholly with those above it.
    alike = {at: (floors[at] >= line, storey_values(building, face, at, run)) for run in runs for at in range(*run)}
    bands = [(list(storeys), key[1]) for key, storeys in groupby(alike, key=alike.__getitem__)]
    runs_on, supports = (("unlike_storey_below", True),), [first for first, _ in runs]
    return [Band(storeys[0], storeys[-1], values + runs_on * (storeys[0] not in supports)) for storeys, values in bands]


def _check_spans(building: BuildingFile) -> None:
    """A span typed for the typical storey must not shorten a taller one unnoticed."""
    givers = [part for part in building.parts if "span_mm" in part.values]
    heights = defaultdict(set)
    for face in FACES:
        for storey, height in enumerate(building.heights_m, start=1):
            here = [part for part in givers if face in part.faces and storey in part.storeys]
            if here and here[-1].values["span_mm"] is not None:
                heights[here[-1].place].add(height)
    reason = "one span_mm is given for storeys of different heights"
    remedy = "Give slab_thickness_mm under [storeys] instead, or a [[part]] with a span for each height."
    if problems := [Problem(place, reason, remedy) for place, found in heights.items() if len(found) > 1]:
        raise InputError(problems)


def _name(band: Band, faces: list[str], zone: str) -> str:
    where = "" if len(faces) == len(FACES) else " and ".join(faces).replace("left and right", "ends")
    return " ".join(filter(None, (_storeys(band, band.last), where, "corners" if zone == "corner" else "field")))
