"""Outlines, setbacks, gables and schedules of openings, against take-offs on paper."""

from math import hypot

import pytest

import tieopt
from tests.scenarios.test_building import PLAIN, zones
from tieopt.reading.problems import InputError
from tieopt.scenarios.buildings.building import read_building

ELL = [[0, 0], [50, 0], [50, 20], [20, 20], [20, 40], [0, 40]]
WINDOW = {"mark": "W", "width_mm": 1000, "height_mm": 1200, "sill_mm": 900}
PODIUM = {"setback": [{"from_storey": 3, "outline": [[0, 0], [25, 0], [25, 15], [0, 15]]}]}
LOADS = {"floor_dead_kn_per_m": 5, "floor_live_kn_per_m": 4, "roof_dead_kn_per_m": 3, "roof_snow_kn_per_m": 6}


def faces(**changes):
    return {face.name: face for face in read_building("b.toml", PLAIN | changes).faces.faces}


def by_position(frame):
    return frame.groupby("zone", observed=True)["area_m2"].sum().to_dict()


@pytest.mark.parametrize("outline", [ELL, ELL[::-1], [*ELL, ELL[0]], [[y + 1e6, -x] for x, y in ELL]])
def test_only_the_outside_corners_of_an_ell_make_corner_zones(outline):
    # A low building 9 m high: the corner width is the less of 0.1 x 40 and 0.4 x 9 m. Five corners have two walls each.
    corners = 5 * 2 * 3.6
    assert by_position(zones(plan={"outline": outline})) == pytest.approx(
        {"corner": 9 * corners, "field": 9 * (180 - corners)}
    )


def test_an_outline_of_a_rectangle_is_that_rectangle():
    outlined = zones(plan={"outline_ft": [[0, 0], [100, 0], [100, 50], [0, 50]]})
    assert outlined.equals(zones(plan={"length_m": 30.48, "width_m": 15.24}))


def test_a_wall_near_an_outside_corner_has_its_suction_though_both_its_ends_are_inside_corners():
    recessed = [[0, 0], [10, 0], [10, 1], [30, 1], [30, 0], [40, 0], [40, 20], [0, 20]]
    building = read_building("b.toml", PLAIN | {"plan": {"outline": recessed}})
    position = building.table.values["zone"]
    ground = [one for one in building.faces.faces[2].placed if one.storey == 1]
    assert [position[one.zone] for one in ground] == [0, 1, 0]
    assert hypot(ground[0].stretch.length, 1000) == pytest.approx(2000)


def test_thin_wings_do_not_earn_the_wind_of_a_low_building():
    thin = zones(plan={"outline": [[0, 0], [50, 0], [50, 7], [7, 7], [7, 40], [0, 40]]})
    assert "building_width_m" not in thin
    assert by_position(thin)["corner"] >= 9 * (3 * 2 * 5 + 2 * 7)
    assert set(zones(plan={"outline": ELL})["building_width_m"]) == {40}


def test_distances_run_from_the_left_as_seen_from_outside_whichever_way_the_points_go():
    clockwise = [[0, 0], [0, 20], [40, 20], [40, 0]]
    found = faces(plan={"outline": clockwise}, opening=[WINDOW | {"at_m": {"front": 5}}])
    assert {one.x for one in found["D"].placed if one.stretch.is_opening} == {5000}
    assert found["D"].heading == 0


def test_a_setback_keeps_flush_faces_and_puts_a_parapet_on_the_roof_that_it_leaves():
    changes = PODIUM | {"roof": {"parapet_m": 1}}
    frame, found = zones(**changes), faces(**changes)
    assert list(found) == list("ABCDEF")
    lower, upper = (
        frame[frame.index.str.match(name)]["area_m2"].sum() for name in ("parapet on storey 2", "parapet [cf]")
    )
    assert (lower, upper) == pytest.approx((120 - 25 - 15, 80))
    assert frame["area_m2"].sum() == pytest.approx(120 * 6 + 80 * 3 + lower + upper)
    assert set(frame[frame.index.str.match("parapet on")]["top_m"]) == {7}
    assert [tuple(one) for one in found["E"].bearings] == [(0, 15000, 6000, True)]
    assert {one.level for one in found["A"].bearings} == {0}


