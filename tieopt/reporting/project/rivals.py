"""The designs that came close to a zone's own: the next cheaper ones, and the next that pass."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from tieopt.catalog.products import NONE
from tieopt.catalog.sundries import BARS, GROUTS
from tieopt.checks.designs import Designs
from tieopt.reporting.project.calculation import Calculation
from tieopt.reporting.project.wording import failure_text, limits_in, reinforcement_text, spacing_text
from tieopt.reporting.project.zones import Row, Zone
from tieopt.reporting.render.display import Display
from tieopt.scenarios.columns import BLOCK_PINS
from tieopt.search.cost import SAME_COST
from tieopt.search.exhaustive import cheapest_few
from tieopt.search.neighbours import cheaper_neighbours
from tieopt.search.outcome import Outcome, assess

RUNNERS_UP = 3
FAILURES_NAMED = 2
DEARER_FRAMING = "it needs dearer tracks or framing, which outweighs the saving"


class Rival(NamedTuple):
    changes: tuple[str, ...]  # how it differs from the zone's design
    extra_cost: float  # for the whole zone; below zero if it is cheaper
    passes: bool
    reason: str  # why it was not chosen


class Rivals(NamedTuple):
    cheaper: list[Rival]  # one change each
    runners_up: list[Rival]  # the cheapest of all other passing designs


def rivals_of(zones: Iterable[Zone], record: dict[str, Any], show: Display) -> dict[Zone, Rivals]:
    """For each zone that passes, where the run searched at all."""
    groups: dict[Outcome, dict[int, Zone]] = defaultdict(dict)
    for zone in zones:
        if zone.calculation is not None and zone.passes and record["options"]["command"] != "check":
            groups[zone.calculation.outcome][zone.calculation.position] = zone
    found = {zone: Rivals([], []) for members in groups.values() for zone in members.values()}
    for outcome, members in groups.items():
        wanted = np.isin(np.arange(len(outcome.designs)), list(members))
        moves = [designs[wanted & np.isfinite(saving)] for designs, saving in cheaper_neighbours(outcome).values()]
        listed = cheapest_few(outcome.walls, RUNNERS_UP + 1, np.where(wanted, outcome.cost, np.inf))
        designs = Designs.joined([*moves, listed])
        if not len(designs):
            continue
        tried = assess(outcome.walls[designs.wall], designs)
        for position, wall in enumerate(designs.wall.tolist()):
            zone = members[wall]
            rival = _rival(zone.row, Calculation(tried, position), float(outcome.cost[wall]), record, show)
            if position >= len(designs) - len(listed):
                if rival.changes and rival not in found[zone].cheaper:
                    found[zone].runners_up.append(rival)
            else:
                found[zone].cheaper.append(rival if rival.reason else rival._replace(reason=DEARER_FRAMING))
    return {
        zone: Rivals(sorted(cheaper, key=lambda rival: -rival.extra_cost), runners_up[:RUNNERS_UP])
        for zone, (cheaper, runners_up) in found.items()
    }


def _rival(row: Row, other: Calculation, own_cost: float, record: dict[str, Any], show: Display) -> Rival:
    extra = float(other.outcome.cost[other.position]) - own_cost
    extra = 0.0 if abs(extra) <= SAME_COST * own_cost else extra
    if failures := other.failures:
        reasons = [failure_text(one, show) for one in failures[:FAILURES_NAMED]]
        reason = "; ".join(reasons + [f"and {len(failures) - len(reasons)} more"] * (len(failures) > len(reasons)))
        reason += ". With its framing it would be dearer, too" * (extra > 0)
    else:
        reason = _why_passed_over(row, record, show) if extra < 0 else ""
    return Rival(_changes(row, other, show), extra * row["area_m2"], not failures, reason)


def _why_passed_over(row: Row, record: dict[str, Any], show: Display) -> str:
    """Of a design that passes, and is cheaper for its own zone."""
    project = next((one for one in record["projects"] if one["project"] == row["project"]), None)
    limits = ", ".join(limits_in(record["options"], show))
    if record["options"].get("minimize") == "carbon" or record["options"].get("carbon_price"):
        return "this run counts carbon too" + f", and the project has limits ({limits})" * bool(limits)
    if project is not None and project["status"] != "optimal":
        return "the project's search stopped before it was proven optimal"
    if project is not None and limits:
        return f"the project's limits ({limits}) bar it, or make it dearer overall"
    if project is not None:
        return "the saving is within the solver's tolerance"
    return "the run did not find it, so a rule has changed since: run the job again"


def _changes(row: Row, other: Calculation, show: Display) -> tuple[str, ...]:
    design, walls = other.outcome.designs[other.position], other.outcome.walls
    catalog, changes, section = walls.catalog, [], walls.products.backups[design.backup]
    for products, position in zip(
        (catalog.ties, catalog.fasteners, catalog.backups), (design.tie, design.fastener, section.base), strict=True
    ):
        if position != NONE and products.ids[position] != row[products.noun]:
            changes.append(products.ids[position])
    if section.is_designed:
        values = (BARS[section.bar], section.cells * walls.kind.module.block_course, GROUTS[section.grout])
        bars = reinforcement_text(dict(zip(BLOCK_PINS, values, strict=True)), show)
        changes += [bars] * (bars != reinforcement_text(row, show))
    if design.level != row["corrosion_level"]:
        changes.append(f"corrosion level {design.level}")
    own = row["spacing_h_mm"], row["spacing_v_mm"], row["staggered"]
    if not np.allclose((design.h, design.v, design.staggered), own):
        changes.append(f"ties at {spacing_text(float(design.h), float(design.v), show)} {show.unit('mm')}")
        changes += ["staggered"] * bool(design.staggered)
    if walls.kind.on_studs and not np.isclose(design.grid.line_spacing, row["stud_spacing_mm"]):
        changes.append(f"studs at {show.quantity(float(design.grid.line_spacing), 'mm')}")
    return tuple(changes)
