"""Carbon: a take-off on paper, what is missing, and the trade with cost."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import tieopt
from tests.checks.sample_walls import WOOD

WALL = {"wind_kpa": 1.4, "seismic_kpa": 0, "span_mm": 3000, "building_height_m": 8, "cavity_mm": 75, "area_m2": 100}
STEEL = pd.DataFrame([WALL | {"backup_type": "steel_stud"}])


def with_carbon(change):
    tables = tieopt.load_catalog().tables()
    return tieopt.load_catalog(tables | {"carbon": change(tables["carbon"])})


def test_a_take_off_on_paper():
    items = {WOOD["tie"]: 0.3, WOOD["fastener"]: 0.02, WOOD["backup"]: 0.5, "xps": 100}
    catalog = with_carbon(
        lambda _: pd.DataFrame({"item": list(items), "factor": list(items.values()), "source": "Made up"})
    )
    layers = {"cavity_mm": None, "air_space_mm": 25, "insulation": "xps", "insulation_mm": 50, "area_m2": 10}
    report = tieopt.check(pd.DataFrame([WOOD | layers]), catalog)
    row = report.iloc[0]
    expected = row.ties_per_m2 * (0.3 + 0.02 * row.fasteners_per_tie) + 0.5 * 1000 / row.stud_spacing_mm + 100 * 0.05
    assert (row.carbon_kg_per_m2, report.bom.carbon_kg.sum()) == pytest.approx((expected, 10 * expected))


def test_a_missing_figure_is_unknown_and_never_wins():
    greenest = tieopt.optimize(STEEL, minimize="carbon")
    for name in ("tie", "backup", "track"):
        lacking = with_carbon(lambda table, item=greenest[name][0]: table[table["item"] != item])
        found = tieopt.optimize(STEEL, lacking, minimize="carbon")
        assert found[name][0] != greenest[name][0]
        assert found.carbon_kg_per_m2[0] >= greenest.carbon_kg_per_m2[0]
        assert any(greenest[name][0].rsplit("-", 1)[0] in text for text in found.run["warnings"])  # or its family
    pinned, lacking = (
        STEEL.assign(tie=greenest.tie[0]),
        with_carbon(lambda table: table[table["item"] != greenest.tie[0]]),
    )
    assert np.isnan(tieopt.optimize(pinned, lacking).carbon_kg_per_m2[0])
    with pytest.raises(tieopt.InputError, match="no carbon figure"):
        tieopt.optimize(pinned, lacking, carbon_price=100)


def test_costs_stay_in_money_whatever_is_minimized():
    found = tieopt.optimize(STEEL, minimize="carbon", max_tie_types=1, alternatives=2)
    pins = ["tie", "fastener", "backup", "stud_spacing_mm", "spacing_h_mm", "spacing_v_mm", "corrosion_level"]
    cost = tieopt.check(STEEL.join(found[pins])).cost[0]
    assert (found.cost[0], found.bom.cost.sum(), found.alternatives.cost[0]) == pytest.approx((cost,) * 3)


def test_the_page_shows_the_trade_between_its_two_ends(cli, open_page):
    walls = pd.DataFrame([WALL | {"backup_type": one} for one in ("steel_stud", "block", "wood_stud")])
    walls.to_csv("walls.csv", index=False)
    assert cli("run", "walls.csv", "--carbon-price", 200).exit_code == 0
    page = open_page(Path("reports/report.html"))
    rows = [row.locator("td").all_inner_texts()[1:] for row in page.locator("#trade tbody tr").all()]
    for row, minimize in ((rows[0], "cost"), (rows[-1], "carbon")):
        found = tieopt.optimize(walls, minimize=minimize)
        assert row == [f"{found.cost.sum():,.0f}", f"{100 * found.carbon_kg_per_m2.sum():,.0f}"]
    assert len(rows) > 1
    assert ("A1 to A3" in page.inner_text("#carbon"), page.locator("#stale").count()) == (True, 0)
    assert "Carbon Leadership Forum" in page.inner_text("#carbon-items")