def test_a_face_that_partly_goes_on_up_is_designed_for_its_taller_part():
    frame = zones(**PODIUM, gravity=LOADS, supports={"shelf_angles": "none"})
    ground = frame[frame.index.str.match("storey 1 ")]
    tall, low = ground[ground.index.str.contains("A, D")], ground[ground.index.str.contains("B, C")]
    assert (set(tall["supported_height_m"]), set(low["supported_height_m"])) == ({9}, {6})
    assert (set(tall["axial_dead_kn_per_m"]), set(low["axial_dead_kn_per_m"])) == ({3 + 2 * 5}, {3 + 5})
    assert set(ground["axial_snow_kn_per_m"]) == {6}


def test_a_wall_over_two_faces_is_shared_between_them():
    porch = [[0, 0], [10, 0], [10, -3], [16, -3], [16, 0], [40, 0], [40, 20], [0, 20]]
    above = [{"from_storey": 2, "outline": [[0, 0], [40, 0], [40, 20], [0, 20]]}]
    found = faces(plan={"outline": porch}, setback=above)
    top = {name: sum(one.stretch.length for one in found[name].placed if one.storey == 3) for name in "AE"}
    assert top == pytest.approx({"A": 16000, "E": 24000})
    assert (10000, 16000, 3000, True) in found["A"].bearings


def test_a_wall_that_is_a_few_mm_off_flush_still_loads_the_wall_below():
    above = [{"from_storey": 2, "outline": [[0, 0], [24, 0], [24, 16.79], [0, 12]]}]
    frame = zones(plan={"outline": [[0, 0], [35, 0], [35, 19], [0, 12]]}, setback=above, gravity=LOADS)
    assert set(frame[frame.index.str.match("storey 1 faces .*C")]["axial_live_kn_per_m"]) == {2 * 4}


def test_veneer_on_two_supports_has_a_joint_between_them():
    above = [{"from_storey": 3, "outline": [[0, 0], [50, 0], [50, 20], [0, 20]]}]
    top = [one for one in faces(plan={"outline": ELL}, setback=above)["C"].placed if one.storey == 3]
    assert [one.stretch.left.name for one in top if one.x == 30000] == ["END"]


def test_a_lintel_carries_the_lintel_of_an_opening_above_that_bears_over_it():
    def lintel(upper_left):
        low = WINDOW | {"width_mm": 2000, "arching": True, "storeys": 1, "at_m": {"front": 10}}
        high = WINDOW | {"mark": "U", "width_mm": 2000, "storeys": 2, "at_m": {"front": upper_left}}
        frame = zones(opening=[low, high], storeys={"count": 2, "height_m": 3}).reset_index()
        checks = tieopt.optimize(frame[frame["opening_mark"] == "W"]).checks
        return checks.demand[checks.check == "lintel_bending"].item()

    # 3.9 m of brick at 1.8 kPa on a span of 2.15 m. At midspan, the 3 m or so above the upper opening, over 1 m.
    assert lintel(11) >= 1.4 * 1.8 * (3.9 * 2.15**2 / 8 + 0.9 * 1.0 * 2.15 / 4)
    assert lintel(10) < 1.4 * 1.8 * 2**3 / 24 + 0.1


def test_a_door_relies_on_no_mullion():
    door = {"mark": "D", "width_mm": 1400, "height_mm": 2500, "sill_mm": 0, "storeys": 1, "at_m": {"front": 10}}
    report = tieopt.optimize(
        zones(opening=[door, door | {"mark": "W", "sill_mm": 100, "at_m": {"back": 10}}]).reset_index()
    )
    assert report.dropna(subset="opening_mark").set_index("opening_mark").mullion.to_dict() == {"D": False, "W": True}


def test_a_gable_is_a_triangle_of_corner_up_to_the_ridge():
    frame = zones(roof={"gable_m": {"ends": 4}}, supports={"shelf_angles": "top"})
    gable = frame.loc["gable"]
    assert (gable["area_m2"], gable["span_mm"], gable["top_m"], gable["zone"]) == (80, 4000, 13, "corner")
    assert gable["shelf_angle_m"] == 40
    assert set(frame["building_height_m"]) == {13}


