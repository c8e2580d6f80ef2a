"""Write report.pdf and elevations.dxf."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tieopt import __version__
from tieopt.codes import PROFILES
from tieopt.reporting.drawings import sheets
from tieopt.reporting.issue.architect import for_architect
from tieopt.reporting.issue.designs import ONE_TIE, alarm_text, alike, backup_text, pattern_text, tie_text, zones_text
from tieopt.reporting.issue.mason import for_mason
from tieopt.reporting.issue.official import for_official
from tieopt.reporting.issue.typeset import document, write_pdf
from tieopt.reporting.project.contents import Project

LONGEST_TITLE = 150


def write_issued(project: Project, pdf: Path | None, dxf: Path | None) -> None:
    """Typst needs no lock on Python, so it sets the PDF while the DXF is written."""
    with ThreadPoolExecutor(1) as pool:
        setting = pool.submit(write_pdf, _document(project), pdf) if pdf else None
        if dxf:
            _draw(project, dxf)
        if setting:
            setting.result()


def _document(project: Project) -> str:
    title, places, date = (
        project.title[:LONGEST_TITLE],
        project.distinct("location"),
        project.run.record["finished"][:10],
    )
    codes = [zone.row["code"] for zone in project.zones if zone.row["code"] in PROFILES]
    return document(
        (part(project) for part in (for_architect, for_mason, for_official)),
        title=title,
        subject=" · ".join([*places[: len(places) == 1], *project.editions, date]),
        footer=f"{title} · {date} · tieopt {__version__}",
        alarm=alarm_text(project),
        paper=PROFILES[codes[0]].paper if codes else "a4",
    )


def _draw(project: Project, path: Path) -> None:
    from tieopt.reporting.drawings.dxf import SCALE, write_dxf

    drawings = sheets.elevations(project, SCALE) + sheets.key_plans(project, SCALE)
    drawings = drawings or [sheets.typical_layout(project, zone, SCALE) for zone in project.zones if zone.passes]
    write_dxf(drawings, list(_notes(project)), project.show, path)


def _notes(project: Project) -> Iterator[str]:
    show = project.show
    yield from filter(
        None, (f"{project.title}: masonry ties, {project.run.record['finished'][:10]}", alarm_text(project))
    )
    for zones in alike(project, *ONE_TIE):
        yield f"Layer TIE-{project.tie_mark(zones[0])}, {zones_text(zones)}: {tie_text(project, zones[0])}."
    yield "A tie on a layer that ends in -FLOOR is at a floor's edge, and needs a fixing to the slab or rim."
    for zone in project.zones:
        design = (
            f"{project.tie_mark(zone)} at {pattern_text(zone, show)}, on {backup_text(zone, show)}"
            if zone.passes
            else "FAILS"
        )
        yield f"Zone {zone.number}, {zone.name}: {design}."
    yield from sheets.drawing_notes(project)
