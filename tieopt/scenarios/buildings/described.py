"""A building as its file describes it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from tieopt.reading.files.toml_file import Value
from tieopt.scenarios.buildings.outline import SAME_MM, Plan

DIGITS = 6  # of a metre, so that 3.0 + 3.3 + 3.3 + 3.4 is 13
WALL, PARAPET, GABLE = "wall", "parapet", "gable"


@dataclass(frozen=True)
class Part:
    """Scenario values for some storeys of some faces. A later part overrides an earlier one."""

    place: str
    storeys: frozenset[int]  # the ground floor is 1
    faces: frozenset[str]
    values: dict[str, Value]


class Opening(NamedTuple):
    """One of a schedule, on one storey of one face. Lengths in mm."""

    left: float
    right: float
    mark: str
    place: str
    in_feet: bool = False  # as it was typed

    def shown(self, length: float) -> str:
        return f"{length / 304.8:.4g} ft" if self.in_feet else f"{length / 1000:.5g} m"


class Stack(NamedTuple):
    """A strip of one face, in which the wall starts and stops at the same storeys. Lengths in mm."""

    start: float
    stop: float
    first: int
    last: int
    crown: str  # the PARAPET or GABLE that stands on it as one more storey, or nothing

    @property
    def top(self) -> int:
        return self.last + bool(self.crown)

    def element(self, storey: int) -> str:
        return WALL if self.first <= storey <= self.last else self.crown * (storey == self.top)


@dataclass(frozen=True)
class BuildingFile:
    source: str
    name: str
    plan: Plan
    corner_width_m: float | None
    joints: dict[str, list[float]]  # by face, in mm
    heights_m: tuple[float, ...]
    slab_thickness_mm: float
    above_grade_m: float
    shelf_angles: frozenset[int]  # the storeys that start on one
    chooses_shelf_angles: bool  # until it has, they are at every floor
    parapet_m: float
    gables_m: dict[str, float]  # by face
    above_roof: dict[str, Value]  # where a parapet or a gable differs from the wall below
    parts: tuple[Part, ...]  # the first is the whole building
    gravity: dict[str, list[dict[str, Value]]]  # by face and storey, for a wall of the full height
    marks: dict[str, dict[str, Any]]  # the scenario values of each opening of the schedule
    openings: dict[tuple[str, int], list[Opening]]  # by face and storey, from the left
    options: dict[str, Value]

    @cached_property
    def floors_m(self) -> list[float]:
        """The level of each floor, and last of the roof."""
        return [round(z, DIGITS) for z in accumulate(self.heights_m, initial=self.above_grade_m)]

    @cached_property
    def stacks(self) -> dict[str, list[Stack]]:
        return {face: self._stacks(face) for face in self.plan.planes}

    def height_m(self, face: str, storey: int, element: str) -> float:
        return (
            self.heights_m[storey - 1]
            if element == WALL
            else self.gables_m[face]
            if element == GABLE
            else self.parapet_m
        )

    def typed(self, face: str, storey: int) -> dict[str, Value]:
        values: dict[str, Value] = {}
        for part in self.parts:
            if face in part.faces and storey in part.storeys:
                values |= part.values
        return {name: value for name, value in values.items() if value is not None}

    def _stacks(self, face: str) -> list[Stack]:
        sides = [(tier, side) for tier in self.plan.tiers for side in tier.sides if side.face == face]
        strips = []
        for start, stop in pairwise(sorted({x for _, side in sides for x in (side.start, side.stop)})):
            tiers = [tier for tier, side in sides if side.start <= start and stop <= side.stop]
            if tiers and stop - start > SAME_MM:
                gabled = face in self.gables_m and tiers[-1].last == len(self.heights_m)
                strips.append(
                    Stack(
                        start, stop, tiers[0].first, tiers[-1].last, GABLE if gabled else PARAPET * bool(self.parapet_m)
                    )
                )
        return strips
