"""The scenario values of one storey of one face of a building. A parapet is one more storey."""

from itertools import accumulate
from typing import Any

from tieopt.reading.files.toml_file import Value
from tieopt.reading.problems import refuse
from tieopt.reading.spec import columns_of
from tieopt.scenarios.buildings.file import BuildingFile
from tieopt.scenarios.columns import BLOCK_PINS, Gravity, TypicalBay, Wall
from tieopt.scenarios.prepare import LEAST_STOREY_M, usual_weight_kpa

DIGITS = 6  # of a metre, so that 3.0 + 3.3 + 3.3 + 3.4 is 13
Run = tuple[int, int]  # the storeys of veneer on one support: its first, and the one beyond its last
# What a parapet does not take from the wall below it.
_OF_THE_WALL = (
    *(
        column.name
        for group in (Gravity, TypicalBay)
        for column in columns_of(group)
        if column.name not in ("slab_deflection_mm", "inner_board")
    ),
    *BLOCK_PINS,
    *("backup_by_others", "span_mm", "tie_force_method", "lintel", "arching"),
)
_GIVEN_LOADS = ("wind_kpa", "wind_service_kpa", "seismic_kpa", "backup_seismic_kpa")


def starts_on_angle(building: BuildingFile, storey: int) -> bool:
    """The lowest storey stands on the foundation, unless it is itself above another."""
    return storey > 1 or (1 in building.shelf_angles and building.above_grade_m >= LEAST_STOREY_M)


def levels(building: BuildingFile) -> list[float]:
    """Of each floor, the roof, and the top of any parapet."""
    heights = (*building.heights_m, *[building.parapet_m] * bool(building.parapet_m))
    return [round(z, DIGITS) for z in accumulate(heights, initial=building.above_grade_m)]


def storey_values(building: BuildingFile, face: str, storey: int, run: Run) -> tuple[tuple[str, Value], ...]:
    floors, count = levels(building), len(building.heights_m)
    values: dict[str, Value] = {
        "supported_height_m": round(floors[run[1] - 1] - floors[run[0] - 1], DIGITS),
        "supported_storeys": max(min(run[1], count + 1) - run[0], 1),
    }
    if storey > count:
        values |= _parapet_values(building, face)
    else:
        height = round(building.heights_m[storey - 1] * 1000, DIGITS)
        values |= {"span_mm": round(height - building.slab_thickness_mm, DIGITS), "storey_height_mm": height}
        values |= typed_values(building, face, storey)
    if (heaviest := max(_weight(building, face, at) for at in range(*run))) > _weight(building, face, storey):
        values["supported_veneer_kpa"] = heaviest
    if _carries_shelf_angles(values):
        above = sum(_weight(building, face, at) * (floors[at] - floors[at - 1]) for at in range(run[1], len(floors)))
        values["axial_dead_kn_per_m"] = round(float(values["axial_dead_kn_per_m"] or 0) + above, DIGITS)
    return tuple(sorted(values.items()))


def _carries_shelf_angles(values: dict[str, Value]) -> bool:
    """Where the walls hold up the floors, they hold up the veneer on the angles above too."""
    if "axial_dead_kn_per_m" not in values:
        return False
    frame = values.get("building_frame", "wood" if values.get("backup_type", "wood_stud") == "wood_stud" else "")
    return bool(values["axial_dead_kn_per_m"]) or frame == "wood"


def _weight(building: BuildingFile, face: str, storey: int) -> float:
    """Of its veneer, in kPa."""
    is_parapet = storey > len(building.heights_m)
    values: dict[str, Any] = _parapet_values(building, face) if is_parapet else typed_values(building, face, storey)
    veneer = Wall.veneer.choices.index(values.get("veneer", Wall.veneer.default))
    usual = usual_weight_kpa(veneer, values.get("veneer_thickness_mm", Wall.veneer_thickness_mm.default))
    return round(float(values.get("veneer_weight_kpa") or usual), DIGITS)


def _parapet_values(building: BuildingFile, face: str) -> dict[str, Value]:
    below = typed_values(building, face, len(building.heights_m))
    if lacking := [name for name in _GIVEN_LOADS if below.get(name) and name not in building.parapet]:
        reason = f"the wall's {lacking[0]} is too low for a parapet, which has wind on both faces and shakes more"
        raise refuse(f"{building.source}, [roof]", reason, f"Give the parapet's own {' and '.join(lacking)} here.")
    values = {name: value for name, value in below.items() if name not in _OF_THE_WALL} | building.parapet
    values |= {"element": "parapet", "span_mm": round(building.parapet_m * 1000, DIGITS)}
    return {name: value for name, value in values.items() if value is not None}


def typed_values(building: BuildingFile, face: str, storey: int) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for part in building.parts:
        if face in part.faces and storey in part.storeys:
            values |= part.values
    return {name: value for name, value in values.items() if value is not None}
