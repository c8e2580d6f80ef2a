"""What a supplier's tie must do, in the zones that have no product. It holds no price, so it can be sent as it is."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from tieopt.catalog.columns import SPECIFY
from tieopt.catalog.load import Catalog
from tieopt.codes import PROFILES
from tieopt.codes.heat import ASSUMED_TIE_MM2
from tieopt.codes.notes import NOTES
from tieopt.reporting.project.wording import LEVELS, spacing_text
from tieopt.reporting.project.zones import Row
from tieopt.reporting.render.display import Display
from tieopt.reporting.render.sheets import Sheet

TITLE = "What the tie must do"
FLOOR_TIES = "Some of the ties fall on the floor's edge, and need a fixing to the slab or rim for the same loads."
SECTION = f"For the U-value, the tie's section through the insulation is at most {ASSUMED_TIE_MM2:g} mm2."
ANCHORS = "Any anchor must be qualified for earthquake loads, and be neither power-actuated nor glued."


class Requirements(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    notes: list[str]

    @property
    def sheet(self) -> Sheet:
        return Sheet(TITLE, self.headings, self.rows, self.notes)


def requirements_of(rows: Iterable[Row], catalog: Catalog, show: Display) -> Requirements | None:
    wanted = [
        row
        for row in rows
        if (row["tie"] == SPECIFY and row["status"] == "ok") or NOTES["no_product"].text in (row["message"] or "")
    ]
    if not (wanted := [row for row in wanted if row.get("required_tension_kn") is not None]):
        return None
    mm, kn = show.unit("mm"), show.unit("kN")
    headings = ["Zone", f"Cavity {mm}", "Fixed to", f"h × v {mm}", "Ties", f"Tension {kn}", f"Compression {kn}"]
    cells = [
        [
            row["scenario"],
            show.number(row["cavity_mm"], "mm"),
            row["backup"] + (f" at {show.number(row['stud_spacing_mm'], 'mm')}" if row["stud_spacing_mm"] else ""),
            spacing_text(row["spacing_h_mm"], row["spacing_v_mm"], show) + " staggered" * row["staggered"],
            f"{math.ceil(row['ties_per_m2'] * row['area_m2']):,}",
            *(at_least(row[f"required_{way}_kn"], "kN", show) for way in ("tension", "compression")),
            at_least(row["required_movement_mm"], "mm", show, digits=2),
            LEVELS[row["corrosion_level"]] + ", grade 316" * row["coastal"],
        ]
        for row in wanted
    ]
    profiles = [PROFILES[code] for code in dict.fromkeys(row["code"] for row in wanted)]
    by_zone = defaultdict(list)
    for row in wanted:
        on_floor = [FLOOR_TIES] * ("floor_ties" in row["not_checked"])
        shaken = [ANCHORS] * bool(row["seismic_kpa"] and not row["stud_spacing_mm"])
        section = [SECTION] * bool(row.get("u_limit_w_per_m2k") and row["tie"] == SPECIFY)
        for text in (_wall(row, catalog, show), *on_floor, *shaken, *map(show.text, section)):
            by_zone[text].append(row["scenario"])
    notes = [
        f"Loads are factored, for one tie with its fixing, under {'; '.join(one.title for one in profiles)}. Movement "
        "is vertical, of the veneer against the backup. Corrosion protection covers the fixing too.",
        "Ties stand h apart along the wall, and v apart up it. Their numbers allow nothing for waste.",
        *(text if len(names) == len(wanted) else f"{'; '.join(names)}. {text}" for text, names in by_zone.items()),
        *dict.fromkeys(show.text(text) for profile in profiles for text in profile.tie_requirements),
    ]
    return Requirements([*headings, f"Movement {mm}", "Corrosion protection"], cells, notes)


def at_least(value: float | None, unit: str, show: Display, digits: int = 3) -> str:
    """Rounded up, since a supplier will meet the figure that is printed."""
    if not value:
        return "not worked out" if value is None else "0"
    shown = show.value(value, unit)
    scale = 10 ** (digits - 1 - math.floor(math.log10(shown)))
    return f"{math.ceil(shown * scale - 1e-6) / scale:g}"


def _wall(row: Row, catalog: Catalog, show: Display) -> str:
    def mm(length: Any) -> str:
        return show.quantity(length, "mm")

    backup = catalog.backups[catalog.backups.find(row["backup"])]
    steel = f", steel {mm(backup.thickness_mm)} thick" if backup.thickness_mm > 0 else ""
    layers = [f"{row['backup']} ({row['backup_type'].replace('_', ' ')}{steel})"]
    layers += [f"{mm(row['sheathing_mm'])} of sheathing"] * bool(row["sheathing_mm"])
    if row["air_space_mm"] is None:
        layers.append(f"{mm(row['cavity_mm'] - row['sheathing_mm'])} of air and any insulation")
    else:
        material = f" ({row['insulation']})" if row["insulation"] else ""
        layers += [f"{mm(row['insulation_mm'])} of insulation{material}"] * bool(row["insulation_mm"])
        layers.append(f"{mm(row['air_space_mm'])} of air")
    layers.append(f"{mm(row['veneer_thickness_mm'])} of {row['veneer'].replace('_', ' ')} veneer")
    return f"From the inside: {'; '.join(layers)}."
