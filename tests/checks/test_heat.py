"""U-values against a separate calculation, and the inputs that ask for one."""

import numpy as np
import pandas as pd
import pytest

import tieopt
from tests.checks.sample_walls import BLOCK, STEEL, UK, WINDOW, WOOD

INSULATED = {"cavity_mm": None, "air_space_mm": 25, "insulation": "xps", "insulation_mm": 75}
R_XPS, SURFACES, BOARDS = 0.075 / 0.0298, 0.24, 2 * 0.0127 / 0.159


def design(wall, **options):
    report = tieopt.check(pd.DataFrame([wall]), **options)
    return report.iloc[0], report.checks.set_index("check")


def ties_add(row, total, conductivity=50, section=80, opaque=1):
    return 0.8 * conductivity * section / 1e6 * row.ties_per_m2 / opaque / 0.075 * (R_XPS / total) ** 2


def test_wood_studs_with_batts_by_the_nbc():
    row, _ = design(WOOD | INSULATED | {"stud_insulation": "batt", "stud_spacing_mm": 400, "spacing_h_mm": 400})
    total = SURFACES + BOARDS + R_XPS + 1 / (0.23 / (0.14 / 0.118) + 0.77 / (0.14 / 0.0422))
    assert row.u_value_w_per_m2k == pytest.approx(1 / total + ties_add(row, total))


def test_a_deep_steel_stud_earns_no_more_than_ashraes_table_gives_it():
    row, _ = design(STEEL | INSULATED | {"stud_insulation": "batt", "backup": "800S162-54", "corrosion_level": 3})
    total = SURFACES + BOARDS + R_XPS + 7.8 / 5.678263
    assert row.u_value_w_per_m2k == pytest.approx(1 / total + ties_add(row, total, conductivity=17))


@pytest.mark.parametrize(
    ("more", "psi"),
    [
        ({}, 0.467),
        ({"shelf_brackets": True}, 0.322),
        ({"shelf_psi_w_per_mk": 0.1}, 0.1),
        ({"supports_by_others": True}, 0.467),
    ],
)
def test_shelf_angles_add_their_psi_over_their_spacing(more, psi):
    row, _ = design(BLOCK | INSULATED | {"building_height_m": 9, "supported_height_m": 3} | more)
    total = SURFACES + R_XPS
    assert row.u_value_w_per_m2k == pytest.approx(1 / total + ties_add(row, total) + psi / 3)


def angles_add(wall, **options):
    bare = wall | {"shelf_psi_w_per_mk": 0}
    with_angles, without = (tieopt.optimize(pd.DataFrame([one]), **options) for one in (wall, bare))
    return with_angles.u_value_w_per_m2k[0] - without.u_value_w_per_m2k[0]


@pytest.mark.parametrize(
    ("wall", "expected"),
    [
        (STEEL | {"panel_width_mm": 3000, "opening_width_mm": 1500, "opening_height_mm": 1200}, 0.376 / 3 / 0.8),
        (STEEL | {"area_m2": 50, "shelf_angle_m": 25}, 0.376 / 2),
        (WOOD, 0.074 / 3),
        (WOOD | {"building_frame": "concrete"}, 0.322 / 3),
    ],
)
def test_an_angle_counts_by_its_length_on_the_opaque_wall_and_by_what_it_is_fixed_to(wall, expected):
    shelved = {"building_height_m": 9, "supported_height_m": 3, "storey_height_mm": 3000, "shelf_brackets": True}
    assert angles_add(wall | INSULATED | shelved | {"span_mm": 2800}) == pytest.approx(expected)


def test_the_storeys_under_a_parapet_share_its_angle_over_their_opaque_wall():
    wall = {
        "location": "Ottawa, ON",
        "backup_type": "steel_stud",
        "air_space_mm": 25,
        "insulation": "xps",
        "insulation_mm": 50,
    }
    building = {
        "plan": {"width_m": 12, "length_m": 8},
        "storeys": {"heights_m": [3, 3]},
        "roof": {"parapet_m": 0.6},
        "supports": {"shelf_angles": [3]},
        "opening": [{"mark": "W", "at_m": {"front": [3]}, "width_mm": 1000, "height_mm": 1000, "sill_mm": 900}],
    }
    with_angle, without = (
        tieopt.optimize(building | {"wall": wall | {"shelf_psi_w_per_mk": psi}}).u_value_w_per_m2k.dropna()
        for psi in (0.5, 0)
    )
    assert len(without) > 1
    assert (with_angle - without).tolist() == pytest.approx([0.5 * 40 / (240 - 2)] * len(without), rel=1e-3)


@pytest.mark.parametrize(("given", "bay_m"), [({"panel_width_mm": 3000}, 3.0), ({}, 1.5 + 2.4)])
def test_a_buildings_typical_windows_are_not_opaque_where_no_whole_bay_is_drawn(given, bay_m):
    wall = {"location": "Ottawa, ON", "backup_type": "steel_stud", "air_space_mm": 25, "insulation": "xps"}
    building = {
        "plan": {"width_m": 10, "length_m": 7},
        "storeys": {"heights_m": [3, 3]},
        "supports": {"shelf_angles": [2]},
        "wall": wall | {"insulation_mm": 50},
        "bay": given | {"opening_width_mm": 1500, "opening_height_mm": 1200},
    }
    densities = tieopt.optimize(building).shelf_angle_density.dropna().tolist()
    opaque = 1 - 1.5 * 1.2 / (bay_m * 3)
    assert densities and densities == pytest.approx([1 / 6 / opaque] * len(densities), rel=1e-5)


