"""analysis.html: the analysis beside the rule, with diagrams. Its size does not grow with the job."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from tieopt.arrays import Array, Index
from tieopt.checks.strength import strength
from tieopt.codes.check import holds
from tieopt.codes.notes import NOTES
from tieopt.reporting.analysis.cases import LEAVES, STATES, WAYS, CaseList, case_lists
from tieopt.reporting.analysis.tables import case_results
from tieopt.reporting.finished import FinishedRun
from tieopt.reporting.project.wording import left_out_text
from tieopt.reporting.render.charts import line_chart
from tieopt.reporting.render.display import Display
from tieopt.reporting.render.html import write_page
from tieopt.search.outcome import Outcome

PAGE = "analysis.html"
LISTED, DRAWN = 200, 20  # designs in the table, and designs with diagrams
_RULE, _RULE_COLOUR = "The rule", "#000000"
SUMMARY_COLUMNS = (
    *("scenario", "status", "tie", "backup", "spacing_h_mm", "spacing_v_mm", "span_mm", "tie_load_kn"),
    *("rule_tie_load_kn", "tie_load_basis", "governing_check", "utilization", "message"),
)


class Case(NamedTuple):
    listed: CaseList
    at: int
    results: dict[str, Any]

    @property
    def force(self) -> float:
        return max(self.results["tension_kn"], self.results["compression_kn"])

    @property
    def kind(self) -> str:
        listed = self.listed
        kind = f"On {LEAVES[listed.loading[self.at]]}, {STATES[listed.state[self.at]]}"
        return kind + ", composite" * listed.is_composite


def ratios(designs: pa.Table) -> Array:
    """The analysis over the rule, by design. NaN where there was no analysis."""
    ours, rule = (designs[name].to_numpy() for name in ("tie_load_kn", "rule_tie_load_kn"))
    analysed = designs["tie_load_basis"].fill_null("rule").to_numpy() != "rule"
    return np.where(analysed, ours / np.where(rule > 0, rule, np.nan), np.nan)


def most_urgent(designs: pa.Table, count: int) -> Index:
    """Rows in the file's order. Of too many, those that fail and then those furthest above the rule."""
    status = designs["status"].to_numpy()
    return np.sort(np.lexsort((-np.nan_to_num(ratios(designs)), status != "infeasible"))[:count])


def summary_rows(designs: pa.Table, rows: Index) -> list[dict[str, Any]]:
    chosen = designs.select(SUMMARY_COLUMNS).take(rows)
    return [
        design | {"row": row, "ratio": ratio, "exceeds": ratio > 0 and not holds(ratio, 1.0)}
        for design, row, ratio in zip(chosen.to_pylist(), rows.tolist(), ratios(chosen).tolist(), strict=True)
    ]


def write_analysis_page(run: FinishedRun, path: Path, units: str) -> None:
    designs, show = run.table("designs"), Display(units)
    listed, ratio = most_urgent(designs, LISTED), ratios(designs)
    analysed = listed[designs["tie_load_basis"].fill_null("rule").to_numpy()[listed] != "rule"]
    drawn = analysed[most_urgent(designs.take(analysed), DRAWN)]
    write_page(
        path,
        "analysis.html",
        show,
        record=run.record,
        left_out=left_out_text(run.not_checked, run.record["counts"]["ok"], show),
        said_above=NOTES["analysis_exceeds_rule"].text,
        rows=summary_rows(designs, listed),
        exceeding=int(np.count_nonzero((ratio > 0) & ~holds(ratio, 1.0))),
        highest=float(np.fmax.reduce(ratio, initial=np.nan)),
        details=[
            design | _detail(run.outcomes(designs.slice(design["row"], 1))[0], show)
            for design in summary_rows(designs, drawn)
        ],
    )


