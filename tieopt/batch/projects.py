"""Choose each project's zones together, and say what its limits did."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from tieopt.arrays import Array, Index, distinct_rows, split_by
from tieopt.batch.options import Options
from tieopt.catalog.load import Catalog
from tieopt.checks.designs import Designs
from tieopt.codes.walls import Walls
from tieopt.reporting.tables.designs import ProjectEffects
from tieopt.scenarios.columns import Wall
from tieopt.scenarios.prepare import Scenarios
from tieopt.search.cost import SAME_COST
from tieopt.search.outcome import passing_cost
from tieopt.search.patterns import ROUNDED_MM
from tieopt.search.project.alike import BUILT_ALIKE, Alike
from tieopt.search.project.candidates import Candidates, RowGroups, Terms
from tieopt.search.project.choices import LEVEL_ROWS, SPACINGS, STUD_DEPTH, TIE_TYPES, Caps, Choices
from tieopt.search.project.solver import Deadline, Result, Solver

# Where no time limit is given. The last dollars of box rounding can take for ever to prove.
PROJECT_SECONDS, BOX_SECONDS, SIMPLICITY_SECONDS = 300.0, 10.0, 30.0
# For each point of the price of simplicity. In a larger project its boxes are rounded up, not optimized.
POINT_BOX_SECONDS, MOST_ZONES_BOXED = 2.0, 40
ZONES_NAMED = 6


class Projects(NamedTuple):
    names: list[str | None]  # None is the project of the zones that name none
    of_row: Index

    @classmethod
    def of(cls, scenarios: Scenarios) -> "Projects":
        cells = scenarios.table.texts.get("project", pa.nulls(len(scenarios), pa.string()))
        encoded = cells.dictionary_encode(null_encoding="encode")
        return cls(encoded.dictionary.to_pylist(), encoded.indices.to_numpy().astype(np.intp))


class Together(NamedTuple):
    designs: Designs  # `wall` is a scenario's row
    effects: ProjectEffects
    records: list[dict[str, Any]]  # for run.json
    warnings: list[str]


def choose_together(
    scenarios: Scenarios, groups: Sequence[Walls], known: Sequence[Designs], options: Options
) -> Together:
    """`known` has each group's designs that are known to pass. A zone with none stays out of its project."""
    rows = np.unique(np.concatenate([[], *(w.row[d.wall] for w, d in zip(groups, known, strict=True))]))
    if not len(rows := rows.astype(np.intp)):
        return Together(Designs.blank(0), ProjectEffects(), [], [])
    projects = Projects.of(scenarios)
    warnings: list[str] = []
    row_groups = _row_groups(scenarios, projects, warnings) if options.level_rows else None
    sizes = np.bincount(projects.of_row[rows], minlength=len(projects.names))
    terms = Terms(_caps(options), options.fixed_cost, options.whole_boxes, row_groups)
    alike = Alike(_numbered(scenarios, BUILT_ALIKE, projects.of_row), rows)
    candidates = Candidates(groups, known, sizes[projects.of_row] == 1, terms, alike)
    conflicts = _unlike(scenarios, alike, rows, candidates.designs.wall)
    warnings += dict.fromkeys(conflicts.values())
    rows = np.unique(candidates.designs.wall)
    chosen, records = [np.empty(0, np.intp)], []
    blocked_by: dict[int, str] = {}
    for name, members in zip(projects.names, _by_project(projects, rows), strict=True):
        if not len(members):
            continue
        choices, members = candidates.choices(members, scenarios.names.take(members).to_pylist())
        everyone = alike.members(members)[0]
        solver, of_items = Solver(choices), choices.items.counts_toward.tolist()
        caps = {**terms.caps, **{limit: 1 for limit in of_items if limit.startswith(LEVEL_ROWS)}}
        result = solver.solve(caps, Deadline(options.time_limit or PROJECT_SECONDS), options.time_limit or BOX_SECONDS)
        record: dict[str, Any] = {"project": name, "zones": len(everyone), "status": result.status, "gap": result.gap}
        record |= {"cost": None, "tie_types": [], "simplicity": [], "conflict": None}
        if len(everyone) > 1 and not options.objective.carbon:
            record["simplicity"] = _price_of_simplicity(solver, caps, result, options.time_limit)
        if result.plan is None:
            broken, zones = solver.conflict(caps)
            names = sorted(scenarios.names.take(members[zones]).to_pylist())
            limits = {_named(one): caps[one] for one in broken}
            message = _conflict_message(limits, names, record["simplicity"])
            record["conflict"] = {"limit": " and ".join(limits), "zones": names, "message": message}
            conflicts |= dict.fromkeys(everyone.tolist(), message)
            warnings.append(f"{name}: {message}" if name else message)
        else:
            chosen.append(result.plan.source)
            record["cost"] = result.plan.total
            record["tie_types"] = _tie_types(candidates.designs[result.plan.source], groups[0].catalog)
            blocked_by |= {int(members[z]): why for z, why in _held_back(choices, result.plan, caps).items()}
        records.append(record)
    leaders = candidates.designs[np.concatenate(chosen)]
    rows, position = alike.members(leaders.wall)
    designs = replace(leaders[position], wall=rows)
    blocked_by = dict.fromkeys(_dearer(groups, known, designs[alike.is_shared(rows)]), BUILT_ALIKE) | {
        row: blocked_by[leader] for row in rows.tolist() if (leader := int(alike.leader[row])) in blocked_by
    }
    return Together(designs, ProjectEffects(blocked_by, conflicts), records, warnings)


