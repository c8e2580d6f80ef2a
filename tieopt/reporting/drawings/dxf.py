"""Drawings side by side in one DXF file, at full size."""

import re
from collections.abc import Sequence
from pathlib import Path
from textwrap import wrap

import ezdxf
from ezdxf.enums import TextEntityAlignment

from tieopt.reading.values.names import visible
from tieopt.reporting.drawings.drawing import FILL, TEXT, TEXT_MM, Chain, Drawing, Label, Layer, Point, TieKind
from tieopt.reporting.drawings.svg import tie_colour
from tieopt.reporting.render.display import Display

SCALE = 100  # at which its text reads well
TIE_RADIUS_MM = 40.0
APART_MM, NOTE_LETTERS = 30, 150  # between drawings, on paper; and in a line of the notes
CAPITAL = 0.7  # its height, over the size of the text
_DIMENSION = Layer("DIMENSION", "#5a6675", 0.1)
_ALIGNED = {"start": "MIDDLE_LEFT", "middle": "MIDDLE_CENTER", "end": "MIDDLE_RIGHT"}


def write_dxf(drawings: Sequence[Drawing], notes: Sequence[str], show: Display, path: Path) -> None:
    """Each keeps its own levels. The first starts at the origin, and the notes stand under it."""
    file, start, lowest = _File(show), 0.0, 0.0
    for drawing in drawings:
        xs, ys = zip(*(point for shape in drawing.shapes for point in shape.points), strict=True)
        file.shift = start - min(xs)
        file.draw(drawing)
        file.label(Label((min(xs), max(ys) + 20 * SCALE), drawing.title, "start", size=2 * TEXT_MM), SCALE)
        start += max(xs) - min(xs) + 2 * APART_MM * SCALE
        lowest = min([lowest, *ys, *(chain.at for chain in drawing.chains if not chain.upright)])
    file.shift = 0.0
    lines = (line for note in notes for line in wrap(note, NOTE_LETTERS, subsequent_indent="    "))
    for number, line in enumerate(lines):
        file.label(Label((0, lowest - (APART_MM / 2 + 1.6 * TEXT_MM * number) * SCALE), line, "start"), SCALE)
    file.document.set_modelspace_vport(height=show.value(start / 1.5, "mm"), center=file.placed((start / 2, 0)))
    file.document.saveas(path)


class _File:
    def __init__(self, show: Display) -> None:
        self.show, self.shift, self.unit = show, 0.0, show.value(1.0, "mm")
        self.document = ezdxf.new("R2010", units=ezdxf.units.IN if show.units == "us" else ezdxf.units.MM)
        self.space, dash = self.document.modelspace(), SCALE * self.unit
        self.document.linetypes.add("DASHED", [3 * dash, 2 * dash, -dash])
        self.document.styles.get("Standard").dxf.font = "arial.ttf"
        sizes = {"dimtxt": TEXT_MM * CAPITAL, "dimtsz": 0.6, "dimgap": 0.5, "dimscale": SCALE * self.unit}
        self.document.dimstyles.new("TIES", sizes | {"dimtad": 1, "dimse1": 1, "dimse2": 1, "dimtih": 0, "dimtoh": 0})

    def placed(self, point: Point) -> Point:
        return round((point[0] + self.shift) * self.unit, 3), round(point[1] * self.unit, 3)

    def draw(self, drawing: Drawing) -> None:
        for shape in (shape for shape in drawing.shapes if shape.layer != FILL):
            self.space.add_lwpolyline(
                map(self.placed, shape.points), close=shape.closed, dxfattribs=self._on(shape.layer)
            )
        for label in drawing.labels:
            self.label(label, drawing.scale)
        for chain in drawing.chains:
            self._chain(chain, drawing.scale)
        for kind, points in drawing.ties.items():
            name = self._tie_block(kind)
            for point in points:
                self.space.add_blockref(name, self.placed(point), {"layer": name})

    def label(self, label: Label, scale: float) -> None:
        height = label.size * CAPITAL * scale * self.unit
        text = self.space.add_text(_as_text(label.text), height=height, dxfattribs=self._on(label.layer))
        text.set_placement(self.placed(label.at), align=TextEntityAlignment[_ALIGNED[label.anchor]])
        if label.boxed:
            (x, y), across, up = label.at, (len(label.text) + 1) * label.size * scale / 3, label.size * scale * 0.65
            corners = [(x - across, y - up), (x + across, y - up), (x + across, y + up), (x - across, y + up)]
            solid = self._on(label.layer) | {"linetype": "Continuous"}
            self.space.add_lwpolyline(map(self.placed, corners), close=True, dxfattribs=solid)

    def _chain(self, chain: Chain, scale: float) -> None:
        def point(stop: float) -> Point:
            return self.placed((chain.at, stop) if chain.upright else (stop, chain.at))

        for start, end, text in chain.runs(self.show):
            ends = {"base": point(start), "p1": point(start), "p2": point(end), "angle": 90 * chain.upright}
            self.space.add_linear_dim(**ends, text=text, dimstyle="TIES", dxfattribs=self._on(_DIMENSION)).render()
        if chain.caption:
            at = (chain.at, chain.stops[0] - 3 * scale) if chain.upright else (chain.stops[0] - 2 * scale, chain.at)
            self.label(Label(at, chain.caption, "start" if chain.upright else "end", TEXT), scale)

    def _on(self, layer: Layer) -> dict[str, str]:
        if layer.name not in self.document.layers:
            made = self.document.layers.add(layer.name, linetype="DASHED" if layer.dashed else "Continuous")
            made.dxf.lineweight = round(layer.weight * 100) or ezdxf.const.LINEWEIGHT_DEFAULT
            if (
                layer.colour != TEXT.colour
            ):  # ink is left to the program, which draws it black on white or white on black
                made.dxf.true_color = int(layer.colour[1:], 16)
        return {"layer": layer.name}

    def _tie_block(self, kind: TieKind) -> str:
        """Its layer has the same name."""
        name, radius = f"TIE-{kind.mark}" + "-FLOOR" * kind.on_floor, TIE_RADIUS_MM * self.unit
        if name not in self.document.blocks:
            self._on(Layer(name, tie_colour(kind.mark), 0.25))
            block = self.document.blocks.new(name)
            if kind.on_floor:
                block.add_lwpolyline(
                    [(-radius, -radius), (radius, -radius), (radius, radius), (-radius, radius)], close=True
                )
            else:
                block.add_circle((0, 0), radius)
        return name


def _as_text(text: str) -> str:
    """CAD programs obey %%, a caret, and a backslash before U+ or M+."""
    text = re.sub(r"%{2,}", lambda signs: "%%%" * len(signs[0]), visible(text)).replace("^", "^ ")
    return re.sub(r"(?i)\\(?=[UM]\+)", lambda _: "\\U+005C", text)
