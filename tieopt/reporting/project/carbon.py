"""The trade between cost and carbon: a project's zones chosen again, at rising prices of carbon."""

from typing import Any, NamedTuple

import numpy as np

from tieopt.catalog.carbon import Objective, valued
from tieopt.catalog.products import id_key, plain_columns
from tieopt.reporting.project.contents import Project
from tieopt.reporting.project.wording import LEVELS
from tieopt.reporting.render.charts import line_chart
from tieopt.search.enumerator import cheapest_or_blank
from tieopt.search.orders import carbon_per_m2
from tieopt.search.outcome import assess

PRICES = (0, 500, 2000, 8000)  # for each tonne
MOST_ZONES = 100
SAME = 1e-6


class Point(NamedTuple):
    aim: str
    cost: float
    carbon: float


def carbon_trade(project: Project) -> list[Point]:
    """Each zone alone, with its pins and its insulation. Empty where that is too slow, or any carbon is unknown."""
    zones = [zone for zone in project.zones if zone.passes and zone.calculation]
    positions: dict[Any, list[int]] = {}
    for calculation in (zone.calculation for zone in zones if zone.calculation):
        positions.setdefault(calculation.outcome, []).append(calculation.position)
    is_slow = len(zones) > MOST_ZONES or any(outcome.walls.kind.method != "rule" for outcome in positions)
    if is_slow or not (project.searched and project.total("carbon_kg")) or project.total("without_carbon"):
        return []
    aims = {
        f"Carbon at {project.show.money(price)} a tonne" if price else "Least cost": Objective.of("cost", price)
        for price in PRICES
    }
    points: list[Point] = []
    for aim, objective in (aims | {"Least carbon": Objective.of("carbon", None)}).items():
        totals = np.zeros(2)
        for outcome, own in positions.items():
            walls = outcome.walls.on(valued(project.run.catalog, objective))[np.array(own)]
            if not (designs := cheapest_or_blank(walls)).exists.all():
                return []
            found = assess(walls, designs).as_priced()
            totals += [np.sum(values * walls.area_m2) for values in (found.cost, carbon_per_m2(found))]
        if np.isfinite(totals).all() and not (points and np.allclose(totals, points[-1][1:], rtol=SAME)):
            points.append(Point(aim, *totals.tolist()))
    return points


def trade_chart(project: Project, points: list[Point]) -> dict[str, Any]:
    show = project.show

    def xy(own: list[Point]) -> tuple[list[float], list[float]]:
        return [show.value(one.carbon, "kg") for one in own], [one.cost for one in own]

    chosen = [Point("", project.total("cost"), project.total("carbon_kg"))]
    series = {"each zone alone": xy(points), "this design": xy(chosen)}
    return line_chart(series, f"Embodied carbon ({show.unit('kg')} CO2e)", "Cost", from_zero=False)


def carbon_by_item(project: Project) -> list[tuple[str, float | None, str]]:
    """Each item that is counted, its carbon if that is known, and the source of its figure."""
    listed, found = plain_columns(project.run.catalog.read["carbon"]), []
    keys = zip(map(id_key, listed["item"]), np.nan_to_num(listed["corrosion_level"]), strict=True)
    sources = dict(zip(keys, listed["source"], strict=True))
    for line, one in zip(
        project.run.table("bom").to_pylist() if project.materials else (), project.materials, strict=True
    ):
        if line["kind"] not in ("labour", "fixed_cost") and line.get("carbon_kg", 0) != 0:
            source = sources.get((id_key(one.item), one.level or 0)) or sources.get((id_key(one.item), 0), "")
            found.append(
                (
                    ", ".join(filter(None, (one.name or one.item, LEVELS.get(one.level or 0), one.size))),
                    line["carbon_kg"],
                    source,
                )
            )
    return found
