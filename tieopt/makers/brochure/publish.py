"""The brochure as a PDF and a workbook. The PDF has at most two pages for each family."""

from pathlib import Path

from tieopt import __version__
from tieopt.codes import PROFILES
from tieopt.makers.brochure.leaflet import HOLD_WHEN, ON_STUDS, Grid, Leaflet
from tieopt.makers.brochure.page import Brochure
from tieopt.makers.selection import family_names
from tieopt.reporting.issue.blocks import Block, Part, block, listed, styled, table
from tieopt.reporting.issue.typeset import document, write_pdf
from tieopt.reporting.record import REVIEW
from tieopt.reporting.render.display import Display
from tieopt.reporting.render.sheets import Sheet, write_workbook

PDF, WORKBOOK = "brochure.pdf", "brochure.xlsx"
ROWS_ON_ONE_PAGE = 30  # with two for the top of each table
LONGEST_NAME = 100


def publish(brochure: Brochure, folder: Path) -> None:
    catalog, show = brochure.catalog, Display(brochure.units)
    family_of = dict(zip(catalog.ties.columns["id"], family_names(catalog), strict=True))
    by_family = brochure.spacings.groupby(brochure.spacings["tie"].map(family_of))
    leaflets = [Leaflet(str(family), cells, catalog, show) for family, cells in by_family]
    makers = {str(tie.maker) for leaflet in leaflets for tie in leaflet.ties}
    title = (next(iter(makers))[:LONGEST_NAME] if len(makers) == 1 else "") or "Masonry ties"
    profile = PROFILES[brochure.spacings["code"].iloc[0]]
    whole = document(
        map(_part, leaflets), title=title, subject=REVIEW, footer=f"{title} · tieopt {__version__}", paper=profile.paper
    )
    write_pdf(whole, folder / PDF)
    write_workbook(folder / WORKBOOK, _sheets(leaflets))


def _part(leaflet: Leaflet) -> Part:
    sizes, grids = leaflet.sizes(), list(leaflet.spacings())
    front = [block("text", leaflet.description), block("heading", sizes.title), _table(sizes, (3, 4), (1,))]
    name, audience = leaflet.name[:LONGEST_NAME], "Design data"
    spacings = [
        block("heading", f"{name}: horizontal × vertical spacing ({leaflet.show.unit('mm')}), by wind pressure")
    ]
    for grid in grids:
        spacings += [block("text", styled("bold", grid.title)), _table(grid, (), range(2, len(grid.headings)))]
    spacings += [block("text", text) for text in leaflet.unserved()]
    conditions = [
        block("heading", "When these figures hold"),
        block("pairs", items=[[styled("muted", f"{label} "), value] for label, value in leaflet.wall()]),
        listed(leaflet.conditions),
        block("small", " ".join(leaflet.basis())),
    ]
    if sum(len(grid.rows) + 2 for grid in (sizes, *grids)) <= ROWS_ON_ONE_PAGE:
        return Part(name, audience, front + spacings + conditions, one_page=True)
    spacings.append(block("text", styled("bold", "These figures hold only in the conditions on the next page.")))
    return Part(name, audience, front + spacings, one_page=True, overleaf=conditions)


def _table(grid: Grid, right: tuple[int, ...], wide: range | tuple[int, ...]) -> Block:
    rows = (
        [(f"{cell:.2f}" if cell < 100 else str(int(cell))) if isinstance(cell, float) else cell or "" for cell in row]
        for row in grid.rows
    )
    return table(grid.headings, rows, right, wide)


def _sheets(leaflets: list[Leaflet]) -> list[Sheet]:
    sizes = [(one.name, *row) for one in leaflets for row in one.sizes().rows]
    grids = [(one.name, grid) for one in leaflets for grid in one.spacings()]
    spacings = [(name, grid.title, *row) for name, grid in grids for row in grid.rows]
    conditions = [
        (one.name, *fact)
        for one in leaflets
        for fact in (
            ("Description", one.description),
            *one.wall(),
            *(("Note", text) for text in (*one.unserved(), *one.basis())),
        )
    ]
    first, see = leaflets[0], "The sheet Conditions says when these figures hold."
    across = f"Spacings are in {first.show.unit('mm')}, horizontal × vertical, by wind pressure."
    return [
        Sheet("Sizes", ["Family", *first.sizes().headings], sizes, [f"{first.sizes().title}.", see]),
        Sheet("Spacings", ["Family", "Wall", *(grids[0][1].headings if grids else ())], spacings, [across, see]),
        Sheet("Conditions", ("Family", "Item", "Value"), conditions, (*HOLD_WHEN, ON_STUDS, REVIEW)),
    ]
