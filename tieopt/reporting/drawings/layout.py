"""A zone's typical layout: one storey of it, with its lines and rows dimensioned."""

from tieopt.reporting.drawings.drawing import FLOOR, LEADER, OPENING, STUD, WALL, Drawing, Shape, TieKind
from tieopt.reporting.project.setting_out import Layout

STUD_MM = 41.0
BRICK_FILL, FLOOR_FILL, GLASS_FILL, STUD_FILL = "#f8ede8", "#d9d5cf", "#e3eff7", "#c9d0d8"
_ROWS = {"field": "usual", "zone": "usual", "end": "edge", "jamb": "edge", "cripple": "opening"}


def draw_layout(title: str, layout: Layout, mark: str, scale: float) -> Drawing:
    drawing, bay, width = Drawing(title, scale), layout.bay, layout.width
    height, span = float(bay.height), float(bay.span)
    if layout.is_triangle:
        drawing.shapes.append(Shape(WALL, [(0, 0), (width, 0), (width / 2, height)], True, BRICK_FILL))
    else:
        drawing.box(LEADER, 0, 0, width, height, BRICK_FILL)
    for line in layout.lines if bay.on_studs else ():
        top = span * (1 - abs(2 * line.x / width - 1)) if layout.is_triangle else span
        drawing.box(STUD, line.x - STUD_MM / 2, 0, line.x + STUD_MM / 2, top, STUD_FILL)
    if height > span:
        drawing.box(FLOOR, 0, span, width, height, FLOOR_FILL)
    levels = [0, span, height]
    if layout.opening:
        (left, right), sill, head = layout.opening, float(bay.sill), float(bay.head)
        drawing.box(OPENING, left, sill, right, head, GLASS_FILL)
        drawing.chain(height + 4 * scale, (0, left, right, width), joins=False)
        levels += [sill, head]
    drawing.line(WALL, (0, 0), (width, 0))
    drawing.chain(-7 * scale, (0, width, *(line.x for line in layout.lines)))
    drawing.chain(-9 * scale, levels, upright=True)
    for number, (rows, caption) in enumerate(_distinct_rows(layout).items()):
        drawing.chain(width + (3 + 18 * number) * scale, (0, height, *rows), True, caption)
    for tie in layout.ties:
        drawing.ties[TieKind(mark, tie.role == "floor")].append((tie.x, tie.y))
    drawing.tie_size = min(drawing.tie_size, 150 / scale)
    return drawing


def _distinct_rows(layout: Layout) -> dict[tuple[float, ...], str]:
    """The levels of the ties on each kind of line, where they differ from the usual ones."""
    if layout.is_triangle:
        return {tuple(tie.y for tie in layout.ties if tie.x == layout.width / 2): "ridge"}
    kind_at = {line.x: _ROWS[line.kind] for line in layout.lines}
    found: dict[tuple[float, ...], str] = {}
    for kind in dict.fromkeys(_ROWS.values()):
        if levels := tuple(sorted({tie.y for tie in layout.ties if kind_at[tie.x] == kind})):
            found.setdefault(levels, kind)
    return found
