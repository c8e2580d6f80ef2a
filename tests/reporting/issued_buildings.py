"""Building files for the tests of drawings and documents."""

import json
import random
from pathlib import Path

OUTLINES = (
    [[0, 0], [14, 0], [14, 7], [6, 7], [6, 11], [0, 11]],
    [[0, 0], [0, 9], [9, 12], [15, 9], [13, 0]],
    [[0, 0], [16, 0], [16, 9], [0, 9]],
)
SMALL = """
name = "Depot"
location = "Halifax, NS"
plan.outline = [[0, 0], [12, 0], [12, 8], [0, 8]]
storeys = { count = 2, height_m = 3, slab_thickness_mm = 150 }
supports.shelf_angles = "every floor"
wall = { backup_type = "steel_stud", cavity_mm = 100 }
pins = { corrosion_level = 3, stud_spacing_mm = 400, spacing_h_mm = 400, spacing_v_mm = 400 }
opening = [{ mark = "W1", width_mm = 1200, height_mm = 1200, sill_mm = 900, at_m = { A = [3, 7] } }]
"""


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(one)}" for key, one in value.items()) + " }"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


def saved(document, name="b.toml"):
    Path(name).write_text("".join(f"{key} = {toml(value)}\n" for key, value in document.items()), encoding="utf-8")
    return name


def random_building(seed):
    """Each of the backups, outlines and roofs comes round as the seed counts up."""
    draw, outline = random.Random(seed), OUTLINES[seed // 2 % 3]
    backup, is_uk = ("steel_stud", "wood_stud", "block")[seed % 3], seed % 6 == 5
    site = {"code": "en1996-uk", "qp_kpa": 0.7} if is_uk else {"location": draw.choice(["Toronto, ON", "Regina, SK"])}
    openings, left = [], draw.uniform(0.5, 1.5)
    for mark in ("W1", "W2", "D1"):
        width = draw.randrange(600, 1700, 50)
        sizes = {"width_mm": width, "height_mm": 2000 if mark == "D1" else 1200, "sill_mm": 800 * (mark != "D1")}
        openings.append({"mark": mark, **sizes, "storeys": draw.choice(["1", "1-2"]), "at_m": {"A": round(left, 2)}})
        left += width / 1000 + draw.choice([0.9, 1.13] if backup == "block" else [0.35, 0.6, 1.13])
    roofs = ({"gable_m": {"B": draw.uniform(1, 2.8)}}, {"parapet_m": 0.8}, {})
    building = site | {
        "plan": {"outline": outline, "joints_m": {"D": 2.5}},
        "storeys": {"count": 2, "height_m": 2.7 if is_uk else 2.8, "slab_thickness_mm": 150},
        "supports": {"shelf_angles": draw.choice(["none", "every floor"])},
        "roof": roofs[0 if is_uk else seed // 3 % 3],
        "wall": {"backup_type": backup, "cavity_mm": 75},
        "opening": openings,
    }
    if seed % 4 == 0:
        building["pins"] = {"stud_spacing_mm": 400, "spacing_h_mm": 800} if backup != "block" else {}
    return building
