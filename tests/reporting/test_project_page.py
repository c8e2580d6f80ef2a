import json
import re
import shutil

import numpy as np
import pandas as pd
import pytest

from tests.reporting.awkward_zones import FORMULA, JUSTIFICATION, MARKUP, SCRIPT, WALL
from tieopt.codes.canada import a370
from tieopt.reporting.project import page as project_page

pytestmark = pytest.mark.slow

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def test_the_main_example_opens_offline_with_its_answer(building, open_page):
    page, designs = open_page(building / "report.html"), pd.read_parquet(building / "designs.parquet")
    total = f"{designs.cost.sum():,.0f}"
    assert page.title() == "Harbour flats"
    assert page.inner_text("#total b") == total == page.inner_text("#materials tfoot .num")
    assert page.locator("#schedule tbody a").all_inner_texts() == list(designs.scenario)
    assert total in page.inner_text(".simplicity .chosen")
    assert "placeholder prices" in page.inner_text("#warnings")
    assert "Gravity load" in page.inner_text("#not-checked")
    assert page.locator(".alarm").count() == 0
    for width in (360, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(OVERFLOW) == 0
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 800})  # A4, less its margins
    assert page.evaluate(OVERFLOW) == 0


def test_each_sheet_has_every_check_and_each_drawing_every_tie(building, open_page):
    page = open_page(building / "report.html")
    designs, checks, layout = (pd.read_parquet(building / f"{n}.parquet") for n in ("designs", "checks", "layout"))
    for zone in designs[::3].itertuples():
        section = page.locator(f"#zone-{zone.Index + 1}")
        made = checks[(checks.scenario == zone.scenario) & (checks.status != "not_checked")]
        shown = [text.partition("%")[0] for text in section.locator(".verdict b").all_text_contents()]
        assert shown == [
            "pass" if row.check == "block_coursing" else str(round(100 * row.utilization)) for row in made.itertuples()
        ]
        paths = " ".join(section.locator(".ties").evaluate_all("all => all.map(one => one.getAttribute('d'))"))
        rows = np.unique([-float(y) for y in re.findall(r"M[-\d.]+ ([-\d.]+)", paths)])
        laid = np.unique(layout.y_mm[layout.scenario == zone.scenario])
        assert rows / rows[-1] == pytest.approx(laid / laid[-1], abs=1e-3)
    drawn = page.locator("#elevations .ties").evaluate_all("all => all.map(one => one.getAttribute('d'))")
    assert "".join(drawn).count("M") == round((designs.ties_per_m2 * designs.area_m2).sum())


def test_users_text_is_shown_as_typed(awkward, open_page):
    page = open_page(awkward / "report.html")
    assert page.title() == page.inner_text("h1") == WALL["project"]
    assert page.locator("#schedule tbody a").all_inner_texts()[:3] == [SCRIPT, FORMULA, MARKUP]
    assert page.text_content("#zone-3 .moderation p") == JUSTIFICATION
    assert page.locator("script").count() == 0


def test_a_failing_zone_is_marked_and_left_out_of_the_total(awkward, open_page):
    page, designs = open_page(awkward / "report.html"), pd.read_parquet(awkward / "designs.parquet")
    assert designs.cost[3] > 0
    assert page.inner_text("#total b") == f"{designs.cost[:3].sum():,.0f}"
    assert "2 of 5 zones do not pass" in page.inner_text("#failing")
    fails, invalid = page.locator("#schedule .failing").all_inner_texts()
    assert "FAILS" in fails and "254 mm against 150 mm" in page.inner_text("#failing") and "INVALID" in invalid
    assert page.text_content("#zone-4 .badge") == "FAILS"
    assert "Cost" not in page.text_content("#zone-4 .parts")


def test_a_failing_baseline_is_shown_as_failing(awkward, open_page):
    page, designs = open_page(awkward / "report.html"), pd.read_parquet(awkward / "designs.parquet")
    assert page.inner_text("#saving b") == f"{(designs.baseline_cost - designs.cost)[:3].sum():,.0f}"
    assert "The specified design fails in 2 zones" in page.inner_text("#saving")
    row = page.locator("#savings .failing").first.inner_text()
    assert FORMULA in row and "FAILS" in row and "0.672 kN against 0.6 kN" in row


