"""What a notebook's user does with a report."""

import ast
import json
import pickle
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest

import tieopt
from tieopt.catalog.starters import starter_folder

EXAMPLES = starter_folder("scenarios")
STUDY = {
    "base": {"span_mm": 2800, "building_height_m": 8, "cavity_mm": 75, "my_note": "<b>"},
    "vary": {"province": ("NS", "Alberta"), "backup_type": ["wood_stud", "block"]},
}


@pytest.fixture(scope="module")
def report():
    return tieopt.optimize(STUDY)


@pytest.mark.slow
def test_the_example_notebook(cli):
    cli("init", ".")
    names, shown = {}, []
    for cell in json.loads((EXAMPLES / "envelope.ipynb").read_bytes())["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), "cell", "exec"), names)
            shown.append(repr(eval(compile(ast.Expression(last.value), "cell", "eval"), names)))
    assert all(words in "".join(shown) for words in ("Warnings of the run", "SVG figure", "u_value", "Change in cost"))


def test_a_study_picks_its_places_by_province_or_climate_zone(report):
    assert set(report.province) == {"NS", "AB"}
    assert len(report) == 2 * 4
    northern = tieopt.optimize({"base": STUDY["base"] | {"backup_type": "block"}, "vary": {"climate_zone": ["7B", 8]}})
    assert set(northern.location) == {"Whitehorse, YT", "Yellowknife, NT", "Iqaluit, NU"}
    with pytest.raises(tieopt.InputError, match="no location that is loaded has it"):
        tieopt.optimize(STUDY | {"vary": {"province": ["Texas"]}})


def test_it_shows_a_summary_with_its_warnings_and_picked_columns_as_they_are(report):
    for text in (repr(report), report._repr_html_()):
        assert all(words in text for words in ("8 scenarios: 8 ok", "Not checked", "placeholder prices"))
    assert len(repr(report).splitlines()) < 30
    assert repr(report[["scenario", "cost"]]) == repr(report.designs[["scenario", "cost"]])


def test_the_checks_follow_the_rows(report):
    for part in (
        report[report.backup_type == "block"],
        report.query("province == 'NS'").copy(),
        report.head(1),
        pickle.loads(pickle.dumps(report)),
    ):
        assert set(part.checks.scenario) == set(part.scenario)
        assert part.run["warnings"] == report.run["warnings"]
    assert type(report.pivot_table("cost", "province", "backup_type")) is pd.DataFrame
    assert "scenario" in repr(pd.concat([report, report]).merge(report[["scenario"]]))


def test_the_figures_are_of_the_rows_that_are_kept(report):
    figures = report[report.province == "AB"].figures
    assert {"cost-by-climate-zone", "cost-map-1", "cost-map-2"} <= figures.keys()
    drawn = "".join(ElementTree.fromstring(figures["cost-map-1"]._repr_svg_()).itertext())
    assert ("Calgary" in drawn, "Halifax" in drawn) == (True, False)


def test_what_is_saved_opens_as_it_was_and_serves_the_commands(report, cli):
    report.save("out")
    again = tieopt.open_report("out")
    pd.testing.assert_frame_equal(again.designs, report.designs)
    pd.testing.assert_frame_equal(again.checks, report.checks)
    name = report.scenario[3]
    assert tieopt.explain(report, name) == again.explain(name) == cli("explain", "out", name).output.rstrip()
    assert Path("out/report.html").exists()
    with pytest.raises(tieopt.InputError, match="left out"):
        tieopt.save(report.head(2), "part")
    with pytest.raises(tieopt.InputError, match="there is no scenario"):
        report.explain("nowhere")


def test_a_comparison_names_what_changed(report):
    wider = tieopt.optimize(STUDY | {"base": STUDY["base"] | {"cavity_mm": 135}})
    changes = tieopt.compare(report, wider)
    assert changes.tables["inputs"].to_numpy().tolist() == [["cavity", "75 mm", "135 mm"]]
    assert set(changes.scenario[changes.newly_fails]) == set(wider.scenario[wider.status != "ok"]) != set()


@pytest.mark.slow
def test_a_maker_gets_what_the_commands_give(cli):
    cli("qualify", EXAMPLES / "tie-tests.csv", "--out", "q")
    qualified = tieopt.qualify(pd.read_csv(EXAMPLES / "tie-tests.csv"))
    stored = tieopt.load_catalog("q").tables()["tie_resistances"].ultimate_kn
    pd.testing.assert_series_equal(
        tieopt.load_catalog(qualified.tables).tables()["tie_resistances"].ultimate_kn, stored
    )
    cli("line", EXAMPLES / "market.csv", "--products", "1-2", "--out", "line")
    lines = tieopt.product_line(EXAMPLES / "market.csv", products=[1, 2])
    assert list(lines.total_cost) == list(pd.read_parquet("line/line.parquet").total_cost)
