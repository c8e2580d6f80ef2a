import random
from dataclasses import replace

import numpy as np
import pytest

from tests.mechanics.layout_checker import Wall, broken_rules
from tieopt.codes.canada.editions import NBC2020
from tieopt.mechanics.bay import Bay, Grid, bay_stud_m_per_m2, bay_ties_per_m2, has_floor_ties
from tieopt.mechanics.layout import drawn_width, place_lines, place_ties

# pitch of the joints, stud spacings, spacings on a solid backup, greatest vertical spacing
MODULES = {
    "metric": (200 / 3, (600, 400, 300), (800, 700, 600, 500, 400, 300, 200), 600),
    "imperial": (203.2 / 3, (609.6, 406.4, 304.8), (812.8, 609.6, 406.4, 203.2), 609.6),
    "tall units": (200, (600, 400, 300), (800, 600, 400), 600),
    "uk": (75, (600, 400, 300), (900, 750, 600, 450, 225), 600),
    "uk block": (225, (600, 400, 300), (900, 675, 450), 450),
}
SHAPES = ("endless", "panel", "opening")
CASES = [(module, shape, on_studs) for module in MODULES for shape in SHAPES for on_studs in (True, False)]


def storey(height, **changed):
    """Metric brick on studs that are as high as the veneer."""
    sizes = {"height": height, "span": height, "reach": height, "pitch": 200 / 3}
    edges = {"edge_distance": 300, "edge_spacing_v": 600, "edge_spacing_h": 600}
    return Bay(
        **sizes
        | edges
        | {"on_studs": True, "passes_floors": False, "unlike_below": False, "profile": NBC2020}
        | changed
    )


def random_bay(rng, module, shape, on_studs):
    course, stud_spacings, solid_spacings, most_v = MODULES[module]
    uk = module.startswith("uk")

    def length(low, high):
        """Half are set out in whole modules, so that edges fall exactly on joints and studs."""
        free, step = rng.uniform(low, high), rng.choice((course, 100, stud_spacings[1]))
        snapped = round(free / step) * step
        return snapped if rng.random() < 0.5 and low <= snapped <= high else free

    spacing = rng.choice(stud_spacings if on_studs else solid_spacings)
    staggered = on_studs and not uk and spacing <= 410 and rng.random() < 0.5
    whole = course * rng.randint(1, int(most_v / course + 1e-9))
    v = whole if rng.random() < 0.8 else rng.uniform(course, most_v)
    span = length(600, 5000)
    height = rng.choice((span, length(span, span + 700)))
    reach = span - rng.choice((0, 38, 76, rng.uniform(0, 120)))
    bay = storey(height, span=span, reach=reach, pitch=course, on_studs=on_studs, passes_floors=rng.random() < 0.5)
    if uk:
        bay = replace(bay, edge_distance=225, edge_spacing_v=300, edge_spacing_h=rng.choice((spacing, 900)))
    else:
        bay = replace(bay, edge_spacing_v=most_v, edge_spacing_h=most_v)
    if shape == "panel":
        bay = replace(bay, width=length(300, 6000))
    elif shape == "opening":
        across, height = length(200, 3000), length(200, bay.span)
        spare = bay.span - height
        bay = replace(
            bay,
            width=across + 2 * length(50, 2000),
            opening_width=across,
            opening_height=height,
            sill=rng.choice((0, spare, length(0, spare), length(0, spare))),
        )
    return bay, Grid(spacing * (2 if staggered else 1), v, staggered)


def random_bays(module, shape, on_studs, count):
    rng = random.Random(f"{module} {shape} {on_studs}")
    return [random_bay(rng, module, shape, on_studs) for _ in range(count)]


def coordinates(bay, grid):
    """What the checker is given: the wall, its ties and its studs."""
    opening = None
    if bay.opening_width is not None:
        left = (bay.width - bay.opening_width) / 2
        opening = (left, left + bay.opening_width, bay.sill, bay.sill + bay.opening_height)
    wall = Wall(
        drawn_width(bay, grid), bay.height, bay.pitch, grid.h, grid.v, grid.staggered, bay.width is None,
        opening, bay.edge_distance, bay.edge_spacing_v, bay.edge_spacing_h, bay.passes_floors, bay.reach,
    )  # fmt: skip
    studs = [line.x for line in place_lines(bay, grid)] if bay.on_studs else None
    return wall, [(tie.x, tie.y) for tie in place_ties(bay, grid)], studs


