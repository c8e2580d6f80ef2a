"""The answer of a run in a few figures, from its record."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

import pyarrow.compute as pc

from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.project.wording import left_out_text, limits_in, proof_text
from tieopt.reporting.render.display import Display, counted

_ALL_PASS = {0: "There are no {}s.", 1: "The {} passes the checks made.", 2: "Both {}s pass the checks made."}


class Simpler(NamedTuple):
    """A project with at most so many tie types."""

    tie_types: int
    cost: float | None  # None where so few will not do
    extra: float | None  # over the design that was chosen
    note: str
    chosen: bool


@dataclass(frozen=True)
class Overview:
    run: FinishedRun
    units: str

    @cached_property
    def show(self) -> Display:
        return Display(self.units, self.run.record["currency"])

    @property
    def counts(self) -> dict[str, int]:
        return dict(self.run.record["counts"])

    @property
    def noun(self) -> str:
        return "zone" if self.run.is_project else "scenario"

    @property
    def left_out(self) -> int:
        return self.counts["scenarios"] - self.counts["ok"]

    @property
    def searched(self) -> bool:
        return self.run.command != "check"

    @property
    def freed(self) -> list[str]:
        return list(self.run.record["options"].get("free") or ())

    @property
    def limits(self) -> list[str]:
        return limits_in(self.run.record["options"], self.show)

    @property
    def input_files(self) -> list[tuple[str, str]]:
        """Each one's name, on whichever system the run was made, and its hash."""
        return [(PureWindowsPath(one["file"]).name, one["sha256"]) for one in self.run.record["inputs"]]

    @property
    def cents(self) -> int:
        """The decimals that costs are shown with. Zones left at 1 m2 need them."""
        return 2 * (self.total("cost") < 1000 * self.counts["ok"])

    def total(self, name: str) -> float:
        """Over the scenarios that pass."""
        return float(self.run.record["totals"].get(name) or 0)

    @property
    def outcome(self) -> str:
        counts = self.counts
        if not self.left_out:
            return _ALL_PASS.get(counts["ok"], f"All {counts['ok']:,} {{}}s pass the checks made.").format(self.noun)
        verb = "passes" if counts["ok"] == 1 or counts["scenarios"] == 1 else "pass"
        parts = [f"{counts['ok']:,} of {counted(counts['scenarios'], self.noun)} {verb} the checks made"]
        if failing := counts["infeasible"]:
            parts.append(f"{failing:,} {'fails' if failing == 1 else 'fail'}")
        if invalid := counts["invalid"]:
            parts.append(f"{invalid:,} {'is' if invalid == 1 else 'are'} invalid")
        return "; ".join(parts) + "."

    @property
    def specified_text(self) -> str:
        """To stand beside any word of a pass."""
        count = self.run.record.get("specified")
        return f"{count:,} of them with no product: the tie is yet to be specified." if count else ""

    @property
    def not_checked_text(self) -> str:
        return left_out_text(self.run.not_checked, self.counts["ok"], self.show)

    @property
    def method(self) -> str:
        solver = self.run.record["solver"]
        if not self.searched:
            return "The designs were checked as given."
        price = self.run.record["options"].get("carbon_price")
        aim = f"For the least cost with carbon at {self.show.money(price)} a tonne. " if price else ""
        aim += "For the least carbon. " * (self.run.record["options"].get("minimize") == "carbon")
        if solver["method"] != "ilp":
            return f"{aim}Each zone was chosen alone, by an exact search: optimal."
        limits = f", with {', '.join(self.limits)}" if self.limits else ""
        return f"{aim}Chosen together by integer program{limits}: {proof_text(solver['status'], solver['gap'])}."

    @property
    def carbon_text(self) -> str:
        totals = self.run.record["totals"]
        if unknown := totals.get("without_carbon"):
            return f"There is no total of carbon: an item has no figure in {counted(int(unknown), self.noun)}."
        if not totals.get("carbon_kg"):
            return ""
        rate = self.show.quantity(totals["carbon_kg"] / totals["area_m2"], "kg/m2")
        return (
            f"Embodied carbon {self.show.value(totals['carbon_kg'], 'kg'):,.0f} {self.show.unit('kg')} CO2e ({rate})."
        )

    @cached_property
    def ordered_cost(self) -> float | None:
        """With whole boxes and fixed costs, where those add to the zones' own."""
        if not self.run.parts("bom"):
            return None
        cost = sum(pc.sum(part["cost"]).as_py() or 0.0 for part in self.run.batches("bom", ["cost"]))
        return cost if cost > self.total("cost") * (1 + 1e-9) + 0.005 else None

    @cached_property
    def failing_baselines(self) -> int:
        parts = self.run.batches("designs", ["baseline_status"]) if self.freed else ()
        return sum(pc.sum(pc.equal(part[0], "infeasible")).as_py() or 0 for part in parts)

    @property
    def saving_share(self) -> str:
        baseline = self.total("baseline_cost")
        return f"{abs(self.total('saving')) / baseline:.1%}" if baseline else "0%"

    @property
    def projects(self) -> list[dict[str, Any]]:
        """Those that went through the integer program."""
        return list(self.run.record["projects"])

    @staticmethod
    def simplicity(project: dict[str, Any]) -> list[Simpler]:
        steps = []
        for step in project.get("simplicity") or ():
            cost, own = step["cost"], project.get("cost")
            extra = None if cost is None or own is None else cost - own
            if step["status"] == "optimal":
                note = ""
            elif step["status"] == "infeasible":
                note = "not possible"
            else:
                note = "none found in time" if cost is None else "not proven optimal"
            chosen = extra is not None and abs(extra) < 0.005 and step["tie_types"] == len(project["tie_types"])
            steps.append(Simpler(step["tie_types"], cost, extra, note, chosen))
        return steps if len(steps) > 1 else []
