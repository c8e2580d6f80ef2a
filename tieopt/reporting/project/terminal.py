"""What a run prints."""

from string import ascii_letters

import pyarrow.compute as pc

from tieopt.codes.check import TOLERANCE
from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.project.causes import causes_of
from tieopt.reporting.project.overview import Overview
from tieopt.reporting.project.requirements import TITLE, Requirements, requirements_of
from tieopt.reporting.project.wording import (
    area_text,
    heat_cells,
    kit_text,
    level_text,
    percent,
    reason_text,
    reinforcement_text,
    signed,
    spacing_text,
    tie_marks,
    tie_types,
)
from tieopt.reporting.project.zones import Row
from tieopt.reporting.render.console import BAD, GOOD, HEADING, WARN, Cell, Printer
from tieopt.reporting.render.display import counted

LISTED_IN_FULL = 40
FIRST_FEW = 5
FAILURES_SHOWN = 5
PROJECTS_SHOWN = 3


def print_run(run: FinishedRun, units: str) -> None:
    out, overview = Printer(), Overview(run, units)
    total = overview.counts["scenarios"]
    rows = _first_rows(run, total if total <= LISTED_IN_FULL else FIRST_FEW, None)
    _print_schedule(out, rows, total, overview)
    out.line()
    _print_totals(out, overview, len(tie_types(rows)) if len(rows) == total else None)
    _print_projects(out, overview)
    if overview.left_out:
        _print_failures(out, overview, "Not passing", "", overview.left_out)
    print_requirements(out, requirements_of(rows, run.catalog, overview.show) if len(rows) == total else None)
    if overview.failing_baselines:
        _print_failures(out, overview, "Failing as specified", "baseline_", overview.failing_baselines)
    out.heading("Warnings")
    for warning in run.record["warnings"]:
        out.line(("- ", WARN), warning, hang=2)
    out.line()
    print_files(out, run)


def print_requirements(out: Printer, requirements: Requirements | None) -> None:
    if requirements is not None:
        out.heading(TITLE)
        out.table(requirements.headings, requirements.rows, right=(1, 4, 5, 6, 7))
        for note in requirements.notes:
            out.line("- ", note, hang=2)


def print_files(out: Printer, run: FinishedRun) -> None:
    files = sorted(run.files, key=lambda name: not name.startswith("report."))
    out.line(("Written to ", HEADING), f"{run.folder}: {', '.join(files)}", hang=2)


def _first_rows(run: FinishedRun, count: int, columns: tuple[str, ...] | None, failing: str = "") -> list[Row]:
    """`failing` names a status column, and keeps only the rows where it is not ok."""
    rows: list[Row] = []
    for batch in run.batches("designs", columns):
        kept = batch.filter(pc.not_equal(batch[failing], "ok")) if failing else batch
        rows += kept.slice(0, count - len(rows)).to_pylist()
        if len(rows) == count:
            break
    return rows


def _print_schedule(out: Printer, rows: list[Row], total: int, overview: Overview) -> None:
    """Ties go by marks, since their ids would not fit beside the rest."""
    show, catalog = overview.show, overview.run.catalog
    marks = tie_marks(rows, catalog, show)
    ways = dict.fromkeys(filter(None, (reinforcement_text(row, show) for row in rows if row["status"] == "ok")))
    reinforced = {text: f" R{number}" for number, text in enumerate(ways, 1)}

    def cells(row: Row, tie: str) -> list[Cell]:
        use = [row["governing_check"] or "", percent(row["utilization"]) if row["tie"] else ""]
        if row["status"] != "ok":
            if row["tie"] and (row["utilization"] or 0) <= 1 + TOLERANCE:
                use = ["project limits", ""]
            word = "FAILS" if row["status"] == "infeasible" else "INVALID"
            return [(text, BAD) for text in (row["scenario"], "", word, "", "", *use)]
        spacing = spacing_text(row["spacing_h_mm"], row["spacing_v_mm"], show).replace(" ", "")
        return [
            row["scenario"],
            tie,
            row["backup"] + reinforced.get(reinforcement_text(row, show), ""),
            spacing + "s" * row["staggered"],
            show.money(row["cost"], overview.cents),
            *use,
        ]

    headings: tuple[str, ...] = (
        overview.noun.capitalize(),
        "Tie",
        "Backup",
        f"h×v {show.unit('mm')}",
        "Cost",
        "Governs",
        "Util.",
    )
    lines = list(map(cells, rows, marks))
    if any(row.get("u_value_w_per_m2k") for row in rows):
        lines = [[*line, *heat_cells(row, show)] for line, row in zip(lines, rows, strict=True)]
        headings += ("Insulation", "U")
    out.table(headings, lines, right=(4, 6))
    if len(rows) < total:
        out.line(f"... and {total - len(rows):,} more")
    legend = sorted(
        {
            (
                mark,
                ", ".join(filter(None, (row["tie"], level_text(row["corrosion_level"]), kit_text(row, catalog, show)))),
            )
            for mark, row in zip(marks, rows, strict=True)
            if mark
        },
        key=lambda entry: (int(entry[0].strip(ascii_letters)), entry),
    )
    legend += [(name.strip(), f"{text} (preliminary)") for text, name in reinforced.items()]
    if any(row["staggered"] and row["status"] == "ok" for row in rows):
        legend.append(("s", "staggered, on studs at half the horizontal spacing"))
    if legend:
        out.line()
        out.table((), legend, wrapped=(1,))