def test_a_mark_is_checked_on_its_narrowest_pier_and_shares_its_wall():
    wide = WINDOW | {"mark": "X", "width_mm": 3000, "at_m": {"front": 11.4}}
    frame = zones(opening=[WINDOW | {"at_m": {"front": [10, 25]}}, wide])
    field = frame[frame["zone"] == "field"].set_index(frame["opening_mark"].fillna("")[frame["zone"] == "field"])
    assert field["panel_width_mm"][["W", "X"]].tolist() == pytest.approx([1400, 3400])
    assert set(field["built_alike"]) == {"storeys 1-3 field"}
    assert "6 x opening" in field["stretches"]["W"]


def test_a_corner_zone_grows_past_an_opening_that_straddles_its_edge():
    ground = [one for one in faces(opening=[WINDOW | {"at_m": {"front": 1.5}}])["front"].placed if one.storey == 1]
    assert min(one.x for one in ground if one.zone == ground[len(ground) // 2 + 1].zone) >= 2500 + 1200


@pytest.mark.parametrize(("changes", "said"), [
    ({"plan": {"outline": [[0, 0], [10, 10], [10, 0], [0, 10]]}}, r"\[plan\].*crosses or touches itself at \(5, 5\) m"),
    ({"plan": {"outline": [[0, 0], [10, 0], [5, 0], [5, 5]]}}, "crosses or touches itself"),
    ({"plan": {"outline": [[0, 0], [10, 0]]}}, "fewer than three corners"),
    ({"plan": {"outline": [[0, 0], [48000, 0], [0, 18000]]}}, "48000 m long.*Check the unit"),
    ({"plan": {"outline": [0, 0, 10, 0]}}, "not a list of points"),
    ({"plan": {"outline": ELL, "length_m": 3}}, "an outline and a rectangle"),
    ({"plan": PLAIN["plan"] | {"joints_m": {"left": 21}}}, "21 m is off face left"),
    ({"setback": [{"from_storey": 2, "outline": ELL}]}, r"\[\[setback\]\] 1.*overhangs"),
    ({"setback": [PODIUM["setback"][0] | {"from_storey": 4}]}, "not a storey from 2 to the top"),
    ({"opening": [WINDOW | {"at_m": {"left": 19.5}}]}, "19.5 m to 20.5 m on face left, storey 1, is off its wall"),
    ({"opening": [WINDOW | {"at_m": {"front": 30}}]} | PODIUM, "storey 3, is off its wall, which runs.* to 25 m"),
    ({"opening": [WINDOW | {"at_m": {"front": [5, 5.5]}}]}, "runs into 'W'"),
    ({"opening": [WINDOW | {"at_m": {"front": 0.2}}]}, "too near a corner.*from 0.265"),
    ({"opening": [WINDOW | {"at_m": {"Q": 5}}]}, "not a face"),
    ({"opening": [WINDOW | {"at_m": [5]}]}, "does not say which faces"),
    ({"opening": [WINDOW | {"at_m": {"front": "9 to 3 every 2"}}]}, "not a row from left to right"),
    ({"opening": [WINDOW | {"at_ft": {"left": 70}}]}, "at 70 ft to 73.28 ft"),
    ({"setback": [{"from_storey": 2, "outline": [[0, 0.1], [25, 0.1], [25, 15], [0, 15]]}]}, "100 mm behind face A"),
    ({"plan": {"outline": ELL}, "storeys": {"count": 2, "height_ft": 10}}, "Call it outline_ft"),
    ({"code": "nbc2020-part9"}, "covers 800 m²"),
    ({"opening": [WINDOW]}, "at_m is missing"),
    ({"opening": [{"width_mm": 900, "height_mm": 900, "at_m": {"front": 5}}]}, "sill_mm is missing"),
    ({"opening": [WINDOW | {"at_m": {"front": 5}}, WINDOW | {"at_m": {"back": 5}, "sill_mm": 0}]}, "has this mark"),
    ({"opening": [WINDOW | {"at_m": {"front": 5}}], "bay": {"opening_width_mm": 900}}, "has a schedule"),
    ({"roof": {"gable_m": {"B": 3}}} | PODIUM, "does not reach the top storey"),
    ({"gravity": LOADS, "wall": {"backup_type": "block", "cavity_mm": 50}} | PODIUM, "bearing block"),
])  # fmt: skip
def test_a_building_that_cannot_be_built_is_refused_in_words(changes, said):
    with pytest.raises(InputError, match=said):
        zones(**changes)
