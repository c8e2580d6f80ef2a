"""Nothing that is typed is dropped in silence, and no suggestion leads to a wrong design."""

import pandas as pd
import pytest

import tieopt
from tests.checks.sample_walls import STEEL, UK, chosen, unpinned

WALL = unpinned(STEEL, "steel_stud")


@pytest.mark.parametrize(
    ("wall", "unused"),
    [
        (WALL, []),
        (WALL | {"Grid line": "C", "my_cost_code": 7}, ["Grid line", "my_cost_code"]),
        (WALL | {"Terrain": "rough", "qp_kpa": 1, "sill_mm": 900}, ["Terrain", "qp_kpa", "sill_mm"]),
        (UK | {"importance": "high", "module": "imperial"}, ["importance", "module"]),
        (
            WALL | {"Base Offset": 0, "Width": 350, "Wall Type": "Exterior - Brick"},
            ["Base Offset", "Width", "Wall Type"],
        ),
    ],
)
def test_columns_with_no_effect_are_named(wall, unused):
    run = chosen(wall).run
    assert run["unused_columns"] == unused
    assert all(name in " ".join(run["warnings"]) for name in unused)


def test_a_column_that_acts_on_some_rows_is_named_as_such():
    run = tieopt.optimize(pd.DataFrame([WALL | {"coastal": True}, UK | {"coastal": True}])).run
    assert run["unused_columns"] == []
    assert "These columns had no effect in some rows: coastal." in run["warnings"]


def test_a_catalogs_own_columns_are_named_too():
    ties = tieopt.load_catalog().tables()["ties"].assign(colour="grey")
    catalog = tieopt.load_catalog(tieopt.load_catalog().tables() | {"ties": ties})
    assert chosen(WALL, catalog=catalog).run["unused_columns"] == ["colour"]


def test_an_export_is_carried_through_its_report_and_back(cli):
    pd.DataFrame([WALL | {"Top Constraint": "Level 2", "Length": "12 m", "Wall Type": "W3"}]).to_csv(
        "w.csv", index=False
    )
    assert "Top Constraint, Length, Wall Type" in " ".join(cli("run", "w.csv").output.split())
    assert cli("check", "reports/designs.parquet", "--out", "again").exit_code == 0
    assert pd.read_parquet("again/designs.parquet")["Wall Type"][0] == "W3"


@pytest.mark.parametrize(
    ("header", "meant", "not_meant"),
    [
        ("Max tie spacing (mm)", "max_spacing_h_mm", " spacing_h_mm"),
        ("Maximum vertical tie spacing (in)", "max_spacing_v_mm", " spacing_v_mm"),
        ("Area per tie (ft2)", "max_area_per_tie_m2", " area_m2"),
    ],
)
def test_a_limit_is_not_mistaken_for_what_it_limits(header, meant, not_meant):
    with pytest.raises(tieopt.InputError, match=meant) as error:
        chosen(WALL | {header: 2})
    assert not_meant not in str(error.value)


def test_words_work_where_people_type_words():
    design = chosen(
        WALL | {"corrosion_level": "Stainless steel", "backup_type": "metal studs", "cavity_mm": "2-3/4 in."}
    )
    assert design[["corrosion_level", "backup_type", "cavity_mm"]].iloc[0].tolist() == [3, "steel_stud", 69.85]
    assert chosen(WALL | {"min_corrosion_level": "hot-dip galvanized"}).corrosion_level[0] == 2