def _print_totals(out: Printer, overview: Overview, types: int | None) -> None:
    show = overview.show
    specified = [(f" {overview.specified_text}", WARN)] * bool(overview.specified_text)
    out.line((overview.outcome, BAD if overview.left_out else GOOD), *specified, " ", overview.method)
    if editions := overview.run.record.get("editions"):
        out.line(f"Under {'; '.join(editions)}.")
    if not overview.counts["ok"]:
        return
    out.line((overview.not_checked_text, WARN), hang=2)
    cost, area = overview.total("cost"), overview.total("area_m2")
    out.line(
        (f"Total {show.money(cost, overview.cents * (cost < 1e5))}", HEADING),
        f" for {area_text(area, show)} ({show.money_per_area(cost / area)}{show.unit('1/m2')})",
        f", with {counted(types, 'tie type')}" if types else "",
        ", leaving out what does not pass." if overview.left_out else ".",
    )
    if overview.carbon_text:
        out.line(overview.carbon_text)
    if overview.ordered_cost is not None:
        out.line(f"As ordered, with any whole boxes and fixed costs: {show.money(overview.ordered_cost)}.")
    if overview.freed:
        saving, baseline = (
            show.money(abs(overview.total(name)), overview.cents) for name in ("saving", "baseline_cost")
        )
        words = "Saving" if overview.total("saving") >= 0 else "No saving: dearer by"
        out.line((f"{words} {saving}", HEADING), f" ({overview.saving_share}) on {baseline} as specified.")
    if overview.failing_baselines:
        out.line((f"The specified design fails in {counted(overview.failing_baselines, overview.noun)}.", BAD))


def _print_projects(out: Printer, overview: Overview) -> None:
    show, projects = overview.show, overview.projects
    troubled_first = sorted(projects, key=lambda project: not project.get("conflict"))
    for project in troubled_first[:PROJECTS_SHOWN]:
        name = f" ({project['project']})" if len(projects) > 1 and project["project"] else ""
        if steps := overview.simplicity(project):
            out.heading(f"Cost by number of tie types{name}")
            rows = [
                (
                    counted(step.tie_types, "tie type"),
                    show.money(step.cost, overview.cents),
                    "chosen" if step.chosen else "" if step.extra is None else signed(step.extra, show),
                    step.note,
                )
                for step in steps
            ]
            out.table((), rows, right=(1, 2), wrapped=(), indent=2)
    if len(projects) > PROJECTS_SHOWN:
        out.line(f"... and {counted(len(projects) - PROJECTS_SHOWN, 'more project')}, in run.json")


def _print_failures(out: Printer, overview: Overview, title: str, prefix: str, count: int) -> None:
    status, message = f"{prefix}status", f"{prefix}message"
    shown = count if overview.counts["scenarios"] <= LISTED_IN_FULL else min(count, FAILURES_SHOWN)
    rows = _first_rows(overview.run, shown, ("scenario", status, message), status)
    out.heading(title)
    for names, text in causes_of((row["scenario"], reason_text(row[message], overview.show)) for row in rows):
        more = f"; and {len(names) - FAILURES_SHOWN} more" * (len(names) > FAILURES_SHOWN)
        out.line(("; ".join(names[:FAILURES_SHOWN]) + more, BAD), hang=4)
        out.line(text, indent=2)
    if shown < count:
        out.line(f"... and {count - shown:,} more: see the {message} column of designs.parquet")
