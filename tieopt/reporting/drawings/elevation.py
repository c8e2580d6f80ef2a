"""A whole face of a building, seen from outside: its zones, supports and openings, and every tie."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from tieopt.reporting.drawings import drawing as pen
from tieopt.reporting.drawings.drawing import Drawing, Label, Shape, TieKind
from tieopt.reporting.drawings.layout import GLASS_FILL
from tieopt.reporting.project.contents import Project
from tieopt.reporting.project.wording import ranges_text
from tieopt.scenarios.buildings.faces import Face, Faces, Placed
from tieopt.scenarios.stretches import Edge

ZONE_FILLS = ("#fbe3d6", "#fdf6dc", "#e2dcf2", "#e0f0dc", "#f6d9e6", "#ececec", "#d6ecec", "#efe2c4")
PLAN_FILLS = ("#f1f1f1", "#d6d6d6", "#b8b8b8")
FAILING_FILL = "#f3b1aa"
TOUCHING_MM = 1.5
# In mm of paper.
CLOSEST_TIES, CHAINS_APART, LEAST_STOREY = 1.2, 6.0, 2.6
MOST_OPENING_CHAINS = 6


class _Patch(NamedTuple):
    """A rectangle, or a gable, that has one design."""

    wall: int  # the first of the zones that share it
    left: float
    right: float
    foot: float
    top: float
    is_gable: bool
    zones: frozenset[int]


def size_of(face: Face) -> tuple[float, float]:
    (left, right), (foot, top) = _extent(face)
    return right - left, top - foot


def zone_fills(project: Project) -> list[str]:
    """By zone. Those that share a wall share a colour."""
    walls = list(dict.fromkeys(_walls(project)))
    return [
        ZONE_FILLS[walls.index(wall) % len(ZONE_FILLS)] if zone.passes else FAILING_FILL
        for zone, wall in zip(project.zones, _walls(project), strict=True)
    ]


def draw_face(project: Project, face: Face, scale: float) -> Drawing:
    drawing = Drawing(f"Face {face.name}" if face.name.isupper() else f"{face.name.capitalize()} face", scale)
    patches, fills = _patches(face, _walls(project)), zone_fills(project)
    for patch in patches:
        corners = [(patch.left, patch.foot), (patch.right, patch.foot)]
        middle = (patch.left + patch.right) / 2
        corners += [(middle, patch.top)] if patch.is_gable else [(patch.right, patch.top), (patch.left, patch.top)]
        drawing.shapes.append(Shape(pen.WALL if patch.is_gable else pen.ZONE, corners, True, fills[min(patch.zones)]))
    for storey in _storeys(face):
        _draw_storey(drawing, project, storey)
    _draw_outline(drawing, [patch for patch in patches if not patch.is_gable])
    for bearing in face.bearings:
        layer = pen.ANGLE if bearing.is_angle else pen.FOUNDATION
        drawing.line(layer, (bearing.start, bearing.level), (bearing.stop, bearing.level))
    labelled = _labelled(face, patches)
    for one in face.placed:
        drawing.labels += _label(project, one, one in labelled, scale)
    _dimension(drawing, face, patches)
    drawing.labels += _storey_numbers(project, face, scale)
    spacings = (zone.row[name] for zone in project.zones if zone.passes for name in ("spacing_h_mm", "spacing_v_mm"))
    apart = min(spacings, default=0) / scale
    drawing.tie_size = min(0.33 * apart, drawing.tie_size) * (apart >= CLOSEST_TIES)
    return drawing


def draw_plan(faces: Faces, scale: float) -> Drawing:
    drawing = Drawing("Key plan", scale)
    xs, ys = zip(*faces.outlines[0][2], strict=True)
    drawing.chain(min(ys) - 10 * scale, (min(xs), max(xs)))
    drawing.chain(max(xs) + 9 * scale, (min(ys), max(ys)), upright=True)
    for number, (first, last, points) in enumerate(faces.outlines):
        drawing.shapes.append(Shape(pen.WALL, points, True, fill := PLAN_FILLS[number % len(PLAN_FILLS)]))
        if len(faces.outlines) > 1:
            x, y = min(xs), min(ys) - (15 + 4 * number) * scale
            drawing.box(pen.LEADER, x, y - 1.3 * scale, x + 4 * scale, y + 1.3 * scale, fill)
            drawing.labels.append(Label((x + 5 * scale, y), f"storey {ranges_text(range(first, last + 1))}", "start"))
    for face in faces.faces:
        (x, y), cos, sin = face.middle, math.cos(face.heading), math.sin(face.heading)
        away = (3 + 0.6 * len(face.name) * abs(sin)) * scale
        drawing.labels.append(Label((x + away * sin, y - away * cos), face.name, size=3))
    return drawing


def _walls(project: Project) -> list[int]:
    """By zone, the first of those that share its wall and pass or fail with it."""
    first: dict[tuple[str, bool], int] = {}
    keys = ((zone.row.get("built_alike") or zone.name, zone.passes) for zone in project.zones)
    return [first.setdefault(key, number) for number, key in enumerate(keys)]


def _extent(face: Face) -> tuple[tuple[float, float], tuple[float, float]]:
    left, foot = min(one.x for one in face.placed), min(one.y for one in face.placed)
    return (left, max(map(_right, face.placed))), (foot, max(one.y + one.height for one in face.placed))


def _right(one: Placed) -> float:
    return round(one.x + one.stretch.length, 1)


def _storeys(face: Face) -> Iterator[list[Placed]]:
    return (list(row) for _, row in groupby(face.placed, lambda one: one.storey))


def _patches(face: Face, walls: list[int]) -> list[_Patch]:
    """Joined along each storey, and then up the wall."""
    by_width: dict[tuple[float, ...], list[_Patch]] = defaultdict(list)
    for storey in _storeys(face):
        row: list[_Patch] = []
        for one in storey:
            is_gable = one.stretch.left == Edge.GABLE
            new = _Patch(
                walls[one.zone],
                round(one.x, 1),
                _right(one),
                one.y,
                one.y + one.height,
                is_gable,
                frozenset([one.zone]),
            )
            if row and row[-1].wall == new.wall and new.left - row[-1].right < TOUCHING_MM and not is_gable:
                new = new._replace(left=row[-1].left, zones=row.pop().zones | new.zones)
            row.append(new)
        for new in row:
            stack = by_width[new[:3]]
            if stack and new.foot - stack[-1].top < TOUCHING_MM:
                new = new._replace(foot=stack[-1].foot, zones=stack.pop().zones | new.zones)
            stack.append(new)
    return [patch for stack in by_width.values() for patch in stack]


def _draw_storey(drawing: Drawing, project: Project, storey: list[Placed]) -> None:
    for one in storey:
        zone = project.zones[one.zone]
        if one.stretch.is_opening:
            sill = one.y + (zone.row["sill_mm"] or 0)
            head = sill + zone.row["opening_height_mm"]
            drawing.box(pen.OPENING, one.x, sill, _right(one), head, GLASS_FILL)
        if zone.passes:
            mark = project.tie_mark(zone)
            for tie in project.setting_out.on(one.zone, one.stretch)[1]:
                drawing.ties[TieKind(mark, tie.role == "floor")].append((one.x + tie.x, one.y + tie.y))
    for x in _joints(storey):
        drawing.line(pen.JOINT, (x, storey[0].y), (x, storey[0].y + min(one.height for one in storey)))
    for start, stop in _joined((one.x, _right(one)) for one in storey):
        drawing.line(pen.FLOOR, (start, storey[0].y), (stop, storey[0].y))


def _joints(storey: list[Placed]) -> list[float]:
    return [
        after.x
        for before, after in pairwise(storey)
        if before.stretch.right == after.stretch.left == Edge.END and after.x - _right(before) < TOUCHING_MM
    ]


def _joined(spans: Iterator[tuple[float, float]]) -> list[tuple[float, float]]:
    found: list[tuple[float, float]] = []
    for start, stop in sorted(spans):
        touches = found and start - found[-1][1] < TOUCHING_MM
        found.append((found[-1][0], max(stop, found.pop()[1])) if touches else (start, stop))
    return found


def _draw_outline(drawing: Drawing, patches: list[_Patch]) -> None:
    """Each column of wall runs from its foot to its top with no gap."""
    columns = []
    for left, right in pairwise(sorted({x for patch in patches for x in (patch.left, patch.right)})):
        if own := [patch for patch in patches if patch.left <= left and right <= patch.right]:
            columns.append((left, right, min(patch.foot for patch in own), max(patch.top for patch in own)))
    for start, stop in _joined(column[:2] for column in columns):
        own_columns = [column for column in columns if start <= column[0] < stop]
        foot, top = ([(x, column[edge]) for column in own_columns for x in column[:2]] for edge in (2, 3))
        drawing.shapes.append(Shape(pen.WALL, foot + top[::-1], True))


def _labelled(face: Face, patches: list[_Patch]) -> set[Placed]:
    """For each zone of each patch, the lowest of its openings, where no tie is in the way. Else its widest pier."""
    by_zone = defaultdict(list)
    for one in face.placed:
        by_zone[one.zone].append(one)
    return {
        max(
            (one for one in by_zone[zone] if patch.foot <= one.y < patch.top and patch.left - 1 <= one.x < patch.right),
            key=lambda one: (one.stretch.is_opening, -one.y, round(one.stretch.length)),
        )
        for patch in patches
        for zone in patch.zones
    }


def _label(project: Project, one: Placed, is_labelled: bool, scale: float) -> Iterator[Label]:
    """An opening's mark if that fits, and its zone's number."""
    zone, x, y = project.zones[one.zone], one.stretch.length / 2, one.height / 2
    mark = zone.row["opening_mark"] or ""
    if one.stretch.is_opening:
        y = (zone.row["sill_mm"] or 0) + zone.row["opening_height_mm"] / 2
    elif is_labelled and zone.passes:
        ties = project.setting_out.on(one.zone, one.stretch)[1]
        x, y = _gap_near(x, {tie.x for tie in ties}), _gap_near(y, {tie.y for tie in ties})
    at, size = (one.x + x, one.y + y), min(pen.TEXT_MM, 1.3 * one.stretch.length / scale / max(len(mark), 1))
    shows_mark = one.stretch.is_opening and mark and size >= pen.TEXT_MM / 2
    apart = 0.65 * pen.TEXT_MM * scale * bool(shows_mark and is_labelled)
    if is_labelled:
        text, layer = (str(zone.number), pen.ZONE) if zone.passes else (f"{zone.number} FAILS", pen.ALARM)
        yield Label((at[0], at[1] - apart), text, layer=layer, boxed=True)
    if shows_mark:
        yield Label((at[0], at[1] + apart), mark, size=round(size, 2))


def _gap_near(wanted: float, taken: set[float]) -> float:
    gaps = ((low + high) / 2 for low, high in pairwise(sorted(taken)))
    return min(gaps, key=lambda gap: abs(gap - wanted), default=wanted)


def _dimension(drawing: Drawing, face: Face, patches: list[_Patch]) -> None:
    ((left, right), (foot, _)), scale = _extent(face), drawing.scale
    by_openings: dict[tuple[float, ...], list[int]] = defaultdict(list)
    for storey in _storeys(face):
        if sides := tuple(x for one in storey if one.stretch.is_opening for x in (one.x, _right(one))):
            by_openings[storey[0].x, *sides, _right(storey[-1])].append(storey[0].storey)
    across: list[tuple[str, Sequence[float]]] = [
        ("openings" + f", {ranges_text(numbers)}" * (len(by_openings) > 1), sides)
        for sides, numbers in list(by_openings.items())[:MOST_OPENING_CHAINS]
    ]
    joints = [x for storey in _storeys(face) for x in _joints(storey)]
    zones = [x for patch in patches for x in (patch.left, patch.right) if left + 1 < x < right - 1]
    across += [(caption, (left, *stops, right)) for caption, stops in (("joints", joints), ("zones", zones)) if stops]
    for number, (caption, stops) in enumerate([*across, ("face", (left, right))], start=1):
        drawing.chain(foot - number * CHAINS_APART * scale, stops, caption=caption, joins=False)
    levels = {level for one in face.placed for level in (one.y, one.y + one.height)}
    drawing.chain(right + 4 * scale, levels, upright=True)
    drawing.chain(right + 19 * scale, (foot, max(levels)), upright=True)


def _storey_numbers(project: Project, face: Face, scale: float) -> Iterator[Label]:
    """As many as there is room for."""
    left, last = _extent(face)[0][0], -math.inf
    for storey in _storeys(face):
        wall = next((one for one in storey if project.zones[one.zone].row["element"] == "wall"), None)
        if wall and wall.y - last >= LEAST_STOREY * scale:
            last = wall.y
            yield Label((left - 2 * scale, wall.y + wall.height / 2), f"storey {wall.storey}", "end")
