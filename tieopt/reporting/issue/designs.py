"""What every part of the PDF says of the designs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from tieopt.catalog.columns import SPECIFY
from tieopt.reporting.issue.blocks import Block, block, table
from tieopt.reporting.project.calculation import Verdict
from tieopt.reporting.project.contents import Project
from tieopt.reporting.project.specification import product_name, specification_of
from tieopt.reporting.project.wording import LEVELS, ordered_size, ranges_text, reinforcement_text, spacing_text
from tieopt.reporting.project.zones import Zone
from tieopt.reporting.render.display import Display

# Zones that agree in these have one line of `tie_text`.
ONE_TIE = ("tie", "corrosion_level", "fastener", "tie_length_mm", "plate_length_mm", "wire_length_mm")


def alike(project: Project, *columns: str) -> list[list[Zone]]:
    """The zones that pass, grouped by these columns."""
    groups = defaultdict(list)
    for zone in project.zones:
        if zone.passes:
            groups[tuple(zone.row.get(name) for name in columns)].append(zone)
    return list(groups.values())


def zones_text(zones: Iterable[Zone]) -> str:
    numbers = [zone.number for zone in zones]
    return f"zone{'s' * (len(numbers) > 1)} {ranges_text(numbers)}"


def tie_text(project: Project, zone: Zone) -> str:
    """With its metal, its size and its fasteners."""
    row, catalog = zone.row, project.run.catalog
    metal = LEVELS[row["corrosion_level"]] + ", grade 316" * bool(row["coastal"])
    if row["tie"] == SPECIFY:
        return f"A tie and fixing that meet the requirements on the tie drawings, {metal}"
    fastener = product_name(catalog.fasteners, row["fastener"]) or row["fastener"] if row["fastener"] else ""
    fixing = f"each with {row['fasteners_per_tie']} × {fastener} of the same protection" if fastener else ""
    name = project.tie_name(row["tie"]) or row["tie"]
    return ", ".join(filter(None, (name, metal, ordered_size(row, catalog, project.show), fixing)))


def left_to_others(project: Project) -> list[tuple[Verdict, list[Zone]]]:
    """The checks that were not made in the zones that pass."""
    found = ((verdict, [zone for zone in zones if zone.passes]) for verdict, zones in project.not_checked)
    return [(verdict, zones) for verdict, zones in found if zones]


def pattern_text(zone: Zone, show: Display, with_unit: bool = False) -> str:
    row, unit = zone.row, f" {show.unit('mm')}" * with_unit
    return spacing_text(row["spacing_h_mm"], row["spacing_v_mm"], show) + unit + ", staggered" * row["staggered"]


def backup_text(zone: Zone, show: Display) -> str:
    row, bars = zone.row, reinforcement_text(zone.row, show)
    studs = f" at {show.quantity(row['stud_spacing_mm'], 'mm')}" if row["stud_spacing_mm"] else ""
    return row["backup"] + studs + f", {bars} (preliminary)" * bool(bars)


def alarm_text(project: Project) -> str:
    """For the foot of every page."""
    if not all(zone.passes for zone in project.zones):
        return "SOME ZONES FAIL: NOT FOR CONSTRUCTION"
    return "OUT OF DATE: NOT FOR CONSTRUCTION" * bool(project.disagreements)


def alarms(project: Project) -> Iterator[Block]:
    if failing := [zone for zone in project.zones if not zone.passes]:
        text = f"No design passes in {zones_text(failing)}. Nothing may be built there, and no total includes them."
        yield block("alarm", text)
    if unmeasured := [zone for zone in project.zones if zone.passes and zone.row["area_m2"] == 1]:
        yield block("alarm", f"No area was given for {zones_text(unmeasured)}, so the totals have 1 m² for each.")
    if project.disagreements:
        yield block("alarm", "The checks have changed since this design was made. It must be made again.")


def framing_table(project: Project) -> Iterator[Block]:
    """What goes with the backup, and what the veneer stands on."""
    where: dict[tuple[str, str], list[Zone]] = defaultdict(list)
    for zone in (zone for zone in project.zones if zone.passes):
        for part in specification_of(zone, project.show):
            if part.name in ("Tracks", "Bridging", "Blocking", "Shelf angle", "Wire", "Insulation"):
                where[part.name, ", ".join(filter(None, (part.product, part.text)))].append(zone)
    if where:
        yield block(
            "heading",
            "Framing, supports and insulation"
            if any(name == "Insulation" for name, _ in where)
            else "Framing and supports",
        )
        rows = ((name, zones_text(where[name, text]), text) for name, text in sorted(where, key=lambda part: part[0]))
        yield table(("Part", "In", "What"), rows, wide=(2,))
