"""Zones that share one wall. They take one design, so the integer program sees each such set as one zone."""

import numpy as np

from tieopt.arrays import Array, Index, distinct_rows
from tieopt.checks.designs import Designs

BUILT_ALIKE = "built_alike"


class Alike:
    def __init__(self, set_of_row: Index, taking_part: Index) -> None:
        """Sets are numbered from 1. The first zone of a set to take part stands for it, as its leader."""
        self.leader = np.arange(len(set_of_row))
        members = taking_part[set_of_row[taking_part] > 0]
        _, first, which = np.unique(set_of_row[members], return_index=True, return_inverse=True)
        self.leader[members] = members[first][which]
        self._size = np.bincount(self.leader[taking_part], minlength=len(set_of_row))

    def is_shared(self, rows: Index) -> Array:
        return self._size[self.leader[rows]] > 1

    def members(self, leaders: Index) -> tuple[Index, Index]:
        """The rows that these leaders stand for, and each one's position among them."""
        position = np.full(len(self.leader), -1)
        position[leaders] = np.arange(len(leaders))
        rows = np.flatnonzero(position[self.leader] >= 0)
        return rows, position[self.leader[rows]]

    def in_common(self, designs: Designs, amounts: Array) -> tuple[Index, Array]:
        """One of each design that every zone of its set has, and each row of `amounts` summed over those zones."""
        identity = (
            designs.tie,
            designs.fastener,
            designs.backup,
            designs.level,
            designs.h,
            designs.v,
            designs.staggered,
        )
        leader = self.leader[designs.wall]
        first, which = distinct_rows(leader, *identity)
        once = distinct_rows(which, designs.wall)[0]
        common = np.bincount(which[once], minlength=len(first)) == self._size[leader[first]]
        return first[common], np.array([np.bincount(which[once], own[once], len(first))[common] for own in amounts])
