"""A comparison, as a page and in the terminal."""

from pathlib import Path

from tieopt.reporting.comparison.changes import Comparison
from tieopt.reporting.project.wording import signed
from tieopt.reporting.render.console import BAD, HEADING, Printer
from tieopt.reporting.render.html import write_page

LINES_PRINTED, LINES_ON_PAGE = 30, 1000


def write_comparison_page(comparison: Comparison, path: Path) -> None:
    write_page(path, "comparison.html", comparison.show, comparison=comparison, signed=signed, most=LINES_ON_PAGE)


def print_comparison(comparison: Comparison, folders: bool = True) -> None:
    out = Printer()
    for side, run, total in zip(("Old", "New"), comparison.runs, comparison.totals, strict=True):
        out.line((side, HEADING), f" ({run.folder})" * folders, f": {total}.", hang=2)
    for line in (comparison.verdict, *comparison.unmatched):
        out.line(line, hang=2)
    out.heading("Inputs that changed" if comparison.inputs else "No input changed.")
    if comparison.inputs:
        out.table(("", "Old", "New"), comparison.inputs[:LINES_PRINTED], wrapped=(0, 1, 2), indent=2)
    out.heading("Zones that changed" if comparison.zones else "No design, governing check or cost changed.")
    for zone in comparison.zones[:LINES_PRINTED]:
        extra = "" if zone.extra_cost is None else f" ({signed(zone.extra_cost, comparison.show)})"
        out.line((zone.name, BAD if zone.newly_fails else HEADING), extra, indent=2)
        for what, old, new in (*zone.changes, ("governs", *zone.governs)):
            out.line(f"{what}: {old}" + f" → {new}" * (new != old), indent=4, hang=2)
    if max(len(comparison.inputs), len(comparison.zones)) > LINES_PRINTED:
        out.line(f"Each list stops at {LINES_PRINTED}: the page has more.")
