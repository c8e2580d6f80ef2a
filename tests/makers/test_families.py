"""A family of sizes, from its tests to its line and its brochure."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import tieopt
from tieopt.makers.line.choice import Families
from tieopt.makers.line.margin import MarginModel
from tieopt.makers.line.model import LineModel

INF = np.inf
EXAMPLES = Path(__file__).parents[2] / "scenarios"
BUILD = {"mounting": "surface", "backup_types": "steel_stud", "fastener_count": 2, "maker": "Acme", "kind": "slotted"}
WALL = {"backup_type": "steel_stud", "span_mm": 2800, "wind_kpa": 1.0, "seismic_kpa": 0, "building_height_m": 6}


def specimens(tested, untested, family="Plate"):
    """Three alike specimens in a series, so Pult is 0.836 of the load. `tested` is the load by length."""
    rows = []
    for length in sorted((*tested, *untested)):
        size = {"tie": f"P{length}", "family": family, "length_mm": length, "price": length / 40, "unit_cost": 1.0}
        results = [
            {"failure_mode": "any", "direction": way, "cavity_mm": length + 40, "load_kn": tested[length]}
            | {"free_play_mm": 0.5, "displacement_mm": length / 400}
            for way in ("tension", "compression") * 3 * (length in tested)
        ]
        rows += [size | result for result in results or [{}]]
    rows[0] |= BUILD
    return pd.DataFrame(rows)


def test_an_untested_size_takes_the_next_longer_tested_one_and_says_so():
    found = tieopt.qualify(specimens({60: 5.0, 120: 3.0}, (40, 90, 150)))
    ties, strengths = found.tables["ties"].set_index("id"), found.tables["tie_resistances"].groupby("tie")
    assert ties.tested_as[["P40", "P90"]].tolist() == ["P60", "P120"]
    assert strengths.ultimate_kn.max()[["P40", "P90"]].tolist() == pytest.approx([4.18, 2.508])
    assert ties.loc["P90", ["max_cavity_mm", "displacement_mm", "mounting"]].tolist() == [130, 0.3, "surface"]
    assert "P150" not in ties.index
    assert any("P150" in text and "longest test" in text for text in found.warnings)

    catalog = tieopt.load_catalog(found.tables)
    walls = tieopt.optimize(pd.DataFrame([WALL | {"tie": "P90", "cavity_mm": mm} for mm in (80, 130, 131)]), catalog)
    assert walls.status.tolist() == ["infeasible", "ok", "infeasible"]
    assert any("not tested" in text for text in walls.run["warnings"])


def test_a_size_borrows_nothing_from_a_tie_that_failed_or_is_built_otherwise():
    assert not {"P40", "P60"} & set(tieopt.qualify(specimens({60: 1.1, 120: 3.0}, (40,))).tables["ties"].id)
    rows = specimens({60: 5.0}, (40,))
    rows["plate_thickness_mm"] = rows.tie.map({"P40": 0.9, "P60": 1.6})
    assert "P40" not in set(tieopt.qualify(rows).tables["ties"].id)


def test_a_size_borrows_nothing_where_the_tests_leave_a_doubt():
    def left_out(rows):
        return "P90" not in set(tieopt.qualify(rows).tables["ties"].id)

    assert not left_out(specimens({60: 2.8, 120: 3.0}, (90,)))
    assert left_out(specimens({60: 2.4, 120: 3.0}, (90,)))  # under the longer one's Pult of 2.508
    rows = specimens({120: 3.0}, (90,))
    assert left_out(pd.concat([rows, rows.query("tie == 'P120'").assign(tie="other", load_kn=2.0)]))


def test_a_far_weaker_narrow_test_is_not_forgotten_a_millimetre_later():
    rows = specimens({120: 5.0}, ())
    found = tieopt.qualify(pd.concat([rows, rows.assign(cavity_mm=135, load_kn=2.0)]))
    assert found.tables["tie_resistances"].query("tie == 'P120'").ultimate_kn.tolist() == pytest.approx([1.672] * 4)


def test_a_claimed_cavity_never_exceeds_the_tests():
    ties = tieopt.qualify(specimens({60: 5.0}, (40,)).assign(max_cavity_mm=95)).tables["ties"].set_index("id")
    assert ties.max_cavity_mm[["P40", "P60"]].tolist() == [75, 95]


@pytest.mark.parametrize("blank", ["family", "length_mm"])
def test_an_untested_size_needs_its_place_in_a_family(blank):
    with pytest.raises(tieopt.InputError, match="length"):
        tieopt.qualify(specimens({60: 5.0}, (40,)).drop(columns=blank))


def bought(cost, margin, line):
    """Each scenario's (cost, margin): the cheapest, and of equals the worst for the maker."""
    return np.array(
        [min([(INF, 0), *((c[p], m[p]) for p in line if c[p] < INF)]) for c, m in zip(cost, margin, strict=True)]
    )


