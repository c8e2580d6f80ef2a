"""All that is known of a project-sized run: what its page and its workbook are both made from."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from tieopt.catalog.products import NONE, Products
from tieopt.catalog.sundries import SUNDRIES
from tieopt.codes import PROFILES
from tieopt.codes.rules import RULES
from tieopt.reporting.project.calculation import Verdict
from tieopt.reporting.project.causes import Cause, causes_of
from tieopt.reporting.project.overview import Overview
from tieopt.reporting.project.price_ranges import Ranges, price_ranges, why_no_ranges
from tieopt.reporting.project.requirements import Requirements, requirements_of
from tieopt.reporting.project.setting_out import SettingOut
from tieopt.reporting.project.specification import product_name
from tieopt.reporting.project.wording import left_out_text, reason_text, tie_marks, tie_types
from tieopt.reporting.project.zones import Row, Zone, zones_of


class Material(NamedTuple):
    """A row of the bill of materials, in the units that are shown."""

    project: str
    kind: str
    item: str
    name: str
    level: int | None
    needed: float
    quantity: float
    unit: str
    boxes: int | None
    unit_price: float
    cost: float
    placeholder: bool
    size: str
    part_number: str
    holds: tuple[float, float] | None  # the least and the greatest unit price at which the choice stays


class Project(Overview):
    @cached_property
    def zones(self) -> list[Zone]:
        return zones_of(self.run, self.run.table("designs"), self.run.table("checks"))

    @cached_property
    def names(self) -> list[str]:
        """Of its projects. A zone with none has an empty one."""
        return list(dict.fromkeys(zone.row["project"] or "" for zone in self.zones))

    @property
    def title(self) -> str:
        if len(self.names) == 1 and self.names[0]:
            return self.names[0]
        return self.input_files[0][0] if self.input_files else "Masonry ties"

    def distinct(self, column: str) -> list[str]:
        return list(dict.fromkeys(zone.row[column] for zone in self.zones if zone.row[column]))

    @property
    def editions(self) -> list[str]:
        codes = (zone.row["code"] for zone in self.zones if zone.row["status"] != "invalid")
        return [PROFILES[code].title for code in dict.fromkeys(codes)]

    def tie_name(self, id: str) -> str:
        return product_name(self.run.catalog.ties, id)

    @cached_property
    def tie_types(self) -> dict[tuple[str, int], str]:
        return tie_types(zone.row for zone in self.zones)

    @cached_property
    def _tie_marks(self) -> list[str]:
        return tie_marks([zone.row for zone in self.zones], self.run.catalog, self.show)

    def tie_mark(self, zone: Zone) -> str:
        return self._tie_marks[zone.number - 1]

    @cached_property
    def setting_out(self) -> SettingOut:
        return SettingOut(self.zones, self.run.faces.faces if self.run.faces else [])

    @cached_property
    def disagreements(self) -> dict[Zone, list[str]]:
        return {zone: found for zone in self.zones if (found := zone.disagreements(self.show))}

    @cached_property
    def not_checked(self) -> list[tuple[Verdict, list[Zone]]]:
        """Each check that was left out somewhere, and where."""
        first: dict[str, Verdict] = {}
        where = defaultdict(list)
        for zone in self.zones:
            for verdict in zone.calculation.not_checked if zone.calculation else ():
                first.setdefault(verdict.id, verdict)
                where[verdict.id].append(zone)
        return [(verdict, where[id]) for id, verdict in first.items()]

    @property
    def not_checked_text(self) -> str:
        """By today's checks, which for an old report are not those that it stored."""
        counts = {one.id: sum(zone.row["status"] == "ok" for zone in zones) for one, zones in self.not_checked}
        return left_out_text({id: counts[id] for id in RULES if counts.get(id)}, self.counts["ok"], self.show)

    @cached_property
    def materials(self) -> list[Material]:
        return [self._material(row) for row in self.run.table("bom").to_pylist()] if self.run.parts("bom") else []

    @cached_property
    def _price_moves(self) -> Ranges:
        return price_ranges(self.run) if self.searched and not (self.disagreements or self._no_ranges) else {}

    @cached_property
    def _no_ranges(self) -> str:
        return why_no_ranges(self.run)

    @property
    def price_range_text(self) -> str:
        if not self._price_moves:
            return f"How far a price can move is not worked out {self._no_ranges}." * bool(
                self.searched and self._no_ranges
            )
        text = "The choice holds while one unit price stays in its range and the others do not move."
        caveat = (
            " That counts a change in one zone at a time: with the project's limits, changing several may pay sooner."
        )
        return text + caveat * bool(self.limits)

    @cached_property
    def requirements(self) -> Requirements | None:
        return requirements_of((zone.row for zone in self.zones), self.run.catalog, self.show)

    @cached_property
    def causes(self) -> list[Cause]:
        """Those of the zones that fail by themselves."""
        failing = (zone for zone in self.zones if zone.row["status"] != "ok" and not zone.is_in_conflict)
        return causes_of((zone.name, reason_text(zone.row["message"], self.show)) for zone in failing)

    def _material(self, row: Row) -> Material:
        catalog, scale = self.run.catalog, self.show.value(1.0, row["unit"])
        lists: dict[str, list[Products]] = {"tie": [catalog.ties], "fastener": [catalog.fasteners], "labour": []}
        lists["insulation"] = [catalog.insulation]
        sundry = next((one.name for one in SUNDRIES if (one.kind, one.id) == (row["kind"], row["item"])), "")
        size, move = row.get("size") or "", self._price_moves.get((row["kind"], row["item"], row["corrosion_level"]))
        among = lists.get(row["kind"], [catalog.backups, catalog.ties, catalog.fasteners])
        return Material(
            row["project"] or "",
            row["kind"].replace("_", " "),
            row["item"],
            sundry or next(filter(None, (product_name(products, row["item"]) for products in among)), ""),
            row["corrosion_level"],
            row["needed"] * scale,
            row["quantity"] * scale,
            self.show.unit(row["unit"]),
            row["boxes"],
            row["unit_price"] / scale,
            row["cost"],
            row["placeholder_prices"],
            size if catalog.ties[max(catalog.ties.find(row["item"]), NONE)].size else self.show.text(size),
            row.get("part_number") or "",
            move and (max(row["unit_price"] - move[0], 0) / scale, (row["unit_price"] + move[1]) / scale),
        )
