"""The search with insulation, against trying every build-up and every design with no limit on U."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

import tieopt
from tests.reporting.issued_buildings import random_building

pytestmark = pytest.mark.slow
MATERIALS, THICKNESSES = ("eps", "polyiso"), (25, 50, 75, 100, 150, 225)
WALL = {"wind_kpa": 1.0, "seismic_kpa": 0, "span_mm": 2800, "building_height_m": 8, "air_space_mm": 25}
DESIGN = ["tie", "fastener", "backup", "stud_spacing_mm", "spacing_h_mm", "spacing_v_mm", "corrosion_level"]


@pytest.fixture(scope="module")
def catalog():
    tables = tieopt.load_catalog().tables()
    boards = tables["insulation"]["id"].isin(MATERIALS)
    tables["insulation"] = tables["insulation"][boards | (tables["insulation"]["id"] == "batt")].copy()
    tables["insulation"].loc[boards, "thicknesses_mm"] = " ".join(map(str, THICKNESSES))
    kept = ("fero-slotted-rap-tie", "fero-slotted-side-mounting-rap-tie", "spf-38x140", "spf-38x89", "concrete-200")
    for name, ids in (
        ("ties", kept),
        ("backups", (*kept, "600S162-54", "362S162-68")),
        ("fasteners", ("steel-screw-12", "wood-screw-12x76", "wood-shear-spec-1kn", "anchor-spec-4kn")),
    ):
        own = tables[name]
        tables[name] = own[
            own["id"].isin(ids) | (own.get("role", pd.Series("", own.index)).astype(str).str.contains("track"))
        ]
    tables["tie_resistances"] = tables["tie_resistances"][tables["tie_resistances"]["tie"].isin(kept)]
    return tieopt.load_catalog(tables)


def everything(wall, catalog):
    """Each design that stands, on each build-up, checked alone for its U-value."""
    on_angles = "supported_height_m" in wall
    build_ups = pd.DataFrame(
        wall
        | {"scenario": str(one), "insulation": one[0], "insulation_mm": one[1], "shelf_brackets": one[2], "tie": one[3]}
        for one in product(MATERIALS, THICKNESSES, (False, True)[: 1 + on_angles], (None, "specify"))
    )
    listed = tieopt.optimize(build_ups, catalog, alternatives="all", details=False).alternatives
    pinned = listed[["scenario", *DESIGN]].merge(build_ups.drop(columns="tie"), on="scenario").drop(columns="scenario")
    return tieopt.check(pinned, catalog, details=False).designs


@pytest.mark.parametrize(
    "wall",
    [
        WALL | {"backup_type": "wood_stud", "stud_insulation": "batt", "supported_height_m": 2.8},
        WALL | {"backup_type": "steel_stud", "stud_insulation": "batt"},
        WALL | {"backup_type": "concrete"},
    ],
    ids=lambda wall: wall["backup_type"],
)
def test_it_finds_what_trying_everything_finds(wall, catalog):
    every = everything(wall, catalog)
    limits = np.geomspace(every.u_value_w_per_m2k.min() * 0.99, 0.7, 25)
    walls = pd.DataFrame(wall | {"max_u_w_per_m2k": limit} for limit in limits)
    for options, value in (
        ({}, lambda rows: rows.cost_per_m2),
        ({"minimize": "carbon"}, lambda rows: rows.carbon_kg_per_m2),
        ({"carbon_price": 3000}, lambda rows: rows.cost_per_m2 + 3 * rows.carbon_kg_per_m2),
    ):
        expected = []
        for limit in limits:
            within = every[every.u_value_w_per_m2k <= limit]
            products = within[within.tie != "specify"]
            expected.append(value(products if len(products) else within).min())
        found = tieopt.optimize(walls, catalog, details=False, **options).designs
        np.testing.assert_allclose(value(found).where(found.status == "ok"), expected, rtol=1e-5)
    assert set(found.tie[found.status == "ok"] == "specify") == {True, False}
    assert "u_value" in found.message[0]


def test_a_limit_on_tie_types_is_met_by_changing_the_insulation_too(catalog):
    wall = WALL | {"backup_type": "steel_stud", "stud_insulation": "batt"}
    every, areas, limits = everything(wall, catalog).query("tie != 'specify'"), (300, 100, 40), (0.36, 0.262, 0.215)
    by_type = [
        every[every.u_value_w_per_m2k <= limit].groupby(["tie", "corrosion_level"]).cost_per_m2.min()
        for limit in limits
    ]
    walls = pd.DataFrame(
        wall | {"area_m2": area, "max_u_w_per_m2k": limit} for area, limit in zip(areas, limits, strict=True)
    )
    found = tieopt.optimize(walls, catalog, max_tie_types=1)
    assert found.cost.sum() == pytest.approx(sum(area * own for area, own in zip(areas, by_type, strict=True)).min())
    assert found.cost.sum() > tieopt.optimize(walls, catalog).cost.sum()


def test_a_given_cavity_stays_and_a_pinned_product_is_never_swapped_for_a_specification(catalog):
    wall = WALL | {"backup_type": "steel_stud", "max_u_w_per_m2k": 0.4}
    within, pinned = tieopt.optimize(
        pd.DataFrame(
            [
                wall | {"cavity_mm": 120, "air_space_mm": None},
                wall | {"tie": "fero-slotted-rap-tie", "max_u_w_per_m2k": 0.15},
            ]
        ),
        catalog,
    ).itertuples()
    assert (within.status, within.cavity_mm, within.insulation_mm + within.air_space_mm) == ("ok", 120, 120 - 12.7)
    assert within.air_space_mm >= 25
    assert (pinned.status, pinned.tie) == ("infeasible", "fero-slotted-rap-tie")


def test_a_building_has_one_insulation_and_it_is_the_cheapest(catalog):
    building = random_building(3) | {"supports": {"shelf_angles": "none"}, "limits": {"max_tie_types": 1}}
    wall = {"backup_type": "steel_stud", "air_space_mm": 25, "stud_insulation": "batt", "max_u_w_per_m2k": 0.33}
    found = tieopt.optimize(building | {"wall": wall}, catalog)
    tried = (
        tieopt.optimize(
            building | {"wall": wall | {"insulation": material, "insulation_mm": thickness}}, catalog, details=False
        )
        for material, thickness in product(MATERIALS, THICKNESSES[1:4])
    )
    assert len(found[["insulation", "insulation_mm", "cavity_mm"]].drop_duplicates()) == 1
    assert found.cost.sum() == pytest.approx(min(one.cost.sum() for one in tried if (one.status == "ok").all()))
    assert found.bom.cost.sum() == pytest.approx(found.cost.sum())
