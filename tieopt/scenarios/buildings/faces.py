"""Where a building's zones lie on its faces: what its drawings are made from. Lengths in mm, levels from grade."""

import json
from typing import NamedTuple

from tieopt.scenarios.buildings.outline import Point
from tieopt.scenarios.stretches import Edge, Stretch


class Placed(NamedTuple):
    """A stretch on its face."""

    zone: int  # its row, from 0
    storey: int
    x: float
    y: float
    height: float
    stretch: Stretch


class Bearing(NamedTuple):
    """A shelf angle, or the foundation."""

    start: float
    stop: float
    level: float
    is_angle: bool


class Face(NamedTuple):
    name: str
    middle: Point  # of its lowest wall, on the plan
    heading: float  # from left to right on the plan, in radians
    placed: list[Placed]
    bearings: list[Bearing]


class Faces(NamedTuple):
    outlines: list[tuple[int, int, list[Point]]]  # the first and last storeys of each, and its points
    floors: list[float]  # and last the roof
    faces: list[Face]

    def to_json(self) -> str:
        return json.dumps(self, separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> "Faces":
        outlines, floors, listed = json.loads(text)
        faces = []
        for name, middle, heading, placed, bearings in listed:
            pieces = [
                Placed._make((*one, Stretch(length, Edge(left), Edge(right)))) for *one, (length, left, right) in placed
            ]
            faces.append(Face(name, middle, heading, pieces, list(map(Bearing._make, bearings))))
        return cls(outlines, floors, faces)
