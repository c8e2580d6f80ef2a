"""Cut a building into zones: by height band, by corner and field, and by the openings in them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from math import fsum, isclose, nan
from typing import Any, NamedTuple

from tieopt.reading.files.toml_file import Value
from tieopt.scenarios.buildings.described import DIGITS, GABLE, PARAPET, WALL, BuildingFile
from tieopt.scenarios.buildings.envelope import Envelope, edition_of
from tieopt.scenarios.buildings.faces import Bearing, Face, Faces, Placed
from tieopt.scenarios.buildings.outline import FACINGS
from tieopt.scenarios.buildings.plan import in_mm
from tieopt.scenarios.buildings.setting_out import CORNER, Piece, above_opening, pieces_of, thickness_of
from tieopt.scenarios.buildings.storeys import FaceStoreys, Run, Storey
from tieopt.scenarios.prepare import ASSUMED_PIERS_MM
from tieopt.scenarios.stretches import stretches_text

Row = dict[str, Value]


class Band(NamedTuple):
    """Neighbouring storeys that are built and supported alike."""

    first: int
    last: int
    element: str
    values: tuple[tuple[str, Value], ...]


class _Key(NamedTuple):
    band: Band
    position: str
    mark: str


_Members = list[tuple[Storey, Piece]]
_OF_HEAT = ("energy_code", "max_u_w_per_m2k", "insulation", "stud_insulation", "inner_rsi_m2k_per_w")


class Zoning:
    """The zones of some runs of veneer, which follow each other up the wall."""

    def __init__(self, building: BuildingFile, runs: Sequence[Run], banded: bool = True) -> None:
        self.building, self._envelope = building, Envelope.of(building)
        self._storeys = {face: list(FaceStoreys(building, face).on(runs)) for face in building.plan.planes}
        thickness: dict[tuple[int, bool], float] = defaultdict(float)
        for storey in (one for own in self._storeys.values() for one in own):
            level = storey.number, storey.element == WALL
            thickness[level] = max(thickness[level], thickness_of(storey))
        zones: dict[_Key, _Members] = defaultdict(list)
        for band, storeys in (one for own in self._storeys.values() for one in self._bands(own, banded)):
            reach = self._envelope.parapet_corner_m if band.element == PARAPET else self._envelope.corner_m
            for storey in storeys:
                for piece in pieces_of(building, storey, in_mm(reach), thickness[storey.number, band.element == WALL]):
                    zones[_Key(band, piece.position, piece.mark)].append((storey, piece))
        bands, marks = list(dict.fromkeys(key.band for key in zones)), ["", *building.marks]
        order = sorted(
            zones, key=lambda key: (key.band.first, bands.index(key.band), key.position, marks.index(key.mark))
        )
        self._zones = {key: zones[key] for key in order}

    def rows(self) -> list[Row]:
        return [self._row(key, members) for key, members in self._zones.items()]

    def named_rows(self) -> list[Row]:
        """With what ties each zone to the others."""
        level_rows = self.building.options.get("level_rows", True)
        groups = self._row_groups(key.band for key in self._zones) if level_rows else {}
        rows = []
        for (band, position), alike in groupby(self._zones, lambda key: key[:2]):
            keys = list(alike)
            name = self._name(band, position, {storey.face for key in keys for storey, _ in self._zones[key]})
            for key in keys:
                shared = {"row_group": groups.get(band), "built_alike": name if len(keys) > 1 else None}
                rows.append(self._row(key, self._zones[key]) | shared | {"scenario": f"{name} {key.mark}".strip()})
        return rows

    def faces(self) -> Faces:
        building, placed = self.building, defaultdict(list)
        floors = list(map(in_mm, building.floors_m))
        for zone, members in enumerate(self._zones.values()):
            for storey, piece in members:
                height = in_mm(building.height_m(*storey[:3]))
                placed[storey.face].append(
                    Placed(zone, storey.number, piece.x, floors[storey.number - 1], height, piece.stretch)
                )
        faces = []
        for name, plane in building.plan.planes.items():
            supports = (support for storey in self._storeys[name] for support in storey.supports)
            bearings = {Bearing(*one.stack[:2], floors[one.first - 1], one.is_angle) for one in supports}
            side = next(side for tier in building.plan.tiers for side in tier.sides if side.face == name)
            middle = plane.point((side.start + side.stop) / 2)
            faces.append(
                Face(
                    name, middle, plane.heading, sorted(placed[name], key=lambda one: (one.y, one.x)), sorted(bearings)
                )
            )
        return Faces([(tier.first, tier.last, list(tier.points)) for tier in building.plan.tiers], floors, faces)

    def _top_m(self, storey: Storey) -> float:
        return round(self.building.floors_m[storey.number - 1] + self.building.height_m(*storey[:3]), DIGITS)

    def _bands(self, storeys: list[Storey], banded: bool) -> Iterable[tuple[Band, list[Storey]]]:
        building, line = self.building, edition_of(self.building).corrosion_line_m
        # Openings and setbacks move the line between two zones, so that part of one stands on the other.
        rows_step = not building.options.get("level_rows", True) and (building.marks or len(building.plan.tiers) > 1)

        def likeness(storey: Storey) -> Any:
            """A storey that reaches the corrosion line goes wholly with those above it."""
            return (self._top_m(storey) >= line, storey.values) if banded and storey.element == WALL else storey[:3]

        for _, alike in groupby(sorted(storeys, key=lambda storey: storey.element != WALL), likeness):
            lowest, *_ = own = list(alike)
            meeting = own if rows_step else [lowest]
            runs_on = banded and any(support.first < one.number for one in meeting for support in one.supports)
            values = lowest.values + (("unlike_storey_below", True),) * runs_on
            yield Band(lowest.number, own[-1].number, lowest.element, values), own

    def _row(self, key: _Key, members: _Members) -> Row:
        building, values = self.building, dict(key.band.values)
        length, _, area = self._extent(key, members)
        values |= {
            "project": building.name,
            "area_m2": round(area, 9),
            "building_height_m": self._envelope.roof_m,
            "building_storeys": len(building.heights_m),
            "building_width_m": self._envelope.width_m,
            "top_m": max(self._top_m(storey) for storey, _ in members),
            "zone": key.position,
            "stretches": stretches_text([piece.stretch for _, piece in members]),
        }
        if key.mark:
            piers = min(2 * min(piece.half_pier for _, piece in members), ASSUMED_PIERS_MM)
            values |= building.marks[key.mark]
            above = [above_opening(building, storey, piece) for storey, piece in members if piece.stretch.is_opening]
            values["lintel_borne_mm"] = max(borne for borne, _ in above) or None
            values |= {} if all(has_room for _, has_room in above) else {"arching": None}
            values["panel_width_mm"] = float(values["opening_width_mm"] or 0) + piers
        shelved = [(piece, support) for storey, piece in members for support in storey.supports if support.is_angle]
        share = min(fsum(_overlap_m(piece, *support.stack[:2]) for piece, support in shelved) / length, 1)
        angle = self._angle_m(members)
        if key.band.element != PARAPET and any(values.get(name) for name in _OF_HEAT):
            values["shelf_angle_density"] = self._angle_densities.get(key.band)
        is_usual = isclose(angle, share * area / float(values["supported_height_m"] or nan), rel_tol=1e-4)
        return values | {
            "on_shelf_angles": round(share, 9),
            "shelf_angle_m": None if is_usual else round(angle, DIGITS),
            "veneer_below_m": max((support.veneer_below_m or 0 for _, support in shelved), default=0) or None,
        }

    def _angle_m(self, members: _Members) -> float:
        """Each zone takes its share of the angle that carries it."""
        return fsum(
            _overlap_m(piece, *support.stack[:2]) * self.building.height_m(*storey[:3]) / support.height_m
            for storey, piece in members
            for support in storey.supports
            if support.is_angle
        )

    def _extent(self, key: _Key, members: _Members) -> tuple[float, float, float]:
        """Its length, the height of one storey, and its gross area, in m."""
        length = fsum(piece.stretch.length / 1000 for _, piece in members)
        height = self.building.height_m(*members[0][0][:3])
        return length, height, length * height / (2 if key.band.element == GABLE else 1)

    def _opaque_m2(self, key: _Key, members: _Members) -> float:
        length, _, area = self._extent(key, members)
        values: dict[str, Any] = dict(key.band.values) | (self.building.marks[key.mark] if key.mark else {})
        width, height = (values.get(name) or 0 for name in ("opening_width_mm", "opening_height_mm"))
        # Typical openings come at the typical rate, however many whole bays fit.
        typical = length * 1000 / (values.get("panel_width_mm") or width + ASSUMED_PIERS_MM)
        count = sum(piece.stretch.is_opening for _, piece in members) if key.mark else typical
        return area - count * width * height / 1e6

    @cached_property
    def _angle_densities(self) -> dict[Band, float]:
        """Over a band's whole opaque wall, as an energy code takes it. A parapet's angle chills the wall below."""
        angles: dict[Band, float] = defaultdict(float)
        opaque: dict[Band, float] = defaultdict(float)
        for key, members in self._zones.items():
            angles[key.band] += self._angle_m(members)
            opaque[key.band] += self._opaque_m2(key, members)
        found = {band: angles[band] / opaque[band] for band in angles if band.element != PARAPET and opaque[band] > 0}
        for parapet in (band for band in angles if band.element == PARAPET):
            below = [band for band in found if band.element == WALL and band.first < parapet.first <= band.last + 1]
            for band in below:
                found[band] += angles[parapet] / fsum(opaque[one] for one in below)
        return {band: round(density, DIGITS) for band, density in found.items() if round(density, DIGITS) > 0}

    def _row_groups(self, bands: Iterable[Band]) -> dict[Band, str]:
        """Rows run round the corner, so bands on one kind of backup that have a storey in common share theirs."""

        def kind(band: Band) -> tuple[str, str]:
            return str(dict(band.values).get("backup_type")), band.element

        groups: dict[Band, str] = {}
        for _, alike in groupby(sorted(set(bands), key=lambda band: (kind(band), band.first)), kind):
            runs: list[list[Band]] = []
            for band in alike:
                if not runs or band.first > max(one.last for one in runs[-1]):
                    runs.append([])
                runs[-1].append(band)
            for run in runs:
                groups |= dict.fromkeys(run, self._storeys_name(run[0], max(one.last for one in run)))
        return groups

    def _storeys_name(self, lowest: Band, last: int) -> str:
        if lowest.element != WALL:
            return lowest.element + f" on storey {last - 1}" * (last <= len(self.building.heights_m))
        return f"storey {last}" if lowest.first == last else f"storeys {lowest.first}-{last}"

    def _name(self, band: Band, position: str, faces: set[str]) -> str:
        def has_band(storey: Storey) -> bool:
            return band.first <= storey.number <= band.last and storey.element == band.element

        listed = [face for face in self._storeys if face in faces]
        if faces == {face for face, own in self._storeys.items() if any(map(has_band, own))}:
            where = ""
        elif listed[0] in FACINGS:
            where = " and ".join(listed).replace("left and right", "ends")
        else:
            where = f"face{'s' * (len(listed) > 1)} {', '.join(listed)}"
        part = "" if band.element == GABLE else "corners" if position == CORNER else position
        return " ".join(filter(None, (self._storeys_name(band, band.last), where, part)))


def every_run(building: BuildingFile) -> list[Run]:
    return list(pairwise(sorted({1, *building.shelf_angles, len(building.heights_m) + 2})))


def _overlap_m(piece: Piece, start: float, stop: float) -> float:
    return max(min(piece.x + piece.stretch.length, stop) - max(piece.x, start), 0) / 1000
