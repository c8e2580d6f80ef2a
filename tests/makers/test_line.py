"""Lines and what to develop, against `optimize` on catalogs and pins that are edited as a user would."""

from functools import cache
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import tieopt
from tieopt.makers.line.development import Improvements
from tieopt.makers.line.job import size_lines
from tieopt.makers.line.options import LineOptions
from tieopt.reading.read import read_table
from tieopt.scenarios.columns import BLOCK_PINS, SCENARIOS
from tieopt.scenarios.prepare import prepare_scenarios

COLUMNS = "id maker kind mounting backup_types corrosion_levels fastener_count max_cavity_mm resistance_kn"
TIES = pd.DataFrame(
    [
        ("light", "Us", "plain", "surface", "wood_stud steel_stud block", "2", 2, 100, 1.5),
        ("heavy", "Us", "slotted", "side", "wood_stud steel_stud", "2 3", 2, 125, 3.0),
        ("bedded", "Us", "plain", "embedded", "block", "2 3", 0, 100, 2.0),
        ("costly", "Us", "plain", "embedded", "block", "2", 0, 100, 2.0),
        ("rival", "Them", "slotted", "surface", "wood_stud steel_stud block", "2 3", 1, 100, 1.3),
        ("twin", "Them", "plain", "embedded", "block", "3", 0, 75, 2.0),
    ],
    columns=COLUMNS.split(),
).assign(free_play_mm=0.5, displacement_mm=0.3, conforms=True, source="Made up")
PRICES = {
    **{"light:2": 1.0, "heavy:2": 4.5, "heavy:3": 8.0, "bedded:2": 4.0, "bedded:3": 7.0},
    **{"costly:2": 9.0, "rival:2": 2.5, "rival:3": 8.5, "twin:3": 7.0},
}
OURS = [name for name in PRICES if not name.startswith(("rival", "twin"))]
RANDOM = np.random.default_rng(7)
MARKET = pd.DataFrame(
    {
        "scenario": [f"wall {n}" for n in range(60)],
        "location": RANDOM.choice(["Halifax, NS", "Calgary, AB", "Victoria, BC", "Winnipeg, MB"], 60),
        "building_height_m": RANDOM.choice([3, 6, 10, 25], 60),
        "backup_type": RANDOM.choice(["wood_stud", "steel_stud", "block"], 60),
        "cavity_mm": RANDOM.choice([50, 75, 100, 120, 160], 60, p=[0.3, 0.3, 0.2, 0.15, 0.05]),
        "span_mm": RANDOM.choice([2400, 3000, 3600], 60),
        "area_m2": RANDOM.integers(1, 1000, 60),
    }
)
MARKET.loc[60] = ["stainless on block", "Halifax, NS", 14, "block", 50, 2400, 300]
MARKET.loc[61] = ["stainless on wood", "Halifax, NS", 14, "wood_stud", 50, 2400, 200]
MARKET["supported_height_m"] = np.where(MARKET["building_height_m"] > 11, MARKET["span_mm"] / 1000, np.nan)
AREA = MARKET["area_m2"].to_numpy()


@cache
def starters():
    return tieopt.load_catalog().tables()


def catalog(ties=TIES, prices=PRICES):
    """Of the products that have a price."""
    rows = [(*name.split(":"), price, 2.0) for name, price in prices.items()]
    listed = pd.DataFrame(rows, columns=["item", "corrosion_level", "price", "labour_min"])
    levels = ties["id"].map(listed.groupby("item")["corrosion_level"].agg(" ".join))
    every = pd.concat([starters()["prices"], listed.astype({"corrosion_level": int})], ignore_index=True)
    return tieopt.load_catalog({"ties": ties.assign(corrosion_levels=levels)[levels.notna()], "prices": every})


def cost_with(prices, ties=TIES, market=MARKET):
    designs = tieopt.optimize(market, catalog(ties, prices))
    return np.where(designs["status"] == "ok", designs["cost_per_m2"], np.inf)


@cache
def cost_of(product):
    return cost_with({product: PRICES[product]})


def least(products):
    return np.min([np.full(len(AREA), np.inf), *map(cost_of, products)], axis=0)


def share(cost, rivals):
    return AREA[cost < least(rivals) - 1e-9].sum() / AREA.sum()


@cache
def whole_catalog():
    return catalog()


def reports(market=MARKET, **options):
    whole = whole_catalog()
    tables, _ = size_lines(prepare_scenarios(read_table(market, SCENARIOS), whole), whole, LineOptions(**options))
    return {name: table.to_pandas() for name, table in tables.items()}


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"keep": ["costly:2"]},
        {"keep": ["heavy", "twin", "Heavy"]},
        {"drop": ["heavy:3", "rival"]},
        {"fixed_cost": 20_000},
        {"maker": "us"},
        {"maker": "Us", "keep": ["light"], "drop": ["twin", "bedded:2"], "fixed_cost": 3000, "time_limit": 600},
    ],
    ids=str,
)
def test_lines_match_brute_force(options):
    def named(product, typed):
        return typed.lower() in (product, product.split(":")[0])

    offered = [one for one in PRICES if not any(named(one, typed) for typed in options.get("drop", ()))]
    ours = [one for one in offered if "maker" not in options or one in OURS]
    rival = least(set(offered) - set(ours))

    def score(line):
        won = least(line) < rival - 1e-9
        return -AREA[won].sum(), AREA[won] @ least(line)[won] + options.get("fixed_cost", 0) * len(line)

    def keeps(line):
        return all(any(named(one, typed) for one in line) for typed in options.get("keep", ()))

    found = reports(sizes=range(1, 6), shares=[0.1], **options)
    assert found["line"]["size"].max() == 5
    for line in found["line"].itertuples():
        lines = (one for count in range(line.size + 1) for one in combinations(ours, count))
        area, cost = min(map(score, filter(keeps, lines)))
        assert (line.covered_area_m2, line.total_cost, line.gap) == (-area, pytest.approx(cost), 0)
        assert keeps(line.products) and score(line.products) == (area, pytest.approx(cost))
        left = found["line_uncovered"].query(f"size == {line.size}")
        assert left["area_m2"].sum() + line.covered_area_m2 == AREA.sum()


