"""A building file, read and checked. `zoning.py` cuts it into zones."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tieopt.reading.files.toml_file import Value, read_values
from tieopt.reading.headers import match_header
from tieopt.reading.problems import InputError, Problem, refuse
from tieopt.reading.spec import TableSpec, flag, integer, money, named, number
from tieopt.reading.values.names import either, fold, suggest
from tieopt.scenarios.buildings.described import BuildingFile, Part
from tieopt.scenarios.buildings.gravity import GRAVITY_LOADS, axial_loads
from tieopt.scenarios.buildings.keys import Keys, length_of
from tieopt.scenarios.buildings.outline import Plan
from tieopt.scenarios.buildings.plan import read_plan
from tieopt.scenarios.buildings.schedule import read_schedule
from tieopt.scenarios.columns import SCENARIOS

WALL_TABLES = ("wall", "bay", "pins")
TABLES = ("plan", "storeys", "supports", "roof", *WALL_TABLES, "limits")
PARTS, GRAVITY = "part", "gravity"
LISTS = (PARTS, "opening", "setback")
MAX_STOREYS = 200

# fmt: off
STOREYS = TableSpec("storeys", "From the ground up", named(
    count=integer(1, MAX_STOREYS, "How many storeys"),
    height_m=number(1.8, 15, "Floor to floor", required=True, aliases=("heights_m", "storey_height_m")),
    slab_thickness_mm=number(30, 1000, "Taken off the height to give the backup's span", zero_ok=True),
    above_grade_m=number(0, 100, "Height of the lowest floor above grade"),
))
ROOF = TableSpec("roof", "Any scenario column here is for the parapet and the gables", named(
    parapet_m=number(0.3, 6, "Height of the parapet above the roof", zero_ok=True),
    gable_m=number(0.6, 15, "By face, from the top storey to the ridge", aliases=("gables_m",)),
))
LIMITS = TableSpec("limits", "What keeps the job simple to build", named(
    max_tie_types=integer(1, 1000, "Most tie types"),
    max_spacings=integer(1, 1000, "Most distinct spacings"),
    one_stud_depth=flag("One stud depth throughout"),
    level_rows=flag("The zones of a storey, or of a row_group, share their rows"),
    fixed_cost=money("Cost of bringing each product to site"),
    whole_boxes=flag("Buy whole boxes"),
))
# fmt: on

# Scenario columns that are worked out for each zone, and what to give instead.
WORKED_OUT = {
    "scenario": "name",
    "project": "name",
    "area_m2": "[plan] and [storeys]",
    "building_width_m": "[plan]",
    "zone": "corner_width_m under [plan]",
    "top_m": "[storeys]",
    "building_storeys": "[storeys]",
    "storey_height_mm": "[storeys]",
    "supported_height_m": "[supports]",
    "supported_storeys": "[supports]",
    "on_shelf_angles": "[supports]",
    "veneer_below_m": "[supports]",
    "supported_veneer_kpa": "veneer_weight_kpa",
    "shelf_angle_m": "[supports]",
    "shelf_angle_density": "[supports]",
    "element": "parapet_m or gable_m under [roof]",
    "built_alike": "[[opening]]",
    "opening_mark": "[[opening]]",
    "lintel_borne_mm": "[[opening]]",
    "stretches": "[plan]",
    "row_group": "level_rows under [limits]",
}
_FEET = re.compile(r"_ft'|\d ?ft\b")
TYPICAL_BAY = ("panel_width_mm", "opening_width_mm", "opening_height_mm", "sill_mm")
BUILDING_WIDE = ("code", "location", "building_height_m")


def describe_building(path: str | Path, document: dict[str, Any]) -> BuildingFile:
    """Raises InputError with every problem found."""
    reader = _Reader(str(path), document)
    name = reader.loose.pop("name", "")
    if isinstance(name, list | dict):
        reader.complain(reader.source, "name", name, "one name is needed", "Give it in quotes.")
    storeys, heights = reader.storey_heights()
    count = len(heights) or MAX_STOREYS  # so that one fault is not reported again for each range
    plan, corner_width_m, joints = read_plan(reader, reader.tables["plan"], reader.lists["setback"], count)
    (parapet_m, gables_m, above_roof), limits = reader.roof(plan), reader.table(LIMITS)
    shelf_angles, chooses = reader.shelf_angles(count + bool(parapet_m or gables_m))
    whole, listed = reader.whole_building(count), reader.parts(count)
    gravity, unloaded = reader.gravity([whole, *listed]) if heights else ({}, [])
    schedule = read_schedule(reader, reader.lists["opening"], plan if heights else None, count)
    for part in (whole, *listed) if reader.lists["opening"] else ():
        for key in filter(part.values.get, TYPICAL_BAY):
            remedy = "List every opening as an [[opening]], or none."
            reader.complain(part.place, key, part.values[key], "the building has a schedule of openings", remedy)
    bare = [table for table in (reader.tables["plan"], *reader.lists["setback"]) if "outline" in table]
    if bare and _FEET.search(str(list(document.values()))) and "'" not in str(bare[0]["outline"]):
        reason = "it has no unit, and other lengths in the file are in feet"
        reader.complain(reader.source, "outline", bare[0]["outline"], reason, "Call it outline_ft, or outline_m.")
    if reader.problems or plan is None:
        raise InputError(reader.problems)
    return BuildingFile(
        source=reader.source,
        name=str(name).strip() or Path(path).stem,
        plan=plan,
        corner_width_m=corner_width_m,
        joints=joints,
        heights_m=heights,
        slab_thickness_mm=storeys.get("slab_thickness_mm", 0.0),
        above_grade_m=storeys.get("above_grade_m", 0.0),
        shelf_angles=shelf_angles,
        chooses_shelf_angles=chooses,
        parapet_m=parapet_m,
        gables_m=gables_m,
        above_roof=above_roof,
        parts=(whole, *unloaded, *listed),
        gravity=gravity,
        marks=schedule.marks,
        openings=schedule.openings,
        options={key: value for key, value in limits.items() if key in LIMITS.by_name},
    )


class _Reader(Keys):
    def __init__(self, source: str, document: dict[str, Any]) -> None:
        super().__init__(source)
        self.loose = dict(document)
        self.tables = {name: self.loose.pop(name, {}) for name in TABLES}
        self.lists = {name: self.loose.pop(name, []) for name in LISTS}
        gravity = self.loose.pop(GRAVITY, [])
        self.listed_gravity = gravity if isinstance(gravity, list) else [gravity]
        if not (self.tables["plan"] or self.tables["storeys"]):
            remedy = "A building needs [plan] and [storeys], and a study [base] and [vary]."
            raise refuse(source, "neither a building nor a study", remedy)
        for name, entries in self.tables.items():
            if not isinstance(entries, dict):
                self.complain(source, name, entries, "not a table", f"Write [{name}] once, above its keys.")
                self.tables[name] = {}
        for name, listed in self.lists.items():
            if not isinstance(listed, list) or not all(isinstance(one, dict) for one in listed):
                self.problems.append(Problem(f"{source}, [{name}]", "not a list", f"Write [[{name}]] above each."))
                self.lists[name] = []
        for name, entries in list(self.loose.items()):
            if isinstance(entries, dict) or (isinstance(entries, list) and entries and isinstance(entries[0], dict)):
                del self.loose[name]
                remedy = suggest(name, (*TABLES, GRAVITY, *LISTS)) or f"Use {either((*TABLES, GRAVITY, *LISTS))}."
                self.problems.append(Problem(f"{source}, [{name}]", "not a table of a building", remedy))

    def table(self, spec: TableSpec, entries: dict[str, Any] | None = None) -> dict[str, Any]:
        return self.values(
            f"{self.source}, [{spec.name}]", spec, self.tables[spec.name] if entries is None else entries
        )

    def storey_heights(self) -> tuple[dict[str, Any], tuple[float, ...]]:
        """The table, and the height of each storey; none after a fault."""
        place, entries = f"{self.source}, [storeys]", dict(self.tables["storeys"])
        earlier, listed = len(self.problems), []
        for key, typed in self.tables["storeys"].items():
            header = match_header(key, STOREYS)
            if header and header.column.name == "height_m" and isinstance(typed, list) and typed:
                for height in typed[: MAX_STOREYS + 1]:
                    with self.reading(place, key, height):
                        listed.append(length_of(height, header))
                entries[key] = f"{header.column.low} m"  # stands in for the list
        values = self.table(STOREYS, entries)
        if len(self.problems) > earlier:
            return values, ()
        count = values.get("count", len(listed))
        if not 1 <= count <= MAX_STOREYS or (listed and count != len(listed)):
            reason = f"{len(listed)} heights are listed" if listed else "count is missing"
            remedy = f"Give count and one height, or a height for each of at most {MAX_STOREYS} storeys."
            self.problems.append(Problem(place, reason, remedy))
            return values, ()
        return values, tuple(listed or [values["height_m"]] * count)

    def roof(self, plan: Plan | None) -> tuple[float, dict[str, float], dict[str, Value]]:
        """The parapet's height, each gable's, and their scenario values."""
        place, entries = f"{self.source}, [roof]", dict(self.tables["roof"])
        gabled = self.take(place, entries, ROOF, "gable_m")
        gables = self.by_face(place, *gabled) if gabled else {}
        on_top = {side.face for side in plan.tiers[-1].sides} if plan else set()
        gables = {face: gables[face] for face in gables if face in on_top} or gables  # "ends" may name lower faces too
        for face, heights in gables.items():
            if gabled and (len(heights) != 1 or face not in on_top):
                reason = f"face {face} " + ("needs one height" if face in on_top else "does not reach the top storey")
                self.complain(place, *gabled[:2], reason, f"Give one height each, for any of {either(sorted(on_top))}.")
        own = {key: typed for key, typed in entries.items() if match_header(key, ROOF)}
        height = self.table(ROOF, own).get("parapet_m", 0.0)
        if entries and not (own or gabled):
            self.problems.append(Problem(place, "parapet_m is missing", "Add the parapet's height, or drop the table."))
            return 0.0, {}, {}
        values = self._scenario_values(place, {key: typed for key, typed in entries.items() if key not in own})
        for key in filter(values.__contains__, (*BUILDING_WIDE, "span_mm")):
            self.complain(place, key, values[key], "it is not the parapet's own to give", "Take it out of this table.")
        return height, {face: max(heights, default=0) for face, heights in gables.items()}, values

    def gravity(self, others: Sequence[Part]) -> tuple[dict[str, list[dict[str, Value]]], list[Part]]:
        """By face, the loads on each storey. And a part for the faces that no table names, which bear nothing."""
        storeys, place = others[0].storeys, f"{self.source}, [{GRAVITY}]"
        found: dict[str, list[dict[str, Value]]] = {}
        loaded = {face for part in others for name in part.values if name.startswith("axial_") for face in part.faces}
        for listed in self.listed_gravity:
            if not isinstance(listed, dict):
                self.complain(self.source, GRAVITY, listed, "not a table", f"Write [{GRAVITY}] above its keys.")
                continue
            entries = dict(listed)
            faces = self.faces(place, entries.pop("faces", "all"))
            if faces & loaded:
                remedy = "Give it in one place. A floor's load may be a list, with one value for each floor."
                self.problems.append(Problem(place, "a face has its gravity load twice", remedy))
            loaded |= faces
            found |= dict.fromkeys(faces, axial_loads(entries, len(storeys), place, self.problems))
        unloaded = Part(place, storeys, others[0].faces - loaded, {"axial_dead_kn_per_m": 0.0})
        return found, [unloaded] * bool(self.listed_gravity)

    def shelf_angles(self, count: int) -> tuple[frozenset[int], bool]:
        """And whether they are yet to be chosen."""
        place, entries = f"{self.source}, [supports]", dict(self.tables["supports"])
        typed = entries.pop("shelf_angles", "none")
        for key, other in entries.items():
            self.complain(place, key, other, "not a key here", "Use shelf_angles.")
        if typed == [] or fold(str(typed)) in ("none", "false"):
            return frozenset(), False
        chooses = fold(str(typed)) == "choose"
        return self.storeys(place, "shelf_angles", "all" if chooses else typed, count), chooses

    def whole_building(self, count: int) -> Part:
        values = self._scenario_values(self.source, self.loose)
        for name in WALL_TABLES:
            place = f"{self.source}, [{name}]"
            more = self._scenario_values(place, self.tables[name])
            for key in sorted(values.keys() & more.keys()):
                self.problems.append(Problem(place, f"{key} is given twice", "Keep one of the two."))
            values |= more
        return Part(f"{self.source}, [wall]", frozenset(range(1, count + 1)), self.faces(self.source, "all"), values)

    def parts(self, count: int) -> list[Part]:
        parts = []
        for position, listed in enumerate(self.lists[PARTS], start=1):
            place, entries = f"{self.source}, [[{PARTS}]] {position}", dict(listed)
            if not entries.keys() & {"storeys", "faces"}:
                self.problems.append(Problem(place, "it does not say where", "Give storeys, faces or both."))
            storeys = self.storeys(place, "storeys", entries.pop("storeys", "all"), count)
            faces = self.faces(place, entries.pop("faces", "all"))
            values = self._scenario_values(place, entries)
            for key in BUILDING_WIDE:
                if key in values:
                    remedy = "Move it to the top of the file."
                    self.complain(place, key, values[key], "it holds for the whole building", remedy)
            parts.append(Part(place, storeys, faces, values))
        return parts

    def _scenario_values(self, place: str, entries: dict[str, Any]) -> dict[str, Value]:
        for key in [key for key in entries if match_header(key, GRAVITY_LOADS)]:
            self.complain(place, key, entries.pop(key), "it does not belong in this table", "Move it under [gravity].")
        values = read_values(entries, SCENARIOS, place, self.problems)
        for key, instead in WORKED_OUT.items():
            if key in values:
                self.complain(place, key, values[key], "it is worked out for each zone", f"Use {instead}.")
        return values