@pytest.mark.parametrize("seed", range(16))
@pytest.mark.parametrize("objective", ["coverage", "margin"])
def test_lines_equal_trying_every_line(seed, objective):
    random = np.random.default_rng(seed)
    cost = np.where(random.random((14, 8)) < 0.55, INF, random.integers(20, 26, (14, 8)))
    margin, area = random.integers(-1, 9, cost.shape) * 1.0, random.integers(1, 9, len(cost)) * 1.0
    family, tooling = random.integers(0, 4, 8), random.choice([0.0, 5, 40], 4)
    keep, stocking = [[[0, 1]], []][seed % 3 > 0], [0.0, 3.0][seed % 2]
    family[1] = family[0]

    def score(line):
        paid, earned = bought(cost, margin, line).T
        fixed = stocking * len(line) + sum(tooling[one] for one in set(family[list(line)]))
        served = paid < INF
        return (
            (0, fixed - area @ earned)
            if objective == "margin"
            else (area[~served].sum(), area[served] @ paid[served] + fixed)
        )

    every = {line: score(line) for count in range(9) for line in combinations(range(8), count)}
    fixed = keep, stocking, Families(family, tooling)
    model = MarginModel(cost, margin, area, *fixed) if objective == "margin" else LineModel(cost, area, *fixed)
    for size, families in ((None, 1), (2, 1), (2, None), (3, 2), (None, 3)):
        allowed = {
            line: own
            for line, own in every.items()
            if len(line) <= (size or 8) and len(set(family[list(line)])) <= (families or 4)
            if all(set(line) & set(group) for group in keep)
        }
        hurried, least = model.best(size, 1e-9, families), min(allowed.values())[1]
        if hurried.gap_in == "margin":  # the gap is over the larger of the line's figure and the bound
            own = allowed[tuple(hurried.products)][1]
            assert own - least <= hurried.gap * max(abs(own), abs(least)) + 1e-9
        found = model.best(size, None, families)
        assert (found.status, allowed[tuple(found.products)]) == ("optimal", min(allowed.values()))


def test_a_line_cannot_count_on_the_dearer_product():
    cost, margin = np.array([[10, 11], [10, INF]]), np.array([[1.0, 5], [1, 0]])
    assert MarginModel(cost, margin, np.array([1.0, 3])).best(2).products.tolist() == [1]
    assert MarginModel(cost, margin, np.array([1.0, 5])).best(2).products.tolist() == [0]