@pytest.mark.parametrize(("module", "shape", "on_studs"), CASES)
def test_random_bays_keep_every_rule_and_agree_with_their_quantities(module, shape, on_studs):
    for bay, grid in random_bays(module, shape, on_studs, 100):
        wall, ties, studs = coordinates(bay, grid)
        assert not broken_rules(wall, ties, studs), (bay, grid)
        area = wall.width * wall.height / 1e6
        assert bay_ties_per_m2(bay, grid) * area == pytest.approx(len(ties)), (bay, grid)
        if on_studs:
            left, right, sill, head = wall.opening or (0, 0, 0, 0)
            lengths = [bay.span - (head - sill) * (left + 1e-4 < x < right - 1e-4) for x in studs]
            assert bay_stud_m_per_m2(bay, grid) * area == pytest.approx(sum(lengths) / 1000), (bay, grid)


@pytest.mark.parametrize(("module", "shape", "on_studs"), CASES)
def test_ties_that_miss_the_backup_are_marked(module, shape, on_studs):
    found = []
    for bay, grid in random_bays(module, shape, on_studs, 40):
        ties = place_ties(bay, grid)
        clear = [tie for tie in ties if abs(tie.y - bay.reach) > 0.01]
        assert all((tie.role == "floor") == (tie.y > bay.reach) for tie in clear), (bay, grid)
        found.append(any(tie.role == "floor" for tie in ties))
        assert has_floor_ties(bay, grid.v, bay.width is not None) == found[-1], (bay, grid)
    assert 5 <= sum(found) <= 35


@pytest.mark.parametrize(("module", "shape", "on_studs"), CASES)
def test_wider_rows_never_take_more_ties(module, shape, on_studs):
    for bay, grid in random_bays(module, shape, on_studs, 20):
        v = np.sort(np.append(bay.pitch * np.arange(1, 10), np.linspace(bay.pitch, 900, 150)))
        assert (np.diff(bay_ties_per_m2(bay, replace(grid, v=v))) <= 0).all(), (bay, grid)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("on_studs", (True, False))
@pytest.mark.parametrize("passes_floors", (True, False))
def test_a_grid_of_spacings_by_bays_matches_one_at_a_time(shape, on_studs, passes_floors):
    bays, grids = zip(*random_bays("metric", shape, on_studs, 8), strict=True)
    bays = [replace(bay, passes_floors=passes_floors) for bay in bays]
    sizes = ("height", "span", "reach", "width", "opening_width", "opening_height", "sill")
    given = [name for name in sizes if getattr(bays[0], name) is not None]
    all_bays = replace(bays[0], **{name: np.array([getattr(b, name) for b in bays]) for name in given})
    all_grids = Grid(*(np.array([[getattr(g, name)] for g in grids]) for name in ("h", "v", "staggered")))
    one_by_one = [[len(place_ties(b, g)) * 1e6 / (drawn_width(b, g) * b.height) for b in bays] for g in grids]
    np.testing.assert_allclose(bay_ties_per_m2(all_bays, all_grids), one_by_one)


def test_a_staggered_wall_set_out_on_paper():
    bay = storey(3000)
    ties = [(tie.x, round(tie.y)) for tie in place_ties(bay, Grid(800, 600, True))]
    # The lowest joint within 300 of the top is at 2733, and rows run down from it. The last rises to 400.
    assert ties == [(0, 400), (0, 1533), (0, 2733), (400, 933), (400, 2133), (400, 2733)]


def test_a_veneer_that_passes_a_floor_set_out_on_paper():
    bay = storey(3000, span=2700, reach=2650, passes_floors=True)
    ties = [(round(tie.y), tie.role) for tie in place_ties(bay, Grid(400, 600, False))]
    # The top row is 267 under the next storey, whose bottom row can then be no higher than 333.
    assert ties == [(333, "base"), (933, "field"), (1533, "field"), (2133, "field"), (2733, "floor")]


