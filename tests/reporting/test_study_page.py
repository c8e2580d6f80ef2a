from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest

from tests.batch.jobs import walls
from tieopt.codes.rules import RULES

STUDY = """
[base]
backup_type = "steel_stud"
span_mm = 2800
[vary]
location = ["Halifax, NS", "Victoria, BC", "victoria bc", "Kamloops, BC"]
building_height_m = [6, 12, 30]
cavity_mm = [10, 75, 590]
my_note = ["<script>alert(1)</script>"]
"""


def rows(page, table):
    return [row.locator("td").all_inner_texts() for row in page.locator(f"#{table} tbody tr").all()]


def test_the_page_agrees_with_the_designs(cli, open_page, monkeypatch):
    monkeypatch.setattr("tieopt.reporting.finished.ROWS_AT_ONCE", 5)
    monkeypatch.setattr("tieopt.batch.assemble.ONE_FILE_ROWS", 0)
    Path("study.toml").write_text(STUDY)
    assert cli("run", "study.toml", "--keep-going", "--chunk-size", 20).exit_code == 1
    designs, page = pd.read_parquet("reports/designs.parquet"), open_page("reports/report.html")
    passing, failing = designs.query("status == 'ok'"), designs.query("status == 'infeasible'")

    assert {row[0]: int(row[1]) for row in rows(page, "ties")} == passing["tie"].value_counts().to_dict()
    governing = passing["governing_check"].map(lambda id: RULES[id].title).value_counts().to_dict()
    assert {row[0]: int(row[1]) for row in rows(page, "checks")} == governing
    assert sum(int(row[1]) for row in rows(page, "reasons")) == len(failing) == 12
    assert failing["scenario"].iloc[0] in page.inner_text("#reasons")
    assert "12 invalid" in page.inner_text("main") and "placeholder prices" in page.inner_text(".warnings")
    assert "<script>alert(1)</script>" in page.inner_text("main")

    tips = page.locator("circle title").all_text_contents()
    halifax = passing.query("location == 'Halifax, NS'")
    assert {f"Halifax, NS: {cost:.2f}" for cost in halifax["cost_per_m2"]} <= set(tips)  # a map for each wall
    assert halifax["corrosion_level"].max() == 3 and "Halifax, NS: 3, stainless" in tips
    assert "Kamloops, BC: 2, galvanized" in tips
    assert "Victoria, BC: 6 of 12 fail" in tips  # however it was typed
    assert page.locator("#heights polyline").count() == passing["climate_zone"].nunique()
    assert len(page.locator(".land").first.get_attribute("d")) > 2000


def test_it_states_what_is_fixed_and_never_averages_unlike_walls(cli, open_page):
    Path("study.toml").write_text(
        '[base]\nspan_mm = 2800\nbuilding_height_m = 9\nsa02_g = 0\nenergy_code = "necb2020"\n'
        '[vary]\nlocation = "all"\nbackup_type = ["wood_stud", "block"]\n'
    )
    assert cli("run", "study.toml").exit_code == 0
    designs, page = pd.read_parquet("reports/designs.parquet"), open_page("reports/report.html")
    assert "Earthquake is off in every scenario" in page.inner_text("#earthquake")
    assert all(words in page.inner_text("#fixed") for words in ("2800 mm", "9 m", "NBC 2020", "necb2020"))
    means = designs.pivot_table("cost_per_m2", "backup_type", "climate_zone")
    assert [[cell.split()[0] for cell in row[1:]] for row in rows(page, "walls")] == means.map(
        "{:.2f}".format
    ).to_numpy().tolist()
    book = pd.read_excel("reports/report.xlsx", engine="openpyxl").dropna(subset="Pass")
    assert list(book["Cost (/m²)"]) == pytest.approx(list(means.stack()))
    files = list(Path("reports/figures").iterdir())
    assert len(files) == page.locator("figure").count() == 5
    assert all(
        "Earthquake is off" in " ".join(" ".join(ElementTree.parse(one).getroot().itertext()).split()) for one in files
    )
    pays = designs.query("corrosion_level > required_corrosion_level").groupby(["backup_type", "climate_zone"]).ngroups
    assert page.locator("figure svg text", has_text="★").count() == pays > 0


def test_a_large_job_with_no_places_has_a_small_page(cli, open_page):
    walls(3000).to_parquet("in.parquet")
    cli("run", "in.parquet", "--units", "us")
    text = open_page("reports/report.html").inner_text("main")
    assert "There is no map" in text and "/ft²" in text and "/m²" not in text
    assert Path("reports/report.html").stat().st_size < 30_000


def test_a_study_in_which_nothing_passes(cli, open_page):
    Path("study.toml").write_text(STUDY.replace("10, 75, ", ""))
    assert cli("run", "study.toml").exit_code == 1
    assert "Halifax, NS: nothing passes" in open_page("reports/report.html").locator("circle title").all_text_contents()
