"""A family tested at some of its sizes. An untested size takes the values of the next longer one that was tested."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import pandas as pd

from tieopt.catalog.columns import TIES
from tieopt.catalog.products import id_key
from tieopt.makers.qualify.specimens import BUILD_DETAILS, MEASURED_DETAILS, PRICE_DETAILS

Details = dict[str, dict[str, Any]]  # by tie
NARROWEST_MM = TIES.by_name["max_cavity_mm"].low


class Loan(NamedTuple):
    tie: str
    lender: str | None
    refusal: str = ""
    shorter: Sequence[str] = ()  # the next shorter size that was tested, if any


def families(details: Details) -> dict[str, list[str]]:
    """The ties of each, shortest first."""
    found: dict[str, list[str]] = {}
    for tie in sorted(details, key=lambda tie: details[tie].get("length_mm", 0)):
        if "family" in details[tie]:
            found.setdefault(id_key(details[tie]["family"]), []).append(tie)
    return found


def share_within_families(details: Details, tested: set[str]) -> list[str]:
    """What a family's sizes all agree on, or only one states, need be typed once. Returns warnings."""
    warnings = []
    for ties in families(details).values():
        family = details[ties[0]]["family"]
        for name in ("maker", *BUILD_DETAILS, *PRICE_DETAILS):
            stating = [tie for tie in ties if name in details[tie]]
            if len({details[tie][name] for tie in stating}) == 1:
                if name in BUILD_DETAILS and tested.isdisjoint(stating) and not tested.isdisjoint(ties):
                    warnings.append(f"{family}: {name} is given for {stating[0]}, and taken for the tested sizes too.")
                for tie in ties:
                    details[tie][name] = details[stating[0]][name]
        for tie in ties:
            details[tie]["family"] = family
    return warnings


def far_weaker(series: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    """Pairs in which a series' very mean is under the other's Pult, which scatter does not explain."""
    pairs = series.merge(others, on="direction", suffixes=("", "_other"))
    modes = pairs[["failure_mode", "failure_mode_other"]]
    alike = (modes["failure_mode"] == modes["failure_mode_other"]) | (modes == "any").any(axis=1)
    return pairs[alike & (pairs["mean_kn"] < pairs["ultimate_kn_other"])]


def loans(details: Details, series: pd.DataFrame) -> Iterator[Loan]:
    by_tie = {str(tie): own for tie, own in series.groupby("tie")}
    for ties in families(details).values():
        for tie in (tie for tie in ties if tie not in by_tie):
            own, lengths = details[tie], {one: details[one]["length_mm"] for one in ties if one in by_tie}
            longer = [one for one, length in lengths.items() if length >= own["length_mm"]]
            if not longer:
                yield Loan(tie, None, "no size as long was tested, and nothing is extended past the longest test.")
                continue
            lender, shorter = longer[0], [one for one in lengths if one not in longer][-1:]
            widest = by_tie[lender].loc[by_tie[lender].groupby(["failure_mode", "direction"])["cavity_mm"].idxmax()]
            doubts = [f"{one} is as long as {lender}" for one in longer[1:] if lengths[one] == lengths[lender]]
            doubts += [
                f"its {k} is not that of {lender}" for k in BUILD_DETAILS if own.get(k) != details[lender].get(k)
            ]
            doubts += [
                f"{one} tested far weaker than {lender}" for one in shorter if len(far_weaker(by_tie[one], widest))
            ]
            refusal = f"{doubts[0]}, so it needs tests of its own." if doubts else ""
            yield Loan(tie, None if doubts else lender, refusal, shorter)


def borrow(loan: Loan, series: pd.DataFrame, details: Details) -> pd.DataFrame:
    """The lender's series, each for a cavity narrower by as much as the tie is shorter: its wire spans no more."""
    own, lent = details[loan.tie], details[str(loan.lender)]
    for name in (name for name in MEASURED_DETAILS if name in lent):
        own[name] = max(one.get(name, 0) for one in (own, lent, *(details[tie] for tie in loan.shorter)))
    rows = series[series["tie"] == loan.lender]
    cavity = rows["cavity_mm"].clip(upper=lent.get("max_cavity_mm")) - lent["length_mm"] + own["length_mm"]
    return rows.assign(tie=loan.tie, taken_from=loan.lender, cavity_mm=cavity.clip(lower=NARROWEST_MM))
