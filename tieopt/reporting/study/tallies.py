"""Add up a run's designs by wall, place, height, check and tie, a batch at a time."""

from collections.abc import Sequence
from math import prod
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from tieopt.arrays import Array, distinct_rows
from tieopt.catalog.columns import SPECIFY, STAINLESS
from tieopt.reading.spec import columns_of
from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.schema import INFEASIBLE, INVALID, OK, STATUSES
from tieopt.scenarios.columns import Building, GivenLoads, Site

HEIGHT_STEP_M = 0.25
MOST_CASES, MOST_WALLS, MOST_MAPPED = 24, 2000, 24
_OF_THE_PLACE = ("location", "climate_zone")
_OF_THE_SETTING = [column.name for group in (Site, Building, GivenLoads) for column in columns_of(group)]
_WORDS = ("status", "location", "climate_zone", "governing_check", "tie", "given_columns")
_NUMBERS = (
    *("cost_per_m2", "tie_cost_per_m2", "corrosion_level", "required_corrosion_level", "carbon_kg_per_m2"),
    *("insulation_mm", "u_value_w_per_m2k", "u_limit_w_per_m2k", "seismic_kpa"),
)
Key = tuple[Any, ...]
Encoded = tuple[Array, list[Any]]


class Sums(NamedTuple):
    """Of some scenarios. All but the first two are over those that pass. One unknown term makes a sum NaN."""

    passing: float
    failing: float
    cost: float
    tie_cost: float
    carbon: float
    insulation: float
    u_value: float
    height: float
    level_2: float  # how many have this corrosion level
    level_3: float
    stainless_pays: float  # how many have it under a limit on U, where neither the site nor a pin asks for it
    specified: float

    @classmethod
    def of(cls, several: Sequence["Sums"]) -> "Sums":
        return cls(*map(sum, zip(*several, strict=True)))

    @property
    def scenarios(self) -> float:
        return self.passing + self.failing

    def mean(self, name: str) -> float:
        return getattr(self, name) / self.passing if self.passing else np.nan


class Tally:
    def __init__(self, *columns: str) -> None:
        self.columns = columns
        self._sums: dict[Key, Array] = {}

    def add(self, encoded: dict[str, Encoded], weights: Sequence[Array]) -> None:
        own = [encoded[name] for name in self.columns]
        first, which = distinct_rows(np.zeros(len(weights[0]), bool), *(codes for codes, _ in own))
        sums = np.stack([np.bincount(which, weight) for weight in weights], axis=1)
        for at in np.flatnonzero(sums[:, 0] + sums[:, 1]).tolist():
            key = tuple(values[codes[first[at]]] for codes, values in own)
            self._sums[key] = self._sums.get(key, 0) + sums[at]

    def items(self) -> list[tuple[Key, Sums]]:
        return [(key, Sums(*sums.tolist())) for key, sums in self._sums.items()]


class Tallies:
    """Their size does not grow with the number of scenarios. A blank's key is None.

    A wall is one value of each of `wall_columns`. Means are taken within one wall, over `averaged` and the places.
    """

    def __init__(self, run: FinishedRun) -> None:
        self.varied = [name for name in run.record.get("study") or () if name not in _OF_THE_PLACE]
        self.height = "building_height_m" if "building_height_m" in self.varied else "top_m"
        values = _distinct(run, self.varied)
        is_few = prod(map(len, values.values())) <= MOST_CASES
        self.averaged = [name for name in self.varied if name in _OF_THE_SETTING and not is_few]
        self.wall_columns = [name for name in self.varied if name not in self.averaged]
        self.wall_count = prod(len(values[name]) for name in self.wall_columns)
        if "study" not in run.record:
            self.wall_columns = ["backup_type"]
        self.built_columns = [name for name in self.wall_columns if name != self.height]
        self.by = {name: Tally(name) for name in ("location", "governing_check", "tie")}
        self.by_zone = Tally(*self.wall_columns, "climate_zone")
        self.by_place = Tally(*self.wall_columns, "location")
        self.by_height = Tally(*self.built_columns, "climate_zone", "height")
        self._tallies = [*self.by.values(), *[self.by_zone] * (self.wall_count <= MOST_WALLS)]
        self._tallies += [self.by_place, self.by_height] * (self.wall_count <= MOST_MAPPED)
        self.cost_range, self.without_earthquake = (np.inf, -np.inf), 0
        # By governing check, or by "invalid", the first such scenario that has no passing design.
        self.examples: dict[str | None, int] = {}
        stored, start = pq.read_schema(run.parts("designs")[0]).names, 0
        columns = [
            name for name in dict.fromkeys([*_WORDS, *_NUMBERS, self.height, *self.wall_columns]) if name in stored
        ]
        for batch in run.batches("designs", columns, encoded=[*_WORDS, "backup_type"]):
            self._add(batch, start)
            start += len(batch)

    def _add(self, batch: pa.RecordBatch, start: int) -> None:
        encoded = {name: _encoded(batch[name]) for name in (*_WORDS, *self.wall_columns)}
        status = np.array([STATUSES.index(name or "invalid") for name in encoded["status"][1]])[encoded["status"][0]]
        ok, failing = status == OK, status == INFEASIBLE
        cost, tie_cost, level, required, carbon, insulation, u_value, limit, earthquake, height = (
            batch[name].to_numpy(zero_copy_only=False).astype(float) if name in batch.schema.names else np.nan + ok
            for name in (*_NUMBERS, self.height)
        )
        specified = np.array([tie == SPECIFY for tie in encoded["tie"][1]])[encoded["tie"][0]]
        given, lists = encoded["given_columns"]
        is_free = np.array(["corrosion_level" not in (names or "").split() for names in lists])[given]
        pays, height = (level == STAINLESS) & (required < STAINLESS) & (limit > 0) & is_free, np.nan_to_num(height)
        own = (cost, tie_cost, carbon, insulation, u_value, height, level == 2, level == STAINLESS, pays, specified)
        weights = [ok.astype(float), failing.astype(float), *(np.where(ok, values, 0.0) for values in own)]
        self.cost_range = cost[ok].min(initial=self.cost_range[0]), cost[ok].max(initial=self.cost_range[1])
        self.without_earthquake += int((earthquake == 0).sum())
        steps = (height / HEIGHT_STEP_M).round().astype(np.intp)
        encoded["height"] = steps, list(range(steps.max(initial=0) + 1))
        for tally in self._tallies:
            tally.add(encoded, weights)
        check, checks = encoded["governing_check"]
        for code, first in zip(*np.unique(check[failing], return_index=True), strict=True):
            if checks[code] not in self.examples:
                self.examples[checks[code]] = start + int(np.flatnonzero(failing)[first])
        if (status == INVALID).any():
            self.examples.setdefault("invalid", start + int(np.argmax(status == INVALID)))


def _distinct(run: FinishedRun, columns: list[str]) -> dict[str, set[Any]]:
    found: dict[str, set[Any]] = {name: set() for name in columns}
    for batch in run.batches("designs", columns) if columns else ():
        for name, values in found.items():
            values.update(pc.unique(batch[name]).to_pylist() if len(values) <= MOST_WALLS else ())
    return found


def _encoded(cells: pa.Array) -> Encoded:
    """Each cell's position among some values, the last of which is None."""
    cells = cells.dictionary_encode()
    codes = cells.indices.fill_null(len(cells.dictionary)).to_numpy().astype(np.intp)
    return codes, [*cells.dictionary.to_pylist(), None]