def _numbered(scenarios: Scenarios, column: str, *within: Array) -> Index:
    """Each zone's group, from 1, or 0 where it names none."""
    names = scenarios.table.texts.get(column, pa.nulls(len(scenarios), pa.string()))
    name = names.dictionary_encode().indices.fill_null(-1).to_numpy()
    return (distinct_rows(name, *within)[1] + 1) * (name >= 0)


def _unlike(scenarios: Scenarios, alike: Alike, rows: Index, with_designs: Index) -> dict[int, str]:
    """By row, for the sets whose zones have no design in common."""
    return {
        row: f"The zones of {scenarios.table.texts[BUILT_ALIKE][row].as_py()!r} share one wall, and no design passes "
        "in all of them. Give them the same pins, or none."
        for row in rows[~np.isin(alike.leader[rows], with_designs)].tolist()
    }


def _dearer(groups: Sequence[Walls], known: Sequence[Designs], designs: Designs) -> Iterator[int]:
    """The rows whose design costs more than the one that they would have had alone."""
    for walls, own in zip(groups, known, strict=True):
        mine, least = designs[np.isin(designs.wall, walls.row)], np.full(len(walls), np.inf)
        np.minimum.at(least, own.wall, own.cost)
        cost = passing_cost(walls, replace(mine, wall=np.searchsorted(walls.row, mine.wall)))
        yield from walls.row[np.isfinite(cost) & (cost > least * (1 + SAME_COST))].tolist()


def _by_project(projects: Projects, rows: Index) -> list[Index]:
    return [rows[own] for own in split_by(projects.of_row[rows], len(projects.names))]


def _row_groups(scenarios: Scenarios, projects: Projects, warnings: list[str]) -> RowGroups:
    """Zones whose pins contradict each other keep their own rows, and get a warning."""
    wall = Wall(scenarios.columns)
    number = _numbered(scenarios, "row_group", projects.of_row, wall.backup_type)
    pin, any_tie = np.broadcast_to(wall.spacing_v_mm, len(number)), np.broadcast_to(wall.tie < 0, len(number)).copy()
    for members in filter(len, split_by(number)[1:]):
        any_tie[members], pinned = any_tie[members].all(), members[pin[members] > 0]
        if len(pinned) and np.ptp(pin[pinned]) > ROUNDED_MM:
            number[pinned] = 0
            name = scenarios.table.texts["row_group"][members[0]].as_py()
            warnings.append(f"The rows of {name!r} are not level: its zones pin different spacings.")
    return RowGroups(number, any_tie)


