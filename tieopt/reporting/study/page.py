"""The page of a study or a large job. It summarises, so its size does not depend on theirs."""

from pathlib import Path
from typing import Any

import pyarrow.parquet as pq

from tieopt.catalog.carbon import SCOPE
from tieopt.codes.rules import RULES
from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.project.wording import failing_today_text, left_out_text
from tieopt.reporting.render.html import write_page
from tieopt.reporting.study.figures import Figure
from tieopt.reporting.study.summary import StudySummary, zone_name
from tieopt.reporting.study.tallies import Sums

MOST_ROWS, MOST_WALLS, MOST_WARNINGS = 15, 60, 30
EXAMPLE_LENGTH = 600


def write_study_page(study: StudySummary, figures: list[Figure], path: Path) -> None:
    run, tallies, show = study.run, study.tallies, study.show
    record, by = run.record, {name: [(key, sums) for (key,), sums in one.items()] for name, one in tallies.by.items()}
    write_page(
        path,
        "study.html",
        show,
        record=record,
        study=study,
        figures=figures,
        zone_name=zone_name,
        most_walls=MOST_WALLS,
        carbon_scope=SCOPE,
        left_out=left_out_text(run.not_checked, record["counts"]["ok"], show),
        failing_today=run.failing_today and failing_today_text(run.failing_today),
        name=Path(record["inputs"][0]["file"]).name if record["inputs"] else "Scenarios",
        cost_range=tallies.cost_range,
        checks=_most(by["governing_check"], "passing", len(RULES)),
        ties=_most(by["tie"], "passing"),
        reasons=_most(by["governing_check"], "failing", len(RULES) + 1),
        failing_places=_most([place for place in by["location"] if place[0]], "failing"),
        examples={key: _example(run, position) for key, position in tallies.examples.items()},
        rules=RULES,
        most_warnings=MOST_WARNINGS,
    )


def _most(items: list[tuple[Any, Sums]], count: str, most: int = MOST_ROWS) -> dict[str, Any]:
    """The commonest, and how many others there are."""
    ranked = sorted(
        (item for item in items if getattr(item[1], count)), key=lambda item: (-getattr(item[1], count), item[0] or "")
    )
    return {"rows": ranked[:most], "others": len(ranked[most:])}


def _example(run: FinishedRun, position: int) -> tuple[str, str]:
    """A scenario's name and message. Only the part that holds it is read."""
    for part in run.parts("designs"):
        file = pq.ParquetFile(part)
        if position < file.metadata.num_rows:
            break
        position -= file.metadata.num_rows
    for batch in file.iter_batches(columns=["scenario", "message"]):
        if position < len(batch):
            break
        position -= len(batch)
    name, message = (str(cells[position].as_py()) for cells in batch.columns)
    return name[:EXAMPLE_LENGTH], message[:EXAMPLE_LENGTH] + "…" * (len(message) > EXAMPLE_LENGTH)
