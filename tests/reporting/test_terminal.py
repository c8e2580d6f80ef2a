import re

import pandas as pd
import pytest

from tests.reporting.awkward_zones import FORMULA, MARKUP, SCRIPT, WALL
from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.project.terminal import FIRST_FEW, print_run
from tieopt.reporting.project.wording import percent
from tieopt.reporting.render.console import Printer
from tieopt.reporting.render.display import Display


@pytest.fixture
def printed(capsys, monkeypatch):
    def run(folder, units="si", columns=""):
        monkeypatch.setenv("COLUMNS", columns)
        print_run(FinishedRun(folder), units)
        return capsys.readouterr().out

    return run


def test_the_main_example_fits_80_columns_with_every_id_whole(building, printed):
    text, designs = printed(building, columns="80"), pd.read_parquet(building / "designs.parquet")
    assert max(map(len, text.partition("Written to")[0].splitlines())) <= 80
    ids = designs[["tie", "fastener", "backup", "governing_check"]].melt().value.dropna()
    assert set(ids) <= set(re.split(r"[\s,]+", text))
    assert f"Total {designs.cost.sum():,.0f}" in text
    assert "proven optimal" in " ".join(text.split())
    assert re.search(rf"3 tie types +{designs.cost.sum():,.0f} +chosen", text)


def test_a_table_too_wide_for_the_terminal_runs_over_it(building, printed):
    assert "fero-slotted-stud-tie-2," in printed(building, columns="20")


def test_a_pipe_gets_each_scenario_on_one_line(building, printed):
    lines = printed(building).splitlines()[1:]
    for row, line in zip(pd.read_parquet(building / "designs.parquet").itertuples(), lines, strict=False):
        assert line.startswith(row.scenario) and f"{row.cost:,.0f}" in line


def test_failures_are_named_with_their_reasons(awkward, printed):
    text = printed(awkward)
    assert re.search(r"wide cavity +FAILS", text) and re.search(r"in metres +INVALID", text)
    assert "3 of 5 zones pass the checks made; 1 fails; 1 is invalid." in text
    assert "254 mm against 150 mm" in text
    assert re.search(rf"{re.escape(FORMULA)}\n  Tie in .*0.672 kN against 0.6 kN", text)
    assert SCRIPT in text and MARKUP in text


def test_us_units_convert_our_words_and_not_the_users(awkward, printed):
    text = printed(awkward, "us")
    assert "10 in against 5.91 in" in text and "151 lbf against 135 lbf" in text
    assert MARKUP in text


def test_control_codes_are_shown_and_not_obeyed(capsys):
    Printer().line("a\x1b[2Jb\rc\u202ed")
    assert capsys.readouterr().out == "a\\x1b[2Jb\\rc\\u202ed\n"


def test_a_big_run_prints_counts_and_its_first_rows(cli):
    walls = pd.DataFrame([WALL] * 600).assign(cavity_mm=[50] * 580 + [254] * 20)
    walls.to_csv("walls.csv", index=False)
    text = cli("run", "walls.csv").output
    assert f"and {600 - FIRST_FEW} more" in text and "580 of 600 scenarios pass the checks made; 20 fail." in text
    assert "row-582" in text and "and 15 more" in text
    assert len(text.splitlines()) < 45


def test_a_failure_never_reads_as_100_percent():
    assert [percent(ratio) for ratio in (0.999, 1, 1.0001)] == ["100%", "100%", "101%"]


def test_a_unit_that_two_numbers_share_converts_both():
    assert Display("us").text("within 254 x 508 mm, or 127 to 254 mm") == "within 10 x 20 in, or 5 to 10 in"