def _detail(outcome: Outcome, show: Display) -> dict[str, Any]:
    """Of one design."""
    lists, design = list(case_lists(outcome)), outcome.designs
    cases = [case for listed in lists for case in _cases(listed)]
    composite = [case for case in cases if case.listed.is_composite]
    resistances = strength(outcome.walls, design.tie, design.fastener, design.backup).least()
    way = _way(max(cases, key=lambda case: case.force))
    service = [case for case in composite or cases if case.results["case"].startswith("outward on veneer")]
    return {
        "cases": [case.results for case in _worst_of_each_kind(cases)],
        "case_count": len(cases),
        "peak": {name: max(c.results.get(name, 0) for c in cases) for name in case_results(lists[-1])},
        "is_composite": bool(composite),
        "resistance": min(float(np.min(one)) for one in resistances),
        "way": way,
        "has_opening": outcome.walls.kind.has_opening,
        "forces": _force_chart([case for case in cases if _way(case) == way], outcome, show),
        "deflections": _deflection_chart(service, show),
        "shears": _shear_chart(composite, show) if composite else None,
    }


def _cases(listed: CaseList) -> list[Case]:
    columns = case_results(listed) | {"case": listed.names, "crack_mm": listed.crack, "pressure_kpa": listed.pressure}
    return [
        Case(listed, at, {name: values[at] for name, values in columns.items()}) for at in range(len(listed.design))
    ]


def _way(case: Case) -> str:
    return WAYS[case.listed.way[case.at]]


def _worst_of_each_kind(cases: list[Case]) -> list[Case]:
    kinds = dict.fromkeys(case.kind for case in cases)
    return [max((c for c in cases if c.kind == kind), key=lambda c: round(c.force, 9)) for kind in kinds]


def _up_the_wall(series: dict[str, tuple[Array, Array]], what: str, unit: str, show: Display, **style: Any) -> Any:
    shown = {name: (show.value(x, unit), show.value(y, "mm")) for name, (x, y) in series.items()}
    return line_chart(shown, f"{what} ({show.unit(unit)})", f"Height ({show.unit('mm')})", **style)


def _force_chart(cases: list[Case], outcome: Outcome, show: Display) -> Any:
    worst = _worst_of_each_kind([case for case in cases if not case.listed.is_composite])
    series = {case.kind: _by_tie(case, "forces") for case in worst}
    if composite := [case for case in cases if case.listed.is_composite]:
        series["Composite, worst"] = _by_tie(max(composite, key=lambda case: case.force), "forces")
    ends, rule = np.array([0, cases[0].listed.strips.span[0]]), outcome.demands.by_rule
    series[_RULE] = (np.repeat(rule.tension.value, 2), ends)
    series[""] = (-np.repeat(rule.compression.value, 2), ends)
    return _up_the_wall(
        series, "Tie force, tension positive", "kN", show, colours=dict.fromkeys((_RULE, ""), _RULE_COLOUR)
    )


def _shear_chart(cases: list[Case], show: Display) -> Any:
    series = {
        STATES[state].capitalize(): _by_tie(max(own, key=lambda case: case.results["shear_kn"]), "shears")
        for state in range(len(STATES))
        if (own := [case for case in cases if case.listed.state[case.at] == state])
    }
    return _up_the_wall(series, "Connector shear, lifting the veneer positive", "kN", show)


def _by_tie(case: Case, name: str) -> tuple[Array, Array]:
    return getattr(case.listed.factored, name)[case.at] / 1000, case.listed.strips.elevations[case.at]


def _deflection_chart(cases: list[Case], show: Display) -> Any:
    series = {}
    for cracked in (False, True):
        if own := [case for case in cases if bool(case.listed.state[case.at]) == cracked]:
            case = max(own, key=lambda case: case.results["service_veneer_deflection_mm"])
            diagrams = case.listed.service.diagrams(3)
            for leaf in LEAVES:
                bent = getattr(diagrams, f"{leaf}_deflection")[case.at]
                series[f"{leaf.capitalize()}, {STATES[cracked]}"] = (bent.round(6), diagrams.height[case.at])
    return _up_the_wall(series, "Deflection, outward", "mm", show, markers=False)