def test_a_rule_corrected_since_the_run_is_announced(cli, awkward, tmp_path, monkeypatch, open_page):
    folder = shutil.copytree(awkward, tmp_path / "copy")
    monkeypatch.setattr(a370, "FREE_PLAY_MM", 1.0)
    assert "does not reproduce" in cli("report", folder).output
    assert cli("explain", folder, SCRIPT).output.startswith(f"{SCRIPT}: FAILS")
    page = open_page(folder / "report.html")
    assert "was 1.2 mm against 1.2 mm (pass), and is now 1.2 mm against 1 mm (fail)" in page.inner_text("#stale")
    assert page.locator(".badge").all_text_contents() == ["FAILS"] * 4
    assert pd.read_excel(folder / "report.xlsx", engine="openpyxl").Result[0] == "RUN AGAIN"


def test_a_long_report_keeps_the_failing_sheets_and_says_what_it_leaves_out(cli, awkward, tmp_path, monkeypatch):
    folder = shutil.copytree(awkward, tmp_path / "copy")
    monkeypatch.setattr(project_page, "MOST_SHEETS", 2)
    cli("report", folder)
    text = (folder / "report.html").read_text(encoding="utf-8")
    assert re.findall(r'id="zone-(\d)"', text) == ["1", "4"]
    assert "follow for 2 zones only" in text


def test_report_rebuilds_the_same_page_from_the_folder_alone(cli, building, tmp_path):
    folder = shutil.copytree(building, tmp_path / "moved", ignore=shutil.ignore_patterns("report.*"))
    assert cli("report", folder).exit_code == 0
    assert (folder / "report.html").read_bytes() == (building / "report.html").read_bytes()
    files = json.loads((folder / "run.json").read_text(encoding="utf-8"))["files"]
    assert {*files, "run.json"} == {path.name for path in folder.iterdir()}


def test_us_units_leave_no_si_on_the_page_but_the_catalogs_own_names(cli, building, tmp_path, open_page):
    folder = shutil.copytree(building, tmp_path / "copy")
    cli("report", folder, "--units", "us")
    text = open_page(folder / "report.html").text_content("main")
    catalog = json.loads((folder / "catalog.json").read_text(encoding="utf-8"))
    for name in (*catalog["carbon"]["source"], *catalog["backups"]["name"], *catalog["backups"]["source"]):
        text = text.replace(name, "")
    assert "12.11\N{NO-BREAK SPACE}psf" in text  # Halifax's 0.58 kPa
    assert not re.findall(r"[\d/]\s?(?:mm|kN|kPa|MPa|m²|m2|m)\b", text)


def test_report_leaves_a_page_that_was_edited(cli, awkward, tmp_path):
    folder = shutil.copytree(awkward, tmp_path / "copy")
    (folder / "report.html").write_text("my notes")
    before = {path.name: path.read_bytes() for path in folder.iterdir()}
    result = cli("report", folder, "--units", "us")
    assert result.exit_code == 2 and "report.html" in result.output
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == before


def test_report_sends_another_commands_folder_back_to_it(cli, awkward, tmp_path):
    folder = shutil.copytree(awkward, tmp_path / "copy")
    record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
    (folder / "run.json").write_text(json.dumps(record | {"options": {"command": "line"}}))
    result = cli("report", folder)
    assert result.exit_code == 2 and "Run `tieopt line` again" in result.output


def test_limits_that_cannot_be_met_are_named_and_no_check_is_blamed(cli, tmp_path):
    zones = [WALL | {"scenario": "a"}, WALL | {"scenario": "b", "tie": "fero-rap-tie"}]
    pd.DataFrame(zones).to_csv("zones.csv", index=False)
    result = cli("run", "zones.csv", "--max-tie-types", 1)
    assert result.exit_code == 1 and re.search(r"a +FAILS +project limits", result.output)
    assert "cannot meet max_tie_types = 1" in " ".join(result.output.split())
    text = (tmp_path / "reports" / "report.html").read_text(encoding="utf-8")
    assert "<p>The project cannot meet max_tie_types = 1" in text and "if it stood alone" in text
    assert 'id="total"' not in text