def _named(limit: str) -> str:
    """As a user knows it, without the number of a row group."""
    return limit.split()[0]


def _caps(options: Options) -> Caps:
    most = {TIE_TYPES: options.max_tie_types, SPACINGS: options.max_spacings, STUD_DEPTH: options.one_stud_depth}
    return {limit: int(count) for limit, count in most.items() if count}


def _price_of_simplicity(solver: Solver, caps: Caps, chosen: Result, seconds: float | None) -> list[dict[str, Any]]:
    """The cost with 1, 2, 3... tie types under the other limits, up to where more stop helping."""
    deadline = Deadline(seconds or SIMPLICITY_SECONDS)
    box_seconds = POINT_BOX_SECONDS * (len(solver.choices.starts) <= MOST_ZONES_BOXED)
    others = {limit: most for limit, most in caps.items() if limit != TIE_TYPES}
    freest = solver.solve(others, deadline, box_seconds) if TIE_TYPES in caps else chosen
    if freest.plan is None:
        return []
    enough = int((freest.plan.used & (freest.plan.items.counts_toward == TIE_TYPES)).sum())
    points = []
    for count in range(1, enough + 1):
        known = chosen if count == caps.get(TIE_TYPES) else freest if count == enough else None
        status, plan, _ = known or solver.solve(others | {TIE_TYPES: count}, deadline, box_seconds)
        points.append({"tie_types": count, "cost": None if plan is None else plan.total, "status": status})
        if plan is not None and plan.total <= freest.plan.total * (1 + SAME_COST):
            break
    return points


def _tie_types(designs: Designs, catalog: Catalog) -> list[str]:
    types = sorted(set(zip(designs.tie.tolist(), designs.level.tolist(), strict=True)))
    return [f"{catalog.ties.ids[tie]} level {level}" for tie, level in types]


def _held_back(choices: Choices, plan: Choices, caps: Caps) -> dict[int, str]:
    """By zone, what bars the design that it would have had alone."""
    alone, items, used = choices[choices.starts], choices.items, plan.used
    full = [limit for limit, most in caps.items() if (used & (items.counts_toward == limit)).sum() >= most]
    reasons = {}
    for zone in np.flatnonzero(plan.cost > alone.cost * (1 + SAME_COST)).tolist():
        new = alone.uses[~used[alone.uses[:, zone]], zone]
        found = [_named(limit) for limit in full if limit in items.counts_toward[new]]
        found += ["fixed_cost"] * bool(items.fixed_cost[new].any()) + ["whole_boxes"] * bool(items.price.any())
        reasons[zone] = found[0] if found else "time_limit"
    return reasons


def _conflict_message(caps: Caps, zones: list[str], simplicity: list[dict[str, Any]]) -> str:
    nouns = {TIE_TYPES: "tie type", SPACINGS: "spacing", STUD_DEPTH: "stud depth", LEVEL_ROWS: "spacing of rows"}
    limits = " and ".join(
        limit if limit in (STUD_DEPTH, LEVEL_ROWS) else f"{limit} = {most}" for limit, most in caps.items()
    )
    shared = " and ".join(f"{most} {nouns[limit]}{'s' * (most > 1)}" for limit, most in caps.items())
    named = [f'"{zone}"' for zone in zones[:ZONES_NAMED]]
    named += [f"{len(zones) - ZONES_NAMED:,} more"] * (len(zones) > ZONES_NAMED)
    enough = next((point["tie_types"] for point in simplicity if point["cost"] is not None), None)
    remedy = f"Allow {enough} tie types" if enough and TIE_TYPES in caps else "Ease the limit"
    return (
        f"The project cannot meet {limits}: zones {', '.join(named[:-1])} and {named[-1]} cannot all be built "
        f"with {shared}. {remedy}, or change one of these zones or put it in another project."
    )
