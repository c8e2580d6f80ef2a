"""report.html for a project: the answer, and then each zone with its drawing and its calculation."""

from functools import partial
from pathlib import Path

from tieopt.catalog.carbon import SCOPE
from tieopt.reporting.drawings import sheets as drawings
from tieopt.reporting.drawings.svg import to_svg
from tieopt.reporting.project import wording
from tieopt.reporting.project.carbon import carbon_by_item, carbon_trade, trade_chart
from tieopt.reporting.project.contents import Project
from tieopt.reporting.project.notation import HtmlNotation
from tieopt.reporting.project.rivals import rivals_of
from tieopt.reporting.project.savings import saving_split
from tieopt.reporting.project.specification import specification_of
from tieopt.reporting.project.zone_inputs import inputs_of
from tieopt.reporting.project.zones import STALE
from tieopt.reporting.render.html import write_page

MOST_SHEETS = 100  # some hundreds of printed pages; a browser slows down beyond that


def write_project_page(project: Project, path: Path) -> None:
    troubled_first = sorted(project.zones, key=lambda zone: zone.passes and zone not in project.disagreements)
    designed = [zone for zone in troubled_first if zone.calculation is not None]
    sheets = sorted(designed[:MOST_SHEETS], key=lambda zone: zone.number)
    write_page(
        path,
        "project.html",
        project.show,
        project=project,
        record=project.run.record,
        sheets=sheets,
        sheets_left_out=len(designed) - len(sheets),
        rivals=rivals_of(sheets, project.run.record, project.show),
        stale=STALE,
        words=wording,
        write=HtmlNotation(project.show),
        draw=drawings,
        svg=partial(to_svg, show=project.show),
        trade=(trade := carbon_trade(project)),
        trade_chart=trade_chart(project, trade) if trade else None,
        carbon_scope=SCOPE,
        carbon_items=carbon_by_item(project),
        savings=saving_split(project),
        inputs_of=inputs_of,
        specification_of=specification_of,
    )
