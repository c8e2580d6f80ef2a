"""Compare two runs, size a product line and qualify a tie, from Python."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import ClassVar

import pandas as pd

from tieopt.api.jobs import CatalogSource, ScenarioSource, loaded, opened
from tieopt.api.report import Report, held_by
from tieopt.api.shown import printed
from tieopt.catalog.load import SPECS, Source
from tieopt.makers.line.job import market_of, size_lines
from tieopt.makers.line.options import EVERY_FAMILY, OBJECTIVES, LineOptions, line_sizes
from tieopt.makers.qualify.catalog import merge_into
from tieopt.makers.qualify.strengths import qualify_ties
from tieopt.reading.problems import refuse
from tieopt.reading.values.names import either
from tieopt.reporting.comparison.changes import Comparison
from tieopt.reporting.comparison.output import print_comparison
from tieopt.reporting.record import run_record
from tieopt.reporting.schema import plain

_CHANGES = ["scenario", "changes", "old_governing_check", "new_governing_check", "extra_cost", "newly_fails"]


class Result(pd.DataFrame):
    """A job's chief table. `tables` has the others by name, and `warnings` what its user must know."""

    _metadata: ClassVar = ["tables", "warnings", "_text"]

    @classmethod
    def of(cls, chief: pd.DataFrame, tables: dict[str, pd.DataFrame], warnings: list[str], text: str = "") -> "Result":
        result = cls(chief)
        result.tables, result.warnings, result._text = tables, warnings, text
        return result

    def __repr__(self) -> str:
        return "\n".join([self._text or repr(pd.DataFrame(self)), *(f"- {text}" for text in self.warnings)])

    def _repr_html_(self) -> None:
        """So that a notebook shows the text, with its warnings."""


def compare(old: Report | str | Path, new: Report | str | Path) -> Result:
    """A row for each zone whose design, governing check or cost changed. `tables["inputs"]` has what brought that."""
    kept = [one._kept if isinstance(one, Report) and held_by(one) else None for one in (old, new)]
    with held_by(old).as_folder(kept[0]) as before, held_by(new).as_folder(kept[1]) as after:
        found = Comparison(before, after, "si")
        text = printed(lambda: print_comparison(found, folders=False))
        rows = [
            (
                zone.name,
                "; ".join(f"{what}: {was} to {now}" for what, was, now in zone.changes),
                *zone.governs,
                *zone[3:],
            )
            for zone in found.zones
        ]
        inputs = pd.DataFrame(found.inputs, columns=["input", "old", "new"])
    return Result.of(pd.DataFrame(rows, columns=_CHANGES), {"inputs": inputs}, [], text)


def product_line(
    market: ScenarioSource,
    catalog: CatalogSource = None,
    *,
    products: int | str | Iterable[int] | None = None,
    families: int | str | Iterable[int] | None = None,
    maximize: str = "coverage",
    maker: str | None = None,
    keep: Sequence[str] = (),
    drop: Sequence[str] = (),
    tooling_cost: float | Mapping[str, float] = 0.0,
    stocking_cost: float = 0.0,
    time_limit: float | None = None,
    keep_going: bool = False,
) -> Result:
    """The best line under each limit. The options and the tables are those of `tieopt line`."""
    if maximize not in OBJECTIVES:
        raise refuse("maximize", f"{maximize!r} is not allowed", f"Give {either(OBJECTIVES)}.")
    keep, drop = ([one] if isinstance(one, str) else one for one in (keep, drop))
    options = LineOptions(
        *(_limits(products, "products"), keep, drop, stocking_cost, maker, time_limit),
        keep_going=keep_going,
        families=_limits(families, "families"),
        tooling_cost=tooling_cost if isinstance(tooling_cost, Mapping) else {EVERY_FAMILY: tooling_cost},
        maximize=maximize,
    )
    own = loaded(catalog)
    tables, summary = size_lines(market_of(opened(market, own), "market", own, options), own, options)
    frames = {name: plain(table).to_pandas() for name, table in tables.items()}
    return Result.of(frames["line"], frames, run_record(summary, {"command": "line"}, own)["warnings"])


def _limits(given: int | str | Iterable[int] | None, name: str) -> list[int]:
    if isinstance(given, Iterable) and not isinstance(given, str):
        given = ",".join(map(str, given))
    return line_sizes(None if given is None else str(given), name)


def qualify(tests: Source, catalog: CatalogSource = None) -> Result:
    """The strength from each series of tests. `tables` is the catalog with those ties, for `load_catalog`."""
    tested = qualify_ties(tests)
    tables, notes = merge_into(loaded(catalog), tested)
    rejected = [f"Not qualified: {tie}: {reason}" for tie, reason in tested.rejected.items()]
    return Result.of(tested.series, {name: tables[name] for name in SPECS}, [*rejected, *tested.warnings, *notes])
