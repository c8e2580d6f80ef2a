"""elevations.dxf, read back and checked from its coordinates alone."""

import re
from itertools import pairwise
from pathlib import Path

import ezdxf
import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import Polygon

from tests.reporting.issued_buildings import SMALL, random_building, saved

pytestmark = pytest.mark.slow
NEAR = 0.2


def drawn(folder="reports"):
    document = ezdxf.readfile(f"{folder}/elevations.dxf")
    assert not document.audit().has_errors
    return document


def polygons(space, layer):
    return [Polygon(one.get_points("xy")) for one in space.query(f'LWPOLYLINE[layer=="{layer}"]') if one.closed]


def ties_of(space):
    inserts = space.query("INSERT")
    assert all(one.dxf.layer.startswith("TIE-") for one in inserts)
    return pd.DataFrame(
        [(re.match(r"TIE-(T\d+)", one.dxf.layer)[1], *one.dxf.insert.vec2) for one in inserts],
        columns=["mark", "x", "y"],
    )


def edge_distances(edge, ties):
    """From points along an edge to the nearest tie."""
    points = shapely.get_coordinates(edge.segmentize(100))
    return np.hypot(*(points[:, None] - ties[None]).T).min(axis=0)


@pytest.mark.parametrize("seed", range(9))
def test_the_ties_drawn_are_the_ties_ordered_and_they_hold_all_of_the_wall(cli, seed):
    result = cli("run", saved(random_building(seed)), "--dxf")
    assert result.exit_code == 0, result.output
    space, bom, designs = (
        drawn().modelspace(),
        *(pd.read_parquet(f"reports/{name}.parquet") for name in ("bom", "designs")),
    )
    ties = ties_of(space)
    ordered = bom[bom.kind == "tie"].groupby(["item", "corrosion_level"]).needed.sum()
    assert sorted(ties.mark.value_counts()) == pytest.approx(sorted(ordered), abs=1e-3)

    points, openings = ties[["x", "y"]].to_numpy(), shapely.union_all(polygons(space, "OPENING"))
    faces = shapely.union_all([one.buffer(0) for one in polygons(space, "WALL")[:-1]])  # the last is the key plan
    assert faces.area / 1e6 == pytest.approx(designs.area_m2.sum(), rel=1e-4)
    masonry = faces.difference(openings)
    assert shapely.contains_xy(masonry.buffer(NEAR), *points.T).all()
    apart = np.hypot(*(points[:, None] - points[None]).T) + np.diag(np.full(len(points), np.inf))
    assert apart.min() > 60  # a course, at the least

    # No brick is further from a tie than the middle of a cell of the widest grid. A corner's return has no backup.
    h, v = designs.spacing_h_mm.max(), designs.spacing_v_mm.max()
    x, y = (grid.ravel() for grid in np.meshgrid(*(np.arange(0, far, 137) for far in faces.bounds[2:])))
    inside = shapely.contains_xy(masonry.intersection(faces.buffer(-300)), x, y)
    nearest = shapely.STRtree(shapely.points(points)).query_nearest(
        shapely.points(x[inside], y[inside]), return_distance=True
    )[1]
    assert nearest.max() <= max(np.hypot(h / 2, v / 2), v * designs.staggered.any()) + NEAR
    for opening in polygons(space, "OPENING"):
        assert (
            edge_distances(opening.exterior.intersection(faces.buffer(-1)), points).max() <= np.hypot(300, 300) + NEAR
        )


def test_lines_rows_and_ends_against_a_count_on_paper(cli):
    Path("b.toml").write_text(SMALL)
    assert (
        cli(
            "check",
            "b.toml",
            "--dxf",
            "--set",
            "tie=fero-slotted-stud-tie-2",
            "--set",
            "fastener=steel-screw-8",
            "--set",
            "backup=600S162-54",
        ).exit_code
        == 0
    )
    ties = ties_of(drawn().modelspace())
    face = ties[(ties.x < 12000) & (ties.y < 3000)]
    lines = sorted(set(face.x))
    # The backup stops 190 mm short of each corner. Corner zones are 1 m, and each has a line 150 mm from the field.
    assert lines[:4] == [240, 640, 850, 1150]
    assert (lines[-1], {3000, 4200, 7000, 8200} <= set(lines)) == (11760, True)
    assert max(b - a for a, b in pairwise(lines)) <= 400
    rows = sorted(face.y[face.x == 240])
    assert (rows[0] <= 400, rows[-1] >= 2800, max(np.diff(rows)) <= 400 + NEAR) == (True, True, True)


def test_a_gable_has_a_tie_under_its_verge_on_every_line(cli):
    building = random_building(4) | {"roof": {"gable_m": {"ends": 6}}, "supports": {"shelf_angles": "every floor"}}
    building["wall"] |= {"backup_type": "steel_stud", "engineered_supports": True}
    assert cli("run", saved(building | {"pins": {}}), "--dxf").exit_code == 0
    space = drawn().modelspace()
    gables, ties = [one for one in polygons(space, "WALL") if len(one.exterior.coords) == 4], ties_of(space)
    assert len(gables) == 2
    for gable in gables:
        left, foot, right, top = gable.bounds
        highest = ties[shapely.contains_xy(gable, ties.x, ties.y)].groupby("x").y.max()
        verge = top - np.abs(2 * highest.index - left - right) / (right - left) * (top - foot)
        assert (verge - highest).between(75, 300).all()
        assert np.abs(np.diff(verge)).max() <= 600 + NEAR
        assert highest.index[0] - left < 600


def test_inches_are_the_same_drawing(cli):
    Path("b.toml").write_text(SMALL)
    cli("run", "b.toml", "--dxf")
    metric = ties_of(drawn().modelspace())
    cli("report", "reports", "--units", "us")
    assert drawn().units == ezdxf.units.IN
    np.testing.assert_allclose(ties_of(drawn().modelspace())[["x", "y"]] * 25.4, metric[["x", "y"]], atol=0.02)


def test_a_users_text_gives_a_cad_program_no_orders(cli):
    Path("b.toml").write_text(
        SMALL.replace('"Depot"', r'"50%%d ^J \\U+0041 é\n0\nEOF"').replace('"W1"', '"%%uW"'), encoding="utf-8"
    )
    assert cli("run", "b.toml", "--dxf").exit_code == 0
    raw = Path("reports/elevations.dxf").read_text(encoding="utf-8")
    assert r"50%%%%%%d ^ J \U+005CU+0041 é" in raw
    assert raw.count("\nEOF\n") == 1
    assert "%%%%%%uW" in {one.dxf.text for one in drawn().modelspace().query("TEXT")}


def test_a_zone_that_fails_has_no_ties_and_says_so(cli):
    Path("b.toml").write_text(SMALL + "part = [{ storeys = 2, cavity_mm = 500 }]")
    assert cli("run", "b.toml", "--dxf").exit_code == 1
    space = drawn().modelspace()
    assert 0 < ties_of(space).y.max() < 3000
    assert any("NOT FOR CONSTRUCTION" in one.dxf.text for one in space.query("TEXT"))
