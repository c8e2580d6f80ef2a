"""A building's outlines, and the faces that their walls lie on. Lengths in mm.

A face is a plane, seen from outside. Distances along it run from the left end of its lowest wall.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from string import ascii_uppercase
from typing import NamedTuple

from tieopt.reading.values.grammar import BadValue

Point = tuple[float, float]
SAME_MM = 1.0
FLUSH_MM, LEAST_SETBACK_MM = 20.0, 450.0  # between these, a wall stands partly on the one below
PLACES = 3  # of a mm
SHORTEST_WALL_MM, LONGEST_WALL_MM = 300.0, 900_000.0
LEAST_TURN = math.radians(1)
FACINGS = ("front", "right", "back", "left")  # anticlockwise, from the foot of the plan
LETTERS = (*ascii_uppercase, *map("".join, product(ascii_uppercase, repeat=2)))


class Plane(NamedTuple):
    origin: Point
    heading: float  # from left to right, in radians

    @property
    def facing(self) -> str:
        return FACINGS[round(self.heading / (math.pi / 2)) % 4]

    def local(self, point: Point) -> Point:
        """How far along the plane a point is, and how far in front of it."""
        x, y = point[0] - self.origin[0], point[1] - self.origin[1]
        cos, sin = math.cos(self.heading), math.sin(self.heading)
        return round(x * cos + y * sin, PLACES) + 0.0, round(x * sin - y * cos, PLACES)

    def point(self, along: float, in_front: float = 0.0) -> Point:
        cos, sin = math.cos(self.heading), math.sin(self.heading)
        return self.origin[0] + along * cos + in_front * sin, self.origin[1] + along * sin - in_front * cos


class Side(NamedTuple):
    """One straight wall of an outline."""

    face: str
    start: float
    stop: float
    # At each end, how far the veneer passes the backup for each mm of wall thickness. Only an outside corner has any.
    returns: tuple[float, float]
    corners: tuple[Point, ...]  # all the outside corners of the outline, as the face sees them

    def between(self, start: float, stop: float) -> "Side":
        returns = (self.returns[0] * (start <= self.start), self.returns[1] * (stop >= self.stop))
        return self._replace(start=start, stop=stop, returns=returns)


class Tier(NamedTuple):
    """The storeys that have one outline."""

    first: int
    last: int
    points: tuple[Point, ...]
    sides: tuple[Side, ...]


@dataclass(frozen=True)
class Plan:
    tiers: tuple[Tier, ...]  # from the ground up
    planes: dict[str, Plane]  # by face
    width_m: float  # of the smallest rectangle round the lowest outline
    length_m: float

    @property
    def area_m2(self) -> float:
        return abs(_twice_the_area(self.tiers[0].points)) / 2e6

    @property
    def groups(self) -> dict[str, tuple[str, ...]]:
        """What each name for some faces means, in lower case."""
        facing = {way: tuple(face for face, plane in self.planes.items() if plane.facing == way) for way in FACINGS}
        groups = {face.lower(): (face,) for face in self.planes} | facing
        groups |= {"ends": facing["left"] + facing["right"], "all": tuple(self.planes)}
        return {name: faces for name, faces in groups.items() if faces}

    def sides(self, face: str, storey: int) -> list[Side]:
        own = (tier for tier in self.tiers if tier.first <= storey <= tier.last)
        return [side for tier in own for side in tier.sides if side.face == face]

    def is_as_wide_as(self, width_m: float) -> bool:
        """Whether any part of the top storey is."""
        if len(self.tiers) == 1 and set(self.planes) == set(FACINGS):
            return self.width_m > width_m
        from shapely import Polygon

        return not Polygon(self.tiers[-1].points).buffer(-width_m * 500).is_empty


def rectangle_points(length_m: float, width_m: float) -> tuple[Point, ...]:
    length, width = round(length_m * 1000, PLACES), round(width_m * 1000, PLACES)
    return (0.0, 0.0), (length, 0.0), (length, width), (0.0, width)


def rectangle(length_m: float, width_m: float, storeys: int) -> Plan:
    """Its faces are named by the way that they face."""
    planes: dict[str, Plane] = {}
    points = rectangle_points(length_m, width_m)
    tier = Tier(1, storeys, points, tuple(_sides(points, planes, (), FACINGS)))
    return Plan(
        (tier,), {face: planes[face] for face in ("front", "back", "left", "right")}, *sorted((length_m, width_m))
    )


def outlined(points: Sequence[Point], storeys: int) -> Plan:
    """Its faces are lettered in the order of its points. Raises BadValue."""
    from shapely import Polygon

    points, planes = _checked(points), dict[str, Plane]()
    tier = Tier(1, storeys, points, tuple(_sides(points, planes, (), LETTERS)))
    box = Polygon(points).minimum_rotated_rectangle.exterior.coords
    width, length = sorted(round(math.dist(*ends) / 1000, 6) for ends in pairwise(box[:3]))
    if not 1 <= width <= length <= LONGEST_WALL_MM / 1000:
        raise BadValue(f"the building is {length:g} x {width:g} m", "Check the unit: each must be from 1 to 900 m.")
    return Plan((tier,), planes, width, length)


def set_back(plan: Plan, points: Sequence[Point], storey: int) -> Plan:
    """From a storey above the first of its top tier. Raises BadValue."""
    from shapely import Polygon

    points, planes, (*lower, top) = _checked(points), dict(plan.planes), plan.tiers
    if not (outside := Polygon(points).difference(Polygon(top.points).buffer(FLUSH_MM))).is_empty:
        reason = f"it overhangs the storey below, near {_shown(outside.representative_point().coords[0])}"
        raise BadValue(reason, "Keep it within the outline below. An overhang is not covered.")
    tier = Tier(storey, top.last, points, tuple(_sides(points, planes, top.sides, LETTERS)))
    return replace(plan, tiers=(*lower, top._replace(last=storey - 1), tier), planes=planes)


def _checked(points: Sequence[Point]) -> tuple[Point, ...]:
    from shapely import LineString

    if len(points) > 1 and math.dist(points[0], points[-1]) < SAME_MM:
        points = points[:-1]
    if len(points) < 3:
        raise BadValue("it has fewer than three corners", "List every corner, in order round the building.")
    walls = list(pairwise([*points, points[0]]))
    for start, stop in walls:
        if not SHORTEST_WALL_MM <= (length := round(math.dist(start, stop), PLACES)) <= LONGEST_WALL_MM:
            reason = f"the wall from {_shown(start)} to {_shown(stop)} is {length / 1000:g} m long"
            raise BadValue(reason, "Each must be from 0.3 to 900 m. Check the unit, and list each corner once.")
    lines = list(map(LineString, walls))
    for later, line in enumerate(lines):
        for earlier, other in enumerate(lines[:later]):
            met = line.intersection(other)
            if met.length or not (met.is_empty or later - earlier in (1, len(lines) - 1)):
                reason = f"it crosses or touches itself at {_shown(met.representative_point().coords[0])}"
                raise BadValue(reason, "List the corners in order round the building.")
    return tuple(points)


def _sides(
    points: Sequence[Point], planes: dict[str, Plane], below: Sequence[Side], names: Sequence[str]
) -> Iterator[Side]:
    """In the order of the points. A wall that stands on none of those below adds its face to `planes`."""
    walls = list(pairwise([*points, points[0]]))
    if _twice_the_area(points) < 0:  # clockwise, so that each runs from right to left
        walls = [(left, right) for right, left in walls]
    leaving = {left: math.atan2(right[1] - left[1], right[0] - left[0]) for left, right in walls}
    turns = {right: math.remainder(leaving[right] - leaving[left], math.tau) for left, right in walls}
    outside = {point: math.tan(turn / 2) for point, turn in turns.items() if turn > LEAST_TURN}

    def on(face: str, left: Point, right: Point) -> Side:
        plane, returns = planes[face], (outside.get(left, 0.0), outside.get(right, 0.0))
        known = [x for side in below if side.face == face for x in (side.start, side.stop)]
        start, stop = (
            next((x for x in known if abs(x - own) <= FLUSH_MM), own) for own, _ in map(plane.local, (left, right))
        )
        return Side(face, start, stop, returns, tuple(map(plane.local, outside)))

    for left, right in walls:
        under = sorted(
            (side for side in below if _stands_on(planes[side.face], side, left, right)),
            key=lambda side: side.start - planes[side.face].local(left)[0],
        )
        if not under:
            planes[face := names[len(planes)]] = Plane(left, leaving[left])
            yield on(face, left, right)
            continue
        # A wall that stands on several faces is cut where each begins.
        firsts = [side for at, side in enumerate(under) if not at or side.face != under[at - 1].face]
        cuts = [left, *(planes[side.face].point(side.start) for side in firsts[1:]), right]
        yield from (on(side.face, *ends) for side, ends in zip(firsts, pairwise(cuts), strict=True))


def _twice_the_area(points: Sequence[Point]) -> float:
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*points, points[0]]))


def _stands_on(plane: Plane, side: Side, left: Point, right: Point) -> bool:
    """Raises BadValue for a wall that nearly does, since its load would be lost."""
    (start, off), (stop, also_off) = plane.local(left), plane.local(right)
    apart = max(abs(off), abs(also_off))
    if min(stop, side.stop) - max(start, side.start) <= FLUSH_MM or apart >= LEAST_SETBACK_MM:
        return False
    if apart > FLUSH_MM:
        reason = f"the wall from {_shown(left)} to {_shown(right)} is {apart:.0f} mm behind face {side.face}"
        raise BadValue(reason, f"Put it flush with that face, or at least {LEAST_SETBACK_MM:g} mm back.")
    return True


def _shown(point: Sequence[float]) -> str:
    return f"({round(point[0] / 1000, 2):g}, {round(point[1] / 1000, 2):g}) m"