def test_a_wall_is_told_when_generic_angles_drive_its_insulation():
    wall = STEEL | INSULATED | {"building_height_m": 9, "supported_height_m": 3, "max_u_w_per_m2k": 0.24}
    for more, is_told in (({}, True), ({"shelf_psi_w_per_mk": 0.5}, False), ({"supported_height_m": 9}, False)):
        assert ("generic psi" in " ".join(tieopt.check(pd.DataFrame([wall | more])).run["warnings"])) == is_told


def test_a_floors_edge_has_no_fill():
    wall = STEEL | INSULATED | {"stud_insulation": "batt", "backup": "800S162-54", "corrosion_level": 3}
    row, _ = design(wall | {"span_mm": 2700, "storey_height_mm": 3000})
    rest = SURFACES + BOARDS + R_XPS
    total = 1 / (0.9 / (rest + 7.8 / 5.678263) + 0.1 / rest)
    assert row.u_value_w_per_m2k == pytest.approx(1 / total + ties_add(row, total, conductivity=17))


def test_a_uk_cavity_keeps_50_mm_clear_of_the_insulation_that_is_chosen():
    wall = {name: UK[name] for name in UK if name not in ("tie", "backup")} | {
        "backup_type": "block",
        "cavity_mm": 135,
        "max_u_w_per_m2k": 0.25,
    }
    assert tieopt.optimize(pd.DataFrame([wall])).air_space_mm[0] >= 50


def test_a_tall_wall_with_no_supports_given_is_not_spared_the_angles_that_it_is_assumed_to_have():
    low, tall = (design(BLOCK | INSULATED | {"building_height_m": height, "adri": 1})[0] for height in (6, 20))
    assert tall.u_value_w_per_m2k - low.u_value_w_per_m2k == pytest.approx(0.467 / (tall.span_mm / 1000), rel=0.02)


def test_the_ties_round_an_opening_count_against_the_opaque_wall():
    row, _ = design(STEEL | WINDOW | INSULATED | {"inner_rsi_m2k_per_w": 1})
    opaque, total = (
        1 - row.opening_width_mm * row.opening_height_mm / row.panel_width_mm / row.span_mm,
        SURFACES + R_XPS + 1,
    )
    assert row.u_value_w_per_m2k == pytest.approx(1 / total + ties_add(row, total, opaque=opaque))


def test_a_still_air_space_counts_with_the_veneer_and_a_wire_tie_has_its_makers_section():
    wall = UK | {
        "cavity_mm": 100,
        "insulation": "uk-pir",
        "insulation_mm": 50,
        "ventilated": False,
        "tie": "ancon-rt2-225",
    }
    row, _ = design(wall)
    total = 0.13 + 0.04 + 0.18 + row.veneer_thickness_mm / 770 + 0.05 / 0.023 + 0.1 / 1.33
    ties = 0.8 * 17 * 8.6e-6 * row.ties_per_m2 / 0.05 * (0.05 / 0.023 / total) ** 2
    assert row.u_value_w_per_m2k == pytest.approx(1 / total + ties)
    assert "assumed section" not in row.message


@pytest.mark.parametrize(
    ("inputs", "limit"),
    [
        ({"energy_code": "necb2020", "climate_zone": "7b"}, 0.19),
        ({"energy_code": "necb2020", "location": "Vancouver, BC"}, 0.29),
        ({"energy_code": "necb2020", "climate_zone": "4", "max_u_w_per_m2k": 0.2}, 0.2),
        ({"energy_code": "part-l-2021", "max_u_w_per_m2k": 0.4}, 0.26),
        ({"energy_code": "ashrae90.1-2019", "climate_zone": "3C"}, 0.0775 * 5.678263),
        ({"energy_code": "ashrae90.1-2019", "climate_zone": "7A", "dwelling": True}, 0.0425 * 5.678263),
    ],
)
def test_the_limit_is_the_less_of_the_codes_and_the_one_given(inputs, limit):
    row, checks = design(STEEL | INSULATED | inputs)
    assert (row.u_limit_w_per_m2k, checks.capacity["u_value"]) == pytest.approx((limit, limit))
    assert (checks.status["u_value"] == "pass") == (row.u_value_w_per_m2k <= limit)


def test_a_row_with_no_heat_input_has_no_u_value_and_pays_for_no_insulation():
    (plain, _), (named, _) = (design(STEEL | INSULATED | {"insulation": name}) for name in ("some foam", "xps"))
    assert np.isnan(plain.u_value_w_per_m2k)
    assert named.cost_per_m2 - plain.cost_per_m2 == pytest.approx(0.075 * (450 + 66 * 40 / 60))


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        ({"energy_code": "necb2020"}, "climate_zone.*the energy code needs it"),
        ({"energy_code": "necb2020", "climate_zone": "7"}, "not a zone of the NECB"),
        ({"max_u_w_per_m2k": 0.3, "insulation": "cork"}, "conductivity is not known"),
        ({"max_u_w_per_m2k": 0.3, "insulation": "uk-pir"}, "another country's"),
        ({"max_u_w_per_m2k": 0.3, "insulation_mm": None}, "only `tieopt run` chooses it"),
        ({"stud_insulation": "straw"}, "not in the catalog"),
        ({"max_u_w_per_m2k": "R-20"}, "max_u_w_per_m2k"),
        ({"energy_code": "necb2017"}, "energy_code"),
    ],
)
def test_a_limit_that_cannot_be_checked_is_refused(inputs, said):
    with pytest.raises(tieopt.InputError, match=said):
        design(STEEL | INSULATED | inputs)