def test_volumes_and_territories_are_those_of_a_run_with_only_the_line():
    found = reports(sizes=[3])
    designs = tieopt.optimize(MARKET, catalog(prices={name: PRICES[name] for name in found["line"]["products"][0]}))
    assert len(found["line_products"]) == 3
    for row in found["line_products"].itertuples():
        tie, level = row.product.split(":")
        own = designs.query(f"status == 'ok' and tie == {tie!r} and corrosion_level == {level}")
        assert row.ties == pytest.approx(own["ties_per_m2"] @ own["area_m2"])
        assert (set(row.locations), set(row.backup_types)) == (set(own["location"]), set(own["backup_type"]))


def test_reasons_for_losing():
    found = reports(sizes=[1], maker="Us")
    scenarios = found["line_scenarios"].set_index("scenario")
    level_with_twin = np.isfinite(cost_of("twin:3")) & (cost_of("twin:3") == least(OURS))
    assert level_with_twin.any() and (scenarios["status"][level_with_twin] == "lost").all()
    too_wide = scenarios[(MARKET["cavity_mm"] == 160).to_numpy()]
    assert set(too_wide["status"]) == {"infeasible"}
    assert too_wide["message"].str.contains("no tie is tested for a 160 mm cavity").all()
    candidates = found["line_candidates"].set_index("product")
    assert candidates.loc["costly:2", ["never_wins", "beaten_by"]].tolist() == [True, "bedded:2"]
    assert not candidates["never_wins"]["heavy:2"]


@pytest.mark.parametrize(("product", "maker"), [("light:2", None), ("heavy:2", None), ("bedded:3", "Us")])
def test_a_break_even_price_wins_the_share_and_a_higher_one_does_not(product, maker):
    rivals = [one for one in PRICES if one not in OURS] if maker else [o for o in PRICES if o[:-2] != product[:-2]]
    targets = [0.01, 0.1, 0.2, 0.35, 1.0]
    rows = reports(sizes=[1], develop=[product], maker=maker, shares=targets)["break_even"]
    assert {"priced", "unreachable"} <= set(rows["result"])
    for row in rows.itertuples():
        at = {"priced": row.break_even_price, "any_price": 1e4, "unreachable": 0}[row.result]
        if row.result != "unreachable":
            assert share(cost_with({product: at - 1e-5}), rivals) >= row.target_share
        if row.result != "any_price":
            assert share(cost_with({product: at + 1e-5}), rivals) < row.target_share


def test_each_gain_is_that_of_a_catalog_with_the_improved_tie():
    by = Improvements(stronger=0.5, wider_mm=30, longer_slot_mm=14, stainless_factor=1.5)
    rows = reports(sizes=[1], develop=["light"], improvements=by)["upgrades"].set_index("change")
    light, rivals = {"light:2": 1.0}, [one for one in PRICES if one != "light:2"]
    improved = {
        "stronger": cost_with(light, TIES.assign(resistance_kn=1.5 * 1.5)),
        "wider_cavity": cost_with(light, TIES.assign(max_cavity_mm=130)),
        "longer_slot": cost_with(light, TIES.assign(movement_mm=6 + 14)),
        "stainless": cost_with(light | {"light:3": 1.5}),
    }
    for change, cost in improved.items():
        gain = share(cost, rivals) - share(cost_of("light:2"), rivals)
        assert gain > 0 and rows["gain"][change] == pytest.approx(gain)
    assert rows["hypothetical"].all() and "assumed 1.5 times" in rows["assumption"]["stainless"]


def test_a_new_tie_with_what_is_needed_passes_and_one_with_less_fails():
    walls = pd.DataFrame(
        {"backup_type": ["steel_stud", "block", "wood_stud", "block"], "span_mm": [3000, 3000, 12000, 3000]}
    ).assign(cavity_mm=200, wind_kpa=4.0, seismic_kpa=0, building_height_m=6, veneer_thickness_mm=[90, 90, 90, 50])
    needs = reports(walls, sizes=[1])["new_tie"]
    assert needs["tie_can_help"].tolist() == [True, True, False, False]
    assert needs["cause"][2].startswith("backup_") and needs["cause"][3] == "veneer_thickness"

    def passes(row, resistance, cavity, **pins):
        tie = TIES[TIES["id"] == "bedded"].assign(
            backup_types="steel_stud block", resistance_kn=resistance, max_cavity_mm=cavity, movement_mm=row.movement_mm
        )
        wall = walls.iloc[[row.Index]].assign(**pins)
        return np.isfinite(cost_with({f"bedded:{row.corrosion_level:.0f}": 1.0}, tie, wall)[0])

    for row in needs[:2].itertuples():
        layout = {name: getattr(row, name) for name in ("backup", *BLOCK_PINS, "spacing_h_mm", "spacing_v_mm")}
        assert passes(row, row.resistance_kn, row.cavity_mm, **layout)
        assert not passes(row, row.resistance_kn * 0.99, row.cavity_mm, **layout)
        assert not passes(row, row.resistance_kn, row.cavity_mm - 1)
        assert passes(row, row.least_resistance_kn, row.cavity_mm)
        assert not passes(row, row.least_resistance_kn * 0.99, row.cavity_mm)
