"""Two finished runs side by side: which inputs changed, and what that did to the designs."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from math import nan
from typing import Any, NamedTuple

from tieopt.reading.problems import refuse
from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.project.wording import (
    check_title,
    limits_in,
    objective_in,
    percent,
    reinforcement_text,
    signed,
    spacing_text,
)
from tieopt.reporting.project.zone_inputs import input_label, input_text
from tieopt.reporting.project.zones import Row
from tieopt.reporting.render.display import Display, counted
from tieopt.scenarios.columns import SCENARIOS
from tieopt.scenarios.prepare import SITE_COLUMNS

MOST_SCENARIOS = 20_000
NAMES_LISTED = 30
_PARTS = ("tie", "fastener", "backup", "track", "outer_track", "sill", "jamb", "shelf_angle", "lintel")
_CHOSEN = {"insulation", "insulation_mm", "shelf_brackets"}  # a search writes these among the inputs
_NOTHING = "none"


class Change(NamedTuple):
    what: str
    old: str
    new: str


class ZoneChange(NamedTuple):
    name: str
    changes: list[Change]
    governs: tuple[str, str]
    extra_cost: float | None  # None unless it passes in both
    newly_fails: bool


class Comparison:
    """Zones are matched by name, and shown as each run stored them."""

    def __init__(self, old: FinishedRun, new: FinishedRun, units: str) -> None:
        self.runs, self.show = (old, new), Display(units)
        for run in self.runs:
            if run.record["counts"]["scenarios"] > MOST_SCENARIOS:
                reason = f"a comparison is of at most {MOST_SCENARIOS:,} scenarios"
                raise refuse(run.folder, reason, "Join the two designs.parquet on scenario instead.")
        # Of two rows with one name, the first is the valid one.
        self._old, self._new = (
            {row["scenario"]: row for row in run.table("designs").to_pylist()[::-1]} for run in self.runs
        )
        self._both = [(self._old[name], self._new[name]) for name in reversed(self._new) if name in self._old]
        self._one_currency = old.record["currency"] == new.record["currency"]

    @property
    def totals(self) -> list[str]:
        return [self._total(run, rows) for run, rows in zip(self.runs, (self._old, self._new), strict=True)]

    @property
    def verdict(self) -> str:
        alike = [(old, new) for old, new in self._both if old["status"] == new["status"] == "ok"]
        if not (alike and self._one_currency):
            return "No cost can be compared: that needs one currency, and a zone that passes in both runs."
        extra = signed(sum(new["cost"] - old["cost"] for old, new in alike), self.show)
        said = f"Change in cost: {extra}, over the {counted(len(alike), 'zone')} that both runs have and pass."
        before, after = (
            sum((row.get("carbon_kg_per_m2") or nan) * row["area_m2"] for row in side)
            for side in zip(*alike, strict=True)
        )
        carbon = f" Change in carbon: {self.show.value(after - before, 'kg'):+,.0f} {self.show.unit('kg')} CO2e."
        return said + carbon * (abs(after - before) >= 1)

    @cached_property
    def inputs(self) -> list[Change]:
        counts = Counter(change for old, new in self._both for change in self._inputs(old, new))
        of_zones = [
            change._replace(what=change.what + f" ({counted(count, 'zone')})" * (count < len(self._both)))
            for change, count in counts.most_common()
        ]
        return [*_differing(*map(self._settings, self.runs)), *of_zones, *self._catalog()]

    @cached_property
    def zones(self) -> list[ZoneChange]:
        """Those that differ, with any that now fail first."""
        found = []
        for old, new in self._both:
            governs = self._governs(old), self._governs(new)
            costed = self._one_currency and old["status"] == new["status"] == "ok"
            extra, changes = (
                new["cost"] - old["cost"] if costed else None,
                list(_differing(*map(self._design, (old, new)))),
            )
            if changes or governs[0] != governs[1] or abs(extra or 0) >= 0.005:
                found.append(
                    ZoneChange(new["scenario"], changes, governs, extra, old["status"] == "ok" != new["status"])
                )
        return sorted(found, key=lambda zone: not zone.newly_fails)

    @property
    def unmatched(self) -> list[str]:
        sides = (("old", self._old, self._new), ("new", self._new, self._old))
        alone = {side: [name for name in reversed(own) if name not in other] for side, own, other in sides}
        return [
            f"Only in the {side} run: {'; '.join(names[:NAMES_LISTED])}" + _more(names, NAMES_LISTED) + "."
            for side, names in alone.items()
            if names
        ]

    def _total(self, run: FinishedRun, rows: dict[str, Row]) -> str:
        costs = [row["cost"] for row in rows.values() if row["status"] == "ok"]
        money = Display(currency=run.record["currency"]).money(sum(costs))
        return f"{money}, for the {len(costs):,} of {counted(len(rows), 'zone')} that pass the checks made"

    def _inputs(self, old: Row, new: Row) -> Iterator[Change]:
        names = [{*(row["given_columns"] or "").split(), *SITE_COLUMNS} for row in (old, new)]
        if old.get("insulation_chosen") and new.get("insulation_chosen"):
            names = [own - _CHOSEN for own in names]
        for column in (
            SCENARIOS.by_name[name] for name in SCENARIOS.by_name if name in (names[0] | names[1]) - {"stretches"}
        ):
            values = [
                row.get(column.name) if column.name in own else None for row, own in zip((old, new), names, strict=True)
            ]
            if values[0] != values[1]:
                yield Change(
                    input_label(column),
                    *("blank" if one is None else input_text(column, one, self.show) for one in values),
                )

    def _settings(self, run: FinishedRun) -> dict[str, str]:
        options = run.record["options"]
        return {
            "tieopt": run.record["version"],
            "command": run.command,
            "chosen for": objective_in(options, self.show),
            "limits": ", ".join(limits_in(options, self.show)),
            "pins freed": ", ".join(options.get("free") or ()),
        }

    def _catalog(self) -> Iterator[Change]:
        old, new = (run.catalog.tables() for run in self.runs)
        yield from _differing(*(_prices(tables["prices"]) for tables in (old, new)))
        for name in (name for name in old if name not in ("prices", "locations")):
            if not old[name].equals(new[name]):
                yield Change(
                    f"the catalog's {name}", counted(len(old[name]), "row"), f"{len(new[name]):,}, with changes"
                )

    def _design(self, row: Row) -> dict[str, str]:
        """A zone that does not pass shows no design, so that none can be built by mistake."""
        if row["status"] != "ok":
            return {"result": "FAILS" if row["status"] == "infeasible" else "INVALID"}
        spacing = f"{spacing_text(row['spacing_h_mm'], row['spacing_v_mm'], self.show)} {self.show.unit('mm')}"
        lengths = {"studs at": row["stud_spacing_mm"], "bridging at": row.get("bridging_mm")}
        return {
            "result": "passes the checks made",
            **{name.replace("_", " "): row.get(name) or "" for name in _PARTS},
            "insulation": " ".join(
                filter(None, (row.get("insulation"), (mm := row.get("insulation_mm")) and self.show.quantity(mm, "mm")))
            ),
            "corrosion level": str(row["corrosion_level"]),
            "bars": reinforcement_text(row, self.show),
            "ties at": spacing + ", staggered" * row["staggered"],
            **{name: self.show.quantity(value, "mm") if value else "" for name, value in lengths.items()},
        }

    def _governs(self, row: Row) -> str:
        check = row["governing_check"]
        return f"{check_title(check, self.show)}, {percent(row['utilization'])}" if check else _NOTHING


def _prices(table: Any) -> dict[str, str]:
    rows = table.astype(object).where(table.notna(), None).to_dict("records")
    return {
        f"price of {row['item']}"
        + (f" at level {level}" if (level := row.get("corrosion_level")) else ""): f"{row['price']:g}"
        + (f", and {minutes:g} min" if (minutes := row.get("labour_min")) else "")
        for row in rows
    }


def _differing(old: dict[str, str], new: dict[str, str]) -> Iterator[Change]:
    """Of what both have."""
    return (
        Change(name, old[name] or _NOTHING, new[name] or _NOTHING)
        for name in old
        if old[name] != new.get(name, old[name])
    )


def _more(items: list[Any], shown: int) -> str:
    return f"; and {len(items) - shown:,} more" * (len(items) > shown)
