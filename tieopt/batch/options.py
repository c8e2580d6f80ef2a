"""What a job is asked to do. Only these bear on its results."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any, Literal

from tieopt.catalog.carbon import Objective
from tieopt.reading.problems import InputError, Problem, refuse
from tieopt.reading.values.names import either, squash, suggest
from tieopt.scenarios.columns import PINS

METHODS = ("auto", "enumerate", "ilp")
LIMITS = ("max_tie_types", "max_spacings", "one_stud_depth", "fixed_cost", "whole_boxes", "level_rows", "built_alike")
MOST_FIXED_COST, MOST_CARBON_PRICE = 1e9, 1e6
MOST_DETAILED = 2000  # scenarios, since a layout is placed zone by zone
_PIN_SPELLINGS = {
    squash(spelling): pin
    for pin in PINS
    for stem in (pin.removesuffix("_mm"), pin.removesuffix("_level"))
    for spelling in (stem, f"{stem}s", f"{stem}_in" if pin.endswith("_mm") else pin, pin)
}


@dataclass(frozen=True)
class Options:
    """Raises InputError for a value that makes no sense."""

    command: Literal["run", "check"] = "run"
    method: str = "auto"
    max_tie_types: int | None = None
    max_spacings: int | None = None
    one_stud_depth: bool = False
    fixed_cost: float | None = None
    whole_boxes: bool = False
    time_limit: float | None = None  # seconds, for each project
    alternatives: int | Literal["all"] = 0
    free: tuple[str, ...] = ()  # becomes the pins' own names, in their order
    keep_going: bool = False
    or_specify: bool = False
    minimize: str = "cost"
    carbon_price: float | None = None  # for each tonne
    settings: tuple[str, ...] = ()  # inputs changed for this run, as COLUMN=VALUE
    level_rows: bool = False  # set by the input, which names the groups
    built_alike: bool = False  # the same
    details: bool = True  # whether to make the layout and the bill of materials
    remedies: bool = True  # whether to try what would mend each failure

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if getattr(value, "shape", None) == ():  # a NumPy scalar, which JSON cannot hold
                object.__setattr__(self, name, value.item())
        if faults := [Problem(name, f"{getattr(self, name)!r} is not allowed", fix) for name, fix in self._faults()]:
            raise InputError(faults)
        if self.method == "enumerate" and self.limits:
            reason = f"enumerate takes each zone alone, so it cannot honour {either(self.limits)}"
            raise refuse("method", reason, "Use auto or ilp, or drop the limit.")
        if self.minimize == "carbon" and (self.carbon_price or self.fixed_cost is not None or self.whole_boxes):
            reason = "carbon alone takes no account of a carbon price, fixed costs or whole boxes"
            raise refuse("minimize", reason, "Leave those out, or minimize cost with a carbon price.")
        object.__setattr__(self, "free", pins_named(self.free))

    @property
    def limits(self) -> list[str]:
        """Those in force. Each couples the zones of a project."""
        return [name for name in LIMITS if getattr(self, name) is not None and getattr(self, name) is not False]

    @property
    def objective(self) -> Objective:
        return Objective.of(self.minimize, self.carbon_price)

    @property
    def uses_program(self) -> bool:
        return self.command == "run" and (self.method == "ilp" or bool(self.limits))

    def with_limits(self, limits: dict[str, Any]) -> "Options":
        """A search takes a file's limits, where the options set none."""
        if self.command == "run" and self.method == "enumerate" and limits.get("built_alike"):
            raise refuse("method", "enumerate takes each zone alone, but these zones share walls", "Use auto or ilp.")
        if self.command != "run" or self.method == "enumerate":
            return self
        return replace(self, **{k: v for k, v in limits.items() if k not in self.limits and v is not None})

    def _faults(self) -> Iterator[tuple[str, str]]:
        if self.method not in METHODS:
            yield "method", f"Give {either(METHODS)}."
        for name in ("max_tie_types", "max_spacings"):
            if getattr(self, name) is not None and not _within(getattr(self, name), Integral, 1):
                yield name, "Give a whole number, 1 or more."
        for name in ("one_stud_depth", "whole_boxes", "keep_going", "or_specify", "details"):
            if not isinstance(getattr(self, name), bool):
                yield name, "Give True or False."
        if self.fixed_cost is not None and not _within(self.fixed_cost, Real, 0, MOST_FIXED_COST):
            yield "fixed_cost", f"Give a cost from 0 to {MOST_FIXED_COST:,.0f}."
        if self.minimize not in ("cost", "carbon"):
            yield "minimize", "Give cost or carbon."
        if self.carbon_price is not None and not _within(self.carbon_price, Real, 0, MOST_CARBON_PRICE):
            yield "carbon_price", f"Give a price for each tonne, from 0 to {MOST_CARBON_PRICE:,.0f}."
        if self.time_limit is not None and not (_within(self.time_limit, Real, 0) and self.time_limit):
            yield "time_limit", "Give a number of seconds above 0."
        if self.alternatives != "all" and not _within(self.alternatives, Integral, 0):
            yield "alternatives", "Give a whole number, or all."


def pins_named(typed: str | Sequence[str] | None) -> tuple[str, ...]:
    """The pins that these names mean, in any case, with or without their unit. Commas also part them."""
    cells = typed if isinstance(typed, list | tuple | set | frozenset) else [typed or ""]
    pins: set[str] = set()
    for name in filter(None, (part.strip() for cell in cells for part in str(cell).split(","))):
        words = [name] if squash(name) in _PIN_SPELLINGS else name.split()
        if squash(name) == "all":
            pins.update(PINS)
        elif all(squash(word) in _PIN_SPELLINGS for word in words):
            pins.update(_PIN_SPELLINGS[squash(word)] for word in words)
        else:
            remedy = f"{suggest(name, PINS)} The pins are {', '.join(PINS)}; or give all."
            raise refuse("free", f"{name!r} is not a pin", remedy.lstrip())
    return tuple(pin for pin in PINS if pin in pins)


def _within(value: Any, kind: type, low: float, high: float = math.inf) -> bool:
    number: Any = value
    return isinstance(value, kind) and not isinstance(value, bool) and low <= number <= high and number < math.inf
