"""tieopt report"""

from pathlib import Path

import click

from tieopt.cli import common


@click.command()
@click.argument("folder", type=common.PATH, metavar="DIR")
@common.issue_options
@common.stored_units_option
def report(folder: Path, pdf: bool, dxf: bool, units: str | None) -> None:
    """Rebuild the page and the workbook of a finished run, or add its PDF and DXF.

    DIR is the --out folder of `tieopt run` or `tieopt check`. Nothing outside it is read.
    """
    from tieopt.batch.output.folder import restaged
    from tieopt.reporting.finished import FinishedRun
    from tieopt.reporting.pages import DXF, PDF, issued_names, write_pages, write_project
    from tieopt.reporting.project.contents import Project
    from tieopt.reporting.project.wording import failing_today_text
    from tieopt.reporting.project.zones import STALE
    from tieopt.reporting.render.console import BAD, Printer

    with restaged(folder) as stage:
        run = FinishedRun(folder)
        if run.command not in ("run", "check"):
            raise run.made_by_another()
        units = units or run.units
        issued = issued_names(pdf or PDF in run.files, dxf or DXF in run.files)
        project = Project(run, units) if run.is_project else None
        written = write_project(project, stage.path, issued) if project else write_pages(run, stage.path, units, issued)
    out = Printer()
    if run.failing_today:
        out.line((failing_today_text(run.failing_today), BAD))
    elif project and project.disagreements:
        out.line((STALE, BAD), " No design that passed then fails now.")
    out.line(f"Wrote {' and '.join(str(folder / name) for name in written)}.")
