"""The page and the workbook of a finished run, and any documents to issue."""

from collections.abc import Sequence
from pathlib import Path

from tieopt.reading.problems import InputError, refuse
from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.project.contents import Project
from tieopt.reporting.project.page import write_project_page
from tieopt.reporting.project.workbook import write_project_workbook
from tieopt.reporting.render.html import write_page
from tieopt.reporting.schema import PROJECT_SIZE

PAGE, WORKBOOK, FOR_SUPPLIER = "report.html", "report.xlsx", "tie-requirements.html"
PDF, DXF, FIGURES = "report.pdf", "elevations.dxf", "figures"


def write_pages(run: FinishedRun, folder: Path, units: str, issued: Sequence[str] = ()) -> list[str]:
    """Write them into `folder`, and give their names. `issued` may ask for the PDF and the DXF."""
    if run.is_project:
        return write_project(Project(run, units), folder, issued)
    if issued:
        raise too_large_to_issue(run.folder)
    return _write_study(run, folder, units)


def _write_study(run: FinishedRun, folder: Path, units: str) -> list[str]:
    from tieopt.reporting.study.figures import figures_of
    from tieopt.reporting.study.page import write_study_page
    from tieopt.reporting.study.summary import StudySummary
    from tieopt.reporting.study.workbook import write_study_workbook

    study = StudySummary(run, units)
    figures = figures_of(study)
    write_study_page(study, figures, folder / PAGE)
    write_study_workbook(study, folder / WORKBOOK)
    for figure in figures:
        (folder / FIGURES).mkdir(exist_ok=True)
        (folder / FIGURES / f"{figure.name}.svg").write_text(figure.svg, encoding="utf-8", errors="replace")
    return [PAGE, WORKBOOK, *[FIGURES] * bool(figures)]


def issued_names(pdf: bool, dxf: bool) -> list[str]:
    return [PDF] * pdf + [DXF] * dxf


def too_large_to_issue(source: object) -> InputError:
    reason = f"a PDF or a DXF is for one job, not for a study or for more than {PROJECT_SIZE:,} zones"
    return refuse(source, reason, "Leave out --pdf and --dxf, or run one building.")


def write_project(project: Project, folder: Path, issued: Sequence[str] = ()) -> list[str]:
    write_project_page(project, folder / PAGE)
    write_project_workbook(project, folder / WORKBOOK)
    if project.requirements is not None:
        write_page(folder / FOR_SUPPLIER, "requirements.html", project.show, project=project)
    if issued:
        from tieopt.reporting.issue.files import write_issued

        write_issued(project, *(folder / name if name in issued else None for name in (PDF, DXF)))
    return [PAGE, WORKBOOK, *[FOR_SUPPLIER] * (project.requirements is not None), *issued]
