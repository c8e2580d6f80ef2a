"""A building's gravity loads, from each floor and the roof, added up going down."""

from itertools import accumulate
from typing import Any

from tieopt.reading.files.toml_file import Value, key_problem, read_entry, read_key
from tieopt.reading.problems import Problem
from tieopt.reading.spec import TableSpec, named, number
from tieopt.reading.values.grammar import BadValue

# fmt: off
GRAVITY_LOADS = TableSpec("gravity", "Specified loads on each metre of wall", named(
    floor_dead_kn_per_m=number(0.1, 300, "From each floor, with the storey of wall that stands on it", zero_ok=True),
    floor_live_kn_per_m=number(0.1, 300, "From each floor", zero_ok=True),
    roof_dead_kn_per_m=number(0.1, 300, "From the roof, with any parapet", zero_ok=True),
    roof_live_kn_per_m=number(0.1, 300, "From the roof", zero_ok=True),
    roof_snow_kn_per_m=number(0.1, 300, "From the roof", zero_ok=True),
))
# fmt: on
_NONE_UNLESS_GIVEN = ("roof_live_kn_per_m",)


def axial_loads(entries: dict[str, Any], storeys: int, place: str, problems: list[Problem]) -> list[dict[str, Value]]:
    """For each storey from the ground up, its scenario columns. None after a fault, which joins `problems`."""
    earlier, loads = len(problems), {}
    for key, typed in entries.items():
        try:
            name, values = _read(key, typed, storeys - 1)
            if name in loads:
                raise BadValue("it is given twice", "Keep one of the two.")
            loads[name] = values
        except BadValue as fault:
            problems.append(key_problem(place, key, typed, fault.reason, fault.remedy))
    needed = [
        name for name in GRAVITY_LOADS.by_name if name not in _NONE_UNLESS_GIVEN and (storeys > 1 or "roof" in name)
    ]
    if len(problems) == earlier:
        problems += [
            Problem(place, f"{name} is missing", "Add it; 0 means none.") for name in needed if name not in loads
        ]
    if len(problems) > earlier:
        return []

    def on_each_storey(load: str) -> list[float]:
        (roof,), floors = (
            loads.get(f"roof_{load}_kn_per_m", [0.0]),
            loads.get(f"floor_{load}_kn_per_m", [0.0] * (storeys - 1)),
        )
        return [round(total, 9) for total in accumulate(floors[::-1], initial=roof)][::-1]

    totals = {f"axial_{load}_kn_per_m": on_each_storey(load) for load in ("dead", "live", "snow")}
    return [{name: values[storey] for name, values in totals.items()} for storey in range(storeys)]


def _read(key: str, typed: Any, floors: int) -> tuple[str, list[Any]]:
    """A column, and its value for the roof or for each floor above the lowest."""
    header = read_key(key, GRAVITY_LOADS)
    count = floors if header.column.name.startswith("floor") else 1
    values = [read_entry(one, header) for one in (typed if isinstance(typed, list) else [typed] * count)]
    if len(values) != count:
        remedy = f"Give one value, or for floors a list of {floors}, from the top of the lowest storey upwards."
        raise BadValue(f"{len(values)} values are listed", remedy)
    if None in values:
        raise BadValue("a load is blank", "Fill it in; 0 means none.")
    return header.column.name, values
