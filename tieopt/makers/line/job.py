"""A market in, the best line of each size out."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from tieopt.arrays import Array
from tieopt.batch.output.folder import staged
from tieopt.catalog.load import Catalog
from tieopt.catalog.products import UNKNOWN
from tieopt.makers.line.development import Improvements
from tieopt.makers.line.development_tables import development_tables
from tieopt.makers.line.market import Market
from tieopt.makers.line.model import LineModel
from tieopt.makers.line.page import PAGE, WORKBOOK, write_line_pages
from tieopt.makers.line.schema import LINE_SCHEMAS
from tieopt.makers.line.sections import LineReport
from tieopt.makers.line.tables import LineTables
from tieopt.reading.problems import refuse
from tieopt.reading.values.names import either, fold, suggest
from tieopt.reporting.parquet import write_parquet
from tieopt.reporting.record import Summary, run_record
from tieopt.reporting.schema import RESULT_COLUMNS
from tieopt.scenarios.editions import EDITIONS
from tieopt.scenarios.prepare import Scenarios, prepare_scenarios
from tieopt.scenarios.sources import Source, open_source
from tieopt.search.ilp import OPTIMAL

LARGEST_LINE = 100
LARGEST_MARKET = 500_000  # scenarios, since each one's cost with every product is held at once


@dataclass(frozen=True)
class LineOptions:
    """A product is named TIE:LEVEL, and a tie alone stands for its levels."""

    sizes: Sequence[int] = (1, 2, 3, 4, 5, 6)
    keep: Sequence[str] = ()
    drop: Sequence[str] = ()
    fixed_cost: float = 0.0
    maker: str | None = None
    time_limit: float | None = None  # seconds, for each size
    develop: Sequence[str] = ()  # by default, the products of the largest line
    shares: Sequence[float] = (0.1, 0.25, 0.5)
    improvements: Improvements = field(default_factory=Improvements)
    keep_going: bool = False


def line_file(
    path: Path, out: Path, catalog: Catalog, options: LineOptions, *, sheet: str | None, units: str
) -> LineReport:
    with staged(out, [path, *catalog.files]) as stage:
        stage.claim([PAGE, WORKBOOK, *(f"{name}.parquet" for name in LINE_SCHEMAS)])
        tables, summary = size_lines(
            market_of(open_source(path, sheet, catalog, RESULT_COLUMNS), path, catalog, options), catalog, options
        )
        given = asdict(options) | {"improvements": options.improvements._asdict(), "units": units}
        record = run_record(summary, {"command": "line"} | given, catalog, [path])
        del record["projects"], record["not_checked"]
        worst = max(tables["line"].to_pylist(), key=lambda line: (line["status"] != OPTIMAL, line["gap"]))
        record["solver"] = {"method": "ilp", "status": worst["status"], "gap": worst["gap"]}
        report = LineReport(tables, record, catalog, path.name, units)
        for name, table in tables.items():
            write_parquet(table, stage.path / f"{name}.parquet")
        write_line_pages(report, stage.path)
        stage.write_record(record)
    return report


def line_sizes(typed: str) -> list[int]:
    sizes: set[int] = set()
    for part in typed.split(","):
        match = re.fullmatch(r"\s*([0-9]{1,3})\s*(?:[-–]\s*([0-9]{1,3})\s*)?", part)
        low, high = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= low <= high <= LARGEST_LINE:
            raise refuse(
                "--products",
                f"{typed!r} is not allowed",
                f"Give numbers from 1 to {LARGEST_LINE}, as in 3, 1-6 or 1,3,5.",
            )
        sizes.update(range(low, high + 1))
    return sorted(sizes)


def market_of(source: Source, name: object, catalog: Catalog, options: LineOptions) -> Scenarios:
    if source.size > LARGEST_MARKET:
        reason = f"{source.size:,} scenarios, and a market is limited to {LARGEST_MARKET:,}"
        raise refuse(name, reason, "Merge like scenarios by adding their areas, or vary fewer values.")
    with source.whole() as table:
        scenarios = prepare_scenarios(table, catalog)
        if not (options.keep_going and scenarios.valid.any()):
            table.raise_problems()
    return scenarios


def size_lines(scenarios: Scenarios, catalog: Catalog, options: LineOptions) -> tuple[dict[str, pa.Table], Summary]:
    market = _market(scenarios, catalog, options)
    keep, develop = (_kept(market, options.keep), [_ours(market, "--develop", name) for name in options.develop])
    sizes = sorted({size for size in options.sizes if size >= len(keep)})
    too_small = f"{len(keep)} products must stay, so no line is smaller than that"
    if not sizes:
        raise refuse("--products", too_small, "Ask for a larger line, or keep fewer.")
    model = LineModel(market.winning_cost, market.area, keep, options.fixed_cost)
    lines = {size: model.best(size, options.time_limit) for size in sizes}
    tables, notes = LineTables(market, lines, options.fixed_cost).build()
    studied = [one for group in develop for one in group] or lines[sizes[-1]].products.tolist()
    tables |= development_tables(market, list(dict.fromkeys(studied)), options.shares, options.improvements)

    served = np.isfinite(market.cost).any(axis=1)
    standing = {"ok": served, "infeasible": scenarios.valid & ~served, "invalid": ~scenarios.valid}
    counts = Counter({status: int(where.sum()) for status, where in standing.items()})
    notes["placeholder"] = len(scenarios) * market.rests_on_placeholders
    warnings = [f"{too_small}."] * (min(options.sizes) < len(keep))
    if counts["invalid"]:
        warnings.append(f"Invalid scenarios ({counts['invalid']:,}) are no part of the market or of any share.")
    if not scenarios.table.given("area_m2")[scenarios.valid].all():
        warnings.append("A scenario with no area_m2 counts as 1 m2.")
    if stopped := [str(size) for size, line in lines.items() if line.status != OPTIMAL]:
        warnings.append(f"The time limit stopped the line of {', '.join(stopped)}: the best line found is not proven.")
    totals: Any = Counter({"area_m2": float(market.area.sum())})
    return tables, Summary(counts, notes, totals, warnings)


def _market(scenarios: Scenarios, catalog: Catalog, options: LineOptions) -> Market:
    """Of every product that is made for the market's countries, and not dropped."""
    ties = catalog.ties.columns
    codes = np.unique(np.broadcast_to(scenarios.columns["code"], len(scenarios))[scenarios.valid])
    standards = [EDITIONS[code].standard for code in codes]
    offered = ties["levels"] & np.isin(ties["standard"], standards)[:, None]
    for name in options.drop:
        offered &= ~_named(catalog, "--drop", name)
    tie, level = np.nonzero(offered)
    ours = np.ones(len(tie), bool) if options.maker is None else _made_by(catalog, options.maker)[tie]
    if not ours.any():
        reason = "no product is left for this market's editions"
        raise refuse("catalog", reason, "Check --catalog, --maker and --drop.")
    return Market(scenarios, catalog, tie, level, ours)


