"""The line's results in words and rounded figures, for the page and the terminal alike."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pyarrow as pa

from tieopt.catalog.columns import STAINLESS
from tieopt.catalog.load import Catalog
from tieopt.codes.products import rated
from tieopt.codes.rules import RULES
from tieopt.makers.line.tables import NO_CANDIDATE
from tieopt.reporting.render.display import NO_VALUE, Display, counted

Row = dict[str, Any]
LIMITS = {"size": "Most products", "most_families": "Most families"}
_CHANGES = {
    "stronger": "More strength",
    "wider_cavity": "Wider cavity",
    "longer_slot": "More movement",
    "stainless": "Stainless version",
}
_CAUSES = {"left_out": "Needs {}", "lost": "Lost to {}", "infeasible": "Nothing passes: {}", "invalid": "Invalid"}


class Section(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    numeric: range = range(0)  # columns


def share_text(share: float) -> str:
    """Never 0% or 100% unless it is."""
    if 1e-12 < share < 0.0005:
        return "<0.1%"
    return ">99.9%" if 0.9995 <= share < 1 - 1e-12 else f"{share:.1%}"


def limits_text(size: int | None, families: int | None) -> str:
    products = [counted(size, "product")] if size else []
    return " in ".join(products + ([f"{families} {'families' if families > 1 else 'family'}"] if families else []))


@dataclass(frozen=True, eq=False)
class LineReport:
    tables: dict[str, pa.Table]
    record: dict[str, Any]
    catalog: Catalog
    market: str
    units: str

    @cached_property
    def show(self) -> Display:
        return Display(self.units, self.record["currency"])

    @property
    def maker(self) -> str | None:
        return self.record["options"]["maker"]

    @property
    def largest(self) -> Row:
        return self.rows("line")[-1]

    @property
    def has_maker_figures(self) -> bool:
        return any(row["fixed_cost"] or (row["margin"] is not None and row["sales"]) for row in self.rows("line"))

    def rows(self, name: str, line: Row | None = None) -> list[Row]:
        return [row for row in self.tables[name].to_pylist() if not line or all(row[k] == line[k] for k in LIMITS)]

    def title(self, line: Row) -> str:
        return f"The line of up to {limits_text(*(line[name] for name in LIMITS))}"

    def area(self, area_m2: float) -> str:
        value = self.show.value(area_m2, "m2")
        return f"{value:,.0f}" if value >= 10 else self.show.number(area_m2, "m2")

    def priced(self, heading: str) -> str:
        return f"{heading} (placeholder prices)" if self.record["placeholder_prices"] else heading

    def lines(self) -> Section:
        """As the walls' owners see them."""
        show, rows = self.show, []
        for row in self.rows("line"):
            proof = "optimal" if row["status"] == "optimal" else f"time limit: {row['gap']:.2%} gap in {row['gap_in']}"
            area, cost = row["covered_area_m2"], row["installed_cost"]
            costs = show.money(cost), show.money_per_area(cost / area if area else None)
            extent = *(str(row[name]) for name in self._limits), self.area(area), share_text(row["share"])
            named = ", ".join(row["families" if row["most_families"] else "products"])
            rows.append([*extent, *costs, proof, named or "none"])
        covered = f"{'Won' if self.maker else 'Covered'} ({show.unit('m2')})"
        numeric = [*self._limits.values(), covered, "Share", self.priced("Installed cost"), f"Per {show.unit('m2')}"]
        named = "Families" if self.largest["most_families"] else "Products"
        return Section([*numeric, "Proof", named], rows, range(len(numeric)))

    def maker_figures(self) -> Section:
        money = {"sales": self._sales_heading, "margin": "Margin", "tooling_cost": "Tooling"}
        money |= {"stocking_cost": "Stocking", "net_margin": "Net margin"}
        rows = [
            [
                *(str(row[name]) for name in self._limits),
                str(len(row["products"])),
                f"{row['ties']:,.0f}",
                *(self.show.money(row[name]) for name in money),
            ]
            for row in self.rows("line") * self.has_maker_figures
        ]
        headings = [*self._limits.values(), "Products", "Ties sold", *money.values()]
        return Section(headings, rows, range(len(headings)))

    def products(self, line: Row) -> Section:
        """By family, where the line has sizes of one."""
        own = self.rows("line_products", line)
        has_sizes = any(not row["product"].startswith(f"{row['family']}:") for row in own)
        if has_sizes:
            widest = dict(zip(self.catalog.ties.ids, rated(self.catalog).ties.widest_cavity_mm[:-1], strict=True))
            own.sort(key=lambda row: (row["family"], widest[row["product"].rpartition(":")[0]], row["product"]))
        named = {"family": "Family"} if has_sizes else {}
        named |= {"product": "Product"}
        money = {"sales": self._sales_heading, "margin": "Margin"} if self.has_maker_figures else {}
        rows = [
            [
                *(row[name] for name in named),
                self.area(row["area_m2"]),
                share_text(row["share"]),
                f"{row['ties']:,.0f}",
                *(self.show.money(row[name]) for name in money),
                ", ".join(row["backup_types"]).replace("_", " "),
                f"{counted(len(row['locations']), 'location')}: {', '.join(row['regions'])}" * bool(row["locations"]),
            ]
            for row in own
        ]
        numeric = [self._area_heading, "Share", "Ties sold", *money.values()]
        headings = [*named.values(), *numeric, "Backups", "Territory"]
        return Section(headings, rows, range(len(named), len(named) + len(numeric)))

    def uncovered(self, line: Row) -> Section:
        rows = []
        for row in self.rows("line_uncovered", line):
            cause = RULES[row["cause"]].title.lower() if row["cause"] in RULES else row["cause"]
            cause = "no tie for this backup" if cause == NO_CANDIDATE else cause
            message = self.show.text(row["message"]) if row["status"] == "infeasible" else row["message"]
            reason = _CAUSES[row["status"]].format(cause)
            if self.maker and row["status"] == "infeasible":
                reason = reason.replace("Nothing", "Nothing of yours", 1)
                message = message.replace("The catalog has no", f"{self.maker} has no", 1)
            example = f"{row['example']}: {message}" if row["status"] in ("infeasible", "invalid") else row["example"]
            extent = self.area(row["area_m2"]), share_text(row["share"]), f"{row['scenarios']:,}"
            rows.append([reason, *extent, example])
        return Section(["Reason", self._area_heading, "Share", "Scenarios", "Largest case"], rows, range(1, 4))

    def never_winning(self) -> Section:
        """Not those in a line, nor one that is proposed as the stainless version of another."""
        gaining = (row["product"] for row in self.rows("upgrades") if row["change"] == "stainless" and row["gain"])
        by_reason, proposed = defaultdict(list), {f"{name.rpartition(':')[0]}:{STAINLESS}" for name in gaining}
        for row in sorted(self.rows("line_candidates"), key=lambda row: row["beaten_by"] is None):
            if row["never_wins"] and not row["in_a_line"] and row["product"] not in proposed:
                reason = f"Beaten, mostly by {row['beaten_by']}" if row["beaten_by"] else "Passes nowhere"
                by_reason[reason].append(row["product"])
        return Section(["Why", "Products"], [[reason, ", ".join(names)] for reason, names in by_reason.items()])

    def break_even(self) -> Section:
        by_product: dict[str, list[str]] = {}
        for row in self.rows("break_even"):
            today = [share_text(row["passing_share"]), share_text(row["share"]), self.show.money(row["price"], 2)]
            price = row["break_even_price"]
            text = {"any_price": "any price", "unreachable": "out of reach"}.get(row["result"])
            # Rounded down, since the share is won only below the price.
            text = text or self.show.money(math.floor(price * 100) / 100, 2)
            by_product.setdefault(row["product"], [row["product"], *today]).append(text)
        targets = [f"To win {share * 100:g}%" for share in self.record["options"]["shares"]]
        headings = ["Product", "Passes", "Wins today", self.priced("Price"), *targets]
        return Section(headings, list(by_product.values()), range(1, len(headings)))

    def upgrades(self) -> Section:
        rows = [
            [
                row["product"],
                _CHANGES[row["change"]],
                share_text(row["new_share"]),
                f"{row['gain'] * 100:+.1f}" if row["gain"] else "0",
                self.show.text(row["assumption"]),
            ]
            for row in sorted(self.rows("upgrades"), key=lambda row: -row["gain"])
        ]
        return Section(["Product", "Change", "Would win", "Gain (points)", "Assumed"], rows, range(2, 4))

    def new_ties(self) -> Section:
        """Each row is one tie that would serve all its scenarios."""
        table = self.tables["new_tie"]
        needs = ("movement_mm", "resistance_kn", "least_resistance_kn")
        groups = table.filter(table["tie_can_help"]).group_by(["backup_type", "corrosion_level"])
        found = groups.aggregate([("area_m2", "sum"), *((name, "max") for name in ("cavity_mm", *needs))])
        rows = [
            [
                row["backup_type"].replace("_", " "),
                str(row["corrosion_level"]),
                self.area(row["area_m2_sum"]),
                self._up(row["cavity_mm_max"], "mm"),
                *(self._up(row[f"{name}_max"], "mm" if name.endswith("mm") else "kN") for name in needs),
            ]
            for row in found.sort_by([("area_m2_sum", "descending"), ("backup_type", "ascending")]).to_pylist()
        ]
        headings = ["Backup", "Level", self._area_heading, "Cavity", "Movement", "Resistance", "Least resistance"]
        return Section(headings, rows, range(1, 7))

    def beyond_help(self) -> Section:
        by_cause = defaultdict(list)
        for row in self.rows("new_tie"):
            if not row["tie_can_help"]:
                by_cause[row["cause"]].append(row)
        rows = [
            [
                RULES[cause].title if cause else "No backup",
                self.area(sum(row["area_m2"] for row in own)),
                f"{own[0]['scenario']}: {self.show.text(own[0]['message'])}",
            ]
            for cause, own in by_cause.items()
        ]
        return Section(["What fails", self._area_heading, "For example"], rows, range(1, 2))

    @cached_property
    def _sales_heading(self) -> str:
        """They rest on the maker's own prices alone."""
        ties, sold = self.catalog.ties, (row["product"].rpartition(":") for row in self.rows("line_products"))
        is_real = not any(ties.columns["price_placeholder"][ties.find(tie), int(level)] for tie, _, level in sold)
        return "Sales" if is_real else self.priced("Sales")

    @cached_property
    def _limits(self) -> dict[str, str]:
        return {name: heading for name, heading in LIMITS.items() if self.largest[name]}

    @property
    def _area_heading(self) -> str:
        return f"Area ({self.show.unit('m2')})"

    def _up(self, value: float | None, unit: str) -> str:
        """A need is never rounded down."""
        if value is None:
            return NO_VALUE
        return f"{math.ceil(self.show.value(value, unit) * 100 - 1e-6) / 100:g} {self.show.unit(unit)}"