@pytest.mark.parametrize(
    ("width", "studs"),
    [(1600, [200, 600, 1000, 1400]), (2000, [0, 400, 800, 1200, 1600]), (2020, [0, 205, 410, 810, 1210, 1610, 1815])],
)
def test_studs_beside_an_opening_set_out_on_paper(width, studs):
    bay = storey(3000, width=width, opening_width=1200, opening_height=1200, sill=900)
    assert [line.x for line in place_lines(bay, Grid(400, 600, False))] == pytest.approx(studs)


WINDOW = storey(3000, width=4000, opening_width=1600, opening_height=1400, sill=900)


def without(test):
    return lambda ties: [tie for tie in ties if not test(*tie)]


@pytest.mark.parametrize(
    ("rule", "spoil"),
    [
        ("two ties in one place", lambda ties: [*ties, ties[0]]),
        ("two ties in one place", lambda ties: [*ties, (4000, ties[0][1])]),
        ("outside the bay", lambda ties: [*ties, (0, 3000)]),
        ("not in a bed joint", lambda ties: [*ties, (0, 1010)]),
        ("not on a stud", lambda ties: [*ties, (150, 1000)]),
        ("in the opening", lambda ties: [*ties, (2000, 1600)]),
        ("masonry with no tie", without(lambda x, y: x == 400)),
        ("top row", without(lambda x, y: x == 400 and y > 2600)),
        ("base row", without(lambda x, y: y < 450)),
        ("vertical spacing", without(lambda x, y: x == 800 and 1400 < y < 1700)),
        ("staggering", lambda ties: [t for t in ties if t[0] != 400] + [(400, y) for x, y in ties if x == 800]),
        ("end spacing", without(lambda x, y: x == 0 and 1400 < y < 1700)),
        ("jamb spacing", without(lambda x, y: x == 1200 and 1400 < y < 1700)),
        ("sill spacing", without(lambda x, y: x == 2000 and 590 < y < 900)),
        ("head row", without(lambda x, y: x == 2000 and 2300 < y < 2610)),
        ("head spacing", without(lambda x, y: x == 2000 and 2300 < y < 2610)),
    ],
)
def test_the_checker_catches_a_spoiled_layout(rule, spoil):
    wall, ties, studs = coordinates(WINDOW, Grid(800, 600, True))
    assert not broken_rules(wall, ties, studs)
    assert rule in broken_rules(wall, spoil(ties), studs)


@pytest.mark.parametrize(
    ("rule", "low", "high"), [("horizontal spacing", 400, 900), ("end distance", 0, 350), ("jamb distance", 900, 1200)]
)
def test_the_checker_catches_a_missing_column(rule, low, high):
    wall, ties, _ = coordinates(replace(WINDOW, on_studs=False), Grid(600, 600, False))
    assert rule in broken_rules(wall, [(x, y) for x, y in ties if not low <= x <= high], None)


@pytest.mark.parametrize(
    ("rule", "spoil"),
    [
        ("doubled stud", lambda studs: [*studs, 4000]),
        ("doubled stud", lambda studs: [*studs, 1150]),
        ("horizontal spacing", lambda studs: studs[:-1]),
        ("end distance", lambda studs: studs[1:]),
    ],
)
def test_the_checker_catches_spoiled_studs(rule, spoil):
    wall, ties, studs = coordinates(WINDOW, Grid(400, 600, False))
    assert not broken_rules(wall, ties, studs)
    assert rule in broken_rules(wall, [tie for tie in ties if tie[0] in spoil(studs)], spoil(studs))


def test_the_checker_catches_a_stud_in_a_narrow_pier():
    wall, ties, studs = coordinates(replace(WINDOW, width=2000), Grid(400, 600, False))
    extra = [(0, y) for x, y in ties if x == studs[0]]
    assert broken_rules(wall, ties + extra, [0, *studs]) == {"line in a narrow pier"}


@pytest.mark.parametrize(
    ("rule", "grid", "changed"),
    [
        ("gap across a floor", Grid(400, 600, False), {"passes_floors": True}),
        ("gap across a floor", Grid(800, 600, True), {"passes_floors": True}),
        ("top of a stud", Grid(800, 600, True), {"reach": 2650}),
    ],
)
def test_the_checker_catches_a_layout_that_ignores_the_floor(rule, grid, changed):
    wall, ties, studs = coordinates(storey(3000), grid)
    assert broken_rules(replace(wall, **changed), ties, studs) == {rule}
