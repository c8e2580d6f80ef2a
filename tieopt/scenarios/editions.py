"""What a scenario needs to know of a code edition. `tieopt.codes` enters each of its profiles here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tieopt.arrays import Array

if TYPE_CHECKING:
    from tieopt.scenarios.columns import Wall

Fault = tuple[Array, str, str, str]  # where, the column, the reason and the remedy
AT_SITE = "{at site}"  # in a remedy, it becomes the location's coordinates


@dataclass(frozen=True, eq=False, kw_only=True)
class Edition:
    name: str
    standard: str  # which of a catalog's products qualify
    # What its inputs lack, or have that it cannot take. The mask is false where the location is unknown.
    faults: Callable[["Wall", Array], list[Fault]]
    foundation_height_m: float  # of the tallest veneer that may stand on the foundation alone
    corrosion_line_m: float  # a building is zoned here, since ties above it may need a higher level
    # By height, width and length, and whether it has the longer reach of deep ribs and of a roof's corner.
    corner_width_m: Callable[[float, float, float, bool], Array] | None
    sizes_shelf_angles: bool
    air_space_mm: float  # left behind the veneer, where the cavity is chosen
    largest_plan_m2: float = float("inf")


EDITIONS: list[Edition] = []
CODES: list[str] = []  # their names: the choices of the code column
CODE_HINTS: dict[str, str] = {}  # what to type in place of a code that we do not have
