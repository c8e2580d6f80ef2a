"""A building file, read and checked. `zoning.py` cuts it into zones."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tieopt.reading.files.toml_file import Value, key_problem, read_entry, read_values
from tieopt.reading.headers import Header, match_header
from tieopt.reading.problems import InputError, Problem, refuse
from tieopt.reading.spec import TableSpec, flag, integer, money, named, number
from tieopt.reading.values.grammar import BadValue
from tieopt.reading.values.names import either, fold, suggest
from tieopt.scenarios.buildings.gravity import GRAVITY_LOADS, axial_loads
from tieopt.scenarios.columns import SCENARIOS

FACES = ("front", "back", "left", "right")
FACE_GROUPS = {"ends": ("left", "right"), "all": FACES} | {face: (face,) for face in FACES}
WALL_TABLES = ("wall", "bay", "pins")
TABLES = ("plan", "storeys", "supports", "roof", *WALL_TABLES, "limits")
PARTS, GRAVITY = "part", "gravity"
MAX_STOREYS = 200

# fmt: off
PLAN = TableSpec("plan", "A rectangle", named(
    length_m=number(1, 900, "The front and the back", required=True),
    width_m=number(1, 900, "The left and right ends", required=True),
    corner_width_m=number(0.1, 900, "Reach of the higher suction from each corner"),
))
STOREYS = TableSpec("storeys", "From the ground up", named(
    count=integer(1, MAX_STOREYS, "How many storeys"),
    height_m=number(1.8, 15, "Floor to floor", required=True, aliases=("heights_m", "storey_height_m")),
    slab_thickness_mm=number(30, 1000, "Taken off the height to give the backup's span", zero_ok=True),
    above_grade_m=number(0, 100, "Height of the lowest floor above grade"),
))
ROOF = TableSpec("roof", "Any scenario column here is for the parapet", named(
    parapet_m=number(0.3, 6, "Height of the parapet above the roof", zero_ok=True),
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
    "element": "parapet_m under [roof]",
    "row_group": "level_rows under [limits]",
}
BUILDING_WIDE = ("code", "location", "building_height_m")


@dataclass(frozen=True)
class Part:
    """Scenario values for some storeys of some faces. A later part overrides an earlier one."""

    place: str
    storeys: frozenset[int]  # the ground floor is 1
    faces: frozenset[str]
    values: dict[str, Value]


@dataclass(frozen=True)
class BuildingFile:
    source: str
    name: str
    length_m: float
    width_m: float
    corner_width_m: float | None
    heights_m: tuple[float, ...]
    slab_thickness_mm: float
    above_grade_m: float
    shelf_angles: frozenset[int]  # the storeys that start on one; a parapet is one more storey
    chooses_shelf_angles: bool  # until it has, they are at every floor
    parapet_m: float
    parapet: dict[str, Value]  # where it differs from the wall below
    parts: tuple[Part, ...]  # the first is the whole building
    options: dict[str, Value]


def describe_building(path: str | Path, document: dict[str, Any]) -> BuildingFile:
    """Raises InputError with every problem found."""
    reader = _Reader(str(path), document)
    name = reader.loose.pop("name", "")
    if isinstance(name, list | dict):
        reader.complain(reader.source, "name", name, "one name is needed", "Give it in quotes.")
    plan, (storeys, heights) = reader.table(PLAN), reader.storeys()
    count = len(heights) or MAX_STOREYS  # so that one fault is not reported again for each range
    (parapet_m, parapet), limits = reader.roof(), reader.table(LIMITS)
    shelf_angles, chooses = reader.shelf_angles(count + bool(parapet_m))
    whole = reader.whole_building(count)
    listed = reader.parts(count)
    parts = (whole, *(reader.gravity([whole, *listed]) if heights else ()), *listed)
    if reader.problems:
        raise InputError(reader.problems)
    return BuildingFile(
        reader.source,
        str(name).strip() or Path(path).stem,
        plan["length_m"],
        plan["width_m"],
        plan.get("corner_width_m"),
        heights,
        storeys.get("slab_thickness_mm", 0.0),
        storeys.get("above_grade_m", 0.0),
        shelf_angles,
        chooses,
        parapet_m,
        parapet,
        parts,
        {key: value for key, value in limits.items() if key in LIMITS.by_name},
    )


class _Reader:
    def __init__(self, source: str, document: dict[str, Any]) -> None:
        self.source = source
        self.problems: list[Problem] = []
        self.loose = dict(document)
        self.tables = {name: self.loose.pop(name, {}) for name in TABLES}
        self.listed_parts = self.loose.pop(PARTS, [])
        gravity = self.loose.pop(GRAVITY, [])
        self.listed_gravity = gravity if isinstance(gravity, list) else [gravity]
        if not (self.tables["plan"] or self.tables["storeys"]):
            remedy = "A building needs [plan] and [storeys], and a study [base] and [vary]."
            raise refuse(source, "neither a building nor a study", remedy)
        for name, entries in self.tables.items():
            if not isinstance(entries, dict):
                self.complain(source, name, entries, "not a table", f"Write [{name}] once, above its keys.")
                self.tables[name] = {}
        if not isinstance(self.listed_parts, list) or not all(isinstance(p, dict) for p in self.listed_parts):
            self.problems.append(Problem(f"{source}, [{PARTS}]", "not a list", f"Write [[{PARTS}]] above each."))
            self.listed_parts = []
        for name, entries in list(self.loose.items()):
            if isinstance(entries, dict) or (isinstance(entries, list) and entries and isinstance(entries[0], dict)):
                del self.loose[name]
                remedy = suggest(name, (*TABLES, GRAVITY, PARTS)) or f"Use {either((*TABLES, GRAVITY, PARTS))}."
                self.problems.append(Problem(f"{source}, [{name}]", "not a table of a building", remedy))

    def complain(self, place: str, key: str, typed: Any, reason: str, remedy: str) -> None:
        self.problems.append(key_problem(place, key, typed, reason, remedy))

    def table(self, spec: TableSpec, entries: dict[str, Any] | None = None) -> dict[str, Any]:
        """The values of one of the building's own tables, without its blanks."""
        place, own = f"{self.source}, [{spec.name}]", {}
        for key, typed in (self.tables[spec.name] if entries is None else entries).items():
            if not match_header(key, spec) and match_header(key, SCENARIOS):
                self.complain(place, key, typed, "it does not belong in this table", "Move it under [wall].")
            else:
                own[key] = typed
        named = {h.column.name for key in own if own[key] != "" and (h := match_header(key, spec))}
        earlier = len(self.problems)
        values = {k: v for k, v in read_values(own, spec, place, self.problems).items() if v is not None}
        for column in spec.columns:
            unexplained = column.name not in named or len(self.problems) == earlier
            if column.required and column.name not in values and unexplained:
                self.problems.append(Problem(place, f"{column.name} is missing", f"Add it: {column.help.lower()}."))
        return values

    def storeys(self) -> tuple[dict[str, Any], tuple[float, ...]]:
        """The table, and the height of each storey; none after a fault."""
        place, entries = f"{self.source}, [storeys]", dict(self.tables["storeys"])
        earlier, listed = len(self.problems), []
        for key, typed in self.tables["storeys"].items():
            header = match_header(key, STOREYS)
            if header and header.column.name == "height_m" and isinstance(typed, list) and typed:
                listed = [self._height(place, key, height, header) for height in typed[: MAX_STOREYS + 1]]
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

    def _height(self, place: str, key: str, typed: Any, header: Header) -> Any:
        try:
            if (height := read_entry(typed, header)) is None:
                raise BadValue("a height is blank", "Fill it in.")
            return height
        except BadValue as fault:
            self.complain(place, key, typed, fault.reason, fault.remedy)

    def roof(self) -> tuple[float, dict[str, Value]]:
        place, entries = f"{self.source}, [roof]", self.tables["roof"]
        own = {key: typed for key, typed in entries.items() if match_header(key, ROOF)}
        height = self.table(ROOF, own).get("parapet_m", 0.0)
        if not own and entries:
            self.problems.append(Problem(place, "parapet_m is missing", "Add the parapet's height, or drop the table."))
            return 0.0, {}
        values = self._scenario_values(place, {key: typed for key, typed in entries.items() if key not in own})
        for key in filter(values.__contains__, (*BUILDING_WIDE, "span_mm")):
            self.complain(place, key, values[key], "it is not the parapet's own to give", "Take it out of this table.")
        return height, values

    def gravity(self, others: Sequence[Part]) -> Iterator[Part]:
        """One part for each storey. Faces that no table names bear nothing."""
        storeys, place = others[0].storeys, f"{self.source}, [{GRAVITY}]"
        loaded = {face for part in others for name in part.values if name.startswith("axial_") for face in part.faces}
        if self.listed_gravity:
            yield Part(place, storeys, frozenset(FACES) - loaded, {"axial_dead_kn_per_m": 0.0})
        for listed in self.listed_gravity:
            if not isinstance(listed, dict):
                self.complain(self.source, GRAVITY, listed, "not a table", f"Write [{GRAVITY}] above its keys.")
                continue
            entries = dict(listed)
            faces = self._faces(place, entries.pop("faces", "all"))
            if faces & loaded:
                remedy = "Give it in one place. A floor's load may be a list, with one value for each floor."
                self.problems.append(Problem(place, "a face has its gravity load twice", remedy))
            loaded |= faces
            for storey, values in enumerate(axial_loads(entries, len(storeys), place, self.problems), start=1):
                yield Part(place, frozenset([storey]), faces, values)

    def shelf_angles(self, count: int) -> tuple[frozenset[int], bool]:
        """And whether they are yet to be chosen."""
        entries = dict(self.tables["supports"])
        typed = entries.pop("shelf_angles", "none")
        for key, other in entries.items():
            self.complain(f"{self.source}, [supports]", key, other, "not a key here", "Use shelf_angles.")
        if typed == [] or fold(str(typed)) in ("none", "false"):
            return frozenset(), False
        chooses = fold(str(typed)) == "choose"
        return self._storey_numbers(
            f"{self.source}, [supports]", "shelf_angles", "all" if chooses else typed, count
        ), chooses

    def whole_building(self, count: int) -> Part:
        values = self._scenario_values(self.source, self.loose)
        for name in WALL_TABLES:
            place = f"{self.source}, [{name}]"
            more = self._scenario_values(place, self.tables[name])
            for key in sorted(values.keys() & more.keys()):
                self.problems.append(Problem(place, f"{key} is given twice", "Keep one of the two."))
            values |= more
        return Part(f"{self.source}, [wall]", frozenset(range(1, count + 1)), frozenset(FACES), values)

    def parts(self, count: int) -> list[Part]:
        parts = []
        for position, listed in enumerate(self.listed_parts, start=1):
            place, entries = f"{self.source}, [[{PARTS}]] {position}", dict(listed)
            if not entries.keys() & {"storeys", "faces"}:
                self.problems.append(Problem(place, "it does not say where", "Give storeys, faces or both."))
            storeys = self._storey_numbers(place, "storeys", entries.pop("storeys", "all"), count)
            faces = self._faces(place, entries.pop("faces", "all"))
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

    def _storey_numbers(self, place: str, key: str, typed: Any, count: int) -> frozenset[int]:
        if fold(str(typed)) in ("all", "every floor", "every storey"):
            return frozenset(range(1, count + 1))
        numbers: set[int] = set()
        for piece in _pieces(typed):
            found = re.fullmatch(r"(\d{1,4}|top)(?:\s*(?:-|–|to)\s*(\d{1,4}|top))?", piece)
            ends = [count if end == "top" else int(end) for end in found.groups() if end] if found else [0]
            if not 1 <= ends[0] <= ends[-1] <= count:
                remedy = 'The ground floor is 1. Give 2, "2-4", "2-top", [2, 4] or "every floor".'
                remedy += ' To have them chosen, give "choose".' * (key == "shelf_angles")
                self.complain(place, key, typed, f"not storeys from 1 to {count}", remedy)
                break
            numbers.update(range(ends[0], ends[-1] + 1))
        return frozenset(numbers)

    def _faces(self, place: str, typed: Any) -> frozenset[str]:
        names = _pieces(typed)
        if unknown := [name for name in names if name not in FACE_GROUPS]:
            remedy = f"{suggest(unknown[0], FACE_GROUPS)} Use {either(FACE_GROUPS)}.".strip()
            self.complain(place, "faces", typed, "not a face", remedy)
        return frozenset(face for name in names for face in FACE_GROUPS.get(name, ()))


def _pieces(typed: Any) -> list[str]:
    """The items of a list, or of text such as "front and back"."""
    joined = ",".join(map(str, typed)) if isinstance(typed, list) else str(typed)
    return [piece.strip() for piece in re.split(r",|\band\b", joined.lower())]
