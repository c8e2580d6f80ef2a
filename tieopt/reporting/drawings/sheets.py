"""The drawings of a project, at scales that fit a sheet, and the notes that go with them."""

from collections import Counter
from collections.abc import Iterator

from tieopt.reporting.drawings.drawing import Drawing, scale_for
from tieopt.reporting.drawings.elevation import draw_face, draw_plan, size_of
from tieopt.reporting.drawings.layout import draw_layout
from tieopt.reporting.drawings.section import draw_section
from tieopt.reporting.project.contents import Project
from tieopt.reporting.project.zones import Zone
from tieopt.scenarios.buildings.building import JOINT_IN_GABLE
from tieopt.scenarios.stretches import Edge

# In mm of paper, for the wall itself. Dimensions go round it.
WIDE_SHEET, TALL_SHEET, PLAN, LAYOUT, SECTION = (200, 125), (130, 185), (48, 45), (115, 62), 160


def is_wide(project: Project) -> bool:
    """Whether its elevations are larger on a sheet that lies on its side."""
    return _face_scale(project, WIDE_SHEET) < _face_scale(project, TALL_SHEET)


def _face_scale(project: Project, sheet: tuple[float, float]) -> float:
    sizes = map(size_of, project.setting_out.faces)
    return scale_for(project.show, *(fit for size in sizes for fit in zip(size, sheet, strict=True)))


def elevations(project: Project, scale: float | None = None) -> list[Drawing]:
    """All at one scale. A table of zones has no faces, and so none."""
    if project.setting_out.faces and scale is None:
        scale = _face_scale(project, WIDE_SHEET if is_wide(project) else TALL_SHEET)
    return [draw_face(project, face, scale or 1) for face in project.setting_out.faces]


def key_plans(project: Project, scale: float | None = None) -> list[Drawing]:
    if (faces := project.run.faces) is None:
        return []
    sizes = (max(values) - min(values) for values in zip(*faces.outlines[0][2], strict=True))
    return [draw_plan(faces, scale or scale_for(project.show, *zip(sizes, PLAN, strict=True)))]


def typical_layout(project: Project, zone: Zone, scale: float | None = None) -> Drawing:
    layout = project.setting_out.layout(zone)
    scale = scale or scale_for(project.show, (layout.width, LAYOUT[0]), (float(layout.bay.height), LAYOUT[1]))
    return draw_layout(f"Zone {zone.number}, {zone.name}", layout, project.tie_mark(zone), scale)


def section(project: Project, zone: Zone) -> Drawing:
    layout = project.setting_out.layout(zone)
    scale = scale_for(project.show, (max(float(layout.bay.height), 3000), SECTION))
    return draw_section(f"Section through zone {zone.number}", zone, layout, scale, project.show)


def floor_ties(project: Project) -> Counter[str]:
    """By mark, how many of a building's ties are at a floor's edge."""
    counts, setting_out = Counter[str](), project.setting_out
    for one in (one for face in setting_out.faces for one in face.placed if project.zones[one.zone].passes):
        ties = setting_out.on(one.zone, one.stretch)[1]
        counts[project.tie_mark(project.zones[one.zone])] += sum(tie.role == "floor" for tie in ties)
    return +counts


def drawing_notes(project: Project) -> Iterator[str]:
    placed = [one for face in project.setting_out.faces for one in face.placed]
    rows = [zone.row for zone in project.zones if zone.passes]
    unit = "feet and inches" if project.units == "us" else "mm"
    yield f"Dimensions are in {unit}. Rows of ties are measured up from each floor, to the bed joint that they lie in."
    if not placed:
        yield "The zones came as a table, so only a typical bay of each is drawn. The quantities repeat that bay."
        yield "The wall goes on both ways. At a corner, a movement joint or a free end, add a line of ties."
    else:
        yield "Faces are seen from outside, and dimensioned on the outer face of the veneer. Boxed numbers are zones."
        yield "At a movement joint that is not drawn, add a line of ties on each side. They are not in the quantities."
    if any(row["opening_width_mm"] and not row.get("opening_mark") for row in rows) and placed:
        yield "The openings are typical, and not in their true places. Tie round each real one as in its layout."
    if any(row["opening_width_mm"] and row["stud_spacing_mm"] for row in rows):
        yield "A jamb's ties are drawn on the edge of the opening. Set them in from it, for mortar cover."
    if any(tie.y == 0 for zone in project.zones if zone.passes for tie in project.setting_out.layout(zone).ties):
        yield "A tie that is drawn on a floor's level serves where the veneer passes it. Leave it out on a support."
    if JOINT_IN_GABLE in project.run.record["warnings"]:
        yield JOINT_IN_GABLE
    if any(one.stretch.left == Edge.GABLE for one in placed):
        yield "A gable's lines start at the ridge, and may be closer than the spacing. Each ends in a verge tie."
    if any(row["element"] == "wall" and row["stud_spacing_mm"] for row in rows) and placed:
        yield "Every line of ties needs a stud behind it: give the layouts to the framer before the walls are built."
