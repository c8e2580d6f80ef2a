"""The [plan] of a building file, and each [[setback]]."""

from typing import Any, NamedTuple

from tieopt.reading.headers import Header
from tieopt.reading.problems import Problem
from tieopt.reading.spec import TableSpec, integer, named, number
from tieopt.reading.values.grammar import BadValue
from tieopt.scenarios.buildings.keys import Keys, length_of
from tieopt.scenarios.buildings.outline import PLACES, Plan, Point, outlined, rectangle, rectangle_points, set_back

MOST_CORNERS = 300  # of all the outlines together
_FORM = "List the corners in order round the building, as in [[0, 0], [42, 0], [42, 18], [0, 18]]."

# fmt: off
PLAN = TableSpec("plan", "The outer face of the veneer", named(
    outline_m=number(-1e7, 1e7, "The corners, in order", aliases=("corners_m", "points_m")),
    length_m=number(1, 900, "Of a rectangle: the front and the back"),
    width_m=number(1, 900, "Of a rectangle: the left and right ends"),
    corner_width_m=number(0.1, 900, "Reach of the higher suction from each corner"),
    joints_m=number(-900, 900, "Movement joints, along each face", aliases=("movement_joints_m",)),
))
SETBACK = TableSpec("setback", "A smaller outline, higher up", named(
    from_storey=integer(2, 200, "The lowest storey that has this outline", required=True),
    outline_m=number(-1e7, 1e7, "The corners, in order", aliases=("corners_m", "points_m")),
))
# fmt: on


class Planned(NamedTuple):
    plan: Plan | None  # None after a fault
    corner_width_m: float | None
    joints: dict[str, list[float]]


def read_plan(keys: Keys, table: dict[str, Any], setbacks: list[dict[str, Any]], storeys: int) -> Planned:
    """It also tells `keys` the names of the faces."""
    place, entries, earlier = f"{keys.source}, [plan]", dict(table), len(keys.problems)
    outline, joints = (keys.take(place, entries, PLAN, name) for name in ("outline_m", "joints_m"))
    values, plan = keys.values(place, PLAN, entries), None
    sizes = [values[name] for name in ("length_m", "width_m") if name in values]
    if outline and sizes:
        keys.problems.append(Problem(place, "it has an outline and a rectangle", "Take out length_m and width_m."))
    elif outline:
        with keys.reading(place, *outline[:2]):
            plan = outlined(_points(*outline[1:], MOST_CORNERS), storeys)
    elif len(sizes) == 2:
        length, width = sizes
        plan = outlined(rectangle_points(length, width), storeys) if setbacks else rectangle(length, width, storeys)
    elif len(keys.problems) == earlier:
        remedy = "Add it, for a rectangle. For any other shape, give an outline."
        keys.problems += [Problem(place, f"{n} is missing", remedy) for n in ("length_m", "width_m") if n not in values]
    for position, listed in enumerate(setbacks, start=1):
        plan = _set_back(keys, f"{keys.source}, [[setback]] {position}", dict(listed), plan)
    keys.face_groups = plan.groups if plan else None
    return Planned(plan, values.get("corner_width_m"), _joints(keys, place, *joints, plan) if joints and plan else {})


def _set_back(keys: Keys, place: str, entries: dict[str, Any], plan: Plan | None) -> Plan | None:
    outline = keys.take(place, entries, SETBACK, "outline_m")
    storey = keys.values(place, SETBACK, entries).get("from_storey")
    if not outline:
        keys.problems.append(Problem(place, "outline is missing", _FORM))
    elif plan and storey and not plan.tiers[-1].first < storey <= plan.tiers[-1].last:
        reason = f"not a storey from {plan.tiers[-1].first + 1} to the top, which is {plan.tiers[-1].last}"
        keys.complain(place, "from_storey", storey, reason, "List the setbacks from the lowest up.")
    elif plan and storey:
        with keys.reading(place, *outline[:2]):
            room = MOST_CORNERS - sum(len(tier.points) for tier in plan.tiers)
            return set_back(plan, _points(*outline[1:], room), storey)
    return None


def _points(typed: Any, header: Header, most: int) -> list[Point]:
    if not isinstance(typed, list) or not all(isinstance(point, list) and len(point) == 2 for point in typed):
        raise BadValue("not a list of points", _FORM)
    if len(typed) > most:
        raise BadValue(f"the building has more than {MOST_CORNERS} corners", "Split it into several files.")
    return [(in_mm(length_of(x, header)), in_mm(length_of(y, header))) for x, y in typed]


def _joints(keys: Keys, place: str, key: str, typed: Any, header: Header, plan: Plan) -> dict[str, list[float]]:
    joints = {face: sorted(set(map(in_mm, own))) for face, own in keys.by_face(place, key, typed, header).items()}
    for face, own in joints.items():
        sides = [side for tier in plan.tiers for side in tier.sides if side.face == face]
        for x in [x for x in own if not any(side.start < x < side.stop for side in sides)][:1]:
            keys.complain(place, key, typed, f"{x / 1000:g} m is off face {face}", "Measure from its left end.")
    return joints


def in_mm(metres: float) -> float:
    return round(metres * 1000, PLACES)
