import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest
from click.testing import CliRunner

from tests.checks.analysed_walls import STUD_WALL, random_designs, with_connectors
from tests.checks.plain_strip import with_each_crack
from tests.mechanics.pynite_wall import PyniteWall
from tieopt.batch import analyze
from tieopt.cli import main
from tieopt.reporting.analysis import page as analysis_page

pytestmark = pytest.mark.slow

SCENARIOS = Path(__file__).parents[2] / "scenarios"
OUT = Path("reports/analysis")
CASE = ["scenario", "case"]


@pytest.fixture(scope="module")
def analysed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("analyze")
    (folder / "catalog").mkdir()
    for name, table in with_connectors().items():
        table.to_csv(folder / "catalog" / f"{name}.csv", index=False)
    random_designs(3, 18).to_csv(folder / "walls.csv", index=False)
    arguments = ["analyze", folder / "walls.csv", "--catalog", folder / "catalog", "--out", folder / "out"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(analyze, "DESIGNS_AT_ONCE", 7)
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code in (0, 1), result.output
    tables = {path.stem: pd.read_parquet(path) for path in (folder / "out").glob("*.parquet")}
    return SimpleNamespace(out=folder / "out", **tables)


def write(*rows):
    pd.DataFrame([STUD_WALL | row for row in rows]).to_csv("walls.csv", index=False)
    return "walls.csv"


def rebuilt(ties):
    """A case in PyNite from its rows alone, and the factor on each of the frame's unit loadings."""
    case = ties.iloc[0]
    wall = SimpleNamespace(span=case.height_mm, backup_span=case.span_mm, elevations=ties.elevation_mm.to_numpy())
    wall.veneer_ei, wall.backup_ei = case.veneer_ei_nmm2, case.backup_ei_nmm2
    wall.stiffness = case.stiffness_kn_per_mm * 1000
    factors = {("veneer", "backup").index(case.loaded): case.pressure_kpa * case.width_mm / 1000}
    crack = None if pd.isna(case.crack_mm) else case.crack_mm
    if not case.composite:
        return PyniteWall(wall, crack), factors
    wall.shear_stiffness = case.shear_stiffness_kn_per_mm * 1000
    wall.veneer_ea, wall.backup_ea = case.veneer_ea_n, case.backup_ea_n
    wall.separation, wall.hinge_offset = case.separation_mm, case.hinge_offset_mm
    return PyniteWall(wall, crack, case.crack_open, case.base_lifted), factors | {2: case.veneer_strain}


@pytest.mark.parametrize("composite", [False, True])
@pytest.mark.parametrize("cracked", [False, True])
def test_pynite_rebuilds_the_cases_from_the_file(analysed, composite, cracked):
    cases, forces = analysed.analysis_cases, analysed.tie_forces.groupby(CASE)
    chosen = cases[(cases.composite == composite) & (cases.crack_mm.notna() == cracked)]
    for case in chosen.sample(8, random_state=1).itertuples():
        ties = forces.get_group((case.scenario, case.case))
        frame, factors = rebuilt(ties)
        for column, unit in (("force_kn", frame.forces), ("shear_kn", frame.shears))[: 1 + composite]:
            expected = sum(unit(loading) * factor for loading, factor in factors.items()) / 1000
            np.testing.assert_allclose(ties[column], expected, rtol=0, atol=0.005 * np.abs(expected).max())
        heights = np.union1d(np.linspace(0, frame.wall.span, 31), frame.levels)
        for leaf in ("veneer", "backup"):
            bent = sum(frame.along(leaf, "deflection", n, heights) * factor for n, factor in factors.items())
            assert getattr(case, f"{leaf}_deflection_mm") == pytest.approx(np.abs(bent).max(), rel=0.005)
        base = sum(frame.reactions(loading)[0] * factor for loading, factor in factors.items()) / 1000
        assert case.veneer_load_kn == pytest.approx(base, rel=0.005, abs=1e-3)


def test_stresses_from_restrained_movement_agree_with_pynite(analysed):
    cases = analysed.analysis_cases
    case = cases[cases.composite & cases.crack_mm.isna()].iloc[0]
    frame, factors = rebuilt(analysed.tie_forces.groupby(CASE).get_group((case.scenario, case.case)))
    strain, wall = factors[2] / 1.25, frame.wall
    joints = np.arange(1, wall.span // (200 / 3)) * 200 / 3
    heights = np.concatenate([joints - 0.01, joints + 0.01])

    def stress(leaf, modulus, depth):
        moment, axial = (frame.along(leaf, name, 2, heights) * strain for name in ("moment", "axial"))
        ei, ea = getattr(wall, f"{leaf}_ei"), getattr(wall, f"{leaf}_ea")
        return modulus * np.abs(moment) * depth / 2 / ei, modulus * axial / ea

    thickness = analysed.designs.set_index("scenario").veneer_thickness_mm[case.scenario]
    assert case.movement_veneer_stress_mpa == pytest.approx(sum(stress("veneer", 11050, thickness)).max(), rel=0.005)
    in_stud = np.abs(stress("backup", 203_000, 152.4)).max(axis=1).sum()
    assert case.movement_backup_stress_mpa == pytest.approx(in_stud, rel=0.005)


def test_the_ties_analysed_are_those_of_the_layout(analysed):
    assert analysed.layout.scenario.nunique() >= 3
    for scenario, laid in analysed.layout.groupby("scenario"):
        ties = analysed.tie_forces[analysed.tie_forces.scenario == scenario]
        np.testing.assert_allclose(np.unique(ties.elevation_mm), np.unique(laid.y_mm))


def test_every_case_is_in_equilibrium(analysed):
    ties = analysed.tie_forces
    shear = (ties.shear_kn * ties.hinge_offset_mm).fillna(0)
    above = ties.elevation_mm > ties.crack_mm + 1e-6
    ties = ties.assign(
        about_base=ties.force_kn * ties.elevation_mm - shear,
        about_crack=(ties.force_kn * (ties.elevation_mm - ties.crack_mm) - shear).where(above, 0),
        on_floor=ties.force_kn.where(ties.elevation_mm >= ties.span_mm, 0),
    )
    totals = ties.groupby(CASE)[["force_kn", "about_base", "about_crack", "on_floor"]].sum()
    assert totals.on_floor.any()
    case = ties.groupby(CASE).first().join(analysed.analysis_cases.set_index(CASE).filter(like="_load_kn"))
    load = case.pressure_kpa * case.width_mm / 1e6
    on_veneer = load * (case.loaded == "veneer")
    loaded_height = case.height_mm.where(case.loaded == "veneer", case.span_mm)
    for ours, statics in (
        (totals.about_base, on_veneer * case.height_mm**2 / 2),
        (totals.about_crack, (on_veneer * (case.height_mm - case.crack_mm) ** 2 / 2).fillna(0)),
        (totals.force_kn + case.veneer_load_kn, on_veneer * case.height_mm),
        (case.veneer_load_kn + case.backup_load_kn + totals.on_floor, load * loaded_height),
    ):
        np.testing.assert_allclose(ours, statics, atol=1e-4)


@pytest.mark.parametrize("basis", ["analysis", "composite"])
def test_the_checks_use_the_envelope_of_the_file(analysed, basis):
    chosen = np.sort(analysed.designs.scenario[analysed.designs.tie_load_basis == basis])
    ties = analysed.tie_forces[analysed.tie_forces.scenario.isin(chosen)]
    ties = ties.assign(shear_kn=ties.shear_kn.abs()).groupby("scenario")
    demand = analysed.checks.pivot(index="scenario", columns="check", values="demand").loc[chosen]
    np.testing.assert_allclose(demand.tie_tension, ties.force_kn.max(), rtol=1e-7)
    np.testing.assert_allclose(demand.tie_compression, -ties.force_kn.min(), rtol=1e-7)
    np.testing.assert_allclose(demand.connector_shear, ties.shear_kn.max(), rtol=1e-7)


def test_the_deflection_checked_is_that_of_the_file(analysed):
    demand = analysed.checks.pivot(index="scenario", columns="check", values="demand")
    cases = analysed.analysis_cases
    bent = cases[cases.composite].groupby("scenario").service_backup_deflection_mm.max()
    credited = analysed.designs.query("not message.str.contains('second time')").scenario
    credited = bent.index.intersection(credited)
    assert len(credited) >= 2
    np.testing.assert_allclose(demand.backup_deflection[credited], bent[credited], rtol=1e-7)


def test_the_cases_cover_both_leaves_both_ways_cracked_and_not(analysed):
    cases, designs = analysed.analysis_cases, analysed.designs.set_index("scenario")
    assert list(cases.scenario.unique()) == list(analysed.tie_forces.scenario.unique()) == list(designs.index)
    assert not cases.duplicated(CASE).any()
    assert list(designs.tie_load_basis[:6]) == ["composite"] * 2 + ["analysis"] * 4
    for scenario, own in cases[~cases.composite].groupby("scenario"):
        design = designs.loc[scenario]
        assert (len(own), own.crack_mm.count()) == (16, 8)
        lean = 1.25 * design.veneer_weight_kpa * np.sin(np.radians(design.lean_deg))
        on_veneer = own.pressure_kpa[own.loaded == "veneer"]
        assert (on_veneer.max(), -on_veneer.min()) == pytest.approx((
            max(1.4 * design.wind_suction_kpa, design.seismic_kpa) + max(lean, 0),
            max(1.4 * design.wind_pressure_kpa, design.seismic_kpa) + max(-lean, 0),
        ))  # fmt: skip


def test_the_example_runs_and_its_page_warns(cli, open_page):
    result = cli("analyze", SCENARIOS / "analysis.csv")
    assert result.exit_code == 0
    assert "exceeds the standard's rule" in result.output
    assert "Staggered ties, a tie that is only a specification, a parapet" in result.output
    assert "staggered ties" not in set(pd.read_parquet(OUT / "tie_forces.parquet").scenario)
    record = json.loads((OUT / "run.json").read_text(encoding="utf-8"))
    assert record["options"]["command"] == "analyze"
    assert {"tie_forces.parquet", "analysis_cases.parquet", "analysis.html"} <= set(record["files"])
    page = open_page(OUT / "analysis.html")
    assert page.locator("section figure > svg").count() == 8
    assert "The analysis exceeds the rule" in page.locator("section", has_text="stiff ties").inner_text()
    assert "exceeds" not in page.locator("section", has_text="soft ties").inner_text()
    assert "not analysed" in page.locator("#summary tr", has_text="staggered").inner_text()


def test_the_page_gives_the_force_of_the_worst_crack(cli, open_page):
    cli("analyze", write({"span_mm": 4200}))
    worst = 0
    for _, ties in pd.read_parquet(OUT / "tie_forces.parquet").query("pressure_kpa > 0").groupby("case"):
        case, heights = ties.iloc[0], ties.elevation_mm.to_numpy()
        strip = (4200, heights, case.veneer_ei_nmm2, case.backup_ei_nmm2, case.stiffness_kn_per_mm * 1000)
        worst = max(worst, np.abs(with_each_crack(*strip, case.loaded)).max() * 1.4 * 400 / 1e6)
    assert pd.read_parquet(OUT / "designs.parquet").tie_load_kn[0] == pytest.approx(worst)
    assert f"{worst:.3g}" in open_page(OUT / "analysis.html").locator("section").inner_text()


def test_a_building_file_is_analysed(cli):
    assert cli("analyze", SCENARIOS / "building-specified.toml").exit_code in (0, 1)
    assert pd.read_parquet(OUT / "tie_forces.parquet").scenario.nunique() > 1


def test_a_failure_exits_with_1_and_names_stay_text(cli, open_page):
    name = "<script>alert(1)</script> [red]"
    result = cli("analyze", write({"scenario": name, "wind_kpa": 5, "tie_force_method": "rule"}), "--units", "us")
    assert result.exit_code == 1
    assert "[red]" in result.output
    text = open_page(OUT / "analysis.html").locator("main").inner_text()
    assert name in text
    assert "lbf" in text
    assert "kN" not in text


def test_with_nothing_to_analyse_the_schema_is_the_same(cli, analysed):
    assert cli("analyze", write({"spacing_h_mm": 800})).exit_code == 0
    for name in ("tie_forces.parquet", "analysis_cases.parquet"):
        assert pd.read_parquet(OUT / name).empty
        assert pq.read_schema(OUT / name).equals(pq.read_schema(analysed.out / name), check_metadata=True)
    assert b"outward" in pq.read_schema(OUT / "tie_forces.parquet").field("pressure_kpa").metadata[b"description"]


@pytest.mark.parametrize(
    ("row", "reason"),
    [({"code": "en1996-uk"}, "Check the wall with tieopt check"), ({"backup": None}, "column backup")],
)
def test_a_row_that_cannot_be_analysed_is_refused(cli, row, reason):
    result = cli("analyze", write({}, row))
    assert result.exit_code == 2
    assert reason in result.output
    assert not OUT.exists()
    assert cli("analyze", "walls.csv", "--keep-going").exit_code == 1
    assert list(pd.read_parquet(OUT / "designs.parquet").status) == ["ok", "invalid"]
    assert cli("analyze", write(row), "--keep-going").exit_code == 1


def test_a_long_job_shows_its_most_urgent_designs(cli, monkeypatch):
    monkeypatch.setattr(analysis_page, "LISTED", 5)
    monkeypatch.setattr(analysis_page, "DRAWN", 2)
    cli("analyze", write(*[{"wind_kpa": 0.5}] * 11, {"scenario": "the last", "wind_kpa": 5}))
    page = (OUT / "analysis.html").read_text(encoding="utf-8")
    assert page.count("<section") == 2
    assert "<h2>the last" in page
    assert "Of 12 designs, 5 are listed" in page
    assert pd.read_parquet(OUT / "tie_forces.parquet").scenario.nunique() == 12
