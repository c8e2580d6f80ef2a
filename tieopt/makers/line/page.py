"""The line's page, its workbook, and what the terminal shows."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from tieopt.makers.line.sections import LIMITS, LineReport, Section, share_text
from tieopt.reporting.render import charts
from tieopt.reporting.render.console import WARN, Printer
from tieopt.reporting.render.display import counted
from tieopt.reporting.render.html import write_page
from tieopt.reporting.render.maps import dot_map, named_dots
from tieopt.reporting.render.sheets import Sheet, write_workbook

PAGE, WORKBOOK = "line.html", "line.xlsx"
UNCOVERED, NOT_SERVED = "not covered", "#c4cad2"
_BANDS = ("under 5%", "5 to 15%", "15 to 30%", "30 to 60%", "over 60%")
_BAND_EDGES = (0.05, 0.15, 0.3, 0.6)
_SHEETS = {
    "line": "Lines",
    "line_products": "Products",
    "line_candidates": "Candidates",
    "line_uncovered": "Uncovered",
    "break_even": "Break-even (hypothetical)",
    "upgrades": "Upgrades (hypothetical)",
    "new_tie": "New tie (hypothetical)",
}
MOST_SHEET_ROWS = 5_000
MOST_LISTED = 200


def write_line_pages(report: LineReport, folder: Path) -> None:
    write_workbook(folder / WORKBOOK, [_sheet(report, name, title) for name, title in _SHEETS.items()])
    content = {"report": report, "share_text": share_text, **_charts(report), **_maps(report)}
    write_page(folder / PAGE, Path(__file__).with_name(PAGE), report.show, **content)


def print_lines(report: LineReport, out: Path) -> None:
    printer, line, show = Printer(), report.largest, report.show
    area = f"{report.area(report.record['totals']['area_m2'])} {show.unit('m2')}"
    against = f" {report.maker} against the rest of the catalog." if report.maker else ""
    printer.line(f"{counted(report.record['counts']['scenarios'], 'scenario')}, {area}.{against}")
    uncovered = report.uncovered(line)  # its examples are long, and are left to the page
    sections = {
        "The best lines": report.lines(),
        "What they earn the maker": report.maker_figures(),
        report.title(line): report.products(line),
        "Left uncovered": Section(uncovered.headings[:-1], [row[:-1] for row in uncovered.rows], uncovered.numeric),
    }
    if report.record["options"]["develop"]:
        sections["Break-even prices (hypothetical)"] = report.break_even()
        sections["Improvements (hypothetical)"] = report.upgrades()
    for title, (headings, rows, numeric) in sections.items():
        if rows:
            printer.heading(title)
            printer.table(headings, rows, right=numeric, wrapped=range(len(headings)))
    printer.line()
    for warning in report.record["warnings"]:
        printer.line((warning, WARN))
    printer.line(f"Open {out / PAGE} for the maps, the products that never win, and what to develop.")


def _charts(report: LineReport) -> dict[str, Any]:
    lines, show = report.tables["line"].to_pandas(), report.show

    across = "size" if lines["size"].nunique() >= max(lines["most_families"].nunique(), 1) else "most_families"
    curves = lines["most_families" if across == "size" else "size"]

    def against_size(values: Any, label: str, from_zero: bool = True) -> dict[str, Any]:
        series = {
            f"{LIMITS[curves.name]}: {most:g}" * bool(most): (lines[across][own.index], own)
            for most, own in values.groupby(curves.fillna(0))
        }
        return charts.line_chart(series, LIMITS[across], label, from_zero=from_zero)

    def money(name: str, label: str) -> dict[str, Any]:
        power = int(np.clip(np.log10(max(lines[name].abs().max(), 1)) // 3, 0, 3))
        scale = f"{show.currency} {('', 'thousands', 'millions', 'billions')[power]}".strip()
        return against_size(lines[name] / 1000**power, f"{label} ({scale})" if scale else label)

    has_margin = report.has_maker_figures and lines["net_margin"].notna().all()
    by_area = lines["installed_cost"] / lines["covered_area_m2"] * show.value(1.0, "1/m2")
    return {
        "coverage": against_size(lines["share"] * 100, "Share of the market (%)"),
        "total_cost": money("installed_cost", "Installed cost"),
        "unit_cost": against_size(by_area, f"Installed cost per {show.unit('m2')}", from_zero=False),
        "net_margin": money("net_margin", "Net margin") if has_margin else None,
    }


def _maps(report: LineReport) -> dict[str, Any]:
    """Of the largest line: the leading product or family at each place, and the share of each at each place."""
    places, line = report.catalog.locations, report.largest
    served = report.tables["line_scenarios"].select(["location", "product", "area_m2"])
    served = served[-report.record["counts"]["scenarios"] :].to_pandas().dropna(subset=["location", "area_m2"])
    family_of = {row["product"]: row["family"] for row in report.rows("line_products", line)}
    mapped = line["families" if line["most_families"] else "products"]
    if line["most_families"]:
        served["product"] = served["product"].map(family_of).astype(object)
    if served.empty:
        return {"leaders": {}, "territories": {}}
    areas = served.groupby(["location", served["product"].fillna(UNCOVERED)])["area_m2"].sum().unstack()
    areas = areas.reindex(columns=[*mapped, UNCOVERED]).fillna(0.0)
    shares = areas.div(areas.sum(axis=1), axis=0)
    at = [places.find(name) for name in shares.index]

    placed = np.isfinite(places.latitude[at] + places.longitude[at])

    def dots(kinds: Any, tips: list[str], legend: dict[str, str]) -> dict[str, Any]:
        return dot_map(places.latitude[at], places.longitude[at], list(kinds), tips, legend)

    def territory(share: pd.Series) -> dict[str, Any]:
        bands = np.where(share > 0, np.array(_BANDS)[np.searchsorted(_BAND_EDGES, share)], "none")
        tips = [f"{place}: {share_text(own)}" for place, own in share.items()]
        return dots(bands, tips, {"none": NOT_SERVED} | dict(zip(_BANDS, charts.RAMP, strict=True)))

    # A place is shown as uncovered only if all of it is.
    leader = shares.assign(**{UNCOVERED: 1e-300}).idxmax(axis=1)
    colours = {name: charts.colour(n) for n, name in enumerate(mapped)} | {UNCOVERED: NOT_SERVED}
    tips = [
        f"{place}: " + ", ".join(f"{name} {share_text(share)}" for name, share in own.items() if share)
        for place, own in shares.to_dict("index").items()
    ]
    leaders = dots(leader, tips, {name: colour for name, colour in colours.items() if name in set(leader)})
    leaders = named_dots(leaders, [name.partition(",")[0] for name in shares.index[placed]])
    own = {name: territory(shares[name]) for name in shares if leaders and shares[name].any()}
    return {"leaders": leaders, "territories": own}


def _sheet(report: LineReport, name: str, title: str) -> Sheet:
    table, show = report.tables[name], report.show
    headings, columns, formats = [], [], []
    for one, column in zip(table.schema, table.slice(0, MOST_SHEET_ROWS).columns, strict=True):
        unit, values = one.metadata.get(b"unit", b"").decode(), column.to_pylist()
        measure = "1/m2" if unit.endswith("/m2") else unit if unit in ("m2", "mm", "kN") else ""
        heading = one.name.removesuffix(f"_{unit.lower()}").replace("_", " ").capitalize()
        if pa.types.is_list(one.type):
            values = ["; ".join(map(str, own[:MOST_LISTED])) + " …" * (len(own) > MOST_LISTED) for own in values]
        elif measure:
            values = [None if value is None else show.value(value, measure) for value in values]
            heading = heading.replace("m2", show.unit("m2")) if "/" in unit else f"{heading} ({show.unit(unit)})"
        elif one.name == "assumption":
            values = [show.text(text) for text in values]
        elif one.name == "message":  # only a failure's is free of the user's words
            values = [show.text(text) if text and text.startswith("No ") else text for text in values]
        headings.append(report.priced(heading) if unit.startswith("currency") else heading)
        columns.append(values)
        is_share = one.name.endswith("share") or one.name in ("gap", "gain")
        formats.append("0.0%" if is_share else "#,##0.00" if pa.types.is_floating(one.type) else "")
    cut = [f"The first {MOST_SHEET_ROWS:,} rows: the rest are in {name}.parquet."] * (len(table) > MOST_SHEET_ROWS)
    return Sheet(title, headings, zip(*columns, strict=True), [*cut, *report.record["warnings"]], formats)