def test_the_makers_figures_follow_from_the_designs_that_customers_choose():
    tables = tieopt.qualify(specimens({60: 5.0, 120: 4.0}, (90,))).tables
    ours = tables["ties"].query("maker == 'Acme'").assign(corrosion_levels="2")
    own = {name: tables[name][tables[name][key].isin(ours.id)] for name, key in [("tie_resistances", "tie")]}
    catalog = tieopt.load_catalog(tables | own | {"ties": ours})
    market = pd.DataFrame([WALL | {"cavity_mm": mm, "area_m2": mm} for mm in (80, 110, 150)])
    line = tieopt.product_line(market, catalog, families=1, tooling_cost=100, stocking_cost=7).iloc[0]
    designs = tieopt.optimize(market, catalog)
    assert designs.tie.tolist() == ["P60", "P90", "P120"]
    ties = designs.ties_per_m2 * designs.area_m2
    assert (line.sales, line.margin) == pytest.approx((ties @ [1.5, 2.25, 3], ties @ [0.5, 1.25, 2]))
    assert (line.net_margin, line.installed_cost) == pytest.approx((line.margin - 121, designs.cost.sum()))
    with pytest.raises(tieopt.InputError, match="no unit cost"):
        tieopt.product_line(market, maximize="margin")


@pytest.mark.parametrize("has_lengths", [True, False])
def test_a_line_of_ties_with_no_narrowest_cavity_says_so(has_lengths):
    rows = specimens({120: 4.0}, ()).assign(price=0.01)
    catalog = tieopt.load_catalog(tieopt.qualify(rows if has_lengths else rows.drop(columns="length_mm")).tables)
    line = tieopt.product_line(pd.DataFrame([WALL | {"cavity_mm": 150}]), catalog, products=1, maker="Acme")
    assert line.share[0] == 1
    assert any("No narrowest cavity is given for P120" in text for text in line.warnings) != has_lengths


def test_the_example_page_does_not_contradict_itself(cli, open_page):
    cli("qualify", EXAMPLES / "plate-tests.csv", "--out", "q")
    cli("line", EXAMPLES / "plate-market.csv", "--catalog", "q", "--maker", "Example Ties", "--families", "1,3")
    made = set(pd.read_parquet("reports/line/line_products.parquet")["product"])
    never = open_page(Path("reports/line/line.html")).locator(".never td:last-child").all_text_contents()
    assert never and not made & set(", ".join(never).split(", "))
    upgrades = pd.read_parquet("reports/line/upgrades.parquet").query("change == 'stainless'")
    assert not made & set(upgrades["product"].str.replace(":2", ":3"))
    assert len({product.split("-")[1] for product in made}) > 3  # not the longest plate alone


def test_every_cell_of_the_brochure_passes_at_both_ends_of_its_cavity(cli):
    name = "=A1 #emph[x] <b>"
    rows = specimens({60: 5.0, 120: 3.0}, (90,), name)
    weak = rows.query("tie == 'P120'").assign(cavity_mm=135, load_kn=2.7)
    pd.concat([rows, weak]).to_csv("tests.csv", index=False)
    cli("qualify", "tests.csv", "--out", "q")
    cli("tables", "--catalog", "q", "--maker", "acme", "--backup", "600S162-54", "--wind", "1", "--wind", "2")
    pages = [page.extract_text() for page in PdfReader("reports/tables/brochure.pdf").pages]
    assert len(pages) <= 2 and name in pages[0] and "values of P120" in pages[0]
    table = pd.read_excel("reports/tables/brochure.xlsx", "Spacings", engine="openpyxl").dropna()
    assert table["Family"].tolist() == [name] * 3 and table["Cavity (mm)"].iloc[-1] == "136 to 160"
    walls = [
        WALL
        | {"span_mm": 3000, "wind_kpa": wind, "tie": row["Part number"], "cavity_mm": cavity}
        | {"backup": "600S162-54", "spacing_h_mm": h, "spacing_v_mm": v, "stud_spacing_mm": h}
        for _, row in table.iterrows()
        for cavity in row["Cavity (mm)"].split(" to ")
        for wind in (1, 2)
        for h, v in [row[f"{wind} kPa"].split("\N{MULTIPLICATION SIGN}")]
    ]
    assert tieopt.optimize(pd.DataFrame(walls), "q").status.tolist() == ["ok"] * 12