def _made_by(catalog: Catalog, maker: str) -> Array:
    makers = catalog.ties.columns["maker"]
    made = np.array([bool(one) and fold(one) == fold(maker) for one in makers])
    if not made.any():
        known = sorted(set(makers) - {""})
        remedy = f"Give {either(map(repr, known))}." if known else "Fill in the maker column of the ties."
        raise refuse(f"--maker {maker!r}", "no tie in the catalog has this maker", suggest(maker, known) or remedy)
    return made


def _named(catalog: Catalog, option: str, typed: str) -> Array:
    """A mask, by tie and level."""
    name, level = typed, ""
    if catalog.ties.find(typed) == UNKNOWN and ":" in typed:
        name, _, level = typed.rpartition(":")
    if (tie := catalog.ties.find(name)) == UNKNOWN:
        raise refuse(f"{option} {typed!r}", "not a tie in the catalog", catalog.ties.remedy_for(name))
    named = np.zeros_like(catalog.ties.columns["levels"])
    made = [str(one) for one in np.flatnonzero(catalog.ties.columns["levels"][tie])]
    if level and level not in made:
        raise refuse(f"{option} {typed!r}", "the tie is not made at this level", f"Give level {either(made)}.")
    named[tie, [int(one) for one in ([level] if level else made)]] = True
    return named


def _ours(market: Market, option: str, typed: str) -> list[int]:
    """Of a tie's levels, those that pass somewhere if any does."""
    named = _named(market.catalog, option, typed)[market.tie, market.level] & market.ours
    if not named.any():
        reason = "it is dropped, or another maker's, or for another country"
        raise refuse(f"{option} {typed!r}", reason, "Check --drop, --maker and the market's code.")
    useful = named & np.isfinite(market.cost).any(axis=0)
    return np.flatnonzero(useful if useful.any() else named).tolist()


def _kept(market: Market, typed: Sequence[str]) -> list[list[int]]:
    """Disjoint groups. A tie alone adds nothing where one of its levels is kept."""
    groups = {tuple(_ours(market, "--keep", name)) for name in typed}
    return sorted(list(group) for group in groups if not any(set(other) < set(group) for other in groups))
