"""Zones that share a wall take one design, and a building's zones.csv gives its answer again."""

import pandas as pd
import pytest

import tieopt
from tests.reporting.issued_buildings import random_building, saved

DESIGN = ["tie", "fastener", "backup", "spacing_h_mm", "spacing_v_mm", "corrosion_level", "staggered"]
BARS = ["block_bar", "block_bar_spacing_mm", "block_grout"]


def sharing(backup_type):
    wall = {"wind_kpa": 1.6, "seismic_kpa": 0, "building_height_m": 9, "backup_type": backup_type, "span_mm": 3000}
    openings = [(None, None, 300), (900, 3300, 40), (3000, 4000, 15)]
    return pd.DataFrame(
        wall
        | {"scenario": f"z{at}", "cavity_mm": 75, "area_m2": area, "built_alike": "one wall"}
        | {"opening_width_mm": width, "opening_height_mm": width and 1500, "panel_width_mm": bay}
        for at, (width, bay, area) in enumerate(openings)
    )


def test_the_shared_design_is_the_cheapest_that_passes_in_every_zone():
    walls = sharing("steel_stud").assign(wind_kpa=[0.8, 1.6, 2.0])
    alone = tieopt.optimize(walls.drop(columns="built_alike"), alternatives="all")
    assert len(alone[DESIGN].drop_duplicates()) > 1
    totals = alone.alternatives.groupby(DESIGN, observed=True, dropna=False).cost.agg(["sum", "count"])
    together = tieopt.optimize(walls)
    assert len(together[DESIGN].drop_duplicates()) == 1
    assert together.cost.sum() == pytest.approx(totals["sum"][totals["count"] == 3].min())
    assert list(together.cheaper_blocked_by == "built_alike") == list(together.cost > alone.cost * (1 + 1e-9))


def test_a_blank_wall_of_block_takes_the_bars_that_its_neighbours_piers_need():
    walls = sharing("block")
    alone, together = tieopt.optimize(walls.drop(columns="built_alike")), tieopt.optimize(walls)
    assert len(alone[BARS].drop_duplicates()) > 1
    assert (set(together.status), len(together[DESIGN + BARS].drop_duplicates())) == ({"ok"}, 1)


def test_zones_with_no_design_in_common_fail_together_and_leave_the_others_alone():
    walls = sharing("steel_stud").assign(spacing_v_mm=[400, 600, 400], built_alike=["a", "a", None])
    report = tieopt.optimize(walls)
    assert list(report.status) == ["infeasible", "infeasible", "ok"]
    assert "share one wall" in report.message[0]


def test_the_enumerator_alone_cannot_keep_them_alike():
    with pytest.raises(tieopt.InputError, match="share walls"):
        tieopt.optimize(sharing("steel_stud"), method="enumerate")


@pytest.mark.parametrize("seed", [0, 4])
def test_the_zones_of_an_outline_run_to_the_same_order(cli, seed):
    cli("run", saved(random_building(seed) | {"limits": {"max_tie_types": 1, "whole_boxes": True}}))
    cli("run", "reports/zones.csv", "--out", "again")
    pd.testing.assert_frame_equal(pd.read_parquet("again/bom.parquet"), pd.read_parquet("reports/bom.parquet"))


@pytest.mark.parametrize(
    ("stretches", "said"),
    [
        ("lots", "cannot be read"),
        ("2 x 900 end", "cannot be read"),
        ("1 x 900 end-jamb", "no opening"),
        ("1 x 900 gable", "element = gable"),
        ("4 x 200 return", "no pier"),
    ],
)
def test_stretches_that_are_not_those_of_the_zone_are_refused(stretches, said):
    with pytest.raises(tieopt.InputError, match=said):
        tieopt.optimize(sharing("block")[:1].assign(stretches=stretches))
