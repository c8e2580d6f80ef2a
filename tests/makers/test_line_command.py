"""`tieopt line` as a manufacturer uses it."""

import json
import re
import shlex
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from pypdf import PdfReader

pytestmark = pytest.mark.slow

GUIDE = (Path(__file__).parents[2] / "docs" / "manufacturers.md").read_text(encoding="utf-8")
HEADER = "scenario,location,building_height_m,backup_type,span_mm,cavity_mm,area_m2\n"
WALLS = HEADER + 'house,"Regina, SK",6,wood_stud,2400,50,900\ntower,"Halifax, NS",40,block,3000,75,100\n'


@pytest.fixture
def line(cli):
    def run(*options, walls=WALLS):
        Path("market.csv").write_text(walls, encoding="utf-8")
        return cli("line", "market.csv", "--products", "1-2", "--share", "50", *options)

    return run


def report(name):
    return pd.read_parquet(f"reports/line/{name}.parquet")


def test_the_guide_runs_as_written(cli, open_page):
    assert cli("init", ".").exit_code == 0
    for command in "".join(re.findall(r"```sh\n(.*?)```", GUIDE, re.DOTALL)).splitlines():
        result = cli(*shlex.split(command)[1:])
        assert result.exit_code == 0, (command, result.output)
    for name, described in re.findall(r"^\| `(\w+)\.parquet` \|.*\| (.*) \|$", GUIDE, re.MULTILINE):
        assert set(re.findall(r"`(\w+)`", re.sub(r"\(.*?\)", "", described))) <= set(report(name).columns)
    assert report("line")["most_families"].tolist() == [1, 2, 3, 4, 5, 6]
    assert pd.read_parquet("reports/tables/spacing_table.parquet")["tie"].nunique() == 30
    assert 6 <= len(PdfReader("reports/tables/brochure.pdf").pages) <= 12
    cli(
        "line",
        "scenarios/market.csv",
        "--maker",
        "FERO",
        "--keep",
        "fero-rap-tie",
        "--fixed-cost",
        "50000",
        "--out",
        "reports/maker",
    )
    page = open_page("reports/maker/line.html")
    assert page.locator(".curves polyline").count() == 3
    assert page.locator(".leaders circle").count() == pd.read_csv("scenarios/market.csv")["location"].nunique()
    assert all(text in page.inner_text("main") for text in ("cost (placeholder prices)", "Hypothetical", "150 mm"))


def test_a_study_is_a_market(cli):
    study = '[base]\nspan_mm = 3000\ncavity_mm = 50\nbackup_type = "block"\narea_m2 = 10\n[vary]\nlocation = "all"\n'
    Path("market.toml").write_text(study + "building_height_m = [6, 20]\n")
    assert cli("line", "market.toml", "--products", "1").exit_code == 0
    assert report("line")["covered_area_m2"].tolist() == [22 * 2 * 10]
    Path("market.toml").write_text(study + "building_height_m = [6, 20]\ntop_m = [10]\n")
    assert "scenario 'Vancouver, BC; building_height_m=6" in cli("line", "market.toml").output


def test_invalid_and_uncovered_rows_are_reported_as_text(line, open_page):
    walls = WALLS + '<img src=x>,"Regina, SK",6,block,3000,300,1000\n=1+1,Atlantis,6,block,3000,50,5\n'
    assert line(walls=walls).exit_code == 2 and not Path("reports").exists()
    assert line("--keep-going", "--units", "us", walls=walls).exit_code == 1
    assert report("line")["share"].tolist() == [0.5, 0.5]
    assert report("line_scenarios")["status"].tolist()[:4] == ["covered", "covered", "infeasible", "invalid"]
    text = open_page("reports/line/line.html").inner_text("main")
    assert "<img src=x>" in text and "11.82 in" in text and "21,528 ft²" in text
    cells = [cell for row in openpyxl.load_workbook("reports/line/line.xlsx")["Uncovered"] for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s", "s"]


def test_a_market_that_nothing_serves_and_that_has_no_locations(line, open_page):
    walls = "backup_type,span_mm,cavity_mm,wind_kpa,seismic_kpa,building_height_m\nblock,3000,400,1,0,6\n"
    assert line(walls=walls).exit_code == 1
    assert report("line")["products"].map(len).tolist() == [0, 0]
    assert "There is no map" in open_page("reports/line/line.html").inner_text("main")


def test_a_time_limit_is_never_called_optimal(line):
    result = line("--time-limit", "1e-9")
    assert set(report("line")["status"]) == {"time_limit"} and report("line")["gap"][0] > 0
    assert json.loads(Path("reports/line/run.json").read_text())["solver"]["status"] == "time_limit"
    assert "optimal" not in result.output


def test_sizes_below_the_kept_products_are_skipped(line):
    assert "2 products must stay" in line("--keep", "fero-rap-tie", "--keep", "fero-pac-tie:3").output
    assert report("line")["size"].tolist() == [2]


@pytest.mark.parametrize(
    ("options", "told"),
    [
        (("--products", "6-1"), "1,3,5"),
        (("--products", "0"), "1,3,5"),
        (("--products", "1", "--keep", "fero-rap-tie:2", "--keep", "fero-rap-tie:3"), "must stay"),
        (("--keep", "fero-rap-ty"), "Did you mean 'fero-rap-tie'"),
        (("--keep", "fero-rap-tie:4"), "not made at this level"),
        (("--keep", "fero-rap-tie:2", "--drop", "fero-rap-tie"), "dropped"),
        (("--develop", "generic-slotted", "--maker", "FERO"), "another maker's"),
        (("--maker", "Ferro"), "Did you mean 'FERO'"),
        (("--share", "0.25"), "25%"),
        (("--share", "101%"), "at most 100%"),
        (("--fixed-cost", "nan"), "give a number"),
    ],
)
def test_bad_options_write_nothing(line, options, told):
    result = line(*options)
    assert result.exit_code == 2 and told in result.output
    assert not Path("reports").exists()


def test_an_empty_market_is_refused(line):
    result = line(walls=HEADER)
    assert result.exit_code == 2 and "no scenarios" in result.output
