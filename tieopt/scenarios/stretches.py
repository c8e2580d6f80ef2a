"""The stretches of wall that a zone is made of, as in "8 x 2400 jamb-jamb; 10 x opening". Lengths in mm."""

import re
from collections import Counter
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from tieopt.arrays import Array
from tieopt.reading.table import Table

LONGEST_MM = 900_000.0
SHORTEST_MM = 1.0
_ONE = re.compile(r"(\d{1,7}) ?[x×] ?(?:(\d+(?:\.\d*)?) ?(?:mm)? )?([a-z]+)(?:-([a-z]+))?")
_FORM = 'Write it as in "8 x 2400 jamb-jamb; 10 x opening", or leave it blank to count ties by the typical bay.'


class Edge(IntEnum):
    """A pier lies between two of the first three. Each of the others is a stretch by itself."""

    END = 0  # of the backup: at a corner, a movement joint or a free end
    JAMB = 1
    ZONE = 2  # the wall goes on, in another zone
    OPENING = 3  # the wall above and below one
    TYPICAL = 4  # the same, where the opening only stands for those of the building
    RETURN = 5  # veneer that passes the backup at an outside corner
    GABLE = 6


class Stretch(NamedTuple):
    """One storey high. An opening's length is the zone's own opening_width_mm."""

    length: float
    left: Edge
    right: Edge

    @property
    def is_opening(self) -> bool:
        return self.left in (Edge.OPENING, Edge.TYPICAL)

    def __str__(self) -> str:
        if self.is_opening:
            return self.left.name.lower()
        edges = sorted((self.left, self.right)) if self.left <= Edge.ZONE else [self.left]
        return f"{self.length:.10g} {'-'.join(edge.name.lower() for edge in edges)}"


def stretches_text(stretches: list[Stretch]) -> str:
    return "; ".join(f"{count} x {text}" for text, count in Counter(map(str, sorted(stretches))).items())


def read_stretches(table: Table, opening_width: Array, is_gable: Array) -> Array:
    """By row and stretch: how many, the length, and the two edges. Faults join `table.problems`."""
    if "stretches" not in table.texts:
        return np.float64(np.nan)
    encoded = table.texts["stretches"].dictionary_encode()
    codes, listed = encoded.indices.fill_null(-1).to_numpy(), list(map(_parsed, encoded.dictionary.to_pylist()))
    table.complain(np.array([*(not own for own in listed), False])[codes], "stretches", "it cannot be read", _FORM)
    known = np.zeros((len(listed) + 1, max([1, *map(len, listed)]), 4))
    for padded, own in zip(known, listed, strict=False):
        padded[: len(own)] = np.reshape(own, (-1, 4))
    found = known[codes]
    count, length, left, right = np.moveaxis(found, -1, 0)
    is_opening = (left == Edge.OPENING) | (left == Edge.TYPICAL)
    length[:] = np.where(is_opening, np.nan_to_num(opening_width)[..., None], length)
    needs_opening = (is_opening | (left == Edge.JAMB) | (right == Edge.JAMB)).any(axis=1)
    remedy = "Give the opening's size, or leave this blank."
    table.complain(needs_opening & ~(opening_width > 0), "stretches", "the zone has no opening", remedy)
    mixed = ((count > 0) & ((left == Edge.GABLE) != np.asarray(is_gable)[..., None])).any(axis=1)
    table.complain(mixed, "stretches", "gables, and only they, go with element = gable", "Correct one of the two.")
    untied = count.any(axis=1) & ~((count > 0) & ((left <= Edge.ZONE) | (left == Edge.GABLE))).any(axis=1)
    table.complain(untied, "stretches", "there is no pier to hold ties", _FORM)
    return found


def _parsed(text: str) -> list[tuple[float, float, int, int]]:
    """Empty if any of it cannot be read."""
    found = []
    for piece in text.lower().split(";"):
        if not (match := _ONE.fullmatch(" ".join(piece.split()))):
            return []
        count, length = float(match[1]), float(match[2] or 0)
        left, right = (Edge.__members__.get(name.upper()) for name in (match[3], match[4] or match[3]))
        if left is None or right is None or not count or bool(match[4]) != (max(left, right) <= Edge.ZONE):
            return []
        if bool(match[2]) if Stretch(0, left, right).is_opening else not SHORTEST_MM <= length <= LONGEST_MM:
            return []
        found.append((count, length, int(left), int(right)))
    return found
